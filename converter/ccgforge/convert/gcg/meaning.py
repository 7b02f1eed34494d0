"""Numbered argument relations, from a verified derivation alone (section 3 of the paper).

Each sign has a term: its referent, and a term for each argument of its category. A step says which
terms stand for which others, and the relations are read off when all steps are taken.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.convert.gcg.category import Argument, GcgCategory, N
from ccgforge.convert.gcg.inference import inference_rules
from ccgforge.convert.gcg.sign import SUBJECT_CONTROL, Sign
from ccgforge.core.settings import Settings

SHARED, UNBOUNDED = "B", "U"
ELIDED, PREDICATE = "'", "+"
_SUBJECT = Argument("a", N)


class Referent(NamedTuple):
    """An instance of the concept of a word, by its source position from 0.

    The word's own instance has no `marks`. An elided conjunction is another instance, marked with
    a prime, and the predicate that a type change makes of a phrase is one marked with a plus.

    >>> str(Referent(3, ELIDED))
    "4'"
    """

    position: int
    marks: str = ""

    def __str__(self) -> str:
        return f"{self.position + 1}{self.marks}"


class Relation(NamedTuple):
    """A numbered dependency between two referents: (number functor) = argument.

    `kind` is U through a gap, B for a shared subject, or empty.
    """

    functor: Referent
    number: int
    argument: Referent
    kind: str = ""


class _Term:
    """A variable. Its value is its `referent`, or else the values of all its `sources`."""

    __slots__ = ("arguments", "is_modified_event", "kind", "referent", "sources")

    def __init__(self, category: GcgCategory, referent: Referent | None = None) -> None:
        self.arguments: list[_Term] = [_Term(each.category) for each in category.arguments]
        self.referent = referent
        self.sources: list[_Term] = []
        self.kind = ""
        self.is_modified_event = False

    def fill(self, given: _Term) -> None:
        """Let `given` be this argument. What this one is given in turn goes to `given`."""
        self.sources.append(given)
        for own, other in zip(self.arguments, given.arguments, strict=True):
            other.fill(own)

    def values(self) -> Iterator[tuple[Referent, str]]:
        """The event that a clause modifies is not passed on as the subject of its verbs."""
        seen, stack = {self}, [(self, "", False)]
        while stack:
            term, kind, is_shared = stack.pop()
            kind, is_shared = max(kind, term.kind), is_shared or term.kind == SHARED
            if is_shared and term.is_modified_event:
                continue
            if term.referent is not None:
                yield term.referent, kind
            stack += ((source, kind, is_shared) for source in term.sources if source not in seen)
            seen.update(term.sources)


class _Meaning(NamedTuple):
    """A sign's referent, and the terms of its local and non-local arguments."""

    referent: _Term
    local: list[_Term]
    far: dict[str, _Term]

    @classmethod
    def of(cls, referent: _Term, terms: list[_Term], category: GcgCategory) -> _Meaning:
        end = len(category.local.arguments)
        return cls(referent, terms[:end], dict(zip(category.nonlocals, terms[end:], strict=True)))

    def give(self, wanted: _Term, category: GcgCategory) -> None:
        """Be an argument of this category. The non-local arguments that it names are used up."""
        wanted.sources.append(self.referent)
        own = [*self.local, *(self.far.pop(operator) for operator in category.nonlocals)]
        for term, given in zip(own, wanted.arguments, strict=True):
            term.fill(given)


def find_relations(root: Sign, settings: Settings) -> tuple[Relation, ...]:
    """Sorted by functor and number. An elided or unfilled argument has no relation."""
    return _RelationFinder(settings).relations(root)


