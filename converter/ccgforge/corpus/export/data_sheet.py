"""A release's data sheet, as JSON and as text.

It has no times, paths or words of the corpus, and everything in it follows from the source and the
packed patches. So it can be published, and whoever rebuilds the release gets the same bytes.
"""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from itertools import combinations
from typing import Any

from ccgforge.core.flags import Flag, RuleEffect
from ccgforge.core.names import People
from ccgforge.core.version import VERSION
from ccgforge.corpus.export.checksums import CHECKSUMS, source_checksum
from ccgforge.corpus.export.options import ExportOptions
from ccgforge.corpus.export.report import SUGGESTED, Report
from ccgforge.corpus.index.placement import Placement
from ccgforge.corpus.index.summaries import Review
from ccgforge.corpus.patches.patch import FORMAT_VERSION
from ccgforge.corpus.sources.source_files import printable
from ccgforge.corpus.team.agreement import METHODS, Agreement, answers_of
from ccgforge.corpus.workspace.parts import Parts
from ccgforge.corpus.workspace.workspace import Workspace

JSON, TEXT = "datasheet.json", "datasheet.txt"
NO_PART = "no part"
Sheet = dict[str, Any]

_BY_PROGRAM: dict[str, str] = {
    Flag.SUGGESTED: "a suggestion was applied",
    Flag.ACCEPTED_IN_BATCH: "a batch accepted it, unseen",
}
_WHY_LEFT_OUT = {
    "failed": "no derivation was found",
    "proposed": "nobody has accepted the converter's proposal",
    "excluded": "a person ruled it out",
    "empty": "it has no words",
    "not-accepted": "nobody has accepted its derivation",
    "beyond-ccgbank": "it needs a rule that CCGbank lacks",
}


def facts(
    workspace: Workspace,
    options: ExportOptions,
    report: Report,
    by_file: Mapping[str, Report],
    part_of: Mapping[str, str],
    parts: Parts,
) -> Sheet:
    """All of the sheet but the agreement."""
    settings, files = workspace.settings, workspace.corpus.files
    by_part: dict[str, Report] = defaultdict(Report, {name: Report() for name in parts.named})
    for name, counts in by_file.items():
        by_part[part_of.get(name, NO_PART)].add(counts)
    return {
        "versions": {"ccgforge": VERSION, "patch_format": FORMAT_VERSION},
        "profile": settings.profile,
        "options": asdict(options),
        "settings": {
            "disabled": sorted(settings.disabled),
            "tables": [name for name, _ in settings.tables],
            "standing_rules": [rule.name for rule in settings.rules],
        },
        "has_base": workspace.corpus.base is not None,
        "counts": _counts(report),
        "parts": {
            name: {"files": parts.named.get(name, ""), **_counts(counts)}
            for name, counts in by_part.items()
        },
        "sources": [
            {
                "name": file.name,
                "section": file.section,
                "part": part_of.get(file.name, ""),
                "sentences": by_file[file.name].sentences if file.name in by_file else 0,
                "checksum": source_checksum(file),
            }
            for file in files
        ],
    }


def agreement(placement: Placement) -> list[dict[str, Any]]:
    """The agreement of each pair of annotators, before any judge settled their differences."""
    pairs: dict[tuple[str, str], Agreement] = defaultdict(Agreement)
    people = People()
    for id in sorted(placement.records):
        answers = answers_of(placement.records[id].patch, people)
        for first, second in combinations(sorted(answers), 2):
            pairs[first, second].add(id, answers[first], answers[second])
    return [
        {"annotators": names, "shared_sentences": pair.sentences, "shared_words": pair.words}
        | {key: value and round(value, 4) for key, value in pair.figures().items()}
        for names, pair in sorted(pairs.items())
    ]


def _counts(report: Report) -> dict[str, Any]:
    counts = report.as_json()
    kept = ("sentences", "exported", "statuses", "accepted_by", "left_out", "reasons")
    reviews = {review.value: report.reviews[review.value] for review in Review}
    if report.reviews[SUGGESTED]:
        reviews[SUGGESTED] = report.reviews[SUGGESTED]
    unattended = {
        str(flag): count
        for flag, count in sorted(report.flags.items())
        if flag in _BY_PROGRAM or flag.startswith(f"{RuleEffect.APPLIED}:")
    }
    return {key: counts[key] for key in kept} | {"reviews": reviews, "by_program": unattended}


