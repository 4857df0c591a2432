"""Marks answers that are formulas, by their values at scattered points."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from hydrodsl import limits
from hydrodsl.algebra.tree import Expr, Num, symbols, walk
from hydrodsl.errors import HydroError
from hydrodsl.grading.cells import BLANKS, LONGEST, tidied
from hydrodsl.grading.cohort import Family
from hydrodsl.grading.questions import Question
from hydrodsl.model.calls import standalone
from hydrodsl.solver.formulas import Formula, derive
from hydrodsl.solver.rows import with_slots
from hydrodsl.syntax.parser import parse_expression

# Enough for a coefficient rounded to three figures, as in 4.43·√h.
_CLOSENESS = 0.005
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?|[^\W\d²³]\w*?(?:\.[^\W\d]\w*?)?(?![^\W²³])|\S")


class FormulaMarker:
    def __init__(self, question: Question, family: Family) -> None:
        self.question, self.family = question, family
        self._base = family.result.formulas[question.key]
        self._derived: dict[tuple[float, ...], Formula] = {}
        self._verdicts: dict[tuple[str, int], str] = {}
        used = [node for each in self._base.outcome.equations_used for node in walk(each.right)]
        self._slots = sorted({node.slot for node in used if isinstance(node, Num) and node.slot})

    def formula(self, row: int) -> Formula:
        """Derived once for each set of the drawn values that it holds."""
        values = tuple(float(self.family.columns[slot][row]) for slot in self._slots)
        if values and values not in self._derived:
            model = with_slots(self.question.model, dict(zip(self._slots, values, strict=True)))
            self._derived[values] = derive(model, self.question.target)
        return self._derived.get(values, self._base)

    def verdicts(self, cells: Sequence[str]) -> list[str]:
        return ["blank" if cell in BLANKS else self._verdict(cell, self.formula(row)) for row, cell in enumerate(cells)]

    def _verdict(self, cell: str, formula: Formula) -> str:
        if (cell, id(formula)) not in self._verdicts:
            verdict = "unreadable"
            for reading in self._readings(cell):
                with suppress(HydroError, ArithmeticError, RecursionError), limits.effort(1.0):
                    if formula.agrees_with(reading, _CLOSENESS):
                        verdict = "correct"
                        break
                    verdict = "wrong" if all(map(self._is_name, symbols(reading))) else verdict
            self._verdicts[cell, id(formula)] = verdict
        return self._verdicts[cell, id(formula)]

    def _is_name(self, name: str) -> bool:
        return self.question.model.lookup(name) is not None

    def _readings(self, cell: str) -> Iterator[Expr]:
        """As the language reads it, then as handwriting: √(2gh)."""
        if len(cell) > LONGEST or "integral" in cell:
            return
        registry, terms = self.question.model.registry, self.question.target.terms or {}
        text = tidied(cell).replace("π", " pi ").translate(str.maketrans("[]{}\\", "()() "))
        text = re.sub(r"(?i)\b(?:sqrt|pi)\b", lambda word: word[0].lower(), text).replace("pi()", "pi")
        text = re.sub(r"√ *([\w.]+)", r"√(\1)", text).replace("√", " sqrt").strip()
        for spelling in dict.fromkeys([text, self._with_signs(text, registry.functions)]):
            for comma in ("decimal", "thousands")[: 1 + ("," in text)]:
                try:
                    readings = standalone(
                        parse_expression(spelling, comma, {*terms.values(), *registry.constants}), registry
                    )
                except (HydroError, ArithmeticError, RecursionError):
                    continue
                yield from readings

    def _with_signs(self, text: str, functions: Collection[str]) -> str:
        """Writes the `*` that handwriting leaves out."""
        out = [""]
        for token in _TOKEN.findall(text):
            for part in self._split(token, functions):
                follows_value = out[-1] not in functions and re.search(r"[\w)]$", out[-1])
                out += ["*", part] if follows_value and re.match(r"[^\W²³]|\(", part) else [part]
        return "".join(out)

    def _split(self, token: str, functions: Collection[str]) -> list[str]:
        """`gh` as g and h, taking the longest known name each time."""
        parts, rest = [], token
        while rest:
            heads = (rest[:end] for end in range(min(len(rest), 40), 0, -1))
            head = next((each for each in heads if each == "pi" or each in functions or self._is_name(each)), None)
            if head is None:
                return [token]
            parts.append(head)
            rest = rest[len(head) :]
        return parts
