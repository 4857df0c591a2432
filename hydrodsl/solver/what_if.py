"""The view that pictures receive: a solved thing, and the model's own equations at other values."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

from hydrodsl.algebra.tree import Num, Sym
from hydrodsl.errors import HydroError
from hydrodsl.model.system import Equation, Origin
from hydrodsl.model.things import Thing
from hydrodsl.model.wording import familiar_unit
from hydrodsl.solver.outcome import Outcome
from hydrodsl.solver.solve import solve_model
from hydrodsl.solver.views import View
from hydrodsl.units.showing import pretty


def solved_view(outcome: Outcome, thing: Thing, original: Outcome | None = None) -> SolvedView:
    original = original or outcome
    return SolvedView(original.model, thing, outcome.value, outcome.predicted, _outcome=outcome, _original=original)


@dataclass(frozen=True, kw_only=True)
class SolvedView(View):
    _outcome: Outcome = field(compare=False)
    _original: Outcome = field(compare=False)
    _found: dict[str, list[Equation]] = field(default_factory=dict, compare=False)

    def related(self, relation: str) -> list[SolvedView]:  # type: ignore[override]
        return [solved_view(self._outcome, other, self._original) for other in self._thing.related(relation)]

    def unit(self, name: str) -> tuple[str, float]:
        var = self._model.variables.get(self._key(name))
        shown = familiar_unit(self._model, var) if var else None
        return (pretty(shown.text), shown.factor) if shown else ("", 1.0)

    def _rules(self, key: str) -> list[Equation]:
        """The author's equations for a variable, then the laws that define it. A plain value is no rule."""
        if key not in self._found:
            holding = [each for each in self._model.equations if key in each.symbols and len(each.symbols) > 1]
            stated = [each for each in holding if each.origin is Origin.GIVEN and not each.converted]
            laws = [
                each
                for each in holding
                if each.law and each.thing is self._thing and key in (each.subject, self._thing.key(each.law.defines))
            ]
            self._found[key] = [*sorted(stated, key=lambda each: (each.subject != key, bool(each.subject))), *laws]
        return self._found[key]

    def by_law(self, name: str, /, **inputs: float) -> float | None:
        key, changed = self._key(name), {self._key(each): float(value) for each, value in inputs.items()}
        rule = max(self._rules(key), key=lambda each: len(changed.keys() & each.symbols), default=None)
        if rule is None or (changed and changed.keys().isdisjoint(rule.symbols)):
            return None
        values = {each: math.nan if (known := self._value(each)) is None else known for each in rule.symbols} | changed
        found = (float(candidate.value(values)) for candidate in rule.candidates(key, True))
        return next(filter(math.isfinite, found), None)

    def solved_with(self, freed: str, /, **givens: float) -> SolvedView | None:
        model, rule = self._model, next(iter(self._rules(self._key(freed))), None)
        values = {self._key(name): float(value) for name, value in givens.items()}
        if "" in values:
            return None
        replaced = {self._key(freed), *values}
        kept = [
            each
            for each in model.equations
            if each.origin is not Origin.GIVEN or not (each is rule or each.subject in replaced)
        ]
        added = [Equation(Sym(key), Num(value), Origin.GIVEN, self._thing) for key, value in values.items()]
        # The author's conditions choose among the roots of the problem as stated, and no other.
        constraints = [each for each in model.constraints if each.check]
        try:
            outcome = solve_model(replace(model, equations=[*kept, *added], constraints=constraints))
        except HydroError as error:
            if error.code == "limit":
                raise
            return None
        return solved_view(outcome, self._thing, self._original)
