r"""The co-indexation of lexical categories (manual 2.5.7, appendix C, D.2).

Every argument has a head of its own, and the two sides of a modifier have the same heads. The
patterns of coindexation.toml then link the positions that stand for one phrase.

>>> from ccgforge.core.settings import DEFAULTS
>>> from ccgforge.syntax.ccg.category import parse_category
>>> print(usual_indices(parse_category(r"(NP\NP)/(S[dcl]/NP)"), DEFAULTS))
(NP_1\NP_1)/(S[dcl]_2/NP_1:U)_2
"""

from collections.abc import Iterator
from functools import cache
from itertools import count

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import Category, CategoryError
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.indexed import Term, parse_indexed

# A pattern's indexed positions, each with the position that it matched.
_Match = list[tuple[Term, Term]]
_THE_WORD = "w"


def indexed_category(leaf: Derivation, settings: Settings) -> str:
    """AUTO's last field: the word's own co-indexation, or the usual one of its category."""
    return leaf.indexed or usual_indices(leaf.category, settings)


@cache
def usual_indices(category: Category, settings: Settings) -> str:
    return _coindex(category, _usual_patterns(settings))


def subject_controlled(category: Category, settings: Settings) -> str:
    """The indexed category of a verb like "promise", whose subject controls its VP complement."""
    return linked_by("subject_control", category, settings)


@cache
def linked_by(key: str, category: Category, settings: Settings) -> str:
    """The indexed category of a word for which the patterns under `key` are tried first."""
    return _coindex(category, _patterns(settings, key) + _usual_patterns(settings))


@cache
def unlinked(category: Category) -> str:
    """The indexed category of a word that passes no subject on to its argument."""
    return _coindex(category, ())


@cache
def controller_slot(indexed: str, slot: int) -> int | None:
    r"""The slot that an indexed category links to the subject of the clause in another slot.

    >>> controller_slot(r"((S[dcl]\NP_1)/(S[to]_2\NP_3:B)_2)/NP_3", 2)
    3
    """
    arguments = _arguments(parse_indexed(indexed))
    subject = _subject(arguments[slot - 1]) if slot <= len(arguments) else None
    linked = (
        number
        for number, argument in enumerate(arguments, 1)
        if subject and subject.index and argument.index == subject.index and not argument.slash
    )
    return next(linked, None)


@cache
def with_controller(indexed: str, slot: int, controller: int | None) -> str:
    r"""The indexed category in which a clause's subject is linked to another slot, or to none.

    >>> print(with_controller(r"((S[dcl]\NP_1)/(S[to]_2\NP_3:B)_2)/NP_3", 2, None))
    ((S[dcl]\NP_1)/(S[to]_2\NP_3)_2)/NP_4
    """
    root = parse_indexed(indexed)
    arguments = _arguments(root)
    if subject := _subject(arguments[slot - 1]):
        subject.base = "NP"
        subject.index = arguments[controller - 1].index if controller else "0"
        subject.mark = "B" if controller else ""
    return _renumbered(root)


def _arguments(term: Term) -> list[Term]:
    return [*_arguments(term.result), term.argument] if term.slash else []


def _subject(clause: Term) -> Term | None:
    return next(iter(_arguments(clause)), None)


def check_indices(text: str, category: Category) -> Term:
    """Read an indexed category, which must spell `category`."""
    term = parse_indexed(text)
    if not term.fits(category):
        raise CategoryError(f'"{text}" does not index the category {category}')
    return term


def _usual_patterns(settings: Settings) -> tuple[Term, ...]:
    first = _patterns(settings, "switch_links") if settings.switches else ()
    return first + _patterns(settings, "links")


@cache
def _patterns(settings: Settings, key: str) -> tuple[Term, ...]:
    try:
        return tuple(map(parse_indexed, settings.table("coindexation")[key]))
    except (TypeError, ValueError) as error:
        raise CcgforgeError(f"the table coindexation.toml is malformed: {error!r}") from error


