"""Telling that two forms are of one English verb, by their endings and a list of irregular ones.

>>> stem("relies") == stem("relying"), stem("rode") == stem("riding"), stem("sing")
(True, True, 'sing')
>>> "stop" in lemmas("Stopped"), "bake" in lemmas("baking"), citation_form("carried")
(True, True, 'carry')
"""

import re
from functools import cache, lru_cache

from ccgforge_resources import ROOT

_ENDING = re.compile(r"(.*[aeiouy].*?)(?:ing|(?<!e)ed|(?<![su])s)")
_DOUBLED = re.compile(r"([^aeiou])\1$")
_NEEDS_E = re.compile(
    r"(?:[cuvz]|[^n]g|[^s]s|[^aeiou]l|[^aeo](?:at|ar|i[dnr]|u[dr])|^[^aeiou]*[aeiou][^aeiouwxy])$"
)


@cache
def _irregular() -> dict[str, str]:
    rows = map(str.split, (ROOT / "irregular_verbs.txt").read_text("utf-8").splitlines())
    return {form: row[0] for row in rows for form in row}


@lru_cache(maxsize=50_000)
def citation_form(word: str) -> str:
    """The likeliest base form. Spelling alone cannot always tell whether it ends in -e."""
    word = word.lower()
    if word in _irregular():
        return _irregular()[word]
    if word.endswith("greed"):
        return word[:-1]
    if not (found := _ENDING.fullmatch(word)):
        return word
    base = found[1]
    if word.endswith("s"):
        return re.sub("(?<=..)ie$", "y", re.sub("(?<=ss|sh|ch|.x)e$", "", base))
    if _DOUBLED.search(base):
        return base if base[-1] in "lsfz" or len(base) < 4 else base[:-1]
    if base.endswith("i"):
        return base[:-1] + "y" if len(base) > 2 else base + "e"
    return base + "e" if _NEEDS_E.search(base) else base


@lru_cache(maxsize=50_000)
def stem(word: str) -> str:
    """What all forms of a verb share."""
    base = citation_form(word)
    return base if base in _irregular() else _DOUBLED.sub(r"\1", base.removesuffix("e")) or base


def lemmas(word: str) -> set[str]:
    """Every base form that the word could have."""
    short = stem(word)
    if short in _irregular():
        return {short}
    return {citation_form(word), short, short + "e", short + short[-1:]}


def signs_of(lemma: str) -> set[str]:
    """Every form of the verb contains one of these."""
    start = lemma[:-1] if lemma.endswith(("e", "y")) or _DOUBLED.search(lemma) else lemma
    return {start, *(form for form, base in _irregular().items() if base == lemma)}
