"""How students go wrong, by plugin. Those of pipes are in darcy/mistakes.py."""

from __future__ import annotations

from hydrodsl.plugin import Mistake

RADIUS = "A radius stands where the diameter belongs, or the reverse. Check which of them each formula needs."
_VELOCITY_HEAD = "A velocity head is missing from the energy balance. Check where the fluid is moving."
_GAUGE = "Gauge and absolute pressures are mixed up. Check where the atmosphere must be counted."
_CENTROID = "The thrust was placed at the centroid. It acts at the centre of pressure."
_EFFICIENCY = "The efficiency is the wrong way up. Check which power must be the larger."


def radius_for_diameter(target: str, *diameters: str) -> list[Mistake]:
    """The radius put for the diameter in every formula, and the reverse."""
    return [
        Mistake("radius-for-diameter", target, RADIUS, reads={name: f"{factor} * {name}" for name in diameters or "D"})
        for factor in ("0.5", "2")
    ]


def _efficiency(kind: str, shaft_power: str) -> list[Mistake]:
    return [
        Mistake("efficiency-inverted", kind, _EFFICIENCY, laws={"shaft_power": f"shaft_power = {shaft_power}"}),
        Mistake("efficiency-inverted", kind, _EFFICIENCY, reports={"efficiency": "1 / efficiency"}),
    ]


CONTINUITY = (
    *radius_for_diameter("moving_node"),
    *radius_for_diameter("tank"),
    Mistake("gauge-absolute", "node", _GAUGE, reports={"p": "p_abs", "p_abs": "p"}),
    Mistake("gauge-absolute", "node", _GAUGE, reads={"p_atm": "0 Pa"}),
)
BERNOULLI = (
    Mistake("no-velocity-head", "moving_node", _VELOCITY_HEAD, laws={"total_head": "H = piezo"}),
    Mistake("no-velocity-head", "moving_node", _VELOCITY_HEAD, laws={"npsh": "NPSH = (p_abs - p_vapor) / (rho * g)"}),
)
HYDROSTATICS = (
    Mistake("centroid-for-cp", "gate", _CENTROID, laws={"offset": "offset = 0"}),
    Mistake("centroid-for-cp", "curved_gate", _CENTROID, laws={"depth_of_pressure": "depth_cp = depth_centroid"}),
    Mistake("gauge-absolute", "gate", _GAUGE, reads={"p_surface": "p_surface + p_atm"}),
    *radius_for_diameter("gate"),
)
MACHINES = (*_efficiency("pump", "power * efficiency"), *_efficiency("turbine", "power / efficiency"))
METERS = (
    *radius_for_diameter("orifice"),
    *(each for kind in ("venturi", "orifice_plate") for each in radius_for_diameter(kind, "D1", "D2")),
    *(
        Mistake("no-velocity-head", kind, _VELOCITY_HEAD, laws={"bernoulli": "V2^2 = 2 * g * h"})
        for kind in ("venturi", "orifice_plate")
    ),
)
MOMENTUM = (
    *radius_for_diameter("jet"),
    *radius_for_diameter("bend", "D1", "D2"),
    Mistake("no-velocity-head", "bend", _VELOCITY_HEAD, laws={"bernoulli": "p1 = p2 + rho * g * h_loss"}),
)
