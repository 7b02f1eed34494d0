"""Pairing gapping remnants with their correlates, and finding argument clusters (3.10.3)."""

from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.faults import Fault
from ccgforge.convert.trees.labels import (
    FINITE,
    PUNCTUATION,
    content,
    is_adverbial,
    quote,
    traces,
    verb_of,
)
from ccgforge.core.failures import Reason
from ccgforge.core.flags import Flag
from ccgforge.core.provenance import declare
from ccgforge.syntax.penn.tree import Role, Tree

REMNANT = declare("remnant", "3.10.4", "A remnant is paired with a correlate, and takes its role")
ARGUMENT_CLUSTER = declare("argument-cluster", "3.10.3", "Arguments are raised and composed")


def correlates(conjunct: Tree, antecedent: Tree) -> dict[Tree, Tree]:
    """The correlate of each remnant that has one: the node with the index of its `=`."""
    indexed: dict[int, Tree] = {}
    for node in antecedent.walk():
        if node.children or (node.gap and not node.is_null):
            for number in (node.gap, node.index):
                indexed.setdefault(number, node)
    return {r: indexed[r.gap] for r in conjunct.children if r.gap and r.gap in indexed}


def arrange_gapped_conjuncts(draft: Draft) -> None:
    """Complete the alignments, and make an argument cluster wherever one works."""
    draft.rule = REMNANT
    gapped = [node for node in draft.root.walk() if node.label == "GAP"]
    for conjunct in gapped:
        assert conjunct.parent is not None
        for child in conjunct.children:
            draft.set_role(child, Role.PUNCTUATION if child.label in PUNCTUATION else Role.ADJUNCT)
        _lift_indices(conjunct, draft)
        _match_unindexed(conjunct, conjunct.parent.children[0], draft)
        _pair_inside_noun_phrase(conjunct, conjunct.parent.children[0], draft)
        _pair_below_auxiliary(conjunct, conjunct.parent.children[0], draft)
    draft.rule = ARGUMENT_CLUSTER
    for coordination in dict.fromkeys(node.parent for node in gapped if node.parent):
        _make_clusters(coordination, draft)
    draft.rule = REMNANT
    for conjunct in gapped:
        if conjunct.label == "GAP" and conjunct.parent:
            for remnant, correlate in correlates(conjunct, conjunct.parent.children[0]).items():
                is_adjunct = correlate.role is Role.ADJUNCT
                draft.set_role(remnant, Role.ADJUNCT if is_adjunct else Role.COMPLEMENT)


def _lift_indices(conjunct: Tree, draft: Draft) -> None:
    """In (NP (NP=2 a minor part) (PP in it)), the head's index pairs the whole remnant."""
    for remnant in content(conjunct):
        head = next((child for child in remnant.children if child.role is Role.HEAD), None)
        is_open = not remnant.gap and "align" not in (remnant.decisions or ())
        if is_open and head and head.gap and head.label == remnant.label:
            draft.set_gap_index(remnant, head.gap)


def _match_unindexed(conjunct: Tree, antecedent: Tree, draft: Draft) -> None:
    """Where an index is missing, a remnant is paired with the most similar free dependent.

    Beside indexed remnants, unindexed material is an adjunct unless it is like a free argument.
    """
    known = correlates(conjunct, antecedent)
    free = [node for node in _dependents(antecedent) if node not in known.values()]
    floor = -1
    for remnant in content(conjunct):
        if remnant in known:
            floor = known[remnant].start
            continue
        if (remnant.decisions and "align" in remnant.decisions) or remnant.start == remnant.end:
            continue
        if known and (is_adverbial(remnant) or remnant.label not in ("NP", "ADJP", "VP", "S")):
            continue
        likeness = {node: _likeness(remnant, node) for node in free if node.start > floor}
        if known:
            likeness = {n: v for n, v in likeness.items() if n.role is Role.COMPLEMENT}
        if likeness and max(likeness.values()) > 0:
            best = max(likeness, key=likeness.__getitem__)
            draft.set_gap_index(best, best.gap or best.index or draft.new_index())
            draft.set_gap_index(remnant, best.gap)
            floor = best.start
            draft.flag(Flag.ASSUMED_ALIGNMENT)


def _pair_inside_noun_phrase(conjunct: Tree, antecedent: Tree, draft: Draft) -> None:
    """In "these are maps of Oban and those of Mull", the gap has the noun, whatever the index."""
    for remnant, correlate in correlates(conjunct, antecedent).items():
        if (remnant.label, correlate.label) != ("PP", "NP") or "align" in (remnant.decisions or ()):
            continue
        last = (n for n in correlate.walk() if n.label == "PP" and n.end == correlate.end)
        if inner := next((n for n in last if _first_word(n) == _first_word(remnant)), None):
            draft.set_gap_index(inner, inner.gap or draft.new_index())
            draft.set_gap_index(remnant, inner.gap)


def _first_word(phrase: Tree) -> list[str]:
    return [leaf.word.lower() for leaf in phrase.words()[:1]]


