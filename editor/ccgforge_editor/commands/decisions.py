"""Corrections to what the converter decided."""

from ccgforge.convert.node_alignment import address, name_of
from ccgforge.core.operations import Operation
from ccgforge_editor.commands import constraints, selected
from ccgforge_editor.commands.tree_edits import offer
from ccgforge_editor.state.prompt import Choice
from ccgforge_editor.window import Window


def make_head(window: Window) -> None:
    """Make the selected node the head. If the words are no Penn node, set their step's head."""
    chosen = selected.selection(window)
    if chosen.node is None and chosen.step:
        constraints.make_step_head(window)
    else:
        window.apply(Operation.of("head", address(selected.node(window))))


def choose_coordination(window: Window) -> None:
    node = selected.node(window)
    choices = (
        Choice(value.capitalize(), operations=(Operation("coordination", (address(node), value)),))
        for value in ("coordination", "apposition")
    )
    if_none = "Select the phrase whose children are the conjuncts or appositives."
    offer(window, f"Take {name_of(node)} as", choices, if_none)
