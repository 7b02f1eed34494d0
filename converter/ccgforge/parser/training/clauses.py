"""Short clauses cut out of real trees, in a form from which new sentences can be put together."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.convert.trees.labels import (
    ADVERBIAL_TAGS,
    FINITE,
    PREPOSITIONS,
    PUNCTUATION,
    VERBS,
    child_labelled,
    is_adverbial,
    subject_of,
)
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.writer import write_tree

_LONGEST_PHRASE, _MOST_DEPENDENTS = 5, 2
_BEFORE_NOUN = ("DT", "PDT", "PRP$", "CD", "NP", "QP")
# What is left of "can't" and "won't" without the negation.
_STUMPS = ("ca", "wo", "ai", "sha")


class Verb(NamedTuple):
    """A verb, an auxiliary or "to"."""

    tag: str
    word: str

    @property
    def base(self) -> Verb:
        return Verb("VB", lemma(self.word, self.tag))

    def text(self) -> str:
        return f"({self.tag} {self.word})"


class Phrase(NamedTuple):
    """A subject or a verb's dependent, in bracketed text.

    `inside` is what the phrase holds, or for a PP what its object does. If that is a common noun,
    `noun` has it without its determiner.
    """

    label: str
    inside: str
    noun: str = ""
    preposition: str = ""

    @property
    def is_pronoun(self) -> bool:
        return self.inside.startswith(("(PRP ", "(EX ")) or self.inside.count("(DT ") == self.size

    @property
    def is_adjunct(self) -> bool:
        return self.label in ("PP", "ADVP") or not ADVERBIAL_TAGS.isdisjoint(self.label.split("-"))

    @property
    def size(self) -> int:
        return self.inside.count("(")

    def holding(self, other: Phrase) -> Phrase:
        return self._replace(inside=other.inside, noun=other.noun)

    def text(self, index: str = "") -> str:
        inside = f"{self.preposition} (NP {self.inside})" if self.preposition else self.inside
        return f"({self.label}{index} {inside})"


class Clause(NamedTuple):
    """A finite clause. `verbs` run from the finite one to the one that has the `dependents`.

    Infinitives refer to the subject by `subject_index`. `reports` says that the real
    clause had a that-clause in place of any dependents.
    """

    subject: Phrase
    verbs: tuple[Verb, ...]
    dependents: tuple[Phrase, ...]
    particle: str = ""
    reports: bool = False
    subject_index: int = 10

    @property
    def frame(self) -> tuple[str, ...]:
        """The kinds of its dependents."""
        return tuple(each.preposition or each.label for each in self.dependents)

    def subject_text(self) -> str:
        return self.subject.text(f"-{self.subject_index}")

    def lowest_phrase(self, dependents: str | None = None) -> str:
        """The last verb's phrase, with its own dependents or with these."""
        own = " ".join(each.text() for each in self.dependents)
        parts = [self.particle, own if dependents is None else dependents]
        if self.dependents and self.dependents[0].is_pronoun and len(self.dependents) == 1:
            parts = parts if self.dependents[0].preposition else parts[::-1]
        return f"(VP {self.verbs[-1].text()} {' '.join(parts)})"

    def verb_phrase(self, lowest: str = "") -> str:
        """The whole verb phrase, around its own lowest one or around this."""
        text = lowest or self.lowest_phrase()
        for verb in reversed(self.verbs[:-1]):
            text = f"(VP {verb.text()} {text})"
            if verb.tag == "TO":
                text = f"(S (NP-SBJ (-NONE- *-{self.subject_index})) {text})"
        return text

    def text(self, lowest: str = "") -> str:
        return f"(S {self.subject_text()} {self.verb_phrase(lowest)})"


def clauses_in(tree: Tree) -> Iterator[Clause]:
    """Each active finite clause that has no gap, cut down to short phrases."""
    for node in tree.walk():
        subject = subject_of(node) if node.label == "S" else None
        phrase = subject and child_labelled(node, ("VP",))
        short = subject and subject.label == "NP" and _short_phrase(subject, "NP-SBJ")
        if short and phrase and (clause := _clause(short, (), phrase)):
            yield clause


