"""The runs of nouns and adjectives that end a sentence's noun phrases."""

from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.syntax.patterns.template import address_in
from ccgforge.syntax.penn.tree import Tree

NOUNS = frozenset({"NN", "NNS", "NNP", "NNPS"})
NOUNS_AND_MODIFIERS = NOUNS | {"JJ", "JJR", "JJS", "VBG", "VBN"}
_NOUN_PHRASES = ("NP", "NML", "NX")
# With one of these, a phrase is a list or a hyphenated word, and its last words are not one group.
_SEPARATORS = frozenset({"CC", "CONJP", ",", ":", "HYPH", "SYM"})
# A longer run is a title or a list, and has too many bracketings to weigh.
_LONGEST_COMPOUND = 7


class NounGroup(NamedTuple):
    """Two or more sister words, of which the last is a noun and the head of their phrase."""

    start: int
    tags: tuple[str, ...]
    addresses: tuple[str, ...]
    """Its words' addresses if it is a flat compound, which could have inner brackets."""
    is_inner_bracket: bool
    """Whether the treebank itself marks it as a modifier inside a longer compound."""

    @property
    def end(self) -> int:
        return self.start + len(self.tags)


def noun_groups(tree: Tree) -> Iterator[NounGroup]:
    for phrase in tree.walk():
        if phrase.label not in _NOUN_PHRASES or len(phrase.children) < 2:
            continue
        children = phrase.children[:-1] if phrase.children[-1].label == "POS" else phrase.children
        first = len(children)
        while first and children[first - 1].label in NOUNS_AND_MODIFIERS:
            first -= 1
        words = children[first:]
        if len(words) < 2 or words[-1].label not in NOUNS:
            continue
        is_inner = phrase.label == "NML"
        is_compound = (
            2 < len(words) <= _LONGEST_COMPOUND
            and not is_inner
            and not any(child.label in _SEPARATORS or child.label == "NML" for child in children)
        )
        yield NounGroup(
            words[0].start,
            tuple([word.label for word in words]),
            tuple(map(address_in, words)) if is_compound else (),
            is_inner and not address_in(phrase).startswith("+"),
        )
