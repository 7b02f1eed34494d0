"""Words as people read them, without the escapes of the treebank's notation."""

from collections.abc import Sequence

_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_QUOTATION_MARKS = {"``": "“", "''": "”"}
# Newer treebanks split a word at its hyphens and slashes.
_JOINERS = {*"-‐/"}
_OPENING = {*"([{“$`", *_JOINERS}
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
