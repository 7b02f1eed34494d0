"""The named rules that "why?" shows and statistics count.

Trees and derivations carry only the names. Each module declares the rules that it applies.
"""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class NamedRule:
    """A rule's name, its section of the CCGbank manual (if any), and what it says."""

    name: str
    manual: str
    summary: str


_DECLARED: dict[str, NamedRule] = {}


def declare(name: str, manual: str, summary: str) -> str:
    """Record what a rule name means, and return the name."""
    _DECLARED[name] = NamedRule(name, manual, summary)
    return name


STANDING = declare("standing-rule", "", "A standing rule of this workspace; a flag gives its name")


def describe(name: str) -> NamedRule:
    """The rule of that name. One that this version does not know has only its name."""
    return _DECLARED.get(name) or NamedRule(name, "", name)
