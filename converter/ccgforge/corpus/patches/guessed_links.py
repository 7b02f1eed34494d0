"""Recognizing a stored result that differs from a new one only in its guessed links."""

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.fillers import open_slots


def differs_in_guesses(stored: Result, today: Result, settings: Settings) -> bool:
    """Whether two results have the same steps, and the same links in every slot that is certain.

    That is so when the rules for understood links have changed, or were switched on or off.
    """
    old, new = stored.derivation, today.derivation
    if old is None or new is None or _steps(old) != _steps(new):
        return False
    if stored.status.is_exported() and not today.status.is_exported():
        return False
    guessed = {each[:2] for one in (old, new) for each in open_slots(one, settings)}
    differences = set(stored.dependencies) ^ set(today.dependencies)
    return all((link.functor, link.slot) in guessed for link in differences)


def _steps(derivation: Derivation) -> list[tuple[object, ...]]:
    return [(n.category, n.span, n.head, n.alignment, n.tag) for n in derivation.walk()]
