"""The slots that a derivation leaves open or only guesses, and the operation that fills them."""

import copy
from collections.abc import Iterable
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.provenance import declare
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation

FILLED = declare("filled-slot", "", "A correction names the word that fills one of its slots")


class OpenSlot(NamedTuple):
    """A slot that `fill` may set, with the words that fill it now. Positions are as in PARG."""

    functor: int
    slot: int
    arguments: tuple[int, ...]


def open_slots(derivation: Derivation, settings: Settings) -> tuple[OpenSlot, ...]:
    """The slots that are empty, or that only a guess fills."""
    links = find_dependencies(derivation, settings)
    found = []
    for at, leaf in enumerate(derivation.leaves()):
        if leaf.category.target.feature:
            for slot in range(1, leaf.category.arity + 1):
                own = [link for link in links if (link.functor, link.slot) == (at, slot)]
                if all(link.kind == "B" for link in own):
                    found.append(OpenSlot(at, slot, tuple(link.argument for link in own)))
    return tuple(found)


def apply_fills(
    derivation: Derivation, operations: Iterable[Operation], settings: Settings
) -> Derivation:
    """The derivation with the fillers that `fill` operations name."""
    for operation in operations:
        leaves, slot = derivation.leaves(), int(operation.parsed.value)
        places = {leaf.span: at for at, leaf in enumerate(leaves)}
        try:
            at, *words = [places[derivation.word_edits.span(a)] for a in operation.parsed.addresses]
        except (CcgforgeError, KeyError) as error:
            raise OperationError(f"{operation}: it must name single words") from error
        if (at, slot) not in {each[:2] for each in open_slots(derivation, settings)}:
            raise OperationError(f"{operation}: the derivation itself fills that slot")
        twin = copy.copy(leaves[at])
        fillers = dict(twin.fillers) | {slot: tuple(leaves[word].start for word in words)}
        twin.fillers, twin.why = tuple(sorted(fillers.items())), (FILLED, *twin.why)
        derivation = derivation.with_leaves({leaves[at]: twin})
    return derivation
