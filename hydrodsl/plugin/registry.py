"""Finds plugins by entry point, and holds what they contribute."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TypeVar

import pluggy

from hydrodsl.algebra.functions import PUBLIC, Function
from hydrodsl.errors import HydroError
from hydrodsl.plugin import hooks
from hydrodsl.plugin.blueprint import Blueprint
from hydrodsl.plugin.spec import Constant, Extension, Kind, Preset, UnitDefinition, Variable
from hydrodsl.text import Text

T = TypeVar("T")
OWN_DISTRIBUTION = "hydrodsl"


@dataclass
class Plugin:
    name: str
    distribution: str
    version: str
    contributions: list[object] = field(default_factory=list)
    fault: HydroError | None = None

    @property
    def built_in(self) -> bool:
        return self.distribution == OWN_DISTRIBUTION


class Registry:
    def __init__(self, disabled: Collection[str] = ()) -> None:
        self.disabled = frozenset(disabled)
        self.plugins = list(_installed(self.disabled))
        self._blueprints: dict[str, Blueprint] = {}

    def contributions(self, wanted: type[T]) -> Iterator[tuple[T, Plugin]]:
        for plugin in self.plugins:
            if not plugin.fault:
                yield from ((item, plugin) for item in plugin.contributions if isinstance(item, wanted))

    def all(self, wanted: type[T]) -> list[T]:
        return [item for item, _ in self.contributions(wanted)]

    @cached_property
    def kind_names(self) -> dict[str, str]:
        """Each spelling of a kind, in lower case, with its main name."""
        return {name.lower(): kind.name for kind in self.all(Kind) for name in (kind.name, *kind.aliases)}

    def blueprint(self, name: str) -> Blueprint:
        if name not in self._blueprints:
            kind, plugin = next(pair for pair in self.contributions(Kind) if pair[0].name == name)
            members = [(member, plugin.name) for member in kind.members]
            for extension, origin in self.contributions(Extension):
                if extension.target in (kind.name, *kind.traits):
                    members += [(member, origin.name) for member in extension.members]
            self._blueprints[name] = Blueprint(kind, members, plugin.name, plugin.built_in)
        return self._blueprints[name]

    def blueprints(self) -> list[Blueprint]:
        return [self.blueprint(kind.name) for kind in self.all(Kind)]

    @cached_property
    def medium(self) -> Blueprint | None:
        """The kind of the working medium, whose quantities are bare names."""
        return next((self.blueprint(kind.name) for kind in self.all(Kind) if kind.role == "medium"), None)

    @cached_property
    def constants(self) -> dict[str, Variable]:
        """By name and by alias."""
        variables = [constant.variable for constant in self.all(Constant)]
        return {name: variable for variable in variables for name in (variable.name, *variable.aliases)}

    @cached_property
    def functions(self) -> dict[str, Function]:
        return PUBLIC | {function.name: function for function in self.all(Function)}

    @cached_property
    def presets(self) -> dict[str, Preset]:
        return {name.lower(): preset for preset in self.all(Preset) for name in (preset.name, *preset.aliases)}

    @cached_property
    def units(self) -> dict[str, str]:
        return {unit.name: unit.definition for unit in self.all(UnitDefinition)}


def _installed(disabled: Collection[str]) -> Iterator[Plugin]:
    """Built-in plugins first, then the others by name, so that the order of installation changes nothing."""
    from importlib.metadata import entry_points

    manager = pluggy.PluginManager("hydrodsl")
    manager.add_hookspecs(hooks)
    points = [point for point in entry_points(group=hooks.ENTRY_POINT_GROUP) if point.name not in disabled]
    owners = {point.dist: (point.dist.name, point.dist.version) for point in points if point.dist}
    found = [(Plugin(point.name, *owners[point.dist]), point) for point in points if point.dist]
    for plugin, point in sorted(found, key=lambda pair: (not pair[0].built_in, pair[0].name)):
        try:
            module = point.load()
            manager.register(module, plugin.name)
            others = [other for other in manager.get_plugins() if other is not module]
            answers = manager.subset_hook_caller("hydrodsl_contribute", others)()
            plugin.contributions = [item for answer in answers for item in answer]
        except Exception as error:  # a broken plugin must not stop problems that do not need it
            message = Text("The plugin {name} failed to load: {cause}", name=plugin.name, cause=repr(error))
            plugin.fault = HydroError("plugin", message)
        yield plugin


@cache
def default_registry() -> Registry:
    return Registry()
