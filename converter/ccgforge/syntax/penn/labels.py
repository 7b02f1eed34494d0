"""The parts of a Penn label: category, function tags, index and gapping index."""

import re
from functools import lru_cache
from typing import NamedTuple

NULL = "-NONE-"
PHRASE_LABELS = frozenset(
    {"S", "SBAR", "SBARQ", "SINV", "SQ", "ADJP", "ADVP", "CONJP", "FRAG", "INTJ", "LST", "NAC"}
    | {"NP", "NX", "NML", "JJP", "PP", "PRN", "QP", "RRC", "UCP", "VP", "EDITED", "ROOT", "TOP"}
    | {"WHADJP", "WHADVP", "WHNP", "WHPP"}
)
_PART = re.compile(r"([-=])([^-=]+)")
_BARE = re.compile(r"-[A-Z]+-|[-=]*[^-=]*")
# Stanford and Berkeley write @VP, NLTK and SuPar VP|<NP-PP>, and others VP@ or _VP.
_BINARIZING = re.compile(r"[@_][A-Z]|[A-Z]++@|[A-Z][^|]*\|<")
# A head word, a head's star, a parent's label, Collins's head marks, or a latent subcategory.
_PARSER_MARKS = re.compile(r"(?<=[A-Z$0-9,.:])(?:\[.+\]|\*|\^.+|~.+~[0-9]+~[0-9]+|_[0-9]+)$")
# The Berkeley parser numbers the subcategories of every tag. On the others, this reads as an index.
_SUBCATEGORY = re.compile(r"(?<=[$,.:`'#-])-[0-9]+$")
_BRACKET_TAGS = dict.fromkeys(("[", "{", "-lrb-", "*LRB*"), "-LRB-") | dict.fromkeys(
    ("]", "}", "-rrb-", "*RRB*"), "-RRB-"
)
_CHAIN = re.compile(r"(?<=[A-Z0-9])(?:\+|::)(?=[A-Z])")


class Label(NamedTuple):
    """A Penn label in its parts. `coindex` and `gap` are 0 where it has none."""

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


@lru_cache(maxsize=8192)
def plain_tag(tag: str) -> str:
    """A tag without a parser's marks, or the caret that Switchboard puts before a typo's tag.

    Of two tags that the annotators could not choose between (VBG|NN), the first is taken.

    >>> plain_tag("^NNS^POS"), plain_tag("DT^NP"), plain_tag("VBD[left/VBD]")
    ('NNS', 'DT', 'VBD')
    """
    if tag in _BRACKET_TAGS:
        return _BRACKET_TAGS[tag]
    plain = _SUBCATEGORY.sub("", _PARSER_MARKS.sub("", tag.lstrip("^")))
    return (plain.partition("|")[0] if plain[:1].isalpha() else plain) or tag
