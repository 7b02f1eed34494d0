"""What preprocessing and type-changing do to the grammar (Hockenmaier and Steedman, LREC 2002)."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import partial

from ccgforge.convert.pipeline import derive
from ccgforge.convert.preprocess import RULE_NAMES
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.provenance import describe
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.chunks import chunks
from ccgforge.corpus.index.patched_chunks import settings_digest
from ccgforge.corpus.index.records.record import Record, record_for_statistics
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import Task
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.corpus.sources.source_files import Chunk
from ccgforge.formats.pages import Cell
from ccgforge.reports.parseval import Counts, compare_trees, parseval_table
from ccgforge.reports.phrase_structure import PhraseGrammar, size_table, surface_trees
from ccgforge.reports.splits import (
    ENTRY_KINDS,
    Split,
    lexical_coverage,
    lexicon_of,
    split,
    with_rare_words_as_tags,
)
from ccgforge.reports.tables import Findings, Row, Table, percent, plain_rows
from ccgforge.syntax.ccg.lexicon import Lexicon

TYPE_CHANGING = "type-changing"
# These read null elements and find conjuncts. The paper counts that as translation (its section
# 4), not as preprocessing, and without them most sentences have no derivation.
TRANSLATION_RULES = frozenset(
    {"conjuncts", "null-subject", "passive", "passive-trace", "filler", "null-operator"}
    | {"embedded-subject-trace", "pied-piping", "stray-null", "trace-of-ancestor"}
)
_PREPROCESSING = RULE_NAMES - TRANSLATION_RULES
_CONDITIONS = {
    ("no", "no"): _PREPROCESSING | {TYPE_CHANGING},
    ("yes", "no"): frozenset({TYPE_CHANGING}),
    ("no", "yes"): _PREPROCESSING,
    ("yes", "yes"): frozenset(),
}
_SWITCHES = ("preprocessing", "type-changing")
_SIZES = ("derived %", "rules", "categories", "entries", "per word")
_COVERAGE = tuple(f"{kind} %" for kind in ENTRY_KINDS)


@dataclass(slots=True)
class _Run:
    """A conversion of a corpus or of a part. `uses` has a sentence id for each node of a rule."""

    sentences: list[Record] = field(default_factory=list)
    parseval: list[tuple[tuple[str, str], int]] = field(default_factory=list)
    uses: dict[str, list[str]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    @property
    def coverage(self) -> float:
        derived = [bool(s.words) for s in self.sentences if s.status != Status.EMPTY]
        return percent(sum(derived), len(derived))

    def add(self, part: "_Run") -> None:
        self.sentences += part.sentences
        self.parseval = list((Counter(dict(self.parseval)) + Counter(dict(part.parseval))).items())
        self.problems += part.problems
        for name, ids in part.uses.items():
            self.uses.setdefault(name, []).extend(ids)


def ablation(
    corpus: Corpus,
    train: str,
    test: str,
    without: Sequence[str],
    settings: Settings,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Findings:
    """The paper's tables 1 and 2, and a row for each rule in `without` switched off alone."""
    for name in without:
        if name not in RULE_NAMES:
            near = ", ".join(get_close_matches(name, RULE_NAMES) or sorted(RULE_NAMES))
            raise CcgforgeError(f"{name!r} is no preprocessing rule. Try: {near}")
    if not all(file.has_trees for file in corpus.files):
        raise CcgforgeError(f"{corpus.source} has no Penn trees to convert")
    singles = [frozenset({name}) for name in without]
    wanted = dict.fromkeys([frozenset(), *_CONDITIONS.values(), *singles])
    runs = {}
    for done, off in enumerate(wanted):
        if progress:
            progress(done, len(wanted))
        runs[off] = _convert(corpus, replace(settings, disabled=settings.disabled | off), jobs)
        # A wrong split is refused now, and not after all the other conversions.
        split(runs[off].sentences, train, test)
    shared = set.intersection(*({s.id for s in run.sentences if s.words} for run in runs.values()))
    parts = {off: _within(split(run.sentences, train, test), shared) for off, run in runs.items()}
    rows = {off: (run.coverage, *_plain_row(parts[off])) for off, run in runs.items()}
    full, (training, testing) = runs[frozenset()], parts[frozenset()]
    findings = Findings("The effect of preprocessing and type-changing", problems=full.problems)
    findings.figures = {"training_sentences": len(training), "test_sentences": len(testing)}
    ends = [item for item in _CONDITIONS.items() if len(set(item[0])) == 1]
    trees = surface_trees(corpus, {sentence.id for sentence in training}, settings)
    findings.tables = [
        Table(
            "table_1",
            "Table 1: grammar and lexicon of the training part, and coverage of the test part",
            (*_SWITCHES, *_SIZES, *_COVERAGE),
            plain_rows((*key, *rows[off]) for key, off in _CONDITIONS.items()),
            f"Counted on the {len(training):,} training and {len(testing):,} test sentences "
            "that every row derives.",
        ),
        Table(
            "table_2",
            "Table 2: the same with rare words as their tags, and digits as X",
            (*_SWITCHES, *_COVERAGE, "per word"),
            plain_rows((*key, *_generalized_row(parts[off])) for key, off in ends),
        ),
        Table(
            "single_rules",
            "Table 1 with one rule switched off",
            ("rule", *_SIZES, *_COVERAGE),
            plain_rows((name, *rows[frozenset({name})]) for name in without),
        ),
        parseval_table(Counter(dict(full.parseval))),
        size_table(PhraseGrammar.of(trees), training),
        _uses_table(full.uses),
    ]
    return findings


