"""What the Universal Dependencies validator and Boxer demand of an export."""

import io
import re
import shutil

import pytest
from udtools.validator import Validator

import ccgforge
from ccgforge_resources import SAMPLE
from locations import CASES
from project import run

BOXER = CASES / "foreign" / "boxer.mrg"


def exported(source, out, name):
    run("convert", source, "-o", out, "--format", name, "--include-proposed", "--jobs", 1)
    return sorted(path for path in (out / "data").rglob("*") if path.is_file())


def assert_valid(paths):
    messages = io.StringIO()
    state = Validator(lang="en", level=2, output=messages).validate_files(list(map(str, paths)))
    assert state.passed(), messages.getvalue()[:2000]


def test_conllu_passes_level_2_of_the_validator(tmp_path):
    source = shutil.copytree(SAMPLE, tmp_path / "trees")
    for folder in ("news/old", "mail"):
        (source / folder).mkdir(parents=True)
        (source / folder / "a.mrg").write_text("(NP (DT a) (NN cafe\u0301) (SYM |))", "utf-8")
    assert_valid(exported(source, tmp_path / "out", "conllu"))


def test_conllu_of_section_00_passes_level_2(tmp_path, data):
    assert_valid(exported(data / "corpora" / "wsj" / "00", tmp_path, "conllu"))


@pytest.mark.parametrize(
    "term",
    [
        r"t(((s:b\np)\(s:b\np))/np, 'in', 'in', 'IN'",
        r"t(((s:dcl\np)\(s:dcl\np))/np, 'in', 'in', 'IN'",
        r"tr(s:dcl/(s:dcl\np),",
        r"gbxc(((s:dcl\np)/np)/np, 2,",
        r"t((s:dcl\np)\(s:dcl\np), 'back'",
        "'sold', 'sell', 'VBD'",
    ],
)
def test_prolog_has_features_degrees_and_lemmas(tmp_path, term):
    (path,) = exported(BOXER, tmp_path, "prolog")
    assert term in path.read_text("utf-8")


def test_a_parsers_placeholder_tag_is_no_possessive(tmp_path):
    (path,) = exported(BOXER.with_name("quotes.auto"), tmp_path, "conllu")
    rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()[2:-1]]
    assert [row[3] for row in rows] == ["X", "X", "PUNCT", "X", "PUNCT"]


def test_conllu_of_plain_text_passes_level_2_with_the_original_as_its_text(tmp_path):
    sentences = [
        "“I can’t,”  said Ola (5' 10\") — twice… in the U.S.",
        "We wrote 👩🏽‍🚀 and a|b for 5\u00a0kr.",
        "'It is `odd`,' he said . . . slowly.",
    ]
    mail = "> We sail at\n> no\u200eon to\u00ad\n> day."
    ccgforge.parse("\n\n".join([*sentences, mail]), tmp_path, formats=["conllu"])
    path = tmp_path / "data/CONLLU/text.conllu"
    assert_valid([path])
    texts = re.findall("# text = (.*)", path.read_text("utf-8"))
    assert texts == [*sentences, "We sail at > no\u200eon to\u00adday."]


def prolog(tree, folder, *options):
    (folder / "a.mrg").write_text(tree)
    run("convert", folder / "a.mrg", "-o", folder / "out", "--format", "prolog", *options)
    return " ".join((folder / "out/data/PROLOG/a.pl").read_text("utf-8").split())


THERE = "(S (NP-SBJ (EX There)) (VP (VBZ is) (RB not) (NP-PRD (NN fog))))"


def test_boxer_gets_no_dummy_subject_in_generalized_composition(tmp_path):
    text = prolog(BOXER.with_name("boxer-expletive.mrg").read_text(), tmp_path)
    assert r"gbxc(((s:dcl\np)/(s:to\np))/(s:adj\np), 2," in text and "expl" not in text
    assert "t(np:thr, 'There'" in prolog(THERE, tmp_path)


def test_boxer_gets_unlike_coordination_as_application(tmp_path):
    text = prolog(BOXER.with_name("boxer-unlike.mrg").read_text(), tmp_path)
    assert r"fa(np\np, t((np\np)/s:em, 'and'" in text and "conj" not in text


def test_an_unlike_conjunction_of_two_words_keeps_its_own_step(tmp_path):
    unlike = "(UCP-PRD (NP (NN junk)) (CONJP (CC but) (RB not)) (ADJP (JJ cheap)))"
    prolog(f"(S (NP-SBJ (PRP It)) (VP (VBZ is) {unlike}))", tmp_path)
    assert "1 of 1 derivations are valid" in run("verify", tmp_path / "out/data/PROLOG").output


REBANKED = """(S (`` ``) (NP-SBJ (PRP We)) (VP (VBD gave) (PRT (RP up)) (NP (NN golf))) ('' ''))"""


def test_boxer_gets_only_the_atoms_of_ccgbank(tmp_path):
    text = prolog(REBANKED, tmp_path, "--profile", "rebank")
    assert r"t(((s:dcl\np)/np)/pp, 'gave'" in text and "t(pp, 'up'" in text
    assert not re.search(r"\b(pr|lqu|rqu)\b", text)


def test_lambeq_gets_only_the_atoms_of_ccgbank_in_a_numbered_section(tmp_path):
    (tmp_path / "trees/news").mkdir(parents=True)
    (tmp_path / "trees/news/a.mrg").write_text(REBANKED)
    out = tmp_path / "out"
    run("convert", tmp_path / "trees", "-o", out, "--format", "lambeq", "--profile", "rebank")
    path = out / "data/LAMBEQ/data/AUTO/00/news+a.auto"
    categories = re.findall(r"<L (\S+)", path.read_text())
    assert categories == ["LRB", "NP", r"((S[dcl]\NP)/NP)/PP", "PP", "N", "RRB"]
    assert "1 of 1 derivations are valid" in run("verify", out / "data/LAMBEQ").output
