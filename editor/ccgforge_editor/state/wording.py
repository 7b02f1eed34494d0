"""States and failures, in the words that the editor shows."""

from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_of
from ccgforge.convert.plausibility.unusual import UnusualPart
from ccgforge.core.failures import Reason
from ccgforge.core.flags import Flag
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.summaries import Summary
from ccgforge.corpus.patches.replay import CHOOSE, Outcome

# For a kind of failure, the operation that usually corrects it and the key that records it.
_ADVICE = {
    Reason.GAPPING: ("align", "G realigns."),
    Reason.ARGUMENT_CLUSTER: ("align", "G realigns."),
    Reason.UNLIKE_COORDINATION: ("unlike", "U chooses the category."),
    Reason.UNBOUND_TRACE: ("coindex", "I links the trace to its filler."),
    Reason.CONSTRAINTS: ("category", "Add a constraint with C or B, or take one back with Ctrl+Z."),
}


class StatusLabel(NamedTuple):
    """A sentence's state as a sign and a word, so that colour is never the only cue."""

    sign: str
    text: str
    tone: str


STATUS_SIGNS = {
    Status.CONVERTED: ("○", "muted"),
    Status.PROPOSED: ("◐", "warning"),
    Status.FAILED: ("●", "bad"),
    Status.CORRECTED: ("✎", "good"),
    Status.APPROVED: ("✓", "good"),
    Status.EXCLUDED: ("⊘", "muted"),
    Status.EMPTY: ("·", "muted"),
}


def state_of(row: Summary) -> StatusLabel:
    sign, tone = STATUS_SIGNS[row.status]
    text = f"{row.status}: {row.reason.replace('-', ' ')}" if row.reason else row.status.value
    if row.reviewers and not row.needs_look:
        sign, text, tone = _reviewed(row, StatusLabel(sign, text, tone))
    if row.needs_look and row.reason != "disputed":
        sign, text, tone = "◆", f"patch: {row.replay}", "warning"
    return StatusLabel(sign, text + (", later" if Flag.LATER in row.flags else ""), tone)


def _reviewed(row: Summary, state: StatusLabel) -> StatusLabel:
    """The label with its review state. Edits that nobody has accepted get a warning tone."""
    review = f"{row.review} by {', '.join(row.reviewers)}"
    if row.status in (Status.APPROVED, Status.EXCLUDED):
        return state._replace(text=review)
    if row.status is not Status.CORRECTED:
        return state._replace(text=f"{state.text}, {review}")
    sign, tone = ("✓", "good") if row.accepted else (state.sign, "warning")
    return StatusLabel(sign, f"{row.status}: {review}", tone)


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def sentence_case(text: str) -> str:
    """A library message with a capital, unless it starts with an id or a file name."""
    first = text.partition(" ")[0]
    return text[:1].upper() + text[1:] if first.isalpha() else text


def unusual_warning(parts: Sequence[UnusualPart]) -> str:
    """The first reason why a derivation is unusual, or nothing if it is usual."""
    more = f" (and {len(parts) - 1} more)" if len(parts) > 1 else ""
    return f"⚠ unusual: {parts[0].message}{more}" if parts else ""


def attention_message(outcome: Outcome) -> tuple[str, str]:
    """Why a sentence needs attention and what to press, with the tone to say it in."""
    result, failure = outcome.result, outcome.result.failure
    if outcome.sides:
        return (
            "The annotators disagree. Take one side, and then single differences from the other.",
            "warning",
        )
    if outcome.needs_look:
        return sentence_case(outcome.message.removesuffix(CHOOSE)), "warning"
    if failure is None or not result.status.needs_attention:
        return ("Other analyses of the selection:" if result.derivation else ""), "muted"
    message = sentence_case(failure.message).rstrip(".")
    operation, keys = _ADVICE.get(failure.reason, ("", ""))
    if "Press" in message or any(
        operation in grammar_of(part).ignored_operations for part in result.fragments
    ):
        keys = ""
    if result.status is Status.PROPOSED:
        return f"{message}. Ctrl+Return accepts. {keys}", "warning"
    return f"{message}. {keys}", "bad"
