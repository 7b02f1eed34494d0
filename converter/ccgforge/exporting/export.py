"""Writing a corpus with its corrections, in CCGbank's layout."""

from __future__ import annotations

import os
import threading
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ccgforge.ccg.verifier import verify
from ccgforge.exporting import report as reports
from ccgforge.exporting.release import Release
from ccgforge.exporting.report import Report
from ccgforge.exporting.staging import Staging, staged
from ccgforge.exporting.status_file import StatusLines, flag_unusual, status_bytes
from ccgforge.formats import DEFAULT_FORMATS, formats_of
from ccgforge.formats.format import Format, Tally
from ccgforge.grammars import grammar_named
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.flags import Flag
from ccgforge.model.settings import Settings
from ccgforge.patches.replay import Outcome
from ccgforge.sentence import Result
from ccgforge.sources.source_files import Chunk
from ccgforge.translate.preprocess.pruning import words_left_out
from ccgforge.workspace.patched_chunks import PatchedChunk
from ccgforge.workspace.scan import scan
from ccgforge.workspace.summaries import Review, Summary, summarize
from ccgforge.workspace.workers import CancelledError
from ccgforge.workspace.workspace import Workspace

STATUS_FILE = "status.jsonl"
NOT_ACCEPTED = "not-accepted"


@dataclass(frozen=True, slots=True)
class ExportOptions:
    """`ccgbank_rules_only` leaves out derivations with a rule that CCGbank does not have.

    With `only="accepted"`, a result is left out unless a person has accepted it.
    """

    formats: tuple[str, ...] = DEFAULT_FORMATS
    include_proposed: bool = False
    ccgbank_rules_only: bool = False
    grammar: str = "ccg"
    only: str = ""

    @property
    def registry(self) -> Mapping[str, Format]:
        """The formats of the grammar, by name."""
        return formats_of(grammar_named(self.grammar))


class Rendered(NamedTuple):
    """What one chunk adds to each file, to each format's tally and to the report."""

    texts: dict[str, bytes]
    tallies: dict[str, Tally]
    statuses: StatusLines
    report: Report
    size: int
    left_out: tuple[str, ...]
    """For each sentence, why it is not exported, or nothing if it is."""


def export(
    workspace: Workspace,
    out: str | os.PathLike[str],
    options: ExportOptions = ExportOptions(),
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
    cancel: threading.Event | None = None,
) -> Report:
    """Convert every sentence, replay the patches and replace the export in `out`.

    The work goes to `executor`, or to `jobs` processes. `progress` gets the number of sentences
    done and an estimate of all. After an error or `cancel`, the previous export is as it was.
    """
    out = Path(out)
    corpus = workspace.corpus
    options = checked_options(options, filter(None, (corpus.source, corpus.base)), out)
    _check_outside_patches(out, options, workspace)
    report = Report(options=_described(options, workspace), settings=workspace.settings)
    size = sum(file.size for file in corpus.files) if progress else 0
    release = Release.of(workspace, options)
    with staged(out) as staging, ExitStack() as workers:
        placement = workspace.placement(jobs, executor, cancel)
        grammar = grammar_named(options.grammar)
        tasks = workspace.tasks(partial(_convert, options), repr(options), placement, None, grammar)
        parts = workers.enter_context(closing(scan(tasks, workspace.cache, jobs, executor, cancel)))
        chunks = release.follow(parts, staging) if release else parts
        write_parts(staging, chunks, options, report, progress, size)
        report.problems += release.problems if release else ()
        for orphan in placement.orphans:
            report.count_orphan(placement.describe_orphan(orphan))
        damaged = list(placement.problems.values())
        folder = f"{workspace.folder}{os.sep}"
        report.problems += (message.replace(folder, "") for message in damaged)
        staging.append(reports.NAME, report.text().encode(errors="replace"))
        report.problems[len(report.problems) - len(damaged) :] = damaged
        if release:
            release.finish(staging, report, placement)
        if cancel is not None and cancel.is_set():
            raise CancelledError("cancelled")
    if progress:
        progress(report.sentences, report.sentences)
    return report


def write_parts(
    staging: Staging,
    parts: Iterable[Rendered],
    options: ExportOptions,
    report: Report,
    progress: Callable[[int, int], None] | None,
    size: int,
) -> None:
    """Write the data files and status.jsonl, and add to the report. The source has `size` bytes."""
    tallies: dict[str, Tally] = defaultdict(Counter)
    statuses: list[StatusLines] = []
    read = 0
    for part in parts:
        for name, text in part.texts.items():
            staging.append(name, text)
        for name, tally in part.tallies.items():
            tallies[name].update(tally)
        statuses.append(part.statuses)
        report.add(part.report)
        read += part.size
        if progress:
            # Counting the sentences first would mean reading the corpus twice.
            progress(report.sentences, round(report.sentences * max(size / (read or 1), 1)))
    if unusual := flag_unusual(statuses, report.settings):
        report.flags[Flag.UNUSUAL] = unusual
    for text in status_bytes(statuses):
        staging.append(STATUS_FILE, text)
    for name in options.formats:
        form = options.registry[name]
        for path, pieces in form.corpus_files(tallies.pop(name, Counter())).items():
            for piece in pieces:
                staging.append(path, piece.encode())


