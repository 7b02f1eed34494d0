"""Verifying a corpus of derivations that were made elsewhere."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.ccg.verifier import verify
from ccgforge.model.addresses import Address
from ccgforge.model.settings import Settings
from ccgforge.sources.corpus import Corpus


class VerifierFinding(NamedTuple):
    """`span` is the step's words, or empty for a derivation that cannot be read."""

    id: str
    line: int
    span: str
    message: str


@dataclass(slots=True)
class VerificationReport:
    """`irregular` and `beyond_ccgbank` are the ids of valid derivations with such a step."""

    derivations: int = 0
    valid: int = 0
    irregular: list[str] = field(default_factory=list)
    beyond_ccgbank: list[str] = field(default_factory=list)
    faults: list[VerifierFinding] = field(default_factory=list)

    def as_json(self) -> dict[str, object]:
        return {
            "derivations": self.derivations,
            "valid": self.valid,
            "invalid": self.derivations - self.valid,
            "irregular": self.irregular,
            "beyond_ccgbank": self.beyond_ccgbank,
            "problems": [fault._asdict() for fault in self.faults],
        }


def verify_corpus(corpus: Corpus, settings: Settings, strict: bool = False) -> VerificationReport:
    found = VerificationReport()
    for sentence in corpus:
        found.derivations += 1
        if sentence.base is None:
            cause = sentence.problem.message if sentence.problem else "it has no derivation"
            found.faults.append(VerifierFinding(sentence.id, sentence.line, "", cause))
            continue
        verdict = verify(sentence.base, settings, irregular=not strict)
        for problem in verdict.problems:
            span = str(Address(start=problem.node.start, end=problem.node.end))
            found.faults.append(VerifierFinding(sentence.id, sentence.line, span, problem.message))
        if not verdict.problems:
            found.valid += 1
            if verdict.irregular:
                found.irregular.append(sentence.id)
            if verdict.beyond_ccgbank:
                found.beyond_ccgbank.append(sentence.id)
    return found
