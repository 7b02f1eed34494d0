"""A sentence's words, divided and spelt as the Penn Treebank has them.

>>> tokenize("“I can’t pay $5.50 (or more) for it,” said Mr. O’Neil—twice.")[:9]
['``', 'I', 'ca', "n't", 'pay', '$', '5.50', '-LRB-', 'or']

Hyphenated words stay whole, as in Treebank II. So do web and e-mail addresses. No token ends inside
a grapheme cluster, so a letter keeps its vowel signs and an emoji its parts.
"""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

import regex

from ccgforge.syntax.penn.spelling import exportable

OPENING_QUOTES = ("``", "`")
_BRACKETS = str.maketrans(
    {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
)
# These are replaced one for one before the text is divided, so that offsets hold.
_PLAIN_MARKS = str.maketrans(
    {**dict.fromkeys("‘‚‹", "`"), **dict.fromkeys("’›ʼ´", "'"), **dict.fromkeys("‐‑", "-")}
)
_SPELLINGS = str.maketrans(
    {
        **dict.fromkeys("“„«", "``"),
        **dict.fromkeys("”»", "''"),
        **dict.fromkeys("—―", "--"),
        "…": "...",
        **{"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"},
    }
)
_LETTER = r"(?:(?=[\p{L}\p{N}])\X)"
_TOKEN = regex.compile(
    rf"""(?:
      (?:(?:https?|ftp)://|www\.)(?:[^\s<>"`()\[\]“”«»—…]|\([^\s()]{{1,80}}\))*(?:[\w/=\#]|(?<=\)))
    | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+
    | -[LR][RSC]B-
    | (?<!\S)[:;]-?[()DP](?!\S)
    | \.(?:\ ?\.){{2,}} | \.\. | -{{2,}} | `` | '' | [?!]+ | \*+ | \#+(?!\w) | [=_~]{{2,}}
    | [A-Z]{{1,3}}\$ | [<>]=
    | (?P<word>
        (?: (?<![\w.,)])(?:[-+−]?\.|[-+−])(?=\d) | [@\#](?=\p{{L}})
          | (?<!\w)'(?=(?i:\d\ds?|em|tis|twas|til|cause|bout|n'?)(?![\w']))
        )?
        {_LETTER}+
        (?: (?: [.'′]?- | [/&'_.·׳״་] | (?<=\d)[,:–′](?=\d) ) {_LETTER}+ )*
        (?: (?<=[A-Z])(?:\+\+|\#) | \.(?![.…]) | -(?=[\s,]) | (?<='n)' | [′″]+ )?
      )
    | (?=\S)\X
    )[\p{{M}}\p{{Grapheme_Extend}}\u200d]*""",
    regex.VERBOSE,
)
# An en dash between two words is a hyphen, except in a range of numbers.
_EN_DASH_AS_HYPHEN = regex.compile(r"(?<=\w)(?!(?<=\d)–\d)–(?=\w)")
_CLITIC = regex.compile(r"(?i)(?<=.)(?:n't|'(?:s|m|d|re|ve|ll))$")
# Words that the Treebank divides with no apostrophe to show where, and after how many letters.
_FUSED = {"cannot": 3, "gonna": 3, "wanna": 3, "gotta": 3, "gimme": 3, "lemme": 3}
_FUSED |= {"'tis": 2, "'twas": 2, "d'ye": 2}
NOTE_MARK = r"\[[^\[\]]{1,24}\]|\(\d{1,3}\)|[¹²³⁰⁴-⁹†‡]"
_AFTER_THE_PERIOD = regex.compile(rf"""(?:[\s'"”»)\]}}*]|{NOTE_MARK})*""")
_ABBREVIATION = regex.compile(r"(?:[A-Za-z]{1,2}\.){2,}|(?:Inc|Corp|Co|Ltd|Jr|Sr|Bros|etc|al)\.")
_ALWAYS_QUOTES = frozenset(("``", "''", "`", '"', *"“”„«»‘"))
_POSSESSOR_ENDS = tuple("sxzSXZ")


class Token(NamedTuple):
    """A word or mark in Penn's spelling, and where it starts and ends in its sentence."""

    text: str
    start: int
    end: int


def tokenize(sentence: str) -> list[str]:
    """The words and marks of one sentence. Only its last period is a token of its own."""
    return [token.text for token in find_tokens(sentence)]


def find_tokens(sentence: str) -> list[Token]:
    """`tokenize`, with offsets. A final abbreviation shares its period with the full stop."""
    text = _EN_DASH_AS_HYPHEN.sub("-", sentence.translate(_PLAIN_MARKS))
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text):
        token = Token(match[0].rstrip(), match.start(), match.end())
        if not match["word"]:
            tokens.append(token)
        elif token.text.endswith(".") and _AFTER_THE_PERIOD.fullmatch(text, token.end):
            kept = token if _ABBREVIATION.fullmatch(token.text) else _part(token, 0, -1)
            tokens += (*_without_clitics(kept), _part(token, len(token.text) - 1))
        elif token.text in "sS" and tokens and tokens[-1] == ("'", token.start - 1, token.start):
            tokens[-1] = _merged(tokens[-1], token)
        else:
            tokens += _without_clitics(token)
    return [each._replace(text=_spelt(each.text)) for each in _with_marks_read(tokens, text)]


