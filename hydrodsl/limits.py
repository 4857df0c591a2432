"""How large a problem may be. Each limit is far above real use, and is listed in docs/errors.md."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from hydrodsl.errors import HydroError
from hydrodsl.text import Text

FILE_BYTES = 50_000_000
LINE_CHARACTERS = 100_000
NESTING = 60
EXPONENT = 1000
EXPANDED_NODES = 20_000
DISTINCT_TOKENS = 1_500_000
THINGS = 3000
SOLVE_SECONDS = 30.0
FORMULA_SECONDS = 8.0

_deadline: ContextVar[tuple[float, float] | None] = ContextVar("deadline", default=None)


@contextmanager
def effort(seconds: float | None = None) -> Iterator[None]:
    """Bounds the time of the loops that call `spend`. An outer bound that ends sooner stays in force."""
    allowed = SOLVE_SECONDS if seconds is None else seconds
    mine = (time.monotonic() + allowed, allowed)
    token = _deadline.set(min(mine, _deadline.get() or mine))
    try:
        yield
    finally:
        _deadline.reset(token)


def spend() -> None:
    deadline = _deadline.get()
    if deadline is not None and time.monotonic() > deadline[0]:
        raise HydroError(
            "limit",
            Text("Solving was stopped after {seconds} seconds.", seconds=round(deadline[1])),
            hint=Text("Split the problem, or give a starting guess such as x ~ 3 m."),
        )
