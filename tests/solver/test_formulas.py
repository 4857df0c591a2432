import math

import pytest
from solving import answer, codes, fault, solve

from hydrodsl import limits
from hydrodsl.algebra.symbolic import within


@pytest.mark.parametrize(
    ("problem", "formula"),
    [
        ("use pitot | find V in terms of g, h", "sqrt(2*g*h)"),
        ("use body | find fraction in terms of rho, rho_body", "rho_body/rho"),
        ("use pipe | find D in terms of f, L, Q, g, h_f", "(8*f*L*Q^2/(pi^2*g*h_f))^(1/5)"),
        ("use jet | find F in terms of rho, Q, V, angle", "rho*Q*V*(1 - cos(angle))"),
        (
            "u(r) = U * (1 - r / R)^(1/7) | V = integral(2 * r * u(r), r, 0, R) / R^2 | find V in terms of U, R",
            "49*U/60",
        ),
        ("y = abs(x) | find y in terms of x", "abs(x)"),
    ],
)
def test_a_formula_has_the_textbooks_form(problem, formula):
    assert answer(problem) == formula


def test_a_formula_is_valid_text_with_known_values_put_in():
    formula = answer("use orifice | D = 5 cm | find Q in terms of h")
    assert answer(f"h = 2 m | x = {formula} | find x in m^3/s") == pytest.approx(math.pi * 0.025**2 * math.sqrt(39.24))


def test_a_listed_name_stays_a_symbol_whatever_its_default():
    text = "reservoir A: z = H | outlet B: z = 0 | pipe p from A to B: L = L, D = D, f = f, K = K"
    formula = answer(f"{text} | find p.V in terms of g, H, f, L, D, K")
    numbers = "g = 10 m/s^2, H = 5 m, f = 0.02, L = 100 m, D = 1 m, K = 1"
    assert answer(f"{numbers} | x = {formula} | find x") == pytest.approx(5)


def test_a_formula_comes_with_its_derivation():
    steps = solve("use pipe | regime = laminar | find Q in terms of dp, mu, L, D").steps
    assert {"darcy_weisbach", "laminar", "flow_rate"} <= {law for step in steps for law in step.laws}


def test_a_formula_that_is_one_root_of_two_says_so():
    assert codes("x^2 = a | find x in terms of a") == {"several-solutions"}


def test_where_there_is_no_closed_form_the_remaining_equation_is_shown():
    error = fault("use pipe | find D in terms of Q, h_f, L, eps, nu, g")
    assert error.code == "no-solution"
    assert "no closed form" in error.message and "log10" in error.message


def test_sympy_is_stopped_at_its_deadline(monkeypatch):
    monkeypatch.setattr(limits, "FORMULA_SECONDS", 0.0)
    assert fault("use venturi | find Q in terms of D1, D2, dp, rho").code == "limit"


def test_an_integral_with_no_closed_form_is_done_numerically():
    assert answer("y = integral(exp(-x^2), x, 0, 1) | find y") == pytest.approx(math.erf(1) * math.sqrt(math.pi) / 2)
    assert answer("y = integral(abs(x - 0.3), x, 0, 1) | find y") == pytest.approx(0.29)
    assert fault("y = integral(1 / x, x, 0, 1) | find y").code == "out-of-range"


def test_the_deadline_is_not_lost_in_a_dropped_generator():
    def work():
        for _ in range(1000):
            any(True for _ in "ab")
            (lambda: None)()
        return "finished"

    assert [within(calls, work) for calls in range(10, 16)] == [None] * 6
    assert within(10_000, work) == "finished"
