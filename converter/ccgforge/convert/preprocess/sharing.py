"""Right node raising: which phrases can be shared, and where the others go (manual 3.10)."""

from itertools import takewhile

from ccgforge.convert.preprocess.nouns import is_bare, relabel_as_noun
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.faults import Fault
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    CONJUNCTIONS,
    PUNCTUATION,
    VERBS,
    child_labelled,
    is_adverbial,
    quote,
    trace_phrases,
)
from ccgforge.core.failures import Reason
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree

_NOUN_TRACES = ("NML", "NX")
_DETERMINERS = ("DT", "PRP$")
_MARKS = PUNCTUATION | CONJUNCTIONS | {"PRN"}


def _conjuncts_around(gaps: list[Tree]) -> tuple[Tree, list[Tree]]:
    """The smallest phrase over several traces, and its child over each of them."""
    paths = [[gap, *gap.ancestors()] for gap in gaps]
    common = next(node for node in paths[0] if all(node in path for path in paths))
    if common in gaps:
        return common, []
    return common, [path[path.index(common) - 1] for path in paths]


@preprocessing_rule("sharing-aside", "3.10.1")
def conjoin_sharing_aside(root: Tree, draft: Draft) -> None:
    """An aside that opens with a conjunction or "if not", and shares a phrase, is a conjunct.

    (VP (VP (VBZ mends) (NP (-NONE- *RNR*-1)))
        (PRN (, ,) (CC or) (VP (VBZ sells) (NP (-NONE- *RNR*-1))) (, ,)) (NP-1 (NNS nets)))
    ->  (VP (VP mends *RNR*-1) (, ,) (CC or) (VP sells *RNR*-1 ,) (NP-1 nets))
    """
    for index in sorted(draft.shared):
        gaps = trace_phrases(root, index)
        sisters = _conjuncts_around(gaps)[1] if len(gaps) == 2 else []
        if not sisters or sisters[1].label not in ("PRN", "SBAR") or sisters[1].decisions:
            continue
        first, aside = sisters
        alike = (node for node in aside.walk() if node.label == first.label and node is not aside)
        second = next((node for node in alike if node in gaps[1].ancestors()), None)
        if second is None:
            continue
        before = [word for word in aside.words() if word.end <= second.start]
        after = [word for word in aside.words() if word.start >= second.end]
        marks = list(takewhile(lambda word: word.label in PUNCTUATION, before))
        opening = before[len(marks) :]
        if not _is_conjunction(opening) or any(word.label not in PUNCTUATION for word in after):
            continue
        draft.set_children(second, [*second.children, *after])
        draft.set_children(aside, [*before, second])
        if len(opening) > 1:
            draft.wrap(aside, len(marks), len(before), "CONJP")
        draft.dissolve(aside)


def _is_conjunction(words: list[Tree]) -> bool:
    """Whether these words are a conjunction with any adverbs, or "if not"."""
    if not words or any(word.label != "RB" for word in words[1:]):
        return False
    return words[0].label == "CC" or [word.word.lower() for word in words[:2]] == ["if", "not"]


@preprocessing_rule("shared-phrase-shape", "3.10.1")
def regularize_shared_phrases(root: Tree, draft: Draft) -> None:
    """A shared phrase is one phrase, follows the whole coordination, and has its traces' label.

    (NP (NP (JJ red) (NP (-NONE- *RNR*-1))) (CC or) (NP (JJ tan) (NP (-NONE- *RNR*-1)))
        (NP-1 (NNS hats)))
    ->  (NP (NP (JJ red) (NML *RNR*-1)) (CC or) (NP (JJ tan) (NML *RNR*-1)) (NML-1 hats))
    """
    for index in sorted(draft.shared):
        filler, gaps = draft.fillers.get(index), trace_phrases(root, index)
        if index in draft.shared and gaps and filler is not None and filler.parent is not None:
            _lift_out_of_last_conjunct(filler, gaps, draft)
            _join_with_next_shared(filler, gaps, draft)
            _match_labels(filler, gaps, draft)
            _flatten_conjoined_modifiers(filler, gaps, draft)


