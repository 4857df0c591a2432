"""The %%hyd cell of Jupyter."""

from __future__ import annotations

from typing import Any

from hydrodsl.errors import HydroError
from hydrodsl.problem import parse
from hydrodsl.report.language import ENGLISH
from hydrodsl.report.plain import render_fault
from hydrodsl.report.solution import Solution
from hydrodsl.text import Text


def register(shell: Any) -> None:
    def hyd(line: str, cell: str) -> Solution:
        """Solves the problem in this cell. `%%hyd NAME` also keeps its Solution in the variable NAME."""
        name = line.strip()
        try:
            if name and not name.isidentifier():
                raise HydroError("syntax", Text("Only the name of a Python variable may follow %%hyd."))
            # An earlier solution must not outlive a cell that now fails.
            if isinstance(shell.user_ns.get(name), Solution):
                del shell.user_ns[name]
            solution = parse("\n" + cell).solve()  # lines count from that of %%hyd
        except HydroError as error:
            language = error._language or ENGLISH
            place = language.say(Text("cell"))
            shown = "".join(render_fault(each, place, each._source, language) for each in error.errors)
            error._render_traceback_ = shown.splitlines  # type: ignore[attr-defined]
            raise
        if name:
            shell.user_ns[name] = solution
        return solution

    shell.register_magic_function(hyd, "cell")
