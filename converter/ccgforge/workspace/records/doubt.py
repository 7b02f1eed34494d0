"""A reason to look at a sentence that verifies."""

from typing import NamedTuple

from ccgforge.model.operations import Operation
from ccgforge.patterns.query import Query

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
    """Evidence about the words from `start` to `end`. The `score`, from 0 to 1, only ranks.

    `fix` is the correction that the evidence points to, and `others` finds the cases to compare.
    """

    kind: str
    score: float
    start: int
    end: int
    evidence: str
    fix: Operation | None = None
    others: Query | None = None
