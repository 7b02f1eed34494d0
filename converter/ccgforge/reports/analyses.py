"""Sentences as an export, AUTO files or PARG files have them, whoever wrote those."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ccgforge.convert.comparison import Analysis, Bracket
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.corpus.sources.bases import unescaped
from ccgforge.corpus.sources.corpus import open_derivations
from ccgforge.corpus.sources.source_files import plain_name
from ccgforge.formats.parg import PargEntry, read_parg
from ccgforge.formats.steps import exported_spans
from ccgforge.syntax.ccg.dependencies import Dependency, find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.decoding import read_text


@dataclass(frozen=True, slots=True, kw_only=True)
class FileAnalysis(Analysis):
    """An analysis whose positions count the exported words.

    One from PARG has no derivation, and names only the words that take part in dependencies.
    """

    id: SentenceId
    length: int
    section: str = ""

    def has_words_of(self, other: "FileAnalysis") -> bool:
        """Whether both have the same words, as far as both name them."""
        return self.length == other.length and (
            self.words == other.words
            or all(unescaped(other.words.get(n, w)) == unescaped(w) for n, w in self.words.items())
        )


def as_exported(
    id: SentenceId, derivation: Derivation, dependencies: Sequence[Dependency], section: str = ""
) -> FileAnalysis:
    """The analysis that an export of this derivation would give."""
    leaves = derivation.leaves()
    brackets = [
        Bracket(span, step.category.text, step.head, len(step.children) == 2)
        for step, span in exported_spans(derivation).items()
        if step.children
    ]
    words = {n: leaf.word for n, leaf in enumerate(leaves)}
    categories = {n: leaf.category.text for n, leaf in enumerate(leaves)}
    return FileAnalysis(
        words,
        categories,
        dependencies,
        brackets,
        derivation,
        id=id,
        length=len(leaves),
        section=section,
    )


def read_analyses(
    path: Path, problems: list[str], settings: Settings, needs_derivations: bool = False
) -> Iterator[FileAnalysis]:
    """The sentences under a path. Malformed ones are added to `problems`.

    Dependencies come from the PARG files where those fit the derivation, since AUTO does not say
    how a gapped clause is aligned. Otherwise they are computed.
    """
    parg_files = _parg_files(path)
    try:
        corpus = open_derivations(path)
    except CcgforgeError:
        if needs_derivations or not parg_files:
            raise
        entries = list(_read_pargs(parg_files, problems))
        if not entries and not problems:
            raise CcgforgeError(f"{path}: there is no sentence in PARG format here") from None
        for entry in entries:
            yield FileAnalysis(
                entry.words, entry.categories, entry.dependencies, id=entry.id, length=entry.length
            )
        return
    by_stem: dict[str, list[Path]] = {}
    for parg in parg_files:
        by_stem.setdefault(plain_name(parg).stem, []).append(parg)
    for file in corpus.files:
        pargs = by_stem.get(file.stem, ())
        given = {e.id: e for e in _read_pargs(pargs, problems)}
        if pargs and not given:
            problems.append(f"{pargs[0].name} has no sentences, so dependencies were computed")
        for sentence in (sentence for part in file.parts() for sentence in part.sentences()):
            if sentence.problem:
                problems.append(sentence.problem.message)
            elif sentence.base:
                analysis = as_exported(sentence.id, sentence.base, (), file.section)
                yield _with_dependencies(analysis, given.get(sentence.id), settings)


def _with_dependencies(
    analysis: FileAnalysis, entry: PargEntry | None, settings: Settings
) -> FileAnalysis:
    """Those of the PARG entry if it fits the derivation, and otherwise the computed ones."""
    assert analysis.derivation is not None
    if entry and entry.fits(analysis.derivation.leaves()):
        return replace(analysis, dependencies=entry.dependencies)
    return replace(analysis, dependencies=find_dependencies(analysis.derivation, settings))


def _parg_files(path: Path) -> list[Path]:
    files = sorted(path.rglob("*")) if path.is_dir() else [path]
    return [
        file
        for file in files
        if plain_name(file).suffix.lower() == ".parg"
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
    ]


def _read_pargs(paths: Sequence[Path], problems: list[str]) -> Iterator[PargEntry]:
    for path in paths:
        entries = read_parg(read_text(path).text, plain_name(path).stem)
        for entry in entries:
            if entry.problem:
                problems.append(f"{path.name}:{entry.problem}; {entry.id} was skipped")
            else:
                yield entry
