"""The sentences before and after one. A huge file is read no further than it must be."""

from collections.abc import Iterator

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.sources.corpus import SourceFile
from ccgforge.corpus.workspace.workspace import Workspace


def exists(workspace: Workspace, id: str) -> bool:
    try:
        workspace.outcome(id)
    except CcgforgeError:
        return False
    return True


def beside(file: SourceFile, id: SentenceId, step: int) -> SentenceId | None:
    """The id that the next (step 1) or previous (-1) sentence of the same file has, if any has."""
    number = id.number
    if file.has_trees:
        return SentenceId.of(file.name, number + step) if number + step else None
    ahead = (other for other in _numbers(file)[::step] if (other - number) * step > 0)
    return next((SentenceId.of(file.name, other) for other in ahead), None)


def first_id(workspace: Workspace) -> SentenceId:
    for id in _edges(workspace.corpus.files, 1):
        if exists(workspace, id):
            return id
    raise CcgforgeError(f"{workspace.corpus.source} has no sentences")


def following(workspace: Workspace, id: SentenceId, step: int) -> Iterator[SentenceId]:
    """The ids that the next sentence may have, likeliest first."""
    file, files = workspace.corpus.file_of(id), workspace.corpus.files[::step]
    yield from filter(None, [beside(file, id, step)])
    yield from _edges(files[files.index(file) + 1 :], step)


def _edges(files: list[SourceFile], step: int) -> Iterator[SentenceId]:
    for file in files:
        numbers = [1] if file.has_trees and step > 0 else _numbers(file)[::step]
        yield from (SentenceId.of(file.name, number) for number in numbers[:1])


def _numbers(file: SourceFile) -> list[int]:
    """A file's sentence numbers. Those of an AUTO file may have gaps."""
    return [entry.number for part in file.parts() for entry in part.entries]
