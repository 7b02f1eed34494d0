"""Each kind of correction, stated once or twice: with a tree and without, with a model and none."""

from dataclasses import replace

import pytest

from ccgforge import (
    Operation,
    Sentence,
    Settings,
    Statement,
    Status,
    derive,
    open_corpus,
    parse_tree,
    solve,
)
from ccgforge.core.operations import OperationError
from ccgforge.core.settings import DEFAULTS
from ccgforge.core.signatures import Layer
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.review.solve import choices
from ccgforge.review.solve.solver import Solver
from ccgforge_resources import MODEL, SAMPLE

SPOONS = """(S (NP-SBJ (PRP We)) (VP (VBD ate) (NP (NP (NN rice)) (PP (IN with) (NP (NNS spoons)))))
    (. .))"""
BEANS = """(S (NP-SBJ (PRP We)) (VP (VBD ate) (NP (DT the) (NN rice))
    (PP (IN with) (NP (NNS beans)))) (. .))"""
RELIED = "(S (NP-SBJ (PRP We)) (VP (VBD relied) (PP (IN on) (NP (NNS maps)))) (. .))"
MONDAY = "(S (NP-SBJ (PRP We)) (VP (VBD rowed) (PP-CLR (IN on) (NP (NNP Monday)))) (. .))"
SCOPE = """(S (NP-SBJ (PRP We)) (VP (VBD sold) (NP (NP (NP (NNS maps)) (PP (IN of) (NP (NNP Peru))))
    (CC and) (NP (NNP Chile)))) (. .))"""
THAT = """(S (NP-SBJ (PRP She)) (VP (VBD said) (SBAR (IN that) (S (NP-SBJ (PRP they))
    (VP (VBD feared) (SBAR (SBAR (IN that) (S (NP-SBJ (NNS sales)) (VP (MD would) (VP (VB fall)))))
    (CC and) (SBAR (IN that) (S (NP-SBJ (NNS prices)) (VP (MD would) (VP (VB rise))))))))))
    (. .))"""
UNLIKE = """(S (NP-SBJ (DT The) (NN room)) (VP (VBD was) (ADJP-PRD (JJ quiet))
    (PP (IN and) (NP (DT a) (NN bargain)))) (. .))""".replace("(IN and)", "(CC and)")
GAPPING = """(S (NP-SBJ (NNP Dana)) (VP (VBD ordered) (NP (NP (NN fish)) (CC and)
    (NP (NNP Lee) (NNS chips)))) (. .))"""
CLUSTER = """(S (NP-SBJ (PRP We)) (VP (VBD gave) (NP (NNP Ann)) (NP (NP (NNS books)) (CC and)
    (NP (NNP Lee) (NNS maps)))) (. .))"""
ROWING = """(S (NP-SBJ-1 (NNP Mira)) (VP (VBD greeted) (NP (NNP Orla))
    (PP (IN before) (S-NOM (NP-SBJ (-NONE- *-1)) (VP (VBG rowing))))) (. .))"""
DENVER = """(S (NP-SBJ (PRP We)) (VP (VBD hired) (NP (NNS managers))
    (PP (IN from) (NP (NNP Denver)))) (. .))"""
TWO = """(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (NP (NNS boats)) (PP (IN with) (NP (NNS sails))))
    (PP (IN near) (NP (DT the) (NN pier)))) (. .))"""

# The tree, what is stated, and the links that must and must not (!) be there afterwards.
CORRECTIONS = {
    "attachment to a verb": (SPOONS, ["link 4 2"], "with>ate !with>rice ate>rice"),
    "attachment to a noun": (BEANS, ["link 5 4"], "with>rice !with>ate ate>rice"),
    "complement": (RELIED, ["link 2 3"], "relied>on !on>relied on>maps"),
    "adjunct": (MONDAY, ["link 3 2"], "on>rowed !rowed>on"),
    "scope": (SCOPE, ["conjoin 5 7"], "of>Peru of>Chile !sold>Chile"),
    "clause level": (THAT, ["conjoin 3 11"], "said>that feared>that would>prices"),
    "unlike": (UNLIKE, ["conjoin 4 7"], "was>quiet was>bargain !and>was"),
    "gapping": (GAPPING, ["gap 5 1"], "ordered>Lee ordered>chips ordered>fish !Lee>chips"),
    "cluster": (CLUSTER, ["gap 6 3"], "gave>Lee gave>maps gave>books !Lee>maps"),
    "understood subject": (ROWING, ["link 5 3"], "rowing>Orla !rowing>Mira before>greeted"),
    "nobody": (ROWING, ["unlink 5 1"], "!rowing>Mira !rowing>Orla before>rowing"),
}


def sentence_of(text, has_tree=True, settings=DEFAULTS):
    sentence = Sentence("story.1", parse_tree(text))
    return (
        sentence
        if has_tree
        else Sentence("story.1", None, derive(sentence, (), settings).derivation)
    )


def state(sentence, *statements, settings=DEFAULTS, model=None, operations=()):
    for text in statements:
        best = solve(sentence, operations, Statement.of(*text.split()), settings, model)[0]
        operations += best.operations
    replayed = derive(sentence, operations, settings)
    assert (replayed.dependencies, replayed.status) == (
        best.result.dependencies,
        best.result.status,
    )
    return best


