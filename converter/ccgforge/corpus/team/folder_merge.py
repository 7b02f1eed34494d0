"""Merging whole patch folders as `ccgforge merge` does."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.lookup import SentenceLookup
from ccgforge.corpus.patches.copies import RESTORE_HINT, Copies
from ccgforge.corpus.patches.history import describe_left_out, left_out
from ccgforge.corpus.patches.merge import merge_patches
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.patch_reader import PatchFileError
from ccgforge.corpus.patches.store import PatchStore
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.corpus.team.subjects import patches_by_subject
from ccgforge.corpus.workspace.config import config_files, read_config
from ccgforge.corpus.workspace.workspace import Workspace


@dataclass(slots=True)
class MergeReport:
    """What a merge of folders did.

    `joined` counts sentences that several folders had. `notices` say what was not kept.
    """

    sentences: int = 0
    joined: int = 0
    disagreements: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def merge_folders(corpus: Corpus, folders: Sequence[Path], out: Path) -> MergeReport:
    """Join patch folders in `out`. What `out` has already is one more side, so it is not lost."""
    report = MergeReport()
    every = list({folder.resolve(): folder for folder in (*folders, out)}.values())
    settings = {read_config(folder).settings for folder in folders}
    if len(settings) > 1:
        raise CcgforgeError("these folders' ccgforge.toml have different settings; make them equal")
    target = Workspace(corpus, out, settings.pop())
    store = PatchStore(out)
    lookup = None
    losing: dict[SentenceId, Patch] = {}
    with store.exclusive():
        placements = [Workspace(corpus, folder).placement() for folder in every]
        target_at = [folder.resolve() for folder in every].index(out.resolve())
        report.problems = sorted(text for each in placements for text in each.problems.values())
        for (name, id, _), group in sorted(patches_by_subject(placements).items()):
            if name in placements[target_at].problems:
                continue
            patches = [packed.patch for packed in group.values()]
            merged = patches[0] if len(patches) == 1 else merge_patches(patches)
            if id:
                if lookup is None or lookup.file.name != name:
                    lookup = SentenceLookup(corpus.file_of(id), target.cache)
                place = lookup.at(id.number)
                if place:
                    twins = target.saver.locator.twins(place)
                    merged = replace(merged, id=id, context=place.context, twins=twins)
            _add_to_report(report, patches, merged)
            old = group.get(target_at)
            if old and left_out([old.patch], merged):
                losing[merged.id] = old.patch
            for part in placements[target_at].parts.get(id, [old] if old else []):
                store.change(part.home, part.patch, None)
            store.change(name, None, merged)
        for source in map(PatchStore, sorted(folders)):
            for name in source.names():
                with suppress(PatchFileError):  # The report has it.
                    store.add_comments(name, source.read(name).comments)
        named = (read_config(folder).parts for folder in sorted(folders))
        parts = next((each for each in named if each is not None), None)
        store.create(config_files(out, replace(target.config(), parts=parts)))
        Copies(out).keep(losing)
        store.save()
    if losing:
        report.notices.append(f"{RESTORE_HINT} from {out}")
    return report


def _add_to_report(report: MergeReport, patches: Sequence[Patch], merged: Patch) -> None:
    report.sentences += not merged.is_empty
    report.joined += sum(not patch.is_empty for patch in patches) > 1
    if merged.is_disputed:
        report.disagreements.append(merged.id)
    report.notices += describe_left_out(merged.id, patches, merged)
