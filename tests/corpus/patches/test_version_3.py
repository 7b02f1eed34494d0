"""The folder version-3/ is never regenerated: every later release must open it as it is."""

from dataclasses import replace
from pathlib import Path

import pytest

from ccgforge.core.statements import statements_in
from ccgforge.corpus.patches.history import operation_keys
from ccgforge.corpus.patches.patch_reader import read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.workspace.workspace import Workspace
from project import TRANSITIVE, WITH_PP, operation

PATCHES = Path(__file__).parent / "version-3" / "patches"
DATA = (PATCHES / "weir.xml").read_bytes()
KINDS = ("link", "unlink", "conjoin", "gap", "category", "bracket", "rule", "role", "attach")
NEW_IN_VERSION_3 = (
    *(f'<statement kind="{kind}"' for kind in KINDS),
    *("<fill ", " fillers=", "<withdrawn ", " times=", " restored=", "<covered "),
)


@pytest.fixture(scope="module")
def workspace():
    return Workspace.open(patches=PATCHES)


def test_it_has_all_that_is_new_and_is_written_back_as_it_is():
    assert [each for each in NEW_IN_VERSION_3 if each.encode() not in DATA] == []
    assert write_patches(read_patches(DATA, "weir.xml")) == DATA


@pytest.mark.parametrize(
    ("id", "word", "category", "accepted"),
    [
        ("weir.1", "rowed", TRANSITIVE, ("annotator-1",)),
        ("weir.3", "baked", TRANSITIVE, ("annotator-1",)),
        ("weir.4", "rowed", WITH_PP, ()),
        ("weir.5", "rowed", TRANSITIVE, ()),
        ("weir.6", "rowed", TRANSITIVE, ("annotator-2",)),
    ],
)
def test_what_was_seen_is_still_exported(workspace, id, word, category, accepted):
    outcome = workspace.outcome(id)
    assert outcome.result.status.is_exported()
    assert (outcome.result.category_of(word), outcome.accepted) == (category, accepted)


def test_an_understood_subject_stays_with_its_statement(workspace):
    outcome = workspace.outcome("weir.2")
    assert [str(each) for each in statements_in(outcome.operations)] == ["link 5 3 1"]
    assert [link.argument for link in outcome.result.dependencies if link.functor == 4] == [2]


def test_a_withdrawal_still_names_its_operation(workspace):
    gone = replace(operation("role PP@5-6 adjunct"), by="annotator-1", at="2026-12-24T10:00:15Z")
    assert workspace.outcome("weir.4").patch is None
    assert workspace.placement().records["weir.4"].patch.history.withdrawn == {
        *operation_keys([gone])
    }
