"""Where the marks on the rows come from."""

from collections.abc import Callable, Iterable

from ccgforge.convert.comparison import compare, differing_steps
from ccgforge.convert.node_alignment import shown_pieces
from ccgforge.convert.sentence import Result
from ccgforge.core.flags import Flag
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.core.word_edits import Cut
from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge.syntax.ccg.derivation import Span
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.versions import TitledResult
from ccgforge_editor.state.wording import sentence_case

MarkSource = Callable[[Result, Settings], Iterable[RowMark]]
"""Gives the marks of the result on screen. It runs for every redraw, so it has to be quick."""


def unusual_marks(scan: CorpusScan, result: Result) -> list[RowMark]:
    """The words and steps that a CCG treebank would hardly have."""
    return [
        RowMark(node.span, MarkKind.UNUSUAL, "unusual", sentence_case(message))
        for node, message, _ in scan.unusual_parts(result)
    ]


def assumed_tag_marks(result: Result, settings: Settings) -> list[RowMark]:
    """Where the flag `assumed-tag` comes from: the words whose tag the converter overruled."""
    is_unchecked = result.status in (Status.CONVERTED, Status.PROPOSED)
    if not (Flag.ASSUMED_TAG in result.flags and result.derivation and is_unchecked):
        return []
    return [
        RowMark(
            leaf.span,
            MarkKind.UNUSUAL,
            f"as {leaf.tag}",
            f"The tree has {leaf.original_tag}, but its place suggests {leaf.tag}.",
        )
        for leaf in result.derivation.leaves()
        if leaf.tag != leaf.original_tag and leaf.tag.startswith(("VB", "MD", "IN"))
    ]


MARK_SOURCES: tuple[MarkSource, ...] = (assumed_tag_marks,)


def span_in(result: Result, span: Span, origin: Result) -> Span:
    """Where some words of `origin` are in `result`, which may have split or joined them."""
    ours, theirs = result.sentence.word_edits, origin.sentence.word_edits
    if ours == theirs:
        return span
    starts = [theirs.extent(n).start for n in range(len(origin.sentence.words))]
    starts.append(Cut(len(origin.sentence.unmended.words)))
    start, end = (ours.position_at(starts[edge]) for edge in span)
    return start, max(end, start + (span[0] < span[1]))


def difference_marks(first: TitledResult, second: TitledResult) -> list[RowMark]:
    """A mark for each place where two results differ, in the order of the words.

    A place is a run of words whose categories or arguments differ, or a step that only one of the
    results has, in a phrase with no other difference that would explain it. The marks count the
    words of the second result.
    """
    changes = compare(first.result, second.result)
    reasons: dict[int, str] = {}
    for link in (*changes.lost, *changes.gained):
        word = changes.new.words.get(link.functor) or changes.old.words[link.functor]
        reasons[link.functor] = f"“{word}” has other arguments."
    for position, word, old, new in changes.categories:
        reasons[position] = f"“{word}” is {old or 'left out'} or {new or 'left out'}."
    places: dict[Span, str] = {}
    for start in sorted(position for position in reasons if position - 1 not in reasons):
        end = next(end for end in range(start, max(reasons) + 2) if end not in reasons)
        places[start, end] = " ".join(reasons[position] for position in range(start, end))
    steps = [
        (span_in(second.result, step.span, own.result), step, own.title)
        for own, other in ((first, second), (second, first))
        for step in differing_steps(own.result, other.result)
    ]
    differing = {step for _, step, _ in steps}
    pieces = shown_pieces(second.result)
    shared = [step.span for piece in pieces for step in piece.walk() if step not in differing]
    for span, step, title in sorted(steps, key=lambda each: each[0][1] - each[0][0]):
        around = [each for each in shared if each[0] <= span[0] and span[1] <= each[1]]
        left, right = around[-1] if around else span
        if not any(start < right and left < end for start, end in places):
            places[span] = f"Only “{title}” makes these words a {step.category}."
    return [
        RowMark(span, MarkKind.DIFFERENCE, f"{number} of {len(places)}", places[span])
        for number, span in enumerate(sorted(places), 1)
    ]
