"""Replacing an export loses nothing, on any disk."""

import sys
from pathlib import Path

import pytest

from project import ADJUNCT, SLEPT, Project, files_of, run

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has device names")


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.patches.mkdir()
    return project


def ignore_case(old, new):
    """Where the disk tells two names apart, a link makes them one."""
    if not new.exists():
        new.symlink_to(old.name)


def export(project, status=0):
    call = ("convert", project.source, "-o", project.out, "--patches", project.patches, "-j1")
    return run(*call, status=status)


@pytest.mark.parametrize("trees", [[SLEPT], [SLEPT, SLEPT]], ids=["same", "changed"])
def test_a_folder_whose_name_changes_in_case_keeps_its_files(project, trees):
    project.write(SLEPT, name="News/lake")
    export(project)
    (project.source / "News").rename(project.source / "news")
    project.write(*trees, name="news/lake")
    for folder in (project.out / "data/AUTO", project.out / "data/PARG"):
        ignore_case(folder / "News", folder / "news")
    export(project)
    assert (project.out / "data/AUTO/news/lake.auto").read_text().count("ID=") == len(trees)
    assert (project.out / "data/PARG/news/lake.parg").is_file()


def test_a_file_whose_name_changes_in_case_has_the_new_name(project):
    export(project)
    (project.source / "river.mrg").rename(project.root / "aside").rename(
        project.source / "River.mrg"
    )
    export(project)
    assert [path.name for path in (project.out / "data/AUTO").iterdir()] == ["River.auto"]


def test_two_files_that_the_disk_takes_for_one_are_refused(project):
    project.write(SLEPT, name="Lake")
    export(project)
    (project.source / "lake.tree").write_text(f"( {SLEPT} )")
    ignore_case(project.out / "data/AUTO/Lake.auto", project.out / "data/AUTO/lake.auto")
    before = files_of(project.out)
    assert "one file on this disk" in export(project, status=2).stderr
    assert files_of(project.out) == before


def test_a_refusal_puts_back_the_stale_files_too(project):
    project.write(SLEPT, name="deep/lake")
    export(project)
    (project.source / "deep").rename(project.source / "shallow")
    (project.out / "data/PARG/shallow/lake.parg").mkdir(parents=True)
    before = files_of(project.out)
    assert "in the way" in export(project, status=2).stderr
    assert files_of(project.out) == before
    assert not (project.out / "data/AUTO/shallow").exists()


def test_windows_waits_for_another_program_to_close_a_file(project, monkeypatch):
    export(project)
    project.fix("river.1", *ADJUNCT)
    replace, refused = Path.replace, set()

    def replace_when_closed(path, target):
        if path.suffix == ".auto" and path not in refused:
            refused.add(path)
            raise PermissionError(13, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(Path, "replace", replace_when_closed)
    export(project)
    assert refused
    assert "PP" not in project.exported("river.1")


@on_windows
@pytest.mark.parametrize("name", ["NUL", "con", "NUL/out"])
def test_a_device_is_no_place_for_an_export(project, name):
    assert "is a device" in run("convert", project.source, "-o", name, status=2).stderr


@pytest.mark.parametrize(
    "damage", [lambda text: text[:-30], lambda text: "", lambda text: "\0" * 9]
)
@pytest.mark.parametrize("options", [(), ("--grammar", "gcg"), ("--only", "accepted")])
def test_a_damaged_patch_file_leaves_the_last_export_as_it_is(project, damage, options):
    project.fix("river.2", "exclude")
    project.convert(*options)
    before = files_of(project.out)
    project.patch_file.write_text(damage(project.patch_file.read_text()))
    project.convert(*options, status=1)
    assert "river.xml" in project.last.stderr
    assert files_of(project.out) == before
    run("convert", "--patches", project.patches, "-o", project.root / "new", status=1)
    assert not (project.root / "new").exists()
