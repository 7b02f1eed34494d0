"""The sentences to work through: the scan's rows, filtered and grouped."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import NamedTuple

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from ccgforge.core.ids import SentenceId
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.summaries import Review, Summary
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.wording import state_of

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()

# Each facet is a field of a row. It has one value, several or none.
FACETS: dict[str, Callable[[Summary], str | tuple[str, ...] | None]] = {
    "status": attrgetter("status"),
    "review": attrgetter("review"),
    "accepted by": attrgetter("accepted"),
    "edited by": attrgetter("edited"),
    "reason": attrgetter("reason"),
    "replay": attrgetter("replay"),
    "flag": attrgetter("flags"),
    "annotator": attrgetter("annotators"),
    "file": attrgetter("id.file"),
}


class Filter(NamedTuple):
    """A filter of the queue: a facet and one of its values, or the name of a list."""

    facet: str
    value: str


ATTENTION = Filter("", "Needs attention")
EVERYTHING = Filter("", "All sentences")
LIST = "list"
MINE = Filter(LIST, "My sentences")
LEAST_CONFIDENT = Filter(LIST, "Least confident first")
QUESTIONS = Filter(LIST, "Answering the questions")
DISAGREEMENTS = "Disagreements"


class Heading(NamedTuple):
    """The heading of a group in the queue, with the number of its sentences."""

    text: str
    size: int


class Queue(QAbstractListModel):
    """The list of sentences to work through.

    A sentence stays listed after it is dealt with, until the filter is chosen again. `reviews`
    counts the listed sentences by how far people have got with them. The pass through the
    questions counts its `groups` instead: those that are done, and all.
    """

    counted = Signal()

    def __init__(self, scan: CorpusScan) -> None:
        super().__init__(scan)
        self.scan = scan
        self.filter = ATTENTION
        self.words = ""
        self.grouping = ""
        self.counts: Counter[Filter] = Counter()
        self.lists: dict[str, dict[SentenceId, None]] = {}
        self.reviews: Counter[Review] = Counter()
        self.groups = 0, 0
        self._listed: dict[SentenceId, None] = {}
        self._entries: list[SentenceId | Heading] = []
        self._places: dict[SentenceId, int] = {}
        self._order: dict[SentenceId, int] = {}
        scan.restarted.connect(self._restart)
        scan.added.connect(self._add)
        scan.replaced.connect(self._replace)
        scan.job.finished.connect(self._widen_if_empty)

    @property
    def ids(self) -> list[SentenceId]:
        return list(self._places)

    @property
    def size(self) -> int:
        return len(self._listed)

    @property
    def reviewed(self) -> int:
        """How many of the listed sentences are finished."""
        return self.reviews[Review.ACCEPTED] + self.reviews[Review.EXCLUDED]

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._entries)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            entry = self.entry(index.row())
            if isinstance(entry, Heading):
                return f"{entry.text} ({entry.size:,})"
            return f"{entry.id}, {state_of(entry).text}: {entry.text}"
        return None

    def entry(self, row: int) -> Summary | Heading:
        entry = self._entries[row]
        return entry if isinstance(entry, Heading) else self.scan.rows[entry]

    def row_of(self, id: SentenceId) -> int | None:
        return self._places.get(id)

    def set_filter(self, chosen: Filter, words: str = "") -> None:
        self.filter, self.words = chosen, words.casefold().strip()
        rows = self.scan.rows
        ids = self.lists[chosen.value] if chosen.facet == LIST else rows
        self._listed = {id: None for id in ids if id in rows and self._admits(rows[id])}
        self._arrange()

    def set_grouping(self, facet: str) -> None:
        self.grouping = facet
        self._arrange()

    def show_list(self, name: str, ids: Sequence[SentenceId]) -> None:
        """Work through these sentences in this order. The list stays among the filters."""
        self.lists[name] = dict.fromkeys(ids)
        self.counts[Filter(LIST, name)] = len(self.lists[name])
        self.set_filter(Filter(LIST, name))

    def show_progress(self, done: int, total: int) -> None:
        """Say how many groups of questions are done."""
        self.groups = done, total
        self.counted.emit()

    def following(self, id: SentenceId, step: int) -> SentenceId | None:
        """The next sentence that needs attention, going round the queue once.

        Among an annotator's own sentences it is the next unfinished one. In another list, or under
        a filter where none needs attention, it is simply the next sentence.
        """
        if self.filter == MINE:
            return self.next_unfinished(id, step)
        ahead, rows = self.after(id)[::step], self.scan.rows
        if self.filter.facet != LIST:
            waiting = next((other for other in ahead if rows[other].is_waiting), None)
            is_whole = self.filter == EVERYTHING and not self.words
            if waiting or is_whole or self.filter == ATTENTION:
                return waiting
        return next(iter(ahead), None)

    def next_unfinished(self, id: SentenceId, step: int = 1) -> SentenceId | None:
        """The next listed sentence that has words and is neither accepted nor excluded."""
        rows = (self.scan.rows[other] for other in self.after(id)[::step])
        return next((r.id for r in rows if not r.is_finished and r.status != Status.EMPTY), None)

    def after(self, id: SentenceId) -> list[SentenceId]:
        """The other listed sentences, going round the queue once from this one."""
        ids = self.ids
        if id in self._places:
            place = ids.index(id)
            return ids[place + 1 :] + ids[:place]
        here = self._order.get(id, len(self._order))
        in_order = not self.grouping and self.filter.facet != LIST
        place = sum(self._order[other] < here for other in ids) if in_order else 0
        return ids[place:] + ids[:place]

    def _admits(self, row: Summary) -> bool:
        if self.words and self.words not in f"{row.id} {row.text}".casefold():
            return False
        facet, value = self.filter
        if facet == LIST:
            return row.id in self.lists[value]
        if facet:
            return value in _values(FACETS[facet](row))
        return self.filter == EVERYTHING or row.is_waiting

    def _count(self, rows: Sequence[Summary], sign: int) -> None:
        self.counts[EVERYTHING] += sign * len(rows)
        self.counts[ATTENTION] += sign * sum(row.is_waiting for row in rows)
        for facet, field_of in FACETS.items():
            for field, count in Counter(map(field_of, rows)).items():
                for value in _values(field):
                    self.counts[Filter(facet, value)] += sign * count

    def _restart(self) -> None:
        self.counts.clear()
        self.lists.clear()
        self._order.clear()
        self.set_filter(ATTENTION)

    def _widen_if_empty(self) -> None:
        if self.filter == ATTENTION and not self._listed and not self.words:
            self.set_filter(EVERYTHING)

    def _add(self, rows: list[Summary]) -> None:
        self._order.update({row.id: place for place, row in enumerate(rows, len(self._order))})
        self._count(rows, 1)
        new = [row for row in rows if self._admits(row)]
        if new and self.filter.facet == LIST:
            self.set_filter(self.filter, self.words)
        elif new:
            self._listed.update((row.id, None) for row in new)
            self._append(new)
        self.counted.emit()

    def _append(self, rows: list[Summary]) -> None:
        if self.grouping:
            self._arrange()
            return
        first = len(self._entries)
        self.beginInsertRows(ROOT, first, first + len(rows) - 1)
        self._entries += (row.id for row in rows)
        self._places.update((row.id, place) for place, row in enumerate(rows, first))
        self.reviews.update(map(_review, rows))
        self.endInsertRows()

    def _replace(self, old: Summary, new: Summary) -> None:
        self._count([old], -1)
        self._count([new], 1)
        if (place := self._places.get(new.id)) is not None:
            self.reviews[_review(old)] -= 1
            self.reviews[_review(new)] += 1
            self.dataChanged.emit(self.index(place), self.index(place))
        elif self._admits(new):
            self._listed = dict.fromkeys(
                sorted([*self._listed, new.id], key=self._order.__getitem__)
            )
            if self.grouping or self.filter.facet == LIST:
                self._arrange()
            else:
                self._insert(new)
        self.counted.emit()

    def _insert(self, row: Summary) -> None:
        """Add one row that `_listed` has already, and leave the others as they are."""
        listed = list(self._listed)
        place = listed.index(row.id)
        self.beginInsertRows(ROOT, place, place)
        self._entries.insert(place, row.id)
        self._places.update((id, later) for later, id in enumerate(listed[place:], place))
        self.reviews[_review(row)] += 1
        self.endInsertRows()

    def _arrange(self) -> None:
        rows = self.scan.rows
        self.beginResetModel()
        self._entries = list(self._listed)
        if self.grouping:
            groups: dict[str, list[SentenceId]] = {}
            for id in self._listed:
                name = ", ".join(_values(FACETS[self.grouping](rows[id]))) or f"no {self.grouping}"
                groups.setdefault(name, []).append(id)
            self._entries = []
            for name, ids in groups.items():
                self._entries += (Heading(name, len(ids)), *ids)
        self._places = {id: place for place, id in enumerate(self._entries) if isinstance(id, str)}
        self.reviews = Counter(_review(rows[id]) for id in self._listed)
        self.endResetModel()
        self.counted.emit()


def _values(field: str | tuple[str, ...] | None) -> list[str]:
    return [str(each) for each in (field if isinstance(field, tuple) else [field]) if each]


def _review(row: Summary) -> Review:
    """A sentence whose patch needs a look is not finished, whoever accepted its stored result."""
    return Review.EDITED if row.needs_look else row.review
