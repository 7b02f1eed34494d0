"""Correct parses by stating links, with the parser's search alone, and time that.

    python benchmarks/statement_search.py TREEBANK... [--sentences N] [--model DIR] [--show]

It is `exercise.py correct` in one process and without the solver. A sample of the treebank's
sentences is parsed from their words. A simulated annotator then states one wrong link at a time,
at most eight times, and the sentence is parsed again under all its statements. A link is set as a
filler where the present parse leaves its slot open. `missed` counts the statements after which
the treebank's own derivation scores better than the parse: the errors of the search, not of the
model. `time` is a statement's search over the sentence's prediction and plain parse.
"""

import argparse
import random
import statistics
import time
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

from ccgforge import Status, derive, open_corpus
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.guidance import Guidance, Link
from ccgforge.parser.scores import score_of
from ccgforge.parser.search import best_parses
from ccgforge.parser.supertagger import Prediction, load_model
from ccgforge.syntax.ccg.category import N
from ccgforge.syntax.ccg.chart.constraints import ExportedWords
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.fillers import open_slots

MOST_STATEMENTS = 8
# A derivation that verifies, the model's prediction for its words, and the seconds that this took.
Example = tuple[Derivation, Prediction, float]


def examples(treebanks: list[Path], count: int, folder: Path | None) -> list[Example]:
    sentences = [sentence for treebank in treebanks for sentence in open_corpus(treebank)]
    random.Random(1).shuffle(sentences)
    model, found = load_model(folder), []
    for sentence in sentences:
        result = derive(sentence, ())
        if result.status is Status.CONVERTED and 6 <= len(result.derivation.leaves()) <= 40:
            start = time.process_time()
            prediction = model.predict([leaf.word for leaf in result.derivation.leaves()])
            found.append((result.derivation, prediction, time.process_time() - start))
            if len(found) == count:
                break
    return found


def links_of(derivation: Derivation) -> dict[tuple[int, int], bool]:
    """Each link, and whether it is long-range."""
    return {(d.functor, d.argument): bool(d.kind) for d in find_dependencies(derivation, DEFAULTS)}


def next_statement(wanted: dict, has: dict, said: list) -> tuple[bool, Link] | None:
    missing = sorted(wanted.keys() - has.keys(), key=lambda link: (wanted[link], link))
    statements = [(True, Link(*link)) for link in missing]
    statements += [(False, Link(*link)) for link in sorted(has.keys() - wanted.keys())]
    return next((each for each in statements if each not in said), None)


def with_statement(guidance: Guidance, present: Derivation, holds: bool, link: Link, is_far: bool):
    """The guidance with one more statement. The present parse stays within reach."""
    categories = defaultdict(list)
    places = ExportedWords([present])
    for node in reversed(list(present.walk())):
        categories[places.span(node.start, node.end)].append(node.category)
    guidance = replace(guidance, categories=dict(categories), brackets=set(categories))
    fillers = dict(guidance.fillers)
    for functor, slot, arguments in open_slots(present, DEFAULTS):
        if functor == link.functor and holds and is_far:
            stated = [a for a in arguments if Link(functor, a) in guidance.links]
            fillers[functor, slot] = (*stated, link.argument)
            break
        if functor == link.functor and not holds and link.argument in arguments:
            fillers[functor, slot] = tuple(a for a in arguments if a != link.argument)
    if holds:
        return replace(guidance, links=[*guidance.links, link], fillers=fillers)
    return replace(guidance, forbidden_links=[*guidance.forbidden_links, link], fillers=fillers)


def measure(sample: list[Example], show: bool = False) -> dict[str, float]:
    total, ratios = Counter(), []
    for gold, prediction, seconds in sample:
        words = [Derivation.leaf(N, leaf.word, leaf.start, leaf.tag) for leaf in gold.leaves()]
        start = time.process_time()
        parses = best_parses(words, prediction, DEFAULTS)
        seconds += time.process_time() - start
        total["seconds"] += seconds
        if not parses:
            continue
        present, wanted, guidance, said = parses[0].derivation, links_of(gold), Guidance(), []
        has, gold_score = links_of(present), score_of(gold, prediction, DEFAULTS)
        total["whole at first"] += has.keys() == wanted.keys()
        while len(said) < MOST_STATEMENTS and (statement := next_statement(wanted, has, said)):
            said.append(statement)
            trial = with_statement(guidance, present, *statement, wanted.get(statement[1][:2]))
            start = time.process_time()
            parses = best_parses(words, prediction, DEFAULTS, 1, trial)
            ratios.append((time.process_time() - start) / seconds)
            total["unsolved"] += not parses
            total["missed"] += not parses or parses[0].score < gold_score - 1e-3
            if parses:
                guidance, present, before = trial, parses[0].derivation, has
                has = links_of(present)
                wrong = [len(wanted.keys() ^ each.keys()) for each in (before, has)]
                total["harmful"] += wrong[1] > wrong[0]
        total["whole"] += has.keys() == wanted.keys()
        for ours, theirs in zip(present.leaves(), gold.leaves(), strict=True):
            total["words"] += 1
            total["categories"] += ours.category is theirs.category
        if show and has.keys() != wanted.keys():
            print(gold.text(), [(holds, *link[:2]) for holds, link in said])
    statements = max(len(ratios), 1)
    return {
        **{name: 100 * total[name] / len(sample) for name in ("whole at first", "whole")},
        "statements": len(ratios) / len(sample),
        **{name: 100 * total[name] / statements for name in ("harmful", "unsolved", "missed")},
        "categories": 100 * total["categories"] / total["words"],
        "ms a parse": 1000 * total["seconds"] / len(sample),
        "time: median": statistics.median(ratios or [0]),
        "95th percentile": sorted(ratios or [0])[int(0.95 * len(ratios))],
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("treebanks", nargs="+", type=Path)
    parser.add_argument("--sentences", type=int, default=200)
    parser.add_argument("--model", type=Path)
    parser.add_argument("--show", action="store_true")
    options = parser.parse_args()
    figures = measure(examples(options.treebanks, options.sentences, options.model), options.show)
    print("  ".join(f"{name} {value:.2f}" for name, value in figures.items()))
