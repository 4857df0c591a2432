"""Sorts a network's things into families that are declared alike, and bare items by the thing they are about."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hydrodsl.algebra.arrays import Array
from hydrodsl.algebra.tree import Num, Sym, literal, symbols
from hydrodsl.errors import Span
from hydrodsl.model.scene import find_kind
from hydrodsl.plugin.blueprint import Blueprint
from hydrodsl.plugin.registry import Registry
from hydrodsl.syntax.parser import parse_copy
from hydrodsl.syntax.tree import Copy, Declaration, Document, Item, Request


class Irregular(Exception):
    """The problem is more than a network of independent things, so the general solver must take it."""


@dataclass(eq=False)
class Family:
    """Each member is a node, or a link with its attachments. `index` places them among the nodes or the links."""

    blueprint: Blueprint
    members: list[list[Copy]]
    index: Array
    items: list[Item] = field(default_factory=list)

    def part(self, chosen: Array) -> Family:
        if chosen.all():
            return self
        return replace(self, members=[self.members[row] for row in np.flatnonzero(chosen)], index=self.index[chosen])


class Layout:
    def __init__(self, document: Document, registry: Registry, requests: Sequence[Request]) -> None:
        self.document, self.registry = document, registry
        self.parsed: dict[int, Declaration] = {}
        self.shapes: dict[int, tuple[Blueprint, Hashable, list[int]]] = {}
        self.media: list[Declaration] = []
        self.shared = [each for each in document.declarations if each.every]
        entries = self._entries()
        self.by_name = {entry.name: entry for entry in entries}
        if len(self.by_name) < len(entries) or document.use:
            raise Irregular
        by_role: dict[str, list[Copy]] = {"node": [], "link": [], "attachment": []}
        for entry in entries:
            by_role[self.shapes[entry.original][0].kind.role].append(entry)
        self.links = by_role["link"]
        self.nodes = by_role["node"] + self._implied_nodes()
        place = {node.name: index for index, node in enumerate(self.nodes)}
        self.attached: dict[str, list[Copy]] = {}
        for entry in by_role["attachment"]:
            self.attached.setdefault(entry.host, []).append(entry)
        try:
            self.starts = np.array([place[link.start] for link in self.links])
            self.ends = np.array([place[link.end] for link in self.links])
        except KeyError:
            raise Irregular from None
        if (self.starts == self.ends).any() or not {link.name for link in self.links} >= set(self.attached):
            raise Irregular
        self.common: list[Item] = []
        self.crossing: list[Item] = []
        self.own_items: dict[str, list[Item]] = {}
        self._sort_items()
        self.asked: dict[str, dict[tuple[str, str | None], Request]] = {}
        for request in requests:
            for name in symbols(request.expr):
                self.ask(name, request if isinstance(request.expr, Sym) else None)

    def _entries(self) -> list[Copy]:
        entries = list(self.document.copies)
        for declaration in (each for each in self.document.declarations if not each.every):
            blueprint, line = find_kind(self.registry, declaration.kind), declaration.span.line
            role = blueprint.kind.role
            if role == "medium":
                self.media.append(declaration)
                continue
            well_formed = (role, bool(declaration.ends), bool(declaration.host))
            if well_formed not in (("node", False, False), ("link", True, False), ("attachment", False, True)):
                raise Irregular
            start, end = (each.name for each in declaration.ends) if declaration.ends else ("", "")
            name = declaration.name.name if declaration.name else f"{start}→{end}({line})" if start else f"[{line}]"
            self.parsed[line] = replace(declaration, name=declaration.name or Sym(name))
            self.shapes[line] = self._shape(blueprint, declaration)
            numbers = [number.value for item in declaration.items if (number := plain_number(item))]
            entries.append(
                Copy(name, start, end, declaration.host.name if declaration.host else "", numbers, line, line)
            )
        patterns = [self.parsed.get(line) for line in {copy.original for copy in self.document.copies}]
        if not all(
            each and all(item.span and item.span.line == each.span.line for item in each.items) for each in patterns
        ):
            return self._with_copies_parsed()
        return sorted(entries, key=lambda entry: entry.line)

    def _with_copies_parsed(self) -> list[Copy]:
        """The first of a shape turned out to go on over more lines, so it is no pattern for the others."""
        parsed = [parse_copy(self.document, copy) for copy in self.document.copies]
        self.document = replace(self.document, declarations=self.document.declarations + parsed, copies=[])
        self.media.clear()
        return self._entries()

    def _shape(self, blueprint: Blueprint, declaration: Declaration) -> tuple[Blueprint, Hashable, list[int]]:
        """Also the places of numbers that are option words, such as a schedule."""
        parts: list[Hashable] = []
        words, count = [], 0
        for item in declaration.items:
            option = blueprint.options.get(blueprint.names.get(getattr(item.left, "name", ""), ""))
            if option and option.refers_to and len(self.media) > 1:
                raise Irregular
            number = plain_number(item)
            words += [count] if option and number else []
            count += bool(number)
            parts.append((item.left, item.relation, number.written if number else item.right))
        return blueprint, (blueprint.name, *parts), words

    def _implied_nodes(self) -> list[Copy]:
        links = Counter(end for link in self.links for end in (link.start, link.end) if end not in self.by_name)
        for key, implied in ((-1, "single"), (-2, "shared")):
            blueprint = next((each for each in self.registry.blueprints() if each.kind.implied == implied), None)
            if blueprint is None or any(each.name and each.name.name in links for each in self.media):
                raise Irregular
            self.shapes[key] = (blueprint, (blueprint.name,), [])
        nodes = [Copy(name, "", "", "", (), 0, -min(count, 2)) for name, count in links.items()]
        self.by_name.update({node.name: node for node in nodes})
        return nodes

    def owner(self, name: str) -> str | None:
        """The node or link that a name such as `valve.K` is part of."""
        entry = self.by_name.get(name.partition(".")[0]) if "." in name else None
        return entry and (entry.host or entry.name)

    def _owners(self, item: Item) -> set[str]:
        return {owner for name in symbols(item.left, item.right) if (owner := self.owner(name))}

    def _sort_items(self) -> None:
        for item in self.document.items:
            owners = self._owners(item)
            defines_own = isinstance(item.left, Sym) and "." not in item.left.name and item.relation == "="
            if not owners:
                self.common.append(item)
            elif len(owners) == 1 and not defines_own:
                self.own_items.setdefault(owners.pop(), []).append(item)
            else:
                self.crossing.append(item)
        for declaration in [*self.parsed.values(), *self.media, *self.shared]:
            own = self.owner(f"{declaration.name.name}.") if declaration.name else None
            for item in declaration.items:
                if (owners := self._owners(item)) and owners != {own}:
                    raise Irregular
                if owners and own:
                    self.own_items.setdefault(own, [])

    def ask(self, name: str, request: Request | None = None) -> None:
        if self.owner(name):
            thing, _, variable = name.partition(".")
            request = request or Request(Sym(name), name, Span(0, 0, 0))
            self.asked.setdefault(thing, {}).setdefault((variable, request.unit), request)

    def families(self, entries: list[Copy]) -> list[Family]:
        shape_ids = {shape: index for index, (_, shape, _) in enumerate(self.shapes.values())}
        ids = {line: shape_ids[shape] for line, (_, shape, _) in self.shapes.items()}
        worded = {line: words for line, (_, _, words) in self.shapes.items() if words}

        def mark(entry: Copy) -> Hashable:
            asked, words = self.asked.get(entry.name), worded.get(entry.original)
            if asked is None and words is None:
                return ids[entry.original]
            return ids[entry.original], tuple(asked or ()), tuple(float(entry.numbers[place]) for place in words or ())

        found: dict[Hashable, tuple[list[list[Copy]], list[int]]] = {}
        for index, entry in enumerate(entries):
            member = [entry, *self.attached.get(entry.name, ())]
            key = entry.name if entry.name in self.own_items else tuple(map(mark, member))
            members, places = found.get(key) or found.setdefault(key, ([], []))
            members.append(member)
            places.append(index)
        return [
            Family(
                self.shapes[members[0][0].original][0],
                members,
                np.array(places),
                self.own_items.get(members[0][0].name, []),
            )
            for members, places in found.values()
        ]

    def declaration(self, entry: Copy) -> Declaration:
        if entry.line == 0:
            span = next(self.declaration(link).span for link in self.links if entry.name in (link.start, link.end))
            return Declaration(Sym(self.shapes[entry.original][0].name, span), Sym(entry.name, span), span)
        return self.parsed.get(entry.line) or parse_copy(self.document, entry)


def plain_number(item: Item) -> Num | None:
    return literal(item.right) if item.relation == "=" and isinstance(item.left, Sym) else None
