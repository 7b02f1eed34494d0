"""Saving: crashes, full disks, and two people in one folder."""

import errno
import os
import random
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.corpus.patches.store import NotSavedError
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.corpus.workspace.config import Config, save_profile
from ccgforge.corpus.workspace.workspace import Workspace
from project import ADJUNCT, TRANSITIVE, Project, operation, run

ROLE = Operation.of(*ADJUNCT)
TAG = operation("tag 4 NNS")


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def fill_the_disk(monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_writer_killed_at_200_random_moments_loses_nothing(project):
    moments = random.Random(6)
    workspace = project.workspace()
    workspace.apply("river.1", ROLE)
    started = time.perf_counter()
    for _ in range(5):
        workspace.apply("river.1", operation("later"))
    one_write = (time.perf_counter() - started) / 5
    for _ in range(200):
        kept = workspace.outcome("river.1").operations
        reading, writing = os.pipe()
        if (child := os.fork()) == 0:
            try:
                os.write(writing, b".")
                for number in range(100_000):
                    workspace.apply("river.1", operation(f"note {number}"))
                    os.write(writing, b".")
            finally:
                os._exit(1)
        os.close(writing)
        with os.fdopen(reading, "rb", buffering=0) as pipe:
            # A forked child starts slowly, so some kills wait for its first writes.
            awaited = moments.randrange(3)
            for _ in range(1 + awaited):
                assert pipe.read(1) == b"."
            time.sleep(moments.uniform(0, 3 * min(one_write, 0.01)))
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
            shown = awaited + len(pipe.readall())
        saved = project.workspace().outcome("river.1").operations
        notes = list(saved[len(kept) :])
        assert saved[: len(kept)] == kept
        assert len(notes) in (shown, shown + 1)
        assert notes == [operation(f"note {number}") for number in range(len(notes))]
        if len(saved) > 20:
            project.workspace().set_operations("river.1", [ROLE])


def test_a_full_disk_is_said_at_once_and_the_work_can_be_saved_later(project, monkeypatch):
    workspace = project.workspace()
    workspace.apply("river.1", TAG)
    saved = project.patch_file.read_bytes()
    fill_the_disk(monkeypatch)
    with pytest.raises(NotSavedError, match=r"river\.1 is not saved.*No space left"):
        workspace.apply("river.1", ROLE)
    assert workspace.unsaved and project.patch_file.read_bytes() == saved
    assert workspace.outcome("river.1").result.category_of("rowed") == TRANSITIVE
    monkeypatch.undo()
    project.fix("river.2", "exclude")
    workspace.save()
    assert not workspace.unsaved
    assert project.workspace().outcome("river.1").operations == (TAG, ROLE)
    assert project.show("river.2")["status"] == "excluded"


def test_unsaved_work_can_go_to_another_folder(project, monkeypatch):
    workspace = project.workspace()
    workspace.apply("river.2", operation("approve"))
    fill_the_disk(monkeypatch)
    with pytest.raises(NotSavedError):
        workspace.apply("river.1", ROLE)
    monkeypatch.undo()
    workspace.save_as(project.root / "rescue")
    workspace.apply("river.3", operation("exclude"))
    rescued = Workspace.open(patches=project.root / "rescue").outcomes()
    assert [each.result.status for each in rescued] == ["corrected", "approved", "excluded"]


def test_a_folder_that_cannot_be_made_keeps_the_work_in_memory(project):
    (project.root / "file").touch()
    workspace = project.workspace(patches=project.root / "file" / "patches")
    with pytest.raises(NotSavedError, match="cannot save in"):
        workspace.apply("river.1", ROLE)
    assert next(workspace.summaries())[0].status == "corrected"


def test_a_file_damaged_under_unsaved_work_is_not_overwritten(project, monkeypatch):
    workspace = project.workspace()
    workspace.apply("river.1", TAG)
    fill_the_disk(monkeypatch)
    with pytest.raises(NotSavedError):
        workspace.apply("river.1", ROLE)
    monkeypatch.undo()
    project.patch_file.write_text("<<<<<<< HEAD\n")
    with pytest.raises(NotSavedError, match="conflict marker"):
        workspace.save()
    workspace.save_as(project.root / "rescue")
    assert project.patch_file.read_text() == "<<<<<<< HEAD\n"
    assert workspace.outcome("river.1").operations == (TAG, ROLE)


def test_with_no_folder_work_stays_in_memory(project):
    workspace = Workspace(open_corpus(project.source))
    assert workspace.apply("river.1", ROLE).result.status == "corrected"
    assert workspace.unsaved and workspace.outcomes()[0].operations == (ROLE,)


def test_two_editors_keep_each_others_work(project):
    first, second = project.workspace("annotator-1"), project.workspace("annotator-2")
    second.outcome("river.1")
    first.apply("river.1", ROLE)
    assert (first.refresh(), second.refresh(), second.refresh()) == ([], ["river"], [])
    assert second.apply("river.1", TAG).operations == (ROLE, TAG)
    assert second.notices() == ["river.1: merged with changes from the disk"]


def test_undo_takes_back_only_ones_own_operation(project):
    first, second = project.workspace("annotator-1"), project.workspace("annotator-2")
    after = first.apply("river.1", ROLE).patch
    second.apply("river.1", TAG)
    assert first.restore("river.1", None, after).operations == (TAG,)
    assert first.restore("river.1", after, None).operations == (TAG, ROLE)


def test_nobody_approves_a_result_that_they_have_not_seen(project):
    workspace = project.workspace()
    workspace.outcome("river.1")
    project.fix("river.1", *ADJUNCT)
    with pytest.raises(CcgforgeError, match="someone else"):
        workspace.apply("river.1", operation("approve"))


def test_writers_at_the_same_time_lose_nothing(project):
    def write(name):
        workspace = project.workspace(name)
        for number in range(10):
            workspace.apply("river.1", operation(f"note {name}-{number}"))

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(write, "abc"))
    assert len(set(project.workspace().outcome("river.1").operations)) == 30


