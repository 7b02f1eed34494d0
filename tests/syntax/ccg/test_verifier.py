import re

import pytest

from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.verifier import verify
from notation import derivation, reference_derivations, scorer


def messages(text, **options):
    return [problem.message for problem in verify(derivation(text), **options).problems]


def test_a_valid_derivation_has_no_problems_and_no_flags():
    verdict = verify(derivation(r"{S[dcl] {NP Dana} {S[dcl]\NP {TV plays} {NP {N cello}}}}"))
    assert (verdict.problems, verdict.irregular, verdict.beyond_ccgbank) == ((), False, False)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"{S[dcl]\NP {TV plays} {PP there}}", 'expects NP on its right, but finds "there" (PP)'),
        (r"{S[dcl] {PP there} {S[dcl]\NP left}}", "expects NP on its left"),
        (r"{S[b] {NP Dana} {S[dcl]\NP left}}", "give S[dcl] by backward application, not S[b]"),
        (r"{NP {PP there}}", 'no rule raises or changes "there" (PP) to NP'),
        (r"{NP {NP tea} {PP there}}", "do not combine"),
        (r"{NP {NP tea} {NP[conj] {conj and} {TV plays}}}", 'cannot coordinate NP with "plays"'),
        (r"{NP {NP tea} {PP[conj] {conj and} {PP there}}}", "the conjuncts differ"),
        (r"{NP[conj] {conj and} {NP tea}}", "no left one"),
        (r"{NP {NP tea} {NP[conj] milk}}", "cannot be marked [conj]"),
        (r"{NP {NP tea} {conj and} {NP milk}}", "has 3 children"),
    ],
)
def test_a_problem_says_what_was_expected_and_found(text, message):
    (found,) = messages(text)
    assert message in found


def test_the_head_must_be_a_child():
    noun = derivation("{N tea}")
    assert "no child 1" in verify(Derivation(parse_category("NP"), (noun,), 1)).problems[0].message


def test_an_irregular_step_passes_only_when_allowed():
    text = "{NP {NP tea} {conj too}}"
    assert "irregular" in messages(text)[0]
    verdict = verify(derivation(text), irregular=True)
    assert verdict.irregular and not verdict.problems


def test_real_ccgbank_derivations_verify(data):
    roots = reference_derivations(data).values()
    assert len(roots) == 74
    assert [problem.message for root in roots for problem in verify(root).problems] == []


def mutations(text):
    for pattern, change in (("/", "\\"), (r"\\", "/"), (r"NP(?!\[)", "PP"), (r"\[\w+]", "[zz]")):
        for match in re.finditer(pattern, text.removesuffix("[conj]")):
            yield text[: match.start()] + change + text[match.end() :]


def test_a_changed_slash_argument_or_feature_is_rejected(data):
    """The scorer, which is looser, says which changes leave every step a CCG step."""
    score = scorer()
    known, _ = score.ccgbank_grammar()
    tried = accepted = 0
    for root in reference_derivations(data).values():
        for node in root.walk():
            original = node.category
            for text in mutations(original.text):
                node.category = parse_category(text)
                tried += 1
                if not verify(root).problems:
                    accepted += 1
                    steps = [(n, *n.children) for n in root.walk() if n.children]
                    steps = [tuple(n.category.text for n in step) for step in steps]
                    assert all(step in known or score.is_schema(step) for step in steps)
            node.category = original
    assert tried > 5000
    assert accepted / tried < 0.01


def test_words_must_stay_in_the_order_of_the_sentence():
    clause = Derivation.leaf(parse_category("S[dcl]"), "Go", 0, "VB", "VB")
    stop = Derivation.leaf(parse_category("."), ".", 1, ".", ".")
    assert not verify(Derivation(clause.category, (clause, stop), 0)).problems
    (problem,) = verify(Derivation(clause.category, (stop, clause), 1)).problems
    assert "stands after" in problem.message
