"""The symbols and the rounded numbers by which a worked solution shows its variables."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from hydrodsl.algebra.tree import Expr, Num, Op, Sym, substitute, transform
from hydrodsl.model.system import Model, Var
from hydrodsl.model.targets import natural_unit
from hydrodsl.model.things import Thing
from hydrodsl.report.language import ENGLISH, Language
from hydrodsl.units import Unit, coherent_unit


def rounded(value: float, unit: Unit, digits: int = 4) -> Num:
    """A half rounds up, as it does by hand."""
    return Num(float(f"{unit.from_si(value) * (1 + 1e-12):.{digits}g}") + 0.0, unit.text)


def thing_label(thing: Thing) -> str:
    return thing.name.replace("[", " ").replace("]", "").strip()


class Notation:
    def __init__(
        self,
        model: Model,
        shown: Iterable[str],
        as_written: Iterable[tuple[str, str]] = (),
        subscripts: bool = True,
        language: Language = ENGLISH,
    ) -> None:
        """A symbol takes its thing's name only where it would otherwise stand for two things."""
        self.model, self.language = model, language
        variables = [model.variables[name] for name in dict.fromkeys(shown)]
        counts = Counter(symbol_of(var, language) for var in variables)
        self.symbols: dict[str, Expr] = {}
        self.subscripted: set[str] = set()
        for var in variables:
            symbol, thing = symbol_of(var, language), var.thing
            if subscripts and thing and thing.name and (counts[symbol] > 1 or thing.role in ("node", "attachment")):
                label = thing_label(thing)
                self.subscripted.add(var.key)
                symbol = f"({symbol})_{label}" if "/" in symbol else f"{symbol}{',' if '_' in symbol else '_'}{label}"
            elif thing and counts[symbol] > 1 and not thing.name:
                symbol = symbol if thing.role == "medium" and symbol not in model.variables else var.spec.name
            self.symbols[var.key] = Sym(symbol)
        self.symbols.update({key: Sym(name) for key, name in as_written if model.variables[key].own})

    def formula(self, expr: Expr) -> Expr:
        return self._with_function_names(substitute(expr, self.symbols))

    def _with_function_names(self, expr: Expr) -> Expr:
        def renamed(node: Expr) -> Expr:
            if isinstance(node, Op) and node.function:
                return replace(node, op=self.language.symbol(node.op, node.op))
            return node

        return transform(expr, renamed) if self.language.catalogue else expr

    def working_unit(self, name: str, in_si: bool = False) -> Unit:
        var = self.model.variables[name]
        return natural_unit(None, var.dimension, var.angle, self.model.customary and not in_si)

    def number(self, name: str, value: float, in_si: bool = False) -> Num:
        exact = name in self.model.given or (
            self.model.variables[name].thing is None and not self.model.variables[name].own
        )
        unit = self.working_unit(name, in_si)
        short = rounded(value, unit, 6)
        return short if exact and math.isclose(short.value, unit.from_si(value), rel_tol=1e-9) else rounded(value, unit)

    def numbers(self, expr: Expr, values: dict[str, float], in_si: bool = False) -> Expr:
        """With every quantity, and every number that has a unit, in one coherent system."""

        def put_in(node: Expr) -> Expr:
            if isinstance(node, Sym) and node.name in self.model.variables:
                return self.number(node.name, values[node.name], in_si)
            if isinstance(node, Num) and node.unit and any(node.unit.dimension) and not in_si:
                return rounded(node.value, coherent_unit(node.unit.dimension, self.model.customary), 6)
            return node

        return self._with_function_names(transform(expr, put_in))


def symbol_of(var: Var, language: Language) -> str:
    if var.key.startswith("("):
        return var.key[1:-1].rpartition(" in ")[0] or var.key[1:-1]
    return language.symbol(var.spec.title, var.spec.symbol or var.spec.name)