def _coindex(category: Category, patterns: tuple[Term, ...]) -> str:
    fresh = map(str, count(1))
    root = _lexical(category.plain, fresh)
    layers = [(root, category.plain)]
    while layers[-1][1].slash and not is_adjunct(layers[-1][1]):
        layers.append((layers[-1][0].result, layers[-1][1].result))
    for pattern in patterns:
        for term, part in layers if pattern.spread else layers[:1]:
            match = _match_here(pattern, term, part)
            # A position takes its filler from the first pattern that offers one.
            if match and not any(wanted.mark and found.mark for wanted, found in match):
                _link(root, match, fresh)
    return _renumbered(root)


def _renumbered(root: Term) -> str:
    numbers: dict[str, str] = {}
    for term in dict.fromkeys(_in_written_order(root)):
        if term.index:
            term.index = numbers.setdefault(term.index, str(len(numbers) + 1))
    return str(root)


def _in_written_order(term: Term) -> Iterator[Term]:
    for part in term.parts:
        yield from _in_written_order(part)
    yield term


def _lexical(category: Category, fresh: Iterator[str], is_whole: bool = True) -> Term:
    if not category.slash:
        return Term(category.base, category.feature)
    if is_adjunct(category):
        side = _modified(category.result, fresh, is_whole)
        return Term(slash=category.slash, parts=(side, side))
    parts = (
        _lexical(category.result, fresh, False),
        _argument(category.argument, fresh, next(fresh)),
    )
    return Term(slash=category.slash, parts=parts)


def _argument(category: Category, fresh: Iterator[str], head: str) -> Term:
    if not category.slash:
        return Term(category.base, category.feature, index=head)
    parts = (
        _argument(category.result, fresh, head),
        _argument(category.argument, fresh, next(fresh)),
    )
    return Term(slash=category.slash, parts=parts, index=head)


def _modified(category: Category, fresh: Iterator[str], is_whole: bool) -> Term:
    """One side of a modifier, as CCGbank spells it where that side is itself a complex modifier."""
    side = _argument(category, fresh, next(fresh))
    if category.is_modifier and category.result.slash:
        if is_whole:
            side.argument.argument.index = side.result.argument.index
        elif category.result.is_modifier:
            side.parts = side.result, side.result
        else:
            side.argument.result.index = next(fresh)
    return side


def _match(pattern: Term, term: Term, category: Category) -> _Match | None:
    found = _match_here(pattern, term, category)
    while found is None and pattern.spread and category.slash:
        term, category = term.result, category.result
        found = _match_here(pattern, term, category)
    return found


def _match_here(pattern: Term, term: Term, category: Category) -> _Match | None:
    own = [(pattern, term)] if pattern.index else []
    if pattern.base in ("X", "M"):
        return own if pattern.base == "X" or is_adjunct(category) else None
    if not pattern.slash:
        features = pattern.feature.split("|")
        has_feature = category.feature in features or (category.feature and "." in features)
        return own if pattern.base == category.base and has_feature else None
    if not category.slash or pattern.slash not in ("|", category.slash):
        return None
    if pattern.result.base == "X" and is_adjunct(category):
        # The determiner of "a year older" gives a modifier, and is no "whose".
        return None
    result = _match(pattern.result, term.result, category.result)
    argument = _match(pattern.argument, term.argument, category.argument)
    return None if result is None or argument is None else own + result + argument


def _link(root: Term, match: _Match, fresh: Iterator[str]) -> None:
    for name in dict.fromkeys(wanted.index for wanted, _ in match):
        members = [(wanted, found) for wanted, found in match if wanted.index == name]
        merged = {found.index for _, found in members} - {""}
        index = "" if name == _THE_WORD else next(fresh)
        for term in root.walk():
            if term.index in merged:
                term.index = index
        has_noun = any(found.base == "N" for _, found in members)
        for wanted, found in members:
            found.index, found.mark = index, wanted.mark or found.mark
            if wanted.mark and has_noun:
                found.base = "N"
