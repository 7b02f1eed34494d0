"""A tree that does not read: repairing the slips that are certain, and explaining the rest."""

import re
from collections.abc import Callable

from ccgforge.core.flags import Flag, Flags
from ccgforge.syntax.penn.labels import PHRASE_LABELS, split_label
from ccgforge.syntax.penn.splitting import WRAPPERS

TOKEN = re.compile(
    r"\([ \t\n]*+([^ \t\n()]*+)(?:[ \t\n]++([^ \t\n()]++)[ \t\n]*+\))?|(\)|[^ \t\n()]++)"
)
_WORD = r"[^\s()]"


def is_phrase_label(label: str) -> bool:
    return not label or split_label(label).bare in PHRASE_LABELS


def _tag_null(match: re.Match[str]) -> str:
    if is_phrase_label(match[1]):
        return f"({match[1]} (-NONE- {match[2]})"
    return match[0]


def _escape_brackets(match: re.Match[str]) -> str:
    if is_phrase_label(match[1]):
        return match[0]
    return f"({match[1]} {match[2].replace('(', '-LRB-').replace(')', '-RRB-')})"


def _join_word(match: re.Match[str]) -> str:
    if is_phrase_label(match[1]):
        return match[0]
    return f"({match[1]} {'_'.join(match[2].split())})"


_SLIPS: list[tuple[Flag, re.Pattern[str], Callable[[re.Match[str]], str]]] = [
    (
        Flag.NULL_TAG_ASSUMED,
        re.compile(
            rf"\(({_WORD}++)\s++(\*(?:[A-Z?0]++\*)?(?:-[0-9]++)?|0(?=\s*\(|\s*\)))(?=[\s)])"
        ),
        _tag_null,
    ),
    (Flag.BRACKET_IN_WORD, re.compile(r"\((-LRB-)\s++(\()\s*+\)"), _escape_brackets),
    (Flag.BRACKET_IN_WORD, re.compile(r"\((-RRB-)\s++(\))\s*+\)"), _escape_brackets),
    (
        Flag.BRACKET_IN_WORD,
        re.compile(rf"\(({_WORD}++)\s++((?:{_WORD}*+\({_WORD}++\))++{_WORD}*+)\s*+\)"),
        _escape_brackets,
    ),
    (
        Flag.SPACE_IN_WORD,
        re.compile(rf"\(({_WORD}++)\s++({_WORD}++(?:[ \t]++{_WORD}++)++)\s*+\)"),
        _join_word,
    ),
]


def correct_slips(text: str) -> tuple[str, Flags]:
    """The text with its slips corrected, and a flag for each kind of slip.

    >>> correct_slips("(NP (NN map(s)))")
    ('(NP (NN map-LRB-s-RRB-))', ('bracket-in-word',))
    """
    flags: dict[Flag, None] = {}
    for flag, pattern, replacement in _SLIPS:
        corrected = pattern.sub(replacement, text)
        if corrected != text:
            text, flags[flag] = corrected, None
    return text, tuple(flags)


def diagnose(text: str) -> tuple[int, str]:
    """The offset of a tree's first fault, and its cause."""
    surplus = text.count("(") - text.count(")")
    if surplus > 0:
        return 0, f"this tree is missing {_brackets(surplus)}"
    depth = 0
    previous = None
    for match in TOKEN.finditer(text):
        label, word, other = match.groups()
        if other == ")":
            if previous and previous[1] is not None and not previous[2]:
                return previous.start(), "this bracket has nothing in it, or a tag has no word"
            depth -= 1
        elif other or (word and is_phrase_label(label)):
            if not surplus:
                return match.start(3 if other else 2), f'"{(other or word)[:40]}" has no tag'
        elif not word:
            in_wrapper = previous and previous[1] is not None and previous[1].upper() in WRAPPERS
            if not label and depth and not in_wrapper:
                return match.start(), "this bracket has no label"
            depth += 1
        if depth <= 0 and match.end() < len(text):
            cause = f"has {_brackets(-surplus)} too many" if surplus else "ends early"
            return match.end() - 1, f"this tree {cause}: it closes here, before its end"
        previous = match
    return 0, "this tree has a bracket with no label"


def _brackets(count: int) -> str:
    return f"{count} closing bracket{'s' * (count > 1)}"
