"""The parts of a Penn label: category, function tags, index and gapping index."""

import re
from functools import lru_cache
from typing import NamedTuple

NULL = "-NONE-"
_PART = re.compile(r"([-=])([^-=]+)")
_BARE = re.compile(r"-[A-Z]+-|[-=]*[^-=]*")
# Stanford and Berkeley write @VP, NLTK and SuPar VP|<NP-PP>.
_BINARIZING = re.compile(r"@[A-Z]|[A-Z][^|]*\|<")
# A head word, a head's star, a parent's label, Collins's head marks, or a latent subcategory.
_PARSER_MARKS = re.compile(r"(?<=[A-Z$0-9,.:])(?:\[.+\]|\*|\^.+|~.+~[0-9]+~[0-9]+|_[0-9]+)$")
_CHAIN = re.compile(r"(?<=[A-Z0-9])(?:\+|::)(?=[A-Z])")


class Label(NamedTuple):
    """`coindex` and `gap` are 0 where the label has none."""

    bare: str
    tags: tuple[str, ...] = ()
    coindex: int = 0
    gap: int = 0


@lru_cache(maxsize=8192)
def split_label(text: str) -> Label:
    """Take a label apart.

    >>> split_label("NP-SBJ=2-1")
    Label(bare='NP', tags=('SBJ',), coindex=1, gap=2)
    >>> split_label("-LRB-").bare
    '-LRB-'
    """
    match = _BARE.match(text)
    bare = match[0] if match else text
    tags: list[str] = []
    numbers = {"-": 0, "=": 0}
    for sign, part in _PART.findall(text, len(bare)):
        if part.isascii() and part.isdigit() and len(part) < 10:
            numbers[sign] = int(part)
        else:
            tags.append(part)
    return Label(bare, tuple(tags), numbers["-"], numbers["="])


@lru_cache(maxsize=8192)
def phrase_labels(text: str) -> tuple[Label, ...]:
    """The phrases that a parser's label stands for, from the innermost out.

    A node that only binarizes its parent stands for none, and a collapsed chain for several.

    >>> [[each.bare for each in phrase_labels(text)] for text in ("@VP", "S+VP", "NP[ferry/NN]")]
    [[], ['VP', 'S'], ['NP']]
    """
    if _BINARIZING.match(text):
        return ()
    text = _PARSER_MARKS.sub("", text.removeprefix("^"))
    return tuple(map(split_label, reversed(_CHAIN.split(text))))


def plain_tag(tag: str) -> str:
    """A tag without a parser's marks, or the caret that Switchboard puts before a typo's tag.

    Of two tags that the annotators could not choose between (VBG|NN), the first is taken.

    >>> plain_tag("^NNS^POS"), plain_tag("DT^NP"), plain_tag("VBD[left/VBD]")
    ('NNS', 'DT', 'VBD')
    """
    plain = _PARSER_MARKS.sub("", tag.lstrip("^"))
    return (plain.partition("|")[0] if plain[:1].isalpha() else plain) or tag
