"""The λ-term of a word, from its indexed category, its fillers and its class in the table.

Each noun phrase that the word takes is quantified in, in the order of the words. The word then
describes its own event or thing. A clause that it takes is given the individuals that the indices
name, and is true only in a world of its own, unless the table says that the word asserts it.
"""

from collections.abc import Callable
from functools import partial

from ccgforge.meaning import phrases
from ccgforge.meaning.conditions import Conditions
from ccgforge.meaning.expressions import (
    NOBODY,
    Budget,
    Expression,
    Reference,
    Value,
    both,
    mark,
)
from ccgforge.meaning.frames import EXPLETIVES, Frame, Slot
from ccgforge.meaning.notation import Template, Use
from ccgforge.meaning.phrases import (
    Individuals,
    applied,
    closed,
    definite,
    describing,
    determined,
    holds,
    is_nominal,
    is_np,
    restricted,
)
from ccgforge.meaning.words import Word
from ccgforge.syntax.ccg.category import BACKWARD, Category, N

# The individuals that are known, by their indices. The empty index is the word's own.
_Known = dict[str, Expression]


class Entry:
    """A word in its frame. `term` is its λ-term."""

    def __init__(self, frame: Frame, budget: Budget) -> None:
        self.frame, self.word, self.key, self.classes = frame, frame.word, frame.key, frame.classes
        self.conditions, self.budget = Conditions(frame), budget

    def term(self) -> Value:
        return phrases.curried(len(self.frame.slots), self._saturated)

    def _from_table(self, template: Template, word: Word | None = None) -> Value:
        word = word or self.word
        return template(Use(word.name, word.words, self.budget), {})

    def _saturated(self, arguments: list[Value]) -> Value:
        values = dict(zip(self.frame.slots, arguments, strict=True))
        if self.frame.modifier:
            return self._modifying(self.frame.modifier, values)
        if self.frame.target.feature in EXPLETIVES or (
            self.word.leaf.tag == "EX" and is_np(self.frame.target)
        ):
            return phrases.lifted(NOBODY)
        description = self._description(values, {})
        return (
            determined(self.determiner(), description) if is_np(self.frame.target) else description
        )

    def determiner(self, default: Value = definite) -> Value:
        if not self.frame.is_pronoun and (template := self.classes.determiners.get(self.key)):
            return self._from_table(template)
        return default

    def _modifying(self, category: Category, values: dict[Slot, Value]) -> Value:
        classes, key = self.classes, self.key
        is_empty = self.word.is_punctuation or key in classes.silent
        if not values and (self.word.is_silent or is_empty):
            return lambda modified: modified
        if not values and key in classes.operators:
            operator = self._from_table(classes.operators[key])
            return phrases.operating(category, lambda formula, subject: operator(formula))
        if not values and key in classes.determiners and is_np(category.result):
            return lambda modified: determined(
                self.determiner(), self._predetermined(modified, category.result)
            )
        is_connective = key in classes.conditionals or key in classes.factual or is_empty
        if is_connective and self.frame.clauses and not is_nominal(category):
            return self._connecting(category, values)
        if is_nominal(category):
            return phrases.restricting(
                category,
                lambda x, subject: holds(self._description(values, {self.frame.index: x}), x),
            )

        def modify(phrase: Value, subject: Expression) -> Value:
            own = self._description(values, {self.frame.subject_index: subject})
            pair = (phrase, own) if category.slash == BACKWARD else (own, phrase)
            return phrases.intersected(*pair)

        return _modifier(category, modify)

    def _predetermined(self, quantifier: Value, category: Category) -> Value:
        """What "all" ranges over in "all the boats"."""
        return describing(partial(holds, phrases.description_of(quantifier, category)))

    def _connecting(self, category: Category, values: dict[Slot, Value]) -> Value:
        """A conditional is a connective. "Because" asserts both clauses and links their events."""
        slot, start = self.frame.clauses[0], self.word.leaf.start
        keys = f"main {start}", f"subordinate {start}"

        def connect(phrase: Value, k: Value, known: _Known, objects: Individuals) -> Value:
            clause = self._given(slot, values, known)
            if template := self.classes.conditionals.get(self.key):
                return self._from_table(template)(closed(clause))(phrase(k))
            if self.word.is_punctuation or self.key in self.classes.silent:
                return both(phrase(k), closed(clause))
            main = restricted(phrase, self.frame.target, partial(mark, keys[0]))(k)
            pair = main, closed(clause, partial(mark, keys[1]))
            link = self.conditions.says(Reference(keys[0]), Reference(keys[1]))
            return both(*(pair if category.slash == BACKWARD else pair[::-1]), link)

        def modify(phrase: Value, subject: Expression) -> Value:
            known = {self.frame.subject_index: subject}
            return lambda k: self._bound(values, known, partial(connect, phrase, k))

        return _modifier(category, modify)

    def _bound(
        self, values: dict[Slot, Value], known: _Known, body: Callable[[_Known, Individuals], Value]
    ) -> Value:
        """A formula in the scope of the word's objects. A filler overrides what a slot is given."""
        fillers = dict(self.word.leaf.fillers)
        quantifiers = []
        for slot in self.frame.objects:
            quantifiers.append((slot.number, self._quantifier(slot, values, known)))
            if slot.number in fillers:
                quantifiers.append((slot.number, _each_of(fillers[slot.number])))

        def inside(objects: Individuals) -> Value:
            return body(known | {s.head: objects[s.number] for s in self.frame.objects}, objects)

        return phrases.quantified(quantifiers, inside)

    def _quantifier(self, slot: Slot, values: dict[Slot, Value], known: _Known) -> Value:
        if is_np(slot.category):
            return values[slot]
        if self.frame.is_relative and is_np(slot.category.result) and slot.lacks:
            return values[slot](phrases.lifted(known.get(self.frame.index, NOBODY)))
        return determined(self.determiner(), self._given(slot, values, known))

    def _given(self, slot: Slot, values: dict[Slot, Value], known: _Known) -> Value:
        """An argument as a description, with the individuals that its indices name."""
        given = {place: known[index] for place, index in enumerate(slot.lacks) if index in known}
        if self.frame.is_relative and slot.lacks and not given:
            given = {0: known.get(self.frame.index, NOBODY)}
        return phrases.description_of(values[slot], slot.category, given)

    def _description(self, values: dict[Slot, Value], known: _Known) -> Value:
        return self.budget.counted(
            lambda k: self._bound(values, known, partial(self._described, values, k))
        )

    def _described(
        self, values: dict[Slot, Value], k: Value, known: _Known, objects: Individuals
    ) -> Value:
        known, objects = self._with_stranded(known, objects)

        def own(x: Expression) -> Expression:
            inside = {**known, self.frame.index: x, "": x}
            return self.conditions.on(x, objects, lambda slot: self._given(slot, values, inside))

        if self.frame.main:
            phrase = restricted(self._given(self.frame.main, values, known), N, own)
        else:
            phrase = describing(own)
        for slot in () if self.frame.is_relative else self.frame.obliques:
            oblique = self._given(slot, values, known)
            if is_nominal(self.frame.target):
                phrase = restricted(phrase, N, partial(holds, oblique))
            else:
                phrase = phrases.intersected(phrase, oblique)
        formula = phrase(k)
        if self.word.negation:
            formula = self._from_table(self.classes.operators["not"], self.word.negation)(formula)
        if self.key in self.classes.modals and self.frame.main:
            formula = self._from_table(self.classes.modals[self.key])(formula)
        return formula

    def _with_stranded(self, known: _Known, objects: Individuals) -> tuple[_Known, Individuals]:
        """In "the boat was paid for", the subject is the object of the preposition."""
        stranded = [
            slot for slot in self.frame.obliques if slot.lacks and slot.category.target.base == "PP"
        ]
        if self.word.feature != "pss" or not stranded or 1 not in objects:
            return known, objects
        others = {number: each for number, each in objects.items() if number != 1}
        return known | {stranded[0].lacks[0]: objects[1]}, others


def _modifier(category: Category, modify: Callable[[Value, Expression], Value]) -> Value:
    """The X|X that changes the description which X ends in. `modify` is also given the subject."""
    return lambda modified: phrases.abstracted(
        category.result, lambda arguments, subject: modify(applied(modified, arguments), subject)
    )


def _each_of(starts: tuple[int, ...]) -> Value:
    """The quantifier for the words that fill a slot."""
    individuals: list[Expression] = [Reference(str(start)) for start in starts]
    return lambda r: lambda s: both(*(s(each) for each in individuals or [NOBODY]))
