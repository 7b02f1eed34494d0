"""An export that is read as a source: its PARG has the links that its AUTO cannot hold."""

import copy
from contextlib import suppress
from pathlib import Path

from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.folders import is_export
from ccgforge.formats.auto import AUTO
from ccgforge.formats.parg import PARG, PargEntry, read_parg
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.fillers import open_slots
from ccgforge.syntax.penn.decoding import FileError, read_text


def parg_beside(auto: Path) -> Path | None:
    """The file of an export's data/PARG that belongs to a file of its data/AUTO."""
    auto = auto.absolute()
    for folder in auto.parents:
        if folder.parts[-2:] == ("data", AUTO.folder) and is_export(folder.parents[1]):
            return folder.with_name(PARG.folder) / auto.relative_to(folder).with_suffix(PARG.suffix)
    return None


def read_links(auto: Path, name: str) -> dict[int, PargEntry]:
    """The PARG entries, by number, that an export has for the sentences whose ids start so."""
    with suppress(FileError):
        if (path := parg_beside(auto)) and path.is_file():
            entries = read_parg(read_text(path, "utf-8").text, name)
            return {e.id.number: e for e in entries if e.id.file == name and not e.problem}
    return {}


def with_exported_links(derivation: Derivation, entry: PargEntry | None) -> Derivation:
    """The derivation with the entry's words in its open slots, if the entry is for it."""
    leaves = derivation.leaves()
    if entry is None or not entry.fits(leaves):
        return derivation
    twins: dict[Derivation, Derivation] = {}
    for word, slot, _ in open_slots(derivation, DEFAULTS):
        links = [link for link in entry.dependencies if (link.functor, link.slot) == (word, slot)]
        twin = twins.setdefault(leaves[word], copy.copy(leaves[word]))
        twin.fillers += ((slot, tuple(leaves[link.argument].start for link in links)),)
    return derivation.with_leaves(twins)
