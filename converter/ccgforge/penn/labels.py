"""The parts of a Penn label: category, function tags, index and gapping index."""

import re
from functools import lru_cache
from typing import NamedTuple

NULL = "-NONE-"
_PART = re.compile(r"([-=])([^-=]+)")
_BARE = re.compile(r"-[A-Z]+-|[-=]*[^-=]*")


class Label(NamedTuple):
    """`coindex` and `gap` are 0 where the label has none."""

    bare: str
    tags: tuple[str, ...] = ()
    coindex: int = 0
    gap: int = 0


@lru_cache(maxsize=8192)
def split_label(text: str) -> Label:
    """Take a label apart.

    >>> split_label("NP-SBJ=2-1")
    Label(bare='NP', tags=('SBJ',), coindex=1, gap=2)
    >>> split_label("-LRB-").bare
    '-LRB-'
    """
    match = _BARE.match(text)
    bare = match[0] if match else text
    tags: list[str] = []
    numbers = {"-": 0, "=": 0}
    for sign, part in _PART.findall(text, len(bare)):
        if part.isascii() and part.isdigit() and len(part) < 10:
            numbers[sign] = int(part)
        else:
            tags.append(part)
    return Label(bare, tuple(tags), numbers["-"], numbers["="])
