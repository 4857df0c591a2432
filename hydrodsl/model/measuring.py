"""Gives the author's equations their units: picks readings, converts heads and gauge pressures, checks dimensions."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from hydrodsl.algebra.dimensions import Dimensions, Mismatch, angle_power
from hydrodsl.algebra.evaluate import evaluate
from hydrodsl.algebra.rearrange import times
from hydrodsl.algebra.tree import PI, Expr, Num, Op, Sym, add, sub, symbols, transform, walk
from hydrodsl.errors import Faults, HydroError, Notice, Span
from hydrodsl.model.laws import Absent, Binder
from hydrodsl.model.literals import check_numbers, measured, readings
from hydrodsl.model.slips import converted_twice, force_for_mass
from hydrodsl.model.system import Model, Var
from hydrodsl.model.things import Thing
from hydrodsl.text import Text, one_of
from hydrodsl.units import NUMBER, Dimension, coherent_unit, describe, is_named, pretty, same, unit


@dataclass(eq=False)
class Claim:
    """An item of the author's with its names looked up. Measuring replaces its sides."""

    left: Expr
    relation: str
    right: Expr
    span: Span | None
    thing: Thing | None = None
    shared: bool = False
    overrides: bool = False
    converted: bool = False

    @property
    def subject(self) -> str | None:
        return self.left.name if isinstance(self.left, Sym) else None


