import json

import pytest

from ccgforge.core.operations import Operation
from ccgforge.corpus.patches import store
from ccgforge.corpus.workspace.config import read_config
from project import GAPPED, ROWED, SLEPT, TRANSITIVE, WITH_PP, Project, files_of, run

DAYS = "PP-CLR << /day$/"
TWICE = """(S (NP-SBJ (NNP Bo)) (VP (VBD sailed) (PP-CLR (IN on) (NP (NNP Friday)))
  (PP-CLR (IN until) (NP (NNP Sunday)))) (. .))"""
RULE = f"""
[[settings.rules]]
name = "days"
pattern = "{DAYS}"
operation = "role {{}} adjunct"
"""


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.write(ROWED, SLEPT, ROWED.replace("Mira", "Ana"), TWICE)
    return project


def batch(project, *words, status=0):
    arguments = project.source, "--patches", project.patches, "--jobs", 1, "--json", *words
    result = run("batch", *arguments, status=status)
    return json.loads(result.stdout) if status < 2 else result.stderr


def results(report):
    return [(change["id"], change["result"]) for change in report["changes"]]


def configure(project, text, **tables):
    project.patches.mkdir(exist_ok=True)
    listed = "".join(f'{name} = "{name}.toml"\n' for name in tables)
    (project.patches / "ccgforge.toml").write_text(f"[settings.tables]\n{listed}{text}")
    for name, table in tables.items():
        (project.patches / f"{name}.toml").write_text(table)


def effects(project, status=0):
    arguments = project.source, "--patches", project.patches, "-j", 1, "--json"
    found = json.loads(run("rules", *arguments, status=status).stdout)
    return {name: [(row["id"], row["effect"]) for row in rows] for name, rows in found.items()}


def test_a_dry_run_previews_each_change_and_writes_nothing(project):
    report = batch(project, DAYS, "role", "{}", "adjunct", "--dry-run")
    assert report["counts"] == {"ready": 4}
    assert f"rowed: {WITH_PP} → {TRANSITIVE}" in report["changes"][0]["detail"]
    assert not project.patches.exists()


def test_a_batch_makes_ordinary_patches_and_is_undone_as_one(project):
    project.convert()
    before = files_of(project.out)
    report = batch(project, DAYS, "role {} adjunct", "--skip", "river.3")
    assert report["counts"] == {"applied": 3, "skipped": 1}
    assert project.convert()["river.1"]["replay"] == "identical"
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert project.category("river.3", "rowed") == WITH_PP
    assert project.category("river.4", "sailed") == r"S[dcl]\NP"
    assert batch(project, "--undo", report["stamp"]) == {"sentences": ["river.1", "river.4"]}
    project.convert()
    assert files_of(project.out) == before


def test_undo_keeps_other_operations(project):
    stamp = batch(project, DAYS, "role {} adjunct", "--skip", "river.4:PP@5-6")["stamp"]
    project.fix("river.4", "tag", "1", "NN")
    batch(project, "--undo", stamp)
    assert list(map(str, project.workspace().outcome("river.4").operations)) == ["tag 1 NN"]


def test_what_a_person_has_decided_is_left_unless_asked_for(project):
    project.fix("river.1", "approve")
    project.fix("river.3", "role", "PP@5-6", "adjunct")
    report = batch(project, "PP-CLR << Monday", "role {} adjunct")
    assert results(report) == [("river.1", "reviewed"), ("river.3", "no-effect")]
    report = batch(project, "PP-CLR << Monday", "role {} adjunct", "--also", "reviewed")
    assert results(report)[0] == ("river.1", "applied")


def test_a_change_that_is_refused_or_does_not_verify_is_not_saved(project):
    project.write(SLEPT, GAPPED)
    assert results(batch(project, "VBD < slept", "role {} adjunct")) == [("river.1", "refused")]
    assert results(batch(project, "S << slept", "rule {} coordination")) == [("river.1", "fails")]
    assert not project.patch_file.exists()


def test_named_nodes_derivation_matches_and_verdicts(project):
    report = batch(project, "NP=host < NN $. PP-CLR=pp", "attach {pp} {host}", "--dry-run")
    assert report["changes"][0]["operation"] == "attach PP@5-6 NP@3-4"
    report = batch(project, "PP{word=Friday}", "role {} adjunct", "--in", "ccg", "--dry-run")
    assert [change["operation"] for change in report["changes"]] == ["role PP@3-4 adjunct"]
    assert results(batch(project, "NNP < Friday|Sunday", "exclude")) == [("river.4", "applied")]
    assert project.convert()["river.4"]["status"] == "excluded"


def test_wrong_calls_change_nothing(project):
    assert "names no match" in batch(project, DAYS, "role {} adjunct", "--skip", "x.1", status=2)
    assert "write {}" in batch(project, DAYS, "role PP@5-6 adjunct", status=2)
    assert "has the stamp" in batch(project, "--undo", "then", status=2)
    assert not project.patches.exists()


def test_a_standing_rule_changes_the_export_and_leaves_the_sentence_converted(project):
    configure(project, RULE)
    rows = project.convert()
    assert rows["river.1"] == {"id": "river.1", "status": "converted", "flags": ["rule:days"]}
    assert rows["river.2"] == {"id": "river.2", "status": "converted"}
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert effects(project) == {"days": [(f"river.{n}", "changes") for n in (1, 3, 4)]}


@pytest.mark.parametrize("operation", ["tag {} NNS", "category {} NP"])
def test_neither_a_rule_nor_a_batch_accepts_a_proposal(project, operation):
    project.write(GAPPED)
    batch(project, "NN < bread", operation)
    assert project.convert()["river.1"]["status"] == "proposed"
    project.patch_file.unlink(missing_ok=True)
    configure(project, RULE.replace(DAYS, "NN < bread").replace("role {} adjunct", operation))
    assert project.convert()["river.1"]["status"] == "proposed"


