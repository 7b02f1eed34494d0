"""`ccgforge parse`, with the bundled model. Only plain sentences have their analyses checked."""

import json

import pytest

import ccgforge
from ccgforge.convert.grammars import CCG
from ccgforge_resources import SAMPLE
from locations import CASES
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
    run("parse", story, "-o", tmp_path / "command", "--best", 3)
    results = ccgforge.parse(story, tmp_path / "library", count=3)
    assert files_of(tmp_path / "library") == files_of(tmp_path / "command")
    assert ("chased", 2, "cat") in results[0].links
    assert results[1].sentence.words[0] == "``"
    assert all(result.parses[0].derivation is result.derivation for result in results)


def exported(out, folder, name):
    return next((out / "data" / folder).glob(f"{name}.*")).read_text("utf-8")


def test_the_original_text_and_offsets_survive_correction_and_conversion(tmp_path):
    text = "It rained.\n\n“She can’t re-\nsign (yet),” said theboss of the U.S.\n"
    (tmp_path / "t.txt").write_text(text, "utf-8", newline="\r\n")
    out, final, last = tmp_path / "out", tmp_path / "final", tmp_path / "last"
    run("parse", tmp_path / "t.txt", "-o", out)
    run("fix", out, "t.2", "--patches", out / "patches", "respell", "4", "renew")
    run("convert", out, "--patches", out / "patches", "-o", final)
    run("convert", final, "-o", last, "--format", "json,conllu")
    record = json.loads(exported(last, "JSON", "t").splitlines()[1])
    assert record["text"] == text[slice(*record["offsets"])] == text[12:-1]
    written = {word["word"]: text[slice(*word["offsets"])] for word in record["words"]}
    assert (written["n't"], written["renew"], written["-LRB-"]) == ("n’t", "re-\nsign", "(")
    lines = exported(last, "CONLLU", "t").split("\n\n")[1].splitlines()
    assert lines[1] == "# text = “She can’t re-sign (yet),” said theboss of the U.S."
    rows = [line.split("\t") for line in lines[2:]]
    assert (rows[0][1], rows[0][3], rows[0][9]) == ("“", "PUNCT", "SpaceAfter=No|TokenRange=12:13")
    assert "|Word=n't|TokenRange=19:22" in rows[3][9]
    rebuilt = "".join(row[1] + ("" if "SpaceAfter=No" in row[9] else " ") for row in rows)
    assert f"# text = {rebuilt}" == f"{lines[1]} "


@pytest.mark.parametrize("before", ["", "It rained.\n\n"])
def test_a_sentence_with_no_parse_stays_in_the_corpus(tmp_path, before):
    out, final = tmp_path / "out", tmp_path / "final"
    run("parse", "-", "-o", out, input=before + RUNAWAY)
    run("convert", out, "-o", final)
    assert statuses(final)[-1]["reason"] == "no-parse"
    assert [*ccgforge.open_corpus(final)][-1].words == RUNAWAY.split()
    assert "word" not in exported(out, "AUTO", "stdin")


def test_a_sentence_with_no_parse_can_be_corrected(tmp_path, monkeypatch):
    out, final = tmp_path / "out", tmp_path / "final"
    with monkeypatch.context() as patched:
        patched.setattr("ccgforge.parser.text_parser.best_parses", lambda *given, **named: [])
        ccgforge.parse("“We  left.”", out)
    run("fix", out, "text.1", "--patches", out / "patches", "category", "2", "S[dcl]\\NP")
    run("convert", out, "--patches", out / "patches", "-o", final, "--format", "conllu")
    assert statuses(final)[0]["status"] == "corrected"
    assert "# text = “We  left.”\n" in exported(final, "CONLLU", "text")


def test_an_excluded_sentence_leaves_no_text_in_the_export(story, tmp_path):
    out, final = tmp_path / "out", tmp_path / "final"
    run("parse", story, "-o", out)
    run("fix", out, "my_story.1", "--patches", out / "patches", "exclude")
    run("convert", out, "--patches", out / "patches", "-o", final)
    assert "chased" not in exported(final, "TEXT", "my_story")


@pytest.mark.parametrize(
    "line", ["Otters|NNP eat|VBP crabs|NNS .|.", "Otters|x|NNP|O eat|x|VBP|O crabs|x|NNS|O .|.|.|O"]
)
def test_tagged_words_keep_their_tags(tmp_path, line):
    run("parse", "-", "-o", tmp_path, "--tokenized", "--format", "stagged,conllu", input=line)
    assert f"Otters|NNP|N eat|VBP|{TRANSITIVE} crabs|NNS|N" in exported(
        tmp_path, "STAGGED", "stdin"
    )
    assert "# text = Otters eat crabs .\n" in exported(tmp_path, "CONLLU", "stdin")


@pytest.mark.parametrize(
    ("name", "tags"), [("tagged-two.txt", "NNS VBP NNS ."), ("tagged-four.txt", "DT NN VBD .")]
)
def test_the_cases_of_tagged_words(name, tags):
    (result,) = ccgforge.parse(CASES / "foreign" / name, tokenized=True)
    assert [leaf.tag for leaf in result.derivation.leaves()] == tags.split()
    assert "|" not in result.derivation.text()


def test_a_sentence_past_every_limit_is_still_accounted_for(tmp_path):
    ccgforge.parse("word " * 1001, tmp_path)
    (sentence,) = ccgforge.open_corpus(tmp_path)
    assert sentence.problem.reason == "too-large" and len(sentence.text.split()) == 1001


def test_text_that_no_longer_fits_its_derivation_is_not_used_and_damage_is_named(tmp_path):
    ccgforge.parse("It rained. It snowed.", tmp_path)
    auto, stored = tmp_path / "data/AUTO/text.auto", tmp_path / "data/TEXT/text.jsonl"
    auto.write_text(auto.read_text().replace("rained", "poured"))
    first, second = ccgforge.open_corpus(tmp_path)
    assert (first.original, second.original.text) == (None, "It snowed.")
    stored.write_text(stored.read_text()[:-9])
    assert (
        "text.jsonl:2: this line is damaged"
        in next(iter(ccgforge.open_corpus(tmp_path))).problem.message
    )


def test_best_gives_an_n_best_list_in_order_that_is_no_second_corpus(tmp_path):
    text, out = tmp_path / "t.txt", tmp_path / "out"
    text.write_text("She saw the man with a lens.\n")
    run("parse", text, "-o", out, "--best", "3")
    line = statuses(out)[0]
    assert line["scores"] == sorted(line["scores"], reverse=True)
    assert line["scores"][0] == line["score"]
    lines = (out / "data/BEST/t.best").read_text().splitlines()
    assert len(set(lines[1::2])) == len(line["scores"]) == 3
    assert lines[:2] == (out / "data/AUTO/t.auto").read_text().splitlines()
    assert len(list(ccgforge.open_corpus(out))) == 1
    run("parse", text, "-o", out)
    assert not (out / "data/BEST/t.best").exists()


@pytest.mark.parametrize(("root", "found"), [("NP", "NP"), ("S[dcl]", "S[dcl]")])
def test_root_decides_between_a_clause_and_a_noun_phrase(root, found):
    (result,) = ccgforge.parse("The committee reports.", root=root)
    assert result.derivation.category.text == found


def test_a_root_that_is_no_category_is_named_and_nothing_is_written(story, tmp_path):
    done = run("parse", story, "-o", tmp_path / "out", "--root", "S[", status=2)
    assert "is not a category" in done.output
    assert not (tmp_path / "out").exists()
