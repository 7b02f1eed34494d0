"""Version 0.1.0 wrote patches-0.1/patches, and exported.auto from them. Neither is ever made anew.

It converted trees that today's reader refuses or numbers otherwise, and derived others differently.
"""

import json
import re
import shutil
from pathlib import Path

import pytest

from ccgforge import Workspace
from project import files_of, operation, run

FOLDER = Path(__file__).parent / "patches-0.1"
# The reader now counts a parser's failures as sentences, and takes one tree of an n-best list.
RENUMBERED = {f"odd-trees.{number}": f"odd-trees.{number + 1}" for number in (5, 6, 7)}
RENUMBERED |= {"bare-root.2": "bare-root.3", "n-best.3": "n-best.2"}
NOT_ACCEPTED = {"river.2", "river.3"}


def derivations(paths):
    """By id. The source's own tag is left out, since the reader now drops a parser's marks."""
    lines = [line for path in paths for line in path.read_text("utf-8").splitlines()]
    return {
        header.split()[0][3:]: re.sub(r"(<L \S+ \S+) \S+", r"\1", line)
        for header, line in zip(lines[::2], lines[1::2], strict=True)
    }


@pytest.fixture
def patches(tmp_path):
    return shutil.copytree(FOLDER, tmp_path / "copy") / "patches"


def convert(patches, *options):
    out = patches.parent / "out"
    run("convert", "--patches", patches, "-o", out, "--jobs", "1", *options, status=1)
    rows = map(json.loads, (out / "status.jsonl").read_text("utf-8").splitlines())
    return derivations(out.glob("data/AUTO/*.auto")), {row["id"]: row for row in rows}


def test_every_accepted_result_is_exported_as_it_was(patches):
    before, then = files_of(patches), derivations([FOLDER / "exported.auto"])
    exported, _ = convert(patches, "--only", "accepted")
    assert exported == {RENUMBERED.get(id, id): then[id] for id in then.keys() - NOT_ACCEPTED}
    assert files_of(patches) == before


def test_an_approval_is_an_acceptance_unless_a_correction_or_exclusion_follows(patches):
    exported, rows = convert(patches)
    assert [rows[f"river.{number}"].get("accepted") for number in range(1, 7)] == [
        ["annotator-1", "annotator-2"],
        None,
        None,
        ["annotator-1"],
        ["annotator-1"],
        None,
    ]
    assert exported.keys() >= NOT_ACCEPTED


def test_the_other_trees_of_a_file_in_a_foreign_scheme_are_still_refused(patches):
    _, rows = convert(patches)
    assert rows["universal.1"]["status"] == "approved"
    assert "universal tags" in rows["universal.2"]["message"]


def test_only_an_edited_file_is_rewritten(patches):
    before, workspace = files_of(patches), Workspace.open(patches=patches, annotator="annotator-3")
    assert workspace.apply("universal.1", operation("approve")).accepted[1:] == ("annotator-3",)
    after = files_of(patches)
    assert [name for name in before if before[name] != after[name]] == ["universal.xml"]
    assert b'<patches version="3"' in after["universal.xml"]
