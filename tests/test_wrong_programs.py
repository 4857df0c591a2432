"""Each file in tests/wrong is named for the code that it must raise; the text beside it is a snapshot of the wording.

After a deliberate change of wording, run with UPDATE_SNAPSHOTS=1 and read the differences.
"""

import os
from pathlib import Path

import pytest

import hydrodsl
from hydrodsl.errors import ERROR_CODES
from hydrodsl.report.plain import render_fault

FILES = sorted(Path(__file__).with_name("wrong").glob("*.hyd"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_wrong_program_gets_its_code_a_place_and_the_agreed_words(path):
    with pytest.raises(hydrodsl.HydroError) as caught:
        hydrodsl.load(path).solve()
    assert caught.value.code == path.stem.partition("--")[0]
    assert all(fault.span for fault in caught.value.errors)
    lines = path.read_text(encoding="utf-8").splitlines()
    shown = "".join(render_fault(fault, "problem.hyd", lines) for fault in caught.value.errors)
    if os.environ.get("UPDATE_SNAPSHOTS"):
        path.with_suffix(".txt").write_text(shown, encoding="utf-8")
    assert shown == path.with_suffix(".txt").read_text(encoding="utf-8")


def test_every_code_of_a_problem_has_a_wrong_program():
    assert {path.stem.partition("--")[0] for path in FILES} == set(ERROR_CODES) - {"plugin"}
