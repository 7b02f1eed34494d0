"""Which constraints still apply after a pin."""

from dataclasses import replace

import pytest

from ccgforge.convert.pins import constraints_in_force
from penn_notation import derive_text
from project import SLEPT, operation

EARLIER, LATER = "category 1 NP", "bracket 1-2 wanted"


@pytest.mark.parametrize(
    ("after_pin", "has_tree", "expected"),
    [
        ("note why?", True, [LATER]),
        ("respell 1 Seals", True, [LATER]),
        ("tag 1 NNPS", False, [LATER]),
        ("tag 1 NNPS", True, [EARLIER, LATER]),
        ("role NP@1 adjunct", True, [EARLIER, LATER]),
    ],
)
def test_only_a_change_to_the_tree_brings_back_earlier_constraints(after_pin, has_tree, expected):
    result = derive_text(SLEPT)
    tree = result.sentence.tree if has_tree else None
    sentence = replace(result.sentence, tree=tree, base=result.derivation)
    operations = [operation(text) for text in (EARLIER, "pin", after_pin, LATER)]
    assert list(map(str, constraints_in_force(sentence, operations))) == expected
