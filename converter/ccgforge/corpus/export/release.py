"""What makes an export a release: its parts, a list of what was left out, and a data sheet."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.export import data_sheet
from ccgforge.corpus.export.checksums import CHECKSUMS, checksums_text
from ccgforge.corpus.export.options import ExportOptions
from ccgforge.corpus.export.rendering import Rendered
from ccgforge.corpus.export.report import Report
from ccgforge.corpus.export.staging import Staging
from ccgforge.corpus.export.status_file import StatusLines
from ccgforge.corpus.index.placement import Placement
from ccgforge.corpus.sources.source_files import SourceFile
from ccgforge.corpus.workspace.config import read_config
from ccgforge.corpus.workspace.parts import Parts
from ccgforge.corpus.workspace.workspace import Workspace

LEFT_OUT = "left-out.tsv"
Line = dict[str, Any]


class Release:
    """A release in the making. It follows an export chunk by chunk, and adds its own files."""

    def __init__(self, workspace: Workspace, options: ExportOptions, parts: Parts) -> None:
        self._workspace, self._options, self._parts = workspace, options, parts
        self._files = {file.name: file for file in workspace.corpus.files}
        places = ((file.name, file.section) for file in workspace.corpus.files)
        self._part_of, self.problems = parts.assign(places)
        self._reports: dict[str, Report] = defaultdict(Report)
        # The other formats have a head or a tail, or hold sentences that are not exported.
        forms = (options.registry[name] for name in options.formats)
        self._formats = [
            form
            for form in forms
            if form.sentence and not (form.opening or form.tail or form.missing)
        ]

    @staticmethod
    def of(workspace: Workspace, options: ExportOptions) -> Release | None:
        """The release that ccgforge.toml asks for. An export of only some of the source is none."""
        parts = read_config(workspace.folder).parts if workspace.folder else None
        if parts is None or not is_whole_source(workspace):
            return None
        return Release(workspace, options, parts)

    def follow(self, chunks: Iterable[Rendered], staging: Staging) -> Iterator[Rendered]:
        """Pass the chunks on, and add each to its part."""
        staging.append(LEFT_OUT, b"id\tpart\twhy\treason\n")
        for part in self._parts.named:
            for suffix in (".ids", *(form.suffix for form in self._formats)):
                staging.append(f"parts/{part}{suffix}", b"")
        for chunk in chunks:
            if chunk.statuses.lines:
                self._add(chunk, staging)
            yield chunk

    def finish(self, staging: Staging, report: Report, placement: Placement) -> None:
        """Write the data sheet, and then the checksums of all files."""
        sheet = data_sheet.facts(
            self._workspace, self._options, report, self._reports, self._part_of, self._parts
        ) | {"agreement": data_sheet.agreement(placement)}
        staging.append(data_sheet.JSON, data_sheet.as_json(sheet))
        staging.append(data_sheet.TEXT, data_sheet.as_text(sheet))
        staging.append(CHECKSUMS, checksums_text(staging.files))

    def _add(self, chunk: Rendered, staging: Staging) -> None:
        lines = list(map(json.loads, chunk.statuses.lines))
        file = self._files[SentenceId(lines[0]["id"]).file]
        part = self._part_of.get(file.name, "")
        self._reports[file.name].add(chunk.report)
        _drop_line_numbers(chunk.statuses, lines, file)
        fates = list(zip(lines, chunk.left_out, strict=True))
        rows = ((line["id"], part, why, line.get("reason", "")) for line, why in fates if why)
        staging.append(LEFT_OUT, _lines(map("\t".join, rows)))
        if part:
            staging.append(
                f"parts/{part}.ids", _lines(line["id"] for line, why in fates if not why)
            )
            for form in self._formats:
                text = chunk.texts[form.path(file.section, file.stem)]
                staging.append(f"parts/{part}{form.suffix}", text)


def is_whole_source(workspace: Workspace) -> bool:
    """False if only a file or folder within the patches' own source is open."""
    source = read_config(workspace.folder).source if workspace.folder else None
    return source not in workspace.corpus.source.resolve().parents


def _drop_line_numbers(statuses: StatusLines, lines: list[Line], file: SourceFile) -> None:
    """A failure's line number would differ in a copy of the treebank that is indented otherwise."""
    place = re.compile(rf"{re.escape(file.label)}:[0-9]+: ")
    for at, line in enumerate(lines):
        if found := place.match(line.get("message", "")):
            statuses.replace(at, line | {"message": line["message"][found.end() :]})


def _lines(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode(errors="replace")
