"""Constituency parsers' output and other treebanks' notations."""

# ruff: noqa: E501  (a tree reads best on one line)

import json
import tracemalloc

import pytest

import ccgforge
from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.sources.blocks import read_blocks
from ccgforge.syntax.penn.reader import TreeError, parse_trees
from locations import CASES
from project import run

FOREIGN = CASES / "foreign"
FERRY = "(ROOT (S (NP (DT The) (NN ferry)) (VP (VBD left)) (. .)))"
GULLS = "(ROOT (S (NP (NNS Gulls)) (VP (VBD followed)) (. .)))"
WORSE = "(ROOT (NP (DT The) (NN ferry) (NN left) (. .)))"
TRANSITIVE = r"(S[dcl]\NP)/NP"


def results(path):
    return [ccgforge.derive(sentence) for sentence in ccgforge.open_corpus(path)]


def texts(path):
    return [result.derivation and result.derivation.text() for result in results(path)]


@pytest.fixture
def saved(tmp_path):
    def save(text, name="a.mrg"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bare-root.mrg", ["The ferry left .", None, "Gulls followed ."]),
        ("head-marked.mrg", ["The ferry left ."]),
        ("corenlp.txt.out", ["The ferry left .", "Gulls followed ."]),
        ("columns.gold_conll", ["The ferry left ."]),
        ("atis.mrg", ["List the boats"]),
        ("escaped-bracket.mrg", ["We saw Ann -LRB- pilot -RRB- ."]),
        ("conflict-markers.mrg", ["We ate .", None, "They slept ."]),
    ],
)
def test_each_case_gives_its_sentences(name, expected):
    assert texts(FOREIGN / name) == expected


@pytest.mark.parametrize(
    "mark",
    [
        *("(ROOT)", "(())", "()", "( )", "(TOP )", "(ROOT ())", "(S1 (S ))", "(NOPARSE)", "(null)"),
        *("null", "FAIL", "NO PARSE", "(no parse)", "PARSE FAILED", 'No parse for: "It (sic) is"'),
        *("SENTENCE_SKIPPED_OR_UNPARSABLE", "Sentence skipped: no PCFG fallback."),
        *("[no parse]", "# parse failed", "Could not parse: It is", "<TIMEOUT>", "N/A", "(ERROR)"),
        "Sentence too long.\n(())",
        *("(X (XX It) (XX is))", "(ROOT (X (X It) (X is)))", "(TOP (NOPARSE (PRP It) (VBZ is)))"),
    ],
)
@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_mark_for_no_parse_keeps_its_number(saved, mark, place):
    lines = [FERRY, GULLS]
    lines.insert(place, mark)
    found = results(saved("\n".join(lines) + "\n"))
    assert [bool(result.derivation) for result in found] == [n != place for n in range(3)]
    assert found[place].failure.reason == "no-parse"
    assert f"a.mrg:{place + len(mark.splitlines())}:" in found[place].failure.message


@pytest.mark.parametrize(
    "tree",
    [
        "(ROOT (S (NP (PRP I)) (@S (VP (VBD bought) (@VP (NP (PRP it)) (PP (IN in) (NP (NN town))))) (. .))))",
        "(S (NP^<S> (PRP I)) (S|<VP-.> (VP^<S> (VBD bought) (VP|<NP-PP>^<S> (NP (PRP it)) (PP (IN in) (NP (NN town))))) (. .)))",
        "(ROOT+S (NP_3 (PRP_1 I)) (VP_12 (VBD^VP bought) (NP^VP (PRP it)) (PP (IN in) (NP (NN town)))) (. .))",
        "(ROOT[bought/VBD] (S[bought/VBD] (NP[I/PRP] (PRP[I/PRP] I)) (VP[bought/VBD] (VBD[bought/VBD] bought) (NP[it/PRP] (PRP[it/PRP] it)) (PP[in/IN] (IN[in/IN] in) (NP[town/NN] (NN[town/NN] town)))) (.[./.] .)))",
        "(TOP (S~bought~2~2 (NP~I~1~1 (PRP I)) (VP~bought~3~1 (VBD bought) (NP~it~1~1 (PRP it)) (PP~in~2~1 (IN in) (NP (NN town)))) (. .)))",
        "(S[bought] (NP[I] (PRP I)) (VP[bought] (VBD bought) (NP[it] (PRP it)) (PP[in] (IN in) (NP[town] (NN town)))) (. .))",
        "(S (NP (PRP* I)) (^VP (VBD|VBN bought) (@VP| VBD_ NP (NP* (^PRP it)) (PP (IN in) (NP (^NN^POS town))))) (. .))",
        "( (S (NP I/PRP ) (VP bought/VBD (NP it/PRP ) (PP in/IN (NP town/NN ))) ./. ))",
        "(TOP (S (NPB I/PRP ) (VP bought/VBD (NPB it/PRP ) (PP in/IN (NPB town/NN ))) ./PUNC. ) )",
        "(ROOT [31.5] (S [30.25] (NP [2.5] (PRP [1.5] I)) (VP [9.5] (VBD bought) (NP (PRP it)) (PP (IN in) (NP (NN town)))) (. .)))",
        "(S (NP+PRP I) (S* (VP (VBD bought) (VP* (NP+PRP it) (PP (IN in) (NP+NN town)))) (. .)))",
        "(S (NP (PRP I)) (_S (VP (VBD bought) (VP@ (NP (PRP it)) (PP (IN in) (NP (NN town))))) (.-0 .)))",
    ],
)  # fmt: skip
def test_a_parsers_marks_on_labels_are_dropped(saved, tree):
    (sentence,) = ccgforge.open_corpus(saved(tree))
    plain = "(S (NP (PRP I)) (VP (VBD bought) (NP (PRP it)) (PP (IN in) (NP (NN town)))) (. .))"
    assert str(sentence.tree) == plain


