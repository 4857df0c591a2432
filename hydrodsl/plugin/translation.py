"""What a plugin says in another language, and what authors may write in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

Spellings = Mapping[str, Sequence[str]]


@dataclass(frozen=True, eq=False)
class Translation:
    """`messages` maps an English title, message or template to its translation, which keeps the same `{names}`.

    `kinds`, `options` and `words` map the name of a kind, of an option and of an option's word to its spellings in
    the language. They are read in every file, whatever its language. Of two translations of a message, the first stays.
    """

    language: str
    messages: Mapping[str, str] = field(default_factory=dict)
    _: KW_ONLY
    kinds: Spellings = field(default_factory=dict)
    options: Spellings = field(default_factory=dict)
    words: Spellings = field(default_factory=dict)
    decimal_comma: bool = False
