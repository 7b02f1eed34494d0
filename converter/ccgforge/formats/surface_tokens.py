"""A sentence's tokens as its text writes them, with the marks that its derivation leaves out."""

import re
from typing import NamedTuple

from ccgforge.convert.sentence import Result
from ccgforge.core.original_text import INVISIBLE, Offsets, OriginalText
from ccgforge.formats.originals import word_offsets
from ccgforge.syntax.ccg.derivation import Derivation

_MARK = re.compile(r"``|''|[^\s\x00-\x1f\x7f-\x9f]")
_DIVISION = re.compile(r"(?<=[-‐‑\u00ad])\s*\n[\s>]*")
_LINE_BREAK = re.compile(r"\s*[^\S \t\u00a0\u2000-\u200a\u202f\u3000]\s*")


class SurfaceToken(NamedTuple):
    """A token and the white `space` after it. `word` counts the exported words from 1.

    A quotation mark, or the margin of quoted mail, has no `word`.
    """

    form: str
    word: int = 0
    space: str = " "
    offsets: Offsets | None = None


def surface_tokens(result: Result, derivation: Derivation) -> list[SurfaceToken]:
    """The tokens, which with their spaces make up the sentence on one line."""
    original, words = result.sentence.original, [leaf.word for leaf in derivation.leaves()]
    if original is None:
        return [SurfaceToken(word, number) for number, word in enumerate(words, 1)]
    spans = [(offsets, number) for number, offsets in enumerate(word_offsets(result), 1)]
    spans = sorted([*spans, *((mark, 0) for mark in _marks(original, [s for s, _ in spans]))])
    # A period can be both an abbreviation's and the sentence's. It is written once.
    starts = [start for (start, _), _ in spans[1:]]
    tokens = []
    for ((start, end), number), following in zip(spans, (*starts, None), strict=True):
        own = original.between(start, end if following is None else min(end, following))
        form = " ".join(_DIVISION.sub("", own).split()) or words[number - 1]
        gap = " " if following is None or original.is_tagged else original.between(end, following)
        space = _LINE_BREAK.sub(" ", re.sub(r"\S", "", gap))
        tokens.append(SurfaceToken(form, number, space, (start, end)))
    return tokens


def _marks(original: OriginalText, words: list[Offsets]) -> list[Offsets]:
    """The visible characters outside the words."""
    if original.is_tagged:
        return []
    rest = list(INVISIBLE.sub(lambda hidden: " " * len(hidden[0]), original.text))
    for start, end in words:
        rest[start - original.start : end - original.start] = " " * (end - start)
    marks = _MARK.finditer("".join(rest))
    return [(original.start + mark.start(), original.start + mark.end()) for mark in marks]
