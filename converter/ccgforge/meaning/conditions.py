"""The conditions that a word puts on the event or the thing that it describes."""

from collections.abc import Callable
from functools import partial

from ccgforge.meaning import phrases
from ccgforge.meaning.expressions import (
    NOBODY,
    TRUE,
    Constant,
    Expression,
    Kind,
    Reference,
    Value,
    both,
    condition,
    equals,
    exists,
    mark,
    role,
)
from ccgforge.meaning.frames import EXPLETIVES, Frame, Slot
from ccgforge.meaning.phrases import (
    Individuals,
    closed,
    definite,
    holds,
    is_nominal,
)
from ccgforge.meaning.words import AGENT, PARTITIVE

_PARTICIPLE_ROLES = {"VBG": "agent", "VBN": "theme", "VBD": "theme"}


class Conditions:
    """The maker of one word's conditions. `objects` are always by their slots' numbers."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.word, self.key, self.classes = frame, frame.word, frame.key, frame.classes

    def on(
        self, own: Expression, objects: Individuals, given: Callable[[Slot], Value]
    ) -> Expression:
        """All that the word says of `own`. `given` gives the description in a slot."""
        frame, word = self.frame, self.word
        marks = [mark(str(start), own) for start in word.words if word.is_referred_to]
        if frame.is_relative:
            return both(self._relative(own, objects, given), *marks)
        taken = [slot for slot in frame.objects if slot.category.feature not in EXPLETIVES]
        slots = [slot for slot in taken if slot.number in objects]
        if frame.modifier and word.host:
            own = Reference(str(word.host.leaf.start))
        if frame.modifier and word.is_noun and not frame.slots:
            return self._noun_modifier(own)
        if word.is_verb:
            said = self._verb(own, slots, objects)
        elif frame.is_noun:
            said = self._noun(own, [objects[slot.number] for slot in slots])
        else:
            said = self._relation(own, slots, objects)
        return both(said, *(self._embedded(given(slot), own) for slot in frame.clauses), *marks)

    def says(self, *arguments: Expression, kind: Kind = Kind.WORD) -> Expression:
        return condition(kind, self.word.name, *arguments, words=self.word.words)

    def _role(self, name: str, own: Expression, filler: Expression) -> Expression:
        return role(name, own, filler, self.word.words)

    def _embedded(self, clause: Value, own: Expression) -> Value:
        if self.word.is_punctuation or (self.key in self.classes.factual and self.frame.modifier):
            return closed(clause, partial(self._related, own))
        if self.word.is_verb or self.frame.is_noun:
            return phrases.unasserted(clause, partial(self._role, "content", own))
        return phrases.unasserted(clause, partial(self.says, own))

    def _verb(self, event: Expression, slots: list[Slot], objects: Individuals) -> Expression:
        """A passive's subject has the role that it would have as the active's first object."""
        fillers = [objects[slot.number] for slot in slots]
        if self.frame.main:
            return TRUE
        if self.frame.is_copula and len(self.frame.slots) > 1:
            return both(*(equals(event, each, self.word.words) for each in fillers))
        is_passive = self.word.feature == "pss"
        has_subject = bool(slots) and slots[0] is self.frame.objects[0]
        roles = ["agent"] if has_subject and not is_passive else []
        roles += ["recipient", "theme"] if len(fillers) - len(roles) > 1 else ["theme"]
        roles += ["related"] * len(fillers)
        lacks_agent = is_passive and not self.word.has_agent
        agent = self._role("agent", event, NOBODY) if lacks_agent else TRUE
        filled = (self._role(name, event, each) for name, each in zip(roles, fillers, strict=False))
        return both(self.says(event, kind=Kind.VERB), agent, *filled)

    def _noun(self, thing: Expression, others: list[Expression]) -> Expression:
        """A noun, a pronoun or a determiner. The noun phrase that one takes is its possessor."""
        classes, words = self.classes, self.word.words
        if self.frame.is_pronoun and self.word.host:
            return equals(thing, Reference(str(self.word.host.leaf.start)), words)
        if self.frame.is_pronoun:
            return condition(Kind.NAME, classes.pronouns[self.key], thing, words=words)
        if self.key in classes.possessives:
            others = [Constant(classes.possessives[self.key], words)]
        owners = [condition(Kind.WORD, "of", thing, each, words=words) for each in others]
        is_empty = self.key in classes.determiners or self.key in classes.silent
        if is_empty or (self.frame.main and others):
            return both(*owners)
        return both(self.says(thing, kind=Kind.NAME if self.word.is_name else Kind.WORD), *owners)

    def _noun_modifier(self, modified: Expression) -> Expression:
        """A boat brush is no boat: it is related to one."""
        kind = Kind.NAME if self.word.is_name else Kind.WORD
        keys = [str(start) for start in self.word.words if self.word.is_referred_to]
        thing = definite(lambda x: both(self.says(x, kind=kind), *(mark(k, x) for k in keys)))
        said: Expression = thing(partial(self._role, "related", modified))
        return said

    def _relation(self, own: Expression, slots: list[Slot], objects: Individuals) -> Expression:
        """An adjective, an adverb or a preposition. An adjective describes its subject."""
        others = [objects[slot.number] for slot in slots]
        said = []
        if self.word.is_adjective and slots and slots[0].number == 1:
            said.append(equals(own, others.pop(0), self.word.words))
        said += (self._related(own, other) for other in others)
        name = _PARTICIPLE_ROLES.get(self.word.leaf.tag)
        if name and not self.frame.slots and is_nominal(self.frame.target):
            verb = partial(self.says, kind=Kind.VERB)
            return exists(lambda event: both(verb(event), self._role(name, event, own)), "e")
        if (self.word.is_adjective and not (others or self.frame.clauses)) or not self.frame.slots:
            said.append(self.says(own))
        return both(*said)

    def _related(self, own: Expression, other: Expression) -> Expression:
        if self.word.name == PARTITIVE:
            return equals(own, other, self.word.words)
        if self.word.name == AGENT:
            return self._role("agent", own, other)
        if self.word.is_punctuation or self.key in self.classes.determiners:
            return self._role("related", own, other)
        return self.says(own, other)

    def _relative(
        self, own: Expression, objects: Individuals, given: Callable[[Slot], Value]
    ) -> Expression:
        """The clause is asserted. "Where" and "in which" relate its event to the antecedent."""
        words = self.word.words
        nouns = [objects[slot.number] for slot in self.frame.objects if slot.category.base == "N"]
        owned = [condition(Kind.WORD, "of", noun, own, words=words) for noun in nouns]
        pied_piped = [given(slot) for slot in self.frame.obliques]

        def link(slot: Slot, event: Expression) -> Expression:
            if pied_piped or slot.lacks:
                return both(*(holds(phrase, event) for phrase in pied_piped))
            return self.says(event, own)

        clauses = (closed(given(s), partial(link, s)) for s in self.frame.clauses)
        return both(*owned, *clauses)
