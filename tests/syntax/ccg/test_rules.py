import itertools

import pytest

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.ccg.category import CONJ, with_conj
from ccgforge.syntax.ccg.heads import usual_head
from ccgforge.syntax.ccg.rules import grammar, rule_of
from notation import category, reference_derivations, scorer


def rule(step):
    children, parent = step.split(" -> ")
    return grammar(DEFAULTS).rule(category(parent), *map(category, children.split()))


@pytest.mark.parametrize(
    ("step", "symbol"),
    [
        (r"TV NP -> S[dcl]\NP", ">"),
        (r"NP S[dcl]\NP -> S[dcl]", "<"),
        (r"NP[nb]/N N -> NP", ">"),
        (r"S[dcl]\NP[thr] ADV -> S[dcl]\NP[thr]", "<"),
        (r"ADV/S S[dcl] -> ADV", ">"),
        (r"S/VP TV -> S[dcl]/NP", ">B"),
        (r"(S[dcl]\NP)/(S[b]\NP) ((S[b]\NP)/PP)/NP -> ((S[dcl]\NP)/PP)/NP", ">B2"),
        (r"TV ADV -> TV", "<Bx"),
        (r"S/VP VP\(VP/NP) -> S\(VP/NP)", ">Bx"),
        (r"(VP/NP)\((VP/NP)/NP) VP\(VP/NP) -> VP\((VP/NP)/NP)", "<B"),
        (r"TV/NP VP\((VP/NP)/NP) -> S[dcl]\NP", "<"),
        (r"TV ADV/NP -> TV", "<Sx"),
        (r"NP -> S/VP", ">T"),
        (r"NP -> NP/(NP\NP)", ">T"),
        (r"PP -> VP\(VP/PP)", "<T"),
        (r"NP -> S/(S/NP)", "top"),
        (r"N -> NP", "lex"),
        (r"S[pss]\NP -> NP\NP", "tc"),
        (r"S[ng]\NP -> NP", "tc"),
        (r", NP -> ADV", "tc"),
        (r"S[dcl] . -> S[dcl]", "rp"),
        (r", NP[conj] -> NP[conj]", "lp"),
        (r", NP -> NP[conj]", "conj"),
        (r"conj N -> N", "conj"),
        (r"NP NP[conj] -> NP", "&"),
        (r"conj NP -> S[adj]\NP[conj]", "ucp"),
        (r"conj PP/NP -> (S[adj]\NP)/NP[conj]", "ucp"),
        (r"; S\(VP/NP) -> S[dcl][conj]", "gap"),
    ],
)
def test_each_step_is_named_by_its_rule(step, symbol):
    assert (rule(step).symbol, rule(step).irregular) == (symbol, False)


@pytest.mark.parametrize(
    "step",
    [
        r"NP TV -> S[dcl]\NP",
        r"TV PP -> S[dcl]\NP",
        r"NP S[dcl]\NP -> S[b]",
        r"NP S[dcl]\NP -> S",
        r"S[dcl]\NP ADV -> VP",
        r"(S[dcl]\NP)/(S[b]\NP) S[ng]\NP -> S[dcl]\NP",
        r"S/VP TV -> S[dcl]\NP",
        r"NP -> S\VP",
        r"NP -> S/(S\PP)",
        r"PP -> NP",
        r"PP -> NP\NP",
        r"S[ng]\NP -> NP/N",
        r"TV NP[conj] -> S[dcl]\NP",
        r"NP PP[conj] -> NP",
        r"conj N/N -> S[dcl][conj]",
        r"conj TV -> NP[conj]",
        r"NP . -> PP",
    ],
)
def test_a_step_that_does_not_follow_has_no_rule(step):
    assert rule(step) is None


@pytest.mark.parametrize("step", ["NP conj -> NP", "NP NP -> NP", ", N[conj] -> N", "NP -> S/S"])
def test_undocumented_steps_are_irregular(step):
    assert rule(step).irregular


def test_a_workspace_can_replace_the_unlike_pairs():
    rules = grammar(Settings(tables=(("rules", "unlike = [['N', 'PP']]"),)))
    assert rules.unlike(category("N"), category("PP"))
    assert not rules.unlike(category("NP"), category("PP"))


def test_a_malformed_table_is_named():
    with pytest.raises(CcgforgeError, match=r"rules\.toml"):
        grammar(Settings(tables=(("rules", "rules = [{name = 'x'}]"),)))


def test_every_rule_of_ccgbank_is_known(data):
    steps = [step for step in scorer().ccgbank_grammar()[0] if step[0] != "TOP"]
    assert [step for step in steps if not grammar(DEFAULTS).rule(*map(category, step))] == []


def test_whatever_is_regular_is_valid_for_the_scorer(data):
    score = scorer()
    known, _ = score.ccgbank_grammar()
    nodes = [node for root in reference_derivations(data).values() for node in root.walk()]
    categories = {node.category for node in nodes}
    steps = list(itertools.product(categories, repeat=2))
    for left, right in itertools.product(categories, repeat=2):
        steps += [(parent, left, right) for parent, _ in grammar(DEFAULTS).results(left, right)]
        steps.append((with_conj(left), CONJ, right))
    rules = {tuple(c.text for c in step): grammar(DEFAULTS).rule(*step) for step in steps}
    regular = [step for step, found in rules.items() if found and not found.irregular]
    assert len(regular) > 3000
    assert [step for step in regular if step not in known and not score.is_schema(step)] == []


def test_usual_heads_are_those_of_ccgbank(data):
    nodes = [node for root in reference_derivations(data).values() for node in root.walk()]
    agree = [
        usual_head(rule_of(node, DEFAULTS), *(child.category for child in node.children))
        == node.head
        for node in nodes
        if node.children
    ]
    assert sum(agree) / len(agree) > 0.99
