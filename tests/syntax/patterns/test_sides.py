import pytest

from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Sentence
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.index.records.record import sides_of
from ccgforge.syntax.patterns.lemmas import lemma_values, required_substrings
from ccgforge.syntax.patterns.likeness import like_correction, like_phrase, like_step
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.sides import Sides
from ccgforge.syntax.patterns.template import Template
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.reader import parse_tree
from project import GAPPED, ROWED

RELATIVE = """(NP (NP (DT the) (NN map))
  (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (PRP we)) (VP (VBD drew) (NP (-NONE- *T*-1))))))"""
LIVED = "(S (NP-SBJ (PRP We)) (VP (VBD lived) (PP-LOC-CLR (IN on) (NP (NNS barges)))) (. .))"
SOUP = "(S (NP-SBJ (PRP We)) (VP (VBD ate) (NP (NP (NN soup)) (PP (IN with) (NP (NNS spoons))))))"


def sides(text):
    return sides_of(derive(Sentence("tale.1", parse_tree(text))), DEFAULTS)


def found(text, pattern, side="penn"):
    query = Query(pattern, side)
    texts = [match.node.item.text() for match in query.matches(sides(text))]
    assert query.could_match(text.lower()) or not texts
    return texts


@pytest.mark.parametrize(
    ("text", "pattern", "side", "expected"),
    [
        (ROWED, r'"((S[dcl]\NP)/PP)/NP"', "ccg", ["rowed"]),
        (ROWED, r'@"(S\NP)/PP"', "ccg", ["rowed the ferry"]),
        (ROWED, 'NP <1 "NP[nb]/N" <# N', "ccg", ["the ferry"]),
        (ROWED, "{rule=bare-noun}", "ccg", ["Mira", "Monday"]),
        (ROWED, '{rule="<"}', "ccg", ["Mira rowed the ferry on Monday"]),
        (ROWED, "{arity=3} < rowed", "ccg", ["rowed"]),
        (ROWED, "PP{function=CLR, role=complement}", "ccg", ["on Monday"]),
        (ROWED, "NP{tag=NNP, penn=NP-SBJ}", "ccg", ["Mira"]),
        (ROWED, "rowed -->3 __ !< __", "ccg", ["rowed"]),
        (ROWED, "ferry <--3 rowed", "ccg", ["ferry"]),
        (ROWED, "ferry <--1 rowed", "ccg", []),
        (ROWED, "VP{lemma=row} <# VBD", "penn", ["rowed the ferry on Monday"]),
        (ROWED, "NP{head=ferry} <# NN", "penn", ["the ferry"]),
        (ROWED, "PP-CLR <-> (PP <1 (__ < on))", "penn", ["on Monday"]),
        (ROWED, "@PP{function=CLR, cat!=PP}", "penn", []),
        (LIVED, r'@PP{function=CLR, cat!=PP, cat="(S\NP)\(S\NP)"}', "penn", ["on barges"]),
        (LIVED, "@PP{role=adjunct, why=adjunct}", "penn", ["on barges"]),
        (RELATIVE, "/^VB/{lemma=draw} -->2U NN", "penn", ["drew"]),
        (RELATIVE, "/^VB/ -->U PRP", "penn", []),
        (GAPPED, "{rule=gapping, status=proposed, reason=gapping}", "ccg", ["and Bo buns"]),
        (GAPPED, "CC{status=converted}", "penn", []),
        (GAPPED, 'CC{id="tale.1"}', "penn", ["and"]),
    ],
)
def test_attributes_and_links(text, pattern, side, expected):
    assert found(text, pattern, side) == expected


def test_a_pattern_about_the_tree_alone_converts_nothing():
    alone = Sides("tale.1", parse_tree(ROWED), pytest.fail, DEFAULTS)
    assert len(list(Query("@PP{function=CLR, word=on} $ /^VB/{lemma=row}").matches(alone))) == 1
    assert not list(Query("@PP{role=adjunct} $ /^VB/{lemma=sail}").matches(alone))


@pytest.mark.parametrize(
    "forms",
    [
        "bake bakes baked baking",
        "stop stops stopped stopping",
        "rely relies relied relying",
        "pass passes passed passing",
        "agree agrees agreed agreeing",
        "need needs needed needing",
        "provide provides provided providing",
        "take takes took taken taking",
        "be is were been",
        "change changes changed changing",
        "control controlled controlling",
    ],
)
def test_the_forms_of_a_verb_find_each_other(forms):
    base, *others = forms.split()
    for form in others:
        assert lemma(form, "VBD") == base
        assert base in lemma_values(form)
        assert any(sign in form for sign in required_substrings(base))


