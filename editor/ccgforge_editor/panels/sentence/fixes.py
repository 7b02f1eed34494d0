"""What is wrong with the sentence, and the ranked ways to put it right or to meet a statement."""

import threading
from dataclasses import replace
from functools import partial

from ccgforge.convert.comparison import describe_change
from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.review.solve.solver import Solution
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.panels.tabs import FIXES
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.judging import judge_choices, judged_pair
from ccgforge_editor.state.keyboards import key_name
from ccgforge_editor.state.prompt import Choice
from ccgforge_editor.state.solving import Rivals
from ccgforge_editor.state.wording import attention_message, sentence_case
from ccgforge_editor.views.choice_list import ChoiceList
from ccgforge_editor.views.labels import PlainLabel, column, row

_JUDGED = "A side is taken. Take any of these differences from the other, and Ctrl+Return accepts."


class FixesPanel(Panel):
    """The Fixes section.

    It searches in the background: at once if the sentence needs attention, and otherwise on F.
    After a statement that has several solutions, it lists those.
    """

    title = FIXES

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.message, self.hint = PlainLabel(wrap=True), PlainLabel(tone="muted", wrap=True)
        self.list = ChoiceList(self.document, host.scan, "Ranked fixes")
        self.job = Job(self)
        self._searched: Result | None = None
        self._number_pressed = 0
        texts = column(self.message, self.hint, spacing=2)
        self.setLayout(column(row(texts, margin=10), self.list))
        self.setFocusProxy(self.list)
        self.list.chosen.connect(host.take)
        self.job.finished.connect(self._offer)
        self.job.failed.connect(self._hint)
        host.solving.changed.connect(self.invalidate)

    def heading(self) -> str:
        return "Solutions" if self.host.solving.rivals.solutions else self.title

    def has_content(self) -> bool:
        outcome = self.document.outcome
        if self.host.solving.rivals.solutions:
            return True
        is_judged = outcome.patch is not None and outcome.patch.adjudications
        return outcome.needs_attention or bool(is_judged and self._version_choices())

    def refresh(self) -> None:
        outcome = self.document.outcome
        rivals = self.host.solving.rivals
        if outcome.result is self._searched and not rivals.solutions:
            return
        self._searched, self._number_pressed = None, 0
        self.job.abandon()
        if rivals.solutions:
            self._offer_rivals(rivals)
            return
        self.message.say(*attention_message(outcome))
        self.list.offer(self._version_choices(), numbered=True)
        if self.list.choices and not outcome.needs_attention:
            self.message.say(_JUDGED, "warning")
        self._hint(
            "" if outcome.needs_look else "F lists other roles and attachments for the selection."
        )
        if outcome.needs_attention:
            self.search()

    def search(self) -> None:
        """Look for fixes of the failure. In a valid sentence, look for changes to the selection."""
        self.host.solving.close_rivals()
        document, result = self.document, self.document.result
        is_valid = not result.status.needs_attention
        if document.outcome.needs_look or (result is self._searched and not is_valid):
            return
        self._searched = result
        self.list.offer([], numbered=True)
        self._hint("Looking for fixes…")
        span = document.selection.span if document.selection else None
        make, take = self.host.solving.solvers(), self.host.solving.take_fix

        def find(_: object, cancel: threading.Event) -> list[Choice]:
            solver = make(cancel.is_set)
            fixes = solver.alternatives(span) if is_valid else solver.fixes()
            return [replace(_choice(fix), run=partial(take, fix)) for fix in fixes]

        self.job.start(find)

    def take(self, number: int) -> None:
        """Apply the fix with that number. If the search has not ended, do so when it has."""
        if self.job.is_running:
            self._number_pressed = number
        elif number <= len(self.list.choices):
            self.host.take(self.list.choices[number - 1])
        else:
            self.host.say(f"There is no fix {number}.", "bad")

    @property
    def is_awaited(self) -> bool:
        """Whether a number was pressed, whose fix is still being searched for."""
        return self.job.is_running and self._number_pressed > 0

    def stop(self) -> None:
        if self.job.is_running:
            self.job.abandon()
            self._searched, self._number_pressed = None, 0
            self._hint("The search was stopped. F starts it again.")

    def _offer_rivals(self, rivals: Rivals) -> None:
        choices = [
            replace(
                _choice(solution),
                detail="",
                run=partial(self.host.solving.take_rival, place),
                note="✓ applied" if place == rivals.applied else f"{solution.probability:.0%}",
            )
            for place, solution in enumerate(rivals.solutions)
        ]
        self.list.offer(choices, numbered=True)
        self.message.say("A number takes another. Esc closes the list.", "muted")
        self._hint("")

    def _offer(self, choices: list[Choice]) -> None:
        choices = [*self._version_choices(), *choices]
        self.list.offer(choices, numbered=True)
        self.list.setToolTip("Point at a fix to preview it. A click or its number applies it.")
        if self.list.hasFocus():
            self.list.go_to(0)
        if self.document.result.sentence.problem:
            self._hint("Correct the tree in its file, or press X to exclude the sentence.")
        elif choices:
            self._hint("")
        elif not self.document.outcome.needs_attention:
            self._hint("No other role or attachment verifies and changes anything.")
        else:
            self._hint("No good fix was found. Correct it yourself, or press L or X.")
        number, self._number_pressed = self._number_pressed, 0
        if number and self._searched is self.document.result:
            self.take(number)

    def _hint(self, text: str) -> None:
        self.hint.say(text)
        self.hint.setVisible(bool(text))

    def _version_choices(self) -> list[Choice]:
        document, outcome = self.document, self.document.outcome
        if outcome.sides or not outcome.needs_look:
            return [replace(c, run=partial(self._judge, c)) for c in judge_choices(document)]
        new = outcome.new
        change = describe_change(outcome.stored, new) if outcome.stored else ""
        keep, take = (partial(document.apply, Operation(name)) for name in ("pin", "approve"))
        choices = [Choice("Keep the stored result", note="K", run=keep)] if outcome.stored else []
        key = key_name("Ctrl+Return")
        return [*choices, Choice("Take the new result", change, note=key, run=take)]

    def _judge(self, choice: Choice) -> None:
        """Take a side or a difference, and show the result beside what is left to take."""
        assert choice.run is not None
        choice.run()
        self.host.panes.compare(True, partial(judged_pair, self.document, self.document.id))


def _choice(fix: Solution) -> Choice:
    return Choice(
        sentence_case(fix.headline), sentence_case(fix.edit), fix.operations, result=fix.result
    )
