"""No correction is lost or given to another sentence, whatever happens around its patch."""

import shutil

import pytest

from project import (
    ADJUNCT,
    ROWED,
    SANG,
    SLEPT,
    TRANSITIVE,
    WITH_PP,
    Project,
    files_of,
    link,
    run,
    without_history,
)

# The clause has the wrong label, so the converter proposes a repair.
MISLABELLED = ROWED.replace("(S ", "(NP ")
AT_NOON = ROWED.replace("PP-CLR", "PP-LOC")
EDITED = ROWED.replace("ferry", "barge")
RAN, DOVE, SWAM = (SLEPT.replace("slept", verb) for verb in ("ran", "dove", "swam"))


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def patched(rows):
    return {id: row["replay"] for id, row in rows.items() if "replay" in row}


def prune(project, *options, status=0):
    return run("prune", *options, "--patches", project.patches, "--jobs", "1", status=status)


@pytest.mark.parametrize("first", [("approve",), ("category", "1", "N"), ()])
def test_a_repair_stays_under_the_next_decision(project, first):
    project.write(MISLABELLED)
    assert project.convert()["river.1"]["status"] == "proposed"
    if first:
        project.fix("river.1", *first)
    project.fix("river.1", *ADJUNCT)
    assert project.convert()["river.1"]["status"] == "corrected"
    assert project.category("river.1", "rowed") == TRANSITIVE


def test_an_accepted_repair_stays_under_a_standing_rule(project):
    project.write(MISLABELLED)
    project.fix("river.1", "approve")
    with (project.patches / "ccgforge.toml").open("a") as settings:
        settings.write(
            '[[settings.rules]]\nname = "r"\npattern = "PP-CLR"\noperation = "role {} complement"\n'
        )
    assert project.convert()["river.1"]["replay"] == "identical"


def test_undoing_the_approval_makes_the_repair_a_proposal_again(project):
    project.write(MISLABELLED)
    project.fix("river.1", "approve")
    assert len(project.show("river.1")["operations"]) == 2
    project.fix("river.1", "--undo")
    assert project.convert()["river.1"]["status"] == "proposed"


@pytest.mark.parametrize(
    ("before", "number", "after", "other_file"),
    [
        ((ROWED, SLEPT), 1, (EDITED, SLEPT), (SANG, ROWED)),
        ((ROWED, SLEPT), 1, (EDITED, SLEPT), (ROWED, SLEPT, SANG)),
        ((ROWED, SLEPT), 1, (SLEPT,), (ROWED, SANG)),
        ((ROWED,), 1, (EDITED,), (ROWED,)),
        ((ROWED, SLEPT, SANG, ROWED), 1, (EDITED, SLEPT, SANG, ROWED), (RAN,)),
        ((RAN, ROWED, SANG, RAN, ROWED, SANG), 2, (RAN, EDITED, SANG, RAN, ROWED, SANG), (RAN,)),
        ((SLEPT, ROWED, ROWED, SANG), 2, (SLEPT, ROWED, SANG), (RAN,)),
        ((SLEPT, ROWED, ROWED, SANG), 3, (SLEPT, ROWED, SANG), (RAN,)),
        ((SLEPT, ROWED, RAN, ROWED, SANG), 2, (SLEPT, ROWED, SANG), (RAN,)),
    ],
)
def test_a_patch_does_not_move_to_a_twin(project, before, number, after, other_file):
    project.write(*before)
    project.write(*other_file, name="lake")
    project.fix(f"river.{number}", "exclude")
    project.write(*after)
    rows = project.convert(status=1)
    assert "excluded" not in {row["status"] for row in rows.values()}
    assert f"river.{number}: orphaned" in project.last.stderr


def test_deleting_an_excluded_copy_of_a_file_leaves_the_original(project):
    project.write(ROWED, SLEPT, SANG, name="lake")
    project.fix("river.2", "exclude")
    (project.source / "river.mrg").unlink()
    assert project.convert(status=1)["lake.2"]["status"] == "converted"


def test_a_patch_follows_its_neighbours_into_another_file_past_a_twin(project):
    project.write(RAN, DOVE, ROWED, SLEPT)
    project.write(SANG, ROWED, SWAM, name="bay")
    project.fix("river.3", *ADJUNCT)
    project.write(RAN, DOVE)
    project.write(ROWED, SLEPT, name="lake")
    assert patched(project.convert()) == {"lake.1": "moved"}


def test_a_person_can_give_an_orphan_to_the_sentence_with_its_words(project):
    project.fix("river.1", *ADJUNCT)
    project.write(SLEPT, SANG)
    project.write(SANG, ROWED, name="lake")
    project.convert(status=1)
    assert "its words stand at lake.2" in project.last.stderr
    project.fix("lake.1", "--adopt", "river.1", status=2)
    project.fix("lake.2", "--adopt", "river.1")
    assert patched(project.convert()) == {"lake.2": "identical"}
    assert project.category("lake.2", "rowed") == TRANSITIVE


