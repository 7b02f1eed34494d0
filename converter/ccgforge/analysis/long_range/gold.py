"""A list of gold long-range dependencies: a tab-separated file with a header."""

from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from ccgforge.model.errors import CcgforgeError
from ccgforge.penn.decoding import read_text

COLUMNS = (
    "sentence",
    "construction",
    "relation",
    "head",
    "dependent",
    "head_index",
    "dependent_index",
)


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


class Gold(NamedTuple):
    """Positions count the source's words from 0, quotation marks included."""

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
    with path.open("rb") as stream:
        return path.suffix.lower() == ".tsv" or b"\tconstruction" in stream.readline(500)


def read_gold(path: Path, problems: list[str]) -> list[Gold]:
    """The columns may come in any order. A malformed row is added to `problems`."""
    header, *lines = read_text(path).text.split("\n")
    names = [name.strip() for name in header.split("\t")]
    if missing := [name for name in COLUMNS if name not in names]:
        raise CcgforgeError(
            f"{path}:1: the header lacks {', '.join(missing)}. "
            f"A list of long-range dependencies has the tab-separated columns {', '.join(COLUMNS)}"
        )
    found = []
    for number, line in enumerate(lines, 2):
        row = dict(zip(names, (cell.strip() for cell in line.split("\t")), strict=False))
        id, construction, relation, head, dependent, *at = (row.get(name, "") for name in COLUMNS)
        place = f"{path.name}:{number}"
        if not line.strip():
            continue
        if not all(each.isascii() and each.isdigit() and len(each) < 9 for each in at):
            problems.append(f"{place}: expected {len(COLUMNS)} columns with two positions; skipped")
            continue
        if relation not in KINDS:
            problems.append(f"{place}: {relation!r} has no mapping, and counts as missed")
        first, second = map(int, at)
        found.append(Gold(id, construction, relation, head, dependent, first, second, place))
    if not found:
        raise CcgforgeError(problems[0] if problems else f"{path} lists no dependencies")
    return found
