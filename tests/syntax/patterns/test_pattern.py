import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nltk import ParentedTree
from nltk.tgrep import tgrep_nodes

from ccgforge.syntax.patterns.pattern import Pattern
from ccgforge.syntax.patterns.penn import PennView
from ccgforge.syntax.patterns.scanner import PatternError, quoted
from ccgforge.syntax.penn.reader import parse_tree

TEXT = """(S (NP-SBJ-1 (PRP$ Our) (NN ferry))
  (VP (VBD was) (VP (VBN moored) (NP (-NONE- *-1))
      (PP-LOC (IN at) (NP (DT the) (JJ old) (NN pier))) (PP-TMP (IN until) (NP (NN dawn)))))
  (. .))"""
RELATIONS = (
    "< > <, >, <1 >1 <2 >2 <' >' <- >- <-1 <-2 >-2 <: >: << >> <<, >>, <<' >>' <<: >>: "
    ". , .. ,, $ % $. $, $.. $,,"
)


def found(pattern, text=TEXT):
    matches = Pattern(pattern, PennView.ATTRIBUTES).matches(PennView(parse_tree(text)))
    return [match.node.item.text() for match in matches]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("relation", RELATIONS.split())
def test_each_relation_agrees_with_nltk(relation):
    tree = ParentedTree.fromstring(TEXT)
    counts = []
    for first, second in (("/^[A-Z]{2}/", "/^NP|NN/"), ("/^[A-Z]{2}/", "/^(VP|PP)/"), ("NP", "__")):
        for sign in ("", "!"):
            pattern = f"{first} {sign}{relation} {second}"
            counts.append(len(found(pattern)))
            assert counts[-1] == len(next(tgrep_nodes(pattern, [tree]))), pattern
    assert any(counts[::2])


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("@PP", ["at the old pier", "until dawn"]),
        ("@PP|ADVP <, (IN < at)", ["at the old pier"]),
        ("@PP{function!=LOC}", ["until dawn"]),
        ("NP{word=old|new}", ["the old pier"]),
        ("NP [< JJ | <: NN]", ["the old pier", "dawn"]),
        ("NP < JJ | <: NN", ["the old pier", "dawn"]),
        ("NP ![< JJ | <: NN]", [""]),
        ("NP < DT & < JJ", ["the old pier"]),
        ("!NN > (NP < JJ)", ["the", "old"]),
        ('"PRP$" < i@"OUR"', ["Our"]),
        ("__ < /^OUR$/i", ["Our"]),
        ("NP<-NONE-", [""]),
        ('-NONE- < @"*"', [""]),
        ("pier > NN", ["pier"]),
        ("@PP $+ @PP", ["at the old pier"]),
        ("@PP $-- VBN", ["at the old pier", "until dawn"]),
        ("NN >>- PP-LOC", ["pier"]),
        ("VBN >+(VP) S", ["moored"]),
        ("IN >+(VP) S", []),
        ("DT .+(JJ) NN", ["the"]),
        ("@ noun /^NN/; @noun , JJ", ["pier"]),
        ("DT; JJ", ["the", "old"]),
        ("DT : VBN", ["the"]),
        ("DT : VBZ", []),
        ("VP=v < VBN : =v < PP-TMP # a comment", ["moored at the old pier until dawn"]),
        ("NN=a .. (~a !== =a)", ["ferry", "pier"]),
    ],
)
def test_syntax(pattern, expected):
    assert found(pattern) == expected


def test_a_name_is_chosen_again_when_a_later_part_fails():
    view = PennView(parse_tree(TEXT))
    [match] = Pattern("VP < @PP=p : =p < (IN < until)").matches(view)
    assert match.names["p"].item.text() == "until dawn"
    assert len(list(Pattern("VP < @PP=p").matches(view, every_way=True))) == 2


def test_an_optional_relation_names_what_it_can():
    matches = Pattern("NP < NN ?< JJ=j").matches(PennView(parse_tree(TEXT)))
    assert ["j" in match.names for match in matches] == [True, False]


def test_needs_leave_out_what_is_negated_or_one_choice_of_several():
    assert Pattern("VP < VB|VBD !< NP [< PP | < S]").needs == [("", {"VP"}), ("", {"VB", "VBD"})]


@pytest.mark.parametrize(
    ("pattern", "position", "hint"),
    [
        ("NP < (PP < IN", 5, "Add a )"),
        ("NP < ", 5, "Write a label"),
        ("NP PP", 3, "Join two nodes"),
        (r"S[dcl]\NP", 1, "double quotes"),
        (r"(S\NP)/NP", 2, "double quotes"),
        ("NP < PRP$", 8, "double quotes"),
        ("NP < ,", 5, "double quotes"),
        ("NP <<<< PP", 3, "Similar ones are <<"),
        ("NP <0 PP", 3, "Similar"),
        ("NP < /(/", 7, "double quotes"),
        ('NP < "PP', 5, 'Add a "'),
        ("NP < =x", 5, "Name a node"),
        ("NP !< PP=x : =x < IN", 13, "Name a node"),
        ("NP{colour=red}", 3, "function, role, word"),
        ("NP)", 2, "Remove it"),
        ("", 0, "Try"),
    ],
)
def test_a_bad_pattern_gets_a_caret_and_a_hint(pattern, position, hint):
    with pytest.raises(PatternError) as caught:
        found(pattern)
    assert str(caught.value).splitlines()[2] == " " * (4 + position) + "^"
    assert hint in caught.value.hint


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text('NP <>()[]{}!?|&=~@:;,.$"/\\*#-+1i', max_size=14))
def test_any_text_is_a_pattern_or_a_pattern_error(text):
    try:
        assert isinstance(found(text), list)
    except PatternError as error:
        assert 0 <= error.position <= len(text)


def test_deep_brackets_are_refused():
    with pytest.raises(PatternError, match="nested"):
        Pattern("(" * 2000 + "NP" + ")" * 2000)


@settings(derandomize=True, deadline=None)
@given(st.text('aN"\\/[]*_#@ i.', min_size=1, max_size=6))
def test_any_label_can_be_quoted(label):
    assert Pattern(quoted(label)).needs == [("", {label})]
