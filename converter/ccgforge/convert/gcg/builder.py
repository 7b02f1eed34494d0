"""Making signs, and keeping track of the trace or pronoun behind each non-local argument."""

from __future__ import annotations

from typing import NamedTuple

from ccgforge.convert.gcg.category import GcgCategory, category
from ccgforge.convert.gcg.sign import SUBJECT_CONTROL, Sign
from ccgforge.convert.trees import labels
from ccgforge.convert.trees.faults import Fault
from ccgforge.core.failures import Reason
from ccgforge.syntax.penn.tree import Tree

Why = tuple[str, ...]
# In place of a trace's index: the argument is bound, and the phrase above will take it as it is.
BOUND = -1
# The gap stands for the sentence around it, as in "..., she said, ...".
QUOTED = -2
# The wh-word has not reached the top of its phrase yet.
PIPED = -3


class PendingArgument(NamedTuple):
    """A non-local argument: its category, the index of its filler, and the node it started at."""

    category: GcgCategory
    link: int
    node: Tree


PendingArguments = dict[str, PendingArgument]


class SignBuilder:
    """A builder of unverified steps, which collects the `faults` that the rules report."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.broken: set[Sign] = set()
        self._pending: dict[Sign, PendingArguments] = {}

    def pending(self, sign: Sign, *without: str) -> PendingArguments:
        """A sign's unfilled non-local arguments by operator, except those named."""
        return {op: each for op, each in self._pending.get(sign, {}).items() if op not in without}

    def bound(self, sign: Sign) -> dict[str, GcgCategory]:
        """The non-local arguments that go no further than this sign."""
        return {op: each.category for op, each in self.pending(sign).items() if each.link == BOUND}

    def bind(self, sign: Sign, operator: str) -> None:
        """Record that the phrase above takes this non-local argument as part of the category."""
        self._pending[sign][operator] = self._pending[sign][operator]._replace(link=BOUND)

    def word(
        self, node: Tree, local: GcgCategory, why: Why, pending: PendingArguments | None = None
    ) -> Sign:
        sign = self._sign(local, (), 0, node, why, pending or {})
        sign.word, sign.tag, sign.start, sign.end = node.word, node.label, node.start, node.end
        sign.original_tag = node.origin.label if node.origin else node.label
        sign.indexed = SUBJECT_CONTROL if labels.SUBJECT_CONTROL in node.tags else ""
        return sign

    def mark(self, node: Tree, why: Why) -> Sign:
        """The sign of a punctuation mark, whose category is its tag."""
        return self.word(node, category(node.label), why)

    def step(
        self,
        local: GcgCategory,
        children: tuple[Sign, ...],
        head: int,
        node: Tree,
        why: Why,
        *passed: PendingArguments,
    ) -> Sign:
        """A step that has the non-local arguments `passed`, or else all those of its children."""
        pending: PendingArguments = {}
        clash = ""
        for side in passed or map(self.pending, children):
            for operator, each in side.items():
                if pending.setdefault(operator, each)[:2] != each[:2]:
                    clash = operator
        sign = self._sign(local, children, head, node, why, pending)
        if clash:
            reason = Reason.RIGHT_NODE_RAISING if clash == "h" else Reason.EXTRACTION
            message = (
                f"{labels.quote(node)} lacks two different phrases, "
                f"and a category has only one -{clash} argument"
            )
            self.fail(sign, reason, message, node)
        return sign

    def fail(self, sign: Sign, reason: Reason, message: str, node: Tree) -> Sign:
        self.faults.append(Fault(reason, message, node))
        self.broken.add(sign)
        return sign

    def _sign(
        self,
        local: GcgCategory,
        children: tuple[Sign, ...],
        head: int,
        node: Tree,
        why: Why,
        pending: PendingArguments,
    ) -> Sign:
        whole = (
            local.holding({op: each.category for op, each in pending.items()}) if pending else local
        )
        sign = Sign(whole, children, head, node.origin, why)
        if pending:
            self._pending[sign] = pending
        return sign
