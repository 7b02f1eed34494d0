"""The λ-term of a word, from its indexed category, its fillers and its class in the table.

Each noun phrase that the word takes is quantified in, in the order of the words. The word then
describes its own event or thing. A clause that it takes is given the individuals that the indices
name, and is true only in a world of its own, unless the table says that the word asserts it.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.meaning import phrases
from ccgforge.meaning.expressions import (
    NOBODY,
    TRUE,
    Budget,
    Expression,
    Kind,
    Reference,
    Value,
    both,
    condition,
    equals,
    mark,
    role,
)
from ccgforge.meaning.notation import Template, Use
from ccgforge.meaning.phrases import (
    Individuals,
    applied,
    closed,
    definite,
    describing,
    determined,
    holds,
    indefinite,
    is_nominal,
    is_np,
    layers,
    restricted,
)
from ccgforge.meaning.table import ClosedClasses
from ccgforge.meaning.words import AGENT, PARTITIVE, Word
from ccgforge.syntax.ccg.category import BACKWARD, Category, CategoryError, N
from ccgforge.syntax.ccg.coindexation import check_indices, usual_indices
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.indexed import Term, parse_indexed

_EXPLETIVES = ("thr", "expl")
_PARTICIPLE_ROLES = {"VBG": "agent", "VBN": "theme", "VBD": "theme"}
# The individuals that are known, by their indices. The empty index is the word's own.
_Known = dict[str, Expression]


class Slot(NamedTuple):
    """An argument of a word: its number as in PARG, its functor's slash, and what it must be.

    `index` is its own index, and `lacks` has that of each argument that it is still to be given.
    """

    number: int
    slash: str
    category: Category
    index: str
    lacks: tuple[str, ...]

    @property
    def is_clause(self) -> bool:
        return self.category.target.base == "S" and not any(map(is_adjunct, layers(self.category)))


@cache
def _slots(category: Category, indexed: str, settings: Settings) -> tuple[tuple[Slot, ...], str, str]:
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


class Entry:
    """A word with a category. `term` is its λ-term."""

    def __init__(
        self,
        word: Word,
        category: Category,
        classes: ClosedClasses,
        settings: Settings,
        budget: Budget,
    ) -> None:
        self.word, self.classes, self.budget = word, classes, budget
        self.key, self.target = word.key, category.target
        self.modifier = next(filter(is_adjunct, layers(category)), None)
        self.slots, self.index, self.subject_index = _slots(category, word.leaf.indexed, settings)
        order = phrases.in_word_order(layers(category)[: len(self.slots)])
        self.clauses = [slot for slot in self.slots if slot.is_clause]
        self.is_copula = self.key in classes.copulas and word.is_verb
        self.is_relative = self._is_relative()
        self.main = self._main_slot()
        others = [self.slots[place] for place in order if self.slots[place] is not self.main]
        self.objects = [slot for slot in others if self._is_object(slot)]
        self.clauses = [s for s in others if s.is_clause and s not in self.objects]
        self.obliques = [s for s in others if s not in self.objects and s not in self.clauses]

    def term(self) -> Value:
        return phrases.curried(len(self.slots), self._saturated)

    def _from_table(self, template: Template, word: Word | None = None) -> Value:
        word = word or self.word
        return template(Use(word.name, word.words, self.budget), {})

    # What each slot is to the word.

    def _is_relative(self) -> bool:
        """ "That" with no gap, as in "the fact that", is no relative pronoun."""
        is_gapless = self.key == "that" and not any(slot.lacks for slot in self.clauses)
        return self.key in self.classes.wh_words and bool(self.clauses) and not is_gapless

    def _main_slot(self) -> Slot | None:
        """The noun of a determiner, or the predicate of an auxiliary: it describes the same thing."""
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
                other.index in slot.lacks for other in self.slots
            )
            return is_adjective and not (is_linked or self.word.is_verb)
        return is_nominal(slot.category)

    # From the arguments to a phrase.

    def _saturated(self, arguments: list[Value]) -> Value:
        values = dict(zip(self.slots, arguments, strict=True))
        if self.modifier:
            return self._modifying(self.modifier, values)
        if self.target.feature in _EXPLETIVES or (self.word.leaf.tag == "EX" and is_np(self.target)):
            return phrases.lifted(NOBODY)
        description = self._description(values, {})
        return determined(self.determiner(), description) if is_np(self.target) else description

    def determiner(self, default: Value = definite) -> Value:
        if not self._is_pronoun() and (template := self.classes.determiners.get(self.key)):
            return self._from_table(template)
        return default

    def _is_pronoun(self) -> bool:
        return self.key in self.classes.pronouns and not (self.slots or self.modifier)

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
        if is_connective and self.clauses and not is_nominal(category):
            return self._connecting(category, values)
        if is_nominal(category):
            return phrases.restricting(
                category, lambda x, subject: holds(self._description(values, {self.index: x}), x)
            )

        def modify(phrase: Value, subject: Expression) -> Value:
            own = self._description(values, {self.subject_index: subject})
            pair = (phrase, own) if category.slash == BACKWARD else (own, phrase)
            return phrases.intersected(*pair)

        return _modifier(category, modify)

    def _predetermined(self, quantifier: Value, category: Category) -> Value:
        """What "all" ranges over in "all the boats"."""
        return describing(partial(holds, phrases.description_of(quantifier, category)))

    def _connecting(self, category: Category, values: dict[Slot, Value]) -> Value:
        """ "If" is a connective. "Because" asserts both clauses, and relates their events."""
        slot, start = self.clauses[0], self.word.leaf.start
        keys = f"main {start}", f"subordinate {start}"

        def connect(phrase: Value, k: Value, known: _Known, objects: Individuals) -> Value:
            clause = self._given(slot, values, known)
            if template := self.classes.conditionals.get(self.key):
                return self._from_table(template)(closed(clause))(phrase(k))
            if self.word.is_punctuation or self.key in self.classes.silent:
                return both(phrase(k), closed(clause))
            main = restricted(phrase, self.target, partial(mark, keys[0]))(k)
            pair = main, closed(clause, partial(mark, keys[1]))
            link = self._says(Reference(keys[0]), Reference(keys[1]))
            return both(*(pair if category.slash == BACKWARD else pair[::-1]), link)

        def modify(phrase: Value, subject: Expression) -> Value:
            known = {self.subject_index: subject}
            return lambda k: self._bound(values, known, partial(connect, phrase, k))

        return _modifier(category, modify)

    def _bound(
        self, values: dict[Slot, Value], known: _Known, body: Callable[[_Known, Individuals], Value]
    ) -> Value:
        """A formula in the scope of the word's objects. A filler overrides what a slot is given."""
        fillers = dict(self.word.leaf.fillers)
        quantifiers = []
        for slot in self.objects:
            quantifiers.append((slot.number, self._quantifier(slot, values, known)))
            if slot.number in fillers:
                quantifiers.append((slot.number, _each_of(fillers[slot.number])))

        def inside(objects: Individuals) -> Value:
            return body(known | {s.index: objects[s.number] for s in self.objects}, objects)

        return phrases.quantified(quantifiers, inside)

    def _quantifier(self, slot: Slot, values: dict[Slot, Value], known: _Known) -> Value:
        if is_np(slot.category):
            return values[slot]
        if self.is_relative and is_np(slot.category.result) and slot.lacks:
            return values[slot](phrases.lifted(known.get(self.index, NOBODY)))
        return determined(self.determiner(), self._given(slot, values, known))

    def _given(self, slot: Slot, values: dict[Slot, Value], known: _Known) -> Value:
        """An argument as a description, with the individuals that its indices name."""
        given = {place: known[index] for place, index in enumerate(slot.lacks) if index in known}
        if self.is_relative and slot.lacks and not given:
            given = {0: known.get(self.index, NOBODY)}
        return phrases.description_of(values[slot], slot.category, given)

    def _description(self, values: dict[Slot, Value], known: _Known) -> Value:
        return self.budget.counted(
            lambda k: self._bound(values, known, partial(self._described, values, k))
        )

    def _described(
        self, values: dict[Slot, Value], k: Value, known: _Known, objects: Individuals
    ) -> Value:
        known, objects = self._with_stranded(known, objects)
        own = partial(self._conditions, values, known, objects)
        if self.main:
            phrase = restricted(self._given(self.main, values, known), N, own)
        else:
            phrase = describing(own)
        for slot in () if self.is_relative else self.obliques:
            oblique = self._given(slot, values, known)
            if is_nominal(self.target):
                phrase = restricted(phrase, N, partial(holds, oblique))
            else:
                phrase = phrases.intersected(phrase, oblique)
        formula = phrase(k)
        if self.word.negation:
            formula = self._from_table(self.classes.operators["not"], self.word.negation)(formula)
        if self.key in self.classes.modals and self.main:
            formula = self._from_table(self.classes.modals[self.key])(formula)
        return formula

    def _with_stranded(self, known: _Known, objects: Individuals) -> tuple[_Known, Individuals]:
        """In "the boat was paid for", the subject is the preposition's object and not the verb's."""
        stranded = [slot for slot in self.obliques if slot.lacks and slot.category.target.base == "PP"]
        if self.word.feature != "pss" or not stranded or 1 not in objects:
            return known, objects
        others = {number: each for number, each in objects.items() if number != 1}
        return known | {stranded[0].lacks[0]: objects[1]}, others

    # The conditions on the word's own event or thing.

    def _conditions(
        self, values: dict[Slot, Value], known: _Known, objects: Individuals, own: Expression
    ) -> Expression:
        known = {**known, self.index: own, "": own}
        word = self.word
        marks = [mark(str(start), own) for start in word.words if word.is_referred_to]
        if self.is_relative:
            return both(self._relative(values, known, objects, own), *marks)
        taken = [s for s in self.objects if s.category.feature not in _EXPLETIVES]
        slots = [slot for slot in taken if slot.number in objects]
        if self.modifier and word.is_noun and not self.slots:
            return self._noun_modifier(own)
        if self.modifier and word.host:
            own = Reference(str(word.host.leaf.start))
        if word.is_verb:
            said = self._verb(own, slots, objects)
        elif is_nominal(self.target) and not self.modifier:
            said = self._noun(own, [objects[slot.number] for slot in slots])
        else:
            said = self._relation(own, slots, objects)
        clauses = [self._embedded(self._given(slot, values, known), own) for slot in self.clauses]
        return both(said, *clauses, *marks)

    def _says(self, *arguments: Expression, kind: Kind = Kind.WORD) -> Expression:
        return condition(kind, self.word.name, *arguments, words=self.word.words)

    def _role(self, name: str, own: Expression, filler: Expression) -> Expression:
        return role(name, own, filler, self.word.words)

    def _embedded(self, clause: Value, own: Expression) -> Value:
        if self.word.is_punctuation or (self.key in self.classes.factual and self.modifier):
            return closed(clause, partial(self._related, own))
        if self.word.is_verb or (is_nominal(self.target) and not self.modifier):
            return phrases.unasserted(clause, partial(self._role, "content", own))
        return phrases.unasserted(clause, partial(self._says, own))

    def _verb(self, event: Expression, slots: list[Slot], objects: Individuals) -> Expression:
        """A passive's subject has the role that it would have as the active's first object."""
        fillers = [objects[slot.number] for slot in slots]
        if self.main:
            return TRUE
        if self.is_copula and len(self.slots) > 1:
            return both(*(equals(event, each, self.word.words) for each in fillers))
        roles = ["recipient", "theme"]
        if self.word.feature == "pss":
            roles = roles[-len(fillers) :]
            agent = TRUE if self.word.has_agent else self._role("agent", event, NOBODY)
        else:
            has_subject = bool(slots) and slots[0] is self.objects[0]
            roles = roles[len(fillers) - has_subject < 2 :]
            roles, agent = ["agent", *roles] if has_subject else roles, TRUE
        roles += ["related"] * len(fillers)
        filled = (self._role(name, event, each) for name, each in zip(roles, fillers, strict=False))
        return both(self._says(event, kind=Kind.VERB), agent, *filled)

    def _noun(self, thing: Expression, others: list[Expression]) -> Expression:
        """A noun, a pronoun or a determiner. The noun phrase that one takes is its possessor."""
        classes, words = self.classes, self.word.words
        if self._is_pronoun():
            return condition(Kind.NAME, classes.pronouns[self.key], thing, words=words)
        if self.key in classes.possessives:
            others = [phrases.Constant(classes.possessives[self.key], words)]
        owners = [condition(Kind.WORD, "of", thing, each, words=words) for each in others]
        is_empty = self.key in classes.determiners or self.key in classes.silent
        if is_empty or (self.main and others):
            return both(*owners)
        return both(self._says(thing, kind=Kind.NAME if self.word.is_name else Kind.WORD), *owners)

    def _noun_modifier(self, modified: Expression) -> Value:
        """A boat brush is no boat: it is related to one."""
        kind = Kind.NAME if self.word.is_name else Kind.WORD
        keys = [str(start) for start in self.word.words if self.word.is_referred_to]
        if self.word.host:
            modified = Reference(str(self.word.host.leaf.start))
        thing = definite(lambda x: both(self._says(x, kind=kind), *(mark(k, x) for k in keys)))
        return thing(partial(self._role, "related", modified))

    def _relation(self, own: Expression, slots: list[Slot], objects: Individuals) -> Expression:
        """An adjective, an adverb or a preposition. An adjective describes its subject."""
        others = [objects[slot.number] for slot in slots]
        said = []
        if self.word.is_adjective and slots and slots[0].number == 1:
            said.append(equals(own, others.pop(0), self.word.words))
        said += (self._related(own, other) for other in others)
        name = _PARTICIPLE_ROLES.get(self.word.leaf.tag)
        if name and not self.slots and is_nominal(self.target):
            verb = partial(self._says, kind=Kind.VERB)
            return closed(describing(verb), lambda event: self._role(name, event, own))
        if not (others or self.clauses or (self.main and not self.word.is_adjective)):
            said.append(self._says(own))
        return both(*said)

    def _related(self, own: Expression, other: Expression) -> Expression:
        if self.word.name == PARTITIVE:
            return equals(own, other, self.word.words)
        if self.word.name == AGENT:
            return self._role("agent", own, other)
        if self.word.is_punctuation or self.key in self.classes.determiners:
            return self._role("related", own, other)
        return self._says(own, other)

    def _relative(
        self, values: dict[Slot, Value], known: _Known, objects: Individuals, own: Expression
    ) -> Expression:
        """The clause is asserted. "Where" and "in which" relate its event to the antecedent."""
        words = self.word.words
        nouns = [objects[slot.number] for slot in self.objects if slot.category.base == "N"]
        owned = [condition(Kind.WORD, "of", noun, own, words=words) for noun in nouns]
        pied_piped = [self._given(slot, values, known) for slot in self.obliques]

        def link(slot: Slot, event: Expression) -> Expression:
            if pied_piped or slot.lacks:
                return both(*(holds(phrase, event) for phrase in pied_piped))
            return self._says(event, own)

        clauses = (closed(self._given(s, values, known), partial(link, s)) for s in self.clauses)
        return both(*owned, *clauses)


def _modifier(category: Category, modify: Callable[[Value, Expression], Value]) -> Value:
    """The X|X that changes the description which X ends in. `modify` is also given the subject."""
    return lambda modified: phrases.abstracted(
        category.result, lambda arguments, subject: modify(applied(modified, arguments), subject)
    )


def _each_of(starts: tuple[int, ...]) -> Value:
    """The quantifier for the words that fill a slot."""
    individuals = [Reference(str(start)) for start in starts] or [NOBODY]
    return lambda r: lambda s: both(*(s(each) for each in individuals))
