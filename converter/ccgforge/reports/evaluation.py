"""Scoring one set of analyses against another, on the sentences of the gold set."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence, Set
from dataclasses import dataclass

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.sources.bases import unescaped
from ccgforge.reports.analyses import FileAnalysis
from ccgforge.reports.comparable import in_common_conventions
from ccgforge.reports.tables import Findings, Row, Table, f_score, percent, plain_rows

_MEASURES = {
    "labelled": "labelled dependencies",
    "unlabelled": "unlabelled dependencies",
    "long_range_labelled": "labelled long-range",
    "long_range_unlabelled": "unlabelled long-range",
    "bracket": "labelled brackets",
    "unlabelled_bracket": "unlabelled brackets",
}
_SHARES = {
    "category_accuracy": "lexical categories",
    "exact_categories": "sentences with all categories right",
    "exact_dependencies": "sentences with all dependencies right",
    "exact_match": "sentences with all brackets right",
}


@dataclass(slots=True)
class Score:
    """Counts for precision and recall."""

    gold: int = 0
    recalled: int = 0
    test: int = 0
    precise: int = 0

    def add(
        self,
        gold: Set[Hashable],
        test: Set[Hashable],
        among: tuple[Set[Hashable], Set[Hashable]] | None = None,
    ) -> None:
        """Count a sentence. With `among`, an item is right if the other side has it there."""
        all_gold, all_test = among or (gold, test)
        self.gold += len(gold)
        self.recalled += len(gold & all_test)
        self.test += len(test)
        self.precise += len(test & all_gold)

    def figures(self) -> tuple[float, float, float]:
        precision, recall = percent(self.precise, self.test), percent(self.recalled, self.gold)
        return precision, recall, f_score(precision, recall)


def evaluate(gold: Sequence[FileAnalysis], test: Sequence[FileAnalysis], top: int = 20) -> Findings:
    """Score the test set. A sentence that is missing or has other words counts as all wrong."""
    if not gold:
        raise CcgforgeError("the gold standard has no sentences")
    gold, test, ignored = in_common_conventions(gold, test)
    partners, by = _pair(gold, test)
    has_brackets = all(each.derivation for each in (*gold, *test))
    scores = {name: Score() for name in _MEASURES if has_brackets or "bracket" not in name}
    right: Counter[str] = Counter()
    confusions: dict[tuple[str, str], list[str]] = {}
    missing: list[str] = []
    mismatched: list[str] = []
    # PARG gives the categories of functors only, so only those can be compared with it.
    functors_only = not all(each.derivation for each in test)
    words = 0
    for theirs in gold:
        ours = partners.get(theirs.id)
        if ours is None or not ours.has_words_of(theirs):
            (mismatched if ours else missing).append(theirs.id)
            ours = FileAnalysis({}, {}, (), id=theirs.id, length=0)
        asked = (
            {d.functor for d in theirs.dependencies} if functors_only else set(theirs.categories)
        )
        wrong = sorted(n for n in asked if ours.categories.get(n) != theirs.categories[n])
        words += len(asked)
        right["category_accuracy"] += len(asked) - len(wrong)
        exact = (
            _score_dependencies(scores, theirs, ours),
            has_brackets and _score_brackets(scores, theirs, ours),
        )
        if ours.length:
            right.update(
                exact_categories=not wrong, exact_dependencies=exact[0], exact_match=exact[1]
            )
            for n in wrong:
                pair = theirs.categories[n], ours.categories.get(n, "not given")
                confusions.setdefault(pair, []).append(theirs.id)
    findings = Findings("Evaluation")
    findings.figures = {"sentences": len(gold), "missing": missing, "word_mismatches": mismatched}
    findings.figures["paired_by"] = by
    findings.figures["ignored"] = ignored
    totals = {name: len(gold) for name in _SHARES if has_brackets or name != "exact_match"}
    totals["category_accuracy"] = words
    findings.figures |= {name: percent(right[name], total) for name, total in totals.items()}
    for name, score in scores.items():
        keys = (f"{name}_precision", f"{name}_recall", f"{name}_f1")
        findings.figures |= zip(keys, score.figures(), strict=True)
    shares = [
        (_SHARES[n], int(right[n]), total, findings.figures[n]) for n, total in totals.items()
    ]
    measures = [(_MEASURES[n], s.gold, s.test, *s.figures()) for n, s in scores.items()]
    ranked = sorted(confusions.items(), key=lambda item: (-len(item[1]), item[0]))[:top]
    findings.tables = [
        _sentence_table(len(gold), missing, mismatched, by, ignored),
        Table(
            "accuracy",
            "Accuracy",
            ("measure", "right", "of", "%"),
            plain_rows(shares),
            "" if has_brackets else "PARG has no brackets, and only the categories of functors.",
        ),
        Table(
            "scores",
            "Precision and recall",
            ("measure", "gold", "test", "precision", "recall", "F1"),
            plain_rows(measures),
        ),
        Table(
            "confusions",
            "Commonest confusions",
            ("gold", "test", "words", "first in"),
            [Row((*pair, len(ids), ids[0]), ids) for pair, ids in ranked],
        ),
    ]
    return findings


def _pair(
    gold: Sequence[FileAnalysis], test: Sequence[FileAnalysis]
) -> tuple[dict[SentenceId, FileAnalysis], str]:
    """Pair the sentences by id, or by their words if that pairs far more, as for a parser's ids."""
    by_id = {each.id: each for each in test}
    paired = sum(each.id in by_id and each.has_words_of(by_id[each.id]) for each in gold)
    if paired * 2 >= min(len(gold), len(test)):
        return by_id, "id"
    waiting: dict[tuple[str, ...], list[FileAnalysis]] = {}
    for each in reversed(test):
        waiting.setdefault(_spelling(each), []).append(each)
    by_words = {g.id: found.pop() for g in gold if (found := waiting.get(_spelling(g)))}
    return (by_words, "words") if len(by_words) > paired * 2 else (by_id, "id")


