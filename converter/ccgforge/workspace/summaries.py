"""A light row for each sentence: enough for a queue, and for `ccgforge status`."""

from __future__ import annotations

from typing import NamedTuple

from ccgforge.model.failures import Reason
from ccgforge.model.flags import Flags
from ccgforge.model.ids import SentenceId
from ccgforge.model.statuses import Status
from ccgforge.patches.replay import Outcome, Replay


class Summary(NamedTuple):
    """`message` says why the sentence failed or waits, and how its patch replayed."""

    id: SentenceId
    status: Status
    reason: Reason | None
    message: str
    flags: Flags
    replay: Replay | None
    text: str
    needs_attention: bool
    needs_look: bool
    patched: bool
    annotators: tuple[str, ...] = ()
    unreadable: bool = False


def summarize(outcome: Outcome, text: bool = True) -> Summary:
    result, patch = outcome.result, outcome.patch
    failure = result.failure if result.status.needs_attention else None
    messages = (failure.message if failure else "", outcome.message)
    steps = (step for version in (patch.versions if patch else ()) for step in version.operations)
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
        tuple(dict.fromkeys(step.by for step in steps if step.by)),
        result.sentence.problem is not None and result.status is not Status.EXCLUDED,
    )
