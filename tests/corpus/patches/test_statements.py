"""A statement and the operations that solved it are saved, undone and replayed as one."""

import pytest

from ccgforge import CcgforgeError
from ccgforge.core.signatures import STATEMENTS
from ccgforge.core.statements import Statement, statements_in
from ccgforge.corpus.patches.patch_reader import read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from project import ROWED, TRANSITIVE, WITH_PP, Project, operation

LINK = Statement.of("link", 5, 4)
UNDER_FERRY = LINK.with_solution([operation("label PP@5-6 PP"), operation("wrap NP@3-4 PP@5-6 NP")])
EXAMPLES = {
    "link": "2 1 1",
    "unlink": "5 4",
    "conjoin": "1 4",
    "gap": "6 1",
    "category": "3-4 NP",
    "bracket": "3-4 wanted",
    "rule": "3-4 fa",
    "role": "PP@5-6 complement",
    "attach": "PP@5-6 VP@2-6",
}
PHONED = """(S (NP-SBJ (NNP Ana)) (VP (VBD phoned) (`` ``) (NP (NNP Orla)) ('' '')
  (PP (IN about) (S-NOM (NP-SBJ (-NONE- *)) (VP (VBG rowing))))) (. .))"""


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_the_solution_is_saved_inside_its_statement_and_replayed_alone(project):
    project.workspace().apply("river.1", *UNDER_FERRY)
    lines = [line.split(" by=")[0] for line in project.patch_file.read_text("utf-8").splitlines()]
    assert lines[3:7] == [
        '    <statement kind="link" functor="5" argument="4"',
        '      <label node="PP@5-6" value="PP" was="PP-CLR"',
        '      <wrap node="NP@3-4" last="PP@5-6" value="NP"',
        "    </statement>",
    ]
    outcome = project.workspace().outcome("river.1")
    assert (outcome.replay, outcome.result.category_of("on")) == ("identical", r"(NP\NP)/NP")
    assert statements_in(outcome.operations) == [LINK]


@pytest.mark.parametrize("kind", STATEMENTS)
def test_a_statement_without_operations_is_kept_and_changes_nothing(project, kind):
    statement = Statement.of(kind, *EXAMPLES[kind].split())
    project.workspace().apply("river.1", operation("approve"), *statement.with_solution())
    outcome = project.workspace().outcome("river.1")
    assert statements_in(outcome.operations) == [statement]
    assert (outcome.result.category_of("rowed"), outcome.accepted) == (WITH_PP, ("annotator-1",))


@pytest.mark.parametrize("index", range(3))
def test_removing_any_part_removes_the_group_and_what_builds_on_it(project, index):
    workspace = project.workspace()
    workspace.apply("river.1", *UNDER_FERRY, operation("tag 1 NN"), operation("label +1 NP-TTL"))
    assert workspace.remove("river.1", index).operations == (operation("tag 1 NN"),)


def test_a_refused_solution_leaves_no_statement(project):
    with pytest.raises(CcgforgeError, match="PP@1-2"):
        project.workspace().apply("river.1", *LINK.with_solution([operation("unwrap PP@1-2")]))
    with pytest.raises(CcgforgeError, match="there is no word 40"):
        project.workspace().apply("river.1", *Statement.of("link", 40, 2).with_solution())
    assert not project.patch_file.exists()


def test_a_solution_that_no_longer_applies_is_set_aside_whole(project):
    group = LINK.with_solution([operation("tag 1 NN"), operation("role PP@5-6 adjunct")])
    project.workspace().apply("river.1", *group, operation("tag 4 NNS"))
    project.write(ROWED.replace("PP-CLR", "ADVP"))
    outcome = project.workspace().apply("river.1", operation("approve"))
    assert outcome.operations == (operation("tag 4 NNS"), operation("approve"))
    assert outcome.result.category_of("rowed") == TRANSITIVE


def test_fillers_are_stored_by_their_places_among_the_leaves(project):
    """Orla is word 4, and leaf 3, since a derivation has no quotation marks."""
    project.write(PHONED)
    project.workspace().apply("river.1", operation("fill 7 1 4"))
    data = project.patch_file.read_bytes()
    assert b'tag="VBG" fillers="1:3"' in data
    stored = project.workspace().outcome("river.1").stored
    assert stored.derivation.leaves()[4].fillers == ((1, (3,)),)
    for fillers in (b'"1:none"', b'"1:1,3 2:none"'):
        other = data.replace(b'"1:3"', fillers)
        assert write_patches(read_patches(other, "river.xml")) == other
    with pytest.raises(CcgforgeError, match="a word that the derivation does not have"):
        read_patches(data.replace(b'"1:3"', b'"1:9"'), "river.xml")
