r"""Stand-ins for the atoms that CCGbank lacks, for programs that know only CCGbank's.

>>> from ccgforge.syntax.ccg.category import parse_category
>>> with_ccgbank_atoms(parse_category(r"((S[dcl]\NP)/PR)/NP"))
((S[dcl]\NP)/PP)/NP
"""

import re
from functools import cache

from ccgforge.syntax.ccg.category import Category, parse_category

# A particle is a preposition with no object, and quotation marks are absorbed as brackets are.
_STAND_INS = {"PR": "PP", "LQU": "LRB", "RQU": "RRB"}


@cache
def with_ccgbank_atoms(category: Category) -> Category:
    return parse_category(
        re.sub("[A-Z]+", lambda atom: _STAND_INS.get(atom[0], atom[0]), category.text)
    )
