"""Flip the role of verb-attached PPs, and count how many the suspects queue puts near its top.

    python benchmarks/suspects.py WSJ_SECTION [--seeds 1 2 3 4 5] [--flips 200] [--top 400]

A flip rewrites the PP's function tags in the source tree, as an annotator's slip would: a
complement loses its tags, and an adjunct gets -CLR in place of its own. It counts only if the role
then changes and the sentence still verifies. No sentence gets two.
"""

import argparse
import random
from dataclasses import replace
from pathlib import Path
from statistics import mean

from ccgforge.convert.grammars import CCG
from ccgforge.convert.sentence import Sentence
from ccgforge.core.addresses import Address
from ccgforge.core.settings import DEFAULTS
from ccgforge.core.statuses import Status
from ccgforge.corpus.index.records.attachments import Attachment
from ccgforge.corpus.index.records.record import Record, record_of
from ccgforge.corpus.patches.replay import replay
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.review.suspects.ranking import rank
from ccgforge.syntax.penn.addressing import find_node
from ccgforge.syntax.penn.reader import parse_tree
from ccgforge.syntax.penn.writer import write_tree


def record(sentence: Sentence) -> Record:
    return record_of(replay(sentence, None, DEFAULTS), DEFAULTS, CCG, "")


def flipped(sentence: Sentence, pp: Attachment) -> Record | None:
    tree = parse_tree(write_tree(sentence.tree))
    find_node(tree, Address.parse(pp.address)).tags = () if pp.is_complement else ("CLR",)
    evidence = record(replace(sentence, tree=tree))
    roles = [each.is_complement for each in evidence.attachments if each.address == pp.address]
    return evidence if evidence.is_open_to_doubt and roles == [not pp.is_complement] else None


def plant(
    sentences: dict[str, Sentence], clean: dict[str, Record], seed: int, flips: int
) -> tuple[list[Record], list[Attachment]]:
    converted = [each for each in clean.values() if each.status == Status.CONVERTED]
    candidates = [pp for each in converted for pp in each.attachments]
    random.Random(seed).shuffle(candidates)
    corpus, planted = dict(clean), {}
    for pp in candidates:
        is_wanted = len(planted) < flips and pp.id not in planted
        if is_wanted and (evidence := flipped(sentences[pp.id], pp)):
            corpus[pp.id], planted[pp.id] = evidence, pp
    return list(corpus.values()), list(planted.values())


def measure(
    clean: list[Record], corpus: list[Record], planted: list[Attachment], top: int
) -> dict[str, float]:
    first = {suspect.id: suspect for suspect in rank(corpus)[:top]}
    found = [pp for pp in planted if pp.id in first]
    named = [
        pp
        for pp in found
        if any(d.fix and d.fix.arguments[0] == pp.address for d in first[pp.id].doubts)
    ]
    ids = {pp.id for pp in planted}
    longest = sorted(corpus, key=lambda each: -len(each.source_words))[:top]
    return {
        "flipped": len(planted),
        f"in the first {top}": len(found),
        "with the flip as evidence": len(named),
        "flipped to adjunct": sum(pp.is_complement for pp in planted),
        "of these, found": sum(pp.is_complement for pp in found),
        "chance": len(planted) * min(top / len(corpus), 1),
        f"longest {top}": sum(each.id in ids for each in longest),
        "queue before flipping": sum(each.id in ids for each in rank(clean)[:top]),
    }


def load(source: Path) -> tuple[dict[str, Sentence], dict[str, Record]]:
    sentences = {sentence.id: sentence for sentence in open_corpus(source)}
    records = map(record, sentences.values())
    return sentences, {each.id: each for each in records if each.source_words}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3, 4, 5])
    parser.add_argument("--flips", type=int, default=200)
    parser.add_argument("--top", type=int, default=400)
    options = parser.parse_args()
    sentences, clean = load(options.source)
    rows = {
        str(seed): measure(
            list(clean.values()), *plant(sentences, clean, seed, options.flips), options.top
        )
        for seed in options.seeds
    }
    columns = list(next(iter(rows.values())))
    rows["mean"] = {name: mean(row[name] for row in rows.values()) for name in columns}
    print("| seed | " + " | ".join(columns) + " |\n|---|" + "--:|" * len(columns))
    for seed, row in rows.items():
        print(f"| {seed} | " + " | ".join(f"{value:.0f}" for value in row.values()) + " |")


if __name__ == "__main__":
    main()