def _convert(corpus: Corpus, settings: Settings, jobs: int) -> _Run:
    cache, key = Cache.default(), settings_digest(settings)
    tasks = (
        Task(
            file.label,
            f"ablation {chunk.digest} {file.section} {key}",
            partial(_convert_chunk, chunk, settings),
        )
        for file in corpus.files
        for chunk in chunks(file, cache)
    )
    run = _Run()
    for each in scan(tasks, cache, jobs):
        run.add(each)
    return run


def _convert_chunk(chunk: Chunk, settings: Settings) -> _Run:
    run, section = _Run(), chunk.file.section
    parseval: Counts = Counter()
    for sentence in chunk.sentences():
        result = derive(sentence, (), settings)
        run.sentences.append(record_for_statistics(result, section))
        if sentence.problem:
            run.problems.append(sentence.problem.message)
        if result.sentence.tree and result.prepared:
            parseval.update(compare_trees(result.sentence.tree, result.prepared))
            for name in (name for node in result.prepared.walk() for name in node.changes):
                run.uses.setdefault(name, []).append(sentence.id)
    run.parseval = list(parseval.items())
    return run


def _within(parts: Split, ids: set[SentenceId]) -> Split:
    return [s for s in parts[0] if s.id in ids], [s for s in parts[1] if s.id in ids]


def _plain_row(parts: Split) -> tuple[Cell, ...]:
    train, test = parts
    lexicon = lexicon_of(train)
    rules = {rule for sentence in train for rule in sentence.productions}
    sizes = (len(rules), len(lexicon.categories), len(lexicon.entries))
    return (*sizes, _categories_per_word(lexicon), *_coverage(lexicon, test))


def _generalized_row(parts: Split) -> tuple[Cell, ...]:
    train, test = with_rare_words_as_tags(*parts)
    lexicon = lexicon_of(train)
    return (*_coverage(lexicon, test), _categories_per_word(lexicon))


def _categories_per_word(lexicon: Lexicon) -> float:
    return len(lexicon.entries) / max(len(lexicon.words()), 1)


def _coverage(lexicon: Lexicon, test: Sequence[Record]) -> list[float]:
    counts = [len(ids) for ids in lexical_coverage(lexicon, test).values()]
    return [percent(count, sum(counts)) for count in counts]


def _uses_table(uses: dict[str, list[str]]) -> Table:
    rows = []
    for name in sorted(RULE_NAMES, key=lambda name: (-len(uses.get(name, ())), name)):
        ids = list(dict.fromkeys(uses.get(name, ())))
        rows.append(Row((name, describe(name).manual, len(uses.get(name, ())), len(ids)), ids))
    return Table(
        "rule_uses",
        "Uses of the preprocessing rules",
        ("rule", "manual", "nodes", "sentences"),
        rows,
    )
