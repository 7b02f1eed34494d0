"""A light row for each sentence: enough for a queue, and for `ccgforge status`."""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from ccgforge.core.failures import Reason
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import is_correction
from ccgforge.core.statuses import Status
from ccgforge.corpus.patches.patch import people_behind
from ccgforge.corpus.patches.replay import Outcome, Replay


class Review(StrEnum):
    """A sentence's stage of review by people. It is separate from the status."""

    UNTOUCHED = "untouched"
    EDITED = "edited"
    ACCEPTED = "accepted"
    EXCLUDED = "excluded"


class Summary(NamedTuple):
    """A sentence's row in a queue or a status report.

    `message` says why the sentence failed or waits, and how its patch replayed. `annotators` made
    any operation. Of these, `edited` corrected it, `accepted` accepted this very result, and
    `excluded` ruled it out.
    """

    id: SentenceId
    status: Status
    reason: Reason | None
    message: str
    flags: tuple[str, ...]
    replay: Replay | None
    text: str
    needs_attention: bool
    needs_look: bool
    patched: bool
    annotators: tuple[str, ...] = ()
    unreadable: bool = False
    edited: tuple[str, ...] = ()
    accepted: tuple[str, ...] = ()
    excluded: tuple[str, ...] = ()

    @property
    def review(self) -> Review:
        if self.status is Status.EXCLUDED:
            return Review.EXCLUDED
        if self.accepted:
            return Review.ACCEPTED
        return Review.EDITED if self.edited else Review.UNTOUCHED

    @property
    def reviewers(self) -> tuple[str, ...]:
        """The people behind `review`."""
        return self.excluded or self.accepted or self.edited

    @property
    def is_finished(self) -> bool:
        """Only accepting or excluding finishes a sentence."""
        return (bool(self.accepted) or self.status is Status.EXCLUDED) and not self.needs_look

    @property
    def is_waiting(self) -> bool:
        """Whether it needs attention, or has edits that nobody has accepted yet."""
        return self.needs_attention or (bool(self.edited) and not self.is_finished)


def summarize(outcome: Outcome, text: bool = True) -> Summary:
    result, patch = outcome.result, outcome.patch
    failure = result.failure if result.status.needs_attention else None
    messages = (failure.message if failure else "", outcome.message)
    steps = [step for version in (patch.versions if patch else ()) for step in version.operations]
    own = () if outcome.replay is Replay.ORPHANED else steps
    edits = (step for step in own if is_correction(step))
    exclusions = (step for step in own if step.signature.excludes)
    return Summary(
        result.sentence.id,
        result.status,
        failure.reason if failure else None,
        "; ".join(dict.fromkeys(filter(None, messages))),
        result.flags,
        outcome.replay,
        " ".join(result.sentence.words) if text else "",
        outcome.needs_attention,
        outcome.needs_look,
        patch is not None,
        people_behind(steps),
        result.sentence.problem is not None and result.status is not Status.EXCLUDED,
        people_behind(edits),
        outcome.accepted,
        people_behind(exclusions) if result.status is Status.EXCLUDED else (),
    )
