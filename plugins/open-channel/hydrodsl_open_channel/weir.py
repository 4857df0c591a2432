"""Sharp-crested weirs with a free nappe. The velocity of approach is left to the discharge coefficient."""

from __future__ import annotations

from hydrodsl.plugin import Kind, Law, Mistake, Option, Variable

_RECTANGLE, _NOTCH = {"shape": "rectangle"}, {"shape": "v_notch"}

WEIR = Kind(
    "weir", "A sharp-crested weir",
    members=[
        Option("shape", ("rectangle", "v_notch"), default="rectangle", title="Shape"),
        Variable("Q", "m^3/s", "Flow rate", aliases=("flow", "discharge"), bounds=">= 0", typical=0.1),
        Variable("h", "m", "Head over the crest", aliases=("H", "head"), bounds=">= 0", typical=0.2),
        Variable("b", "m", "Width of the crest", aliases=("width", "L"), bounds="> 0", when=_RECTANGLE),
        Variable(
            "angle", "deg", "Angle of the notch", symbol="θ", aliases=("θ", "theta"), bounds="> 0, < 180 deg",
            default="90 deg", assumption="the notch is a right angle", typical=1.2, when=_NOTCH,
        ),
        # No default: with one, a duct that lacks its velocity would be solved as a weir, from b and h alone.
        Variable("Cd", "", "Discharge coefficient", symbol="C_d", bounds="> 0", typical=0.6, usual=(0.3, 1.05)),
        Law(
            "rectangular_weir", "Q = 2 / 3 * Cd * b * sqrt(2 * g) * h^(3/2)", title="Rectangular weir",
            when=_RECTANGLE,
        ),
        Law(
            "v_notch_weir", "Q = 8 / 15 * Cd * tan(angle / 2) * sqrt(2 * g) * h^(5/2)", title="V-notch weir",
            when=_NOTCH,
        ),
    ],
)  # fmt: skip

MISTAKES = (
    Mistake(
        "whole-notch-angle", "weir", "The formula takes the tangent of half the angle of the notch.",
        reads={"angle": "2 * angle"}, when=_NOTCH,
    ),
)  # fmt: skip