@pytest.mark.parametrize("mishap", ["empty", "missing", "wrong source"])
def test_pruning_orphans_spares_the_patches_of_a_file_that_it_cannot_see(project, mishap):
    project.write(SLEPT, name="lake")
    project.fix("river.1", *ADJUNCT)
    saved, source = project.patch_file.read_bytes(), project.source
    if mishap == "empty":
        project.write()
    elif mishap == "missing":
        (source / "river.mrg").unlink()
    else:
        other = Project(project.root / "other")
        other.write(RAN, SLEPT)
        source = other.source
    assert "kept" in prune(project, source, "--orphans", status=1).stderr
    assert project.patch_file.read_bytes() == saved


def test_a_folder_that_was_begun_on_a_subfolder_comes_to_remember_the_whole(project):
    project.write(SLEPT, name="00/lake")
    run("fix", project.source / "00", "lake.1", "--patches", project.patches, "approve")
    project.fix("river.1", *ADJUNCT)
    prune(project, "--orphans")
    assert patched(project.convert()) == {"lake.1": "identical", "river.1": "identical"}


def test_what_was_pruned_can_be_restored(project):
    project.fix("river.1", *ADJUNCT)
    project.fix("river.1", "note", "a day")
    project.fix("river.3", "exclude")
    saved = project.patch_file.read_bytes()
    project.write(ROWED.replace("PP-CLR", "PP-TMP"), SLEPT, RAN)
    prune(project, "--orphans")
    assert "role" not in project.patch_file.read_text()
    assert "Restored: 2" in prune(project, "--restore").stdout
    assert without_history(project.patch_file) == saved


def test_a_tree_edit_that_only_the_penn_export_shows_is_not_pruned(project):
    project.write(AT_NOON)
    project.fix("river.1", "label", "PP@5-6", "PP-TMP")
    prune(project)
    assert "PP-TMP" in project.show("river.1")["tree"]
    project.write(AT_NOON.replace("LOC", "TMP"))
    assert project.convert()["river.1"]["replay"] == "redundant"


@pytest.mark.parametrize(("theirs", "status"), [("approve", 0), ("label PP@5-6 PP-DIR", 1)])
def test_a_merge_keeps_a_tree_edit_that_only_the_penn_export_shows(project, theirs, status):
    project.write(AT_NOON)
    first, second = project.root / "a", project.root / "b"
    project.fix("river.1", *theirs.split(), "--by", "annotator-1", patches=first)
    project.fix("river.1", "label", "PP@5-6", "PP-TMP", "--by", "annotator-2", patches=second)
    run("merge", first, second, "-o", project.patches, status=status)
    assert "PP-TMP" in project.patch_file.read_text()


def test_the_patches_in_a_linked_folder_are_named(project):
    for folder in ("news", "blog"):
        project.write(ROWED, name=f"{folder}/lake")
    project.fix("news/lake.1", *ADJUNCT)
    shutil.move(project.patches / "news", project.root / "elsewhere")
    link(project.patches / "news", project.root / "elsewhere")
    exported = run("convert", "--patches", project.patches, "-o", project.out, status=1)
    assert "lake.xml leads outside" in exported.stderr


def test_a_source_whose_name_starts_with_a_dot_has_its_patches(project):
    project.write(ROWED, name=".a")
    project.source /= ".a.mrg"
    project.fix(".a.1", *ADJUNCT)
    assert project.convert()[".a.1"]["status"] == "corrected"


def test_a_suffix_in_capitals_is_used_and_a_second_file_is_named(project):
    project.fix("river.1", *ADJUNCT)
    capitals = project.patch_file.rename(project.root / "aside").rename(
        project.patches / "river.XML"
    )
    project.fix("river.2", "exclude")
    assert patched(project.convert()) == {"river.1": "identical", "river.2": "identical"}
    assert "river.xml" not in files_of(project.patches)
    if not project.patch_file.exists():  # The file system tells capitals apart.
        shutil.copy(capitals, project.patch_file)
        project.convert(status=1)
        assert "river.XML: not used" in project.last.stderr


def test_a_merge_keeps_the_comments_of_a_file(project):
    first, second = project.root / "a", project.root / "b"
    for folder in (first, second):
        project.fix("river.1", "approve", patches=folder)
        path = folder / "river.xml"
        path.write_text(path.read_text().replace("<sentence", f"<!--{folder.name}--><sentence"))
    run("merge", first, second, "-o", project.patches)
    assert "<!--a-->\n  <!--b-->" in project.patch_file.read_text()
    project.convert()
    assert project.category("river.1", "rowed") == WITH_PP
