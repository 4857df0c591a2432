"""What is wrong with a network as a whole, for one too large for the general solver to say."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from hydrodsl.errors import HydroError
from hydrodsl.model.system import Model
from hydrodsl.solver.network.layout import Layout
from hydrodsl.syntax.tree import Copy
from hydrodsl.text import Text, all_of, did_you_mean

if TYPE_CHECKING:
    from hydrodsl.solver.network.solve import Network

_NAMED = 5


def unlinked(layout: Layout, node: Copy) -> HydroError:
    message = Text("{name} is cut off from the rest of the network.", name=node.name)
    hint = Text("Check the names at the ends of its links, or remove it.")
    return HydroError("underdetermined", message, layout.declaration(node).span, hint)


def cut_off(network: Network) -> HydroError | None:
    """A part that no link joins to the rest needs a potential of its own."""
    layout, size = network.layout, len(network.layout.nodes)
    graph = sparse.coo_matrix((np.ones(len(layout.starts)), (layout.starts, layout.ends)), (size, size))
    part = connected_components(graph, directed=False)[1]
    held = np.r_[part[np.isfinite(network.nodes.potential)], part[network.nodes.curved]]
    adrift = np.flatnonzero(~np.isin(part, held if len(held) else np.bincount(part).argmax()))
    return unlinked(layout, layout.nodes[adrift[0]]) if len(adrift) else None


def miscounted(network: Network) -> HydroError | None:
    """Each thing should bring one equation. Names those that bring none, or two, where these do not make up."""
    if 0 <= network.missing <= network.floating:
        return None
    layout, facts = network.layout, np.r_[network.nodes.facts, network.links.facts]
    things = [*layout.nodes, *layout.links]
    odd = [things[at] for at in np.flatnonzero(facts == (0 if network.missing > 0 else 2))[:_NAMED]]
    names, span = all_of([each.name for each in odd]), layout.declaration(odd[0]).span
    if network.missing < 0:
        message = Text("Too much is given of {names}: a network this large takes no more than it needs.", names=names)
        return HydroError("conflict", message, span, Text("Remove a given, or leave another quantity open."))
    hint = None
    if undeclared := next((each.name for each in odd if not each.line), None):
        hint = Text("{name} is not declared, so nothing is known of that end.", name=undeclared)
        if close := did_you_mean(undeclared, [each.name for each in layout.nodes]):
            hint = Text("{first} {second}", first=hint, second=close)
    return HydroError("underdetermined", Text("Too little is given of {names}.", names=names), span, hint)


def shared_unknown(network: Network, member: Model) -> HydroError | None:
    """An author's unknown in a link, with a given elsewhere that would fix it: sound, but not for arrays."""
    unknown = next((var for var in member.variables.values() if var.own and var.key not in member.given), None)
    if unknown is None or not ((network.nodes.facts == 2).any() or (network.links.facts == 2).any()):
        return None
    message = Text("A network this large cannot be solved for {name}, a quantity of your own.", name=unknown.key)
    return HydroError("limit", message, unknown.span, Text("Leave out the given that fixes it, and sweep it."))
