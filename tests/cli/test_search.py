import json

import pytest
from nltk import ParentedTree
from nltk.corpus.reader import BracketParseCorpusReader
from nltk.tgrep import tgrep_nodes

from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.review import search
from ccgforge_resources import ROOT
from project import ADJUNCT, GAPPED, ROWED, SANG, SLEPT, TRANSITIVE, Project, run

PATTERNS = (
    "NP",
    "/^NP/ < /^PP/",
    "VP < (/^VB/ $.. (/^PP/ <, (IN < in|on)))",
    "/^NP/ !<< /^NN/ [> VP | $ VP]",
    '-NONE- < "*T*-1"',
    "NP-SBJ . (VP <<, MD)",
    'DT < i@"the"',
    "/^S/ < (/^NP-SBJ/ $ VP <- /^NN/)",
    "the",
)


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def ids(project, pattern, *more):
    lines = run("search", project.source, pattern, "--jobs", 1, *more).stdout.splitlines()
    return [line.split("\t")[0] for line in lines]


def assert_counts_agree(folder):
    reader = BracketParseCorpusReader(str(folder), r".*\.mrg")
    trees = [ParentedTree.convert(tree) for tree in reader.parsed_sents()]
    for pattern in PATTERNS:
        expected = sum(map(len, tgrep_nodes(pattern, trees)))
        counted = run("search", folder, pattern, "--count", "--jobs", 1).stdout
        assert expected and counted == f"{expected}\n", pattern


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_counts_agree_with_nltk_on_the_sample():
    assert_counts_agree(ROOT / "sample")


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_counts_agree_with_nltk_on_the_penn_treebank(data, tmp_path):
    for path in sorted((data / "corpora/wsj/00").glob("*.mrg"))[:20]:
        (tmp_path / path.name).write_bytes(path.read_bytes())
    assert_counts_agree(tmp_path)


def test_a_match_is_shown_in_context_with_the_address_that_fix_takes(project):
    shown = run("search", project.source, "PP-CLR").stdout
    assert shown == "river.1\tPP@5-6\tPP-CLR\tMira rowed the ferry [on Monday] .\n"
    found = json.loads(run("search", project.source, "VBD", "--json", "--limit", 2).stdout)
    assert [match["text"] for match in found["matches"]] == ["rowed", "slept"]


def test_a_search_sees_the_patches(project):
    patches = "--patches", project.patches
    project.fix("river.1", "label", "PP@5-6", "PP-TMP")
    assert ids(project, "PP-CLR", *patches) == []
    assert ids(project, "PP-TMP", *patches) == ["river.1"]
    assert ids(project, "S{status=corrected}", *patches) == ["river.1"]
    assert ids(project, f'"{TRANSITIVE}"', "--in", "ccg", *patches) == ["river.1", "river.3"]


def test_the_index_gives_the_same_matches_and_follows_a_patch(project, monkeypatch):
    monkeypatch.setenv("CCGFORGE_CACHE", str(project.root / "cache"))
    project.patches.mkdir()
    arguments = f'"{TRANSITIVE}"', "--in", "ccg", "--patches", project.patches
    assert ids(project, *arguments) == ["river.3"]
    converted, outcome = [], PatchedChunk.outcome
    monkeypatch.setattr(
        PatchedChunk, "outcome", lambda c, s, *more: converted.append(s.id) or outcome(c, s, *more)
    )
    assert ids(project, *arguments) == converted == ["river.3"]
    project.fix("river.1", *ADJUNCT)
    assert ids(project, *arguments) == ["river.1", "river.3"]


def test_workers_and_one_large_file_keep_the_order(project, monkeypatch):
    monkeypatch.setattr(search, "_SECONDS_ALONE", 0)
    project.write(*[SLEPT, SANG] * 2500, GAPPED)
    assert ids(project, "NNS < buns") == ids(project, "NNS < buns") == ["river.5001"]
    assert ids(project, "PRP", "--jobs", 2) == [f"river.{n}" for n in range(2, 5001, 2)]


def test_an_export_can_be_searched(project):
    project.convert()
    found = run("search", project.out / "data/AUTO", "PP{word=Monday}", "--in", "ccg", "--count")
    assert found.stdout == "1\n"


def test_a_bad_pattern_is_a_wrong_call(project):
    shown = run("search", project.source, "VP < (NP", status=2).stderr
    assert "\n    VP < (NP\n         ^\nAdd a )." in shown


def test_an_unreadable_tree_is_named_and_the_rest_is_searched(project):
    project.write(ROWED[:-1], SLEPT)
    result = run("search", project.source, "VBD", "--count", status=1)
    assert result.stdout == "1\n"
    assert "river.1 was skipped" in result.stderr


def test_the_lexicon_leads_from_a_word_or_category_or_rule_to_its_uses(project):
    def rows(*options):
        return json.loads(run("lexicon", project.source, "--json", "-j", 1, *options).stdout)

    assert [row["entry"] for row in rows("--word", "sang")] == [TRANSITIVE]
    assert [row["entry"] for row in rows("--category", r"S[dcl]\NP/NP")] == ["sang"]
    for row in (*rows(), *rows("--rules"), *rows("--word", "."), *rows("--category", ".")):
        assert len(ids(project, row["pattern"], "--in", "ccg")) == row["count"]
