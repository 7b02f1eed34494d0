"""A release: its parts and data sheet, its pack, and rebuilding it from another copy."""

import hashlib
import json
import shutil

import pytest

from project import ADJUNCT, GAPPED, SANG, SLEPT, Project, files_of, run

PARTS = '\n[release]\ntrain = "rest"\ndev = "sea"\ntest = "folk"\n'
TYPO = "(S (NP-SBJ (PRP$ Its)) (VP (VBG raning)) (. .))"


class Lab(Project):
    """Three files. river.1 is corrected and accepted, and sea.1 and songs.1 are accepted."""

    def __init__(self, root):
        super().__init__(root)
        self.pack, self.copy, self.rebuilt = root / "pack", root / "their" / "ptb", root / "rebuilt"
        self.config = self.patches / "ccgforge.toml"
        self.write(SLEPT.replace("Otters", "Seals"), GAPPED, name="sea")
        self.write(SANG.replace("She", "He"), TYPO, name="folk/songs")
        self.fix("river.1", *ADJUNCT, "--by", "annotator-1")
        for id in ("river.1", "sea.1", "songs.1"):
            self.fix(id, "approve", "--by", "annotator-1")
        self.settings = self.config.read_text("utf-8")
        self.configure(PARTS)

    def configure(self, text):
        self.config.write_text(self.settings + text, "utf-8")

    def text(self, name):
        return (self.out / name).read_text("utf-8")

    def release(self, *options, status=0):
        self.convert("--only", "accepted", *options, status=status)
        return json.loads(self.text("datasheet.json"))

    def packed(self, *options, status=0):
        arguments = (self.out, "--patches", self.patches, "-o", self.pack, "--jobs", "1")
        return run("pack", *arguments, *options, status=status)

    def publish(self):
        self.release()
        self.packed()
        shutil.copytree(self.source, self.copy)

    def rebuild(self, *options, status=0):
        arguments = ("--patches", self.pack, "--rebuild-from", self.copy, "--jobs", "1")
        return run("check-release", self.rebuilt, *arguments, *options, status=status)


@pytest.fixture
def lab(tmp_path):
    return Lab(tmp_path)


def test_each_part_has_its_ids_and_its_derivations(lab):
    lab.convert()
    assert lab.text("parts/train.ids").split() == ["river.1", "river.2", "river.3"]
    lab.release()
    for part, id in (("train", "river.1"), ("dev", "sea.1"), ("test", "songs.1")):
        assert lab.text(f"parts/{part}.ids") == f"{id}\n"
    assert lab.text("parts/dev.auto") == lab.text("data/AUTO/sea.auto")
    assert lab.text("parts/test.parg") == lab.text("data/PARG/folk/songs.parg")


def test_the_checksums_are_those_of_every_other_file(lab):
    lab.release()
    files = {name: data for name, data in files_of(lab.out).items() if name[0] != "."}
    listed = files.pop("SHA256SUMS").decode().splitlines()
    assert sorted(listed) == sorted(
        f"{hashlib.sha256(data).hexdigest()}  {name}" for name, data in files.items()
    )


def test_a_pack_rebuilds_the_same_bytes_from_another_copy(lab):
    lab.publish()
    before = files_of(lab.pack)
    assert "files match" in lab.rebuild().stdout
    assert files_of(lab.rebuilt) == files_of(lab.out)
    assert files_of(lab.pack) == before
