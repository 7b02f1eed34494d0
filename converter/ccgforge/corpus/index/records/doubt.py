"""A reason to look at a sentence that verifies."""

from typing import NamedTuple

from ccgforge.core.operations import Operation
from ccgforge.syntax.patterns.query import Query

KINDS = {
    "propbank": "PropBank gives the phrase another role",
    "role": "similar verb-attached PPs have the other role",
    "context": "the same words have another category elsewhere",
    "arguments": "a word takes unusually many arguments",
    "rare-category": "a category that the corpus hardly uses",
    "rare-rule": "a non-combinatory rule that the corpus hardly uses",
    "particle": "a particle, which CCGbank takes as an adjunct",
    "compound": "a flat compound, whose inner structure is a guess",
    "apposition": "a likely apposition that is derived as a coordination",
}


class Doubt(NamedTuple):
    """A reason to look at the words from `start` to `end`, with its evidence."""

    kind: str
    score: float
    """From 0 to 1. For a suggestion it is a probability, and otherwise it only ranks."""
    start: int
    end: int
    evidence: str
    operations: tuple[Operation, ...] = ()
    """The correction that the evidence points to."""
    group: str = ""
    """The name of its type, which it shares with the doubts that one decision can settle."""
    others: Query | None = None
    """Finds the cases to compare."""
    is_convention: bool = False
    """Whether the analysis is merely what the profile always gives, and no sign of an error."""
    present_chance: float = 1.0
    """Where there are more than two analyses: the probability that the present one is right."""

    @property
    def fix(self) -> Operation | None:
        """The correction, if it is a single operation."""
        return self.operations[0] if len(self.operations) == 1 else None
