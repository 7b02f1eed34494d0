"""The conflict markers that git leaves in a file which it could not merge."""

import re
from typing import NamedTuple

_START, _END = "<" * 7, ">" * 7
_MARKER = re.compile(r"(<{7}|\|{7}|={7}|>{7})(?: .*)?")


class MergeConflict(NamedTuple):
    """The lines of the first and the last marker, counted from 1."""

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
    if _START not in text:
        return text, []
    lines = text.split("\n")
    conflicts = []
    markers: list[int] = []
    # A conflict whose last marker was deleted ends with the file.
    lines.append(_END)
    for number, line in enumerate(lines):
        marker = _MARKER.fullmatch(line.rstrip())
        if marker and marker[1] == _START:
            markers = [number]
        elif marker and markers:
            markers.append(number)
            if marker[1] == _END and len(markers) > 2:
                _keep_one_side(lines, markers)
                conflicts.append(
                    MergeConflict(lines_before + markers[0] + 1, lines_before + number + 1)
                )
                markers = []
    return "\n".join(lines[:-1]), conflicts


def conflict_over(conflicts: list[MergeConflict], first: int, last: int) -> MergeConflict | None:
    """The conflict that shares a line with the lines from `first` to `last`."""
    return next((each for each in conflicts if each.first <= last and first <= each.last), None)


def _keep_one_side(lines: list[str], markers: list[int]) -> None:
    """Keep the first side, or the last if the first deleted everything."""
    kept = range(markers[0] + 1, markers[1])
    if not any(lines[number].strip() for number in kept):
        kept = range(markers[-2] + 1, markers[-1])
    for number in range(markers[0], markers[-1] + 1):
        if number not in kept:
            lines[number] = ""
