"""Reads a unit as people write it: `kg/m.s`, `m3/h`, `N-m`, `kPa abs`."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from hydrodsl.errors import HydroError
from hydrodsl.text import Text, did_you_mean, one_of
from hydrodsl.units import table
from hydrodsl.units.dimension import NUMBER, Dimension, combine

FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
DATUM_WORDS = {
    **dict.fromkeys(("abs", "absolute", "absolu", "absolue", "absolus", "(abs)", "(a)"), "absolute"),
    **dict.fromkeys(("gauge", "gage", "rel", "relatif", "relatifs", "relative", "eff", "(gauge)", "(g)"), "gauge"),
}
_WITH_DATUM = {
    unit + letter: (unit, datum)
    for unit in ("psi", "psf", "bar", "mbar", "kPa", "MPa")
    for letter, datum in (("a", "absolute"), ("g", "gauge"))
}
_LIQUID_COLUMN = re.compile(r"\b(mm|cm|m|in|ft) (Hg|CE|WC|H2O)\b")
# In ms^-1 and kgm^-3 the exponent is the last letter's alone.
_RUN_TOGETHER = re.compile(r"\b(?:(kg|k?Ns?)(?=m\^?\(?[-⁻])|([cm]?m|m\^?[23²³]|ft|[Ll]|kg)(?=s\^?\(?[-⁻]))")
_TOKEN = re.compile(
    r"(?P<name>(?:mm|cm|m|in|ft)H2O|[%‰]|°[CFRK]?|[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<power>(?:\^|\*\*)\(?[-+]?\d+(?:\.\d+)?(?:/\d+(?=\)))?\)?|-?\d+|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<sign>[*/().·×\- ])"
)
Powers = list[tuple[str, float]]


@dataclass(frozen=True)
class Unit:
    """One reading of a unit: SI value = value · factor + offset."""

    text: str
    factor: float = 1.0
    dimension: Dimension = NUMBER
    offset: float = 0.0
    angle: float = 0.0
    datum: str | None = None
    customary: bool = False
    atoms: tuple[tuple[str, float], ...] = ()

    def to_si(self, value: float) -> float:
        return value * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor

    @property
    def counts_cycles(self) -> bool:
        return len(self.atoms) == 1 and self.atoms[0][0] in ("Hz", "kHz")

    def as_turns(self) -> Unit:
        """Hz on a rate of rotation counts turns, not radians."""
        return replace(self, factor=self.factor * math.tau, angle=1.0)


def read_unit(text: str, extra: Mapping[str, str] | None = None) -> tuple[Unit, ...]:
    """Every reading of `text`, the likeliest first. `extra` defines plugins' units, as `{"name": "2.5 m^3/s"}`."""
    return _read(text.strip(), tuple(extra.items()) if extra else ())


def unit(text: str) -> Unit:
    return read_unit(text)[0]


def is_unit(name: str, extra: Mapping[str, str] | None = None) -> bool:
    try:
        return bool(read_unit(name, extra))
    except HydroError:
        return False


@lru_cache(maxsize=4096)
def _read(text: str, extra: tuple[tuple[str, str], ...]) -> tuple[Unit, ...]:
    body, datum = _split_datum(text.replace("μ", "µ").replace("° ", "°"))
    if len(body) > 100:
        raise _unreadable(text)
    found: list[Unit] = []
    for star_binds in (False, True) if "*" in body else (False,):
        powers = _Parser(body, star_binds).read()
        names = sorted({name for name, _ in powers})
        for choice in itertools.product(*(_atoms(name, dict(extra)) for name in names)):
            atoms = dict(zip(names, choice, strict=True))
            reading = _product(text, [(atoms[name], power) for name, power in powers], datum)
            if all(reading.dimension != other.dimension for other in found):
                found.append(reading)
    return tuple(found)


def _split_datum(text: str) -> tuple[str, str | None]:
    if text in _WITH_DATUM:
        return _WITH_DATUM[text]
    body, _, last = text.replace("(a", " (a").replace("(g", " (g").rpartition(" ")
    if body and last.lower() in DATUM_WORDS:
        return body.strip(), DATUM_WORDS[last.lower()]
    return text, None


