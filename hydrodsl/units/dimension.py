"""A dimension is a tuple of exponents over the SI base units."""

from __future__ import annotations

BASE_UNITS = ("kg", "m", "s", "K", "A", "mol")
Dimension = tuple[float, ...]
NUMBER: Dimension = (0.0,) * len(BASE_UNITS)


def combine(first: Dimension, second: Dimension, power: float = 1.0) -> Dimension:
    """The dimension of first · second^power. Rounded, so that thirds add up."""
    if second is NUMBER:
        return first
    return tuple(_tidy(a + b * power) for a, b in zip(first, second, strict=True))


def _tidy(exponent: float) -> float:
    whole = round(exponent)
    return float(whole) if abs(exponent - whole) < 1e-7 else exponent


def same(first: Dimension, second: Dimension) -> bool:
    return first == second or combine(first, second, -1) == NUMBER
