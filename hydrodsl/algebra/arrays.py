"""The evaluator of `evaluate.py`, for NumPy arrays of variants or of like things. Callers silence NumPy's warnings."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from hydrodsl.algebra.evaluate import RAMP, RAMP_KEY, Evaluator, Values, compile_scalar, guarded
from hydrodsl.algebra.tree import Expr, Num, Op, Sym, is_number, is_op, symbols, walk

Array = Any


def slot_key(slot: str) -> str:
    """Where the values of a slot are kept, in the unit that its number was written in."""
    return "$" + slot


def _signed_power(x: Array, exponent: Array) -> Array:
    return x * np.abs(x) if np.ndim(exponent) == 0 and exponent == 2 else np.copysign(np.abs(x) ** exponent, x)


def _snapped(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    return lambda angle: np.where(np.abs(value := function(angle)) < 4e-16 * np.abs(angle), 0.0, value)


_FUNCTIONS: dict[str, Callable[..., Array]] = {
    "/": np.divide, "^": np.power, "neg": np.negative, "pi": lambda: np.pi, "sqrt": np.sqrt, "exp": np.exp,
    "ln": np.log, "log10": np.log10, "sin": _snapped(np.sin), "cos": _snapped(np.cos), "tan": np.tan,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan, "atan2": np.arctan2, "abs": np.abs,
    "sign": lambda x: np.copysign(1.0, x), "signed_power": _signed_power,
    "min": lambda *args: functools.reduce(np.minimum, args), "max": lambda *args: functools.reduce(np.maximum, args),
    "*": lambda *args: functools.reduce(operator.mul, args),
}  # fmt: skip


def compile_array(expr: Expr) -> Evaluator:
    if isinstance(expr, Sym):
        return operator.itemgetter(expr.name)
    if isinstance(expr, Num):
        return _number(expr)
    if expr.op == "integral":
        return _row_by_row(expr)
    if expr.op == "+":
        return _sum(expr)
    args = [compile_array(arg) for arg in expr.args]
    if expr.op == "^" and is_number(expr.args[1], 2):
        return lambda values: np.square(args[0](values))
    if expr.op in ("switch", "on_ramp"):
        return (_switch if expr.op == "switch" else _on_ramp)(*args)
    function = _FUNCTIONS.get(expr.op) or _plugin_function(expr)
    return lambda values: function(*[arg(values) for arg in args])


def _number(number: Num) -> Evaluator:
    if number.slot is None:
        return lambda values: number.value
    key, unit = slot_key(number.slot), number.unit
    return lambda values: number.value if key not in values else unit.to_si(values[key]) if unit else values[key]


def _sum(expr: Op) -> Evaluator:
    first = compile_array(expr.args[0])
    rest = [
        (np.subtract, compile_array(arg.args[0]))
        if isinstance(arg, Op) and is_op(arg, "neg")
        else (np.add, compile_array(arg))
        for arg in expr.args[1:]
    ]

    def total(values: Values) -> Array:
        result = first(values)
        for combine, term in rest:
            result = combine(result, term(values))
        return result

    return total


def _plugin_function(expr: Op) -> Callable[..., Array]:
    assert expr.function is not None
    one_by_one = np.vectorize(guarded(expr.function.evaluate), otypes=[float])
    if not expr.function.arrays:
        return one_by_one
    whole = expr.function.evaluate
    return lambda *args: whole(*args) if any(map(np.ndim, args)) else one_by_one(*args)


def _row_by_row(expr: Op) -> Evaluator:
    scalar, names = compile_scalar(expr), symbols(expr)
    assert not any(isinstance(node, Num) and node.slot for node in walk(expr))
    each = np.vectorize(lambda *row: scalar(dict(zip(names, map(float, row), strict=True))), otypes=[float])
    return lambda values: each(*(values[name] for name in names)) if names else scalar({})


def _switch(value: Evaluator, threshold: Evaluator, below: Evaluator, above: Evaluator) -> Evaluator:
    def switch(values: Values) -> Array:
        share = 1 + (value(values) / threshold(values) - 1) / values.get(RAMP_KEY, RAMP)
        is_above = share >= 1 - 1e-8
        if np.all(is_above):
            return above(values)
        low = below(values)
        if np.all(share <= 0):
            return low
        high = above(values)
        return np.where(is_above, high, np.where(share <= 0, low, low + share * (high - low)))

    return switch


def _on_ramp(value: Evaluator, threshold: Evaluator, rise: Evaluator) -> Evaluator:
    def slope(values: Values) -> Array:
        width, position = values.get(RAMP_KEY, RAMP), value(values) / threshold(values)
        inside = (1 - width < position) & (position < 1)
        return np.where(inside, rise(values) / width, 0.0) if np.any(inside) else 0.0

    return slope
