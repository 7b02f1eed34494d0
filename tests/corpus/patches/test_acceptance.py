"""An acceptance belongs to the result that its person saw, whatever happens afterwards."""

import os
import random
from contextlib import suppress
from dataclasses import replace
from itertools import count

import pytest

from ccgforge import CcgforgeError, Workspace
from ccgforge.corpus.patches.stored import flatten
from ccgforge.corpus.team.folder_merge import merge_folders
from project import ADJUNCT, ROWED, SANG, SLEPT, TRANSITIVE, Project, operation, run

HISTORIES = int(os.environ.get("CCGFORGE_HISTORIES", "8"))
NAMES = ("annotator-1", "annotator-2", "annotator-3")
STEPS = [
    *(" ".join(ADJUNCT), "role PP@5-6 complement", "tag 4 NNS", "attach PP@5-6 NP@3-4"),
    *("label PP@5-6 PP-TMP", "category 5 (NP\\NP)/NP", "split 4 2", "join 3-4", "respell 4 barge"),
    *("exclude", "later", "note x", "pin"),
]
RULE = '[[settings.rules]]\nname = "r"\npattern = "PP-CLR"\noperation = "role {} adjunct"\n'
SOURCES = [
    (ROWED, SLEPT),
    (ROWED.replace("PP-CLR", "PP-TMP"), SLEPT),
    (ROWED.replace("Mira", "Ola"), SLEPT),
    (ROWED.replace("Mira", "Ola"), ROWED, SLEPT),
    (ROWED.replace("NN ferry", "NNS ferry"), SLEPT),
]


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_a_sentence_that_has_come_under_the_id_since_it_was_shown_is_not_accepted(project):
    workspace = project.workspace()
    workspace.outcome("river.1")
    project.write(SANG, ROWED, SLEPT)
    with pytest.raises(CcgforgeError, match="source file has changed"):
        workspace.apply("river.1", operation("approve"))
    assert not project.patch_file.exists()


def test_a_batch_leaves_alone_what_was_corrected_and_then_accepted(project):
    project.fix("river.1", "tag", "4", "NNS")
    project.fix("river.1", "approve", "--by", "annotator-1")
    saved = project.patch_file.read_bytes()
    batch = ("batch", project.source, "PP-CLR", "role", "{}", "adjunct")
    run(*batch, "--patches", project.patches, "--jobs", "1")
    assert project.patch_file.read_bytes() == saved


def test_removing_an_operation_removes_the_approval_that_rested_on_it(project):
    project.fix("river.1", *ADJUNCT, "--by", "annotator-1")
    project.fix("river.1", "approve", "--by", "annotator-2")
    assert "approval by annotator-2" in project.fix("river.1", "--remove", "1").stderr
    assert project.convert()["river.1"] == {"id": "river.1", "status": "converted"}


def test_only_accepted_results_are_exported_and_status_says_who_did_what(project):
    project.fix("river.1", *ADJUNCT, "--by", "annotator-1")
    project.fix("river.2", "approve", "--by", "annotator-2")
    rows = project.convert("--only", "accepted")
    assert [id for id in rows if project.exported(id)] == ["river.2"]
    assert (rows["river.1"]["edited"], rows["river.2"]["accepted"]) == (
        ["annotator-1"],
        ["annotator-2"],
    )
    status = run("status", "--patches", project.patches, "--jobs", "1").stdout
    assert "edited by annotator-1, not accepted" in status
    project.fix("river.1", "approve")
    project.convert("--only", "accepted")
    assert project.category("river.1", "rowed") == TRANSITIVE


def on_screen(result):
    return tuple(result.sentence.words), flatten(result.derivation), result.dependencies


class History:
    """Every way in which a result can change, at random, in two folders that are merged at times.

    `seen` has each result that a person had before them when they accepted.
    """

    def __init__(self, root, seed):
        self.project, self.chance, self.clock = Project(root), random.Random(seed), count(2000)
        self.folders = [self.project.patches, root / "other"]
        self.seen, self.undoable, self.has_rule = set(), [], False
        self.project.write(*SOURCES[0])
        for folder in self.folders:
            self.open(folder).apply("river.2", operation("later"))
        self.config = (self.project.patches / "ccgforge.toml").read_text()

    def open(self, folder):
        return Workspace.open(self.project.source, folder, annotator=self.chance.choice(NAMES))

    def step(self):
        moves = [self.accept] * 5 + [self.correct] * 3 + [self.remove, self.reorder, self.undo]
        moves += [self.batch, self.suggest, self.prune, self.merge, self.judge, self.judge]
        moves += [self.edit_source, self.switch_rule, self.accept_late]
        workspace = self.open(self.chance.choice(self.folders))
        with suppress(CcgforgeError):
            outcome = workspace.outcome("river.1")
            self.chance.choice(moves)(workspace, outcome)
            self.undoable.append((workspace.folder, outcome.patch))

    def timed(self, text, **fields):
        return replace(operation(text), at=f"{next(self.clock)}-01-01T00:00:00Z", **fields)

    def accept(self, workspace, outcome):
        shown = outcome.new if outcome.needs_look else outcome.result
        if shown.derivation:
            self.seen.add((workspace.annotator, on_screen(shown)))
        workspace.apply("river.1", self.timed("approve"))

    def accept_late(self, workspace, outcome):
        """Something happens between looking and accepting."""
        self.step()
        self.accept(workspace, outcome)

    def correct(self, workspace, outcome):
        workspace.apply("river.1", self.timed(self.chance.choice(STEPS)))

    def suggest(self, workspace, outcome):
        workspace.apply("river.1", self.timed(" ".join(ADJUNCT), suggested="role"))

    def remove(self, workspace, outcome):
        workspace.remove("river.1", self.chance.randrange(len(outcome.operations) + 1))

    def reorder(self, workspace, outcome):
        steps = outcome.operations
        workspace.set_operations("river.1", self.chance.sample(steps, len(steps)))

    def undo(self, workspace, outcome):
        earlier = [patch for folder, patch in self.undoable if folder == workspace.folder]
        workspace.restore("river.1", self.chance.choice([None, *earlier]), outcome.patch)

    def batch(self, workspace, outcome):
        words = ("PP-CLR", "role", "{}", "adjunct", "--also", "reviewed", "--jobs", "1")
        done = run("batch", self.project.source, *words, "--patches", workspace.folder, status=None)
        assert done.exit_code < 2

    def prune(self, workspace, outcome):
        workspace.prune()

    def merge(self, workspace, outcome):
        merge_folders(workspace.corpus, self.folders, workspace.folder)

    def judge(self, workspace, outcome):
        if outcome.sides:
            workspace.take("river.1", self.chance.randrange(len(outcome.sides)))
        if self.chance.random() < 0.7:
            workspace.take_difference("river.1", 0)

    def edit_source(self, workspace, outcome):
        self.project.write(*self.chance.choice(SOURCES))

    def switch_rule(self, workspace, outcome):
        self.has_rule = not self.has_rule
        for folder in self.folders:
            (folder / "ccgforge.toml").write_text(self.config + (RULE if self.has_rule else ""))


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_nobody_stands_for_a_result_that_they_did_not_see(tmp_path, seed):
    history, acceptances = History(tmp_path, seed), 0
    for _ in range(40):
        history.step()
        for outcome in (each for f in history.folders for each in history.open(f).outcomes()):
            for name in outcome.accepted:
                assert (name, on_screen(outcome.result)) in history.seen
                acceptances += 1
    assert acceptances
