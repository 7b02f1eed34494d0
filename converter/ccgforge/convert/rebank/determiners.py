"""Determiners as the profile spells them."""

from ccgforge.syntax.ccg.category import FORWARD, NP, N, functor
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import without_nb
from ccgforge.syntax.ccg.heads import POSSESSED_NOUN

PLAIN = "plain-determiner"
_POSSESSIVE = functor(NP, FORWARD, POSSESSED_NOUN)


def with_determiners(node: Derivation, switches: frozenset[str]) -> Derivation:
    """The derivation without [nb], and with the noun as head after a possessive determiner."""
    category = without_nb(node.category) if PLAIN in switches else node.category
    why = node.why if category is node.category else (*node.why, PLAIN)
    if not node.children:
        if category is node.category:
            return node
        indexed = node.indexed.replace("[nb]", "")
        return Derivation.leaf(
            category, node.word, node.start, node.tag, node.original_tag, indexed, node.source, why
        )
    children = tuple([with_determiners(child, switches) for child in node.children])
    is_possessed = children[0].category is _POSSESSIVE and children[-1].category.target is N
    head = 1 if is_possessed else node.head
    return Derivation(category, children, head, node.source, why, node.alignment)
