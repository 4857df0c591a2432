"""Reads the units of an expression's numbers. Some have two readings, between which the dimensions decide."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping

from hydrodsl import limits
from hydrodsl.algebra.evaluate import evaluate
from hydrodsl.algebra.tree import Expr, Num, Op, is_op, literal, symbols, walk, with_args
from hydrodsl.errors import HydroError
from hydrodsl.text import Text
from hydrodsl.units import Unit, read_unit

_MOST_READINGS = 32


def measured(number: Num, unit: Unit) -> Num:
    """`number`, whose value is as typed, in SI."""
    return Num(unit.to_si(number.value), number.written or unit.text, number.span, unit, number.slot)


def readings(expr: Expr, units: Mapping[str, str] | None = None, turns: bool = False) -> list[Expr]:
    """The expression with its numbers in SI, in each way that it can be read. With `turns`, Hz counts turns."""
    number = literal(expr)
    if number is not None and number.written and not number.unit:
        try:
            found = read_unit(number.written, units)
        except HydroError as error:
            if number.span:
                error.span = number.span._replace(column=max(number.span.end_column - len(number.written), 1))
            raise
        # The sign belongs inside only where the unit has an origin of its own: −10 °C, −20 kPa gauge.
        if isinstance(expr, Num) or found[0].offset or found[0].datum:
            return [measured(number, unit.as_turns() if turns and unit.counts_cycles else unit) for unit in found]
    if not isinstance(expr, Op):
        return [expr]
    choices = itertools.product(*(readings(arg, units, turns) for arg in expr.args))
    built: list[Expr] = [with_args(expr, args) for args in itertools.islice(choices, _MOST_READINGS)]
    return built + _as_fraction(expr, units)


def _as_fraction(expr: Op, units: Mapping[str, str] | None) -> list[Expr]:
    """`3/4 in` is three quarters of an inch where 3/(4 in) does not fit."""
    if expr.op != "/":
        return []
    top, bottom = map(literal, expr.args)
    if top and bottom and not top.written and bottom.written and bottom.value and not bottom.unit:
        return readings(Num(top.value / bottom.value, bottom.written, expr.span), units)
    return []


def check_numbers(expr: Expr) -> None:
    """Refuses arithmetic on numbers alone that has no value, or one too large to hold."""
    for node in reversed(list(walk(expr))):
        if not isinstance(node, Op):
            continue
        if node.op == "^" and _is_constant(node.args[1]) and abs(evaluate(node.args[1])) > limits.EXPONENT:
            raise HydroError("limit", Text("An exponent may not exceed {limit}.", limit=limits.EXPONENT), node.span)
        if _is_constant(node) and not math.isfinite(value := evaluate(node)):
            if math.isinf(value) and not (node.op == "/" and evaluate(node.args[1]) == 0):
                raise HydroError("limit", Text("This value is too large to compute with."), node.span)
            hint = Text("Look for a division by zero, or a root or logarithm of a negative number.")
            raise HydroError("out-of-range", Text("This expression has no value."), node.span, hint)
        if node.op == "+":
            _check_temperatures(node)


def _is_constant(expr: Expr) -> bool:
    return not symbols(expr)


def _check_temperatures(total: Op) -> None:
    added = [term for term in total.args if not is_op(term, "neg")]
    on_a_scale = [term for term in added if isinstance(term, Num) and term.unit and term.unit.offset and term.value > 0]
    if len(added) > 1 and on_a_scale and len(on_a_scale) < len(added):
        message = Text("A temperature in °C or °F is a point on a scale, and cannot be added to another.")
        raise HydroError("dimension", message, on_a_scale[0].span, Text("Write a difference in K or °R."))
