"""A large network repeats a few lines with other names and numbers. One of each goes through the grammar."""

from __future__ import annotations

import re
from collections.abc import Collection

from hydrodsl.algebra.tree import Sym
from hydrodsl.errors import Span
from hydrodsl.syntax.lexer import SECTIONS
from hydrodsl.syntax.tree import Copy, Request

FEWEST_LINES = 150
_NAME = r"[A-Za-z]\w*"
_THING = re.compile(rf"( *)({_NAME}) ({_NAME})(?: from ({_NAME}) to ({_NAME})| on ({_NAME}))?(: [^#\"]*?)? *", re.ASCII)
# With the minus sign, and with an exponent too short to overflow.
_NUMBER = re.compile(r"= (-?[0-9]{1,30}(?:\.[0-9]{1,30})?(?:[eE][-+]?[0-9]{1,2})?)(?=[ ;]|, |$)")
_ITEM = rf"{_NAME} (?:\0(?: [A-Za-z%][A-Za-z0-9/.^]*)?|= {_NAME})"
_PLAIN_ITEMS = re.compile(rf"(?:: {_ITEM}(?:[,;] {_ITEM})*)?", re.ASCII)
_REQUEST = re.compile(rf" *({_NAME}\.{_NAME})(?: in ([A-Za-z][A-Za-z0-9/.^]*))? *", re.ASCII)
_FIRST_WORD = re.compile(r"\s*(\w+)(?:\s*:|\s+(?![=<>~])|$)")


def take_copies(lines: list[str], keywords: Collection[str]) -> tuple[list[str], list[Copy], list[Request]]:
    """The lines with the copies and the plainest requests blanked out, and those."""
    kept, copies, requests = list(lines), [], []
    originals: dict[tuple[object, ...], int | None] = {}
    section, in_text = "given", False
    waiting: tuple[int, Copy] | None = None
    for index, line in enumerate(lines):
        if not line:
            continue
        found = _THING.fullmatch(line) if section == "given" and not in_text else None
        if found and found[2].lower() not in keywords:
            indent, kind, name, start, end, host, items = found.groups("")
            # A line is dropped only once the next is known not to belong to it.
            if waiting and waiting[0] == len(indent):
                copies.append(waiting[1])
                kept[waiting[1].line - 1] = ""
            parts = _NUMBER.split(items)
            body = "\0".join(parts[::2])
            shape = (kind, bool(start), bool(host), body)
            if shape not in originals:
                originals[shape] = index + 1 if _PLAIN_ITEMS.fullmatch(body) else None
            original = originals[shape]
            is_copy = original is not None and original != index + 1
            waiting = (
                (len(indent), Copy(name, start, end, host, parts[1::2], index + 1, original or 0)) if is_copy else None
            )
        elif section == "find" and not in_text and (asked := _REQUEST.fullmatch(line)):
            span, unit_span = (Span(index + 1, asked.start(group) + 1, asked.end(group) + 1) for group in (1, 2))
            requests.append(Request(Sym(asked[1], span), asked[1], span, asked[2], unit_span if asked[2] else None))
            kept[index] = ""
        elif not line.lstrip().startswith("#"):
            waiting = None
            if (word := _FIRST_WORD.match(line)) and not in_text:
                section = SECTIONS.get(word[1].lower(), section)
            in_text ^= len(re.findall('["“”]{3}', line)) % 2 == 1
    return kept, copies, requests
