"""Several patch folders for one corpus: merging them, and measuring their agreement."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path

from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.model.operations import Operation
from ccgforge.patches.agreement import Agreement
from ccgforge.patches.merge import merge_patches
from ccgforge.patches.patch import REMARKS, Patch
from ccgforge.patches.store import PatchStore
from ccgforge.sources.corpus import Corpus
from ccgforge.workspace.config import config_files, read_config
from ccgforge.workspace.lookup import SentenceLookup
from ccgforge.workspace.placement import Packed, Placement
from ccgforge.workspace.workspace import Workspace


@dataclass(slots=True)
class MergeReport:
    """`joined` counts sentences that several folders had. `notices` say what was not kept."""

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
    with store.exclusive():
        placements = [Workspace(corpus, folder).placement() for folder in every]
        own = placements[[folder.resolve() for folder in every].index(out.resolve())]
        report.problems = sorted(text for each in placements for text in each.problems.values())
        for (name, id), group in sorted(_by_sentence(placements).items()):
            if name in own.problems:
                continue
            patches = [packed.patch for _, packed in group]
            merged = patches[0] if len(patches) == 1 else merge_patches(patches)
            if id[0]:
                if lookup is None or lookup.file.name != name:
                    lookup = SentenceLookup(corpus.file_of(id[0]), target.cache)
                place = lookup.at(SentenceId(id[0]).number)
                merged = replace(
                    merged, id=SentenceId(id[0]), context=place.context if place else ""
                )
            _note(report, patches, merged)
            old = next((packed for placement, packed in group if placement is own), None)
            store.change(name, old.patch if old and old.home == name else None, merged)
            if old and old.home != name:
                store.change(old.home, old.patch, None)
        store.create(config_files(out, target.config()))
        store.save()
    return report


def measure_agreement(
    corpus: Corpus, folders: Sequence[Path]
) -> tuple[dict[tuple[Path, Path], Agreement], list[str]]:
    """The agreement of each pair of folders, and messages for the patch files that are damaged."""
    placements = [Workspace(corpus, folder).placement() for folder in folders]
    pairs = {pair: Agreement() for pair in combinations(folders, 2)}
    folder_of = {
        id(placement): folder for placement, folder in zip(placements, folders, strict=True)
    }
    for (_, (name, *_)), group in sorted(_by_sentence(placements).items()):
        opinions = [(folder_of[id(placement)], packed.patch) for placement, packed in group]
        opinions = [(folder, patch) for folder, patch in opinions if name and _is_opinion(patch)]
        for (first, ours), (second, theirs) in combinations(opinions, 2):
            pairs[first, second].add(name, ours.version.result, theirs.version.result)
    return pairs, [text for placement in placements for text in placement.problems.values()]


def _is_opinion(patch: Patch) -> bool:
    """Remarks, unfinished work and open disagreements are nobody's answer."""
    version = patch.version
    return (
        not patch.is_disputed
        and not version.result.status.needs_attention
        and any(step.name not in REMARKS for step in version.operations)
    )


def _by_sentence(
    placements: Sequence[Placement],
) -> dict[tuple[str, tuple[str, ...]], list[tuple[Placement, Packed]]]:
    """Patches by (file, (sentence id,)), or by (file, ("", their key)) if they have no sentence."""
    groups = defaultdict(list)
    for placement in placements:
        for key, packed in _entries(placement):
            groups[key].append((placement, packed))
    return groups


def _entries(placement: Placement) -> Iterator[tuple[tuple[str, tuple[str, ...]], Packed]]:
    homeless = {*placement.orphans, *placement.strays}
    for name, placed in placement.placed.items():
        yield from (
            ((name, (id,)), packed) for id, packed in placed.items() if packed not in homeless
        )
    yield from (((packed.home, ("", *packed.patch.key)), packed) for packed in homeless)


def _note(report: MergeReport, patches: Sequence[Patch], merged: Patch) -> None:
    report.sentences += 1
    report.joined += len(patches) > 1
    if merged.is_disputed:
        report.disagreements.append(merged.id)
    versions = (each for side in merged.versions for each in (side, *side.earlier))
    kept = {_act(step) for version in versions for step in version.operations}
    given = (step for patch in patches for side in patch.versions for step in side.operations)
    lost = sorted({f"{step} ({step.by})" for step in given if _act(step) not in kept})
    if lost:
        report.notices.append(f"{merged.id}: the merged result does not need {'; '.join(lost)}")


def _act(step: Operation) -> tuple[str, ...]:
    """Who did what. A note is the same without its node, which merging may take off."""
    return step.by, step.name, *step.arguments[: 1 if step.name == "note" else None]
