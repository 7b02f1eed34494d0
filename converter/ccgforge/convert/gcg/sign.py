"""A node of a GCG derivation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

from ccgforge.convert.gcg.category import GcgCategory
from ccgforge.syntax.ccg.derivation import Derivation

# The `indexed` of a verb like "promise", whose subject is also that of its complement.
SUBJECT_CONTROL = "subject-control"


class Sign(Derivation):
    """A derivation with GCG categories. A step's `head` is the child whose referent it has."""

    __slots__ = ()
    grammar_name = "gcg"
    category: GcgCategory
    children: tuple[Sign, ...]

    def signs(self) -> Iterator[Sign]:
        """This sign and all below it, parents first, from left to right."""
        return cast("Iterator[Sign]", self.walk())
