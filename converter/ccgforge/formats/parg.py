"""PARG, CCGbank's format for predicate-argument structure (manual D.3)."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ccgforge.convert.sentence import Result
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation

_HEADER = re.compile(r'<s(?:\s+id="(.*)")?>\s*(-?[0-9]{1,9})?\s*')
_NUMBER = r"([0-9]{1,9})\s+"
_ROW = re.compile(rf"\s*{_NUMBER}{_NUMBER}(\S+)\s+{_NUMBER}(\S+)\s+(\S+)(?:\s+<X([BU])>)?\s*")


@dataclass(slots=True)
class PargEntry:
    """A sentence's dependencies, with the words and categories that they name, by position."""

    id: SentenceId
    line: int
    length: int
    dependencies: list[Dependency] = field(default_factory=list)
    words: dict[int, str] = field(default_factory=dict)
    categories: dict[int, str] = field(default_factory=dict)
    problem: str = ""

    def fits(self, leaves: Sequence[Derivation]) -> bool:
        """Whether these are the words and categories that the entry names."""
        words = {at: leaf.word for at, leaf in enumerate(leaves)}
        categories = {at: leaf.category.text for at, leaf in enumerate(leaves)}
        return self.words.items() <= words.items() and self.categories.items() <= categories.items()


def format_parg(id: str, derivation: Derivation, dependencies: Iterable[Dependency]) -> str:
    leaves = derivation.leaves()
    lines = [f'<s id="{id}"> {len(leaves) - 1}\n']
    for argument, functor, slot, kind in dependencies:
        leaf = leaves[functor]
        lines.append(
            f"{argument} \t {functor} \t {leaf.category.text} \t {slot} \t "
            f"{leaves[argument].word} {leaf.word}{f' <X{kind}>' if kind else ''}\n"
        )
    lines.append("<\\s>\n")
    return "".join(lines)


def read_parg(text: str, name: str = "parg") -> list[PargEntry]:
    """Read either edition. The older has no ids, and an empty pair for a missing sentence."""
    entries: list[PargEntry] = []
    missing = set()
    for number, line in enumerate(text.split("\n"), 1):
        if header := _HEADER.fullmatch(line.strip()):
            length = int(header[2] or 0) + 1
            if not header[1] and length == 1:
                missing.add(number)
            id = SentenceId(header[1]) if header[1] else SentenceId.of(name, len(entries) + 1)
            entries.append(PargEntry(id, number, length))
        elif entries and (row := _ROW.fullmatch(line)):
            entry, argument, functor = entries[-1], int(row[1]), int(row[2])
            entry.dependencies.append(Dependency(argument, functor, int(row[4]), row[7] or ""))
            entry.words |= {argument: row[5], functor: row[6]}
            entry.categories[functor] = row[3]
        elif entries and line.strip() not in ("", "<\\s>", "</s>") and not entries[-1].problem:
            entries[
                -1
            ].problem = f"{number}:1: expected two positions, a category, a slot, two words"
    return [e for e in entries if e.dependencies or e.problem or e.line not in missing]


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    return format_parg(result.sentence.id, derivation, result.dependencies)


PARG = Format("parg", "word-word dependencies, as in CCGbank", "PARG", ".parg", _sentence)
