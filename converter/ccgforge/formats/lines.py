"""The formats that give a sentence one line: raw text, supertags and bracketed trees."""

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.formats.steps import with_ends
from ccgforge.syntax.ccg.derivation import Derivation

_IN_CATEGORY = str.maketrans("()", "{}")
_IN_WORD = str.maketrans({"(": "-LRB-", ")": "-RRB-"})


def _raw(result: Result, derivation: Derivation, settings: Settings) -> str:
    return derivation.text() + "\n"


def _supertagged(result: Result, derivation: Derivation, settings: Settings) -> str:
    # Only the word may hold a bar, so a token splits from the right. Penn has tags like JJ|VBN.
    tokens = (
        f"{leaf.word}|{leaf.tag.replace('|', '/')}|{leaf.category}" for leaf in derivation.leaves()
    )
    return " ".join(tokens) + "\n"


def _bracketed(result: Result, derivation: Derivation, settings: Settings) -> str:
    parts = []
    for node in with_ends(derivation):
        if node is not None:
            parts.append(f" ({node.category.text.translate(_IN_CATEGORY)}")
        if node is None or not node.children:
            parts.append(f" {node.word.translate(_IN_WORD)})" if node else ")")
    return "".join(parts)[1:] + "\n"


RAW = Format("raw", "the words, a sentence to a line", "RAW", ".raw", _raw)
STAGGED = Format(
    "stagged", "word|tag|category, for supertaggers", "STAGGED", ".stagged", _supertagged
)
TGREP2 = Format(
    "tgrep2", "bracketed trees, for TGrep2, Tregex and NLTK", "TGREP2", ".trees", _bracketed
)
