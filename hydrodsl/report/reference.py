"""The reference to kinds, quantities and laws, written from the registry as text or as Markdown."""

from __future__ import annotations

from collections.abc import Iterable

from hydrodsl.algebra.functions import PUBLIC, Function
from hydrodsl.plugin.blueprint import Blueprint, allowed_words
from hydrodsl.plugin.registry import Registry
from hydrodsl.plugin.spec import ANY, Law, Preset, Variable, When

Section = tuple[tuple[str, ...], list[tuple[str, ...]]]
_FORMS = {"link": "{kind} NAME from A to B", "tie": "{kind} NAME from A to B", "attachment": "{kind} NAME on X"}
_CODE_COLUMNS = {"quantity", "option", "equation", "default", "bounds", "words", "function", "holds for"}


def _when(when: When) -> str:
    def part(key: str, words: tuple[str | None, ...]) -> str:
        if words == (None,):
            return f"no {key}"
        return f"with {key}" if words == (ANY,) else f"{key} = {' or '.join(word or 'unset' for word in words)}"

    return ", ".join(part(key, allowed_words(wanted)) for key, wanted in when.items())


def _variables(variables: Iterable[Variable]) -> Section:
    rows: list[tuple[str, ...]] = [
        (each.name, each.unit, each.title, each.default or "", each.bounds, _when(each.when), ", ".join(each.aliases))
        for each in variables
    ]
    return ("quantity", "unit", "meaning", "default", "bounds", "only if", "also written"), rows


def _laws(laws: Iterable[Law]) -> Section:
    rows: list[tuple[str, ...]] = []
    for law in laws:
        condition = [_when(law.when), law.takes_over if law.takes_over != "always" else "", "in SI" * law.in_si]
        name = " — ".join(filter(None, [law.title or law.name.replace("_", " "), law.source]))
        rows.append((name, law.equation, ", ".join(filter(None, condition)), law.valid))
    return ("law", "equation", "only if", "holds for"), rows


def sections(blueprint: Blueprint) -> list[Section]:
    options: list[tuple[str, ...]] = [
        (each.name, f"the name of a {each.refers_to}" if each.refers_to else ", ".join(each.words), each.default or "")
        for each in blueprint.options.values()
    ]
    defaults: list[tuple[str, ...]] = [
        (each.equation, _when(each.when), each.assumption) for each in blueprint.defaults
    ]
    found = [
        _variables(blueprint.variables.values()),
        (("option", "words", "default"), options),
        (("default", "only if", "meaning"), defaults),
        _laws(blueprint.laws),
    ]
    return [_without_empty_columns(section) for section in found if section[1]]


def _without_empty_columns(section: Section) -> Section:
    header, rows = section
    kept = [index for index in range(len(header)) if any(row[index] for row in rows)]
    return tuple(header[index] for index in kept), [tuple(row[index] for index in kept) for row in rows]


def _summary(blueprint: Blueprint) -> str:
    kind = blueprint.kind
    form = _FORMS.get(kind.role, "{kind} NAME").format(kind=kind.name)
    aliases = f" Also written {', '.join(kind.aliases)}." if kind.aliases else ""
    return f"{kind.title}. Declared as `{form}`, from the plugin `{blueprint.plugin}`.{aliases}"


def _aligned(rows: list[tuple[str, ...]]) -> str:
    widths = [min(max(map(len, column)), 44) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows
    )


def kind_list(registry: Registry) -> str:
    kinds = _aligned(
        [("kind", "plugin", "meaning"), *((each.name, each.plugin, each.kind.title) for each in registry.blueprints())]
    )
    header, rows = _without_empty_columns(_variables(dict.fromkeys(registry.constants.values())))
    constants = _aligned([("constant", *header[1:]), *rows])
    return f"{kinds}\n\n{constants}\n\nLibrary: {', '.join(preset.name for preset in registry.all(Preset))}\n"


def kind_text(blueprint: Blueprint) -> str:
    tables = [_aligned([header, *rows]) for header, rows in sections(blueprint)]
    return "\n\n".join([f"{blueprint.name}: {_summary(blueprint).replace('`', '')}", *tables]) + "\n"


def _markdown_table(section: Section) -> str:
    header, rows = _without_empty_columns(section)
    cells = [
        [f"`{cell}`" if cell and name in _CODE_COLUMNS else cell for name, cell in zip(header, row, strict=True)]
        for row in rows
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *cells))


def markdown(registry: Registry) -> str:
    blueprints = sorted(registry.blueprints(), key=lambda each: each.name)
    parts = [
        "# Kinds, quantities and laws",
        "Generated from the plugin registry by `make docs`. `hydrodsl kinds KIND` prints the same for one kind. "
        "In a law, `from`, `to` and `on` are a thing's ends and its host, and `total(…)` sums over its neighbours.",
        " · ".join(f"[{each.name}](#{each.name})" for each in blueprints),
        "## Constants",
        _markdown_table(_variables(dict.fromkeys(registry.constants.values()))),
    ]
    for blueprint in blueprints:
        parts += [f"## {blueprint.name}", _summary(blueprint), *map(_markdown_table, sections(blueprint))]
    parts.append("## Library")
    for preset in registry.all(Preset):
        defaults = ", ".join(f"`{each.equation}`" for each in preset.defaults)
        parts += [
            f"### {', '.join([preset.name, *preset.aliases])}",
            f"By default {defaults}." if defaults else "",
            _markdown_table(_laws(preset.laws)),
        ]
    functions: list[tuple[str, ...]] = [
        (
            each.name,
            ", ".join(unit or "number" for unit in each.takes) + ", …" * bool(each.repeats),
            each.gives or "number",
        )
        for each in registry.all(Function)
        if each.name not in PUBLIC
    ]
    parts += [
        "## Functions from plugins",
        "`$x` stands for any dimension.",
        _markdown_table((("function", "takes", "gives"), functions)),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
