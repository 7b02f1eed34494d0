"""What a Penn tree's null elements and indices say about understood subjects."""

from functools import cached_property
from typing import NamedTuple

from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.penn.tree import Tree

_CLAUSES = ("S", "SQ", "SINV")
_PREDICATES = ("VP", "ADJP", "UCP", "RRC")
_VERBS = ("VB", "MD", "TO", "AU")


class Trace(NamedTuple):
    """What a tree says about the subject of one clause.

    It names the `phrase` that is the subject, or a `predicate` that has the same one, or neither.
    `is_arbitrary` means that the subject is a null element with no index, and `is_extraposed`
    that the clause belongs to a noun or an expletive elsewhere.
    """

    phrase: Span | None = None
    predicate: Span | None = None
    is_arbitrary: bool = False
    is_extraposed: bool = False


class Traces:
    """A tree's words and indices, to be asked about one word at a time."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree

    def _word_at(self, position: int) -> Tree | None:
        node = self._tree
        while below := [child for child in node.children if child.start <= position < child.end]:
            node = below[-1]
        return node if node.word and node.start == position < node.end else None

    @cached_property
    def _indexed(self) -> list[Tree]:
        return [node for node in self._tree.walk() if node.index]

    def subject_of(self, position: int) -> Trace | None:
        """None if the word at this position heads no clause of the tree."""
        node = self._word_at(position)
        while node is not None and node.parent is not None and _heads(node, node.parent):
            node = node.parent
            if noun := self._left_behind(node):
                return Trace((noun.start, noun.end))
        clause = node.parent if node else None
        if clause is None or clause.label not in _CLAUSES:
            return None
        subject = next((child for child in clause.children if "SBJ" in child.tags), None)
        if subject is None and node is not None:
            before = [c for c in clause.children if c.label == "NP" and c.end <= node.start]
            subject = next((child for child in reversed(before) if not child.tags), None)
        trace = self._follow(subject) if subject else Trace()
        outer = [clause, *([clause.parent] if clause.parent else [])]
        is_extraposed = any(
            each.label in ("S", "SBAR") and self._null(each, "*ICH*", "*EXP*") for each in outer
        )
        return trace._replace(is_extraposed=is_extraposed)

    def antecedent_of(self, position: int) -> Span | None:
        """The noun phrase that the relative pronoun at this position stands for."""
        word = self._word_at(position)
        operator = word.parent if word else None
        if operator is not None and operator.label == "SBAR":
            operator = word
        return self._antecedent(operator) if operator else None

    def _follow(self, subject: Tree) -> Trace:
        """Go along the indices until a phrase has words, or the chain ends."""
        chain = [subject]
        while chain[-1].is_wordless and not chain[-1].label.startswith("WH"):
            filler = self._filler(chain[-1])
            if filler is None or filler in chain:
                break
            chain.append(filler)
        last = chain[-1]
        is_operator = last.label.startswith("WH")
        if not last.is_wordless and not is_operator:
            is_nominal = last.label in ("NP", "NML", "PRP$") or "SBJ" in last.tags
            return Trace(_without_clitic(last)) if is_nominal else Trace()
        for link in reversed(chain[1:]):
            sisters = link.parent.children if link.parent and "SBJ" in link.tags else []
            if verb := next((c for c in sisters if c.label == "VP" and not c.is_wordless), None):
                return Trace(predicate=(verb.start, verb.end))
        if is_operator:
            return Trace(self._antecedent(last))
        return Trace(is_arbitrary=True)

    def _filler(self, empty: Tree) -> Tree | None:
        """Some treebanks write a null element's index on its phrase."""
        null = next((node for node in empty.walk() if node.is_null), empty)
        index = null.index or empty.index
        found = [n for n in self._indexed if n.index == index and not n.is_null and n is not empty]
        worded = [node for node in found if not node.is_wordless]
        return next(iter(worded or (found if null.index else ())), None)

    def _antecedent(self, operator: Tree) -> Span | None:
        relative = operator.parent
        if len(operator.words()) > 1:
            return operator.start, operator.end
        while relative and relative.parent and relative.parent.label in ("SBAR", "PRN"):
            relative = relative.parent
        if relative is None or relative.parent is None:
            return None
        if noun := self._left_behind(relative):
            return noun.start, noun.end
        phrase = relative.parent
        if phrase.label not in ("NP", "NML", "NX") or phrase.start == relative.start:
            return None
        first = phrase.children[0]
        return phrase.start, first.end if first.label == "NP" else relative.start

    def _null(self, filler: Tree, *kinds: str) -> Tree | None:
        nulls = (n for n in self._indexed if n.index == filler.index and n.word in kinds)
        return next(nulls, None) if filler.index else None

    def _left_behind(self, extraposed: Tree) -> Tree | None:
        null = self._null(extraposed, "*ICH*")
        holder = next((n for n in null.ancestors() if not n.is_wordless), None) if null else None
        return holder if holder and holder.label == "NP" else None


def _heads(node: Tree, parent: Tree) -> bool:
    """Whether a predicate is the head or a conjunct of the predicate above it."""
    if parent.label not in _PREDICATES:
        return False
    if not node.children:
        return True
    heads = _VERBS if parent.label == "VP" else ("JJ", "VB")
    return not any(
        child.label.startswith(heads) and child.word and child.start < node.start
        for child in parent.children
    ) or any(child.label == "CC" for child in parent.children if parent.label != "VP")


def _without_clitic(phrase: Tree) -> Span:
    return phrase.start, phrase.end - (phrase.words()[-1].label == "POS")
