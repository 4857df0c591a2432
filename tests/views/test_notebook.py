import nbformat
from nbclient import NotebookClient

CELLS = [
    "%load_ext hydrodsl",
    '%%hyd jet\nproblem "<b>Jet</b>"\ngiven\n  reservoir A: z = 5 m\n  outlet B: z = 0 m\n'
    "  streamline from A to B\nfind B.V",
    'round(jet["B.V"].m_as("m/s"), 6)',
    "%%hyd jet\ngiven\n  h = 5 metrs\nfind h",
    '"jet" in globals()',
]


def test_a_real_notebook(monkeypatch, tmp_path):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in CELLS])
    NotebookClient(notebook, timeout=120, allow_errors=True).execute()
    loaded, (solved,), (used,), (failed,), (kept,) = (cell.outputs for cell in notebook.cells)
    speed = (2 * 9.81 * 5) ** 0.5
    assert loaded == []
    for part in ("&lt;b&gt;Jet", "<msqrt>", f"{speed:.4g}", "<svg"):
        assert part in solved.data["text/html"]
    assert r"\sqrt" in solved.data["text/markdown"]
    assert float(used.data["text/plain"]) == round(speed, 6)
    assert failed.traceback[0].startswith("cell:3:9: error[unknown-unit]")
    assert kept.data["text/plain"] == "False"
