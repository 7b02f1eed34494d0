"""A list of gold long-range dependencies: a tab-separated file with a header."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.syntax.penn.decoding import read_head, read_text

COLUMNS = (
    "sentence",
    "construction",
    "relation",
    "head",
    "dependent",
    "head_index",
    "dependent_index",
)
_HEADER_SIGN = re.compile(r'(?:^|[\t;,])[" ]*construction[" ]*(?:[\t;,]|$)', re.IGNORECASE)


class LongRangeKind(Enum):
    """What a dependent is to its head, as far as the two grammars tell relations apart."""

    SUBJECT = auto()
    OBJECT = auto()
    CLAUSE = auto()
    MODIFIER = auto()
    AUXILIARY = auto()


KINDS = {
    **dict.fromkeys(("nsubj", "nsubjpass"), LongRangeKind.SUBJECT),
    **dict.fromkeys(("dobj", "pobj", "obj2"), LongRangeKind.OBJECT),
    **dict.fromkeys(("xcomp", "ccomp"), LongRangeKind.CLAUSE),
    **dict.fromkeys(("advmod", "prep", "nn", "amod"), LongRangeKind.MODIFIER),
    **dict.fromkeys(("aux", "auxpass"), LongRangeKind.AUXILIARY),
}
# A kind, a head and a dependent, by their positions.
Link = tuple[LongRangeKind, int, int]


class GoldDependency(NamedTuple):
    """A row of the gold list. Positions count the source's words from 0, quotation marks too."""

    sentence: str
    construction: str
    relation: str
    head: str
    dependent: str
    head_index: int
    dependent_index: int
    place: str

    def __str__(self) -> str:
        return f"{self.relation}({self.head}, {self.dependent})"


def is_gold_list(path: Path) -> bool:
    """Whether a file is meant as such a list, by its name or by its header."""
    if not path.is_file():
        return False
    if path.suffix.lower() == ".tsv":
        return True
    head = read_head(path, 1000).lstrip().partition("\n")[0]
    return bool(_HEADER_SIGN.search(head))


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """The cells of each line that has any, as a spreadsheet may have saved them."""
    lines = text.split("\n")
    header = next(filter(_HEADER_SIGN.search, lines), "")
    delimiter = max("\t;,", key=header.count)
    for number, line in enumerate(lines, 1):
        cells = line.split(delimiter)
        # A word may be a bare quotation mark, which opens no quoted cell.
        if '"' in line:
            with suppress(csv.Error):
                quoted = next(csv.reader([line], delimiter=delimiter, strict=True))
                cells = quoted if len(quoted) > header.count(delimiter) else cells
        if any(cells := [cell.strip() for cell in cells]):
            yield number, cells


def read_gold(path: Path, problems: list[str]) -> list[GoldDependency]:
    """The columns may come in any order and case. A malformed row is added to `problems`."""
    rows = _rows(read_text(path).text)
    _, header = next(rows, (1, list[str]()))
    names = [re.sub("[ -]", "_", name.lower()) for name in header]
    if missing := [name for name in COLUMNS if name not in names]:
        raise CcgforgeError(
            f"{path}:1: the header lacks {', '.join(missing)}. "
            f"A list of long-range dependencies has the tab-separated columns {', '.join(COLUMNS)}"
        )
    found = []
    for number, cells in rows:
        row = dict(zip(names, cells, strict=False))
        id, construction, relation, head, dependent, *at = (row.get(name, "") for name in COLUMNS)
        place = f"{path.name}:{number}"
        if not all(each.isascii() and each.isdigit() and len(each) < 9 for each in at):
            problems.append(f"{place}: expected {len(COLUMNS)} columns with two positions; skipped")
            continue
        if relation not in KINDS:
            problems.append(f"{place}: {relation!r} has no mapping, and counts as missed")
        first, second = map(int, at)
        found.append(
            GoldDependency(id, construction, relation, head, dependent, first, second, place)
        )
    if not found:
        raise CcgforgeError(problems[0] if problems else f"{path} lists no dependencies")
    return found
