import json
import os
import re
import subprocess
import sys

import pytest
from click.testing import CliRunner
from lxml import etree

from ccgforge.cli import COMMANDS, main
from locations import CASES
from project import (
    ADJUNCT,
    GAPPED,
    ROWED,
    SANG,
    SLEPT,
    TRANSITIVE,
    WITH_PP,
    Project,
    files_of,
    run,
    without_history,
)


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_help(name):
    assert f"ccgforge {name}" in run(name, "--help").stdout


def test_help_loads_neither_the_converter_nor_qt():
    script = (
        "import sys; from ccgforge.cli import main;"
        "main(['--help'], standalone_mode=False); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"ccgforge.convert.pipeline", "lxml", "rich", "PySide6"}.isdisjoint(loaded)


def test_convert_writes_ccgbanks_layout(project):
    project.write(SLEPT, name="wsj_0712")
    project.write(SANG, name="folk/songs")
    project.convert()
    assert {
        "data/AUTO/07/wsj_0712.auto",
        "data/PARG/07/wsj_0712.parg",
        "data/AUTO/folk/songs.auto",
        "data/AUTO/river.auto",
        "report.txt",
    } <= files_of(project.out).keys()
    assert "Exported 5 of 5 sentences" in project.last.stdout


def test_convert_reads_standard_input(tmp_path):
    report = json.loads(run("convert", "-", "-o", tmp_path, "--json", input=SLEPT).stdout)
    assert report["statuses"] == {"converted": 1}


def test_proposals_are_exported_only_on_request_or_approval(project):
    project.write(GAPPED)
    assert project.convert()["river.1"]["status"] == "proposed"
    assert project.exported("river.1") is None
    project.convert("--include-proposed")
    assert project.category("river.1", "baked") == TRANSITIVE
    project.fix("river.1", "approve")
    assert project.convert()["river.1"]["status"] == "approved"
    assert project.exported("river.1")
    assert "beyond-ccgbank" in project.convert("--ccgbank-rules-only")["river.1"]["flags"]
    assert project.exported("river.1") is None


def test_an_unreadable_tree_is_named_and_the_rest_is_done(tmp_path):
    result = run("convert", CASES / "damaged/missing-bracket.mrg", "-o", tmp_path, status=1)
    assert re.search(r"missing-bracket\.mrg:\d+", result.stderr)
    assert "Exported 2 of 3" in result.stdout


def test_a_base_is_used_in_place_of_conversion(project):
    project.fix("river.1", *ADJUNCT)
    project.convert()
    base = project.out.rename(project.root / "base")
    project.convert("--base", base, patches=project.root / "none")
    assert project.category("river.1", "rowed") == TRANSITIVE


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("convert nowhere -o out", "nowhere: there is no such file"),
        ("convert trees -o out --format auto,yaml", "'yaml' is no format"),
        ("convert trees -o out --patches typo", "typo"),
        ("convert trees -o trees", "would write to"),
        ("convert trees -o out --jobs 0", "--jobs"),
        ("convert -o out", "name a source"),
        ("show trees river.9", "river.mrg has 3"),
        ("show trees ../river.1", "no sentence"),
        ("draw trees river.1 -o x.png", ".svg"),
        ("fix trees river.1 --patches p", "give one OPERATION"),
        ("fix trees river.1 --patches p shuffle", "no operation"),
        ("fix trees river.1 --patches p role PP@1-2 adjunct", "no node PP@1-2"),
        ("fix trees river.1 --patches p role PP@5-6 both", "complement|adjunct"),
        ("fix trees river.1 --patches p category 2 (S/NP", "closing bracket"),
        ("fix trees river.1 --patches p note \x07", "U+0007"),
        ("fix trees river.1 --patches p note x PP@1-2", "no node PP@1-2"),
        ("fix trees river.1 --patches p --undo", "no operations"),
        ("fix trees river.1 --patches p --apply 3", "no number 3"),
        ("fix trees river.1 --patches p --take 1", "no disagreement"),
        ("merge trees -o out", "two or more"),
        ("verify trees", "no file in this folder"),
    ],
)
def test_a_wrong_call_says_why_and_writes_nothing(project, monkeypatch, call, cause):
    monkeypatch.chdir(project.root)
    before = files_of(project.root)
    assert cause in run(*call.split(" "), status=2).stderr
    assert files_of(project.root) == before


def test_verify_names_the_step_that_does_not_follow(project):
    project.convert()
    assert "3 of 3 derivations are valid" in run("verify", project.out).stdout
    path = project.out / "data/AUTO/river.auto"
    path.write_text(path.read_text().replace(r"<L S[dcl]\NP VBD", "<L S[dcl]/NP VBD"))
    report = json.loads(run("verify", path, "--json", status=1).stdout)
    assert (report["valid"], report["invalid"]) == (2, 1)
    assert [(fault["id"], fault["span"]) for fault in report["problems"]] == [("river.2", "1-2")]


def test_show_gives_the_addresses_that_fix_takes(project):
    text = run("show", project.source, "river.1").stdout
    assert re.search(r"PP-CLR +PP@5-6 +complement", text)
    assert re.search(rf"2 rowed +{re.escape(WITH_PP)} +slot 3 +4 ferry", text)


