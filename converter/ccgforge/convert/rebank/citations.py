"""What a numbered citation modifies."""

import re

from ccgforge.convert.rebank.switch import Context, is_chosen, move, switch
from ccgforge.convert.trees.labels import first_word, is_coordination
from ccgforge.syntax.penn.tree import ADJUNCT, Tree

_NUMBERS = re.compile(r"[\d\s,–-]+")


@switch("final-citation", at="PRN")
def give_citation_to_clause(aside: Tree, context: Context) -> None:
    """A numbered citation that ends a sentence supports its clause, and not only its last noun.

    (VP (VBP eat) (NP (NP (NNS crabs)) (PRN (-LRB- [) (NP (CD 4)) (-RRB- ]))))
    ->  (VP (VBP eat) (NP crabs) (PRN:adjunct [ 4 ]))
    """
    draft, parent = context.draft, aside.parent
    if parent is None or parent.label not in ("NP", "ADJP") or aside.role is not ADJUNCT:
        return
    if not _is_citation(aside, context) or is_chosen(aside) or draft.has_gapping:
        return
    if any(word.label != "." for word in draft.root.words() if word.start >= aside.end):
        return
    host = None
    for above in aside.ancestors():
        # In "eels [ 3 ] and crabs [ 4 ]" each has its own.
        has_another = any(n is not aside and _is_citation(n, context) for n in above.walk())
        if has_another or above.end != aside.end or (host and is_coordination(above)):
            break
        if above.label == "VP" and not is_coordination(above):
            host = above
    if host is not None:
        move(aside, host, draft)


def _is_citation(node: Tree, context: Context) -> bool:
    if node.label != "PRN" or first_word(node) not in context.draft.words["square-brackets"]:
        return False
    return bool(_NUMBERS.fullmatch(" ".join(word.word for word in node.words()[1:-1])))
