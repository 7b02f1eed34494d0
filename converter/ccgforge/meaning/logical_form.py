"""The meaning of a sentence, and the term of any of its constituents."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ccgforge.convert.grammars import CCG, grammar_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.libraries import library
from ccgforge.core.settings import Settings
from ccgforge.meaning import phrases
from ccgforge.meaning.expressions import (
    Constant,
    Expression,
    Kind,
    MeaningError,
    Value,
    condition,
    reified,
)
from ccgforge.meaning.layout import Layout, Line, Piece
from ccgforge.meaning.steps import Composition
from ccgforge.meaning.table import ClosedClasses
from ccgforge.meaning.tidying import first_order
from ccgforge.meaning.words import Word
from ccgforge.meaning.writing import NLTK, TPTP, written
from ccgforge.syntax.ccg.category import NP
from ccgforge.syntax.ccg.derivation import Derivation

if TYPE_CHECKING:
    import nltk

_MOODS = {"q": "question", "wq": "question", "qem": "question", "b": "request"}
_PRO_VERBS = ("be", "do", "have")
_TOO_DEEP = "its term is nested too deep"
_ELLIPSIS = "stands for a verb phrase that is left out, which the formula does not supply"
_OUT_OF_SCOPE = "fills a slot outside its quantifier's scope, so the formula leaves it open"


class Caveat(NamedTuple):
    """Something that a formula does not say as its sentence does, at the word with this `start`."""

    start: int
    word: str
    reason: str

    def __str__(self) -> str:
        return f"“{self.word}” {self.reason}"


@dataclass(frozen=True, slots=True)
class Meaning:
    """A sentence's closed first-order formula with its caveats, or else a `problem`."""

    formula: Expression | None = None
    caveats: tuple[Caveat, ...] = ()
    problem: str = ""

    @property
    def fol(self) -> str:
        """The formula in NLTK's syntax."""
        return written(self._required(), NLTK)

    @property
    def tptp(self) -> str:
        """The formula in TPTP's syntax."""
        return written(self._required(), TPTP)

    @property
    def remarks(self) -> list[str]:
        """The problem or the caveats, as sentences."""
        return [self.problem] if self.problem else [str(caveat) for caveat in self.caveats]

    def lines(self) -> list[Line]:
        """The formula laid out to be read."""
        return Layout(self.formula).lines() if self.formula else []

    def to_nltk(self) -> nltk.sem.Expression:
        """The formula as NLTK's provers and models take it."""
        return library("nltk.sem").Expression.fromstring(self.fol)

    def _required(self) -> Expression:
        if self.formula is None:
            raise MeaningError(self.problem)
        return self.formula

    def __str__(self) -> str:
        return "\n".join((*map(str, self.lines()), *self.remarks))

    def __repr__(self) -> str:
        pieces = Layout(self.formula).pieces() if self.formula else (Piece(self.problem),)
        return f"<Meaning {''.join(piece.text for piece in pieces)}>"


# An export asks once for each of its formats, a few hundred sentences at a time.
@lru_cache(maxsize=512)
def meaning_of(derivation: Derivation | None, settings: Settings) -> Meaning:
    if derivation is None:
        return Meaning(problem="There is no formula, as there is no derivation")
    try:
        composition = _composition(derivation, settings)
        formula, unreached = first_order(_sentence(derivation, composition.term(derivation)))
    except MeaningError as error:
        return Meaning(problem=f"There is no formula, as {error}")
    except RecursionError:
        return Meaning(problem=f"There is no formula, as {_TOO_DEEP}")
    except CcgforgeError:
        raise
    except Exception as error:  # One sentence never stops a corpus.
        return Meaning(problem=f"There is no formula, because of a fault in ccgforge: {error!r}")
    return Meaning(formula, tuple(_caveats(composition, unreached)))


def term_of(step: Derivation, derivation: Derivation, settings: Settings) -> tuple[Piece, ...]:
    """The λ-term of a constituent of a derivation. Raises MeaningError if it has none."""
    category = step.category
    arguments = (layer.argument for layer in phrases.layers(category))
    letters = "".join(
        "Q" if phrases.is_np(each) else "F" if each.slash else "D" for each in arguments
    )
    letters += "RS" if phrases.is_np(category.target) else "K"
    try:
        term = reified(_composition(derivation, settings).term(step), letters)
        return Layout(term, {str(leaf.start): leaf.word for leaf in derivation.leaves()}).pieces()
    except RecursionError:
        raise MeaningError(_TOO_DEEP) from None


def _composition(derivation: Derivation, settings: Settings) -> Composition:
    if grammar_of(derivation) is not CCG:
        raise MeaningError("only CCG derivations have logical forms")
    return Composition(derivation, settings)


def _sentence(root: Derivation, term: Value) -> Value:
    """A question or a request asserts only that there is one."""
    category = root.category
    mood = _MOODS.get(category.target.feature)
    given: phrases.Individuals = {category.arity - 1: Constant("you")} if mood == "request" else {}
    description = phrases.description_of(term, category, given)
    if mood:
        return phrases.unasserted(description, lambda w: condition(Kind.WORD, mood, w))
    return phrases.closed(description)


def _caveats(composition: Composition, unreached: list[str]) -> Iterator[Caveat]:
    spellings = {leaf.start: leaf.word for leaf in composition.words}
    for leaf, word in composition.words.items():
        reason = (
            _OUT_OF_SCOPE if str(leaf.start) in unreached else _reason(word, composition.classes)
        )
        if reason and (not word.is_silent or word.key in composition.classes.determiners):
            yield Caveat(leaf.start, " ".join(spellings[start] for start in word.words), reason)


def _reason(word: Word, classes: ClosedClasses) -> str:
    category = word.leaf.category
    if word.is_verb and category.arity == 1 and (word.leaf.tag == "MD" or word.key in _PRO_VERBS):
        return _ELLIPSIS
    # A pronoun's caveat is not for the "it" of "it rains", nor the "that" of "that boat".
    is_pronoun = category is NP and not word.host
    is_possessive = word.key in classes.possessives and phrases.is_np(category.target)
    if word.key in classes.pronouns and not (is_pronoun or is_possessive):
        return ""
    return classes.caveats.get(word.key, "")
