from ccgforge.core.settings import DEFAULTS
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.verifier import verify
from notation import derivation, links, reference_derivations, scorer

TO = r"{S[to]\NP {(S[to]\NP)/(S[b]\NP) %s} {S[b]\NP %s}}"
CONTROL = r"((S[dcl]\NP)/(S[to]\NP))/NP"


def test_a_determiner_and_a_modifier_leave_the_noun_as_head():
    assert links(r"{S[dcl] {NP {NP[nb]/N the} {N {N/N old} {N dog}}} {S[dcl]\NP slept}}") == {
        "the 1 dog",
        "old 1 dog",
        "slept 1 dog",
    }


def test_a_modifier_of_a_modifier_leaves_the_verb_as_head():
    assert links(
        r"""{S[em] {S[em]/S[dcl] that} {S[dcl] {NP we} {S[dcl]\NP {S[dcl]\NP ran}
            {ADV {ADV/ADV very} {ADV fast}}}}}"""
    ) == {"that 1 ran", "ran 1 we", "fast 2 ran", "very 3 fast"}


def test_a_modifier_can_be_an_argument():
    assert links(
        r"{N {N/N {N/N two} {(N/N)\(N/N) {((N/N)\(N/N))/(N/N) to} {N/N three}}} {N days}}"
    ) == {"two 1 days", "to 2 two", "to 3 three"}


def test_an_auxiliary_passes_its_subject_as_a_bounded_dependency():
    assert links(
        r"""{S[dcl] {NP we} {S[dcl]\NP {(S[dcl]\NP)/(S[b]\NP) {(S[dcl]\NP)/(S[b]\NP) will}
            {ADV not}} {S[b]\NP go}}}"""
    ) == {"will 1 we", "will 2 go", "not 2 will", "go 1 we B"}


def test_an_object_relative_passes_the_noun_as_an_unbounded_dependency():
    assert links(
        r"{NP {NP maps} {NP\NP {(NP\NP)/(S[dcl]/NP) that} {S[dcl]/NP {S/VP {NP we}} {TV drew}}}}"
    ) == {"that 1 maps", "that 2 drew", "drew 1 we", "drew 2 maps U"}


def test_pied_piping_passes_the_noun_to_the_preposition():
    assert "in 2 towns B" in links(
        r"""{NP {NP towns} {NP\NP {(NP\NP)/S[dcl] {(NP\NP)/NP in}
            {((NP\NP)/S[dcl])\((NP\NP)/NP) which}} {S[dcl] {NP we} {S[dcl]\NP lived}}}}"""
    )


def test_a_cleft_passes_its_focus_to_the_relative_clause():
    assert "rowed 1 Bo B" in links(
        r"""{S[dcl]\NP[expl] {(S[dcl]\NP[expl])/(NP\NP) {((S[dcl]\NP[expl])/(NP\NP))/NP was}
            {NP Bo}} {NP\NP {(NP\NP)/(S[dcl]\NP) who} {S[dcl]\NP rowed}}}"""
    )


def test_a_coordination_has_several_heads():
    assert links(
        r"""{S[dcl] {NP {NP Ann} {NP[conj] {conj and} {NP Bo}}} {S[dcl]\NP
            {TV {TV buy} {TV[conj] {conj or} {TV sell}}} {NP maps}}}"""
    ) == {
        *("buy 1 Ann", "buy 1 Bo", "buy 2 maps U"),
        *("sell 1 Ann U", "sell 1 Bo U", "sell 2 maps"),
    }


def test_both_unlike_conjuncts_are_heads():
    assert links(
        r"""{S[dcl] {NP it} {S[dcl]\NP {(S[dcl]\NP)/(S[adj]\NP) was}
            {S[adj]\NP {S[adj]\NP quiet} {S[adj]\NP[conj] {conj and} {NP fun}}}}}"""
    ) == {"was 1 it", "was 2 quiet", "was 2 fun", "quiet 1 it B"}


def test_dependencies_pass_through_type_changing():
    assert links(r"{NP {NP maps} {NP\NP {S[pss]\NP sold}}}") == {"sold 1 maps B"}
    assert "drew 2 maps U" in links(r"{NP {NP maps} {NP\NP {S[dcl]/NP {S/VP {NP we}} {TV drew}}}}")
    assert links(r"{S[dcl] {NP we} {S[dcl]\NP {S[dcl]\NP left} {ADV {S[ng]\NP singing}}}}") == {
        "left 1 we",
        "singing 1 we B",
    }


