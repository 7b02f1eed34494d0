import json
from collections import Counter
from xml.etree import ElementTree

import lxml.html
import networkx
import nltk
import pytest

from ccgforge import derive
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.failures import Failure, Reason
from ccgforge.core.settings import DEFAULTS
from ccgforge.core.statuses import Status
from ccgforge.formats import FORMATS
from ccgforge.formats.auto import parse_derivation, read_auto
from ccgforge.formats.drawing.drawings import DrawingOptions, draw_proof
from ccgforge.formats.figure_files import drawing_as_latex, drawing_as_svg
from ccgforge.formats.latex import MAX_COLUMNS, latex_derivation
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.penn.reader import parse_tree, parse_trees

ODD = "<b>&amp;|$%\\\"'é"
# ODD and Lee left .
LINE = (
    r"(<T S[dcl] 0 2> (<T S[dcl] 1 2> (<T NP 0 2> (<T NP 0 1> (<L N NNP NNP ODD N>) ) "
    r"(<T NP[conj] 1 2> (<L conj CC CC and conj>) (<L NP NNP NNP Lee NP>) ) ) "
    r"(<L S[dcl]\NP VBD VBN left S[dcl]\NP_1>) ) (<L . . . . .>) ) "
).replace("ODD", ODD)
WORDS = [ODD, "and", "Lee", "left", "."]
FAILED = Result(
    Sentence("a.2", parse_tree("(X (SYM <i>))")),
    (),
    Status.FAILED,
    failure=Failure(Reason.NO_HEAD, "no head in <i>"),
)


def result_of(line):
    derivation = parse_derivation(line)
    sentence = Sentence("a.1", None, derivation)
    return Result(
        sentence, (), Status.CONVERTED, derivation, find_dependencies(derivation, DEFAULTS)
    )


RESULT = result_of(LINE)


def written(name):
    return FORMATS[name].document("a", [RESULT, FAILED], DEFAULTS)


def xml(name):
    return ElementTree.fromstring(written(name))


WORDS_OF = {
    "auto": lambda: read_auto(written("auto"))[0].derivation.text().split(),
    "raw": lambda: written("raw").split(),
    "stagged": lambda: [token.rsplit("|", 2)[0] for token in written("stagged").split()],
    "candc-xml": lambda: [leaf.get("word") for leaf in xml("candc-xml").iter("lf")],
    "jigg-xml": lambda: [token.get("surf") for token in xml("jigg-xml").iter("token")],
    "json": lambda: [word["word"] for word in json.loads(written("json"))["words"]],
    "conllu": lambda: [line.split("\t")[1] for line in written("conllu").splitlines()[2:-1]],
    "tgrep2": lambda: nltk.Tree.fromstring(written("tgrep2")).leaves(),
    "graphml": lambda: [w for _, w in networkx.parse_graphml(written("graphml")).nodes("word")],
    "html": lambda: lxml.html.fromstring(written("html")).findtext(".//p").split(),
}


@pytest.mark.parametrize("name", WORDS_OF)
def test_words_stay_text(name):
    assert WORDS_OF[name]() == WORDS


def test_each_format_has_its_name_and_its_own_folder():
    assert [format.name for format in FORMATS.values()] == list(FORMATS)
    assert len({format.folder for format in FORMATS.values()}) == len(FORMATS)


@pytest.mark.parametrize("name", FORMATS)
def test_the_deepest_derivation_is_written(name):
    result = result_of(
        "(<T N 1 2> (<L N/N JJ JJ big N_1/N_1>) " * 999 + "(<L N NN NN dog N>) " + ") " * 999
    )
    format = FORMATS[name]
    text = format.document("a", [result], DEFAULTS) + str(format.tally([(result, True)], "", "a"))
    assert "dog" in text or name in ("penn", "fol", "tptp")


def test_candc_coordinates_by_backward_application():
    assert [(rule.get("type"), rule.get("cat")) for rule in xml("candc-xml").iter("rule")] == [
        ("rp", "S[dcl]"),
        ("ba", "S[dcl]"),
        ("ba", "NP"),
        ("lex", "NP"),
        ("conj", r"NP\NP"),
    ]


def test_jigg_features_have_values():
    root = xml("jigg-xml").find(".//span")
    assert (root.get("category"), root.get("begin"), root.get("end")) == ("S[dcl=true]", "0", "5")


def test_prolog_quotes_words_and_spells_categories_as_terms():
    text = written("prolog")
    assert r"""t(n, '<b>&amp;|$%\\"\'é',""" in text
    assert "conj(np\\np, np,\n" in text
    assert r"t(s:dcl\np, 'left', 'leave', 'VBD', 'O', 'O')" in text


