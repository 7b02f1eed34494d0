"""Modifiers that stand apart from their noun, or whose noun has no noun's category."""

from ccgforge.convert.preprocess.pruning import EXTRAPOSED
from ccgforge.convert.rebank.appositives import is_noun_phrase
from ccgforge.convert.rebank.nouns import following
from ccgforge.convert.rebank.switch import (
    HOST,
    Context,
    after_head,
    has_gap,
    is_chosen,
    move,
    projection,
    shared_trace,
    switch,
    wrap,
)
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    CLAUSES,
    EXPLETIVE,
    first_word,
    is_coordination,
    labels,
    subject_of,
    trace_phrases,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, CONJUNCT, HEAD, MARK, SHARED, Role, Tree

_PASSES_GAPS = CLAUSES | labels("VP PP NP SBAR ADJP")


@switch("extraposed-modifier", at="SBAR PP VP RRC")
def link_extraposed_modifier(modifier: Tree, context: Context) -> None:
    """The noun phrase is raised to NP/(NP\\NP), and composition carries that gap to the modifier.

    (VP (VBD bought) (NP (NP (NNS clocks)) (PP (-NONE- *ICH*-1))) (NP-TMP (NN today))
        (PP-1 (IN with) (NP (NNS bells))))
    ->  (VP (VBD bought) (HOST (NP clocks) (PP *RNR*-1)) (NP-TMP today) (PP-1:shared with bells))
    """
    draft = context.draft
    if EXTRAPOSED not in modifier.changes or modifier.role is not ADJUNCT or is_chosen(modifier):
        return
    is_comparison = first_word(modifier) in draft.words["comparative-conjunctions"]
    if is_comparison or not (host := _left_behind(modifier, context)):
        return
    top = next(node for node in modifier.ancestors() if node in host.ancestors())
    tail = _to_the_end(modifier, top)
    if tail is None or host.end > modifier.start or not _can_raise([host], modifier, top, draft):
        return
    for node in tail:
        draft.remove(node)
    position = sum(child.start < modifier.start for child in top.children)
    for node in reversed(tail):
        draft.insert(top, position, node)
    _raise([host], modifier, draft)


def _left_behind(modifier: Tree, context: Context) -> Tree | None:
    """The noun phrase that held the modifier's *ICH* trace."""
    for null in context.source.walk():
        if null.is_null and null.word == "*ICH*" and null.index == modifier.index:
            holder = next((node for node in null.ancestors() if not node.is_wordless), None)
            if holder is not None and holder.label == "NP":
                origin = holder.origin or holder
                twin = next((n for n in context.draft.root.walk() if n.origin is origin), None)
                is_apart = twin is not None and twin not in modifier.ancestors()
                return projection(twin) if twin and is_apart else None
    return None


def _to_the_end(modifier: Tree, top: Tree) -> list[Tree] | None:
    """What has to move for the modifier to be a child of `top`: itself, and the marks after it."""
    tail, node = [], modifier
    while node.parent is not top:
        assert node.parent is not None
        later = [c for c in node.parent.children if c.start >= node.end and not c.is_wordless]
        if any(sister.role is not MARK for sister in later):
            return None
        tail += later
        node = node.parent
    return [modifier, *tail] if node is not modifier else []


def _can_raise(hosts: list[Tree], modifier: Tree, top: Tree, draft: Draft) -> bool:
    """Whether a gap can pass from each host up to `top`, with no island or other gap between."""
    is_taken = any(c.role in (SHARED, Role.FILLER) for c in top.children if c is not modifier)
    if draft.has_gapping or is_taken or has_gap(modifier) or is_coordination(top):
        return False
    if modifier.start < head_of(top).start or top.label not in _PASSES_GAPS:
        return False
    for host in hosts:
        if host.label != "NP" or host.role is not COMPLEMENT or EXPLETIVE in host.tags:
            return False
        path = [host, *host.ancestors()]
        for node in path[: path.index(top)]:
            if not _passes_gap(node, hosts) or _has_other_gap(node, modifier):
                return False
    return not _has_other_gap(head_of(top), modifier)


def _has_other_gap(node: Tree, modifier: Tree) -> bool:
    own = trace_phrases(node, modifier.index)
    if not own:
        return has_gap(node)
    return node not in own and any(_has_other_gap(child, modifier) for child in node.children)


def _passes_gap(node: Tree, hosts: list[Tree]) -> bool:
    parent = node.parent
    assert parent is not None
    changes_type = "NOM" in node.tags or (parent.label == "NP" and node.label not in ("NP", "PP"))
    if node.label not in _PASSES_GAPS or changes_type:
        return False
    if node.role is CONJUNCT:
        conjuncts = [child for child in parent.children if child.role is CONJUNCT]
        return all(sum(each in host.ancestors() for host in hosts) == 1 for each in conjuncts)
    if node.role is ADJUNCT:
        return node.label == "PP" and node in after_head(parent)
    return node.role in (HEAD, COMPLEMENT)


