"""The sentences before and after one, found without converting anything."""

from ccgforge.corpus.sources import Corpus, SourceFile
from ccgforge.model.errors import CcgforgeError


def numbers(file: SourceFile) -> list[int]:
    """A file's sentence numbers. Those of an AUTO file may have gaps."""
    return [entry.number for part in file.parts() for entry in part.entries]


def first_id(corpus: Corpus) -> str:
    for file in corpus.files:
        if found := numbers(file):
            return f"{file.name}.{found[0]}"
    raise CcgforgeError(f"{corpus.source} has no sentences")


def neighbour(corpus: Corpus, id: str, step: int, same_file: bool = False) -> str | None:
    """The next sentence (step 1) or the previous one (-1)."""
    file, number = corpus.file_of(id), int(id.rpartition(".")[2])
    if file.has_trees:
        ahead = [number + step] if 1 <= number + step <= file.count() else []
    else:
        ahead = [other for other in numbers(file)[::step] if (other - number) * step > 0]
    if ahead or same_file:
        return f"{file.name}.{ahead[0]}" if ahead else None
    files = corpus.files[::step]
    for other in files[files.index(file) + 1 :]:
        if found := numbers(other):
            return f"{other.name}.{found[::step][0]}"
    return None
