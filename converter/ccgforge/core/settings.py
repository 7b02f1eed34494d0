"""What a workspace can change about conversion."""

import tomllib
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.profiles import DEFAULT_PROFILE as DEFAULT_PROFILE
from ccgforge.core.profiles import LINK_RULES, PROFILES, SWITCHES, TRUE_LINKS
from ccgforge_resources import TABLES

_MORE = "more_"


class StandingRule(NamedTuple):
    """An operation for every match of a pattern over one `side`, "penn" or "ccg"."""

    name: str
    pattern: str
    operation: str
    side: str = "penn"


@dataclass(frozen=True, slots=True)
class Settings:
    """What a workspace changes about conversion. It is hashable, so it can be a cache's key.

    `disabled` names the rules that are switched off. `tables` pairs the name of a
    bundled table with TOML text whose entries replace the bundled ones; an entry `more_X` goes in
    front of the bundled list X. `rules` apply to every sentence, in order. `profile` names the set
    of conversion rules, and is stored with each result that a person saw. `enabled` adds switches
    of another profile, and `switches` are all those that are on. `link_rules` are the switches
    that are on and change only links.
    """

    disabled: frozenset[str] = frozenset()
    tables: tuple[tuple[str, str], ...] = ()
    rules: tuple[StandingRule, ...] = ()
    profile: str = DEFAULT_PROFILE
    enabled: frozenset[str] = frozenset()
    switches: frozenset[str] = field(init=False, compare=False, repr=False)
    link_rules: frozenset[str] = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        """Callers pass sets and lists too, which could not be hashed."""
        for key in ("disabled", "enabled"):
            names = getattr(self, key)
            object.__setattr__(self, key, frozenset([names] if isinstance(names, str) else names))
        object.__setattr__(self, "tables", tuple(dict(self.tables).items()))
        object.__setattr__(self, "rules", tuple(self.rules))
        if self.profile not in PROFILES:
            raise CcgforgeError(f"{self.profile!r} is no profile. There are: {', '.join(PROFILES)}")
        if unknown := sorted(self.enabled.difference(SWITCHES, LINK_RULES, [TRUE_LINKS])):
            raise CcgforgeError(
                f"{unknown[0]!r} is none of the switches to enable. Try: {', '.join(SWITCHES)}"
            )
        if both := sorted(self.enabled & self.disabled):
            raise CcgforgeError(f"{both[0]!r} is both enabled and disabled")
        switches = (PROFILES[self.profile] | self.enabled) - self.disabled
        object.__setattr__(self, "switches", switches.intersection(SWITCHES))
        wanted = self.enabled if TRUE_LINKS in self.disabled else frozenset(LINK_RULES)
        object.__setattr__(self, "link_rules", wanted.intersection(LINK_RULES) - self.disabled)

    def with_profile(self, profile: str | None) -> "Settings":
        """The same settings under another profile, if one is named."""
        return replace(self, profile=profile) if profile else self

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
