"""Which words are asked for their understood subject."""

import pytest

from ccgforge import Sentence, derive, parse_tree
from ccgforge.core.settings import DEFAULTS
from ccgforge.review.questions.asking import questions_for
from ccgforge.review.questions.habits import Habits
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.subjects import open_subjects
from ccgforge.review.solve.solver import Solver

we = "(S (NP-SBJ (PRP We)) (VP {}) (. .))".format
NULL = "(NP-SBJ (-NONE- *))"
TO_ROW = "(VP (TO to) (VP (VB row)))"


def result_of(tree, *operations):
    return derive(Sentence("test.1", parse_tree(tree)), operations)


@pytest.mark.parametrize(
    ("phrase", "words"),
    [
        ("(VBD ate) (NP (QP (JJR more) (IN than) (CD six)) (NNS eels))", []),
        ("(VBD won) (PP (IN in) (ADJP (JJ general)))", []),
        (f"(VBD sang) (SBAR-TMP (IN while) (S {NULL} (ADJP-PRD (JJ hungry))))", ["hungry"]),
        (f"(VBD goaded) (S (NP-SBJ (NNP Bo)) {TO_ROW})", []),
        (f"(VBD urged) (NP (NNP Bo)) (S {NULL} {TO_ROW})", []),
        (f"(VBD asked) (S (NP-SBJ (NNP Bo)) {TO_ROW})", []),
        (f"(VBD asked) (NP (NNP Bo)) (S {NULL} {TO_ROW})", ["row"]),
        (f"(VBD paid) (NP (NNP Bo)) (S-PRP {NULL} {TO_ROW})", ["row"]),
    ],
)
def test_only_a_predicate_whose_subject_is_in_doubt_is_asked(believer, phrase, words):
    believer.believe(we(phrase))
    asked = AskedSentence(Solver(result_of(we(phrase)), DEFAULTS).problem, Habits())
    assert [asked.now.leaves[each.verb].word for each in open_subjects(asked)] == words


@pytest.mark.parametrize(
    ("verbs", "name"),
    [
        ("(VP (TO to) (VP (VB row) (CC and) (VB sail)))", "to row and sail"),
        (f"(VP {TO_ROW} (CC and) (VP (TO to) (VP (VB sail))))", "to row and to sail"),
    ],
)
def test_coordinated_verbs_share_one_question(believer, verbs, name):
    tree = we(f"(VBD asked) (NP (NNP Bo)) (S {NULL} {verbs})")
    believer.believe(tree.replace("NP-SBJ (PRP", "NP-SBJ-1 (PRP").replace("*", "*-1"))
    [question] = questions_for(result_of(tree))
    assert question.text == f"Who or what is the subject of “{name}”?"
    after = result_of(tree, *question.change.operations)
    assert {("row", 1, "We"), ("sail", 1, "We")} <= set(after.links)
    assert questions_for(result_of(tree, *question.kept.operations)) == []


@pytest.mark.parametrize(
    "phrase",
    [
        "(VBD were) (VP (VBN tied) (S-PRP {} (VP (TO to) (VP (VB save) (NP (NN space))))))",
        "(VBD sank) (, ,) (S-ADV {} (VP (VBG indicating) (NP (DT a) (NN leak))))",
    ],
)
def test_the_model_does_not_suggest_a_subject_that_cannot_do_what_an_adjunct_says(phrase):
    tree = we(phrase.format(NULL))
    asked = AskedSentence(Solver(result_of(tree), DEFAULTS).problem, Habits())
    [(_, present, others)] = open_subjects(asked)
    assert present == ()
    assert others[0]["model"] == 0
    assert not any(question.should_change for question in questions_for(result_of(tree)))
