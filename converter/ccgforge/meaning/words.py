"""What each word stands for in its sentence: its symbol, its entry in the table, its neighbours."""

import re
from dataclasses import dataclass
from itertools import pairwise

from ccgforge.core.settings import Settings
from ccgforge.meaning.phrases import is_nominal, layers
from ccgforge.meaning.table import ClosedClasses
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, Category
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.penn.lemmas import lemma

# The names of the prepositions that mark a passive's agent and a partitive's whole.
AGENT = "<agent>"
PARTITIVE = "<partitive>"
_PUNCTUATION_TAGS = frozenset((",", ".", ":", ";", "LRB", "RRB", "-LRB-", "-RRB-", "HYPH", "NFP"))
_VERB_TAGS = {"dcl": "VBZ", "ng": "VBG", "pss": "VBN", "pt": "VBN"}
_CORRELATIVES = {"both": "and", "either": "or", "neither": "nor"}
_ADJECTIVAL = ("adj", "asup")


@dataclass(slots=True, eq=False)
class Word:
    """A word as the lexicon sees it.

    `name` is its predicate, `key` what the table lists it under, and `words` the `start` of each
    word that it speaks for. A silent word is part of a neighbour's meaning. `host` is the noun
    that a modifier of a modifier describes, or a reflexive's subject.
    `negation` is the "not" that a modal takes under it.
    """

    leaf: Derivation
    name: str
    key: str
    words: tuple[int, ...]
    is_silent: bool = False
    is_referred_to: bool = False
    has_agent: bool = False
    host: "Word | None" = None
    negation: "Word | None" = None

    @property
    def modifier(self) -> Category | None:
        """The X|X that its category ends in, if it does."""
        return next(filter(is_adjunct, layers(self.leaf.category)), None)

    @property
    def is_name(self) -> bool:
        return self.leaf.tag.startswith("NNP")

    @property
    def is_noun(self) -> bool:
        return self.leaf.tag.startswith("NN")

    @property
    def is_punctuation(self) -> bool:
        return self.leaf.tag in _PUNCTUATION_TAGS

    @property
    def feature(self) -> str:
        """The feature of the clause that it heads. A participle that is an adjective is passive."""
        target = self.leaf.category.target
        if target.base != "S" or self.modifier:
            return ""
        return "pss" if target.feature == "adj" and self.leaf.tag == "VBN" else target.feature

    @property
    def is_adjective(self) -> bool:
        return self.feature in _ADJECTIVAL

    @property
    def is_verb(self) -> bool:
        return bool(self.feature) and not self.is_adjective


def words_of(derivation: Derivation, classes: ClosedClasses, settings: Settings) -> list[Word]:
    words = [_word(leaf, classes) for leaf in derivation.leaves()]
    _join_names(words)
    _join_correlatives(words)
    _join_phrases(words, classes)
    _follow_links(words, derivation, classes, settings)
    fillers = {start for word in words for _, starts in word.leaf.fillers for start in starts}
    for word in words:
        word.is_referred_to |= not fillers.isdisjoint(word.words)
    return words


def _word(leaf: Derivation, classes: ClosedClasses) -> Word:
    word = Word(leaf, "", "", (leaf.start,))
    tag = leaf.tag
    if word.is_verb and not tag.startswith(("VB", "MD")):
        tag = _VERB_TAGS.get(word.feature, tag) if tag[:2] in ("NN", "JJ", "PO") else tag
    # "Taller" is not "tall".
    base = leaf.word if tag in ("JJR", "JJS", "RBR", "RBS") else lemma(leaf.word, tag)
    base = re.sub(r"\\([/*])", r"\1", base)
    word.key = "" if word.is_name and not word.is_verb else base.lower()
    word.name = classes.numerals.get(word.key, word.key or base)
    return word


