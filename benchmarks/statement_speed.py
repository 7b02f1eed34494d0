"""How long a statement takes to solve, as a multiple of the time to parse its sentence.

    python benchmarks/statement_speed.py SOURCE [--sentences N] [--profile NAME] [--show]

Each sentence of 6 to 40 words is converted, and its words are parsed. Where the two differ, the
first link that the parse lacks is stated of the parse, and the first that only the parse has is
stated of the tree. Both times are processor time, and include the model's reading of the sentence.
"""

import argparse
import random
from pathlib import Path
from statistics import median, quantiles
from time import process_time

from ccgforge import Result, Sentence, Settings, Statement, derive, open_corpus, solve
from ccgforge.core.profiles import DEFAULT_PROFILE, PROFILES
from ccgforge.core.signatures import Layer
from ccgforge.parser.supertagger import load_model
from ccgforge.parser.text_parser import parse_sentence, sentences_of

TARGET = 10


def first_missing(wanted: Result, present: Result) -> Statement | None:
    """A local link before a long-range one."""
    assert present.derivation
    words, has = present.derivation.leaves(), {link[:2] for link in present.dependencies}
    missing = [link for link in wanted.dependencies if link[:2] not in has]
    link = min(missing, key=lambda each: (each.kind, each.functor), default=None)
    return link and Statement.of("link", words[link.functor].address, words[link.argument].address)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("--sentences", type=int, default=200)
    parser.add_argument("--profile", choices=PROFILES, default=DEFAULT_PROFILE)
    parser.add_argument("--show", action="store_true", help="list each statement")
    arguments = parser.parse_args()
    settings, model = Settings(profile=arguments.profile), load_model()
    sentences = [each for each in open_corpus(arguments.source) if 6 <= len(each.words) <= 40]
    ratios: dict[str, list[float]] = {"parsed": [], "with a tree": []}
    solved, mended = dict.fromkeys(ratios, 0), 0
    for sentence in random.Random(1).sample(sentences, min(arguments.sentences, len(sentences))):
        converted = derive(sentence, (), settings)
        if converted.derivation is None:
            continue
        words = [leaf.word for leaf in converted.derivation.leaves()]
        (text,) = sentences_of(" ".join(words), "text", tokenized=True)
        start = process_time()
        parsed = parse_sentence(text, model, settings)
        parsing = process_time() - start
        if parsed.derivation is None or len(parsed.derivation.leaves()) != len(words):
            continue
        imported = Sentence(parsed.sentence.id, None, parsed.derivation)
        for kind, source, statement in (
            ("parsed", imported, first_missing(converted, parsed)),
            ("with a tree", sentence, first_missing(parsed, converted)),
        ):
            if statement is None:
                continue
            start = process_time()
            solutions = solve(source, (), statement, settings, model)
            ratios[kind].append((process_time() - start) / parsing)
            solved[kind] += bool(solutions)
            if solutions and source is sentence:
                mended += all(op.layer is not Layer.CONSTRAINT for op in solutions[0].operations)
            if arguments.show:
                best = solutions[0].summary if solutions else "no solution"
                print(f"{ratios[kind][-1]:5.1f} {kind}, {sentence.id} {statement}: {best}")
    for kind, own in ratios.items():
        within = sum(ratio <= TARGET for ratio in own) / len(own)
        print(
            f"{kind}: {len(own)} statements, {solved[kind]} solved; median {median(own):.1f}, "
            f"95th percentile {quantiles(own, n=20)[-1]:.1f}; {within:.0%} within {TARGET}"
        )
    print(f"{mended} trees were mended with no constraint")


if __name__ == "__main__":
    main()
