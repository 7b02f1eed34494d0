"""The AUTO files of CCG parsers."""

import json
import re

import pytest
from click.testing import CliRunner

import ccgforge
from ccgforge.cli import main
from ccgforge_resources import SAMPLE
from locations import CASES

FOREIGN = CASES / "foreign"
RAIN = "(<T NP 0 1> (<L N NN NN rain N>) )"


def results(path):
    return [ccgforge.derive(sentence) for sentence in ccgforge.open_corpus(path)]


def auto(short):
    """A derivation written as {category children}, with every head 0 as depccg writes it."""
    short = re.sub(r"\{(\S+) ([^{}\s]+)\}", r"(<L \1 XX XX \2 \1>)", short)
    while step := re.search(r"\{(\S+) ([^{}]+)\}", short):
        depth = count = 0
        for mark in re.findall(r"\(<[LT] |>\)| \)", step[2]):
            count += depth == 0
            depth += 1 if mark[0] == "(" else -1
        short = short.replace(step[0], f"(<T {step[1]} 0 {count}> {step[2]} )")
    return short


def read(tmp_path, text):
    (tmp_path / "a.auto").write_text(text)
    return results(tmp_path / "a.auto")


def scores(gold, test):
    return json.loads(CliRunner().invoke(main, ["evaluate", str(gold), str(test), "--json"]).stdout)


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("coord-parser", ("graze", 1, "sheep")),
        ("np-nb", ("left", 1, "ferry")),
        ("quotes", ("said", 2, "no")),
        ("extended", ("keep", 2, "goats")),
    ],
)
def test_each_case_converts(name, link):
    (result,) = results(FOREIGN / f"{name}.auto")
    assert link in result.links
    assert "irregular" not in result.flags


def test_the_extended_format_gives_words_tags_and_usual_heads():
    (result,) = results(FOREIGN / "extended.auto")
    leaves = result.derivation.leaves()
    assert [(leaf.word, leaf.tag) for leaf in leaves] == [
        ("We", "PRP"),
        ("keep", "VBP"),
        ("goats", "NNS"),
    ]
    assert result.derivation.head == 1


@pytest.mark.parametrize(
    "subject",
    [
        r"{NP {NP A} {NP\NP {, ,} {NP {NP B} {NP\NP {, ,} {NP\NP {conj and} {NP C}}}}}}",
        r"{NP {NP A} {NP\NP {NP\NP {, ,} {NP B}} {NP\NP {conj and} {NP C}}}}",
        r"{NP {NP A} {NP\NP {NP\NP {, ,} {NP B}} {(NP\NP)\(NP\NP) {, ,}"
        r" {NP\NP {conj and} {NP C}}}}}",
        r"{NP {NP {NP A} {NP\NP {NP\NP {; ;} {NP B}} {; ;}}} {NP\NP {conj and} {NP C}}}",
        r"{NP[nb] {NP[nb] {NP[nb]/N the} {N A}} {NP[nb]\NP[nb] {, ,} {NP[nb] {NP B}"
        r" {NP[nb]\NP[nb] {conj and} {NP[nb] {NP[nb]/N the} {N C}}}}}}",
    ],
)  # fmt: skip
def test_every_conjunct_is_an_argument(tmp_path, subject):
    (result,) = read(tmp_path, auto(rf"{{S[dcl] {subject} {{S[dcl]\NP left}}}}"))
    assert {link[2] for link in result.links if link[0] == "left"} == {"A", "B", "C"}


@pytest.mark.parametrize(
    "derivation",
    [
        r"{S[X]/NP {S[X]/(S[X]\NP) {NP[nb] {NP[nb]/N the} {N cat}}} {(S[dcl]\NP)/NP saw}}",
        r"{S[dcl] {S[dcl] {NP We} {S[dcl]\NP left}} {S[dcl] {NP they} {S[dcl]\NP stayed}}}",
        r"{S[dcl] {S[dcl] {NP We} {S[dcl]\NP left}} {S[em]\S[em] so}}",
        r"{S[dcl]\NP {(S[dcl]\NP)/PR gave} {PR up}}",
        r"{N {N/N nearly} {N[num] ten}}",
        r"{S[dcl]\NP {S[dcl]\NP left} {(S\NP)\(S\NP) {, ,} {S[ng]\NP waving}}}",
        r"{NP {NP Ann} {NP\NP {LRB -LRB-} {NP {NP Bo} {RRB -RRB-}}}}",
        r"{NP\NP {conj And} {NP gulls}}",
    ],
)
def test_other_steps_of_parsers_convert(tmp_path, derivation):
    (result,) = read(tmp_path, auto(derivation))
    assert result.status == "converted"


@pytest.mark.parametrize(
    "derivation",
    [
        r"{S[b] {NP We} {S[dcl]\NP left}}",
        r"{S {NP We} {S[dcl]\NP left}}",
        r"{NP {NP We} {NP\NP {conj and} {N/N red}}}",
    ],
)
def test_a_real_mistake_is_still_found(tmp_path, derivation):
    (result,) = read(tmp_path, auto(derivation))
    assert result.failure.reason == "invalid-step"


