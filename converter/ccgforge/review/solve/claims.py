"""What each kind of statement asks of a derivation: when it holds, and what the parser is told."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Result
from ccgforge.convert.trees.verb_frames import Frame, share
from ccgforge.core.addresses import Address
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.statements import Statement
from ccgforge.review.solve.structure import Pair, Relation, Structure
from ccgforge.review.solve.tags import is_possible_tag
from ccgforge.review.solve.tree_links import is_moved_object
from ccgforge.syntax.ccg.category import (
    BACKWARD,
    CONJ,
    FORWARD,
    NP,
    Category,
    N,
    S,
    atom,
    functor,
    parse_category,
)
from ccgforge.syntax.ccg.chart.constraints import Constraints, ExportedWords, crosses
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.ccg.fillers import open_slots
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.rules import grammar
from ccgforge.syntax.penn.tree import Tree

# A verb that has an object in this share of its uses is taken to lack one, if it has none.
_MOSTLY_TRANSITIVE = 0.4
# The feature that a word of each tag has as a predicate.
_PREDICATES = {"JJ": "adj", "JJR": "adj", "RBR": "adj", "VBG": "ng", "VBN": "pss", "TO": "to"}


@dataclass(frozen=True, slots=True)
class Demands:
    """What the parser must meet. Positions count all the sentence's words from 0."""

    links: tuple[tuple[int, int, int | None], ...] = ()
    forbidden_links: tuple[Pair, ...] = ()
    conjuncts: tuple[Pair, ...] = ()
    gaps: tuple[Pair, ...] = ()
    constraints: tuple[Operation, ...] = ()

    def __add__(self, other: Demands) -> Demands:
        names = self.__dataclass_fields__
        return Demands(*(getattr(self, name) + getattr(other, name) for name in names))


class Claim(ABC):
    """A statement, read against the sentence as it is `now`. One that names no word is refused."""

    is_operation = False
    """Whether an operation of the same name and arguments says the same."""

    def __init__(self, statement: Statement, result: Result, now: Structure) -> None:
        self.statement, self.result, self.now = statement, result, now
        try:
            self.spans = [self._span(address) for address in statement.parsed.addresses]
            self._check()
        except CcgforgeError as error:
            raise OperationError(f"{statement}: {error}") from error

    def _span(self, address: Address) -> Span:
        if address.made:
            node = self._node(self.result, address)
            if node is None:
                raise OperationError(f"no earlier operation made the node {address}")
            return node.start, node.end
        span = self.result.sentence.word_edits.span(address)
        # A node is named by its words in the source, and edits may have given it others.
        node = self._node(self.result, address) if address.label else None
        count = max(len(self.result.sentence.words), *self.now.leaves, 0)
        if span[1] > count:
            raise OperationError(f"the sentence has only {count} words")
        return (node.start, node.end) if node else span

    @staticmethod
    def _node(result: Result, address: Address) -> Tree | None:
        selection = NodeAlignment(result).at(str(address)) if result.prepared else None
        return selection.node if selection else None

    @abstractmethod
    def _check(self) -> None:
        """Raise an error if no derivation of these words could make the statement true."""

    @abstractmethod
    def holds(self, structure: Structure, result: Result | None = None) -> bool:
        """Whether it is true of a derivation, which is that of `result` if one is given."""

    @abstractmethod
    def demands(self) -> list[Demands]:
        """The ways to tell the parser, any one of which makes the statement true."""

    def readings(self) -> list[Claim]:
        """What the statement may mean, the likeliest first. Each makes it true."""
        return [self]

    def contradicts(self, earlier: Claim) -> bool:
        """Whether the two cannot both be true, whatever the rest of the sentence is."""
        return False

    @property
    def operation(self) -> Operation:
        """The operation that says the same, for a claim that `is_operation`."""
        return Operation(self.statement.kind, self.statement.arguments)

    @cached_property
    def words(self) -> list[int]:
        """The head words of what it is about."""
        return [word for span in self.spans for word in self.now.heads_of(span)]

    def _constraint(self, name: str, span: Span, value: str) -> Operation:
        return Operation(name, (str(self.result.sentence.word_edits.address(span)), value))