class Measurer:
    def __init__(self, model: Model, claims: list[Claim], faults: Faults) -> None:
        self.model = model
        self.variables = model.variables
        self.faults = faults
        self.claims = sorted(claims, key=lambda claim: (bool(symbols(claim.right)), claim.span or Span(0, 0, 0)))
        self.plain_numbers = {
            claim.subject: evaluate(claim.right)
            for claim in claims
            if claim.subject and claim.relation == "=" and _is_plain_number(claim.right)
        }
        known = {key: var.dimension for key, var in self.variables.items() if not var.own}
        self.dimensions = Dimensions(known, self.plain_numbers)
        self.atmosphere = next((key for key, var in self.variables.items() if var.datum == "atmosphere"), None)

    def measure(self, wanted: Iterable[tuple[Expr, Dimension]]) -> None:
        """`wanted` holds the units asked for, which settle what the equations leave open."""
        undecided = []
        for claim in self.claims:
            with self.faults.collecting(claim.span):
                undecided += [] if self._fit(claim, only_if_certain=True) else [claim]
        for expr, dimension in wanted:
            if self.dimensions.of(expr) is None:
                self.dimensions.require(expr, dimension)
        for claim in undecided:
            with self.faults.collecting(claim.span):
                self._fit(claim, only_if_certain=False)
        if self.faults.found:
            return
        self._describe_own_variables()
        for claim in self.claims:
            with self.faults.collecting(claim.span):
                self._check_angles(claim)
                self.model.warnings += converted_twice(claim.right, self.variables, claim.span)
                self._align_datums(claim)
                var = self.variables.get(claim.subject or "")
                if (
                    var
                    and var.own
                    and not is_named(var.dimension)
                    and symbols(claim.right)
                    and (hint := self.name_read_as_unit(claim))
                ):
                    message = Text("{name} comes out as {found}.", name=var.key, found=describe(var.dimension))
                    self.model.warnings.append(Notice("suspect", message, claim.span, hint))

    def _fit(self, claim: Claim, only_if_certain: bool) -> bool:
        var = self.variables.get(claim.subject or "")
        right = claim.right
        if var and var.spec.bare_unit and isinstance(right, Num) and not right.written:
            right = measured(right, unit(var.spec.bare_unit))
        sides = [self.read(claim.left), self.read(right, turns=bool(var and var.angle))]
        options = list(itertools.product(*sides))
        fitting: list[tuple[Expr, Expr, bool, Dimensions]] = []
        first_fault: Mismatch | None = None
        for left, right in options:
            trial = self.dimensions.copy() if len(options) > 1 else self.dimensions
            try:
                factor = self._balance(trial, left, right)
                fitting.append((left, times(factor, right) if factor else right, factor is not None, trial))
            except Mismatch as mismatch:
                first_fault = first_fault or mismatch
        if not fitting:
            assert first_fault is not None
            raise self.explained(first_fault, claim)
        if len(fitting) > 1 and only_if_certain:
            return False
        claim.left, claim.right, claim.converted, self.dimensions = min(fitting, key=lambda fit: fit[2])
        return True

    def read(self, expr: Expr, turns: bool = False) -> list[Expr]:
        try:
            found = readings(expr, self.model.registry.units, turns)
        except HydroError as error:
            name = getattr(error.message, "arguments", {}).get("name", "")
            written = self.model.document.text_at(error.span)
            if error.code == "unknown-unit" and any(map(self._is_a_name, re.findall(r"[*/]([^\W\d][\w.]*)", written))):
                error.hint = Text("A unit runs up to the first space. Put spaces around the sign that follows it.")
            elif error.code == "unknown-unit" and (name == "pi" or self._is_a_name(name)):
                error.hint = _product_hint(name)
            raise
        check_numbers(found[0])
        for node in walk(expr):
            names = re.split(r"[* ]+", re.sub(r"\^\d", "", node.written)) if isinstance(node, Num) else []
            if len(names) > 1 and isinstance(node, Num) and all(name in self.variables for name in names):
                message = Text(
                    "{text} names quantities of the problem, but stands where a unit does.", text=node.written
                )
                raise HydroError("dimension", message, node.span, _product_hint(node.written))
        return found

    def _is_a_name(self, name: str) -> bool:
        things = self.model.things
        bare = (thing for thing in things if not thing.name or thing.role == "medium")
        return (
            name in self.variables
            or any(thing.name == name for thing in things)
            or any(thing.has(name) for thing in bare)
        )

    def _balance(self, dimensions: Dimensions, left: Expr, right: Expr) -> Expr | None:
        """The factor that `right` needs, if any."""
        try:
            dimensions.equate(left, right)
        except Mismatch as mismatch:
            whole = mismatch.parent is None and isinstance(left, Sym)
            factor = self.factor(self.variables[left.name], mismatch.found) if whole and isinstance(left, Sym) else None
            if factor is None:
                raise
            return factor
        return None

    def factor(self, var: Var, dimension: Dimension) -> Expr | None:
        """What turns a value of `dimension` into one of `var`: ρ·g from a head to a pressure."""
        text = next((text for other, text in var.spec.also_in.items() if same(unit(other).dimension, dimension)), None)
        try:
            return Binder(self.model.registry, var.thing).expression(text) if text else None
        except Absent:
            return None

    def _describe_own_variables(self) -> None:
        for var in self.variables.values():
            if var.own:
                dimension = self.dimensions.of(Sym(var.key))
                var.dimension, var.dimension_known = dimension or NUMBER, dimension is not None
        for claim in self.claims:
            if claim.relation == "=" and isinstance(claim.left, Sym) and isinstance(claim.right, Sym):
                known, alias = sorted(
                    (self.variables[each.name] for each in (claim.left, claim.right)), key=lambda var: var.own
                )
                if alias.own and not known.own:  # as k in `eps = k`: a search for it starts at the right size
                    alias.spec = replace(alias.spec, typical=known.spec.typical)
        for _ in range(2):
            angles = {key: var.angle for key, var in self.variables.items() if var.angle}
            for claim in self.claims:
                for side, other in ((claim.left, claim.right), (claim.right, claim.left)):
                    if isinstance(side, Sym) and (var := self.variables[side.name]).own and not var.angle:
                        power = angle_power(other, angles)
                        var.angle = float(power == 1 and not any(var.dimension[:2]))
                    for name in _bare_angles(side):
                        if name in self.variables and self.variables[name].own and name not in self.plain_numbers:
                            self.variables[name].angle = 1.0

    def _check_angles(self, claim: Claim) -> None:
        for side in (claim.left, claim.right):
            self.check_arguments(side)
        var = self.variables.get(claim.subject or "")
        if var and not var.own and var.dimension == NUMBER:
            if var.angle:
                self._need_angle_unit(claim.right)
            elif isinstance(claim.right, Num) and claim.right.unit and claim.right.unit.angle:
                message = Text("{name} is a plain number, not an angle.", name=var.key)
                raise HydroError("dimension", message, claim.right.span)

    def check_arguments(self, expr: Expr) -> None:
        for node in walk(expr):
            if isinstance(node, Op) and node.function and node.function.takes in (("rad",), ("deg",)):
                self._need_angle_unit(node.args[0])

    def _need_angle_unit(self, expr: Expr) -> None:
        names = symbols(expr)
        plain = all(name in self.plain_numbers and self.variables[name].own for name in names)
        if plain and _has_no_unit(expr) and evaluate(expr, dict(self.plain_numbers)) != 0:
            text = self.model.document.text_at(expr.span)
            hint = Text("Write {value}° or {value} rad.", value=text) if not names else None
            raise HydroError("dimension", Text("The angle {value} needs a unit.", value=text), expr.span, hint)

    def datum_of(self, expr: Expr) -> str | None:
        if isinstance(expr, Num):
            return expr.unit.datum if expr.unit else None
        datum = self.variables[expr.name].datum if isinstance(expr, Sym) and expr.name in self.variables else None
        return "absolute" if datum == "atmosphere" else datum

    def shifted(self, expr: Expr, start: str | None, end: str | None) -> Expr:
        if start == end or not (start and end and self.atmosphere):
            return expr
        return (add if end == "absolute" else sub)(expr, Sym(self.atmosphere))

    def _align_datums(self, claim: Claim) -> None:
        """A tagged pressure converts to the datum of the quantities beside it; the author's own keeps its tag."""
        leaves = [node for side in (claim.left, claim.right) for node in walk(side) if self.datum_of(node)]
        is_between_names = isinstance(claim.left, Sym) and isinstance(claim.right, Sym)
        if not leaves or (self.atmosphere in symbols(claim.left, claim.right) and not is_between_names):
            return

        def is_fixed(node: Expr) -> bool:
            return isinstance(node, Sym) and (not self.variables[node.name].own or node is claim.left)

        fixed = {self.datum_of(node) for node in leaves if is_fixed(node)}
        tags = {self.datum_of(node) for node in leaves if not is_fixed(node)}
        if len(fixed) > 1 and is_between_names:
            message = Text("This sets a gauge pressure against an absolute one.")
            hint = Text("p is gauge, so 0 in the open air, and p_abs absolute.")
            self.model.warnings.append(Notice("suspect", message, claim.span, hint))
        wanted = next(iter(fixed)) if len(fixed) == 1 else "gauge" if len(tags) > 1 else None
        if tags - {wanted} and wanted:
            claim.left, claim.right = (
                transform(
                    side, lambda node: node if is_fixed(node) else self.shifted(node, self.datum_of(node), wanted)
                )
                for side in (claim.left, claim.right)
            )
            claim.converted = True
        var = self.variables.get(claim.subject or "")
        if var and var.own and not isinstance(claim.right, Op):
            var.datum = var.datum or self.datum_of(claim.right)

    def explained(self, mismatch: Mismatch, claim: Claim) -> HydroError:
        quote = self.model.document.text_at
        part, parent = mismatch.expr, mismatch.parent
        text, span = quote(part.span) or quote(claim.span), part.span or claim.span
        wanted, found = describe(mismatch.wanted), describe(mismatch.found)
        hint = self.name_read_as_unit(claim)
        if parent is not None:
            message = Text("{text} is {found}, where {wanted} is needed.", text=text, found=found, wanted=wanted)
        elif _is_plain_number(part):
            message = Text(
                "{name} is {wanted}, but {text} has no unit.", name=quote(claim.left.span), wanted=wanted, text=text
            )
            hint = Text("Add one, as in {text} {unit}.", text=text, unit=pretty(coherent_unit(mismatch.wanted).text))
        else:
            name = quote(claim.left.span)
            message = Text(
                "{name} is {wanted}, but {text} is {found}.", name=name, wanted=wanted, text=text, found=found
            )
            hint = hint or force_for_mass(part, mismatch.wanted) or self._sibling(claim, mismatch.found)
        return HydroError("dimension", message, span, hint)

    def name_read_as_unit(self, claim: Claim) -> str | None:
        for node in itertools.chain(walk(claim.left), walk(claim.right)):
            if isinstance(node, Num) and node.written and (node is not claim.right or re.search(r"[* ]", node.written)):
                first = re.findall(r"\w+|$", node.written)[0]
                if self._is_a_name(first) and first != "m":
                    return _product_hint(node.written)
        return None

    def _sibling(self, claim: Claim, dimension: Dimension) -> str | None:
        var = self.variables.get(claim.subject or "")
        if var is None or var.thing is None or dimension == NUMBER:
            return None
        alike = [
            other.spec.name
            for other in self.variables.values()
            if other.thing is var.thing and other.dimension == dimension and not other.spec.folded
        ]
        return Text("Did you mean {names}?", names=one_of(alike)) if 0 < len(alike) <= 3 else None


def _product_hint(written: str) -> str:
    return Text("After a number, {text} is read as a unit. For a product, write * in front of it.", text=written)


def _has_no_unit(expr: Expr) -> bool:
    for node in walk(expr):
        if isinstance(node, Num) and node.written:
            return False
        if isinstance(node, Op) and (node == PI or (node.function and node.function.gives == "rad")):
            return False
    return True


def _is_plain_number(expr: Expr) -> bool:
    return not symbols(expr) and _has_no_unit(expr)


def _bare_angles(expr: Expr) -> list[str]:
    calls = (node for node in walk(expr) if isinstance(node, Op) and node.op in ("sin", "cos", "tan"))
    return [call.args[0].name for call in calls if isinstance(call.args[0], Sym)]
