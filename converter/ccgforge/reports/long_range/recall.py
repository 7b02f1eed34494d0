"""How many of the gold dependencies each grammar recovers, by construction."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_named, grammar_of
from ccgforge.convert.sentence import Result
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.corpus.sources.bases import unescaped
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats.gcg import DEPS, Graph, read_graphs
from ccgforge.formats.pages import Cell
from ccgforge.reports.analyses import as_exported, read_analyses
from ccgforge.reports.long_range.ccg_links import ccg_links
from ccgforge.reports.long_range.gcg_links import gcg_links
from ccgforge.reports.long_range.gold import KINDS, GoldDependency, Link
from ccgforge.reports.tables import Findings, Row, Table, percent
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.decoding import read_text

NO_DERIVATION, OTHER_WORDS, NOT_LINKED = "no derivation", "other words", "not linked"


class LinkedSentence(NamedTuple):
    """A sentence's words and links. Unless it `is_aligned`, its positions skip quotation marks."""

    words: Mapping[int, str]
    links: Collection[Link]
    is_aligned: bool = True

    def why_missed(self, gold: GoldDependency) -> str:
        """Why the dependency is missed, or nothing if it is there."""
        places = self._places(gold)
        if places is None:
            return OTHER_WORDS
        return "" if (KINDS.get(gold.relation), *places) in self.links else NOT_LINKED

    def _places(self, gold: GoldDependency) -> tuple[int, int] | None:
        """The two words, with the fewest left-out tokens between them and then before them."""
        heads = self._shifts(gold.head, gold.head_index)
        dependents = self._shifts(gold.dependent, gold.dependent_index)
        sign = 1 if gold.head_index > gold.dependent_index else -1
        pairs = [(sign * (h - d), h, d) for h in heads for d in dependents if sign * (h - d) >= 0]
        if not pairs:
            return None
        _, head, dependent = min(pairs)
        return gold.head_index - head, gold.dependent_index - dependent

    def _shifts(self, word: str, index: int) -> list[int]:
        return [
            index - place
            for place, own in self.words.items()
            if (place == index or (place < index and not self.is_aligned))
            and unescaped(own) == unescaped(word)
        ]


SentencesById = dict[str, LinkedSentence]


def grammar_of_export(path: Path) -> str:
    """The name of the grammar whose export is at this path. Empty if it is no export."""
    suffixes = {suffix.lower() for file in _files(path) for suffix in file.suffixes}
    return next((name for name, each in _MAPPINGS.items() if suffixes & each.suffixes), "")


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = (file.relative_to(path) for file in sorted(path.rglob("*")) if file.is_file())
    return [path / file for file in files if not any(p.startswith(".") for p in file.parts)]


def read_export(
    path: Path, ids: Collection[str], problems: list[str], settings: Settings
) -> SentencesById:
    """The sentences with these ids in an export of either grammar."""
    return _MAPPINGS[grammar_of_export(path)].of_export(path, ids, problems, settings)


def read_workspace(
    workspace: Workspace, ids: Collection[str], grammar: str, problems: list[str]
) -> SentencesById:
    """The sentences with these ids, as an export of the workspace would have them."""
    sentences = {}
    for id in ids:
        try:
            outcome = workspace.outcome(id)
        except CcgforgeError as error:
            problems += [] if str(error) in problems else [str(error)]
            continue
        result = grammar_named(grammar).counterpart(outcome.result, workspace.settings)
        if result.status.is_exported():
            sentences[id] = linked_sentence(result, workspace.settings)
    return sentences


def linked_sentence(result: Result, settings: Settings) -> LinkedSentence:
    """The links of a derived sentence, in the positions of its source."""
    assert result.derivation is not None
    mapping = _MAPPINGS[grammar_of(result.derivation).name]
    return mapping.of_result(result, result.derivation, settings)


