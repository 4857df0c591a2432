"""Writes the folder of a new plugin from the templates beside this file."""

from __future__ import annotations

import re
from pathlib import Path
from string import Template

from hydrodsl.errors import HydroError
from hydrodsl.plugin.hooks import API_VERSION
from hydrodsl.plugin.registry import Registry, plain_name
from hydrodsl.text import Text

_FILES = {
    "pyproject.toml": "pyproject.toml",
    "README.md": "README.md",
    "plugin.py": "$package/__init__.py",
    "problem.hyd": "problems/intake.hyd",
    "test.py": "tests/test_$stem.py",
}


def write_plugin(folder: Path, registry: Registry) -> list[Path]:
    name = folder.name
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name):
        hint = Text("Start with a letter, and use letters without accents, digits and hyphens.")
        raise HydroError("plugin", Text("{name} cannot be the name of a plugin.", name=repr(name)), hint=hint)
    short = plain_name(name).removeprefix("hydrodsl-")
    stem = short.replace("-", "_")
    # hydrodsl_plugins is the package of the built-in ones.
    if short == "plugins" or any(plugin.is_called(name) for plugin in registry.plugins if plugin.built_in):
        raise HydroError("plugin", Text("The name {name} is taken by hydrodsl itself.", name=name))
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise HydroError("plugin", Text("{path} exists already, and is left as it is.", path=str(folder)))
    values = {
        "name": name,
        "stem": stem,
        "distribution": f"hydrodsl-{short}",
        "package": f"hydrodsl_{stem}",
        "kind": f"{stem if stem[0].isalpha() else 'my_' + stem}_screen",  # so that two new plugins do not clash
        "api": str(API_VERSION),
    }
    written = []
    for template, place in _FILES.items():
        text = Path(__file__).with_name(f"{template}.template").read_text(encoding="utf-8")
        path = folder / Template(place).substitute(values)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(Template(text).substitute(values), encoding="utf-8")
        written.append(path)
    return written
