"""A release: its parts and data sheet, its pack, and rebuilding it from another copy."""

import gzip
import hashlib
import json
import shutil

import pytest

from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.workspace.config import read_config, save_parts
from ccgforge.corpus.workspace.parts import Parts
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


def test_an_export_with_no_parts_named_is_no_release(lab):
    lab.release()
    lab.configure("")
    lab.convert()
    assert {path.name for path in lab.out.iterdir()} == {
        ".ccgforge",
        "data",
        "report.txt",
        "status.jsonl",
    }
    assert "[release] table" in lab.packed(status=2).stderr


def test_a_release_has_the_same_bytes_for_any_jobs_and_folder(lab):
    lab.release()
    other = lab.root / "elsewhere" / "v1"
    arguments = ("--only", "accepted", "--jobs", "2", "--no-cache")
    run("convert", "--patches", lab.patches, "-o", other, *arguments)
    assert files_of(other) == files_of(lab.out)
    assert not any(str(lab.root).encode() in data for data in files_of(other).values())


@pytest.mark.parametrize("pattern", ["folk", "folk/", "folk/*", "folk/songs.mrg", "so*", "songs,"])
def test_a_part_is_named_as_one_would_name_its_files(lab, pattern):
    lab.configure(f'[release]\ntest = "{pattern}"')
    sheet = lab.release()
    assert lab.text("parts/test.ids") == "songs.1\n"
    assert sheet["parts"]["no part"]["sentences"] == 5


def test_sections_make_parts(lab):
    for number in ("0001", "0203", "2101", "2300"):
        lab.write(SLEPT, name=f"wsj_{number}")
    lab.configure('[release]\ntrain = "02-21"\ndev = "00"\ntest = ["23", "sea"]')
    lab.convert()
    assert lab.text("parts/train.ids").split() == ["wsj_0203.1", "wsj_2101.1"]
    assert lab.text("parts/test.ids").split() == ["sea.1", "wsj_2300.1"]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('train = "s*"\ntest = "folk"', "songs is in both the train part and the test part"),
        ('train = "rest"\ntest = "rest"', "only one part"),
        ('valid = "sea"', "`release.valid` is not understood"),
        ("dev = 0", "`release.dev` is not understood"),
    ],
)
def test_wrong_parts_are_refused_and_the_last_release_stays(lab, table, message):
    lab.release()
    before = files_of(lab.out)
    lab.configure(f"[release]\n{table}")
    lab.convert(status=2)
    assert message in lab.last.stderr
    assert files_of(lab.out) == before


def test_a_pattern_that_names_no_file_needs_attention(lab):
    lab.configure('[release]\ntest = "sae"')
    lab.release(status=1)
    assert "the test part: 'sae' names no sentences" in lab.last.stderr


def test_a_part_holds_no_sentence_that_was_left_out(lab):
    lab.release("--format", "penn,raw,html")
    assert {path.suffix for path in (lab.out / "parts").iterdir()} == {".ids", ".raw"}
    assert lab.text("parts/train.raw") == "Mira rowed the ferry on Monday .\n"


def test_the_data_sheet_counts_by_acceptance_and_says_what_was_left_out(lab):
    lab.fix("river.2", "exclude")
    lab.fix("river.3", "tag", "3", "NN")
    lab.fix("sea.1", "approve", "--by", "annotator-2")
    sheet = lab.release()
    assert sheet["profile"] == "ccgbank"
    counts = sheet["counts"]
    assert counts["reviews"] == {"untouched": 2, "edited": 1, "accepted": 3, "excluded": 1}
    assert counts["accepted_by"] == {"annotator-1": 3, "annotator-2": 1}
    rows = [line.split("\t")[:3] for line in lab.text("left-out.tsv").splitlines()]
    assert len(rows) == 1 + 4
    for row in ("river.2 train excluded", "river.3 train not-accepted", "sea.2 dev proposed"):
        assert row.split() in rows
    assert [source["name"] for source in sheet["sources"]] == ["songs", "river", "sea"]
    assert "3 of 7 sentences are exported" in lab.text("datasheet.txt")


def test_the_data_sheet_has_the_agreement_before_adjudication(lab):
    second, merged = lab.root / "second", lab.root / "merged"
    for id in ("river.1", "sea.1"):
        lab.fix(id, "approve", "--by", "annotator-2", patches=second)
    run("merge", lab.patches, second, "--source", lab.source, "-o", merged, status=1)
    lab.patches = merged
    lab.fix("river.1", "--take", "1", "--by", "judge")
    (pair,) = lab.release()["agreement"]
    assert pair["annotators"] == ["annotator-1", "annotator-2"]
    # Of ten words, "rowed" and "on" differ.
    assert (pair["shared_sentences"], pair["sentences"], pair["categories"]) == (2, 0.5, 0.8)


