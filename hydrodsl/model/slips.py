"""Slips that come from writing as on paper, with bare numbers and a course's own letters."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from hydrodsl.algebra.tree import PI, Expr, Num, Op, Sym, walk
from hydrodsl.errors import Notice, Span
from hydrodsl.model.system import Model, Origin, Var
from hydrodsl.model.things import Thing
from hydrodsl.plugin.spec import Variable
from hydrodsl.text import Text
from hydrodsl.units import Dimension, is_unit, read_unit, same, unit

_PER_HALF_TURN = (30, 60, 180)


def converted_twice(expr: Expr, variables: Mapping[str, Var], span: Span | None) -> list[Notice]:
    """`2*pi*N/60` and `a*pi/180` convert an angle that its unit has converted already."""
    for node in walk(expr):
        factors = list(_factors(node))
        angles = [each.name for each in factors if isinstance(each, Sym) and _is_angle(each.name, variables)]
        numbers = [each.value for each in factors if isinstance(each, Num) and not each.written]
        is_all = node is expr and len(numbers) + 2 == len(factors) and numbers == [2]
        if PI in factors and len(angles) == 1 and (is_all or any(each in _PER_HALF_TURN for each in numbers)):
            message = Text("{name} is converted twice: its unit already turns it into radians.", name=angles[0])
            return [Notice("suspect", message, span, Text("Leave out the factor with pi."))]
    return []


def _is_angle(name: str, variables: Mapping[str, Var]) -> bool:
    return name in variables and variables[name].angle == 1


def _factors(expr: Expr) -> Iterator[Expr]:
    if isinstance(expr, Op) and expr.op in ("*", "/"):
        for arg in expr.args:
            yield from _factors(arg)
    else:
        yield expr


def force_for_mass(expr: Expr, wanted: Dimension) -> str | None:
    """A hint for `2 kg/cm2` as a pressure."""
    as_force = expr.written.replace("kg", "kgf") if isinstance(expr, Num) else ""
    fits = "kgf" in as_force and is_unit(as_force) and same(unit(as_force).dimension, wanted)
    return Text("Did you mean {names}?", names=as_force) if fits else None


def suited_to(model: Model, name: str, unnamed: Thing | None) -> dict[str, Variable]:
    """The open quantities that an author's value could be, by its dimension; the nearest to it in size come first."""
    givens = model.of_origin(Origin.GIVEN)
    value = next((each.constant for each in givens if each.subject == name), None)
    if not value or not any(dimension := model.variables[name].dimension):
        return {}
    taken = {each.subject for each in givens} | model.asked
    specs = [
        spec
        for thing in filter(None, (model.working, unnamed))
        for spec in thing.blueprint.variables.values()
        if same(read_unit(spec.unit, model.registry.units)[0].dimension, dimension)
        and thing.fits(spec.when)
        and not (spec.folded or spec.internal or thing.key(spec.name) in taken)
    ]
    specs.sort(key=lambda spec: abs(math.log(abs(value / spec.typical))))
    return {spelling: spec for spec in specs for spelling in (spec.name, *spec.aliases)}