class WordClaim(Claim):
    """A statement about two words."""

    def _check(self) -> None:
        for address, (start, end) in zip(self.statement.parsed.addresses, self.spans, strict=True):
            if end - start != 1:
                raise OperationError(f"{address} is not one word; name the word that heads it")
            if start not in self.now.leaves:
                raise OperationError(f"word {address} is not part of the derivation")
        if self.spans[0] == self.spans[1]:
            raise OperationError("it names one word twice")

    @cached_property
    def pair(self) -> Pair:
        return self.spans[0][0], self.spans[1][0]

    @cached_property
    def words(self) -> list[int]:
        return list(self.pair)


class Link(WordClaim):
    """`link`: the second word fills a slot of the first."""

    @property
    def slot(self) -> int | None:
        return int(self.statement.parsed.value) if self.statement.parsed.value else None

    def holds(self, structure: Structure, result: Result | None = None) -> bool:
        if self.slot is None:
            return self.pair in structure.pairs
        return any(
            (d.functor, d.argument, d.slot) == (*self.pair, self.slot) for d in structure.links
        )

    def demands(self) -> list[Demands]:
        return [*self._as_predicate(), Demands(links=((*self.pair, self.slot),))]

    def _as_predicate(self) -> list[Demands]:
        """A clause's modifier, as in "more than a toy, it ...", has a subject only as a predicate.

        No step makes that link, so the parser is told the category in its place.
        """
        word, noun = (self.now.leaves[each] for each in self.pair)
        form, core = _PREDICATES.get(word.tag), word.category
        while core.slash and not is_adjunct(core):
            core = core.result
        is_open = self.now.is_ccg and self.slot in (None, 1) and self.pair not in self.now.pairs
        if not (is_open and form and core.slash and core.target is S and noun.category in (N, NP)):
            return []
        predicate = functor(atom("S", form), BACKWARD, NP)
        modifiers = (
            self.now.leaves[own]
            for own, host, relation in sorted(self.now.governors, key=lambda each: each[:2])
            if host == word.start and relation is Relation.ADJUNCT
        )
        constraints = (
            self._constraint("category", each.span, _replaced(each.category, core, predicate).text)
            for each in (word, *modifiers)
        )
        return [Demands(constraints=tuple(constraints))]

    def readings(self) -> list[Claim]:
        return [*self._object_gaps(), self]

    def _object_gaps(self) -> list[Claim]:
        """A verb that lacks its object, as in "worth keeping", needs that before a subject."""
        now, verb = self.now, self.pair[0]
        leaf, above = now.leaves[verb], now.attachment_of(now.function_words_above(verb)[-1])
        if self.slot or not now.is_ccg:
            return []
        slots = open_slots(now.pieces[0], now.settings) if len(now.pieces) == 1 else ()
        for word, slot, arguments in slots:
            if word == now.places[verb] and slot > 1 and not arguments:
                return [self._in_slot(slot)]
        is_bare = leaf.category.target.feature in ("ng", "b") and not any(
            link.functor == verb and now.leaves[link.argument].category.base in ("N", "NP")
            for link in now.links
        )
        is_transitive = share(leaf.word.lower(), Frame.OBJECT) >= _MOSTLY_TRANSITIVE
        if is_bare and is_transitive and above and above.host.category.target.feature == "adj":
            return [_ObjectGap(self.statement, self.result, now)]
        if (tree := self.result.sentence.tree) and is_moved_object(tree, *self.pair):
            return [self._in_slot(leaf.category.arity + (leaf.category.slash != FORWARD))]
        return []

    def _in_slot(self, slot: int) -> Link:
        return Link(Statement.of("link", *self.statement.arguments, slot), self.result, self.now)

    def contradicts(self, earlier: Claim) -> bool:
        """A phrase has one role, and modifies one word unless a coordination lies between two."""
        if not isinstance(earlier, Link):
            return isinstance(earlier, Unlink) and earlier.pair == self.pair
        (word, new), (own, old), now = self.pair, earlier.pair, self.now
        if earlier.pair == self.pair[::-1]:
            joined = {frozenset(each[:2]) for each in now.governors}
            return frozenset(self.pair) in joined and not (self.holds(now) and earlier.holds(now))
        if own != word or old == new or (word < old) != (word < new):
            return False
        between = (
            leaf for word, leaf in now.leaves.items() if min(old, new) < word < max(old, new)
        )
        may_be_conjuncts = any(
            leaf.tag in ("CC", ",", ":") or leaf.category is CONJ for leaf in between
        )
        modifies = (word, old, Relation.ADJUNCT) in now.governors
        return modifies and not may_be_conjuncts and not self.holds(now)


