"""Patterns as Tregex users write them, and patterns that would run without end."""

import threading

import pytest

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings, StandingRule
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.review.search import CorpusSearch
from ccgforge.syntax.patterns.pattern import Pattern
from ccgforge.syntax.patterns.penn import PennView
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.scanner import PatternError
from ccgforge.syntax.penn.reader import parse_tree
from penn_notation import derive_text
from project import Project, run

TREE = "(ROOT (S (NP (DT The) (NN crew)) (VP (VBD said) (S (NP (PRP it)) (VP (VBD sank))))))"
LONG = f"(NP {'(NN rope) ' * 60})"
EXPLOSIVE = "__=a .. (__=b .. (__=c .. (__=d .. (__=e .. VB))))"


def found(pattern, tree=TREE):
    return [
        match.node.item.text() for match in Pattern(pattern).matches(PennView(parse_tree(tree)))
    ]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("_ROOT_", ["The crew said it sank"]),
        ("S > ROOT", ["The crew said it sank"]),
        ("S !> ROOT", ["it sank"]),
        ("ROOT < (S < NP)", ["The crew said it sank"]),
        ("ROOT < NP", []),
        ("NP >> _ROOT_", ["The crew", "it"]),
        ("DT >>, TOP", ["The"]),
        ("(NP < DT) | (VP <: VBD)", ["The crew", "sank"]),
        ("NP < DT | (VP <: VBD)", ["The crew", "sank"]),
        ("S < ((NP < PRP) | (NP < CD))", ["it sank"]),
        ("NP < DT | < PRP", ["The crew", "it"]),
        ("NP < DT | PRP", ["The crew", "it"]),
        ("NP <... { DT ; NN < crew }", ["The crew"]),
        ("NP <... { DT }", []),
        ("VP <<< it", ["said it sank"]),
        ("VP <<< PRP", []),
        ("S <<<2 crew", ["The crew said it sank"]),
        ("VP <<<-2 it", ["said it sank"]),
    ],
)
def test_tregex_patterns(pattern, expected):
    assert found(pattern) == expected


def test_the_wrapper_is_found_in_a_file_that_does_not_name_it(tmp_path):
    assert run("search", Project(tmp_path).source, "S > ROOT", "--count").stdout.strip() == "3"


def test_a_bar_that_the_two_languages_read_differently_is_explained():
    with pytest.raises(PatternError, match=r"Write \(A < B\) \| \(C < D\)"):
        Query("NP < DT | VP < VBD")


def test_a_standing_rule_with_such_a_bar_keeps_its_meaning():
    rule = StandingRule("mine", "NP < DT | JJ < NN=noun", "tag {noun} NNP")
    result = derive_text("(NP the/DT crew/NN)", settings=Settings(rules=(rule,)))
    assert "rule:mine" in result.flags


def test_nested_relations_with_no_names_stay_cheap():
    assert found("__ .. (__ .. (__ .. (__ .. (__ .. (__ .. VB)))))", LONG) == []


def test_one_sentences_match_is_bounded():
    with pytest.raises(CcgforgeError, match="nodes in one sentence"):
        found(EXPLOSIVE, LONG)


def test_a_backtracking_expression_ends():
    word = "a" * 60 + "-like"
    assert found(r"/^(\w+)+$/ !< __", f"(NP (JJ {word}) (NN rope))") == ["rope"]
    with pytest.raises(CcgforgeError, match="takes too long"):
        found("/^(a|aa)+$/", f"(NP (JJ {word}))")


def test_a_search_stops_between_two_sentences(tmp_path):
    cancel, seen = threading.Event(), []

    def visit(sides, sentence, outcome):
        seen.append(sentence.id)
        cancel.set()
        return []

    with pytest.raises(CancelledError):
        list(CorpusSearch(Project(tmp_path).workspace(), cancel=cancel).visit(Query("S"), visit))
    assert seen == ["river.1"]


@pytest.mark.parametrize("rest", ["", "+", "{1}", "[[:lower:]]", "[[:lower:]]*$"])
def test_a_posix_class_means_the_same_whatever_follows_it(rest):
    assert found(f"DT|NN|PRP < /^[[:upper:]]{rest}/") == ["The"]


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("NP|DT <= DT", ["The crew", "The"]),
        ("NP|DT <=DT", ["The crew", "The"]),
        ("S <= DT", []),
        ("NP !<= PRP", ["The crew"]),
        ("PRP=p > (NP <=p)", ["it"]),
    ],
)
def test_the_same_node_or_its_parent(pattern, expected):
    assert found(pattern) == expected


TRACES = "(S (NP-1 (NN a)) (NP-2 (NN b)) (NP-3 (NN c)) (VP (VB go) (NP (-NONE- *T*-2))))"


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        (r"/^NP-(\d)/#1%i .. /^\*T\*-(\d)/#1%i", ["b"]),
        (r"/^NP-(\d)/#1%i !.. /^\*T\*-(\d)/#1%i", ["a", "c"]),
        (r"/^NP-(\d)/#1%i .. /^\*T\*-(\d)/#1%other", ["a", "b", "c"]),
        (r"/^(.)P-(\d)/#1%x#2%i=n $. /^(.)P/#1%x", ["a", "b"]),
        (r"/^(.)(.)$/#1%x#2%x", ["a", "b", "c"]),
    ],
)
def test_variable_groups(pattern, expected):
    assert found(pattern, TRACES) == expected


def test_a_variable_needs_its_group():
    with pytest.raises(PatternError, match="has no group 2"):
        Pattern("/(a)/#2%i")
