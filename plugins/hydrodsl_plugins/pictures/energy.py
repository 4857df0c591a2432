"""The energy and piezometric lines along a path of the flow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from hydrodsl.plugin import Drawing, PictureView, Text
from hydrodsl_plugins.pictures._style import BLUE, GREY, INK, RED, SURFACE, WATER, Say, axis_label, ends, name_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PATHS = 3
_MOST_LABELLED = 8
_LEAST_SHARE = 0.22  # of the longest link's width, so that a short one can still be read
# Where along its pipe a fitting is drawn. Problems do not say, so any other is drawn half-way.
_PLACES = {"entrance": 0.0, "strainer": 0.0, "contraction": 0.0, "expansion": 1.0, "exit": 1.0}


def drawings(links: Sequence[PictureView]) -> Iterator[Drawing]:
    known = [link for link in links if link.related("from") and link.value("dH") is not None]
    telling = [path for path in paths(known) if _has_datum(path) or any(link.value("dH") for link in path)]
    for path in telling[:_MOST_PATHS]:
        start, end = ends(path[0])[0].name, ends(path[-1])[1].name
        title = Text("Energy and piezometric lines from {start} to {end}", start=start, end=end)
        yield Drawing(title, partial(_draw, path))


def _has_datum(path: list[PictureView]) -> bool:
    return ends(path[0])[0].value("H") is not None


def _fall(link: PictureView) -> float:
    """In the direction of the flow."""
    return (link.value("dH") or 0.0) * (-1 if (link.value("Q") or 0.0) < 0 else 1)


def paths(links: Sequence[PictureView]) -> list[list[PictureView]]:
    """For each place where the flow ends, the way that most of it came by. The longest is first."""
    arriving: dict[str, list[PictureView]] = {}
    for link in sorted(links, key=lambda each: (-abs(each.value("Q") or 0.0), each.name)):
        arriving.setdefault(ends(link)[1].name, []).append(link)
    sources = {ends(link)[0].name for link in links}
    in_circuit = [ends(link)[0].name for link in sorted(links, key=lambda each: each.kind != "pump")][:1]
    found = []
    for node in [name for name in arriving if name not in sources] or in_circuit:
        path: list[PictureView] = []
        seen = set()
        while node in arriving and node not in seen:
            seen.add(node)
            path.insert(0, arriving[node][0])
            node = ends(path[0])[0].name
        found.append(path)
    return sorted(found, key=len, reverse=True)


def profile(link: PictureView, start: float) -> list[tuple[float, float]]:
    """The total head at shares of the link's length: friction slopes, and local losses and machines are steps."""
    end = start - _fall(link)
    if link.kind in ("pump", "turbine"):
        return [(0.0, start), (0.5, start), (0.5, end), (1.0, end)]
    local, coefficient = abs(link.value("h_minor") or 0.0), link.value("K_total")
    steps = {0.0: 0.0, 0.5: local, 1.0: 0.0}
    for fitting in link.related("attached") if coefficient else ():
        place, loss = _PLACES.get(fitting.option("type") or "", 0.5), (fitting.value("K_all") or 0.0) * local
        steps[0.5] -= loss / (coefficient or 1.0)
        steps[1 - place if (link.value("Q") or 0.0) < 0 else place] += loss / (coefficient or 1.0)
    points, lost = [], 0.0
    for share, step in steps.items():
        before = start - share * (start - end - local) - lost
        points += [(share, before), (share, before - step)]
        lost += step
    return points


def _less_velocity(node: PictureView, head: float) -> float | None:
    """The piezometric head at a node whose total head is drawn at `head`."""
    if node.kind in ("reservoir", "junction"):
        return head
    total, piezo, speed, g = (node.value(name) for name in ("H", "piezo", "V", "g"))
    if total is not None and piezo is not None:
        return head - (total - piezo)
    return head - (node.value("alpha") or 1.0) * speed**2 / (2 * g) if speed is not None and g else None


def _piezometric(link: PictureView, start: float) -> list[tuple[float, float | None]]:
    if link.value("V") is not None:
        return [(share, _less_velocity(link, head)) for share, head in profile(link, start)[1:-1]]
    before, after = ends(link)
    steps = [(0.5, _less_velocity(before, start)), (0.5, _less_velocity(after, start - _fall(link)))]
    return steps if link.kind in ("pump", "turbine") else []