class _ObjectGap(Link):
    """A `link` from a verb under an adjective to the object that the verb is yet to get."""

    @property
    def slot(self) -> int:
        return self.now.leaves[self.pair[0]].category.arity + 1

    def demands(self) -> list[Demands]:
        """The model seldom guesses the category of an adjective that takes a clause with a gap."""
        now, (verb, _) = self.now, self.pair
        first = now.function_words_above(verb)[-1]
        above, link = now.attachment_of(first), super().demands()[-1]
        assert above is not None
        adjective = now.leaves[now.heads[above.host][0]]
        clause = now.leaves[first].category
        while clause.slash == FORWARD:
            clause = clause.result
        gapped = functor(clause, FORWARD, NP)
        if above.relation is Relation.COMPLEMENT:
            category = _with_argument(adjective.category, above.host.category.arity, gapped)
        else:
            category = functor(adjective.category, FORWARD, gapped)
        constraint = self._constraint("category", adjective.span, category.text)
        return [link + Demands(constraints=(constraint,))]


def _replaced(category: Category, old: Category, new: Category) -> Category:
    """The category with a new result, and a modifier with a new category to modify."""
    if category is old or not category.slash:
        return new if category is old else category
    result = _replaced(category.result, old, new)
    return functor(result, category.slash, result if is_adjunct(category) else category.argument)


def _with_argument(category: Category, slot: int, argument: Category) -> Category:
    if category.arity <= slot:
        return functor(category.result, category.slash, argument)
    return functor(
        _with_argument(category.result, slot, argument), category.slash, category.argument
    )


class Unlink(WordClaim):
    """`unlink`: the second word fills no slot of the first."""

    def holds(self, structure: Structure, result: Result | None = None) -> bool:
        return self.pair not in structure.pairs

    def demands(self) -> list[Demands]:
        return [Demands(forbidden_links=(self.pair,))]

    def contradicts(self, earlier: Claim) -> bool:
        return isinstance(earlier, Link) and earlier.pair == self.pair


