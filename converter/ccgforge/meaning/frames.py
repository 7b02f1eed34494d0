"""A word's slots, and what each of them is to the word."""

from functools import cache
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.meaning import phrases
from ccgforge.meaning.phrases import (
    is_nominal,
    is_np,
    layers,
)
from ccgforge.meaning.table import ClosedClasses
from ccgforge.meaning.words import Word
from ccgforge.syntax.ccg.category import BACKWARD, Category, CategoryError
from ccgforge.syntax.ccg.coindexation import check_indices, usual_indices
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.indexed import Term, parse_indexed

EXPLETIVES = ("thr", "expl")


class Slot(NamedTuple):
    """An argument of a word: its number as in PARG, its functor's slash, and what it must be.

    `head` is its own index, and `lacks` has that of each argument that it is still to be given.
    """

    number: int
    slash: str
    category: Category
    head: str
    lacks: tuple[str, ...]

    @property
    def is_clause(self) -> bool:
        return self.category.target.base == "S" and not any(map(is_adjunct, layers(self.category)))


@cache
def _slots(
    category: Category, indexed: str, settings: Settings
) -> tuple[tuple[Slot, ...], str, str]:
    """A word's slots, and the indices of what it describes and of the subject of that."""
    try:
        term = check_indices(indexed if "_" in indexed else "", category)
    except CategoryError:
        term = parse_indexed(usual_indices(category, settings))
    slots = []
    while category.slash and not is_adjunct(category):
        lacks = tuple(argument.index for argument in _arguments(term.argument))
        wanted = category.argument
        slots.append(Slot(category.arity, category.slash, wanted, term.argument.index, lacks))
        category, term = category.result, term.result
    inner = _arguments(term.result) if category.slash else []
    subject = inner[-1].index if inner else "no subject"
    while term.slash:
        term = term.result
    return tuple(slots), term.index, subject


def _arguments(term: Term) -> list[Term]:
    return [term.argument, *_arguments(term.result)] if term.slash else []


class Frame:
    """A word with a category, and with that category's slots sorted by what they are to it.

    The `main` slot describes what the word itself does. `objects` name individuals, and are in the
    order of the words. `clauses` are embedded, and `obliques`, such as PPs, add to the description.
    `index` is the index of what the word describes, and `subject_index` that of a modified verb
    phrase's subject.
    """

    def __init__(
        self, word: Word, category: Category, classes: ClosedClasses, settings: Settings
    ) -> None:
        self.word, self.classes = word, classes
        self.key, self.target = word.key, category.target
        self.modifier = next(filter(is_adjunct, layers(category)), None)
        self.slots, self.index, self.subject_index = _slots(category, word.leaf.indexed, settings)
        order = phrases.in_word_order(layers(category)[: len(self.slots)])
        self.clauses = [slot for slot in self.slots if slot.is_clause]
        self.is_copula = self.key in classes.copulas and word.is_verb
        self.is_pronoun = self.key in classes.pronouns and not category.slash
        self.is_noun = is_nominal(category) and not self.modifier
        self.is_relative = self._is_relative()
        self.main = self._main_slot()
        others = [self.slots[place] for place in order if self.slots[place] is not self.main]
        self.objects = [slot for slot in others if self._is_object(slot)]
        self.clauses = [s for s in others if s.is_clause and s not in self.objects]
        self.obliques = [s for s in others if s not in self.objects and s not in self.clauses]

    def _is_relative(self) -> bool:
        """A "that" with no gap, as in "the fact that", is no relative pronoun."""
        is_gapless = self.key == "that" and not any(slot.lacks for slot in self.clauses)
        return self.key in self.classes.wh_words and bool(self.clauses) and not is_gapless

    def _main_slot(self) -> Slot | None:
        """A determiner's noun or an auxiliary's predicate, which describes what the word does."""
        if self.modifier:
            return None
        features = self.classes.auxiliaries.get(self.key, "").split()
        if self.key in self.classes.modals:
            features += ["b", "to"]
        if self.word.is_adjective:
            features.append("adj")
        # In "had Ivo arrested", "had" is no auxiliary.
        is_causative = sum(is_np(slot.category) for slot in self.slots) > 1 and not self.is_copula
        for slot in self.slots:
            wanted = slot.category.target
            if wanted.base == "N" and (is_nominal(self.target) or self.is_relative):
                return slot
            is_verbal = self.target.base == "S" and slot.is_clause and not is_causative
            if is_verbal and features and (wanted.feature in features or not wanted.feature):
                return slot
        return None

    def _is_object(self, slot: Slot) -> bool:
        """Whether it names an individual. So does the adjective of "in part" and "more than"."""
        if any(map(is_adjunct, layers(slot.category))):
            is_part = is_np(slot.category.result) and slot.category.slash != BACKWARD
            return is_part if self.is_relative else not self.word.is_verb
        if slot.is_clause:
            is_adjective = slot.category.target.feature in ("adj", "asup")
            is_linked = self.subject_index in slot.lacks or any(
                other.head in slot.lacks for other in self.slots
            )
            return is_adjective and not (is_linked or self.word.is_verb)
        return is_nominal(slot.category)
