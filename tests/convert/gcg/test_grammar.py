"""Categories, the inference rules, and figures 2 and 3 of the paper with sentences of our own."""

import pickle

import pytest

from ccgforge.convert.gcg.category import OPERATORS, PRIMITIVES, parse_category
from ccgforge.convert.gcg.inference import PAPER, inference_rules
from ccgforge.convert.gcg.verifier import verify
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.ccg.category import CategoryError
from gcg_notation import reannotate, relations, sign
from locations import DOCS

AND = "{N-hO}-c{N-hO}-d{N-hO}"
# Rule, parent, children; a star marks the head of two.
PAPERS_STEPS = """
Aa V N *V-aN
Ab V-gN N-gN *V-aN
Ac V-gN N *V-aN-gN
Ad V-gN N-gN *V-aN-gN
Ae V-aN *V-aN-bN N
Af V-aN-gN *V-aN-bN-gN N
Ag V-aN-gN *V-aN-bN N-gN
Ah V-aN-hN *V-aN-bN-hN N-hN
Ma N-aD A-aN *N-aD
Mb A-aN-iN R-aN-iN *A-aN
Mc V-aN-gN R-aN *V-aN-gN
Md V-aN-gN R-aN-gN *V-aN-gN
Me V-aN *V-aN R-aN
Mf V-aN-gN *V-aN-gN R-aN
Mg V-aN-gN *V-aN R-aN-gN
Mh V-aN-gN *V-aN-gN R-aN-gN
Ca N N *N-cN
Cb N-cN N *N-cN
Cc N-cN *N-cN-dN N
Cd N-hO N-hO *N-hO-c{N-hO}
Ce N-hO-c{N-hO} N-hO *N-hO-c{N-hO}
Cf N-hO-c{N-hO} *N-hO-c{N-hO}-d{N-hO} N-hO
Ga V-gN V-aN
Gb V-aN-gN V-aN-bN
Gc V-aN-gR V-aN
Fa N *N V-gN
Fb V-rN N-rN *V-gN
Fc Q-iN N-iN *Q-gN
R N *N V-rN
Ea N N-aD
Eb V-aN V-aN-bN
Ec N-hO N-aD-hO
Ed V-aN-gN V-aN-bO-gN
Ha V-aN *V-aN-hN N
Hb V-aN-hN V-aN-bN
"""
OTHER_STEPS = """
Pa V , *V
Pb V *V .
Z A-aN N
Z N V-iN
Z A-aN-iN N-iN
I V-gS *V-aN-gS N
Fd V S *V-gS
Fe V-aN V-gS *V-aN
Hc V-aN-h{R-aN} V-aN
Hd N-aD-h{N-aD} A-aN
Ae+Y A-aN *A-aN-b{I-aN-gN} I-aN-gN
R+X N-hO *N-hO V-rN
Ah+X V-aN-gN-hN *V-aN-bN-gN N-hN
"""
NO_STEPS = """
- V *V-aN-bN N
- V-aN N *V-aN-bN
- V-aN *V-aN-bN O
- V N *V-aN-gN
- V-gN N *V-aN
- V-gN N-gO *V-aN-gN
- N *N N
- N *N V
- V-aN *V-aN R-aN-bN
- N V *N-cN
- V-rN N-rN *V-gO
- V-iN N-rN *V-gN
- N V-rN *N
- V-aN *V-aN-hN O
- V-aN *V-aN-gN N
- A *A-aN N
- V-hN V-aN-bO
- V-aN-iN V-aN-bN
- D N
- N-cN N-cN-dN
- V *, V
"""


def needs(line, rules=None):
    _, parent, *children = line.split()
    head = next((n for n, child in enumerate(children) if child[0] == "*"), 0)
    parts = tuple(parse_category(child.lstrip("*")) for child in children)
    return (
        "+".join((rules or inference_rules(DEFAULTS)).needs(parse_category(parent), parts, head))
        or "-"
    )


def lines(*texts):
    return [line for text in texts for line in text.splitlines() if line]


@pytest.mark.parametrize("line", lines(PAPERS_STEPS, OTHER_STEPS, NO_STEPS))
def test_a_step_has_its_rule_or_none(line):
    assert needs(line) == line.split()[0]


def test_every_rule_has_a_step_above():
    assert {line.split()[0] for line in lines(PAPERS_STEPS)} == set(" ".join(PAPER).split())
    tested = {name for line in lines(OTHER_STEPS) for name in line.split()[0].split("+")}
    assert inference_rules(DEFAULTS).beyond.keys() - tested == {"K"}


def test_without_the_table_only_the_papers_rules_are_left():
    table = "\n".join(f"{name} = false" for name in inference_rules(DEFAULTS).beyond)
    strict = inference_rules(Settings(tables=(("gcg-grammar", table),)))
    assert {needs(line, strict) for line in lines(OTHER_STEPS)} == {"-"}
    assert all(needs(line, strict) != "-" for line in lines(PAPERS_STEPS))


def test_a_malformed_table_is_named():
    with pytest.raises(CcgforgeError, match="gcg-grammar is malformed"):
        inference_rules(Settings(tables=(("gcg-grammar", '[type-changes]\nN = "NP"'),)))


