"""Flow with a free surface: uniform flow in channels, sharp-crested weirs, and the hydraulic jump."""

from __future__ import annotations

from collections.abc import Iterator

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


@hookimpl
def hydrodsl_contribute() -> Iterator[object]:
    yield from (channel.CHANNEL, weir.WEIR, jump.JUMP, *channel.MISTAKES, *weir.MISTAKES, SPELLINGS)
