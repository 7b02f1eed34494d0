"""From a node to its address, and back."""

from dataclasses import replace

from ccgforge.core.addresses import Address, AddressError, word_number
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.word_edits import EditedNode, word_edits_of_tree, word_edits_of_word


def find_node(root: Tree, address: Address) -> Tree:
    """The node that an address names. One with a `rule` needs the preprocessed tree."""
    if not address.label:
        word, *more = find_words(root, address)
        if more:
            raise AddressError(f"word {address} is split; name a part, such as {address_of(word)}")
        return word
    if isinstance(root, EditedNode) and root.source and not address.rule:
        source = find_node(root.source, address)
        for node in root.walk():
            if isinstance(node, EditedNode) and node.source is source:
                return node
        raise AddressError(f"a join took all the words of {address}")
    span = word_edits_of_tree(root).span(address)
    matches = _namesakes(root, span, address.label, address.rule)
    if address.nth <= len(matches):
        return matches[address.nth - 1]
    others = [
        str(address_of(node))
        for node in root.walk()
        if node.children and (node.start, node.end) == span
    ] or [str(address_of(n)) for n in root.walk() if n.children and n.label == address.label]
    hint = f" It has {', '.join(others[:8])}." if others else ""
    raise AddressError(f"this tree has no node {address}.{hint}")


def find_words(root: Tree, address: Address) -> list[Tree]:
    """The word that an address with no label names, or all the parts of a split word."""
    words = root.words()
    start, end = word_edits_of_tree(root).span(address)
    if address.made or min(address.end - address.start, end - start) != 1:
        raise AddressError(f"{address} is not a node of the source tree; write LABEL@{address}")
    if end > len(words):
        raise AddressError(f"there is no word {address}: the sentence has {len(words)} words")
    return words[start:end]


def address_of(node: Tree) -> Address:
    """The address of a source node, or of a working copy's node.

    A node that an operation made is `+N`. One that preprocessing made is named by its rule.
    """
    if node.origin is not None:
        node = node.origin
    elif node.decisions and "made" in node.decisions:
        return Address(made=int(node.decisions["made"]))
    span = node.start, node.end
    if node.word and not node.is_null:
        return word_edits_of_word(node.word).address(span)
    if isinstance(node, EditedNode) and node.source:
        return address_of(node.source)
    root = [node, *node.ancestors()][-1]
    rule = node.changes[0] if node.changes and not node.is_wordless else ""
    nth = _namesakes(root, span, node.label, rule).index(node) + 1
    return replace(word_edits_of_tree(root).address(span, node.label), nth=nth, rule=rule)


def place_in(node: Tree, position: int) -> str:
    """A place between the words of a node's sentence, as `add-null` takes it."""
    return word_number(*word_edits_of_tree(node).number_before(position))


def source_of(node: Tree) -> Tree | None:
    """The source node that a working copy's node stands for, or else the nearest above it."""
    current: Tree | None = node
    while current is not None and current.origin is None:
        current = current.parent
    return None if current is None else current.origin


def _namesakes(root: Tree, span: tuple[int, int], label: str, rule: str) -> list[Tree]:
    start, end = span
    return [
        node
        for node in root.walk()
        if node.start == start
        and node.end == end
        and node.label == label
        and (not rule or (node.origin is None and node.changes[:1] == (rule,)))
    ]
