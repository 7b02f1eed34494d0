"""Hyphens and slashes that are tokens of their own, as in treebanks made since 2005."""

from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.labels import CONJUNCTIONS, PUNCTUATION, VERBS, labels
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.rule import preprocessing_rule

_NEVER_IN_COMPOUNDS = PUNCTUATION | CONJUNCTIONS | {"HYPH", "POS"}
_PARTICLES = labels("RP IN RB PRT")
_PREDICATES = labels("VP PP S SBAR PRN")


@preprocessing_rule("slash", "", having="SYM HYPH")
def conjoin_by_slash(node: Tree, draft: Draft) -> None:
    """A slash or a sign between two words binds them as a hyphen does.

    (NML (NN input) (SYM /) (NN output))  ->  (NML (NN input) (HYPH /) (NN output))
    """
    for child in node.children[1:-1]:
        if child.label == "SYM" and child.word in ("/", "\\/", "-", "–"):
            draft.relabel(child, "HYPH")


@preprocessing_rule("hyphenated-compound", "", having="HYPH")
def group_compounds(node: Tree, draft: Draft) -> None:
    """A hyphenated compound acts as one word, headed by its last part or by a particle's verb.

    (NP (DT a) (JJ long) (HYPH -) (NN term) (NN plan))  ->  (NP (DT a) (NN long - term) (NN plan))
    """
    position = 0
    while position < len(node.children):
        children = node.children
        end = position + 1
        while _joins_two_parts(children, end):
            end += 2
        if end - position > 1:
            _group(node, position, end, draft)
        position += 1
    for child in node.children:
        if child.label == "HYPH":
            draft.relabel(child, ":")


def _joins_two_parts(children: list[Tree], hyphen: int) -> bool:
    if hyphen + 1 >= len(children) or children[hyphen].label != "HYPH":
        return False
    return all(_is_part(part) for part in (children[hyphen - 1], children[hyphen + 1]))


def _is_part(node: Tree) -> bool:
    return (
        node.label not in _NEVER_IN_COMPOUNDS
        and node.label not in _PREDICATES
        and node.start != node.end
    )


def _group(node: Tree, start: int, end: int, draft: Draft) -> None:
    parts = node.children[start:end]
    takes_particle = parts[-1].label in _PARTICLES and parts[-3].label in (*VERBS, "NN")
    head = parts[-3] if takes_particle else parts[-1]
    if len(parts) < len(node.children) or node.label in ("VP", "PP", "NP"):
        is_noun = node.label == "NP" and head.label in (*_PARTICLES, "DT", "VB", "VBP")
        draft.wrap(node, start, end, "NN" if is_noun else head.label)
    for part in parts:
        if part.label == "HYPH":
            draft.relabel(part, ":")
        else:
            draft.set_role(part, Role.HEAD if part is head else Role.ADJUNCT)
