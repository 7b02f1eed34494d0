"""A judge's work on a sentence after a side was taken: taking single differences of the others."""

from dataclasses import replace
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.corpus.patches.editing import PatchEditor
from ccgforge.corpus.patches.patch import Adjudication, TakenDifference, identity
from ccgforge.corpus.patches.replay import Outcome, Side, run, side_results
from ccgforge.corpus.patches.side_differences import SideDifference, differences, operations_for


class OpenDifference(NamedTuple):
    """A place where side number `side`, counted from 0, differs from the present result."""

    side: int
    by: str
    difference: SideDifference


def judged_sides(outcome: Outcome, settings: Settings) -> tuple[Side, ...]:
    """The sides of the sentence's last settled disagreement, if it has one."""
    patch = outcome.patch
    if patch is None or not patch.adjudications or outcome.needs_look:
        return ()
    return side_results(outcome.result.sentence, patch, patch.adjudications[-1].sides, settings)


def open_differences(outcome: Outcome, settings: Settings) -> list[OpenDifference]:
    """What a judge can still take from the sides, in the order of the sides and the words."""
    return [
        OpenDifference(number, side.by, difference)
        for number, side in enumerate(judged_sides(outcome, settings))
        for difference in differences(outcome.result, side.result)
    ]


def describe(record: Adjudication) -> str:
    """Who settled a disagreement, and what they took from which side."""
    names = [side.annotators or f"side {n}" for n, side in enumerate(record.sides, 1)]
    others = " and ".join(name for n, name in enumerate(names) if n != record.choice)
    taken = (f"words {start + 1}-{end} from {names[side]}" for side, (start, end) in record.taken)
    return ", ".join((f"took the side of {names[record.choice]} over that of {others}", *taken))


def is_just_judged(outcome: Outcome) -> bool:
    """Whether nothing was done to the sentence since a side was taken."""
    if outcome.patch is None or not outcome.patch.adjudications or outcome.sides:
        return False
    record = outcome.patch.adjudications[-1]
    chosen = record.sides[record.choice].operations
    remarks = (
        step for side in record.sides for step in side.operations if step.signature.is_remark
    )
    known = {identity(step)[:3] for step in remarks}
    added = outcome.operations[len(chosen) :]
    is_as_chosen = outcome.operations[: len(chosen)] == chosen
    return is_as_chosen and all(identity(step)[:3] in known for step in added)


def take_difference(editor: PatchEditor, number: int, judge: str, at: str) -> None:
    """Take one of `open_differences`, counted from 0, and put that on record."""
    outcome, settings = editor.outcome, editor.settings
    if outcome.sides:
        raise editor.error("take one side first, and then single differences from the others")
    offered = open_differences(outcome, settings)
    if outcome.patch is None or not 0 <= number < len(offered):
        raise editor.error(f"it has {len(offered)} differences to take, so no number {number + 1}")
    side, _, difference = offered[number]
    theirs, pinned = judged_sides(outcome, settings)[side].result, outcome.patch.version.pinned
    operations = operations_for(
        difference,
        outcome.result,
        theirs,
        lambda some: run(editor.sentence, some, pinned, settings),
    )
    if operations is None:
        raise editor.error(
            "no derivation has this difference without the others. Correct it by hand"
        )
    *earlier, last = editor.adjudications
    source_span = theirs.sentence.word_edits.address(difference.span).span
    taken = (*last.taken, TakenDifference(side, source_span))
    editor.adjudications = (*earlier, replace(last, taken=taken))
    own = set(map(identity, outcome.operations))
    editor.rewrite(
        [step if identity(step) in own else replace(step, by=judge, at=at) for step in operations]
    )
