"""Slips in side files and in where things are written."""

import errno
import os

import pytest

from ccgforge.reports.long_range.gold import COLUMNS, is_gold_list, read_gold
from ccgforge.review.questions.propbank import read_propbank
from project import Project, run

HEADER = list(COLUMNS)
ROW = ["a.1", "object relative", "dobj", "drew", "map", "4", "1"]


@pytest.mark.parametrize("below", ["", "out", "exports/latest"])
def test_an_export_into_the_patches_folder_is_refused(tmp_path, below):
    project = Project(tmp_path)
    project.patches.mkdir()
    out = project.patches / below
    result = run("convert", project.source, "--patches", project.patches, "-o", out, status=2)
    assert "inside the patches folder" in result.output
    assert not (out / "status.jsonl").exists()


def test_a_failed_drawing_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    project, out = Project(tmp_path), tmp_path / "figures" / "a.svg"
    out.parent.mkdir()
    out.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    result = run("draw", project.source, "river.1", "-o", out, status=1)
    assert "a.svg: cannot be written: No space left" in result.output
    assert [path.read_text() for path in out.parent.iterdir()] == ["old"]


@pytest.mark.parametrize(
    "line",
    [
        lambda cells: "\t".join(f'"{cell}"' for cell in cells),
        lambda cells: "\t".join(cell.title() if cell in HEADER else cell for cell in cells),
        lambda cells: ",".join(cell.upper() if cell in HEADER else cell for cell in cells),
        lambda cells: ";".join(cell.replace("_", " ") for cell in cells),
    ],
)
def test_a_long_range_table_as_a_spreadsheet_saves_it(tmp_path, line):
    path = tmp_path / "gold.txt"
    path.write_text(f"{line(HEADER)}\n{line(ROW)}\n{line([''] * 7)}\n")
    problems = []
    assert is_gold_list(path)
    (gold,) = read_gold(path, problems)
    assert (list(map(str, gold[:7])), problems) == (ROW, [])


def test_an_empty_parg_file_is_refused(tmp_path):
    project, empty = Project(tmp_path), tmp_path / "test.parg"
    run("convert", project.source, "-o", project.out)
    empty.write_text("")
    assert "no sentence in PARG format" in run("evaluate", project.out, empty, status=2).output


def test_an_empty_propbank_file_is_named(tmp_path):
    (tmp_path / "a.prop").write_text("\n")
    problems = []
    assert not read_propbank(tmp_path, problems)
    assert problems == [f"{tmp_path / 'a.prop'}: this PropBank file is empty"]


def test_a_project_folder_may_hold_source_patches_and_export(tmp_path):
    project = Project(tmp_path)
    run("convert", project.source, "--patches", tmp_path, "-o", project.out)
    assert (project.out / "status.jsonl").is_file()
