"""Where the sentences of a plain text begin and end.

The layout comes first: a blank line, a heading or a list item ends a sentence, and the line breaks
of hard-wrapped text do not. nupunkt then finds the sentences within each block. It judges a mark by
the words on either side, so what needs a wider view is decided here.

>>> [each.text for each in split_sentences("Rain\\n\\nDr. Lee came in\\nlate. She was wet.")]
['Rain', 'Dr. Lee came in late.', 'She was wet.']
"""

from collections.abc import Iterator
from itertools import pairwise

import regex

from ccgforge.parser.text_layout import LIST_NUMBER, Passage, blocks_of
from ccgforge.parser.tokenizer import NOTE_MARK

_CLOSERS = r"""["'”’)]*"""
_OPENING_WORD = (
    r"(?:The|This|That|These|Those|There|Then|It|Its|He|His|She|Her|They|Their|We|Our|You|But|And"
    r"|If|In|On|At|As|For|When|While|What|Why|How|However|After|Although)\b[^.]"
)
_REPORTING_VERB = (
    r"(?:(?:ask|answer|add|shout|call|whisper|mutter|murmur|yell|scream|shriek|exclaim|demand"
    r"|wonder|insist|repeat|gasp|groan|growl|roar|bark|hiss|laugh|sigh|warn|order|plead|protest"
    r"|respond|retort|bellow|wail|interrupt|suggest|offer|cheer|moan|pant|howl|croak"
    r"|squeal|stammer|grunt|snort|snarl|holler|command|remark|object|prompt|press)(?:s|es|ed)"
    r"|want(?:s|ed)\ to\ know"
    r"|(?:[ie]nquire|continue|declare|urge|tease|echoe|announce)[sd]|(?:repl|cr|quer)ie[sd]"
    r"|says|said|thinks|thought|writes|wrote|tells|told|snaps|snapped|begs|begged|sobs|sobbed)"
)
# Notes such as [3] or ² after a sentence's last mark. The splitter is shown spaces in their place.
_NOTE_MARKS = regex.compile(
    rf"(?<=[.?!]{_CLOSERS})(?:{NOTE_MARK}| \[\d[\d, –-]*\](?= \p{{Lu}}|$))+"
)
# Each pattern ends where a sentence begins that nupunkt may miss.
_BREAKS = regex.compile(
    rf"""
    # It takes many words for abbreviations: "art.", "I.", "works.", "York."
      (?<!\b(?:[vV]|vs|[Cc]f|e\.g|i\.e)\.)(?<=[^\W_]\.){_CLOSERS}\ +(?=["'“‘(]*{_OPENING_WORD})
    | (?<=\ (?!(?:approx|dept|assoc|resp|incl|govt|figs|vols)\.)(?:[a-z]{{4,}}|York)\.)
      {_CLOSERS}\ +(?=["'“‘(]*[A-Z])
    # An item of a list that is run in: "a. Fold it. b. Pack it."
    | (?<=\p{{Ll}}{{2}}[.?!])\ (?=[a-h][.)]\ \p{{Lu}})
    # The space was left out: "turned.Nobody", but not "java.lang.String".
    | (?<=(?:^|[\ ?!])(?:\p{{L}}*\p{{Ll}}{{2}}|\d{{2,}})[.?!])
      (?=\p{{Lu}}\p{{Ll}}*(?:[,'’?!]|\.?(?:\ |$)))
    """,
    regex.VERBOSE,
)
# Each pattern ends where no sentence begins.
_NO_BREAKS = regex.compile(
    rf"""
    # After a title, inside a date or a reference, and inside a token.
      \b(?:Mrs?|Ms|Messrs|Drs?|Prof|St|Mt|Lt|Col|Gen|Capt|Sgt|Sen|Rep|Gov|Rev)\.\ ?
      (?!{_OPENING_WORD})
    | \b(?:Jan|Feb|Mar|Apr|Aug|Sept?|Oct|Nov|Dec|Nos?|[Vv]ol|Figs?|pp?)\.\ (?=\d)
    | [A-Z]\.(?=\w) | [.?!](?=[,;:])
    # Between a quoted question or cry and the rest of its sentence, such as its speaker.
    | [?!]["'”’)]+\ (?=\p{{Ll}}) | [?!]{_CLOSERS}\ (?=[—–-])
    | [?!]["'”’]+\ (?=(?:[\w.'’-]+\ ){{1,4}}{_REPORTING_VERB}
        (?:\ (?:me|him|her|us|them|\p{{Lu}}\w+|the\ \w+))?
        (?:[.,;]|$|\ (?:\w+ly|again|back|out|aloud|at|to|in|with|from|as|and|when|while)\b))
    # After a name or a title: "Yahoo! fell".
    | \b\p{{Lu}}\w+[?!]\ (?!i\b)(?=\p{{Ll}})
    """,
    regex.VERBOSE,
)
_ENCLOSED = regex.compile(
    r"""(?<!\S)(?:["“][^"“”]{1,200}["”]|['‘][^'‘’]{1,200}['’](?!\w)|\([^()]{1,200}\))"""
)
_SMALL_WORD = regex.compile(rf"(?!i\b|[a-z][.)] |(?i:{_OPENING_WORD}))\p{{Ll}}+\b")


def split_sentences(text: str) -> list[Passage]:
    """The sentences of a text. Every word of the text is in one of them."""
    return [
        block.part(start, end - (block.text[end - 1] == " "))
        for block in blocks_of(text)
        for start, end in pairwise((*_starts(block.text), len(block.text)))
    ]


def _starts(block: str) -> Iterator[int]:
    from nupunkt import sent_spans

    text = _NOTE_MARKS.sub(lambda marks: " " * len(marks[0]), block)
    found = {_past_spaces(text, start) for start, _ in sent_spans(text)}
    found |= {match.end() for match in _BREAKS.finditer(text)}
    found -= {_past_spaces(text, match.end()) for match in _NO_BREAKS.finditer(text)}
    found -= {at for match in _ENCLOSED.finditer(text) if _is_a_phrase(match) for at in _in(match)}
    yield (start := 0)
    for following in sorted(found - {0, len(text)}):
        if not _goes_on(text[start:following], text[following : following + 40]):
            yield (start := following)


def _past_spaces(text: str, at: int) -> int:
    while text.startswith(" ", at):
        at += 1
    return at


def _in(enclosed: regex.Match[str]) -> range:
    return range(enclosed.start() + 1, enclosed.end())


def _is_a_phrase(enclosed: regex.Match[str]) -> bool:
    """Whether quotation marks or brackets hold a title, or stand in the middle of a clause."""
    text, (start, end) = enclosed.string, enclosed.span()
    follows_a_word = text[max(start - 2, 0) : start].strip().isalnum()
    is_title = not regex.search(r"\.|\b\p{Ll}{4}", enclosed[0])
    goes_on = bool(regex.match(r",? \p{Ll}", text[end : end + 3]))
    return (follows_a_word and (is_title or goes_on)) or (is_title and goes_on)


def _goes_on(sentence: str, following: str) -> bool:
    """Whether a period is that of a list item's number, or of an unknown abbreviation.

    Someone who began this sentence with a capital would begin the next with one too.
    """
    if LIST_NUMBER.fullmatch(sentence.rpartition(": ")[2]):
        return True
    has_capital = regex.match(r"\W*\p{Lu}", sentence)
    return bool(has_capital and sentence.endswith(". ") and _SMALL_WORD.match(following))
