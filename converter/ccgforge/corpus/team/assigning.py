"""Giving sentences to annotators, and taking them back."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Reason
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import People, composed, distinct_people, is_among
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.lookup import SentenceLookup
from ccgforge.corpus.index.placement import SerializedPatch
from ccgforge.corpus.index.summaries import Summary
from ccgforge.corpus.patches.fingerprints import Fingerprint
from ccgforge.corpus.patches.store import PatchStore
from ccgforge.corpus.team.folders import FolderState, Team
from ccgforge.corpus.team.shares import share_out
from ccgforge.corpus.workspace.assignments import (
    ALL_SENTENCES,
    OWN_SENTENCES,
    Assignment,
    annotator_folder,
    check_name,
    present_ids,
    read_assignments,
    write_assignments,
)
from ccgforge.corpus.workspace.config import NAME, config_files
from ccgforge.corpus.workspace.workspace import Workspace


@dataclass(slots=True)
class Share:
    """What one annotator was given. `overlap` of the sentences went to a second person too."""

    name: str
    folder: Path
    ids: list[SentenceId] = field(default_factory=list)
    words: int = 0
    overlap: int = 0


@dataclass(slots=True)
class AssignReport:
    """What one round of assigning did.

    `passed_over` counts the sentences that were given to nobody, by the reason.
    """

    shares: list[Share]
    passed_over: Counter[str]

    @property
    def sentences(self) -> int:
        return len({id for share in self.shares for id in share.ids})

    def summary(self) -> str:
        twice = sum(share.overlap for share in self.shares) // 2
        text = f"Sentences assigned: {self.sentences:,}, of them to two people: {twice:,}."
        reasons = ", ".join(f"{count:,} {why}" for why, count in self.passed_over.items())
        return f"{text} Passed over: {reasons}." if reasons else text


def assign(
    team: Team,
    rows: Iterable[Summary],
    names: Sequence[str],
    overlap: float = 0,
    seed: int = 0,
    sample: int | None = None,
) -> AssignReport:
    """Share out those of the sentences that are not finished or assigned, or a `sample` of them.

    Each annotator starts from the patch that the project has for a sentence.
    """
    known = team.names()
    check_names(names, known, overlap)
    names = list(map(People(known).spelling, map(composed, names)))
    rows = sorted(rows, key=lambda row: (row.id.file, row.id.number))
    shares = {name: Share(name, annotator_folder(team.folder, name)) for name in names}
    with _changing(team):
        earlier = team.assignments()
        taken = set(present_ids(earlier, team.corpus, team.cache).values())
        reasons = [_why_not(row, taken) for row in rows]
        free = [row for row, reason in zip(rows, reasons, strict=True) if not reason]
        if sample is not None and sample < len(free):
            free = [free[at] for at in sorted(random.Random(seed).sample(range(len(free)), sample))]
        lengths = {row.id: max(len(row.text.split()), 1) for row in free}
        # Whoever shared such a sentence would start from a colleague's work.
        begun = {row.id for row in free if any(is_among(n, row.annotators) for n in names)}
        groups = share_out(lengths, names, overlap, seed, begun)
        new = []
        for place in _fingerprints(team, groups):
            for name in groups[place.id]:
                new.append(Assignment(place.id, name, place.words, place.tree, place.context))
                shares[name].ids.append(place.id)
                shares[name].words += lengths[place.id]
                shares[name].overlap += len(groups[place.id]) > 1
        if new:
            given = [share for share in shares.values() if share.ids]
            starts = team.patches_of(team.project).patches
            for share in given:
                _prepare_folder(team, share.folder, share.ids, starts)
            _write_lists(team, [*earlier, *new], [share.name for share in given])
    return AssignReport(list(shares.values()), Counter(filter(None, reasons)))


def withdraw(team: Team, names: Sequence[str]) -> list[Assignment]:
    """Take back the sentences that these annotators have not finished. Their patches stay."""
    known = team.names()
    names = list(map(People(known).spelling, names))
    for name in names:
        if name not in known:
            raise CcgforgeError(f"{name!r} has no sentences in {team.folder}")
    finished = set()
    for annotator in (each for each in team.annotators(FolderState()) if each.name in names):
        if annotator.work.damaged:
            raise CcgforgeError(f"nothing was withdrawn: {annotator.work.problems[0]}")
        finished |= {each for each, id in annotator.assigned.items() if annotator.has_finished(id)}
    with _changing(team):
        every = team.assignments()
        gone = [each for each in every if is_among(each.annotator, names) and each not in finished]
        _write_lists(team, list(set(every).difference(gone)), names)
    return gone


def complete_folders(team: Team) -> list[str]:
    """Give a folder that has come back the sentences that were assigned while it was away.

    Returns a message for each such folder.
    """
    messages = []
    with _changing(team):
        every = team.assignments()
        for name in distinct_people(each.annotator for each in every):
            folder = annotator_folder(team.folder, name)
            if not (folder / NAME).is_file():
                continue
            own = [each for each in every if is_among(each.annotator, [name])]
            try:
                missing = set(own).difference(read_assignments(folder, OWN_SENTENCES))
            except CcgforgeError:
                missing = set(own)
            if missing:
                ids = present_ids(missing, team.corpus, team.cache).values()
                starts = team.patches_of(team.project).patches
                _prepare_folder(team, folder, ids, _without_verdicts(starts))
                _write_lists(team, every, [name])
                messages.append(f"{name}'s folder lacked {len(missing):,} of their assignments")
    return [f"{message}, and now has them" for message in messages]


def _without_verdicts(
    patches: dict[SentenceId, SerializedPatch],
) -> dict[SentenceId, SerializedPatch]:
    """A finished patch may be a colleague's work on the overlap, which nobody starts from."""
    return {
        id: each
        for id, each in patches.items()
        if not any(step.signature.is_verdict for step in each.patch.all_operations)
    }


