"""Which child of a phrase is its head (manual A.1)."""

from ccgforge.convert.trees.labels import ADVERBIAL_TAGS, PUNCTUATION, labels, null_kind
from ccgforge.convert.trees.tables import HeadRule, Tables
from ccgforge.syntax.penn.tree import HEAD, Tree

_LEFTMOST = HeadRule(False, {})
_NO_HEAD_TAGS = ADVERBIAL_TAGS | {"SBJ", "TPC"}
_ASIDES = labels("PRN LST CC CONJP INTJ UH")

# A child ranks lower as a head for each of these reasons; a later one outweighs the earlier.
_UNLISTED, _TAGGED, _PARENTHETICAL, _HAS_ROLE, _WORDLESS, _PUNCTUATION = (
    100 << n for n in range(6)
)


def find_head(node: Tree, tables: Tables) -> Tree:
    """The child that a person or a preprocessing rule chose, or else the table's best."""
    rule = tables.heads.get(node.label, _LEFTMOST)
    ranks = rule.ranks
    unlisted = (_UNLISTED, rule.from_right)
    best, best_rank = node.children[0], 2 * _PUNCTUATION
    for child in node.children:
        if child.role is HEAD:
            return child
        rank, from_right = ranks.get(child.label, unlisted)
        if child.tags:
            if "PRD" in child.tags and "TPC" not in child.tags and "PRD" in ranks:
                rank = min(rank, ranks["PRD"][0])
            elif not _NO_HEAD_TAGS.isdisjoint(child.tags) and not _keeps_rank(child, node):
                rank += _UNLISTED - 1 if _is_tagged_head_noun(child, node) else _TAGGED
        if child.role is not None:
            rank += _HAS_ROLE
        if child.label in PUNCTUATION:
            rank += _PUNCTUATION
        elif child.label in _ASIDES and child.label not in ranks:
            rank += _PARENTHETICAL
        elif child.start == child.end and null_kind(child) not in ("*RNR*", "*T*"):
            rank += _WORDLESS
        if rank < best_rank or (rank == best_rank and from_right):
            best, best_rank = child, rank
    return best


def _is_tagged_head_noun(child: Tree, node: Tree) -> bool:
    """In (NP (NP-LOC Isle) (PP of Man)) the noun is the head, unless it is a verb's subject."""
    if not child.label == node.label == "NP":
        return False
    return "SBJ" not in child.tags or all(sister.label != "VP" for sister in node.children)


def _keeps_rank(child: Tree, node: Tree) -> bool:
    """In (NP (NP-LOC a place) (SBAR to eat)) the tag says what the noun is to the clause.

    In (ADVP (ADVP-MNR as fast) (PP as possible)) it holds for the whole.
    """
    if child.label == node.label == "ADVP":
        return child is node.children[0] and node.children[-1].label in ("PP", "SBAR")
    is_first_noun = child is node.children[0] and child.label == node.label == "NP"
    return is_first_noun and any(sister.label in ("SBAR", "S") for sister in node.children)


def head_of(node: Tree) -> Tree:
    """The head child, or the first conjunct, once roles are known."""
    for child in node.children:
        if child.role is HEAD:
            return child
    return node.children[0]


def head_word(node: Tree) -> Tree:
    while node.children:
        node = head_of(node)
    return node
