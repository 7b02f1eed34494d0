"""From a node to its address, and back."""

from ccgforge.model.addresses import Address, AddressError
from ccgforge.penn.tree import Tree


def find_node(root: Tree, address: Address) -> Tree:
    """The node that an address names. One with a `rule` needs the preprocessed tree."""
    if not address.label:
        words = root.words()
        if address.made or address.end - address.start != 1:
            raise AddressError(f"{address} is not a node of the source tree; write LABEL@{address}")
        if address.end > len(words):
            raise AddressError(f"there is no word {address}: the sentence has {len(words)} words")
        return words[address.start]
    matches = _namesakes(root, address)
    if address.nth <= len(matches):
        return matches[address.nth - 1]
    others = [
        str(address_of(node))
        for node in root.walk()
        if node.children and (node.start, node.end) == (address.start, address.end)
    ] or [str(address_of(n)) for n in root.walk() if n.children and n.label == address.label]
    hint = f" It has {', '.join(others[:8])}." if others else ""
    raise AddressError(f"this tree has no node {address}.{hint}")


def address_of(node: Tree) -> Address:
    """The address of a source node, or of a working copy's node.

    A node that an operation made is `+N`. One that preprocessing made is named by its rule.
    """
    if node.origin is not None:
        node = node.origin
    elif node.decisions and "made" in node.decisions:
        return Address(made=int(node.decisions["made"]))
    if node.word and not node.is_null:
        return Address(start=node.start, end=node.end)
    root = [node, *node.ancestors()][-1]
    rule = node.changes[0] if node.changes and not node.is_wordless else ""
    first = Address(node.label, node.start, node.end, 1, node.is_wordless, rule)
    nth = _namesakes(root, first).index(node) + 1
    return Address(node.label, node.start, node.end, nth, node.is_wordless, rule)


def source_of(node: Tree) -> Tree | None:
    """The source node that a working copy's node stands for, or else the nearest above it."""
    current: Tree | None = node
    while current is not None and current.origin is None:
        current = current.parent
    return None if current is None else current.origin


def _namesakes(root: Tree, address: Address) -> list[Tree]:
    return [
        node
        for node in root.walk()
        if node.start == address.start
        and node.end == address.end
        and node.label == address.label
        and (not address.rule or (node.origin is None and node.changes[:1] == (address.rule,)))
    ]
