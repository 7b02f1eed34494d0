"""Sentences as an export, AUTO files or PARG files have them, whoever wrote those."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ccgforge.ccg.dependencies import Dependency, find_dependencies
from ccgforge.ccg.derivation import Derivation, Span
from ccgforge.formats.parg import PargEntry, read_parg
from ccgforge.formats.steps import exported_spans
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.model.settings import Settings
from ccgforge.penn.decoding import read_text
from ccgforge.sources.bases import unescaped
from ccgforge.sources.corpus import open_derivations
from ccgforge.sources.source_files import plain_name


@dataclass(frozen=True, slots=True)
class Analysis:
    """Words and categories by position. PARG has no derivation, and names only some of them."""

    id: SentenceId
    length: int
    words: dict[int, str]
    categories: dict[int, str]
    dependencies: Sequence[Dependency]
    derivation: Derivation | None = None
    section: str = ""

    def has_words_of(self, other: "Analysis") -> bool:
        return self.length == other.length and (
            self.words == other.words
            or all(unescaped(other.words.get(n, w)) == unescaped(w) for n, w in self.words.items())
        )

    def brackets(self) -> dict[tuple[Span, str], int]:
        """The span and category of each step, with its head child."""
        spans = exported_spans(self.derivation) if self.derivation else {}
        return {(span, n.category.text): n.head for n, span in spans.items() if n.children}

    def labelled(self) -> dict[tuple[int, str, int, int], str]:
        """Each dependency as functor, its category, slot and argument, with its kind."""
        return {
            (functor, self.categories[functor], slot, argument): kind
            for argument, functor, slot, kind in self.dependencies
        }


def read_analyses(
    path: Path, problems: list[str], settings: Settings, needs_derivations: bool = False
) -> Iterator[Analysis]:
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
        for entry in _read_pargs(parg_files, problems):
            yield Analysis(
                entry.id, entry.length, entry.words, entry.categories, entry.dependencies
            )
        return
    by_stem: dict[str, list[Path]] = {}
    for parg in parg_files:
        by_stem.setdefault(plain_name(parg).stem, []).append(parg)
    for file in corpus.files:
        given = {e.id: e for e in _read_pargs(by_stem.get(file.stem, ()), problems)}
        for sentence in (sentence for part in file.parts() for sentence in part.sentences()):
            if sentence.problem:
                problems.append(sentence.problem.message)
            elif sentence.base:
                yield _analysis(sentence.id, sentence.base, given, file.section, settings)


def _analysis(
    id: SentenceId,
    derivation: Derivation,
    given: dict[SentenceId, PargEntry],
    section: str,
    settings: Settings,
) -> Analysis:
    leaves = derivation.leaves()
    words = {n: leaf.word for n, leaf in enumerate(leaves)}
    categories = {n: leaf.category.text for n, leaf in enumerate(leaves)}
    entry = given.get(id)
    dependencies: Sequence[Dependency]
    if (
        entry
        and entry.words.items() <= words.items()
        and entry.categories.items() <= categories.items()
    ):
        dependencies = entry.dependencies
    else:
        dependencies = find_dependencies(derivation, settings)
    return Analysis(id, len(leaves), words, categories, dependencies, derivation, section)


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
