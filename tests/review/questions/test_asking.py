import pytest

from ccgforge import Sentence, Settings, derive, parse_tree
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.review.questions.asking import questions_for
from ccgforge.review.questions.compounds import compound_questions
from ccgforge.review.questions.habits import Habits
from ccgforge.review.questions.roles import verbs_pps
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.subjects import open_subjects
from ccgforge.review.solve.solver import Solver

ON_NOUN = """(S (NP-SBJ (PRP We)) (VP (VBD ate) (NP (NP (NN rice))
  (PP (IN with) (NP (NNS spoons))))) (. .))"""
ON_VERB = """(S (NP-SBJ (PRP We)) (VP (VBD ate) (NP (NN rice))
  (PP (IN with) (NP (NNS spoons)))) (. .))"""
STANDS = "(S (NP-SBJ (PRP It)) (VP (VBZ stands) ({} (IN on) (NP (DT a) (NN rock)))) (. .))"
FLAT = "(S (NP-SBJ (DT The) (NN reed) (NN bed) (NN survey)) (VP (VBD ended)) (. .))"
BRACKETED = FLAT.replace("(NN reed) (NN bed)", "(NML (NN reed) (NN bed))")
WIDE = """(S (NP-SBJ (NP (NP (NNS Jars)) (PP (IN of) (NP (NN jam)))) (CC and) (NP (NN honey)))
  (VP (VBD fell)) (. .))"""
NARROW = """(S (NP-SBJ (NP (NNS Jars)) (PP (IN of) (NP (NP (NN jam)) (CC and) (NP (NN honey)))))
  (VP (VBD fell)) (. .))"""
AS_NOUN = "(NP (NP (DT The) (NN plan) (NNS works)) (. .))"
AS_VERB = "(S (NP-SBJ (DT The) (NN plan)) (VP (VBZ works)) (. .))"
ASKED = """(S (NP-SBJ{} (PRP We)) (VP (VBD asked) (NP{} (NNP Orla))
  (S (NP-SBJ (-NONE- {})) (VP (TO to) (VP (VB leave))))) (. .))"""
BARE = Habits(False, False, False)


def result_of(tree, *operations):
    return derive(Sentence("test.1", parse_tree(tree)), operations)


CASES = [
    (STANDS.format("PP"), STANDS.format("PP-CLR"), "role", "Does “stands” need “on a rock”?"),
    (STANDS.format("PP-CLR"), STANDS.format("PP"), "role", "Does “stands” need “on a rock”?"),
    (FLAT, BRACKETED, "compound", "Which words of “reed bed survey” go together?"),
    (ON_NOUN, ON_VERB, "attachment", "What does “with spoons” modify?"),
    (WIDE, NARROW, "coordination", "What does “and” join?"),
    (AS_NOUN, AS_VERB, "tag", "What kind of word is “works” here?"),
    (
        ASKED.format("", "", "*"),
        ASKED.format("-1", "", "*-1"),
        "subject",
        "Who or what is the subject of “to leave”?",
    ),
]


@pytest.mark.parametrize(("tree", "belief", "kind", "text"), CASES)
def test_each_kind_is_asked_and_either_answer_settles_it(believer, tree, belief, kind, text):
    believer.believe(belief)
    before = result_of(tree)
    [question] = questions_for(before, habits=BARE)
    assert (question.kind, question.text) == (kind, text)
    assert question.should_change
    assert sum(answer.probability for answer in question.answers) == pytest.approx(1, abs=0.1)

    changed = result_of(tree, *question.change.operations)
    assert changed.links == result_of(belief).links
    old, new = ({(d.functor, d.argument) for d in r.dependencies} for r in (before, changed))
    assert (set(question.change.gains), set(question.change.loses)) == (new - old, old - new)

    kept = result_of(tree, *question.kept.operations)
    assert (kept.links, kept.status) == (before.links, "converted")
    assert questions_for(kept, habits=BARE) == []
    believer.believe(tree)
    assert questions_for(changed, habits=BARE) == []


@pytest.mark.parametrize("tree", [ON_NOUN, WIDE, AS_VERB])
def test_nothing_is_asked_where_the_model_agrees(believer, tree):
    believer.believe(tree)
    assert questions_for(result_of(tree), habits=BARE) == []


def test_answers_name_phrases_and_mend_the_tree(believer):
    believer.believe(ON_VERB)
    [question] = questions_for(result_of(ON_NOUN), habits=BARE)
    assert [(answer.text, str(answer.statement)) for answer in question.answers] == [
        ("“with spoons” modifies “ate”", "link 4 2"),
        ("“with spoons” modifies “rice”", "link 4 3"),
    ]
    assert (
        result_of(ON_NOUN, *question.change.operations).edited.children[1].children[2].label == "PP"
    )


def test_a_tree_is_trusted_less_in_a_treebank_without_traces(believer):
    believer.believe(ON_VERB)
    [traced], [bare] = (questions_for(result_of(ON_NOUN), habits=h) for h in (Habits(), BARE))
    assert traced.doubt < bare.doubt


