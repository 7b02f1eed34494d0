"""What the category picker offers, and how it reads what is typed."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from heapq import nlargest
from math import exp, inf, log1p

from ccgforge.convert.node_alignment import NodeAlignment, Selection
from ccgforge.core.statements import Statement
from ccgforge.review.solve import choices
from ccgforge.review.solve.solver import Solution
from ccgforge.syntax.ccg.category import (
    BACKWARD,
    FORWARD,
    Category,
    CategoryError,
    functor,
    parse_category,
)
from ccgforge.syntax.ccg.features import without_features
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.solving import Solving
from ccgforge_editor.state.wording import count

_ATOMS = {
    atom.lower(): atom for atom in ("S", "NP", "N", "PP", "PR", "conj", "LRB", "RRB", "LQU", "RQU")
}
_ATOM = re.compile(r"(?<![\[A-Za-z])[A-Za-z]+")
_FREQUENT = 40
_FROM_THE_MODEL = 12
# Below this log-probability the model's order means little, and the corpus's counts decide.
_UNLIKELY = -12.0
_LEAST_SHOWN = 0.005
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


def category_prompt(
    document: Document, scan: CorpusScan, solving: Solving, selection: Selection, own: Counter[str]
) -> Prompt:
    """The categories in the model's order, those that verify and are usual first.

    `own` counts the word's categories in the corpus. Until the model answers, they lead the list.
    """
    alignment, corpus, make = document.alignment, scan.categories, solving.solvers()
    now = selection.step.category.text if selection.step else ""
    suggested = [text for text in _suggested(alignment, selection) if corpus[text] or not corpus]
    likely = [text for text, _ in own.most_common()] + suggested
    ranked = [text for text, _ in corpus.most_common()]
    frequent = dict.fromkeys([*ranked[:_FREQUENT], *USUAL])
    texts = list(dict.fromkeys([*likely, *frequent, *ranked]))
    scores: dict[str, float] = {}

    def likelihood(text: str) -> float:
        return max(scores.get(text, -inf), _UNLIKELY) + log1p(own[text])

    def choice(text: str, solution: Solution | None = None) -> Choice:
        share = exp(scores.get(text, -inf))
        notes = [f"{own[text]:,}× with this word"] if own[text] else []
        notes += [f"model {share:.0%}"] if share >= _LEAST_SHOWN else []
        derivation = solution and solution.result.derivation
        return Choice(
            text,
            "as it is now" if text == now else _verifies(solution, selection) if solution else "",
            statement=Statement("category", (selection.address, text)),
            note=", ".join(notes),
            warning=scan.warning_about(derivation) if derivation else "",
        )

    def refine(should_stop: Callable[[], bool]) -> Iterator[Sequence[Choice]]:
        solver = make(should_stop)
        scores.update(choices.category_scores(solver, selection.span))
        proposed = nlargest(_FROM_THE_MODEL, scores, key=scores.__getitem__)
        ordered = sorted(dict.fromkeys([*texts, *proposed]), key=likelihood, reverse=True)
        yield [choice(text) for text in ordered]
        valid = {
            each.statement.parsed.value: choice(each.statement.parsed.value, each)
            for each in solver.choices(choices.categories(solver, selection.span))
            if each.statement and each.statement.parsed.value != now
        }
        first = sorted(valid.values(), key=lambda each: bool(each.warning))
        yield [*first, *(choice(text) for text in ordered if text not in valid)]

    return Prompt(
        f"Category of {alignment.name(selection)}",
        [choice(text) for text in texts],
        typed=lambda text: choice(read_category(text).text),
        refinements=refine,
    )


def _verifies(solution: Solution, selection: Selection) -> str:
    start, end = selection.span
    changed = sum(not start <= each.position < end for each in solution.changes.categories)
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
