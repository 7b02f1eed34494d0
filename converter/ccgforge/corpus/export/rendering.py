"""One chunk of sentences as the text that it adds to each file of an export."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.preprocess.pruning import words_left_out
from ccgforge.convert.sentence import Result
from ccgforge.core.flags import Flag
from ccgforge.core.settings import Settings
from ccgforge.core.statuses import Status
from ccgforge.corpus.export.acceptances import (
    is_accepted_only_in_batch,
    is_counterpart_accepted,
    is_tree_accepted,
)
from ccgforge.corpus.export.options import ExportOptions
from ccgforge.corpus.export.report import Report
from ccgforge.corpus.export.status_file import StatusLines
from ccgforge.corpus.index.summaries import Summary, summarize
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.sources.source_files import Chunk
from ccgforge.formats.auto import AUTO
from ccgforge.formats.format import Tally
from ccgforge.formats.originals import ORIGINALS, original_line
from ccgforge.formats.penn import PENN
from ccgforge.syntax.ccg.verifier import verify

NOT_ACCEPTED = "not-accepted"


class Rendered(NamedTuple):
    """One chunk's share of an export: of each file, of each format's tally and of the report."""

    texts: dict[str, bytes]
    tallies: dict[str, Tally]
    statuses: StatusLines
    report: Report
    size: int
    left_out: tuple[str, ...]
    """For each sentence, why it is not exported, or nothing if it is."""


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
    tree_rows: list[tuple[Result, bool]] = []
    causes = []
    for outcome in outcomes:
        result, row = outcome.result, _row(outcome, options)
        left_out = _left_out(result, options, settings)
        if options.only and not (left_out or row.accepted):
            left_out = NOT_ACCEPTED
        if left_out == Flag.BEYOND_CCGBANK and left_out not in row.flags:
            row = row._replace(flags=(*row.flags, Flag.BEYOND_CCGBANK))
        remarks = {} if left_out else _remarks(result, options, settings)
        if remarks:
            row = row._replace(flags=(*row.flags, *remarks))
        report.count(row, left_out)
        if Flag.WORDS_LEFT_OUT in row.flags and result.edited:
            report.words_left_out.update(words_left_out(result.edited))
        line = status_line(row) | (more_fields(result) if more_fields else {})
        if remarks:
            line["remarks"] = [text for texts in remarks.values() for text in texts]
        if row.reason and not row.unreadable and result.sentence.line:
            line["message"] = f"{file.label}:{result.sentence.line}: {row.message}"
        statuses.add(line, result, settings)
        rows.append((result, not left_out))
        causes.append(str(left_out))
        if not options.only or not (left_out or Flag.TREE_NOT_ACCEPTED in row.flags):
            tree_rows.append((result, not left_out))
    texts, tallies = {}, {}
    for name in options.formats:
        form = options.registry[name]
        if form.sentence:
            head = form.head(file.name, file.section) if source.is_first else ""
            tail = form.tail if source.is_last else ""
            text = head + form.body(tree_rows if form is PENN else rows, settings) + tail
            texts[form.path(file.section, file.stem)] = text.encode()
        tallies[name] = form.tally(rows, file.section, file.stem)
    if AUTO.name in options.formats and (lines := _original_lines(rows, options, settings)):
        texts[ORIGINALS.path(file.section, file.stem)] = lines
    return Rendered(texts, tallies, statuses, report, source.size, tuple(causes))


def _row(outcome: Outcome, options: ExportOptions) -> Summary:
    """The sentence's summary, with its acceptance as far as that covers what is exported."""
    row = summarize(outcome, text=False)
    if not row.accepted:
        return row
    if not (grammar_named(options.grammar).is_annotated or is_counterpart_accepted(outcome)):
        return row._replace(accepted=())
    if options.only and PENN.name in options.formats and not is_tree_accepted(outcome):
        row = row._replace(flags=(*row.flags, Flag.TREE_NOT_ACCEPTED))
    if is_accepted_only_in_batch(outcome):
        row = row._replace(flags=(*row.flags, Flag.ACCEPTED_IN_BATCH))
    return row


def _remarks(result: Result, options: ExportOptions, settings: Settings) -> dict[Flag, list[str]]:
    """What the chosen formats cannot say of a sentence, by flag."""
    forms = (options.registry[name] for name in options.formats)
    found = (
        f.remarks(result.derivation, settings) for f in forms if f.remarks and result.derivation
    )
    return {flag: texts for flag, texts in found if texts}


def _original_lines(
    rows: Sequence[tuple[Result, bool]], options: ExportOptions, settings: Settings
) -> bytes:
    """A parsed text stays whole, but what was excluded or not accepted is not given away."""
    return b"".join(
        original_line(result, settings)
        for result, is_exported in rows
        if result.sentence.original
        and (is_exported or (result.status in (Status.FAILED, Status.EMPTY) and not options.only))
    )


def _left_out(result: Result, options: ExportOptions, settings: Settings) -> str:
    if result.derivation is None or not result.status.is_exported(options.include_proposed):
        return result.status.value
    if options.ccgbank_rules_only and verify(result.derivation, settings, True).beyond_ccgbank:
        return Flag.BEYOND_CCGBANK
    return ""
