"""The figures of docs/accuracy.md, held by an independent scorer. These need the licensed data."""

import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from ccgforge.corpus.sources.corpus import open_corpus
from locations import SCORER
from project import run

ROOT = Path(__file__).parents[1]
SOUND = "valid>=100 words_intact>=100"
LATER_STYLE = f"{SOUND} phrases_kept>=99 verbs>=99 known_rules>=98.5"


def score(source, out, bounds, *options):
    arguments = [sys.executable, SCORER, source, out, *options]
    done = subprocess.run([*arguments, *bounds.split()], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_section_00_is_ccgbank(data, tmp_path):
    source, reference = data / "corpora" / "wsj" / "00", data / "reference"
    run("convert", source, "-o", tmp_path)
    bounds = (
        f"{SOUND} derivations>=1913 phrases_kept>=99 verbs>=99.7 known_rules>=99.8"
        " known_categories>=99.9 rule_types<=900 gold_exact>=100 gold_categories>=100"
        " gold_heads>=99 gold_coindexation>=99 relatives>=93"
    )
    gold = ("--gold", reference / "ccgbank-00-sample.auto")
    score(source, tmp_path, bounds, *gold, "--unbounded", reference / "unbounded-00.tsv")


def test_with_proposals_section_00_is_whole(data, tmp_path):
    source = data / "corpora" / "wsj" / "00"
    run("convert", source, "-o", tmp_path, "--include-proposed")
    score(source, tmp_path, f"{SOUND} coverage>=100 known_rules>=99.7 like_conjuncts>=98")


@pytest.mark.parametrize("name", ["masc", "craft", "gum"])
def test_later_treebanks_convert(data, tmp_path, name):
    source = data / "corpora" / name
    run("convert", source, "-o", tmp_path)
    score(source, tmp_path, f"{LATER_STYLE} coverage>=99")


def test_section_00_in_the_rebank_profile(data, tmp_path):
    source = data / "corpora" / "wsj" / "00"
    run("convert", source, "-o", tmp_path, "--profile", "rebank", "--include-proposed")
    bounds = f"{SOUND} coverage>=100 listed_categories>=99.8"
    score(source, tmp_path, bounds, "--categories", data / "reference/rebank/categories.txt")


def test_hard_cases_have_their_dependencies(data, tmp_path):
    cases = ROOT / "tests" / "cases"
    run("convert", cases / "hard.mrg", "-o", tmp_path, "--include-proposed")
    bounds = f"{SOUND} coverage>=100 unbounded>=100"
    score(cases / "hard.mrg", tmp_path, bounds, "--unbounded", cases / "hard.tsv")


@pytest.mark.parametrize(("keep_tags", "least"), [(True, 99), (False, 95)])
def test_stripped_trees_keep_their_categories(data, keep_tags, least):
    agreement = runpy.run_path(str(ROOT / "benchmarks" / "stripped_trees.py"))["agreement"]
    assert agreement(open_corpus(data / "corpora" / "wsj" / "00"), keep_tags) >= least
