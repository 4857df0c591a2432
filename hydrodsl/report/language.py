"""The language that a report is written in."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from hydrodsl.text import translate


@dataclass(frozen=True)
class Language:
    code: str = "en"
    catalogue: Mapping[str, str] = field(default_factory=dict)
    decimal_comma: bool = False

    def say(self, text: str) -> str:
        return translate(text, self.catalogue, self.decimal_comma)


ENGLISH = Language()
