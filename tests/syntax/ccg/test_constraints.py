import pytest
from hypothesis import given
from hypothesis import strategies as st

from ccgforge.convert.pipeline import derive
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.core.statements import Statement
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.syntax.ccg.category import PUNCTUATION, N
from ccgforge.syntax.ccg.constraints import apply_constraints
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import rule_of
from ccgforge.syntax.ccg.verifier import verify
from ccgforge.syntax.penn.reader import parse_tree
from notation import category, constraints_for, derivation, links, outline, reference_derivations

ADJUNCT = r"""{S[dcl] {NP we} {S[dcl]\NP {S[dcl]\NP {TV ate} {NP {N soup}}}
    {ADV {ADV/NP with} {NP {N bread}}}}}"""
ON_NOUN = r"""{S[dcl] {NP we} {S[dcl]\NP {TV ate}
    {NP {NP {N soup}} {NP\NP {(NP\NP)/NP with} {NP {N bread}}}}}}"""
ARGUMENT = r"""{S[dcl] {NP we} {S[dcl]\NP {(S[dcl]\NP)/PP {((S[dcl]\NP)/PP)/NP ate} {NP {N soup}}}
    {PP {PP/NP with} {NP {N bread}}}}}"""
COMPOUND = r"{NP {N {N/N red} {N {N/N wine} {N glass}}}}"


def operation(text):
    name, span, value = text.split()
    return Operation.of(name, span, category(value).text if name == "category" else value)


def constrain(text, *constraints, tree=None):
    pieces = derivation(text) if isinstance(text, str) else text
    pieces = pieces if isinstance(pieces, tuple) else [pieces]
    found = apply_constraints(
        pieces, map(operation, constraints), tree and parse_tree(tree), DEFAULTS
    )
    assert isinstance(found, Failure) or not verify(found, irregular=True).problems
    return found


def fragments(text):
    return derivation(f"{{X {text}}}").children


@pytest.mark.parametrize(
    ("before", "constraint", "after"),
    [
        (ARGUMENT, "category 2 TV", ADJUNCT),
        (ARGUMENT, "category 4 ADV/NP", ADJUNCT),
        (ARGUMENT, "category 4-5 ADV", ADJUNCT),
        (ADJUNCT, r"category 2 ((S[dcl]\NP)/PP)/NP", ARGUMENT),
        (ADJUNCT, "category 4 PP/NP", ARGUMENT),
        (ADJUNCT, r"category 4 (NP\NP)/NP", ON_NOUN),
        (ADJUNCT, "bracket 3-5 wanted", ON_NOUN),
        (ARGUMENT, "bracket 3-5 wanted", ON_NOUN),
        (ON_NOUN, "category 4 ADV/NP", ADJUNCT),
        (ON_NOUN, "bracket 3-5 forbidden", ADJUNCT),
        (
            COMPOUND,
            "category 1 (N/N)/(N/N)",
            "{NP {N {N/N {(N/N)/(N/N) red} {N/N wine}} {N glass}}}",
        ),
        (
            r"{S[dcl]\NP {TV {TV buy} {TV[conj] {conj or} {TV sell}}} {NP it}}",
            r"category 1 (S[b]\NP)/NP",
            r"""{S[b]\NP {(S[b]\NP)/NP {(S[b]\NP)/NP buy}
                {(S[b]\NP)/NP[conj] {conj or} {(S[b]\NP)/NP sell}}} {NP it}}""",
        ),
        (
            r"{S[dcl] {NP we} {S[dcl]\NP {(S[dcl]\NP)/(S[adj]\NP) were} {S[adj]\NP tired}}}",
            r"category 3 S[pss]\NP",
            r"{S[dcl] {NP we} {S[dcl]\NP {(S[dcl]\NP)/(S[pss]\NP) were} {S[pss]\NP tired}}}",
        ),
        (
            r"{S[dcl] {NP we} {S[dcl]\NP {TV ate} {NP it}}}",
            "rule 1-2 forward-composition",
            r"{S[dcl] {S[dcl]/NP {S/VP {NP we}} {TV ate}} {NP it}}",
        ),
        (
            r"{S[dcl] {NP we} {S[dcl]\NP left}}",
            "rule 1 >T",
            r"{S[dcl] {S/VP {NP we}} {S[dcl]\NP left}}",
        ),
    ],
)
def test_a_constraint_changes_only_what_must_change(before, constraint, after):
    assert outline(constrain(before, constraint)) == outline(derivation(after))


def test_untouched_constituents_are_the_same_objects_and_changed_ones_say_why():
    before = derivation(ARGUMENT)
    after = constrain(before, "category 2 TV")
    assert after.children[0] is before.children[0]
    assert [leaf.why for leaf in after.leaves()] == [(), ("constraint",), (), ("chart-parser",), ()]
    assert outline(before) == outline(derivation(ARGUMENT))


