"""Rebuilding a release from its packed patches, and comparing an export with the checksums."""

from __future__ import annotations

import json
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from pathlib import Path
from typing import NamedTuple

from ccgforge.exporting import data_sheet
from ccgforge.exporting.checksums import CHECKSUMS, checksum, read_checksums
from ccgforge.exporting.export import STATUS_FILE, ExportOptions, export
from ccgforge.model.errors import CcgforgeError
from ccgforge.patches.durable import inside
from ccgforge.sources.corpus import Corpus
from ccgforge.workspace.config import read_config
from ccgforge.workspace.workspace import Workspace

Progress = Callable[[int, int], None]


class SourceFacts(NamedTuple):
    section: str
    checksum: str


@dataclass(frozen=True, slots=True)
class ReleaseFacts:
    """What a data sheet says about how its release was made."""

    version: str
    options: ExportOptions
    has_base: bool
    sources: dict[str, SourceFacts]

    @staticmethod
    def read(folder: Path) -> ReleaseFacts:
        """From an export or a pack."""
        path = folder / data_sheet.JSON
        if not path.is_file():
            raise CcgforgeError(
                f"{folder} has no {data_sheet.JSON}, so it is no release and no pack of one. "
                "An export is a release if the patches' ccgforge.toml has a [release] table"
            )
        try:
            sheet = json.loads(path.read_bytes())
            sources = {
                str(each["name"]): SourceFacts(str(each["section"]), str(each["checksum"]))
                for each in sheet["sources"]
            }
            version = str(sheet["versions"]["ccgforge"])
            return ReleaseFacts(version, _options(sheet["options"]), sheet["has_base"], sources)
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            raise CcgforgeError(
                f"{path} is damaged, or was written by a newer ccgforge than this one"
            ) from None


class ReleaseCheck(NamedTuple):
    """`causes` are the differences in sources and versions, which explain those in `files`."""

    checked: int
    causes: list[str]
    files: list[str]

    @property
    def problems(self) -> list[str]:
        return self.causes + self.files

    @property
    def verdict(self) -> str:
        if self.files:
            return f"{len(self.files):,} of the release's {self.checked:,} files do not match."
        return f"All {self.checked:,} files match the release's checksums."


def rebuild(
    corpus: Corpus,
    pack: Path,
    out: Path,
    jobs: int = 1,
    progress: Progress | None = None,
    cancel: threading.Event | None = None,
) -> None:
    """Export as the release was exported. Source files that it did not use are left aside."""
    release = ReleaseFacts.read(pack)
    if release.has_base and corpus.base is None:
        raise CcgforgeError("this release builds on existing derivations: name them with --base")
    files = [file for file in corpus.files if file.name in release.sources]
    if not files:
        example = next(iter(release.sources), "")
        raise CcgforgeError(f"{corpus.source} has none of the release's files, such as {example}")
    used = Corpus(corpus.source, files, base=corpus.base)
    workspace = Workspace(used, pack, read_config(pack).settings)
    export(workspace, out, release.options, jobs, None, progress, cancel)


def check_release(out: Path, reference: Path) -> ReleaseCheck:
    """Compare an export with the checksums in `reference`, which is a pack or an export."""
    release, wanted = ReleaseFacts.read(reference), read_checksums(reference)
    if not out.is_dir():
        raise CcgforgeError(f"there is no export in {out}")
    files = {}
    for name in wanted:
        path = inside(out, name)
        if not path.is_file():
            files[name] = f"{name} is missing"
        elif checksum(path) != wanted[name]:
            files[name] = f"{name} differs"
    causes = []
    if files and (out / data_sheet.JSON).is_file() and out.resolve() != reference.resolve():
        causes = list(_causes(release, ReleaseFacts.read(out)))
    if not causes and list(files) == [STATUS_FILE]:
        causes = [
            f"the data is the same. {STATUS_FILE} gives the file and line of each failure, "
            "which differ if your copy of the source is laid out otherwise"
        ]
    if (out / CHECKSUMS).is_file():
        extra = read_checksums(out).keys() - wanted.keys()
        causes += (f"{name} is not a file of the release" for name in sorted(extra))
    return ReleaseCheck(len(wanted), causes, list(files.values()))


def _causes(release: ReleaseFacts, own: ReleaseFacts) -> Iterator[str]:
    if release.version != own.version:
        yield f"the release is from ccgforge {release.version}, and this export from {own.version}"
    for name in (field.name for field in fields(ExportOptions)):
        theirs, ours = getattr(release.options, name), getattr(own.options, name)
        if theirs != ours:
            yield f"the release has the option {name} = {theirs!r}, and this export {ours!r}"
    for name, source in release.sources.items():
        if name not in own.sources:
            yield f"source {name} is missing from your copy"
        elif own.sources[name].checksum != source.checksum:
            yield f"source {name} is not the one that the release was made from"
        elif own.sources[name].section != source.section:
            yield f"source {name} belongs in the folder {source.section or '.'} of the treebank"
    for name in sorted(own.sources.keys() - release.sources.keys()):
        yield f"source {name} is not part of the release"


def _options(given: dict[str, object]) -> ExportOptions:
    """Raises TypeError for an option that is unknown or of the wrong type."""
    values = {k: tuple(map(str, v)) if isinstance(v, list) else v for k, v in dict(given).items()}
    options, usual = ExportOptions(**values), ExportOptions()  # type: ignore[arg-type]
    if any(type(value) is not type(getattr(usual, name)) for name, value in values.items()):
        raise TypeError
    return options