def _spelling(analysis: FileAnalysis) -> tuple[str, ...]:
    """The words that take part in dependencies, or all of them where they are known."""
    return tuple(unescaped(word) for _, word in sorted(analysis.words.items()))


def _score_dependencies(scores: dict[str, Score], gold: FileAnalysis, test: FileAnalysis) -> bool:
    theirs, ours = gold.labelled(), test.labelled()
    far = [{link for link, kind in links.items() if kind} for links in (theirs, ours)]
    bare = gold.unlabelled(), test.unlabelled()
    scores["labelled"].add(theirs.keys(), ours.keys())
    scores["unlabelled"].add(*bare)
    scores["long_range_labelled"].add(far[0], far[1], (theirs.keys(), ours.keys()))
    scores["long_range_unlabelled"].add(_unlabelled(far[0]), _unlabelled(far[1]), bare)
    return theirs.keys() == ours.keys()


def _unlabelled(links: Iterable[tuple[int, str, int, int]]) -> set[tuple[int, int]]:
    return {(functor, argument) for functor, _, _, argument in links}


def _score_brackets(scores: dict[str, Score], gold: FileAnalysis, test: FileAnalysis) -> bool:
    theirs, ours = gold.heads().keys(), test.heads().keys()
    scores["bracket"].add(theirs, ours)
    scores["unlabelled_bracket"].add({span for span, _ in theirs}, {span for span, _ in ours})
    return theirs == ours


def _sentence_table(
    total: int, missing: list[str], mismatched: list[str], by: str, ignored: list[str]
) -> Table:
    rows = [Row((f"paired by {by}", total - len(missing) - len(mismatched), ""))]
    for name, ids in (("missing", missing), ("with other words", mismatched)):
        rows.append(
            Row((name, len(ids), " ".join(ids[:5]) + (" ..." if len(ids) > 5 else "")), ids)
        )
    note = (
        "Those that are missing or have other words count as wrong."
        if missing or mismatched
        else ""
    )
    if ignored:
        note = f"{note} Ignored, since only one side has any: {' and '.join(ignored)}.".strip()
    return Table("pairing", "Gold sentences", ("sentences", "count", "ids"), rows, note)
