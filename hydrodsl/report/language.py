"""The language that a report is written in."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from hydrodsl.plugin.registry import Registry
from hydrodsl.plugin.translation import Translation
from hydrodsl.text import translate


@dataclass(frozen=True)
class Language:
    code: str = "en"
    catalogue: Mapping[str, str] = field(default_factory=dict)
    decimal_comma: bool = False

    def say(self, text: str) -> str:
        return translate(text, self.catalogue, self.decimal_comma)


ENGLISH = Language()


def language_for(code: str, registry: Registry) -> Language:
    """The language with the plugins' translations into it. What none of them translates stays in English."""
    translations = [each for each in registry.all(Translation) if each.language == code]
    catalogue = {english: said for each in reversed(translations) for english, said in each.messages.items()}
    return Language(code, catalogue, any(each.decimal_comma for each in translations))
