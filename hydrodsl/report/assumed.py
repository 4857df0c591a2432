"""The defaults and library values that the answers rest on, as data and in words."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

from hydrodsl.algebra.tree import Sym
from hydrodsl.model.system import Equation, Model, Origin
from hydrodsl.model.targets import natural_unit
from hydrodsl.model.things import Thing
from hydrodsl.model.wording import familiar_unit
from hydrodsl.report.board import Assumption, Group, Line, Part
from hydrodsl.report.language import Language
from hydrodsl.report.notation import rounded, symbol_of, thing_label
from hydrodsl.solver.outcome import Outcome
from hydrodsl.text import Text, commas

_ASSUMED = (Origin.DEFAULT, Origin.FALLBACK, Origin.DISPLACED, Origin.LIBRARY)
_MOST_NAMES = 6


def assumptions_of(
    facts: Mapping[Equation, Outcome], model: Model, language: Language, label_of: Callable[[Thing], str] = thing_label
) -> tuple[list[Group], list[Assumption]]:
    """Things that share an assumption share a line, and so do the values of one medium."""
    listed = []
    groups: dict[tuple[str, object], tuple[dict[str, None], dict[Line, None]]] = {}
    assumed = [each for each in facts if each.origin in _ASSUMED]
    for fact in sorted(assumed, key=lambda each: (each.thing is None, each.origin is Origin.LIBRARY)):
        var, thing = model.variables[fact.symbols[0]], fact.thing
        value, owner = facts[fact].values[var.key], label_of(thing) if thing else ""
        phrase = Text(fact.assumption) if fact.assumption else ""
        if var.key in facts[fact].determined and math.isfinite(value):
            unit = natural_unit(var.spec, var.dimension, var.angle)
            name = f"{owner}.{var.spec.name}" if owner else var.key
            listed.append(Assumption(name, unit.from_si(value), unit.text, language.say(phrase)))
        lines = []
        if fact.constant is not None or fact.origin is Origin.LIBRARY:
            shown = fact.typed if fact.typed and not model.customary else rounded(value, familiar_unit(model, var))
            lines.append(Line((Part(Sym(symbol_of(var, language))), Part(shown, True))))
        owners, collected = groups.setdefault(
            (phrase, tuple(lines) if thing and thing.role != "medium" else thing), ({}, {})
        )
        owners.update({owner: None} if owner else {})
        collected.update(dict.fromkeys(lines))
    return [
        Group(_label(list(owners), phrase), tuple(lines)) for (phrase, _), (owners, lines) in groups.items()
    ], listed


def _label(owners: list[str], phrase: str) -> str:
    names = commas(owners if len(owners) <= _MOST_NAMES else [*owners[: _MOST_NAMES - 1], "…"])
    return Text("{name}: {message}", name=names, message=phrase) if names and phrase else phrase or names
