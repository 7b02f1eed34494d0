"""How often a model's first choice of category is right, with no parser.

    python benchmarks/supertag_accuracy.py TREEBANK... [--model DIR] [--stagged FILE...]

A treebank is scored against its conversion, on the sentences that convert. A .stagged file has a
sentence to a line and word|tag|category for each word; there the feature [nb] is not compared.
"""

import argparse
from pathlib import Path

from ccgforge import open_corpus
from ccgforge.convert.grammars import grammar_named
from ccgforge.core.settings import Settings
from ccgforge.parser.supertagger import Supertagger, load_model
from ccgforge.parser.training.accuracy import measure_accuracy
from ccgforge.parser.training.examples import examples_of


def score_treebank(model: Supertagger, treebank: Path) -> None:
    grammar, settings = grammar_named(model.grammar), Settings(profile=model.profiles[0])
    results = (grammar.derive(sentence, (), settings) for sentence in open_corpus(treebank))
    examples = [each for result in results for each in examples_of({settings.profile: result})]
    print(f"{treebank}: {measure_accuracy(model, examples)}")


def score_stagged(model: Supertagger, path: Path) -> None:
    total, right = 0, {"from words": 0, "with Penn tags": 0}
    for line in path.read_text("utf-8").splitlines():
        tokens = (token.rsplit("|", 2) for token in line.split())
        words, tags, wanted = zip(*(t for t in tokens if t[1] not in ("``", "''")), strict=True)
        total += len(words)
        for name, given in zip(right, (None, tags), strict=True):
            pairs = zip(model.predict(words, given).best_categories(), wanted, strict=True)
            right[name] += sum(a.replace("[nb]", "") == b.replace("[nb]", "") for a, b in pairs)
    shares = (f"{100 * count / total:.1f}% {name}" for name, count in right.items())
    print(f"{path}: {total:,} words, {', '.join(shares)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("treebanks", type=Path, nargs="*")
    parser.add_argument("--model", type=Path)
    parser.add_argument("--stagged", type=Path, nargs="*", default=[])
    arguments = parser.parse_args()
    loaded = load_model(arguments.model)
    for each in arguments.treebanks:
        score_treebank(loaded, each)
    for each in arguments.stagged:
        score_stagged(loaded, each)
