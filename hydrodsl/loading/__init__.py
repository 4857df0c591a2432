"""Builds a registry: finds plugins, asks them what they add, and sets aside those that are faulty."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from hydrodsl.errors import HydroError
from hydrodsl.loading import sources
from hydrodsl.loading.sources import Candidate, Source
from hydrodsl.plugin.registry import Plugin, Registry
from hydrodsl.text import Text, did_you_mean


def registry_for(plugins: Iterable[Source] = (), without: Iterable[str] = ()) -> Registry:
    """The installed plugins, with those in `plugins`, less those named in `without`."""
    added, removed = sources.listed(plugins), [without] if isinstance(without, str) else list(without)
    return _build(added, removed) if added or removed else default_registry()


@cache
def default_registry() -> Registry:
    return _build([], [])


def _build(added: list[Source], removed: list[str]) -> Registry:
    found = sources.installed()
    for candidate in (each for source in added for each in sources.given(source)):
        found = [*(each for each in found if not candidate.stands_in_for(each)), candidate]
    off = [each for name in removed for each in _called(name, found)]
    registry = Registry([sources.ask(each) for each in found if each not in off], [each.plugin for each in off])
    if not registry.guests:
        return registry
    from hydrodsl.loading.vetting import admitted

    return admitted(registry)


def _called(name: str, found: list[Candidate]) -> list[Candidate]:
    chosen = [each for each in found if each.plugin.is_called(name)]
    if not chosen:
        raise no_such_plugin(name, [each.plugin for each in found])
    return chosen


def no_such_plugin(name: str, plugins: list[Plugin]) -> HydroError:
    hint = did_you_mean(name, [each.name for each in plugins]) or Text("The command hydrodsl plugin list shows them.")
    return HydroError("plugin", Text("No plugin is called {name}.", name=name), hint=hint)
