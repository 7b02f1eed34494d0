"""Deriving a sentence in GCG, from the same tree and the same corrections as in CCG."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ccgforge.convert import pipeline
from ccgforge.convert.gcg import local_rules, nonlocal_rules
from ccgforge.convert.gcg.builder import BOUND
from ccgforge.convert.gcg.category import S
from ccgforge.convert.gcg.choices import CategoryChoice, NoCategoryError
from ccgforge.convert.gcg.coordination import conjuncts
from ccgforge.convert.gcg.descent import Descent, ReannotationRule
from ccgforge.convert.gcg.meaning import find_relations
from ccgforge.convert.gcg.preparation import CCG_ONLY, prepare
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.gcg.verifier import verify
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.convert.standing_rules import derive_with_rules
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.edits import Edits
from ccgforge.convert.trees.faults import Fault
from ccgforge.convert.trees.labels import quote
from ccgforge.convert.word_edits import apply_word_edits
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.flags import Flag, RuleFlag
from ccgforge.core.operations import Operation, last_verdict
from ccgforge.core.provenance import declare
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import SIGNATURES, Layer
from ccgforge.core.statuses import Status
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.penn.addressing import address_of, source_of
from ccgforge.syntax.penn.tree import Tree

RULES: tuple[ReannotationRule, ...] = (
    local_rules.word,
    local_rules.type_change,
    local_rules.bare_noun,
    conjuncts,
    local_rules.head,
    local_rules.punctuation,
    nonlocal_rules.held_head,
    nonlocal_rules.silent,
    nonlocal_rules.argument_gap,
    nonlocal_rules.modifier_gap,
    local_rules.inverted_subject,
    local_rules.argument,
    local_rules.modifier,
    nonlocal_rules.null_pronoun,
    nonlocal_rules.that_relative,
    nonlocal_rules.free_relative,
    nonlocal_rules.wh_filler,
    nonlocal_rules.fronted,
    nonlocal_rules.shared,
)
CCG_ONLY_OPERATIONS = frozenset(name for name, each in SIGNATURES.items() if each.is_ccg_only)
_SHARED_FLAGS = (Flag.LATER, Flag.SUGGESTED, Flag.PATCH_FILE_UNREADABLE)
_UTTERANCE = declare("gcg-utterance", "", "A main clause is a complete utterance")


def is_ccg_only(operation: Operation) -> bool:
    """Whether a correction is about CCG's categories, steps or phrases, and not about the tree."""
    if operation.signature.is_ccg_only:
        return True
    return operation.layer is Layer.DECISION and operation.address.rule in CCG_ONLY


def derive(
    sentence: Sentence,
    corrections: Iterable[Operation],
    settings: Settings,
    rules: Sequence[ReannotationRule] = RULES,
) -> Result:
    """A result whose derivation and fragments are signs. As in CCG, nothing is raised.

    Its `dependencies` join words; `find_relations` tells apart the instances of one word.
    """
    sentence, operations = sentence.unmended, tuple(corrections)
    flags = sentence.flags + (
        (Flag.CCG_ONLY_CORRECTIONS,) if any(map(is_ccg_only, operations)) else ()
    )
    result = Result(sentence, operations, Status.FAILED, flags=flags, edited=sentence.tree)
    try:
        standing = _standing(sentence, operations, settings) if settings.rules else ()
        changes = _applicable(operations + standing)
        if changes and sentence.tree:
            result = replace(result, sentence=apply_word_edits(sentence, changes))
        result = _convert(result, changes, settings, rules)
    except NoCategoryError as error:
        message = f"every rule that gives {quote(error.node)} a category is switched off"
        result = replace(result, failure=_failure(Fault(Reason.UNKNOWN_LABEL, message, error.node)))
    except Exception as error:  # One sentence never stops a corpus.
        result = replace(result, failure=pipeline.failure_for(error))
    verdict = last_verdict(operations)
    return replace(result, status=Status.EXCLUDED) if verdict and verdict.excludes else result