def _lift_out_of_last_conjunct(filler: Tree, gaps: list[Tree], draft: Draft) -> None:
    common, conjuncts = _conjuncts_around(gaps)
    if not conjuncts or conjuncts[0] is conjuncts[-1] or conjuncts[-1] not in filler.ancestors():
        return
    last = conjuncts[-1]
    if filler.end == last.end and last.start < gaps[-1].start <= filler.start:
        draft.remove(filler)
        draft.insert(common, common.children.index(last) + 1, filler)


def _join_with_next_shared(filler: Tree, gaps: list[Tree], draft: Draft) -> None:
    """In "low and high density cultures", two shared nouns in a row are one compound."""
    parent = filler.parent
    assert parent is not None
    position = parent.children.index(filler)
    pair = parent.children[position : position + 2]
    if [node.label for node in pair] != ["NML", "NML"] or pair[1].index not in draft.shared:
        return
    index = pair[1].index
    later = trace_phrases(draft.root, index)
    if [gap.start for gap in later] != [gap.start for gap in gaps]:
        return
    for gap in gaps:
        draft.remove(gap)
    compound = draft.wrap(parent, position, position + 2, "NML")
    draft.shared.discard(filler.index)
    draft.set_index(pair[1], 0)
    draft.set_index(compound, index)
    draft.fillers[index] = compound
    gaps.clear()


def _match_labels(filler: Tree, gaps: list[Tree], draft: Draft) -> None:
    """Traces that follow determiners and modifiers are nouns. Others are whole noun phrases."""
    if filler.label != "NP" or not gaps or any(gap.label not in ("NP", "NML") for gap in gaps):
        return
    are_nouns = is_bare(filler) and all(_follows_modifier(gap) for gap in gaps)
    if are_nouns:
        relabel_as_noun(filler, draft)
    for gap in gaps:
        draft.relabel(gap, filler.label)


def _flatten_conjoined_modifiers(filler: Tree, gaps: list[Tree], draft: Draft) -> None:
    """Conjuncts that share a noun are its sisters. So is "the" in "the old and new maps"."""
    parent, holders = filler.parent, [gap.parent for gap in gaps if gap.parent is not None]
    if parent is None or filler.label not in _NOUN_TRACES or len(holders) < 2:
        return
    common, conjuncts = _conjuncts_around(gaps)
    if conjuncts != holders or any(holder.label != "NP" for holder in holders):
        return
    has_articles = [holder.children[0].label in _DETERMINERS for holder in holders]
    if any(has_articles[1:]) or not child_labelled(common, CONJUNCTIONS):
        return
    if parent.children == [common, filler] and not (common.tags or common.decisions):
        draft.dissolve(common)
    first = holders[0]
    is_counted = any(holder.children[0].label in ("CD", "QP") for holder in holders)
    is_modified = len(first.children) > 2 and parent.children[0] is first
    if has_articles[0] and is_modified and not is_counted:
        article = first.children[0]
        draft.remove(article)
        draft.insert(parent, 0, article)


def _follows_modifier(gap: Tree) -> bool:
    holder = gap.parent
    return holder is not None and holder.label == "NP" and holder.children[0] is not gap


@preprocessing_rule("shared-phrase", "3.10.1")
def place_shared_phrases(root: Tree, draft: Draft) -> None:
    """A phrase that is not shared by like conjuncts, or with a PP, takes its last trace's place.

    (NP (NP (JJ old) (NML (-NONE- *RNR*-1)))
        (PP (IN versus) (NP (DT the) (JJ new) (NML (-NONE- *RNR*-1)) (NML-1 (NNS maps)))))
    ->  (NP (NP old) (PP (IN versus) (NP (DT the) (JJ new) (NML-1 maps))))
    """
    for index in sorted(draft.shared):
        filler, gaps = draft.fillers.get(index), trace_phrases(root, index)
        if not gaps or filler is None or filler.parent is None:
            continue
        holders = [gap.parent for gap in gaps if gap.parent is not None]
        are_nouns = all(gap.label in _NOUN_TRACES for gap in gaps)
        if _is_parasitic(gaps, filler) or _share_as_modifier(gaps, filler, draft):
            continue
        if _are_conjoined(gaps, filler) and not _is_in_island(gaps):
            determined = [child_labelled(holder, _DETERMINERS) is not None for holder in holders]
            if not are_nouns or all(determined) or all(h.label == "NML" for h in holders):
                continue
            if not any(determined) and (_share_as_nouns(gaps, filler, draft) or _are_objects(gaps)):
                continue
            if any(determined) and _share_among_determiners(gaps, filler, draft):
                continue
        _move_to_last_trace(filler, gaps, draft)


