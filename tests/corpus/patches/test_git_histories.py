"""Merges in real git repositories: nothing added is lost, and nothing taken back returns."""

import os
import random
import shutil
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

import pytest

from ccgforge import CcgforgeError, Workspace
from ccgforge.corpus.patches.git import driver_command
from project import ADJUNCT, ROWED, SLEPT, TRANSITIVE, Project, operation, run

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
HISTORIES = int(os.environ.get("CCGFORGE_HISTORIES", "6"))
STEPS = [" ".join(ADJUNCT), "tag 4 NNS", "tag 6 NNPS", "approve", "exclude", "note x", "note y"]


class Repository(Project):
    """A source and its patches in one repository, with the merge driver set up."""

    def __init__(self, root):
        super().__init__(root)
        self.git("init", "-b", "ours")
        self.patches.mkdir()
        run("merge-driver", "--install", self.patches)

    def write(self, *trees, name="river"):
        """Lines between the trees let git merge changes to neighbours."""
        self.source.mkdir(exist_ok=True)
        text = "".join(f"( {tree} )\n\n\n" for tree in trees)
        (self.source / f"{name}.mrg").write_text(text, "utf-8")

    def git(self, *words):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        call = ["git", "-C", self.root, *identity, "-c", "commit.gpgsign=false", *words]
        return subprocess.run(call, capture_output=True).returncode

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "--allow-empty", "-m", "work")

    def merge(self, ours, theirs):
        """Do each side's work on a branch of its own. Returns git's exit status for the merge."""
        self.commit()
        self.git("checkout", "-B", "theirs")
        theirs()
        self.commit()
        self.git("checkout", "ours")
        ours()
        self.commit()
        return self.git("merge", "theirs", "-m", "merge")


@pytest.fixture
def repository(tmp_path):
    return Repository(tmp_path)


def filler(word):
    return SLEPT.replace("Otters", word)


@pytest.mark.parametrize("with_driver", [True, False])
def test_a_correction_meets_a_note_made_after_a_neighbour_changed(repository, with_driver):
    def change_and_note():
        repository.write(ROWED, filler("Beavers"), filler("Voles"))
        repository.fix("river.1", "note", "a day")

    repository.write(ROWED, SLEPT, filler("Voles"))
    repository.fix("river.3", "approve")
    if not with_driver:
        repository.git("config", "merge.ccgforge.driver", "git merge-file --ours %A %O %B")
    assert repository.merge(lambda: repository.fix("river.1", *ADJUNCT), change_and_note) == 0
    if not with_driver:  # As a person resolves the conflict of a merge by lines: both are kept.
        theirs = subprocess.check_output(
            ["git", "-C", repository.root, "show", "theirs:patches/river.xml"], text=True
        )
        noted = theirs[theirs.index("  <sentence") : theirs.index("</sentence>") + 12]
        text = repository.patch_file.read_text()
        repository.patch_file.write_text(text.replace("  <sentence", f"{noted}  <sentence", 1))
    repository.convert()
    assert repository.category("river.1", "rowed") == TRANSITIVE
    repository.fix("river.1", "approve")
    names = [step["name"] for step in repository.show("river.1")["operations"]]
    assert names == ["role", "note", "approve"]
    assert repository.patch_file.read_text().count('id="river.1"') == 1


def test_an_inserted_tree_hides_no_disagreement(repository):
    def insert_and_approve():
        repository.write(filler("Voles"), ROWED, SLEPT)
        repository.fix("river.2", "approve")

    repository.write(ROWED, SLEPT)
    repository.fix("river.2", "later")
    assert repository.merge(lambda: repository.fix("river.1", *ADJUNCT), insert_and_approve) == 1
    assert repository.convert(status=1)["river.2"]["reason"] == "disputed"


@pytest.mark.parametrize("kept", [[], ["tag"]])
def test_an_undone_operation_stays_undone_beside_a_new_note(repository, kept):
    if kept:
        repository.fix("river.1", "tag", "4", "NNS")
    repository.fix("river.1", *ADJUNCT)
    status = repository.merge(
        lambda: repository.fix("river.1", "--undo"), lambda: repository.fix("river.1", "note", "x")
    )
    assert status == 0
    assert [step["name"] for step in repository.show("river.1")["operations"]] == [*kept, "note"]
    assert repository.convert()["river.1"]["replay"] == "identical"


