import pytest
from click.testing import CliRunner

from hydrodsl.cli import hydrodsl


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in a scratch folder, after writing the files named by keyword: `p_hyd="…"` is p.hyd."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, **files):
        for name, content in files.items():
            (tmp_path / name.replace("_", ".")).write_bytes(content.encode() if isinstance(content, str) else content)
        return CliRunner().invoke(hydrodsl, list(map(str, arguments)), catch_exceptions=False)

    return invoke