@pytest.mark.parametrize(
    "failure",
    [
        "ID=2\n(<L NP NN NN fail N>)",
        "ID=2, log probability=-inf\n(<L NP POS POS FAILED NP>)",
        "ID=2\n(<L NP XX XX FAILED NP>)",
        "ID=2 PARSER=GOLD NUMPARSE=0\n",
        "ID=2\nFAILED",
        "ID=2\n()",
        "ID=2\n(<T NP 0 1> (<L N POS POS NO_PARSE N>) )",
        "ID=2\nCould not parse: it is",
    ],
)
def test_no_parse_is_a_failed_sentence(tmp_path, failure):
    found = read(tmp_path, f"ID=1\n{RAIN}\n{failure}\nID=3\n{RAIN}\n")
    assert [(r.sentence.id, r.status) for r in found] == [
        ("a.1", "converted"),
        ("a.2", "failed"),
        ("a.3", "converted"),
    ]
    assert found[1].failure.reason == "no-parse"


@pytest.mark.parametrize(
    "text",
    [
        "ID=1\nscore=-0.5\n{rain}\nscore=-2\n{snow}\nID=2\nscore=-1\n{rain}",
        "ID=1 PARSER=CANDC NUMPARSE=2\n{rain}\n{snow}\nID=2 PARSER=CANDC NUMPARSE=1\n{rain}",
        "score=-0.5\n{rain}\nscore=-1\n{rain}",
        "ID=1\n{rain}\n{rain}\nID=2\nrain|NN|N\n{rain}",
        "ID=1\n{rain}\nID=2\n{rain}\n1 parsed at B=0.075, K=20",
    ],
)
def test_score_lines_later_parses_and_a_unary_head_of_1(tmp_path, text):
    rain = RAIN.replace("0 1", "1 1")
    found = read(tmp_path, text.format(rain=rain, snow=RAIN.replace("rain", "snow")))
    assert [(r.sentence.id, r.derivation.text()) for r in found] == [
        ("a.1", "rain"),
        ("a.2", "rain"),
    ]


def test_counting_goes_on_where_two_runs_were_joined(tmp_path):
    found = read(tmp_path, f"ID=1\n{RAIN}\nID=2\n{RAIN}\n" * 2)
    assert [result.sentence.id for result in found] == ["a.1", "a.2", "a.3", "a.4"]


def test_a_conflict_in_an_auto_file_fails_its_sentence(tmp_path):
    text = f"ID=1\n<<<<<<< HEAD\n{RAIN}\n=======\n{RAIN}\n>>>>>>> other\nID=2\n{RAIN}\n"
    first, second = read(tmp_path, text)
    assert "conflict markers" in first.failure.message
    assert second.status == "converted"


def as_easyccg(text):
    """Conjuncts as modifiers, no co-indexation, and every head on the left."""

    def modifier(match):
        part = f"({match[1]})" if re.search(r"[/\\]", match[1]) else match[1]
        return f"<T {part}\\{part} "

    text = re.sub(r"<T (\S+)\[conj\] ", modifier, text)
    text = re.sub(r"<L (\S+) (\S+ \S+ \S+) \S+>", r"<L \1 \2 \1>", text)
    return re.sub(r"(<T \S+) 1 2>", r"\1 0 2>", text)


def as_candc(text):
    """Also [nb] above the determiner, S[X] in raised categories, and 1 as a unary head."""
    text = re.sub(r"<T NP (. 2> \(<L NP\[nb\]/N )", r"<T NP[nb] \1", as_easyccg(text))
    text = text.replace(r"<T S/(S\NP) ", r"<T S[X]/(S[X]\NP) ")
    return text.replace(" 0 1>", " 1 1>")


def as_extended(text):
    text = re.sub(r"<T (\S+) ", r"<T \1 rule ", as_easyccg(text))
    return re.sub(r"<L (\S+) (\S+) \S+ (\S+) ", r"<L \1 \3 lemma \2 O I-NP ", text)


def with_quotes(text):
    step = r"(<T \2 1 2> (<L LQU `` `` `` LQU>) (<T \2 0 2> \1 (<L RQU '' '' '' RQU>) ) )"
    return re.sub(r"(?m)^(\(<T (\S+) .*\)) $", step, as_candc(text))


def without_nb(text):
    return as_easyccg(text).replace("[nb]", "")


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    out = tmp_path_factory.mktemp("sample")
    CliRunner().invoke(main, ["convert", str(SAMPLE), "-o", str(out), "--jobs", "1"])
    return "".join(path.read_text("utf-8") for path in sorted(out.rglob("*.auto")))


@pytest.mark.parametrize("respell", [as_easyccg, as_candc, as_extended, with_quotes, without_nb])
def test_a_corpus_scores_100_against_itself_in_a_parsers_conventions(tmp_path, sample, respell):
    gold, test = tmp_path / "gold.auto", tmp_path / "test.auto"
    gold.write_text(re.sub(r"<L (\S+) (\S+ \S+ \S+) \S+>", r"<L \1 \2 \1>", sample), "utf-8")
    test.write_text(respell(sample), "utf-8")
    figures = scores(gold, test)
    assert (figures["labelled_f1"], figures["bracket_f1"]) == (100, 100)
    assert all(result.status == "converted" for result in results(test))


def test_a_parsers_derivation_serves_as_the_base_of_a_tree(tmp_path):
    tree = "(S (NP-SBJ (NNS Goats) (CC and) (NNS sheep)) (VP (VBP graze)))"
    (tmp_path / "coord-parser.mrg").write_text(tree)
    (sentence,) = ccgforge.open_corpus(tmp_path, base=FOREIGN / "coord-parser.auto")
    result = ccgforge.derive(sentence)
    assert (result.status, result.flags) == ("converted", ("imported",))


def test_a_parsers_file_needs_no_particular_suffix(tmp_path):
    (tmp_path / "parsed.txt").write_text(f"# generated by a parser\n\nID=1\n{RAIN}\n")
    assert [result.status for result in results(tmp_path / "parsed.txt")] == ["converted"]
