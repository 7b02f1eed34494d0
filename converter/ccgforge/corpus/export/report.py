"""What an export holds and what it left out. No time or path is in it, so its bytes repeat."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from ccgforge.core.flags import Flag
from ccgforge.core.names import by_person
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.core.statuses import Status
from ccgforge.core.version import VERSION
from ccgforge.corpus.index.summaries import Review, Summary
from ccgforge.corpus.patches.patch import FORMAT_VERSION

NAME = "report.txt"
# In place of "untouched", for a sentence that suggestions changed and no person has looked at.
SUGGESTED = "suggested"


@dataclass(slots=True)
class Report:
    """Counts for an export, or for a part of one. `problems` are what needs a person."""

    statuses: Counter[str] = field(default_factory=Counter)
    reasons: Counter[str] = field(default_factory=Counter)
    replays: Counter[str] = field(default_factory=Counter)
    flags: Counter[str] = field(default_factory=Counter)
    left_out: Counter[str] = field(default_factory=Counter)
    problems: list[str] = field(default_factory=list)
    options: dict[str, object] = field(default_factory=dict)
    settings: Settings = DEFAULTS
    reviews: Counter[str] = field(default_factory=Counter)
    accepted_by: Counter[str] = field(default_factory=Counter)
    words_left_out: Counter[str] = field(default_factory=Counter)

    @property
    def sentences(self) -> int:
        return self.statuses.total()

    @property
    def exported(self) -> int:
        return self.sentences - self.left_out.total()

    def count(self, row: Summary, left_out: str = "") -> None:
        """Count a sentence. An orphan is counted by `count_orphan`, with or without a sentence."""
        self.statuses[row.status.value] += 1
        is_suggested = row.review is Review.UNTOUCHED and Flag.SUGGESTED in row.flags
        self.reviews[SUGGESTED if is_suggested else row.review.value] += 1
        for name in row.accepted:
            self.accepted_by[name] += 1
        if row.status is Status.FAILED and row.reason:
            self.reasons[row.reason.value] += 1
        for flag in row.flags:
            self.flags[flag] += 1
        if left_out:
            self.left_out[left_out] += 1
        if row.replay and row.replay != "orphaned":
            self.replays[row.replay.value] += 1
            if row.needs_look or (row.reason == "stored-result" and row.status is Status.FAILED):
                self.problems.append(f"{row.id}: {row.replay}: {row.message}")
        if row.unreadable:
            self.problems.append(row.message)

    def count_orphan(self, message: str) -> None:
        self.replays["orphaned"] += 1
        self.problems.append(message)

    def add(self, part: Report) -> None:
        self.statuses.update(part.statuses)
        self.reviews.update(part.reviews)
        self.accepted_by.update(part.accepted_by)
        self.reasons.update(part.reasons)
        self.replays.update(part.replays)
        self.flags.update(part.flags)
        self.left_out.update(part.left_out)
        self.words_left_out.update(part.words_left_out)
        self.problems += part.problems

    def as_json(self) -> dict[str, Any]:
        return {
            "sentences": self.sentences,
            "exported": self.exported,
            "statuses": dict(_ranked(self.statuses)),
            "reviews": dict(_ranked(self.reviews)),
            "accepted_by": dict(_ranked(by_person(self.accepted_by))),
            "reasons": dict(_ranked(self.reasons)),
            "replays": dict(_ranked(self.replays)),
            "flags": dict(_ranked(self.flags)),
            "left_out": dict(_ranked(self.left_out)),
            "words_left_out": dict(_ranked(self.words_left_out)),
            "problems": self.problems,
        }

    def counts(self) -> str:
        """The tables of counts."""
        has_reviews = self.replays or self.reviews[SUGGESTED]
        tables = {
            "Sentences by status": self.statuses,
            "Sentences by review": self.reviews if has_reviews else Counter(),
            "Accepted by": by_person(self.accepted_by),
            "Failures by reason": self.reasons,
            "Patches by replay": self.replays,
            "Flags": self.flags,
            "Left out": self.left_out,
            "Words left out, by label": self.words_left_out,
        }
        return "\n".join(
            f"{title}\n" + "".join(f"  {count:>9,}  {name}\n" for name, count in _ranked(counts))
            for title, counts in tables.items()
            if counts
        )

    def text(self) -> str:
        """The report that goes with an export."""
        settings = self.options | {
            "disabled rules": ", ".join(sorted(self.settings.disabled)) or "none",
            "changed tables": ", ".join(name for name, _ in self.settings.tables) or "none",
        }
        if self.settings.switches or self.settings.enabled:
            settings["profile"] = self.settings.profile
            settings["enabled rules"] = ", ".join(sorted(self.settings.enabled)) or "none"
        sections = [
            f"ccgforge {VERSION}, patch format {FORMAT_VERSION}\n"
            f"{self.exported:,} of {self.sentences:,} sentences exported. "
            "status.jsonl has a line for each.\n",
            "Settings\n" + "".join(f"  {name}: {value}\n" for name, value in settings.items()),
            self.counts(),
        ]
        if self.problems:
            sections.append("Needs attention\n" + "".join(f"  {p}\n" for p in self.problems))
        return "\n".join(sections)


def _ranked(counts: Counter[str]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
