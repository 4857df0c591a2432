from __future__ import annotations

import click

from hydrodsl.algebra.tree import Sym
from hydrodsl.cli import inputs
from hydrodsl.cli.console import reporting_faults, say
from hydrodsl.model.scene import find_kind
from hydrodsl.report import reference


@click.command("kinds")
@click.argument("kind", required=False)
@click.option("--markdown", is_flag=True, help="Print the whole reference as Markdown.")
@inputs.plugins
def command(kind: str | None, markdown: bool) -> None:
    """List the kinds of thing, or the quantities, defaults and laws of KIND."""
    registry = inputs.registry()
    with reporting_faults():
        if markdown:
            say(reference.markdown(registry))
        else:
            say(reference.kind_text(find_kind(registry, Sym(kind))) if kind else reference.kind_list(registry))
