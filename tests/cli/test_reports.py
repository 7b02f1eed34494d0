"""The commands that measure, and other people's programs reading our exports."""

import functools
import json
import subprocess
import sys

import nltk
import pytest
from click.testing import CliRunner

from ccgforge.cli import main
from ccgforge.corpus.sources.corpus import open_derivations
from ccgforge_resources import SAMPLE
from locations import SCORER


def run(*arguments, status=0):
    result = CliRunner().invoke(main, [str(argument) for argument in arguments])
    assert result.exit_code == status, result.output
    return result.stdout


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    out = tmp_path_factory.mktemp("sample")
    run("convert", SAMPLE, "-o", out, "--jobs", 1)
    return out


@pytest.fixture(scope="module")
def section_00(data, tmp_path_factory):
    out = tmp_path_factory.mktemp("section")
    source = data / "corpora" / "wsj" / "00"
    run("convert", source, "-o", out, "--format", "auto,parg,candc-xml,jigg-xml")
    return out


def test_stats_prints_tables_or_writes_a_page(sample, tmp_path):
    assert "Most ambiguous words" in run("stats", sample)
    run("stats", sample, "--test", "story_05", "--source", SAMPLE, "--html", tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "Lexical coverage" in page and "phrase structure" in page
    run("stats", sample, "--html", tmp_path / "a.mrg", status=2)
    run("stats", SAMPLE, status=2)


def test_diff_and_evaluate_show_what_a_patch_changed(sample, tmp_path):
    patches, out = tmp_path / "patches", tmp_path / "out"
    run("fix", SAMPLE, "story_02.4", "--patches", patches, "role", "PP@4-5", "adjunct")
    run("convert", SAMPLE, "--patches", patches, "-o", out, "--jobs", 1)
    assert json.loads(run("diff", sample, out, "--json"))["sentences"] == ["story_02.4"]
    assert r"2 rode: ((S[dcl]\NP)/PP)/NP -> (S[dcl]\NP)/NP" in run("diff", sample, out)
    assert len(json.loads(run("evaluate", out, sample, "--json"))["tables"]["confusions"]) == 2


@pytest.mark.parametrize("gold", ["AUTO", "PARG"])
@pytest.mark.parametrize("test", ["AUTO", "PARG"])
def test_auto_and_parg_of_one_export_agree(sample, gold, test):
    found = json.loads(run("evaluate", sample / "data" / gold, sample / "data" / test, "--json"))
    assert (found["category_accuracy"], found["labelled_f1"]) == (100, 100)


def test_nltk_loads_what_cfg_prints():
    assert nltk.PCFG.fromstring(run("cfg", SAMPLE, "--pcfg", "--cnf")).is_chomsky_normal_form()
    first = run("cfg", SAMPLE, "--trees", "--lexicalized").splitlines()[0]
    assert nltk.Tree.fromstring(first).label() == "S[returned/VBD]"


def test_ablate_prints_both_tables():
    text = run("ablate", SAMPLE / "story_04.mrg", "--jobs", 1)
    assert "Table 1" in text and "Table 2" in text


def test_stats_and_evaluate_agree_with_the_scorer(data, section_00):
    gold = data / "reference" / "ccgbank-00-sample.auto"
    call = [
        SCORER,
        data / "corpora" / "wsj" / "00",
        section_00,
        "--gold",
        gold,
    ]
    words = subprocess.run([sys.executable, *call], capture_output=True, text=True).stdout.split()
    theirs = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    ours = json.loads(run("stats", section_00, "--json"))
    scores = json.loads(run("evaluate", gold, section_00, "--json"))
    ours |= {
        "gold_categories": scores["category_accuracy"],
        "gold_brackets": scores["bracket_f1"],
        "gold_exact": scores["exact_match"],
    }
    shared = ours.keys() & theirs.keys()
    assert len(shared) == 10
    assert {key: round(ours[key], 2) for key in shared} == {key: theirs[key] for key in shared}


@pytest.mark.parametrize(
    ("folder", "function"),
    [("AUTO", "read_auto"), ("CANDC", "read_xml"), ("JIGG", "read_jigg_xml")],
)
def test_depccg_loads_every_sentence(section_00, monkeypatch, folder, function):
    reader = pytest.importorskip("depccg.tools.reader", reason="pip install --no-deps depccg numpy")
    # Only for speed: depccg tries all its combinators anew at every step.
    monkeypatch.setitem(reader.BINARY_RULES, "en", functools.cache(reader.BINARY_RULES["en"]))
    paths = sorted((section_00 / "data" / folder / "00").iterdir())
    loaded = [each.tree for path in paths for each in getattr(reader, function)(str(path))]
    expected = [sentence.words for sentence in open_derivations(section_00)]
    assert [[leaf.word.replace("\\", "") for leaf in tree.leaves] for tree in loaded] == [
        [word.replace("\\", "") for word in words] for words in expected
    ]