def test_a_ranked_fix_is_listed_and_applied(project):
    project.write(GAPPED)
    project.patches.mkdir()
    first = project.show("river.1")["fixes"][0]
    project.fix("river.1", "--apply", "1")
    shown = project.show("river.1")
    assert [[step["name"], *step["arguments"]] for step in shown["operations"]] == first[
        "operations"
    ]
    assert shown["status"] in ("approved", "corrected") and not shown["fixes"]


@pytest.mark.parametrize("view", ["proof", "tree", "dependencies", "penn"])
def test_draw_writes_svg(project, view):
    out = project.root / "drawing.svg"
    run("draw", project.source, "river.1", "-o", out, "--view", view)
    assert "ferry" in etree.parse(out).xpath("//text()")


@pytest.mark.parametrize(
    "options", ["--view tree", "--view dependencies", "--view penn", "--grammar gcg"]
)
def test_draw_writes_tikz_for_all_but_a_ccg_proof(project, options):
    out = project.root / "drawing.tex"
    run("draw", project.source, "river.1", "-o", out, *options.split())
    assert r"\begin{tikzpicture}" in out.read_text() and "{ferry}" in out.read_text()


def test_show_lists_alternatives_that_fix_takes_as_operations(project):
    project.patches.mkdir()
    shown = project.show("river.1")
    assert shown["fixes"] == []
    assert shown["alternatives"][0]["operations"] == [list(ADJUNCT)]
    assert "as adjunct\n     role PP@5-6 adjunct" in run("show", project.source, "river.1").stdout
    assert "no number 1" in project.fix("river.1", "--apply", "1", status=2).stderr


def test_show_derives_in_gcg(project):
    call = ("show", project.source, "river.3", "--grammar", "gcg")
    assert re.search(r"V-aN-bN +2 +sang", run(*call).stdout)
    assert "(V-aN-bN sang)" in json.loads(run(*call, "--json").stdout)["derivation"]


@pytest.mark.parametrize(("suffix", "mark"), [("html", "<html"), ("tex", r"\begin{document}")])
def test_draw_writes_documents(project, suffix, mark):
    out = project.root / f"drawing.{suffix}"
    run("draw", project.source, "river.1", "-o", out)
    assert mark in out.read_text() and "ferry" in out.read_text()


def test_fix_says_what_changed_and_records_who_and_when(project):
    assert f"{WITH_PP}" in project.fix("river.1", *ADJUNCT, "--by", "annotator-7").stdout
    (step,) = project.show("river.1")["operations"]
    assert (step["was"], step["by"]) == ("complement", "annotator-7")
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", step["at"])


def test_a_patch_has_no_word_of_the_corpus(project):
    for step in (ADJUNCT, ("tag", "4", "NNS"), ("pin",), ("category", "1", "NP"), ("approve",)):
        project.fix("river.1", *step)
    assert not re.search(r"\b(Mira|rowed|the|ferry|on|Monday)\b", project.patch_file.read_text())


def test_a_tag_may_start_with_a_dash(project):
    project.fix("river.2", "tag", "3", "-RRB-")
    assert project.show("river.2")["operations"][0]["arguments"] == ["3", "-RRB-"]


def test_removing_an_operation_asks_about_those_that_need_its_node(project):
    for step in ("wrap 1 1 NP", "wrap 4 4 NX", "note first +1", "note second +2"):
        project.fix("river.1", *step.split())
    assert "note first +1" in project.fix("river.1", "--remove", "1", status=2).stderr
    project.fix("river.1", "--remove", "1", "--yes")
    left = [step["arguments"] for step in project.show("river.1")["operations"]]
    assert left == [["4", "4", "NX"], ["second", "+1"]]
    project.fix("river.1", "--clear")
    assert not without_history(project.patch_file)


def test_a_note_cannot_steer_the_terminal(project):
    project.fix("river.1", "note", "<b>&amp;\x9b2J")
    text = run("show", project.source, "river.1", "--patches", project.patches).stdout
    assert "<b>&amp;" in text and "\x9b" not in text


def test_status_lists_what_is_left(project):
    project.write(ROWED, SLEPT, GAPPED)
    project.fix("river.1", *ADJUNCT)
    project.fix("river.2", "later")
    arguments = ("status", project.source, "--patches", project.patches)
    report = json.loads(run(*arguments, "--json").stdout)
    assert [row["id"] for row in report["to_do"]] == ["river.1", "river.2", "river.3"]
    assert report["replays"] == {"identical": 2}
    assert "3 of 3 sentences need attention" in run(*arguments).stdout


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("ccgforge mer", ["merge", "merge-driver"]),
        ("ccgforge fix trees river.1 ro", ["role"]),
        ("ccgforge fix trees river.1 role 5 a", ["adjunct"]),
        ("ccgforge convert trees --format auto,par", ["auto,parg"]),
    ],
)
def test_shell_completion(typed, offered):
    assert "_CCGFORGE_COMPLETE" in run("completion", "bash").stdout
    words = {"COMP_WORDS": typed, "COMP_CWORD": str(typed.count(" "))}
    result = CliRunner().invoke(
        main, env=os.environ | words | {"_CCGFORGE_COMPLETE": "bash_complete"}
    )
    assert [line.partition(",")[2] for line in result.stdout.split()] == offered
