"""`derive`, the one function behind the editor, `fix` and `convert`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from ccgforge.convert.conversion import Conversion, convert, sound_parts
from ccgforge.convert.pins import after_last_pin, keeps_base, new_tags
from ccgforge.convert.rebank.determiners import with_determiners
from ccgforge.convert.sentence import Result, Sentence, pieces_of
from ccgforge.convert.standing_rules import derive_with_rules
from ccgforge.convert.trees.repairs import evident_repairs
from ccgforge.convert.word_edits import apply_word_edits, check_words_are_exported
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.flags import Flag
from ccgforge.core.operations import Operation, is_correction, last_verdict
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.core.signatures import Attribute, Layer
from ccgforge.core.statuses import Status
from ccgforge.syntax.ccg.category import UNPARSED
from ccgforge.syntax.ccg.constraints import apply_constraints
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.fillers import apply_fills
from ccgforge.syntax.ccg.understood.settling import with_imported_links, with_true_links
from ccgforge.syntax.ccg.verifier import verify
from ccgforge.syntax.ccg.word_edits import SPLIT, retagged
from ccgforge.syntax.penn.addressing import find_node
from ccgforge.syntax.penn.tree import Tree

_MOST_REPAIRS = 6


def derive(
    sentence: Sentence, corrections: Iterable[Operation] = (), settings: Settings = DEFAULTS
) -> Result:
    """Convert a sentence with its corrections. The same arguments always give the same result.

    Nothing is raised: whatever goes wrong is the result's `failure`.
    """
    sentence, operations = sentence.unmended, tuple(corrections)
    if settings.rules:
        plain = partial(_result, sentence, settings)
        return derive_with_rules(sentence, operations, settings, plain)
    return _result(sentence, settings, operations, ())


def _result(
    sentence: Sentence,
    settings: Settings,
    operations: tuple[Operation, ...],
    standing: tuple[Operation, ...],
) -> Result:
    """Suggestions and `standing` rules change the derivation, but only a person its status."""
    try:
        if operations or standing:
            sentence = apply_word_edits(sentence, operations + standing)
        conversion = _derive(sentence, operations + standing, settings)
        found = conversion.derivation
        dependencies = find_dependencies(found, settings) if found else ()
    except Exception as error:  # One sentence never stops a corpus.
        conversion, dependencies = Conversion(sentence.tree, failure=failure_for(error)), ()
    own = tuple(operation for operation in operations if not operation.suggested)
    status = _status(conversion, own)
    flags = sentence.flags + conversion.flags
    if len(own) < len(operations):
        flags += (Flag.SUGGESTED,)
    if any(operation.is_repair for operation in operations):
        flags += (Flag.REPAIRED,)
    if _is_postponed(operations):
        flags += (Flag.LATER,)
    is_settled = conversion.derivation is not None and status is not Status.PROPOSED
    return Result(
        sentence,
        operations,
        status,
        conversion.derivation,
        dependencies,
        None if is_settled else conversion.failure,
        conversion.fragments,
        flags,
        conversion.edited,
        conversion.prepared,
        conversion.repair,
        settings,
    )


def _derive(
    sentence: Sentence, operations: tuple[Operation, ...], settings: Settings
) -> Conversion:
    tree, base = sentence.tree, sentence.base
    later = after_last_pin(operations)
    has_base = base is not None and keeps_base(sentence, operations)
    is_pinned = has_base and len(later) < len(operations)
    if base is not None and has_base:
        if tags := new_tags(base, later):
            base = retagged(base, tags)
        conversion = _from_base(sentence, base, settings, is_pinned)
        in_force = later
    elif tree is not None:
        conversion = convert(tree, operations, settings)
        if conversion.derivation is None and not any(
            op.layer <= Layer.DECISION for op in operations
        ):
            conversion = _repaired(tree, conversion, settings)
        in_force = operations
    elif any(operation.layer <= Layer.DECISION for operation in later):
        raise CcgforgeError(
            "this sentence has no Penn tree, so only constraints, tags and word edits can "
            "correct it"
        )
    else:
        return Conversion(None, failure=sentence.problem or Failure(Reason.UNREADABLE, "no tree"))
    if sentence.source:
        pieces = (conversion.derivation,) if conversion.derivation else conversion.fragments
        check_words_are_exported(sentence.word_edits, pieces)
    if has_base and not is_pinned and conversion.derivation:
        conversion.derivation = with_imported_links(conversion.derivation, settings)
    earlier = conversion.derivation if has_base else None
    constraints = [op for op in in_force if op.layer is Layer.CONSTRAINT]
    if constraints:
        conversion = _constrain(conversion, in_force, settings)
        if settings.switches and conversion.derivation and conversion.prepared:
            conversion.derivation = with_determiners(conversion.derivation, settings.switches)
    found = conversion.derivation
    if found and (constraints or not has_base):
        chosen = _with_chosen_indices(found, constraints)
        converted = conversion.repaired or conversion.edited
        found = with_true_links(found, settings, converted, chosen, earlier)
    if found:
        fills = [op for op in in_force if op.layer is Layer.LINK]
        conversion.derivation = apply_fills(found, fills, settings)
    return conversion


def _with_chosen_indices(derivation: Derivation, constraints: list[Operation]) -> set[int]:
    """The places of the words whose co-indexation a person has set."""
    chosen = [each for each in constraints if each.signature.sets is Attribute.INDICES]
    if not chosen:
        return set()
    spans = {derivation.word_edits.span(each.address) for each in chosen}
    return {at for at, leaf in enumerate(derivation.leaves()) if leaf.span in spans}


def _repaired(tree: Tree, failed: Conversion, settings: Settings) -> Conversion:
    """Propose the first edit that repairs an annotation error, and makes the tree convert."""
    if failed.failure is None:
        return failed
    for repair in evident_repairs(tree, failed.failure, settings)[:_MOST_REPAIRS]:
        try:
            repaired = convert(tree, repair, settings)
        except CcgforgeError:
            continue
        if repaired.derivation is not None:
            message = f"{failed.failure.message}; proposed: {', '.join(map(str, repair))}"
            failure = replace(failed.failure, message=message)
            flags = (*repaired.flags, Flag.REPAIRED)
            repaired.repaired = repaired.edited
            return replace(repaired, edited=tree, failure=failure, flags=flags, repair=repair)
    return failed


def _from_base(
    sentence: Sentence, base: Derivation, settings: Settings, is_pinned: bool
) -> Conversion:
    verdict = verify(base, settings, irregular=True)
    flags = (
        Flag.PINNED if is_pinned else Flag.IMPORTED,
        *([Flag.IRREGULAR] if verdict.irregular and base.category is not UNPARSED else []),
    )
    split = [step for step in base.walk() if SPLIT in step.why] if sentence.source else []
    if not verdict.problems and not split:
        return Conversion(sentence.tree, derivation=base, flags=flags)
    if split:
        message = f'the parts of a split word, "{split[0].text()}", need their categories'
        failure = Failure(Reason.CONSTRAINTS, message, split[0].address)
    elif base.category is UNPARSED:
        message = "the parser found no derivation. Correct the categories that are wrong"
        failure = Failure(Reason.NO_PARSE, message)
    else:
        problem = verdict.problems[0]
        failure = Failure(Reason.INVALID_STEP, problem.message, problem.node.address)
    fragments = tuple(sound_parts(base, set(split), settings, irregular=True))
    return Conversion(sentence.tree, fragments=fragments, failure=failure, flags=flags)


def _constrain(
    conversion: Conversion, operations: Sequence[Operation], settings: Settings
) -> Conversion:
    """Parse again where the constraints ask for it, and keep the rest as it was."""
    pieces = (conversion.derivation,) if conversion.derivation else conversion.fragments
    if not pieces:
        raise CcgforgeError("this sentence has no words to constrain")
    outcome = apply_constraints(pieces, operations, conversion.edited, settings)
    if isinstance(outcome, Failure):
        return replace(conversion, derivation=None, fragments=pieces, failure=outcome)
    return replace(conversion, derivation=outcome, fragments=(), failure=None)


def failure_for(error: Exception) -> Failure:
    if isinstance(error, CcgforgeError):
        return Failure(Reason.OPERATION, str(error))
    if isinstance(error, RecursionError):
        return Failure(
            Reason.TOO_LARGE, "phrases, or modifiers of modifiers, are nested too deeply to convert"
        )
    message = f"the converter met a fault of its own ({type(error).__name__}: {error})"
    return Failure(Reason.INTERNAL, message)


def _status(conversion: Conversion, operations: tuple[Operation, ...]) -> Status:
    verdict = last_verdict(operations)
    is_approved = verdict is not None and verdict.approves
    failure = conversion.failure
    if failure is not None and failure.reason is Reason.OPERATION:
        return Status.FAILED
    if verdict and verdict.excludes:
        return Status.EXCLUDED
    if conversion.derivation is None:
        return Status.EMPTY if failure is None else Status.FAILED
    if failure and not is_approved and not any(op.signature.settles_proposal for op in operations):
        return Status.PROPOSED
    if any(map(is_correction, operations)):
        return Status.CORRECTED
    if is_approved:
        return Status.CORRECTED if conversion.repair else Status.APPROVED
    return Status.CONVERTED


def _is_postponed(operations: tuple[Operation, ...]) -> bool:
    """Whether the sentence was marked to come back to, and has had no verdict since."""
    marks = [op for op in operations if op.signature.postpones or op.signature.is_verdict]
    return bool(marks) and marks[-1].signature.postpones


def previous_value(result: Result, operation: Operation) -> str:
    """What an operation is about to replace: a tag, label, role or category, never a word."""
    attribute = operation.signature.sets
    if attribute not in (Attribute.TAG, Attribute.LABEL, Attribute.ROLE, Attribute.CATEGORY):
        return ""
    address = operation.address
    if attribute is Attribute.CATEGORY:
        pieces = pieces_of(result)
        try:
            start, end = result.sentence.word_edits.span(address)
        except CcgforgeError:
            return ""
        over = [n for piece in pieces for n in piece.walk() if n.span == (start, end)]
        return over[-1 if end - start == 1 else 0].category.text if over else ""
    tree = result.prepared if attribute is Attribute.ROLE else result.edited
    if tree is None or result.sentence.tree is None:
        return ""
    try:
        source = find_node(tree if address.rule else result.sentence.tree, address)
    except CcgforgeError:
        return ""
    node = next((n for n in tree.walk() if source in (n, n.origin)), None)
    if node is None:
        return ""
    if attribute is Attribute.ROLE:
        return str(node.role or "")
    return "-".join((node.label, *node.tags))
