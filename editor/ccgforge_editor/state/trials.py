"""Choices that point at nodes, and trying choices before they are offered."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ccgforge.convert.comparison import describe_change
from ccgforge.convert.node_alignment import address, name_of
from ccgforge.convert.sentence import Result, Trial
from ccgforge.core.operations import Operation
from ccgforge.corpus.patches.replay import refusal
from ccgforge.syntax.penn.tree import Tree
from ccgforge_editor.state.prompt import HINT_KEYS, Choice

# One key is left for a last choice, such as "none of these".
_MOST = len(HINT_KEYS) - 1


def applicable_choices(before: Result, trial: Trial, choices: Iterable[Choice]) -> list[Choice]:
    """The choices that can apply, each with its result, and those that verify first."""
    kept = []
    for choice in choices:
        result = trial(choice.operations)
        if not refusal(result):
            kept.append(replace(choice, detail=describe_change(before, result), result=result))
        if len(kept) == _MOST:
            break
    return sorted(kept, key=lambda choice: not (choice.result and choice.result.derivation))


def target_choices(name: str, node: Tree, targets: Iterable[Tree]) -> Iterator[Choice]:
    """A choice for each target, which applies the operation `name` to the node and that target."""
    for target in targets:
        operation = Operation(name, (address(node), address(target)))
        yield Choice(name_of(target), operations=(operation,), target=target)
