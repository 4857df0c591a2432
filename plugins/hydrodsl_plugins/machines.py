"""Pumps and turbines, and curves through measured points."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from hydrodsl.plugin import Advice, Check, Extension, Function, Kind, Law, Notice, Text, ThingView, Variable, hookimpl
from hydrodsl_plugins import _mistakes
from hydrodsl_plugins._vocabulary import NOT_NEGATIVE, head, power, pressure
from hydrodsl_plugins.french import in_french
from hydrodsl_plugins.pictures import picture

MACHINE = Extension(
    "machine",
    [
        head(
            "head", "Head of the machine", symbol="H", aliases=("HMT", "hauteur"), bounds=NOT_NEGATIVE,
            why_bounded="the line needs the other kind of machine, a turbine for a pump or a pump for a turbine",
        ),
        pressure("dp", "Pressure difference", optional=True),
        power("power", "Hydraulic power"),
        Variable(
            "efficiency", "", "Efficiency", symbol="η", aliases=("η", "eta", "rendement"), bounds="> 0, <= 1",
            typical=0.7,
        ),
        power("shaft_power", "Shaft power", symbol="P_s", aliases=("puissance_arbre",)),
        Law("pressure_difference", "dp = rho * g * head"),
        Law("hydraulic_power", "power = rho * g * Q * head"),
        Check("Q >= 0", "out-of-range", "The flow would run backwards through the machine (Q = {Q})."),
    ],
)  # fmt: skip
PUMP = Kind(
    "pump", "A machine that adds head",
    [Law("head_added", "dH = -head"), Law("shaft_power", "shaft_power = power / efficiency")],
    role="link", traits=("flow_link", "machine"), holds="fluid", aliases=("pompe", "fan", "ventilateur"),
)  # fmt: skip
TURBINE = Kind(
    "turbine", "A machine that takes head",
    [Law("head_taken", "dH = head"), Law("shaft_power", "shaft_power = power * efficiency")],
    role="link", traits=("flow_link", "machine"), holds="fluid",
)  # fmt: skip


@lru_cache(maxsize=256)
def _knots(points: tuple[float, ...]) -> tuple[list[float], list[float], list[float]]:
    """Abscissas, values and the slopes of the monotone cubic through them (Fritsch and Butland)."""
    xs, ys = map(list, zip(*sorted(zip(points[::2], points[1::2], strict=True)), strict=True))
    widths = [b - a for a, b in pairwise(xs)]
    chords = [(b - a) / width for (a, b), width in zip(pairwise(ys), widths, strict=True)]
    if len(chords) == 1:
        return xs, ys, chords * 2
    inner = [
        3 * (w0 + w1) / ((2 * w1 + w0) / c0 + (w1 + 2 * w0) / c1) if c0 * c1 > 0 else 0.0
        for (w0, w1), (c0, c1) in zip(pairwise(widths), pairwise(chords), strict=True)
    ]
    return xs, ys, [_end_slope(widths, chords), *inner, _end_slope(widths[::-1], chords[::-1])]


def _end_slope(widths: list[float], chords: list[float]) -> float:
    slope = ((2 * widths[0] + widths[1]) * chords[0] - widths[0] * chords[1]) / (widths[0] + widths[1])
    if slope * chords[0] <= 0:
        return 0.0
    return 3 * chords[0] if chords[0] * chords[1] <= 0 and abs(slope) > 3 * abs(chords[0]) else slope


def curve(x: float, *points: float) -> float:
    """Straight beyond the first and the last point."""
    xs, ys, slopes = _knots(points)
    if not xs[0] <= x <= xs[-1]:
        end = 0 if x < xs[0] else -1
        return ys[end] + slopes[end] * (x - xs[end])
    i = min(bisect_right(xs, x), len(xs) - 1) - 1
    width = xs[i + 1] - xs[i]
    t = (x - xs[i]) / width
    bow = width * t * (1 - t) * ((1 - t) * slopes[i] - t * slopes[i + 1])
    return ys[i] + (ys[i + 1] - ys[i]) * t * t * (3 - 2 * t) + bow


def _outside_curve(x: float, *points: float) -> str | None:
    low, high = min(points[::2]), max(points[::2])
    inside = low - 1e-9 * (high - low) <= x <= high + 1e-9 * (high - low)
    return (
        None
        if inside
        else Text("The result lies outside the points of the curve, which was extended in a straight line.")
    )


CURVE = Function("curve", curve, ("$x", "$x", "$y", "$x", "$y"), "$y", repeats=("$x", "$y"), valid=_outside_curve)


def _curve_too_low(pump: ThingView) -> Iterator[Notice]:
    if pump.is_given("head") and pump.value("head") is None and pump.value("Q") is None:
        yield Notice("suspect", Text("A pump's curve may lie wholly below the head that the line needs."), pump.span)


@hookimpl
def hydrodsl_contribute() -> Iterator[object]:
    yield from _mistakes.MACHINES
    yield from (MACHINE, PUMP, TURBINE, CURVE)
    yield Advice("pump", _curve_too_low, on_failure=True)
    yield picture("pump", "pump")
    yield from in_french("machines")
