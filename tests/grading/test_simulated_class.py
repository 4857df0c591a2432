"""A class with planted mistakes. The students' numbers come from the formulas below, not from the solver."""

import math
import random
from collections import Counter

import pytest
from drawn import given
from scipy.optimize import brentq

import hydrodsl

G, ATMOSPHERE, STUDENTS = 9.81, 101325, 66


def friction(reynolds, roughness, habit):
    if habit == "laminar-formula":
        return 64 / reynolds
    if habit == "haaland":
        return (-1.8 * math.log10(6.9 / reynolds + (roughness / 3.7) ** 1.11)) ** -2
    if habit == "swamee-jain":
        return 0.25 / math.log10(roughness / 3.7 + 5.74 / reynolds**0.9) ** 2
    log, x = math.log if habit == "natural-log" else math.log10, 7.0
    for _ in range(60):
        x = -2 * log(roughness / 3.7 + 2.51 * x / reynolds)
    return x**-2 / (4 if habit == "fanning" else 1)


def bore(diameter, habit):
    return diameter / 2 if habit == "radius-for-diameter" else diameter


def loss(flow, diameter, length, minor, habit, eps=2e-4):
    diameter = bore(diameter, habit)
    speed = flow / (math.pi * diameter**2 / 4)
    f = friction(speed * diameter / 1e-6, eps / diameter, habit)
    return speed, f, (f * length / diameter + (0 if habit == "no-minor-losses" else minor)) * speed**2 / (2 * G)


def pressure_drop(d, habit):
    speed, f, head = loss(d["Q"] / 1e3, d["D"] / 1e3, d["L"], 8, habit)
    return {"V": (speed, "m/s"), "f": (f, ""), "dp": (G * head, "kPa")}


def gravity_flow(d, habit):
    flow = brentq(lambda q: loss(q, d["p.D"] / 1e3, 60, 6, habit)[2] - d["A.z"], 1e-4, 9)
    return {"p.Q": (1e3 * flow, "L/s")}


def sizing(d, habit):
    return {"p.D": (1e3 * brentq(lambda x: loss(d["p.Q"] / 1e3, x, 80, 9, habit)[2] - d["A.z"], 0.02, 2), "mm")}


def pump(d, habit):
    head = d["B.z"] + loss(d["p.Q"] / 1e3, 0.08, 120, 10, habit)[2]
    power = G * d["p.Q"] / 1e3 * head
    return {
        "P.head": (head, "m"),
        "P.shaft_power": (power * 0.7 if habit == "efficiency-inverted" else power / 0.7, "kW"),
    }


def turbine(d, habit):
    power = G * d["T.Q"] * d["A.z"]
    return {"T.shaft_power": (power / 0.85 if habit == "efficiency-inverted" else power * 0.85, "kW")}


def jet(d, habit):
    def excess(flow):
        speed, _, head = loss(flow, 0.05, d["p.L"], 1.5, habit)
        return head + (habit != "no-velocity-head") * speed**2 / (2 * G) - d["A.z"]

    return {"p.Q": (1e3 * brentq(excess, 1e-5, 1), "L/s")}


def suction(d, habit):
    speed = d["S.Q"] / 1e3 / (math.pi * bore(0.05, habit) ** 2 / 4)
    gauge = -1e3 * G * d["S.z"] - (habit != "no-velocity-head") * 500 * speed**2
    return {"S.p_abs": ((gauge + (habit != "gauge-absolute") * ATMOSPHERE) / 1e3, "kPa")}


def tank_bottom(d, habit):
    top = d["A.p"] * 1e3 - (habit != "gauge-absolute") * ATMOSPHERE
    return {"B.p": ((top + 1e3 * G * d["c.drop"]) / 1e3, "kPa")}


def gate(d, habit):
    centre = d["depth_top"] + d["h"] / 2
    offset = 0 if habit == "centroid-for-cp" else d["h"] ** 2 / (12 * centre)
    return {"F": (G * centre * 2 * d["h"], "kN"), "depth_cp": (centre + offset, "m")}


def venturi(d, habit):
    approach = 0 if habit == "no-velocity-head" else (d["D2"] / 100) ** 4
    area = math.pi * bore(d["D2"] / 1e3, habit) ** 2 / 4
    return {"Q": (1e3 * area * math.sqrt(2 * d["dp"] / (1 - approach)), "L/s")}


def orifice(d, habit):
    return {"Q": (620 * math.pi * bore(d["D"] / 1e3, habit) ** 2 / 4 * math.sqrt(2 * G * d["h"]), "L/s")}


