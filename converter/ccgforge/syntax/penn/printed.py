"""Words as people read them, without the escapes of the treebank's notation."""

from collections.abc import Sequence
from itertools import groupby

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_QUOTATION_MARKS = {"``": "“", "''": "”"}
# Newer treebanks split a word at its hyphens and slashes.
_JOINERS = {*"-‐/"}
_OPENING = {*"([{“$`", *_JOINERS}
_PARTNERS = {"(": ")", "[": "]", "{": "}", "“": "”", '"': '"'}
_CLOSING = {*")]}”,.;:?!%'", "n't", "'s", "'re", "'ve", "'ll", "'d", "'m", *_JOINERS}


def as_printed(word: str) -> str:
    r"""A word as it stood in the text, for people to read. Files keep the treebank's spelling.

    >>> [as_printed(word) for word in ("-LRB-", r"1\/2", "``", "tea")]
    ['(', '1/2', '“', 'tea']
    """
    if "B-" in word:
        for name, bracket in _BRACKETS.items():
            word = word.replace(name, bracket)
    return _QUOTATION_MARKS.get(word) or word.replace("\\/", "/").replace("\\*", "*")


def is_set_close(before: str, word: str) -> bool:
    """Whether print has no space between two of the treebank's words."""
    return as_printed(before) in _OPENING or as_printed(word).lower().replace("’", "'") in _CLOSING


def printed_text(words: Sequence[str]) -> str:
    """Words as running text.

    >>> printed_text("It is n't -LRB- yet -RRB- .".split())
    "It isn't (yet)."
    >>> printed_text("Bo ’s long - term plan".split())
    'Bo’s long-term plan'
    """
    pairs = zip(["(", *words], words, strict=False)
    return "".join(("" if is_set_close(*pair) else " ") + as_printed(pair[1]) for pair in pairs)


def excerpt(
    words: Sequence[str], span: tuple[int, int] | None = None, first: int = 3, dots: str = "..."
) -> str:
    """A `span` of some words as running text. A long one keeps its `first` words and the last two.

    A bracket or a quotation mark brings its partner, even from beyond the span.

    >>> excerpt("in -LRB- M -RRB- and N".split(), (0, 3))
    'in (M)'
    >>> excerpt("eels from the old weir -LRB- see the map -RRB-".split())
    'eels from the ... (... map)'
    """
    places = range(*span) if span else range(len(words))
    shown = set(places if len(places) <= first + 3 else (*places[:first], *places[-2:]))
    if len(shown) > 1:
        shown.update(*[pair for pair in _paired_marks(words) if not shown.isdisjoint(pair)])
    parts: list[str] = []
    stretch = range(min(shown, default=0), max(shown, default=-1) + 1)
    for is_shown, run in groupby(stretch, shown.__contains__):
        parts += [words[place] for place in run] if is_shown else [dots]
    return printed_text(parts)


def _paired_marks(words: Sequence[str]) -> list[tuple[int, int]]:
    """The places of each opening bracket or quotation mark and of the mark that closes it."""
    pairs = []
    unclosed: dict[str, list[int]] = {closing: [] for closing in _PARTNERS.values()}
    for place, mark in enumerate(map(as_printed, words)):
        if unclosed.get(mark):
            pairs.append((unclosed[mark].pop(), place))
        elif mark in _PARTNERS:
            unclosed[_PARTNERS[mark]].append(place)
    return pairs
