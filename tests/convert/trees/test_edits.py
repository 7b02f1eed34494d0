import pytest

from ccgforge.convert.pipeline import previous_value
from ccgforge.core.operations import Operation
from penn_notation import derive_text

SAW = "(S (NP-SBJ Ann/NNP) (VP saw/VBD (NP (NP a/DT fox/NN)) (PP with/IN (NP cubs/NNS))) ./.)"
VERB_MODIFIER = r"((S\NP)\(S\NP))/NP"


def test_role_makes_an_adjunct_an_argument():
    result = derive_text(SAW, "role PP@5-6 complement")
    assert (result.status, result.category_of("saw")) == ("corrected", r"((S[dcl]\NP)/PP)/NP")
    assert result.category_of("with") == "PP/NP"
    assert "correction-role" in result.derivation.leaves()[4].why


def test_label_changes_function_tags():
    assert derive_text(SAW, "label PP@5-6 PP-CLR").category_of("with") == "PP/NP"


@pytest.mark.parametrize("fix", ["attach PP@5-6 NP@3-4", "wrap NP@3-4 PP@5-6 NP"])
def test_a_pp_moves_under_the_noun_phrase(fix):
    result = derive_text(SAW, fix)
    assert result.category_of("with") == r"(NP\NP)/NP"
    assert ("with", 1, "fox") in result.links


def test_addresses_name_source_nodes_and_made_nodes():
    result = derive_text(SAW, "wrap NP@3-4 PP@5-6 NP", "unwrap NP@3-4", "unwrap +1")
    assert result.category_of("with") == VERB_MODIFIER


def test_the_source_tree_is_never_changed():
    result = derive_text(SAW, "attach PP@5-6 NP@3-4", "tag 2 VBZ")
    assert str(result.sentence.tree) == str(derive_text(SAW).sentence.tree)


def test_a_persons_tag_is_not_corrected_again():
    result = derive_text("(S (NP-SBJ Ann/NNP) (VP left/VBD))", "tag 2 VBN")
    (_, verb) = result.derivation.leaves()
    assert (verb.tag, verb.original_tag) == ("VBN", "VBD")


def test_head_chooses_among_sisters():
    tree = "(NP attorneys/NNS general/NN)"
    assert derive_text(tree, "head 1").category_of("general") == r"N\N"


def test_a_node_that_preprocessing_made_can_be_addressed():
    tree = "(S (NP-SBJ We/PRP) (VP left/VBD (PP because/IN of/IN (NP rain/NN))))"
    result = derive_text(tree, "role PP@4-5/complex-preposition adjunct")
    assert result.category_of("because") == r"(S\NP)\(S\NP)"


def test_a_null_element_is_added_linked_and_removed():
    tree = (
        "(NP (NP maps/NNS) (SBAR (WHNP that/WDT) (S (NP-SBJ-2 we/PRP) (VP like/VBP"
        " (S (NP-SBJ *-2) (VP drawing/VBG))))))"
    )
    linked = derive_text(tree, "add-null VP@5 5 NP *T*", "coindex +1 WHNP@2")
    assert ("drawing", 2, "maps") in linked.links
    removed = derive_text(tree, "add-null VP@5 5 NP *T*", "remove-null +1")
    assert removed.category_of("drawing") == r"S[ng]\NP"


def test_apposition_makes_the_second_noun_phrase_a_modifier():
    baker = "(NP (NP a/DT baker/NN) (PP of/IN (NP rye/NN)))"
    tree = f"(S (NP-SBJ (NP Ann/NNP) ,/, {baker}) (VP sings/VBZ))"
    result = derive_text(tree, "coordination NP@1-6 apposition")
    assert (result.category_of("a"), result.category_of("of")) == ("NP[nb]/N", r"(NP\NP)/NP")
    assert {("sings", 1, "Ann"), ("of", 1, "baker")} <= set(result.links)
    assert ("sings", 1, "baker") not in result.links


