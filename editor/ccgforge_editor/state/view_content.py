"""What the views show of the document: one result or two, and what to mark as changed."""

from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.convert.comparison import differing_steps
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Result
from ccgforge.core.flags import Flag
from ccgforge.core.signatures import Attribute
from ccgforge.core.statuses import Status
from ccgforge.syntax.penn.tree import Tree
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.versions import TitledResult, ours_differs

Pair = tuple[TitledResult, TitledResult]


class ViewContent(NamedTuple):
    """The derivations on show under their titles, and the steps to mark as `changed`.

    Changes are measured from `baseline`. `note` tells the user what is unusual about the view.
    """

    derivations: Sequence[tuple[str, NodeAlignment]]
    changed: Sequence[object]
    baseline: Result | None = None
    note: str = ""
    tone: str = "muted"


def single_content(document: Document) -> ViewContent:
    """The current result, or its preview, or its automatic version."""
    alignment, baseline, note, tone = document.alignment, document.baseline, "", "warning"
    result = alignment.result
    if document.preview:
        alignment, baseline, note = NodeAlignment(document.preview), document.result, "preview"
    elif document.shows_automatic:
        baseline, note = document.result, "automatic version: A returns"
    elif Flag.IMPORTED in result.flags and alignment.tree and not result.operations:
        if ours_differs(result.sentence, document.workspace.settings):
            note = "imported; ours differs: D compares"
        else:
            note, tone = "imported; same as ours", "muted"
    elif result.derivation is None:
        note, tone = "as much as could be built" if alignment.pieces else "", "muted"
    is_derived = baseline and baseline.derivation
    changed = differing_steps(alignment.result, baseline) if baseline and is_derived else []
    title = f"{document.grammar.title} derivation"
    return ViewContent([(title, alignment)], changed, baseline, note, tone)


def compared_content(document: Document, pair: Pair) -> ViewContent:
    """Two results. A preview takes the place of the second."""
    first, second = (
        pair[0],
        TitledResult("Preview", document.preview) if document.preview else pair[1],
    )
    changed = [
        *differing_steps(first.result, second.result),
        *differing_steps(second.result, first.result),
    ]
    derivations = [(title, NodeAlignment(result)) for title, result in (first, second)]
    return ViewContent(derivations, changed, first.result, "differences underlined")


def faulty_nodes(alignment: NodeAlignment) -> Sequence[Tree]:
    """The Penn nodes at which a failed sentence fails."""
    result = alignment.result
    failure = result.failure if result.status is Status.FAILED else None
    fault = alignment.at(failure.address) if failure and failure.address else None
    return fault.nodes if fault else ()


def noted_nodes(alignment: NodeAlignment) -> list[Tree]:
    """The Penn nodes that have a note."""
    notes = (step for step in alignment.result.operations if step.signature.sets is Attribute.NOTE)
    places = (alignment.at(str(address)) for note in notes for address in note.parsed.addresses)
    return [place.node for place in places if place and place.node]
