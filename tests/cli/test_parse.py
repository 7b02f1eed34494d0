"""`ccgforge parse`, with the bundled model. Only plain sentences have their analyses checked."""

import json

import pytest

import ccgforge
from ccgforge.convert.grammars import CCG
from ccgforge_resources import SAMPLE
from project import TRANSITIVE, files_of, run

TEXT = "The dog chased the cat. “She didn’t see\nit,” he said.\n"
RUNAWAY = " ".join(["word"] * 300)


def statuses(out):
    return [json.loads(line) for line in (out / "status.jsonl").read_text("utf-8").splitlines()]


@pytest.fixture
def story(tmp_path):
    path = tmp_path / "my story.txt"
    path.write_text(TEXT, "utf-8")
    return path


def test_text_is_exported_in_every_format_and_verifies(story, tmp_path):
    out = tmp_path / "out"
    run("parse", story, "-o", out, "--format", ",".join(CCG.formats))
    raw = (out / "data/RAW/my_story.raw").read_text("utf-8")
    assert raw == "The dog chased the cat .\nShe did n't see it , he said .\n"
    assert f"chased|VBD|{TRANSITIVE}" in (out / "data/STAGGED/my_story.stagged").read_text("utf-8")
    assert [(line["id"], line["status"]) for line in statuses(out)] == [
        ("my_story.1", "converted"),
        ("my_story.2", "converted"),
    ]
    assert all(line["score"] <= 0 and "parsed" in line["flags"] for line in statuses(out))
    assert "2 of 2 derivations are valid" in run("verify", out).output


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_and_the_line_ends_change_nothing(story, tmp_path, encoding):
    run("parse", story, "-o", tmp_path / "plain")
    story.write_text(TEXT, encoding, newline="\r\n")
    run("parse", story, "-o", tmp_path / "other")
    assert files_of(tmp_path / "other") == files_of(tmp_path / "plain")


def test_tokenized_lines_keep_their_numbers_past_blank_and_failed_ones(tmp_path):
    lines = f"It rained .\n\n{RUNAWAY}\n`` It stopped . ''\n"
    run("parse", "-", "-o", tmp_path, "--tokenized", input=lines)
    found = statuses(tmp_path)
    assert [line["status"] for line in found] == ["converted", "empty", "failed", "converted"]
    assert found[2]["reason"] == "too-large" and found[2]["message"].startswith("stdin:3: ")
    headers = (tmp_path / "data/AUTO/stdin.auto").read_text("utf-8").splitlines()[::2]
    assert [header.split()[0] for header in headers] == ["ID=stdin.1", "ID=stdin.4"]


def test_a_folder_is_parsed_file_by_file_and_other_files_are_named(story, tmp_path):
    (tmp_path / "news").mkdir()
    (tmp_path / "news" / "a.txt").write_text("[Music] It rained.")
    (tmp_path / "scan.pdf").write_text("%PDF-1.7")
    result = run("parse", tmp_path, "-o", tmp_path / "out")
    assert "scan.pdf: skipped: it looks like a PDF document" in result.stderr
    assert (tmp_path / "out/data/AUTO/news/a.auto").is_file()
    assert len(statuses(tmp_path / "out")) == 3


def test_each_command_sends_the_other_kind_of_input_to_the_other(story, tmp_path):
    assert f"ccgforge parse '{story}'" in run("convert", story, "-o", tmp_path, status=2).stderr
    assert "ccgforge convert" in run("parse", SAMPLE, "-o", tmp_path, status=2).stderr


def test_a_missing_model_is_named_and_nothing_is_written(story, tmp_path):
    result = run("parse", story, "-o", tmp_path / "out", "--model", tmp_path / "none", status=2)
    assert "no such folder" in result.stderr and not (tmp_path / "out").exists()


def test_the_library_writes_the_same_export(story, tmp_path):
    run("parse", story, "-o", tmp_path / "command")
    results = ccgforge.parse(story, tmp_path / "library", count=3)
    assert files_of(tmp_path / "library") == files_of(tmp_path / "command")
    assert ("chased", 2, "cat") in results[0].links
    assert results[1].sentence.words[0] == "``"
    assert all(result.parses[0].derivation is result.derivation for result in results)
