import pytest

from ccgforge.corpus.index.workers import CancelledError
from ccgforge.review.questions import answering
from ccgforge.review.questions.corpus import CorpusQuestions
from project import SLEPT, Project, operation

NOUNS = ("clay", "moss", "peat", "sand", "silt")


def consists(noun, label="PP", verb="consists"):
    return f"(S (NP-SBJ (PRP It)) (VP (VBZ {verb}) ({label} (IN of) (NP (NN {noun})))) (. .))"


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setenv("CCGFORGE_CACHE", str(tmp_path / "cache"))
    project = Project(tmp_path)
    project.write(*map(consists, NOUNS), consists("tar", verb="smells"), SLEPT)
    return project


def scanned(workspace):
    questions = CorpusQuestions(workspace)
    assert list(questions.scan())[-1] > 0
    return questions


def test_questions_are_kept_in_the_index_and_follow_an_edit(project, believer):
    believer.believe(consists("clay", "PP-CLR"))
    workspace = project.workspace()
    [question] = CorpusQuestions(workspace).of(workspace.outcome("river.1"))
    calls, again = believer.calls, scanned(workspace)
    assert again.known(workspace.outcome("river.1")) == [question]
    assert believer.calls == calls
    edited = workspace.apply("river.1", *question.kept.operations)
    assert again.known(edited) is None
    assert again.of(edited) == []
    assert again.count("river.1") == 0
    assert again.of(workspace.remove("river.1", 0)) == [question]


@pytest.mark.parametrize("keeps", [False, True])
def test_an_answer_is_evidence_for_its_like_and_for_nothing_else(project, believer, keeps):
    workspace = project.workspace()
    questions = scanned(workspace)
    before = {line.hit.id: line.question for line in questions.lines()}
    for id in ("river.1", "river.2", "river.3"):
        answer = before[id].kept if keeps else before[id].change
        questions.of(workspace.apply(id, *answer.operations))
    for each in (questions, scanned(project.workspace())):
        after = {line.hit.id: line.question for line in each.lines(every=True)}
        assert list(after) == ["river.4", "river.5", "river.6"]
        assert after["river.4"].doubt == pytest.approx(1 / 9 if keeps else 8 / 9)
        assert ("people have confirmed" in after["river.4"].evidence) != keeps
        assert after["river.6"] == before["river.6"]


def test_words_that_stand_alone_elsewhere_are_likelier_a_unit(project, believer):
    ended = "(S (NP-SBJ (NN reed) (NN bed) {}) (VP (VBD ended)) (. .))".format
    believer.believe(ended("(NN survey)"))
    doubts = []
    for others in ([], [ended("")] * 3):
        project.write(ended("(NN survey)"), *others)
        [(_, question)] = scanned(project.workspace()).lines(every=True)
        doubts.append(question.doubt)
    assert doubts[1] > 1.5 * doubts[0]
    assert question.evidence == "elsewhere the corpus has [reed bed] as a unit"


def test_a_group_is_one_question_and_ticks_only_the_likelier_changes(project, believer):
    believer.believe(consists("clay", "PP-CLR"), consists("moss", "PP-CLR"))
    believer.believe(consists("peat"), sureness=0.1)
    workspace = project.workspace()
    group = scanned(workspace).groups()[0]
    assert group.title == "“of” as a complement of “consist”"
    ticked = [line for line in group.lines if line.is_ticked]
    assert [line.hit.id for line in ticked] == ["river.1", "river.2"]
    assert len(group.lines) > 2
    chosen = [(line, line.question.change) for line in ticked]
    for id, operations in answering.operations_by_sentence(workspace, chosen, "").items():
        assert workspace.apply(id, *operations).result.category_of("of") == "PP/NP"


def test_a_compound_that_is_surely_not_flat_is_exported_with_its_likeliest_brackets(
    project, believer
):
    ended = "(S (NP-SBJ {} (NN team)) (VP (VBD ended)) (. .))".format
    believer.believe(ended("(NML (NML (NN reed) (NN bed)) (NN survey))"))
    project.write(ended("(NN reed) (NN bed) (NN survey)"))
    workspace = project.workspace()
    questions = scanned(workspace)
    [line] = questions.lines()
    assert line.question.kept.probability < line.question.change.probability < 0.5
    assert not line.is_ticked
    result = workspace.apply("river.1", *answering.suggestions(questions)["river.1"]).result
    assert {("reed", "bed"), ("bed", "survey")} <= {(f, a) for f, _, a in result.links}


def test_like_this_means_the_same_question(project, believer):
    workspace = project.workspace()
    questions, before = scanned(workspace), workspace.outcome("river.1")
    for correction in ("role PP@3-4 complement", "label PP@3-4 PP-CLR"):
        lines = questions.like_correction(before, [operation(correction)])
        assert [line.hit.id for line in lines] == ["river.2", "river.3", "river.4", "river.5"]
    assert questions.like_correction(before, [operation("tag 4 NNP")]) is None


def test_a_change_that_no_question_has_is_put_to_the_model(project, believer):
    passive = "(S (NP-SBJ (PRP It)) (VP (VBD was) ({} (VBN {}))) (. .))".format
    project.write(passive("VP", "tired"), passive("VP", "eaten"))
    believer.believe(passive("ADJP-PRD", "tired"), passive("VP", "eaten"))
    workspace = project.workspace()
    questions, relabel = CorpusQuestions(workspace), operation("label VP@3 ADJP-PRD")
    assert [
        questions.is_likelier(workspace.outcome(id), workspace.preview(id, relabel).result)
        for id in ("river.1", "river.2")
    ] == [True, False]


def test_the_work_can_be_stopped(project, believer):
    workspace = project.workspace()
    with pytest.raises(CancelledError):
        CorpusQuestions(workspace).of(workspace.outcome("river.1"), lambda: True)
