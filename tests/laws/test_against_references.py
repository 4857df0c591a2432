"""Built-in laws against the `fluids` library, CoolProp, SciPy, and integrals of the physics."""

import math

import fluids
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy import integrate, interpolate, optimize
from solving import answer, answers, codes

import hydrodsl

REYNOLDS, ROUGHNESS = (each.ravel() for each in np.meshgrid(np.geomspace(5e3, 1e8, 9), np.geomspace(5e-6, 0.01, 6)))


def friction(law, reynolds=REYNOLDS):
    problem = hydrodsl.parse(f"use pipe\nfriction = {law}\nfind f")
    return problem.sweep({"Re": reynolds, "eps_rel": ROUGHNESS})["f"].m


@pytest.mark.parametrize(
    ("law", "reference", "tolerance"),
    [
        ("colebrook", fluids.friction.Colebrook, 1e-10),
        ("haaland", fluids.friction.Haaland, 1e-12),
        ("swamee_jain", fluids.friction.Swamee_Jain_1976, 1e-5),  # theirs has 6.97^0.9 for 5.74
        ("von_karman", lambda reynolds, _: fluids.friction.Prandtl_von_Karman_Nikuradse(reynolds), 1e-10),
        ("nikuradse", lambda _, roughness: fluids.friction.von_Karman(roughness), 1e-3),  # theirs has 3.7 for 3.71
        ("blasius", lambda reynolds, _: fluids.friction.Blasius(reynolds), 1.3e-3),  # theirs has 0.3164 for 0.316
        ("pecornik", fluids.friction.Colebrook, 0.08),  # not in the library: an approximation to Colebrook
    ],
)
def test_friction_laws_agree_with_the_fluids_library(law, reference, tolerance):
    expected = [
        reference(float(reynolds), float(roughness)) for reynolds, roughness in zip(REYNOLDS, ROUGHNESS, strict=True)
    ]
    assert friction(law) == pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize("law", ["colebrook", "haaland", "swamee_jain", "pecornik", "blasius", "von_karman"])
def test_friction_laws_give_way_to_laminar_flow(law):
    reynolds = np.geomspace(0.01, 2299, len(ROUGHNESS))
    assert friction(law, reynolds) == pytest.approx([fluids.friction.friction_laminar(each) for each in reynolds])


def test_manning_agrees_with_the_fluids_library():
    found = answer("friction = manning, n = 0.013, D = 1 m, slope = 0.002 | find V")
    assert found == pytest.approx(fluids.V_Manning(Rh=0.25, S=0.002, n=0.013))


@pytest.mark.parametrize(("aspect", "constant"), [(1, 56.908), (0.5, 62.192), (0.25, 72.931), (8, 82.339)])
def test_the_laminar_constant_of_a_rectangle_is_that_of_shah_and_london(aspect, constant):
    assert answer(f"shape = rectangle, b = {aspect} m, h = 1 m, Re = 100 | find f") == pytest.approx(
        constant / 100, rel=2e-5
    )


@pytest.mark.parametrize(("size", "schedule"), [(0.5, "40"), (6, "80"), (24, "STD")])
def test_nominal_sizes_are_those_of_the_fluids_library(size, schedule):
    bore = fluids.nearest_pipe(NPS=size, schedule=schedule)[1]
    assert answer(f"pipe p: NPS = {size}, schedule = {schedule} | find p.D") == pytest.approx(bore)


def test_flow_coefficients_agree_with_the_fluids_library():
    found = answers("pipe p: D = 5 cm | fitting a on p: Kv = 30 | fitting b on p: Cv = 30 gpm | find a.K, b.K")
    # The library refers them to water at 15 °C; the contract, to 1000 kg/m³.
    assert found == pytest.approx([fluids.Kv_to_K(30, 0.05), fluids.Cv_to_K(30, 0.05)], rel=1e-3)


def test_a_table_is_linear_inside_and_warns_outside():
    text = "pipe p: D = 5 cm | fitting v on p: type = butterfly_valve, angle = {}° | find v.K"
    assert answer(text.format(45)) == pytest.approx(22)
    assert (codes(text.format(45)), codes(text.format(10))) == (set(), {"outside-validity"})


def test_a_curve_is_scipys_shape_preserving_interpolation():
    xs, ys, at = [0, 1, 2.5, 4, 7], [30, 32, 31, 20, 19], np.linspace(0, 7, 29)
    points = ", ".join(f"{x} m, {y} s" for x, y in zip(xs, ys, strict=True))
    found = hydrodsl.parse(f"y = curve(x, {points})\nfind y").sweep({"x": hydrodsl.Quantity(at, "m")})["y"].m
    assert found == pytest.approx(interpolate.PchipInterpolator(xs, ys)(at))


