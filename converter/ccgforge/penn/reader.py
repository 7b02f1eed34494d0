"""Bracketed text to trees."""

import re

from ccgforge.penn.labels import NULL, split_label
from ccgforge.penn.tree import Tree

_TOKEN = re.compile(r"\(([^ \t\r\n()]*)(?:[ \t\r\n]+([^ \t\r\n()]+)[ \t\r\n]*\))?|(\))")
_TRACE = re.compile(r"(.+)-([0-9]+)")
_WRAPPERS = ("", "ROOT", "TOP")


def parse_trees(text: str) -> list[Tree]:
    """The trees of well-formed text, each without its root wrapper."""
    trees: list[Tree] = []
    labels: list[str] = []
    levels: list[list[Tree]] = [trees]
    position = 0
    for label, word, close in _TOKEN.findall(text):
        if close:
            children = levels.pop()
            bare, tags, index, gap = split_label(labels.pop())
            node = Tree(bare, children, "", tags, index, gap, children[0].start, position)
            if not labels:
                position = 0
                if bare in _WRAPPERS and len(children) == 1:
                    node = children[0]
                    node.parent = None
            levels[-1].append(node)
        elif not word:
            labels.append(label)
            levels.append([])
        elif label == NULL:
            trace = _TRACE.fullmatch(word)
            word, index = (trace[1], int(trace[2])) if trace else (word, 0)
            levels[-1].append(Tree(NULL, [], word, (), index, 0, position, position))
        else:
            levels[-1].append(Tree(label, [], word, (), 0, 0, position, position + 1))
            position += 1
    return trees


def parse_tree(text: str) -> Tree:
    """The one tree of `text`."""
    (tree,) = parse_trees(text)
    return tree
