"""Bracketed text to trees."""

import re
from functools import lru_cache
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Reason
from ccgforge.core.flags import Flag, Flags
from ccgforge.syntax.penn.damage import TOKEN, correct_slips, diagnose, is_phrase_label
from ccgforge.syntax.penn.labels import NULL, Label, phrase_labels, plain_tag, split_label
from ccgforge.syntax.penn.limits import MAX_DEPTH, MAX_NULLS, MAX_TREE_CHARACTERS, MAX_WORDS
from ccgforge.syntax.penn.no_parse import MARK
from ccgforge.syntax.penn.spelling import exportable, split_null
from ccgforge.syntax.penn.splitting import WRAPPERS, Piece, split_trees
from ccgforge.syntax.penn.tagsets import PLACEHOLDER_TAGS, UNIVERSAL_TAGS, foreign_scheme
from ccgforge.syntax.penn.tree import Tree

TOP = "TOP"
_ODD = r"[^\S \t\n]"
_ODD_CHARACTER = re.compile(rf"{_ODD}|[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
# Odd spaces inside or beside a word belong to it. The others are layout, pasted from a web page.
_ODD_LAYOUT = re.compile(rf"(?<=[()])\s+|(?<!\s)\s++(?=\()|(\([^\s()]++){_ODD}")
_UNTAGGED_NULL = re.compile(r"\*PRO\*(?:-[0-9]+)?|\*(?:T|ICH|RNR|EXP)\*-[0-9]+")

# Brackets with no word in them, a label that says so, or the flat X that Stanford falls back on.
_NO_PARSE = re.compile(
    rf"(?:\(\s*+(?:ROOT|TOP|S1|VROOT)?\s*+){{1,3}}"
    rf"(?:(?:(?:S|X|FRAG|{MARK})?[\s)]*\))\Z|(?:NOPARSE|NO_PARSE|FAIL|FAILED)[\s(])"
    r"|(?:(?:\(ROOT\s*+)?\(X|\(TOP)(?:\s*+\(XX? [^\s()]++\)){2,}+[\s)]*+\Z"
)
_FOREIGN_TAGS = PLACEHOLDER_TAGS | UNIVERSAL_TAGS


class TreeError(CcgforgeError):
    """A tree that cannot be read. The message starts with the line and column."""

    def __init__(self, message: str, reason: Reason = Reason.UNREADABLE) -> None:
        super().__init__(message)
        self.reason = reason


class RefusedTreeError(TreeError):
    """A tree that may be well formed, but would convert into nonsense."""


class ReadTree(NamedTuple):
    """A tree without its root wrapper, and flags for what the reader assumed."""

    tree: Tree
    flags: Flags


class _MalformedError(Exception):
    """Brackets that do not make a tree. `diagnose` works out why."""


def read_tree(piece: Piece, as_it_stands: bool = False) -> ReadTree:
    """The tree in a piece of a file, or a TreeError.

    `as_it_stands` also takes a tree with foreign tags, or one that stands for a failed parse.
    """
    text, flags = piece.text, piece.flags
    _check_text(piece)
    if not as_it_stands and _NO_PARSE.match(text):
        cause = "the parser found no parse for this sentence"
        raise RefusedTreeError(str(_error(piece, 0, cause)), Reason.NO_PARSE)
    is_odd = _has_odd_characters(text)
    if is_odd:
        text = _ODD_LAYOUT.sub(lambda m: f"{m[1]} " if m[1] else re.sub(_ODD, " ", m[0]), text)
    try:
        tree, assumed = _build(text, piece)
    except _MalformedError:
        corrected, slips = correct_slips(text)
        try:
            tree, assumed = _build(corrected, piece)
        except _MalformedError:
            raise _error(piece, *diagnose(text)) from None
        flags += slips
    flags += assumed
    tree = _unwrap(tree)
    if tree.end > MAX_WORDS:
        raise _too_large(piece, f"has {tree.end:,} words, and the limit is {MAX_WORDS:,}")
    if not as_it_stands:
        _check_tags(tree, piece)
    if tree.label == TOP:
        flags += (Flag.SEVERAL_ROOTS,)
    if is_odd and _respell(tree):
        flags += (Flag.WORD_RESPELT,)
    return ReadTree(tree, flags)


def parse_trees(text: str) -> list[Tree]:
    """The trees of a text. The first damaged one raises a TreeError."""
    return [read_tree(piece).tree for piece in split_trees(text)]


def parse_tree(text: str) -> Tree:
    """The one tree of `text`."""
    trees = parse_trees(text)
    if len(trees) != 1:
        raise TreeError(f"1:1: expected one tree, and found {len(trees)}")
    return trees[0]


def _check_text(piece: Piece) -> None:
    """Refuse what is no tree, or too large a one, before any node is built."""
    text = piece.text
    if piece.conflict:
        raise TreeError(f"{piece.conflict.first}:1: {piece.conflict.cause}")
    if len(text) > MAX_TREE_CHARACTERS:
        raise _too_large(piece, f"is longer than {MAX_TREE_CHARACTERS:,} characters")


def _check_tags(tree: Tree, piece: Piece) -> None:
    """Refuse an untagged tree among tagged ones. The first tag shows whether to look further."""
    first = tree
    while first.children:
        first = first.children[0]
    if first.label in _FOREIGN_TAGS and tree.label not in ("X", "EDITED", "INTJ", "FRAG"):
        tags = [leaf.label for leaf in tree.words()]
        has_verb_phrase = any(node.label == "VP" for node in tree.walk())
        is_foreign = all(tag in _FOREIGN_TAGS for tag in tags if tag.isalpha() and tag != "AUX")
        if has_verb_phrase and is_foreign and (scheme := foreign_scheme(tags, ())):
            cause = f"this is not a Penn tree: it looks like {scheme}"
            raise RefusedTreeError(str(_error(piece, 0, cause)))


def _build(text: str, piece: Piece) -> ReadTree:
    flags: Flags = ()
    roots: list[Tree] = []
    siblings = roots
    opened: list[tuple[str, list[Tree]]] = []
    position = nulls = 0
    for label, word, other in TOKEN.findall(text):
        if word:
            if label == NULL or (word[0] == "*" and _is_mistagged_null(label, word)):
                word, index = split_null(word)
                siblings.append(Tree(NULL, [], word, (), index, 0, position, position))
                nulls += 1
                if nulls > MAX_NULLS:
                    raise _too_large(piece, f"has more than {MAX_NULLS:,} null elements")
            else:
                bare, tags, index, gap = _split_tag(label)
                siblings.append(Tree(bare, [], word, tags, index, gap, position, position + 1))
                position += 1
        elif not other:
            opened.append((label, siblings))
            siblings = []
            if len(opened) > MAX_DEPTH:
                raise _too_large(piece, f"is nested more than {MAX_DEPTH} deep")
        elif other == ")" and opened and siblings:
            children = siblings
            label, siblings = opened.pop()
            if not label and any(above.upper() not in WRAPPERS for above, _ in opened):
                if len(children) > 1 or children[0].word:
                    raise _MalformedError
                siblings += children
                flags = (Flag.INNER_WRAPPER_DROPPED,)
                continue
            for bare, tags, index, gap in phrase_labels(label):
                children = [Tree(bare, children, "", tags, index, gap, children[0].start, position)]
            siblings += children
        else:
            raise _MalformedError
    if opened or len(roots) != 1:
        raise _MalformedError
    return ReadTree(roots[0], flags)


@lru_cache(maxsize=1024)
def _split_tag(tag: str) -> Label:
    if is_phrase_label(tag):
        raise _MalformedError
    tag = plain_tag(tag)
    label = split_label(tag)
    return label if label.bare.isalpha() and not tag.endswith(("-", "=")) else Label(tag)


def _is_mistagged_null(tag: str, word: str) -> bool:
    return bool(_UNTAGGED_NULL.fullmatch(word)) and not is_phrase_label(tag)


def _unwrap(root: Tree) -> Tree:
    """Drop root wrappers and their ID nodes. One with several children stays, labelled TOP."""
    while root.children and root.label.upper() in WRAPPERS:
        kept = [child for child in root.children if not (child.word and child.label == "ID")]
        if kept and len(kept) < len(root.children):
            root.children = kept
            _renumber(root, 0)
        if len(root.children) > 1:
            for node in root.walk():
                node.label = node.label or TOP
            root.label = TOP
            break
        root = root.children[0]
        root.parent = None
    return root


def _renumber(node: Tree, position: int) -> int:
    node.start = position
    position += bool(node.word) and not node.is_null
    for child in node.children:
        position = _renumber(child, position)
    node.end = position
    return position


def _has_odd_characters(text: str) -> bool:
    printable = text.replace("\n", "").replace("\t", "").isprintable()
    return not printable and bool(_ODD_CHARACTER.search(text))


def _respell(tree: Tree) -> bool:
    changed = False
    for node in tree.walk():
        if _ODD_CHARACTER.search(node.word + node.label + "".join(node.tags)):
            node.word = node.word and exportable(node.word)
            node.label = str(exportable(node.label))
            node.tags = tuple(str(exportable(tag)) for tag in node.tags)
            changed = True
    return changed


def _too_large(piece: Piece, cause: str) -> TreeError:
    return _error(piece, 0, f"this tree {cause}", Reason.TOO_LARGE)


def _error(piece: Piece, offset: int, cause: str, reason: Reason = Reason.UNREADABLE) -> TreeError:
    breaks = piece.text.count("\n", 0, offset)
    column = offset - piece.text.rfind("\n", 0, offset) if breaks else piece.column + offset
    return TreeError(f"{piece.line + breaks}:{column}: {cause}", reason)
