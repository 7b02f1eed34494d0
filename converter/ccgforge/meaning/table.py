"""The closed classes of words, from the table `meaning`."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.meaning.expressions import Budget, Expression, Kind, MeaningError, condition
from ccgforge.meaning.notation import Template, Use, read_term
from ccgforge.meaning.phrases import applied
from ccgforge.meaning.tidying import first_order


@dataclass(frozen=True, slots=True)
class ClosedClasses:
    """The table, with an entry for each word. meaning.toml explains the classes."""

    determiners: dict[str, Template]
    operators: dict[str, Template]
    modals: dict[str, Template]
    connectives: dict[str, Template]
    conditionals: dict[str, Template]
    auxiliaries: dict[str, str]
    pronouns: dict[str, str]
    possessives: dict[str, str]
    numerals: dict[str, str]
    caveats: dict[str, str]
    copulas: frozenset[str]
    wh_words: frozenset[str]
    factual: frozenset[str]
    above_auxiliaries: frozenset[str]
    above_negation: frozenset[str]
    silent: frozenset[str]

    def is_auxiliary(self, key: str) -> bool:
        return key in self.auxiliaries or key in self.modals

    def has_phrase(self, key: str) -> bool:
        classes = (self.determiners, self.operators, self.conditionals, self.caveats, self.silent)
        return any(key in each for each in classes)


# For each class of terms: how many arguments they take, and whether those are properties.
_SIGNATURES = {
    "determiners": (2, True),
    "operators": (1, False),
    "modals": (1, False),
    "connectives": (2, False),
    "conditionals": (2, False),
}


@cache
def closed_classes(settings: Settings) -> ClosedClasses:
    """Raises CcgforgeError if a term of the workspace's table is malformed or of the wrong type."""
    classes: dict[str, Any] = {}
    for name, entries in settings.table("meaning").items():
        if isinstance(entries, list):
            classes[name] = frozenset(" ".join(entries).split())
            continue
        classes[name] = {}
        for words, text in entries.items():
            value = _checked(text, *_SIGNATURES[name]) if name in _SIGNATURES else text
            classes[name] |= dict.fromkeys(words.split(), value)
    return ClosedClasses(**classes)


def _checked(text: str, count: int, takes_properties: bool) -> Template:
    def wanted(*arguments: Expression) -> Expression:
        return condition(Kind.WORD, "p", *arguments)

    template = read_term(text)
    try:
        term = template(Use("word", (), Budget()), {})
        first_order(applied(term, [wanted if takes_properties else wanted()] * count))
    except MeaningError as error:
        kind = "properties" if takes_properties else "formulas" if count > 1 else "formula"
        raise CcgforgeError(f"'{text}' must make a formula of {count} {kind}: {error}") from None
    return template
