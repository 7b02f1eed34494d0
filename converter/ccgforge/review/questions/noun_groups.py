"""The runs of nouns and adjectives that end a tree's noun phrases."""

from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.syntax.ccg.derivation import Span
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

    phrase: Tree
    words: list[Tree]

    @property
    def span(self) -> Span:
        return self.words[0].start, self.words[-1].end

    @property
    def spelling(self) -> tuple[str, ...]:
        return tuple(word.word.lower() for word in self.words)

    @property
    def is_flat_compound(self) -> bool:
        """Whether it could have inner brackets, and has none."""
        labels = {child.label for child in self.phrase.children}
        is_flat = "NML" not in (self.phrase.label, *labels) and labels.isdisjoint(_SEPARATORS)
        return is_flat and 2 < len(self.words) <= _LONGEST_COMPOUND


def noun_groups(tree: Tree) -> Iterator[NounGroup]:
    for phrase in tree.walk():
        if phrase.label not in _NOUN_PHRASES or len(phrase.children) < 2:
            continue
        children = phrase.children[:-1] if phrase.children[-1].label == "POS" else phrase.children
        first = len(children)
        while first and children[first - 1].label in NOUNS_AND_MODIFIERS:
            first -= 1
        if len(words := children[first:]) > 1 and words[-1].label in NOUNS:
            yield NounGroup(phrase, words)


def units_of(tree: Tree) -> list[tuple[str, ...]]:
    """The spelling of each noun group, and the two parts of each hyphenated word."""
    parts = (tuple(word.word.lower().split("-")) for word in tree.words())
    hyphenated = (each for each in parts if len(each) == 2 and all(map(str.isalpha, each)))
    return [*(group.spelling for group in noun_groups(tree)), *hyphenated]
