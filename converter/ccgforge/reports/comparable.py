"""Leaving out of a comparison what only one side's grammar has."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ccgforge.formats.steps import bottom_up
from ccgforge.reports.analyses import FileAnalysis, as_exported
from ccgforge.syntax.ccg.category import QUOTES
from ccgforge.syntax.ccg.derivation import Derivation

_QUOTE_TEXTS = frozenset(category.text for category in QUOTES)
_Analyses = Sequence[FileAnalysis]


def in_common_conventions(
    gold: _Analyses, test: _Analyses
) -> tuple[_Analyses, _Analyses, list[str]]:
    """Both sides, and the names of what was left out.

    C&C keeps the quotation marks that CCGbank drops, and EasySRL's determiners have no [nb].
    """
    ignored = []
    if _uses(gold, _QUOTE_TEXTS.__contains__) != _uses(test, _QUOTE_TEXTS.__contains__):
        gold, test = ([_without_quotes(each) for each in side] for side in (gold, test))
        ignored.append("quotation marks")
    sides = (gold, test)
    has_nb = [_uses(side, lambda text: "[nb]" in text) for side in sides]
    if has_nb[0] != has_nb[1] and _uses(sides[has_nb[0]], "NP/N".__eq__):
        gold, test = ([_without_nb(each) for each in side] for side in sides)
        ignored.append("the feature [nb]")
    return gold, test, ignored


def _uses(analyses: _Analyses, fits: Callable[[str], bool]) -> bool:
    return any(fits(text) for each in analyses for text in each.categories.values())


def _without_nb(analysis: FileAnalysis) -> FileAnalysis:
    return replace(
        analysis,
        categories={n: text.replace("[nb]", "") for n, text in analysis.categories.items()},
        brackets=[b._replace(category=b.category.replace("[nb]", "")) for b in analysis.brackets],
    )


def _without_quotes(analysis: FileAnalysis) -> FileAnalysis:
    kept = [n for n, text in analysis.categories.items() if text not in _QUOTE_TEXTS]
    if analysis.derivation is None or len(kept) in (0, analysis.length):
        return analysis
    built: dict[Derivation, Derivation] = {}
    for node in bottom_up(analysis.derivation):
        children = tuple(built[child] for child in node.children if child in built)
        if not node.children and node.category not in QUOTES:
            built[node] = node
        elif len(children) == 1 and children[0].category is node.category:
            built[node] = children[0]
        elif children:
            built[node] = Derivation(node.category, children, min(node.head, len(children) - 1))
    places = {old: new for new, old in enumerate(kept)}
    dependencies = [
        each._replace(argument=places[each.argument], functor=places[each.functor])
        for each in analysis.dependencies
        if each.argument in places and each.functor in places
    ]
    return as_exported(analysis.id, built[analysis.derivation], dependencies, analysis.section)