def _ccg_export(
    path: Path, ids: Collection[str], problems: list[str], settings: Settings
) -> SentencesById:
    analyses = (each for each in read_analyses(path, problems, settings) if each.id in ids)
    return {
        each.id: LinkedSentence(each.words, ccg_links(each, settings), False) for each in analyses
    }


def _ccg_result(result: Result, root: Derivation, settings: Settings) -> LinkedSentence:
    leaves, analysis = root.leaves(), as_exported(result.sentence.id, root, result.dependencies)
    places = [leaf.word_edits.extent(leaf.start).start.word for leaf in leaves]
    links = {(kind, places[h], places[d]) for kind, h, d in ccg_links(analysis, settings)}
    return LinkedSentence(dict(zip(places, (leaf.word for leaf in leaves), strict=True)), links)


def _gcg_export(
    path: Path, ids: Collection[str], problems: list[str], settings: Settings
) -> SentencesById:
    files = (file for file in _files(path) if file.suffix.lower() == DEPS.suffix)
    graphs = (graph for file in files for graph in read_graphs(read_text(file).text, str(file)))
    return {
        graph.id: LinkedSentence(graph.words, gcg_links(graph))
        for graph in graphs
        if graph.id in ids
    }


def _gcg_result(result: Result, root: Derivation, settings: Settings) -> LinkedSentence:
    graph = Graph.of(result.sentence.id, root, settings)
    return LinkedSentence(graph.words, gcg_links(graph))


class _GoldMapping(NamedTuple):
    """How one grammar's dependencies become the gold relations, and its export's suffixes."""

    suffixes: set[str]
    of_export: Callable[[Path, Collection[str], list[str], Settings], SentencesById]
    of_result: Callable[[Result, Derivation, Settings], LinkedSentence]


_MAPPINGS = {
    "gcg": _GoldMapping({DEPS.suffix}, _gcg_export, _gcg_result),
    "ccg": _GoldMapping({".auto", ".parg"}, _ccg_export, _ccg_result),
}


def score(gold: Sequence[GoldDependency], grammars: Mapping[str, SentencesById]) -> Findings:
    """Recall by construction. A sentence with no derivation recovers nothing."""
    miss_reasons = {
        name: [
            each.why_missed(g) if (each := sentences.get(g.sentence)) else NO_DERIVATION
            for g in gold
        ]
        for name, sentences in grammars.items()
    }
    found = Findings("Long-range dependencies", {"dependencies": len(gold)})
    rows = []
    for construction in (*sorted({g.construction for g in gold}), None):
        among = [n for n, g in enumerate(gold) if construction in (None, g.construction)]
        cells: list[Cell] = ["all" if construction is None else construction, len(among)]
        for name, own in miss_reasons.items():
            recovered = sum(not own[n] for n in among)
            cells += [recovered, percent(recovered, len(among))]
            found.figures[name] = {"recovered": recovered, "recall": cells[-1]}
        rows.append(Row(tuple(cells), list(dict.fromkeys(gold[n].sentence for n in among))))
    columns = [title for name in miss_reasons for title in (name.upper(), f"{name.upper()} %")]
    note = "Direction and relation count."
    found.tables = [
        Table("constructions", "Recovered", ("construction", "gold", *columns), rows, note),
        Table("missed", "Missed", _MISSED, list(_missed(gold, miss_reasons))),
    ]
    found.problems = [
        f"{g.place}: {g.sentence} does not have {g.head!r} at {g.head_index} "
        f"and {g.dependent!r} at {g.dependent_index}"
        for n, g in enumerate(gold)
        if any(own[n] == OTHER_WORDS for own in miss_reasons.values())
    ]
    return found


_MISSED = ("grammar", "sentence", "construction", "dependency", "why")


def _missed(gold: Sequence[GoldDependency], miss_reasons: Mapping[str, list[str]]) -> Iterator[Row]:
    for name, own in miss_reasons.items():
        for each, miss_reason in zip(gold, own, strict=True):
            if miss_reason:
                cells = name.upper(), each.sentence, each.construction, str(each), miss_reason
                yield Row(cells, [each.sentence])
