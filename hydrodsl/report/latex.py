"""A worked solution as a LaTeX document. It needs only the packages of a basic installation."""

from __future__ import annotations

import re
from collections.abc import Sequence

from hydrodsl.errors import Notice
from hydrodsl.report.board import Board, Group, Line, Stage, Table
from hydrodsl.report.language import ENGLISH, Language
from hydrodsl.report.tex import TeX, tex_text
from hydrodsl.report.typeset import Typesetter, prose_writer, sides
from hydrodsl.text import Text

_TEX = TeX()
_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{textcomp,amsmath,graphicx}
\usepackage[margin=22mm]{geometry}

\frenchspacing
\raggedright
\setlength{\parskip}{3pt}
\setlength{\lineskip}{5pt}
\setlength{\lineskiplimit}{3pt}
\relpenalty=100
\binoppenalty=5000
\newcommand{\step}[2]{\par\addvspace{7pt}\pagebreak[2]\noindent\makebox[2em][l]{\bfseries#1.}\textbf{#2}\par\nopagebreak}
\newcommand{\row}[1]{{\leftskip=2em\hangindent=2em\noindent#1\par}}
% A term too wide for the line is shrunk.
\newsavebox{\term}
\newcommand{\fit}[1]{\sbox{\term}{$\displaystyle{}#1$}%
  \ifdim\wd\term>0.85\linewidth\resizebox{0.85\linewidth}{!}{\usebox{\term}}\else\usebox{\term}\fi}
\newcommand{\illustration}[2]{\IfFileExists{#1}{\par\bigskip\noindent
  \parbox{\linewidth}{\centering\includegraphics[width=0.85\linewidth,height=0.9\textheight,keepaspectratio]{#1}\par\small#2}\par}{}}
"""
_TABLE_ROWS = 25
_WIDE = 60  # characters that print


def render(
    board: Board,
    warnings: Sequence[Notice] = (),
    language: Language = ENGLISH,
    pictures: Sequence[tuple[str, str]] = (),
) -> str:
    """`pictures` pairs each title with the name of its file."""
    body = _Writer(board, language).body(warnings, pictures)
    return f"{_PREAMBLE}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def _fitted(piece: str) -> str:
    printed = re.sub(r"\\[a-zA-Z]+|\\.|[{}^_ ]", "", piece)
    return rf"\allowbreak\fit{{{piece}}}" if len(printed) > _WIDE else piece


class _Writer:
    def __init__(self, board: Board, language: Language) -> None:
        self.board, self.language = board, language
        typesetter = Typesetter(_TEX, language)
        self.prose = prose_writer(board, language, tex_text, lambda symbol: f"${typesetter.whole(symbol)}$")

    def say(self, text: str) -> str:
        return tex_text(self.language.say(text))

    def body(self, warnings: Sequence[Notice], pictures: Sequence[tuple[str, str]]) -> str:
        board = self.board
        blocks = [
            rf"\section*{{{tex_text(board.title)}}}" if board.title else "",
            *("\n".join(map(tex_text, text.split("\n"))) for text in (board.statement or "").split("\n\n")),
            self.section(Text("Given"), [self.given(group) for group in board.given]),
            self.section(Text("Assumed"), [self.assumed(group) for group in board.assumed]),
            self.section(Text("Note"), [self.prose(note) for note in board.notes]),
            self.section(Text("Solution"), [self.stage(*pair) for pair in enumerate(board.stages, 1)]),
            self.section(Text("Answers"), [rf"\row{{\boldmath {self.equation(line)}}}" for line in board.answers]),
            self.section(Text("Warnings"), [self.warning(each) for each in warnings]),
            *(rf"\illustration{{{file}}}{{{self.say(title)}}}" for title, file in pictures),
        ]
        return "\n\n".join(filter(None, blocks))

    def section(self, heading: str, blocks: list[str]) -> str:
        return "\n\n".join([rf"\subsection*{{{self.say(heading)}}}", *blocks]) if blocks else ""

    def equation(self, line: Line) -> str:
        """In the running text, where TeX can break a long line by itself."""
        formula = " ".join(_fitted(piece) for pieces in sides(line, _TEX, self.language) for piece in pieces)
        remark = self.prose(line.remark)
        return rf"$\displaystyle {formula}$" + (rf" \quad\emph{{({remark})}}" if remark else "") if formula else remark

    def items(self, group: Group) -> str:
        separator = "~;\\quad\n" if self.language.decimal_comma else ",\\quad\n"
        return separator.join(rf"\mbox{{{self.equation(line)}}}" for line in group.lines)

    def given(self, group: Group) -> str:
        label = rf"\textbf{{{self.say(Text('{name}:', name=group.label))}}} " if group.label else ""
        return label + self.items(group)

    def assumed(self, group: Group) -> str:
        label, items = self.say(group.label), self.items(group)
        return f"{label} ({items})" if label and items else label or items

    def stage(self, number: int, stage: Stage) -> str:
        rows = [rf"\step{{{number}}}{{{self.prose(stage.title)}}}"]
        labelled = any(line.label for line in stage.lines)
        for line in stage.lines:
            label = rf"\parbox{{0.3\linewidth}}{{\raggedright\small\strut {self.prose(line.label)}}}\quad " * labelled
            rows.append(rf"\row{{{label}{self.equation(line)}}}")
        return "\n".join([*rows, *map(self.table, stage.tables)])

    def table(self, table: Table) -> str:
        """In blocks that fit a page, since a table that breaks by itself needs pdflatex to be run twice."""
        header, *rows = ("{}" + " & ".join(map(self.say, row)) + r" \\" for row in (table.header, *table.rows))
        opening = rf"\row{{\small\fit{{\begin{{tabular}}{{l{'r' * (len(table.header) - 1)}}}"
        return "\n".join(
            "\n".join([opening, header + r" \hline", *rows[start : start + _TABLE_ROWS], r"\end{tabular}}}"])
            for start in range(0, len(rows), _TABLE_ROWS)
        )

    def warning(self, warning: Notice) -> str:
        words = " ".join(self.say(text) for text in (warning.message, warning.hint) if text)
        return rf"{words} (\texttt{{{tex_text(warning.code)}}})"
