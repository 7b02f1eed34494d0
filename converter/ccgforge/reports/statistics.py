"""Chapter 4 of the CCGbank manual, for any corpus."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain

from ccgforge.core.statuses import Status
from ccgforge.corpus.index.records.record import Record
from ccgforge.reports.splits import Split, lexical_coverage, lexicon_of
from ccgforge.reports.tables import Findings, Plot, Row, Table, percent, plain_rows
from ccgforge.syntax.ccg.dependencies import KIND_NAMES
from ccgforge.syntax.ccg.lexicon import entry

STATISTICS_FIELDS = (
    *("status", "reason", "section", "words", "categories", "productions", "dependencies"),
)
_BANDS = (100_000, 10_000, 1_000, 100, 10, 5, 2, 1)
_GROWTH = {1: "all", 2: "seen twice", 5: "seen 5 times"}
_POINTS = 100
_SIZES = {
    "derivations": "derivations",
    "words": "words",
    "word_types": "word types",
    "entries": "lexical entries",
    "categories_per_word": "categories per word type",
    "categories_per_token": "expected categories per word",
    "category_types": "lexical category types",
    "rule_tokens": "rule instances",
    "rule_types": "rule types",
    "dependencies": "dependencies",
    "long_range_dependencies": "long-range dependencies",
}

Keys = Callable[[Record], Iterable[str]]


class _Occurrences:
    """How often each key occurs, and in which sentences."""

    def __init__(self, sentences: Sequence[Record], keys: Keys) -> None:
        found = [tuple(keys(sentence)) for sentence in sentences]
        self.counts = Counter(chain.from_iterable(found))
        self.ids: dict[str, list[str]] = {key: [] for key in self.counts}
        for sentence, own in zip(sentences, found, strict=True):
            id = sentence.id
            for key in set(own):
                self.ids[key].append(id)

    def rows(self, top: int | None = None) -> list[Row]:
        total = self.counts.total()
        ranked = sorted(self.counts.items(), key=lambda item: (-item[1], item[0]))[:top]
        return [Row((key, count, percent(count, total)), self.ids[key]) for key, count in ranked]

    def bands(self) -> list[Row]:
        rows = []
        for above, low in zip((0, *_BANDS), _BANDS, strict=False):
            keys = [k for k, n in self.counts.items() if n >= low and (n < above or not above)]
            name = f"{low:,} to {above - 1:,}" if above else f"{low:,} or more"
            if keys:
                ids = _distinct(chain.from_iterable(self.ids[key] for key in keys))
                rows.append(Row(("1" if low == 1 else name, len(keys)), ids))
        return rows


def statistics(sentences: Sequence[Record], parts: Split | None = None, top: int = 20) -> Findings:
    """Coverage, lexicon, grammar and dependencies, from records that have STATISTICS_FIELDS.

    Ranked tables are cut after `top` rows.
    """
    findings = Findings("Corpus statistics")
    derived = [sentence for sentence in sentences if sentence.words]
    words = _Occurrences(derived, lambda s: s.words)
    categories = _Occurrences(derived, lambda s: s.categories)
    rules = _Occurrences(derived, lambda s: s.productions)
    kinds = _Occurrences(derived, lambda s: map(_kind_of, s.dependencies))
    ambiguity = lexicon_of(derived).ambiguity()
    tokens = words.counts.total()
    findings.figures = {
        "derivations": len(derived),
        "words": tokens,
        "word_types": len(ambiguity),
        "entries": ambiguity.total(),
        "categories_per_word": ambiguity.total() / max(len(ambiguity), 1),
        "categories_per_token": sum(ambiguity[w] * n for w, n in words.counts.items())
        / max(tokens, 1),
        "category_types": len(categories.counts),
        "rule_tokens": rules.counts.total(),
        "rule_types": len(rules.counts),
        "dependencies": kinds.counts.total(),
        "long_range_dependencies": kinds.counts.total() - kinds.counts["local"],
    }
    sizes = plain_rows((name, findings.figures[key]) for key, name in _SIZES.items())
    ambiguous = sorted(ambiguity, key=lambda w: (-ambiguity[w], -words.counts[w], w))[:top]
    word_rows = [Row((w, ambiguity[w], words.counts[w]), words.ids[w]) for w in ambiguous]
    long_range = _Occurrences(derived, lambda s: filter(None, map(_long_range, s.dependencies)))
    _add_conversion(findings, sentences)
    findings.tables += [
        Table(
            "size", "Size", ("figure", "value"), sizes, "The root of a derivation counts as a rule."
        ),
        Table(
            "ambiguous_words", "Most ambiguous words", ("word", "categories", "count"), word_rows
        ),
        Table(
            "categories",
            "Commonest lexical categories",
            ("category", "count", "%"),
            categories.rows(top),
        ),
        Table(
            "category_frequencies",
            "Lexical categories by frequency",
            ("frequency", "categories"),
            categories.bands(),
        ),
        Table("rules", "Commonest rules", ("rule", "count", "%"), rules.rows(top)),
        Table("rule_frequencies", "Rules by frequency", ("frequency", "rules"), rules.bands()),
        Table("dependency_kinds", "Dependencies by kind", ("kind", "count", "%"), kinds.rows()),
        Table(
            "long_range",
            "Long-range dependencies by kind and functor",
            ("dependency", "count", "%"),
            long_range.rows(top),
        ),
    ]
    if parts:
        _add_held_out(findings, *parts, top)
    findings.plots = [
        _growth("category_growth", "lexical category types", derived, lambda s: s.categories),
        _growth("rule_growth", "rule types", derived, lambda s: s.productions),
        _growth("phrase_growth", "non-lexical category types", derived, _phrase_categories),
    ]
    return findings


def _add_conversion(findings: Findings, sentences: Sequence[Record]) -> None:
    """Add the conversion rate, which only an export or a workspace can give."""
    if not any(sentence.status for sentence in sentences):
        return
    wanted = [sentence for sentence in sentences if sentence.status != Status.EMPTY]
    derived = findings.figures["derivations"]
    findings.figures |= {"sentences": len(wanted), "coverage": percent(derived, len(wanted))}
    statuses = _Occurrences(sentences, lambda s: [s.status or "unknown"])
    reasons = _Occurrences([s for s in wanted if not s.words], lambda s: [s.reason or s.status])
    note = f"{derived:,} of {len(wanted):,} sentences with words have a derivation: "
    note += f"{findings.figures['coverage']:.2f}%."
    findings.tables += [
        Table("statuses", "Coverage", ("status", "sentences", "%"), statuses.rows(), note),
        Table("failures", "Left out, by reason", ("reason", "sentences", "%"), reasons.rows()),
    ]


def _add_held_out(
    findings: Findings, train: Sequence[Record], test: Sequence[Record], top: int
) -> None:
    lexicon = lexicon_of(train)
    kinds = lexical_coverage(lexicon, test)
    tokens = sum(map(len, kinds.values()))
    known = {rule for sentence in train for rule in sentence.productions}
    rules = _Occurrences(
        test, lambda s: ("seen" if rule in known else "new" for rule in s.productions)
    )
    new_rules = _Occurrences(test, lambda s: (rule for rule in s.productions if rule not in known))
    new_entries = _Occurrences(
        test,
        lambda s: (
            c
            for w, c in zip(s.words, s.categories, strict=True)
            if entry(w, c) not in lexicon.entries
        ),
    )
    findings.figures |= {
        "lexical_coverage": percent(len(kinds["seen"]), tokens),
        "word_coverage": percent(tokens - len(kinds["new word"]), tokens),
        "rule_coverage": percent(rules.counts["seen"], rules.counts.total()),
    }
    rows = [
        Row((kind, len(ids), percent(len(ids), tokens)), _distinct(ids))
        for kind, ids in kinds.items()
    ]
    sizes = [sum(bool(sentence.words) for sentence in part) for part in (train, test)]
    note = f"Training on {sizes[0]:,} derivations, testing on {sizes[1]:,}."
    findings.tables += [
        Table(
            "lexical_coverage",
            "Lexical coverage of the test part",
            ("entry", "words", "%"),
            rows,
            note,
        ),
        Table(
            "new_entries",
            "Categories of the unseen entries",
            ("category", "words", "%"),
            new_entries.rows(top),
        ),
        Table(
            "rule_coverage", "Rule coverage of the test part", ("rule", "count", "%"), rules.rows()
        ),
        Table("new_rules", "Commonest unseen rules", ("rule", "count", "%"), new_rules.rows(top)),
    ]


def _growth(key: str, name: str, sentences: Sequence[Record], keys: Keys) -> Plot:
    """How many types have been seen at least so often, as the corpus is read."""
    counts: Counter[str] = Counter()
    x = sorted({len(sentences) * n // _POINTS for n in range(_POINTS + 1)})
    curves: dict[str, list[int]] = {label: [] for label in _GROWTH.values()}
    for start, end in zip([0, *x], x, strict=False):
        counts.update(chain.from_iterable(map(keys, sentences[start:end])))
        for least, label in _GROWTH.items():
            curves[label].append(sum(count >= least for count in counts.values()))
    return Plot(key, f"Growth of {name}", "sentences", x, curves)


def _phrase_categories(sentence: Record) -> Iterable[str]:
    """The first production is the root's, and has no category of its own."""
    return map(_parent, sentence.productions[1:])


@cache
def _parent(production: str) -> str:
    return production.partition(" ")[0]


@cache
def _kind_of(dependency: str) -> str:
    return KIND_NAMES[dependency.partition(" ")[0]]


@cache
def _long_range(dependency: str) -> str:
    """The kind and functor of a long-range dependency, or nothing for a local one."""
    kind, _, functor = dependency.partition(" ")
    return f"{KIND_NAMES[kind]} {functor}" if kind else ""


def _distinct(ids: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(ids))