def test_undoing_what_another_has_accepted_is_a_disagreement(repository):
    repository.fix("river.1", *ADJUNCT)
    status = repository.merge(
        lambda: repository.fix("river.1", "--undo"), lambda: repository.fix("river.1", "approve")
    )
    assert status == 1
    repository.fix("river.1", "--take", "1")
    assert repository.convert()["river.1"]["status"] == "converted"


def disagree(repository):
    repository.fix("river.3", "approve")
    return repository.merge(
        lambda: repository.fix("river.1", *ADJUNCT), lambda: repository.fix("river.2", "exclude")
    )


@pytest.mark.parametrize("is_installed", [True, False])
def test_a_driver_that_cannot_run_drops_neither_side(repository, is_installed):
    """The installed command leaves conflict markers. A bare one leaves our side alone."""
    driver = driver_command() if is_installed else f"{Path(sys.executable).as_posix()} %O %A %B"
    gone = driver.replace(Path(sys.executable).name, "no-such-program")
    repository.git("config", "merge.ccgforge.driver", gone)
    assert disagree(repository) == 1
    assert ("<<<<<<<" in repository.patch_file.read_text()) == is_installed
    for refused in (
        run("status", "--patches", repository.patches, "--jobs", "1", status=1),
        repository.fix("river.1", "approve", status=1),
    ):
        assert "merge-driver --finish" in refused.stderr
    run("merge-driver", "--finish", repository.patches)
    statuses = [row["status"] for row in repository.convert().values()]
    assert statuses == ["corrected", "excluded", "approved"]


def test_installing_twice_leaves_one_rule_even_after_powershell_wrote_it(repository):
    attributes = repository.patches / ".gitattributes"
    attributes.write_bytes("\ufeff*.xml merge=ccgforge\r\n".encode("utf-16-le"))
    run("merge-driver", "--install", repository.patches)
    assert attributes.read_bytes() == b"*.xml merge=ccgforge\n"


def drive(project, base, ours, theirs, *options, status):
    files = [project.root / f".merge_file_{n}" for n in "OAB"]
    for file, folder in zip(files, (base, ours, theirs), strict=True):
        shutil.copy(folder / "river.xml", file)
    return run("merge-driver", *options, *files, status=status).stderr, files[1].read_text()


def test_different_tree_edits_of_an_excluded_sentence_are_both_kept(tmp_path):
    project = Project(tmp_path)
    project.fix("river.1", "exclude")
    sides = [shutil.copytree(project.patches, tmp_path / name) for name in "ab"]
    project.fix("river.1", "respell", "1", "Myra", patches=sides[0])
    project.fix("river.1", "respell", "4", "barge", patches=sides[1])
    messages, merged = drive(project, project.patches, *sides, status=1)
    assert "river.1: conflict" in messages and "Myra" in merged and "barge" in merged
    (sides[1] / "river.xml").write_text("<patches")
    for options, name in (((), "river.xml"), (("--name", "p/river.xml"), "p/river.xml")):
        messages, _ = drive(project, project.patches, *sides, *options, status=1)
        assert f"{name} (their side):1" in messages and ".merge_file" not in messages


def test_a_branch_that_only_lacks_a_patch_takes_nothing_back(tmp_path):
    project = Project(tmp_path)
    project.fix("river.2", "approve")
    older = shutil.copytree(project.patches, tmp_path / "older")
    project.fix("river.1", *ADJUNCT)
    assert "<role" in drive(project, project.patches, project.patches, older, status=0)[1]


