"""A problem: read it, change a given, solve it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hydrodsl import limits
from hydrodsl.errors import HydroError
from hydrodsl.loading import registry_for
from hydrodsl.loading.sources import Source
from hydrodsl.plugin.registry import Registry
from hydrodsl.plugin.translation import Translation
from hydrodsl.report.language import Language, language_for
from hydrodsl.report.solution import Solution
from hydrodsl.solver.guessing import solve_document
from hydrodsl.solver.result import Result, solve_all
from hydrodsl.syntax.decoding import decode, split_lines
from hydrodsl.syntax.parser import parse_document
from hydrodsl.syntax.tree import Document, Request
from hydrodsl.text import Text, one_of

if TYPE_CHECKING:
    from hydrodsl.sweeping import Sweep

LANGUAGES = ("en", "fr")


class Problem:
    """Made by `hydrodsl.load` or `hydrodsl.parse`. It never changes."""

    def __init__(self, document: Document, file: str | None, registry: Registry, settings: int = 0) -> None:
        self._document = document
        self._file = file
        self._registry = registry
        self._settings = settings

    @property
    def title(self) -> str | None:
        return self._document.title

    def with_givens(self, *givens: str) -> Problem:
        """A copy in which lines such as "main.D = 8 cm" or "main.Q = ?" replace what the file says of those names."""
        added = [" ".join(split_lines(given)) for given in givens]
        return read_lines([*self._document.lines, *added], self._file, self._registry, self._settings + len(added))

    def solve(self) -> Solution:
        return Solution(self._result(), self._language)

    @property
    def _language(self) -> Language:
        word = self._document.language
        return language_for(word.name.lower()[:2] if word else "en", self._registry)

    def sweep(self, givens: Mapping[str, Any]) -> Sweep:
        """Solves once for each row of `givens`: pint arrays of one length, or plain numbers where there is no unit."""
        from hydrodsl.sweeping import column_of, sweep

        with located(self._file, self._document.lines):
            return sweep(self._document, self._registry, {name: column_of(values) for name, values in givens.items()})

    def _result(self, watch: Sequence[Request] = ()) -> Result:
        with located(self._file, self._document.lines), limits.effort():
            result = solve_document(self._document, self._registry, solve_all, watch)
            result.warnings  # noqa: B018 - a plugin's advice can fail, and must do so here
            return result

    def __repr__(self) -> str:
        return f"<Problem {self.title or self._file or ''}>"


@contextmanager
def located(file: str | None, lines: Sequence[str]) -> Iterator[None]:
    """Stamps each fault with its file and its source."""
    try:
        try:
            yield
        except (RecursionError, MemoryError):
            raise HydroError("limit", Text("The problem is too large or too deeply nested to be solved.")) from None
    except HydroError as error:
        for fault in error.errors:
            fault.file, fault._source = file, lines
        raise


def read_lines(lines: list[str], file: str | None, registry: Registry, settings: int = 0) -> Problem:
    with located(file, lines):
        reserved = {*registry.constants, *(registry.medium.names if registry.medium else ())}
        document = parse_document(lines, reserved, registry.units, settings)
        languages = [*dict.fromkeys([*LANGUAGES, *(each.language for each in registry.all(Translation))])]
        if document.language and document.language.name.lower()[:2] not in languages:
            message = Text("{name} is not a known language.", name=document.language.name)
            raise HydroError(
                "unknown-name", message, document.language.span, Text("Choose {words}.", words=one_of(languages))
            )
        return Problem(document, file, registry, settings)


def read_source(source: str | bytes, file: str | None, registry: Registry) -> Problem:
    with located(file, ()):
        lines = split_lines(source if isinstance(source, str) else decode(source))
    return read_lines(lines, file, registry)


def read_file(path: str | os.PathLike[str], registry: Registry) -> Problem:
    with Path(path).open("rb") as stream:
        return read_source(stream.read(limits.FILE_BYTES + 1), os.fspath(path), registry)


def parse(text: str, *, plugins: Iterable[Source] = (), without: Iterable[str] = ()) -> Problem:
    """Reads a problem from the text of a .hyd file. `plugins` and `without` are as for `load`."""
    return read_source(text, None, registry_for(plugins, without))


def load(path: str | os.PathLike[str], *, plugins: Iterable[Source] = (), without: Iterable[str] = ()) -> Problem:
    """Reads a .hyd file in any common encoding.

    `plugins` are paths or modules to load beside the installed plugins; `without` names plugins to switch off.
    """
    return read_file(path, registry_for(plugins, without))
