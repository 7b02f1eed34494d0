"""Making Penn trees from the templates and word lists in the resource folder `newswire`.

The head of phrases.txt describes the notation.
"""

from __future__ import annotations

import random
import re
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import count

from ccgforge.syntax.penn.lemmas import inflected
from ccgforge.syntax.penn.reader import parse_tree
from ccgforge.syntax.penn.tree import Tree
from ccgforge_resources import NEWSWIRE

_SLOT = re.compile(r"<(?:([A-Z@]+):)?([a-z-]+)(\?[0-9]?)?>")
_CHOICE = re.compile(r"[^\s()]*\|[^\s()]*")
_INDEX = re.compile(r"(?<=[A-Z*])-([1-4])(?=[ )])")
_BINDER = re.compile(r"NP-1 ")
_WEIGHT = re.compile(r"(?:([0-9.]+) )?(.*)")
# Indices are taken from here up, well clear of those in real trees.
_FIRST_INDEX = 100
# In a template or a real phrase, this stands for the index of the NP-1 of the template around it.
OUTER_INDEX = "^"


@cache
def sections(file_name: str) -> dict[str, list[str]]:
    """The lines under each `[name]` of a file. An indented line continues the one before it."""
    found: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in (NEWSWIRE / file_name).read_text("utf-8").splitlines():
        if line.startswith("["):
            lines = found[line.strip("[]")] = []
        elif line.startswith(" "):
            lines[-1] += " " + line.strip()
        elif line and line.split()[0] != "#":
            lines.append(line)
    return found


@cache
def word_list(name: str) -> list[str]:
    return " ".join(sections("words.txt")[name]).split()


@cache
def _templates(name: str) -> tuple[list[str], list[float]]:
    matches = [match for line in sections("phrases.txt")[name] if (match := _WEIGHT.match(line))]
    return [match[2] for match in matches], [float(match[1] or 1) for match in matches]


class PhraseMaker:
    """A random filler of templates. `real` has more phrases, by `name` or `TAG:name`."""

    def __init__(self, chance: random.Random, real: Mapping[str, Sequence[str]]) -> None:
        self._chance, self._real = chance, real
        self._indices = count(_FIRST_INDEX, 4)

    def tree(self, template: str) -> Tree:
        """A tree from a template such as `(NP <company>)`."""
        self._indices = count(_FIRST_INDEX, 4)
        return parse_tree(self._filled(template, "", 0))

    def _word(self, tag: str, name: str) -> str:
        """A word of a list, in the form that the tag asks for."""
        entry = self._chance.choice(word_list(name))
        word = re.sub("#", lambda _: self._chance.choice("123456789"), entry)
        return inflected(word, tag)

    def _filled(self, template: str, form: str, outer_index: int) -> str:
        """`form` is the tag that `@` stands for, and `outer_index` the index that `^` does."""
        first = next(self._indices)
        inner_index = first + 1 if _BINDER.search(template) else outer_index
        template = _CHOICE.sub(lambda match: self._chance.choice(match[0].split("|")), template)
        template = _INDEX.sub(lambda match: f"-{first + int(match[1])}", template)
        template = _bound(template, outer_index)
        return _SLOT.sub(lambda match: self._slot(match, form, inner_index), template)

    def _slot(self, slot: re.Match[str], form: str, index: int) -> str:
        tag, name, optional = form if slot[1] == "@" else slot[1] or "", slot[2], slot[3]
        if optional and self._chance.randrange(10) >= int(optional[1:] or 5):
            return ""
        if phrases := self._real.get(name) or self._real.get(f"{tag}:{name}"):
            return _bound(self._chance.choice(phrases), index)
        if name in sections("phrases.txt"):
            templates, weights = _templates(name)
            return self._filled(self._chance.choices(templates, weights)[0], tag, index)
        if name not in sections("words.txt"):
            return f"({tag} {inflected(name, tag)})"
        return f"({tag} {self._word(tag, name)})"


def _bound(text: str, index: int) -> str:
    return text.replace(f"*-{OUTER_INDEX})", f"*-{index})")
