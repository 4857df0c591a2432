"""The worked solution as data for every format. Its expressions hold display symbols and rounded numbers."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from hydrodsl.algebra.tree import Expr


class Part(NamedTuple):
    expr: Expr
    numeric: bool = False


@dataclass(frozen=True)
class Line:
    """Parts joined by `sign`, with words before (`label`) and after (`remark`)."""

    parts: tuple[Part, ...] = ()
    label: str = ""
    remark: str = ""
    sign: str = "="


@dataclass(frozen=True)
class Table:
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Stage:
    title: str
    lines: tuple[Line, ...]
    gives: tuple[str, ...] = ()
    laws: tuple[str, ...] = ()
    tables: tuple[Table, ...] = ()


@dataclass(frozen=True)
class Group:
    """Short equations that belong together, such as the givens of one thing."""

    label: str
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Assumption:
    """A default that an answer depends on. The value is in `unit`."""

    name: str
    value: float
    unit: str
    description: str = ""


@dataclass
class Board:
    title: str | None
    statement: str | None
    given: list[Group] = field(default_factory=list)
    assumed: list[Group] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)
    answers: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
