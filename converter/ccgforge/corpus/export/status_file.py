"""status.jsonl. It is written last, because only the whole corpus can say what is unusual in it."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, field

from ccgforge.convert.plausibility.counts import CorpusCounts
from ccgforge.convert.plausibility.unusual import is_unusual, is_witness, rare_traits
from ccgforge.convert.sentence import Result
from ccgforge.core.flags import Flag
from ccgforge.core.settings import Settings

STATUS_FILE = "status.jsonl"
# The field of a parsed sentence that holds the score of its parse.
SCORE = "score"


@dataclass(slots=True)
class StatusLines:
    """One chunk's lines of status.jsonl. `rare` has the place, id and rare traits of a few."""

    lines: list[str] = field(default_factory=list)
    rare: list[tuple[int, str, tuple[str, ...], bool]] = field(default_factory=list)

    def add(self, line: dict[str, object], result: Result, settings: Settings) -> None:
        if traits := rare_traits(result.derivation, settings):
            self.rare.append((len(self.lines), str(result.sentence.id), traits, is_witness(result)))
        self.lines.append(_text(line))

    def replace(self, place: int, line: dict[str, object]) -> None:
        self.lines[place] = _text(line)


def flag_unusual(chunks: list[StatusLines], settings: Settings) -> int:
    """Add the flag to the lines of the unusual sentences, and return how many there are."""
    counts, flagged = CorpusCounts(), 0
    for chunk in chunks:
        for _, id, traits, witness in chunk.rare:
            counts.record(id, traits if witness else ())
    for chunk in chunks:
        for place, id, traits, _ in chunk.rare:
            if is_unusual(traits, settings, counts, id):
                line = json.loads(chunk.lines[place])
                line["flags"] = [*line.get("flags", ()), Flag.UNUSUAL]
                chunk.replace(place, line)
                flagged += 1
    return flagged


def status_bytes(chunks: list[StatusLines]) -> Iterator[bytes]:
    return ("".join(chunk.lines).encode(errors="replace") for chunk in chunks)


def _text(line: dict[str, object]) -> str:
    return json.dumps(line, ensure_ascii=False) + "\n"
