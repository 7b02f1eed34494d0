"""A real tree in other styles, and written in other ways."""

import random

import pytest

from ccgforge import parse_tree
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.styles import DETAILED_STYLE, NEWSWIRE_STYLE, Roles
from ccgforge.parser.training.options import TrainingOptions
from ccgforge.parser.training.variation import varied
from ccgforge.parser.training.versions import Restyler, SourceSentence, convert_tree

OPTIONS = TrainingOptions(propbank_roles=("web",))
CLAUSE = "(S (NP-SBJ {}) (VP (VBD {}) (PP{} (IN {}) (NP (NNS ports)))) (. .))"
CREWS = "(NML (NN oil) (NN rig)) (NNS crews)"
VERB_MODIFIER = r"((S\NP)\(S\NP))/NP"


def source(path, text):
    tree = parse_tree(text)
    return SourceSentence(path, convert_tree(tree, OPTIONS, DEFAULTS), tree)


def categories_by_style(wanted, *others):
    versions = Restyler([wanted, *others], OPTIONS, DEFAULTS).versions(wanted)
    return {each.style: each.analyses["ccgbank"].categories for each in versions}


@pytest.mark.parametrize(
    ("newer", "treebank_ii"),
    [
        (
            "(NP (DT a) (NML (JJ long) (HYPH -) (NN term)) (NN plan))",
            "(NP (DT a) (JJ long-term) (NN plan))",
        ),
        (
            "(NP (ADJP (NML (NNP New) (NNP York)) (HYPH -) (VBN based)) (NNS firms))",
            "(NP (ADJP (NNP New) (JJ York-based)) (NNS firms))",
        ),
        ("(NP (DT a) (NN buy) (HYPH -) (RP out))", "(NP (DT a) (NN buy-out))"),
        ("(NP (NML (NNP U.) (NNP S.) (NNP A.)) (NNS ports))", "(NP (NNP U.S.A.) (NNS ports))"),
        ("(NP (NML (JJ crude) (NN oil)) (NNS prices))", "(NP (JJ crude) (NN oil) (NNS prices))"),
        ("(NP (NML (CD 5) (NN %)) (NN tax))", "(NP (ADJP (CD 5) (NN %)) (NN tax))"),
        (
            "(NP (NP (DT a) (NN fear)) (SBAR (IN that) (S (NP-SBJ (PRP it)) (VP (VBZ leaks)))))",
            "(NP (DT a) (NN fear) (SBAR (IN that) (S (NP-SBJ (PRP it)) (VP (VBZ leaks)))))",
        ),
        ("(PP (IN to) (NP (NNP Ola) (POS ’s)))", "(PP (TO to) (NP (NNP Ola) (POS 's)))"),
    ],
)
def test_newer_conventions_become_those_of_treebank_ii(newer, treebank_ii):
    original = parse_tree(newer)
    tree, _ = Restyler([source("a", newer)], OPTIONS, DEFAULTS).in_newswire_style(original, "a")
    assert (str(tree), str(original)) == (treebank_ii, newer)
    assert tree.end == len(tree.words())


def test_inner_brackets_and_propbanks_roles_are_taught_only_in_their_own_style():
    directed = source("news", CLAUSE.format("(PRP We)", "sailed", "-DIR", "into"))
    marked = source("news", CLAUSE.format("(PRP We)", "relied", "-CLR", "on"))
    web = source("web", CLAUSE.format(CREWS, "sailed", "-CLR", "into"))
    found = categories_by_style(web, directed, directed, marked)
    assert (found[NEWSWIRE_STYLE][0], found[NEWSWIRE_STYLE][4]) == ("N/N", VERB_MODIFIER)
    assert (found[DETAILED_STYLE][0], found[DETAILED_STYLE][4]) == ("(N/N)/(N/N)", "PP/NP")


def test_propbanks_argument_stays_one_where_no_other_treebank_disagrees():
    found = categories_by_style(source("web", CLAUSE.format(CREWS, "relied", "-CLR", "on")))
    assert found[NEWSWIRE_STYLE][4] == "PP/NP"


def test_a_file_that_marks_no_complements_teaches_no_roles():
    found = categories_by_style(source("plain", CLAUSE.format(CREWS, "relied", "", "on")))
    assert {style.roles for style in found} == {Roles.UNMARKED}


def test_a_sparing_file_gets_the_complements_that_others_mark():
    web = source("web", CLAUSE.format("(PRP We)", "relied", "-CLR", "on"))
    sparing = source("plain", CLAUSE.format(CREWS, "relied", "", "on"))
    assert categories_by_style(sparing, web, web)[NEWSWIRE_STYLE][4] == "PP/NP"


def test_profiles_share_an_example_unless_one_keeps_quotation_marks():
    options = TrainingOptions(profiles=("ccgbank", "rebank"))
    plain, quoted = (
        convert_tree(parse_tree(CLAUSE.format(subject, "left", "", "for")), options, DEFAULTS)
        for subject in ("(PRP We)", "(`` ``) (NNS Crews) ('' '')")
    )
    assert [list(each.analyses) for each in plain] == [["ccgbank", "rebank"]]
    assert [(*each.analyses, len(each.words)) for each in quoted] == [("ccgbank", 5), ("rebank", 7)]


def test_capitals_and_the_last_stop_vary_and_the_analysis_follows():
    (example,) = source("a", CLAUSE.format("(NNS Crews)", "relied", "-CLR", "on")).examples
    chance = random.Random(1)
    found = {" ".join((each := varied(example, chance)).words): each for _ in range(300)}
    assert {"Crews relied on ports .", "crews relied on ports"} < found.keys()
    headline = found["Crews Relied on Ports"].analyses["ccgbank"]
    assert headline.categories == ("N", r"(S[dcl]\NP)/PP", "PP/NP", "N")
    assert [(step.start, step.end) for step in headline.steps] == [(0, 4), (1, 4), (2, 4)]