def test_constraints_that_hold_already_change_nothing():
    before = derivation(ADJUNCT)
    assert constrain(before, "category 2 TV", "bracket 4-5 wanted", "rule 1-5 <") is before


def test_a_later_constraint_on_a_span_replaces_an_earlier_one():
    after = constrain(ADJUNCT, "category 4 PP/NP", r"category 4 (NP\NP)/NP")
    assert outline(after) == outline(derivation(ON_NOUN))


def test_free_brackets_follow_the_penn_tree():
    pieces = fragments(r"{NP/NP only} {NP maps} {NP\NP here}")
    left = constrain(pieces, tree="(NP (NP (RB only) (NNS maps)) (RB here))")
    right = constrain(pieces, tree="(NP (RB only) (NP (NNS maps) (RB here)))")
    assert (left.children[0].text(), right.children[0].text()) == ("only maps", "only")


UNLIKE = r"{(S[dcl]\NP)/(S[adj]\NP) was} {S[adj]\NP quiet} {conj and} {NP fun}"
KEPT = (r"category 2 S[adj]\NP", "category 4 NP", r"category 1 (S[dcl]\NP)/(S[adj]\NP)")


def test_unlike_coordination_comes_in_only_where_it_is_asked_for():
    def uses_unlike(found):
        rules = [] if isinstance(found, Failure) else [rule_of(n, DEFAULTS) for n in found.walk()]
        return any(rule and rule.name == "unlike-coordination" for rule in rules)

    tree = "(VP (VBD was) (UCP (JJ quiet) (CC and) (NN fun)))"
    assert not uses_unlike(constrain(fragments(UNLIKE), *KEPT))
    assert uses_unlike(constrain(fragments(UNLIKE), *KEPT, tree=tree))
    assert uses_unlike(constrain(fragments(UNLIKE), *KEPT, "rule 3-4 unlike-coordination"))


def test_a_person_can_ask_for_gapping():
    pieces = fragments(
        r"{S[dcl] {NP Dana} {S[dcl]\NP {TV plays} {NP cello}}} {conj and} {NP Lee} {NP viola}"
    )
    assert not verify(constrain(pieces)).beyond_ccgbank
    assert {"plays 1 Lee", "plays 2 viola"} <= links(constrain(pieces, "rule 4-6 gapping"))


def test_wanted_brackets_make_argument_clusters():
    pieces = fragments("{TV/NP gave} {NP Ann} {NP tea} {conj and} {NP Bo} {NP milk}")
    found = links(constrain(pieces, "bracket 2-3 wanted", "bracket 5-6 wanted"))
    assert found == {"gave 3 Ann", "gave 2 tea", "gave 3 Bo", "gave 2 milk"}


def test_an_imported_irregular_step_is_kept_but_never_added():
    before = r"{S[dcl] {NP {NP we} {conj too}} {S[dcl]\NP left}}"
    assert verify(constrain(before, r"category 3 S[b]\NP"), irregular=True).irregular
    assert isinstance(constrain(fragments("{NP we} {conj too}")), Failure)


def test_heads_and_indices_are_set():
    after = constrain(COMPOUND, "step-head 2-3 left", "indices 1 N_1/N_2")
    assert (after.children[0].children[1].head, after.leaves()[0].indexed) == (0, "N_1/N_2")


@pytest.mark.parametrize(
    ("constraints", "cause"),
    [
        (["bracket 1-3 wanted", "bracket 3-5 wanted"], "cross"),
        (["category 4-5 PP", "bracket 4-5 forbidden"], "both needed and forbidden"),
        (["bracket 1-5 forbidden"], "always constituents"),
        (["indices 4 PP/NP_1"], "the word's category is"),
        (["category 4 PP/NP", "category 5 PP", "category 4-5 NP"], "no derivation"),
    ],
)
def test_constraints_that_cannot_hold_together_are_named(constraints, cause):
    failure = constrain(ADJUNCT, "category 1 NP", *constraints)
    assert failure.reason is Reason.CONSTRAINTS and cause in failure.message
    assert all(f"`{text}`" in failure.message for text in constraints)
    assert "category 1 NP" not in failure.message


@pytest.mark.parametrize(
    "constraint",
    [
        "bracket 4-9 wanted",
        "rule 1-2 glue",
        "step-head 2 left",
        "indices 1-2 N",
        "indices 1 N_(",
        "bracket +1 wanted",
    ],
)
def test_a_constraint_that_cannot_apply_is_a_failed_operation(constraint):
    failure = constrain(ADJUNCT, constraint)
    assert failure.reason is Reason.OPERATION and constraint in failure.message


def test_spans_count_quotation_marks():
    verb, noun = (
        Derivation.leaf(category(text), word, position, "X")
        for text, word, position in (("TV", "said", 0), ("NP", "no", 2))
    )
    before = Derivation(category(r"S[dcl]\NP"), (verb, noun))
    after = constrain(before, "category 2-3 S[intj]")
    assert after.leaves()[0].category is category(r"(S[dcl]\NP)/S[intj]")
    assert constrain(before, "category 2 NP").reason is Reason.OPERATION


