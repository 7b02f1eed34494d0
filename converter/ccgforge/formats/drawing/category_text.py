"""A category as it is written: its short form, its matching brackets, and where its slots are."""

import re
from functools import lru_cache

_VERB_PHRASE = re.compile(r"\(S(\[\w+\])?\\NP\)|^S(\[\w+\])?\\NP(?=(?:\[conj\])?$)")
_CONJ = "[conj]"


@lru_cache(maxsize=4096)
def with_vp(category: str) -> str:
    r"""The category with VP for each S\NP, which keeps the feature of its S.

    >>> print(with_vp(r"((S\NP)\(S\NP))/(S[ng]\NP)"), with_vp(r"S[dcl]\NP[expl]"))
    (VP\VP)/VP[ng] S[dcl]\NP[expl]
    """
    return _VERB_PHRASE.sub(lambda match: "VP" + (match[1] or match[2] or ""), category)


def bracket_levels(category: str) -> dict[int, int]:
    r"""The level of each bracket, by its place. A pair with no other inside has level 0.

    Counting from the inside gives a part the same levels wherever it stands.

    >>> bracket_levels(r"((S\NP)/PP)/NP")
    {1: 0, 6: 0, 0: 1, 10: 1}
    """
    levels: dict[int, int] = {}
    opened: list[int] = []
    for place, character in enumerate(category):
        if character in "({":
            opened.append(place)
        elif character in ")}" and opened:
            start = opened.pop()
            inside = (level for other, level in levels.items() if other > start)
            levels[start] = levels[place] = max(inside, default=-1) + 1
    return levels


def slot_places(category: str) -> list[tuple[int, int]]:
    r"""Where each slot starts and ends, from slot 1 on. A VP that is the result has the subject's.

    >>> for text in (r"((S[dcl]\NP)/(S[to]\NP))/NP", "VP[dcl]/PP"):
    ...     print(*(text[start:end] for start, end in slot_places(text)))
    NP (S[to]\NP) NP
    VP[dcl] PP
    """
    start, end, places = 0, len(category.removesuffix(_CONJ)), []
    while (slash := _main_slash(category, start, end)) is not None:
        places.append((slash + 1, end))
        start, end = (start + 1, slash - 1) if category[start] == "(" else (start, slash)
    if category.startswith("VP", start):
        places.append((start, end))
    return places[::-1]


def _main_slash(category: str, start: int, end: int) -> int | None:
    depth = 0
    for place in range(start, end):
        depth += {"(": 1, ")": -1}.get(category[place], 0)
        if not depth and category[place] in "/\\":
            return place
    return None
