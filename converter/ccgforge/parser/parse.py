"""Parsing plain text, and writing the result as an export."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypedDict, Unpack, overload

from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.sentence import Result
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.corpus.export.export import write_parts
from ccgforge.corpus.export.options import ExportOptions, checked_options
from ccgforge.corpus.export.rendering import Rendered, render
from ccgforge.corpus.export.report import NAME, Report
from ccgforge.corpus.export.staging import staged
from ccgforge.corpus.export.status_file import SCORE
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import Task
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.sources.corpus import Corpus, open_texts
from ccgforge.corpus.sources.source_files import Chunk, SourceFile
from ccgforge.formats import DEFAULT_FORMATS
from ccgforge.parser.supertagger import Supertagger, load_model
from ccgforge.parser.text_parser import (
    ParsedResult,
    TokenizedSentence,
    listed_sentences,
    parse_sentence,
    sentences_of,
)
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.penn.decoding import decode, read_text

_SENTENCES_PER_TASK = 50
# A worker process takes about this long to start and to load the model.
_SECONDS_ALONE = 2.0
_TEXT_NAME = "text"
# The folder of an export that has each sentence's several parses.
BEST_FOLDER = "BEST"
# A sentence, as a string or as a list of words.
_Item = str | Sequence[str]


class _Batch(NamedTuple):
    """Consecutive sentences of one file. `place` says which file, and where in it."""

    place: Chunk
    sentences: Sequence[TokenizedSentence]


@dataclass(frozen=True, slots=True)
class ParseOptions:
    """How many parses each sentence gets, and the category that they must have, if any."""

    count: int = 1
    root: str | None = None

    def checked_root(self, model: Supertagger, settings: Settings) -> Category | None:
        """The root category. Raises CcgforgeError if the model cannot parse as it is asked to."""
        if self.count < 1:
            raise CcgforgeError(
                f"count is the number of parses to give, so it cannot be {self.count}"
            )
        grammar = grammar_named(model.repertoire(settings.profile).grammar)
        root = None if self.root is None else grammar.read_category(self.root)
        if root and root.conj:
            raise CcgforgeError(f"a sentence cannot be {root}, which is only a right conjunct")
        return root


_ONE_PARSE = ParseOptions()


class _Keywords(TypedDict, total=False):
    """The keyword arguments of `parse`, for its overloads."""

    tokenized: bool
    model: str | os.PathLike[str] | None
    count: int
    formats: Iterable[str] | None
    encoding: str | None
    settings: Settings | None
    root: str | None
    profile: str | None


@overload
def parse(
    text: str | os.PathLike[str] | Sequence[_Item],
    out: str | os.PathLike[str] | None = None,
    **keywords: Unpack[_Keywords],
) -> list[ParsedResult]: ...


@overload
def parse(
    text: Iterator[_Item],
    out: str | os.PathLike[str] | None = None,
    **keywords: Unpack[_Keywords],
) -> Iterator[ParsedResult]: ...


def parse(
    text: str | os.PathLike[str] | Iterable[_Item],
    out: str | os.PathLike[str] | None = None,
    *,
    tokenized: bool = False,
    model: str | os.PathLike[str] | None = None,
    count: int = 1,
    formats: Iterable[str] | None = None,
    encoding: str | None = None,
    settings: Settings | None = None,
    root: str | None = None,
    profile: str | None = None,
) -> Iterable[ParsedResult]:
    """Parse plain text, and give a result for each sentence, with its best `count` parses.

    A string is the text itself, and a `Path` names a file or a folder. In a list, each string or
    list of words is one sentence. An iterator of those gives an iterator, which parses as it goes.
    With `tokenized`, each line is a sentence and its words are taken as they stand, as tagged words
    always are. `model` is a folder from `ccgforge train`. `root` is the category that a sentence
    must have, and `profile` takes the place of that of the `settings` or the model's first.
    With `out`, all is parsed at once and an export in `formats` is written there too.
    """
    sources: list[Path] = []
    file = SourceFile(_TEXT_NAME, Path(_TEXT_NAME), encoding="utf-8")
    if isinstance(text, str):
        content = decode(text.encode(errors="replace"), "utf-8").text.encode()
        batches = _batches(Corpus(file.path, [replace(file, content=content)]), tokenized)
    elif isinstance(text, os.PathLike):
        corpus = open_texts(text, encoding)
        batches, sources = _batches(corpus, tokenized), [corpus.source]
    else:
        items = (each.split() if tokenized and isinstance(each, str) else each for each in text)
        batches = _listed_batches(listed_sentences(items, _TEXT_NAME), file, out is not None)
    loaded = load_model(model)
    settings = (settings or DEFAULTS.with_profile(loaded.profiles[0])).with_profile(profile)
    wanted = ParseOptions(count, root)
    wanted.checked_root(loaded, settings)
    parsed: Iterable[tuple[Chunk, list[ParsedResult]]] = (
        (batch.place, _parsed(batch, loaded, settings, wanted)) for batch in batches
    )
    if out is not None:
        options, parsed = _options(formats, loaded, sources, Path(out)), list(parsed)
        parts = (_rendered(options, place, results, settings, count) for place, results in parsed)
        _write(parts, Path(out), options, settings)
    found = (result for _, results in parsed for result in results)
    return found if isinstance(text, Iterator) else list(found)


def _listed_batches(
    sentences: Iterator[TokenizedSentence], file: SourceFile, is_exported: bool
) -> Iterator[_Batch]:
    """One batch for an export, and otherwise no sentence is read before its result is asked for."""
    for held in [list(sentences)] if is_exported else ([each] for each in sentences):
        yield _Batch(Chunk(file, "", 0), held)


def export_results(results: list[ParsedResult], text: Path, out: Path, settings: Settings) -> None:
    """Write the usual export of the sentences that were parsed from one file."""
    options, place = ExportOptions(), Chunk(SourceFile(text.stem, text), "", 0)
    _write([_rendered(options, place, results, settings)], out, options, settings)


def export_text(
    corpus: Corpus,
    out: Path,
    model: Supertagger,
    settings: Settings,
    tokenized: bool = False,
    formats: Iterable[str] | None = None,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
    wanted: ParseOptions = _ONE_PARSE,
) -> Report:
    """Parse the files that `open_texts` found, and replace the export in `out`."""
    wanted.checked_root(model, settings)
    options = _options(formats, model, [corpus.source], out)
    tasks = (
        Task(
            batch.place.label,
            "",
            partial(_parse_batch, options, batch, model.folder, settings, wanted),
        )
        for batch in _batches(corpus, tokenized)
    )
    size = sum(file.size for file in corpus.files)
    with closing(scan(tasks, Cache(None), jobs, seconds_alone=_SECONDS_ALONE)) as parts:
        return _write(parts, out, options, settings, progress, size)


def _options(
    formats: Iterable[str] | None, model: Supertagger, sources: list[Path], out: Path
) -> ExportOptions:
    names = formats.split(",") if isinstance(formats, str) else formats
    options = ExportOptions(tuple(names or ()) or DEFAULT_FORMATS, grammar=model.grammar)
    return checked_options(options, sources, out)


def _batches(corpus: Corpus, tokenized: bool) -> Iterator[_Batch]:
    for file in corpus.files:
        text = read_text(file.path, file.encoding, file.content).text
        sentences = sentences_of(text, file.name, tokenized)
        for start in range(0, len(sentences) or 1, _SENTENCES_PER_TASK):
            held = sentences[start : start + _SENTENCES_PER_TASK]
            size = file.size * len(held) // max(len(sentences), 1)
            is_last = start + _SENTENCES_PER_TASK >= len(sentences)
            place = Chunk(
                replace(file, content=None), "", size, is_first=not start, is_last=is_last
            )
            yield _Batch(place, held)


def _parse_batch(
    options: ExportOptions, batch: _Batch, model: Path, settings: Settings, wanted: ParseOptions
) -> Rendered:
    results = _parsed(batch, load_model(model), settings, wanted)
    return _rendered(options, batch.place, results, settings, wanted.count)


def _parsed(
    batch: _Batch, model: Supertagger, settings: Settings, wanted: ParseOptions
) -> list[ParsedResult]:
    root = wanted.checked_root(model, settings)
    return [parse_sentence(each, model, settings, wanted.count, root) for each in batch.sentences]


def _rendered(
    options: ExportOptions,
    place: Chunk,
    results: list[ParsedResult],
    settings: Settings,
    count: int = 1,
) -> Rendered:
    outcomes = [Outcome(result, result) for result in results]
    rendered = render(options, outcomes, place, settings, partial(_score_fields, count))
    if count > 1:
        trees = options.registry[grammar_named(options.grammar).default_formats[0]]
        lists = replace(trees, folder=BEST_FOLDER, suffix=".best")
        rows = [(replace(r, derivation=p.derivation), True) for r in results for p in r.parses]
        path = lists.path(place.file.section, place.file.stem)
        rendered.texts[path] = lists.body(rows, settings).encode()
    return rendered


def _score_fields(count: int, result: Result) -> dict[str, object]:
    """What a parsed sentence's line of status.jsonl has that a converted one's lacks."""
    parses = result.parses if isinstance(result, ParsedResult) else ()
    scores = [round(parse.score, 2) or 0.0 for parse in parses]
    if not scores:
        return {}
    return {SCORE: scores[0], "scores": scores} if count > 1 else {SCORE: scores[0]}


def _write(
    parts: Iterable[Rendered],
    out: Path,
    options: ExportOptions,
    settings: Settings,
    progress: Callable[[int, int], None] | None = None,
    size: int = 0,
) -> Report:
    described = {"grammar": options.grammar, "formats": ", ".join(options.formats)}
    report = Report(options={**described, "source": "parsed text"}, settings=settings)
    with staged(out) as staging:
        write_parts(staging, parts, options, report, progress, size)
        staging.append(NAME, report.text().encode(errors="replace"))
    return report
