"""What else an acceptance covers. It is given to a CCG derivation, with its tree in view."""

from ccgforge.core.flags import Flag
from ccgforge.corpus.patches.acceptance import acceptances
from ccgforge.corpus.patches.fingerprints import tree_hash
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.patches.stored import hash_of_tree


def is_tree_accepted(outcome: Outcome) -> bool:
    """Whether today's Penn tree, with its edits, is the one that the accepted result came from."""
    if not (outcome.patch and outcome.accepted):
        return False
    version, today = outcome.patch.version, outcome.replayed
    if version.tree != tree_hash(today.sentence):
        return False
    edited = version.result.edited or version.tree
    return not outcome.needs_look or hash_of_tree(today.edited or today.sentence.tree) == edited


def is_counterpart_accepted(outcome: Outcome) -> bool:
    """Whether another grammar's result comes from the tree and decisions that were accepted.

    It does not if they now give another CCG derivation, or if that was imported or constrained.
    """
    has_other_origin = (
        outcome.replayed.sentence.base is not None
        or Flag.CCG_ONLY_CORRECTIONS in outcome.result.flags
    )
    return is_tree_accepted(outcome) and not (outcome.needs_look or has_other_origin)


def is_accepted_only_in_batch(outcome: Outcome) -> bool:
    """Version 0.2.0 let a batch accept. Such an acceptance counts, and exports say what it is."""
    if not (outcome.patch and outcome.accepted):
        return False
    approvals = acceptances(outcome.patch.version)
    return bool(approvals) and all(step.batch for step in approvals)
