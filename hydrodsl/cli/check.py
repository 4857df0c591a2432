from __future__ import annotations

import sys
from functools import partial
from pathlib import Path

import click

from hydrodsl.checking import DEFAULT_TOLERANCE, check
from hydrodsl.cli import inputs
from hydrodsl.cli.console import paint, say, show_error


@click.command("check")
@click.argument("paths", nargs=-1, required=True, type=click.Path(exists=True, allow_dash=True, path_type=Path))
@click.option(
    "--tolerance", type=click.FloatRange(min=0), default=100 * DEFAULT_TOLERANCE, show_default=True, metavar="PERCENT",
    help="For the lines that state none.",
)  # fmt: skip
@inputs.plugins
def command(paths: tuple[Path, ...], tolerance: float) -> None:
    """Run the expect lines of files, and of the .hyd files in folders."""
    files = [file for path in paths for file in (_problems_in(path) if path.is_dir() else [path])]
    if not files:
        raise click.UsageError("There is no .hyd file there.")
    failed = 0
    for file in files:
        verdict = check(partial(inputs.read_problem, str(file)), tolerance / 100)
        failed += not verdict.passed
        status = paint("ok  ", "answer") if verdict.passed else paint("FAIL", "error")
        say(f"{status} {file}" + (" (solves; nothing is expected)" if verdict.passed and not verdict.checked else ""))
        for span, expected, found in verdict.failures:
            say(f"     {file}:{span.line}:{span.column}: expected {expected}, but {found}")
        if verdict.error:
            say(show_error(verdict.error))
    say(f"{len(files) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


def _problems_in(folder: Path) -> list[Path]:
    return sorted(file for file in folder.rglob("*") if file.suffix.lower() == ".hyd" and file.is_file())
