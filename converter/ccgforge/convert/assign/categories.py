r"""The category that a label gives a node, and the categories of modifiers and raised arguments.

>>> from ccgforge.syntax.ccg.category import parse_category
>>> modifier_of_sister(parse_category(r"(S[dcl]\NP)/NP"), on_right=True)
(S\NP)\(S\NP)
"""

from functools import cache

from ccgforge.convert.trees.heads import head_of
from ccgforge.convert.trees.labels import (
    CLAUSES,
    EXPLETIVE,
    INVERTED,
    PASSIVE,
    PUNCTUATION,
    RELATIVE,
    SPEAKER,
    VERBS,
    WH_PHRASES,
    first_word,
    null_of,
)
from ccgforge.convert.trees.tables import Tables
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, NP, PP, Category, S, atom, functor
from ccgforge.syntax.ccg.combinators import raised
from ccgforge.syntax.penn.tree import COMPLEMENT, Tree

FRAGMENT = atom("S", "frg")
DECLARATIVE = atom("S", "dcl")
_LONGEST_MODIFIED = 320


class OwnCategories:
    """A lookup of each node's own category, by its label and head path (manual 3.3, 3.4)."""

    def __init__(self, tables: Tables, fillers: dict[int, Tree]) -> None:
        self._tables = tables
        self._fillers = fillers

    def of(self, node: Tree) -> Category:
        label = node.label
        if label == "NP":
            return self._noun_phrase(node)
        if node.start == node.end and (label in CLAUSES or label in ("VP", "SBAR", "UCP")):
            return self._clausal_trace(node)
        if label == "VP":
            return self._verb_phrase(node)
        if label in CLAUSES:
            return self._clause(node)
        if label == "SBAR":
            return self._embedded_clause(node)
        if label in ("UCP", "PRN", "GAP", "FRAG") and node.children:
            return self._by_head(node)
        if label in PUNCTUATION:
            return punctuation_category(node)
        if feature := self._tables.verb_features.get(label):
            return verb_phrase(feature)
        return self._tables.categories.get(label, NP)

    def as_argument(self, node: Tree) -> Category:
        """A nominal clause is an NP when it is a subject (B.4.1)."""
        if node.tags and node.label == "S" and "SBJ" in node.tags and "NOM" in node.tags:
            return NP
        return self.of(node)

    def _noun_phrase(self, node: Tree) -> Category:
        if EXPLETIVE in node.tags:
            return atom("NP", "expl")
        is_there = bool(node.children) and node.children[0].label == "EX"
        if is_there and (parent := node.parent) and parent.label == "PP":
            # In "out there" it is a place, and in "with there being" the subject of a small clause.
            is_there = parent.children[-1] is not node
        return atom("NP", "thr") if is_there else NP

    def _clausal_trace(self, node: Tree) -> Category:
        """A trace has no head to take features from, so it takes its filler's."""
        null = null_of(node)
        filler = self._fillers.get(null.index) if null else None
        if filler is None or filler.start == filler.end or filler in node.ancestors():
            return verb_phrase("b") if node.label == "VP" else DECLARATIVE
        return NP if filler.label == "WHNP" else self.of(filler)

    def _verb_phrase(self, node: Tree) -> Category:
        head = head_of(node)
        if head.label in ("VP", "UCP"):
            return self.of(head) if head.label == "VP" else self._predicate(head)
        if PASSIVE in node.tags:
            return verb_phrase("pss")
        if head.label == "SYM":
            return verb_phrase("dcl")
        return self._predicate(head)

    def _predicate(self, head: Tree) -> Category:
        own = self.of(head)
        return own if own.argument is NP and own.slash else verb_phrase("adj")

    def _clause(self, node: Tree) -> Category:
        head = head_of(node)
        if head.label in WH_PHRASES or head.label in ("WP", "WRB"):
            return atom("S", "wq")
        has_subject = any(
            child.role is COMPLEMENT and "SBJ" in child.tags for child in node.children
        ) or (node.label == "SINV" and head.label not in CLAUSES)
        if not has_subject:
            before = node.children[: node.children.index(head)]
            if head.label not in CLAUSES and any(c.role is COMPLEMENT for c in before):
                return self._predicate(head).result
            return self.of(head)
        if INVERTED in node.tags:
            return atom("S", "inv")
        if SPEAKER in node.tags:
            return functor(DECLARATIVE, BACKWARD, DECLARATIVE)
        if node.label == "SQ" and (head.label != "VP" or head is node.children[0]):
            return atom("S", "q")
        if head.label not in (*VERBS, "VP") and any(INVERTED in c.tags for c in node.children):
            return DECLARATIVE
        return self._predicate(head).result

    def _embedded_clause(self, node: Tree) -> Category:
        if RELATIVE in node.tags:
            return functor(NP, BACKWARD, NP)
        head = head_of(node)
        is_object = node.parent is not None and node.parent.label in ("VP", "PP")
        openers = self._tables.words["object-complementizers"]
        if "NOM" in node.tags and not (is_object and first_word(head) in openers):
            return NP
        if head.label in WH_PHRASES or head.label in ("WDT", "WP", "WRB"):
            return atom("S", "em" if _is_that_of_adjunct(head) else "qem")
        if head.children and head.label != "IN":
            return self.of(head)
        word = first_word(head)
        feature = self._tables.complementizers.get(word)
        if feature is None:
            return PP
        if word == "if" and node.parent and first_word(node.parent) == "as":
            feature = "poss"
        last = node.children[-1]
        if feature == "as" and last.label != "SBAR":
            return PP
        if feature == "em" and last.label == "S" and self.of(last) is atom("S", "b"):
            feature = "bem"
        return atom("S", feature)

    def _by_head(self, node: Tree) -> Category:
        """A fragment of one phrase counts as that phrase (3.5.9), a UCP as its first conjunct."""
        head = head_of(node)
        if node.label == "FRAG" and not head.children and head.label not in PUNCTUATION:
            return FRAGMENT
        return self.of(head)


