"""Verdicts, notes, fixes, and taking corrections back."""

from functools import partial

from ccgforge.convert.node_alignment import address, name_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.flags import Flag
from ccgforge.core.names import is_among
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import SIGNATURES
from ccgforge.core.statements import group_of, groups
from ccgforge.core.statuses import Status
from ccgforge.corpus.export.acceptances import is_accepted_only_in_batch, is_tree_accepted
from ccgforge.corpus.patches.renumbering import dependents
from ccgforge.corpus.patches.replay import Outcome
from ccgforge_editor.commands import links, navigating, selected, tree_edits
from ccgforge_editor.panels.panel import Panel
from ccgforge_editor.panels.sentence.fixes import FixesPanel
from ccgforge_editor.panels.sentence.operations import CorrectionsPanel
from ccgforge_editor.panels.sentence.questions import QuestionsPanel
from ccgforge_editor.state.locks import describe_group, in_words, lock_of
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.wording import count
from ccgforge_editor.window import Window

_ONWARD = "Ctrl+P shows what else there is to do."


def accept(window: Window) -> None:
    """Approve the result on screen, and go to the next unfinished sentence of the queue."""
    document = window.document
    outcome, id = document.outcome, document.id
    if outcome.sides:
        raise CcgforgeError("Take one side first: press its number.")
    if document.shows_automatic:
        raise CcgforgeError("This is the automatic version. Press A to see what you would accept.")
    if not window.panes.shows(outcome.new if outcome.needs_look else outcome.result):
        raise CcgforgeError("This is a preview. Press its number to apply it, or Esc to leave it.")
    if not outcome.needs_look and document.result.derivation is None:
        if document.result.status is not Status.EMPTY and document.result.status != Status.EXCLUDED:
            raise CcgforgeError(
                "A sentence that does not verify cannot be accepted. X excludes it."
            )
    elif outcome.needs_look or not _has_accepted(outcome, document.workspace.annotator):
        document.apply(Operation("approve"))
    if document.outcome.needs_attention or document.workspace.unsaved:
        return
    notice = window.notice.text() if outcome.needs_look else ""
    status = "accepted" if document.outcome.accepted else document.result.status
    if following := window.queue.next_unfinished(id):
        document.go(following)
    ending = "" if following else f" {navigating.end_of_queue_message(window)} {_ONWARD}"
    window.say(f"{id} is {status}.{ending} {notice}", "good")


def _has_accepted(outcome: Outcome, name: str) -> bool:
    """Whether this user has seen and accepted this result and tree, with no `later` to clear."""
    is_seen = is_tree_accepted(outcome) and not is_accepted_only_in_batch(outcome)
    return is_among(name, outcome.accepted) and is_seen and Flag.LATER not in outcome.result.flags


def is_excluded(window: Window) -> bool:
    return window.document.result.status is Status.EXCLUDED


def is_for_later(window: Window) -> bool:
    return Flag.LATER in window.document.result.flags


def toggle_verdict(window: Window, name: str) -> None:
    """Add the verdict "later" or "exclude", or remove it if the sentence has it."""
    document = window.document
    selected.require_editable(window)
    excludes = SIGNATURES[name].excludes
    if is_excluded(window) if excludes else is_for_later(window):
        kept = [step for step in document.outcome.operations if step.name != name]
        document.change(f"remove {name}", lambda id: document.workspace.set_operations(id, kept))
    else:
        document.apply(Operation(name))
        done = "is excluded from exports" if excludes else "is flagged “later”"
        window.say(f"{document.id} {done}. The same key takes that back, and N goes on.")


def keep_stored(window: Window) -> None:
    if window.document.outcome.stored is None or not window.panes.is_comparing:
        raise CcgforgeError("There is no stored result to choose here.")
    window.document.apply(Operation("pin"))


def add_note(window: Window, on_node: bool = False) -> None:
    selected.require_editable(window)
    node = selected.node(window) if on_node else None

    def write(text: str) -> None:
        window.document.apply(Operation.of("note", text, *([address(node)] if node else [])))

    prompt = f"Note on {name_of(node) if node else window.document.id}"
    window.ask(Prompt(prompt, typed=lambda text: Choice(text, run=partial(write, text))))


