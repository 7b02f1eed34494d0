"""Verifying a corpus of derivations that were made elsewhere."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.convert.plausibility.counts import CorpusCounts
from ccgforge.convert.plausibility.unusual import rare_traits, unusual_parts
from ccgforge.core.settings import Settings
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.verifier import verify


class VerifierFinding(NamedTuple):
    """A fault or an unusual step. `span` is its words, or empty for an unreadable derivation."""

    id: str
    line: int
    span: str
    message: str


@dataclass(slots=True)
class VerificationReport:
    """The result of verifying a corpus.

    `irregular` and `beyond_ccgbank` are the ids of valid derivations with such a step. `unusual`
    has the parts of valid derivations that a CCG treebank would hardly have.
    """

    derivations: int = 0
    valid: int = 0
    irregular: list[str] = field(default_factory=list)
    beyond_ccgbank: list[str] = field(default_factory=list)
    faults: list[VerifierFinding] = field(default_factory=list)
    unusual: list[VerifierFinding] = field(default_factory=list)

    @property
    def unusual_derivations(self) -> int:
        return len({(finding.id, finding.line) for finding in self.unusual})

    def as_json(self) -> dict[str, object]:
        return {
            "derivations": self.derivations,
            "valid": self.valid,
            "invalid": self.derivations - self.valid,
            "irregular": self.irregular,
            "beyond_ccgbank": self.beyond_ccgbank,
            "problems": [fault._asdict() for fault in self.faults],
            "unusual": [
                {"id": each.id, "span": each.span, "message": each.message} for each in self.unusual
            ],
        }


def verify_corpus(corpus: Corpus, settings: Settings, strict: bool = False) -> VerificationReport:
    """Verify every derivation. With `strict`, CCGbank's irregular steps are invalid."""
    found, counts = VerificationReport(), CorpusCounts()
    to_judge: list[tuple[str, str, int, Derivation]] = []
    for sentence in corpus:
        found.derivations += 1
        if sentence.base is None:
            cause = sentence.problem.message if sentence.problem else "it has no derivation"
            found.faults.append(VerifierFinding(sentence.id, sentence.line, "", cause))
            continue
        verdict = verify(sentence.base, settings, irregular=not strict)
        for problem in verdict.problems:
            span = problem.node.address
            found.faults.append(VerifierFinding(sentence.id, sentence.line, span, problem.message))
        if not verdict.problems:
            found.valid += 1
            if verdict.irregular:
                found.irregular.append(sentence.id)
            if verdict.beyond_ccgbank:
                found.beyond_ccgbank.append(sentence.id)
            if traits := rare_traits(sentence.base, settings):
                # Files from other programs may repeat an id.
                key = str(found.derivations)
                counts.record(key, traits)
                to_judge.append((key, sentence.id, sentence.line, sentence.base))
    for key, id, line, derivation in to_judge:
        for part in unusual_parts(derivation, settings, counts, key):
            found.unusual.append(VerifierFinding(id, line, part.span, part.message))
    return found