def test_categories():
    assert "".join(sorted(PRIMITIVES)) == "ABCDEGILNOQRSV"
    assert "".join(OPERATORS) == "abcdghir"
    conjunction = parse_category("(V-aN-hN)-c(V-aN-hN)-d(V-aN-hN)")
    assert conjunction.text == "V-aN-hN-c{V-aN-hN}-d{V-aN-hN}"
    assert not conjunction.nonlocals
    assert (
        pickle.loads(pickle.dumps(conjunction)) is conjunction is parse_category(conjunction.text)
    )


@pytest.mark.parametrize(
    "text", ["", "NP", "V-", "V-xN", "V-a", "V-b{A-aN", "V-b{A-aN)", "V-gN-gN", "N-b{" * 99, "V "]
)
def test_what_is_no_category_is_refused(text):
    with pytest.raises(CategoryError):
        parse_category(text)


def test_the_verifier_names_the_step_and_the_word_at_fault():
    wrong = sign("[V* [N we] [V-aN [V-aN-bN-gN drew] [O it]]]")
    assert [problem.message for problem in verify(wrong, DEFAULTS).problems] == [
        '"drew" has the category V-aN-bN-gN, but no word has a gap in it',
        "no GCG rule makes V-aN of V-aN-bN-gN and O",
    ]


def rules_of(root):
    return [inference_rules(DEFAULTS).rule_of(step) for step in root.signs() if step.children]


FIGURE_2 = {
    "1 pilot the",
    "1 who pilot",
    "1 claim farmers",
    "2 claim dropped",
    "1 dropped who",
    "2 dropped leaflets",
}


def test_figure_2_extraction_of_an_embedded_subject():
    root = sign("""
        [N [N* [D the] [N-aD pilot]]
           [V-rN* [N-rN who]
                  [V-gN* [N farmers]
                         [V-aN-gN [V-aN-bV claim]
                                  [V-gN [V-aN [V-aN-bN dropped] [N leaflets]]]]]]]""")
    assert verify(root, DEFAULTS) == ((), frozenset())
    # The figure prints Fc at "who", but with -r the rule is Fb by the paper's own definition.
    assert rules_of(root) == ["R", "Aa", "Fb", "Ac", "Ag", "Ga", "Ae"]
    assert relations(root) == FIGURE_2


def test_figure_2_from_its_penn_tree():
    result = reannotate("""
        (NP (NP the/DT pilot/NN) (SBAR (WHNP-1 who/WP) (S (NP-SBJ farmers/NNS) (VP claim/VBP
            (SBAR 0 (S (NP-SBJ *T*-1) (VP dropped/VBD (NP leaflets/NNS))))))))""")
    assert [rule for rule in rules_of(result.derivation) if rule != "Ea"] == [
        *("R", "Aa", "Fb", "Ac", "Ag", "Ga", "Ae")
    ]
    assert relations(result.derivation) == FIGURE_2


FIGURE_3 = {
    "2 owners of",
    "2 tenants of",
    "2 neighbours of",
    "1 and' owners",
    "2 and' and",
    "1 and tenants",
    "2 and neighbours",
    "1 of mill",
    "1 mill the",
}


def test_figure_3_conjuncts_that_share_a_genitive():
    owners, tenants, neighbours = (
        f"[N-hO [N-aD-hO [N-aD-bO {noun}]]]" for noun in ("owners", "tenants", "neighbours")
    )
    root = sign(f"""
        [N [N-hO* {owners} [N-hO-c{{N-hO}}* {tenants} [N-hO-c{{N-hO}} [{AND} and] {neighbours}]]]
           [O [O-bN of] [N* [D the] [N-aD mill]]]]""")
    assert verify(root, DEFAULTS) == ((), frozenset())
    # The figure prints Ca, Cb and Cc. With a non-local argument, the paper names them Cd to Cf.
    assert " ".join(rules_of(root)) == "Ha Cd Ec Hb Ce Ec Hb Cf Ec Hb Ae Aa"
    assert relations(root) == FIGURE_3


@pytest.mark.parametrize("noun", ["(NP {}/NNS)", "(NP (NP {}/NNS) (PP *RNR*-1))"])
def test_figure_3_from_its_penn_tree(noun):
    first, second, third = map(noun.format, ("owners", "tenants", "neighbours"))
    result = reannotate(
        f"(NP (NP {first} ,/, {second} and/CC {third}) (PP-1 of/IN (NP the/DT mill/NN)))"
    )
    steps = [rule for rule in rules_of(result.derivation) if rule != "Pa"]
    assert " ".join(steps) == "Ha Cd Ec Hb Ce Ec Hb Cf Ec Hb Ae Aa"
    assert relations(result.derivation) == FIGURE_3


def test_the_manual_lists_every_rule_beyond_the_paper():
    page = (DOCS / "gcg.md").read_text("utf-8")
    rows = page.split("| rule | step |")[1].split("\n\n")[0].splitlines()[2:]
    listed = {name for row in rows for name in row.split("|")[1].replace(",", " ").split()}
    assert listed == inference_rules(DEFAULTS).beyond.keys()
