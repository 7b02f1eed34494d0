"""Keeping a `repr` short."""

from collections.abc import Sequence

_WHOLE = 200
_WORDS = 10


def first_words(words: Sequence[str]) -> str:
    return " ".join(words[:_WORDS]) + (" ..." if len(words) > _WORDS else "")


def abridged(whole: str, label: str, words: Sequence[str]) -> str:
    """A bracketed tree if it is short, and otherwise its label and first words in its brackets."""
    return whole if len(whole) <= _WHOLE else f"{whole[0]}{label} {first_words(words)}{whole[-1]}"
