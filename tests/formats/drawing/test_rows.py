"""What the rows view says, read off its figure."""

from ccgforge import Operation, Sentence, derive, parse_tree
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.core.settings import DEFAULTS
from ccgforge.formats.drawing.drawings import DrawingOptions, Framing, draw_rows, draw_rows_of
from ccgforge.formats.drawing.figure import Face

RELATIVE = """(NP (NP (DT the) (NN ferry)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (NNS pilots))
    (VP (MD will) (VP (VB lease) (NP (-NONE- *T*-1)))))))"""
ROWED = "(S (NP-SBJ (NNP Mira)) (VP (VBD rowed) (PP-CLR (IN on) (NP (NNP Monday)))))"
CLUSTER = """(S (NP-SBJ (NNP Ann)) (VP (VP (VBD gave) (NP-1 (NNP Bo)) (NP-2 (NNS maps)))
    (CC and) (VP (NP=1 (NNP Cy)) (NP=2 (NNS oars)))))"""


def aligned(text, *operations):
    corrections = [Operation.of(*operation.split()) for operation in operations]
    return NodeAlignment(derive(Sentence("tale.1", parse_tree(text)), corrections))


def rows(text, *operations, **options):
    return draw_rows(aligned(text, *operations), DrawingOptions(DEFAULTS, **options)).figure


def row(figure, word):
    """The texts on a word's row that follow the word."""
    faces = (Face.WORD, Face.NULL)
    own = next(text.box for text in figure.texts if text.text == word and text.face in faces)
    after = (t for t in figure.texts if t.box.centre[1] == own.centre[1] and t.box.left > own.left)
    return sorted(after, key=lambda text: text.box.left)


def said(figure, word):
    return " ".join(text.text for text in row(figure, word))


def test_a_row_has_the_category_and_the_arguments_with_the_long_range_ones_set_apart():
    figure = rows(RELATIVE)
    assert said(figure, "lease") == r"(S[b]\NP)/NP lease: pilots , ferry"
    faces = {text.text: text.face for text in row(figure, "lease")}
    assert (faces["pilots"], faces["ferry"]) == (Face.BOUNDED, Face.UNBOUNDED)
    assert row(figure, "will")[2].face is Face.ARGUMENT


def test_unary_steps_follow_the_word_on_its_row():
    assert said(rows(RELATIVE), "pilots") == r"N → NP >T S/(S\NP)"


def test_a_verb_with_no_subject_says_so():
    figure = rows("(S (NP-SBJ (-NONE- *)) (VP (VB Mind) (NP (DT the) (NN step))))")
    assert said(figure, "Mind").endswith("Mind: ∅ , step")


def test_a_chain_of_traces_names_the_words_at_its_end():
    figure = rows(
        """(S (NP-SBJ-1 (NNP Ann)) (VP (VBD hoped) (S (NP-SBJ-2 (-NONE- *-1)) (VP (TO to)
            (VP (VB be) (VP (VBN chosen) (NP (-NONE- *-2))))))))"""
    )
    assert [said(figure, trace) for trace in ("*-1", "*-2")] == ["= Ann", "= Ann"]


def test_a_trace_whose_index_is_on_its_parent_names_its_filler():
    text = RELATIVE.replace("(NP (-NONE- *T*-1))", "(NP-1 (-NONE- *T*))")
    assert said(rows(text), "*T*") == "= that"


def test_a_remnant_names_its_correlate():
    figure = rows(
        """(S (S (NP-SBJ-1 (NNP Ann)) (VP (VBZ plays) (NP-2 (NN cello))))
            (CC and) (S (NP-SBJ=1 (NNP Bo)) (NP=2 (NN viola))))"""
    )
    assert [row(figure, word)[-1].text for word in ("Bo", "viola")] == ["↔ Ann", "↔ cello"]


def test_lost_arguments_come_after_those_that_the_word_has():
    figure = rows(ROWED, "role PP@3-4 adjunct", baseline=aligned(ROWED).result)
    assert said(figure, "rowed").endswith("rowed: Mira −on")
    assert said(figure, "on").endswith("on: +rowed , Monday")


def test_a_narrow_page_writes_vp_before_it_leaves_out_the_category_of_a_step():
    whole = rows(CLUSTER)
    assert row(rows(CLUSTER, page_width=whole.width), "gave")[0].text == r"((S[dcl]\NP)/NP)/NP"
    narrow = rows(CLUSTER, page_width=900)
    assert (narrow.width, narrow.tips) == (900, {})
    assert row(narrow, "gave")[0].text == "(VP[dcl]/NP)/NP"
    assert r"VP\((VP/NP)/NP)" in [text.text for text in narrow.texts]
    narrowest = rows(CLUSTER, page_width=600)
    assert r"<B (S\NP)\(((S\NP)/NP)/NP)" in narrowest.tips.values()
    assert not any("…" in text.text for text in narrowest.texts)


def test_no_step_is_labelled_in_the_column_of_the_lexical_categories():
    figure = rows(RELATIVE, page_width=640)
    words = {text.box.centre[1] for text in figure.texts if text.face is Face.WORD}
    edge = max(text.box.right for text in figure.texts if text.face is Face.CATEGORY)
    steps = [t for t in figure.texts if t.face is Face.RULE and t.box.centre[1] not in words]
    assert len(steps) == 5 and all(text.box.left > edge for text in steps)


def test_a_long_list_of_conjuncts_is_counted_on_a_narrow_page():
    names = " (, ,) ".join(f"(NP (NNP Island{number}))" for number in range(12))
    text = f"(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP {names} (CC and) (NP (NNP Gull)))))"
    figure = rows(text, page_width=900)
    assert figure.width == 900
    more = row(figure, "saw")[-1]
    assert more.text == "11 more"
    assert figure.tips[more.key].endswith("Island11 & Gull")


def test_two_derivations_keep_their_words_categories_on_a_narrow_page():
    first, second = aligned(ROWED), aligned(ROWED, "role PP@3-4 adjunct")
    options = DrawingOptions(DEFAULTS, page_width=720)
    figure = draw_rows_of(first, [("One", first), ("Two", second)], options).figure
    assert figure.width == 720
    assert said(figure, "on").startswith(r"PP/NP ((S\NP)\(S\NP))/NP")


def test_a_folded_phrase_is_one_row():
    figure = rows(RELATIVE, framing=Framing([(2, 6)]))
    assert said(figure, "that pilots … lease") == r"NP\NP"
    assert not any(text.text == "will" for text in figure.texts)


def test_a_split_changes_the_arguments_of_no_later_word():
    figure = rows(ROWED, "split 1 2", baseline=aligned(ROWED).result)
    assert said(figure, "on").endswith("on: Monday")
