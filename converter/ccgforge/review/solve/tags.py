"""The tags that a word can have at all, and the one that goes with a category."""

from ccgforge.convert.trees.annotation_errors import conventions
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import CONJ, PUNCTUATION, Category, parse_category
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.penn.lemmas import lemma, verb_forms, verb_lemmas

# The endings of regular forms. A past tense or participle may also be irregular.
_ENDINGS = {"VBZ": "s", "VBG": "ing", "NNS": "s", "JJS": "st", "RBS": "st", "JJR": "r", "RBR": "r"}
_PAST = ("VBD", "VBN")
_BASE = ("VB", "VBP")
# The tags that head a phrase with each feature, likeliest first.
_BY_FEATURE = {
    "dcl": "VBZ VBD VBP MD",
    "q": "VBZ VBD VBP MD",
    "inv": "VBZ VBD VBP MD",
    "b": "VB",
    "ng": "VBG",
    "pt": "VBN",
    "pss": "VBN",
    "to": "TO",
    "em": "IN",
}
_NOUNS = "NNS NN NNP NNPS CD PRP DT JJ JJR JJS SYM FW ADD $ # WP WDT EX RB"
_VERB_TAGS = ("VB", "MD")
_VERB_MODIFIER = parse_category(r"(S\NP)\(S\NP)")


def tag_for(word: str, tag: str, category: Category, settings: Settings) -> str:
    """The tag that a word needs for a category. That is its present `tag` wherever that will do."""
    fitting = _tags_of(category, tag).split()
    if not fitting or tag in fitting:
        return tag
    if lemma(word, "VBD").lower() == word.lower():
        fitting.sort(key=lambda other: other == "VBD")
    return next((other for other in fitting if is_possible_tag(word, other, settings)), tag)


def _tags_of(category: Category, tag: str) -> str:
    if category in PUNCTUATION or tag in (",", ":", "."):
        return ""
    if category is CONJ:
        return "CC"
    core = category
    while core.slash and not is_adjunct(core):
        core = core.result
    if not core.slash and core.base == "S":
        is_adjective = core.feature == "adj" and tag.startswith(("NN", *_VERB_TAGS))
        return "JJ" if is_adjective else _BY_FEATURE.get(core.feature, "")
    if category.base in ("N", "NP"):
        return _NOUNS
    if category.base == "PR":
        return "RP"
    if tag == "IN" and category is _VERB_MODIFIER:
        return "RP RB"
    if core is not category and (core.slash or core.base == "PP") and tag == "RP":
        return "IN"
    if category.is_modifier and category.target.base == "N" and tag in ("VB", "VBP", "VBZ", "VBD"):
        return "VBN NNS NN"
    return ""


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
