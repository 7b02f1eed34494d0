"""The one ranking of fixes: candidates are tried in order, and those that verify are kept."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from ccgforge.comparison import Changes, compare
from ccgforge.fixes import candidates
from ccgforge.fixes.candidates import Candidate
from ccgforge.fixes.summaries import summarize_fix
from ccgforge.grammars import CCG, TargetGrammar
from ccgforge.model.failures import Reason
from ccgforge.model.operations import Operation
from ccgforge.model.settings import Settings
from ccgforge.node_alignment import NodeAlignment
from ccgforge.penn.tree import Tree
from ccgforge.sentence import Result

# Gives a sentence's result after these further operations.
Trial = Callable[[Sequence[Operation]], Result]

# The search converts at most this many words in all, but always tries a few candidates.
_WORD_BUDGET = 4000
_FEWEST_TRIALS = 25
_NOT_IN_THE_TREE = (Reason.UNREADABLE, Reason.TOO_LARGE, Reason.OPERATION, Reason.CONSTRAINTS)


@dataclass(frozen=True, slots=True)
class Fix:
    """Operations to add, a line that says what they do, their result and what it changes."""

    operations: tuple[Operation, ...]
    summary: str
    result: Result
    changes: Changes


def ranked_fixes(
    result: Result,
    settings: Settings,
    grammar: TargetGrammar = CCG,
    trial: Trial | None = None,
    node: Tree | None = None,
    limit: int = 9,
) -> list[Fix]:
    """The fixes for a result in `grammar`, best first, each with a different outcome.

    A proposal's first fix accepts it. Edits that mend a visible slip in the tree come next, then
    other edits and decisions near the fault, and last a constraint for the chart parser.

    A sentence that needs no attention gets alternatives: other roles and attachments for `node`,
    or for all its likely phrases. A patched sentence needs a `trial` that knows what is pinned.
    """
    fixes: dict[Hashable, Fix] = {}
    for operations in _candidates(result, settings, grammar, node):
        if trial:
            after = trial(operations)
        else:
            after = grammar.derive(result.sentence, result.operations + operations, settings)
        if after.derivation is None or after.status.needs_attention:
            continue
        changes = compare(result, after)
        if result.status.needs_attention:
            steps = tuple((step.category, step.span, step.head) for step in after.derivation.walk())
            outcome: Hashable = steps, after.dependencies
        else:
            # An alternative that only changes brackets is not worth a person's time.
            outcome = changes
        if outcome and outcome not in fixes:
            fixes[outcome] = Fix(operations, summarize_fix(operations, result), after, changes)
        if len(fixes) == limit:
            break
    return list(fixes.values())


def _candidates(
    result: Result, settings: Settings, grammar: TargetGrammar, node: Tree | None
) -> Iterator[Candidate]:
    def applicable(found: Iterator[Candidate]) -> Iterator[Candidate]:
        trials = max(_FEWEST_TRIALS, _WORD_BUDGET // max(len(result.sentence.words), 1))
        return islice((each for each in found if all(map(grammar.applies, each))), trials)

    if not result.status.needs_attention:
        return applicable(candidates.alternatives(NodeAlignment(result), node))
    if result.failure is None or result.failure.reason in _NOT_IN_THE_TREE:
        return candidates.acceptance(result)
    return chain(
        candidates.acceptance(result),
        applicable(candidates.edits_near_fault(result, settings)),
        applicable(candidates.chart_completion(result)),
    )
