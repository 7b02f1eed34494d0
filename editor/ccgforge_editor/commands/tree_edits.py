"""Corrections to the Penn tree."""

from collections.abc import Iterable

from ccgforge.convert.node_alignment import address, name_of, quote
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import NONE, Operation
from ccgforge.core.statements import Statement
from ccgforge.review.solve import targets
from ccgforge.syntax.penn.addressing import place_in
from ccgforge_editor.commands import selected
from ccgforge_editor.state.inventory import FUNCTION_TAGS, LABELS, NULL_PHRASES, TAGS
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.trials import applicable_choices, target_choices
from ccgforge_editor.window import Window


def offer(
    window: Window, prompt: str, choices: Iterable[Choice], if_none: str, *more: Choice
) -> None:
    """Ask for one of the choices that apply, or one of `more`. With none, raise `if_none`."""
    found = [*applicable_choices(window.document.result, window.document.trial(), choices), *more]
    if not found:
        raise CcgforgeError(if_none)
    window.ask(Prompt(prompt, found, numbered=True))


def _ask_label(window: Window, prompt: str, known: dict[str, str], name: str, *nodes: str) -> None:
    def choice(text: str) -> Choice:
        operation = Operation.of(name, *nodes, text)
        return Choice(text, known.get(text, ""), (operation,))

    def typed(text: str) -> Choice:
        """A part of a known label is completed, unless it is typed in capitals."""
        if text.upper() not in known and not text.isupper():
            fits = (text.casefold() in f"{label} {known[label]}".casefold() for label in known)
            if any(fits):
                raise CcgforgeError(text)
        return choice(text.upper())

    window.ask(Prompt(prompt, list(map(choice, known)), typed=typed, search_details=True))


def relabel(window: Window) -> None:
    chosen, alignment = selected.selection(window), window.document.alignment
    if alignment.tree is None and chosen.step and not chosen.step.children:
        _ask_label(window, f"Tag of {quote([chosen.step.word])}", TAGS, "tag", chosen.address)
        return
    node = selected.node(window)
    if node.is_null:
        raise CcgforgeError("A null element has no tag. Delete removes it, and E adds another.")
    if not node.children:
        near = dict(sorted(TAGS.items(), key=lambda item: item[0][0] != node.label[0]))
        _ask_label(window, f"Tag of {name_of(node)}", near, "tag", address(node))
        return
    tagged = {f"{node.label}-{tag}": meaning for tag, meaning in FUNCTION_TAGS.items()}
    known = {node.label: LABELS.get(node.label, "")} | LABELS | tagged
    _ask_label(window, f"Label of {name_of(node)}", known, "label", address(node))


def wrap(window: Window) -> None:
    """Wrap the selected sisters in a phrase. For other words, require a bracket instead."""
    chosen = selected.selection(window)
    if not chosen.nodes:
        window.solving.state(Statement.of("bracket", chosen.address, "wanted"))
        return
    nodes = selected.sisters(window)
    edges = address(nodes[0]), address(nodes[-1])
    _ask_label(window, "Label of the new phrase", LABELS, "wrap", *edges)


def unwrap(window: Window) -> None:
    """Remove the selected node. If the words are no Penn node, forbid their bracket instead."""
    chosen = selected.selection(window)
    if chosen.node is None and chosen.step:
        window.solving.state(Statement.of("bracket", chosen.address, "forbidden"))
        return
    node = selected.node(window)
    window.apply(Operation.of("remove-null" if node.is_wordless else "unwrap", address(node)))


def move_null(window: Window) -> None:
    """Attach a null element elsewhere. It has no word for a statement to be about."""
    node = selected.node(window)
    choices = target_choices("attach", node, targets.hosts(window.document.alignment, node))
    if_none = f"No other phrase can take {name_of(node)} with the words in the same order."
    offer(window, f"Attach {name_of(node)} to", choices, if_none)


def add_null(window: Window) -> None:
    node = selected.node(window)
    if node.parent is None:
        raise CcgforgeError("Select the word or phrase beside which the null element goes.")
    parent = address(node.parent)

    def choice(label: str, kind: str, side: str, meaning: str = "") -> Choice:
        place = place_in(node, node.start if side == "before" else node.end)
        operation = Operation.of("add-null", parent, place, label, kind)
        return Choice(f"{label} {kind} {side}", meaning, (operation,))

    def typed(text: str) -> Choice:
        parts = text.split()
        if len(parts) != 3 or parts[2] not in ("before", "after"):
            raise CcgforgeError("Write a label, a null element and a side: ADJP *T* after")
        return choice(parts[0].upper(), parts[1].upper(), parts[2])

    choices = [
        choice(label, kind, side, meaning)
        for side in ("after", "before")
        for label, kind, meaning in NULL_PHRASES
    ]
    prompt = f"Null element beside {name_of(node)}"
    window.ask(Prompt(prompt, choices, typed=typed, search_details=True))


def coindex(window: Window) -> None:
    node = selected.node(window)
    if not node.is_wordless:
        raise CcgforgeError("Select a null element to co-index. Shift+I sets a word's indices.")
    choices = target_choices("coindex", node, targets.fillers(window.document.alignment, node))
    unlink = Choice("No filler", operations=(Operation("coindex", (address(node), NONE)),))
    offer(window, f"Filler of {name_of(node)}", choices, "", unlink)
