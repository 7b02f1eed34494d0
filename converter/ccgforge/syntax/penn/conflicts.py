"""The conflict markers that git leaves in a file which it could not merge."""

import re
from typing import NamedTuple

_START, _END = "<" * 7, ">" * 7
_MARKER = re.compile(r"(<{7,}+|\|{7,}+|={7,}+|>{7,}+)(?: .*)?")


class MergeConflict(NamedTuple):
    """A conflict that git left in a file: the lines of its first and last marker, from 1."""

    first: int
    last: int

    @property
    def cause(self) -> str:
        return (
            f"lines {self.first} to {self.last} hold git's conflict markers. "
            "Keep one version and delete the markers"
        )


def with_one_version(text: str, lines_before: int = 0) -> tuple[str, list[MergeConflict]]:
    """The text with one side of each conflict left in, to number what follows. Lines stay put."""
    if _START not in text and _END not in text:
        return text, []
    lines = text.split("\n")
    conflicts = []
    markers: list[int] = []
    size = 0  # Longer markers within a conflict are those of an earlier merge.
    divider = None
    for number, line in enumerate([*lines, None]):
        # A conflict whose last marker was deleted ends with the file.
        found = _MARKER.fullmatch(">" * size if line is None else line.rstrip())
        if not found or (markers and len(found[1]) > size):
            continue
        sign, first = found[1][0], None
        if sign == "<":
            markers, size = [number], len(found[1])
        elif markers:
            markers.append(number)
            if sign == ">" and len(markers) > 2:
                _keep_one_side(lines, markers)
                first, markers = markers[0], []
        elif sign == "=":
            divider = number
        elif sign == ">" and divider is not None and line and line.strip("> "):
            # With the first marker deleted, only the second version can be told.
            first = divider
            lines[first] = lines[number] = ""
        if first is not None:
            conflicts.append(MergeConflict(lines_before + first + 1, lines_before + number + 1))
            divider = None
    return "\n".join(lines), conflicts


def conflict_over(conflicts: list[MergeConflict], first: int, last: int) -> MergeConflict | None:
    """The conflict that shares a line with the lines from `first` to `last`."""
    return next((each for each in conflicts if each.first <= last and first <= each.last), None)


def _keep_one_side(lines: list[str], markers: list[int]) -> None:
    """Keep the first side, or the last if the first deleted everything."""
    kept = range(markers[0] + 1, markers[1])
    if not any(lines[number].strip() for number in kept):
        kept = range(markers[-2] + 1, markers[-1])
    for number in range(markers[0], min(markers[-1] + 1, len(lines))):
        if number not in kept:
            lines[number] = ""
