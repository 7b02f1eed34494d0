"""What the overview says of each pass, and starting one."""

from collections import Counter
from functools import partial

from PySide6.QtCore import QObject, QTimer

from ccgforge.core.ids import SentenceId
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.summaries import Review
from ccgforge_editor.commands import profiles
from ccgforge_editor.state.passes import FileProgress, pass_title
from ccgforge_editor.state.queue import (
    ATTENTION,
    EVERYTHING,
    LEAST_CONFIDENT,
    MINE,
    QUESTIONS,
    Filter,
)
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.overview.file_list import FileRow
from ccgforge_editor.window import Window

_PAUSE_MILLISECONDS = 400
_MOST_REASONS, _FIRST_GROUPS = 3, 20
# The pass through all of a person's work is the first of these that the corpus has.
_WHOLE_PASSES = {
    MINE: ("Check my sentences", "Those that were assigned to you."),
    LEAST_CONFIDENT: ("Check every sentence", "The parser's least confident first."),
    EVERYTHING: ("Check every sentence", "In the order of the text."),
}


def start_pass(window: Window, chosen: Filter) -> None:
    """Make a pass the queue, and go on where it was left."""
    window.drawer.hide()
    window.queue.set_filter(chosen)
    window.go(window.passes.starting_point() or window.document.id)


def open_file(window: Window, name: str) -> None:
    """Go through every sentence, from the first of this file that is not finished."""
    window.drawer.hide()
    window.queue.set_filter(EVERYTHING)
    rows = [row for row in window.scan.rows.values() if row.id.file == name]
    ids = [row.id for row in rows if not row.is_finished] or [row.id for row in rows]
    window.go(ids[0] if ids else SentenceId.of(name, 1))


