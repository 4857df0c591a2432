"""A worked solution as Markdown, with its mathematics between dollar signs."""

from __future__ import annotations

import re
from collections.abc import Sequence

from hydrodsl.errors import Notice
from hydrodsl.report.board import Board, Group, Line, Stage, Table
from hydrodsl.report.language import ENGLISH, Language
from hydrodsl.report.tex import UnicodeTeX, tex_text
from hydrodsl.report.typeset import Typesetter, prose_writer, sides
from hydrodsl.text import Text

_TEX = UnicodeTeX()
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "[": "&#91;", "]": "&#93;", "\\": "&#92;"}


def escape(text: str) -> str:
    """On one line. Brackets and backslashes become entities, since some viewers read `\\[` as mathematics."""
    escaped = re.sub(r"[][&<>\\`*_{}#|~^$@]", lambda found: _ENTITIES.get(found[0], "\\" + found[0]), text)
    return re.sub(r"[\s\x00-\x1f]+", lambda found: found[0] if found[0] in "\xa0\u202f" else " ", escaped)


def _paragraph(text: str) -> str:
    """What begins a line must not begin a list."""
    return re.sub(r"^(\d+(?=[.)](?: |$))|(?=[-+=:]))", r"\1\\", text.strip())


def render(
    board: Board,
    warnings: Sequence[Notice] = (),
    language: Language = ENGLISH,
    pictures: Sequence[tuple[str, str]] = (),
) -> str:
    """`pictures` pairs each title with the name of its file."""
    return _Writer(board, language).document(warnings, pictures)


class _Writer:
    def __init__(self, board: Board, language: Language) -> None:
        self.board, self.language = board, language
        typesetter = Typesetter(_TEX, language)
        self.prose = prose_writer(board, language, escape, lambda symbol: f"${typesetter.whole(symbol)}$")

    def say(self, text: str) -> str:
        return escape(self.language.say(text))

    def document(self, warnings: Sequence[Notice], pictures: Sequence[tuple[str, str]]) -> str:
        board = self.board
        steps = [block for number, stage in enumerate(board.stages, 1) for block in self.stage(number, stage)]
        blocks = [
            f"# {escape(board.title)}" if board.title else "",
            *(_paragraph(escape(paragraph)) for paragraph in (board.statement or "").split("\n\n")),
            *self.listed(Text("Given"), [self.given(group) for group in board.given]),
            *self.listed(Text("Assumed"), [self.assumed(group) for group in board.assumed]),
            *self.listed(Text("Note"), [self.prose(note) for note in board.notes]),
            *([f"## {self.say(Text('Solution'))}", *steps] if steps else []),
            *self.listed(Text("Answers"), [self.inline(line) for line in board.answers]),
            *self.listed(Text("Warnings"), [self.warning(each) for each in warnings]),
            *(f"![{self.say(title)}]({file})" for title, file in pictures),
        ]
        return "\n\n".join(filter(None, blocks)) + "\n"

    def listed(self, heading: str, items: list[str]) -> list[str]:
        return [f"## {self.say(heading)}", "\n".join(f"- {_paragraph(item)}" for item in items)] if items else []

    def formula(self, line: Line) -> str:
        return " ".join(piece for pieces in sides(line, _TEX, self.language) for piece in pieces)

    def inline(self, line: Line) -> str:
        remark = self.prose(line.remark)
        return f"${self.formula(line)}$" + (f" ({remark})" if remark else "") if line.parts else remark

    def items(self, group: Group) -> str:
        return ("\xa0; " if self.language.decimal_comma else ", ").join(map(self.inline, group.lines))

    def given(self, group: Group) -> str:
        return (f"**{self.say(Text('{name}:', name=group.label))}** " if group.label else "") + self.items(group)

    def assumed(self, group: Group) -> str:
        label, items = self.say(group.label), self.items(group)
        return f"{label} ({items})" if label and items else label or items

    def stage(self, number: int, stage: Stage) -> list[str]:
        blocks = [f"### {number}. {self.prose(stage.title)}"]
        for line in stage.lines:
            blocks.append(_paragraph(self.prose(line.label)))
            blocks.append(self.displayed(line) if line.parts else _paragraph(self.prose(line.remark)))
        return blocks + [self.table(table) for table in stage.tables]

    def displayed(self, line: Line) -> str:
        remark = rf" \qquad \text{{({tex_text(self.language.say(line.remark))})}}" if line.remark else ""
        return f"$$\n{self.formula(line)}{remark}\n$$"

    def table(self, table: Table) -> str:
        header, *rows = ([self.say(cell) for cell in row] for row in (table.header, *table.rows))
        rule = [":--", *["--:"] * (len(header) - 1)]
        return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))

    def warning(self, warning: Notice) -> str:
        words = " ".join(self.say(text) for text in (warning.message, warning.hint) if text)
        return f"{words} ({escape(warning.code)})"