def links(result):
    return {f"{functor}>{argument}" for functor, _, argument in result.links}


@pytest.mark.parametrize("model", [None, MODEL], ids=["no model", "model"])
@pytest.mark.parametrize("profile", ["ccgbank", "rebank"])
@pytest.mark.parametrize("has_tree", [True, False], ids=["tree", "no tree"])
@pytest.mark.parametrize("name", CORRECTIONS)
def test_a_correction_takes_a_statement_and_no_category(name, has_tree, profile, model):
    text, statements, wanted = CORRECTIONS[name]
    settings = Settings(profile=profile)
    best = state(sentence_of(text, has_tree, settings), *statements, settings=settings, model=model)
    found = links(best.result)
    assert [w for w in wanted.split() if (w.lstrip("!") in found) == w.startswith("!")] == []
    assert best.result.status is Status.CORRECTED
    if has_tree:
        assert [op for op in best.operations if op.layer is Layer.CONSTRAINT] == []


@pytest.mark.parametrize(
    ("text", "statement", "phrase"),
    [
        (SPOONS, "link 4 2", "(VP (VBD ate) (NP (NN rice)) (PP (IN with) (NP (NNS spoons))))"),
        (BEANS, "link 5 4", "(NP (NP (DT the) (NN rice)) (PP (IN with) (NP (NNS beans))))"),
        (RELIED, "link 2 3", "(PP-CLR (IN on)"),
        (MONDAY, "link 3 2", "(PP (IN on)"),
        (SCOPE, "conjoin 5 7", "(PP (IN of) (NP (NP (NNP Peru)) (CC and) (NP (NNP Chile))))"),
        (GAPPING, "gap 5 1", "(CC and) (S (NP=1 (NNP Lee)) (NP=2 (NNS chips)))"),
        (CLUSTER, "gap 6 3", "(CC and) (VP (NP=1 (NNP Lee)) (NP=2 (NNS maps)))"),
        (ROWING, "link 5 3", "(NP-2 (NNP Orla)) (PP (IN before) (S-NOM (NP-SBJ (-NONE- *-2))"),
    ],
)
def test_the_penn_tree_is_mended_as_an_annotator_would(text, statement, phrase):
    assert phrase in str(state(sentence_of(text), statement).result.edited)


@pytest.mark.parametrize("model", [None, MODEL], ids=["no model", "model"])
@pytest.mark.parametrize("has_tree", [True, False], ids=["tree", "no tree"])
def test_a_category_or_a_bracket_is_completed_as_english(has_tree, model):
    swam = sentence_of("(NP (NNP Mira) (NN swam))", has_tree)
    result = state(swam, r"category 2 S[dcl]\NP", model=model).result
    assert (result.category_of("Mira"), result.derivation.category.text) == ("N", "S[dcl]")
    result = state(sentence_of(DENVER, has_tree), "bracket 3-5 wanted", model=model).result
    assert (result.category_of("managers"), result.category_of("from")) == ("N", r"(NP\NP)/NP")


@pytest.mark.parametrize("statement", ["role 3-4 complement", "role PP@3-4 complement"])
def test_a_role_needs_no_tree(statement):
    assert "relied>on" in links(state(sentence_of(RELIED, False), statement).result)


@pytest.mark.parametrize("has_tree", [True, False])
def test_an_attachment_may_be_stated_by_spans(has_tree):
    assert "with>rice" in links(state(sentence_of(BEANS, has_tree), "attach 5-6 3-4").result)


def test_a_role_that_the_tree_takes_is_that_one_operation():
    best = state(sentence_of(MONDAY), "role PP@3-4 adjunct")
    assert best.operations == (Operation.of("role", "PP@3-4", "adjunct"),)


def test_a_remnant_gets_either_correlate_without_a_tree():
    text = """(S (S (NP-SBJ-1 (NNP Dana)) (VP (VBD gave) (NP (NNP Ann)) (NP-2 (NNS books))))
        (CC and) (S (NP-SBJ=1 (NNP Lee)) (NP=2 (NNP Bo))))"""
    for has_tree in (True, False):
        result = state(sentence_of(text, has_tree), "gap 7 3").result
        assert {slot for _, slot, word in result.links if word == "Bo"} == {3}


@pytest.mark.parametrize("has_tree", [True, False])
def test_an_earlier_statement_stays_true(has_tree):
    best = state(sentence_of(TWO, has_tree), "link 4 2", "link 6 5")
    assert {"with>saw", "near>sails"} <= links(best.result)
    assert not best.replaces


@pytest.mark.parametrize("has_tree", [True, False])
@pytest.mark.parametrize("second", ["unlink 4 2", "link 4 3"])
def test_a_statement_replaces_one_that_it_contradicts(has_tree, second):
    best = state(sentence_of(SPOONS, has_tree), "link 4 2", second)
    assert best.replaces == (Statement.of("link", 4, 2),)
    assert "with>ate" not in links(best.result)
    assert Solver(best.result, model=None).locks == [Statement.of(*second.split())]


