import pytest
from nltk import Tree

from ccgforge.core.errors import CcgforgeError
from ccgforge.formats.gcg import read_graphs
from project import GAPPED, ROWED, SLEPT, Project, files_of, run

COPULA = "(S (NP-SBJ (PRP We)) (VP (VBP are) (`` ``) (NP-PRD (NNS cooks)) ('' '')))"


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def exported(project, name):
    return (project.out / "data" / name.upper() / f"river.{name}").read_text("utf-8")


def test_convert_writes_statuses_linetrees_and_dependencies(project):
    project.write(GAPPED, COPULA)
    rows = project.convert("--grammar", "gcg")
    assert [row["status"] for row in rows.values()] == ["failed", "converted"]
    assert rows["river.1"]["reason"] == "gapping"
    line = "(S (V (N We) (V-aN (V-aN-b{A-aN} are) (A-aN (N (N-aD cooks))))))\n"
    assert exported(project, "linetrees") == line
    assert Tree.fromstring(line).leaves() == ["We", "are", "cooks"]
    assert exported(project, "deps") == (
        "# id = river.2\n"
        "1\tWe\tN\t_\n"
        "2\tare\tV-aN-b{A-aN}\t1:1 2:4+\n"
        "4\tcooks\tN-aD\t_\n"
        "4+\tcooks\t_\t1:1B 2:4\n\n"
    )
    (graph,) = read_graphs(exported(project, "deps"), "river.deps")
    assert graph.text() == exported(project, "deps")


def test_one_patch_corrects_both_grammars(project):
    project.fix("river.1", "attach", "PP@5-6", "NP@3-4")
    assert project.convert("--grammar", "gcg")["river.1"]["status"] == "corrected"
    assert "(A-aN-bN on)" in exported(project, "linetrees")
    project.convert()
    assert project.category("river.1", "on") == r"(NP\NP)/NP"


def test_a_constraint_is_reported_as_not_applying(project):
    project.fix("river.3", "category", "3", "NP")
    row = project.convert("--grammar", "gcg")["river.3"]
    assert (row["status"], row["flags"]) == ("converted", ["ccg-only-corrections"])
    assert row["message"].endswith("do not apply to GCG: category 3 NP")
    assert "do not apply to GCG" in project.last.stderr


def test_the_bytes_are_the_same_for_any_number_of_jobs(project):
    project.write(SLEPT, ROWED, name="lake")
    project.convert("--grammar", "gcg")
    first = files_of(project.out)
    project.convert("--grammar", "gcg", "--jobs", "2")
    assert files_of(project.out) == first


@pytest.mark.parametrize(
    ("option", "message"),
    [("--format=auto", "There are: linetrees, deps"), ("--ccgbank-rules-only", "say nothing")],
)
def test_options_of_ccg_are_refused(project, option, message):
    project.convert()
    project.convert("--grammar", "gcg", option, status=2)
    assert message in project.last.stderr


@pytest.mark.parametrize("row", ["1 We N _", "1\tWe\tNP\t_", "1\tWe\tN\t1-2", "0\tWe\tN\t_"])
def test_a_malformed_dependency_file_is_refused_with_its_line(row):
    with pytest.raises(CcgforgeError, match=r"^a\.deps:2: "):
        list(read_graphs(f"# id = a.1\n{row}\n", "a.deps"))


def configure(project, disabled="", table=""):
    project.patches.mkdir()
    (project.patches / "own.toml").write_text(table)
    text = f'[settings]\ndisabled = [{disabled}]\n[settings.tables]\ngcg-categories = "own.toml"\n'
    (project.patches / "ccgforge.toml").write_text(text)


def test_a_workspace_switches_rules_off_and_replaces_them(project):
    configure(project, '"gcg-oblique-modifier"', 'prepositional-complement.category = "A-aN"')
    project.convert("--grammar", "gcg")
    assert "(V-aN-b{A-aN}-bN rowed)" in exported(project, "linetrees")


@pytest.mark.parametrize(
    ("disabled", "table", "message"),
    [
        ('"gcg-oblique"', "", "gcg-oblique-modifier"),
        ("", 'noun.category = "NP"', "own.toml: the rule noun"),
        ("", 'noun.match = "NP <"', "own.toml: the rule noun"),
        ("", 'mine.match = "NP"', "own.toml: the rule mine of the table gcg-categories needs"),
        ("", "noun = 3", "own.toml: the rule noun"),
    ],
)
def test_a_wrong_name_or_rule_is_refused(project, disabled, table, message):
    configure(project, disabled, table)
    options = ("-o", project.out, "--patches", project.patches, "--grammar", "gcg")
    assert message in run("convert", project.source, *options, status=2).stderr
