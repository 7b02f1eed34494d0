"""Solving the user's statements about the current sentence, in the background."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from ccgforge.convert.comparison import describe_change, describe_side_effects, side_effects
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement, statements_in
from ccgforge.review.solve.claims import Claim
from ccgforge.review.solve.locks import claim_of
from ccgforge.review.solve.phrase_claims import PhraseClaim
from ccgforge.review.solve.solver import Solution, Solver
from ccgforge.review.solve.structure import Structure
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.locks import in_words
from ccgforge_editor.state.wording import sentence_case

# The pointer crosses many words on its way, and only the one that it rests on is solved.
_PREVIEW_DELAY_MILLISECONDS = 40
_STOPPED = "The search was stopped, and nothing was saved."


class Rivals(NamedTuple):
    """The solutions of the last statement, the one that is applied, and its step of undo."""

    solutions: Sequence[Solution] = ()
    applied: int = 0
    undo_index: int = 0


class Solving(QObject):
    """The searches for the current sentence: previews of statements, and statements to apply.

    `said` carries a message with its tone, and `previewed` one about the preview. `changed` tells
    that the `rivals` have changed, or whether it `is_busy` with a change that the user asked for.
    """

    said = Signal(str, str)
    previewed = Signal(str, str)
    changed = Signal()

    def __init__(self, document: Document, scan: CorpusScan) -> None:
        super().__init__(document)
        self.job = Job(self)
        self.rivals = Rivals()
        self._document, self._scan = document, scan
        self._outcome: object = None
        self._solver: Solver | None = None
        self._solutions: dict[Statement, list[Solution]] = {}
        self._searched: Statement | None = None
        self._to_preview: Statement | None = None
        self._when_found: Callable[[], None] | None = None
        self._delay = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self._preview)
        self.job.finished.connect(self._finish)
        self.job.failed.connect(self._fail)
        document.changed.connect(self._follow_document)

    @property
    def is_busy(self) -> bool:
        return self._when_found is not None

    @property
    def solver(self) -> Solver:
        """The solver for what takes no search, in the window's thread."""
        self._follow_document()
        self._solver = self._solver or self.solvers()(lambda: False)
        return self._solver

    @property
    def structure(self) -> Structure:
        return self.solver.problem.now

    @property
    def locks(self) -> Sequence[Claim]:
        outcome = self._document.outcome
        return self.solver.problem.locks if outcome.operations and not outcome.needs_look else ()

    def solvers(self) -> Callable[[Callable[[], bool]], Solver]:
        """A function for another thread, which makes a solver from its `should_stop`."""
        document, workspace = self._document, self._document.workspace
        return partial(
            Solver.of, document.outcome, workspace.settings, workspace.model, document.grammar
        )

    def state(self, statement: Statement) -> None:
        """Apply a statement's best solution: at once if it is known, or else when it is found."""
        if self.is_busy:
            self.stop()
        if self._document.result.derivation and any(c.statement == statement for c in self.locks):
            self.said.emit("That holds already, and is locked.", "")
        elif self._is_solved(statement):
            self._apply_best(statement)
        else:
            self._search(statement)
            self._await(partial(self._apply_best, statement))

    def preview(self, statement: Statement | None) -> None:
        """Show a statement's best solution as soon as it is found. None ends that."""
        self._to_preview = statement
        self._delay.start()

    def look_ahead(self, statement: Statement) -> Solution | None:
        """A statement's solution, if that takes no search. Stating it then only has to save it."""
        if not (self._is_solved(statement) and self._solutions[statement]):
            return None
        solution = self._solutions[statement][0]
        self._document.trial()(solution.operations)  # The workspace keeps its last few results.
        return solution

    def take_fix(self, fix: Solution) -> None:
        """Apply a ranked fix or an alternative, and say what it does."""
        self._apply([fix], 0)

    def take_rival(self, place: int) -> None:
        """Put another solution of the last statement in the place of the one that is applied."""
        solutions, applied, undo_index = self.rivals
        stack = self._document.undo_stack
        if stack.index() != undo_index:
            raise CcgforgeError("Other corrections have followed. Say it again to choose anew.")
        if place != applied:
            stack.undo()
            self._apply(solutions, place)

    def close_rivals(self) -> None:
        if self.rivals.solutions:
            self.rivals = Rivals()
            self.changed.emit()

    def unlock(self, statement: Statement) -> None:
        """Take back a statement with its solution. Later ones are solved again."""
        document, make = self._document, self.solvers()
        text = f"Unlocked: {self._in_words(statement)}."
        kept: list[Operation] = []

        def save() -> None:
            self.said.emit(text, "")
            workspace = document.workspace
            document.change(f"unlock {statement}", lambda id: workspace.set_operations(id, kept))

        if statements_in(document.outcome.operations)[-1:] in ([], [statement]):
            kept.extend(self.solver.unlocked(statement))
            save()
        else:
            self._searched = None
            self.job.start(lambda _, cancel: kept.extend(make(cancel.is_set).unlocked(statement)))
            self._await(save)

    def stop(self) -> None:
        self.job.abandon()
        if self.is_busy:
            self._await(None)
            self.said.emit(_STOPPED, "warning")

    def _is_solved(self, statement: Statement) -> bool:
        if statement not in self._solutions and (found := self.solver.solve_at_once(statement)):
            self._solutions[statement] = [found]
        return statement in self._solutions

    def _search(self, statement: Statement) -> None:
        if self.job.is_running and self._searched == statement:
            return
        make, solutions, self._searched = self.solvers(), self._solutions, statement

        def work(_: object, cancel: threading.Event) -> None:
            solutions[statement] = make(cancel.is_set).solve(statement)

        self.job.start(work)

    def _await(self, then: Callable[[], None] | None) -> None:
        self._when_found = then
        self.changed.emit()

    def _finish(self) -> None:
        if (then := self._when_found) is None:
            self._preview()
            return
        self._await(None)
        try:
            then()
        except CcgforgeError as error:
            self.said.emit(str(error), "bad")

    def _fail(self, message: str) -> None:
        (self.said if self.is_busy else self.previewed).emit(sentence_case(message), "bad")
        self._await(None)

    def _preview(self) -> None:
        statement, document = self._to_preview, self._document
        if self.is_busy:
            return
        if statement is None:
            self.job.abandon()
            return
        try:
            solutions = self._solutions[statement] if self._is_solved(statement) else None
        except CcgforgeError as error:
            document.show_preview(None)
            self._fail(str(error).removeprefix(f"{statement}: "))
            return
        document.show_preview(solutions[0].result if solutions else None)
        if solutions:
            self.previewed.emit(f"{sentence_case(solutions[0].headline)}.", "")
        elif solutions is None:
            self.previewed.emit("Searching…", "muted")
            self._search(statement)
        else:
            self.previewed.emit(self._unsolved(statement), "bad")

    def _apply_best(self, statement: Statement) -> None:
        claim = self._claim(statement)
        if solutions := self._solutions[statement]:
            self._apply(solutions, 0)
        elif claim.names_nodes if isinstance(claim, PhraseClaim) else claim.is_operation:
            text = "It is saved as work in progress, and Ctrl+Z takes it back."
            self.said.emit(f"{self._unsolved(statement)} {text}", "warning")
            self._document.apply(claim.operation)
        else:
            self.said.emit(f"{self._unsolved(statement)} Nothing was saved.", "bad")

    def _apply(self, solutions: Sequence[Solution], place: int) -> None:
        document, solution = self._document, solutions[place]
        # Said first, so that any notice about saving takes its place.
        self.said.emit(*self._report(solution))
        document.change(
            solution.headline, lambda id: document.workspace.apply(id, *solution.operations)
        )
        if len(solutions) > 1:
            self.rivals = Rivals(solutions, place, document.undo_stack.index())
            self.changed.emit()

    def _report(self, solution: Solution) -> tuple[str, str]:
        """What a solution does, with the tone to say it in."""
        before, after = self._document.result, solution.result
        is_ccg = self._document.grammar.is_annotated
        lines = [solution.headline if is_ccg else describe_change(before, after)]
        if before.derivation and not solution.changes:
            lines.append("that is now locked")
        warnings = [
            f"this replaces the statement that {self._in_words(s)}" for s in solution.replaces
        ]
        if others := side_effects(before, after):
            warnings.append(describe_side_effects(others))
        text = " ".join(f"{sentence_case(line)}." for line in (*lines, *warnings))
        return text, "warning" if warnings or self._scan.unusual_parts(after) else ""

    def _unsolved(self, statement: Statement) -> str:
        return f"There is no plausible derivation in which {self._in_words(statement)}."

    def _in_words(self, statement: Statement) -> str:
        return in_words(self._claim(statement))

    def _claim(self, statement: Statement) -> Claim:
        return claim_of(statement, self.solver.result, self.structure)

    def _follow_document(self) -> None:
        """All that was found is of one outcome, and goes with it."""
        if self._document.outcome is not self._outcome:
            self._outcome, self._solver, self._solutions = self._document.outcome, None, {}
            self._to_preview, self.rivals = None, Rivals()
            self.stop()