def test_conllu_has_a_tree_and_the_predicate_argument_graph():
    rows = [line.split("\t") for line in written("conllu").splitlines()[2:-1]]
    assert [row[6] for row in rows] == ["4", "3", "1", "0", "4"]
    assert [row[8] for row in rows] == ["4:dep:arg", "3:dep", "4:dep:arg", "0:root", "4:punct"]
    assert [row[3] for row in rows] == ["PROPN", "CCONJ", "PROPN", "VERB", "PUNCT"]
    assert (rows[3][2], rows[0][9]) == ("leave", "Cat=N|ArgOf=4:1")


def test_graphml_edges_run_from_functor_to_argument():
    graph = networkx.parse_graphml(written("graphml"))
    assert sorted(graph.edges(data="slot")) == [("a.1:3", "a.1:0", 1), ("a.1:3", "a.1:2", 1)]


def test_brackets_in_categories_are_no_tree_brackets():
    result = result_of(r"(<L (S\NP)/NP VB VB f(x) (S\NP_1)/NP_2>)")
    assert FORMATS["tgrep2"].document("a", [result], DEFAULTS) == "({S\\NP}/NP f-LRB-x-RRB-)\n"


def test_the_lexicon_adds_up_across_files():
    lexicon = FORMATS["lexicon"]
    tally = Counter()
    for line in (
        "N NN NN run N",
        "N NN NN run N",
        "N NN NN dog N",
        "N NN NN cat N",
        "NP NN NN dog NP",
    ):
        tally.update(lexicon.tally([(result_of(f"(<L {line}>)"), True), (RESULT, False)], "", "a"))
    (text,) = map("".join, lexicon.corpus_files(tally).values())
    assert text.splitlines()[1:] == [
        "dog\tN\t1\t0.25\t0.5",
        "dog\tNP\t1\t1.0\t0.5",
        "run\tN\t2\t0.5\t1.0",
    ]


def test_html_shows_failures_as_text_and_links_its_index():
    html = FORMATS["html"]
    page = lxml.html.fromstring(written("html"))
    assert not page.findall(".//b") + page.findall(".//i")
    assert "no head in <i>" in page.text_content()
    files = html.corpus_files(html.tally([(RESULT, True), (FAILED, False)], "x y", "a#"))
    index = lxml.html.fromstring("".join(files["data/HTML/index.html"]))
    assert index.find(".//a").get("href") == "./x%20y/a%23.html"
    assert [cell.text_content() for cell in index.findall(".//td")[:3]] == ["x y/a#", "2", "1"]
    assert 'href="../index.html"' in html.head("a#", "x y")
    assert html.path("", "index") not in files


def test_penn_keeps_the_trees_that_failed():
    assert [tree.text() for tree in parse_trees(written("penn"))] == ["<i>"]


def test_latex_escapes_words_and_cuts_a_long_derivation_into_parts():
    assert r"\textless{}b\textgreater{}\&amp;\textbar{}\$\%\bs{}\textquotedbl{}'é" in written(
        "latex"
    )
    extra = MAX_COLUMNS + 5
    line = "(<T N 1 2> (<L N/N JJ JJ big N>) " * extra + "(<L N NN NN dog N>) " + ") " * extra
    text = latex_derivation(parse_derivation(line), DEFAULTS)
    assert (text.count("big"), text.count("[part 1]"), text.count("begin{derivation}")) == (
        extra,
        2,
        2,
    )


def test_one_derivation_is_drawn():
    proof = draw_proof(NodeAlignment(RESULT), DrawingOptions(DEFAULTS))
    assert ODD in ElementTree.fromstring(drawing_as_svg(proof)).itertext()
    assert drawing_as_latex(proof, DEFAULTS).endswith("\\end{document}\n")
    assert "All files" not in FORMATS["html"].document("a", [RESULT], DEFAULTS)


def test_a_result_gives_its_dependency_graph():
    tree = parse_tree("(S (NP-SBJ (NNS Otters)) (VP (VBP eat) (NP (NN fish))))")
    graph = derive(Sentence("river.1", tree)).to_networkx()
    assert dict(graph.nodes("word")) == {0: "Otters", 1: "eat", 2: "fish"}
    assert graph.nodes[1]["category"] == r"(S[dcl]\NP)/NP"
    assert sorted(graph.edges(data="slot")) == [(1, 0, 1), (1, 2, 2)]
