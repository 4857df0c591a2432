"""A sketch of the network, with the flow in each link and the head at each node."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from hydrodsl.plugin import Drawing, PictureView, Text
from hydrodsl_plugins.pictures._layout import LabelPlacer, Point, lay_out, routes
from hydrodsl_plugins.pictures._style import BLUE, INK, RED, WATER, Say, ends, equals, name_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LINKS = 60
_WIDTH, _TALLEST, _MARGIN = 6.6, 12.0, 0.65  # inches
_LONGEST_LINK, _SHORTEST_LINK = 1.7, 0.95


def drawings(links: Sequence[PictureView]) -> Iterator[Drawing]:
    joined = sorted((link for link in links if link.related("from")), key=lambda link: link.name)
    if not (1 < len(joined) <= _MOST_LINKS and any(link.value("Q") for link in joined)):
        return
    edges = [(ends(link)[0].name, ends(link)[1].name) for link in joined]
    lines = routes(edges, lay_out(edges))
    if _scale(lines) < _SHORTEST_LINK:  # a long network runs down the page
        lines = max(lines, [[(y, -x) for x, y in line] for line in lines], key=_scale)
    scale = _scale(lines)
    lines = [[(x * scale, y * scale) for x, y in line] for line in lines]
    font = max(5.5, min(8.5, (7.5 if len(joined) <= 10 else 5.5) * scale))
    height = _extent(lines, 1) + 2 * _MARGIN
    yield Drawing(Text("Flows in the network"), partial(_draw, joined, lines, font), height=height)


def _extent(lines: list[list[Point]], axis: int) -> float:
    values = [point[axis] for line in lines for point in line]
    return max(values) - min(values)


def _scale(lines: list[list[Point]]) -> float:
    """Inches to a link."""
    room = (_WIDTH - 2 * _MARGIN, _TALLEST)
    return min(_LONGEST_LINK, *(room[axis] / max(_extent(lines, axis), 1e-9) for axis in (0, 1)))


def _draw(links: list[PictureView], lines: list[list[Point]], font: float, axes: Axes, say: Say) -> None:
    xs, ys = zip(*(point for line in lines for point in line), strict=True)
    left = (min(xs) + max(xs) - _WIDTH) / 2
    placer = LabelPlacer(lines, left, left + _WIDTH)

    def write(rows: list[str], anchor: Point, gap: float, direction: float, colour: str) -> None:
        said = [say(row) for row in rows]
        size = max(map(len, said)) * 0.6 * font / 72, len(said) * 1.2 * font / 72
        place = placer.place(anchor, size, gap, direction)
        axes.text(*place, "\n".join(said), ha="center", va="center", fontsize=font, color=colour, in_layout=False)

    largest = max(abs(link.value("Q") or 0.0) for link in links)
    speaker = _speaker(links)
    for link, line in zip(links, lines, strict=True):
        flow, is_machine = link.value("Q"), link.kind in ("pump", "turbine")
        share, colour = abs(flow or 0.0) / largest, RED if is_machine else BLUE
        (x0, y0), (x1, y1) = line[1:3]
        middle, heading = ((x0 + x1) / 2, (y0 + y1) / 2), math.atan2(y1 - y0, x1 - x0)
        axes.plot(*zip(*line, strict=True), color=colour, linewidth=1 + 1.6 * share)
        if is_machine:
            axes.plot(*middle, "o", markersize=2.2 * font, color="white", markeredgecolor=RED, markeredgewidth=1.5)
        if share > 1e-9:
            axes.plot(*middle, marker=(3, 0, math.degrees(heading) - 90), markersize=1.2 * font, color=colour)
        rows = [name_of(link), *([] if flow is None else [speaker.shown("Q", abs(flow) * (share > 1e-9))])]
        is_low = middle[1] < (min(ys) + max(ys)) / 2 - 0.1 and abs(math.sin(heading)) > 0.2
        outward = (heading + math.pi / 2) % math.pi + math.pi * is_low
        write(rows, middle, font / (45 if is_machine else 100), outward, colour)
    places = {
        node.name: (node, place)
        for link, line in zip(links, lines, strict=True)
        for node, place in zip(ends(link), line[::3], strict=True)
    }
    for node, place in places.values():
        if node.kind == "reservoir":
            axes.plot(*place, "s", markersize=1.7 * font, color=WATER, markeredgecolor=BLUE, markeredgewidth=1.5)
        else:
            axes.plot(
                *place, "o", markersize=0.8 * font, color="white" if node.kind == "outlet" else INK, markeredgecolor=INK
            )
        rows = [node.name, *([] if node.value("H") is None else [equals("H", node.shown("H"))])]
        rows += [equals("q", speaker.shown("Q", demand))] if (demand := node.value("demand")) else []
        write(rows, place, font / (50 if node.kind == "reservoir" else 100), -math.pi / 2, INK)
    axes.set(xlim=(left, left + _WIDTH), ylim=(min(ys) - _MARGIN + 0.05, max(ys) + _MARGIN - 0.05))
    axes.set_axis_off()


def _speaker(links: list[PictureView]) -> PictureView:
    """A link whose flow is in the unit that the author uses most, so that all flows can be shown in one."""
    stated = [link for link in links if link.is_asked("Q") or link.is_given("Q")] or links
    usual = Counter(link.unit("Q") for link in stated).most_common(1)[0][0]
    return next(link for link in stated if link.unit("Q") == usual)