def _part(token: Token, start: int, end: int | None = None) -> Token:
    text = token.text[start:end]
    return Token(text, token.start + start, token.start + start + len(text))


def _merged(first: Token, second: Token) -> Token:
    return Token(first.text + second.text, first.start, second.end)


def _without_clitics(word: Token) -> list[Token]:
    if length := _FUSED.get(word.text.lower()):
        return [_part(word, 0, length), _part(word, length)]
    clitics: list[Token] = []
    while len(clitics) < 3 and (match := _CLITIC.search(word.text)):
        clitics.insert(0, _part(word, match.start()))
        word = _part(word, 0, match.start())
    return [word, *clitics]


def _with_marks_read(tokens: list[Token], text: str) -> list[Token]:
    """Tell opening from closing quotation marks, and both from marks that are part of a word.

    A mark that touches a word and has no partner is the word's own: 5' 10", goin', 'round.
    """
    read: list[Token] = []
    is_open = {"single": False, "double": False}
    marks = {at: kind for at, token in enumerate(tokens) if (kind := _kind_of_quote(token.text))}
    elision: Token | None = None
    for at, token in enumerate(tokens):
        if not (kind := marks.get(at, "")):
            read.append(_merged(elision, token) if elision else token)
            elision = None
            continue
        later = next(_later_marks(tokens, marks, at), None)
        is_closed_later = later is not None and not _opens(later, text)
        before, after = text[token.start - 1 : token.start], text[token.end : token.end + 1]
        if _opens(token, text) or (token.text == '"' and not (is_open[kind] or before.strip())):
            if token.text == "'" and after.islower() and not is_closed_later:
                elision = token
                continue
            is_open[kind] = True
            read.append(token._replace(text="``" if kind == "double" else "`"))
        elif _belongs_to_word(before, kind) and (
            not is_open[kind]
            or (is_closed_later and (before.isnumeric() or read[-1].text.endswith("in")))
        ):
            # Only the derivation's own words are spelt Penn's way: an inch mark is no ''.
            read[-1] = _merged(read[-1], token._replace(text=token.text.replace("”", '"')))
        else:
            is_possessive = kind == "single" and before in _POSSESSOR_ENDS and is_closed_later
            is_open[kind] = is_open[kind] and is_possessive
            read.append(token._replace(text="''" if kind == "double" else "'"))
    return read


def _kind_of_quote(token: str) -> str:
    return "single" if token in ("`", "'") else "double" if token in _ALWAYS_QUOTES else ""


def _later_marks(tokens: list[Token], marks: dict[int, str], at: int) -> Iterator[Token]:
    return (tokens[n] for n in range(at + 1, len(tokens)) if marks.get(n) == marks[at])


def _opens(mark: Token, text: str) -> bool:
    if mark.text not in ("'", '"'):
        return mark.text in (*OPENING_QUOTES, *"“„«")
    before, after = text[mark.start - 1 : mark.start], text[mark.end : mark.end + 1]
    return not before.strip("([{`\"'“-—–/ \t\n") and bool(after.strip())


def _belongs_to_word(before: str, kind: str) -> bool:
    """Whether a mark after this character can be a unit, or stand for a dropped letter."""
    return before.isnumeric() or (
        kind == "single" and before.isalpha() and before not in _POSSESSOR_ENDS
    )


def _spelt(token: str) -> str:
    token = "..." if token.startswith(". ") else "--" if token == "–" else token
    return escaped(unicodedata.normalize("NFC", token.translate(_SPELLINGS)))


def escaped(token: str) -> str:
    """A token with Penn's names for brackets, and with nothing that an export cannot hold."""
    return str(exportable(token.translate(_BRACKETS)))


def quotation_marks(tokens: Sequence[str]) -> set[int]:
    """The places of the tokens that a derivation leaves out (manual 3.12).

    A lone apostrophe is a possessive if it follows an s and closes no open quotation. After a
    number, a mark that closes none stands for feet or inches.

    >>> sorted(quotation_marks("` the dogs ' bowls ' fell".split()))
    [0, 5]
    """
    found = set()
    is_open = False
    singles = [place for place, token in enumerate(tokens) if token in ("`", "‘", "'", "’")]
    for place, later in zip_longest(singles, singles[1:]):
        if tokens[place] in _ALWAYS_QUOTES:
            is_open = True
            continue
        before = tokens[place - 1].rstrip(".") if place else ""
        is_word = before.endswith(_POSSESSOR_ENDS) or before[-1:].isnumeric()
        if is_word and is_open:
            # Inside a quotation it is one only before a word, and if a later mark can close that.
            is_closed_later = later is not None and tokens[later] not in _ALWAYS_QUOTES
            is_word = is_closed_later and tokens[place + 1][:1].isalnum()
        if not is_word:
            found.add(place)
            is_open = not is_open
    doubles = [place for place, token in enumerate(tokens) if token in _ALWAYS_QUOTES]
    return found | {place for place in doubles if not _is_inch_mark(tokens, place, doubles)}


def _is_inch_mark(tokens: Sequence[str], place: int, marks: list[int]) -> bool:
    if not place or not tokens[place - 1].isnumeric() or tokens[place] not in ('"', "”", "''"):
        return False
    follows_feet = place > 2 and tokens[place - 2] in "'’" and tokens[place - 3].isnumeric()
    return follows_feet or (tokens[place] == '"' and len(marks) == 1)
