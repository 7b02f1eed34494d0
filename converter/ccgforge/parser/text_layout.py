"""The blocks of a plain text: its paragraphs, headings and list items, with their lines joined.

Each character keeps its offset in the text, so a word can always be traced back to it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ccgforge.core.original_text import INVISIBLE, Offsets

LIST_NUMBER = re.compile(r"(?:\(?(?:\d{1,3}(?:\.\d{1,2})*|[A-Za-z]|[ivxIVX]{1,4})[.)]) ")
# A paragraph separator ends a line, and is an empty line as well.
_LINE = re.compile("([^\r\n\x0b\x85\u2028\u2029]*)(\r\n|.|$)", re.DOTALL)
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
_SOFT_HYPHEN = "\u00ad"
_RULE = re.compile(r"(?:[-=*_~#+—─━] ?){3,}")
_BULLET = re.compile(r"(?:[-*+•·◦▪‣●]|#{1,6}) ")
_QUOTED_MAIL = re.compile(r"(?:> ?)+(?![ =]*[-+.$£€]?\d)")
_ENDS_SENTENCE = re.compile(r"""[.?!…]["'”’)\]]*$""")
_UNFINISHED = re.compile(
    r"(?:[,(—–-]|\b(?:the|an?|of|to|in|on|at|by|for|from|with|and|or|but|that|as|is|was|its|their"
    r"|Mrs?\.|Ms\.|Dr\.|Prof\.|St\.))$"
)
# Text is seldom wrapped at fewer or more columns than these.
_NARROWEST, _WIDEST = 30, 132


class Passage(NamedTuple):
    """Some text with single spaces between its words, and each character's offset in the file."""

    text: str = ""
    places: tuple[int, ...] = ()

    def part(self, start: int, end: int | None = None) -> Passage:
        return Passage(self.text[start:end], self.places[start:end])

    def offsets(self, start: int, end: int) -> Offsets:
        """Where the characters from `start` to `end` stand in the file."""
        return self.places[start], self.places[end - 1] + 1


def blocks_of(text: str) -> Iterator[Passage]:
    """Each run of lines that belong together, as one line."""
    lines = [Passage() if _RULE.fullmatch(each.text) else each for each in _unquoted(_lines(text))]
    width = _wrap_width(lines)
    block: list[Passage] = []
    for line in (*lines, Passage()):
        if block and not (line.text and _runs_on(block[-1].text, line.text, width)):
            yield _joined(block, text)
            block = []
        if line.text:
            block.append(line)


def _lines(text: str) -> list[Passage]:
    lines = []
    for line in _LINE.finditer(text):
        lines.append(visible_part(line[1], line.start()))
        if line[2] == "\u2029":
            lines.append(Passage())
    return lines


def visible_part(line: str, start: int = 0) -> Passage:
    """A line that begins at the offset `start`, less its extra spaces and invisible characters."""
    hidden = {at for match in INVISIBLE.finditer(line) for at in range(*match.span())}
    shown = [at for at in range(len(line)) if at not in hidden]
    visible = _CONTROL.sub(" ", INVISIBLE.sub("", line))
    # Each word is taken with one character of the white space after it.
    words = re.finditer(r"\S+(?:\s(?=\s*\S))?", visible)
    places = tuple(start + at for word in words for at in shown[word.start() : word.end()])
    return Passage(" ".join(visible.split()), places)


def _unquoted(lines: list[Passage]) -> Iterator[Passage]:
    """The lines without the margin of quoted mail. Any other `>` is a word.

    A quotation has it on two lines or more, and does not begin in the middle of a sentence.
    """
    before = ""
    for has_mark, group in groupby(lines, lambda line: line.text.startswith(">")):
        run = list(group)
        margins = [_QUOTED_MAIL.match(line.text) for line in run] if has_mark else []
        may_begin = not before or before.endswith(":") or _ENDS_SENTENCE.search(before[-12:])
        if len(run) > 1 and any(margins) and may_begin:
            yield from (line.part(len(line.text) - len(line.text.lstrip("> "))) for line in run)
        else:
            yield from run
        before = run[-1].text


def _wrap_width(lines: list[Passage]) -> int:
    """The usual length of the lines that end in the middle of a sentence, or 0 if none does."""
    lengths = sorted(
        len(line.text)
        for line, following in pairwise(lines)
        if _NARROWEST <= len(line.text) <= _WIDEST
        and following.text[:1].islower()
        and not _ENDS_SENTENCE.search(line.text)
    )
    return lengths[len(lengths) // 2] if lengths else 0


def _runs_on(line: str, following: str, width: int) -> bool:
    """Whether a line break is only there because the line was full."""
    if line.startswith("#") and _BULLET.match(line):
        return False
    room = len(line) + 1 + len(following.partition(" ")[0])
    is_full = room >= 0.9 * width if width else 2 * _NARROWEST <= len(line) <= _WIDEST
    is_unfinished = bool(_UNFINISHED.search(line[-12:]))
    ends_sentence = bool(_ENDS_SENTENCE.search(line[-12:]))
    if _BULLET.match(following):
        return False
    if LIST_NUMBER.match(following):
        is_wrapped = bool(width) and is_full and not (ends_sentence or line.endswith(":"))
        return (is_unfinished or is_wrapped) and not LIST_NUMBER.match(line)
    if is_unfinished:
        return True
    if ends_sentence:
        # In wrapped text the period may be an abbreviation's, which the splitter can tell.
        return bool(width) and is_full
    return following[0].islower() or is_full


def _joined(lines: list[Passage], text: str) -> Passage:
    """Lines with a space between them, except inside a word that a line's end divides.

    Such a word keeps its hyphen, since nothing tells re-sign from resign.
    """
    parts, places = [lines[0].text], list(lines[0].places)
    for line, following in pairwise(lines):
        end = line.places[-1] + 1
        is_divided = re.search(r"\w-$", line.text[-2:]) and re.match(
            r"(?!(?:and|or)\b(?!-))\w", following.text
        )
        if not is_divided and not text.startswith(_SOFT_HYPHEN, end):
            parts.append(" ")
            places.append(end)
        parts.append(following.text)
        places += following.places
    return Passage("".join(parts), tuple(places))
