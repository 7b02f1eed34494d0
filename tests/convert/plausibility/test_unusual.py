"""The unusual verdict: what it catches, what it lets pass, and who may vouch for what."""

import json

import pytest
from click.testing import CliRunner

from ccgforge.cli import main
from ccgforge.convert.pipeline import derive
from ccgforge.convert.plausibility.counts import CorpusCounts
from ccgforge.convert.plausibility.unusual import is_unusual, rare_traits, unusual_parts
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_corpus
from locations import CASES
from notation import derivation
from project import TRANSITIVE, WITH_PP, Project

FINITE_MODIFIER = r"{NP {NP/N the} {N {N/N {S[dcl]\NP ran}} {N dog}}}"


def tagged(text, tags):
    root = derivation(text)
    for leaf, tag in zip(root.leaves(), tags.split(), strict=True):
        leaf.tag = tag
    return root


def messages(root, *context):
    return [f"{part.span}: {part.message}" for part in unusual_parts(root, DEFAULTS, *context)]


def verify(*arguments, status):
    result = CliRunner().invoke(main, ["verify", *map(str, arguments)])
    assert result.exit_code == status, result.output
    return result.stdout


@pytest.mark.parametrize(
    ("number", "span", "reason"),
    [
        (1, "2-4", "unlike coordination"),
        (2, "3-5", "unlike coordination"),
        (3, "2-3", "joins two conjuncts"),
        (4, "2", "type change"),
        (5, "1", "type change"),
        (6, "3-4", "type change"),
        (7, "1", "raised"),
        (8, "1-3", "crossed composition"),
        (9, "1", "atom FOO"),
        (10, "1", "punctuation"),
    ],
)
def test_each_odd_derivation_is_caught_for_its_own_reason(number, span, reason):
    found = json.loads(verify(CASES / "unusual.auto", "--json", status=0))["unusual"]
    own = [each for each in found if (each["id"], each["span"]) == (f"unusual.{number}", span)]
    assert any(reason in each["message"] for each in own)


def test_only_strict_verification_refuses_an_unusual_derivation():
    assert "10 unusual" in verify(CASES / "unusual.auto", status=0)
    assert "unusual.10: unusual at 1" in verify(CASES / "unusual.auto", "--strict", status=1)


def test_a_category_is_judged_by_the_word_s_tag():
    clause = r"{S[dcl] {NP she} {S[dcl]\NP left}}"
    assert messages(tagged(clause, "PRP VBD")) == []
    assert "tagged DT" in messages(tagged(clause, "PRP DT"))[0]


@pytest.mark.parametrize("tags", ["POS POS", "PRON VERB"])
def test_tags_that_say_nothing_are_not_judged(tags):
    assert messages(tagged(r"{S[dcl] {NP she} {S[dcl]\NP left}}", tags)) == []


def test_the_name_of_a_bracket_is_not_a_word():
    assert messages(derivation("{NP {NP {LRB -LRB-} {NP it}} {RRB -RRB-}}")) == []


def test_other_sentences_vouch_for_a_step_but_its_own_sentence_does_not():
    root, corpus = derivation(FINITE_MODIFIER), CorpusCounts()
    traits = rare_traits(root, DEFAULTS)
    for id in ("a.1", "a.2", "a.3"):
        corpus.record(id, traits)
    assert "seen twice elsewhere" in messages(root, corpus, "a.1")[0]
    assert messages(root, corpus, "a.4") == []
    corpus.record("a.2", ())
    assert is_unusual(traits, DEFAULTS, corpus, "a.4")


def test_no_corpus_makes_a_word_punctuation():
    root, corpus = derivation("{NP {, never} {NP again}}"), CorpusCounts()
    for number in range(50):
        corpus.record(f"a.{number}", rare_traits(root, DEFAULTS))
    assert "punctuation" in messages(root, corpus, "b.1")[0]


def test_few_sentences_of_section_00_are_unusual(data):
    sentences, corpus = open_corpus(data / "corpora" / "wsj" / "00"), CorpusCounts()
    traits = {each.id: rare_traits(derive(each).derivation, DEFAULTS) for each in sentences}
    for id, own in traits.items():
        corpus.record(id, own)
    unusual = [id for id, own in traits.items() if is_unusual(own, DEFAULTS, corpus, id)]
    assert len(unusual) <= 0.05 * len(traits)


def test_fix_warns_and_the_accepted_result_is_exported_with_a_flag(tmp_path):
    project = Project(tmp_path)
    said = project.fix("river.3", "category", "1", ",").stdout
    assert said.splitlines()[0].endswith("unusual)")
    assert 'unusual at 1: "She" is a word' in said
    project.fix("river.3", "approve")
    assert project.convert()["river.3"]["flags"] == ["unusual"]
    assert project.category("river.3", "She") == ","


def test_fix_names_the_other_words_that_a_constraint_changes(tmp_path):
    said = Project(tmp_path).fix("river.1", "category", "5", r"((S\NP)\(S\NP))/NP", "--json")
    assert json.loads(said.stdout)["side_effects"] == [
        {"position": 2, "word": "rowed", "was": WITH_PP, "category": TRANSITIVE}
    ]