class Conjoin(WordClaim):
    """`conjoin`. A clause may be named by its verb, an auxiliary or its complementizer."""

    def _check(self) -> None:
        super()._check()
        if abs(self.pair[0] - self.pair[1]) == 1:
            raise OperationError("no conjunction or comma stands between these words")

    def _readings(self, structure: Structure) -> list[Pair]:
        firsts, seconds = map(structure.function_words_above, sorted(self.pair))
        # A function word that stands before both is not the later conjunct's own.
        seconds = [word for word in seconds if word > firsts[0]]
        if self._would_share(structure, firsts[0], seconds):
            firsts = firsts[:1]
        return [(first, second) for first in firsts for second in seconds if first < second]

    def _would_share(self, structure: Structure, first: int, seconds: list[int]) -> bool:
        """Whether the later verb is meant to go under the function words of the earlier one.

        That is so if it has none of its own, and could be of that verb's form: "was cut and dried".
        """
        earlier, later = structure.leaves[first], structure.leaves[seconds[0]]
        if len(seconds) > 1 or structure.is_function_word(later.start):
            return False
        if earlier.category.target.feature == "dcl":
            return later.category.target.feature == "dcl"
        has_subject = any(
            first < word < host == later.start and relation is Relation.COMPLEMENT
            for word, host, relation in structure.governors
        )
        return not has_subject and is_possible_tag(later.word, earlier.tag, structure.settings)

    def holds(self, structure: Structure, result: Result | None = None) -> bool:
        return not structure.conjoined.isdisjoint(self._readings(structure))

    def demands(self) -> list[Demands]:
        if true := [pair for pair in self._readings(self.now) if pair in self.now.conjoined]:
            return [Demands(conjuncts=(true[0],))]
        firsts, seconds = map(self.now.function_words_above, sorted(self.pair))
        pairs = [(a or firsts[-1], b or seconds[-1]) for a, b in zip_longest(firsts, seconds)]
        pairs = [pair for pair in pairs if pair in self._readings(self.now)]
        sign = self._sign_as_conjunction()
        return [Demands(conjuncts=((a, b),), constraints=sign) for a, b in dict.fromkeys(pairs)]

    def _sign_as_conjunction(self) -> tuple[Operation, ...]:
        """With no conjunction or comma between the words, a lone sign such as "+" must be one."""
        first, last = sorted(self.pair)
        between = [leaf for word, leaf in self.now.leaves.items() if first < word < last]
        signs = [leaf for leaf in between if not any(map(str.isalnum, leaf.word))]
        if len(signs) != 1 or any(leaf.tag in ("CC", ",", ":") for leaf in between):
            return ()
        return (
            (self._constraint("category", signs[0].span, CONJ.text),)
            if signs[0].tag == "SYM"
            else ()
        )


class Gap(WordClaim):
    """`gap`: the remnant that the first word heads has the correlate that the second heads."""

    def _check(self) -> None:
        super()._check()
        if self.pair[0] < self.pair[1]:
            raise OperationError("name the remnant first: its correlate stands before it")

    def holds(self, structure: Structure, result: Result | None = None) -> bool:
        return self.pair in structure.paired

    def demands(self) -> list[Demands]:
        return [Demands(gaps=(self.pair,))]

    def contradicts(self, earlier: Claim) -> bool:
        return isinstance(earlier, Gap) and earlier.pair[0] == self.pair[0] != earlier.pair[1]


class Constraint(Claim):
    """`category`, `bracket` and `rule`."""

    is_operation = True

    def _check(self) -> None:
        if not self.now.pieces:
            raise OperationError("this sentence has no words to constrain")
        words = ExportedWords(self.now.pieces, len(self.result.sentence.words))
        Constraints.of([self.operation], words, grammar(self.now.settings))

    @cached_property
    def _exported(self) -> Span:
        """The span without any words at its edges that no derivation has."""
        inside = [p for p in self.now.leaves if self.spans[0][0] <= p < self.spans[0][1]]
        return inside[0], inside[-1] + 1

    @property
    def _is_wanted(self) -> bool:
        return self.statement.parsed.value != "forbidden"

    def holds(self, structure: Structure, result: Result | None = None) -> bool:
        span, kind, value = self._exported, self.statement.kind, self.statement.parsed.value
        nodes = [node for node in structure.nodes if node.span == span]
        if kind == "bracket":
            return bool(nodes) == self._is_wanted
        if kind == "rule":
            rules = (structure.rules[node] for node in nodes if node in structure.rules)
            return any(value in (rule.name, rule.symbol) for rule in rules)
        is_word = span[1] - span[0] == 1
        return any(n.category is parse_category(value) for n in (nodes[-1:] if is_word else nodes))

    def demands(self) -> list[Demands]:
        return [Demands(constraints=(self.operation,))]

    def contradicts(self, earlier: Claim) -> bool:
        if not isinstance(earlier, Constraint) or earlier.statement == self.statement:
            return False
        if earlier._exported == self._exported:
            is_alike = earlier.statement.kind == self.statement.kind
            return is_alike or earlier._is_wanted != self._is_wanted
        return self._is_wanted and earlier._is_wanted and crosses(self._exported, earlier._exported)
