from __future__ import annotations

import click

from hydrodsl.cli import inputs
from hydrodsl.cli.console import paint, reporting_faults, say, say_json
from hydrodsl.report import plain


@click.command("solve")
@inputs.problem_file
@click.option("--json", "as_json", is_flag=True, help="Print the answers, steps and warnings as JSON.")
@click.option("--quiet", "-q", is_flag=True, help="Print the answers only; warnings go to standard error.")
@inputs.settings
@click.option("--student", default="", metavar="ID", help="Solve the variant of this student.")
@inputs.seed
@inputs.plugins
def command(file: str, as_json: bool, quiet: bool, settings: tuple[str, ...], student: str, seed: str) -> None:
    """Print the worked solution of FILE (- for standard input)."""
    with reporting_faults(as_json):
        problem = inputs.read_problem(file, settings).variant(student, seed)
        solution = problem.solve()
        if as_json:
            say_json(solution.to_json())
            return
        board, language = solution._board, solution._language
        if quiet:
            say("\n".join(plain.line_text(line, language) for line in board.answers))
        else:
            say(plain.render(board, language, paint))
        for warning in solution.warnings:
            text = plain.render_fault(warning, problem._file or "", problem._document.lines, language, paint)
            say(text if quiet else "\n" + text, error=quiet)
