"""Predicate-argument structure (manual 2.5)."""

from typing import NamedTuple


class Dependency(NamedTuple):
    """A word that fills a functor's slot. Positions count the exported words from 0.

    `kind` is empty for a local dependency, B for a bounded long-range one, U for an unbounded one.
    """

    argument: int
    functor: int
    slot: int
    kind: str = ""
