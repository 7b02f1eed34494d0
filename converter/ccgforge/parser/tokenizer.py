"""A sentence's words, divided and spelt as the Penn Treebank has them.

>>> tokenize("“I can’t pay $5.50 (or more) for it,” said Mr. O’Neil—twice.")[:9]
['``', 'I', 'ca', "n't", 'pay', '$', '5.50', '-LRB-', 'or']

Hyphenated words stay whole, as in Treebank II. So do web and e-mail addresses.
"""

import re
from collections.abc import Sequence
from itertools import zip_longest

from ccgforge.syntax.penn.spelling import exportable

OPENING_QUOTES, CLOSING_QUOTES = ("``", "`"), ("''", "'")
_BRACKETS = str.maketrans(
    {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
)
_SPELLINGS = str.maketrans(
    {
        **dict.fromkeys("“„«", " `` "),
        **dict.fromkeys("”»", " '' "),
        **dict.fromkeys("‘‚‹", "`"),
        **dict.fromkeys("’›ʼ´", "'"),
        **dict.fromkeys("—―", " -- "),
        **dict.fromkeys("‐‑", "-"),
        "…": "...",
        **{"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"},
    }
)
# A letter or digit, or a combining accent.
_LETTER = r"(?:[^\W_]|[\u0300-\u036f\u0900-\u0dff])"
_TOKEN = re.compile(
    rf"""
      (?P<whole>
          (?:(?:https?|ftp)://|www\.)(?:[^\s<>"`()\[\]]|\([^\s()]{{1,80}}\))*(?:[\w/=\#]|(?<=\)))
        | \w[\w.+-]{{0,63}}@\w[\w-]*(?:\.\w[\w-]*)+
        | -[LR][RSC]B-
        | (?<!\S)[:;]-?[()DP](?!\S)
      )
    | \.(?:\ ?\.){{2,}} | \.\. | -{{2,}} | `` | '' | [?!]+ | \*+ | \#+(?!\w) | [=_~]{{2,}}
    | [A-Z]{{1,3}}\$
    | (?P<word>
        (?: (?<![\w.,)])(?:[-+−]?\.|[-+−])(?=\d) | [@\#](?=[^\W\d])
          | (?<!\w)'(?=(?i:\d\ds?|em|tis|twas|til|n'?)(?![\w']))
        )?
        {_LETTER}+
        (?: (?: \.?- | [/&'_.] | (?<=\d)[,:–](?=\d) ) {_LETTER}+ )*
        (?: (?<=[A-Z])(?:\+\+|\#) | \.(?!\.) | -(?=[\s,]) | (?<=\Bin)'(?=\s[a-z]) | (?<='n)' )?
      )
    | \S(?:[\ufe0f\U0001f3fb-\U0001f3ff]|\u200d\S)*
    """,
    re.VERBOSE,
)
_CLITIC = re.compile(r"(?i)(.+?)(n't|'(?:s|m|d|re|ve|ll))")
# Words that the Treebank divides with no apostrophe to show where, and after how many letters.
_FUSED = {"cannot": 3, "gonna": 3, "wanna": 3, "gotta": 3, "gimme": 3, "lemme": 3}
_FUSED |= {"'tis": 2, "'twas": 2, "d'ye": 2}
_AFTER_THE_PERIOD = frozenset((*CLOSING_QUOTES, '"', ")", "]", "}", "*", "**"))
_ABBREVIATION = re.compile(r"(?:[A-Za-z]{1,2}\.){2,}|(?:Inc|Corp|Co|Ltd|Jr|Sr|Bros|etc|al)\.")
_ALWAYS_QUOTES = frozenset(("``", "''", "`", '"', *"“”„«»‘"))


def tokenize(sentence: str) -> list[str]:
    """The words and marks of one sentence. Only its last period is a token of its own."""
    text = re.sub(r"(?<!\d)–|–(?!\d)", _en_dash, sentence.translate(_SPELLINGS))
    tokens: list[str] = []
    is_quoted = False
    matches = list(_TOKEN.finditer(text))
    last = max((n for n, m in enumerate(matches) if m[0] not in _AFTER_THE_PERIOD), default=0)
    for number, match in enumerate(matches):
        token = match[0]
        before, after = text[match.start() - 1 : match.start()], text[match.end() : match.end() + 1]
        opens = not before.strip("([{`\"'-/ \t\n") and bool(after.strip())
        if match["word"] and number == last and token.endswith("."):
            kept = token if _ABBREVIATION.fullmatch(token) else token[:-1]
            tokens += (*_without_clitics(kept), ".")
        elif match["word"] and token.lower() == "s" and tokens[-1:] == ["'"] and before == "'":
            tokens[-1] += token
        elif match["word"]:
            tokens += _without_clitics(token)
        elif token == '"':
            is_quoted = opens or not (is_quoted or before.strip())
            tokens.append("``" if is_quoted else "''")
        elif token == "'" and opens:
            tokens.append("`")
        else:
            tokens.append("..." if token.startswith(". ") else token)
    return [escaped(token) for token in tokens]


def _en_dash(match: re.Match[str]) -> str:
    """An en dash between two words is a hyphen, and one with a space beside it is a dash."""
    sides = match.string[max(match.start() - 1, 0) : match.end() + 1]
    return "-" if len(sides) == 3 and sides[::2].isalnum() else " -- "


def _without_clitics(word: str) -> list[str]:
    if length := _FUSED.get(word.lower()):
        return [word[:length], word[length:]]
    clitics: list[str] = []
    while len(clitics) < 3 and (match := _CLITIC.fullmatch(word)):
        word = match[1]
        clitics.insert(0, match[2])
    return [word, *clitics]


def escaped(token: str) -> str:
    """A token with Penn's names for brackets, and with nothing that an export cannot hold."""
    return str(exportable(token.translate(_BRACKETS)))


def quotation_marks(tokens: Sequence[str]) -> set[int]:
    """The places of the tokens that a derivation leaves out (manual 3.12).

    A lone apostrophe is a possessive if it follows an s and closes no open quotation.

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
        is_possessive = place > 0 and tokens[place - 1].rstrip(".").lower().endswith(tuple("sxz"))
        if is_possessive and is_open:
            # Inside a quotation it is one only before a word, and if a later mark can close that.
            is_closed_later = later is not None and tokens[later] not in _ALWAYS_QUOTES
            is_possessive = is_closed_later and tokens[place + 1][:1].isalnum()
        if not is_possessive:
            found.add(place)
            is_open = not is_open
    return found | {place for place, token in enumerate(tokens) if token in _ALWAYS_QUOTES}
