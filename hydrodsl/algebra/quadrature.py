"""Definite integrals by the tanh-sinh rule, which copes with the infinite slope of a power-law profile at a wall.

SciPy's `quad` would do, but importing it takes longer than a whole solve.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache

from hydrodsl import limits

_LEVELS = 6
_MOST_PIECES = 120


@cache
def _nodes(level: int) -> list[tuple[float, float]]:
    """The nodes that a level adds, as (distance from an end, weight) on an interval of length 1."""
    step = 0.5**level
    found = []
    for index in range(1, int(4.2 / step) + 1, 2 if level else 1):
        u = math.pi / 2 * math.sinh(index * step)
        found.append((1 / (1 + math.exp(2 * u)), math.pi / 4 * math.cosh(index * step) / math.cosh(u) ** 2))
    return found


@cache
def _gauss_rule(count: int) -> list[tuple[float, float]]:
    """Gauss-Legendre nodes and weights on an interval of length 1."""
    rule = []
    for index in range(count):
        x = math.cos(math.pi * (index + 0.75) / (count + 0.5))
        for _ in range(8):
            before, value = 1.0, x
            for degree in range(2, count + 1):
                before, value = value, ((2 * degree - 1) * x * value - (degree - 1) * before) / degree
            slope = count * (x * value - before) / (x * x - 1)
            x -= value / slope
        rule.append(((1 + x) / 2, 1 / ((1 - x * x) * slope * slope)))
    return rule


def _if_polynomial(function: Callable[[float], float], start: float, end: float) -> float | None:
    """Most profiles are polynomials, on which two Gauss rules agree exactly: nested integrals then stay cheap."""
    length = end - start
    coarse, fine = ([weight * function(start + x * length) for x, weight in _gauss_rule(n)] for n in (7, 12))
    total, size = sum(fine), sum(map(abs, fine))
    if size and abs(total - sum(coarse)) <= 1e-14 * size * max(1.0, abs(start / length)):
        return 0.0 if abs(total) < 1e-14 * size else total * length
    return None


def _piece(function: Callable[[float], float], start: float, end: float) -> tuple[float, float, float]:
    """An estimate, its error, and the integral of the absolute value."""
    limits.spend()
    length = end - start
    total = math.pi / 4 * function(start + length / 2)
    size, estimate, error, edge = abs(total), math.inf, math.inf, 0.0
    for level in range(_LEVELS):
        for distance, weight in _nodes(level):
            for x in (start + distance * length, end - distance * length):
                if x not in (start, end):
                    term = weight * function(x)
                    total, size = total + term, size + abs(term)
                    edge = max(edge, abs(term)) if distance < 1e-13 else edge
        previous, estimate = estimate, total * length * 0.5**level
        error = abs(estimate - previous)
        if level >= 2 and error <= 1e-11 * size * abs(length) * 0.5**level:
            break
    # Terms that have not died away at an end mean that the integral diverges there.
    diverges = edge > 1e-4 * size * 0.5**level
    return math.nan if diverges else estimate, error, size * abs(length) * 0.5**level


def integrate(function: Callable[[float], float], start: float, end: float) -> float:
    """NaN if the integral diverges or cannot be had to seven digits."""
    if start == end:
        return 0.0
    limits.spend()
    if (exact := _if_polynomial(function, start, end)) is not None:
        return exact
    pieces = [(*_piece(function, start, end), start, end)]
    while True:
        total, error, size = (sum(piece[index] for piece in pieces) for index in range(3))
        if not math.isfinite(total) or error <= 1e-10 * size or len(pieces) >= _MOST_PIECES:
            converged = math.isfinite(total) and error <= 1e-7 * size
            return (0.0 if abs(total) < 1e-14 * size else total) if converged else math.nan
        worst = max(pieces, key=lambda piece: piece[1])
        pieces.remove(worst)
        low, high = worst[3:]
        middle = (low + high) / 2
        pieces += [(*_piece(function, a, b), a, b) for a, b in ((low, middle), (middle, high))]