def _are_conjoined(gaps: list[Tree], filler: Tree) -> bool:
    """Whether each trace ends a conjunct of one coordination, which the filler follows."""
    common, conjuncts = _conjuncts_around(gaps)
    if not conjuncts or filler.start < gaps[-1].start:
        return False
    between = common.children[
        common.children.index(conjuncts[0]) : common.children.index(conjuncts[-1])
    ]
    is_list = any(child.label in CONJUNCTIONS or child.label == "," for child in between)
    if gaps[0].label not in _NOUN_TRACES:
        return is_list
    return is_list and len({conjunct.label for conjunct in conjuncts}) == 1


def _is_parasitic(gaps: list[Tree], filler: Tree) -> bool:
    """Whether a phrase and the PP after it both end in a trace. Substitution joins them."""
    common, sisters = _conjuncts_around(gaps)
    if len(sisters) != 2 or filler.parent is not common or common.label not in ("VP", "NP", "PP"):
        return False
    position = common.children.index(sisters[0])
    if common.children[position : position + 3] != [*sisters, filler] or sisters[1].label != "PP":
        return False
    holders = [gap.parent for gap in gaps if gap.parent is not None]
    if gaps[0].label in _NOUN_TRACES:
        # With a determiner the gap is N, and with none it is NP. Substitution needs the same.
        determined = {child_labelled(holder, _DETERMINERS) is not None for holder in holders}
        if len(determined) > 1 or any(child_labelled(holder, _MARKS) for holder in holders):
            return False
    elif any(gap.label != "NP" or is_adverbial(gap) for gap in gaps):
        return False
    return all(_passes_gap(gap, sister) for gap, sister in zip(gaps, sisters, strict=True))


def _passes_gap(gap: Tree, phrase: Tree) -> bool:
    """Whether a trace ends a phrase, and only heads lie between them, with no change of type."""
    while gap is not phrase:
        parent = gap.parent
        assert parent is not None
        is_clause = parent.label == "S" and parent.parent and parent.parent.label in ("PP", "VP")
        if parent.children[-1] is not gap or (gap.label == "VP" and parent.label == "NP"):
            return False
        if parent.label not in ("NP", "PP", "VP") and not (is_clause and not is_adverbial(parent)):
            return False
        gap = parent
    return True


def _is_in_island(gaps: list[Tree]) -> bool:
    """Whether a trace is in an aside, or in a conjunct of several remnants. No gap leaves those."""
    common, _ = _conjuncts_around(gaps)
    return any(
        node.label == "PRN" or _has_remnants_only(node)
        for gap in gaps
        for node in takewhile(lambda above: above is not common, gap.ancestors())
    )


def _has_remnants_only(conjunct: Tree) -> bool:
    remnants = [child for child in conjunct.children if child.gap and not child.is_wordless]
    return conjunct.label == "VP" and len(remnants) > 1 and not child_labelled(conjunct, VERBS)


def _are_objects(gaps: list[Tree]) -> bool:
    """Whether each trace ends the object of a preposition or verb, as in "in low and in high"."""
    return all(
        (holder := gap.parent) is not None
        and holder.children[0] is not gap
        and holder.children[-1] is gap
        and holder.parent is not None
        and holder.parent.label in ("PP", "VP")
        and holder.parent.children[-1] is holder
        for gap in gaps
    )


