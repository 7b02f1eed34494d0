"""Short Penn trees for tests: `word/TAG` is a leaf, and `*T*-1`, `*` or `0` a null element."""

import re

from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Sentence
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.syntax.penn.reader import parse_tree

_SHORT = {"VP": r"(S\NP)", "ADJ": r"(S[adj]\NP)", "DET": "(NP[nb]/N)"}


def penn(text):
    text = re.sub(r"(?<= )([^\s()]+)/([^\s()/]+)", r"(\2 \1)", text)
    return parse_tree(re.sub(r"(?<= )(\*[A-Z?]*\*?(?:-\d+)?|0)(?=[ )])", r"(-NONE- \1)", text))


def derive_text(text, *operations, settings=DEFAULTS):
    """Each operation is written as on the command line."""
    corrections = [Operation.of(*operation.split()) for operation in operations]
    return derive(Sentence("test.1", penn(text)), corrections, settings)


def spelt_out(category):
    r"""VP[dcl] stands for S[dcl]\NP, ADJ for S[adj]\NP and DET for NP[nb]/N."""
    category = re.sub(r"VP(\[\w+])", r"(S\1\\NP)", category)
    return re.sub("VP|ADJ|DET", lambda match: _SHORT[match[0]], category)
