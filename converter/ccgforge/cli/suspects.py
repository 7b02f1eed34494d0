"""The suspects that `ccgforge status` lists."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.suspects.propbank import Comparison, compare_with_propbank
from ccgforge.review.suspects.ranking import DOUBT_FIELDS, Suspect, rank


@dataclass(slots=True)
class SuspectListing:
    """The suspects that `status` found. `shown` are the first of them, which it prints."""

    suspects: list[Suspect]
    shown: list[Suspect]
    propbank: Comparison | None
    problems: list[str] = field(default_factory=list)

    @classmethod
    def of(
        cls, workspace: Workspace, jobs: int, top: int, kinds: tuple[str, ...], path: Path | None
    ) -> SuspectListing:
        propbank = compare_with_propbank(workspace, path, jobs) if path else None
        corpus = [each for batch in workspace.records(DOUBT_FIELDS, jobs) for each in batch]
        suspects = rank(corpus, propbank.doubts if propbank else (), kinds)
        return cls(
            suspects, suspects[: top or None], propbank, propbank.problems if propbank else []
        )

    def as_json(self) -> dict[str, object]:
        found: dict[str, object] = {
            "doubts": self._counts(),
            "suspects": list(map(_row, self.shown)),
        }
        if self.propbank:
            counts = self.propbank.propositions, self.propbank.compared, len(self.propbank.doubts)
            names = "propositions", "compared", "disagreements"
            found["propbank"] = dict(zip(names, counts, strict=True))
        return found

    def text(self) -> str:
        lines = [f"Suspects: {len(self.shown):,} of {len(self.suspects):,} sentences"]
        for suspect in self.shown:
            context = suspect.hit(suspect.doubts[0]).in_context()
            lines.append(f"  {suspect.score:.2f}  {suspect.id}  {context}")
            for doubt in suspect.doubts:
                fix = f". Fix: {doubt.fix}" if doubt.fix else ""
                lines.append(f"        {doubt.kind}: {doubt.evidence}{fix}")
        if counts := self._counts():
            lines.append("Doubts: " + ", ".join(f"{n:,} {kind}" for kind, n in counts.items()))
        if bank := self.propbank:
            lines.append(
                f"PropBank: {len(bank.doubts):,} disagreements among {bank.compared:,} arguments "
                f"of {bank.propositions:,} propositions"
            )
        return "\n".join((*lines, ""))

    def _counts(self) -> dict[str, int]:
        return dict(Counter(d.kind for each in self.suspects for d in each.doubts).most_common())


def _row(suspect: Suspect) -> dict[str, object]:
    doubts = [
        {
            "kind": doubt.kind,
            "score": round(doubt.score, 3),
            "span": f"{doubt.start + 1}-{doubt.end}",
            "text": " ".join(suspect.words[doubt.start : doubt.end]),
            "evidence": doubt.evidence,
            "fix": doubt.fix and [doubt.fix.name, *doubt.fix.arguments],
        }
        for doubt in suspect.doubts
    ]
    return {"id": suspect.id, "score": round(suspect.score, 3), "doubts": doubts}
