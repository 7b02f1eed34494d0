"""Slips that people make: mistyped values, and folders put inside each other."""

import json
import os
import subprocess
import sys
from dataclasses import replace

import pytest
from click.testing import CliRunner

from ccgforge import CcgforgeError, ExportOptions, Operation, Settings, Workspace, export
from ccgforge.cli import main
from ccgforge.corpus.sources.corpus import open_corpus
from project import ADJUNCT, ROWED, SANG, SLEPT, Project, files_of, run


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_a_full_stop_as_head_never_spoils_the_patch_file(project):
    project.fix("river.1", *ADJUNCT)
    call = ["fix", str(project.source), "river.2", "--patches", str(project.patches), "head", "3"]
    assert "internal error" not in CliRunner().invoke(main, call).output
    assert project.convert("--format", "raw")["river.1"]["replay"] == "identical"
    lines = (project.out / "data/RAW/river.raw").read_text().splitlines()
    assert all(line.endswith(" .") for line in lines)


@pytest.mark.parametrize(
    ("words", "warning"),
    [
        (("tag", "2", "vbd"), "did you mean VBD?"),
        (("category", "2", r"S[dlc]\NP"), "did you mean S[dcl]?"),
        (("category", "1", "Np"), "did you mean NP?"),
    ],
)
def test_a_mistyped_tag_or_atom_gets_a_warning(project, words, warning):
    assert warning in project.fix("river.2", *words).stderr


def test_usual_tags_and_atoms_get_none(project):
    assert not project.fix("river.1", "tag", "3", "PRP$").stderr
    assert not project.fix("river.1", "category", "3", "NP[nb]/N").stderr


def test_a_mistyped_option_is_not_taken_for_an_argument(project):
    assert "--jsn" in project.fix("river.1", "note", "--jsn", status=2).stderr
    assert not project.patches.exists()


def test_the_patch_of_a_damaged_tree_survives_pruning(project):
    project.fix("river.1", *ADJUNCT)
    project.write(ROWED.replace("ferry)", "ferry"), SLEPT, SANG)
    assert "kept" in run("prune", "--patches", project.patches, "--orphans", status=1).stderr
    project.write(ROWED, SLEPT, SANG)
    assert project.convert()["river.1"]["replay"] == "identical"


def test_patches_are_never_put_among_the_source_files(project):
    before = files_of(project.source)
    project.fix("river.1", *ADJUNCT, patches=project.source, status=2)
    folders = (project.root / "first", project.root / "second")
    for folder in folders:
        project.fix("river.1", "approve", patches=folder)
    run("merge", *folders, "-o", project.source, status=2)
    assert files_of(project.source) == before


def test_patches_below_the_source_are_passed_over_in_silence(project):
    project.fix("river.1", *ADJUNCT, patches=project.source / "patches")
    assert project.convert(patches=project.source / "patches")["river.1"]["status"] == "corrected"
    assert not project.last.stderr


def test_an_export_as_source_gives_each_sentence_once(project):
    project.convert("--format", "auto,penn,tgrep2")
    assert [each.id for each in open_corpus(project.out)] == ["river.1", "river.2", "river.3"]


@pytest.mark.parametrize("options", [("--format", "tgrep2"), ("--grammar", "gcg")])
def test_bracketed_derivations_are_not_taken_for_penn_trees(project, options):
    project.convert(*options)
    with pytest.raises(CcgforgeError, match="bracketed CCG or GCG"):
        open_corpus(project.out / "data")


def test_an_export_of_dependencies_alone_can_be_scored(project):
    project.convert("--format", "parg")
    scores = json.loads(run("evaluate", project.out, project.out, "--json").stdout)
    assert scores["labelled_f1"] == 100


def test_many_files_skipped_for_one_reason_are_counted(project):
    for number in range(40):
        (project.source / f"{number}.txt").write_text("Some notes.")
    project.convert()
    lines = project.last.stderr.splitlines()
    assert len(lines) == 6
    assert lines[-1].startswith("and 35 more files: skipped: it looks like plain text")


def test_a_byte_that_is_not_utf_8_is_reported_however_late_it_comes(project):
    path = project.source / "river.mrg"
    path.write_bytes(path.read_bytes() * 500 + SLEPT.replace("Otters", "Cafés").encode("cp1252"))
    assert "Windows-1252" in open_corpus(path).notes[0]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_folder_name_need_not_be_utf_8(project):
    project.write(SLEPT, name=os.fsdecode(b"caf\xe9/otters"))
    project.convert("--format", "html")
    assert (project.out / "data/HTML/caf_/otters.html").is_file()


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe is another error there")
def test_a_closed_pipe_ends_a_command_in_silence(project):
    reading, writing = os.pipe()
    os.close(reading)
    call = [sys.executable, "-m", "ccgforge", "show", project.source, "river.1"]
    done = subprocess.run(call, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_the_library_refuses_a_mistyped_rule_name(project):
    with pytest.raises(CcgforgeError, match="Try: type-changing"):
        Workspace(open_corpus(project.source), settings=Settings(disabled={"typechanging"}))


def test_the_library_takes_plain_python_values(project):
    assert Operation.of("tag", 2, "VBD") == Operation.of("tag", "2", "VBD")
    settings = Settings(disabled=["type-changing"])
    workspace = Workspace(open_corpus(project.source), settings=settings)
    assert export(workspace, project.out, ExportOptions(formats="auto")).exported == 3


def test_statistics_say_when_the_source_is_not_that_of_the_export(project):
    project.convert()
    run("stats", project.out, "--source", project.source)
    project.write(ROWED)
    said = run("stats", project.out, "--source", project.source, status=1).stderr
    assert "only 1 of the 3 derivations" in said


def test_a_merge_names_exactly_the_operations_that_it_leaves_out(project):
    first, second = project.root / "first", project.root / "second"
    role = replace(Operation.of(*ADJUNCT), at="2026-01-01T00:00:00Z")
    needless = replace(role, arguments=("NP@3-4", "complement"))
    project.workspace(patches=first).apply("river.1", role)
    later = replace(role, at="2026-01-02T00:00:00Z")
    project.workspace(patches=second).apply("river.1", needless, later)
    said = run("merge", first, second, "-o", project.root / "merged").stderr
    assert said == (
        "river.1: the merged result does not need role NP@3-4 complement (annotator-1); "
        "role PP@5-6 adjunct (annotator-1)\n"
    )
