import ast
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

import hydrodsl
from hydrodsl.testing import check_plugin

FOLDER = Path(__file__).parents[1]
reference = SimpleNamespace(**runpy.run_path(str(FOLDER / "tests" / "reference.py")))
SECTIONS = {
    "shape = rectangle, b = 0.4 m": reference.trapezoid(0.4, 0),
    "shape = trapezoid, b = 12 m, side_slope = 2.5": reference.trapezoid(12, 2.5),
    "shape = triangle, side_slope = 0.7": reference.trapezoid(0, 0.7),
    "shape = circle, D = 1.8 m": reference.circle(1.8),
}


def solve(given, find):
    return hydrodsl.parse(f"given\n {given}\nfind {find}", plugins=[FOLDER]).solve()


def metres(solution, name):
    return solution[name].m_as("m")


def test_laws_names_and_problems_pass_the_plugin_check():
    check_plugin(FOLDER)


def test_only_the_public_api_is_imported():
    trees = [ast.parse(path.read_bytes()) for path in (FOLDER / "hydrodsl_open_channel").glob("*.py")]
    nodes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    modules = {getattr(node, "module", None) or node.names[0].name for node in nodes}
    assert modules == {"__future__", "collections.abc", "pathlib", "hydrodsl.plugin", "hydrodsl_open_channel"}


@pytest.mark.parametrize("depth", [0.01, 0.3, 1.3])
@pytest.mark.parametrize("shape", SECTIONS)
def test_normal_and_critical_depths_agree_with_bisection(shape, depth):
    section = SECTIONS[shape]
    flow = reference.manning(section, depth, 0.02, 0.003)
    solution = solve(f"channel C: {shape}, n = 0.02, slope = 0.003, Q = {flow!r} m^3/s", "C.y, C.y_critical, C.Fr")
    assert metres(solution, "C.y") == pytest.approx(depth)
    assert metres(solution, "C.y_critical") == pytest.approx(reference.critical_depth(section, flow, 1.8))
    assert solution["C.Fr"].magnitude == pytest.approx(reference.froude(section, depth, flow))


@pytest.mark.parametrize("shape", SECTIONS)
def test_the_regime_picks_one_of_two_alternate_depths(shape):
    section, flow = SECTIONS[shape], 0.6
    head = reference.energy(section, 1.1, flow)
    shallow = reference.bisect(lambda y: reference.energy(section, y, flow) - head, 1e-4, 0.62)
    given = f"channel C: {shape}, Q = {flow} m^3/s, E = {head!r} m"
    assert "several-solutions" in [warning.code for warning in solve(given, "C.y").warnings]
    assert metres(solve(f"{given}, regime = subcritical", "C.y"), "C.y") == pytest.approx(1.1)
    assert metres(solve(f"{given}, regime = supercritical", "C.y"), "C.y") == pytest.approx(shallow)


@pytest.mark.parametrize("depth", [0.94, 0.95, 0.98, 0.9995])
def test_a_nearly_full_pipe_gives_the_lower_depth_and_names_the_upper(depth):
    flow = reference.manning(reference.circle(1), depth, 0.013, 0.002)
    solution = solve(f"channel C: shape = circle, D = 1 m, n = 0.013, slope = 0.002, Q = {flow!r} m^3/s", "C.y")
    lower = reference.normal_depth(reference.circle(1), flow, 0.013, 0.002, 0.5, 0.9381)
    assert metres(solution, "C.y") == pytest.approx(lower)
    assert f"C.y = {depth} m" in next(each.message for each in solution.warnings if each.code == "several-solutions")


@pytest.mark.parametrize("share", [0.1, 0.5, 0.75, 0.9])
@pytest.mark.parametrize("diameter", [0.15, 1.1, 4])
def test_a_pipe_is_sized_to_run_at_a_share_of_its_diameter(diameter, share):
    flow = reference.manning(reference.circle(diameter), share * diameter, 0.013, 0.002)
    solution = solve(
        f"channel C: shape = circle, y = {share} * C.D, n = 0.013, slope = 0.002, Q = {flow!r} m^3/s", "C.D"
    )
    assert (metres(solution, "C.D"), solution.warnings) == (pytest.approx(diameter), ())


def test_bare_names_find_the_weir():
    flow = solve("b = 1.5 m, H = 0.25 m, Cd = 0.62", "Q")["Q"].m_as("m^3/s")
    assert flow == pytest.approx(reference.over_weir(lambda height: 1.5, 0.25, 0.62, 20_000), rel=1e-5)


def test_a_full_pipe_carries_what_manning_says():
    solution = solve("channel C: shape = circle, D = 1 m, y = 1 m, n = 0.013, slope = 0.002", "C.Q")
    assert solution["C.Q"].m_as("m^3/s") == pytest.approx(reference.manning(reference.circle(1), 1, 0.013, 0.002))


@pytest.mark.parametrize("depth", [0.05, 0.5, 0.7])
def test_a_jump_conserves_momentum_in_both_directions(depth):
    after = reference.sequent_depth(depth, 2)
    assert metres(solve(f"hydraulic_jump J: q = 2 m^2/s, y1 = {depth} m", "J.y2"), "J.y2") == pytest.approx(after)
    assert metres(solve(f"hydraulic_jump J: q = 2 m^2/s, y2 = {after!r} m", "J.y1"), "J.y1") == pytest.approx(depth)


@pytest.mark.parametrize(
    ("given", "find"),
    [
        ("channel C: shape = circle, D = 1 m, n = 0.013, slope = 0.002, Q = 1.2 m^3/s", "C.y"),
        ("channel C: shape = circle, D = 1 m, y = 1.1 m, n = 0.013, slope = 0.002", "C.Q"),
        ("channel C: b = 2 m, Q = 4 m^3/s, E = 1 m", "C.y"),
        ("hydraulic_jump J: q = 2 m^2/s, y1 = 1.5 m", "J.y2"),
    ],
    ids=["over capacity", "above the crown", "below critical energy", "subcritical inflow"],
)
def test_an_impossible_flow_has_no_answer(given, find):
    with pytest.raises(hydrodsl.HydroError) as caught:
        solve(given, find)
    assert caught.value.code in ("no-solution", "out-of-range")
