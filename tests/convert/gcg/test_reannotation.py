from collections import Counter

import pytest

from ccgforge.convert.gcg.conversion import RULES, derive
from ccgforge.convert.gcg.descent import rule
from ccgforge.convert.gcg.local_rules import argument
from ccgforge.convert.gcg.preparation import CCG_ONLY
from ccgforge.convert.gcg.verifier import verify
from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.preprocess import RULE_NAMES
from ccgforge.core.failures import Reason
from ccgforge.core.provenance import describe
from ccgforge.core.settings import DEFAULTS, Settings, StandingRule
from ccgforge.core.statuses import Status
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.syntax.penn.tree import Role
from gcg_notation import reannotate, relations

WE = "(S (NP-SBJ-9 we/PRP) (VP {}))".format
KITE = "(NP (NP the/DT kite/NN) (SBAR {}))".format
FLEW_IT = WE("flew/VBD (NP *T*-1)")
ROWED = WE("rowed/VBD (NP boats/NNS) (PP-CLR on/IN (NP Monday/NNP))")

# A tree, some lexical categories, and some relations.
CONSTRUCTIONS = {
    "auxiliaries pass the subject on": (
        WE("will/MD (VP have/VB (VP been/VBN (VP seen/VBN (NP *-9))))"),
        "will V-aN-b{B-aN}, have B-aN-b{L-aN}, been L-aN-b{A-aN}, seen A-aN",
        "1 seen we, 2 will have",
    ),
    "the second object is argument 2": (
        WE("lent/VBD (NP Ola/NNP) (NP oars/NNS)"),
        "lent V-aN-bN-bN, Ola N, oars N-aD",
        "3 lent Ola, 2 lent oars",
    ),
    "a PP is the same after a noun and after a copula": (
        "(S (NP-SBJ (NP ink/NN) (PP in/IN (NP jars/NNS))) (VP is/VBZ (PP-PRD on/IN (NP sale/NN))))",
        "in A-aN-bN, on A-aN-bN, is V-aN-b{A-aN}",
        "1 in ink, 1 on ink, 2 on sale",
    ),
    "the sign of a formula is a finite verb": (
        "(S (S-FRM (NP-SBJ n/NN) (VP =/SYM (NP 4/CD))) ;/: (S (NP-SBJ all/DT) (VP grew/VBD)))",
        "= V-aN-bN, grew V-aN",
        "1 = n, 2 = 4",
    ),
    "a copula after a place and before its subject": (
        "(SINV (PP-LOC on/IN (NP deck/NN)) (VP is/VBZ) (NP-SBJ Ola/NNP))",
        "is V-aN",
        "1 is Ola",
    ),
    "a predicate noun": (
        WE("are/VBP (NP-PRD a/DT crew/NN)"),
        "are V-aN-b{A-aN}, crew N-aD",
        "1 crew a, 1 crew+ we, 2 crew+ crew, 2 are crew+",
    ),
    "a possessive": (
        "(NP (NP Ola/NNP 's/POS) red/JJ hat/NN)",
        "'s D-aN, red A-aN, hat N-aD",
        "1 's Ola, 1 hat 's, 1 red hat",
    ),
    "object control": (
        WE("urged/VBD (NP-1 Ola/NNP) (S (NP-SBJ *-1) (VP to/TO (VP swim/VB)))"),
        "urged V-aN-b{I-aN}-bN, to I-aN-b{B-aN}",
        "1 swim Ola",
    ),
    "subject control": (
        WE("promised/VBD (NP Ola/NNP) (S (NP-SBJ *-9) (VP to/TO (VP swim/VB)))"),
        "promised V-aN-b{I-aN}-bN",
        "1 swim we",
    ),
    "a small clause": (
        WE("found/VBD (S (NP-SBJ soup/NN) (ADJP-PRD cold/JJ))"),
        "found V-aN-bA, cold A-aN",
        "1 cold soup, 2 found cold",
    ),
    "a for-clause": (
        WE("hoped/VBD (SBAR for/IN (S (NP-SBJ Ola/NNP) (VP to/TO (VP swim/VB))))"),
        "hoped V-aN-bE, for E-bI",
        "1 swim Ola",
    ),
    "a gerund": (
        WE("won/VBD (PP by/IN (S-NOM (NP-SBJ *) (VP bribing/VBG (NP judges/NNS))))"),
        "by R-aN-bN, bribing G-aN-bN",
        "2 by bribing, 1 by won",
    ),
    "a that-relative": (
        KITE(f"(WHNP-1 that/WDT) {FLEW_IT}"),
        "that C-bV, flew V-aN-bN",
        "2 flew kite",
    ),
    "a bare relative": (KITE(f"(WHNP-1 0) {FLEW_IT}"), "flew V-aN-bN", "2 flew kite"),
    "a relative with no null elements": (
        "(NP (NP the/DT kite/NN) (SBAR (WHNP which/WDT) (S (VP rose/VBD))))",
        "which N-rN, rose V-aN",
        "1 rose which, 1 which kite",
    ),
    "pied piping": (
        KITE(f"(WHPP-1 under/IN (WHNP which/WDT)) {WE('sat/VBD (PP-LOC *T*-1)')}"),
        "under R-aN-bN, which N-rN, sat V-aN",
        "1 under sat, 2 under which, 1 which kite",
    ),
    "whose": (
        KITE(f"(WHNP-1 whose/WP$ tail/NN) {WE('cut/VBD (NP *T*-1)')}"),
        "whose D-rN, tail N-aD",
        "2 cut tail, 1 tail whose, 1 whose kite",
    ),
    "a stranded preposition": (
        KITE(f"(WHNP-1 0) {WE('sat/VBD (PP under/IN (NP *T*-1))')}"),
        "under R-aN-bN",
        "2 under kite",
    ),
    "a free relative": (
        WE(f"sold/VBD (SBAR-NOM (WHNP-1 what/WP) {FLEW_IT})"),
        "sold V-aN-bN, what N",
        "2 sold what, 2 flew what",
    ),
    "an embedded question": (
        WE("know/VBP (SBAR (WHADVP-1 why/WRB) (S (NP-SBJ it/PRP) (VP fell/VBD (ADVP *T*-1))))"),
        "know V-aN-b{V-iN}, why R-aN-iN",
        "1 why fell, 2 know fell",
    ),
    "whether": (
        WE("asked/VBD (SBAR whether/IN (S (NP-SBJ it/PRP) (VP fell/VBD)))"),
        "asked V-aN-b{V-iN}, whether V-bV-iN",
        "1 whether fell",
    ),
    "an adverb before a wh-phrase": (
        WE("row/VBP (SBAR-TMP only/RB (WHADVP-1 when/WRB) (S (NP-SBJ it/PRP) "
           "(VP rains/VBZ (ADVP-TMP *T*-1))))"),
        "only R-aN, when R-aN",
        "1 when row, 1 when rains, 1 only when",
    ),
    "a question": (
        "(SBARQ (WHNP-1 which/WDT boat/NN) (SQ did/VBD (NP-SBJ Ola/NNP) (VP row/VB (NP *T*-1))))",
        "which D-iN, did Q-b{B-aN}-bN",
        "2 row boat, 1 row Ola",
    ),
    "a tough adjective": (
        WE("are/VBP (ADJP-PRD hard/JJ (SBAR (WHNP-1 0) "
           "(S (NP-SBJ *) (VP to/TO (VP beat/VB (NP *T*-1))))))"),
        "hard A-aN-b{I-aN-gN}",
        "2 beat we, 1 hard we",
    ),
    "a cleft": (
        "(S-CLF (NP-SBJ it/PRP) (VP was/VBD (NP-PRD Ola/NNP) "
        "(SBAR (WHNP-1 who/WP) (S (NP-SBJ *T*-1) (VP swam/VBD)))))",
        "was V-aN-b{V-rN}-b{A-aN}",
        "1 swam who, 1 who Ola+",
    ),
    "topicalization": (
        "(S (NP-TPC-1 eels/NNS) (NP-SBJ we/PRP) (VP like/VBP (NP *T*-1)))",
        "like V-aN-bN",
        "2 like eels",
    ),
    "an inverted quotation": (
        "(SINV (S-TPC-1 (NP-SBJ it/PRP) (VP fell/VBD)) ,/, "
        "(VP said/VBD (S *T*-1)) (NP-SBJ Ola/NNP))",
        "said V-aN-bS",
        "1 said Ola, 2 said fell",
    ),
    "a quotation with no trace": (
        "(SINV (S (NP-SBJ it/PRP) (VP fell/VBD)) ,/, (VP said/VBD) (NP-SBJ Ola/NNP))",
        "said V-aN-bS",
        "1 said Ola, 2 said fell",
    ),
    "a parenthetical speaker": (
        "(S-1 (NP-SBJ it/PRP) (PRN ,/, (S (NP-SBJ Ola/NNP) (VP said/VBD (SBAR 0 (S *T*-1)))) ,/,) "
        "(VP fell/VBD))",
        "said V-aN-bS, fell V-aN",
        "2 said fell, 1 fell it",
    ),
    "right node raising": (
        WE("(VP paid/VBD (PP for/IN (NP *RNR*-1))) and/CC "
           "(VP ate/VBD (NP *RNR*-1)) (NP-1 figs/NNS)"),
        "and V-aN-hN-c{V-aN-hN}-d{V-aN-hN}",
        "2 for figs, 2 ate figs, 1 paid we, 1 ate we, 1 and paid, 2 and ate",
    ),
    "a shared noun": (
        "(NP (NP the/DT old/JJ (NX *RNR*-1)) and/CC (NP the/DT new/JJ (NX *RNR*-1)) "
        "(NX-1 mills/NNS))",
        "old A-aN, new A-aN, mills N-aD",
        "1 old mills, 1 new mills",
    ),
    "a noun shared by determiners": (
        "(NP (NP some/DT (NML *RNR*-1)) or/CC (NP all/DT (NML *RNR*-1)) (NML-1 mills/NNS))",
        "some N-b{N-aD}, mills N-aD",
        "1 some mills, 1 all mills",
    ),
    "a quotation after its speaker": (
        "(S (VP Says/VBZ (S *ICH*-1)) (NP-SBJ Ola/NNP) :/: (S-1 (NP-SBJ it/PRP) (VP fell/VBD)))",
        "Says V-aN-bS",
        "1 Says Ola, 2 Says fell",
    ),
    "extraction across the board": (
        KITE(f"(WHNP-1 0) {WE('(VP built/VBD (NP *T*-1)) and/CC (VP flew/VBD (NP *T*-1))')}"),
        "built V-aN-bN",
        "2 built kite, 2 flew kite",
    ),
    "unlike predicates are alike": (
        WE("are/VBP (UCP-PRD (ADJP wet/JJ) and/CC (PP in/IN (NP debt/NN)))"),
        "and A-aN-c{A-aN}-d{A-aN}",
        "1 wet we, 1 in we",
    ),
    "unlike clauses keep their verbs' forms": (
        "(S (S (S (NP-SBJ *) (VP row/VB)) and/CC "
        "(S (NP-SBJ we/PRP) (VP shall/MD (VP win/VB)))) ./.)",
        "row B-aN, shall V-aN-b{B-aN}, and S-cS-dS",
        "1 win we",
    ),
    "conjuncts in a compound": (
        "(NP oak/NN and/CC pine/NN boards/NNS)",
        "and A-aN-c{A-aN}-d{A-aN}",
        "1 oak boards, 1 pine boards",
    ),
    "an appositive": (
        "(NP (NP Ola/NNP) ,/, (NP a/DT cook/NN))",
        "cook N-aD",
        "1 cook+ Ola",
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_construction(name):
    tree, categories, links = CONSTRUCTIONS[name]
    result = reannotate(tree)
    assert result.status is Status.CONVERTED, result.failure
    wanted = dict(pair.split() for pair in categories.split(", "))
    assert {word: result.category_of(word) for word in wanted} == wanted
    assert set(links.split(", ")) <= relations(result.derivation)
    assert not verify(result.derivation, DEFAULTS).problems
    assert result.derivation.text().split() == result.sentence.words
    for step in result.derivation.walk():
        assert step.why
        assert all(describe(name).summary != name for name in step.why)


def test_a_modified_event_is_not_the_subject_of_a_purpose_clause():
    found = relations(
        reannotate(WE("ran/VBD (S-PRP (NP-SBJ *) (VP to/TO (VP win/VB)))")).derivation
    )
    assert found == {"1 ran we", "1 to ran", "2 to win"}


@pytest.mark.parametrize(
    ("tree", "reason", "address"),
    [
        (FLEW_IT, Reason.UNBOUND_TRACE, "NP@2^1"),
        (
            "(S (S (NP-SBJ-1 Ana/NNP) (VP baked/VBD (NP-2 bread/NN))) and/CC "
            "(S (NP-SBJ=1 Bo/NNP) (NP=2 buns/NNS)))",
            Reason.GAPPING,
            "S@5-6",
        ),
        (
            KITE(f"(WHNP-1 0) {WE('(VP built/VBD (NP *T*-1)) and/CC (VP ate/VBD (NP figs/NNS))')}"),
            Reason.COORDINATION,
            "VP@6-7",
        ),
        (
            WE("(VP sang/VBD) and/CC (VP eating/VBG (NP figs/NNS))"),
            Reason.UNLIKE_COORDINATION,
            "VP@4-5",
        ),
    ],
)
def test_a_failure_has_its_reason_its_place_and_all_the_words(tree, reason, address):
    result = reannotate(tree)
    assert (result.status, result.derivation) == (Status.FAILED, None)
    assert (result.failure.reason, result.failure.address) == (reason, address)
    assert " ".join(part.text() for part in result.fragments).split() == result.sentence.words
    assert not any(verify(part, DEFAULTS).problems for part in result.fragments)


def test_tree_edits_and_role_decisions_apply():
    assert reannotate(ROWED).category_of("rowed") == "V-aN-bN"
    decided = reannotate(ROWED, "role PP@4-5 complement")
    assert (decided.status, decided.category_of("rowed")) == ("corrected", "V-aN-b{R-aN}-bN")
    moved = reannotate(ROWED, "attach PP@4-5 NP@3")
    assert moved.category_of("on") == "A-aN-bN"
    assert "1 on boats" in relations(moved.derivation)


def test_a_constraint_does_not_apply_and_is_flagged():
    result = reannotate(ROWED, "category 3 NP")
    assert (result.status, result.flags) == (Status.CONVERTED, ("ccg-only-corrections",))
    assert str(result.derivation) == str(reannotate(ROWED).derivation)


def test_verdicts_and_operations_that_cannot_apply():
    assert reannotate(ROWED, "exclude").status is Status.EXCLUDED
    assert reannotate(ROWED, "approve").status is Status.CONVERTED
    assert reannotate(ROWED, "role PP@1-2 adjunct").failure.reason is Reason.OPERATION


def test_a_standing_rule_applies():
    settings = Settings(rules=(StandingRule("obliques", "@PP=p", "role {p} complement"),))
    assert reannotate(ROWED, settings=settings).category_of("rowed") == "V-aN-b{R-aN}-bN"


def test_a_rule_can_be_switched_off():
    settings = Settings(frozenset({"gcg-relativizer"}))
    result = reannotate(KITE(f"(WHNP-1 that/WDT) {FLEW_IT}"), settings=settings)
    assert result.category_of("that") == "N-rN"
    assert {"2 flew that", "1 that kite"} <= relations(result.derivation)


@pytest.mark.parametrize("name", grammar_named("gcg").switchable_rules(DEFAULTS))
def test_without_any_one_rule_a_sentence_is_derived_or_fails_in_words(name):
    for key in ("pied piping", "right node raising", "an inverted quotation", "a cleft"):
        result = reannotate(CONSTRUCTIONS[key][0], settings=Settings(frozenset({name})))
        assert result.derivation or result.failure.reason is not Reason.INTERNAL, result.failure


def test_a_pattern_rule_can_be_replaced_or_added():
    table = """
        perfect-participle.category = "A"
        [weekdays]
        for = "modifier"
        match = "@PP << Monday"
        category = "A-aN"
    """
    tree = WE("have/VBP (VP rowed/VBN (PP on/IN (NP Monday/NNP)))")
    result = reannotate(tree, settings=Settings(tables=(("gcg-categories", table),)))
    assert [result.category_of(word) for word in ("rowed", "on")] == ["A-aN", "A-aN-bN"]


def test_a_rule_can_be_replaced_by_a_function_and_the_verifier_still_judges():
    @rule("objects-vanish")
    def objects_vanish(phrase, descent):
        child = phrase.outermost(Role.COMPLEMENT)
        if child is None or not phrase.is_final:
            return argument.apply(phrase, descent)
        own = descent.whole(child, *descent.choices.argument(child))
        return descent.join(phrase, descent.rest(phrase), own)

    rules = [objects_vanish if each is argument else each for each in RULES]
    assert reannotate(WE("slept/VBD"), rules=rules).derivation
    failure = reannotate(WE("ate/VBD (NP it/PRP)"), rules=rules).failure
    assert failure.message == "no GCG rule makes V-aN of V-aN and N"


def test_the_preprocessing_rules_that_are_left_out_exist():
    assert CCG_ONLY <= RULE_NAMES


def test_section_00(data):
    statuses = Counter()
    for sentence in open_corpus(data / "corpora" / "wsj"):
        result = derive(sentence, (), DEFAULTS)
        statuses[result.failure.reason if result.failure else result.status] += 1
        if result.derivation:
            spoken = [w.word for w in sentence.tree.words() if w.label not in ("``", "''")]
            assert [leaf.word for leaf in result.derivation.leaves()] == spoken
    assert statuses[Status.CONVERTED] >= 1905
    assert not statuses[Reason.INTERNAL]
