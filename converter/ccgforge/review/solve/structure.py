"""A derivation as a linguist reads it: which phrase belongs to which word, and what is conjoined.

Positions count all the sentence's words from 0, as `Derivation.start` does.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from ccgforge.convert.comparison import at_positions
from ccgforge.convert.grammars import grammar_of
from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.settings import Settings
from ccgforge.parser.conjuncts import coordinated_heads, paired_heads
from ccgforge.syntax.ccg.category import BACKWARD, CONJ, PUNCTUATION
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.features import passed_arguments
from ccgforge.syntax.ccg.gapping import remnants_of
from ccgforge.syntax.ccg.heads import is_adjunct, usual_head
from ccgforge.syntax.ccg.rules import grammar

Pair = tuple[int, int]
_AUXILIARIES = frozenset(
    """be am is are was were been being 'm 's 're have has had having 've 'd do does did to
    get gets got""".split()  # noqa: SIM905
)


class Relation(Enum):
    """What a phrase is to the head that it joins."""

    COMPLEMENT = auto()
    ADJUNCT = auto()
    DETERMINER = auto()


class Attachment(NamedTuple):
    """A phrase, the constituent that it joins, and the step that joins them."""

    phrase: Derivation
    host: Derivation
    relation: Relation
    step: Derivation


class Coordination(NamedTuple):
    """A coordination step, with all the conjuncts of its list."""

    step: Derivation
    conjuncts: tuple[Derivation, ...]


class Structure:
    """The attachments, coordinations and links of a derivation, or of a failure's fragments."""

    def __init__(
        self,
        pieces: Sequence[Derivation],
        settings: Settings,
        dependencies: Sequence[Dependency] | None = None,
    ) -> None:
        self.pieces, self.settings, self._dependencies = pieces, settings, dependencies
        self.nodes = [node for piece in pieces for node in piece.walk()]
        self.leaves = {node.start: node for node in self.nodes if not node.children}
        self.places = {position: place for place, position in enumerate(self.leaves)}
        self.parents = {child: node for node in self.nodes for child in node.children}
        self.is_ccg = not pieces or grammar_of(pieces[0]).is_annotated
        self.rules: dict[Derivation, Rule] = {}
        self.heads: dict[Derivation, tuple[int, ...]] = {}
        """The head words of each constituent: one for each conjunct, and none for punctuation."""
        self.head_child: dict[Derivation, Derivation] = {}
        self.attachments: list[Attachment] = []
        for node in reversed(self.nodes):
            self._read(node)
        # The remnants of a cluster are composed with each other, but belong to a verb outside it.
        for _, conjuncts in self.coordinations:
            for conjunct in conjuncts:
                if len(parts := self.cluster_parts(conjunct)) > 1:
                    joins = set(conjunct.walk()).difference(*(part.walk() for part in parts))
                    self.attachments = [a for a in self.attachments if a.step not in joins]

    @classmethod
    def of(cls, result: Result, settings: Settings) -> Structure:
        links = result.dependencies if result.derivation else None
        return cls(pieces_of(result), settings, links)

    def _read(self, node: Derivation) -> None:
        children = node.children
        if not children:
            self.heads[node] = () if node.category in PUNCTUATION else (node.start,)
            return
        categories = [child.category for child in children]
        rule = grammar(self.settings).rule(node.category, *categories) if self.is_ccg else None
        if rule:
            self.rules[node] = rule
        side = usual_head(rule, *categories) if rule else node.head
        head = self.head_child[node] = children[side]
        self.heads[node] = self.heads[head]
        if len(children) == 1:
            return
        other = children[1 - side]
        if rule and rule.schema is Schema.COORDINATION:
            # A gapped conjunct has no head of its own.
            later = () if self._is_gapped(children[1]) else self.heads[children[1]]
            self.heads[node] = self.heads[children[0]] + later
        elif self.heads[other] and other.category is not CONJ:
            relation = Relation.COMPLEMENT
            if rule and rule.primary != side and not passed_arguments(other.category):
                relation = Relation.ADJUNCT if is_adjunct(other.category) else Relation.DETERMINER
            self.attachments.append(Attachment(other, head, relation, node))

    def _is_gapped(self, conjunct: Derivation) -> bool:
        while conjunct in self.head_child and self.head_child[conjunct].category.conj:
            conjunct = self.head_child[conjunct]
        return self.schema(conjunct) is Schema.GAPPING

    def schema(self, node: Derivation) -> Schema | None:
        return self.rules[node].schema if node in self.rules else None

    @cached_property
    def links(self) -> list[Dependency]:
        """The dependencies, by position."""
        if self._dependencies is not None:
            return at_positions(self._dependencies, list(self.leaves))
        return [
            link
            for piece in self.pieces
            if grammar_of(piece).is_annotated or len(self.pieces) == 1
            for link in at_positions(
                grammar_of(piece).dependencies(piece, self.settings),
                [leaf.start for leaf in piece.leaves()],
            )
        ]

    @cached_property
    def pairs(self) -> frozenset[Pair]:
        """Each link as its functor and its argument."""
        return frozenset((link.functor, link.argument) for link in self.links)

    @cached_property
    def governors(self) -> frozenset[tuple[int, int, Relation]]:
        """Each attachment as the head of the phrase, the head of its host, and their relation."""
        return frozenset(
            (word, governor, each.relation)
            for each in self.attachments
            for word in self.heads[each.phrase]
            for governor in self.heads[each.host]
        )

    @cached_property
    def coordinations(self) -> list[Coordination]:
        """A list such as "A, B and C" is one coordination, although it takes two steps."""
        found: list[Coordination] = []
        inner: set[Derivation] = set()
        for node in self.nodes:
            if self.schema(node) is not Schema.COORDINATION or node in inner:
                continue
            conjuncts, rest = [], node
            while True:
                left, rest = rest.children
                conjuncts.append(left)
                has_conjunction = False
                while rest.category.conj and rest.children:
                    has_conjunction |= any(child.category is CONJ for child in rest.children)
                    rest = self.head_child[rest]
                if has_conjunction or self.schema(rest) is not Schema.COORDINATION:
                    break
                inner.add(rest)
            found.append(Coordination(node, (*conjuncts, rest)))
        return found

    @cached_property
    def conjoined(self) -> frozenset[Pair]:
        """The heads of each two conjuncts, the earlier one first."""
        return self._by_position(coordinated_heads) if self.coordinations else frozenset()

    @cached_property
    def paired(self) -> frozenset[Pair]:
        """The head of each remnant with that of its correlate."""
        return self._by_position(paired_heads) if self.verbless else frozenset()

    def _by_position(self, find: Callable[[Derivation, Settings], set[Pair]]) -> frozenset[Pair]:
        pairs = set()
        for piece in self.pieces:
            words = piece.leaves()
            pairs |= {(words[a].start, words[b].start) for a, b in find(piece, self.settings)}
        return frozenset(pairs)

    @cached_property
    def verbless(self) -> list[Coordination]:
        """The coordinations of argument clusters, and those with a gapped conjunct."""
        return [c for c in self.coordinations if len(self.cluster_parts(c.conjuncts[-1])) > 1]

    @cached_property
    def remnants(self) -> list[tuple[Derivation, Derivation]]:
        """Each remnant that has a correlate, with that correlate."""
        parts = [
            part
            for _, conjuncts in self.verbless
            for conjunct in conjuncts
            if len(self.cluster_parts(conjunct)) > 1
            for part in self.cluster_parts(conjunct)
        ]
        whole = {word: part for part in parts for word in self.heads[part]}

        def part_of(word: int) -> Derivation:
            attachment = self.attachment_of(word)
            return whole.get(word) or (attachment.phrase if attachment else self.phrase_of(word))

        return list({part_of(a): part_of(b) for a, b in sorted(self.paired)}.items())

    def cluster_parts(self, node: Derivation) -> list[Derivation]:
        """The arguments and adjuncts of an argument cluster. Any other phrase is one part."""
        is_verbal = node.category.slash == BACKWARD and node.category.target.base == "S"
        remnants = remnants_of(node, grammar(self.settings)) if self.is_ccg and is_verbal else None
        return [remnant.node for remnant in remnants] if remnants else [node]

    @cached_property
    def shape(self) -> Hashable:
        """Equal for derivations that differ only in punctuation, spurious steps or fillers."""
        categories = tuple(leaf.category for leaf in self.leaves.values())
        return categories, self.governors, self.conjoined, self.paired

    @cached_property
    def unusual(self) -> int:
        """How many unusual parts a whole derivation has."""
        return len(unusual_parts(self.pieces[0], self.settings))

    def projection(self, word: int) -> list[Derivation]:
        """The constituents that a word heads, alone or as a conjunct, smallest first."""
        chain = [self.leaves[word]]
        while (parent := self.parents.get(chain[-1])) and word in self.heads[parent]:
            chain.append(parent)
        return chain

    def phrase_of(self, word: int) -> Derivation:
        """The largest constituent that a word heads alone."""
        alone = (n for n in reversed(self.projection(word)) if len(self.heads[n]) < 2)
        return next(node for node in alone if not node.category.conj)

    def heads_of(self, span: Span) -> list[int]:
        """The words of a span that belong to no other word of it."""
        inside = [p for p, leaf in self.leaves.items() if span[0] <= p < span[1]]
        inside = [p for p in inside if self.heads[self.leaves[p]]]
        below = {word for word, governor, _ in self.governors if governor in inside}
        words = [p for p in inside if p not in below]
        return [p for p in words if self.leaves[p].category is not CONJ] or words

    def attachment_of(self, word: int) -> Attachment | None:
        """How the phrase that a word heads joins the rest of the sentence."""
        return next((each for each in self.attachments if word in self.heads[each.phrase]), None)

    def extent(self, node: Derivation) -> Span:
        """A constituent's span without the punctuation at its edges."""
        return self.trimmed(node.span)

    def trimmed(self, span: Span) -> Span:
        start, end = span
        while start < end and start not in self._content:
            start += 1
        while start < end and end - 1 not in self._content:
            end -= 1
        return start, end

    @cached_property
    def _content(self) -> set[int]:
        return {position for position, leaf in self.leaves.items() if self.heads[leaf]}

    @cached_property
    def extents(self) -> frozenset[Span]:
        return frozenset(map(self.extent, self.nodes))

    def is_function_word(self, word: int) -> bool:
        """Whether a word is an auxiliary, "to" or a complementizer, which only marks a clause."""
        leaf = self.leaves[word]
        category = leaf.category
        if not self.is_ccg or category.target.base != "S" or not category.target.feature:
            return False
        if category.target.feature in ("em", "bem", "for"):
            return True
        is_listed = leaf.tag == "MD" or leaf.word.lower().replace("’", "'") in _AUXILIARIES
        return is_listed and self.marked_by(word) is not None

    def marked_by(self, word: int) -> Derivation | None:
        """The verb phrase or clause that is a word's complement on its right."""
        for each in self.attachments:
            is_own = each.relation is Relation.COMPLEMENT and self.heads[each.host] == (word,)
            target = each.phrase.category.target
            is_verbal = target.base == "S" and target.feature not in ("", "adj", "em", "qem")
            if is_own and is_verbal and each.phrase.start > word:
                return each.phrase
        return None

    def content_word(self, word: int) -> int:
        """The verb below any function words: "rise" for each word of "that ... would rise"."""
        while self.is_function_word(word) and (below := self.marked_by(word)):
            word = self.heads[below][0]
        return word

    def function_words_above(self, word: int) -> list[int]:
        """A word, and then each auxiliary, "to" and complementizer that it stands under."""
        chain = [word]
        while each := self.attachment_of(chain[-1]):
            above = self.heads[each.host][0]
            if not self.is_function_word(above) or self.marked_by(above) is not each.phrase:
                break
            chain.append(above)
        return chain
