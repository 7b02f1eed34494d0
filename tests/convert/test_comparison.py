from ccgforge.convert.comparison import compare, describe_change, summarize_change
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.statuses import Status
from ccgforge.syntax.ccg.dependencies import Dependency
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


def test_a_preview_names_the_links_and_a_report_counts_them():
    assert describe_change(ARGUMENT, ADJUNCT).startswith('"here" modifies "sit"; sit S')
    assert summarize_change(ARGUMENT, ADJUNCT).endswith("; dependencies +1 -1")
    assert summarize_change(ADJUNCT, ADJUNCT) == ""


def test_a_dependency_that_only_changes_its_slot_is_renumbered():
    moved = result(r"{S[b]\NP {(S[b]\NP)/PP sit} {PP here}}", (1, 0, 3))
    assert compare(ARGUMENT, moved).renumbered() == {Dependency(1, 0, 3): Dependency(1, 0, 2)}
