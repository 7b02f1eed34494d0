"""What a workspace can change about conversion."""

import tomllib
from dataclasses import dataclass
from typing import Any, NamedTuple

from ccgforge_resources import TABLES

DEFAULT_PROFILE = "ccgbank"
_MORE = "more_"


class StandingRule(NamedTuple):
    """An operation for every match of a pattern over one `side`, "penn" or "ccg"."""

    name: str
    pattern: str
    operation: str
    side: str = "penn"


@dataclass(frozen=True, slots=True)
class Settings:
    """Hashable, so that whatever is compiled from the tables can be cached by it.

    `disabled` names the rules that are switched off. `tables` pairs the name of a
    bundled table with TOML text whose entries replace the bundled ones; an entry `more_X` goes in
    front of the bundled list X. `rules` apply to every sentence, in order. `profile` names the set
    of conversion rules, and is stored with each result that a person saw.
    """

    disabled: frozenset[str] = frozenset()
    tables: tuple[tuple[str, str], ...] = ()
    rules: tuple[StandingRule, ...] = ()
    profile: str = DEFAULT_PROFILE

    def __post_init__(self) -> None:
        """Callers pass sets and lists too, which could not be hashed."""
        names = [self.disabled] if isinstance(self.disabled, str) else self.disabled
        object.__setattr__(self, "disabled", frozenset(names))
        object.__setattr__(self, "tables", tuple(dict(self.tables).items()))
        object.__setattr__(self, "rules", tuple(self.rules))

    def table(self, name: str) -> dict[str, Any]:
        """Read a rule table. Callers cache what they make of it."""
        table = tomllib.loads((TABLES / f"{name}.toml").read_text("utf-8"))
        entries = tomllib.loads(dict(self.tables).get(name, "")).items()
        for key, own in sorted(entries, key=lambda entry: entry[0].startswith(_MORE)):
            listed = key.removeprefix(_MORE)
            if listed != key and isinstance(own, list) and isinstance(table.get(listed), list):
                table[listed] = own + table[listed]
            elif isinstance(own, dict) and isinstance(table.get(key), dict):
                table[key] |= own
            else:
                table[key] = own
        return table


DEFAULTS = Settings()
