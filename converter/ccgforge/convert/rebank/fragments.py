"""Subordinate clauses that stand alone."""

from ccgforge.convert.rebank.switch import Context, switch
from ccgforge.convert.trees.heads import head_of
from ccgforge.convert.trees.labels import spelling
from ccgforge.syntax.penn.tree import HEAD, Tree


@switch("adverbial-fragment", at="SBAR")
def make_clause_a_fragment(clause: Tree, context: Context) -> None:
    """A lone clause with "if" or "because" is a fragment, and no embedded question or PP.

    (SBAR (IN if) (S (NP-SBJ (PRP it)) (VP (VBZ floats))))  ->  (FRAG (IN:head if) (S it floats))
    """
    opener, above = head_of(clause), list(clause.ancestors())
    is_whole = all(node.role is HEAD and node.label == "FRAG" for node in above)
    is_adverbial = opener.label == "IN" and spelling(opener) in context.draft.words["subordinators"]
    if is_whole and is_adverbial and clause.role is HEAD and not clause.decisions:
        context.draft.relabel(clause, "FRAG")