def test_a_long_sentence_is_changed_only_locally():
    text = "{NP end}"
    for _ in range(120):
        text = rf"{{NP {{NP part}} {{NP\NP {{(NP\NP)/NP of}} {text}}}}}"
    before = derivation(text)
    after = constrain(before, "category 201 PP")
    changed = [a.start for a, b in zip(after.leaves(), before.leaves(), strict=True) if a is not b]
    assert changed in ([199, 200], [200, 201])


SPANS = [f"{first}-{last}" for first in range(1, 6) for last in range(first, 6)]
CATEGORIES = ["NP", "N", "PP", "N/N", "TV", "ADV", "ADV/NP", r"NP\NP", r"S[b]\NP", "conj", ","]
CONSTRAINTS = st.one_of(
    st.tuples(st.just("category"), st.sampled_from(SPANS), st.sampled_from(CATEGORIES)),
    st.tuples(st.just("bracket"), st.sampled_from(SPANS), st.sampled_from(["wanted", "forbidden"])),
)


@given(st.lists(CONSTRAINTS, min_size=1, max_size=3, unique_by=lambda parts: parts[:2]))
def test_a_result_verifies_and_meets_every_constraint(constraints):
    found = constrain(ADJUNCT, *map(" ".join, constraints))
    if isinstance(found, Failure):
        assert found.reason is Reason.CONSTRAINTS
        return
    assert not verify(found).problems and found.text() == "we ate soup with bread"
    for name, span, value in constraints:
        over = [node for node in found.walk() if f"{node.start + 1}-{node.end}" == span]
        if name == "category":
            assert category(value) in [node.category for node in over]
        else:
            assert bool(over) == (value == "wanted")


def test_a_gap_keeps_its_alignment_when_another_word_changes():
    before = derivation(
        r"""{S[dcl] {S[dcl] {NP Dana} {S[dcl]\NP {TV {TV/NP gave} {NP Ann}} {NP books}}}
            {S[dcl][conj] {conj and} {S\(VP/NP) {S/VP {NP Lee}} {VP\(VP/NP) {NP Bo}}}}}"""
    )
    before.children[1].alignment = ((5, 6), (0, 1)), ((6, 7), (2, 3))
    assert "gave 3 Bo" in links(constrain(before, "category 7 N"))


def test_a_solutions_constraints_start_from_what_the_earlier_ones_gave():
    earlier, later = (Operation.of("bracket", span, "wanted") for span in ("2-3", "3-5"))
    before = [derivation(ADJUNCT)]
    assert isinstance(apply_constraints(before, [earlier, later], None, DEFAULTS), Failure)
    solved = Statement.of("link", 4, 3).with_solution([later])
    found = apply_constraints(before, [earlier, *solved], None, DEFAULTS)
    assert (2, 5) in {node.span for node in found.walk()}


def test_a_solution_that_asks_for_a_conjunct_does_not_get_gapping():
    jailed = r"{S[pss]\NP {S[pss]\NP jailed} {, ,}}"
    sent = r"{ADV {S[pss]\NP {(S[pss]\NP)/PP sent} {PP off}}}"
    before = derivation(rf"{{S[pss]\NP {jailed} {sent}}}")
    asked = Operation.of("category", "2-4", r"S[pss]\NP[conj]")
    solved = Statement.of("conjoin", 1, 3).with_solution([asked])
    found = apply_constraints([before], solved, None, DEFAULTS)
    assert found.children[1].children[1].category is category(r"S[pss]\NP")


def test_constraints_build_each_reference_derivation_from_bare_words(data):
    for id_, gold in reference_derivations(data).items():
        words = [
            Derivation.leaf(w.category if w.category in PUNCTUATION else N, w.word, w.start, w.tag)
            for w in gold.leaves()
        ]
        found = apply_constraints(words, constraints_for(gold, words), None, DEFAULTS)
        assert not isinstance(found, Failure), id_
        assert outline(found) == outline(gold), id_


def test_constraints_alone_reach_each_gold_derivation_from_the_converters(data):
    corpus = open_corpus(data / "corpora" / "wsj" / "00")
    golds = reference_derivations(data, "*00-sample.auto")
    names = {id_.split(".")[0] for id_ in golds}
    sentences = {s.id: s for file in corpus.files if file.name in names for s in file.sentences()}
    assert len(golds) == 39
    for id_, gold in golds.items():
        words = derive(sentences[id_]).derivation.leaves()
        links_of_2005 = Settings(disabled={"true-links"})
        result = derive(sentences[id_], constraints_for(gold, words), links_of_2005)
        assert result.derivation, result.failure
        assert outline(result.derivation) == outline(gold), id_
        assert result.dependencies == find_dependencies(gold, DEFAULTS), id_
