"""The folder version-1/ is never regenerated: every later release must open it as it is."""

import hashlib
import re
import shutil
from pathlib import Path

import pytest

from ccgforge.corpus.patches.patch_reader import read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.workspace.workspace import Workspace
from project import run

FOLDER = Path(__file__).parent / "version-1"
DATA = (FOLDER / "patches/harbour.xml").read_bytes().replace(b"\r\n", b"\n")
OPERATIONS = {
    *("tag", "label", "wrap", "unwrap", "attach", "add-null", "remove-null", "coindex"),
    *("role", "head", "coordination", "unlike", "align", "controller"),
    *("category", "bracket", "rule", "step-head", "indices"),
    *("approve", "exclude", "later", "pin", "note"),
}


def test_it_has_every_operation_and_loses_nothing_in_the_present_format():
    file = read_patches(DATA, "harbour.xml")
    assert {step.name for patch in file.patches for step in patch.version.operations} == OPERATIONS
    assert file.patches[0].version.earlier and file.patches[8].is_disputed
    written = re.sub(rb' result="[0-9a-f]{16}"', b"", write_patches(file))
    assert written == DATA.replace(b'<patches version="1"', b'<patches version="3"')


def test_the_hash_of_the_words_is_the_documented_one():
    words = "The\ncafé\nclosed\nat\ndusk\n."
    assert f'words="{hashlib.sha256(words.encode()).hexdigest()[:16]}"'.encode() in DATA


@pytest.mark.parametrize(
    ("id", "word", "category"),
    [
        ("harbour.1", "rowed", r"(S[dcl]\NP)/NP"),
        ("harbour.2", "in", r"((S\NP)\(S\NP))/NP"),
        ("harbour.3", "that", r"(NP\NP)/(S[dcl]/NP)"),
        ("harbour.4", "baked", r"(S[dcl]\NP)/NP"),
        ("harbour.5", "is", r"(S[dcl]\NP)/(S[adj]\NP)"),
        ("harbour.6", "promised", r"((S[dcl]\NP)/(S[to]\NP))/NP"),
        ("harbour.7", "from", r"(NP\NP)/NP"),
    ],
)
def test_what_was_seen_is_still_exported(id, word, category):
    result = Workspace.open(patches=FOLDER / "patches").outcome(id).result
    assert (result.status, result.category_of(word)) == ("corrected", category)


def test_the_exclusion_and_the_disagreement_are_kept(tmp_path):
    patches = shutil.copytree(FOLDER, tmp_path / "copy") / "patches"
    workspace = Workspace.open(patches=patches)
    assert workspace.outcome("harbour.8").result.status == "excluded"
    assert [side.by for side in workspace.outcome("harbour.9").sides] == [
        "annotator-1",
        "annotator-2",
    ]
    assert (
        "Exported 7 of 9"
        in run("convert", "--patches", patches, "-o", tmp_path / "out", status=1).stdout
    )
