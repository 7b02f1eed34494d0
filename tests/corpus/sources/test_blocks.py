import pytest

from ccgforge.corpus.index import chunks
from ccgforge.corpus.sources import blocks
from ccgforge.corpus.sources.corpus import open_corpus
from locations import CASES
from project import ADJUNCT, ROWED, SLEPT, Project

COMMENT = f"/* set aside:\n( {SLEPT} )\n( {SLEPT} )\n*/\n".encode()


def described(sentences):
    return [(s.id, s.line, str(s.tree), s.flags, s.problem) for s in sentences]


@pytest.mark.parametrize("size", [1, 90, 700])
def test_blocks_hold_the_sentences_of_the_whole_file(tmp_path, monkeypatch, size):
    kinds = ("banner", "crlf", "root-wrapper", "tree-per-line", "windows-1252", "id-node")
    paths = [*(CASES / f"same/{kind}.mrg" for kind in kinds), *sorted(CASES.glob("damaged/*"))]
    (tmp_path / "all.mrg").write_bytes(COMMENT.join(path.read_bytes() for path in paths))
    (file,) = open_corpus(tmp_path).files
    monkeypatch.setattr(blocks, "BLOCK_BYTES", size)
    found = [file.chunk_of(block) for block, _ in blocks.read_blocks(file.path)]
    assert len(found) > 3
    assert described(s for block in found for s in block.sentences()) == described(file.sentences())


def test_a_patch_follows_its_sentence_through_a_large_file(tmp_path, monkeypatch):
    monkeypatch.setenv("CCGFORGE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(chunks, "SMALL_BYTES", 0)
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 300)
    project = Project(tmp_path)
    project.write(*[SLEPT] * 20, ROWED)
    project.convert()
    project.fix("river.21", *ADJUNCT)
    assert project.convert()["river.21"]["replay"] == "identical"
    project.write(*[SLEPT] * 7, ROWED, *[SLEPT] * 20)
    assert project.convert()["river.8"]["replay"] == project.show("river.8")["replay"] == "moved"
    assert "has 28" in project.fix("river.29", "approve", status=2).stderr
