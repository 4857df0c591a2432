"""Turns an expression into a function of a table of values. It is built of closures, so no text becomes code.

Nothing raises: what has no value is NaN, x/0 is infinite, and a zero factor makes a product zero whatever the others
are, which keeps f·V² defined at rest.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from hydrodsl.algebra.quadrature import integrate
from hydrodsl.algebra.tree import Expr, Num, Op, Sym

Values = dict[str, Any]
Evaluator = Callable[[Values], Any]

# The solver may put another width under this key: wider to lead Newton's method across a jump, or BLEND, which mixes
# both sides everywhere to show all that a law can depend on.
RAMP_KEY = "#ramp"
RAMP = 1e-7
BLEND = -1.0
ROUND_OFF = 2e-15


def evaluate(expr: Expr, values: Values | None = None) -> float:
    return float(compile_scalar(expr)(values or {}))


def compile_scalar(expr: Expr) -> Evaluator:
    if isinstance(expr, Sym):
        name = expr.name
        return lambda values: values[name]
    if isinstance(expr, Num):
        number = expr.value
        return lambda values: number
    args = [compile_scalar(arg) for arg in expr.args]
    if expr.op == "integral":
        return integral_of(expr, *args)
    if build := _OPERATORS.get(expr.op):
        return build(*args)
    assert expr.function is not None, expr.op
    function = guarded(expr.function.evaluate)
    return lambda values: function(*[arg(values) for arg in args])


def guarded(function: Callable[..., Any]) -> Callable[..., float]:
    def safe(*args: float) -> float:
        try:
            return math.nan if any(arg != arg for arg in args) else float(function(*args))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    return safe


def _sum(*args: Evaluator) -> Evaluator:
    def total(values: Values) -> float:
        result = size = 0.0
        for arg in args:
            term = arg(values)
            result += term
            size += abs(term)
        return 0.0 if abs(result) < ROUND_OFF * size else result

    return total


def _product(*args: Evaluator) -> Evaluator:
    def product(values: Values) -> float:
        result = 1.0
        for arg in args:
            factor = arg(values)
            if factor == 0:
                return 0.0
            result *= factor
        return result

    return product


def _quotient(top: Evaluator, bottom: Evaluator) -> Evaluator:
    def quotient(values: Values) -> Any:
        try:
            return top(values) / bottom(values)
        except ZeroDivisionError:
            return top(values) * math.inf

    return quotient


def _power(base: Evaluator, exponent: Evaluator) -> Evaluator:
    def power(values: Values) -> float:
        try:
            return math.pow(base(values), exponent(values))
        except OverflowError:
            return math.inf
        except ValueError:
            return math.inf if base(values) == 0 else math.nan

    return power


def _switch(value: Evaluator, threshold: Evaluator, below: Evaluator, above: Evaluator) -> Evaluator:
    position = _quotient(value, threshold)

    def switch(values: Values) -> Any:
        width = values.get(RAMP_KEY, RAMP)
        if width == BLEND:
            sides = [side for side in (below(values), above(values)) if side == side]
            return sum(sides) / len(sides) if sides else math.nan
        share = 1 + (position(values) - 1) / width
        if share >= 1 - 1e-8:
            return above(values)
        return below(values) if share <= 0 else (1 - share) * below(values) + share * above(values)

    return switch


def _on_ramp(value: Evaluator, threshold: Evaluator, rise: Evaluator) -> Evaluator:
    """The part of a switch's slope that is due to its ramp."""
    position = _quotient(value, threshold)

    def slope(values: Values) -> Any:
        width = values.get(RAMP_KEY, RAMP)
        return rise(values) / width if 1 - width < position(values) < 1 else 0.0

    return slope


def integral_of(expr: Op, body: Evaluator, _variable: Evaluator, start: Evaluator, end: Evaluator) -> Evaluator:
    variable = expr.args[1]
    assert isinstance(variable, Sym)

    def integral(values: Values) -> float:
        def integrand(x: float) -> Any:
            values[variable.name] = x
            return body(values)

        try:
            return integrate(integrand, start(values), end(values))
        finally:
            values.pop(variable.name, None)

    return integral


_OPERATORS: dict[str, Callable[..., Evaluator]] = {
    "+": _sum,
    "*": _product,
    "/": _quotient,
    "^": _power,
    "neg": lambda arg: lambda values: -arg(values),
    "pi": lambda: lambda values: math.pi,
    "switch": _switch,
    "on_ramp": _on_ramp,
}
