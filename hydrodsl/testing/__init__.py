"""`check_plugin`, for a plugin's own tests. It is the only public name here."""

from __future__ import annotations

import os
from collections.abc import Iterable
from types import ModuleType

from hydrodsl.loading import sources
from hydrodsl.loading.sources import Source
from hydrodsl.testing.audit import audit, chosen

__all__ = ["check_plugin"]


def check_plugin(plugin: str | os.PathLike[str] | ModuleType, *, plugins: Iterable[Source] = ()) -> None:
    """Does what `hydrodsl plugin check` does, and raises AssertionError with every fault.

    `plugin` is the name of an installed plugin, a path, or a module. `plugins` are others to load beside it.
    """
    __tracebackhide__ = True
    targets, registry = chosen(plugin, sources.listed(plugins))
    faults = [f"{each.name}: {fault}" for each in targets for found in audit(each, registry) for fault in found.faults]
    if faults:
        raise AssertionError("\n".join(faults))
