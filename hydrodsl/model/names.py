"""Looks up the names in an author's expressions, and writes out the author's functions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from hydrodsl import limits
from hydrodsl.algebra.derivative import derivative
from hydrodsl.algebra.rearrange import join_signed_powers
from hydrodsl.algebra.tree import Expr, Num, Op, Sym, substitute, symbols, walk, with_args
from hydrodsl.errors import HydroError, Span
from hydrodsl.model.calls import bind, called_name, check_count, fresh_symbol, integral_parts
from hydrodsl.model.scene import Scene, Statement
from hydrodsl.model.things import Thing
from hydrodsl.plugin.blueprint import allowed_words
from hydrodsl.plugin.spec import Variable
from hydrodsl.syntax.lexer import too_deep
from hydrodsl.text import Text, closest, did_you_mean, one_of


class Skip(Exception):
    """The item names a thing whose declaration has already been reported as faulty."""


class Inapplicable(HydroError):
    """The thing has this quantity only under other options. `chosen` says that the author set them."""

    chosen = False


@dataclass
class Definition:
    parameters: tuple[str, ...]
    body: Expr
    span: Span | None


class Names:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.registry = scene.registry
        self.own: dict[str, Span | None] = {}
        self.functions: dict[str, Definition] = {}
        self._expanding: list[str] = []
        self._budget = 0

    def take_definitions(self, statements: list[Statement]) -> list[Statement]:
        """Keeps functions' definitions, and returns the rest. `u(R) = 0` is an equation if another line defines u."""
        found: dict[str, list[tuple[Statement, Definition]]] = {}
        for statement in statements:
            item, name = statement.item, called_name(statement.item.left)
            if name and "'" not in name and name not in self.registry.reserved_functions and item.relation == "=":
                assert isinstance(item.left, Op)
                parameters = tuple(arg.name for arg in item.left.args if isinstance(arg, Sym) and "." not in arg.name)
                if len(set(parameters)) == len(item.left.args) and name not in ("integral", "log"):
                    found.setdefault(name, []).append((statement, Definition(parameters, item.right, item.span)))
        taken = set()
        for name, choices in found.items():
            statement, self.functions[name] = max(
                choices, key=lambda choice: bool(set(choice[1].parameters) & set(symbols(choice[1].body)))
            )
            taken.add(id(statement))
        return [statement for statement in statements if id(statement) not in taken]

    def resolve(self, expr: Expr, owner: Thing | None = None) -> Expr:
        """`owner` is the thing whose quantities come first, on the left side of its own items."""
        self._budget, self._expanding = limits.EXPANDED_NODES + 20 * sum(1 for _ in walk(expr)), []
        if owner and isinstance(expr, Sym) and "." not in expr.name:
            return Sym(self.quantity(owner, expr.name, expr.span), expr.span)
        resolved = self._resolve(expr, owner)
        if _depth(resolved) > 2 * limits.NESTING:
            raise too_deep(expr.span)
        return join_signed_powers(resolved)

    def _resolve(self, expr: Expr, owner: Thing | None) -> Expr:
        self._spend(1, expr.span)
        if isinstance(expr, Sym):
            return expr if "#" in expr.name else Sym(self.key(expr, owner), expr.span)
        if isinstance(expr, Num):
            return expr
        name = called_name(expr)
        if name == "integral":
            return Op(name, tuple(self._resolve(part, owner) for part in integral_parts(expr)), expr.span)
        args = tuple(self._resolve(arg, owner) for arg in expr.args)
        if name is None:
            return Op("*", args, expr.span) if expr.op == "unit" else with_args(expr, args)
        if name.rstrip("'") in self.functions:
            return self._expand(name, args, expr.span)
        return bind(name, args, expr.span, self.registry.functions)

    def _spend(self, nodes: int, span: Span | None) -> None:
        self._budget -= nodes
        if self._budget < 0:
            message = Text("Written out, these functions have more than {count} terms.", count=limits.EXPANDED_NODES)
            raise HydroError("limit", message, span)

    def _expand(self, called: str, args: tuple[Expr, ...], span: Span | None) -> Expr:
        name = called.rstrip("'")
        definition = self.functions[name]
        if name in self._expanding:
            message = Text("The function {name} is defined in terms of itself.", name=name)
            raise HydroError("limit", message, definition.span, Text("Write it out without calling {name}.", name=name))
        check_count(name, len(args), len(definition.parameters), span)
        if called != name and len(args) > 1:
            raise HydroError("syntax", Text("Only a function of one value has a derivative."), span)
        if len(self._expanding) + _depth(definition.body) > limits.NESTING or len(called) - len(name) > 8:
            raise too_deep(span)
        bound = [fresh_symbol(parameter) for parameter in definition.parameters]
        self._expanding.append(name)
        body = self._resolve(substitute(definition.body, dict(zip(definition.parameters, bound, strict=True))), None)
        self._expanding.pop()
        for _ in range(len(called) - len(name)):
            body = self._bounded(derivative(body, bound[0].name), span)
        body = self._bounded(
            substitute(body, {symbol.name: arg for symbol, arg in zip(bound, args, strict=True)}), span
        )
        return Op(body.op, body.args, span, body.function) if isinstance(body, Op) else body

    def _bounded(self, expr: Expr, span: Span | None) -> Expr:
        for _ in walk(expr):
            self._spend(1, span)
        if _depth(expr) > 2 * limits.NESTING:
            raise too_deep(span)
        return expr

    def key(self, word: Sym, owner: Thing | None = None) -> str:
        prefix, dot, name = word.name.rpartition(".")
        if dot:
            if prefix in self.scene.failed and prefix not in self.scene.named:
                raise Skip
            thing = self.scene.thing_named(word)
            holders = [thing, *filter(None, [thing.medium])]
            knowing = [each for each in holders if name in each.blueprint.names]
            knowing = knowing or [each for each in holders if name in each.blueprint.own_names]
            return self.quantity(knowing[0] if knowing else thing, name, word.span)
        if owner and name in owner.blueprint.names:
            return self.quantity(owner, name, word.span)
        if constant := self.registry.constants.get(name):
            return constant.name
        for holder in filter(None, (self.scene.working, self.scene.unnamed)):
            main = holder.blueprint.names.get(name)
            variable = holder.blueprint.variables.get(main or "")
            if main and not holder.hides(main) and (variable is None or holder.fits(variable.when)):
                return self.quantity(holder, name, word.span)
        if name in self.functions:
            message = Text("{name} is a function, and needs a value in brackets.", name=name)
            raise HydroError("syntax", message, word.span)
        self.own.setdefault(name, word.span)
        return name

    def quantity(self, thing: Thing, name: str, span: Span | None) -> str:
        blueprint = thing.blueprint
        main = blueprint.own_names.get(name)
        if main in blueprint.options:
            message = Text("{name} is a choice of a word, and cannot be computed with.", name=name)
            raise HydroError("syntax", message, span)
        if main is None:
            message = Text("A {kind} has no quantity {name}.", kind=Text(blueprint.name), name=name)
            raise HydroError("unknown-name", message, span, self._hint(thing, name))
        variable = blueprint.variables[main]
        if not thing.fits(variable.when):
            error = Inapplicable(
                "unknown-name",
                Text("{name} has no meaning for this {kind}.", name=name, kind=Text(blueprint.name)),
                span,
            )
            error.hint = option_hint(thing, variable)
            error.chosen = all(key in thing.options for key in variable.when)
            raise error
        thing.mentioned.add(main)
        return thing.key(main)

    def _hint(self, thing: Thing, name: str) -> str | None:
        medium = self.registry.medium
        if medium and name in medium.own_names:
            if own := [each for each in thing.blueprint.variables if each.startswith(f"{medium.own_names[name]}_")]:
                return Text("Did you mean {names}?", names=one_of(own))
            options = thing.blueprint.options.values()
            if other := next((each.name for each in options if each.refers_to == medium.name != each.name), None):
                return Text(
                    "{name} belongs to a {kind}. Declare a second one, and write {option} = its name.",
                    name=name, kind=Text(medium.name), option=Text(other),
                )  # fmt: skip
            return Text(
                "{name} belongs to the {kind}: give it on a line of its own.", name=name, kind=Text(medium.name)
            )
        if name in self.registry.constants:
            return Text(
                "{name} is a constant: give it on a line of its own, indented no deeper than the thing.", name=name
            )
        return (
            did_you_mean(name, thing.blueprint.names)
            or did_you_mean(name, thing.blueprint.own_names)
            or Text(
                "The command hydrodsl kinds {kind} lists its quantities. One of your own goes on an outer line.",
                kind=Text(thing.blueprint.name),
            )
        )

    def suggestion(self, name: str, fitting: Mapping[str, Variable] | None = None) -> str | None:
        """What an author's name that leads nowhere may have been meant as.

        `fitting` holds the quantities that its value would suit, under their bare names, the likeliest first.
        """
        if hint := self.registry.resting_hint(name):
            return hint
        unnamed = self.scene.unnamed
        if (
            unnamed
            and not unnamed.hides(name)
            and (variable := unnamed.blueprint.variables.get(unnamed.blueprint.names.get(name, "")))
        ):
            return option_hint(unnamed, variable)
        owners = [
            thing.key(name)
            for thing in self.scene.things
            if thing.name.isidentifier() and name in thing.blueprint.own_names
        ]
        owners += [
            holder.blueprint.own_names[name]
            for holder in filter(None, (self.scene.working, unnamed))
            if not holder.name and name not in holder.blueprint.names and name in holder.blueprint.own_names
        ]
        if owners:
            return Text("Did you mean {names}?", names=one_of(owners[:4]))
        if fitting and ((meant := _likeliest(name, fitting)) or len(name) == 1):
            return Text("Did you mean {names}?", names=one_of(meant)) if meant else None
        bare = [known for holder in (self.scene.working, unnamed) if holder for known in holder.blueprint.names]
        return did_you_mean(name, [*bare, *self.registry.constants, *self.own])


def _likeliest(name: str, fitting: Mapping[str, Variable]) -> list[str]:
    """By its symbol, by its spelling, or as the only one of about that size."""
    first, *others = dict.fromkeys(fitting.values())
    by_size = [first.name] if all(not 0.2 < each.typical / first.typical < 5 for each in others) else []
    return [each.name for each in (first, *others) if each.symbol == name] or closest(name, fitting) or by_size


def option_hint(thing: Thing, variable: Variable) -> str:
    choices = [
        Text("{name} = {value}", name=Text(key), value=Text(str(word)))
        for key, wanted in variable.when.items()
        if not thing.fits({key: wanted})
        for word in allowed_words(wanted)
    ]
    return Text("{name} goes with {choices}.", name=variable.name, choices=one_of(choices))


def _depth(expr: Expr) -> int:
    depth, level = 0, [expr]
    while level:
        depth += 1
        level = [*{id(arg): arg for node in level if isinstance(node, Op) for arg in node.args}.values()]
    return depth