@pytest.mark.parametrize(
    ("guess", "form"),
    [
        ("chang", "changing"),
        ("controll", "controlled"),
        ("focuse", "focused"),
        ("stymy", "stymied"),
        ("bled", "bled"),
    ],
)
def test_lemmas_that_version_0_1_wrote_into_rules_still_match(guess, form):
    assert guess in lemma_values(form)
    assert any(sign in form for sign in required_substrings(guess))


@pytest.mark.parametrize("text", [ROWED, RELATIVE, GAPPED])
def test_every_node_is_like_itself(text):
    both = sides(text)
    for node in both.tree.walk():
        assert node in [match.node.item for match in like_phrase(node, both).matches(both)]
    for step in both.analysis.derivation.walk():
        assert step in [match.node.item for match in like_step(step).matches(both)]


@pytest.mark.parametrize(
    ("text", "correction"),
    [
        (ROWED, "role PP@5-6 adjunct"),
        (ROWED, "tag 4 NNS"),
        (ROWED, "label PP@5-6 PP-TMP"),
        (ROWED, "attach PP@5-6 NP@3-4"),
        (ROWED, r"category 5 (NP\NP)/NP"),
        (SOUP, "attach PP@4-5 VP@2-5"),
    ],
)
def test_the_like_of_a_correction_gives_that_correction_again(text, correction):
    both, operation = sides(text), Operation.of(*correction.split())
    query, again = like_correction(operation, both)
    template = Template.parse(again, query.pattern.names)
    assert [template.fill(match, both) for match in query.matches(both)] == [operation]


def repeated(text, correction, other):
    """What the like of a correction to one tree does to another."""
    query, again = like_correction(Operation.of(*correction.split()), sides(text))
    template, both = Template.parse(again, query.pattern.names), sides(other)
    return [str(template.fill(match, both)) for match in query.matches(both)]


@pytest.mark.parametrize(
    ("first", "other", "is_like"),
    [
        ("JJ ready", "JJ glad", True),
        ("JJ ready", "VBN eaten", False),
        ("VBN tired", "VBN tired", True),
        ("VBN tired", "VBN eaten", False),
    ],
)
def test_a_new_label_is_repeated_only_for_a_like_head(first, other, is_like):
    tree, correction = "(S (NP-SBJ (PRP It)) (VP (VBD was) (VP ({}))))", "label VP@3 ADJP-PRD"
    assert repeated(tree.format(first), correction, tree.format(other)) == [correction] * is_like


def subject(*nouns):
    words = " ".join(f"(NN {noun})" for noun in nouns)
    return f"(S (NP-SBJ (DT The) {words}) (VP (VBD sank)))"


@pytest.mark.parametrize("correction", ["wrap 2 3 NML", "bracket 2-3 wanted"])
def test_a_bracket_is_repeated_around_the_same_words_where_they_modify(correction):
    first = subject("oak", "bay", "ferry")
    assert repeated(first, correction, subject("toy", "oak", "bay", "tug")) == ["wrap 3 4 NML"]
    assert repeated(first, correction, subject("elm", "bay", "ferry")) == []
    assert repeated(first, correction, subject("toy", "oak", "bay")) == []


def test_a_forbidden_bracket_is_repeated_over_the_same_words():
    first, other = subject("oak", "bay", "ferry"), subject("toy", "elm", "bay", "ferry")
    assert repeated(first, "bracket 3-4 forbidden", other) == ["bracket 4-5 forbidden"]


def test_the_fix_of_a_failure_is_not_repeated_in_sound_sentences():
    sound = "(S (NP-SBJ (PRP We)) (VP (VBD drew) (NP (NNS maps))))"
    failed = sound.replace(
        "(NP (NNS maps))", "(NP (NNS maps)) (NP (-NONE- *T*-1)) (NP (-NONE- *T*-2))"
    )
    assert sides(failed).analysis.failure
    assert "role NP@3 adjunct" in repeated(failed, "role NP@3-3 adjunct", failed)
    assert repeated(failed, "role NP@3-3 adjunct", sound) == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("role PP@1-2 adjunct", "write {} or {x}"),
        ("role {y} adjunct", "write {} or {x}"),
        ("role {} argument", "complement|adjunct"),
        ("polish {}", "is no operation"),
        ("", "is no operation"),
    ],
)
def test_a_bad_template_says_what_to_write(text, message):
    with pytest.raises(OperationError) as caught:
        Template.parse(text, ["x"])
    assert message in str(caught.value)
