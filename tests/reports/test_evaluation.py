import pytest

from ccgforge.core.settings import DEFAULTS
from ccgforge.reports.analyses import read_analyses
from ccgforge.reports.differences import differences
from ccgforge.reports.evaluation import evaluate

WE = "(<L NP PRP PRP We NP>)"
IT = "(<L NP PRP PRP it NP>)"
# We sat on it, with the PP as a complement and as an adjunct.
COMPLEMENT = (
    rf"(<T S[dcl] 1 2> {WE} (<T S[dcl]\NP 0 2> (<L (S[dcl]\NP)/PP VBD VBD sat (S[dcl]\NP_1)/PP_2>) "
    rf"(<T PP 0 2> (<L PP/NP IN IN on PP/NP_3>) {IT} ) ) ) "
)
ADJUNCT = (
    rf"(<T S[dcl] 1 2> {WE} (<T S[dcl]\NP 0 2> (<L S[dcl]\NP VBD VBD sat S[dcl]\NP_1>) "
    r"(<T (S\NP)\(S\NP) 0 2> (<L ((S\NP)\(S\NP))/NP IN IN on ((S_2\NP_1)_2\(S_2\NP_1)_2)/NP_3>) "
    rf"{IT} ) ) ) "
)


@pytest.fixture
def read(tmp_path):
    def analyses(text, name="a.auto"):
        (tmp_path / name).write_text(text)
        return list(read_analyses(tmp_path / name, [], DEFAULTS))

    return analyses


def auto(*lines):
    return "".join(f"ID=a.{n}\n{line}\n" for n, line in enumerate(lines, 1))


def test_a_complement_taken_as_an_adjunct(read):
    found = evaluate(read(auto(COMPLEMENT, COMPLEMENT)), read(auto(COMPLEMENT, ADJUNCT)))
    expected = {
        "category_accuracy": 75,
        "labelled_f1": 50,
        "unlabelled_f1": 500 / 6,
        "bracket_f1": 500 / 6,
        "unlabelled_bracket_f1": 100,
        "exact_match": 50,
    }
    assert {key: found.figures[key] for key in expected} == pytest.approx(expected)
    assert found.table("confusions").rows[0].cells == (r"(S[dcl]\NP)/PP", r"S[dcl]\NP", 1, "a.2")


def test_missing_sentences_and_other_words_count_as_wrong(read):
    gold = read(auto(*[COMPLEMENT] * 4))
    figures = evaluate(
        gold, read(auto(COMPLEMENT, COMPLEMENT, COMPLEMENT.replace("sat", "lay")))
    ).figures
    assert (figures["missing"], figures["word_mismatches"]) == (["a.4"], ["a.3"])
    assert (figures["labelled_precision"], figures["labelled_recall"]) == (100, 50)


def test_a_parsers_own_numbering_is_paired_by_words(read):
    other = ADJUNCT.replace("sat", "lay")
    parsed = read(f"ID=1\n{other}\nID=2\n{COMPLEMENT}\n", "parser.txt")
    figures = evaluate(read(auto(COMPLEMENT, other)), parsed).figures
    assert (figures["paired_by"], figures["labelled_f1"]) == ("words", 100)


def test_parg_is_scored_with_its_long_range_dependencies(read):
    rows = ["0 1 (S[dcl]\\NP)/PP 1 We sat <XB>", "3 1 (S[dcl]\\NP)/PP 2 it sat <XU>"]
    parg = read('<s id="a.1"> 3\n' + "\n".join(rows) + "\n<\\s>\n", "a.parg")
    figures = evaluate(parg, read(auto(COMPLEMENT))).figures
    assert (figures["long_range_labelled_recall"], figures["category_accuracy"]) == (50, 100)
    assert "bracket_f1" not in figures


def test_malformed_entries_are_named(tmp_path):
    (tmp_path / "a.auto").write_text(auto(COMPLEMENT, "(<T"))
    problems = []
    assert [each.id for each in read_analyses(tmp_path, problems, DEFAULTS)] == ["a.1"]
    assert problems[0].startswith("a.auto:4:1: ")


def test_differences_name_categories_brackets_and_dependencies(read):
    old = read(auto(COMPLEMENT, COMPLEMENT, COMPLEMENT))
    new = read(auto(COMPLEMENT.replace("_3", "_9"), ADJUNCT))
    assert [f"{each.id} {each}" for each in differences(old, new, DEFAULTS)] == [
        r"a.2 ~ category 2 sat: (S[dcl]\NP)/PP -> S[dcl]\NP",
        r"a.2 ~ category 3 on: PP/NP -> ((S\NP)\(S\NP))/NP",
        r"a.2 ~ bracket 3-4: PP -> (S\NP)\(S\NP)",
        "a.2 - dependency 2 sat, slot 2, 3 on: local",
        "a.2 - dependency 3 on, slot 1, 4 it: local",
        "a.2 + dependency 3 on, slot 2, 2 sat: local",
        "a.2 + dependency 3 on, slot 3, 4 it: local",
        "a.3 - sentence: We sat on it",
    ]
