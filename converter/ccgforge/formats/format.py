"""What an export format is made of.

A file is `head(...)`, then `body(...)` for each run of its sentences, then `tail`, so that workers
can write parts of one file. Files about the whole corpus come from `tally`s that add up.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from ccgforge.convert.sentence import Result
from ccgforge.core.flags import Flag
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.derivation import Derivation

# A key is one string, with tabs between its fields: a tuple of strings takes twice the memory.
Tally = Counter[str]
INDEX = "index"


@dataclass(frozen=True, slots=True)
class Format:
    """An export format: a file per source file (`sentence`), corpus files (`finish`), or both.

    `missing` writes a sentence that is not exported. `count` gives a sentence's keys in the tally,
    from its result, whether it is exported, and the path of its file within the format's folder.
    `placed` gives another section and stem, for a reader that wants a layout of its own.
    `remarks` gives what the format cannot say of a sentence, and the flag for that.
    """

    name: str
    summary: str
    folder: str
    suffix: str = ""
    sentence: Callable[[Result, Derivation, Settings], str] | None = None
    missing: Callable[[Result], str] | None = None
    opening: Callable[[str, str | None], str] | None = None
    tail: str = ""
    count: Callable[[Result, bool, str], Iterable[str]] | None = None
    finish: Callable[[Tally], dict[str, Iterable[str]]] | None = None
    placed: Callable[[str, str], tuple[str, str]] | None = None
    remarks: Callable[[Derivation, Settings], tuple[Flag, list[str]]] | None = None

    def path(self, section: str, stem: str) -> str:
        """Where a source file's export goes, relative to the export's folder."""
        return f"data/{self.folder}/{self._relative(section, stem)}"

    def head(self, name: str, section: str | None = None) -> str:
        """What a file starts with. One that is not part of an export has no section."""
        return self.opening(name, section) if self.opening else ""

    def body(self, rows: Sequence[tuple[Result, bool]], settings: Settings) -> str:
        """The text of some sentences, each paired with whether it is exported."""
        parts = []
        for result, exported in rows:
            if exported and self.sentence and result.derivation:
                parts.append(self.sentence(result, result.derivation, settings))
            elif self.missing:
                parts.append(self.missing(result))
        return "".join(parts)

    def tally(self, rows: Sequence[tuple[Result, bool]], section: str, stem: str) -> Tally:
        """What these sentences add to the files about the whole corpus."""
        tally: Tally = Counter()
        if self.count:
            path = self._relative(section, stem)
            for result, exported in rows:
                tally.update(self.count(result, exported, path))
        return tally

    def corpus_files(self, tally: Tally) -> dict[str, Iterable[str]]:
        """The files about the whole corpus, in pieces, by their paths within the export."""
        files = self.finish(tally) if self.finish else {}
        return {f"data/{self.folder}/{name}": text for name, text in files.items()}

    def document(self, name: str, results: Sequence[Result], settings: Settings) -> str:
        """One whole file, with every derivation that the results have."""
        rows = [(result, result.derivation is not None) for result in results]
        return self.head(name) + self.body(rows, settings) + self.tail

    def _relative(self, section: str, stem: str) -> str:
        if self.placed:
            section, stem = self.placed(section, stem)
        clashes = self.finish and not section and stem.lower() == INDEX
        return str(PurePosixPath(section, stem + ("-file" if clashes else "") + self.suffix))
