"""What the category picker offers, and how it reads what is typed."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from ccgforge.ccg.category import (
    BACKWARD,
    CONJ,
    FORWARD,
    PUNCTUATION,
    Category,
    CategoryError,
    functor,
    parse_category,
)
from ccgforge.ccg.constraints import categories_that_fit
from ccgforge.ccg.features import without_features
from ccgforge.model.operations import Operation
from ccgforge.model.settings import Settings
from ccgforge.node_alignment import NodeAlignment, Selection
from ccgforge_editor.model.question import Choice, Question
from ccgforge_editor.model.wording import count

_ATOMS = {
    atom.lower(): atom for atom in ("S", "NP", "N", "PP", "PR", "conj", "LRB", "RRB", "LQU", "RQU")
}
_ATOM = re.compile(r"(?<![\[A-Za-z])[A-Za-z]+")
_FREQUENT = 40
_ABSORBED = PUNCTUATION | {CONJ}
_USUAL = r"""N NP PP N/N NP[nb]/N PP/NP NP\NP S/S (NP\NP)/NP ((S\NP)\(S\NP))/NP (S\NP)\(S\NP)
    (S\NP)/(S\NP) S[adj]\NP S[dcl]\NP (S[dcl]\NP)/NP S[b]\NP (S[b]\NP)/NP S[pss]\NP S[dcl] conj"""
USUAL = tuple(_USUAL.split())


def read_category(text: str) -> Category:
    r"""A typed category, whatever the case of its atoms.

    >>> read_category(r"s[dcl]\np / np")
    (S[dcl]\NP)/NP
    """

    def spell(match: re.Match[str]) -> str:
        if match[0].lower() not in _ATOMS:
            raise CategoryError(f'"{match[0]}" is no atom. There are S, NP, N, PP and conj')
        return _ATOMS[match[0].lower()]

    return parse_category(_ATOM.sub(spell, "".join(text.split())))


def category_question(
    alignment: NodeAlignment,
    selection: Selection,
    own: Counter[str],
    corpus: Counter[str],
    settings: Settings,
) -> Question:
    """First what verifies here, then the word's `own` categories, then those of the `corpus`."""
    now = selection.step.category.text if selection.step else ""
    suggested = [text for text in _suggested(alignment, selection) if corpus[text] or not corpus]
    likely = [text for text, _ in own.most_common()] + suggested
    ranked = [text for text, _ in corpus.most_common()]
    frequent = dict.fromkeys([*ranked[:_FREQUENT], *USUAL])
    # Any word verifies as punctuation or as a conjunction, which tells the annotator nothing.
    tried = [*likely, *(text for text in frequent if parse_category(text) not in _ABSORBED)]
    texts = list(dict.fromkeys([*tried, *frequent, *ranked]))

    def choice(text: str, detail: str = "") -> Choice:
        note = f"{own[text]:,}× with this word" if own[text] else ""
        operation = Operation("category", (selection.address, text))
        return Choice(text, "as it is now" if text == now else detail, (operation,), note=note)

    def refine() -> Iterator[Sequence[Choice]]:
        operations = alignment.result.operations
        candidates = (parse_category(text) for text in tried if text != now)
        fits = categories_that_fit(
            alignment.pieces, selection.span, candidates, operations, settings
        )
        fits.sort(key=lambda fit: (not own[fit.category.text], fit.changed_words))
        details = {fit.category.text: _verifies(fit.changed_words) for fit in fits}
        yield [choice(text, details.get(text, "")) for text in dict.fromkeys([*details, *texts])]

    return Question(
        f"Category of {alignment.name(selection)}",
        [choice(text) for text in texts],
        typed=typed_category(choice),
        refinements=refine(),
    )


def typed_category(choice: Callable[[str], Choice]) -> Callable[[str], Choice]:
    return lambda text: choice(read_category(text).text)


def _verifies(changed: int) -> str:
    return f"✓ verifies, and changes {count(changed, 'other word')}" if changed else "✓ verifies"


def _suggested(alignment: NodeAlignment, selection: Selection) -> Iterator[str]:
    """Categories near the present one, and those that would take or modify a neighbour."""
    start, end = selection.span
    step = selection.step
    if step and step.category.slash:
        yield step.category.result.text
    before = [other.category.plain for other in alignment.steps if other.end == start]
    after = [other.category.plain for other in alignment.steps if other.start == end]
    for slash, neighbours in ((BACKWARD, before[:2]), (FORWARD, after[:2])):
        for neighbour in neighbours:
            if neighbour.arity < 2 and neighbour.target.base in ("S", "NP", "N", "PP"):
                plain = without_features(neighbour)
                yield functor(plain, slash, plain).text
                if step:
                    yield functor(step.category.plain, slash, neighbour).text
