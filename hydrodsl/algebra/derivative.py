"""Exact derivatives of expressions. Only a plugin's Python function is differenced numerically."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

from hydrodsl.algebra.functions import Function, call, switch
from hydrodsl.algebra.tree import (
    ONE,
    TWO,
    ZERO,
    Expr,
    Num,
    Op,
    Sym,
    add,
    div,
    is_number,
    mul,
    neg,
    power,
    sub,
    substitute,
)  # fmt: skip

_OF_ONE_ARGUMENT: dict[str, Callable[[Expr], Expr]] = {
    "sqrt": lambda x: div(ONE, mul(TWO, call("sqrt", x))),
    "exp": lambda x: call("exp", x),
    "ln": lambda x: div(ONE, x),
    "log10": lambda x: div(ONE, mul(Num(math.log(10)), x)),
    "sin": lambda x: call("cos", x),
    "cos": lambda x: neg(call("sin", x)),
    "tan": lambda x: div(ONE, power(call("cos", x), TWO)),
    "asin": lambda x: div(ONE, call("sqrt", sub(ONE, power(x, TWO)))),
    "acos": lambda x: neg(div(ONE, call("sqrt", sub(ONE, power(x, TWO))))),
    "atan": lambda x: div(ONE, add(ONE, power(x, TWO))),
    "abs": lambda x: call("sign", x),
    "sign": lambda x: ZERO,
}


def derivative(expr: Expr, name: str) -> Expr:
    if not isinstance(expr, Op):
        return ONE if isinstance(expr, Sym) and expr.name == name else ZERO
    args = expr.args
    slopes = [derivative(arg, name) for arg in args]
    if all(is_number(slope, 0) for slope in slopes):
        return ZERO
    if expr.op == "+":
        return add(*slopes)
    if expr.op == "neg":
        return neg(slopes[0])
    if expr.op == "*":
        return add(*(mul(*args[:i], slope, *args[i + 1 :]) for i, slope in enumerate(slopes)))
    if expr.op == "/":
        return sub(div(slopes[0], args[1]), div(mul(args[0], slopes[1]), power(args[1], TWO)))
    if expr.op in ("^", "signed_power"):
        base = args[0] if expr.op == "^" else call("abs", args[0])
        lowered = Num(args[1].value - 1) if isinstance(args[1], Num) and not args[1].slot else sub(args[1], ONE)
        return add(mul(args[1], power(base, lowered), slopes[0]), mul(expr, call("ln", base), slopes[1]))
    if expr.op == "switch":
        along = mul(derivative(div(args[0], args[1]), name), sub(args[3], args[2]))
        return add(
            switch(args[0], args[1], slopes[2], slopes[3]),
            ZERO if is_number(along, 0) else Op("on_ramp", (*args[:2], along)),
        )
    if expr.op == "integral":
        return _leibniz(expr, slopes)
    if expr.op in _OF_ONE_ARGUMENT:
        return mul(_OF_ONE_ARGUMENT[expr.op](args[0]), slopes[0])
    assert expr.function is not None, expr.op
    partials = (_partial(expr.function, index) for index in range(len(args)))
    return add(*(mul(Op(each.name, args, function=each), slope) for each, slope in zip(partials, slopes, strict=True)))


def _leibniz(expr: Op, slopes: list[Expr]) -> Expr:
    body, variable, start, end = expr.args
    assert isinstance(variable, Sym)
    inside = ZERO if is_number(slopes[0], 0) else Op("integral", (slopes[0], variable, start, end))
    at_start, at_end = (substitute(body, {variable.name: limit}) for limit in (start, end))
    return add(inside, mul(at_end, slopes[3]), neg(mul(at_start, slopes[2])))


@cache
def _partial(function: Function, index: int) -> Function:
    def slope(*args: Any) -> Any:
        x = args[index]
        step = 1e-5 * abs(x) + 1e-9 * (x == 0)
        ahead, behind = (function.evaluate(*args[:index], x + shift, *args[index + 1 :]) for shift in (step, -step))
        return (ahead - behind) / (2 * step)

    return replace(function, name=function.name + "'", evaluate=slope, valid=None)
