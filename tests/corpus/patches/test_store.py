"""The store keeps parsed files and their XML. What it writes must not depend on that."""

import random
from dataclasses import asdict, replace
from pathlib import Path

import pytest

from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.patch import Patch, PatchFile, Version
from ccgforge.corpus.patches.patch_reader import read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.patches.store import PatchStore
from ccgforge.corpus.patches.stored import StoredResult


def noted(number, text, **stamp):
    operation = Operation("note", (text,), **stamp)
    version = Version("1" * 16, (operation,), StoredResult(Status.FAILED))
    return Patch(SentenceId.of("a", number), f"{number:016x}", "0" * 16, (version,))


def test_two_writers_leave_the_file_that_writing_it_whole_would_give(tmp_path):
    chance, stores, wanted = random.Random(3), [PatchStore(tmp_path), PatchStore(tmp_path)], {}
    for turn in range(80):
        store, number = chance.choice(stores), chance.randint(1, 12)
        new = noted(number, f"<{turn % 10}>") if chance.random() < 0.8 else None
        store.change("a", wanted.get(number), new)
        store.save()
        wanted[number] = new
        if patches := tuple(filter(None, wanted.values())):
            assert (tmp_path / "a.xml").read_bytes() == write_patches(PatchFile("a", patches))


@pytest.mark.parametrize(
    "old, new",
    [
        (b"\n", b"\r\n"),
        (b"\n  <sentence", b"<sentence"),
        (b'source="a">', b'source="a">\n  <!--\n  <sentence kept -->'),
    ],
)
def test_a_file_edited_by_hand_keeps_all_that_it_has(tmp_path, old, new):
    path, patches = tmp_path / "a.xml", (noted(1, "one"), noted(3, "three"))
    path.write_bytes(write_patches(PatchFile("a", patches)).replace(old, new))
    before, store = read_patches(path.read_bytes(), "a"), PatchStore(tmp_path)
    store.change("a", None, noted(2, "two"))
    store.save()
    assert path.read_bytes() == write_patches(replace(before, patches=(*patches, noted(2, "two"))))


def test_a_writer_sees_a_change_that_the_clock_hides(tmp_path, monkeypatch):
    monkeypatch.setattr("ccgforge.corpus.patches.store._stamp", lambda path: "always the same")
    ours, theirs = PatchStore(tmp_path), PatchStore(tmp_path)
    for number, store in enumerate((ours, theirs, ours), 1):
        store.change("a", None, noted(number, "seen"))
        store.save()
    assert len(PatchStore(tmp_path).read("a").patches) == 3


def test_the_was_of_a_version_1_file_is_a_replaced_value_or_a_replay_outcome():
    folder = Path(__file__).parent / "version-1" / "patches"
    file = read_patches((folder / "harbour.xml").read_bytes(), "harbour.xml")
    versions = (version for patch in file.patches for version in patch.versions)
    steps = [step for version in versions for step in version.operations]
    role, pin = (next(step for step in steps if step.name == name) for name in ("role", "pin"))
    assert (asdict(role)["was"], role.old_replay) == ("complement", "")
    assert (pin.was, pin.old_replay) == ("", "identical")
