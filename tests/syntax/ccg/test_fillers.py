import pytest

from ccgforge.core.failures import Reason
from ccgforge.core.settings import DEFAULTS
from ccgforge.syntax.ccg.fillers import open_slots
from claims import check
from penn_notation import derive_text

TEASED = (
    "(S (NP-SBJ Bo/NNP) (VP has/VBZ (VP teased/VBN (NP Ann/NNP and/CC Orla/NNP)"
    " (PP about/IN (S-NOM (VP having/VBG (VP tried/VBN (S (VP to/TO (VP row/VB))))))))))"
)
LEFT = "(S (NP-SBJ Bo/NNP) (VP left/VBD (NP Ann/NNP) (PP after/IN (S-NOM (VP eating/VBG)))))"


def test_only_guesses_and_empty_slots_are_open():
    derivation = derive_text(TEASED).derivation
    words = [leaf.word for leaf in derivation.leaves()]
    found = [(words[each.functor], each.slot) for each in open_slots(derivation, DEFAULTS)]
    assert found == [("having", 1), ("tried", 1), ("to", 1), ("row", 1)]


def test_a_subject_goes_to_its_verb_group_and_to_what_that_controls():
    check(derive_text(TEASED, "fill 9 1 4"), "having>Ann tried>Ann row>Ann row!Orla teased>Bo")
    check(derive_text(TEASED, "fill 11 1 4"), "to>Ann row>Ann tried!Ann")


def test_a_phrase_fills_with_all_its_heads():
    check(derive_text(TEASED, "fill 9 1 4-6"), "tried>Ann tried>Orla")


def test_nobody_is_written_into_the_indices():
    result = derive_text(LEFT, "fill 5 1 none")
    check(result, "eating!Bo eating!Ann")
    assert result.status == "corrected"
    assert ":B" not in result.derivation.leaves()[3].indexed


def test_the_last_fill_counts():
    check(derive_text(LEFT, "fill 5 1 3", "fill 5 1 1"), "eating>Bo eating!Ann")


@pytest.mark.parametrize(
    ("operation", "cause"),
    [
        ("fill 3 1 4", "itself decides"),
        ("fill 3 2 1", "itself decides"),
        ("fill 11 2 1", "has no slot 2"),
        ("fill 11 1 11", "its own slot"),
        ("fill 10-11 1 1", "not one word"),
    ],
)
def test_a_slot_that_is_certain_or_missing_is_refused(operation, cause):
    failure = derive_text(TEASED, operation).failure
    assert failure.reason is Reason.OPERATION
    assert cause in failure.message
