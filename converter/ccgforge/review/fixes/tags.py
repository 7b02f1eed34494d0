"""Whether a word can have a tag at all. No fix offers one that it cannot have."""

from ccgforge.convert.trees.annotation_errors import conventions
from ccgforge.core.settings import Settings
from ccgforge.syntax.penn.lemmas import lemma, verb_forms, verb_lemmas

# The endings of regular forms. A past tense or participle may also be irregular.
_ENDINGS = {"VBZ": "s", "VBG": "ing", "NNS": "s", "JJS": "st", "RBS": "st", "JJR": "r", "RBR": "r"}
_PAST = ("VBD", "VBN")
_BASE = ("VB", "VBP")


def is_possible_tag(word: str, tag: str, settings: Settings) -> bool:
    """Judged by the closed classes, the word's spelling and the dictionary of verbs."""
    usual, lower = conventions(settings), word.lower()
    if lower in usual.closed:
        return tag in usual.closed[lower]
    if not any(character.isalnum() for character in word):
        return tag in ("SYM", ":", "HYPH", "NFP")
    if tag in usual.complete or not tag[0].isalpha():
        return False
    if not any(character.isalpha() for character in word):
        return tag in ("CD", "NN", "LS")
    if tag in _BASE:
        return bool(verb_forms(lower))
    if tag in _PAST:
        is_form = any(lower in verb_forms(verb) for verb in verb_lemmas(lower))
        return lower.endswith("ed") or (is_form and not lower.endswith(("s", "ing")))
    return lower.endswith(_ENDINGS.get(tag, "")) or (tag == "NNS" and lemma(word, tag) != lower)
