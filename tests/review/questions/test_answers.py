"""An answer changes its own place, and says in plain words what the words become."""

import pytest

from ccgforge import Sentence, derive, parse_tree
from ccgforge.core.settings import DEFAULTS
from ccgforge.review.questions.asking import questions_for
from ccgforge.review.questions.differences import topic_of
from ccgforge.review.questions.habits import Habits
from ccgforge.review.questions.wording import use_of
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.category import parse_category

BARE = Habits(False, False, False)
we = "(S (NP-SBJ (PRP We)) (VP {}) (. .))".format


def result_of(tree, *operations):
    return derive(Sentence("test.1", parse_tree(tree)), operations)


def asked(believer, tree, belief):
    believer.believe(belief)
    return {question.text: question for question in questions_for(result_of(tree), habits=BARE)}


def test_two_phrases_that_move_together_are_asked_about_one_by_one(believer):
    here, spoons = "(ADVP (RB here))", "(PP (IN with) (NP (NNS spoons)))"
    on_noun = we(f"(VBD ate) (NP (NP (NN rice)) {here} {spoons})")
    found = asked(believer, on_noun, we(f"(VBD ate) (NP (NN rice)) {here} {spoons}"))
    change = found["What does “with spoons” modify?"].change
    assert change.text == "“with spoons” modifies “ate”"
    wanted = we(f"(VBD ate) (NP (NP (NN rice)) {here}) {spoons}")
    assert result_of(on_noun, *change.operations).links == result_of(wanted).links


def test_a_phrase_that_is_regrouped_keeps_its_place(believer):
    flat = we("(VBD sold) (NP (NP (NNS eels)) (QP (IN up) (IN to) (CD nine)))")
    belief = we("(VBD sold) (NP (NNS eels)) (PP-CLR (ADVP (IN up)) (IN to) (NP (CD nine)))")
    change = asked(believer, flat, belief)["What does “up” modify?"].change
    after = result_of(flat, *change.operations)
    assert after.category_of("sold") == r"(S[dcl]\NP)/NP"
    assert after.category_of("to") == r"(NP\NP)/NP"


def test_an_answer_tells_a_change_that_it_cannot_do_without(believer):
    gap = """(S (NP-SBJ (NP (DT The) (NN day)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ-2 (NNP Bo))
      (VP (VBD was) (VP (VBN given) (NP (-NONE- *-2)) (NP (-NONE- *T*-1)))))))
      (VP (VBD ended)) (. .))"""
    adverbial = gap.replace("(NP (-NONE- *T*", "(NP-TMP (-NONE- *T*")
    [question] = asked(believer, adverbial, gap).values()
    assert "day” is the understood object of “given”" in question.change.text
    found = asked(believer, *(each.replace("given", "hatched") for each in (adverbial, gap)))
    assert not any(question.changes for question in found.values())


def test_an_answer_says_what_a_lost_complement_becomes(believer):
    eels, caught = "(NP (NNS eels))", "(VP (VBN caught) (ADVP (RB here)))"
    clause = we(f"(VBD left) (SBAR-ADV (IN with) (S (NP-SBJ (NNS eels)) {caught}))")
    [question] = asked(
        believer, clause, we(f"(VBD left) (PP (IN with) (NP {eels} {caught}))")
    ).values()
    assert question.change.text == "“caught here” modifies “eels”"
    assert question.kept.text == "“caught here” is the complement of “with”"


def test_a_long_phrase_with_another_head_is_asked_about_as_a_whole(believer):
    tree = we("(VBD saw) (NP (NP (NN kind)) (PP (IN of) (NP (DT a) (JJ red) (NN barn))))")
    belief = we("(VBD saw) (NP (ADVP (NN kind) (IN of)) (NP (DT a) (JJ red) (NN barn)))")
    question = asked(believer, tree, belief)[
        "How do the words of “kind of a red barn” fit together?"
    ]
    assert question.kept.text == "“of a red barn” modifies “kind”"
    assert question.change.text == "“kind of” modifies “barn”"


def test_whether_a_word_is_a_determiner_is_no_question_of_role():
    phrases = "(NP (DT all) (NNS eels))", "(NP (ADVP (DT all)) (NP (NNS eels)))"
    both = (Structure.of(result_of(we(f"(VBD ate) {each}")), DEFAULTS) for each in phrases)
    assert topic_of(*both) == ("category", 2)


@pytest.mark.parametrize(
    ("category", "use"),
    [
        (r"((S\NP)\(S\NP))/NP", "takes a noun phrase and modifies a verb"),
        (r"(S[ng]\NP)/NP", "is a present participle that takes a noun phrase"),
        (r"(NP\NP)/(S[dcl]/NP)", "takes a clause with a gap and modifies a noun phrase"),
        ("NP", "is a noun phrase by itself"),
    ],
)
def test_a_category_is_told_in_words(category, use):
    assert use_of(parse_category(category)) == use