class History:
    """Random work on four sentences, two of them twins, among fillers that come, go and change.

    Each filler belongs to one branch, so that git can always merge the source itself.
    """

    def __init__(self, root, seed):
        self.repository, self.chance, self.clock = Repository(root), random.Random(seed), count()
        self.trees = [ROWED, ROWED.replace("Mira", "Ola"), ROWED, ROWED.replace("Mira", "Bo")]
        self.gaps = [[filler(f"First{n}"), filler(f"Last{n}")] for n in range(5)]
        self.write(self.gaps)

    def write(self, gaps):
        rows = zip(gaps, [*([tree] for tree in self.trees), []], strict=True)
        self.repository.write(*(tree for gap, target in rows for tree in (*gap, *target)))

    def ids(self, gaps):
        return [f"river.{sum(map(len, gaps[: n + 1])) + n + 1}" for n in range(len(self.trees))]

    def workspace(self, name="judge"):
        return Workspace.open(self.repository.source, self.repository.patches, annotator=name)

    def work(self, name, own_gaps):
        """Returns the fillers afterwards, and each sentence's outcome."""
        chance, gaps = self.chance, [list(gap) for gap in self.gaps]
        for _ in range(chance.randint(3, 9)):
            workspace, time = self.workspace(name), next(self.clock)
            id, roll = chance.choice(self.ids(gaps)), chance.random()
            if roll < 0.3 and own_gaps:
                gap = gaps[chance.choice(own_gaps)]
                at = chance.randrange(len(gap))
                new = [filler(f"New{time}")]
                gap[at : at + 1] = chance.choice(
                    [new, new + gap[at : at + 1], [] if gap[1:] else new]
                )
                self.write(gaps)
            elif roll < 0.55 and (steps := workspace.outcome(id).operations):
                workspace.remove(id, chance.randrange(len(steps)))
            else:
                step = replace(operation(chance.choice(STEPS)), at=f"{2000 + time}-01-01T00:00:00Z")
                with suppress(CcgforgeError):
                    workspace.apply(id, step)
        return gaps, [self.workspace().outcome(id) for id in self.ids(gaps)]


def stamps(operations, notes):
    return {(step.name, step.at) for step in operations if (step.name == "note") == notes}


def check_merged(base, ours, theirs, merged):
    def expected(notes):
        old, left, right = (stamps(each.operations, notes) for each in (base, ours, theirs))
        return (left & right) | (left - old) | (right - old)

    sides = [side.result.operations for side in merged.sides] or [merged.operations]
    assert set().union(*(stamps(side, notes=True) for side in sides)) == expected(notes=True)
    old, left, right = (stamps(each.operations, notes=False) for each in (base, ours, theirs))
    if merged.sides:
        assert old not in (left, right)
        decided = [{s for s in stamps(side, notes=False) if s[0] != "approve"} for side in sides]
        wanted = [{s for s in each if s[0] != "approve"} for each in (left, right)]
        # A side of which the other branch has taken back everything is the automatic result.
        emptied = [each if each - (old - (left & right)) else set() for each in wanted]
        assert any(decided in (sides, sides[::-1]) for sides in (wanted, emptied))
        return
    kept = stamps(merged.operations, notes=False)
    assert kept <= expected(notes=False)
    if kept != expected(notes=False):  # Two ways to the same result are one.
        assert (
            len(
                {
                    (o.result.status == "excluded" or str(o.result.derivation))
                    for o in (ours, theirs, merged)
                }
            )
            == 1
        )
    assert not merged.needs_look


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_random_histories(tmp_path, seed):
    history = History(tmp_path, seed)
    _, base = history.work("both", [])
    for _ in range(2):
        done = {}
        status = history.repository.merge(
            lambda done=done: done.update(ours=history.work("ours", [0, 1, 4])),
            lambda done=done: done.update(theirs=history.work("theirs", [2, 3])),
        )
        (gaps, ours), (other_gaps, theirs) = done["ours"], done["theirs"]
        history.gaps = [*gaps[:2], *other_gaps[2:4], gaps[4]]
        workspace, ids = history.workspace(), history.ids(history.gaps)
        merged = [workspace.outcome(id) for id in ids]
        assert status == any(outcome.sides for outcome in merged)
        assert not workspace.orphans() and not workspace.problems()
        assert {o.result.sentence.id for o in workspace.outcomes() if o.patch} <= set(ids)
        for outcomes in zip(base, ours, theirs, merged, strict=True):
            check_merged(*outcomes)
        for id, outcome in zip(ids, merged, strict=True):
            if outcome.sides:
                workspace.take(id, history.chance.randrange(2))
        base = [workspace.outcome(id) for id in ids]
