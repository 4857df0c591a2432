"""Single unit names. Everyday ones come from two tables; pint is asked only for the rare rest."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from hydrodsl.units.dimension import BASE_UNITS, NUMBER, Dimension, combine

FOLDER = Path(__file__).parent
_OFFSETS = {"degC": 273.15, "degF": 459.67 * 5 / 9}
_SIGNS = {"°": "deg", "°C": "degC", "°F": "degF", "°R": "degR", "°K": "K", "degré": "deg", "degrés": "deg"}
_TWO_READINGS = {"lb": ("lbf", "lbm"), "lbs": ("lbf", "lbm"), "pound": ("lbf", "lbm"), "pounds": ("lbf", "lbm")}
_CUSTOMARY = frozenset(
    [
        "in",
        "ft",
        "yd",
        "mi",
        "gal",
        "slug",
        "oz",
        "mph",
        "lbf",
        "kip",
        "psi",
        "ksi",
        "inHg",
        "Btu",
        "hp",
        "degF",
        "degR",
        "inWC",
        "ftWC",
        "psf",
        "pcf",
        "HP",
        "bbl",
        "gpm",
        "gph",
        "gpd",
        "cfs",
        "cfm",
        "MGD",
        "fps",
        "lbm",
        "PSI",
    ]
)
NEVER_GUESSED = {
    "ton": ("t", "tf", "short_ton", "long_ton"),
    "tons": ("t", "tf", "short_ton", "long_ton"),
    "mpa": ("MPa", "mPa"),
    "Mpa": ("MPa", "mPa"),
    "mw": ("MW", "mW"),
    "barrel": ("bbl",),
    "barrels": ("bbl",),
    "C": ("°C",),
    "F": ("°F",),
}


@dataclass(frozen=True)
class Atom:
    name: str
    factor: float
    dimension: Dimension
    angle: float = 0.0
    offset: float = 0.0

    @property
    def customary(self) -> bool:
        return self.name in _CUSTOMARY


def read_definitions(file_name: str) -> dict[str, tuple[str, str]]:
    """Each spelling with its main name and its definition."""
    found = {}
    for line in (FOLDER / file_name).read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, definition, *others = line.split(" = ")
            found.update(dict.fromkeys([name, *others], (name, definition)))
    return found


@cache
def _definitions() -> dict[str, tuple[str, str]]:
    return read_definitions("common.txt") | read_definitions("trade.txt")


def spellings() -> list[str]:
    return [*BASE_UNITS, *_definitions(), *_SIGNS, *_TWO_READINGS]


def readings(name: str) -> tuple[Atom, ...]:
    """What a name may mean: nothing if it is no unit, two things for a pound."""
    atoms = (_listed(each) or _rare(each) for each in _TWO_READINGS.get(name, (_SIGNS.get(name, name),)))
    return tuple(atom for atom in atoms if atom)


@cache
def _listed(spelling: str) -> Atom | None:
    if spelling in BASE_UNITS:
        return Atom(spelling, 1.0, tuple(float(base == spelling) for base in BASE_UNITS))
    if spelling not in _definitions():
        return None
    name, definition = _definitions()[spelling]
    number, *parts = definition.split(" * ")
    factor, dimension, angle = float(number), NUMBER, float(name == "rad")
    for part in parts:
        base, _, exponent = part.partition("^")
        atom, power = _listed(base), float(exponent or 1)
        assert atom is not None, part
        factor *= atom.factor**power
        dimension = combine(dimension, atom.dimension, power)
        angle += atom.angle * power
    return Atom(name, factor, dimension, angle, _OFFSETS.get(name, 0.0))


def _rare(name: str) -> Atom | None:
    """A unit of pint's, if written out: its short symbols and free prefixes would turn typos into units."""
    if not 4 <= len(name) <= 40 or name in NEVER_GUESSED or not name.isascii():
        return None
    from hydrodsl.units.pint_bridge import spelled_out

    found = spelled_out(name)
    return Atom(*found) if found else None
