import pytest
from click.testing import CliRunner

from hydrodsl.cli import hydrodsl as command


@pytest.fixture
def plugin(tmp_path):
    """Writes a one-file plugin that contributes `records`, a Python expression."""

    def write(records, name="guest", head=""):
        path = tmp_path / f"{name}.py"
        source = (
            f"from hydrodsl.plugin import *\n{head}\n@hookimpl\ndef hydrodsl_contribute():\n    return [{records}]\n"
        )
        path.write_text(source, encoding="utf-8")
        return path

    return write


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in an empty folder, with `problem` on its standard input."""
    monkeypatch.chdir(tmp_path)
    return lambda *words, problem=None: CliRunner().invoke(
        command, [str(word) for word in words], input=problem, catch_exceptions=False
    )