def test_a_patch_wins_over_a_rule_on_its_node_only(project):
    configure(project, RULE)
    project.fix("river.4", "role", "PP@3-4", "complement")
    project.fix("river.1", "wrap", "3", "4", "NX")
    project.fix("river.1", "label", "+1", "NML")
    rows = project.convert()
    assert rows["river.4"]["flags"] == ["rule-overruled:days", "rule:days"]
    assert project.category("river.4", "sailed") == r"(S[dcl]\NP)/PP"
    assert project.category("river.1", "rowed") == TRANSITIVE
    assert ("river.4", "overruled") in effects(project)["days"]


def test_a_later_rule_does_not_change_what_a_person_approved(project):
    project.fix("river.1", "approve")
    configure(project, RULE)
    assert project.convert(status=1)["river.1"]["replay"] == "changed"
    assert project.category("river.1", "rowed") == WITH_PP
    assert effects(project, status=1)["days"][0] == ("river.1", "unsettles")


def test_a_rule_that_cannot_apply_is_flagged_and_the_sentence_still_takes_patches(project):
    configure(project, RULE.replace(DAYS, "VBD < slept"))
    assert effects(project) == {"days": [("river.2", "refused")]}
    project.fix("river.2", "approve")
    assert project.convert()["river.2"]["flags"] == ["rule-refused:days"]


def test_a_table_changes_only_the_entries_that_it_has(project):
    configure(project, "", complements='adjunct-tags = "CLR TMP"\n[after]\nADVP = ""')
    assert effects(project)["table:complements"][0] == ("river.1", "changes")
    project.convert()
    assert project.category("river.1", "rowed") == TRANSITIVE


def test_a_table_that_breaks_sentences_says_which(project):
    project.write(SLEPT, "(S (NP-SBJ (PRP We)) (VP (VBD slept)))")
    configure(project, "", rules="rules = []")
    assert effects(project, status=1) == {"table:rules": [("river.1", "breaks")]}


def test_a_table_can_add_to_a_list(project):
    more = '[[more_rules]]\nname = "own"\nsymbol = "o"\nfrom = [["PP"]]\nto = ["NP"]'
    configure(project, "", rules=more)
    names = [rule["name"] for rule in read_config(project.patches).settings.table("rules")["rules"]]
    assert names[:2] == ["own", "bare-noun"]


def test_rules_move_with_the_patches(project):
    configure(project, RULE)
    project.workspace().save_as(project.root / "elsewhere")
    assert read_config(project.root / "elsewhere").settings == read_config(project.patches).settings


@pytest.mark.parametrize(
    ("text", "tables", "message"),
    [
        (RULE.replace("<<", "<< <<"), {}, "the rule days: bad pattern"),
        (RULE.replace("role {} adjunct", "approve"), {}, "only a person can approve"),
        (RULE.replace("name", "title"), {}, "rule 1 needs `name`"),
        (RULE + RULE, {}, "rule 2 needs a name of its own"),
        (RULE + 'in = "gold"', {}, '"penn" or "ccg"'),
        ("", {"complements": 'adjunct_tags = "TMP"'}, "complements.toml: `adjunct_tags` is none"),
        ("", {"heads": "VP = 3"}, "heads.toml: `VP` must have the form"),
        ("", {"coindexation": "more_links = ['(NP']"}, "coindexation.toml: this table cannot"),
    ],
)
def test_a_bad_rule_or_table_is_refused_with_its_place(project, text, tables, message):
    configure(project, text, **tables)
    assert message in run("status", project.source, "--patches", project.patches, status=2).stderr


def test_a_batch_saves_what_the_same_corrections_by_hand_would(project, tmp_path):
    project.fix("river.3", "note", "seen")
    report = batch(project, DAYS, "role", "{}", "adjunct")
    by_hand = project.workspace(patches=tmp_path / "by-hand")
    for id in ("river.1", "river.3", "river.4"):
        steps = project.workspace().outcome(id).operations
        by_hand.apply(
            id, *(Operation(s.name, s.arguments, by=s.by, at=s.at, batch=s.batch) for s in steps)
        )
    assert report["counts"] == {"applied": 4}
    assert project.patch_file.read_bytes() == (tmp_path / "by-hand" / "river.xml").read_bytes()


def test_a_batch_and_its_undo_write_each_file_once(project, monkeypatch):
    project.write(ROWED.replace("Mira", "Ola"), TWICE.replace("Bo", "Eli"), name="sea")
    project.fix("river.2", "later")
    project.fix("sea.1", "later")
    written, write = [], store.write_durably
    monkeypatch.setattr(
        store, "write_durably", lambda path, *rest: written.append(path.name) or write(path, *rest)
    )
    batch(project, "--undo", batch(project, DAYS, "role", "{}", "adjunct")["stamp"])
    assert written == ["river.xml", "sea.xml"] * 2


def test_a_batch_keeps_a_correction_made_after_its_preview(project, monkeypatch):
    def someone_corrects():
        project.workspace("annotator-2").apply("river.1", Operation.of("tag", "4", "NNS"))
        return "2026-01-01T00:00:00.000001Z"

    monkeypatch.setattr("ccgforge.review.batch.new_stamp", someone_corrects)
    batch(project, DAYS, "role", "{}", "adjunct")
    outcome = project.workspace().outcome("river.1")
    assert list(map(str, outcome.operations)) == ["tag 4 NNS", "role PP@5-6 adjunct"]
    assert outcome.replay == "identical"
