import shutil

import pytest
from click.testing import CliRunner

from hydrodsl.cli import hydrodsl

HOSTILE = r"""<script>alert(1)</script> \input{x} 100% & $x$ #1 _a_ ^~ [l](u) *b* `c` Été « œ » ρ≤2 m³ 水 🙂"""


@pytest.fixture
def hostile():
    return HOSTILE


@pytest.fixture
def hostile_file(tmp_path):
    path = tmp_path / "hostile.hyd"
    path.write_text(
        f'problem "{HOSTILE}"\nstatement """\n{HOSTILE}\n\n1. \\end{{document}}\n\n- </article>\n"""\n'
        "given\n  fluid water\n  reservoir château_d_eau: z = 20 m\n  reservoir 水: z = 0 m\n"
        "  every pipe: L = 100 m, D = 10 cm, eps = 0.1 mm\n"
        "  pipe a_b_c from château_d_eau to N\n  pipe from N to 水\n  pipe from N to 水\n"
        "  fitting on a_b_c: type = globe_valve\n  spare_x = 3 %\n"
        "find a_b_c.Q in L/s, a_b_c.V < 2 m/s, a_b_c.V^2 / (2 * g), a_b_c.regime\n",
        encoding="utf-8",
    )
    return path


@pytest.fixture
def run():
    def run(*arguments, status=0):
        result = CliRunner().invoke(hydrodsl, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        pytest.skip("Chromium is not installed (on Debian: apt-get install chromium)")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)
