"""The arguments that several commands share."""

from __future__ import annotations

import sys
from collections.abc import Sequence

import click

from hydrodsl import limits
from hydrodsl.plugin.registry import default_registry
from hydrodsl.problem import Problem, read_file, read_source

problem_file = click.argument("file", type=click.Path(exists=True, dir_okay=False, allow_dash=True))
settings = click.option(
    "--set", "settings", multiple=True, metavar='"NAME = VALUE"', help="Replace or add a given. May be repeated."
)


def read_problem(file: str, settings: Sequence[str] = ()) -> Problem:
    try:
        if file == "-":
            problem = read_source(sys.stdin.buffer.read(limits.FILE_BYTES + 1), "<stdin>", default_registry())
        else:
            problem = read_file(file, default_registry())
    except OSError as error:
        raise click.UsageError(f"Cannot read {file}: {error.strerror}.") from None
    return problem.with_givens(*settings) if settings else problem
