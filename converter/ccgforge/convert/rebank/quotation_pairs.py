"""Opening quotation marks that the source tags as closing ones."""

from ccgforge.syntax.penn.tree import Tree

_OPENING, _CLOSING = "``", "''"
_STRAIGHT = '"'
_OPENING_SHAPES = ("“", "‘", "``")


def with_paired_marks(source: Tree) -> Tree:
    """The tree, or a copy in which such marks have the opening tag."""
    mistagged = _mistagged(source.words())
    if not mistagged:
        return source
    tree = source.copy()
    for word in tree.words():
        if word.start in mistagged:
            word.label = _OPENING
    return tree


def _mistagged(words: list[Tree]) -> set[int]:
    """A mark opens if it is curled so, or is straight and starts the sentence or a pair."""
    closing = [word for word in words if word.label == _CLOSING and not _is_retagged(word)]
    found = {word.start for word in closing if word.word in _OPENING_SHAPES}
    straight = [word for word in words if word.word == _STRAIGHT]
    if straight and all(word in closing for word in straight):
        opens_sentence = straight[0] is words[0] and len(words) > 1
        if opens_sentence or len(straight) % 2 == 0:
            found.update(word.start for word in straight[::2])
    return found - {words[-1].start} if found else found


def _is_retagged(word: Tree) -> bool:
    """Whether a person chose the tag."""
    return "label" in (word.decisions or ())