class Overview(QObject):
    """The controller that keeps the overview up to date while it shows, and answers its buttons."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._page = window, window.overview
        page, attempt, actions = self._page, window.attempt, window.qactions
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self.refresh)
        self._main = page.failures
        self._progress = window.status.add_progress("Finding questions", window.groups.job)
        window.overview_left.connect(self._progress.hide)
        page.failures.chosen.connect(lambda: attempt(partial(start_pass, window, ATTENTION)))
        page.questions.chosen.connect(actions["groups"].trigger)
        page.sentences.chosen.connect(lambda: attempt(partial(start_pass, window, self._whole)))
        page.export.chosen.connect(actions["export"].trigger)
        page.files.chosen.connect(lambda name: attempt(partial(open_file, window, name)))
        page.profiles.chosen.connect(lambda name: attempt(partial(self._take_profile, name)))
        page.search.returnPressed.connect(lambda: attempt(self._search))
        for title, button in page.tools.items():
            button.clicked.connect(lambda _=False, title=title: window.show_panel(title, True))
        window.queue.counted.connect(self.refresh_soon)
        window.groups.changed.connect(self.refresh_soon)
        window.groups.job.finished.connect(self.refresh)
        window.scan.job.finished.connect(self.refresh)
        window.scan.job.cancelled.connect(self.refresh)
        window.overview_shown.connect(self._enter)
        self._enter()

    def refresh_soon(self) -> None:
        if self._window.is_on_overview and not self._pause.isActive():
            self._pause.start()

    def refresh(self) -> None:
        if self._window.is_on_overview:
            self._show_corpus()
            self._show_failures()
            self._show_questions()
            self._show_sentences()
            self._show_export()
            self._show_files()
            self._choose_main_card()

    @property
    def _whole(self) -> Filter:
        lists = self._window.queue.lists
        return next(each for each in _WHOLE_PASSES if each.value in lists or each == EVERYTHING)

    @property
    def _so_far(self) -> str:
        return "" if self._window.scan.is_complete else " so far"

    def _enter(self) -> None:
        page = self._page
        page.ask_for_profile(self._window.needs_profile)
        self.refresh()
        (page.profiles if self._window.needs_profile else self._main.button).setFocus()

    def _take_profile(self, name: str) -> None:
        self._window.needs_profile = False
        try:
            profiles.take(self._window, name)
        finally:
            self._enter()

    def _search(self) -> None:
        if text := self._page.search.text().strip():
            panel = self._window.tools.search
            panel.ask()
            panel.field.text.setText(text)
            panel.run()

    def _show_corpus(self) -> None:
        window, page = self._window, self._page
        workspace, counts = window.document.workspace, window.queue.counts
        files = count(len(workspace.corpus.files), "file")
        facts = [f"{count(counts[EVERYTHING], 'sentence')}{self._so_far} in {files}"]
        facts += [] if window.needs_profile else [f"profile {workspace.settings.profile}"]
        facts += [f"corrections are saved in {workspace.folder}"]
        page.name.say(workspace.corpus.source.resolve().name)
        page.about.say("  ·  ".join(facts))
        reviews = Counter({review: counts[Filter("review", review)] for review in Review})
        page.bar.show_counts(reviews)
        for review, label in page.reviews.items():
            label.say(f"{reviews[review]:,} {review}")
            label.setVisible(reviews[review] > 0 or review is Review.ACCEPTED)
        problems = len(window.scan.problems) + len(workspace.corpus.notes)
        page.tools["Problems"].say(count(problems, "problem"))
        page.tools["Problems"].setVisible(problems > 0)

    def _show_failures(self) -> None:
        window, reasons = self._window, +self._window.passes.failures
        parts = [f"{number:,} {reason}" for reason, number in reasons.most_common(_MOST_REASONS)]
        parts += ["others"] if len(reasons) > _MOST_REASONS else []
        lines = f"{', '.join(parts)}." if parts else f"No sentence needs mending{self._so_far}."
        waiting = window.queue.counts[ATTENTION]
        if edited := waiting - reasons.total():
            lines += f" {count(edited, 'corrected sentence')} to accept."
        card, is_clear = self._page.failures, window.scan.is_complete and not reasons
        card.set_sign(*(("accept", "good") if is_clear else ("failure", "bad")))
        if reasons and reasons.total() == window.queue.counts[Filter("status", Status.PROPOSED)]:
            card.title.say("Check the proposals")
            lines += " A proposal is exported once you accept it."
        else:
            card.title.say(
                "Accept the corrections" if edited and not reasons else "Mend the failures"
            )
        card.show_state(
            f"{reasons.total() or edited:,}",
            lines + (self._where_left(ATTENTION) if reasons else ""),
            "Go on" if waiting and window.passes.left_at(ATTENTION) else "Start",
            waiting > 0,
        )

    def _show_questions(self) -> None:
        window, found = self._window, self._window.groups
        groups, number = list(found.tally.groups.values()), found.tally.by_file.total()
        first = groups[:_FIRST_GROUPS]
        which = f"The first {len(first)}" if len(first) < len(groups) else "They"
        errors = count(round(sum(group.expected_errors for group in first)), "error")
        lines = f"In {count(len(groups), 'group')}. {which} should find about {errors}."
        if not groups:
            lines = "None is open. They miss some errors." if found.is_complete else ""
        if not found.is_complete:
            read = f"{found.tally.sentences:,} of {count(len(window.scan.rows), 'sentence')}"
            verb = "Stopped at" if found.is_stopped else "Reading:"
            lines += f" {verb} {read}. {sentence_case(found.problem)}"
        heading = f"{number:,}" if found.is_complete else f"{number:,}+" if number else "…"
        verb = "Go on" if window.passes.memory.group else "Start"
        self._page.questions.show_state(heading, lines.strip(), verb, heading != "0")
        if found.job.is_running and not found.is_complete:
            self._progress.report(
                "Finding questions", found.tally.sentences / (len(window.scan.rows) or 1)
            )

    def _show_sentences(self) -> None:
        window, chosen, card = self._window, self._whole, self._page.sentences
        queue, (title, lines) = window.queue, _WHOLE_PASSES[chosen]
        rows = window.scan.rows
        if chosen == MINE:
            left = sum(not rows[id].is_finished for id in queue.lists[MINE.value] if id in rows)
        else:
            done = (Filter("review", Review.ACCEPTED), Filter("review", Review.EXCLUDED))
            left = len(rows) - sum(map(queue.counts.__getitem__, done))
            left = max(left - queue.counts[Filter("status", Status.EMPTY)], 0)
        card.title.say(title)
        verb = "Go on" if window.passes.left_at(chosen) else "Start"
        card.show_state(f"{left:,}", lines + self._where_left(chosen), verb)

    def _show_export(self) -> None:
        counts, memory = self._window.queue.counts, self._window.passes.memory
        ready = sum(counts[Filter("status", status)] for status in Status if status.is_exported())
        lines = f"Sentences that are ready{self._so_far}, as AUTO, PARG and other formats."
        if memory.last_export:
            number = len(memory.changed_since_export)
            changed = count(number, "sentence") if number else "nothing"
            lines = f"Last exported {memory.last_export}. You have changed {changed} since."
        self._page.export.show_state(f"{ready:,}", lines, "Export…")

    def _show_files(self) -> None:
        window, untouched = self._window, FileProgress()
        counts, asked, rows = window.queue.counts, window.groups.tally.by_file, []
        for name in (file.name for file in window.document.workspace.corpus.files):
            own = window.passes.files.get(name, untouched)
            rows.append(
                FileRow(name, counts[Filter("file", name)], own.reviews, own.failures, asked[name])
            )
        self._page.files.show_rows(rows)

    def _where_left(self, chosen: Filter) -> str:
        id = self._window.passes.left_at(chosen)
        return f" You stopped at {id}." if id else ""

    def _choose_main_card(self) -> None:
        """Return starts the pass that was last worked on, or else the first with work left."""
        page, last = self._page, self._window.passes.memory.last_pass
        titled = {pass_title(ATTENTION): page.failures, pass_title(self._whole): page.sentences}
        titled[QUESTIONS.value] = page.questions
        wanted = [titled.get(last), page.failures, page.sentences]
        main = next(card for card in wanted if card and card.button.isEnabled())
        focus = page.window().focusWidget()
        if main is not self._main and (focus is self._main.button or focus is None):
            main.button.setFocus()
        self._main = main
        for card in page.cards:
            card.set_main(card is main)
