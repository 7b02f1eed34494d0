"""The that-clause of a noun such as "hope". Where the tree adjoins it, CCGbank has an adjunct."""

from collections.abc import Mapping

from ccgforge.convert.rebank.switch import Context, is_chosen, switch
from ccgforge.convert.trees.labels import (
    CLAUSES,
    CONJUNCTIONS,
    first_word,
    labels,
    spelling,
    traces,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, Tree

_IN_LARGER_PHRASE = CLAUSES | CONJUNCTIONS | labels("PP SBAR VP")


@switch("noun-clause", at="NP")
def give_that_clause_to_noun(phrase: Tree, context: Context) -> None:
    """A that-clause with no gap is the argument of the noun before it.

    (NP (NP (DT the) (NN hope)) (SBAR (IN that) (S (NP-SBJ (PRP it)) (VP (VBZ holds)))))
    ->  (NP (NP:head the hope) (SBAR:complement that it holds))
    """
    if adjoins_complement_clause(phrase, context.draft.words):
        clause = phrase.children[1]
        if clause.role is ADJUNCT and not is_chosen(clause):
            context.draft.set_role(clause, COMPLEMENT)


def adjoins_complement_clause(phrase: Tree, words: Mapping[str, frozenset[str]]) -> bool:
    """Whether a phrase opens with a simple noun phrase, and then that noun's own that-clause."""
    if [node.label for node in (phrase, *phrase.children[:2])] != ["NP", "NP", "SBAR"]:
        return False
    head, clause = phrase.children[:2]
    if head.is_wordless or clause.tags or clause.index:
        return False
    noun, that = head.words()[-1], clause.children[0]
    if noun.label not in ("NN", "NNS") or that.label != "IN" or spelling(that) != "that":
        return False
    bound = {each.index for each in clause.walk() if each.children}
    has_gap = any(trace.index not in bound for trace in traces(clause))
    is_simple = not any(node.label in _IN_LARGER_PHRASE for node in head.walk())
    # "The day that it sank" has an adjunct's gap, and "such a storm that it sank" a result.
    is_relative = spelling(noun) in words["adverbial-nouns"] | words["time-nouns"]
    is_result = first_word(head) in words["result-openers"]
    return is_simple and not (has_gap or is_relative or is_result)
