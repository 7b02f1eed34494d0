"""`ccgforge status --suspects`: the questions by sentence, the most doubtful sentence first."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from ccgforge.cli.questions import explained, scanned, span_text
from ccgforge.core.signatures import Layer
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.questions.corpus import CorpusQuestions, QuestionLine
from ccgforge.review.questions.propbank import Comparison
from ccgforge.review.questions.question import (
    CONVENTIONS,
    KINDS,
    NARROWER_KINDS,
    WORTH_LISTING,
    Question,
)

# Further questions break ties. They do not lift a long sentence over one strong doubt.
_FURTHER = 0.02
Suspect = list[QuestionLine]
"""A sentence's questions, the most doubtful first."""


@dataclass(slots=True)
class SuspectListing:
    """The sentences that have questions. `shown` are the first of them, which `status` prints."""

    suspects: list[Suspect]
    shown: list[Suspect]
    propbank: Comparison | None

    @classmethod
    def of(
        cls, workspace: Workspace, jobs: int, top: int, kinds: tuple[str, ...], path: Path | None
    ) -> SuspectListing:
        with_parser = not kinds or not set(kinds) <= {"role", "compound", "propbank", *CONVENTIONS}
        named = {each for kind in kinds for each in (kind, *NARROWER_KINDS.get(kind, ()))}
        thorough = not named.isdisjoint(("unusual", *CONVENTIONS))
        questions = CorpusQuestions(workspace, with_parser=with_parser, is_thorough=thorough)
        propbank = questions.use_propbank(path, jobs) if path else None
        by_sentence: dict[str, Suspect] = defaultdict(list)
        lines = scanned(questions, jobs).lines(every=True)
        for line in sorted(lines, key=lambda each: -each.question.doubt):
            if any(_is_listed(line.question, kind) for kind in kinds or KINDS):
                by_sentence[line.hit.id].append(line)
        suspects = sorted(by_sentence.values(), key=lambda suspect: -_score(suspect))
        return cls(suspects, suspects[: top or None], propbank)

    @property
    def problems(self) -> list[str]:
        return self.propbank.problems if self.propbank else []

    def as_json(self) -> dict[str, object]:
        found: dict[str, object] = {
            "doubts": self._counts(),
            "suspects": list(map(_row, self.shown)),
        }
        if bank := self.propbank:
            counts = bank.propositions, bank.compared, bank.disagreements
            names = "propositions", "compared", "disagreements"
            found["propbank"] = dict(zip(names, counts, strict=True))
        return found

    def text(self) -> str:
        lines = [f"Suspects: {len(self.shown):,} of {len(self.suspects):,} sentences"]
        for suspect in self.shown:
            hit = suspect[0].hit
            lines.append(f"  {_score(suspect):.2f}  {hit.id}  {hit.in_context()}")
            for _, question in suspect:
                fix = f". Fix: {_fix(question)}" if question.change else ""
                lines.append(
                    f"        {question.kind}: {explained(question, question.change)}{fix}"
                )
        if counts := self._counts():
            lines.append("Questions: " + ", ".join(f"{n:,} {kind}" for kind, n in counts.items()))
        if bank := self.propbank:
            lines.append(
                f"PropBank: {bank.disagreements:,} disagreements among {bank.compared:,} arguments "
                f"of {bank.propositions:,} propositions"
            )
        return "\n".join((*lines, ""))

    def _counts(self) -> dict[str, int]:
        kinds = (line.question.kind for suspect in self.suspects for line in suspect)
        return dict(Counter(kinds).most_common())


def _is_listed(question: Question, kind: str) -> bool:
    if kind in (*CONVENTIONS, "propbank"):
        return kind in (question.kind, question.source)
    return question.doubt >= WORTH_LISTING and question.kind in NARROWER_KINDS.get(kind, (kind,))


def _fix(question: Question) -> str:
    """What `fix` takes: the one operation of the likeliest change, or else its statement."""
    if (change := question.change) is None:
        return ""
    first, *others = change.corrections
    return str(change.statement if others or first.layer > Layer.DECISION else first)


def _score(suspect: Suspect) -> float:
    first, *others = (line.question.doubt for line in suspect)
    return min(first + _FURTHER * sum(others), 1.0)


def _row(suspect: Suspect) -> dict[str, object]:
    doubts = [
        {
            "kind": question.kind,
            "score": round(question.doubt, 3),
            "span": span_text(question),
            "text": " ".join(hit.words[hit.start : hit.end]),
            "question": question.text,
            "evidence": explained(question, question.change),
            "fix": _fix(question).split() or None,
            "keep": str(question.kept.statement).split(),
        }
        for hit, question in suspect
    ]
    return {"id": suspect[0].hit.id, "score": round(_score(suspect), 3), "doubts": doubts}