def library(fluid, name, kelvins):
    problem = hydrodsl.parse(f"fluid {fluid}\nfind {name}")
    return problem.sweep({"temperature": hydrodsl.Quantity(kelvins, "K")})[name].m


@pytest.mark.parametrize(
    ("name", "reference", "tolerance"),
    [
        ("rho", lambda t: PropsSI("D", "T", t, "Q", 0, "Water"), 1e-3),
        ("p_vapor", lambda t: PropsSI("P", "T", t, "Q", 0, "Water"), 1e-3),
        ("mu", lambda t: PropsSI("V", "T", t, "Q", 0, "Water"), 5e-3),
        ("surface_tension", lambda t: PropsSI("I", "T", t, "Q", 0, "Water"), 5e-3),
        ("bulk_modulus", lambda t: 1 / PropsSI("isothermal_compressibility", "T", t, "Q", 0, "Water"), 5e-3),
    ],
)
def test_water_agrees_with_coolprop_from_0_to_100_degrees(name, reference, tolerance):
    kelvins = np.linspace(273.16, 373.15, 21)
    assert library("water", name, kelvins) == pytest.approx([reference(each) for each in kelvins], rel=tolerance)


@pytest.mark.parametrize(("name", "key", "coldest", "tolerance"), [("rho", "D", -30, 1e-3), ("mu", "V", -50, 5e-3)])
def test_air_agrees_with_coolprop_up_to_150_degrees(name, key, coldest, tolerance):
    kelvins = np.linspace(coldest, 150, 19) + 273.15
    expected = [PropsSI(key, "T", each, "P", 101325, "Air") for each in kelvins]
    assert library("air", name, kelvins) == pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize(
    ("sizes", "length", "width"),
    [
        ("shape = rectangle, b = 3 m, h = 2 m", 2, lambda s: 3),
        ("shape = circle, R = 1 m", 2, lambda s: 2 * math.sqrt(s * (2 - s))),
        ("shape = triangle_down, b = 3 m, h = 2 m", 2, lambda s: 3 * (1 - s / 2)),
        ("shape = triangle_up, b = 3 m, h = 2 m", 2, lambda s: 1.5 * s),
        ("shape = semicircle, D = 4 m", 2, lambda s: 2 * math.sqrt(4 - s * s)),
        ("shape = quarter_circle, R = 2 m", 2, lambda s: math.sqrt(4 - s * s)),
    ],
)
def test_the_thrust_on_a_gate_is_the_integral_of_its_pressure(sizes, length, width):
    def moment(power):
        return integrate.quad(lambda s: s**power * (5000 + 9810 * (1.5 + s * math.sin(0.6))) * width(s), 0, length)[0]

    text = f"rho = 1000 kg/m^3 | gate G: {sizes}, angle = 0.6 rad, depth_top = 1.5 m, p_surface = 5 kPa"
    arm = moment(1) / moment(0)
    assert answers(f"{text} | find G.F, G.arm_top, G.arm_bottom") == pytest.approx([moment(0), arm, length - arm])


@pytest.mark.parametrize(
    ("shape", "start", "end"), [("upper_quarter", 0, 90), ("lower_quarter", 90, 180), ("half", 0, 180)]
)
def test_the_thrust_on_an_arc_is_the_integral_of_its_pressure(shape, start, end):
    start, end = math.radians(start), math.radians(end)

    def depth(turn):
        return 3 + 2 * (math.cos(start) - math.cos(turn))

    def total(weight):
        return abs(integrate.quad(lambda turn: 9810 * depth(turn) * 5 * 2 * weight(turn), start, end)[0])

    across, up = total(math.sin), total(math.cos)
    expected = [across, up, total(lambda t: math.sin(t) * depth(t)) / across, total(lambda t: math.sin(2 * t)) / up]
    text = f"rho = 1000 kg/m^3, shape = {shape}, R = 2 m, b = 5 m, depth_top = 3 m | find F_h, F_v, depth_cp, x_cp"
    assert answers(text) == pytest.approx(expected)


def test_the_second_pass_of_the_rough_model_comes_close_to_colebrook():
    def slope(height):
        area, perimeter = 1.25**2 * (height / 1.25 - 0.5 + math.pi / 8), 2 * height + math.pi * 1.25 / 2
        bore, speed = 4 * area / perimeter, 3 / area
        return fluids.friction.Clamond(speed * bore / 1e-6, 0.002 / bore) * speed**2 / (2 * 9.81 * bore)

    exact = optimize.brentq(lambda height: slope(height) - 4e-4, 1, 9)
    text = "use u_conduit | passes = 2, Q = 3 m^3/s, D = 1.25 m, slope = 0.0004, eps = 2 mm, nu = 1e-6 m^2/s"
    assert answers(f"{text} | find Y, Y_exact") == pytest.approx([3.0128, exact], rel=2e-5)
