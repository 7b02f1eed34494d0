from dataclasses import replace

import pytest

from ccgforge.convert.grammars import GRAMMAR_NAMES, grammar_named
from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Sentence
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.core.statuses import Status
from ccgforge.review.solve.candidates import edits_near_fault
from ccgforge.review.solve.solver import Solver
from ccgforge.syntax.penn.reader import parse_tree
from notation import derivation, outline

QUOTED = """(S (S-TPC-1 (NP-SBJ (PRP We)) (VP (VBD rowed))) (, ,) (NP-SBJ (NNP Bo))
    (VP (VBD said) (S (-NONE- *T*-1))))"""
RELATIVE = """(S (NP-SBJ (NP (DT The) (NN map)) (SBAR (WHNP-1 (WDT that))
    (S (NP-SBJ (PRP we)) (VP (VBD drew) (NP (-NONE- *T*-1)))))) (VP (VBD faded)) (. .))"""
WITH_PP = "(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (NNS boats)) (PP (IN with) (NP (NNS sails)))))"
GAPPED = """(S (S (NP-SBJ-1 (NNP Dana)) (VP (VBD gave) (NP (NNP Ann)) (NP-2 (NNS books))))
    (CC and) (S (NP-SBJ=1 (NNP Lee)) (NP=2 (NNS maps))))"""


def derived(text, *operations):
    return derive(Sentence("story.1", parse_tree(text)), operations)


def fixes_of(result, limit=3):
    return Solver(result).fixes(limit)


@pytest.mark.parametrize(
    ("text", "right", "wrong", "summary"),
    [
        (RELATIVE, "(WDT that)", "(, that)", 'tag "that" as WDT'),
        (QUOTED, "S-TPC-1", "S-SBJ-1", 'label the S "We rowed" as S-TPC'),
        (QUOTED, "*T*-1", "*T*-7", 'link the null element after "said" to the S "We rowed"'),
        (RELATIVE, "(S (NP-SBJ (NP", "(NP (NP-SBJ (NP", "as S"),
    ],
)
def test_the_first_fix_undoes_a_slip(text, right, wrong, summary):
    broken = derived(text.replace(right, wrong))
    assert broken.status.needs_attention
    fix = fixes_of(broken)[0]
    assert summary in fix.summary
    assert outline(fix.result.derivation) == outline(derived(text).derivation)


def test_fixes_verify_differ_and_replay():
    broken = derived(QUOTED.replace("*T*-1", "*T*-7"))
    fixes = fixes_of(broken)
    outcomes = {(str(fix.result.derivation), str(outline(fix.result.derivation))) for fix in fixes}
    assert 0 < len(fixes) == len(outcomes) <= 3
    for fix in fixes:
        again = derive(broken.sentence, fix.operations)
        assert again.status is Status.CORRECTED
        assert outline(again.derivation) == outline(fix.result.derivation)
    assert len(fixes_of(broken, limit=1)) == 1


def test_a_gapping_proposal_that_follows_its_indices_is_only_accepted():
    (fix,) = fixes_of(derived(GAPPED))
    assert (fix.operations, fix.result.status) == ((Operation("approve"),), Status.APPROVED)
    assert not fix.changes


def test_a_remnant_with_no_index_can_be_paired_with_either_object():
    fixes = fixes_of(derived(GAPPED.replace("NP=2", "NP").replace("NP-2", "NP")))
    assert {fix.operations[0].name for fix in fixes} == {"approve", "align"}
    slots = {slot for fix in fixes for _, slot, word in fix.result.links if word == "maps"}
    assert slots == {2, 3}
    realigned = next(fix for fix in fixes if fix.operations[0].name == "align")
    assert realigned.edit.startswith('pair the NP "maps" with the NP')
    assert realigned.changes.gained and realigned.changes.lost


def test_a_remnant_goes_with_the_correlate_that_it_resembles():
    text = """(S (NP-SBJ (PRP They)) (VP (VP (VBP charge) (NP (PRP you)) (NP (CD five))
        (PP (IN for) (NP (NN tea)))) (CC and) (VP (NP (CD nine)) (PP (IN for) (NP (NN soup))))))"""
    result = fixes_of(derived(text))[0].result
    assert {slot for _, slot, word in result.links if word in ("five", "nine")} == {2}


def test_rival_fixes_have_different_headlines():
    fixes = fixes_of(derived(GAPPED.replace("NP=2", "NP").replace("NP-2", "NP")))
    assert len({fix.headline for fix in fixes}) == len(fixes) > 1
    assert all("is parallel to" in fix.headline for fix in fixes)


def test_an_imported_derivation_is_corrected_by_the_chart():
    base = derivation(r"{S[dcl] {NP we} {S[dcl]\NP {(S[dcl]\NP)/PP drew} {NP {N maps}}}}")
    fix, *_ = fixes_of(derive(Sentence("story.1", None, base)))
    assert [each.name for each in fix.operations[1:]] == ["category"]
    assert len(fix.changes.categories) == 1


def test_a_sentence_with_no_loose_phrase_has_no_alternatives():
    assert Solver(derived("(S (NP-SBJ (PRP We)) (VP (VBD rowed)))")).alternatives() == []


@pytest.mark.parametrize("name", GRAMMAR_NAMES)
def test_a_sentence_that_converts_has_other_roles_and_attachments(name):
    grammar = grammar_named(name)
    result = grammar.derive(Sentence("story.1", parse_tree(WITH_PP)), (), DEFAULTS)
    found = [each.result.links for each in Solver(result, grammar=grammar).alternatives((3, 5))]
    assert any(("saw", 2, "with") in links for links in found)
    assert any(("with", 1, "boats") in links for links in found)


def test_alternatives_for_a_chosen_node_leave_the_others_alone():
    found = Solver(derived(WITH_PP), model=None).alternatives((2, 3))
    assert found and all(("saw", 2, "boats") not in each.result.links for each in found)
    assert ("with", 2, "saw") in found[0].result.links


def test_gcg_is_offered_only_the_operations_that_apply_to_it():
    gcg = grammar_named("gcg")
    broken = gcg.derive(
        Sentence("a.1", parse_tree(RELATIVE.replace("(WDT that)", "(, that)"))), (), DEFAULTS
    )
    assert broken.status is Status.FAILED
    fixes = Solver(broken, grammar=gcg).fixes()
    assert ("drew", 2, "map") in fixes[0].result.links
    assert all(gcg.applies(operation) for fix in fixes for operation in fix.operations)


def test_edits_around_the_fault_are_not_repeated():
    result = replace(
        derived(WITH_PP), derivation=None, failure=Failure(Reason.EXTRACTION, "", "PP@4-5")
    )
    found = ["; ".join(map(str, each.operations)) for each in edits_near_fault(result, DEFAULTS)]
    assert len(found) == len(set(found))
    assert "attach PP@4-5 NP@3" in found


def test_an_operation_that_cannot_apply_has_no_fixes():
    assert fixes_of(derived(RELATIVE, Operation.of("tag", "40", "NN"))) == []
