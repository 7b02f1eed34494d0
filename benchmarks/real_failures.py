"""How much work a sentence that once failed takes: none, the first fix, or a few statements.

    python benchmarks/real_failures.py DATA [--labels FILE] [--show]

DATA is the folder that holds training/. FILE lists the sentences, each with the links
that a right derivation has and some that it does not have. A derivation is right if it agrees with
all of them, unless the list marks it as nonsense. The marks and the statements in the list were
made with the bundled model: after a change to it or to the solver, read the derivations again.
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import product
from pathlib import Path

from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.statements import Statement
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.review.solve.solver import Solver

LABELS = Path(__file__).with_suffix(".tsv")
FIRST_FIX = "fix"
MOST_STATEMENTS = 3
LINK = re.compile(r"(!?)([0-9,-]+)(<?>)([0-9,-]+)")


class Grade(StrEnum):
    CONVERTED = "right as converted"
    PROPOSED = "right as proposed"
    FIRST_FIX = "right after the first fix"
    STATEMENTS = "right within three statements"
    WRONG = "still wrong"


@dataclass(frozen=True)
class LabelledLink:
    """A dependency from any of `functors` to any of `arguments`, by source word position."""

    functors: tuple[int, ...]
    arguments: tuple[int, ...]
    either_way: bool
    forbidden: bool

    def agrees_with(self, pairs: set[tuple[int, int]]) -> bool:
        wanted = set(product(self.functors, self.arguments))
        if self.either_way:
            wanted |= set(product(self.arguments, self.functors))
        return bool(wanted & pairs) != self.forbidden

    def describe(self, words: list[str]) -> str:
        functors, arguments = (
            "|".join(f"{words[at]}@{at}" if words else str(at) for at in positions)
            for positions in (self.functors, self.arguments)
        )
        arrow = "<->" if self.either_way else "->"
        return f"{'must not have' if self.forbidden else 'lacks'} {functors} {arrow} {arguments}"


@dataclass(frozen=True)
class LabelledFailure:
    corpus: str
    id: SentenceId
    links: tuple[LabelledLink, ...]
    statements: tuple[str, ...]
    nonsense: tuple[str, ...]


def parse_positions(text: str) -> tuple[int, ...]:
    """`5-7,9` is 5, 6, 7 and 9."""
    spans = (span.split("-") for span in text.split(","))
    return tuple(at for ends in spans for at in range(int(ends[0]), int(ends[-1]) + 1))


def parse_link(text: str) -> LabelledLink:
    match = LINK.fullmatch(text)
    if not match:
        raise CcgforgeError(f"{text!r} is not a link; links look like 3>5")
    negation, functors, arrow, arguments = match.groups()
    return LabelledLink(
        parse_positions(functors), parse_positions(arguments), arrow == "<>", bool(negation)
    )


def parse_row(
    corpus: str, id: str, links: str, statements: str = "", nonsense: str = ""
) -> LabelledFailure:
    said = tuple(filter(None, statements.split("; ")))
    if len(said) > MOST_STATEMENTS:
        raise CcgforgeError(f"{id} has more than {MOST_STATEMENTS} statements")
    parsed_links = tuple(map(parse_link, links.split()))
    return LabelledFailure(corpus, SentenceId(id), parsed_links, said, tuple(nonsense.split()))


def read_labels(path: Path) -> list[LabelledFailure]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [parse_row(*line.split("\t")) for line in lines if not line.startswith("#")]


def with_sentences(
    data: Path, labels: list[LabelledFailure]
) -> Iterator[tuple[LabelledFailure, Sentence]]:
    """Each label with its sentence. Only the files that hold one are read, each of them once."""
    corpora = {name: open_corpus(data / name) for name in {label.corpus for label in labels}}
    by_file: dict[tuple[str, str], list[LabelledFailure]] = defaultdict(list)
    for label in labels:
        by_file[label.corpus, label.id.file].append(label)
    for (corpus, _), in_file in by_file.items():
        file = corpora[corpus].file_of(in_file[0].id)
        sentences = {each.id: each for part in file.parts() for each in part.sentences()}
        for label in in_file:
            if label.id not in sentences:
                raise CcgforgeError(f"{data / corpus} has no sentence {label.id}")
            yield label, sentences[label.id]


def broken_links(label: LabelledFailure, result: Result) -> list[LabelledLink]:
    # Dependencies count the exported words, which leave out quotation marks.
    positions = [leaf.start for leaf in result.derivation.leaves()] if result.derivation else []
    pairs = {(positions[d.functor], positions[d.argument]) for d in result.dependencies}
    return [link for link in label.links if not link.agrees_with(pairs)]


def agrees(label: LabelledFailure, result: Result) -> bool:
    return result.derivation is not None and not broken_links(label, result)


def after(result: Result, statement: str) -> Result:
    """The result of a statement's best solution, or the same result if there is none."""
    solver = Solver(result)
    if statement == FIRST_FIX:
        solutions = solver.fixes()
    else:
        solutions = solver.solve(Statement.of(*statement.split()))
    return solutions[0].result if solutions else result


def grade_sentence(label: LabelledFailure, sentence: Sentence) -> tuple[Grade, Result]:
    """The grade, and the last result that was looked at."""
    result = derive(sentence)
    if "first" not in label.nonsense:
        if agrees(label, result):
            return Grade.PROPOSED if result.failure else Grade.CONVERTED, result
        if agrees(label, fixed := after(result, FIRST_FIX)):
            return Grade.FIRST_FIX, fixed
    for statement in label.statements:
        result = after(result, statement)
    is_right = label.statements and agrees(label, result) and "last" not in label.nonsense
    return Grade.STATEMENTS if is_right else Grade.WRONG, result


def show_miss(label: LabelledFailure, result: Result) -> None:
    words = result.sentence.words
    print(f"{label.corpus} {label.id}\n  {' '.join(words)}")
    if result.derivation is None:
        print(f"  {result.failure}")
    else:
        faults = [link.describe(words) for link in broken_links(label, result)]
        print(f"  {'; '.join(faults) or 'marked as nonsense'}")
    print()


def print_shares(grades: Counter[Grade]) -> None:
    print(f"{grades.total()} sentences; the shares are running totals")
    so_far = 0
    for grade in Grade:
        so_far += grades[grade]
        print(f"{grade:32}{grades[grade]:4}{so_far / grades.total():8.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds training/")
    parser.add_argument("--labels", type=Path, default=LABELS, help="default: real_failures.tsv")
    parser.add_argument("--show", action="store_true", help="list those that are still wrong")
    arguments = parser.parse_args()
    grades: Counter[Grade] = Counter()
    try:
        for label, sentence in with_sentences(arguments.data, read_labels(arguments.labels)):
            grade, result = grade_sentence(label, sentence)
            grades[grade] += 1
            if arguments.show and grade is Grade.WRONG:
                show_miss(label, result)
    except CcgforgeError as error:
        parser.error(str(error))
    print_shares(grades)


if __name__ == "__main__":
    main()