def numbered_section(window: Window) -> Panel:
    """The section whose lines the number keys take: the fixes if they show, or else the answers."""
    fixes = window.panel(FixesPanel)
    return window.panel(QuestionsPanel) if fixes.isHidden() else fixes


def list_fixes(window: Window) -> None:
    """Go to the answers of the selection's question. If it has none, list its fixes."""
    if window.document.shows_automatic:
        window.document.show(automatic=False)
    questions, selection = window.panel(QuestionsPanel), window.document.selection
    asked = [
        n for n, q in enumerate(window.questions.shown) if not selection or q.span == selection.span
    ]
    if asked and numbered_section(window) is questions:
        window.show_panel(questions.title)
        questions.cards[asked[0]].answers.setFocus()
        questions.cards[asked[0]].answers.go_to(0)
        return
    panel = window.show_panel("Fixes", focus=True)
    if isinstance(panel, FixesPanel):
        panel.search()
        panel.list.go_to(0)


def take_fix(window: Window, number: int) -> None:
    """Apply the numbered choice of the open prompt, or else of the visible fixes or answers."""
    panel = window.panel(FixesPanel)
    if window.picker.prompt:
        window.picker.press(str(number))
    elif not panel.isVisible():
        answers = window.panel(QuestionsPanel).choices
        if number > len(answers):
            raise CcgforgeError(f"No fix or answer has the number {number}. Press F to list some.")
        window.take(answers[number - 1])
    else:
        panel.take(number)


def delete(window: Window) -> None:
    """In a list of corrections the key removes the marked one, and elsewhere the link or node."""
    panel = window.panel(CorrectionsPanel)
    if panel.table.hasFocus():
        panel.remove_current()
    elif window.document.link:
        links.unlink(window, window.document.link)
    else:
        tree_edits.unwrap(window)


def choose_removal(window: Window) -> None:
    operations = window.document.outcome.operations
    if not operations:
        raise CcgforgeError("This sentence has no corrections.")
    choices = []
    for group in groups(operations):
        first, run = operations[group.start], partial(remove, window, group.start)
        text = describe_group(operations[group.start : group.stop])
        if lock := lock_of(first, window.solving.locks):
            choices.append(Choice(f"Unlock: {in_words(lock)}", text, run=run, note=first.by))
        else:
            choices.append(Choice(text, first.by, run=run))
    window.ask(Prompt("Remove which correction?", choices, numbered=True))


def remove(window: Window, index: int) -> None:
    """Remove or unlock a correction. Ask first if later ones depend on it and would go too."""
    operations = window.document.outcome.operations
    own, lock = group_of(operations, index), lock_of(operations[index], window.solving.locks)
    later = [operations[place] for place in dependents(operations, index) if place not in own]
    # A later statement is solved again, so unlocking does not lose it.
    if lock and all(each.signature.is_statement or each.solves_statement for each in later):
        window.solving.unlock(lock.statement)
        return
    others = [*map(str, later)]
    if not others:
        window.document.remove(index)
        return
    choices = [
        Choice("Remove them all", "; ".join(others), run=partial(window.document.remove, index)),
        Choice("Keep them all", run=lambda: None),
    ]
    prompt = f"{count(len(others), 'other correction')} would go with {operations[index]}"
    window.ask(Prompt(prompt, choices, numbered=True))


def undo(window: Window, redo: bool = False) -> None:
    stack = window.document.undo_stack
    if not (stack.canRedo() if redo else stack.canUndo()):
        raise CcgforgeError(f"There is nothing to {'redo' if redo else 'undo'}.")
    window.say("")
    text = f"Redone: {stack.redoText()}" if redo else f"Undone: {stack.undoText()}"
    stack.setIndex(stack.index() + (1 if redo else -1))
    if not window.notice.text():
        window.say(text)


def set_annotator(window: Window) -> None:
    def rename(name: str) -> None:
        window.document.workspace.annotator = window.preferences.annotator = name
        window.preferences.save()

    prompt = Prompt(
        "Your name in patches",
        typed=lambda name: Choice(name, run=partial(rename, name)),
        text=window.document.workspace.annotator,
    )
    window.ask(prompt)
