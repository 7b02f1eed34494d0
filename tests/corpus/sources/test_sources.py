import bz2
import gzip
import io
import pickle
import re
import sys

import pytest

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Reason
from ccgforge.corpus.sources.corpus import open_corpus, open_derivations
from ccgforge.syntax.penn import limits
from locations import CASES

CLEAN = (CASES / "clean.mrg").read_text("utf-8")
QUOTED = "( (S (`` ``) (NP-SBJ (PRP We)) (VP (VBD left)) ('' '') (. .)))\n"
WE_LEFT = (
    r"(<T S[dcl] 0 2> (<T S[dcl] 1 2> (<L NP PRP PRP We NP>) "
    r"(<L S[dcl]\NP VBD VBD left S[dcl]\NP_1>) ) (<L . . . . .>) ) "
)


def trees(source, **options):
    return [str(sentence.tree) for sentence in open_corpus(source, **options)]


def folder(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return root


EXPECTED = trees(CASES / "clean.mrg")


@pytest.mark.parametrize("path", sorted((CASES / "same").iterdir()), ids=lambda path: path.stem)
def test_other_ways_to_save_give_the_same_trees(path):
    assert trees(path) == EXPECTED


@pytest.mark.parametrize("name", ["closed-too-early", "extra-bracket", "missing-bracket"])
def test_a_damaged_tree_keeps_its_number_and_its_text(name):
    first, second, third = open_corpus(CASES / "damaged" / f"{name}.mrg")
    assert [str(first.tree), str(third.tree), third.id] == [*EXPECTED[::2], f"{name}.3"]
    assert re.match(rf"{name}\.mrg:\d+:\d+: .* closing bracket", second.problem.message)
    assert (second.line, "(JJ wrong)" in second.text) == (7, True)


@pytest.mark.parametrize(
    ("name", "looks_like"),
    [
        ("already-ccg", "AUTO"),
        ("empty", "empty"),
        ("no-tags", "no part-of"),
        ("plain-text", "plain"),
    ],
)
def test_what_is_no_treebank_is_refused(name, looks_like):
    with pytest.raises(CcgforgeError, match=rf"{name}\.mrg: .* looks like .*{looks_like}"):
        open_corpus(CASES / "refused" / f"{name}.mrg")


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(CLEAN.encode()),
        bz2.compress(CLEAN.encode("utf-16")),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-32"),
        CLEAN.replace("\n", "\r").encode() + b"\x1a",
    ],
    ids=range(5),
)
def test_compression_encodings_and_line_ends(tmp_path, content):
    corpus = open_corpus(folder(tmp_path, {"my notes.txt.gz": content}))
    assert [(s.id, str(s.tree)) for s in corpus][2] == ("my_notes.3", EXPECTED[2])
    assert trees(tmp_path) == EXPECTED


def test_a_guessed_encoding_is_reported_and_can_be_set(tmp_path):
    path = folder(tmp_path, {"a.mrg": CLEAN.encode("mac-roman")}) / "a.mrg"
    assert "read as Windows-1252" in open_corpus(path).notes[0]
    assert trees(path, encoding="mac-roman") == EXPECTED
    with pytest.raises(CcgforgeError, match=r"a\.mrg:2: is not utf-8"):
        open_corpus(path, encoding="utf-8")
    with pytest.raises(CcgforgeError, match="no text encoding"):
        open_corpus(path, encoding="rot13")


def test_standard_input_reaches_workers(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(CLEAN.encode()))))
    (file,) = pickle.loads(pickle.dumps(open_corpus("-").files))
    assert [sentence.id for sentence in file.sentences()] == ["stdin.1", "stdin.2", "stdin.3"]


def test_a_folder_skips_what_is_no_treebank(tmp_path):
    notes = "The trees in this folder look like the one below, more or less.\n" * 2 + QUOTED
    others = {".a.mrg": CLEAN, "a.mrg~": CLEAN, "README": notes, "b.png": b"\x89PNG\0\0"}
    export = {"out/status.jsonl": "", "out/data/PENN/a.mrg": CLEAN}
    corpus = open_corpus(folder(tmp_path, {"a.mrg": CLEAN} | others | export))
    assert [file.name for file in corpus.files] == ["a"]
    assert {note.split(":")[0] for note in corpus.notes} == {*others, "out"}


