"""The `flags` of a sentence: what was assumed, or what happened, on the way to its result.

>>> RuleFlag.of(RuleEffect.OVERRULED, "dates")
'rule-overruled:dates'
>>> RuleFlag("rule:dates").rule
'dates'
"""

from __future__ import annotations

from enum import StrEnum


class Flag(StrEnum):
    """A flag as status.jsonl spells it."""

    # What the reader assumed.
    BRACKET_IN_WORD = "bracket-in-word"
    SPACE_IN_WORD = "space-in-word"
    WORD_RESPELT = "word-respelt"
    NULL_TAG_ASSUMED = "null-tag-assumed"
    INNER_WRAPPER_DROPPED = "inner-wrapper-dropped"
    SEVERAL_ROOTS = "several-roots"
    TEXT_SKIPPED = "text-skipped"

    # What the converter assumed.
    ASSUMED_ALIGNMENT = "assumed-alignment"
    ASSUMED_CONTROL = "assumed-control"
    ASSUMED_EXPLETIVE = "assumed-expletive"
    ASSUMED_FUNCTION_TAGS = "assumed-function-tags"
    ASSUMED_GAP = "assumed-gap"
    ASSUMED_INDEX = "assumed-index"
    ASSUMED_LABEL = "assumed-label"
    ASSUMED_PASSIVE = "assumed-passive"
    ASSUMED_SUBJECT = "assumed-subject"
    ASSUMED_TAG = "assumed-tag"
    REPAIRED = "repaired"
    SHARING_GIVEN_UP = "sharing-given-up"
    WORDS_LEFT_OUT = "words-left-out"

    # Where the derivation comes from, and which rules it needs.
    IMPORTED = "imported"
    PARSED = "parsed"
    BASE_HAS_OTHER_WORDS = "base-has-other-words"
    BASE_UNREADABLE = "base-unreadable"
    IRREGULAR = "irregular"
    BEYOND_CCGBANK = "beyond-ccgbank"
    UNUSUAL = "unusual"

    # What its logical form lacks, in an export that has one.
    FORMULA_INEXACT = "formula-inexact"
    NO_FORMULA = "no-formula"

    # What its patch does.
    LATER = "later"
    PINNED = "pinned"
    SUGGESTED = "suggested"
    STORED_RESULT = "stored-result"
    PATCH_FILE_UNREADABLE = "patch-file-unreadable"
    ACCEPTED_IN_BATCH = "accepted-in-batch"
    TREE_NOT_ACCEPTED = "tree-not-accepted"
    CCG_ONLY_CORRECTIONS = "ccg-only-corrections"

    def __repr__(self) -> str:
        """Programs print tuples of flags, and expect plain strings in them."""
        return repr(self.value)


class RuleEffect(StrEnum):
    """What became of a standing rule's operation in one sentence."""

    APPLIED = "rule"
    OVERRULED = "rule-overruled"
    REFUSED = "rule-refused"


class RuleFlag(str):
    """The flag that a standing rule leaves: `<effect>:<the rule's name>`."""

    __slots__ = ()

    @classmethod
    def of(cls, effect: RuleEffect, rule: str) -> RuleFlag:
        return cls(f"{effect}:{rule}")

    @property
    def rule(self) -> str:
        return self.partition(":")[2]


Flags = tuple[Flag | RuleFlag, ...]
