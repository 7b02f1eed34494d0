import re
from dataclasses import replace
from pathlib import Path

import pytest

from ccgforge.convert.pipeline import derive
from ccgforge.core.profiles import SWITCHES
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.corpus.sources.corpus import open_corpus
from claims import check, read_cases
from locations import DOCS
from penn_notation import derive_text

HERE = Path(__file__).parent


CASES, REBANK_CASES = read_cases(HERE / "constructions.txt"), read_cases(HERE / "rebank.txt")
REBANK = Settings(profile="rebank")


@pytest.mark.parametrize(("name", "tree", "expected"), CASES, ids=[case[0] for case in CASES])
def test_construction(name, tree, expected):
    result = derive_text(tree)
    is_proposed = name == "Gapping" or expected.startswith("proposed ")
    assert result.status == ("proposed" if is_proposed else "converted"), result.failure
    check(result, expected.removeprefix("proposed "))


@pytest.mark.parametrize(
    ("name", "tree", "expected"), REBANK_CASES, ids=[c[0] for c in REBANK_CASES]
)
def test_rebank_construction(name, tree, expected):
    result = derive_text(tree, settings=REBANK)
    assert result.status == "converted", result.failure
    check(result, expected)


@pytest.mark.parametrize("switch", SWITCHES)
def test_each_switch_explains_itself_and_can_be_switched_off(switch):
    _, tree, expected = next(case for case in REBANK_CASES if case[0] == switch)
    result = derive_text(tree, settings=REBANK)
    reasons = {why for node in result.derivation.walk() for why in node.why}
    assert switch in reasons | {name for node in result.prepared.walk() for name in node.changes}
    without = derive_text(tree, settings=replace(REBANK, disabled={switch, "true-links"}))
    check(derive_text(tree, settings=replace(REBANK, disabled={"true-links"})), expected)
    assert without.status == "converted"
    with pytest.raises((AssertionError, KeyError)):
        check(without, expected)
    assert f"| `{switch}` |" in (DOCS / "configuration.md").read_text("utf-8")


# These kinds are left to a person, or to the model's question.
NOT_BY_CONVERSION = {"errors.18", "errors.20", "errors.26"}


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("analyses", DEFAULTS),
        ("errors", DEFAULTS),
        ("links", DEFAULTS),
        ("rebank", REBANK),
        ("conventions", REBANK),
    ],
)
def test_the_listed_categories_and_links_hold(name, settings):
    cases = HERE.parent / "cases"
    results = {s.id: derive(s, (), settings) for s in open_corpus(cases / f"{name}.mrg")}
    for row in (cases / f"{name}.tsv").read_text("utf-8").splitlines()[1:]:
        id, _, kind, word, value = row.split("\t")
        if id in NOT_BY_CONVERSION:
            continue
        if kind == "joined":
            assert {word, value} in [{link[0], link[2]} for link in results[id].links], row
        else:
            sign = {"category": "=", "link": ">", "nolink": "!"}[kind]
            check(results[id], f"{word}{sign}{value}")


def test_each_row_of_the_table_has_a_case():
    table = (DOCS / "constructions.md").read_text("utf-8")
    rows = re.findall(r"^\|[^|]*\| ([^|]+) \| `[\w/]+\.py`", table, re.MULTILINE)
    assert sorted(rows) == sorted({name for name, _, _ in CASES})


def test_a_speaker_clause_changes_type_together_with_its_comma():
    result = derive_text(
        "(S-1 (NP-SBJ Rye/NN) (PRN ,/, (S (NP-SBJ she/PRP) (VP says/VBZ (S *T*-1))) ,/,)"
        " (VP grows/VBZ))"
    )
    step = next(node for node in result.derivation.walk() if node.text() == "she says ,")
    assert [node.category.text for node in (step, *step.children)] == [
        r"(S\NP)/(S\NP)",
        "S[dcl]/S[dcl]",
        ",",
    ]
