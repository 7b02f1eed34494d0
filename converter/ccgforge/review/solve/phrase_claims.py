"""The statements about a phrase, `role` and `attach`, which a Penn tree can answer too."""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property

from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Result
from ccgforge.core.operations import OperationError
from ccgforge.core.signatures import Layer
from ccgforge.review.solve.claims import Claim, Demands
from ccgforge.review.solve.structure import Relation, Structure


class PhraseClaim(Claim):
    """A statement about a node of the Penn tree or, where there is none, about a span."""

    is_operation = True

    def _check(self) -> None:
        if not self.result.prepared and not all(map(self.now.heads_of, self.spans)):
            raise OperationError("it names no word of the derivation")

    @cached_property
    def _heads(self) -> list[int]:
        return self.now.heads_of(self.spans[0])

    @cached_property
    def _bracket(self) -> Demands:
        start, end = span = self.now.trimmed(self.spans[0])
        wanted = (self._constraint("bracket", span, "wanted"),) if end - start > 1 else ()
        return Demands(constraints=wanted)

    def _attachments(self, structure: Structure) -> list[tuple[int, Relation]]:
        """The words outside the phrase that it belongs to, each with its relation to them."""
        span = structure.trimmed(self.spans[0])
        heads = structure.heads_of(span)
        return [
            (governor, relation)
            for word, governor, relation in structure.governors
            if word in heads and span in structure.extents
        ]

    @property
    def names_nodes(self) -> bool:
        """Whether its addresses are those of a tree's nodes, and not of spans or a word as host."""
        first, *others = self.statement.parsed.addresses
        is_node = bool(first.label or first.made) or first.end - first.start == 1
        return bool(self.result.prepared) and is_node and all(a.label or a.made for a in others)

    def holds(self, structure: Structure, result: Result | None = None) -> bool:
        """The tree decides, unless constraints have overruled it. Only a tree has some phrases."""
        if self.names_nodes and result and result.prepared and result.derivation:
            is_overruled = any(each.layer is Layer.CONSTRAINT for each in result.operations)
            if not (is_overruled and structure.is_ccg):
                is_added = self.operation in result.operations[len(self.result.operations) :]
                return is_added or self._is_in_tree(result)
        return self._is_in_derivation(structure) or self._is_only_in_tree

    @cached_property
    def _is_only_in_tree(self) -> bool:
        result = self.result
        is_unconstrained = all(each.layer is not Layer.CONSTRAINT for each in result.operations)
        if not (self.names_nodes and result.derivation and is_unconstrained):
            return False
        return self._is_in_tree(result) and not self._is_in_derivation(self.now)

    @abstractmethod
    def _is_in_tree(self, result: Result) -> bool: ...

    @abstractmethod
    def _is_in_derivation(self, structure: Structure) -> bool: ...

    def demands(self) -> list[Demands]:
        if self._is_only_in_tree or not self._heads:
            return [Demands()]
        ways = self._ways()
        if self._is_in_derivation(self.now):
            true = (w for w in ways if w.links and w.links[0][:2] in self.now.pairs)
            ways = [next(true, ways[-1])]
        return [self._bracket + way for way in ways]

    @abstractmethod
    def _ways(self) -> list[Demands]:
        """The links that may make it true, and last a way that needs none."""

    def contradicts(self, earlier: Claim) -> bool:
        is_alike = type(earlier) is type(self) and earlier.spans[0] == self.spans[0]
        return is_alike and earlier.statement != self.statement


class Role(PhraseClaim):
    """`role`: a phrase is a complement, or an adjunct."""

    @property
    def _relation(self) -> Relation:
        return Relation[self.statement.parsed.value.upper()]

    def _is_in_tree(self, result: Result) -> bool:
        node = self._node(result, self.statement.parsed.addresses[0])
        return (
            node is not None and NodeAlignment(result).role_of(node) == self.statement.parsed.value
        )

    def _is_in_derivation(self, structure: Structure) -> bool:
        return any(relation is self._relation for _, relation in self._attachments(structure))

    def _ways(self) -> list[Demands]:
        attachments = self._attachments(self.now)
        if not attachments:
            return [Demands()]
        modifies = self._heads[0], min(governor for governor, _ in attachments)
        wanted = modifies if self._relation is Relation.ADJUNCT else modifies[::-1]
        # A clause that changes its type modifies with no link. A complement may need a new host.
        return [Demands(links=((*wanted, None),)), Demands(forbidden_links=(wanted[::-1],))]


class Attach(PhraseClaim):
    """`attach`: a phrase belongs to the head of another."""

    def _check(self) -> None:
        super()._check()
        if not self.names_nodes and not self._hosts:
            raise OperationError("a phrase can be attached only to words outside it")

    @cached_property
    def _hosts(self) -> list[int]:
        start, end = self.spans[0]
        return [word for word in self.now.heads_of(self.spans[1]) if not start <= word < end]

    def _is_in_tree(self, result: Result) -> bool:
        node, target = (self._node(result, each) for each in self.statement.parsed.addresses)
        return node is not None and target is not None and node.parent is target

    def _is_in_derivation(self, structure: Structure) -> bool:
        return any(governor in self._hosts for governor, _ in self._attachments(structure))

    def _ways(self) -> list[Demands]:
        if not self._hosts:
            return [Demands()]
        word, host = self._heads[0], self._hosts[0]
        edges = self.spans[0] + self.spans[1]
        whole = self._constraint("bracket", self.now.trimmed((min(edges), max(edges))), "wanted")
        last = Demands() if self._is_in_derivation(self.now) else Demands(constraints=(whole,))
        return [Demands(links=((word, host, None),)), Demands(links=((host, word, None),)), last]
