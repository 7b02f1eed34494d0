"""What is wrong with the sentence, and the ranked ways to put it right."""

import threading
from dataclasses import replace
from functools import partial

from ccgforge.convert.comparison import describe_change
from ccgforge.convert.sentence import Result
from ccgforge.core.operations import Operation
from ccgforge.review.solve.solver import Solution, Solver
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.panels.tabs import FIXES
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.judging import judge_choices, judged_pair
from ccgforge_editor.state.keyboards import key_name
from ccgforge_editor.state.prompt import Choice
from ccgforge_editor.state.wording import attention_message, sentence_case
from ccgforge_editor.views.choice_list import ChoiceList
from ccgforge_editor.views.labels import PlainLabel, column, row

_JUDGED = "A side is taken. Take any of these differences from the other, and Ctrl+Return accepts."


class FixesPanel(Panel):
    """The Fixes section.

    It searches in the background: at once if the sentence needs attention, and otherwise on F.
    """

    title = FIXES

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.message, self.hint = PlainLabel(wrap=True), PlainLabel(tone="muted", wrap=True)
        self.list = ChoiceList(self.document, host.scan, "Ranked fixes")
        self.job = Job(self)
        self._searched: Result | None = None
        texts = column(self.message, self.hint, spacing=2)
        self.setLayout(column(row(texts, margin=10), self.list))
        self.setFocusProxy(self.list)
        self.list.chosen.connect(host.take)
        self.job.finished.connect(self._offer)
        self.job.failed.connect(self._hint)

    def has_content(self) -> bool:
        outcome = self.document.outcome
        is_judged = outcome.patch is not None and outcome.patch.adjudications
        return outcome.needs_attention or bool(is_judged and self._version_choices())

    def refresh(self) -> None:
        outcome = self.document.outcome
        if outcome.result is self._searched:
            return
        self._searched = None
        self.job.abandon()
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
        document = self.document
        result, workspace = document.result, document.workspace
        is_valid = not result.status.needs_attention
        if document.outcome.needs_look or (result is self._searched and not is_valid):
            return
        self._searched = result
        self.list.offer([], numbered=True)
        self._hint("Looking for fixes…")
        span = document.selection.span if document.selection else None
        make = partial(
            Solver.of, document.outcome, workspace.settings, workspace.model, document.grammar
        )

        def find(_: object, cancel: threading.Event) -> list[Choice]:
            solver = make(cancel.is_set)
            return [*map(_choice, solver.alternatives(span) if is_valid else solver.fixes())]

        self.job.start(find)

    def choice(self, number: int) -> Choice | None:
        """The fix with that number. Waits for the search, since the key may come before its end."""
        self.job.wait_painting()
        return self.list.choices[number - 1] if number <= len(self.list.choices) else None

    def _offer(self, choices: list[Choice]) -> None:
        choices = [*self._version_choices(), *choices]
        self.list.offer(choices, numbered=True)
        self.list.setToolTip("Point at a fix to preview it, and press its number to apply it.")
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
