"""How many wrong roles and brackets the first decisions of a pass through the suspects put right.

    python benchmarks/pass_by_type.py SOURCE ROLES.tsv COMPOUNDS.tsv [--decisions 100]

The gold files answer each type of doubt with one key: apply all its ticked lines if that puts more
items right than wrong, and otherwise call them fine. No line is unticked. A type that the gold
files say nothing about still costs a decision.
"""

import argparse
import csv
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

from ccgforge import Workspace, derive
from ccgforge.core.addresses import Address
from ccgforge.review.batch import Applicability
from ccgforge.review.suggestions.applying import operations_by_sentence, try_suggestions
from ccgforge.review.suggestions.finding import SUGGESTION_FIELDS, all_doubts, group_by_type


class GoldRole(NamedTuple):
    span: tuple[int, int]
    role: str

    def holds_in(self, derivation):
        preposition = next(leaf for leaf in derivation.leaves() if leaf.start >= self.span[0])
        return preposition.category.text.lstrip("(").startswith("PP") == (self.role == "complement")


class GoldCompound(NamedTuple):
    span: tuple[int, int]
    brackets: set[tuple[int, int]]

    def holds_in(self, derivation):
        start, end = self.span
        spans = (step.span for step in derivation.walk())
        ours = {(i, j) for i, j in spans if start <= i < j - 1 < end - 1}
        # Inside a bracket, what is not bracketed branches to the right.
        implied = {(i, j) for i, j in ours for k, m in self.brackets if k < i and j == m}
        return self.brackets <= ours <= self.brackets | implied


def read_gold(roles, compounds):
    def rows(path):
        return list(csv.reader(path.read_text("utf-8").splitlines()[1:], delimiter="\t"))

    gold = defaultdict(list)
    for id, _, phrase, role in rows(roles):
        gold[id].append(GoldRole(Address.parse(phrase).span, role))
    for id, words, brackets in rows(compounds):
        spans = {Address.parse(each).span for each in brackets.split() if each != "-"}
        gold[id].append(GoldCompound(Address.parse(words).span, spans))
    return gold


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    for name in ("source", "roles", "compounds"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--decisions", type=int, default=100)
    options = parser.parse_args()
    gold, workspace = read_gold(options.roles, options.compounds), Workspace.open(options.source)

    def marks(id, operations):
        derivation = derive(workspace.outcome(id).result.sentence, operations).derivation
        return [bool(derivation) and item.holds_in(derivation) for item in gold[id]]

    corpus = [each for records in workspace.records(SUGGESTION_FIELDS) for each in records]
    groups = group_by_type(all_doubts(workspace, corpus))
    saved, applied = defaultdict(list), 0
    for group in groups[: options.decisions]:
        tried = zip(group.lines, try_suggestions(workspace, group.lines), strict=True)
        ticked = [line for line, (verdict, _) in tried if verdict is Applicability.READY]
        added = operations_by_sentence(ticked, "", as_suggested=False)
        after = sum(sum(marks(id, saved[id] + more)) for id, more in added.items())
        if after > sum(sum(marks(id, saved[id])) for id in added):
            applied += 1
            for id, more in added.items():
                saved[id] += more
    counts = Counter(
        (type(item), before, after)
        for id, items in gold.items()
        for item, before, after in zip(items, marks(id, []), marks(id, saved[id]), strict=True)
    )
    doubts = sum(len(group.lines) for group in groups)
    print(f"{doubts:,} doubts of {len(groups):,} types; {applied} of the first were applied\n")
    print("| | wrong before | put right | right before | spoilt |\n|---|--:|--:|--:|--:|")
    for name, kind in (("roles", GoldRole), ("compounds", GoldCompound)):
        put_right, spoilt = counts[kind, False, True], counts[kind, True, False]
        wrong, right = put_right + counts[kind, False, False], spoilt + counts[kind, True, True]
        print(f"| {name} | {wrong:,} | {put_right:,} | {right:,} | {spoilt:,} |")


if __name__ == "__main__":
    main()
