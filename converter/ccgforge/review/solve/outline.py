"""The Penn phrases that a derivation stands for: the conversion read backwards.

Only brackets, labels and heads are worked out. The converter then says whether they are right.
"""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.review.solve.tags import tag_for
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.heads import is_adjunct

_NOMINAL = ("NP", "NML", "NX", "WHNP", "NAC", "QP")
_CLAUSAL = ("S", "SINV", "SQ")
_VERB_FEATURES = ("dcl", "b", "ng", "pt", "pss", "to", "q", "inv")
_INVERTED = {"q": "SQ", "inv": "SINV"}
_BY_FEATURE = {"adj": "ADJP", "wq": "SBARQ", "intj": "INTJ", "frg": "FRAG"}


class Phrase(NamedTuple):
    """A phrase without the punctuation at its edges."""

    span: Span
    label: str


class Chain(NamedTuple):
    """The phrases of one family that one word heads. A first conjunct heads its coordination."""

    word: int
    family: str


def family_of(label: str) -> str:
    """Labels of one family stack over one head, as in (NP (NP ...) (PP ...))."""
    if label in _NOMINAL:
        return "NP"
    return "S" if label in _CLAUSAL else label if label == "VP" else "other"


class Outline:
    """The phrases of a derivation by their `chains`, each chain from the largest phrase down."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._conjuncts = dict(structure.coordinations)
        self._attachments = {each.step: each for each in structure.attachments}
        self._verbless = {each.step for each in structure.verbless}
        self.chains: dict[Chain, list[Phrase]] = defaultdict(list)
        self.subjects: set[int] = set()
        """The head words of subjects."""
        for piece in structure.pieces:
            self._phrase(piece)
        for phrases in self.chains.values():
            phrases.reverse()

    def _add(self, word: int, span: Span, label: str, family: str = "") -> None:
        phrases = self.chains[Chain(word, family or family_of(label))]
        if phrases and phrases[-1].span == span:
            phrases.pop()
        phrases.append(Phrase(span, label))

    def _phrase(self, top: Derivation, in_noun: bool = False) -> str:
        """Add the phrases of a maximal projection and of all within it, and give its label."""
        structure, core, steps = self._structure, top, []
        while core.children and core not in self._conjuncts:
            steps.append(core)
            core = structure.head_child[core]
        if not structure.heads[core]:
            return ""
        attachments = [self._attachments[s] for s in reversed(steps) if s in self._attachments]
        word, span = structure.heads[core][0], structure.extent(top)
        is_modifier = in_noun and is_adjunct(top.category)
        is_shared = in_noun or any(each.phrase.start < core.start for each in attachments)
        label = (
            self._coordination(core, is_shared)
            if core.children
            else _label_of(core, structure.settings)
        )
        family = self._family(core, label)
        for each in attachments:
            is_before = each.phrase.start < core.start
            self._phrase(each.phrase, family == "NP" and is_before)
        if core in self._verbless and not self._is_gapping(core):
            return label
        if family == "NP":
            is_inner = is_modifier or (in_noun and top.category.base != "NP")
            return self._noun_phrase(word, top, core, label, is_inner)
        if family == "VP":
            return self._verb_phrase(word, top, core, label)
        if not (in_noun and span[1] - span[0] == 1):
            self._add(word, span, label, family)
        return label

    def _family(self, core: Derivation, label: str) -> str:
        if label != "UCP":
            return family_of(label)
        word = self._structure.heads[core][0]
        return next((c.family for c in reversed(self.chains) if c.word == word), "other")

    def _is_gapping(self, step: Derivation) -> bool:
        return len(self._structure.cluster_parts(self._conjuncts[step][0])) == 1

    def _coordination(self, step: Derivation, in_noun: bool) -> str:
        """Nouns that share a determiner or a modifier, or are one, are no noun phrases."""
        structure, conjuncts = self._structure, self._conjuncts[step]
        if step in self._verbless:
            return self._with_remnants(step)
        is_inner = in_noun and step.category.target.base == "N"
        labels = [self._phrase(conjunct, is_inner) for conjunct in conjuncts]
        label = labels[0]
        if len({each if family_of(each) == "other" else family_of(each) for each in labels}) > 1:
            label = "UCP"
        self._add(structure.heads[step][0], structure.extent(step), label, family_of(labels[0]))
        return label

    def _with_remnants(self, step: Derivation) -> str:
        """Penn gives each conjunct of remnants the label of the full one, which has the verb."""
        structure, (first, *others) = self._structure, self._conjuncts[step]
        is_gapping = self._is_gapping(step)
        label = self._phrase(first) if is_gapping else "VP"
        for conjunct in others if is_gapping else (first, *others):
            parts = structure.cluster_parts(conjunct)
            for part in parts:
                self._phrase(part)
            if conjunct is not first:
                word = structure.heads[parts[0]][0]
                self._add(word, structure.extent(conjunct), label, "remnants")
        if is_gapping:
            self._add(structure.heads[step][0], structure.extent(step), label)
        return label

    def _noun_phrase(
        self, word: int, top: Derivation, core: Derivation, label: str, is_inner: bool
    ) -> str:
        """What follows the noun is adjoined to a phrase of the noun and all that precedes it."""
        structure = self._structure
        span, end = structure.extent(top), structure.extent(core)[1]
        label = "NML" if is_inner else "NP" if label != "UCP" else label
        for each in dict.fromkeys([(span[0], end), span]):
            if not is_inner or each[1] - each[0] > 1:
                self._add(word, each, label, "NP")
        return label

    def _verb_phrase(self, word: int, top: Derivation, core: Derivation, label: str) -> str:
        """A verb phrase has what follows the verb. With its subject it is a clause."""
        structure = self._structure
        start, end = structure.extent(top)
        own = [each for each in structure.attachments if word in structure.heads[each.host]]
        own = [each for each in own if top.start <= each.step.start and each.step.end <= top.end]
        own = [each for each in own if each.host.start <= core.start and core.end <= each.host.end]
        complements = [each for each in own if each.relation is Relation.COMPLEMENT]
        inverted = _INVERTED.get(structure.leaves[word].category.target.feature)
        if inverted:
            self.subjects.update(
                w for each in complements[:1] for w in structure.heads[each.phrase]
            )
            self._add(word, (start, end), inverted)
            return inverted
        subject = next((each for each in complements if each.phrase.start < core.start), None)
        if subject:
            self.subjects.update(structure.heads[subject.phrase])
        inside = [each for each in own if not subject or each.phrase.start > subject.phrase.start]
        # A modifier of the whole clause follows the verb phrase.
        after = [each.phrase for each in inside if not _modifies_clause(each.phrase.category)]
        first = structure.extent(core)[0] if subject else start
        last = max(structure.extent(each)[1] for each in (core, *after))
        for each in after:
            if each in self._verbless and not self._is_gapping(each):
                self._add(word, (first, structure.extent(self._conjuncts[each][0])[1]), "VP")
        self._add(word, (first, last), label, "VP")
        if subject:
            self._add(word, (start, end), "S")
        return "S" if subject else label


def _modifies_clause(category: Category) -> bool:
    return is_adjunct(category) and not category.result.slash


def _label_of(leaf: Derivation, settings: Settings) -> str:
    """The label of the smallest phrase that a word heads."""
    category, tag = leaf.category, leaf.tag
    arguments = []
    while category.slash and not is_adjunct(category):
        arguments.append(category.argument)
        category = category.result
    takes_clause = any(each.base == "S" for each in arguments) or tag.startswith("W")
    if is_adjunct(category) or category.base == "PP":
        if arguments:
            return "SBAR" if takes_clause else "PP"
        if tag.startswith(("NN", "CD", "PRP")):
            return "NP"
        is_adjective = tag.startswith(("JJ", "VB")) and category.target.base != "S"
        is_particle = tag_for(leaf.word, tag, leaf.category, settings) == "RP"
        return "ADJP" if is_adjective else "PRT" if is_particle else "ADVP"
    if category.base == "S":
        if category.feature in _VERB_FEATURES:
            return "VP"
        return _BY_FEATURE.get(category.feature, "SBAR")
    if category.base == "PR":
        return "PRT"
    return "SBAR" if arguments and takes_clause and tag.startswith("W") else "NP"