def _raise(hosts: list[Tree], modifier: Tree, draft: Draft) -> None:
    for host in hosts:
        outer = wrap(host, HOST, draft)
        draft.set_tags(outer, host.tags)
        trace = shared_trace(modifier.label, modifier, draft)
        trace.role = ADJUNCT
        draft.insert(outer, 1, trace)
    draft.set_role(modifier, SHARED)
    clause = modifier.parent
    assert clause is not None
    if clause.label == "S" and subject_of(clause):
        draft.wrap(clause, 0, clause.children.index(modifier), "S", HEAD)


@switch("shared-modifier", at="PP SBAR VP RRC ADJP")
def link_shared_modifier(modifier: Tree, context: Context) -> None:
    """A shared modifier of nouns reaches them as an extraposed one does.

    No gap passes through gapping, so there it modifies the last of its nouns.

    (VP (VP (VBD saw) (NP (NP (NNS gains)) (PP (-NONE- *RNR*-1)))) (CC and) (VP (VBD feared)
        (NP (NP (NNS losses)) (PP (-NONE- *RNR*-1)))) (PP-1 (IN in) (NP (NN tin))))
    ->  (VP (VP (VP (VBD saw) (HOST (NP gains) (PP *RNR*-1))) (CC and)
            (VP (VBD feared) (HOST (NP losses) (PP *RNR*-1)))) (PP-1:shared in tin))
    """
    draft, top = context.draft, modifier.parent
    if modifier.role is not SHARED or top is None or EXTRAPOSED in modifier.changes:
        return
    gaps = trace_phrases(top, modifier.index)
    holders = [gap.parent for gap in gaps if gap.parent and gap.role is ADJUNCT]
    if not gaps or len(holders) < len(gaps) or any(each.label != "NP" for each in holders):
        return
    hosts = list(map(projection, holders))
    if top.label == "NP" and all(host.parent is head_of(top) for host in hosts):
        draft.set_role(modifier, ADJUNCT)
    elif _can_raise(hosts, modifier, top, draft):
        _raise(hosts, modifier, draft)
    elif holders[-1].end == modifier.start and not is_coordination(holders[-1]):
        move(modifier, holders[-1], draft)
        draft.set_role(modifier, ADJUNCT)
        draft.set_index(modifier, 0)
    else:
        return
    for gap in gaps:
        draft.remove(gap)
    for holder in holders:
        # With no phrase left around them, bare conjuncts can be conjoined as nouns.
        if holder.role is CONJUNCT and [child.label for child in holder.children] == ["NP"]:
            draft.dissolve(holder.children[0])


def _is_relative(node: Tree) -> bool:
    return node.label == "SBAR" and node.children[0].label == "WHNP"


@switch("adverbial-relative", at="NP")
def give_noun_to_relative(phrase: Tree, context: Context) -> None:
    """An adverbial noun phrase is a modifier throughout, so a relative clause finds no noun in it.

    Its first word takes the rest as a noun, as a determiner would: "last [summer we wasted]".
    Otherwise the whole is a noun phrase, and changes type together with its comma.

    (VP (VBD left) (NP-TMP (NP (JJ last) (NN summer))
        (SBAR (WHNP (WDT that)) (S (VP (VBD dragged))))))
    ->  (VP (VBD left) (NP-TMP (JJ:head last) (NOUN:complement summer that dragged)))
    """
    draft, clause = context.draft, phrase.parent
    if is_noun_phrase(phrase) or phrase.role is not ADJUNCT or clause is None or has_gap(phrase):
        return
    head = head_of(phrase)
    if head.label == "NOUN" and any(map(_is_relative, after_head(head))):
        first = phrase.words()[0]
        if (
            first.role is ADJUNCT
            and first.label in (*ADJECTIVES, "CD")
            and first.start == head.start
        ):
            draft.remove(first)
            draft.insert(phrase, phrase.children.index(head), first)
            draft.set_role(first, HEAD)
            draft.set_role(head, COMPLEMENT)
            return
    elif not any(map(_is_relative, following(phrase))):
        return
    if clause.label in ("S", "VP") and head_word(phrase).label != "IN":
        _set_off_with_comma(phrase, clause, draft)


def _set_off_with_comma(phrase: Tree, clause: Tree, draft: Draft) -> None:
    position = clause.children.index(phrase)
    is_before = phrase.start < head_of(clause).start
    if is_before and phrase.children[-1].label == ",":
        comma = phrase.children[-1]
        draft.remove(comma)
        draft.insert(clause, position + 1, comma)
    start = position if is_before else position - 1
    if clause.children[start + is_before].label == ",":
        draft.wrap(clause, start, start + 2, "XNP", ADJUNCT)
        draft.set_role(phrase, HEAD)