@pytest.mark.parametrize(
    "text",
    [
        f"2\t1\n-31.5\n{FERRY}\n-40.25\n{WORSE}\n\n1\t2\n-20.0\n{GULLS}\n\n",
        f"-31.5\t{FERRY}\n-40.25\t{WORSE}\n\n-20.0\t{GULLS}\n\n",
        f"-31.5\t{FERRY}\n-20.0\t{GULLS}\n",
        f"Parsing file: a.txt\nParsing [sent. 1 len. 4]: The ferry (a boat) left .\n{FERRY}\n"
        f"Parsing [sent. 2 len. 3]: Gulls followed .\n{GULLS}\nParsed 7 words in 2 sentences (9.5 wds/sec).\n",
        f"# Parse 1 with score -3.1\n{FERRY}\n# Parse 2 with score -4.0\n{WORSE}\n"
        f"# Parse 1 with score -2.0\n{GULLS}\n",
        f"{FERRY}\n\ndet(ferry-2, The-1)\nroot(ROOT-0, left-3)\n\n{GULLS}\n\nroot(ROOT-0, followed-2)\n",
        f"Sentence #1 (4 tokens):\n(The) ferry :) left.\n[Text=( PartOfSpeech=-LRB-]\n{FERRY}\n\n"
        f"Binary Constituency parse:\n{WORSE}\nSentence #2 (3 tokens, sentiment: Neutral):\n{GULLS}\n",
        "d 0 0 The DT (TOP(S(NP* -\nd 0 1 ferry NN *) -\nd 0 2 left VBD (VP*) (V*)\nd 0 3 . . *)) *\n\n"
        "d\t0\t0\tGulls\tNNS\t(TOP(S(NP*)\nd\t0\t1\tfollowed\tVBD\t(VP*)\nd\t0\t2\t.\t.\t*))\n",
    ],
)  # fmt: skip
def test_only_the_best_tree_of_each_sentence_is_read(saved, text):
    found = results(saved(text, "a.out"))
    assert [result.derivation.text() for result in found] == [
        "The ferry left .",
        "Gulls followed .",
    ]
    assert found[0].category_of("left") == r"S[dcl]\NP"


@pytest.mark.parametrize(
    "brackets", [r"(-LRB- \() {} (-RRB- \))", "(( () {} () ))", "(( -LRB-) {} () -RRB-)"]
)
def test_brackets_as_words(saved, brackets):
    aside = brackets.format("(NP (NN pilot))")
    path = saved(f"(S (NP (NP (NNP Ann)) (PRN {aside})) (VP (VBD left)))\n{GULLS}")
    assert texts(path) == ["Ann -LRB- pilot -RRB- left", "Gulls followed ."]


def test_columns_with_no_parse_keep_their_number(saved):
    parsed = "d 0 0 Gulls NNS (TOP(S(NP*) -\nd 0 1 dive VBP (VP*))) -\n\n"
    path = saved(f"{parsed}d 0 0 It PRP * -\nd 0 1 is VBZ * -\n\n{parsed}")
    assert texts(path) == ["Gulls dive", None, "Gulls dive"]


def test_a_conflict_within_a_conflict_is_one(saved):
    inner = f"<<<<<<<<< a\n{WORSE}\n=========\n{WORSE}\n>>>>>>>>> b"
    text = f"<<<<<<< HEAD\n{FERRY}\n||||||| base\n{inner}\n=======\n{WORSE}\n>>>>>>> c\n{GULLS}\n"
    assert texts(saved(text)) == [None, "Gulls followed ."]


def test_a_backslash_can_still_be_a_word(saved):
    assert texts(saved(r"(NP (NN a) (SYM \) (NN b))")) == [r"a \ b"]


