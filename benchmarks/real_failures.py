"""How often a sentence that once failed is now right, at once or after the first fix.

    python benchmarks/real_failures.py DATA [--part development|held-out] [--show]

DATA is the folder that holds corpora/ and training/. real_failures.tsv lists the sentences, each
with the links that a right derivation has and some that it does not have. A sentence is right at
once if its derivation, which may be a proposal, agrees with all of them. It is right after the
first fix if it fails and the first ranked fix gives such a derivation. A wrong derivation with no
failure is wrong, whatever a fix could do for it.

The held-out part gives totals only. It is no longer blind: see docs/accuracy.md.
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
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.review.solve.solver import Solver

LABELS = Path(__file__).with_suffix(".tsv")
DEVELOPMENT, HELD_OUT = "development", "held-out"
LINK = re.compile(r"(!?)([0-9,-]+)(<?>)([0-9,-]+)")


class Grade(StrEnum):
    RIGHT_AT_ONCE = "right at once"
    RIGHT_AFTER_FIX = "right after the first fix"
    WRONG_AT_ONCE = "wrong with no failure"
    WRONG_FIX = "the first fix is wrong"
    NO_FIX = "fails with no fix"


RIGHT = (Grade.RIGHT_AT_ONCE, Grade.RIGHT_AFTER_FIX)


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


@dataclass(frozen=True)
class Graded:
    sentence: Sentence
    grade: Grade
    broken_links: list[LabelledLink]
    first_fix: str = ""


def parse_positions(text: str) -> tuple[int, ...]:
    """`5-7,9` is 5, 6, 7 and 9."""
    spans = (span.split("-") for span in text.split(","))
    return tuple(at for ends in spans for at in range(int(ends[0]), int(ends[-1]) + 1))


def parse_link(text: str) -> LabelledLink:
    match = LINK.fullmatch(text)
    if not match:
        raise CcgforgeError(f"{LABELS}: {text!r} is not a link; links look like 3>5")
    negation, functors, arrow, arguments = match.groups()
    return LabelledLink(
        parse_positions(functors), parse_positions(arguments), arrow == "<>", bool(negation)
    )


def read_labels(part: str) -> list[LabelledFailure]:
    lines = LABELS.read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return [
        LabelledFailure(corpus, SentenceId(id), tuple(map(parse_link, links.split())))
        for corpus, id, its_part, links, *_note in rows
        if its_part == part
    ]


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


def grade_sentence(label: LabelledFailure, sentence: Sentence) -> Graded:
    result = derive(sentence)
    broken = broken_links(label, result)
    if result.derivation:
        return Graded(sentence, Grade.WRONG_AT_ONCE if broken else Grade.RIGHT_AT_ONCE, broken)
    fixes = Solver(result).fixes()
    if not fixes:
        return Graded(sentence, Grade.NO_FIX, broken)
    broken = broken_links(label, fixes[0].result)
    grade = Grade.WRONG_FIX if broken else Grade.RIGHT_AFTER_FIX
    return Graded(sentence, grade, broken, fixes[0].summary)


def show_miss(corpus: str, miss: Graded) -> None:
    words = miss.sentence.words
    print(f"{corpus} {miss.sentence.id}: {miss.grade}")
    print(f"  {' '.join(words) or miss.sentence.text}")
    for link in miss.broken_links:
        print(f"  {link.describe(words)}")
    if miss.first_fix:
        print(f"  first fix: {miss.first_fix}")
    print()


def print_shares(part: str, grades: Counter[Grade]) -> None:
    total = grades.total()
    print(f"{part}: {total} sentences")
    rows = [(str(grade), grades[grade]) for grade in Grade]
    rows.append(("right in all", sum(grades[grade] for grade in RIGHT)))
    for name, count in rows:
        print(f"{name:28}{count:4}{count / total:8.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds corpora/ and training/")
    parser.add_argument("--part", choices=(DEVELOPMENT, HELD_OUT), default=DEVELOPMENT)
    parser.add_argument("--show", action="store_true", help="list each miss (development only)")
    arguments = parser.parse_args()
    if arguments.show and arguments.part == HELD_OUT:
        parser.error("--show is for the development part: the held-out part gives totals only")
    grades: Counter[Grade] = Counter()
    try:
        for label, sentence in with_sentences(arguments.data, read_labels(arguments.part)):
            graded = grade_sentence(label, sentence)
            grades[graded.grade] += 1
            if arguments.show and graded.grade not in RIGHT:
                show_miss(label.corpus, graded)
    except CcgforgeError as error:
        parser.error(str(error))
    print_shares(arguments.part, grades)


if __name__ == "__main__":
    main()
