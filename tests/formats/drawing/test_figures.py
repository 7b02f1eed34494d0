from itertools import combinations

import pytest
from lxml import etree

from ccgforge.formats.drawing.arcs import arc_figure, dependency_arcs
from ccgforge.formats.drawing.figure import Face, Pen
from ccgforge.formats.drawing.outline import derivation_outline, penn_links, penn_outline
from ccgforge.formats.drawing.proof import proof_figure
from ccgforge.formats.drawing.svg import write_svg
from ccgforge.formats.drawing.tree import tree_figure
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.reader import parse_tree

RELATIVE = """(NP (NP (DT the) (NN map)) (SBAR (WHNP-1 (WDT that))
    (S (NP-SBJ (PRP we)) (VP (VBD drew) (NP (-NONE- *T*-1))))))"""


def we_left(subject="We"):
    we = Derivation.leaf(parse_category("NP"), subject, 0, "PRP")
    raised = Derivation(parse_category(r"S/(S\NP)"), (we,))
    left = Derivation.leaf(parse_category(r"S[dcl]\NP"), "left", 1, "VBD")
    return Derivation(parse_category("S[dcl]"), (raised, left), 1)


def symbol(node):
    return ">T" if len(node.children) == 1 else ">"


def box_of(figure, text):
    (box,) = [placed.box for placed in figure.texts if placed.text == text]
    return box


def test_a_proof_has_words_on_top_and_the_rule_at_the_end_of_its_line():
    figure = proof_figure([derivation_outline(we_left(), symbol)])
    order = ["We", "NP", ">T", r"S/(S\NP)", ">", "S[dcl]"]
    tops = [box_of(figure, text).top for text in order]
    assert tops == sorted(set(tops))
    assert box_of(figure, "We").top == box_of(figure, "left").top
    lowest = max(figure.strokes, key=lambda stroke: stroke.points[0][1])
    assert lowest.points[0][0] <= box_of(figure, "We").left
    assert lowest.points[-1][0] < box_of(figure, ">").left


@pytest.mark.parametrize("place", [proof_figure, tree_figure])
def test_a_problem_is_written_under_its_step_and_covers_nothing(place):
    root = we_left()
    problem = "expected a noun phrase on the left of this verb, and found something else"
    figure = place([derivation_outline(root, symbol, {root.children[0]: problem})])
    lines = [text for text in figure.texts if text.face is Face.PROBLEM]
    assert " ".join(line.text for line in lines) == problem
    assert lines[0].box.top >= box_of(figure, r"S/(S\NP)").bottom
    assert Pen.BROKEN in {stroke.pen for stroke in figure.strokes}
    assert not any(a.box.overlaps(b.box) for a, b in combinations(figure.texts, 2))


def test_an_arrow_runs_from_the_trace_to_its_filler():
    tree = parse_tree(RELATIVE)
    figure = tree_figure([penn_outline(tree)], links=penn_links(tree))
    (arrow,) = [stroke for stroke in figure.strokes if stroke.arrow]
    trace, filler = box_of(figure, "*T*-1"), box_of(figure, "that")
    assert trace.left < arrow.points[0][0] < trace.right
    assert filler.left < arrow.points[-1][0] < filler.right


@pytest.mark.parametrize("index", ["-1", "=1"])
def test_a_remnant_points_at_its_correlate_in_either_style(index):
    tree = parse_tree(f"(S (S (NP{index} (NNP Ann)) (VP (VBD ran))) (CC and) (S (NP=1 (NNP Bo))))")
    (link,) = penn_links(tree)
    assert (link.source.text(), link.target.text(), link.pen) == ("Bo", "Ann", Pen.GAP)


def test_a_folded_phrase_hides_its_inside():
    tree = parse_tree(RELATIVE)
    figure = tree_figure([penn_outline(tree, folded={tree.children[1]})], links=penn_links(tree))
    shown = {text.text for text in figure.texts}
    assert shown == {"NP", "DT", "the", "NN", "map", "SBAR", "that we drew"}


def test_long_range_arcs_run_below_the_words_and_local_ones_above():
    words = [derivation_outline(leaf, symbol) for leaf in we_left().leaves()]
    figure = arc_figure(words, dependency_arcs([Dependency(0, 1, 1), Dependency(0, 1, 2, "U")]))
    assert box_of(figure, "1").bottom < box_of(figure, "We").top < box_of(figure, "2 U").top


def test_words_stay_text_in_svg():
    word = '<b>&"x"</b>'
    figure = proof_figure([derivation_outline(we_left(word + "\x07"), symbol)])
    root = etree.fromstring(write_svg(figure, title=word))
    assert word + "\ufffd" in [text.text for text in root.iter("{*}text")]
    assert not list(root.iter("{*}b"))


def test_a_very_deep_derivation_does_not_overflow_the_stack():
    node = we_left().children[1]
    for _ in range(3000):
        node = Derivation(node.category, (node,))
    assert len(proof_figure([derivation_outline(node, symbol)]).labels) == 3001
