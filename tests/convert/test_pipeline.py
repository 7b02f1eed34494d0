import random
from dataclasses import replace

import pytest

from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Sentence
from ccgforge.core.settings import Settings
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.syntax.penn.reader import parse_tree
from ccgforge.syntax.penn.writer import write_tree
from ccgforge_resources import SAMPLE
from penn_notation import derive_text, penn

RAINS = "(S (NP-SBJ It/PRP) (VP rains/VBZ))"
UNLIKE = "(S (NP-SBJ Bo/NNP) (VP is/VBZ (UCP-PRD (PP at/IN (NP sea/NN)) and/CC (INTJ alas/UH))))"


@pytest.mark.parametrize(
    ("operations", "status"),
    [
        ((), "converted"),
        (("note fine",), "converted"),
        (("approve",), "approved"),
        (("approve", "exclude"), "excluded"),
        (("exclude", "approve"), "approved"),
        (("tag 2 VBD",), "corrected"),
        (("tag 2 VBD", "approve"), "corrected"),
    ],
)
def test_status(operations, status):
    assert derive_text(RAINS, *operations).status == status


def test_a_sentence_put_off_is_flagged_until_it_is_settled():
    assert "later" in derive_text(RAINS, "later").flags
    assert "later" not in derive_text(RAINS, "later", "approve").flags


def test_a_tree_with_nothing_to_derive_is_empty():
    assert derive_text("(CODE <A>/CODE)").status == "empty"


def test_a_failure_names_its_node_and_keeps_what_was_built():
    result = derive_text(UNLIKE, "tag 1 NN")
    assert (result.status, result.failure.reason) == ("failed", "unlike-coordination")
    assert result.failure.address == "UCP@3-6"
    assert '"at sea" (PP)' in result.failure.message
    assert " ".join(piece.text() for piece in result.fragments) == "Bo is at sea and alas"


def test_approving_a_failure_does_not_hide_it():
    assert derive_text(UNLIKE, "tag 1 NN", "approve").status == "failed"


def test_a_repair_is_proposed_and_counts_as_a_correction_once_accepted():
    tree = "(NP (NP-SBJ Ann/NNP) (VP sings/VBZ) ./.)"
    proposal = derive_text(tree)
    assert (proposal.status, [str(op) for op in proposal.repair]) == (
        "proposed",
        ["label NP@1-3 S"],
    )
    assert derive_text(tree, "approve").status == "corrected"


def test_modifiers_nested_past_all_use_fail_at_once():
    tree = "(NP " + "(NML " * 40 + "a/NN" + " b/NN)" * 40 + " c/NN)"
    assert derive_text(tree).failure.reason == "too-large"


def test_a_rule_can_be_switched_off():
    tree = "(S (NP-SBJ We/PRP) (VP found/VBD (S (NP-SBJ it/PRP) (ADJP-PRD dull/JJ))))"
    result = derive_text(tree, settings=Settings(disabled=frozenset({"small-clause"})))
    assert result.category_of("found") == r"(S[dcl]\NP)/S[adj]"


def test_every_step_knows_its_source_node_and_its_rule():
    for sentence in open_corpus(SAMPLE):
        derivation = derive(sentence).derivation
        nodes = set(sentence.tree.walk())
        for step in derivation.walk() if derivation else ():
            assert step.source in nodes
            assert step.why


def damaged(tree, chance):
    """The tree with a few labels, tags and indices taken from elsewhere in it."""
    copy = parse_tree(write_tree(tree))
    nodes = list(copy.walk())
    for node in chance.choices(nodes, k=4):
        other = chance.choice([n for n in nodes if bool(n.children) == bool(node.children)])
        if not (node.is_null or other.is_null):
            node.label, node.tags, node.gap = (
                other.label,
                other.tags,
                chance.choice((0, other.index)),
            )
        node.index = chance.choice((node.index, other.index))
    return copy


def test_a_damaged_tree_keeps_its_words_and_never_trips_the_converter():
    chance = random.Random(7)
    for sentence in list(open_corpus(SAMPLE)) * 8:
        tree = damaged(sentence.tree, chance)
        result = derive(replace(sentence, tree=tree))
        assert not result.failure or result.failure.reason != "internal", (tree, result.failure)
        pieces = [result.derivation] if result.derivation else result.fragments
        kept = [word.word for word in tree.words() if word.label not in ("``", "''")]
        assert not pieces or [leaf.word for piece in pieces for leaf in piece.leaves()] == kept


def test_one_word_is_a_sentence():
    assert derive(Sentence("test.1", penn("(INTJ Oh/UH)"))).category_of("Oh") == "S[intj]"


def test_a_word_tagged_as_a_phrase_fails_clearly():
    result = derive_text("(S (NP-SBJ Ann/NNP) (VP sings/VBZ))", "tag 1 NP")
    assert (result.failure.reason, result.failure.address) == ("unknown-label", "1")


def test_labels_of_other_treebanks_are_read_by_their_content():
    result = derive_text(
        "(S (NP-SBJ Ann/NNP) (VP was/AUX (VP singing/VBG (ASIDE at/IN (NP it/PRP)))))"
    )
    assert result.category_of("was") == r"(S[dcl]\NP)/(S[ng]\NP)"
    assert result.category_of("at") == r"((S\NP)\(S\NP))/NP"
    assert result.flags == ("assumed-label",)
