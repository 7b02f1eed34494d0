from ccgforge.ccg.dependencies import Dependency
from ccgforge.comparison import compare
from ccgforge.model.statuses import Status
from ccgforge.sentence import Result, Sentence
from notation import derivation

SENTENCE = Sentence("story.1", None)


def result(text, *links):
    links = tuple(Dependency(*link) for link in links)
    return Result(SENTENCE, (), Status.CONVERTED, derivation(text), links)


ARGUMENT = result(r"{S[b]\NP {(S[b]\NP)/PP sit} {PP here}}", (1, 0, 2))
ADJUNCT = result(r"{S[b]\NP {S[b]\NP sit} {ADV here}}", (0, 1, 2))


def test_changes_list_categories_and_dependencies():
    changes = compare(ARGUMENT, ADJUNCT)
    assert changes.categories == (
        (0, "sit", r"(S[b]\NP)/PP", r"S[b]\NP"),
        (1, "here", "PP", r"(S\NP)\(S\NP)"),
    )
    assert (changes.gained, changes.lost) == ((Dependency(0, 1, 2),), (Dependency(1, 0, 2),))


def test_equal_results_have_no_changes():
    assert not compare(ADJUNCT, ADJUNCT)


def test_a_failure_is_compared_by_its_fragments():
    failed = Result(SENTENCE, (), Status.FAILED, fragments=(derivation(r"{S[b]\NP sit}"),))
    assert compare(failed, ADJUNCT).categories == ((1, "here", "", r"(S\NP)\(S\NP)"),)
