import pytest

from ccgforge.convert.trees.repairs import evident_repairs
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.settings import DEFAULTS
from ccgforge.syntax.penn.reader import parse_tree
from penn_notation import derive_text

CLEAN = """(S (NP-SBJ-1 (NP (DT The) (NN map)) (SBAR (WHNP-2 (WDT that))
    (S (NP-SBJ (PRP we)) (VP (VBD traced) (NP (-NONE- *T*-2))))))
    (VP (VBD was) (VP (VBN lost) (NP (-NONE- *-1)) (PP-LOC (IN in) (NP (NNP Peru))))) (. .))"""
FAILURE = Failure(Reason.INVALID_STEP, "")


def evident(text):
    return [str(operation) for (operation,) in evident_repairs(parse_tree(text), FAILURE, DEFAULTS)]


def test_a_well_formed_tree_has_no_evident_repair():
    assert evident(CLEAN) == []


@pytest.mark.parametrize(
    ("right", "wrong", "repair"),
    [
        ("(DT The)", "(IN The)", "tag 1 DT"),
        ("(VBD traced)", "(NN traced)", "tag 5 VBD"),
        ("(NN map)", "(, map)", "tag 2 NN"),
        ("(PP-LOC", "(ADJP-LOC", "label ADJP@8-9 PP-LOC"),
        ("(NP-SBJ (PRP", "(NP-TMP (PRP", "label NP@4 NP-SBJ"),
        ("(NP (DT", "(NP-SBJ (DT", "label NP@1-2 NP"),
        ("*T*-2", "*T*", "coindex -NONE-@5^1 WHNP@3"),
        ("WHNP-2", "WHNP", "coindex -NONE-@5^1 WHNP@3"),
        ("WHNP-2", "WHNP-1", "label WHNP@3 WHNP-2"),
        ("(NP (-NONE- *T*", "(PP (-NONE- *T*", "label PP@5^1 NP"),
    ],
)
def test_a_breach_of_the_conventions_suggests_its_repair(right, wrong, repair):
    assert repair in evident(CLEAN.replace(right, wrong))[:3]


def test_repairs_near_the_fault_come_first():
    tree = parse_tree(CLEAN.replace("(DT The)", "(IN The)").replace("(IN in)", "(DT in)"))
    for address, word in (("NP@1-2", "1"), ("PP@8-9", "8")):
        (first,) = evident_repairs(tree, Failure(Reason.INVALID_STEP, "", address), DEFAULTS)[0]
        assert first.arguments[0] == word


def test_the_trace_of_a_quotation_that_is_not_there_is_removed():
    result = derive_text("(S (NP-SBJ We/PRP) (VP do/VBP (S *T*) (NP ours/PRP)))")
    assert (result.status, result.category_of("do")) == ("proposed", r"(S[dcl]\NP)/NP")
