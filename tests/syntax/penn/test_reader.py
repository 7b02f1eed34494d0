import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ccgforge.core.failures import Reason
from ccgforge.syntax.penn.limits import MAX_DEPTH, MAX_WORDS
from ccgforge.syntax.penn.reader import TreeError, parse_tree, parse_trees, read_tree
from ccgforge.syntax.penn.splitting import Piece, split_trees
from ccgforge.syntax.penn.writer import write_tree
from ccgforge_resources import SAMPLE

RAIN = "(S (NP-SBJ (NN Rain)) (VP (VBD fell)) (. .))"
TREES = parse_trees((SAMPLE / "story_01.mrg").read_text())[:5]
LAYOUTS = {
    "indented": lambda tree: f"( {write_tree(tree, True, 2)} )\n",
    "root": lambda tree: f"(ROOT\n  {write_tree(tree, True, 2)})\n\n",
    "bare indented": lambda tree: f"{write_tree(tree, True)}\n",
    "line": lambda tree: f"({write_tree(tree)})\n",
    "bare line": lambda tree: f"{write_tree(tree)}\n",
    "flush": lambda tree: re.sub(r"\n +", "\n", f"( {write_tree(tree, True)} )\n"),
    "bare flush": lambda tree: re.sub(r"\n +", "\n", f"{write_tree(tree, True)}\n"),
    "one line": lambda tree: f"( {write_tree(tree)} ) ",
    "numbered": lambda tree: f"7\t( {write_tree(tree)} )\n",
    "with text": lambda tree: f"{tree.text()} (sic)\n(TOP {write_tree(tree)})\n",
}
DAMAGES = {
    "closing bracket lost": lambda text: text.replace("))", ")", 1),
    "last bracket lost": lambda text: "".join(text.rpartition(")")[::2]),
    "closed early": lambda text: text.replace("))", "))))", 1),
    "bracket after the end": lambda text: "))".join(text.rpartition(")")[::2]),
    "opening bracket lost": lambda text: text.replace("(VP", "VP", 1),
    "word lost": lambda text: text.replace(" boat)", ")"),
    "tag lost": lambda text: text.replace("(NN boat)", "boat"),
    "label lost": lambda text: text.replace("(NP-LGS", "("),
}


def read(text):
    """Each tree as text, or None for a damaged one."""
    trees = []
    for piece in split_trees(text):
        try:
            trees.append(write_tree(read_tree(piece).tree))
        except TreeError:
            trees.append(None)
    return trees


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_gives_the_same_trees(layout):
    assert read("".join(map(LAYOUTS[layout], TREES))) == [write_tree(tree) for tree in TREES]