def _clause(subject: Phrase, above: tuple[Verb, ...], phrase: Tree) -> Clause | None:
    children = [each for each in phrase.children if each.label not in PUNCTUATION]
    if not children or child_labelled(phrase, ("CC", "CONJP", "RB")):
        return None
    head, *rest = children
    verbs = *above, Verb(head.label, head.word.lower())
    if head.label not in VERBS or verbs[0].tag not in FINITE:
        return None
    if not head.word.isalpha() or (head.label == "MD" and not rest) or head.word in _STUMPS:
        return None
    if below := child_labelled(phrase, ("VP",)) or _infinitive(rest):
        return _clause(subject, verbs, below)
    if len(rest) == 1 and _is_that_clause(rest[0]):
        return Clause(subject, verbs, (), reports=True)
    particle = child_labelled(phrase, ("PRT",))
    dependents = []
    for child in rest:
        if dependent := child is not particle and _dependent(child):
            dependents.append(dependent)
        elif child is not particle and (child.is_wordless or not is_adverbial(child)):
            return None
    kept = tuple(dependents[:_MOST_DEPENDENTS])
    return Clause(subject, verbs, kept, _children_text([particle]) if particle else "")


def _infinitive(dependents: list[Tree]) -> Tree | None:
    """The verb phrase of a to-infinitive that is a verb's only dependent, as after "want"."""
    if len(dependents) != 1 or dependents[0].label != "S" or dependents[0].tags:
        return None
    subject, phrase = subject_of(dependents[0]), child_labelled(dependents[0], ("VP",))
    is_controlled = subject is not None and subject.is_wordless
    return phrase if is_controlled and phrase and phrase.children[0].label == "TO" else None


def _is_that_clause(node: Tree) -> bool:
    if node.label != "SBAR" or node.tags or node.is_wordless:
        return False
    return node.children[0].word in ("0", "that")


def _dependent(node: Tree) -> Phrase | None:
    label = "-".join((node.label, *node.tags))
    if node.label != "PP":
        return _short_phrase(node, label) if node.label in ("NP", "ADJP", "ADVP") else None
    if len(node.children) != 2 or node.children[0].label not in PREPOSITIONS:
        return None
    preposition, noun_phrase = node.children
    found = _short_phrase(noun_phrase, label) if noun_phrase.label == "NP" else None
    return found and found._replace(preposition=_children_text([preposition]))


def _short_phrase(node: Tree, label: str) -> Phrase | None:
    """The phrase if it is short and plain, or else the noun phrase that heads it."""
    below = list(node.walk())[1:]
    is_plain = all(map(_is_plain, below)) and 0 < node.end - node.start <= _LONGEST_PHRASE
    if not is_plain:
        first = node.children[0] if node.children else node
        is_head = node.label == first.label == "NP" and not child_labelled(node, ("CC",))
        return _short_phrase(first, label) if is_head and first.children else None
    is_common = node.children[-1].label in ("NN", "NNS") and not child_labelled(node, ("CC",))
    noun = [each for each in node.children if is_common and each.label not in _BEFORE_NOUN]
    return Phrase(label, _children_text(node.children), _children_text(noun))


def _is_plain(node: Tree) -> bool:
    if node.word:
        return node.word == "*U*" or node.label in ("$", "POS") or node.word[0].isalnum()
    return not node.index and not node.gap and node.label not in ("S", "SBAR", "PRN", "EDITED")


def _children_text(nodes: list[Tree]) -> str:
    """Bracketed text, in which a word that opened its sentence has lost its capital."""
    text = " ".join(map(write_tree, nodes))
    first = next(iter(nodes[0].words()), None) if nodes else None
    if first and first.word.istitle() and first.word != "I" and "NNP" not in first.label:
        text = text.replace(f" {first.word})", f" {first.word.lower()})", 1)
    return text
