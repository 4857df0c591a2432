"""How students go wrong with pipes, and what else they may fairly do."""

from __future__ import annotations

from hydrodsl.plugin import ANY, FairMethod, Mistake, Synonyms
from hydrodsl_plugins._mistakes import RADIUS, radius_for_diameter
from hydrodsl_plugins.darcy.friction import TURBULENT_LAWS

_FRICTION = {law.name: law for law in TURBULENT_LAWS if law.equation.startswith(("f =", "1 / sqrt(f) ="))}
_FANNING = "The Fanning and Darcy friction factors are mixed up. Check which of them your formulas use."


def _with_natural_log(name: str, roughness: str) -> tuple[str, str]:
    """With ln for log10, the implicit law is Colebrook's own at another Reynolds number."""
    return name, f"f = colebrook_root(Re / ln(10), {roughness}) / ln(10)^2"


_NATURAL_LOG = {name: law.equation.replace("log10", "ln") for name, law in _FRICTION.items() if "log10" in law.equation}
_NATURAL_LOG.update([_with_natural_log("colebrook", "eps_rel"), _with_natural_log("von_karman", "0")])


def _scaled(factor: str) -> dict[str, str]:
    return {"darcy_weisbach": f"h_f = {factor} * f * (L / D_h) * V * abs(V) / (2 * g)"}


RECORDS = (
    Mistake("fanning", "pipe", _FANNING, laws=_scaled("0.25"), reports={"f": "f / 4"}),
    Mistake("fanning", "pipe", _FANNING, laws=_scaled("4")),
    Mistake("fanning", "pipe", _FANNING, reports={"f_fanning": "f"}, when={"f_fanning": ANY}),
    *radius_for_diameter("pipe"),
    Mistake("radius-for-diameter", "pipe", RADIUS, laws={"circle_A": "A = pi * D^2"}),
    Mistake("radius-for-diameter", "pipe", RADIUS, laws={"circle_D_h": "D_h = D / 2"}),
    Mistake("radius-for-diameter", "pipe", RADIUS, laws={"reynolds": "Re = abs(V) * D_h / (2 * nu)"}),
    Mistake("radius-for-diameter", "pipe", RADIUS, laws=_scaled("2")),
    Mistake(
        "natural-log", "pipe", "The friction law was worked with the natural logarithm. It needs the one to base 10.",
        laws=_NATURAL_LOG,
    ),
    Mistake(
        "laminar-formula", "pipe", "The laminar friction formula was used. Check the Reynolds number first.",
        laws=dict.fromkeys(_FRICTION, "f = 64 / Re"),
    ),
    Mistake(
        "no-minor-losses", "pipe", "The minor losses are missing. Count the fittings as well as the friction.",
        laws={"minor_losses": "h_minor = 0"},
    ),
    FairMethod("pipe", "friction", "haaland"),
    FairMethod("pipe", "friction", "swamee_jain"),
    Synonyms("laminar", ("laminaire",)),
    Synonyms("transitional", ("transition", "transitoire", "transitionnel", "critical", "critique")),
    Synonyms("turbulent", ("turbulente", "turbulence")),
)  # fmt: skip
