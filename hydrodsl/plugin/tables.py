"""A table of measurements as a Function that can be solved in either direction."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping

from hydrodsl.algebra.functions import Function
from hydrodsl.text import Text
from hydrodsl.units import amount, unit


def table(name: str, points: Mapping[float, float], takes: str = "", gives: str = "") -> Function:
    """Linear between `points`, which are in the units `takes` and `gives`.

    Outside them it warns, and goes on by the last ratio where both values are positive, so a loss never turns negative.
    """
    across, up = unit(takes), unit(gives)
    xs = [across.to_si(x) for x in sorted(points)]
    ys = [up.to_si(points[x]) for x in sorted(points)]
    if len(xs) < 2:
        raise ValueError(f"the table {name} needs two points at least")

    def interpolate(x: float) -> float:
        right = min(max(bisect_right(xs, x), 1), len(xs) - 1)
        share = (x - xs[right - 1]) / (xs[right] - xs[right - 1])
        first, second = ys[right - 1], ys[right]
        if not 0 <= share <= 1 and min(first, second) > 0:
            return float(first * (second / first) ** share)
        return first + share * (second - first)

    def outside(x: float) -> str | None:
        margin = 1e-9 * (xs[-1] - xs[0])
        if xs[0] - margin <= x <= xs[-1] + margin:
            return None
        value, low, high = (amount(across.from_si(each), takes) for each in (x, xs[0], xs[-1]))
        return Text(
            "{value} is outside the table {name}, which runs from {low} to {high}.",
            name=name,
            value=value,
            low=low,
            high=high,
        )

    return Function(name, interpolate, (takes,), "rad" if up.angle and not any(up.dimension) else gives, valid=outside)
