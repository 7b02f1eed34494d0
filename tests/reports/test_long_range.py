import json

import pytest

from ccgforge.core.settings import DEFAULTS
from ccgforge.reports.long_range.gold import COLUMNS, KINDS
from ccgforge.reports.long_range.recall import linked_sentence
from gcg_notation import reannotate
from penn_notation import derive_text, penn
from project import Project, run

WE = "(S (NP-SBJ-9 we/PRP) (VP {}))".format
KITE = "(NP (NP the/DT kite/NN) (SBAR {}))".format
FLEW_IT = WE("flew/VBD (NP *T*-1)")
# A tree, the dependencies that it has, and some that it has not.
CASES = [
    (KITE(f"(WHNP-1 which/WDT) {FLEW_IT}"), "dobj flew kite", "nsubj flew kite, dobj kite flew"),
    (
        KITE(f"(WHNP-1 0) {WE('lent/VBD (NP Ola/NNP) (NP *T*-1)')}"),
        "obj2 lent kite",
        "dobj lent Ola",
    ),
    (
        KITE(f"(WHNP-1 0) {WE('sat/VBD (PP-CLR on/IN (NP *T*-1))')}"),
        "pobj on kite, prep sat on",
        "dobj sat kite",
    ),
    (
        KITE("(WHNP-1 that/WDT) (S (NP-SBJ-2 *T*-1) (VP was/VBD (VP torn/VBN (NP *-2))))"),
        "nsubjpass torn kite, auxpass torn was",
        "dobj torn kite",
    ),
    (
        KITE("(WHNP-1 that/WDT) (S (NP-SBJ *T*-1) (VP is/VBZ (NP-PRD a/DT gift/NN)))"),
        "nsubj gift kite",
        "nsubj kite gift",
    ),
    (
        f"(NP (NP (NP kites/NNS) and/CC (NP drones/NNS)) (SBAR (WHNP-1 which/WDT) {FLEW_IT}))",
        "dobj flew kites, dobj flew drones",
        "dobj flew and",
    ),
    (
        "(NP (NP (NP owners/NNS) and/CC (NP tenants/NNS)) (PP of/IN (NP mills/NNS)))",
        "prep owners of, prep tenants of, pobj of mills",
        "prep mills of, prep of owners",
    ),
    (WE(f"sold/VBD (SBAR-NOM (WHNP-1 what/WP) {FLEW_IT})"), "dobj flew what", "nsubj flew what"),
    (
        WE("saw/VBD (SBAR-NOM (WHNP-1 what/WP) (S (NP-SBJ *T*-1) (VP fell/VBD)))"),
        "nsubj fell what",
        "dobj fell what",
    ),
    (
        WE(f"know/VBP (SBAR (WHNP-1 which/WDT kite/NN) {FLEW_IT})"),
        "dobj flew kite",
        "dobj flew which",
    ),
    (
        WE(
            "know/VBP (SBAR (WHADVP-1 why/WRB) (S (NP-SBJ it/PRP) "
            "(VP has/VBZ (VP fallen/VBN (ADVP *T*-1)))))"
        ),
        "advmod fallen why",
        "advmod why fallen, advmod has why",
    ),
]


@pytest.mark.parametrize("grammar", [derive_text, reannotate])
@pytest.mark.parametrize(("tree", "present", "absent"), CASES)
def test_direction_and_relation_count(grammar, tree, present, absent):
    result = grammar(tree)
    links, place = linked_sentence(result, DEFAULTS).links, result.sentence.words.index

    def found(text):
        triples = [each.split() for each in text.split(", ")]
        return [(KINDS[kind], place(head), place(word)) in links for kind, head, word in triples]

    assert all(found(present))
    assert not any(found(absent))


def gold_list(project, *rows):
    path = project.root / "gold.tsv"
    path.write_text("".join("\t".join(row.split()) + "\n" for row in (" ".join(COLUMNS), *rows)))
    return path


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    quoted = f"(NP (NP ``/`` kite/NN ''/'') (SBAR (WHNP-1 0) {FLEW_IT}))"
    project.write(str(penn(quoted)), str(penn(FLEW_IT.replace("*T*-1", "*RNR*-1"))))
    return project


ROWS = (
    "river.1 reduced dobj flew kite 4 1",
    "river.1 reduced nsubj flew kite 4 1",
    "river.1 local nsubj flew we 4 3",
)


def evaluate(*arguments, status=0):
    return json.loads(run("evaluate", *arguments, "--json", status=status).stdout)


def test_a_treebank_is_scored_in_both_grammars_by_construction(project):
    found = evaluate(gold_list(project, *ROWS), project.source)
    rows = found["tables"]["constructions"]
    counts = [(r["construction"], r["gold"], r["CCG"], r["GCG"]) for r in rows]
    assert counts == [("local", 1, 1, 1), ("reduced", 2, 1, 1), ("all", 3, 2, 2)]
    assert {row["dependency"] for row in found["tables"]["missed"]} == {"nsubj(flew, kite)"}
    assert "gcg" not in evaluate(gold_list(project, *ROWS), project.source, "--grammar", "ccg")


@pytest.mark.parametrize("grammar", ["ccg", "gcg"])
def test_an_export_is_scored_although_it_lacks_the_quotation_marks(project, grammar):
    project.convert("--grammar", grammar)
    assert evaluate(gold_list(project, *ROWS), project.out)[grammar]["recovered"] == 2
    other = "ccg" if grammar == "gcg" else "gcg"
    refusal = run("evaluate", gold_list(project, *ROWS), project.out, "--grammar", other, status=2)
    assert f"is a {grammar.upper()} export" in refusal.stderr


def test_patches_count_and_a_sentence_that_is_not_exported_recovers_nothing(project):
    project.fix("river.1", "exclude")
    found = evaluate(gold_list(project, *ROWS), project.source, "--patches", project.patches)
    assert (found["ccg"]["recovered"], found["gcg"]["recovered"]) == (0, 0)
    assert {row["why"] for row in found["tables"]["missed"]} == {"no derivation"}


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("river.1 local nsubj flew we", "gold.tsv:3: expected 7 columns"),
        ("river.1 local tmod flew we 4 3", "gold.tsv:3: 'tmod' has no mapping"),
        ("river.1 local nsubj flew they 4 3", "gold.tsv:3: river.1 does not have"),
        ("lake.1 local nsubj flew we 4 3", "lake"),
    ],
)
def test_a_bad_row_is_named_and_the_rest_is_scored(project, row, problem):
    found = evaluate(gold_list(project, ROWS[0], row), project.source, status=1)
    assert found["gcg"]["recovered"] == 1
    assert [problem in each for each in found["problems"]] == [True]


def test_a_list_with_no_header_is_refused(project):
    (project.root / "gold.tsv").write_text("river.1\tlocal\n")
    result = run("evaluate", project.root / "gold.tsv", project.source, status=2)
    assert "the header lacks sentence, construction" in result.stderr


def test_section_00(data):
    found = evaluate(data / "reference" / "unbounded-00.tsv", data / "corpora" / "wsj")
    assert found["dependencies"] == 206
    assert found["ccg"]["recovered"] >= 185
    assert found["gcg"]["recovered"] >= 187
    free = next(r for r in found["tables"]["constructions"] if r["construction"] == "obj_free_rels")
    assert min(free["CCG"], free["GCG"]) >= 23