@pytest.mark.parametrize("damage", DAMAGES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_damaged_tree_costs_that_tree_alone(layout, damage):
    texts = [LAYOUTS[layout](tree) for tree in TREES]
    texts[1] = DAMAGES[damage](texts[1])
    expected = [write_tree(tree) for tree in TREES]
    expected[1] = None
    assert read("".join(texts)) == expected


@pytest.mark.parametrize("layout", ["indented", "bare indented", "line", "bare line", "flush"])
def test_a_missing_and_an_extra_bracket_do_not_merge_the_trees_between(layout):
    texts = [LAYOUTS[layout](tree) for tree in TREES]
    texts[1] = DAMAGES["last bracket lost"](texts[1])
    texts[3] = DAMAGES["bracket after the end"](texts[3])
    assert [tree is None for tree in read("".join(texts))] == [False, True, False, True, False]


@pytest.mark.parametrize(
    "comment", ["# a) first (of two", ";; x)", "/* (S\n(NP */", "<DOC id=3>", "% (", "*x* (c) *x*"]
)
def test_comments_are_no_trees(comment):
    assert read(f"{comment}\n{RAIN}\n{comment}\n{RAIN}\n{comment}") == [RAIN, RAIN]


def test_a_word_that_looks_like_a_comment_is_kept():
    assert parse_tree("(NP (CD 4) (NN\n%) (#\n#))").text() == "4 % #"


def test_text_between_trees_is_flagged():
    first, second = split_trees(f"{RAIN}\nPart two (draft)\n{RAIN}")
    assert (first.flags, second.flags, second.line) == ((), ("text-skipped",), 3)


@pytest.mark.parametrize(
    ("text", "words", "flag"),
    [
        ("(NP (NN map(s)))", "map-LRB-s-RRB-", "bracket-in-word"),
        ("(PRN (-LRB- () (NN sic) (-RRB- )))", "-LRB- sic -RRB-", "bracket-in-word"),
        ("(NP (NNP New Alder))", "New_Alder", "space-in-word"),
        ("(NP (NN 5\u2009kg\u200a))", "5_kg", "word-respelt"),
        ("(NP (NN a\x07b))", "a\ufffdb", "word-respelt"),
        ("(S (NP-SBJ *-1) (VP (VB go)))", "go", "null-tag-assumed"),
        ("(VP (VB go) ( (ADVP (RB now))))", "go now", "inner-wrapper-dropped"),
        ("( (INTJ (UH Oh)) (INTJ (UH no)))", "Oh no", "several-roots"),
    ],
)
def test_what_is_assumed_is_flagged(text, words, flag):
    (piece,) = split_trees(text)
    tree, flags = read_tree(piece)
    assert (tree.text(), flags) == (words, (flag,))


def test_no_break_spaces_serve_as_layout():
    assert read(RAIN.replace(" ", "\xa0") + "\n\xa0\xa0" + RAIN) == [RAIN, RAIN]


def test_later_null_elements_are_normalised_and_written_back():
    text = "(SBAR (WHNP-1 (-NONE- *0*)) (S (NP-SBJ (-NONE- *PRO*-2)) (VP (SYM *) (NN a\u200ab))))"
    tree = parse_tree(text).copy()
    assert [(n.word, n.index) for n in tree.walk() if n.is_null] == [("0", 0), ("*", 2)]
    assert write_tree(tree) == text


def test_an_id_node_is_no_word():
    tree = parse_tree(f"( (ID a,1) {RAIN})")
    assert (tree.label, tree.start, tree.end) == ("S", 0, 3)


def test_a_fault_has_its_line_and_column():
    with pytest.raises(TreeError, match=r'^3:7: "fell" has no tag'):
        parse_trees(f"{RAIN}\n(S (NP (NN Snow))\n  (VP fell))")


@pytest.mark.parametrize(
    "text",
    [
        "(NP " + "(NN a) " * (MAX_WORDS + 1) + ")",
        "(NP " * (MAX_DEPTH + 1) + "(NN a)" + ")" * (MAX_DEPTH + 1),
        "(NP " * 200_000,
    ],
    ids=["words", "depth", "length"],
)
def test_a_tree_past_the_limits_is_refused_alone(text):
    pieces = list(split_trees(f"{RAIN}\n{text}\n{RAIN}"))
    assert [piece.line for piece in pieces] == [1, 2, 3]
    with pytest.raises(TreeError) as error:
        read_tree(pieces[1])
    assert error.value.reason is Reason.TOO_LARGE


def test_a_parser_that_gave_up_keeps_its_number():
    assert read(f"({RAIN})\n(())\n()\n({RAIN})") == [RAIN, None, None, RAIN]


words = st.text("aé<&|$%\\\"'#;*/0", min_size=1, max_size=4)
leaves = st.builds("({} {})".format, st.sampled_from(["NN", "PRP$", "-LRB-", ",", "#"]), words)
labels = st.sampled_from(["S", "NP-SBJ-1", "PP-LOC=2", "VP"])
nodes = st.recursive(
    leaves | st.just("(-NONE- *T*-1)"),
    lambda inner: st.builds("({} {})".format, labels, st.lists(inner, min_size=1).map(" ".join)),
    max_leaves=12,
)


@given(
    st.lists(nodes.map("(S {})".format), min_size=1, max_size=4), st.sampled_from(list(LAYOUTS)[:8])
)
def test_what_is_written_reads_back(texts, layout):
    assert read("".join(LAYOUTS[layout](parse_tree(text)) for text in texts)) == texts


@given(
    st.sampled_from(list(LAYOUTS)),
    st.lists(
        st.tuples(st.integers(0, 2000), st.integers(0, 9), st.text("() \n\xa0#*-A\0")), max_size=6
    ),
)
def test_random_damage_is_reported_and_never_crashes(layout, edits):
    text = "".join(map(LAYOUTS[layout], TREES))
    for start, length, insertion in edits:
        text = text[:start] + insertion + text[start + length :]
    for written in filter(None, read(text)):
        assert write_tree(read_tree(Piece(written)).tree) == written