def test_a_typed_name_stays_one_cell_of_the_data_sheet(lab):
    lab.configure('[release]\ndev = "sea,\\n\\u001b[2JChecksums\\n<b>"')
    lab.fix("sea.1", "approve", "--by", "<i>x</i>\nChecksums")
    assert "<i>x</i>\nChecksums" in lab.release(status=1)["counts"]["accepted_by"]
    text = lab.text("datasheet.txt")
    assert "<i>x</i>_Checksums" in text
    assert text.count("\nChecksums") == 1
    assert "\x1b" not in text


def test_a_pack_has_no_word_of_the_corpus_and_no_path(lab):
    lab.fix("songs.2", "split", "1", "2")
    lab.fix("river.3", "join", "2-3")
    lab.release()
    assert lab.packed().stderr == ""
    packed = b"".join(files_of(lab.pack).values()).decode()
    for text in ("Mira", "ferry", "Seals", "raning", "Its", "shanties", "../trees", str(lab.root)):
        assert text not in packed


def test_a_pack_warns_of_each_typed_text(lab):
    lab.fix("songs.2", "respell", "2", "raining")
    lab.fix("river.1", "note", "is 'the ferry' right?")
    text = lab.patch_file.read_text("utf-8")
    lab.patch_file.write_text(text.replace("<sentence", "<!--Mira again--><sentence", 1), "utf-8")
    rule = "[[settings.rules]]\nname = 'days'\npattern = 'PP << Friday'\noperation = 'head {}'"
    lab.configure(f"{rule}\n{PARTS}")
    lab.release()
    warning = lab.packed().stderr
    for line in (
        "songs.2: respelling: raining",
        "river.1: note: is 'the ferry' right?",
        "comment: Mira again",
        "standing rule days: PP << Friday",
    ):
        assert warning.count(line) == 1
    texts = json.loads(lab.packed("--without-notes", "--json").stdout)["texts"]
    assert {each["kind"] for each in texts} == {"respelling", "standing rule days"}
    packed = b"".join(files_of(lab.pack).values())
    assert b"ferry" not in packed
    assert b"Mira" not in packed
    assert "the ferry" in lab.patch_file.read_text("utf-8")


def test_a_pack_carries_the_settings(lab):
    (lab.patches / "mine.toml").write_text('adjunct-tags = "TMP"', "utf-8")
    lab.settings = lab.settings.replace("disabled = []", 'disabled = ["type-changing"]')
    lab.configure('complements = "mine.toml"\n' + PARTS)
    lab.publish()
    assert read_config(lab.pack).settings == read_config(lab.patches).settings != DEFAULTS
    lab.rebuild()


def test_patches_that_changed_since_the_export_are_not_packed(lab):
    lab.release()
    lab.fix("river.2", "approve")
    assert "Export again" in lab.packed(status=1).stderr
    assert not lab.pack.exists()


def test_a_pack_never_replaces_an_export_or_goes_among_the_patches(lab):
    lab.release()
    shutil.copytree(lab.out, lab.pack)
    assert "holds an export" in lab.packed(status=2).stderr
    lab.pack = lab.patches / "pack"
    assert "a folder of its own" in lab.packed(status=2).stderr


def test_a_copy_that_is_laid_out_otherwise_gives_the_same_bytes(lab):
    lab.publish()
    shutil.rmtree(lab.copy)
    lab.copy.mkdir()
    for path in lab.source.rglob("*.mrg"):
        text = "*x* A banner *x*\n\n" + path.read_text("utf-8").replace(" (", "\n\t(")
        data = text.replace("\n", "\r\n").encode()
        (lab.copy / f"{path.name}.gz").write_bytes(gzip.compress(data))
    (lab.copy / "unused.mrg").write_text(SLEPT, "utf-8")
    lab.rebuild()
    assert files_of(lab.rebuilt) == files_of(lab.out)


def test_a_check_names_the_source_that_differs_or_is_missing(lab):
    lab.publish()
    river = lab.copy / "river.mrg"
    river.write_text(river.read_text("utf-8").replace("Mira", "Myra"), "utf-8")
    (lab.copy / "sea.mrg").unlink()
    problems = lab.rebuild(status=1).stderr.splitlines()
    assert problems[:2] == [
        "source river is not the one that the release was made from",
        "source sea is missing from your copy",
    ]
    assert "data/AUTO/river.auto: differs" in problems


