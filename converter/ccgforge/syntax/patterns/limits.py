"""Bounds on the work of matching one sentence."""

import re
from functools import lru_cache

from ccgforge.core.errors import CcgforgeError

MAX_STEPS = 500_000
# Only an expression that backtracks without end comes near this, on any machine.
_EXPRESSION_SECONDS = 1.0


class MatchLimitError(CcgforgeError):
    """The error for a pattern that needs more work on one sentence than is allowed."""


def too_many_steps() -> MatchLimitError:
    return MatchLimitError(
        f"this pattern tries more than {MAX_STEPS:,} nodes in one sentence. "
        "Name fewer nodes, or give labels in place of __"
    )


class Expression:
    """A user's regular expression, whose `search` gives up where it would never return.

    Bad text raises `re.error`. `variables` pairs some of its groups' numbers with names.
    """

    def __init__(self, pattern: str, ignores_case: bool = False) -> None:
        import regex

        try:
            self._compiled = regex.compile(pattern, regex.IGNORECASE if ignores_case else 0)
        except regex.error as error:
            raise re.error(error.msg, pattern, error.pos) from None
        self.pattern, self.groups = pattern, self._compiled.groups
        self.variables: list[tuple[int, str]] = []
        self.search = lru_cache(maxsize=10_000)(self._search)

    def _search(self, text: str) -> tuple[str, ...] | None:
        """The first match in a text, and then each of its groups."""
        try:
            found = self._compiled.search(text, timeout=_EXPRESSION_SECONDS, concurrent=True)
        except TimeoutError:
            raise MatchLimitError(
                f'/{self.pattern}/ takes too long on "{text[:60]}". '
                "Avoid a repetition inside a repetition, as in (a+)+"
            ) from None
        return (found[0], *found.groups("")) if found else None