def test_the_folder_remembers_its_source_wherever_both_move(project):
    project.fix("river.1", *ADJUNCT)
    moved = project.root / "moved"
    moved.mkdir()
    for folder in (project.source, project.patches):
        folder.rename(moved / folder.name)
    assert Workspace.open(patches=moved / "patches").outcome("river.1").replay == "identical"


def test_the_folders_tables_are_used_and_go_with_it(project, monkeypatch):
    monkeypatch.setenv("CCGFORGE_CACHE", str(project.root / "cache"))
    project.convert()
    (project.patches / "mine.toml").write_text('complement-tags = "SBJ PRD"\n')
    (project.patches / "ccgforge.toml").write_text('[settings.tables]\ncomplements = "mine.toml"\n')
    project.convert()
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert "changed tables: complements" in (project.out / "report.txt").read_text()
    project.workspace().save_as(project.root / "copy")
    copy = Workspace.open(patches=project.root / "copy")
    assert copy.outcome("river.1").result.category_of("rowed") == TRANSITIVE


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("source = ", "line 1"),
        ('sauce = "x"', "does not know `sauce`"),
        ("source = 3", "must be text"),
        ("[settings]\ndisabled = [1]", "rule names"),
        ('[settings]\ndisabled = ["no-such-rule"]', "no-such-rule"),
        ('[settings.tables]\nnothing = "x.toml"', "Tables: "),
        ('[settings.tables]\nrules = "../x.toml"', "leads outside"),
        ('[settings.tables]\nrules = "x.toml"', "cannot be read"),
    ],
)
def test_wrong_settings_are_refused(project, text, cause):
    project.patches.mkdir()
    (project.patches / "ccgforge.toml").write_text(text + "\n")
    assert cause in run("status", project.source, "--patches", project.patches, status=2).stderr


def test_setting_the_profile_keeps_comments_and_layout(tmp_path):
    text = "# Zoë's\n[settings]\n  profile  = 'ccgbank'  # agreed\n\n# Later.\n[release]\n"
    (tmp_path / "ccgforge.toml").write_text(text, "cp1252")
    save_profile(tmp_path, Config(settings=Settings(profile="rebank")))
    assert (tmp_path / "ccgforge.toml").read_text("utf-8") == text.replace("ccgbank", "rebank")
