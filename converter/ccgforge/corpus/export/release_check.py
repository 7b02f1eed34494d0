"""Rebuilding a release from its packed patches, and comparing an export with the checksums."""

from __future__ import annotations

import json
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.export import data_sheet
from ccgforge.corpus.export.checksums import checksum, read_checksums
from ccgforge.corpus.export.export import export
from ccgforge.corpus.export.options import ExportOptions
from ccgforge.corpus.export.status_file import STATUS_FILE
from ccgforge.corpus.patches.durable import inside
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.corpus.workspace.config import read_config
from ccgforge.corpus.workspace.workspace import Workspace

Progress = Callable[[int, int], None]
_DATA = ("data/", "parts/")
_LISTED = 10


class SourceFacts(NamedTuple):
    """A data sheet's entry for one source file."""

    section: str
    checksum: str


@dataclass(frozen=True, slots=True)
class ReleaseFacts:
    """The part of a data sheet that says how its release was made."""

    version: str
    options: ExportOptions
    has_base: bool
    profile: str
    sources: dict[str, SourceFacts]

    @staticmethod
    def read(folder: Path) -> ReleaseFacts:
        """From an export or a pack."""
        path = folder / data_sheet.JSON
        if not path.is_file():
            raise CcgforgeError(
                f"{folder} has no {data_sheet.JSON}, so it is no release and no pack of one. "
                "A release is an export of the whole source, with the parts named in the "
                "[release] table of the patches' ccgforge.toml"
            )
        try:
            sheet = json.loads(path.read_bytes())
            sources = {
                str(each["name"]): SourceFacts(str(each["section"]), str(each["checksum"]))
                for each in sheet["sources"]
            }
            version = str(sheet["versions"]["ccgforge"])
            options, profile = _options(sheet["options"]), str(sheet["profile"])
            return ReleaseFacts(version, options, bool(sheet["has_base"]), profile, sources)
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            raise CcgforgeError(
                f"{path} is damaged, or was written by a newer ccgforge than this one"
            ) from None


class ReleaseCheck(NamedTuple):
    """The result of comparing an export with a release's checksums.

    `files` says what is wrong with each file that does not match: missing, differs or extra.
    `causes` are the differences in sources, options and versions that explain them.
    """

    checked: int
    causes: list[str]
    files: dict[str, str]

    @property
    def problems(self) -> list[str]:
        """The causes, and the first few files."""
        listed = [f"{name}: {fault}" for name, fault in self.files.items()]
        more = [f"and {len(listed) - _LISTED:,} more files"] if len(listed) > _LISTED else []
        return [*self.causes, *listed[:_LISTED], *more]

    @property
    def verdict(self) -> str:
        if not self.files:
            return f"All {self.checked:,} files match the release's checksums."
        verdict = f"Files that do not match the release's {self.checked:,}: {len(self.files):,}."
        if any(name.startswith(_DATA) for name in self.files):
            return verdict
        return f"{verdict} They are only reports: all of data/ and parts/ matches."


def rebuild(
    corpus: Corpus,
    pack: Path,
    out: Path,
    jobs: int = 1,
    progress: Progress | None = None,
    cancel: threading.Event | None = None,
) -> None:
    """Export as the release was exported, however this copy arranges its files in folders.

    Source files that the release did not use are left aside.
    """
    release = ReleaseFacts.read(pack)
    if release.has_base and corpus.base is None:
        raise CcgforgeError("this release builds on existing derivations: name them with --base")
    own = {file.name: file for file in corpus.files}
    files = [
        replace(own[name], section=source.section)
        for name, source in release.sources.items()
        if name in own
    ]
    if not files:
        example = next(iter(release.sources), "")
        raise CcgforgeError(f"{corpus.source} has none of the release's files, such as {example}")
    used = Corpus(corpus.source, files, base=corpus.base)
    workspace = Workspace(used, pack, read_config(pack).settings)
    export(workspace, out, release.options, jobs, None, progress, cancel)


def check_release(out: Path, reference: Path) -> ReleaseCheck:
    """Compare an export with the checksums in `reference`, which is a pack or an export."""
    release, wanted = ReleaseFacts.read(reference), read_checksums(reference)
    if not any((out / name).exists() for name in (STATUS_FILE, *_DATA)):
        raise CcgforgeError(
            f"there is no export in {out}. To make one from a pack, rebuild it from the treebank"
        )
    files = {}
    for name in wanted:
        path = inside(out, name)
        if not path.is_file():
            files[name] = "missing"
        elif checksum(path) != wanted[name]:
            files[name] = "differs"
    for path in sorted(path for folder in _DATA for path in (out / folder).rglob("[!.]*")):
        name = path.relative_to(out).as_posix()
        if name not in wanted and path.is_file():
            files[name] = "not a file of the release"
    causes = []
    if files and (out / data_sheet.JSON).is_file():
        causes = list(_causes(release, ReleaseFacts.read(out)))
    return ReleaseCheck(len(wanted), causes, files)


def _causes(release: ReleaseFacts, own: ReleaseFacts) -> Iterator[str]:
    if release.version != own.version:
        yield f"the release is from ccgforge {release.version}, and this export from {own.version}"
    if release.profile != own.profile:
        yield f"the release has the profile {release.profile}, and this export {own.profile}"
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
