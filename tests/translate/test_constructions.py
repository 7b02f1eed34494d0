import re
from pathlib import Path

import pytest

from ccgforge.ccg.category import parse_category
from penn_notation import derive_text, spelt_out

HERE = Path(__file__).parent


def read_cases():
    cases = []
    for section in (HERE / "constructions.txt").read_text("utf-8").split("\n## ")[1:]:
        name, *lines = section.strip().splitlines()
        cases += [(name, *pair) for pair in zip(lines[::2], lines[1::2], strict=True)]
    return cases


CASES = read_cases()


@pytest.mark.parametrize(("name", "tree", "expected"), CASES, ids=[case[0] for case in CASES])
def test_construction(name, tree, expected):
    result = derive_text(tree)
    assert result.status == ("proposed" if name == "Gapping" else "converted"), result.failure
    links = {(functor, argument) for functor, _, argument in result.links}
    tags = {leaf.word: leaf.tag for leaf in result.derivation.leaves()}
    for claim in expected.split():
        word, sign, value = re.fullmatch(r"(.+?)([=:>!])(.+)", claim).groups()
        if sign == "=":
            assert (word, result.category_of(word)) == (word, parse_category(spelt_out(value)).text)
        elif sign == ":":
            assert tags[word] == value
        else:
            assert ((word, value) in links) == (sign == ">"), (claim, links)


def test_each_row_of_the_table_has_a_case():
    table = (HERE.parents[1] / "docs" / "constructions.md").read_text("utf-8")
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
