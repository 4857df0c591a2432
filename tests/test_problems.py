from pathlib import Path

import pytest

import hydrodsl
from hydrodsl.checking import check

ROOT = Path(__file__).parents[1]
FILES = sorted([*ROOT.glob("problems/*/*.hyd"), *ROOT.glob("tests/traps/*.hyd")])


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_problem_meets_its_expectations_within_five_parts_in_ten_thousand(path):
    verdict = check(lambda: hydrodsl.load(path), tolerance=0.0005)
    assert (verdict.error, verdict.failures) == (None, [])
    assert verdict.checked > 0
