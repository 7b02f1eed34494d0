"""The search under statements, and its rarer constructions. No test here needs the network.

The stand-in prediction for a converted tree serves as an oracle for it, or as a wrong opinion.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from ccgforge import Sentence, derive, parse_tree, verify
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.conjuncts import coordinated_heads, paired_heads
from ccgforge.parser.guidance import Guidance, Link
from ccgforge.parser.rare_steps import cluster_places
from ccgforge.parser.rivals import rivals
from ccgforge.parser.scores import score_of
from ccgforge.parser.search import best_parses
from ccgforge.parser.stand_in import stand_in_prediction
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.ccg.dependencies import find_dependencies

VERB_ATTACHED = """(S (NP-SBJ (PRP She)) (VP (VBD saw) (NP (DT the) (NN man))
    (PP (IN with) (NP (DT a) (NN lens)))) (. .))"""
TWO_PHRASES = """(S (NP-SBJ (NNP Ivo)) (VP (VBD ate) (NP (NP (NN soup)) (PP (IN from) (NP (NP
    (NNS bowls)) (PP (IN of) (NP (NP (NN clay)) (PP (IN with) (NP (NNS spoons))))))))))"""
LOW_COORDINATION = """(S (NP-SBJ (PRP We)) (VP (VBD met) (NP (NP (NNS friends)) (PP (IN of)
    (NP (NP (NNP Ola)) (CC and) (NP (NNP Ivo)))))))"""
GAPPING = """(S (S (NP-SBJ-1 (NNP Dana)) (VP (VBZ paints) (NP-2 (NNS doors)))) (CC and)
    (S (NP-SBJ=1 (NNP Lee)) (NP=2 (NNS walls))))"""
GAPPING_AS_NOUNS = """(S (NP-SBJ (NNP Dana)) (VP (VBZ paints)
    (NP (NP (NNS doors)) (CC and) (NP (NNP Lee) (NNS walls)))))"""
CLUSTER = """(S (NP-SBJ (PRP I)) (VP (VP (VBD sent) (NP-1 (NNP Ola)) (NP-2 (NNS maps))) (CC and)
    (VP (NP=1 (NNP Ivo)) (NP=2 (NNS charts)))))"""
CLUSTER_AS_NOUNS = """(S (NP-SBJ (PRP I)) (VP (VBD sent) (NP (NNP Ola))
    (NP (NP (NNS maps)) (CC and) (NP (NNP Ivo) (NNS charts)))))"""
CONSTRUCTIONS = {
    "argument cluster": (CLUSTER, "sent>Ola sent>maps sent>Ivo sent>charts"),
    "gapping": (GAPPING, "paints>Dana paints>doors paints>Lee paints>walls"),
    "right node raising": (
        """(S (S (NP-SBJ (NNP Ola)) (VP (VBD dug) (NP (-NONE- *RNR*-1)))) (CC and)
        (S (NP-SBJ (NNP Ivo)) (VP (VBD filled) (NP (-NONE- *RNR*-1)))) (NP-1 (NNS holes)))""",
        "dug>holes filled>holes dug>Ola filled>Ivo",
    ),
    "extraction from an embedded clause": (
        """(NP (NP (NNS maps)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (PRP we)) (VP (VBP think)
        (SBAR (-NONE- 0) (S (NP-SBJ (NNP Ola)) (VP (VBD drew) (NP (-NONE- *T*-1)))))))))""",
        "drew>maps drew>Ola think>drew",
    ),
    "parasitic gap": (
        """(NP (NP (NNS letters)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ-2 (PRP we)) (VP (VBD burnt)
        (NP (-NONE- *T*-1)) (PP (IN without) (S-NOM (NP-SBJ (-NONE- *-2))
        (VP (VBG opening) (NP (-NONE- *T*-1)))))))))""",
        "burnt>letters opening>letters",
    ),
    "unlike coordination": (
        """(S (NP-SBJ (PRP It)) (VP (VBD was)
        (UCP-PRD (ADJP (JJ cheap)) (CC and) (NP (DT a) (NN joy)))))""",
        "was>cheap was>joy",
    ),
}


def converted(text, settings=DEFAULTS):
    return derive(Sentence("test.1", parse_tree(text)), (), settings).derivation


def search(text, count=1, settings=DEFAULTS, **guidance):
    present = converted(text, settings)
    prediction = stand_in_prediction([present], settings)
    return best_parses(present.leaves(), prediction, settings, count, Guidance(**guidance))


def oracle_parse(text):
    present = converted(text)
    prediction = stand_in_prediction([present], DEFAULTS)
    for scores in (prediction.categories, prediction.ends, prediction.steps):
        scores *= 3
    return best_parses(present.leaves(), prediction, DEFAULTS)[0]


def links(parse):
    words = [leaf.word for leaf in parse.derivation.leaves()]
    found = find_dependencies(parse.derivation, DEFAULTS)
    return {f"{words[each.functor]}>{words[each.argument]}" for each in found}


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_the_right_scores_give_each_construction(name):
    text, wanted = CONSTRUCTIONS[name]
    parse = oracle_parse(text)
    assert set(wanted.split()) <= links(parse)
    assert not verify(parse.derivation).problems


@pytest.mark.parametrize("settings", [DEFAULTS, DEFAULTS.with_profile("rebank")])
def test_a_wanted_link_moves_a_phrase_and_leaves_the_rest(settings):
    (before,), (after,) = (search(TWO_PHRASES, 1, settings, links=x) for x in ([], [Link(7, 1)]))
    assert links(after) - links(before) == {"with>ate"}
    assert links(before) - links(after) == {"with>clay"}


def test_several_links_hold_at_once():
    (parse,) = search(TWO_PHRASES, links=[Link(7, 1), Link(1, 3)], forbidden_links=[Link(5, 4)])
    assert {"with>ate", "ate>from"} <= links(parse)
    assert "of>bowls" not in links(parse)


def test_a_forbidden_link_gives_the_next_attachment():
    parses = search(VERB_ATTACHED, 3, forbidden_links=[Link(4, 1), Link(1, 4)])
    assert "with>man" in links(parses[0])
    assert not any("with>saw" in links(parse) for parse in parses)


def test_a_link_can_name_its_slot():
    text = "(S (NP-SBJ (PRP I)) (VP (VBD sent) (NP (NNP Ola)) (NP (NNS maps))))"
    (parse,) = search(text, links=[Link(1, 2, 2)])
    assert (2, 1, 2, "") in find_dependencies(parse.derivation, DEFAULTS)
    assert search(text, links=[Link(1, 2, 9)]) == []


def test_a_long_range_link_makes_a_relative_clause():
    text = """(S (NP-SBJ (PRP I)) (VP (VBD read) (NP (NNS maps))
        (SBAR (IN that) (S (NP-SBJ (PRP we)) (VP (VBD drew))))))"""
    (parse,) = search(text, links=[Link(5, 2)])
    assert {"drew>maps", "drew>we", "that>maps"} <= links(parse)


def test_a_link_reaches_a_conjunct():
    (parse,) = search(LOW_COORDINATION, links=[Link(1, 6)])
    assert {"met>friends", "met>Ivo", "of>Ola"} <= links(parse)


def test_a_link_and_its_denial_have_no_parse():
    assert search(VERB_ATTACHED, links=[Link(4, 3)], forbidden_links=[Link(4, 3)]) == []


def test_two_heads_are_coordinated():
    (parse,) = search(LOW_COORDINATION, conjuncts=[(6, 2)])
    assert coordinated_heads(parse.derivation, DEFAULTS) == {(2, 6)}
    assert "of>Ivo" not in links(parse)


def test_unlike_heads_are_coordinated():
    text = """(S (NP-SBJ (PRP It)) (VP (VBD was) (ADJP-PRD (JJ proud) (PP (IN of)
        (NP (NP (NN art)) (CC and) (NP (DT a) (NN joy)))))))"""
    (parse,) = search(text, conjuncts=[(2, 7)])
    assert {"was>proud", "was>joy", "of>art"} <= links(parse)


@pytest.mark.parametrize(
    ("wrong", "right", "gap", "pairs"),
    [
        (GAPPING_AS_NOUNS, GAPPING, (4, 0), {(4, 0), (5, 2)}),
        (CLUSTER_AS_NOUNS, CLUSTER, (5, 2), {(5, 2), (6, 3)}),
    ],
)
def test_one_stated_pair_makes_gapping_or_a_cluster(wrong, right, gap, pairs):
    (parse,) = search(wrong, gaps=[gap])
    assert paired_heads(parse.derivation, DEFAULTS) == pairs
    assert links(parse) == links(oracle_parse(right))


def test_a_stated_correlate_may_be_an_embedded_one():
    text = GAPPING.replace(
        "(NP-2 (NNS doors))", "(NP-2 (NP (NNS doors)) (PP (IN of) (NP (NNS sheds))))"
    )
    (parse,) = search(text, gaps=[(7, 4)])
    assert "of>walls" in links(parse)
    assert "paints>walls" not in links(parse)


def test_a_link_to_a_remnant_makes_gapping():
    (parse,) = search(GAPPING, links=[Link(1, 4, 1)])
    assert paired_heads(parse.derivation, DEFAULTS) == {(4, 0), (5, 2)}


def test_a_new_cluster_stands_by_a_conjunction_and_a_named_word():
    tags = "PRP VBD NNP NNS CC NNP NNS IN PRP VBD NNS CC NNS".split()  # noqa: SIM905
    assert cluster_places(tags, {1, 5}) == set(range(2, 9))
    assert cluster_places(tags, {0, 1}) == set()


def test_a_parse_in_doubt_gets_wider_beams_and_still_stands_if_they_have_no_better():
    present, asked = converted(VERB_ATTACHED), []
    prediction = scored_links(present, [])
    guidance = Guidance(links=[Link(4, 3)], doubt=lambda parse: asked.append(parse) or 2)
    (parse,) = best_parses(present.leaves(), prediction, DEFAULTS, 1, guidance)
    assert "with>man" in links(parse)
    assert len(asked) > 1


def test_a_link_that_a_rule_of_english_gives_needs_no_other_derivation():
    text = """(S (NP-SBJ-1 (NNP Mira)) (VP (VBD promised) (NP (NNP Orla))
        (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB leave))))))"""
    present = converted(text)
    words = [type(w).leaf(w.category, w.word, w.start, w.tag) for w in present.leaves()]
    guidance = Guidance(links=[Link(4, 0)], forbidden_links=[Link(4, 2)])
    (parse,) = best_parses(words, stand_in_prediction([present], DEFAULTS), DEFAULTS, 1, guidance)
    assert [w.category for w in parse.derivation.leaves()] == [w.category for w in words]


def test_a_filler_meets_its_link_while_another_link_moves_a_phrase():
    text = """(S (NP-SBJ (PRP We)) (VP (VBD thanked) (NP (NNP Orla)) (PP (IN for) (S-NOM (NP-SBJ
        (-NONE- *)) (VP (VBG rowing) (NP (NNS boats)) (PP (IN with) (NP (NNS oars))))))))"""
    (parse,) = search(text, links=[Link(4, 0), Link(6, 5)], fillers={(4, 1): (0,)})
    assert {"rowing>We", "with>boats", "thanked>Orla"} <= links(parse)


def test_a_statement_elsewhere_leaves_gapping_alone():
    present = converted(GAPPING.replace("(NNP Dana)", "(JJ old) (NN stone) (NNS masons)"))
    categories = defaultdict(list)
    for node in reversed(list(present.walk())):
        categories[node.span].append(node.category)
    prediction = stand_in_prediction([present], DEFAULTS)
    prediction.starts[:] = np.minimum(prediction.starts, -2)
    guidance = Guidance(
        brackets=set(categories), categories=categories, firmness=4, links=[Link(0, 1)]
    )
    (parse,) = best_parses(present.leaves(), prediction, DEFAULTS, 1, guidance)
    assert {"old>stone", "paints>Lee", "paints>walls"} <= links(parse)


@pytest.mark.parametrize(("root", "found"), [("NP", "NP"), ("S", "S[dcl]")])
def test_the_root_is_the_one_asked_for(root, found):
    text = "(S (NP-SBJ (NNS Prices)) (VP (VBD increased)))"
    assert {p.derivation.category.text for p in search(text, 2, root=parse_category(root))} == {
        found
    }


def test_a_search_stops_when_it_is_told_to():
    asked = []
    assert search(TWO_PHRASES, should_stop=lambda: asked.append(1) or len(asked) > 3) == []
    assert len(asked) < 8


def scored_links(present, likely):
    prediction = stand_in_prediction([present], DEFAULTS)
    table = np.full((len(prediction.categories),) * 2, 0.0001)
    for pair in likely:
        table[pair] = 0.9999
    return replace(prediction, links=table)


def test_scores_for_links_choose_among_parses_which_stay_in_order_of_the_one_score():
    present = converted(VERB_ATTACHED)
    prediction = scored_links(present, [(1, 0), (1, 3), (2, 3), (4, 3), (4, 6), (5, 6)])
    prediction.categories[4, prediction.repertoire.category_column[r"(NP\NP)/NP"]] = -0.5
    prediction.steps[:] = 0
    (unscored,) = best_parses(present.leaves(), replace(prediction, links=None), DEFAULTS)
    assert "with>saw" in links(unscored)
    parses = best_parses(present.leaves(), prediction, DEFAULTS, 5)
    assert "with>man" in links(parses[0])
    scores = [parse.score for parse in parses]
    assert len(scores) == 5 and scores == sorted(scores, reverse=True)
    assert scores == pytest.approx([score_of(p.derivation, prediction, DEFAULTS) for p in parses])


def test_rivals_name_the_other_attachment():
    present = converted(VERB_ATTACHED)
    best, others = rivals(present.leaves(), stand_in_prediction([present], DEFAULTS), DEFAULTS)
    assert "with>saw" in links(best)
    assert ({(4, 3)}, {(4, 1)}) in [(rival.gains, rival.loses) for rival in others]
    assert sum(rival.probability for rival in others if (4, 1) in rival.loses) < 1
    assert all(rival.parse.score <= best.score for rival in others)
