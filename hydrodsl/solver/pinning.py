"""Solves a plan whose open quantities are pinned, and proves that the answers do not move with them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from hydrodsl.algebra.evaluate import BLEND, RAMP_KEY, Values
from hydrodsl.model.system import Var
from hydrodsl.solver.blocks import is_undefined, satisfied
from hydrodsl.solver.outcome import Outcome
from hydrodsl.solver.plan import Plan
from hydrodsl.solver.sample import scatter
from hydrodsl.solver.search import Branch, DeadEnd, search

Run = Callable[[Mapping[str, float]], list[Branch]]
_UNMOVED = 2e-9
_NEAR = (1.07, 0.93, 1.001)
_FAR = (1e-3, 0.05, 20.0, 1e3)


@dataclass
class Open(Exception):
    """The answers `names` move with the quantities `pins`; with none, a law has nothing to say about them."""

    plan: Plan
    names: list[str]
    pins: list[str]
    partial: Outcome | None = None


def solve_plan(plan: Plan, fixed: Mapping[str, float] | None = None) -> Outcome:
    """`fixed` gives the values of the pins that stand for a formula's symbols."""
    model, selection = plan.model, plan.selection
    checked = [name for given in selection.redundant for name in given.symbols]
    checked += [name for target in model.watched for name in target.needs]
    blocks = plan.blocks_for([*model.needed, *selection.determined, *checked])
    pins = [block.unknowns[0] for block in blocks if block.is_pin and block.unknowns[0] not in (fixed or {})]
    behind = plan.ancestors(model.needed)
    doubted = [name for name in model.needed if name not in selection.determined]
    trusted = plan.point[RAMP_KEY] == BLEND
    firm = (
        selection.determined
        if trusted
        else {name for name in selection.determined if plan.ancestors([name]).isdisjoint(pins)}
    )

    def run(values: Mapping[str, float]) -> list[Branch]:
        return search(plan, blocks, {**values, **(fixed or {})}, firm)

    pinned, branches = _first_that_solves(plan, pins, run, doubted)
    best = branches[0]
    moving = {
        pin: _moved_by(pin, model.variables[pin], pinned, best, run, far=bool(doubted) or not trusted)
        for pin in pins
        if pin in behind or not trusted
    }
    untested = [pin for pin in pins if pin not in moving]
    steady = best.done - best.unfixed - {name for moved in moving.values() if moved is not None for name in moved}
    unproven = [*untested, *(pin for pin, moved in moving.items() if moved is None)]
    determined = {name for name in steady if name in firm or plan.ancestors([name]).isdisjoint(unproven)}
    if still_open := [name for name in model.needed if name not in determined]:
        felt = [pin for pin, moved in moving.items() if moved is None or not moved.isdisjoint(still_open)]
        raise Open(plan, still_open, felt, Outcome(model, plan, blocks, best.values, determined))
    if determined - set(firm) and any(branch.strain for branch in branches):
        branches = search(plan, blocks, {**pinned, **(fixed or {})}, determined)
        best = branches[0]
    for block in blocks:
        for equation in [] if block.is_pin else block.equations:
            if not (satisfied(equation, best.values, model.variables) or is_undefined(equation, best.values)):
                raise DeadEnd(block, best)
    others = [branch.values for branch in branches[1:] if branch.strain <= best.strain]
    return Outcome(model, plan, blocks, best.values, determined, others)


def _pin_values(plan: Plan, pins: list[str]) -> Iterator[dict[str, float]]:
    """Round values first, since a worked solution shows them; then the sample's, which are known to fit together."""
    variables = plan.model.variables
    sampled = {pin: plan.point[pin] if math.isfinite(plan.point[pin]) else variables[pin].spec.typical for pin in pins}
    yield {pin: 0.0 if variables[pin].spec.relative else variables[pin].spec.typical for pin in pins}
    if pins:
        yield sampled
        for attempt in range(4):
            yield {pin: abs(sampled[pin]) * 10 ** ((1 + attempt) * scatter(f"{pin}{attempt}")) for pin in pins}


def _first_that_solves(
    plan: Plan, pins: list[str], run: Run, doubted: list[str]
) -> tuple[dict[str, float], list[Branch]]:
    dead_ends = []
    strained = None
    for values in _pin_values(plan, pins):
        try:
            branches = run(values)
        except DeadEnd as dead_end:
            if plan.ancestors(dead_end.block.unknowns).isdisjoint(pins):
                raise
            dead_ends.append(dead_end)
            continue
        if all(math.isfinite(branches[0].values[name]) for name in plan.model.needed):
            return values, branches
        strained = strained or (values, branches)
    if strained:
        return strained
    if doubted:
        raise Open(plan, doubted, [pin for pin in pins if pin in plan.ancestors(doubted)])
    raise dead_ends[0]


def _moved_by(pin: str, var: Var, pinned: dict[str, float], best: Branch, run: Run, far: bool) -> set[str] | None:
    """The variables that change with this pin; None if no other value of it could be solved."""
    moved: set[str] | None = None
    start = pinned[pin]
    for factor in (*_NEAR, *(_FAR if far else ()), *((-1.0,) if far and var.bounds.low < 0 else ())):
        value = start * factor if start else var.spec.typical * (factor - 1)
        if (factor in _NEAR and moved is not None) or not var.admits(value):
            continue
        try:
            other = run(pinned | {pin: value})[0].values
        except DeadEnd:
            continue
        moved = (moved or set()) | {name for name in best.done if _differs(best.values, other, name)}
    return moved


def _differs(first: Values, second: Values, name: str) -> bool:
    a, b = first[name], second[name]
    return not (a == b or (a != a and b != b) or abs(a - b) <= _UNMOVED * max(abs(a), abs(b)) < math.inf)
