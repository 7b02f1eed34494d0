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
_FROM_TABLES: dict[str, NamedRule] = {}


def declare(name: str, manual: str, summary: str) -> str:
    """Record what a rule name means, and return the name. No two rules may share one."""
    if name in _DECLARED:
        raise ValueError(f"the rule name {name} is declared twice")
    _DECLARED[name] = NamedRule(name, manual, summary)
    return name


def declare_from_table(name: str, summary: str) -> None:
    """Record a rule of a table. Tables are read again for each workspace, so the latest holds."""
    _FROM_TABLES[name] = NamedRule(name, "", summary)


STANDING = declare("standing-rule", "", "A standing rule of this workspace; a flag gives its name")


def is_declared(name: str) -> bool:
    return name in _DECLARED


def describe(name: str) -> NamedRule:
    """The rule of that name. One that this version does not know has only its name."""
    return _DECLARED.get(name) or _FROM_TABLES.get(name) or NamedRule(name, "", name)
