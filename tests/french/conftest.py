import pytest
from click.testing import CliRunner

from hydrodsl.cli import hydrodsl as command


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in an empty folder, with `problem` on its standard input."""
    monkeypatch.chdir(tmp_path)
    return lambda *words, problem=None: CliRunner().invoke(
        command, [str(word) for word in words], input=problem, catch_exceptions=False
    )