class _RelationFinder:
    """A pass over a derivation that composes its meanings and collects the relations."""

    def __init__(self, settings: Settings) -> None:
        self._inference_rules = inference_rules(settings)
        self._links: list[tuple[_Term, int, _Term]] = []

    def relations(self, root: Sign) -> tuple[Relation, ...]:
        meanings: dict[Sign, _Meaning] = {}
        for sign in reversed(list(root.signs())):
            parts = [meanings.pop(child) for child in sign.children]
            if not parts:
                meanings[sign] = self._word(sign)
            elif len(parts) == 1:
                meanings[sign] = self._unary(sign, parts[0])
            else:
                meanings[sign] = self._binary(sign, parts[sign.head], parts[1 - sign.head])
        found: dict[tuple[Referent, int, Referent], str] = {}
        for functors, number, arguments in self._links:
            for functor, first in functors.values():
                for argument, second in arguments.values():
                    kind, key = max(first, second), (functor, number, argument)
                    found[key] = min(kind, found.get(key, kind))
        return tuple(Relation(*key, kind) for key, kind in sorted(found.items()))

    def _word(self, sign: Sign) -> _Meaning:
        term, arguments = _Term(sign.category, Referent(sign.start)), sign.category.arguments
        conjuncts = [t for t, a in zip(term.arguments, arguments, strict=True) if a[0] in "cd"]
        for number, argument in enumerate(conjuncts or term.arguments, 1):
            self._links.append((term, number, argument))
        for conjunct in conjuncts:
            _share(term.arguments[: -len(conjuncts)], conjunct)
        if not conjuncts and "K" in self._inference_rules.beyond:
            _control(sign, term.arguments)
        return _Meaning.of(term, term.arguments, sign.category)

    def _new_instance(self, referent: _Term, mark: str, category: GcgCategory) -> _Term:
        """A new instance of the same concept, which has the old one as its second argument."""
        if referent.referent is None:  # A held modificand has no word yet.
            term = _Term(category)
            term.sources.append(referent)
            return term
        position, marks = referent.referent
        term = _Term(category, Referent(position, marks + mark))
        self._links.append((term, 2, referent))
        return term

    def _unary(self, sign: Sign, child: _Meaning) -> _Meaning:
        rule, category = self._inference_rules.rule_of(sign), sign.category
        referent, local, far = child
        if rule in ("Ga", "Gb", "Hb"):
            gap = local.pop()
        elif rule in ("Gc", "Hc", "Hd"):
            gap = _Term(category.nonlocals[rule[0].lower()])
            if rule == "Hd":
                local.pop().sources.append(gap)
                referent, local = gap, [_Term(a.category) for a in category.local.arguments]
                _share(local, gap)
            else:
                self._links.append((gap, 1, referent))
        elif rule == "Z":
            if not category.can_modify:
                local = []
            elif not local or sign.children[0].category.nonlocals.keys() - category.nonlocals:
                referent = self._new_instance(referent, PREDICATE, category.local)
                local = list(referent.arguments)
                self._links.append((referent, 1, local[0]))
            return _Meaning(referent, local, {op: far[op] for op in category.nonlocals})
        else:
            return _Meaning(referent, local[:-1], far)
        gap.kind = UNBOUNDED
        return _Meaning(referent, local, {**far, rule[0].lower(): gap})

    def _binary(self, sign: Sign, main: _Meaning, other: _Meaning) -> _Meaning:
        rule = self._inference_rules.rule_of(sign)
        head, dependent = sign.children[sign.head].category, sign.children[1 - sign.head].category
        if rule[0] == "C":
            return self._conjunct(sign, main, other, dependent, is_elided=rule in ("Cb", "Ce"))
        if rule[0] in "AI":
            other.give(main.local.pop(), head.local.arguments[-1].category)
        elif rule[0] == "M":
            other.local[0].sources.append(main.referent)
            other.local[0].is_modified_event = head.primitive != "N"
        elif rule in ("Fa", "Fe", "R"):
            gap = other.far.pop("r" if rule == "R" else "g")
            gap.sources.append(main.referent)
            if gap.arguments:
                self._links.append((gap, 1, gap.arguments[0]))
        elif rule[0] in "FH":
            other.give(main.far.pop("h" if rule == "Ha" else "g"), dependent.local)
        far = {**main.far, **other.far}
        for operator in main.far.keys() & other.far.keys():
            both = far[operator] = _Term(sign.category.nonlocals[operator])
            main.far[operator].fill(both)
            other.far[operator].fill(both)
        return _Meaning(main.referent, main.local, far)

    def _conjunct(
        self, sign: Sign, main: _Meaning, conjunct: _Meaning, category: GcgCategory, is_elided: bool
    ) -> _Meaning:
        referent, terms = main.referent, main.local
        conjunct.give(terms.pop(), category)
        if is_elided:
            referent, earlier = self._new_instance(referent, ELIDED, N), _Term(category)
            self._links.append((referent, 1, earlier))
            _share(terms, earlier)
            terms.append(earlier)
        return _Meaning.of(referent, terms, sign.category)


def _share(terms: list[_Term], conjunct: _Term) -> None:
    """The arguments of a coordination are those of each conjunct."""
    if len(terms) == len(conjunct.arguments):
        for own, shared in zip(conjunct.arguments, terms, strict=True):
            if len(own.arguments) == len(shared.arguments):
                own.fill(shared)


def _control(word: Sign, terms: list[_Term]) -> None:
    """Extension K: a word passes its object, or else its subject, to a complement lacking one."""
    arguments = word.category.local.arguments
    has_subject = arguments[:1] == (_SUBJECT,) and word.category.primitive != "R"
    for place, (operator, complement) in enumerate(arguments):
        if operator != "b":
            continue
        gaps = [n for n, each in enumerate(complement.arguments) if each.operator in "gr"]
        later = arguments[place + 1 : place + 2]
        has_object = bool(later) and (later[0] == ("b", N) or bool(gaps))
        if has_object and not (word.indexed == SUBJECT_CONTROL and has_subject):
            controller = terms[place + 1]
        elif has_subject:
            controller = terms[0]
        else:
            continue
        if gaps or (complement.arguments[:1] == (_SUBJECT,) and complement.primitive != "R"):
            missing = terms[place].arguments[gaps[0] if gaps else 0]
            missing.sources.append(controller)
            missing.kind = SHARED