def _pair_below_auxiliary(conjunct: Tree, antecedent: Tree, draft: Draft) -> None:
    """In "sails were set and ropes coiled", the gap is "were", even if the index includes it."""
    for remnant, correlate in correlates(conjunct, antecedent).items():
        verb = verb_of(remnant) if remnant.label == correlate.label == "VP" else None
        if verb is None or verb.label in FINITE or "align" in (remnant.decisions or ()):
            continue
        lower: Tree | None = correlate
        while lower and (own := verb_of(lower)) and own.label != verb.label:
            lower = next((c for c in lower.children if c.role is Role.COMPLEMENT), None)
        if lower is not None and lower is not correlate and lower.label == "VP":
            draft.set_gap_index(lower, lower.gap or draft.new_index())
            draft.set_gap_index(remnant, lower.gap)


def _dependents(clause: Tree) -> list[Tree]:
    """What depends on the verbs of a clause, from left to right."""
    found = []
    for child in clause.children:
        if child.start == child.end or child.role is Role.PUNCTUATION:
            continue
        if child.role is not Role.HEAD:
            found.append(child)
        if child.label == "VP" or child.role is Role.HEAD:
            found += _dependents(child)
    return found


def _likeness(remnant: Tree, node: Tree) -> int:
    same_tags = len(set(remnant.tags) & set(node.tags))
    if remnant.label != node.label:
        # A predicate may be of any kind: "the path was dry and the field a swamp".
        is_predicate = remnant.label in ("NP", "ADJP", "PP") and not is_adverbial(remnant)
        return same_tags or int(is_predicate and "PRD" in node.tags)
    return 2 + 2 * same_tags + (remnant.tags == node.tags)


def _make_clusters(coordination: Tree, draft: Draft) -> None:
    """Move the coordination down to the phrase whose last children the remnants repeat."""
    antecedent, *others = coordination.children
    gapped = [child for child in others if child.label == "GAP"]
    aligned = [correlates(conjunct, antecedent) for conjunct in gapped]
    paired = [node for pairs in aligned for node in pairs.values()]
    host = paired[0].parent if paired else None
    if host is None or any(node.parent is not host for node in paired):
        return
    start = min(host.children.index(node) for node in paired)
    first = [c for c in host.children[start:] if c.start != c.end or c.role is not Role.ADJUNCT]
    arguments = [child for child in first if child.role is Role.COMPLEMENT]
    if not _ends_conjunct(host, antecedent) or not _can_cluster(first):
        return
    for conjunct, pairs in zip(gapped, aligned, strict=True):
        repeated = [c for c in pairs.values() if c.role is Role.COMPLEMENT]
        if repeated != arguments or not _can_cluster(conjunct.children):
            return
    for conjunct, pairs in zip(gapped, aligned, strict=True):
        draft.relabel(conjunct, "CLUSTER")
        for remnant, correlate in pairs.items():
            draft.set_role(remnant, correlate.role or Role.ADJUNCT)
        for remnant in content(conjunct):
            if remnant not in pairs and _needs_correlate(remnant):
                message = f"{quote(remnant)} has no correlate, and is taken as an adjunct"
                draft.doubts.append(Fault(Reason.GAPPING, message, remnant))
    draft.set_children(host, host.children[:start] + first)
    cluster = draft.wrap(host, start, len(host.children), "CLUSTER", Role.CONJUNCT)
    clusters = draft.wrap(host, start, start + 1, "CLUSTERS", Role.COMPLEMENT)
    draft.set_role(antecedent, Role.HEAD)
    draft.set_children(coordination, [antecedent])
    draft.set_children(clusters, [cluster, *others])
    _share_within_clusters(coordination, clusters, draft)


def _needs_correlate(remnant: Tree) -> bool:
    """Whether a remnant looks like an argument, and no person has said that it has no partner."""
    if is_adverbial(remnant) or remnant.decisions:
        return False
    is_marked = bool(remnant.gap or remnant.tags) and remnant.label != "ADVP"
    return is_marked or remnant.label in ("NP", "ADJP", "VP", "S")


def _share_within_clusters(coordination: Tree, clusters: Tree, draft: Draft) -> None:
    """A phrase that every cluster lacks joins them before the verb does."""
    parent = coordination.parent
    following = parent.children[parent.children.index(coordination) + 1 :] if parent else []
    if following and following[0].role is Role.SHARED:
        shared = following[0]
        if any(trace.index == shared.index for trace in traces(clusters)):
            draft.remove(shared)
            for cluster in clusters.children:
                _group_adverb(cluster, draft)
            draft.insert(clusters, len(clusters.children), shared)


def _group_adverb(cluster: Tree, draft: Draft) -> None:
    """In "but not at the late", the adverb modifies the adjunct, and so passes its gap on."""
    parts = cluster.children
    if len(parts) == 2 and parts[0].label in ("RB", "ADVP") and parts[1].role is Role.ADJUNCT:
        head = parts[1]
        draft.wrap(cluster, 0, 2, head.label, Role.ADJUNCT)
        draft.set_role(head, Role.HEAD)


def _ends_conjunct(host: Tree, antecedent: Tree) -> bool:
    node = host
    while node is not antecedent:
        assert node.parent is not None
        later = node.parent.children[node.parent.children.index(node) + 1 :]
        if any(sister.start != sister.end for sister in later):
            return False
        node = node.parent
    return True


def _can_cluster(children: list[Tree]) -> bool:
    allowed = (Role.COMPLEMENT, Role.ADJUNCT, Role.PUNCTUATION)
    return (
        bool(children)
        and children[-1].role is not Role.PUNCTUATION
        and all(child.role in allowed and child.start != child.end for child in children)
    )