def counterpart(result: Result, settings: Settings) -> Result:
    """The GCG result for a CCG result's sentence and corrections, an accepted repair included."""
    if result.failure is not None and result.failure.reason is Reason.DISPUTED:
        return replace(result, fragments=())
    repair = result.repair if result.status is Status.CORRECTED else ()
    other = derive(result.sentence, (*result.operations, *repair), settings)
    kept = (flag for flag in result.flags if flag in _SHARED_FLAGS or isinstance(flag, RuleFlag))
    return replace(other, operations=result.operations, repair=repair, flags=(*other.flags, *kept))


def _applicable(operations: Iterable[Operation]) -> list[Operation]:
    return [op for op in operations if op.layer <= Layer.DECISION and not is_ccg_only(op)]


def _standing(
    sentence: Sentence, own: tuple[Operation, ...], settings: Settings
) -> tuple[Operation, ...]:
    """The operations that the workspace's standing rules apply to this sentence in CCG."""
    plain = replace(settings, rules=())

    def attempt(own: tuple[Operation, ...], standing: tuple[Operation, ...]) -> Result:
        return replace(pipeline.derive(sentence, own + standing, plain), operations=standing)

    return derive_with_rules(sentence, own, settings, attempt).operations


def _convert(
    result: Result, changes: list[Operation], settings: Settings, rules: Sequence[ReannotationRule]
) -> Result:
    source = result.sentence.tree
    if source is None:
        missing = Failure(Reason.UNREADABLE, "GCG is derived from a Penn tree, and there is none")
        return replace(result, failure=result.sentence.problem or missing)
    edits = Edits(source, changes) if changes else None
    draft = prepare(source, edits, settings)
    result = replace(result, edited=edits.tree if edits else source)
    if draft.root.is_wordless:
        return replace(result, status=Status.EMPTY)
    result = replace(result, prepared=draft.root, flags=(*result.flags, *draft.flags))
    descent = Descent(draft, rules, settings)
    root = _derive_root(draft, descent)
    for problem in verify(root, settings).problems:
        at = _smallest_over(draft.root, problem.node)
        descent.fail(problem.node, Reason.INVALID_STEP, problem.message, at)
    if descent.faults:
        fragments = tuple(_sound_parts(root, descent.broken))
        return replace(result, failure=_failure(descent.faults[0]), fragments=fragments)
    is_corrected = any(not each.suggested for each in _applicable(result.operations))
    status = Status.CORRECTED if is_corrected else Status.CONVERTED
    return replace(
        result, status=status, derivation=root, dependencies=word_dependencies(root, settings)
    )


def _derive_root(draft: Draft, descent: Descent) -> Sign:
    tree = draft.root
    is_utterance = tree.label != "SBAR" and descent.choices.is_verbal(tree)
    root = descent.whole(
        tree, *(CategoryChoice(S, (_UTTERANCE,)) if is_utterance else descent.choices.own(tree))
    )
    for gap in descent.pending(root).values():
        if gap.link != BOUND:
            message = f"the trace in {quote(gap.node.parent or gap.node)} never meets its filler"
            descent.faults.append(Fault(Reason.UNBOUND_TRACE, message, gap.node))
    return root


def _failure(fault: Fault) -> Failure:
    source = source_of(fault.node)
    return Failure(fault.reason, fault.message, "" if source is None else str(address_of(source)))


def _smallest_over(root: Tree, sign: Sign) -> Tree:
    around = [node for node in root.walk() if node.start <= sign.start and sign.end <= node.end]
    return around[-1] if around else root


def _sound_parts(sign: Sign, broken: set[Sign]) -> Iterator[Sign]:
    if not sign.children or broken.isdisjoint(sign.signs()):
        yield from [sign] if sign.children or sign.word else []
    else:
        for child in sign.children:
            yield from _sound_parts(child, broken)


def word_dependencies(root: Sign, settings: Settings) -> tuple[Dependency, ...]:
    places = {leaf.start: place for place, leaf in enumerate(root.leaves())}
    found = {
        Dependency(places[argument.position], places[functor.position], number, kind)
        for functor, number, argument, kind in find_relations(root, settings)
        if functor.position != argument.position
    }
    return tuple(sorted(found))
