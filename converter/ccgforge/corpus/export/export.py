"""Writing a corpus with its corrections, in CCGbank's layout."""

from __future__ import annotations

import os
import threading
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path

from ccgforge.convert.grammars import grammar_named
from ccgforge.core.digests import digest_of
from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.flags import Flag
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.corpus.export import report as reports
from ccgforge.corpus.export.options import ExportOptions, checked_options
from ccgforge.corpus.export.release import Release
from ccgforge.corpus.export.rendering import Rendered, render
from ccgforge.corpus.export.report import Report
from ccgforge.corpus.export.staging import Staging, staged
from ccgforge.corpus.export.status_file import STATUS_FILE, StatusLines, flag_unusual, status_bytes
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.placement import Placement
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.workers import CancelledError, Task
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats.format import Tally

Suggestions = Mapping[str, Sequence[Operation]]
"""For some sentences, by id: operations that are marked as suggested, and are in no patch."""


def export(
    workspace: Workspace,
    out: str | os.PathLike[str],
    options: ExportOptions = ExportOptions(),
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
    cancel: threading.Event | None = None,
    suggestions: Suggestions | None = None,
) -> Report:
    """Convert every sentence, replay the patches and replace the export in `out`.

    The work goes to `executor`, or to `jobs` processes. `progress` gets the number of sentences
    done and an estimate of all. After an error or `cancel`, the previous export is as it was.
    A patch file that cannot be read is such an error. `suggestions` are added to their
    sentences in this export alone.
    """
    out = Path(out)
    corpus = workspace.corpus
    options = checked_options(options, filter(None, (corpus.source, corpus.base)), out)
    _check_outside_patches(out, options, workspace)
    report = Report(options=_described(options, workspace), settings=workspace.settings)
    if suggestions is not None:
        report.options["the likelier answers suggested"] = "yes"
    size = sum(file.size for file in corpus.files) if progress else 0
    release = Release.of(workspace, options)
    placement = workspace.placement(jobs, executor, cancel)
    if placement.problems:
        causes = "\n".join(placement.problems.values())
        raise AttentionError(
            f"{causes}\nNothing was exported, because the corrections of a patch file that cannot "
            "be read would be missing"
        )
    with staged(out) as staging, ExitStack() as workers:
        tasks = _tasks(workspace, options, placement, suggestions or {})
        parts = workers.enter_context(closing(scan(tasks, workspace.cache, jobs, executor, cancel)))
        chunks = release.follow(parts, staging) if release else parts
        write_parts(staging, chunks, options, report, progress, size)
        report.problems += release.problems if release else ()
        for orphan in placement.orphans:
            report.count_orphan(placement.describe_orphan(orphan))
        staging.append(reports.NAME, report.text().encode(errors="replace"))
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


def _tasks(
    workspace: Workspace, options: ExportOptions, placement: Placement, suggestions: Suggestions
) -> Iterator[Task[Rendered]]:
    by_file: dict[str, dict[str, Sequence[Operation]]] = defaultdict(dict)
    for id, operations in suggestions.items():
        by_file[SentenceId(id).file][id] = operations
    for file in workspace.corpus.files:
        own = by_file.get(file.name, {})
        key = f"{options!r} {digest_of(own)}" if own else repr(options)
        work = partial(_convert, options, own)
        yield from workspace.tasks(work, key, placement, [file], grammar_named(options.grammar))


def _convert(options: ExportOptions, suggestions: Suggestions, chunk: PatchedChunk) -> Rendered:
    outcomes = [
        chunk.outcome(sentence, suggested=suggestions.get(sentence.id, ()))
        for sentence in chunk.source.sentences()
    ]
    rendered = render(options, outcomes, chunk.source, chunk.settings)
    # Leaving these cyclic trees to the garbage collector costs a tenth of an export's time.
    for outcome in outcomes:
        for tree in (outcome.result.sentence.tree, outcome.result.prepared):
            if tree is not None:
                tree.release()
    return rendered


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
