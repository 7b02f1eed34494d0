"""What a workspace can change about conversion."""

import tomllib
from dataclasses import dataclass
from typing import Any

from ccgforge_resources import TABLES


@dataclass(frozen=True, slots=True)
class Settings:
    """Hashable, so that whatever is compiled from the tables can be cached by it.

    `disabled` names the preprocessing rules that are switched off. `tables` pairs the name of a
    bundled table with TOML text whose top-level entries replace the bundled ones.
    """

    disabled: frozenset[str] = frozenset()
    tables: tuple[tuple[str, str], ...] = ()

    def table(self, name: str) -> dict[str, Any]:
        """Read a rule table. Callers cache what they make of it."""
        bundled = tomllib.loads((TABLES / f"{name}.toml").read_text("utf-8"))
        return bundled | tomllib.loads(dict(self.tables).get(name, ""))


DEFAULTS = Settings()
