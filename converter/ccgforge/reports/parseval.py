"""How far preprocessing moves a tree from its source, in Parseval's terms."""

from collections import Counter

from ccgforge.reports.tables import Table, f_score, percent, plain_rows
from ccgforge.syntax.penn.tree import Tree

NOUN_LEVEL = "NOUN"
_VIEWS = {"all labels": "", "without the noun level": NOUN_LEVEL}

Counts = Counter[tuple[str, str]]


def compare_trees(source: Tree, prepared: Tree) -> Counts:
    """Counts that add up over a corpus. Words that preprocessing dropped take no part."""
    kept = {leaf.start: leaf.label for leaf in prepared.words()}
    rank = [0]
    for position in range(source.end):
        rank.append(rank[-1] + (position in kept))
    counts: Counts = Counter()
    tags = [leaf.label == kept[leaf.start] for leaf in source.words() if leaf.start in kept]
    counts["tags", "same"], counts["tags", "all"] = sum(tags), len(tags)
    for view, ignored in _VIEWS.items():
        old, new = (
            Counter(
                (node.label, rank[node.start], rank[node.end])
                for node in tree.walk()
                if node.children and node.label != ignored and rank[node.start] < rank[node.end]
            )
            for tree in (source, prepared)
        )
        counts[view, "source"], counts[view, "prepared"] = old.total(), new.total()
        counts[view, "shared"] = (old & new).total()
        counts[view, "trees"], counts[view, "same"] = 1, int(old == new)
    return counts


def parseval_table(counts: Counts) -> Table:
    rows = []
    for view in _VIEWS:
        precision = percent(counts[view, "shared"], counts[view, "prepared"])
        recall = percent(counts[view, "shared"], counts[view, "source"])
        same = percent(counts[view, "same"], counts[view, "trees"])
        tags = percent(counts["tags", "same"], counts["tags", "all"])
        rows.append((view, precision, recall, f_score(precision, recall), same, tags))
    return Table(
        "parseval",
        "Preprocessed trees against their sources",
        ("brackets", "precision", "recall", "F1", "complete match", "tags kept"),
        plain_rows(rows),
        "The source is the gold standard. Function tags and null elements are ignored.",
    )
