"""How often the ranked fixes undo an annotation error.

    python benchmarks/planted_errors.py TREEBANK [--sentences 300] [--seed 2] [--misses]

Each sentence that converts cleanly gets one wrong tag, label, function tag or index, drawn at
random until the sentence fails. The four kinds take turns. A wrong value is drawn by its frequency
in the treebank, with no regard to the tables from which fixes are made. A hit is a fix whose
derivation has the original's steps, categories and heads.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ccgforge.ccg.derivation import Derivation
from ccgforge.fixes.ranking import ranked_fixes
from ccgforge.model.settings import DEFAULTS
from ccgforge.model.statuses import Status
from ccgforge.penn.addressing import address_of
from ccgforge.penn.reader import parse_tree
from ccgforge.penn.tree import Tree
from ccgforge.penn.writer import write_tree
from ccgforge.pipeline import derive
from ccgforge.sentence import Result, Sentence
from ccgforge.sources.corpus import open_corpus

KINDS = ("tag", "label", "function tag", "index")
DRAWS = 8
PASSES = 3
# These tags decide which words are exported, and so change the sentence, not its analysis.
DROPPED = {"``", "''", "CODE", "SU", "EDITED"}


@dataclass(frozen=True)
class Planted:
    kind: str
    error: str
    original: Derivation
    result: Result


class Planter:
    def __init__(self, trees: list[Tree], seed: int) -> None:
        self.random = random.Random(seed)
        nodes = [node for tree in trees for node in tree.walk() if _may_change(node)]
        self.tags = [node.label for node in nodes if node.word]
        self.labels = [node.label for node in nodes if node.children]
        self.function_tags = [tag for node in nodes for tag in node.tags]

    def damage(self, tree: Tree, kind: str) -> str:
        """Change one node in place and say how; nothing if the tree has no such node."""
        nodes = [node for node in tree.walk() if _is_site(node, kind)]
        if not nodes:
            return ""
        node = self.random.choice(nodes)
        before = f"{address_of(node)} {node.full_label} {node.full_word}"
        if kind in ("tag", "label"):
            node.label = self.random.choice(self.tags if kind == "tag" else self.labels)
        elif kind == "function tag":
            is_dropped = node.tags and self.random.random() < 0.5
            node.tags = () if is_dropped else (self.random.choice(self.function_tags),)
        else:
            indices = {other.index for other in tree.walk()}
            node.index = self.random.choice(sorted({0, max(indices) + 1, *indices} - {node.index}))
        return f"{before} -> {node.full_label} {node.full_word}"

    def plant(self, sentence: Sentence, kind: str) -> Planted | None:
        if sentence.tree is None:
            return None
        for _ in range(DRAWS):
            tree = sentence.tree.copy()
            if not (error := self.damage(tree, kind)):
                break
            result = derive(replace(sentence, tree=parse_tree(write_tree(tree))))
            # A failure that the converter repairs by itself is still a failure of the tree.
            if result.status is Status.FAILED or result.repair:
                clean = derive(sentence)
                if clean.status is not Status.CONVERTED or not clean.derivation:
                    break
                return Planted(kind, error, clean.derivation, result)
        return None


def _may_change(node: Tree) -> bool:
    return not node.is_null and bool(node.label) and node.label not in DROPPED


def _is_site(node: Tree, kind: str) -> bool:
    if kind == "index":
        return bool(node.index)
    return _may_change(node) and bool(node.word) == (kind == "tag")


def planted_errors(sentences: list[Sentence], count: int, seed: int) -> Iterator[Planted]:
    """One error to a sentence. A kind that finds no more sentences leaves its turns to the rest."""
    planter = Planter([sentence.tree for sentence in sentences if sentence.tree], seed)
    order = planter.random.sample(sentences, len(sentences))
    queues = {kind: iter(order * PASSES) for kind in KINDS}
    used: set[str] = set()
    while queues:
        for kind in list(queues):
            if len(used) == count:
                return
            tries = (planter.plant(s, kind) for s in queues[kind] if s.id not in used)
            if planted := next(filter(None, tries), None):
                used.add(planted.result.sentence.id)
                yield planted
            else:
                del queues[kind]


def rank_of_original(planted: Planted) -> int | None:
    def steps(root: Derivation | None) -> list[tuple[object, ...]]:
        return [(n.category, n.head, len(n.children)) for n in root.walk()] if root else []

    found = [steps(fix.result.derivation) for fix in ranked_fixes(planted.result, DEFAULTS)]
    wanted = steps(planted.original)
    return found.index(wanted) + 1 if wanted in found else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--sentences", type=int, default=300)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--misses", action="store_true", help="list the errors that were missed")
    arguments = parser.parse_args()
    ranks: dict[str, Counter[int | None]] = {kind: Counter() for kind in (*KINDS, "all")}
    sentences = list(open_corpus(arguments.treebank))
    for planted in planted_errors(sentences, arguments.sentences, arguments.seed):
        rank = rank_of_original(planted)
        ranks[planted.kind][rank] += 1
        ranks["all"][rank] += 1
        if arguments.misses and rank not in (1, 2, 3):
            print(f"{planted.result.sentence.id}: {planted.error}; rank {rank}")
    print(f"{'error':14}{'planted':>8}{'first':>8}{'top 3':>8}{'top 9':>8}")
    for kind, counts in ranks.items():
        total = counts.total()
        hits = (sum(counts[rank + 1] for rank in range(top)) for top in (1, 3, 9))
        print(f"{kind:14}{total:8}" + "".join(f"{hit / max(total, 1):8.1%}" for hit in hits))


if __name__ == "__main__":
    main()
