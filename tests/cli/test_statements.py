"""Statements on the command line."""

import json

import pytest

from project import Project, run

SPOONS = """(S (NP-SBJ (PRP We)) (VP (VBD ate)
    (NP (NP (NN rice)) (PP (IN with) (NP (NNS spoons))))) (. .))"""


@pytest.fixture
def meal(tmp_path):
    project = Project(tmp_path)
    project.patches.mkdir()
    project.write(SPOONS, name="meal")
    return project


def names(project):
    return [step["name"] for step in project.show("meal.1")["operations"]]


def test_a_statement_is_saved_and_undone_with_its_operations(meal):
    assert "“with spoons” modifies “ate”" in meal.fix("meal.1", "link", "4", "2").stdout
    assert names(meal)[0] == "statement link" and "attach" in names(meal)
    meal.fix("meal.1", "--undo")
    assert names(meal) == []


def test_a_dry_run_lists_the_solutions_and_each_can_be_taken(meal):
    listed = json.loads(meal.fix("meal.1", "unlink", "4", "3", "--dry-run", "--json").stdout)
    assert names(meal) == [] and all([4, 3] in each["loses"] for each in listed["solutions"])
    number = len(listed["solutions"])
    output = meal.fix("meal.1", "unlink", "4", "3", "--solution", str(number)).stdout
    assert listed["solutions"][-1]["summary"] in output


def test_a_contradicted_statement_is_named(meal):
    meal.fix("meal.1", "link", "4", "2")
    assert (
        "replaces the earlier statement `link 4 2`" in meal.fix("meal.1", "link", "4", "3").stderr
    )


def test_a_statement_with_no_solution_saves_nothing(meal):
    done = meal.fix("meal.1", "link", "6", "1", status=1)
    assert "no plausible derivation" in done.stderr and names(meal) == []


def test_a_batch_states_a_link_between_the_heads_of_its_matches(meal):
    pattern = "/^VB/=verb $ (NP < (PP=pp < (IN < with)))"
    run("batch", meal.source, "--patches", meal.patches, pattern, "link", "{pp}", "{verb}")
    assert meal.show("meal.1")["operations"][0]["arguments"] == ["4", "2"]
