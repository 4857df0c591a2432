"""The functions of the language, and the record by which a plugin adds one."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any

from hydrodsl.algebra.tree import Expr, Op


@dataclass(frozen=True, eq=False)
class Function:
    """A Python function of SI floats, for use in laws and problems.

    `takes` and `gives` are units; `$x` stands for any dimension, the same wherever it recurs. `repeats` lists
    arguments that may follow any number of times. `arrays` says that `evaluate` accepts NumPy arrays too.
    `valid` receives the same arguments, and returns a message if they lie outside the function's range.
    """

    name: str
    evaluate: Callable[..., Any]
    takes: tuple[str, ...] = ("",)
    gives: str = ""
    _: KW_ONLY
    repeats: tuple[str, ...] = ()
    arrays: bool = False
    valid: Callable[..., str | None] | None = None


def _snapped(function: Callable[[float], float]) -> Callable[[float], float]:
    """cos(90°) must be 0 exactly, or a term that has vanished would still seem to matter."""

    def snapped(angle: float) -> float:
        value = function(angle)
        return 0.0 if abs(value) < 4e-16 * abs(angle) else value

    return snapped


def _on_unit_interval(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda x: function(math.copysign(1.0, x) if abs(abs(x) - 1) < 1e-14 else x)


_sin, _cos = _snapped(math.sin), _snapped(math.cos)

PUBLIC = {
    function.name: function
    for function in (
        Function("sqrt", math.sqrt, ("$x",), "$x"),
        Function("exp", math.exp),
        Function("ln", math.log),
        Function("log10", math.log10),
        Function("sin", _sin, ("rad",)),
        Function("cos", _cos, ("rad",)),
        Function("tan", lambda angle: _sin(angle) / _cos(angle), ("rad",)),
        Function("asin", _on_unit_interval(math.asin), gives="rad"),
        Function("acos", _on_unit_interval(math.acos), gives="rad"),
        Function("atan", math.atan, gives="rad"),
        Function("atan2", math.atan2, ("$x", "$x"), "rad"),
        Function("abs", abs, ("$x",), "$x"),
        Function("min", min, ("$x", "$x"), "$x", repeats=("$x",)),
        Function("max", max, ("$x", "$x"), "$x", repeats=("$x",)),
    )
}
BUILT_IN = PUBLIC | {
    "sign": Function("sign", lambda x: math.copysign(1.0, x), ("$x",)),
    "signed_power": Function("signed_power", lambda x, n: math.copysign(abs(x) ** n, x), ("$x", ""), "$x"),
}


def call(name: str, *args: Expr) -> Op:
    return Op(name, args, function=BUILT_IN[name])


def switch(value: Expr, threshold: Expr, below: Expr, above: Expr) -> Op:
    """`below` under the threshold and `above` from it on, joined by a very narrow ramp so that a root always exists."""
    return Op("switch", (value, threshold, below, above))