def test_a_statement_that_holds_is_a_lock():
    sentence = sentence_of(TWO)
    lock = state(sentence, "link 4 3")
    assert (len(lock.operations), lock.result.status) == (1, Status.CONVERTED)
    others = Solver(lock.result, model=None).alternatives((3, 5))
    assert not any("with>saw" in links(each.result) for each in others)


@pytest.mark.parametrize("has_tree", [True, False])
def test_unlocking_takes_back_one_statement_and_keeps_the_later_ones(has_tree):
    sentence = sentence_of(TWO, has_tree)
    solver = Solver(state(sentence, "link 4 2", "link 6 5").result, model=None)
    result = derive(sentence, solver.unlocked(Statement.of("link", 4, 2)))
    assert {"with>boats", "near>sails"} <= links(result)
    assert Solver(result, model=None).locks == [Statement.of("link", 6, 5)]


def test_a_certain_slot_is_never_filled_by_hand():
    for each in solve(sentence_of(SPOONS), (), Statement.of("link", 2, 5, 1), model=None):
        assert all(operation.layer is not Layer.LINK for operation in each.operations)


def test_nonsense_has_no_solution():
    assert solve(sentence_of(BEANS), (), Statement.of("link", 6, 1)) == []


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("link 4 40", "the sentence has only 6 words"),
        ("link 4 4", "one word twice"),
        ("link 4-5 2", "4-5 is not one word"),
        ("gap 1 3", "name the remnant first"),
        ("role PP@1-2 adjunct", "no node PP@1-2"),
    ],
)
def test_a_malformed_statement_is_refused(statement, message):
    with pytest.raises(OperationError, match=message):
        solve(sentence_of(SPOONS), (), Statement.of(*statement.split()), model=None)


def test_a_search_can_be_stopped():
    with pytest.raises(CancelledError):
        solve(sentence_of(SPOONS), (), Statement.of("link", 4, 2), should_stop=lambda: True)


def test_a_failed_sentence_takes_a_statement():
    broken = sentence_of(BEANS.replace("(VBD ate)", "(VBD ate) (NP (-NONE- *T*-9))"))
    assert derive(broken).status.needs_attention
    assert {"with>rice", "ate>rice", "ate>We"} <= links(state(broken, "link 5 4").result)


def test_a_pinned_derivation_is_corrected_by_constraints():
    sentence = sentence_of(SPOONS)
    pinned = replace(sentence, base=derive(sentence).derivation)
    best = state(pinned, "link 4 2", operations=(Operation.of("pin"),))
    assert "with>ate" in links(best.result)
    assert {operation.layer for operation in best.operations[1:]} == {Layer.CONSTRAINT}


@pytest.mark.parametrize(
    ("text", "statement", "headline"),
    [
        (SPOONS, "link 4 2", "“with spoons” modifies “ate”"),
        (RELIED, "link 2 3", "“on maps” is the complement of “relied”"),
        (GAPPING, "gap 5 1", "“Lee” is parallel to “Dana”"),
        (ROWING, "link 5 3", "“Orla” is the understood subject of “rowing”"),
        (ROWING, "unlink 5 1", "“Mira” is not the understood subject of “rowing”"),
        (
            THAT,
            "conjoin 3 11",
            "“that prices would rise” is coordinated with “that they feared that sales would fall”",
        ),
    ],
)
def test_a_headline_names_phrases(text, statement, headline):
    assert state(sentence_of(text), statement).headline.startswith(headline)


def test_a_headline_tells_repeated_words_apart():
    text = SPOONS.replace("(PRP We)", "(NN Rice)")
    best = state(sentence_of(text), "link 4 2", "link 4 3")
    assert best.headline.startswith("“with spoons” modifies the second “rice”")


@pytest.mark.parametrize("has_tree", [True, False])
def test_the_lists_of_choices_have_the_right_one(has_tree):
    def headlines(text, statements, span):
        solver = Solver(derive(sentence_of(text, has_tree)), model=None)
        found = solver.choices(statements(solver, span))
        assert sum(each.probability for each in found) == pytest.approx(1)
        return [each.headline for each in found]

    assert {
        "“Orla” is the understood subject of “rowing”",
        "“Mira” is the understood subject of “rowing”",
        "“Mira” is not the understood subject of “rowing”",
    } <= set(headlines(ROWING, choices.subjects, (4, 5)))
    assert "“Lee” is parallel to “Dana”" in headlines(GAPPING, choices.correlates, (4, 5))
    assert "“a bargain” is coordinated with “quiet”" in headlines(
        UNLIKE, choices.coordinations, (3, 7)
    )
    assert "“with spoons” modifies “ate”" in headlines(SPOONS, choices.categories, (3, 4))


def test_a_statement_leaves_the_role_of_another_phrase_as_it_is():
    # The model would make "on a rock" a complement of "stands", and nobody has asked about it.
    sentence = open_corpus(SAMPLE).sentence("story_06.1")
    best = solve(sentence, (), Statement.of("link", 20, 18))[0]
    assert ("since", 2, "have") in best.result.links
    assert best.result.category_of("stands") == r"S[dcl]\NP"
