"""Records for statistics, read from an export or from AUTO files instead of the index."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.records.record import Record
from ccgforge.reports.analyses import read_analyses
from ccgforge.syntax.penn.decoding import read_text


def read_records(path: Path, problems: list[str], settings: Settings) -> list[Record]:
    """A record for each sentence under a path, including those that an export left out."""
    records = {record.id: record for record in _statuses(path / "status.jsonl")}
    sections = {}
    for each in read_analyses(path, problems, settings, needs_derivations=True):
        assert each.derivation is not None
        known = records.get(each.id) or Record(each.id)
        records[each.id] = known.with_derivation(each.derivation, each.dependencies)
        sections[each.id.file] = each.section
    return [each._replace(section=sections.get(each.id.file, "")) for each in records.values()]


def _statuses(path: Path) -> Iterator[Record]:
    for number, line in enumerate(read_text(path).text.split("\n") if path.is_file() else (), 1):
        if line.strip():
            try:
                row = json.loads(line)
                yield Record(SentenceId(row["id"]), str(row["status"]), str(row.get("reason", "")))
            except (ValueError, KeyError, TypeError, RecursionError):
                raise CcgforgeError(f"{path}:{number}: this is no line of a status file") from None