PIPE = ("haaland", "swamee-jain", "fanning", "radius-for-diameter", "natural-log", "laminar-formula", "no-minor-losses")
# Each with its text, in which {name} stands for a random given, those givens' ranges, and the habits planted.
PROBLEMS = {
    pressure_drop: (
        "Q = {}, D = {}, L = {}, eps = 0.2 mm, K = 8\nfind V, f, dp in kPa",
        {"Q": (10, 40, 1, "L/s"), "D": (80, 150, 5, "mm"), "L": (40, 200, 10, "m")}, PIPE,
    ),
    gravity_flow: (
        "reservoir A: z = {}\nreservoir B: z = 0\npipe p from A to B: D = {}, L = 60 m, eps = 0.2 mm, K = 6\nfind p.Q",
        {"A.z": (5, 30, 1, "m"), "p.D": (50, 150, 10, "mm")}, PIPE,
    ),
    sizing: (
        "reservoir A: z = {}\nreservoir B: z = 0\npipe p from A to B: Q = {}, L = 80 m, eps = 0.2 mm, K = 9\nfind p.D",
        {"A.z": (5, 30, 1, "m"), "p.Q": (20, 90, 5, "L/s")}, PIPE,
    ),
    pump: (
        "reservoir A: z = 0\nreservoir B: z = {}\npump P from A to N: efficiency = 70 %\n"
        "pipe p from N to B: Q = {}, D = 80 mm, L = 120 m, eps = 0.2 mm, K = 4\nfitting on p: K = 6\n"
        "find P.head, P.shaft_power in kW",
        {"B.z": (5, 20, 1, "m"), "p.Q": (12, 25, 1, "L/s")}, (*PIPE, "efficiency-inverted"),
    ),
    turbine: (
        "reservoir A: z = {}\nreservoir B: z = 0\nturbine T from A to B: Q = {}, efficiency = 85 %\nfind T.shaft_power",
        {"A.z": (20, 90, 5, "m"), "T.Q": (1, 9, 1, "m^3/s")}, ("efficiency-inverted",),
    ),
    jet: (
        "reservoir A: z = {}\noutlet J: z = 0\npipe p from A to J: L = {}, D = 50 mm, eps = 0.2 mm, K = 1.5\nfind p.Q",
        {"A.z": (3, 15, 1, "m"), "p.L": (2, 6, 1, "m")}, (*PIPE, "no-velocity-head"),
    ),
    suction: (
        "reservoir A: z = 0\npoint S: z = {}, Q = {}, D = 50 mm\nstreamline from A to S\nfind S.p_abs in kPa",
        {"S.z": (1, 3, 0.5, "m"), "S.Q": (8, 14, 0.5, "L/s")}, ("no-velocity-head", "gauge-absolute"),
    ),
    tank_bottom: (
        "point A: p = {}\ncolumn c from A to B: drop = {}\nfind B.p in kPa",
        {"A.p": (150, 300, 10, "kPa abs"), "c.drop": (1, 9, 0.5, "m")}, ("gauge-absolute",),
    ),
    gate: (
        "use gate\ndepth_top = {}, h = {}, b = 2 m\nfind F in kN, depth_cp",
        {"depth_top": (0, 1, 0.25, "m"), "h": (2, 5, 0.5, "m")}, ("centroid-for-cp",),
    ),
    venturi: (
        "use venturi\nD1 = 100 mm, D2 = {}, dp = {}\nfind Q in L/s",
        {"D2": (60, 80, 2, "mm"), "dp": (5, 40, 1, "kPa")}, ("no-velocity-head", "radius-for-diameter"),
    ),
    orifice: (
        "use orifice\nD = {}, h = {}, Cd = 0.62\nfind Q in L/s",
        {"D": (20, 60, 5, "mm"), "h": (1, 6, 0.5, "m")}, ("radius-for-diameter",),
    ),
}  # fmt: skip
FAIR = ("right", "haaland", "swamee-jain")


def written(physics, data, habit):
    answers = physics(data, habit)
    last = [*answers][-1]
    factor = {"sign": -1, "unit-scale": 1000}.get(habit, 1)
    return answers | {last: (factor * answers[last][0], answers[last][1])}


def apart(first, second):
    return any(abs(first[key][0] - second[key][0]) > 0.04 * abs(second[key][0]) for key in first)


def simulate(physics):
    text, ranges, habits = PROBLEMS[physics]
    habits = [*dict.fromkeys(["right", *habits, "sign", "unit-scale"])]
    calls = [f"random({low} {unit}, {high} {unit}, {step} {unit})" for low, high, step, unit in ranges.values()]
    problem = hydrodsl.parse("rho = 1000 kg/m^3, nu = 1e-6 m^2/s\n" + text.format(*calls))
    chance, sheet, planted = random.Random(5), {}, {}
    for number in range(STUDENTS):
        student, habit = f"s{number}", habits[number % len(habits)]
        data = {name: given(student, name, *spread[:3]) for name, spread in ranges.items()}
        own = written(physics, data, habit)
        others = [written(physics, data, other) for other in habits if other != habit]
        planted[student] = habit, all(apart(own, other) for other in others)
        figures, mark = chance.choice((3, 4, 5)), chance.choice(".,")
        sheet[student] = {key: f"{value:.{figures}g} {unit}".replace(".", mark) for key, (value, unit) in own.items()}
    return problem.grade(sheet), planted


@pytest.fixture(scope="module")
def classes():
    return [simulate(physics) for physics in PROBLEMS]


def test_no_right_answer_is_marked_wrong_or_given_a_mistake(classes):
    marks = [
        mark for grades, planted in classes for each in grades if planted[each.id][0] in FAIR
        for mark in each.answers.values()
    ]  # fmt: skip
    assert len(marks) > 200
    assert {(mark.verdict, mark.mistake) for mark in marks} == {("correct", None)}


def test_planted_mistakes_are_named_and_never_misnamed(classes):
    named, missed, misnamed = Counter(), Counter(), []
    for grades, planted in classes:
        for each in grades:
            habit, is_distinguishable = planted[each.id]
            names = {mark.mistake for mark in each.answers.values()} - {None}
            misnamed += [(habit, names)] if names - {habit} else []
            if is_distinguishable and habit not in FAIR:
                (named if habit in names else missed)[habit] += 1
    print(f"named {named.total()}, missed {dict(missed)}")
    assert misnamed == []
    assert len(named) == 11
    assert named.total() >= 0.95 * (named.total() + missed.total())
