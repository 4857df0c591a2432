"""Places a network's nodes so that its links are about equally long, and its labels where they cover least."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

Point = tuple[float, float]
Edge = tuple[str, str]
_APART = 0.62  # between links that join the same two nodes, in link lengths


def lay_out(edges: Sequence[Edge]) -> dict[str, Point]:
    """In link lengths, lying as flat as it can, with the flow mostly to the right."""
    names = list(dict.fromkeys(name for edge in edges for name in edge))
    starts, ends = ([names.index(edge[side]) for edge in edges] for side in (0, 1))
    hops = np.full((len(names), len(names)), np.inf)
    hops[starts, ends] = hops[ends, starts] = 1
    np.fill_diagonal(hops, 0)
    for via in range(len(names)):
        hops = np.minimum(hops, hops[:, [via]] + hops[[via]])
    places: dict[str, Point] = {}
    floor = 0.0
    for members in dict.fromkeys(tuple(np.flatnonzero(np.isfinite(row))) for row in hops):
        points = np.zeros(len(names), complex)
        points[list(members)] = _majorized(hops[np.ix_(members, members)])
        links = [points[end] - points[start] for start, end in zip(starts, ends, strict=True) if start in members]
        turns = (abs(link) / link for link in links if link)
        turn = min(turns, key=lambda each: round(float(np.ptp((points[list(members)] * each).imag)), 1), default=1)
        points = points[list(members)] * (turn if (sum(links) * turn).real >= 0 else -turn)
        points += complex(-points.real.min(), floor - points.imag.min())
        places |= {names[index]: (point.real, point.imag) for index, point in zip(members, points, strict=True)}
        floor = points.imag.max() + 1
    return places


def _majorized(hops: np.ndarray) -> np.ndarray:
    """Points of the complex plane whose distances are near `hops`: classical scaling, then stress majorization."""
    centring = np.eye(len(hops)) - 1 / len(hops)
    sizes, axes = np.linalg.eigh(-centring @ hops**2 @ centring / 2)
    scaled = axes * np.sqrt(np.maximum(sizes, 0))
    points = scaled[:, -1] + 1j * scaled[:, -min(2, len(hops))]
    if hops.max() < len(hops) - 1:  # twins would start on one spot; a mere chain is already straight
        points += 0.05 * np.exp(2.4j * np.arange(len(hops)))
    weights = np.divide(1, hops**2, out=np.zeros_like(hops), where=hops > 0)
    inverse = np.linalg.pinv(np.diag(weights.sum(1)) - weights)
    for _ in range(300):
        gaps = points[:, None] - points
        points = inverse @ (weights * hops * gaps / np.maximum(abs(gaps), 1e-9)).sum(1)
    return np.asarray(points)


def routes(edges: Sequence[Edge], places: dict[str, Point]) -> list[list[Point]]:
    """Four points for each edge. Those between the same two nodes bow apart."""
    found = []
    for index, edge in enumerate(edges):
        twins = [number for number, other in enumerate(edges) if set(other) == set(edge)]
        start, end = (complex(*places[name]) for name in edge)
        side = (twins.index(index) - (len(twins) - 1) / 2) * (1 if edge == edges[twins[0]] else -1)
        bow = 1j * (end - start) * side * _APART * min(1, 3 / len(twins))
        points = start, start + 0.25 * (end - start) + bow, start + 0.75 * (end - start) + bow, end
        found.append([(point.real, point.imag) for point in points])
    return found


class LabelPlacer:
    """Lengths are in the units of the routes."""

    def __init__(self, lines: Sequence[Sequence[Point]], left: float, right: float) -> None:
        self.left, self.right = left, right
        self.ink = np.concatenate([np.linspace(start, end, 25) for line in lines for start, end in pairwise(line)])
        self.boxes: list[tuple[np.ndarray, np.ndarray]] = []

    def place(self, anchor: Point, size: Point, gap: float, preferred: float) -> Point:
        """The centre of a box beside `anchor`, as near the direction `preferred` as lines and other boxes allow."""
        half = np.array(size) / 2

        def centre(turn: float) -> np.ndarray:
            direction = np.array([math.cos(preferred + turn), math.sin(preferred + turn)])
            return np.asarray(anchor + gap * direction + half * np.clip(2 * direction, -1, 1))

        def cost(turn: float) -> float:
            middle = centre(turn)
            crossed = (abs(self.ink - middle) < half + gap / 3).all(1).sum()
            covered = sum(np.maximum(half + other - abs(middle - at), 0).prod() for at, other in self.boxes)
            cut_off = middle[0] - half[0] < self.left or middle[0] + half[0] > self.right
            return float(
                crossed + 50 * cut_off + 10 * covered / half.prod() + 0.3 * abs(math.sin(turn)) + 0.01 * abs(turn)
            )

        best = centre(min((step * math.pi / 8 for step in range(-7, 9)), key=cost))
        self.boxes.append((best, half + gap / 4))
        return best[0], best[1]
