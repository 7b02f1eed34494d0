"""How well trees convert without their null elements and function tags, as parsers write them.

    python benchmarks/stripped_trees.py CORPUS

Each tree is converted as it is and stripped. The figure is the share of the words of the full
conversion that keep their lexical category; a stripped tree that fails loses all its words.
"""

import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ccgforge.convert.pipeline import derive
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.syntax.penn.tree import Tree


def stripped(tree: Tree, keep_tags: bool) -> Tree:
    children = [stripped(child, keep_tags) for child in tree.children if not child.is_wordless]
    tags = tree.tags if keep_tags else ()
    return Tree(tree.label, children, tree.word, tags, start=tree.start, end=tree.end)


def categories(result: Result) -> set[tuple[int, str]]:
    leaves = result.derivation.leaves() if result.derivation else []
    return {(leaf.start, leaf.category.text) for leaf in leaves}


def agreement(sentences: Iterable[Sentence], keep_tags: bool) -> float:
    same = total = 0
    for sentence in sentences:
        if sentence.tree is not None:
            full = categories(derive(sentence))
            bare = categories(derive(replace(sentence, tree=stripped(sentence.tree, keep_tags))))
            same, total = same + len(full & bare), total + len(full)
    return 100 * same / total


if __name__ == "__main__":
    corpus = list(open_corpus(Path(sys.argv[1])))
    print(f"no null elements                     {agreement(corpus, keep_tags=True):.1f}%")
    print(f"no null elements or function tags    {agreement(corpus, keep_tags=False):.1f}%")
