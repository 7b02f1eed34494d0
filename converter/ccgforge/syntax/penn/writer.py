"""Trees to bracketed text, with words and null elements spelt as their source had them."""

from ccgforge.syntax.penn.spelling import source_spelling
from ccgforge.syntax.penn.tree import Tree


def write_tree(tree: Tree, indent: bool = False, margin: int = 0) -> str:
    """A tree on one line, or with each phrase on a line of its own, `margin` columns in.

    >>> from ccgforge.syntax.penn.reader import parse_tree
    >>> print(write_tree(parse_tree("(S (NP (-NONE- *PRO*-1)) (VP (VB go)))"), indent=True))
    (S
      (NP (-NONE- *PRO*-1))
      (VP (VB go)))
    """
    if not tree.children:
        index = tree.full_word[len(tree.word) :]
        return f"({tree.full_label} {source_spelling(tree.word)}{index})"
    parts = [f"({tree.full_label}"]
    on_own_line = False
    for child in tree.children:
        on_own_line = indent and (on_own_line or bool(child.children))
        parts.append("\n" + " " * (margin + 2) if on_own_line else " ")
        parts.append(write_tree(child, indent, margin + 2))
    return "".join(parts) + ")"
