import json

import pytest

from project import ROWED, SLEPT, Project, run

PASSIVE = """(S (NP-SBJ-1 (PRP It)) (VP (VBD was) (VP (VBN put) (NP (-NONE- *-1))
  (PP-LOC (IN on) (NP (NNS coals))) (PP (IN by) (NP-LGS (NNP Bo))))) (. .))"""
PROPOSITIONS = """\
news/river.mrg 0 1 gold row row.01 ----- 0:1-ARG0 1:0-rel 2:1-ARG1 4:1-ARGM-TMP
news/river.mrg 1 2 gold put.01 p--pp 0:1*3:1-ARG1 2:0-rel 4:1-ARG2-on 6:1-ARG0-by
"""


@pytest.fixture
def project(tmp_path, believer):
    project = Project(tmp_path)
    project.patches.mkdir()
    return project


def relying(verb, noun, label="PP-CLR"):
    return f"(S (NP-SBJ (PRP We)) (VP (VBD {verb}) ({label} (IN on) (NP (NN {noun})))) (. .))"


def status(project, *options, status=0):
    arguments = project.source, "--patches", project.patches, "-j", 1, "--json", "--suspects"
    project.last = run("status", *arguments, *options, status=status)
    return json.loads(project.last.stdout)


def doubts(project, *options, **named):
    suspects = status(project, *options, **named)["suspects"]
    return [doubt | {"id": each["id"]} for each in suspects for doubt in each["doubts"]]


def test_the_odd_one_out_comes_first_with_its_evidence_and_fix(project):
    usual = [relying("relied", noun) for noun in ("luck", "wind", "rain")]
    project.write(*usual, relying("relies", "tide", "PP"), SLEPT)
    [doubt] = doubts(project, "--kind", "role")
    assert status(project)["suspects"][0]["id"] == doubt["id"] == "river.4"
    assert "in web text, “rely on” has a complement" in doubt["evidence"]
    shown = run("status", project.source, "--suspects", "--top", 1, "-j", 1).stdout
    assert "river.4  We relies [on tide] ." in shown
    project.fix("river.4", *doubt["fix"])
    assert doubts(project, "--kind", "role") == []


@pytest.mark.parametrize("decision", [("approve",), ("exclude",), ("role", "PP@3-4", "adjunct")])
def test_what_a_person_has_decided_is_no_longer_doubted(project, decision):
    project.write(*[relying("relied", "luck")] * 3, relying("relied", "tide", "PP"))
    assert "river.4" in [doubt["id"] for doubt in doubts(project, "--kind", "role")]
    project.fix("river.4", *decision)
    assert "river.4" not in [doubt["id"] for doubt in doubts(project, "--kind", "role")]


@pytest.mark.parametrize("kind", ["attachment", "context"])
def test_the_models_second_opinion(project, believer, kind):
    usual = (
        "(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (NP (NNS owls)) (PP (IN in) (NP (NNS barns))))))"
    )
    odd = "(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (NNS owls)) (PP (IN in) (NP (NNS barns)))))"
    project.write(usual, odd)
    believer.believe(usual)
    [doubt] = doubts(project, "--kind", kind)
    assert (doubt["id"], doubt["question"]) == ("river.2", "What does “in barns” modify?")
    project.fix("river.2", *doubt["keep"])
    assert doubts(project, "--kind", kind) == []


@pytest.mark.parametrize(
    ("kind", "phrase", "text"),
    [
        ("particle", "(VBD gave) (PRT (RP up))", "up"),
        ("apposition", "(VBD met) (NP (NP (NNP Bo)) (, ,) (NP (DT a) (NN cook)))", "Bo , a cook"),
        ("arguments", "(VBD bet) (NP (NNP Bo)) (NP (NN tea)) (NP (NN jam))", "bet"),
    ],
)
def test_each_further_kind(project, kind, phrase, text):
    project.write(*[SLEPT] * 3, f"(S (NP-SBJ (NNS Otters)) (VP {phrase}) (. .))")
    [doubt] = doubts(project, "--kind", kind)
    assert (doubt["id"], doubt["text"]) == ("river.4", text)
    assert bool(doubts(project)) == (kind == "arguments")
    project.fix("river.4", *(doubt["fix"] or doubt["keep"]))
    assert doubts(project, "--kind", kind) == []


def propbank(project, text):
    project.write(ROWED, PASSIVE)
    folder = project.root / "propbank"
    folder.mkdir()
    (folder / "river.prop").write_text(text)
    return "--propbank", folder, "--kind", "propbank"


def test_propbank_disagrees_both_ways_but_not_about_a_by_phrase(project):
    options = propbank(project, PROPOSITIONS)
    fixes = {doubt["id"]: doubt["fix"] for doubt in doubts(project, *options)}
    assert fixes == {
        "river.1": ["role", "PP@5-6", "adjunct"],
        "river.2": ["role", "PP@4-5", "complement"],
    }
    for id, fix in fixes.items():
        project.fix(id, *fix)
    assert status(project, *options)["propbank"]["disagreements"] == 0


@pytest.mark.parametrize(
    ("text", "message", "count"),
    [
        (PROPOSITIONS.replace("mrg 1 2", "mrg 0 2"), "river.prop:2: “put” does not line up", 0),
        (PROPOSITIONS.replace("mrg 1 2", "mrg 9 2"), "so all are skipped", 0),
        (PROPOSITIONS.replace("river", "lake"), "lake fits none of the source's files", 0),
        (PROPOSITIONS + "<html>\n", "river.prop:3: this is no proposition", 2),
    ],
)
def test_propbank_files_that_do_not_line_up_are_reported(project, text, message, count):
    assert len(doubts(project, *propbank(project, text), status=1)) == count
    assert message in project.last.stderr


def test_a_propbank_name_may_differ_a_little(project):
    assert len(doubts(project, *propbank(project, PROPOSITIONS.replace("river", "River-new")))) == 2
