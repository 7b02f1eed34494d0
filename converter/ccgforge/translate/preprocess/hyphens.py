"""Hyphens and slashes that are tokens of their own, as in treebanks made since 2005."""

from ccgforge.penn.tree import Role, Tree
from ccgforge.translate.labels import CONJUNCTIONS, PUNCTUATION, VERBS, labels
from ccgforge.translate.preprocess.draft import Draft
from ccgforge.translate.preprocess.rule import repair

_NO_PART = PUNCTUATION | CONJUNCTIONS | {"HYPH", "POS"}
_PARTICLES = labels("RP IN RB PRT")
_PREDICATES = labels("VP PP S SBAR PRN")


@repair("slash", "", having="SYM HYPH")
def conjoin_by_slash(node: Tree, draft: Draft) -> None:
    """A slash or a sign between two words binds them as a hyphen does.

    (NML (NN input) (SYM /) (NN output))  ->  (NML (NN input) (HYPH /) (NN output))
    """
    for child in node.children[1:-1]:
        if child.label == "SYM" and child.word in ("/", "\\/", "-", "–"):
            draft.relabel(child, "HYPH")


@repair("hyphenated-compound", "", having="HYPH")
def group_compounds(node: Tree, draft: Draft) -> None:
    """A hyphenated compound acts as one word, headed by its last part or by a particle's verb.

    (NP (DT a) (JJ long) (HYPH -) (NN term) (NN plan))  ->  (NP (DT a) (NN long - term) (NN plan))
    """
    position = 0
    while position < len(node.children):
        children = node.children
        if children[position].label == "HYPH":
            draft.relabel(children[position], ":")
            inside = 0 < position < len(children) - 1
            if inside and _is_part(children[position - 1]) and _is_part(children[position + 1]):
                if len(children) > 3 or node.label in ("VP", "PP", "NP"):
                    _group(node, position, draft)
                    continue
                _choose_head(node, draft)
        position += 1


def _is_part(node: Tree) -> bool:
    return node.label not in _NO_PART and node.label not in _PREDICATES and node.start != node.end


def _group(node: Tree, hyphen: int, draft: Draft) -> None:
    compound = draft.wrap(node, hyphen - 1, hyphen + 2, node.children[hyphen + 1].label)
    head = _choose_head(compound, draft)
    compound.label = head.label
    if node.label == "NP" and (head.label in _PARTICLES or head.label in ("DT", "VB", "VBP")):
        compound.label = "NN"


def _choose_head(compound: Tree, draft: Draft) -> Tree:
    left, _, right = compound.children
    takes_particle = right.label in _PARTICLES and (left.label in VERBS or left.label == "NN")
    head, other = (left, right) if takes_particle else (right, left)
    draft.set_role(head, Role.HEAD)
    other.role = Role.ADJUNCT
    return head
