"""Where the sentences of a plain text begin and end.

The layout comes first: a blank line, a heading or a list item ends a sentence, and the line breaks
of hard-wrapped text do not. nupunkt then finds the sentences within each block.

>>> [each.text for each in split_sentences("Rain\\n\\nDr. Lee came in\\nlate. She was wet.")]
['Rain', 'Dr. Lee came in late.', 'She was wet.']
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

# Characters that show nothing: the soft hyphen, zero-width marks, and marks of direction.
_INVISIBLE = re.compile("\u00ad\n?|[\u200b\u200c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*[mK]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]")
_LINE_ENDS = str.maketrans({"\x0b": "\n", "\x85": "\n", "\u2028": "\n", "\x0c": " "})
_RULE = re.compile(r"(?:[-=*_~#+—─━] ?){3,}")
_BULLET = re.compile(r"(?:[-*+•·◦▪‣●]|#{1,6}) ")
_NUMBER = re.compile(r"(?:\(?(?:\d{1,3}(?:\.\d{1,2})*|[A-Za-z]|[ivxIVX]{1,4})[.)]) ")
_QUOTED_MAIL = re.compile(r"(?:> ?)+")
_ENDS_SENTENCE = re.compile(r"""[.?!…]["'”’)\]]*$""")
_UNFINISHED = re.compile(
    r"(?:[,(—–-]|\b(?:the|an?|of|to|in|on|at|by|for|from|with|and|or|but|that|as|is|was|its|their"
    r"|Mrs?\.|Ms\.|Dr\.|Prof\.|St\.))$"
)
# nupunkt takes many short words for abbreviations ("art.", "I."). A function word with a capital
# starts a sentence after any of them, except those that lead on to a name.
_BEFORE_AN_OPENER = re.compile(
    r"""(?<!\b[vV]\.)(?<!\bvs\.)(?<!\b[Cc]f\.)(?<!e\.g\.)(?<!i\.e\.)(?<=[^\W_]\.)["'”’)]* """
    r"""(?=["'“‘(]*(?:The|This|That|These|Those|There|Then|It|Its|He|His|She|Her|They|Their|We|Our"""
    r"|You|But|And|If|In|On|At|As|For|When|While|What|Why|How|However|After|Although)\b[^.])"
)
# It does so with some longer words too ("works.", "York.").
_AFTER_A_WORD = re.compile(
    r"""(?<= )(?!(?:approx|dept|assoc|resp|incl|govt|figs|vols)\.)(?:[a-z]{4,}|York)\."""
    r"""["'”’)]* (?=["'“‘(]*[A-Z])"""
)
# And it finds breaks where there are none: inside a token, after a title, and inside a date.
_NO_BREAK = re.compile(
    r"\b(?:Mrs?|Ms|Messrs|Drs?|Prof|St|Mt|Lt|Col|Gen|Capt|Sgt|Sen|Rep|Gov|Rev)\. "
    r"|\b(?:Jan|Feb|Mar|Apr|Aug|Sept?|Oct|Nov|Dec|Nos?|[Vv]ol|Figs?|pp?)\. (?=\d)"
    r"""|[?!]["'”’)]* (?=[a-z—–-])|[A-Z]\.(?=\w)|[.?!](?=[,;:])"""
)
# Text is seldom wrapped at fewer or more columns than these.
_NARROWEST, _WIDEST = 30, 132


class TextSentence(NamedTuple):
    """A sentence with single spaces between its words, and the line on which it starts."""

    line: int
    text: str


def split_sentences(text: str) -> list[TextSentence]:
    """The sentences of a text. Every word of the text is in one of them."""
    from nupunkt import sent_spans

    text = unicodedata.normalize("NFC", _COLOUR_CODE.sub("", text))
    lines = _lines(text)
    known_words = set(re.findall(r"\w+", text.lower()))
    found = []
    for block in _blocks(lines):
        parts = [_with_joint(a.text, b.text, known_words) for a, b in pairwise(block)]
        parts.append(block[-1].text)
        offsets, joined = list(accumulate(map(len, parts))), "".join(parts)
        # The period of a list item's number ends no sentence.
        marker = number.end() if (number := _NUMBER.match(joined)) else 0
        breaks = {start + (joined[start] == " ") for start, _ in sent_spans(joined)}
        breaks -= _ends_of(_NO_BREAK, joined)
        breaks |= _ends_of(_BEFORE_AN_OPENER, joined) | _ends_of(_AFTER_A_WORD, joined)
        starts = [0, *sorted(start for start in breaks if start > marker)]
        for start, end in pairwise((*starts, len(joined))):
            if sentence := joined[start:end].strip():
                first = end - len(joined[start:end].lstrip())
                found.append(TextSentence(block[bisect_right(offsets, first)].line, sentence))
    return found


def _ends_of(pattern: re.Pattern[str], text: str) -> set[int]:
    return {match.end() for match in pattern.finditer(text)}


def _lines(text: str) -> list[TextSentence]:
    """Each line without its extra spaces. One that is only a drawn rule counts as blank."""
    lines = []
    for number, line in enumerate(re.split("\r\n|\r|\n", text), 1):
        line = line.translate(_LINE_ENDS).replace("\u2029", "\n\n").replace("\ufeff", "")
        for part in line.split("\n"):
            hyphen = "\u00ad" if part.rstrip().endswith("\u00ad") else ""
            part = " ".join(_CONTROL.sub(" ", _INVISIBLE.sub("", part)).split())
            if quoted := _QUOTED_MAIL.match(part):
                part = part if part[quoted.end() :][:1].isdigit() else part[quoted.end() :]
            is_blank = not part or _RULE.fullmatch(part)
            lines.append(TextSentence(number, "" if is_blank else part + hyphen))
    return lines


def _blocks(lines: list[TextSentence]) -> Iterator[list[TextSentence]]:
    """The runs of lines that belong together."""
    width = _wrap_width(lines)
    block: list[TextSentence] = []
    for line in lines:
        if block and not (line.text and _runs_on(block[-1].text, line.text, width)):
            yield block
            block = []
        if line.text:
            block.append(line)
    if block:
        yield block


def _wrap_width(lines: list[TextSentence]) -> int:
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
    if _NUMBER.match(following):
        is_wrapped = bool(width) and is_full and not (ends_sentence or line.endswith(":"))
        return (is_unfinished or is_wrapped) and not _NUMBER.match(line)
    if is_unfinished:
        return True
    if ends_sentence:
        # In wrapped text the period may be an abbreviation's, which nupunkt can tell.
        return bool(width) and is_full
    return following[0].islower() or is_full


def _with_joint(line: str, following: str, known_words: set[str]) -> str:
    """A line with what joins it to the next: a space, or nothing within a divided word."""
    if line.endswith("\u00ad"):
        return line[:-1]
    before, after = re.search(r"(\w+)-$", line[-60:]), re.match(r"\w+", following)
    if not (before and after) or after[0] in ("and", "or"):
        return line + " "
    return line[:-1] if (before[1] + after[0]).lower() in known_words else line
