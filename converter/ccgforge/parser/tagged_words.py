"""Words with their part-of-speech tags, in the layouts that taggers write.

>>> layout = layout_of("Otters|NNS dive|VBP", "a.txt")
>>> word_and_tag("dive|VBP", layout)
('dive', 'VBP')
"""

import re

from ccgforge.core.errors import CcgforgeError
from ccgforge.syntax.penn.tagsets import is_penn_tag

Layout = re.Pattern[str]
_TAG, _OTHER = r"\|(?P<tag>[^|]+)", r"\|[^|]+"
# The first of those that fit equally well is meant. Only a word or its lemma can hold a bar.
_LAYOUTS = [
    re.compile(f"(?P<word>.+?){rest}")
    for rest in (
        rf"\|.+{_TAG}{_OTHER}{_OTHER}",  # word|lemma|TAG|entity|chunk
        rf"\|.+{_TAG}{_OTHER}",  # word|lemma|TAG|entity
        rf"{_TAG}{_OTHER}{_OTHER}",  # word|TAG|chunk|entity
        rf"{_TAG}{_OTHER}",  # word|TAG|entity, word|TAG|category
        rf"\|.+{_TAG}",  # word|lemma|TAG
        _TAG,
        r"/(?P<tag>[^/]+)",
        r"_(?P<tag>[^_]+)",
    )
]
_SAMPLE_WORDS = 2000
# The time that a layout takes grows with the square of the number of bars.
_MOST_BARS = 12
_BRACKET_TAGS = {"(": "LRB", ")": "RRB", "-LRB-": "LRB", "-RRB-": "RRB"}


def layout_of(text: str, label: str) -> Layout | None:
    """How most of a text's words are tagged, if they are. Another tagset is an error."""
    tokens = text.split(maxsplit=_SAMPLE_WORDS)[:_SAMPLE_WORDS]
    counts = {
        layout: sum(is_penn_tag(word_and_tag(token, layout)[1]) for token in tokens)
        for layout in _LAYOUTS
    }
    best = max(counts, key=counts.__getitem__)
    has_word_class = any(word_and_tag(token, best)[1].isalpha() for token in tokens)
    if has_word_class and counts[best] * 2 > len(tokens):
        return best
    if len(tokens) > 1 and all("|" in token[1:-1] for token in tokens):
        raise CcgforgeError(
            f'{label}: the words have tags, as in "{tokens[0][:40]}", '
            "but not the Penn Treebank's. Give them Penn tags, or none"
        )
    return None


def word_and_tag(token: str, layout: Layout | None) -> tuple[str, str]:
    """A token's word, and its tag as a derivation spells it. A bare word has no tag."""
    if layout and token.count("|") <= _MOST_BARS and (match := layout.fullmatch(token)):
        return match["word"], _BRACKET_TAGS.get(match["tag"], match["tag"])
    return token, ""
