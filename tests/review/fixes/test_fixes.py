from dataclasses import replace

import pytest

from ccgforge.convert.grammars import GRAMMAR_NAMES, grammar_named
from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Sentence
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.core.statuses import Status
from ccgforge.review.fixes.candidates import edits_near_fault
from ccgforge.review.fixes.ranking import ranked_fixes
from ccgforge.syntax.penn.reader import parse_tree
from notation import derivation, outline

QUOTED = """(S (S-TPC-1 (NP-SBJ (PRP We)) (VP (VBD rowed))) (, ,) (NP-SBJ (NNP Bo))
    (VP (VBD said) (S (-NONE- *T*-1))))"""
RELATIVE = """(S (NP-SBJ (NP (DT The) (NN map)) (SBAR (WHNP-1 (WDT that))
    (S (NP-SBJ (PRP we)) (VP (VBD drew) (NP (-NONE- *T*-1)))))) (VP (VBD faded)) (. .))"""
TITLED = """(S (NP-SBJ (PRP We)) (VP (VBD read) (NP (NP (NNP Bo) (POS 's))
    (S-TTL (NP-SBJ (DT The) (NNS Rafts)) (VP (VBP Float))))))"""
WITH_PP = "(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (NNS boats)) (PP (IN with) (NP (NNS sails)))))"
GAPPED = """(S (S (NP-SBJ-1 (NNP Dana)) (VP (VBD gave) (NP (NNP Ann)) (NP-2 (NNS books))))
    (CC and) (S (NP-SBJ=1 (NNP Lee)) (NP=2 (NNS maps))))"""


def derived(text, *operations):
    return derive(Sentence("story.1", parse_tree(text)), operations)


@pytest.mark.parametrize(
    ("text", "right", "wrong", "summary"),
    [
        (TITLED, "(VBP Float)", "(VB Float)", 'tag "Float" as VBP'),
        (RELATIVE, "(WDT that)", "(, that)", 'tag "that" as WDT'),
        (QUOTED, "S-TPC-1", "S-SBJ-1", 'label the S "We rowed" as S-TPC'),
        (QUOTED, "*T*-1", "*T*-7", 'link the null element after "said" to the S "We rowed"'),
        (RELATIVE, "(S (NP-SBJ (NP", "(NP (NP-SBJ (NP", "as S"),
    ],
)
def test_the_first_fix_undoes_a_slip(text, right, wrong, summary):
    broken = derived(text.replace(right, wrong))
    assert broken.status.needs_attention
    fix = ranked_fixes(broken, DEFAULTS)[0]
    assert summary in fix.summary
    assert outline(fix.result.derivation) == outline(derived(text).derivation)


def test_fixes_verify_differ_and_replay():
    broken = derived(QUOTED.replace("*T*-1", "*T*-7"))
    fixes = ranked_fixes(broken, DEFAULTS)
    outcomes = {(repr(fix.result.derivation), str(outline(fix.result.derivation))) for fix in fixes}
    assert 0 < len(fixes) == len(outcomes) <= 3
    for fix in fixes:
        again = derive(broken.sentence, fix.operations)
        assert again.status is Status.CORRECTED
        assert outline(again.derivation) == outline(fix.result.derivation)
    assert len(ranked_fixes(broken, limit=1, settings=DEFAULTS)) == 1


def test_a_gapping_proposal_that_follows_its_indices_is_only_accepted():
    (fix,) = ranked_fixes(derived(GAPPED), DEFAULTS)
    assert (fix.operations, fix.result.status) == ((Operation("approve"),), Status.APPROVED)
    assert not fix.changes


def test_a_remnant_with_no_index_can_be_paired_with_either_object():
    fixes = ranked_fixes(derived(GAPPED.replace("NP=2", "NP").replace("NP-2", "NP")), DEFAULTS)
    assert {fix.operations[0].name for fix in fixes} == {"approve", "align"}
    slots = {slot for fix in fixes for _, slot, word in fix.result.links if word == "maps"}
    assert slots == {2, 3}
    realigned = next(fix for fix in fixes if fix.operations[0].name == "align")
    assert realigned.edit.startswith('pair the NP "maps" with the NP')
    assert realigned.changes.gained and realigned.changes.lost


def test_an_imported_derivation_is_corrected_by_the_chart():
    base = derivation(r"{S[dcl] {NP we} {S[dcl]\NP {(S[dcl]\NP)/PP drew} {NP {N maps}}}}")
    fix, *_ = ranked_fixes(derive(Sentence("story.1", None, base)), DEFAULTS)
    assert fix.operations[0].name == "category"
    assert len(fix.changes.categories) == 1


def test_a_sentence_with_no_loose_phrase_has_no_alternatives():
    assert ranked_fixes(derived("(S (NP-SBJ (PRP We)) (VP (VBD rowed)))"), DEFAULTS) == []


@pytest.mark.parametrize("name", GRAMMAR_NAMES)
def test_a_sentence_that_converts_has_other_roles_and_attachments(name):
    grammar = grammar_named(name)
    result = grammar.derive(Sentence("story.1", parse_tree(WITH_PP)), (), DEFAULTS)
    phrase = next(node for node in result.edited.walk() if node.label == "PP")
    fixes = ranked_fixes(result, DEFAULTS, grammar, node=phrase)
    found = {str(fix.operations[0]): fix for fix in fixes}
    assert ("saw", 2, "with") in found["role PP@4-5 complement"].result.links
    assert ("with", 1, "boats") in found["attach PP@4-5 NP@3"].result.links


def test_alternatives_for_a_chosen_node_leave_the_others_alone():
    result = derived(WITH_PP)
    boats = next(node for node in result.edited.walk() if (node.start, node.end) == (2, 3))
    fixes = ranked_fixes(result, DEFAULTS, node=boats)
    assert {fix.operations[0].arguments[0] for fix in fixes} == {"NP@3"}


def test_gcg_is_offered_only_the_operations_that_apply_to_it():
    gcg = grammar_named("gcg")
    broken = gcg.derive(
        Sentence("a.1", parse_tree(RELATIVE.replace("(WDT that)", "(, that)"))), (), DEFAULTS
    )
    assert broken.status is Status.FAILED
    fixes = ranked_fixes(broken, DEFAULTS, gcg)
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
    assert ranked_fixes(derived(RELATIVE, Operation.of("tag", "40", "NN")), DEFAULTS) == []