def _join_names(words: list[Word]) -> None:
    """The words of a name or a number are one symbol, which its head has."""

    def are_one(part: Word, head: Word, slash: str) -> bool:
        category = part.leaf.category
        alike = (part.is_name and head.is_name) or part.leaf.tag == head.leaf.tag == "CD"
        modifies = is_adjunct(category) and (is_nominal(category) or is_adjunct(category.result))
        return alike and modifies and category.slash == slash

    head = words[0]
    for before, word in pairwise(words):
        if not before.is_silent and are_one(before, word, FORWARD):
            before.is_silent = True
            word.name, word.words = f"{before.name} {word.name}", before.words + word.words
            word.key = ""
        elif are_one(word, head, BACKWARD):
            word.is_silent = True
            head.name, head.words = f"{head.name} {word.name}", head.words + word.words
            continue
        head = word


def _join_correlatives(words: list[Word]) -> None:
    """In "neither Mira nor Ivo", the conjunction speaks for both words."""
    for place, word in enumerate(words[:-1]):
        if word.key in _CORRELATIVES and (word.modifier or words[place + 1].is_name):
            partners = (each for each in words[place:] if each.key == _CORRELATIVES[word.key])
            if partner := next(partners, None):
                partner.key = "neither_nor" if partner.key == "nor" else partner.key
                word.key, word.is_silent = "the", True


def _join_phrases(words: list[Word], classes: ClosedClasses) -> None:
    """Entries for two words, such as "no longer", and words that depend on the one before."""
    if classes.has_phrase(first := f"^{words[0].key}"):
        words[0].key = first
    for before, word in pairwise(words):
        phrase = f"{before.key}_{word.key}"
        if classes.has_phrase(phrase) and is_adjunct(before.leaf.category):
            before.is_silent = True
            word.name, word.key = f"{before.name} {word.name}", phrase
            word.words = before.words + word.words
        elif word.key == "not" and before.key in classes.above_negation and before.is_verb:
            before.negation, word.is_silent = word, True
        elif word.key == "of" and (before.key in classes.determiners or before.leaf.tag == "CD"):
            word.name = PARTITIVE


def _follow_links(
    words: list[Word], derivation: Derivation, classes: ClosedClasses, settings: Settings
) -> None:
    """Finds what each modifier, preposition and reflexive belongs to."""
    hosts: dict[Word, list[Word]] = {}
    subjects: dict[Word, list[Word]] = {}
    complements: dict[Word, Word] = {}
    reflexives: dict[Word, Word] = {}
    for argument, functor, slot, _ in find_dependencies(derivation, settings):
        head, dependent = words[functor], words[argument]
        if head.modifier and slot == head.modifier.arity:
            hosts.setdefault(head, []).append(dependent)
        elif dependent.leaf.category.target.base == "PP":
            hosts.setdefault(dependent, []).append(head)
        elif dependent.feature and functor < argument and classes.is_auxiliary(head.key):
            complements[head] = dependent
        if head.is_verb and slot == 1:
            subjects.setdefault(head, []).append(dependent)
        elif dependent.key.endswith(("self", "selves")) and dependent.key in classes.pronouns:
            reflexives[dependent] = head
    for word, governor in reflexives.items():
        found = subjects.get(governor if governor.is_verb else hosts.get(governor, [word])[0], [])
        if len(found) == 1 and not word.modifier:
            word.host, found[0].is_referred_to = found[0], True
    qualified = {word: found for word, found in hosts.items() if word.key not in classes.operators}
    _name_by_hosts(qualified, complements)


def _name_by_hosts(hosts: dict[Word, list[Word]], complements: dict[Word, Word]) -> None:
    names = {found[0]: found[0].name for found in hosts.values()}
    for word, found in hosts.items():
        for verb in found if word.key == "by" else ():
            while verb in complements and verb.feature != "pss":
                verb = complements[verb]
            if verb.feature == "pss":
                word.name, verb.has_agent = AGENT, True
        if word.name not in (AGENT, PARTITIVE) and not word.is_name:
            _qualify(word, found[0], names[found[0]])


def _qualify(word: Word, host: Word, name: str) -> None:
    """Adjectives and adverbs have no variable, so "very tall" and "proud of" are predicates."""
    if host.modifier and host.is_noun and is_adjunct(host.leaf.category):
        if not host.is_silent:
            word.host, host.is_referred_to = host, True
    elif host.is_adjective or host.modifier or host.leaf.category.target.base == "PP":
        is_first = word.leaf.start < host.leaf.start
        word.name = f"{word.name} {name}" if is_first else f"{name} {word.name}"
