"""A pack: a release's patches, settings and checksums, for those who have the treebank already."""

from __future__ import annotations

import tempfile
import threading
from dataclasses import dataclass, field, replace
from pathlib import Path

from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.signatures import Attribute
from ccgforge.corpus.export import data_sheet
from ccgforge.corpus.export.checksums import CHECKSUMS, checksum, checksums_text, read_checksums
from ccgforge.corpus.export.release_check import Progress, ReleaseFacts, check_release, rebuild
from ccgforge.corpus.export.staging import staged
from ccgforge.corpus.export.typed_text import (
    StoredText,
    all_versions,
    free_texts,
    own_names,
    texts_of_settings,
)
from ccgforge.corpus.patches.durable import PRIVATE
from ccgforge.corpus.patches.folder_listing import SUFFIX, list_patch_files
from ccgforge.corpus.patches.patch import Patch, PatchFile, Version
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.sources.folders import is_export
from ccgforge.corpus.workspace.config import NAME, Config, config_files, login_name, read_config
from ccgforge.corpus.workspace.workspace import Workspace

TEXT_WARNING = "The pack publishes this typed text. Check that it quotes nothing that is licensed:"
_NAMED = 3
# The checksums of the pack's own files, which tell later whether somebody has changed them.
_AS_PACKED = f"{PRIVATE}/as-packed"
_INSTRUCTIONS = """\
These are the corrections and settings of a CCG treebank, without the text that it was made from.
datasheet.txt describes the release, and names the version of ccgforge and the source files.
With your own copy of those files in the folder TREEBANK, run this to rebuild and check it:

    ccgforge check-release OUT --patches THIS_FOLDER --rebuild-from TREEBANK
"""


@dataclass(slots=True)
class PackReport:
    """A summary of what a pack holds: patches, typed text and annotators' names."""

    patches: int = 0
    texts: list[StoredText] = field(default_factory=list)
    annotators: set[str] = field(default_factory=set)

    def summary(self, out: Path) -> str:
        names = "".join(
            f"\n  {name}{' (your login name)' if name == login_name() else ''}"
            for name in sorted(self.annotators)
        )
        return (
            f"The pack in {out} rebuilds the release. Sentences with a patch: {self.patches:,}.\n"
            "It publishes these names, with the time of each operation. Whoever gave no name has "
            f"their login name here:{names or ' nobody'}"
        )


def pack(
    workspace: Workspace,
    release: Path,
    out: Path,
    without_notes: bool = False,
    jobs: int = 1,
    progress: Progress | None = None,
    cancel: threading.Event | None = None,
) -> PackReport:
    """Write the pack for the export in `release`, after checking that it rebuilds that export.

    `without_notes` empties the notes and drops the XML comments, which changes no export.
    """
    folder = workspace.folder
    if folder is None:
        raise CcgforgeError("there are no patches to pack: name their folder")
    ReleaseFacts.read(release)
    for other in (folder, release, workspace.corpus.source):
        if other.resolve() in (out.resolve(), *out.resolve().parents):
            raise CcgforgeError(f"a pack cannot go into {other}. Give it a folder of its own")
    if is_export(out):
        raise CcgforgeError(f"{out} holds an export. Give the pack a folder of its own")
    own = read_config(folder)
    config = Config(encoding=own.encoding, settings=workspace.settings, parts=own.parts)
    report = PackReport(texts=list(texts_of_settings(workspace.settings)))
    files = config_files(out, config) | _patch_files(workspace, without_notes, report)
    files["README.txt"] = _INSTRUCTIONS.encode()
    for name in (data_sheet.JSON, data_sheet.TEXT, CHECKSUMS):
        try:
            files[name] = (release / name).read_bytes()
        except OSError as error:
            raise CcgforgeError(f"{release / name} cannot be read: {error.strerror}") from None
    with tempfile.TemporaryDirectory() as scratch:
        trial, rebuilt = Path(scratch, "pack"), Path(scratch, "export")
        _write(files, trial)
        rebuild(workspace.corpus, trial, rebuilt, jobs, progress, cancel)
        if problems := check_release(rebuilt, trial).problems:
            raise AttentionError(
                f"nothing was packed: the patches no longer give the export in {release} "
                f"({'; '.join(problems[:_NAMED])}). Export again, and then pack"
            )
    _write(files, out)
    return report


def _write(files: dict[str, bytes], folder: Path) -> None:
    with staged(folder, is_pack=True) as staging:
        _check_uncorrected(folder, files)
        for name, data in files.items():
            staging.append(name, data)
        staging.append(_AS_PACKED, checksums_text(staging.files))


def _check_uncorrected(folder: Path, new: dict[str, bytes]) -> None:
    """A pack is a patches folder too. Refuse to replace one that somebody has worked in."""
    packed = read_checksums(folder, _AS_PACKED) if (folder / _AS_PACKED).is_file() else {}
    patch_files = map(Path, list_patch_files(folder).paths.values())
    for path in (*patch_files, folder / NAME, *folder.glob("tables/*.toml")):
        name = path.relative_to(folder).as_posix()
        is_as_packed = not path.is_file() or checksum(path) == packed.get(name)
        if not is_as_packed and path.read_bytes() != new.get(name):
            raise CcgforgeError(
                f"{path} may have corrections that were made there, so nothing was packed. "
                "Use another folder, and `merge` them if you want them in the release"
            )


def _patch_files(workspace: Workspace, without_notes: bool, report: PackReport) -> dict[str, bytes]:
    """Each file is written anew, so that it has nothing but what the report has seen."""
    with workspace.saver.lock:
        store = workspace.saver.store.copy()
    files = {}
    first_uses: dict[tuple[str, str], StoredText] = {}
    for name in store.names():
        table = store.read(name)
        file = PatchFile(name, tuple(table.patches.values()), table.comments)
        if without_notes:
            file = PatchFile(name, tuple(map(_without_notes, file.patches)))
        report.patches += sum(not patch.is_empty for patch in file.patches)
        report.texts += (StoredText(name + SUFFIX, "comment", text) for text in file.comments)
        for patch in file.patches:
            report.texts += dict.fromkeys(free_texts(patch))
            for each in own_names(patch):
                first_uses.setdefault((each.kind, each.text), each)
            steps = (step for version in all_versions(patch) for step in version.operations)
            report.annotators.update(step.by for step in steps if step.by)
            report.annotators.update(each.by for each in patch.adjudications if each.by)
        files[name + SUFFIX] = write_patches(file)
    report.texts += first_uses.values()
    return files


def _without_notes(patch: Patch) -> Patch:
    """An empty note stays, because a patch with only a note has its line in status.jsonl."""

    def emptied(version: Version) -> Version:
        operations = tuple(
            replace(step, arguments=("", *step.arguments[1:]))
            if step.signature.sets is Attribute.NOTE
            else step
            for step in version.operations
        )
        return replace(version, operations=operations, earlier=tuple(map(emptied, version.earlier)))

    records = (replace(each, sides=tuple(map(emptied, each.sides))) for each in patch.adjudications)
    versions = tuple(map(emptied, patch.versions))
    return replace(patch, versions=versions, comments=(), adjudications=tuple(records))