@pytest.mark.parametrize(("noun", "span"), [("the/DT loss/NN", "4-5"), ("loss/NN", "3-4")])
def test_a_noun_takes_the_phrase_that_is_made_its_complement(noun, span):
    tree = f"(S (VP Stop/VB (NP (NP {noun}) (PP of/IN (NP oil/NN)) (PP at/IN (NP sea/NN)))))"
    result = derive_text(tree, f"role PP@{span} complement")
    categories = [result.category_of(word) for word in ("loss", "of", "at")]
    assert categories == ["N/PP", "PP/NP", r"(NP\NP)/NP"]
    assert ("Stop", 2, "loss") in result.links


@pytest.mark.parametrize("label", ["S", "VP"])
def test_two_gerunds_can_be_made_a_noun_phrase(label):
    rowing, sailing = (f"({label} (VP {verb}/VBG))" for verb in ("rowing", "sailing"))
    tree = f"(S (NP-SBJ We/PRP) (VP like/VBP (UCP {rowing} and/CC {sailing})))"
    result = derive_text(tree, "unlike UCP@3-5 NP")
    assert result.category_of("like") == r"(S[dcl]\NP)/NP"
    assert result.category_of("sailing") == r"S[ng]\NP"
    assert result.status == "corrected"


def test_coordination_makes_a_tagged_noun_phrase_a_conjunct():
    tree = "(S (NP-SBJ (NP Lima/NNP) ,/, (NP-LOC Quito/NNP)) (VP grew/VBD))"
    assert ("grew", 1, "Quito") in derive_text(tree, "coordination NP@1-3 coordination").links


def test_an_unlike_coordination_takes_the_chosen_category():
    tree = (
        "(S (NP-SBJ Bo/NNP) (VP is/VBZ (UCP-PRD (ADJP proud/JJ) and/CC (PP in/IN (NP love/NN)))))"
    )
    result = derive_text(tree, "unlike UCP@3-6 PP")
    assert (result.category_of("is"), result.category_of("proud")) == (r"(S[dcl]\NP)/PP", "PP")


def test_controller_changes_only_the_dependencies():
    tree = "(S (NP-SBJ Ann/NNP) (VP asked/VBD (NP Bo/NNP) (S (NP-SBJ *) (VP to/TO (VP go/VB)))))"
    assert ("go", 1, "Bo") in derive_text(tree).links
    links = derive_text(tree, "controller S@4-5 NP@1").links
    assert ("go", 1, "Ann") in links
    assert ("go", 1, "Bo") not in links


@pytest.mark.parametrize(
    ("operation", "cause"),
    [
        ("role PP@2-3 adjunct", "no node PP@2-3"),
        ("tag NP@1 NN", "only a word"),
        ("tag 1 ``", "would drop the word"),
        ("tag 1 -NONE-", "would drop the word"),
        ("unlike NP@1 PP", "no coordination"),
        ("label 1 NP", "only a phrase"),
        ("attach NP@1 PP@5-6", "order of words"),
        ("attach VP@2-6 PP@5-6", "outside it"),
        ("wrap 1 PP@5-6 NP", "not sisters"),
        ("remove-null NP@1", "never removed"),
        ("coindex NP@1 NP@6", "no null element"),
        ("unwrap +1", "no earlier operation"),
        ("role S@1-7 adjunct", "root has no role"),
        ("role NP@3-4#2 adjunct", "only child"),
    ],
)
def test_an_operation_that_cannot_apply_says_why(operation, cause):
    result = derive_text(SAW, operation)
    assert (result.status, result.failure.reason) == ("failed", "operation")
    assert cause in result.failure.message


@pytest.mark.parametrize(
    ("operation", "was"),
    [("role PP@5-6 complement", "adjunct"), ("tag 2 VB", "VBD"), ("label NP@1 NP", "NP-SBJ")],
)
def test_the_replaced_value_is_known(operation, was):
    assert previous_value(derive_text(SAW), Operation.of(*operation.split())) == was


def test_a_mark_as_head_keeps_the_words_in_order():
    assert derive_text(SAW, "head 7").derivation.text() == "Ann saw a fox with cubs ."


def test_a_modifier_has_no_category_to_choose():
    result = derive_text("(NP a/DT (UCP stone/NN or/CC wooden/JJ) hut/NN)", "unlike UCP@2-4 PP")
    assert "its place decides" in result.failure.message
