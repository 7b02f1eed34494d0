"""The pass through the corpus's questions by group, in which one decision settles many."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QFileDialog, QSplitter

from ccgforge.core.errors import CcgforgeError
from ccgforge.review.batch import apply_verified, new_stamp
from ccgforge.review.questions.answering import operations_by_sentence
from ccgforge.review.questions.corpus import QuestionGroup, QuestionLine
from ccgforge.review.questions.question import Answer
from ccgforge_editor.panels.corpus.hits import HitList, HitRow, show_hit
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.queue import QUESTIONS
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.buttons import Button, Look
from ccgforge_editor.views.choice_list import ChoiceTable
from ccgforge_editor.views.labels import ElidedLabel, column, named, row

# A larger group is decided a part at a time, so that saving a decision takes only a moment.
_MOST_LINES, _MOST_GROUPS = 150, 1000


class GroupsPanel(Panel):
    """The tab with the `groups` of like questions, and beside them one group's `lines`.

    The groups hold still while the user works. A line is ticked if its change is the likelier
    answer, and the user's own ticks stay as they were set.
    """

    title = "Question groups"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.groups: list[QuestionGroup] = []
        self.lines: list[QuestionLine] = []
        self._is_final = self._is_listing = False
        self._own_ticks: dict[tuple[str, object], bool] = {}
        self.kind = named(QComboBox(), "Kind of question")
        self.kind.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.titles = ChoiceTable("Groups of questions", 2)
        self.list = HitList("The group's questions", (27, 20, 18, 35))
        self.summary, self.evidence = ElidedLabel(tone="muted"), ElidedLabel()
        self.change = Button("", "accept", "Y", Look.MAIN)
        self.keep = Button("", key="⇧Y")
        self.skip = Button("Next group", "forward")
        self.skip.repeats = True
        self.again = Button("Refresh", look=Look.FLAT)
        self.propbank = Button("PropBank…", look=Look.FLAT)
        self._lay_out()
        self._connect()
        self._list_lines()

    def _lay_out(self) -> None:
        self.propbank.setToolTip("Let a PropBank folder decide the roles")
        self.again.setToolTip("Rank the groups anew, with your answers as evidence")
        for button in (self.skip, self.again, self.propbank):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        lists = QSplitter(childrenCollapsible=False, handleWidth=1)
        lists.addWidget(self.titles)
        lists.addWidget(self.list)
        lists.setSizes([1000, 3000])
        header = row(self.kind, self.summary, self.propbank, self.again, margin=8)
        footer = row(self.evidence, self.change, self.keep, self.skip, margin=10)
        layout = column(header, lists, footer)
        layout.setStretchFactor(lists, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.list)

    def _connect(self) -> None:
        host = self.host
        self.change.clicked.connect(lambda: host.attempt(self.change_ticked))
        self.keep.clicked.connect(lambda: host.attempt(self.keep_all))
        self.skip.clicked.connect(self._go_on)
        self.again.clicked.connect(self._refresh_or_stop)
        self.propbank.clicked.connect(self.choose_propbank)
        self.kind.activated.connect(self._list_groups)
        self.titles.currentItemChanged.connect(self._open_group)
        self.titles.itemActivated.connect(self.list.setFocus)
        self.list.highlighted.connect(self._visit)
        self.list.entered.connect(host.panes.take_focus)
        self.list.hits.ticks_changed.connect(self._note_ticks)
        self.document.opened.connect(self._forget)
        self.document.edited.connect(self._drop_edited)
        host.questions.caught_up.connect(self._follow_edits)
        host.groups.changed.connect(self._take_tally)

    @property
    def group(self) -> QuestionGroup | None:
        return self.groups[self.titles.row] if 0 <= self.titles.row < len(self.groups) else None

    def begin(self, key: str = "", lines: Sequence[QuestionLine] = ()) -> None:
        """Start at the group with this key, or where the pass was left. `lines` replace its own."""
        self.host.show_panel(self.title, focus=True)
        self.kind.setCurrentIndex(0)
        first = lines[0].question if lines else None
        extra = QuestionGroup(first.kind, first.key, first.title, list(lines)) if first else None
        self._list_groups(key=key or self.host.passes.memory.group, extra=extra)
        if not (self.host.groups.is_complete or self.host.groups.job.is_running):
            self.host.groups.start()

    def tab_chosen(self) -> None:
        if not self.groups and self.isVisible():
            self.begin()

    def choose_propbank(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, "The folder of .prop files"):
            self.use_propbank(Path(folder))

    def use_propbank(self, path: Path) -> None:
        self.host.groups.use_propbank(path)
        self.host.show_panel(self.title, focus=True)
        self._forget()

    def change_ticked(self) -> None:
        """Give each ticked line its likeliest change. The others stay open."""
        ticked = (self.lines[number] for number in sorted(self.list.hits.ticked))
        chosen = [(line, line.question.change) for line in ticked if line.question.change]
        self._decide("Changed", chosen, "No line is ticked.")

    def keep_all(self) -> None:
        chosen = [(line, line.question.kept) for line in self.lines]
        self._decide("Kept", chosen, "This group has no open question.")

    def _decide(self, verb: str, chosen: list[tuple[QuestionLine, Answer]], if_none: str) -> None:
        """Save the answers as one step to undo. If no line is left, go on to the next group."""
        group, workspace = self.group, self.document.workspace
        if group is None or not self.isVisible():
            raise CcgforgeError("No group of questions is open. Shift+S lists them.")
        if not chosen:
            raise CcgforgeError(if_none)
        operations = operations_by_sentence(workspace, chosen, new_stamp())
        refusals = self.document.change_many(
            f"{verb}: {group.title}",
            list(operations),
            lambda id: apply_verified(workspace, id, operations[id]),
        )
        self._follow_edits()
        if self.lines:
            self.list.go_to(0)
        else:
            self._go_on()
        rest = f" {len(refusals):,} left as they were: {refusals[0]}" if refusals else ""
        done = count(len(operations) - len(refusals), "sentence")
        self.host.say(f"{verb} {done}. Ctrl+Z takes it back.{rest}", "warning" if rest else "good")

    def _go_on(self) -> None:
        later = range(self.titles.row + 1, len(self.groups))
        place = next((n for n in later if self.host.groups.open_lines(self.groups[n])), None)
        if place is None:
            self.host.say("That was the last group.")
        else:
            self.titles.go_to(place)
        self.list.setFocus()

    def _forget(self) -> None:
        self.groups, self._is_final, self._own_ticks = [], False, {}
        self.titles.fill([])
        self._list_lines()

    def _refresh_or_stop(self) -> None:
        groups = self.host.groups
        if groups.job.is_running:
            groups.job.cancel()
        else:
            self._forget()
            groups.start()

    def _take_tally(self) -> None:
        groups = self.host.groups
        if (
            not self.groups
            and self.isVisible()
            and not (groups.is_complete and groups.job.is_running)
        ):
            self._list_groups(key=self.host.passes.memory.group)
        self._describe()

    def _list_groups(self, *_: object, key: str = "", extra: QuestionGroup | None = None) -> None:
        tally, kind = self.host.groups.tally, self.kind.currentData()
        every = tally.groups | ({extra.key: extra} if extra else {})
        self.kind.clear()
        self.kind.addItem("All kinds", "")
        for name, number in Counter(group.kind for group in every.values()).most_common():
            self.kind.addItem(f"{name} ({number:,})", name)
        self.kind.setCurrentIndex(max(self.kind.findData(kind), 0))
        wanted = [group for group in every.values() if kind in (None, "", group.kind)]
        self.groups = wanted[:_MOST_GROUPS] + [g for g in wanted[_MOST_GROUPS:] if g.key == key]
        self._is_final = self.host.groups.is_complete
        self.titles.fill([("000", group.title) for group in self.groups], ("muted", ""))
        if ids := [line.hit.id for group in self.groups for line in group.lines]:
            self.host.queue.show_list(QUESTIONS.value, ids)
        self._count_open_lines()
        self.titles.go_to(next((n for n, group in enumerate(self.groups) if group.key == key), 0))
        self._describe()

    def _describe(self) -> None:
        groups, tally = self.host.groups, self.host.groups.tally
        questions = count(sum(len(group.lines) for group in self.groups), "question")
        text = f"{questions} in {count(len(self.groups), 'group')}, those that mend most first."
        if not groups.is_complete:
            verb = "Stopped after" if groups.is_stopped else "Reading the corpus:"
            text = f"{verb} {count(tally.sentences, 'sentence')}. {text if self.groups else ''}"
        elif not self._is_final:
            text += " Refresh adds those found since."
        problems = [*filter(None, [groups.problem]), *tally.problems[:12]]
        self.summary.say("\n".join([text, *problems]), "warning" if problems else "muted")
        self.again.say("Stop" if groups.job.is_running else "Refresh")

    def _count_open_lines(self) -> None:
        sizes = [len(self.host.groups.open_lines(group)) for group in self.groups]
        for number, size in enumerate(sizes):
            if item := self.titles.topLevelItem(number):
                item.setText(0, str(size or "✓"))
        self.host.queue.show_progress(sizes.count(0), len(sizes))

    def _open_group(self) -> None:
        self._list_lines()
        if self.group and self.isVisible():
            memory = self.host.passes.memory
            memory.group, memory.last_pass = self.group.key, QUESTIONS.value
            self.list.go_to(0)

    def _drop_edited(self) -> None:
        """An edited sentence's line would apply to a derivation that is gone."""
        edited = self.host.questions.edited
        if any(edited.get(line.hit.id, ()) is None for line in self.lines):
            self._list_lines()

    def _follow_edits(self) -> None:
        self._count_open_lines()
        if self.group and self.host.groups.open_lines(self.group)[:_MOST_LINES] != self.lines:
            self._list_lines()

    def _list_lines(self) -> None:
        self.lines = self.host.groups.open_lines(self.group)[:_MOST_LINES] if self.group else []
        hits, self._is_listing = self.list.hits, True
        hits.clear()
        hits.add([_row(line) for line in self.lines])
        ticks = (self._own_ticks.get(_place(line), line.is_ticked) for line in self.lines)
        hits.tick({number for number, is_ticked in enumerate(ticks) if is_ticked})
        self._is_listing = False

    def _note_ticks(self) -> None:
        ticked = self.list.hits.ticked
        for number, line in enumerate(() if self._is_listing else self.lines):
            if (number in ticked) != self._own_ticks.get(_place(line), line.is_ticked):
                self._own_ticks[_place(line)] = number in ticked
        self.change.say(f"Change the {len(ticked):,} ticked" if ticked else "Change the ticked")
        self.keep.say(f"Keep all {len(self.lines):,}" if self.lines[1:] else "Keep it")
        self.change.setEnabled(bool(ticked))
        self.keep.setEnabled(bool(self.lines))
        self.skip.setEnabled(bool(self.groups))
        self._explain()

    def _visit(self, number: int) -> None:
        show_hit(self.host, self.lines[number].hit)
        self._explain()

    def _explain(self) -> None:
        question = self.lines[max(self.list.number, 0)].question if self.lines else None
        text = f"{question.text}  {sentence_case(question.evidence)}" if question else ""
        self.evidence.say(text or ("This group has no open question." if self.group else ""))


def _place(line: QuestionLine) -> tuple[str, object]:
    return line.hit.id, (line.question.key, line.question.span)


def _row(line: QuestionLine) -> HitRow:
    change = line.question.change
    if change is None:
        return HitRow(line.hit, "no other analysis is known")
    note = f"{change.probability:.0%} · {change.text}" + (
        ", but unusual" if change.is_unusual else ""
    )
    return HitRow(line.hit, note, "" if line.is_ticked else "muted", can_tick=True)
