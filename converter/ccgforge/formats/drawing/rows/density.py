"""How tightly the right half of the rows is drawn. A sentence gets the roomiest way that fits."""

import math
from typing import NamedTuple


class Density(NamedTuple):
    """The spacing and the amount of detail in the derivation and argument columns.

    Steps start `steps_left` from the lexical categories' left edge, and are `nesting` apart. A
    label that would push its bracket out beyond `reach` is shortened, and with no reach it is left
    out. A line of arguments may repeat its word, and has `most_conjuncts` in one slot.
    """

    steps_left: float
    nesting: float
    repeats_word: bool = True
    reach: float = math.inf
    most_conjuncts: float = math.inf


ROOMY = Density(160, 10)
_COMPLETE = (ROOMY, Density(110, 7), Density(70, 6, repeats_word=False))
_SHORTENED = Density(70, 6, False, 360, 3), Density(70, 5, False, 280, 2)
FOR_ONE_DERIVATION = (*_COMPLETE, *_SHORTENED)
# The words' categories and the brackets' shapes show how two derivations differ.
FOR_TWO_DERIVATIONS = (*_COMPLETE, Density(40, 5, False, 0, 2))