def as_json(sheet: Sheet) -> bytes:
    return json.dumps(sheet, indent=1).encode() + b"\n"


def as_text(sheet: Sheet) -> bytes:
    counts, versions = sheet["counts"], sheet["versions"]
    sources = sheet["sources"]
    left_out = [(n, why, _WHY_LEFT_OUT.get(why, "")) for why, n in counts["left_out"].items()]
    sections = [
        f"Data sheet\n  {counts['exported']:,} of {counts['sentences']:,} sentences are exported.\n"
        f"  Made with ccgforge {versions['ccgforge']}, patch format {versions['patch_format']}.\n",
        _section("Settings", _settings(sheet)),
        _section("Parts, and how far people checked their sentences", _parts(sheet)),
        _section("Sentences in which a program decided", _by_program(counts["by_program"])),
        _section("Accepted by", [(n, name) for name, n in counts["accepted_by"].items()]),
        _agreement(sheet["agreement"]),
        _section("Left out (left-out.tsv lists each sentence)", left_out),
        _section("Failures by reason", [(n, reason) for reason, n in counts["reasons"].items()]),
        _section(
            "Sources (a checksum ignores encoding, line ends, indentation and comments)",
            [("file", "part", "sentences", "checksum")]
            + [(s["name"], s["part"], s["sentences"], s["checksum"]) for s in sources],
        ),
        f"Checksums\n  {CHECKSUMS} has the SHA-256 of every other file of this release.\n",
    ]
    return "\n".join(sections).encode(errors="replace")


def _settings(sheet: Sheet) -> list[tuple[str, str]]:
    values = {"profile": sheet["profile"], **sheet["options"], **sheet["settings"]}
    values["imported derivations"] = sheet["has_base"]
    return [(name.replace("_", " "), _spelt(value)) for name, value in values.items()]


def _spelt(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (", ".join(value) if isinstance(value, list | tuple) else str(value or "")) or "none"


def _parts(sheet: Sheet) -> list[Sequence[object]]:
    rows = {**sheet["parts"], "all": sheet["counts"]}
    reviews = list(sheet["counts"]["reviews"])
    table: list[Sequence[object]] = [("part", "files", "sentences", "exported", *reviews)]
    for name, row in rows.items():
        counts = (row["reviews"].get(review, 0) for review in reviews)
        table.append((name, row.get("files", ""), row["sentences"], row["exported"], *counts))
    return table


def _by_program(counts: Mapping[str, int]) -> list[Sequence[object]]:
    return [
        (n, flag, _BY_PROGRAM.get(flag, "a standing rule applied")) for flag, n in counts.items()
    ]


def _agreement(pairs: Sequence[dict[str, Any]]) -> str:
    if not pairs:
        return "Agreement\n  No sentence was accepted or excluded by two people.\n"
    sections = (
        _section(
            f"Agreement of {' and '.join(pair['annotators'])}, before adjudication. "
            f"Sentences that both accepted or excluded: {pair['shared_sentences']:,}",
            [
                (
                    key.replace("_", " "),
                    "undefined" if pair[key] is None else f"{pair[key]:.3f}",
                    how,
                )
                for key, how in METHODS.items()
            ],
        )
        for pair in pairs
    )
    return "\n".join(sections)


def _section(title: str, rows: Iterable[Sequence[object]]) -> str:
    """A title over lined-up columns. Numbers are set to the right."""
    table = [list(map(_cell, row)) for row in rows]
    widths = [max(len(text) for text, _ in column) for column in zip(*table, strict=True)]
    lines = (
        "  ".join(
            text.rjust(width) if is_number else text.ljust(width)
            for (text, is_number), width in zip(row, widths, strict=True)
        ).rstrip()
        for row in table
    )
    return f"{printable(title)}\n" + ("".join(f"  {line}\n" for line in lines) or "  none\n")


def _cell(value: object) -> tuple[str, bool]:
    """Its text, and whether it is a number. A typed name cannot start a line of its own."""
    return (f"{value:,}", True) if isinstance(value, int) else (printable(str(value)), False)
