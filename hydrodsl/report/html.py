"""A worked solution as HTML: a fragment, or a whole page that needs no network and no script."""

from __future__ import annotations

import base64
import re
from collections.abc import Sequence
from functools import cache
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from hydrodsl.errors import HydroError, Notice
from hydrodsl.report.board import Board, Group, Line, Stage, Table
from hydrodsl.report.language import ENGLISH, Language
from hydrodsl.report.mathml import MATHML
from hydrodsl.report.typeset import Typesetter, prose_writer, sides
from hydrodsl.text import Text

if TYPE_CHECKING:
    from hydrodsl.report.pictures import Image

_ASSETS = Path(__file__).parent / "assets"


def render(
    board: Board, warnings: Sequence[Notice] = (), language: Language = ENGLISH, images: Sequence[Image] = ()
) -> str:
    """A whole page. `images` are in SVG."""
    title = board.title or language.say(Text("Worked solution"))
    return page(title, fragment(board, warnings, language, images), language)


def page(title: str, body: str, language: Language = ENGLISH) -> str:
    """`title` is text, and `body` is HTML: one fragment or several."""
    return (
        f'<!DOCTYPE html>\n<html lang="{escape(language.code)}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{stylesheet()}</style>\n</head>\n"
        f'<body class="hyd-page">\n{body}\n</body>\n</html>\n'
    )


@cache
def stylesheet() -> str:
    """With a font inside, since many systems have none that can stretch a root or a bracket."""
    font = base64.b64encode((_ASSETS / "math.woff2").read_bytes()).decode()
    face = f'@font-face {{ font-family: "hydrodsl math"; src: url(data:font/woff2;base64,{font}); }}\n'
    return (_ASSETS / "report.css").read_text(encoding="utf-8") + face


def fragment(
    board: Board, warnings: Sequence[Notice] = (), language: Language = ENGLISH, images: Sequence[Image] = ()
) -> str:
    """An <article>, for a page that holds `stylesheet()`."""
    return _Writer(board, language).article(warnings, images)


def figures(images: Sequence[Image], language: Language = ENGLISH) -> str:
    found = []
    for image in images:
        title, svg = escape(language.say(image.title)), image.data.decode()
        # The names of groups would recur from one picture to the next, and the style rule would reach the whole page.
        svg = re.sub(r'(?<=<g) id="[^"]*"|<style.*?</style>', "", svg[svg.index("<svg ") + 5 :], flags=re.DOTALL)
        found.append(f'<figure><svg role="img" aria-label="{title}" {svg}<figcaption>{title}</figcaption></figure>')
    return "\n".join(found)


def left_out(faults: Sequence[HydroError], language: Language = ENGLISH) -> str:
    """Why pictures are missing, where there is no console to say it on."""
    reasons = ((Text("Pictures were left out. {reason}", reason=each.message), each.hint or "") for each in faults)
    return "".join(f"<p><small>{escape(' '.join(map(language.say, texts)))}</small></p>" for texts in reasons)


def _math(inner: str) -> str:
    return f'<math displaystyle="true">{inner}</math>'


class _Writer:
    def __init__(self, board: Board, language: Language) -> None:
        self.board, self.language = board, language
        typesetter = Typesetter(MATHML, language)
        self.prose = prose_writer(board, language, escape, lambda symbol: _math(typesetter.whole(symbol)))

    def say(self, text: str) -> str:
        return escape(self.language.say(text))

    def article(self, warnings: Sequence[Notice], images: Sequence[Image]) -> str:
        board = self.board
        paragraphs = filter(str.strip, (board.statement or "").split("\n\n"))
        steps = "\n".join(map(self.stage, board.stages))
        blocks = [
            f"<h1>{escape(board.title)}</h1>" if board.title else "",
            *(f'<p class="statement">{escape(paragraph)}</p>' for paragraph in paragraphs),
            self.section("given", Text("Given"), [self.given(group) for group in board.given]),
            self.section("assumed", Text("Assumed"), [self.assumed(group) for group in board.assumed]),
            self.section("notes", Text("Note"), [f"<p>{self.prose(note)}</p>" for note in board.notes]),
            self.section("steps", Text("Solution"), [f"<ol>\n{steps}\n</ol>"] if steps else []),
            self.section("answers", Text("Answers"), [self.line(line) for line in board.answers]),
            self.section("warnings", Text("Warnings"), [self.warning(each) for each in warnings]),
            figures(images, self.language),
        ]
        # The other classes keep a notebook's MathJax off dollar signs.
        opening = '<article class="hyd mathjax_ignore tex2jax_ignore">'
        return "\n".join([opening, *filter(None, blocks), "</article>"])

    def section(self, name: str, heading: str, blocks: list[str]) -> str:
        body = "\n".join(blocks)
        return body and f'<section class="{name}">\n<h2>{self.say(heading)}</h2>\n{body}\n</section>'

    def equation(self, line: Line) -> str:
        """Browsers never break a formula, so each piece is a formula of its own."""
        parts = [f"<span>{''.join(map(_math, pieces))}</span>" for pieces in sides(line, MATHML, self.language)]
        remark = self.prose(line.remark)
        return "".join(parts) + (f'<span class="remark">({remark})</span>' if parts and remark else remark)

    def line(self, line: Line) -> str:
        return f'<div class="line">{self.equation(line)}</div>'

    def items(self, group: Group) -> str:
        return " ".join(f'<span class="item">{self.equation(line)}</span>' for line in group.lines)

    def given(self, group: Group) -> str:
        label = f"<b>{self.say(Text('{name}:', name=group.label))}</b> " if group.label else ""
        return f"<p>{label}{self.items(group)}</p>"

    def assumed(self, group: Group) -> str:
        label = f'<span class="item">{self.say(group.label)}</span> ' if group.label else ""
        return f"<p>{label}{self.items(group)}</p>"

    def stage(self, stage: Stage) -> str:
        rows = [self.line(line) for line in stage.lines]
        if any(line.label for line in stage.lines):
            labels = (f'<div class="label">{self.prose(line.label)}</div>' for line in stage.lines)
            rows = ['<div class="labelled">', *map("".join, zip(labels, rows, strict=True)), "</div>"]
        return "\n".join([f"<li><h3>{self.prose(stage.title)}</h3>", *rows, *map(self.table, stage.tables), "</li>"])

    def table(self, table: Table) -> str:
        head = "".join(f"<th>{self.say(cell)}</th>" for cell in table.header)
        rows = "\n".join(f"<tr>{''.join(f'<td>{self.say(cell)}</td>' for cell in row)}</tr>" for row in table.rows)
        return f'<div class="table"><table><thead><tr>{head}</tr></thead><tbody>\n{rows}\n</tbody></table></div>'

    def warning(self, warning: Notice) -> str:
        words = " ".join(self.say(text) for text in (warning.message, warning.hint) if text)
        return f"<p>{words} <code>{escape(warning.code)}</code></p>"
