"""Heads at nodes, and the balance of energy along every flow link."""

from __future__ import annotations

from collections.abc import Iterator

from hydrodsl.plugin import Advice, Extension, Kind, Law, Notice, Text, ThingView, Variable, hookimpl
from hydrodsl_plugins import _mistakes
from hydrodsl_plugins._vocabulary import POSITIVE, head
from hydrodsl_plugins.french import in_french
from hydrodsl_plugins.pictures import picture

HEADS = Extension(
    "node",
    [
        head("pressure_head", "Pressure head", symbol="h_p", folded=True),
        head("piezo", "Piezometric head", symbol="H_p", aliases=("piezometric_head", "cote_piezo"), folded=True),
        head("H", "Total head", aliases=("total_head", "charge"), folded=True),
        head("NPSH", "Net positive suction head", optional=True),
        Law("pressure_head", "pressure_head = p / (rho * g)"),
        Law("piezometric_head", "piezo = z + pressure_head"),
    ],
)
STILL = Extension("still_node", [Law("total_head", "H = piezo"), Law("npsh", "NPSH = (p_abs - p_vapor) / (rho * g)")])
MOVING = Extension(
    "moving_node",
    [
        Variable(
            "alpha", "", "Kinetic energy coefficient", symbol="α", aliases=("α",), default="1", bounds=POSITIVE,
            assumption="uniform velocity",
        ),
        Law("total_head", "H = piezo + alpha * V^2 / (2 * g)"),
        Law("npsh", "NPSH = (p_abs - p_vapor) / (rho * g) + V^2 / (2 * g)"),
    ],
)  # fmt: skip
ENERGY = Extension("flow_link", [Law("energy", "from.H = to.H + dH", title="Energy balance", balance=True)])
LOSS = Extension("lossy_link", [Law("head_lost", "dH = h_loss")])

STREAMLINE = Kind(
    "streamline", "Ideal flow, or flow with a loss stated outright",
    [head("h_loss", "Head loss", default="0", assumption="the flow loses no head")],
    role="link", traits=("flow_link", "lossy_link"), holds="fluid", aliases=("ligne_de_courant", "filet"),
)  # fmt: skip


def _velocity_head_at_junction(junction: ThingView) -> Iterator[Notice]:
    pressures = ("p", "p_abs", "pressure_head", "piezo")
    if not any(junction.is_asked(name) or junction.is_given(name) for name in pressures):
        return
    links = [*junction.related("incoming"), *junction.related("outgoing")]
    fastest = max((abs(link.value("V") or 0.0) for link in links), default=0.0)
    pressure_head, g = junction.value("pressure_head"), junction.value("g")
    if pressure_head is not None and g and fastest**2 / (2 * g) > 0.02 * abs(pressure_head):
        message = Text(
            "A junction neglects the velocity head, but here it is {velocity_head} beside a pressure head of {head}.",
            velocity_head=junction.shown("H", fastest**2 / (2 * g)), head=junction.shown("pressure_head"),
        )  # fmt: skip
        yield Notice("suspect", message, junction.span, Text("To count it, declare: point {name}", name=junction.name))


def _jet_above_its_source(outlet: ThingView) -> Iterator[Notice]:
    """Searches upstream, through links that add no energy, for the highest reservoir."""
    seen, pending = {outlet.name}, [outlet]
    sources: list[ThingView] = []
    while pending:
        for link in pending.pop().related("incoming"):
            if link.kind == "pump":
                return
            for node in link.related("from"):
                if node.name not in seen:
                    seen.add(node.name)
                    (sources if node.kind == "reservoir" else pending).append(node)
    level, levels = outlet.value("piezo"), [source.value("piezo") for source in sources]
    if level is not None and levels and all(other is not None and other < level for other in levels):
        source = max(sources, key=lambda each: each.value("piezo") or 0.0)
        gap = outlet.shown("z", level - (source.value("piezo") or 0.0))
        if source.value("p") or outlet.value("p"):
            message = Text(
                "The outlet {name} is {gap} above the head at {source}.", name=outlet.name, gap=gap, source=source.name
            )
        else:
            message = Text(
                "The outlet {name} is {gap} above the surface of {source}.",
                name=outlet.name,
                gap=gap,
                source=source.name,
            )
        yield Notice("no-solution", message, outlet.span, Text("Lower the outlet, or add a pump."))


@hookimpl
def hydrodsl_contribute() -> Iterator[object]:
    yield from _mistakes.BERNOULLI
    yield from (HEADS, STILL, MOVING, ENERGY, LOSS, STREAMLINE)
    yield Advice("junction", _velocity_head_at_junction)
    yield Advice("outlet", _jet_above_its_source, on_failure=True)
    yield picture("energy", "flow_link")
    yield from in_french("bernoulli")
