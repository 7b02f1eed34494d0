"""What a judge can choose in a disagreement: a side, and then single differences of the others."""

from functools import partial

from ccgforge.corpus.patches.judging import judged_sides, open_differences
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.prompt import Choice
from ccgforge_editor.state.versions import TitledResult
from ccgforge_editor.state.view_content import Pair

_UNNAMED = "an unnamed annotator"


def judge_choices(document: Document) -> list[Choice]:
    """The sides of an open disagreement, or what is left to take from those of a settled one."""
    workspace, outcome = document.workspace, document.outcome

    def take_side(number: int) -> None:
        document.change(f"take side {number + 1}", lambda id: workspace.take(id, number))

    def take_difference(number: int) -> None:
        text = f"take difference {number + 1}"
        document.change(text, lambda id: workspace.take_difference(id, number))

    if outcome.sides:
        return [
            Choice(
                f"Take the side of {side.by or _UNNAMED}",
                "; ".join(map(str, side.result.operations)),
                run=partial(take_side, number),
                result=side.result if number > 1 else None,
            )
            for number, side in enumerate(outcome.sides)
        ]
    if not document.grammar.is_annotated:
        return []
    return [
        Choice(f"As {by or _UNNAMED} has it", difference.text, run=partial(take_difference, number))
        for number, (_, by, difference) in enumerate(open_differences(outcome, workspace.settings))
    ]


def judged_pair(document: Document, id: str) -> Pair | None:
    """The result so far, beside the first side that has a difference left to take."""
    outcome, settings = document.outcome, document.workspace.settings
    is_here = document.id == id and document.grammar.is_annotated
    for number, by, _ in open_differences(outcome, settings)[:1] if is_here else ():
        side = judged_sides(outcome, settings)[number].result
        return TitledResult(by or _UNNAMED, side), TitledResult("Your result", outcome.result)
    return None
