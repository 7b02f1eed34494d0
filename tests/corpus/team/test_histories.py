"""Random team histories, with folders that are old, lost and returned.

Whatever a merge has once seen stays in the project, unless somebody took it back.
"""

import os
import random
import shutil
from contextlib import suppress
from dataclasses import replace

import pytest

from ccgforge import CcgforgeError, Workspace
from ccgforge.core.statements import Statement
from ccgforge.corpus.team.folders import Team
from ccgforge.corpus.team.project_merge import merge_team
from ccgforge.corpus.workspace.restoring import kept_copies
from project import ADJUNCT, ROWED, TeamProject, files_of, operation

HISTORIES = int(os.environ.get("CCGFORGE_HISTORIES", "4"))
NAMES = ("annotator-1", "annotator-2")
IDS = ("river.1", "river.2")
TEXTS = (" ".join(ADJUNCT), "tag 4 NNS", "approve", "approve", "approve", "exclude", "note x")
STEPS = [
    *((operation(text),) for text in TEXTS),
    Statement.of("link", 5, 2).with_solution([operation("label PP@5-6 PP-TMP")]),
]


def stamps(patch):
    """Each operation here has a time of its own."""
    return {step.at for step in patch.all_operations} if patch else set()


class History:
    """river.1 is in the overlap, and river.2 is not. The judge works in the project's folder."""

    def __init__(self, root, seed):
        self.project, self.chance, self.time = TeamProject(root), random.Random(seed), 2000
        self.project.write(ROWED, ROWED.replace("Mira", "Ola"))
        self.project.assign(*NAMES, "--search", "NNP < Mira", "--overlap", "100")
        self.project.assign(NAMES[0], "--all")
        self.folders = {name: self.project.folder(name) for name in NAMES}
        self.copies = {name: [files_of(folder)] for name, folder in self.folders.items()}
        self.folders["judge"] = self.project.patches
        self.seen, self.taken_back, self.certainly_gone = set(), set(), set()

    def workspace(self, name):
        return Workspace.open(self.project.source, self.folders[name], annotator=name)

    def in_project(self):
        workspace = self.workspace("judge")
        return set().union(*(stamps(workspace.outcome(id).patch) for id in IDS))

    def work(self):
        name = self.chance.choice([*NAMES, *NAMES, "judge"])
        id = self.chance.choice(IDS[:1] if name == NAMES[1] else IDS)
        if not self.folders[name].exists():
            return
        workspace = self.workspace(name)
        before = workspace.outcome(id)
        with suppress(CcgforgeError):
            if before.sides:
                after = workspace.take(id, self.chance.randrange(len(before.sides)))
                self.certainly_gone -= stamps(after.patch)
            elif before.operations and self.chance.random() < 0.35:
                after = workspace.remove(id, self.chance.randrange(len(before.operations)))
                if name == "judge":
                    self.certainly_gone |= stamps(before.patch) - stamps(after.patch)
            else:
                after = workspace.apply(id, *map(self.timed, self.chance.choice(STEPS)))
            self.taken_back |= stamps(before.patch) - stamps(after.patch)
        if name in NAMES:
            self.copies[name].append(files_of(self.folders[name]))

    def timed(self, step):
        self.time += 1
        return replace(step, at=f"{self.time}-01-01T00:00:00Z")

    def mishap(self):
        """A folder is lost, or any copy of it comes back, in its place or on top of it."""
        name, roll = self.chance.choice(NAMES), self.chance.random()
        if roll < 0.7:
            shutil.rmtree(self.folders[name], ignore_errors=True)
        if roll > 0.15:
            for path, data in self.chance.choice(self.copies[name]).items():
                (self.folders[name] / path).parent.mkdir(parents=True, exist_ok=True)
                (self.folders[name] / path).write_bytes(data)

    def merge(self):
        before = self.in_project()
        report = merge_team(Team(self.workspace("judge")))
        workspace, after = self.workspace("judge"), self.in_project()
        copied = {step.at for copy in kept_copies(workspace) for step in copy.missing}
        assert before - after <= copied
        for id in IDS:
            merged = workspace.outcome(id)
            if not merged.sides:
                assert not merged.needs_look
                assert not stamps(merged.patch) & self.certainly_gone
            for name in (name for name in NAMES if self.folders[name].exists()):
                if id not in report.waiting:
                    self.check_taken_in(self.workspace(name).outcome(id).patch, merged.patch)
        for stamp in before - after - self.taken_back:
            assert stamp in self.covered(workspace)
        return after

    def check_taken_in(self, own, merged):
        """An operation is left out only for a patch that has or had the same result."""
        missing = stamps(own) - stamps(merged) - self.taken_back - self.seen
        if missing:
            assert own.version.result.analysis in {s.result.analysis for s in merged.versions}
            assert not any(
                step.name == "note" and step.at in missing for step in own.all_operations
            )
        self.seen |= stamps(own)

    def covered(self, workspace):
        """What the project has given up for another way to the same result."""
        return {
            step.at
            for copy in kept_copies(workspace)
            for side in copy.patch.versions
            if any(self.has_result(workspace, copy.id, side))
            for step in side.operations
            if step.name != "note"
        }

    def has_result(self, workspace, id, side):
        patch = workspace.outcome(id).patch
        return (
            side.result.analysis == each.result.analysis
            for each in (patch.versions if patch else ())
        )


@pytest.mark.parametrize("seed", range(20, 20 + HISTORIES))
def test_no_operation_is_lost_that_nobody_took_back(tmp_path, seed):
    history = History(tmp_path, seed)
    for _ in range(5):
        for _ in range(history.chance.randint(2, 6)):
            history.work()
        if history.chance.random() < 0.5:
            history.mishap()
        history.merge()
    saved = files_of(history.project.patches)
    merge_team(Team(history.workspace("judge")))
    assert files_of(history.project.patches) == saved
