"""Words that the converter sees in another spelling than the source has."""

from __future__ import annotations

import re
from functools import lru_cache

_TRACE = re.compile(r"(.+)-([0-9]{1,9})")
_NULL_SPELLINGS = {"*PRO*": "*", "*0*": "0"}
_SPACES = re.compile(r"\s+")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Respelt(str):
    """A word that remembers its `source` spelling, for the Penn writer to give back."""

    source: str


def respelt(word: str, source: str) -> str:
    if word == source:
        return word
    result = Respelt(word)
    result.source = source
    return result


def source_spelling(word: str) -> str:
    return word.source if isinstance(word, Respelt) else word


@lru_cache(maxsize=1024)
def split_null(text: str) -> tuple[str, int]:
    """A null element's kind in its Treebank II spelling, and its index.

    >>> split_null("*PRO*-2")
    ('*', 2)
    """
    trace = _TRACE.fullmatch(text)
    kind, index = (trace[1], int(trace[2])) if trace else (text, 0)
    return respelt(_NULL_SPELLINGS.get(kind, kind), kind), index


def exportable(word: str) -> str:
    """A word with no white space or control character, which no export format could hold.

    >>> exportable("5\\u2009kg")
    '5_kg'
    """
    return respelt(_CONTROL.sub("\ufffd", _SPACES.sub("_", word.strip())) or "_", word)