def _draw(path: list[PictureView], axes: Axes, say: Say) -> None:
    nodes = [ends(path[0])[0], *(ends(link)[1] for link in path)]
    unit, size = nodes[0].unit("z")
    lengths = [link.value("L") or 0.0 for link in path]
    widths = [max(length / (max(lengths) or 1.0), _LEAST_SHARE) for length in lengths]
    places = list(accumulate(widths, initial=0.0))
    heads = list(accumulate((-_fall(link) for link in path), initial=nodes[0].value("H") or 0.0))
    energy, piezometric = [], [(0.0, _less_velocity(nodes[0], heads[0]))]
    for link, node, left, width, start in zip(path, nodes[1:], places, widths, heads, strict=False):
        points = [(left + share * width, head / size) for share, head in profile(link, start)]
        energy += points
        piezometric += [(left + share * width, head) for share, head in _piezometric(link, start)]
        # A junction has no velocity of its own, so the line keeps to that of its neighbours.
        if node.kind != "junction" or node is nodes[-1]:
            piezometric.append((left + width, _less_velocity(node, start - _fall(link))))
        if len(points) > 4 and (points[2][1] - points[3][1]) * size > 0.04 * (max(heads) - min(heads)) > 0:
            axes.annotate(
                say(Text("minor losses")), points[2], (4, 0), textcoords="offset points", fontsize=8, color=RED
            )
    axes.plot(*zip(*energy, strict=True), color=RED, linewidth=2, label=say(Text("Energy line")))
    levels = [(place, head / size) for place, head in piezometric if head is not None]
    if len(levels) > 1:
        axes.plot(*zip(*levels, strict=True), "--", color=BLUE, linewidth=1.5, label=say(Text("Piezometric line")))
    if _has_datum(path):
        _draw_nodes(nodes, places, size, axes, say)
    axes.margins(x=0.03, y=0.12)
    axes.grid(True)
    title = Text("Head") if _has_datum(path) else Text("Head relative to {name}", name=nodes[0].name)
    axes.set_ylabel(say(axis_label(title, unit)))
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.1 if len(path) <= _MOST_LABELLED else -0.2), ncols=3)
    axes.set_xticks(places, [say(node.name) for node in nodes], rotation=0 if len(path) <= _MOST_LABELLED else 60)
    _mark_links(path, places, axes, say)


def _draw_nodes(nodes: list[PictureView], places: list[float], size: float, axes: Axes, say: Say) -> None:
    reach, label = 0.07 * places[-1], say(Text("Elevation"))
    for node, place in zip(nodes, places, strict=True):
        elevation = node.value("z")
        if elevation is not None and node.kind == "reservoir":
            left = place - reach if place == 0 else place if place == places[-1] else place - reach / 2
            level = [elevation / size] * 2
            axes.plot([left, left + reach], level, color=BLUE, linewidth=1.5, solid_capstyle="butt")
            axes.plot(left + reach / 2, level[0], marker=SURFACE, markersize=15, color=BLUE, markerfacecolor=WATER)
        elif elevation is not None:
            axes.plot(place, elevation / size, "o", color=GREY, markersize=5, label=label)
            label = ""


def _mark_links(path: list[PictureView], places: list[float], axes: Axes, say: Say) -> None:
    """Names and changes of head go above the plot, where no line can cross them; in two rows if a link is narrow."""
    crowded = min(right - left for left, right in pairwise(places)) < 0.15 * places[-1]
    for index, (link, (left, right)) in enumerate(zip(path, pairwise(places), strict=True)):
        if link.kind in ("pump", "turbine"):
            axes.axvspan(left, right, color=GREY, alpha=0.12, linewidth=0)
        elif len(path) > _MOST_LABELLED:
            continue
        fall, lines = _fall(link), [name_of(link)]
        if abs(fall) > 1e-9:
            change = ends(link)[0].shown("z", abs(fall))
            lines.append(Text("−{value}", value=change) if fall > 0 else Text("+{value}", value=change))
        axes.annotate(
            "\n".join(map(say, lines)), ((left + right) / 2, 1), (0, 3 + 24 * (crowded and index % 2)),
            xycoords=axes.get_xaxis_transform(), textcoords="offset points", ha="center", va="bottom", fontsize=9,
            color=INK,
        )  # fmt: skip
