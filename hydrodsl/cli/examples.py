from __future__ import annotations

import click

from hydrodsl.cli.console import say
from hydrodsl.examples import examples
from hydrodsl.text import did_you_mean


@click.command("examples")
@click.argument("name", required=False)
def command(name: str | None) -> None:
    """List the solved problems that ship with hydrodsl, those of one topic, or print the one called NAME."""
    listed = examples()
    wanted = (name or "").removesuffix(".hyd").rstrip("/")
    for example in listed:
        if wanted in (example.name, example.name.partition("/")[2]):
            click.echo(example.text.encode("utf-8"), nl=False)
            return
    chosen = [example for example in listed if not wanted or example.name.startswith(wanted + "/")]
    if not chosen:
        names = [spelling for example in listed for spelling in (example.name, example.name.partition("/")[2])]
        raise click.UsageError(f"No example is called {name}. {did_you_mean(wanted, names) or ''}".strip())
    width = max(len(example.name) for example in chosen)
    say("\n".join(f"{example.name:{width}}  {example.title}" for example in chosen))
