"""What follows the profile: settings, patches, warnings, fixes, suggestions and exports."""

import pytest

from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.formats import FORMATS
from ccgforge.review.solve.solver import Solver
from ccgforge_resources import SAMPLE
from penn_notation import derive_text
from project import ADJUNCT, ROWED, TRANSITIVE, Project, run

REBANK = Settings(profile="rebank")
IN_REBANK = ("--profile", "rebank")
MAP = "(S (NP-SBJ (NP The/DT map/NN) (PP {}/IN (NP Peru/NNP))) (VP blew/VBD (PRT away/RP)))"


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.mark.parametrize(
    ("word", "role", "noun", "category"),
    [("of", "adjunct", "N", r"(N\N)/NP"), ("from", "complement", "N/PP", "PP/NP")],
)
def test_any_pp_of_a_noun_takes_either_role(word, role, noun, category):
    result = derive_text(MAP.format(word), f"role PP@3-4 {role}", settings=REBANK)
    assert (result.category_of("map"), result.category_of(word)) == (noun, category)


def test_switches_can_be_mixed():
    result = derive_text(MAP.format("of"), settings=Settings(enabled={"particle"}))
    assert [result.category_of(word) for word in ("The", "of", "away")] == [
        "NP[nb]/N",
        r"(NP\NP)/NP",
        "PR",
    ]
    assert not unusual_parts(result.derivation, Settings(enabled={"particle"}))


def test_a_profiles_own_categories_are_usual_only_there():
    derivation = derive_text(MAP.format("of"), settings=REBANK).derivation
    assert not unusual_parts(derivation, REBANK)
    assert "away" in [part.node.text() for part in unusual_parts(derivation, DEFAULTS)]


@pytest.mark.parametrize(
    ("made", "used", "the"),
    [((), IN_REBANK, "NP/N"), (IN_REBANK, ("--profile", "ccgbank"), "NP[nb]/N")],
)
def test_a_correction_replays_under_the_other_profile(project, made, used, the):
    project.fix("river.1", *made, *ADJUNCT)
    row = project.convert(*used)["river.1"]
    assert (row["status"], row["replay"]) == ("corrected", "other-profile")
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert project.category("river.1", "the") == the


def test_an_acceptance_holds_for_the_profile_that_was_seen(project):
    for id in ("river.1", "river.2"):
        project.fix(id, "--by", "first", "approve")
    rows = project.convert(*IN_REBANK)
    assert (rows["river.1"]["status"], rows["river.1"].get("accepted")) == ("converted", None)
    assert rows["river.2"]["accepted"] == ["first"], "it has one derivation in both"

    project.fix("river.1", *IN_REBANK, "note", "fine")
    assert project.convert()["river.1"]["replay"] == "identical"
    project.fix("river.1", *IN_REBANK, "--by", "second", "approve")
    assert project.convert(*IN_REBANK)["river.1"]["accepted"] == ["second"]
    assert project.convert()["river.1"]["accepted"] == ["first"]


def test_a_correction_that_one_profile_does_not_need_is_not_pruned(project):
    project.write("(S (VP (VB Ask) (NP (NP (NNP Bo)) (, ,) (NP (NN cook)))))")
    project.fix("river.1", "coordination", "NP@2-4", "apposition")
    saved = project.patch_file.read_bytes()
    run("prune", "--patches", project.patches, *IN_REBANK)
    assert project.patch_file.read_bytes() == saved


def test_a_pinned_derivation_does_not_pass_for_the_other_profiles(project):
    project.fix("river.1", "pin")
    row = project.convert(*IN_REBANK, status=1)["river.1"]
    assert row["replay"] == "conflict"
    assert "pinned in the profile ccgbank" in row["message"]
    project.fix("river.1", *IN_REBANK, "approve")
    project.convert(*IN_REBANK)
    assert project.category("river.1", "the") == "NP/N"


def test_the_workspace_remembers_its_profile_and_its_comments(project):
    project.fix("river.2", "approve")
    settings = project.patches / "ccgforge.toml"
    settings.write_text("# ours\n" + settings.read_text())
    project.workspace().set_profile("rebank")
    project.convert()
    assert project.category("river.1", "the") == "NP/N"
    assert settings.read_text().startswith("# ours\n")


def test_a_fix_is_in_the_profile_and_means_the_same():
    subject = "(NP-SBJ ``/`` (NP The/DT map/NN) (PP of/IN (NP Peru/NNP)) ''/'')"
    tree = f"(S {subject} (VP tore/VBD (NP *T*-1)))"
    fixes = [
        Solver(derive_text(tree, settings=settings), settings).fixes()[0]
        for settings in (DEFAULTS, REBANK)
    ]
    assert all(("tore", 1, "map") in fix.result.links for fix in fixes)
    assert fixes[1].result.category_of("map") == "N/PP"


def test_every_format_is_written_and_the_export_verifies(tmp_path):
    run("convert", SAMPLE, "-o", tmp_path, *IN_REBANK, "--format", ",".join(FORMATS), status=None)
    assert len(list((tmp_path / "data").iterdir())) == len(FORMATS)
    assert "NP[nb]" not in "".join(path.read_text() for path in tmp_path.rglob("*.auto"))
    run("verify", tmp_path, *IN_REBANK)


def test_gcg_has_no_profiles(project):
    project.write(ROWED)
    refused = run(
        "convert", project.source, "-o", project.out, *IN_REBANK, "--grammar", "gcg", status=2
    )
    assert "Use the profile ccgbank" in refused.stderr


@pytest.mark.parametrize(
    ("words", "categories"),
    [
        ("We/PRP saw/VBD \"/'' Tern/NNP \"/''", ["LQU", "RQU"]),
        ("We/PRP saw/VBD “/'' Tern/NNP ”/''", ["LQU", "RQU"]),
        ("We/PRP saw/VBD Tern/NNP \"/''", ["RQU"]),
    ],
)
def test_an_opening_quotation_mark_may_be_tagged_as_closing(words, categories):
    subject, verb, name = words.split(" ", 2)
    result = derive_text(f"(S (NP-SBJ {subject}) (VP {verb} (NP {name})))", settings=REBANK)
    found = [leaf.category.text for leaf in result.derivation.leaves()]
    assert [each for each in found if each.endswith("QU")] == categories
