"""Right node raising, made regular before the shared phrase is placed (manual 3.10.1)."""

from ccgforge.penn.tree import Tree
from ccgforge.translate.labels import trace_phrases
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.nouns import is_bare, relabel_as_noun
from ccgforge.translate.preprocess.rule import preprocessing_rule


def conjuncts_around(gaps: list[Tree]) -> tuple[Tree, list[Tree]]:
    """The smallest phrase over several traces, and its child over each of them."""
    paths = [[gap, *gap.ancestors()] for gap in gaps]
    common = next(node for node in paths[0] if all(node in path for path in paths))
    if common in gaps:
        return common, []
    return common, [path[path.index(common) - 1] for path in paths]


@preprocessing_rule("shared-phrase-shape", "3.10.1")
def regularize_shared_phrases(root: Tree, draft: Draft) -> None:
    """A shared phrase is one phrase, follows the whole coordination, and has its traces' label.

    (NP (NP red (NP *RNR*-1)) or (NP tan (NP *RNR*-1)) (NP-1 hats))  has NML for each NP-1
    """
    for index in sorted(draft.shared):
        filler, gaps = draft.fillers.get(index), trace_phrases(root, index)
        if index in draft.shared and gaps and filler is not None and filler.parent is not None:
            _lift_out_of_last_conjunct(filler, gaps, draft)
            _join_with_next_shared(filler, gaps, draft)
            _match_labels(filler, gaps, draft)


def _lift_out_of_last_conjunct(filler: Tree, gaps: list[Tree], draft: Draft) -> None:
    common, conjuncts = conjuncts_around(gaps)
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


def _follows_modifier(gap: Tree) -> bool:
    holder = gap.parent
    return holder is not None and holder.label == "NP" and holder.children[0] is not gap
