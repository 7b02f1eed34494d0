"""The Lexicon tab: a word's categories, a category's words, the rules, and their uses."""

from __future__ import annotations

import heapq
from collections import Counter
from typing import cast

from PySide6.QtWidgets import QComboBox, QLineEdit, QSplitter

from ccgforge.corpus.index.records.record import LEXICON_FIELDS, Record, lexical_entries
from ccgforge.review.concordance import count_rules, uses_of_entry, uses_of_rule
from ccgforge.syntax.ccg.lexicon import Lexicon
from ccgforge_editor.panels.corpus.corpus_panel import CorpusPanel, Summarizer
from ccgforge_editor.panels.corpus.fields import button
from ccgforge_editor.panels.corpus.results import SearchResults
from ccgforge_editor.panels.panel import PanelHost
from ccgforge_editor.state.wording import count
from ccgforge_editor.views.choice_list import ChoiceTable
from ccgforge_editor.views.labels import column, named, row

WORDS, CATEGORIES, RULES = "Words", "Categories", "Rules"
_LISTED = 300
_Counted = tuple[Lexicon, dict[str, Counter[str]]]


def _count(records: list[Record]) -> _Counted:
    """The lexicon, and the entries of each list."""
    lexicon = Lexicon.of(lexical_entries(records))
    totals = {WORDS: lexicon.words(), CATEGORIES: lexicon.categories, RULES: count_rules(records)}
    return lexicon, totals


class CountList(ChoiceTable):
    """A list of the commonest entries, each after its count."""

    def __init__(self, name: str) -> None:
        super().__init__(name, 2)
        self.entries: list[str] = []

    @property
    def entry(self) -> str:
        return self.entries[self.row] if 0 <= self.row < len(self.entries) else ""

    def list(self, counts: Counter[str], first: str = "") -> None:
        self.entries = []
        rows = heapq.nsmallest(_LISTED, counts.items(), lambda r: (r[0] != first, -r[1], r[0]))
        self.fill([(f"{number:,}", entry) for entry, number in rows], ("muted", ""))
        self.entries = [entry for entry, _ in rows]


class LexiconPanel(CorpusPanel):
    """The Lexicon tab."""

    title = "Lexicon"

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host, (*LEXICON_FIELDS, "rule_lines"))
        self._lexicon = Lexicon.of()
        self._totals: dict[str, Counter[str]] = {}
        self._wanted = ""
        self.kind = named(QComboBox(), "List")
        self.kind.addItems([WORDS, CATEGORIES, RULES])
        self.filter = named(QLineEdit(placeholderText="Filter"), "Filter the lexicon")
        self.entries, self.partners = CountList("Entries"), CountList("Its categories or words")
        self.uses = SearchResults(host, "Uses", (34, 18, 26, 22))
        self.queue = button("Make the queue", self.uses.make_queue, "Step through the uses with N")
        lists = QSplitter(handleWidth=1, childrenCollapsible=False)
        for part in (self.entries, self.partners, self.uses):
            lists.addWidget(part)
        lists.setSizes([220, 260, 640])
        header = row(
            self.kind, self.filter, self.summary, self.queue, self.refresh_button, margin=8
        )
        layout = column(header, lists)
        layout.setStretchFactor(lists, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.filter)
        self.kind.currentIndexChanged.connect(self._list_entries)
        self.filter.textChanged.connect(self._list_entries)
        self.filter.returnPressed.connect(self._enter)
        self.entries.currentItemChanged.connect(self._list_partners)
        self.partners.currentItemChanged.connect(self._list_uses)
        self.uses.described.connect(self.summary.say)

    def look_up(self) -> None:
        """Show the panel, and look up the selected word if there is one."""
        step = self.document.selection and self.document.selection.step
        self.host.show_panel(self.title, focus=True)
        if step and step.end - step.start == 1:
            self._wanted = step.text()
            self.kind.setCurrentText(WORDS)
            self.filter.setText(self._wanted)
            self._list_entries()
        self.filter.selectAll()

    def summarizer(self) -> Summarizer:
        return lambda workspace, corpus, cancel: _count(corpus)

    def take(self, value: object) -> None:
        self._lexicon, self._totals = cast(_Counted, value)
        self._list_entries()

    def forget(self) -> None:
        super().forget()
        self.take(_count([]))

    def _list_entries(self) -> None:
        kind, text = self.kind.currentText(), self.filter.text().strip()
        totals = self._totals.get(kind, Counter())
        found = Counter({entry: n for entry, n in totals.items() if text.lower() in entry.lower()})
        self.entries.list(found, first=text)
        self.partners.setHidden(kind == RULES)
        self._list_partners()
        if not self.job.is_running:
            listed = f"; the {_LISTED} commonest are listed" if len(found) > _LISTED else ""
            self.summary.say(count(len(found), "entry", "entries") + listed, "muted")
        if text == self._wanted and text in found:
            self.entries.go_to(0)

    def _enter(self) -> None:
        self.entries.go_to(0)
        self.entries.setFocus()

    def _list_partners(self) -> None:
        lists = {WORDS: self._lexicon.categories_of, CATEGORIES: self._lexicon.words_of}
        partners = lists.get(self.kind.currentText())
        self.partners.list(partners(self.entries.entry) if partners else Counter())
        self._list_uses()

    def _list_uses(self) -> None:
        kind, pair = self.kind.currentText(), (self.entries.entry, self.partners.entry)
        if not pair[0]:
            self.uses.forget()
        elif kind == RULES:
            self.uses.search(uses_of_rule(pair[0]))
        else:
            self.uses.search(uses_of_entry(*(pair if kind == WORDS else pair[::-1])))
