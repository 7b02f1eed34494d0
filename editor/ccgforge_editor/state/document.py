"""The open corpus and the sentence on screen. Every change to a patch goes through here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from ccgforge.convert.grammars import CCG, TargetGrammar
from ccgforge.convert.node_alignment import NodeAlignment, Selection
from ccgforge.convert.sentence import Result, Sentence, Trial
from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.corpus.patches.counterparts import outcome_in, trial_in
from ccgforge.corpus.patches.fingerprints import fingerprint
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.patches.store import NotSavedError
from ccgforge.corpus.workspace.saving import SOURCE_CHANGED
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge.syntax.penn.addressing import address_of
from ccgforge.syntax.penn.tree import Tree


class Edit(NamedTuple):
    """One change to a sentence's patch. None stands for no patch."""

    id: SentenceId
    before: Patch | None
    after: Patch | None


class Document(QObject):
    """The open corpus and its current sentence, through which every correction is made.

    `outcome` is the current sentence, and `alignment` the result that the views show of it.
    `baseline` is what the highlighted changes are measured from. `preview` is the result of a
    candidate that has not been applied. All these are in the target `grammar`. While an argument
    is selected, it is the `link`, and the `selection` is its functor.
    """

    opened = Signal()
    leaving = Signal()
    arrived = Signal()
    changed = Signal()
    edited = Signal(object)
    selected = Signal()
    hovered = Signal()
    previewed = Signal()
    save_state_changed = Signal()
    noticed = Signal(str)
    source_changed = Signal()

    workspace: Workspace
    outcome: Outcome
    alignment: NodeAlignment

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.is_open = False
        self.grammar = CCG
        self.shows_automatic = False
        self.shows_preprocessed = False
        self.selection: Selection | None = None
        self.link: ShownLink | None = None
        self.hover: Selection | None = None
        self.baseline: Result | None = None
        self.preview: Result | None = None
        self.save_error = ""

    @property
    def id(self) -> SentenceId:
        return self.outcome.result.sentence.id

    @property
    def result(self) -> Result:
        return self.outcome.result

    def open(self, workspace: Workspace, id: SentenceId) -> None:
        outcome = workspace.outcome(id)
        self.workspace, self.is_open, self.save_error = workspace, True, ""
        self.undo_stack.clear()
        self._arrive(outcome, self.opened.emit)
        self.save_state_changed.emit()

    def go(self, id: SentenceId) -> None:
        if id != self.id:
            outcome = self.workspace.outcome(id)
            self.leaving.emit()
            self._arrive(outcome)

    def automatic(self) -> Result:
        """The current sentence without its corrections."""
        return self.grammar.derive(self.result.sentence, (), self.workspace.settings)

    def set_grammar(self, grammar: TargetGrammar) -> None:
        """Show the current sentence in another target grammar."""
        outcome, self.grammar = self.workspace.outcome(self.id), grammar
        self._update(self._in_grammar(outcome), is_edit=False)

    def show(self, automatic: bool | None = None, preprocessed: bool | None = None) -> None:
        """Switch to or from the automatic result, or the tree after preprocessing."""
        if automatic is not None:
            self.shows_automatic = automatic
        if preprocessed is not None:
            self.shows_preprocessed = preprocessed
        self._link()
        self.changed.emit()

    def select(self, selection: Selection | None, link: ShownLink | None = None) -> None:
        if (selection, link) != (self.selection, self.link):
            self.selection, self.link = selection, link
            self.selected.emit()

    def point_at(self, selection: Selection | None) -> None:
        if selection != self.hover:
            self.hover = selection
            self.hovered.emit()

    def show_preview(self, result: Result | None) -> None:
        if result is not self.preview:
            self.preview = result
            self.previewed.emit()

    def trial(self) -> Trial:
        """A function that gives this sentence's result after more operations, and saves nothing."""
        return trial_in(self.grammar, self.outcome, self.workspace.settings)

    def apply(self, *operations: Operation) -> None:
        """Correct the current sentence, as one step to undo."""
        text = "; ".join(map(str, operations))
        self.change(text, lambda id: self.workspace.apply(id, *operations))

    def remove(self, index: int) -> None:
        text = f"remove {self.outcome.operations[index]}"
        self.change(text, lambda id: self.workspace.remove(id, index))

    def change(self, text: str, call: Callable[[SentenceId], Outcome]) -> None:
        """Make one change to the current sentence through the workspace. A refusal is raised."""
        with self.workspace.saver.lock:
            in_source = self.workspace.saver.locator.sentence(self.id)
        if not self._is_on_screen(in_source):
            self.reload()
            raise AttentionError(SOURCE_CHANGED)
        try:
            after = call(self.id)
            self.save_error = ""
        except NotSavedError as error:
            after, self.save_error = self.workspace.outcome(self.id), str(error)
        edit = self._announce(self.outcome, after)
        self._report()
        self._push(text, [edit])

    def change_many(
        self, text: str, ids: Sequence[str], call: Callable[[SentenceId], Outcome]
    ) -> list[str]:
        """Change many sentences as one step to undo. Returns the message of each that refused."""
        edits: list[Edit] = []
        try:
            return self._edit_each(ids, call, edits)
        finally:
            self._push(text, edits)

    def restore(self, edits: Sequence[Edit]) -> None:
        """Go from each edit's `before` to its `after`, and show a sentence that this changes."""
        patches = {edit.id: (edit.after, edit.before) for edit in edits}
        for id in patches:
            if self.id not in patches:
                with suppress(CcgforgeError):  # Restoring that sentence reports the cause.
                    self.go(id)
        refusals = self._edit_each(patches, lambda id: self.workspace.restore(id, *patches[id]), [])
        if refusals:
            self.noticed.emit("; ".join(refusals))

    def save(self, folder: str | None = None) -> None:
        """Try again to write what is only in memory, or write everything to another folder."""
        try:
            if folder:
                self.workspace.save_as(folder)
            else:
                self.workspace.save()
            self.save_error = ""
        finally:
            self._report()
        if folder:
            self.reload()

    def reload(self) -> None:
        """Show the current sentence and its patch as they are now."""
        outcome = self._in_grammar(self.workspace.outcome(self.id))
        if not self._is_on_screen(outcome.result.sentence):
            self._arrive(outcome)
            self.source_changed.emit()
        elif (outcome.patch, outcome.message) != (self.outcome.patch, self.outcome.message):
            self._update(outcome)

    def _is_on_screen(self, sentence: Sentence) -> bool:
        """Whether the source still has the sentence that is shown under this id."""
        old, new = (each.refused or each.unmended for each in (self.result.sentence, sentence))
        return old is new or (fingerprint(old), str(old.base)) == (
            fingerprint(new),
            str(new.base),
        )

    def _in_grammar(self, outcome: Outcome) -> Outcome:
        return outcome_in(self.grammar, outcome, self.workspace.settings)

    def _edit_each(
        self, ids: Iterable[str], call: Callable[[SentenceId], Outcome], edits: list[Edit]
    ) -> list[str]:
        """Add each change to `edits` as it is made. Returns the messages of the refusals."""

        def edit(id: str) -> None:
            edits.append(self._announce(self.workspace.outcome(id), call(SentenceId(id))))

        refusals: list[str] = []
        for report in self.workspace.saver.change_each(ids, edit):
            refusals += report.refused.values()
            self.save_error = report.error
        self._report()
        return refusals

    def _announce(self, before: Outcome, after: Outcome) -> Edit:
        id, after = before.result.sentence.id, self._in_grammar(after)
        if id == self.id:
            self._update(after)
        self.edited.emit(after)
        return Edit(id, before.patch, after.patch)

    def _push(self, text: str, edits: list[Edit]) -> None:
        if edits:
            self.undo_stack.push(_UndoStep(self, text, edits))

    def _report(self) -> None:
        self.save_state_changed.emit()
        if notices := self.workspace.notices():
            self.noticed.emit("; ".join(notices))

    def _arrive(self, outcome: Outcome, first: Callable[[], object] = lambda: None) -> None:
        outcome = self._in_grammar(outcome)
        self.outcome, self.selection, self.shows_automatic = outcome, None, False
        self.baseline = self.automatic() if outcome.operations else None
        self._link()
        failure = outcome.result.failure
        if failure and failure.address:
            self.selection = self.alignment.at(failure.address)
        first()
        self.changed.emit()
        self.arrived.emit()

    def _update(self, outcome: Outcome, is_edit: bool = True) -> None:
        if not is_edit:
            self.baseline = self.automatic() if outcome.operations else None
        elif str(outcome.result.derivation) != str(self.result.derivation) or (
            outcome.result.dependencies != self.result.dependencies
        ):
            self.baseline = self.result
        old, self.outcome, self.shows_automatic = self.result.sentence, outcome, False
        # The source may have been read again, which gives its nodes new identities.
        new = outcome.result.sentence
        if self.selection and old.tree is not new.tree and old.word_edits == new.word_edits:
            self.selection = replace(self.selection, nodes=_twins(self.selection, outcome.result))
        self._link()
        self.changed.emit()

    def _link(self) -> None:
        shown = self.automatic() if self.shows_automatic else self.result
        self.alignment = NodeAlignment(shown, self.shows_preprocessed)
        self.selection = self.alignment.carry(self.selection)
        self.hover = self.preview = self.link = None


def _twins(selection: Selection, result: Result) -> tuple[Tree, ...]:
    found = selection.node and NodeAlignment(result).at(str(address_of(selection.node)))
    return found.nodes if found else ()


class _UndoStep(QUndoCommand):
    """One entry of the undo stack: edits that are undone and redone together."""

    def __init__(self, document: Document, text: str, edits: list[Edit]) -> None:
        super().__init__(" ".join(text.split()))
        self._document, self._edits, self._is_done = document, edits, True

    def undo(self) -> None:
        self._is_done = False
        self._document.restore([Edit(id, after, before) for id, before, after in self._edits])

    def redo(self) -> None:
        if not self._is_done:
            self._document.restore(self._edits)
