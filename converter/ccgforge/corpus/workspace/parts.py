"""The train, dev and test parts of a corpus, which are named by patterns over its files."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.names import composed
from ccgforge.syntax.penn.recognition import TREEBANK_SUFFIXES

REST = "rest"
_RANGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")

FilePlace = tuple[str, str]
"""A source file's name, which its sentences' ids start with, and its section."""


class Parts(NamedTuple):
    """The train, dev and test parts of a release.

    Each is file patterns with commas between them, or REST, or empty if it is not wanted.
    """

    train: str = ""
    dev: str = ""
    test: str = ""

    @staticmethod
    def read(table: dict[str, Any], place: object) -> Parts:
        """The `[release]` table of a ccgforge.toml. A part is a text or a list of texts."""
        patterns = {}
        for name, value in table.items():
            items = value if isinstance(value, list) else [value]
            if name not in Parts._fields or not all(isinstance(item, str) for item in items):
                raise CcgforgeError(
                    f'{place}: `release.{name}` is not understood. Write train = "02-21", '
                    "and the same for dev and test"
                )
            patterns[name] = ",".join(items).strip()
        return Parts(**patterns)

    @property
    def named(self) -> dict[str, str]:
        return {name: patterns for name, patterns in self._asdict().items() if patterns}

    def assign(self, files: Iterable[FilePlace]) -> tuple[dict[str, str], list[str]]:
        """The part of each file that has one, and a message for each pattern that names no file."""
        if self.count(REST) > 1:
            raise CcgforgeError(f"only one part of the release can be {REST!r}")
        places = sorted(files)
        part_of: dict[str, str] = {}
        problems = []
        for part, patterns in self.named.items():
            listed = map(str.strip, patterns.split(",")) if patterns != REST else ()
            for pattern in filter(None, listed):
                names = files_named(pattern, places)
                if not names:
                    problems.append(f"the {part} part: {names_nothing(pattern, places)}")
                for name in sorted(names):
                    if part_of.setdefault(name, part) != part:
                        raise CcgforgeError(
                            f"{name} is in both the {part_of[name]} part and the {part} part of "
                            f"the release. Narrow {pattern!r}, or make one part {REST!r}"
                        )
        for part in (part for part, patterns in self.named.items() if patterns == REST):
            part_of = {name: part_of.get(name, part) for name, _ in places}
        return part_of, problems


def files_named(pattern: str, files: Iterable[FilePlace]) -> set[str]:
    """The files in a section (00), a range of sections (02-21) or a folder, or with a name.

    A name may have its folder before it and a treebank's suffix after it.
    """
    pattern = composed(pattern).strip().removeprefix("./").removesuffix("/")
    stem, dot, suffix = pattern.rpartition(".")
    forms = (pattern, stem) if dot + suffix in (*TREEBANK_SUFFIXES, ".auto") else (pattern,)
    return {name for name, section in files if any(_matches(f, name, section) for f in forms)}


def names_nothing(pattern: str, files: Iterable[FilePlace]) -> str:
    return (
        f"{pattern!r} names no sentences. Write sections (00 or 02-21), folders, "
        f"or file names with wildcards ({min(files, default=('a', ''))[0][:-1]}*)"
    )


def _matches(pattern: str, name: str, section: str) -> bool:
    if (bounds := _RANGE.fullmatch(pattern)) and re.fullmatch("[0-9]{1,9}", section):
        return int(bounds[1]) <= int(section) <= int(bounds[2])
    path = f"{section}/{name.rpartition('/')[2]}" if "/" in pattern else name
    return any(fnmatchcase(text, pattern) for text in (name, section, path) if text)
