"""A Gradescope autograder. It carries this very copy of hydrodsl and its plugins, so it marks as the teacher's does."""

from __future__ import annotations

import io
import json
import re
import zipfile
from collections.abc import Iterator
from importlib.metadata import PackageNotFoundError, entry_points, requires
from importlib.util import find_spec
from pathlib import Path

from hydrodsl.grading.assignment import Assignment
from hydrodsl.plugin.hooks import ENTRY_POINT_GROUP
from hydrodsl.plugin.registry import OWN_DISTRIBUTION, Registry

_SETUP = """\
#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "$0")"
export DEBIAN_FRONTEND=noninteractive
apt-get update
if python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then python=python3; else python=python3.11; fi
apt-get install -y "$python" "$python-venv"
"$python" -m venv venv
venv/bin/pip install -r requirements.txt
"""
_RUN = """\
#!/usr/bin/env bash
set -euo pipefail
[ -d submission ] || cd /autograder
if [ -d source/lib ]; then source=$PWD/source; else source=$(cd "$(dirname "$0")" && pwd); fi
if [ -x "$source/venv/bin/python" ]; then python=$source/venv/bin/python; else python=python3; fi
PYTHONPATH=$source/lib "$python" -P -m hydrodsl.cli.autograder "$source"
"""


def gradescope_zip(assignment: Assignment) -> bytes:
    drawer = assignment.drawer
    paths = [Path(each.file) for each in drawer.registry.plugins if not each.distribution and not each.fault]
    by_path = [each.parent if each.name == "__init__.py" else each for each in paths]
    settings = {
        "seed": drawer.seed,
        "language": assignment.language.code,
        "plugins": [f"plugins/{each.name}" for each in by_path],
        "without": [each.name for each in drawer.registry.disabled if each.built_in],
    }
    files = {
        "setup.sh": _SETUP.encode(),
        "run_autograder": _RUN.encode(),
        "problem.hyd": "\n".join(drawer.document.lines).encode(),
        "settings.json": json.dumps(settings).encode(),
        **{f"plugins/{name}": data for path in by_path for name, data in _files_at(path)},
        **dict(_library(drawer.registry)),
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if data.startswith(b"#!") else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _library(registry: Registry) -> Iterator[tuple[str, bytes]]:
    """The packages, the entry points by which the plugins are found, and what they need from pip."""
    points = {point.name: point for point in entry_points(group=ENTRY_POINT_GROUP)}
    plugins = [plugin for plugin in registry.plugins if plugin.distribution and not plugin.fault]
    plugins += [plugin for plugin in registry.disabled if plugin.built_in]
    for package in sorted({"hydrodsl", *(points[plugin.name].module.partition(".")[0] for plugin in plugins)}):
        yield from _package_files(package)
    versions = {plugin.distribution: plugin.version for plugin in plugins}
    for name, version in versions.items():
        folder = f"lib/{re.sub(r'[-.]', '_', name)}-{version}.dist-info"
        lines = [f"{each.name} = {points[each.name].value}\n" for each in plugins if each.distribution == name]
        yield f"{folder}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n".encode()
        yield f"{folder}/entry_points.txt", "".join([f"[{ENTRY_POINT_GROUP}]\n", *lines]).encode()
    needed = {each for name in {OWN_DISTRIBUTION, *versions} for each in _requirements(name) if "extra ==" not in each}
    outside = [each for each in sorted(needed) if re.split(r"[^\w.-]", each)[0] not in {OWN_DISTRIBUTION, *versions}]
    yield "requirements.txt", "".join(f"{each}\n" for each in outside).encode()


def _requirements(distribution: str) -> list[str]:
    try:
        return requires(distribution) or []
    except PackageNotFoundError:
        return []


def _package_files(package: str) -> Iterator[tuple[str, bytes]]:
    spec = find_spec(package)
    assert spec is not None
    for place in spec.submodule_search_locations or [spec.origin or ""]:
        yield from ((f"lib/{name}", data) for name, data in _files_at(Path(place)))


def _files_at(place: Path) -> Iterator[tuple[str, bytes]]:
    """A module or a package. Problem files stay out: they hold answers, and the grader needs none."""
    for path in sorted(place.rglob("*")) if place.is_dir() else [place]:
        name = path.relative_to(place.parent)
        if path.is_file() and path.suffix not in (".pyc", ".hyd") and not any(part[0] == "." for part in name.parts):
            yield name.as_posix(), path.read_bytes()