def status_line(row: Summary) -> dict[str, object]:
    """A sentence's line of status.jsonl."""
    optional = {
        "reason": row.reason,
        "message": row.message,
        "flags": row.flags,
        "replay": row.replay,
        "edited": row.edited,
        "accepted": row.accepted,
        "excluded": row.excluded,
    }
    return {"id": row.id, "status": row.status} | {k: v for k, v in optional.items() if v}


def _convert(options: ExportOptions, chunk: PatchedChunk) -> Rendered:
    outcomes = chunk.outcomes()
    rendered = render(options, outcomes, chunk.source, chunk.settings)
    # Leaving these cyclic trees to the garbage collector costs a tenth of an export's time.
    for outcome in outcomes:
        for tree in (outcome.result.sentence.tree, outcome.result.prepared):
            if tree is not None:
                tree.release()
    return rendered


def render(
    options: ExportOptions,
    outcomes: Sequence[Outcome],
    source: Chunk,
    settings: Settings,
    more_fields: Callable[[Result], dict[str, object]] | None = None,
) -> Rendered:
    """One chunk's sentences in each format. `more_fields` adds to their lines of status.jsonl."""
    report, statuses, file = Report(), StatusLines(), source.file
    rows: list[tuple[Result, bool]] = []
    causes = []
    for outcome in outcomes:
        result, row = outcome.result, summarize(outcome, text=False)
        left_out = _left_out(result, options, settings)
        if options.only and not (left_out or row.accepted):
            left_out = NOT_ACCEPTED
        if left_out == Flag.BEYOND_CCGBANK and left_out not in row.flags:
            row = row._replace(flags=(*row.flags, Flag.BEYOND_CCGBANK))
        report.count(row, left_out)
        if Flag.WORDS_LEFT_OUT in row.flags and result.edited:
            report.words_left_out.update(words_left_out(result.edited))
        line = status_line(row) | (more_fields(result) if more_fields else {})
        if row.reason and not row.unreadable and result.sentence.line:
            line["message"] = f"{file.label}:{result.sentence.line}: {row.message}"
        statuses.add(line, result, settings)
        rows.append((result, not left_out))
        causes.append(str(left_out))
    texts, tallies = {}, {}
    for name in options.formats:
        form = options.registry[name]
        if form.sentence:
            head = form.head(file.name, file.section) if source.is_first else ""
            tail = form.tail if source.is_last else ""
            text = head + form.body(rows, settings) + tail
            texts[form.path(file.section, file.stem)] = text.encode()
        tallies[name] = form.tally(rows, file.section, file.stem)
    return Rendered(texts, tallies, statuses, report, source.size, tuple(causes))


def _left_out(result: Result, options: ExportOptions, settings: Settings) -> str:
    if result.derivation is None or not result.status.is_exported(options.include_proposed):
        return result.status.value
    if options.ccgbank_rules_only and verify(result.derivation, settings, True).beyond_ccgbank:
        return Flag.BEYOND_CCGBANK
    return ""


def checked_options(options: ExportOptions, sources: Iterable[Path], out: Path) -> ExportOptions:
    """The options with their formats in order. Raises CcgforgeError if they or `out` are wrong."""
    grammar = grammar_named(options.grammar)
    registry = options.registry
    if options.ccgbank_rules_only and not grammar.is_annotated:
        raise CcgforgeError(f"CCGbank's rules say nothing about a {grammar.title} export")
    if options.only not in ("", Review.ACCEPTED):
        raise CcgforgeError(f'`only` can be "{Review.ACCEPTED}", but not {options.only!r}')
    if options.formats is DEFAULT_FORMATS:
        options = replace(options, formats=grammar.default_formats)
    if isinstance(options.formats, str):
        options = replace(options, formats=tuple(options.formats.split(",")))
    for name in options.formats:
        if name not in registry:
            known = ", ".join(registry)
            raise CcgforgeError(f"{name!r} is no format of {grammar.title}. There are: {known}")
    if out.is_file():
        raise CcgforgeError(f"{out} is a file; an export is a folder")
    for source in sources:
        path, target = source.resolve(), out.resolve()
        if path == target or target / "data" in (path, *path.parents):
            raise CcgforgeError(f"an export in {out} would write to {source}. Use another folder")
    return replace(options, formats=tuple(name for name in registry if name in options.formats))


def _check_outside_patches(out: Path, options: ExportOptions, workspace: Workspace) -> None:
    """A patches folder that holds the source too is a project's root, and may hold its export."""
    patches, target = workspace.folder and workspace.folder.resolve(), out.resolve()
    if patches not in (target, *target.parents):
        return
    is_project_root = patches in workspace.corpus.source.resolve().parents
    writes_xml = any(options.registry[name].suffix.endswith(".xml") for name in options.formats)
    if writes_xml or not is_project_root:
        raise CcgforgeError(
            f"{out} is inside the patches folder {workspace.folder}, where an export's files "
            "could be taken for patches. Use another folder"
        )


def _described(options: ExportOptions, workspace: Workspace) -> dict[str, object]:
    answers = {
        "proposed sentences included": options.include_proposed,
        "accepted sentences only": bool(options.only),
        "CCGbank's rules only": options.ccgbank_rules_only,
        "imported derivations": workspace.corpus.base is not None,
    }
    described = {name: "yes" if answer else "no" for name, answer in answers.items()}
    return {"grammar": options.grammar, "formats": ", ".join(options.formats), **described}