def _atoms(name: str, extra: dict[str, str]) -> tuple[table.Atom, ...]:
    if name in extra:
        number, _, definition = extra[name].partition(" ")
        base = unit(definition)
        return (table.Atom(name, float(number) * base.factor, base.dimension, base.angle),)
    if found := table.readings(name):
        return found
    if name in table.NEVER_GUESSED:
        raise HydroError(
            "unknown-unit",
            Text("The unit {name} can be read in more than one way.", name=name),
            hint=Text("Write {choices}.", choices=one_of(table.NEVER_GUESSED[name])),
        )
    raise HydroError(
        "unknown-unit",
        Text("{name} is not a known unit.", name=name),
        hint=did_you_mean(name, [*table.spellings(), *_WITH_DATUM, *extra]),
    )


def _product(text: str, parts: list[tuple[table.Atom, float]], datum: str | None) -> Unit:
    dimension = NUMBER
    for atom, power in parts:
        dimension = combine(dimension, atom.dimension, power)
    logarithm = sum(abs(math.log10(atom.factor) * power) for atom, power in parts)
    if logarithm > 200 or any(abs(power) > 100 for _, power in parts):
        raise HydroError("limit", Text("The exponent in {unit} is too large.", unit=text))
    alone = len(parts) == 1 and parts[0][1] == 1
    return Unit(
        text,
        math.prod(atom.factor**power for atom, power in parts),
        dimension,
        parts[0][0].offset if alone else 0.0,
        sum(atom.angle * power for atom, power in parts),
        datum,
        any(atom.customary for atom, _ in parts),
        tuple((atom.name, power) for atom, power in parts),
    )


def _unreadable(text: str) -> HydroError:
    return HydroError(
        "unknown-unit",
        Text("{unit} cannot be read as a unit.", unit=text[:100]),
        hint=Text("Write units like m^3/s, kg/m.s or kPa."),
    )


class _Parser:
    """All that follows a slash is below it (`kg/m.s`), up to a `*` unless `star_binds`."""

    def __init__(self, text: str, star_binds: bool) -> None:
        self.text = text
        self.star_binds = star_binds
        text = _RUN_TOGETHER.sub(r"\g<0>.", text)
        compact = re.sub(r" *([*/.·×^]) *", r"\1", " ".join(_LIQUID_COLUMN.sub(r"\1\2", text).split()))
        self.rest = re.sub(r"^(1(?=/)|[1-]$)", "", compact)

    def read(self) -> Powers:
        powers = self._group()
        if self.rest:
            raise _unreadable(self.text)
        return powers

    def _group(self) -> Powers:
        powers: Powers = []
        side = 1.0
        while self.rest and self.rest[0] != ")":
            sign = self.rest[0]
            if sign in "*/.·×- " and (powers or sign == "/"):
                side = -1.0 if sign == "/" else 1.0 if sign in "*×" and not self.star_binds else side
                self.rest = self.rest[1:]
            powers += [(name, power * side) for name, power in self._factor()]
        return powers

    def _factor(self) -> Powers:
        token = _TOKEN.match(self.rest)
        if token is None or not (token["name"] or token[0] == "("):
            raise _unreadable(self.text)
        self.rest = self.rest[token.end() :]
        powers = [(token["name"], 1.0)] if token["name"] else self._group()
        if not token["name"]:
            if not self.rest:
                raise _unreadable(self.text)
            self.rest = self.rest[1:]
        exponent = self._exponent()
        return [(name, power * exponent) for name, power in powers]

    def _exponent(self) -> float:
        token = _TOKEN.match(self.rest)
        if token is None or not token["power"]:
            return 1.0
        written = token[0] if "(" in token[0] else token[0].rstrip(")")
        self.rest = self.rest[len(written) :]
        if written[-1].isascii() and self.rest[:1].isalpha():  # m3s is a typo for m3/s, not m³·s
            raise _unreadable(self.text)
        top, _, bottom = written.translate(FROM_SUPERSCRIPT).strip("^*()").partition("/")
        if bottom and not float(bottom):
            raise _unreadable(self.text)
        return float(top) / float(bottom or 1)
