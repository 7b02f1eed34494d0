import json

import lxml.html
import pytest
import tomlkit
from click.testing import CliRunner
from nltk.sem.logic import Expression

from ccgforge import (
    CcgforgeError,
    ExportOptions,
    Operation,
    Sentence,
    Settings,
    Workspace,
    derive,
    export,
    parse_tree,
)
from ccgforge.cli import main
from ccgforge.formats import FORMATS
from penn_notation import derive_text, penn
from provers import entails, needs_prover, run_prover

# Variables, keywords, roles and signs of either syntax, and words that are several parts of speech.
WORDS = ["x", "e1", "I", "exists", "or", "agent", "actual", "in-rel", "3.5", "$true", "o'c\\k"]
WORDS += ["--", "é", "船", "%", "<b>", "a,b", "run", "P"]
CLAUSE = (
    "(S (NP-SBJ (NNP {0})) (VP (VB {0}) (NP (DT a) (JJ {0}) (NN {0})) (PP (IN {0}) (NP (NN {0})))))"
)
ODD = [derive(Sentence("o'é\\.1", parse_tree(CLAUSE.format(word)))) for word in WORDS]
TREES = [
    "(S (NP-SBJ Mira/NNP) (VP sings/VBZ))",
    "(S (NP-SBJ Most/JJS sailors/NNS) (VP sing/VBP))",
    f"(S (NP-SBJ Ivo/NNP) (VP sang/VBD {'(PP in/IN (NP (NP Ely/NNP) and/CC (NP Rye/NNP)))' * 20}))",
]


def test_any_word_is_a_constant_for_nltk():
    lines = FORMATS["fol"].document("a", ODD, Settings()).splitlines()
    formulas = [Expression.fromstring(line.split("\t")[1], type_check=True) for line in lines]
    assert len(set(map(str, formulas))) == len(WORDS)
    assert not any(formula.free() for formula in formulas)


@needs_prover
def test_the_prover_reads_any_word_and_any_id():
    done = run_prover(FORMATS["tptp"].document("a", ODD, Settings()))
    assert done.stderr == "" and "SZS status Satisfiable" in done.stdout


@needs_prover
def test_what_is_believed_does_not_follow():
    pilot = "(S (NP-SBJ Ivo/NNP) (VP is/VBZ (NP-PRD a/DT pilot/NN)))"
    belief = derive_text(f"(S (NP-SBJ Mira/NNP) (VP believes/VBZ (SBAR that/IN {pilot})))")
    assert not entails(belief.meaning.fol, "exists x.pilot(x,actual)")
    assert entails(belief.meaning.fol, "exists w.pilot(Ivo,w)")


def test_an_export_says_which_formulas_are_inexact_or_missing(tmp_path):
    source, out = tmp_path / "tale.mrg", tmp_path / "out"
    source.write_text("\n".join(str(penn(tree)) for tree in TREES), "utf-8")
    report = export(Workspace.open(source), out, ExportOptions(formats=("fol", "tptp")))
    sings = "fof('tale.1', axiom, ?[E1]: (sing_v(E1,actual) & agent(E1,'Mira')))."
    assert (out / "data/TPTP/tale.p").read_text("utf-8").splitlines()[0] == sings
    lines = (out / "data/FOL/tale.fol").read_text("utf-8").splitlines()
    assert [line.split("\t")[0] for line in lines] == ["tale.1", "tale.2"]
    exact, inexact, missing = map(
        json.loads, (out / "status.jsonl").read_text("utf-8").splitlines()
    )
    assert "remarks" not in exact
    assert "formula-inexact" in inexact["flags"] and "“Most”" in inexact["remarks"][0]
    assert "no-formula" in missing["flags"] and "steps" in missing["remarks"][0]
    assert report.flags["no-formula"] == 1


def test_a_workspaces_table_is_checked_and_used(tmp_path):
    source, patches = tmp_path / "tale.mrg", tmp_path / "patches"
    source.write_text(str(penn(TREES[1])), "utf-8")
    Workspace.open(source, patches, annotator="a").apply("tale.1", Operation.of("approve"))
    config = tomlkit.parse((patches / "ccgforge.toml").read_text("utf-8"))
    config["settings"]["tables"] = {"meaning": "own.toml"}
    (patches / "ccgforge.toml").write_text(tomlkit.dumps(config), "utf-8")
    (patches / "own.toml").write_text(
        "[determiners]\nmost = '\\R S. all x.(R(x) -> S(x))'", "utf-8"
    )
    assert Workspace.open(source, patches).outcome("tale.1").result.meaning.fol.startswith("all ")
    (patches / "own.toml").write_text("[determiners]\nmost = '\\R. R'", "utf-8")
    with pytest.raises(CcgforgeError, match=r"own\.toml.*must make a formula of 2 properties"):
        Workspace.open(source, patches)


def test_show_and_the_pages_have_the_formula(tmp_path):
    source = tmp_path / "tale.mrg"
    source.write_text(str(penn(TREES[0])), "utf-8")
    shown = CliRunner().invoke(main, ["show", str(source), "tale.1"]).output
    assert "Meaning\n  ∃e1\n    sing(e1) ∧ agent(e1, Mira)" in shown
    page = FORMATS["html"].document("a", [ODD[WORDS.index("<b>")]], Settings())
    assert "<b>(x1)" in lxml.html.fromstring(page).findtext(".//pre")