def test_two_slips_in_a_sentence_are_two_questions(believer):
    both = "(S {} (CC and) {})".format
    believer.believe(both(ON_VERB, NARROW).replace("(. .)", ""))
    result = result_of(both(ON_NOUN, WIDE).replace("(. .)", ""))
    found = {q.kind: q.change for q in questions_for(result, habits=BARE)}
    assert found["attachment"].gains == ((3, 1),)
    assert all(word > 5 for link in found["coordination"].gains for word in link)


def test_a_derivation_with_no_tree_is_changed_by_constraints(believer):
    believer.believe(ON_VERB)
    sentence = Sentence("test.1", None, result_of(ON_NOUN).derivation)
    [question] = questions_for(derive(sentence))
    assert ("with", 2, "ate") in derive(sentence, question.change.operations).links


def test_a_subject_that_the_tree_indexes_is_not_asked(believer):
    believer.believe(ASKED.format("-1", "", "*-1"))
    assert questions_for(result_of(ASKED.format("", "-1", "*-1"))) == []


def test_an_agent_has_no_role_to_ask_about(believer):
    passive = """(S (NP-SBJ-1 (PRP It)) (VP (VBD was) (VP (VBN made) (NP (-NONE- *-1))
      ({} (IN by) ({} (NNP Bo))))) (. .))"""
    believer.believe(passive.format("PP-CLR", "NP"))
    assert questions_for(result_of(passive.format("PP", "NP-LGS"))) == []


@pytest.mark.parametrize(("tag", "is_asked"), [("PP-DTV", False), ("PP-CLR", True)])
def test_a_recipient_is_a_complement_beyond_doubt(believer, tag, is_asked):
    sang = "(S (NP-SBJ (PRP We)) (VP (VBD sang) (NP (PRP it)) ({} (TO to) (NP (NNP Bo)))) (. .))"
    believer.believe(sang.format("PP"))
    assert bool(questions_for(result_of(sang.format(tag)))) is is_asked


@pytest.mark.parametrize(("profile", "is_asked"), [("rebank", False), ("ccgbank", True)])
def test_the_pp_of_an_idiom_that_the_profile_knows_is_not_doubted(profile, is_asked):
    tree = """(S (NP-SBJ (NNS Tides)) (VP (VBP play) (NP (DT a) (NN role))
      (PP (IN in) (NP (NN erosion)))) (. .))"""
    settings = Settings(profile=profile)
    result = derive(Sentence("a.1", parse_tree(tree)), (), settings)
    assert bool(list(verbs_pps(AskedSentence(Solver(result, settings).problem, BARE)))) is is_asked


WON = """(SBARQ (WHNP-1 (WDT What) (NN {})) (SQ (VBD did) (NP-SBJ (NNP Bo))
  (VP (VB win) ({} (-NONE- *T*-1)))) (. ?))"""


@pytest.mark.parametrize(("noun", "is_asked"), [("year", False), ("prize", True)])
def test_a_fronted_time_is_not_taken_for_an_object(believer, noun, is_asked):
    believer.believe(WON.format(noun, "NP"))
    questions = questions_for(result_of(WON.format(noun, "ADVP-TMP")))
    assert any(question.source == "tree" for question in questions) is is_asked


def test_in_a_treebank_with_inner_brackets_a_compound_is_doubted_like_any_phrase(believer):
    believer.believe(BRACKETED)
    habits = Habits.of(map(parse_tree, (FLAT, BRACKETED)))
    [meant], [unmarked] = (questions_for(result_of(FLAT), habits=h) for h in (habits, Habits()))
    assert (meant.source, unmarked.source) == ("tree", "compound")
    assert result_of(FLAT, *meant.change.operations).links == result_of(BRACKETED).links


def test_a_bracket_that_the_profile_gives_is_the_answer_that_keeps():
    tree = "(S (NP-SBJ (NNP New) (NNP York) (NN lawyer) (NNP Bo) (NNP Lund)) (VP (VBD left)))"
    rebank = Settings(profile="rebank")
    sentence = Sentence("a.1", parse_tree(tree))
    asked = AskedSentence(Solver(derive(sentence, (), rebank), rebank).problem, Habits())
    [question] = compound_questions(asked)
    assert question.kept.text == "[New York lawyer] Bo Lund"
    assert str(question.change.statement) == "bracket 1-2 wanted"
    assert len({answer.gains for answer in question.answers}) == len(question.answers)
    assert sum(answer.probability for answer in question.answers) == pytest.approx(1, abs=0.1)
    kept = derive(sentence, question.kept.operations, rebank)
    assert kept.links == asked.result.links


def test_an_unusual_verb_is_asked_about_its_complements_with_no_model():
    odd = "(S (NP-SBJ (PRP We)) (VP (VBD bet) (NP (NNP Bo)) (NP (NN tea)) (NP (NN jam))) (. .))"
    [question] = questions_for(result_of(odd), model=None)
    assert question.text == "Does “bet” need “Bo”, “tea” and “jam”?"
    assert question.change.text == "No: “jam” only modifies “bet”"
    assert result_of(odd, *question.change.operations).category_of("bet") == r"((S[dcl]\NP)/NP)/NP"
    assert questions_for(result_of(odd, *question.kept.operations), model=None) == []


