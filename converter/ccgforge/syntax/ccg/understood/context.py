"""What the rules of English may ask about a sentence."""

from collections.abc import Callable

from ccgforge.syntax.ccg.category import NP, PP, N
from ccgforge.syntax.ccg.understood.classes import names_person
from ccgforge.syntax.ccg.understood.clauses import (
    NOBODY,
    SUBJECT_SLOT,
    Clause,
    Clauses,
    Words,
    frame_of,
)
from ccgforge.syntax.ccg.understood.traces import Trace, Traces


class Context:
    """A sentence's clauses, the classes of its words, and the subjects as they are settled."""

    def __init__(
        self,
        clauses: Clauses,
        classes: dict[str, frozenset[str]],
        traces: Traces | None,
        settle: Callable[[Clause, "Context"], Words],
    ) -> None:
        self.clauses = clauses
        self.traces = traces
        self._classes = classes
        self._settle = settle
        self._subjects: dict[int, Words] = {}

    def subject(self, word: int) -> Words:
        """The subject of a verb or an adjective. An expletive is nobody."""
        if word not in self._subjects:
            # Indices may run in a circle.
            self._subjects[word] = NOBODY
            clause = self.clauses.by_word.get(word)
            self._subjects[word] = self._settle(clause, self) if clause else self._overt(word)
        return self._subjects[word]

    def _overt(self, word: int) -> Words:
        frame = self.clauses.frames[word]
        if frame.form:
            slots = [SUBJECT_SLOT]
        elif self.is_verb(word):
            slots = [n for n, (_, argument) in frame.slots.items() if argument.base == "NP"][:1]
        else:
            return NOBODY
        is_real = bool(slots) and frame.slots[slots[0]][1] is NP
        return self.clauses.filling(word, slots[0]) if is_real else NOBODY

    def trace(self, clause: Clause) -> Trace | None:
        word = clause.word
        if clause.governor is not None and clause.form == "b" and self.tag(clause.governor) == "TO":
            word = clause.governor
        return self.traces.subject_of(self.clauses.leaves[word].start) if self.traces else None

    def is_arbitrary(self, clause: Clause) -> bool:
        trace = self.trace(clause)
        return trace is not None and trace.is_arbitrary

    def spelling(self, word: int) -> str:
        return self.clauses.leaves[word].word.lower().replace("’", "'")

    def tag(self, word: int) -> str:
        return self.clauses.leaves[word].tag

    def form(self, word: int) -> str:
        return self.clauses.frames[word].form

    def is_in(self, word: int, name: str, then: int | None = None) -> bool:
        """Whether a word is in a class: alone, or with the word `then` after it."""
        second = "" if then is None else f"_{self.spelling(then)}"
        return self.spelling(word) + second in self._classes[name]

    def any_in(self, words: Words, name: str) -> bool:
        return any(self.is_in(word, name) for word in words)

    def is_verb(self, word: int) -> bool:
        target = self.clauses.leaves[word].category.target
        return target.base == "S" and target.feature in (
            *("dcl", "b", "to", "ng", "pt", "pss", "q", "inv"),
        )

    def is_agent(self, words: Words) -> bool:
        """Whether the words name people, or something else that can have a purpose."""
        return any(self._is_agent(word) for word in words)

    def _is_agent(self, word: int) -> bool:
        if self.is_in(word, "agent-nouns") or self.is_in(word, "personal-pronouns"):
            return True
        if self.tag(word).startswith("NNP"):
            return self.spelling(word).replace(".", "").replace("-", "").isalpha()
        is_noun = self.clauses.leaves[word].category.target is N
        return is_noun and names_person(self.spelling(word), self._classes)

    def complement(self, word: int, *forms: str) -> int | None:
        """The head of a word's nearest complement that has one of these forms."""
        for slot in self.clauses.complement_slots(word):
            if frame_of(self.clauses.argument(word, slot)).form in forms:
                return next(iter(self.clauses.filling(word, slot)), None)
        return None

    def main_verb(self, word: int) -> int:
        """The last verb of a chain of auxiliaries."""
        while self.is_in(word, "auxiliaries") and (
            (below := self.complement(word, "b", "pt", "ng", "pss", "to")) is not None
            and below > word
        ):
            word = below
        return word

    def object(self, verb: int) -> Words:
        """A verb's first object. That of a passive is its subject."""
        if self.form(verb) == "pss":
            return self.subject(verb)
        slots = self.object_slots(verb)
        is_real = bool(slots) and self.clauses.argument(verb, slots[0]) is NP
        return self.clauses.filling(verb, slots[0]) if is_real else NOBODY

    def object_slots(self, word: int) -> list[int]:
        slots = self.clauses.complement_slots(word)
        return [slot for slot in slots if self.clauses.argument(word, slot).base == "NP"]

    def prepositions(self, word: int) -> list[int]:
        """The prepositions that a word takes as arguments."""
        slots = self.clauses.complement_slots(word)
        taken = [slot for slot in slots if self.clauses.argument(word, slot) is PP]
        return [each for slot in taken for each in self.clauses.filling(word, slot)]

    def nouns(self, words: Words) -> Words:
        """The words, with its noun in the place of a determiner that heads an adverbial."""
        found: list[int] = []
        for word in words:
            slots = self.clauses.complement_slots(word)
            nouns = [n for n in slots if self.clauses.argument(word, n).target is N]
            found += (nouns and self.clauses.filling(word, nouns[0])) or (word,)
        return tuple(found)

    def is_set_off(self, word: int) -> bool:
        """Whether a mark stands before a word and its adverbs."""
        before = word - 1
        while before > 0 and self.tag(before) == "RB":
            before -= 1
        return before >= 0 and self.tag(before) in (",", ":", "LRB")