def test_a_conflict_inside_a_tree_fails_that_tree_and_names_the_markers(saved):
    text = (
        f"{FERRY}\n(ROOT (S (NP (PRP We))\n<<<<<<< HEAD\n  (VP (VBD ate))\n||||||| base\n"
        f"  (VP (VBN ate))\n=======\n  (VP (VBP ate))\n>>>>>>> theirs\n  (. .)))\n{GULLS}\n"
    )
    first, second, third = results(saved(text))
    assert first.derivation and third.derivation and not second.derivation
    assert "a.mrg:3:1: lines 3 to 9 hold git's conflict markers" in second.failure.message


@pytest.mark.parametrize(
    ("text", "looks_like"),
    [
        ((FOREIGN / "no-tags-underscore.mrg").read_text(), "no part-of-speech tags"),
        ((FOREIGN / "historical.psd").read_text(), "another annotation scheme"),
        ("(TOP (S (NP (XX Gulls)) (VP (XX dive)) (XX .)))", "no part-of-speech tags"),
        ("(S (NP (DET The) (NOUN ferry)) (VP (VERB left)) (PUNCT .))", "universal tags"),
        ("(S (NP (ART Die) (NN Fähre)) (VVFIN fuhr) (PTKVZ ab) ($. .))", "another annotation"),
        ("(IP (NP (NN 船)) (VP (VV 走) (AS 了)) (PU 。))", "another annotation scheme"),
        ("#FORMAT 3\n#BOS 1\nDie\tART\t--\tNK\t500\n#EOS 1\n", "NEGRA"),
        (
            ":- op(601, xfx, (/)).\n",
            "Prolog",
        ),
        ('{"sentences": [{"parse": "(ROOT\\n (S\\n (NP (NNS Gulls)) (VP (VBP dive))))"}]}', "JSON"),
        (
            "(S (NP (NN The) (NN old) (NN ferry)) (VP (NN left) (NP (NN the) (NN long) (NN wet) (NN quay))))",
            "placeholder NN",
        ),
        ("(S (NP (DT 0=The) (NN 1=ferry)) (VP (VBD 2=left)))", "discbracket"),
        (
            "-----\n\nPlain sentence:\n-----\n  Gulls dive\n\nTreebanked sentence:\n",
            r"\.parse file",
        ),
        ("(())\n(())\n", "no words"),
        ("d 0 0 [WORD] NN (TOP(NP*)) -\n", "skeleton"),
        ("Sentence #1 (2 tokens):\nGulls dive\n[Text=Gulls]\n", "no constituency trees"),
    ],
)
def test_a_refusal_names_the_real_format(saved, text, looks_like):
    with pytest.raises(CcgforgeError, match=looks_like):
        ccgforge.open_corpus(saved(text))


def test_an_untagged_tree_among_tagged_ones_fails(saved):
    untagged = "(ROOT (S (NP (_ She)) (VP (_ rows)) (_ .)))"
    assert texts(saved("\n".join([FERRY] * 9 + [untagged])))[-2:] == ["The ferry left .", None]


def test_a_flood_of_null_elements_is_refused(saved):
    nulls = "(NP (-NONE- *)) " * 25_000
    (result,) = results(saved(f"( (S (NP (PRP We)) (VP (VBD left) {nulls})))"))
    assert result.failure.reason == "too-large"


def test_a_flood_of_brackets_is_refused_in_little_memory():
    tracemalloc.start()
    try:
        with pytest.raises(TreeError, match="longer than"):
            parse_trees("(" * 1_000_000)
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


def test_a_half_resolved_conflict_exports_neither_version(saved):
    found = texts(saved(f"{FERRY}\n<<<<<<< HEAD\n{GULLS}\n=======\n{WORSE}\n"))
    assert found == ["The ferry left .", None]


def test_a_conflict_in_a_file_that_is_read_in_blocks(saved):
    many, ours = f"{FERRY}\n" * 2200, f"{GULLS}\n" * 20
    path = saved(f"{many}<<<<<<< HEAD\n{ours}=======\n{many}>>>>>>> b\n{GULLS}\n")
    found = [piece for _, pieces in read_blocks(path) for piece in pieces]
    assert [piece.conflict for piece in found[2199:]] == [None, *[(2201, 4423)] * 20, None]


def test_switchboards_marks_are_no_words():
    code, okay, repaired, typos = results(FOREIGN / "switchboard.mrg")
    assert (code.status, okay.derivation.text()) == ("empty", "Okay .")
    assert repaired.derivation.text() == "Uh , we keep two goats ."
    assert repaired.category_of("keep") == typos.category_of("keep") == TRANSITIVE
    assert ["words-left-out" in each.flags for each in (code, okay, repaired)] == [
        True,
        False,
        True,
    ]


def test_the_binarized_case():
    assert results(FOREIGN / "binarized.mrg")[0].category_of("bought") == TRANSITIVE


def test_the_report_counts_the_words_that_are_left_out(tmp_path):
    result = run("convert", FOREIGN / "switchboard.mrg", "-o", tmp_path, "--json")
    assert json.loads(result.stdout)["words_left_out"] == {"CODE": 2, "EDITED": 2}
    assert "Words left out" in (tmp_path / "report.txt").read_text("utf-8")
