"""How tightly the right half of the rows is drawn. A sentence gets the roomiest way that fits."""

import math
from typing import NamedTuple


class Density(NamedTuple):
    """The spacing and the amount of detail in the derivation and argument columns.

    Steps start after the widest lexical category, or at `steps_left` if that is further, and are
    `nesting` apart. One whose category would push its bracket more than `reach` beyond that start
    shows only its rule, and with no reach nothing. A line of arguments may repeat its word, and has
    `most_conjuncts` in one slot.
    """

    steps_left: float
    nesting: float
    repeats_word: bool = True
    writes_vp: bool = False
    reach: float = math.inf
    most_conjuncts: float = math.inf


ROOMY = Density(160, 10)
_COMPLETE = (ROOMY, Density(70, 7), Density(70, 6, repeats_word=False))
_WITH_VP = Density(70, 6, repeats_word=False, writes_vp=True)
FOR_ONE_DERIVATION = (
    *_COMPLETE,
    _WITH_VP,
    _WITH_VP._replace(reach=250, most_conjuncts=3),
    _WITH_VP._replace(nesting=5, reach=150, most_conjuncts=2),
)
# The words' categories and the brackets' shapes show how two derivations differ.
FOR_TWO_DERIVATIONS = (
    *_COMPLETE,
    Density(40, 5, repeats_word=False, reach=0, most_conjuncts=2),
    Density(40, 5, repeats_word=False, writes_vp=True, reach=0, most_conjuncts=2),
)
