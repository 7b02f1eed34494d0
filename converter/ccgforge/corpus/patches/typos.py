"""Tags and categories that are well formed, but more likely mistyped than meant.

They are allowed, since a treebank may have its own. They would verify, and so reach the export.
"""

import re
from difflib import get_close_matches

from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Attribute
from ccgforge.syntax.penn.labels import split_label

_TAGS = """CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO
    UH VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB # $ . , : `` '' -LRB- -RRB- HYPH AFX NFP ADD GW XX"""
# Manual 3.4.
_FEATURES = {
    "S": "dcl wq q qem em bem b frg for intj inv to pss pt ng adj asup poss as",
    "NP": "nb expl thr",
    "N": "num",
}
KNOWN_ATOMS = [
    *("S", "NP", "N", "PP", "PR", "conj", "LRB", "RRB", "LQU", "RQU"),
    *(f"{base}[{each}]" for base, features in _FEATURES.items() for each in features.split()),
]
_ATOM = re.compile(r"[A-Za-z]+(?:\[\w+\])?")


def likely_typos(operation: Operation) -> list[str]:
    """A warning for each tag or atom in an operation that the treebanks do not have.

    >>> likely_typos(Operation.of("tag", "2", "vbd"))
    ['vbd is not a Penn tag; did you mean VBD?']
    """
    if operation.signature.sets is Attribute.TAG:
        given, known = [split_label(operation.parsed.value).bare], _TAGS.split()
        kind = "a Penn tag"
    elif operation.signature.sets is Attribute.CATEGORY:
        given, known = _ATOM.findall(operation.parsed.value.removesuffix("[conj]")), KNOWN_ATOMS
        kind = "an atom of CCGbank"
    else:
        return []
    spellings = {name.lower(): name for name in known}
    warnings = []
    for name in dict.fromkeys(name for name in given if name not in known):
        near = get_close_matches(name.lower(), spellings, 1)
        hint = f"; did you mean {spellings[near[0]]}?" if near else ""
        warnings.append(f"{name} is not {kind}{hint}")
    return warnings