def test_a_preposition_can_be_made_a_particle(believer):
    rang = "(S (NP-SBJ (PRP We)) (VP (VBD rang) {}) (. .))".format
    as_pp = rang("(PP-CLR (IN in) (NP (DT the) (NN year)))")
    believer.believe(rang("(PRT (RP in)) (NP (DT the) (NN year))"))
    [question] = [q for q in questions_for(result_of(as_pp)) if q.kind == "tag"]
    assert question.change.text.startswith("A particle")
    tree = result_of(as_pp, *question.change.operations).edited
    assert [child.label for child in tree.children[1].children] == ["VBD", "PRT", "NP"]


def test_the_owner_of_a_noun_is_offered_as_the_subject_of_its_clause(believer):
    summer = """(S (NP-SBJ (NP (PRP$ Her) (NN summer)) (PP (IN of) (S-NOM (NP-SBJ (-NONE- *))
      (VP (VBG rowing))))) (VP (VBD ended)) (. .))"""
    believer.believe(summer)
    asked = AskedSentence(Solver(result_of(summer), DEFAULTS).problem, Habits())
    [(verb, present, others)] = open_subjects(asked)
    assert (verb, present) == (3, ())
    assert not others[0]["unrelated"]


def test_a_command_is_not_asked_for_its_subject(believer):
    command = "(S (NP-SBJ (-NONE- *)) (VP (VB Row) (NP (DT the) (NN boat))) (. .))"
    believer.believe(command)
    assert not any(open_subjects(AskedSentence(Solver(result_of(command), DEFAULTS).problem, BARE)))


def test_a_phrase_that_only_changes_its_head_is_asked_about_that(believer):
    came = "(S (NP-SBJ (PRP We)) (VP (VBD took) {}) (. .))".format
    believer.believe(came("(NP (NP (NN route)) (NP-TMP (NN nine)))"))
    [question] = questions_for(result_of(came("(NP (NN route) (NN nine))")), habits=BARE)
    assert question.text == "How do the words of “route nine” fit together?"
    assert question.kept.text == "“route” modifies “nine”"
    assert question.change.text == "“nine” modifies “route”"


def test_what_a_citation_modifies_is_not_asked(believer):
    cited = "(PRN (-LRB- -LRB-) (NP (CD 4)) (-RRB- -RRB-))"
    eat = "(S (NP-SBJ (NNS Eels)) (VP (VBP eat) {}) (. .))".format
    for aside, count in ((cited, 0), (cited.replace("CD 4", "NNS nights"), 1)):
        believer.believe(eat(f"(NP (NP (NNS crabs)) {aside})"))
        result = result_of(eat(f"(NP (NNS crabs)) {aside}"))
        assert len(questions_for(result, habits=BARE)) == count


def test_a_modifier_of_a_coordination_is_said_to_modify_both(believer):
    narrow = """(S (S (ADVP (RB Then)) (NP-SBJ (PRP we)) (VP (VBD ate)))
      (CC and) (S (NP-SBJ (NNP Bo)) (VP (VBD slept))))"""
    believer.believe(narrow.replace("(S (ADVP (RB Then))", "(ADVP (RB Then)) (S"))
    [question] = questions_for(result_of(narrow))
    assert [question.change.text, question.kept.text] == [
        "“Then” modifies both “ate” and “slept”",
        "“Then” modifies “ate”",
    ]
    assert questions_for(result_of(narrow, *question.kept.operations)) == []


def test_a_verb_of_saying_in_mid_sentence_is_not_offered_as_a_conjunct(believer):
    rain, says = "(S (NP-SBJ (PRP It)) (VP (VBZ rains)))", "(NP-SBJ (NNP Bo)) (VP (VBZ says){})"
    rest = "(CC but) (S (NP-SBJ (PRP we)) (VP (VBP row)))"
    believer.believe(f"(S {rain} (, ,) (S {says.format('')}) (, ,) {rest})")
    aside = f"(PRN (, ,) (S {says.format(' (SBAR (-NONE- 0) (S (-NONE- *T*-1)))')}) (, ,))"
    assert questions_for(result_of(f"(S-1 {rain} {aside} {rest})")) == []


@pytest.mark.parametrize(
    ("tree", "belief", "operation"),
    [
        (ON_NOUN, ON_VERB, "approve"),
        (ON_NOUN, ON_VERB, "exclude"),
        (ON_NOUN, ON_VERB, "dismiss context 4"),
        (ON_NOUN, ON_VERB, "dismiss category 4"),
        (FLAT, BRACKETED, "dismiss compound 2-4"),
        (STANDS.format("PP"), STANDS.format("PP-CLR"), "dismiss role 3-5"),
        (STANDS.format("PP"), STANDS.format("PP-CLR"), "dismiss propbank 3-5"),
    ],
)
def test_what_a_person_has_decided_is_not_asked(believer, tree, belief, operation):
    believer.believe(belief)
    assert questions_for(result_of(tree, Operation.of(*operation.split())), habits=BARE) == []
