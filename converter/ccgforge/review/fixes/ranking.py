"""The fixes for a sentence: all candidates are put on one scale, and the few best are offered."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ccgforge.convert.comparison import Analysis, Changes, compare
from ccgforge.convert.conversion import convert
from ccgforge.convert.grammars import CCG, TargetGrammar
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.convert.sentence import Result, Trial
from ccgforge.core.failures import Reason
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Layer
from ccgforge.core.statuses import Status
from ccgforge.review.fixes import candidates
from ccgforge.review.fixes.candidates import Candidate
from ccgforge.review.fixes.meanings import meanings_of
from ccgforge.review.fixes.predictions import ModelView
from ccgforge.review.fixes.scale import Scale
from ccgforge.review.fixes.search import ACCEPT, Attempt, affordable, repair_attempts
from ccgforge.review.fixes.summaries import summarize_edit
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.penn.tree import Tree

_NOT_IN_THE_TREE = (Reason.UNREADABLE, Reason.TOO_LARGE, Reason.OPERATION, Reason.CONSTRAINTS)
_WORDS_FOR_ALTERNATIVES = 4000
_COMPLETIONS = 8
# What it costs the parser to change a word or a bracket of the tree. It is high, because a fix
# corrects the fault, and leaves alone what else the model would have done otherwise.
_FIRMNESS = 12.0
# Spelling a completion as constraints takes many runs of the chart.
_MOST_SPELT = 2
# A fix that scores this many nats below the best one is not worth a person's time.
_FAR_BEHIND = 6.0


@dataclass(frozen=True, slots=True)
class Fix:
    """Operations to add, with their result and what it changes.

    `meaning` says which words they relate, and `edit` what they do to the tree or the derivation.
    """

    operations: tuple[Operation, ...]
    meaning: str
    edit: str
    result: Result
    changes: Changes

    @property
    def summary(self) -> str:
        return f"{self.meaning} ({self.edit})"


def ranked_fixes(
    result: Result,
    settings: Settings,
    grammar: TargetGrammar = CCG,
    trial: Trial | None = None,
    node: Tree | None = None,
    limit: int = 3,
    model: Path | None = None,
) -> list[Fix]:
    """The good fixes for a result in `grammar`, best first, each with another meaning.

    A sentence that needs no attention gets alternatives: other roles and attachments for `node`,
    or for all its likely phrases. A patched sentence needs a `trial` that knows what is pinned.
    `model` is the folder of a workspace's own model.
    """

    def derived(operations: Sequence[Operation]) -> Result:
        return grammar.derive(result.sentence, (*result.operations, *operations), settings)

    if result.failure and result.failure.reason in _NOT_IN_THE_TREE:
        return []
    trial = trial or derived
    view = ModelView(result, settings, model) if grammar.is_annotated else None
    scale = Scale(_unrepaired(result, settings) if view else result, view, settings)
    attempts = _edits(result, settings, grammar, trial, node)
    if view and node is None and _is_open_to_parsing(result, settings):
        attempts += _completions(view, trial)
    if result.prepared is None or not any(scale.admits(each.result) for each in attempts):
        attempts += _tried(candidates.chart_completion(result), result, grammar, trial)
    margin = float("inf") if node and not result.status.needs_attention else _FAR_BEHIND
    chosen = _best(attempts, result, scale, margin, limit, trial, settings)
    meanings = meanings_of([each.result for each in chosen], result, scale)
    return [
        Fix(operations, meaning, summarize_edit(operations, result), after, compare(result, after))
        for ((operations, _), after), meaning in zip(chosen, meanings, strict=True)
    ]


def _unrepaired(result: Result, settings: Settings) -> Result:
    """A repair is one fix among others, so it too is measured against the tree as it failed."""
    if not result.repair or result.sentence.tree is None:
        return result
    failed = convert(result.sentence.tree, result.operations, settings)
    return replace(
        result,
        derivation=None,
        dependencies=(),
        fragments=failed.fragments,
        prepared=failed.prepared,
    )


def _edits(
    result: Result, settings: Settings, grammar: TargetGrammar, trial: Trial, node: Tree | None
) -> list[Attempt]:
    """What each candidate gives, whether that is a derivation or not."""
    if not result.status.needs_attention:
        return _tried(candidates.alternatives(NodeAlignment(result), node), result, grammar, trial)
    accepted = [ACCEPT] if result.status is Status.PROPOSED else []
    return [
        *_tried(accepted, result, grammar, trial),
        *repair_attempts(result, settings, grammar, trial),
    ]


def _tried(
    found: Iterable[Candidate], result: Result, grammar: TargetGrammar, trial: Trial
) -> list[Attempt]:
    chosen = affordable(found, result, grammar, _WORDS_FOR_ALTERNATIVES)
    return [Attempt(candidate, trial(candidate.operations)) for candidate in chosen]


def _is_open_to_parsing(result: Result, settings: Settings) -> bool:
    """A derivation that the tree gave with no trouble is not parsed again."""
    if result.derivation is None or result.repair or result.sentence.tree is None:
        return True
    if result.operations and result.operations[-1].layer is Layer.CONSTRAINT:
        return True
    return result.status is not Status.PROPOSED and bool(unusual_parts(result.derivation, settings))


def _completions(view: ModelView, trial: Trial) -> Iterator[Attempt]:
    """The parser's derivations. Finding their operations is slow, so it is left until last.

    A parse in another profile is of use only through its operations, so those are found at once.
    """
    from ccgforge.parser.completion import completions
    from ccgforge.parser.spelling import spell

    result, settings = view.result, view.settings
    if view.prediction is None:
        return
    firmness = _FIRMNESS if result.sentence.tree or result.failure else None
    count = _MOST_SPELT if view.is_other_profile else _COMPLETIONS
    for parse in completions(result, view.prediction, settings, count, firmness):
        if view.is_other_profile:
            if operations := spell(result, parse.derivation, settings):
                yield Attempt(candidates.constrained(operations), trial(operations))
            continue
        links = find_dependencies(parse.derivation, settings)
        after = replace(
            result, status=Status.CORRECTED, derivation=parse.derivation, dependencies=links
        )
        yield Attempt(candidates.constrained(()), after)


def _best(
    attempts: list[Attempt],
    result: Result,
    scale: Scale,
    margin: float,
    limit: int,
    trial: Trial,
    settings: Settings,
) -> list[Attempt]:
    """The best attempt for each meaning, down to `margin` below the very best."""
    from ccgforge.parser.spelling import spell

    scored = [(scale.score(each), each) for each in attempts if scale.admits(each.result)]
    chosen: list[Attempt] = []
    seen = set() if result.status.needs_attention else {_meaning(result, result)}
    floor, spelt = -float("inf"), 0
    for score, attempt in sorted(scored, key=lambda pair: -pair[0]):
        if len(chosen) == limit or score < floor:
            break
        if (meaning := _meaning(attempt.result, result)) in seen:
            continue
        if not attempt.candidate.operations:
            assert attempt.result.derivation is not None
            spelt += 1
            if spelt > _MOST_SPELT:
                continue
            if not (operations := spell(result, attempt.result.derivation, settings)):
                continue
            attempt = Attempt(candidates.constrained(operations), trial(operations))
        if scale.admits(attempt.result):
            seen.add(meaning)
            chosen.append(attempt)
            floor = max(floor, score - margin)
    return chosen


def _meaning(after: Result, before: Result) -> Hashable:
    """What two fixes must differ in. For a failure, a phrase's role alone is too little."""
    analysis = Analysis.of(after)
    if before.derivation:
        return frozenset(link[:3] for link in analysis.dependencies)
    return frozenset(map(frozenset, analysis.unlabelled()))
