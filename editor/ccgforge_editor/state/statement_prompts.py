"""Prompts whose answers are statements about words, and the solver's ranking of them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from ccgforge.convert.node_alignment import quote
from ccgforge.core.statements import Statement
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.penn.printed import as_printed
from ccgforge_editor.state.prompt import Choice, Refinements, Words
from ccgforge_editor.state.solving import Solving
from ccgforge_editor.state.wording import sentence_case


def quoted(structure: Structure, span: Span) -> str:
    leaves = (leaf for word, leaf in structure.leaves.items() if span[0] <= word < span[1])
    return quote([as_printed(leaf.word) for leaf in leaves])


def nameable_words(structure: Structure) -> list[int]:
    """The words that a statement can be about: all that are derived, but for punctuation."""
    return [word for word, leaf in structure.leaves.items() if structure.heads[leaf]]


def word_choice(structure: Structure, word: int, statement: Statement | None = None) -> Choice:
    """The choice of a word, whose key is its number in the sentence."""
    text = quoted(structure, (word, word + 1))
    return Choice(text, statement=statement, target=Words.at(word), key=str(word + 1))


def word_choices(
    structure: Structure, words: Iterable[int], statement: Callable[[str], Statement]
) -> list[Choice]:
    """A choice for each word. `statement` is given the word's address."""
    leaves = structure.leaves
    return [word_choice(structure, word, statement(leaves[word].address)) for word in words]


def ranking(
    solving: Solving, choices: Sequence[Choice], rivals: Sequence[Statement]
) -> Refinements:
    """Put first the choices whose statements are `rivals` with a solution, the likeliest on top."""
    make, by_statement = solving.solvers(), {each.statement: each for each in choices}

    def refine(should_stop: Callable[[], bool]) -> Iterator[Sequence[Choice]]:
        first = [
            replace(
                by_statement[each.statement],
                detail=sentence_case(each.headline),
                note=f"{each.probability:.0%}",
            )
            for each in make(should_stop).choices(each for each in rivals if each in by_statement)
        ]
        ranked = {each.statement for each in first}
        yield [*first, *(each for each in choices if each.statement not in ranked)]

    return refine
