"""States and changes, in the words that the editor shows."""

from typing import NamedTuple

from ccgforge.ccg.dependencies import Dependency
from ccgforge.comparison import compare
from ccgforge.gcg.sign import Sign
from ccgforge.model.failures import Reason
from ccgforge.model.flags import Flag
from ccgforge.model.statuses import Status
from ccgforge.patches.replay import CHOOSE, Outcome
from ccgforge.sentence import Result
from ccgforge.workspace.summaries import Summary
from ccgforge_editor.model.differences import dependency_differences

_LISTED = 3
_KEYS = {
    Reason.GAPPING: "G realigns.",
    Reason.ARGUMENT_CLUSTER: "G realigns.",
    Reason.UNLIKE_COORDINATION: "U chooses the category.",
    Reason.UNBOUND_TRACE: "I links the trace to its filler.",
    Reason.CONSTRAINTS: "Add a constraint with C or B, or take one back with Ctrl+Z.",
}


class State(NamedTuple):
    """A sign and a word, so that no state is told by its colour alone."""

    sign: str
    text: str
    tone: str


_SIGNS = {
    Status.CONVERTED: ("○", "muted"),
    Status.PROPOSED: ("◐", "warning"),
    Status.FAILED: ("●", "bad"),
    Status.CORRECTED: ("✎", "good"),
    Status.APPROVED: ("✓", "good"),
    Status.EXCLUDED: ("⊘", "muted"),
    Status.EMPTY: ("·", "muted"),
}


def state_of(row: Summary) -> State:
    sign, tone = _SIGNS[row.status]
    text = f"{row.status}: {row.reason}" if row.reason else row.status.value
    if row.needs_look and row.reason != "disputed":
        sign, text, tone = "◆", f"patch: {row.replay}", "warning"
    return State(
        sign, text.replace("-", " ") + (", later" if Flag.LATER in row.flags else ""), tone
    )


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def sentence_case(text: str) -> str:
    """A library message with a capital, unless it starts with an id or a file name."""
    first = text.partition(" ")[0]
    return text[:1].upper() + text[1:] if first.isalpha() else text


def describe_change(before: Result, after: Result) -> str:
    """What `after` does that `before` does not."""
    if after.derivation is None:
        return f"does not verify: {after.failure.message}" if after.failure else after.status.value
    categories = _some([f"{c.word} {c.new}" for c in compare(before, after).categories if c.new])
    if before.derivation is None:
        return "; ".join(filter(None, ["verifies", categories]))
    changes, parts = dependency_differences(before, after), []
    if changes.gained:
        parts.append(f"adds {_links(after, changes.gained)}")
    if changes.lost:
        parts.append(f"drops {_links(before, changes.lost)}")
    return "; ".join(filter(None, [*parts, categories])) or "the same categories and dependencies"


def _links(result: Result, dependencies: list[Dependency]) -> str:
    words = [leaf.word for leaf in result.derivation.leaves()] if result.derivation else []
    return _some([f"{words[link.functor]}→{words[link.argument]}" for link in dependencies])


def _some(items: list[str]) -> str:
    more = f" and {len(items) - _LISTED} more" if len(items) > _LISTED else ""
    return ", ".join(items[:_LISTED]) + more


def trouble(outcome: Outcome) -> tuple[str, str]:
    """Why a sentence needs attention and what to press, with the tone to say it in."""
    result, failure = outcome.result, outcome.result.failure
    if outcome.sides:
        return (
            "The annotators disagree. Take one side, and correct it further if need be.",
            "warning",
        )
    if outcome.needs_look:
        return sentence_case(outcome.message.removesuffix(CHOOSE)), "warning"
    if failure is None or not result.status.needs_attention:
        return ("Nothing is wrong with this derivation." if result.derivation else ""), "muted"
    message = sentence_case(failure.message).rstrip(".")
    keys = _KEYS.get(failure.reason, "") if "Press" not in message else ""
    if failure.reason is not Reason.UNBOUND_TRACE and any(
        isinstance(part, Sign) for part in result.fragments
    ):
        keys = ""
    if result.status is Status.PROPOSED:
        return f"{message}. Ctrl+Return accepts. {keys}", "warning"
    return f"{message}. {keys}", "bad"