def test_a_parenthetical_takes_the_clause_around_it():
    assert "said 2 rose U" in links(
        r"""{S[dcl] {NP costs} {S[dcl]\NP {VP/VP {S[dcl]/S[dcl] {S/VP {NP she}}
            {(S[dcl]\NP)/S[dcl] said}} {, ,}} {S[dcl]\NP rose}}}"""
    )


def test_an_extraposed_appositive_links_to_nothing():
    assert links(r"{S[dcl] {S[dcl] {NP it} {S[dcl]\NP fell}} {S\S {, ,} {NP alas}}}") == {
        "fell 1 it"
    }


def test_a_topic_is_an_unbounded_dependency():
    assert "like 2 tea U" in links(
        r"{S[dcl] {S/(S/NP) {NP tea}} {S[dcl]/NP {S/VP {NP we}} {TV like}}}"
    )


def test_a_parasitic_gap_shares_the_object():
    assert links(
        r"""{S[dcl]\NP {TV {TV signed} {ADV/NP {ADV/(S[ng]\NP) without}
            {(S[ng]\NP)/NP checking}}} {NP forms}}"""
    ) == {"signed 2 forms", "checking 2 forms", "without 2 signed", "without 3 checking"}


def test_a_words_own_indices_decide_the_controller():
    def subjects(indexed):
        found = links(
            rf"""{{S[dcl] {{NP Ann}} {{S[dcl]\NP {{(S[dcl]\NP)/(S[to]\NP)
                {{{CONTROL} told {indexed}}} {{NP Bo}}}} {TO % ("to", "go")}}}}}"""
        )
        return {link for link in found if link.startswith("go")}

    assert subjects("") == subjects(CONTROL) == subjects("N_1/(") == {"go 1 Bo B"}
    assert subjects(r"((S[dcl]\NP_1)/(S[to]_2\NP_1:B)_2)/NP_3") == {"go 1 Ann B"}


def test_control_stays_inside_each_argument_cluster():
    cluster = r"VP\((VP/(S[to]\NP))/NP)"

    def conjunct(noun, to, verb):
        return rf"""{{{cluster} {{(VP/(S[to]\NP))\((VP/(S[to]\NP))/NP) {{NP {noun}}}}}
            {{VP\(VP/(S[to]\NP)) {TO % (to, verb)}}}}}"""

    found = links(
        rf"""{{S[dcl] {{NP we}} {{S[dcl]\NP {{{CONTROL} asked}} {{{cluster}
            {conjunct("Ann", "to", "sing")}
            {{{cluster}[conj] {{conj and}} {conjunct("Bo", "TO", "dance")}}}}}}}}}"""
    )
    assert found == {
        *("asked 1 we", "asked 3 Ann", "asked 3 Bo", "asked 2 to", "asked 2 TO"),
        *("to 1 Ann B", "to 2 sing", "sing 1 Ann B", "TO 1 Bo B", "TO 2 dance", "dance 1 Bo B"),
    }


def test_a_step_that_does_not_verify_adds_nothing():
    root = derivation(r"{S[dcl] {PP here} {S[dcl]\NP {TV plays} {NP cello}}}")
    assert verify(root).problems
    assert find_dependencies(root, DEFAULTS) == ((2, 1, 2, ""),)


def test_the_manuals_ten_dependencies(data):
    found = find_dependencies(reference_derivations(data)["wsj_0001.2"], DEFAULTS)
    assert [tuple(d[:3]) for d in found] == [
        *((1, 0, 1), (1, 2, 1), (3, 2, 2), (3, 4, 1), (6, 4, 2)),
        *((6, 5, 1), (11, 4, 2), (11, 8, 1), (11, 9, 1), (11, 10, 1)),
    ]
    assert not any(d.kind for d in found)


def test_every_rule_and_category_of_ccgbank_has_dependencies_within_its_slots(data):
    for parent, *children in scorer().ccgbank_grammar()[0]:
        words = " ".join(f"{{{child} word}}" for child in children)
        root = derivation(words if parent == "TOP" else f"{{{parent} {words}}}")
        leaves = root.leaves()
        assert all(
            1 <= d.slot <= leaves[d.functor].category.arity
            for d in find_dependencies(root, DEFAULTS)
        )


def test_ccgbanks_own_indices_give_the_same_dependencies_as_ours(data):
    for root in reference_derivations(data).values():
        theirs = find_dependencies(root, DEFAULTS)
        for leaf in root.leaves():
            leaf.indexed = ""
        assert find_dependencies(root, DEFAULTS) == theirs
