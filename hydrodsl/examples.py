"""The solved problems that ship with the package."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

_PACKAGE = Path(__file__).parent
# In a wheel they are inside the package; in a checkout, beside it.
FOLDER = _PACKAGE / "problems" if (_PACKAGE / "problems").is_dir() else _PACKAGE.parent / "problems"


class Example(NamedTuple):
    name: str
    title: str
    text: str


def examples() -> list[Example]:
    found = []
    for path in sorted(FOLDER.glob("*/*.hyd")):
        text = path.read_text(encoding="utf-8")
        title = re.search(r'^probl\w+ "(.*)"', text, re.MULTILINE)
        found.append(Example(f"{path.parent.name}/{path.stem}", title[1] if title else "", text))
    return found


def index_markdown() -> str:
    rows, topic = (
        ["# Solved problems", "", "Each checks itself: `hydrodsl check problems`. `make docs` writes this index."],
        "",
    )
    for example in examples():
        if topic != (topic := example.name.partition("/")[0]):
            rows += ["", f"## {topic.capitalize()}", ""]
        rows.append(f"- [{example.title}]({example.name}.hyd)")
    return "\n".join(rows) + "\n"
