"""Where a sentence stands."""

from enum import StrEnum


class Status(StrEnum):
    """Where a sentence stands, as the `status` field of status.jsonl spells it."""

    CONVERTED = "converted"
    PROPOSED = "proposed"
    FAILED = "failed"
    CORRECTED = "corrected"
    APPROVED = "approved"
    EXCLUDED = "excluded"
    EMPTY = "empty"

    @property
    def needs_attention(self) -> bool:
        return self in (Status.FAILED, Status.PROPOSED)

    def is_exported(self, include_proposed: bool = False) -> bool:
        if self is Status.PROPOSED:
            return include_proposed
        return self in (Status.CONVERTED, Status.CORRECTED, Status.APPROVED)
