"""The arguments that several commands share."""

from __future__ import annotations

import sys
from collections.abc import Sequence

import click

from hydrodsl import limits
from hydrodsl.cli import plugin_options
from hydrodsl.cli.console import paint, say
from hydrodsl.errors import HydroError, Notice
from hydrodsl.loading import registry_for
from hydrodsl.plugin.registry import Registry
from hydrodsl.problem import Problem, read_file, read_source
from hydrodsl.report.plain import render_fault

_REGISTRY = "hydrodsl.registry"

problem_file = click.argument("file", type=click.Path(exists=True, dir_okay=False, allow_dash=True))
seed = click.option("--seed", default="", metavar="TEXT", help="Gives the same students other variants.")
settings = click.option(
    "--set", "settings", multiple=True, metavar='"NAME = VALUE"', help="Replace or add a given. May be repeated."
)
# A command that takes this gets no argument from it: `registry()` and `read_problem` heed the options.
plugins = plugin_options.declare


def registry(quiet: bool = False) -> Registry:
    """The plugins of this call. Faulty ones are reported once, on standard error. Call it from the main thread."""
    context = click.get_current_context(silent=True)
    noted = context.meta if context else {}
    if _REGISTRY not in noted:
        try:
            noted[_REGISTRY] = registry_for(*plugin_options.noted())
        except HydroError as error:
            raise click.UsageError(f"{error.message} {error.hint or ''}".strip()) from None
        for fault in filter(None, (plugin.fault for plugin in noted[_REGISTRY].plugins if not quiet)):
            say(render_fault(Notice(fault.code, fault.message, hint=fault.hint), "hydrodsl", (), paint=paint), True)
    found: Registry = noted[_REGISTRY]
    return found


def read_problem(file: str, settings: Sequence[str] = ()) -> Problem:
    try:
        if file == "-":
            problem = read_source(sys.stdin.buffer.read(limits.FILE_BYTES + 1), "<stdin>", registry())
        else:
            problem = read_file(file, registry())
    except OSError as error:
        raise click.UsageError(f"Cannot read {file}: {error.strerror}.") from None
    return problem.with_givens(*settings) if settings else problem