@contextmanager
def _changing(team: Team) -> Iterator[None]:
    try:
        with team.project.saver.store.exclusive():
            yield
    except OSError as error:
        raise CcgforgeError(f"cannot save in {team.folder}: {error.strerror}") from None


def check_names(names: Sequence[str], known: Sequence[str], overlap: float) -> None:
    for name in (name for name in names if not is_among(name, known)):
        check_name(composed(name))
    if not names or len(distinct_people(names)) < len(names):
        raise CcgforgeError("name each annotator once. Capitals do not make another name")
    if not 0 <= overlap <= 100:
        raise CcgforgeError("the overlap is a percentage, from 0 to 100")
    if overlap and len(names) < 2:
        raise CcgforgeError("an overlap needs two or more annotators")


def _why_not(row: Summary, taken: set[SentenceId]) -> str:
    reasons = {
        "finished": row.is_finished,
        "assigned already": row.id in taken,
        "for a judge": row.reason is Reason.DISPUTED,
        "empty": row.status is Status.EMPTY,
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def _fingerprints(team: Team, ids: Iterable[SentenceId]) -> Iterator[Fingerprint]:
    for _, of_file in groupby(ids, key=lambda id: id.file):
        own = list(of_file)
        lookup = SentenceLookup(team.corpus.file_of(own[0]), team.cache)
        yield from filter(None, (lookup.at(id.number) for id in own))


def _prepare_folder(
    team: Team, folder: Path, ids: Iterable[SentenceId], starts: dict[SentenceId, SerializedPatch]
) -> None:
    config = team.project.config()
    team.project.saver.store.create(config_files(team.folder, config))
    own = PatchStore(folder)
    own.create(config_files(folder, replace(config, parts=None)))
    begun = team.patches_of(Workspace(team.corpus, folder, cache=team.cache)).patches
    for packed in (starts[id] for id in ids if id in starts and id not in begun):
        own.change(packed.home, None, packed.patch)
    own.save()


def _write_lists(team: Team, assignments: Sequence[Assignment], names: Sequence[str]) -> None:
    """An annotator's own list does not tell which sentences are in the overlap."""
    for name in names:
        own = (each for each in assignments if is_among(each.annotator, [name]))
        write_assignments(annotator_folder(team.folder, name), OWN_SENTENCES, own)
    write_assignments(team.folder, ALL_SENTENCES, assignments)
