"""Saying what is coordinated with what: scope, unlike conjuncts, gapping and argument clusters."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ccgforge.convert.node_alignment import NodeAlignment, address
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import NONE, Operation
from ccgforge.core.statements import Statement
from ccgforge.review.solve import choices
from ccgforge.review.solve.solver import Solution
from ccgforge.syntax.ccg.derivation import Span
from ccgforge_editor.commands import constraints, selected
from ccgforge_editor.commands.applicability import conjunctions, separators
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.statement_prompts import (
    nameable_words,
    quoted,
    ranking,
    word_choice,
    word_choices,
)
from ccgforge_editor.state.wording import sentence_case
from ccgforge_editor.window import Window


def conjoin(window: Window) -> None:
    """Ask for the word that heads the selection's fellow conjunct."""
    chosen, structure = selected.words(window), window.solving.structure
    marks, heads = separators(window.document.alignment), structure.heads_of(chosen.span)
    words = [
        word
        for word in nameable_words(structure)
        if word not in marks
        if any(word < mark < chosen.start or chosen.end <= mark < word for mark in marks)
    ]
    if not (words and heads):
        raise CcgforgeError("Select a conjunct: a phrase before or after a conjunction or a comma.")
    found = []
    for word in words:
        pair = (structure.leaves[each].address for each in sorted((heads[0], word)))
        found.append(word_choice(structure, word, Statement.of("conjoin", *pair)))
    title = f"What is {quoted(structure, chosen.span)} coordinated with? Choose its head word."
    window.ask(Prompt(title, found, numbered=True))


def choose_unlike(window: Window) -> None:
    """List the ways in which the phrases beside a conjunction can be coordinated."""
    selected.require_editable(window)
    document, solving = window.document, window.solving
    span, make = _coordination(window), solving.solvers()
    document.select(document.alignment.of_span(*span))
    rivals = choices.coordinations(solving.solver, span)
    extent = solving.structure.trimmed(span)
    other = Choice("Another category…", run=partial(constraints.choose_category, window))

    def choice(solution: Solution) -> Choice:
        step = NodeAlignment(solution.result).of_span(*extent).step
        headline, note = sentence_case(solution.headline), f"{solution.probability:.0%}"
        text, detail = (f"As {step.category}", headline) if step else (headline, "")
        return Choice(text, detail, statement=solution.statement, note=note)

    def refine(should_stop: Callable[[], bool]) -> Iterator[Sequence[Choice]]:
        yield [*map(choice, make(should_stop).choices(rivals)), other]

    title = f"Coordinate {quoted(solving.structure, span)}"
    window.ask(Prompt(title, numbered=True, refinements=refine))


def _coordination(window: Window) -> Span:
    """The selection if it has a conjunction, or else the nearest UCP or other phrase that has."""
    alignment, chosen = window.document.alignment, window.document.selection
    start, end = chosen.span if chosen else (0, 0)
    marks = conjunctions(alignment) or separators(alignment)
    unlike = [(node.start, node.end) for node in alignment.nodes if node.label == "UCP"]
    phrases = [(n.start, n.end) for n in alignment.nodes] or [s.span for s in alignment.steps]

    def distance(span: Span) -> tuple[bool, int]:
        return not (span[0] <= start and end <= span[1]), span[1] - span[0]

    is_whole_sentence = all(start <= leaf.start < end for leaf in alignment.leaves[:-1])
    own = [] if is_whole_sentence and unlike else [(start, end)]
    for first, last in (*own, *sorted(unlike, key=distance), *sorted(phrases, key=distance)):
        if (first, last) in unlike or any(first < mark < last - 1 for mark in marks):
            return first, last
    raise CcgforgeError("Select the conjuncts, with the conjunction between them.")


def choose_gapping(window: Window) -> None:
    """Ask for the correlate of the selected remnant. If none is selected, ask for one first."""
    selected.require_editable(window)
    structure, chosen = window.solving.structure, window.document.selection
    marks = separators(window.document.alignment)
    words = [w for w in nameable_words(structure) if marks and w > marks[0] and w not in marks]
    if not words:
        raise CcgforgeError("A remnant follows a conjunction or a comma, and there is none here.")
    start, end = chosen.span if chosen else (0, 0)
    correlates = {structure.heads[r][0]: c for r, c in structure.remnants if structure.heads[r]}
    heads = structure.heads_of((start, end))
    if len(heads) == 1 and heads[0] in words and sum(start <= w < end for w in correlates) < 2:
        _ask_correlate(window, (start, end))
        return
    found = [
        replace(
            word_choice(structure, word),
            detail=f"↔ {quoted(structure, correlates[word].span)}" if word in correlates else "",
            run=partial(_ask_correlate, window, (word, word + 1)),
        )
        for word in sorted(words, key=lambda word: word not in correlates)
    ]
    window.ask(Prompt("Which word heads the remnant?", found, numbered=True))


def _ask_correlate(window: Window, span: Span) -> None:
    document, solving = window.document, window.solving
    alignment, structure = document.alignment, solving.structure
    remnant, marks = structure.heads_of(span)[0], separators(alignment)
    document.select(alignment.of_span(*span))
    last = max(mark for mark in marks if mark < remnant)
    words = [word for word in nameable_words(structure) if word < last and word not in marks]
    gap = partial(Statement.of, "gap", structure.leaves[remnant].address)
    found = word_choices(structure, words, gap)
    for node in alignment.nodes:
        prepared = alignment.prepared(node) if node.start <= remnant < node.end else None
        if prepared and prepared.parent and prepared.parent.label == "GAP":
            unpair = Operation("align", (address(node), NONE))
            found.append(Choice("No correlate", operations=(unpair,), key="0"))
            break
    rivals = ranking(solving, found, choices.correlates(solving.solver, span))
    title = f"Which word heads the correlate of {quoted(structure, span)}?"
    window.ask(Prompt(title, found, numbered=True, refinements=rivals))
