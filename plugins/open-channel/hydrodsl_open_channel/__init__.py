"""Flow with a free surface: uniform flow in channels, sharp-crested weirs, and the hydraulic jump."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from hydrodsl.plugin import Translation, hookimpl
from hydrodsl_open_channel import channel, jump, weir

HYDRODSL_API = 1

SPELLINGS = Translation(
    "en",
    words={
        "rectangle": ["rectangular"],
        "trapezoid": ["trapezoidal"],
        "triangle": ["triangular"],
        "circle": ["circular"],
        "v_notch": ["triangle", "triangular", "vnotch"],
    },
)
FRENCH = Translation(
    "fr",
    Path(__file__).with_name("fr.toml"),
    kinds={"channel": ["canal"], "weir": ["déversoir", "deversoir"], "hydraulic_jump": ["ressaut"]},
    words={
        "rectangle": ["rectangle", "rectangulaire"],
        "trapezoid": ["trapèze", "trapeze", "trapézoïdal"],
        "triangle": ["triangle", "triangulaire"],
        "circle": ["cercle", "circulaire"],
        "v_notch": ["triangulaire"],
        "subcritical": ["fluvial"],
        "critical": ["critique"],
        "supercritical": ["torrentiel"],
    },
    names={
        "shape": ["forme"],
        "regime": ["régime"],
        "Q": ["débit", "debit"],
        "b": ["largeur"],
        "channel.y": ["tirant_d_eau", "profondeur"],
        "channel.y_critical": ["profondeur_critique"],
        "channel.side_slope": ["fruit"],
        "channel.slope": ["pente"],
        "channel.D": ["diamètre", "diametre"],
        "channel.L": ["longueur"],
        "channel.V": ["vitesse"],
        "channel.R_h": ["rayon_hydraulique"],
        "channel.E": ["charge_spécifique", "charge_specifique"],
        "weir.h": ["charge"],
        "hydraulic_jump.h_loss": ["perte_de_charge"],
    },
)


@hookimpl
def hydrodsl_contribute() -> Iterator[object]:
    yield from (channel.CHANNEL, weir.WEIR, jump.JUMP, *channel.MISTAKES, *weir.MISTAKES, SPELLINGS, FRENCH)