def _is_that_of_adjunct(head: Tree) -> bool:
    """In "it was then that we left", some treebanks make "that" a WHADVP."""
    return head.label in ("WHADVP", "WHPP") and first_word(head) == "that"


def punctuation_category(mark: Tree) -> Category:
    return atom(";" if mark.word == ";" else mark.label)


@cache
def verb_phrase(feature: str) -> Category:
    return functor(atom("S", feature), BACKWARD, NP)


@cache
def bare_except_adj(category: Category) -> Category:
    """Modifiers and raised categories carry no features but [adj] (3.4)."""
    if category is verb_phrase("adj"):
        return category
    if category.slash:
        result, argument = bare_except_adj(category.result), bare_except_adj(category.argument)
        return functor(result, category.slash, argument)
    return atom(category.base)


@cache
def modifier_of_sister(category: Category, on_right: bool) -> Category:
    """An adjunct's category (3.3). It ignores those arguments that composition can pass on."""
    skipped = category.slash if on_right else FORWARD
    while category.slash and category.slash == skipped and not _is_modifiable(category):
        category = category.result
    if on_right and category.result.base == S.base and not _is_modifiable(category):
        category = category.result
    bare = bare_except_adj(category)
    if len(bare.text) > _LONGEST_MODIFIED:
        raise RecursionError("each modifier of a modifier doubles the size of the category")
    return functor(bare, BACKWARD if on_right else FORWARD, bare)


def _is_modifiable(category: Category) -> bool:
    if category.is_modifier:
        return category.target.feature in ("", "adj")
    bases = category.result.base, category.argument.base
    return category.slash == BACKWARD and bases == (S.base, NP.base)


@cache
def raised_to_bare(argument: Category, result: Category, on_right: bool) -> Category:
    """Type-raise an argument on its functor's right or left, with no features on the result."""
    return raised(argument, BACKWARD if on_right else FORWARD, _without_result_features(result))


def _without_result_features(category: Category) -> Category:
    if not category.slash or category is verb_phrase("adj"):
        return bare_except_adj(category)
    return functor(_without_result_features(category.result), category.slash, category.argument)
