"""The folder version-2/ is never regenerated: every later release must open it as it is."""

from pathlib import Path

import pytest
from lxml import etree

from ccgforge.corpus.patches.patch_reader import read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge_resources import ROOT

PATCHES = Path(__file__).parent / "version-2" / "patches"
DATA = (PATCHES / "quay.xml").read_bytes().replace(b"\r\n", b"\n")
NEW_IN_VERSION_2 = (
    *("<split ", "<join ", "<respell ", "<dismiss ", "<adjudication ", "<taken "),
    *(" result=", " suggested=", " probability=", " batch=", " repair=", " profile="),
)


def test_it_has_all_that_is_new_and_is_written_back_as_it_is():
    assert [each for each in NEW_IN_VERSION_2 if each.encode() not in DATA] == []
    written = write_patches(read_patches(DATA, "quay.xml"))
    assert written == DATA.replace(b'<patches version="2"', b'<patches version="3"')
    etree.RelaxNG(file=str(ROOT / "schema" / "patches-2.rng")).assertValid(etree.fromstring(DATA))


@pytest.mark.parametrize(
    ("id", "word", "category", "accepted"),
    [
        ("quay.1", "the", "NP[nb]/N", ("annotator-1",)),
        ("quay.2", "its", "NP[nb]/N", ()),
        ("quay.3", "on", "PP/NP", ()),
        ("quay.4", "rowed", r"(S[dcl]\NP)/NP", ()),
        ("quay.5", "followed", r"S[dcl]\NP", ("annotator-1",)),
        ("quay.6", "old", "(N/N)/(N/N)", ("judge",)),
        ("quay.6", "fell", r"S[dcl]\NP", ("judge",)),
    ],
)
def test_what_was_seen_is_still_exported(id, word, category, accepted):
    outcome = Workspace.open(patches=PATCHES).outcome(id)
    assert outcome.result.status.is_exported()
    assert (outcome.result.category_of(word), outcome.accepted) == (category, accepted)


def test_what_was_accepted_in_the_rebank_profile_is_accepted_there():
    workspace = Workspace.open(patches=PATCHES)
    workspace.settings = workspace.settings.with_profile("rebank")
    outcome = workspace.outcome("quay.7")
    assert (outcome.result.category_of("map"), outcome.accepted) == ("N/PP", ("annotator-1",))


def test_the_adjudication_keeps_both_sides():
    (record,) = Workspace.open(patches=PATCHES).outcome("quay.6").patch.adjudications
    assert (record.by, {side.annotators for side in record.sides}) == (
        "judge",
        {"annotator-1", "annotator-2"},
    )
