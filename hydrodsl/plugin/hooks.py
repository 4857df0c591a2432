"""The hook through which a plugin is asked what it adds."""

from __future__ import annotations

from collections.abc import Iterable

import pluggy

API_VERSION = 1
VERSION_ATTRIBUTE = "HYDRODSL_API"  # where a plugin's module says which version it was written for; 1 if it does not
ENTRY_POINT_GROUP = "hydrodsl"

hookspec = pluggy.HookspecMarker("hydrodsl")
hookimpl = pluggy.HookimplMarker("hydrodsl")


@hookspec
def hydrodsl_contribute() -> Iterable[object]:
    """The plugin's kinds, extensions, constants, functions and so on."""
    raise NotImplementedError
