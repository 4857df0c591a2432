"""Builds a registry: finds plugins, asks them what they add, and sets aside those that are faulty."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from os import PathLike
from types import ModuleType

from hydrodsl.errors import HydroError
from hydrodsl.loading import sources
from hydrodsl.loading.sources import Candidate, Source
from hydrodsl.plugin.registry import Registry, plain_name
from hydrodsl.text import Text, did_you_mean


def registry_for(plugins: Iterable[Source] = (), without: Iterable[str] = ()) -> Registry:
    """The installed plugins, with those in `plugins`, less those named in `without`."""
    # One path or name passes for a list of one.
    added: list[Source] = [plugins] if isinstance(plugins, str | PathLike | ModuleType) else list(plugins)
    removed = [without] if isinstance(without, str) else list(without)
    return _build(added, removed) if added or removed else default_registry()


@cache
def default_registry() -> Registry:
    return _build([], [])


def _build(added: list[Source], removed: list[str]) -> Registry:
    given = {plain_name(each.plugin.name): each for source in added for each in sources.given(source)}
    # A plugin named by its path stands in for its installed copy.
    found = [each for each in sources.installed() if each.plugin.built_in or plain_name(each.plugin.name) not in given]
    found += given.values()
    off = [each for name in removed for each in _called(name, found)]
    registry = Registry([sources.ask(each) for each in found if each not in off], [each.plugin for each in off])
    return registry


def _called(name: str, found: list[Candidate]) -> list[Candidate]:
    chosen = [each for each in found if each.plugin.is_called(name)]
    if not chosen:
        hint = did_you_mean(name, [each.plugin.name for each in found])
        message = Text("No plugin is called {name}.", name=name)
        raise HydroError("plugin", message, hint=hint or Text("The command hydrodsl plugin list shows them."))
    return chosen