def test_ids_and_sections(tmp_path):
    names = ["news/a.mrg", "talk/a.mrg", "talk/b.mrg", "talk/b.tree", "c.1.mrg", "x/wsj_0203.mrg"]
    corpus = open_corpus(folder(tmp_path, dict.fromkeys(names, CLEAN)))
    assert [(file.name, file.section) for file in corpus.files] == [
        ("c.1", ""),
        ("news/a", "news"),
        ("talk/a", "talk"),
        ("talk/b.mrg", "talk"),
        ("talk/b.tree", "talk"),
        ("wsj_0203", "02"),
    ]
    assert corpus.sentence("news/a.2").line == 7
    with pytest.raises(CcgforgeError, match=r"news/a\.mrg has 3"):
        corpus.sentence("news/a.4")
    with pytest.raises(CcgforgeError, match="ids look like"):
        corpus.sentence("a.1")


def test_a_file_that_cannot_be_read_costs_that_file_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2**20)
    bomb = gzip.compress(CLEAN.encode() + b" " * 2**21)
    folder(tmp_path, {"a.gz": bomb, "b.gz": gzip.compress(CLEAN.encode())[:60], "c.mrg": CLEAN})
    reasons = [sentence.problem and sentence.problem.reason for sentence in open_corpus(tmp_path)]
    assert reasons == [Reason.TOO_LARGE, Reason.UNREADABLE, None, None, None]
    with pytest.raises(CcgforgeError, match="more than 1 MiB"):
        open_corpus(tmp_path / "a.gz")


def test_parts_cover_the_file_and_their_digests_follow_the_text(tmp_path):
    (file,) = open_corpus(folder(tmp_path, {"a.mrg": CLEAN})).files
    before = list(file.parts(2))
    assert [[s.id for s in part.sentences()] for part in before] == [["a.1", "a.2"], ["a.3"]]
    folder(tmp_path, {"a.mrg": CLEAN.replace("brother", "niece")})
    assert [a.digest == b.digest for a, b in zip(before, file.parts(2), strict=True)] == [
        True,
        False,
    ]


def test_a_base_takes_the_positions_and_nodes_of_its_tree(tmp_path):
    auto = f"ID=a.1\n{WE_LEFT}\nID=a.3\n{WE_LEFT.replace('We', 'They')}\nID=a.4\n(<T\n"
    folder(tmp_path, {"penn/a.mrg": QUOTED * 4, "all.txt": auto})
    first, *rest = open_corpus(tmp_path / "penn", base=tmp_path / "all.txt")
    assert [leaf.span for leaf in first.base.leaves()] == [(1, 2), (2, 3), (4, 5)]
    assert (first.base.source, first.base.leaves()[1].source.word) == (first.tree, "left")
    assert [(sentence.base, sentence.flags) for sentence in rest] == [
        (None, ()),
        (None, ("base-has-other-words",)),
        (None, ("base-unreadable",)),
    ]


def test_a_base_for_another_corpus_is_refused(tmp_path):
    folder(tmp_path, {"b.auto": f"ID=b.1\n{WE_LEFT}\n"})
    with pytest.raises(CcgforgeError, match="no derivation for this source"):
        open_corpus(CASES / "clean.mrg", base=tmp_path)


def test_derivations_open_without_trees(tmp_path):
    folder(tmp_path, {"x.auto": f"ID=wsj_0102.4\n{WE_LEFT}\nID=b.2\n(<L\n"})
    corpus = open_corpus(tmp_path)
    assert [(file.name, file.section) for file in corpus.files] == [("wsj_0102", "01"), ("b", "")]
    assert corpus.sentence("wsj_0102.4").words == ["We", "left", "."]
    assert corpus.sentence("b.2").problem.message.startswith("x.auto:4:1: ")


def test_an_id_cannot_lead_out_of_the_export(tmp_path):
    with pytest.raises(CcgforgeError, match="cannot be the start of a sentence id"):
        open_derivations(folder(tmp_path, {"x.auto": f"ID=../../b.1\n{WE_LEFT}\n"}))


@pytest.mark.parametrize("name", ["wsj", "masc", "craft", "gum"])
def test_real_corpora_are_read_whole(data, name):
    corpus = open_corpus(data / "corpora" / name)
    leaves = sum(
        len(re.findall(r"\((?!-NONE-)[^\s()]+ [^ \n()]+ ?\)", file.path.read_text("utf-8")))
        for file in corpus.files
    )
    assert sum(sentence.tree.end for sentence in corpus) == leaves
