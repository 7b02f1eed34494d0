"""Bounds on the work of matching one sentence."""

import re
from collections.abc import Callable
from functools import lru_cache

from ccgforge.core.errors import CcgforgeError

MAX_STEPS = 500_000
# Only an expression that backtracks without end comes near this, on any machine.
_EXPRESSION_SECONDS = 1.0
_REPETITION = re.compile(r"[*+?{]")


class MatchLimitError(CcgforgeError):
    """The error for a pattern that needs more work on one sentence than is allowed."""


def too_many_steps() -> MatchLimitError:
    return MatchLimitError(
        f"this pattern tries more than {MAX_STEPS:,} nodes in one sentence. "
        "Name fewer nodes, or give labels in place of __"
    )


def bounded_search(expression: re.Pattern[str]) -> Callable[[str], object]:
    """The expression's `search`, which gives up where Python's own would never return."""
    if not _REPETITION.search(expression.pattern):
        return expression.search
    import regex

    flags = regex.IGNORECASE if expression.flags & re.IGNORECASE else 0
    try:
        compiled = regex.compile(expression.pattern, flags)
    except regex.error as error:
        raise re.error(str(error)) from None

    @lru_cache(maxsize=10_000)
    def search(text: str) -> bool:
        try:
            return bool(compiled.search(text, timeout=_EXPRESSION_SECONDS, concurrent=True))
        except TimeoutError:
            raise MatchLimitError(
                f'/{expression.pattern}/ takes too long on "{text[:60]}". '
                "Avoid a repetition inside a repetition, as in (a+)+"
            ) from None

    return search
