"""Why a sentence has no derivation. A failure is a value: one sentence never stops a corpus."""

from dataclasses import dataclass
from enum import StrEnum


class Reason(StrEnum):
    """The kind of a failure, as the `reason` field of status.jsonl spells it."""

    UNREADABLE = "unreadable"
    NO_PARSE = "no-parse"
    TOO_LARGE = "too-large"
    UNKNOWN_LABEL = "unknown-label"
    NO_HEAD = "no-head"
    UNBOUND_TRACE = "unbound-trace"
    EXTRACTION = "extraction"
    RIGHT_NODE_RAISING = "right-node-raising"
    COORDINATION = "coordination"
    UNLIKE_COORDINATION = "unlike-coordination"
    ARGUMENT_CLUSTER = "argument-cluster"
    GAPPING = "gapping"
    INVALID_STEP = "invalid-step"
    OPERATION = "operation"
    CONSTRAINTS = "constraints"
    STORED_RESULT = "stored-result"
    DISPUTED = "disputed"
    INTERNAL = "internal"


@dataclass(frozen=True, slots=True)
class Failure:
    """Why a sentence has no derivation: a reason code, a message, and the Penn node at fault."""

    reason: Reason
    message: str
    address: str = ""
