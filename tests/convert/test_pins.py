"""Which operations leave a pinned derivation as the base."""

from dataclasses import replace

import pytest

from ccgforge.convert.pins import keeps_base
from penn_notation import derive_text
from project import SLEPT, operation

EARLIER, LATER = "category 1 NP", "bracket 1-2 wanted"


@pytest.mark.parametrize(
    ("after_pin", "has_tree", "expected"),
    [
        ("note why?", True, True),
        ("respell 1 Seals", True, True),
        ("tag 1 NNPS", False, True),
        ("tag 1 NNPS", True, False),
        ("role NP@1 adjunct", True, False),
    ],
)
def test_only_a_change_to_the_tree_gives_up_the_pinned_derivation(after_pin, has_tree, expected):
    result = derive_text(SLEPT)
    tree = result.sentence.tree if has_tree else None
    sentence = replace(result.sentence, tree=tree, base=result.derivation)
    operations = [operation(text) for text in (EARLIER, "pin", after_pin, LATER)]
    assert keeps_base(sentence, operations) is expected