def test_a_check_says_when_only_the_reports_differ(lab):
    lab.publish()
    river = lab.copy / "river.mrg"
    river.write_text(river.read_text("utf-8").replace("Otters", "Voles"), "utf-8")
    assert "all of data/ and parts/ matches" in lab.rebuild(status=1).stdout


def test_another_treebank_is_refused(lab):
    lab.publish()
    lab.copy = lab.root / "other.mrg"
    lab.copy.write_text(SLEPT, "utf-8")
    assert "has none of the release's files" in lab.rebuild(status=2).stderr


def test_a_check_names_the_option_that_an_export_lacks(lab):
    lab.publish()
    run("convert", lab.copy, "--patches", lab.pack, "-o", lab.rebuilt, "--jobs", "1")
    checked = run("check-release", lab.rebuilt, "--patches", lab.pack, status=1)
    assert "the option only = 'accepted'" in checked.stderr


def test_an_export_is_checked_against_its_own_checksums(lab):
    lab.publish()
    run("check-release", lab.out)
    (lab.out / "parts" / "dev.ids").write_text("sea.2\n", "utf-8")
    (lab.out / "data" / "AUTO" / "sea.auto").rename(lab.out / "data" / "AUTO" / "lake.auto")
    assert json.loads(run("check-release", lab.out, "--json", status=1).stdout)["files"] == {
        "data/AUTO/sea.auto": "missing",
        "data/AUTO/lake.auto": "not a file of the release",
        "parts/dev.ids": "differs",
    }
    assert "there is no export" in run("check-release", lab.pack, status=2).stderr


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("datasheet.json", '"options"', '"opt', "is damaged"),
        ("datasheet.json", '"only"', '"newer"', "newer ccgforge"),
        ("datasheet.json", '"section": "folk"', '"section": "../../../folk"', "leads outside"),
        ("SHA256SUMS", "  ", " ", "SHA256SUMS:1"),
        ("SHA256SUMS", "report.txt", "../report.txt", "leads outside"),
    ],
)
def test_a_damaged_pack_is_named(lab, name, old, new, message):
    lab.publish()
    path = lab.pack / name
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    assert message in lab.rebuild(status=2).stderr


def test_a_release_of_derivations_with_no_trees(lab):
    lab.configure("")
    lab.convert()
    lab.source = shutil.copytree(lab.out / "data" / "AUTO", lab.root / "derivations")
    lab.patches = lab.root / "more-patches"
    lab.fix("river.1", "join", "3-4")
    lab.fix("river.1", "approve")
    save_parts(lab.patches, read_config(lab.patches), Parts(train="rest"))
    lab.publish()
    lab.rebuild()
    assert "theferry" in (lab.rebuilt / "parts" / "train.auto").read_text("utf-8")


def test_naming_the_parts_keeps_the_rest_of_the_configuration(lab):
    lab.config.write_text('[release]\ndev = "sea"\n\n# Mine.\n[settings]\ndisabled = []\n', "utf-8")
    save_parts(lab.patches, read_config(lab.patches), Parts(test='a"\\1'))
    assert read_config(lab.patches).parts == Parts(test='a"\\1')
    assert lab.config.read_text("utf-8").endswith("\n\n# Mine.\n[settings]\ndisabled = []\n")


@pytest.mark.parametrize("id", ["river.2", "lake.1"], ids=["packed file", "new file"])
def test_corrections_that_were_made_in_a_pack_are_not_overwritten(lab, id):
    lab.write(SLEPT.replace("Otters", "Voles"), name="lake")
    lab.publish()
    lab.fix(id, "exclude", patches=lab.pack)
    before = files_of(lab.pack)
    assert "may have corrections" in lab.packed(status=2).stderr
    (lab.root / "text.txt").write_text("The ferry left.", "utf-8")
    for call in (
        ("convert", "--patches", lab.patches, "-o", lab.pack),
        ("parse", lab.root / "text.txt", "-o", lab.pack),
    ):
        assert "holds a pack" in run(*call, "--jobs", "1", status=2).stderr
    assert files_of(lab.pack) == before


def test_settings_that_were_changed_in_a_pack_are_not_overwritten(lab):
    lab.publish()
    config = lab.pack / "ccgforge.toml"
    config.write_text(config.read_text("utf-8").replace("ccgbank", "rebank"), "utf-8")
    assert "ccgforge.toml may have corrections" in lab.packed(status=2).stderr


def test_a_pack_that_nobody_changed_is_replaced(lab):
    lab.publish()
    lab.fix("sea.1", "--undo")
    lab.release()
    lab.packed()
    lab.rebuild()