def _share_as_modifier(gaps: list[Tree], filler: Tree, draft: Draft) -> bool:
    """In "fit or prime stock for sale" the noun phrase has no gap, so the PP modifies the whole."""
    common, conjuncts = _conjuncts_around(gaps)
    if filler.label != "PP" or filler.parent is not common or not _are_conjoined(gaps, filler):
        return False
    if common.label != "UCP" or {each.label for each in conjuncts} != {"NP", "ADJP"}:
        return False
    if [each.children[-1] for each in conjuncts] != gaps:
        return False
    for gap in gaps:
        draft.remove(gap)
    draft.shared.discard(filler.index)
    draft.wrap(common, 0, common.children.index(conjuncts[-1]) + 1, "UCP")
    return True


def _share_as_nouns(gaps: list[Tree], filler: Tree, draft: Draft) -> bool:
    """Conjuncts with no determiner are noun modifiers, and the whole is one bare noun."""
    parent = filler.parent
    assert parent is not None
    holders = [gap.parent for gap in gaps if gap.parent is not None]
    if any(holder.parent is not parent or len(holder.children) < 2 for holder in holders):
        return False
    start, end = parent.children.index(holders[0]), parent.children.index(holders[-1]) + 1
    for holder in holders:
        relabel_as_noun(holder, draft)
    is_counted = any(len(h.children) > 2 and h.children[0].label == "CD" for h in holders)
    ends_in_traces = all(holder.children[-1] in gaps for holder in holders)
    if is_counted and ends_in_traces and filler in parent.children[end : end + 1]:
        # In "two red and one tan hats" the number counts the noun, so the traces have to stay.
        draft.wrap(parent, start, end + 1, "NML")
        return True
    for gap, holder in zip(gaps, holders, strict=True):
        before = holder.children[holder.children.index(gap) - 1]
        is_adjective = before.label in (*ADJECTIVES, "ADJP") and before.end == gap.start
        if is_adjective and not child_labelled(holder, CONJUNCTIONS):
            draft.set_role(before, Role.HEAD)
        draft.remove(gap)
    draft.wrap(parent, start, end, "NML")
    draft.shared.discard(filler.index)
    return True


def _share_among_determiners(gaps: list[Tree], filler: Tree, draft: Draft) -> bool:
    """In "little or no water", a word that is conjoined with a determiner is a determiner too."""
    holders = [gap.parent for gap in gaps if gap.parent is not None]
    bare = [holder for holder in holders if not child_labelled(holder, _DETERMINERS)]
    if any(holder.parent is not filler.parent or len(holder.children) < 2 for holder in bare):
        return False
    if any(h.children[0].label not in (*ADJECTIVES, "CD", "QP") for h in bare if h.children[2:]):
        return False
    for holder in bare:
        if len(holder.children) > 2:
            draft.wrap(holder, 1, len(holder.children), "NML")
        draft.set_role(holder.children[0], Role.HEAD)
        draft.set_role(holder.children[1], Role.COMPLEMENT)
    return True


def _move_to_last_trace(filler: Tree, gaps: list[Tree], draft: Draft) -> None:
    holder, parent = gaps[-1].parent, filler.parent
    assert holder is not None and parent is not None
    draft.shared.discard(filler.index)
    if len(gaps) > 1:
        draft.flag(Flag.SHARING_GIVEN_UP)
        message = f"{quote(filler)} is shared by {len(gaps)} phrases, but only one of them gets it"
        draft.doubts.append(Fault(Reason.RIGHT_NODE_RAISING, message, filler))
    common, conjuncts = _conjuncts_around(gaps)
    if len(conjuncts) == 2 and conjuncts[1].label == "PRN" and parent is common:
        # The phrase belongs to the sentence, and not to an aside in it.
        draft.remove(gaps.pop())
        draft.shared.add(filler.index)
        return
    end = gaps[-1].start
    between = [w for w in draft.root.words() if end <= w.start < filler.start]
    is_adjacent = end == holder.end <= filler.start and all(w.label in PUNCTUATION for w in between)
    if is_adjacent and all(mark.parent is parent for mark in between) and holder is not parent:
        draft.set_tags(filler, filler.tags or gaps[-1].tags)
        for node in (*between, filler):
            draft.remove(node)
            draft.insert(holder, len(holder.children), node)
    for gap in gaps:
        draft.remove(gap)
