"""Writing the pattern that finds other cases like a node, or like a correction."""

from __future__ import annotations

from ccgforge.core.addresses import Address, AddressError
from ccgforge.core.operations import Operation
from ccgforge.core.signatures import Attribute, Layer
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.scanner import quoted
from ccgforge.syntax.patterns.sides import CCG, Sides
from ccgforge.syntax.penn.addressing import find_node
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.tree import Role, Tree

_VERBAL = ("VB", "MD", "TO", "VP")


def like_phrase(node: Tree, sides: Sides) -> Query:
    """A word with its tag and parent, a verb's dependent with its verb, or a phrase's shape."""
    if not node.children:
        return Query(_like_word(node))
    sisters = node.parent.children if node.parent else []
    verb = next((each for each in sisters if each.label.startswith("VB")), None)
    role, head = sides.role(node), sides.head_word(node)
    if verb and head and role in (Role.COMPLEMENT, Role.ADJUNCT):
        tests = f"role={role}"
        if node.label not in ("NP", "S", "VP") or node.tags:
            tests += f", head={quoted(head.word.lower())}"
        base = quoted(lemma(verb.word, verb.label))
        return Query(f"@{quoted(node.label)}{{{tests}}} $ /^VB/{{lemma={base}}}")
    parts = [f"@{quoted(node.label)}" + (f"{{{_functions(node)}}}" if node.tags else "")]
    for number, child in enumerate(node.children, 1):
        is_closed = child.label in ("IN", "TO", "RP", "CC") or len(node.children) == 1
        label = _label(child)
        parts.append(
            f"<{number} ({label} < {_word(child)})"
            if is_closed and child.word
            else f"<{number} {label}"
        )
    parts.append(f"!<{len(node.children) + 1} __")
    return Query(" ".join((*parts, f"> {_label(node.parent)}") if node.parent else parts))


def like_step(step: Derivation) -> Query:
    """A word with its category, or a step with the categories of its children."""
    category = quoted(step.category.text)
    if not step.children:
        return Query(f"{category} < {quoted(step.word)}", CCG)
    marks = ("<:",) if len(step.children) == 1 else ("<1", "<2")
    below = (f"{m} {quoted(c.category.text)}" for m, c in zip(marks, step.children, strict=True))
    return Query(" ".join((category, *below)), CCG)


def like_correction(operation: Operation, before: Sides) -> tuple[Query, str] | None:
    """The pattern and the operation template that correct the same problem elsewhere.

    The fix of a failure is repeated only in sentences that fail for the same reason. Some
    corrections say nothing about other sentences, such as a co-indexation.
    """
    found, failure = _like_change(operation, before), before.analysis.failure
    if found is None or failure is None:
        return found
    query, again = found
    return Query(f"{query.text} == {{reason={quoted(failure.reason)}}}", query.side), again


def _like_change(operation: Operation, before: Sides) -> tuple[Query, str] | None:
    named = operation.parsed.addresses
    if operation.layer is Layer.REVIEW or not named or not operation.signature.is_repeatable:
        return None
    values = operation.arguments[len(named) :]
    again = " ".join((operation.name, "{}", *values))
    if operation.name == "bracket":
        return _like_bracket(operation, before)
    if operation.layer is Layer.CONSTRAINT:
        steps = [n.item for n in before.ccg.nodes if n.item.address == operation.arguments[0]]
        return (like_step(steps[0 if steps[-1].children else -1]), again) if steps else None
    nodes = [_find(address, before) for address in named]
    if nodes[0] is None:
        return None
    if operation.name == "unwrap":
        return Query(_with_same_words(nodes[0])), again
    if operation.name == "wrap" and nodes[1] is not None:
        return _like_wrap(nodes[0], nodes[1], operation.parsed.value)
    if operation.signature.sets is Attribute.LABEL:
        return _like_mislabelled(nodes[0], before), again
    if len(nodes) == 1:
        return like_phrase(nodes[0], before), again
    if operation.name == "attach" and nodes[1] is not None:
        query = _like_attachment(nodes[0], nodes[1], before)
        return (query, "attach {} {target}") if query else None
    return None


def _like_mislabelled(node: Tree, sides: Sides) -> Query:
    """A label is wrong for the phrase's head word, or in a VP for lack of any verb."""
    shape, head = like_phrase(node, sides), sides.head_word(node)
    if head is None or "head=" in shape.text:
        return shape
    if node.label == "VP" and not any(child.label.startswith(_VERBAL) for child in node.children):
        return Query(f"{shape.text} !< /^({'|'.join(_VERBAL)})/ <, {_label(node.children[0])}")
    return Query(f"{shape.text} == {{head={quoted(head.word.lower())}}}")


def _like_bracket(operation: Operation, sides: Sides) -> tuple[Query, str] | None:
    """A wanted bracket is repeated as a phrase around the same words, if they are sisters."""
    start, end = operation.address.span
    words = sides.tree.words()[start:end] if sides.tree else []
    if not words:
        return None
    if operation.parsed.value == "forbidden":
        first, *rest = map(_word, words)
        tail = "".join(f" . ({word}" for word in rest[:-1]) + " . =last" + ")" * len(rest[1:])
        pattern = f"__ <<- {rest[-1]}=last <<, ({first}{tail})" if rest else ""
        return (Query(pattern, CCG), "bracket {} forbidden") if pattern else None
    is_nominal = words[0].parent is not None and words[0].parent.label in ("NP", "NML", "NX")
    return _like_wrap(words[0], words[-1], "NML") if is_nominal else None


def _like_wrap(first: Tree, last: Tree, label: str) -> tuple[Query, str] | None:
    """The same sisters in a phrase of the same kind, where they are not all of it."""
    parent = first.parent
    if parent is None or last.parent is not parent:
        return None
    start, end = sorted(map(parent.children.index, (first, last)))
    pattern = "" if end + 1 == len(parent.children) else " $. __"
    for at in range(end, start - 1, -1):
        node = parent.children[at]
        pattern = _with_same_words(node, "=last" if at == end else "") + pattern
        pattern = f" $. ({pattern})" if at > start else f"{pattern} > {_label(parent)}"
    is_ending = start > 0 and end + 1 == len(parent.children)
    return Query(f"{pattern} $, __" if is_ending else pattern), f"wrap {{}} {{last}} {label}"


def _with_same_words(node: Tree, name: str = "") -> str:
    """A word with any tag, or a phrase with the same label, first word and last word."""
    if not node.children:
        return f"__{name} < {_word(node)}"
    leaves = [each for each in node.walk() if not each.children]
    return f"{_label(node)}{name} <<, {_word(leaves[0])} <<- {_word(leaves[-1])}"


def _like_attachment(node: Tree, target: Tree, sides: Sides) -> Query | None:
    """A phrase that moves up to a phrase above it, or down into the sister before it."""
    head, host = sides.head_word(node), sides.head_word(target)
    if not (head and host and node.parent):
        return None
    moved = f"@{quoted(node.label)}{{head={quoted(head.word.lower())}}}"
    is_verb = host.tag.startswith("VB")
    test = (
        f"lemma={quoted(lemma(host.word, host.tag))}"
        if is_verb
        else f"head={quoted(host.word.lower())}"
    )
    goal = f"@{quoted(target.label)}{{{test}}}=target"
    above = list(node.ancestors())
    if target in above:
        for between in reversed(above[: above.index(target)]):
            goal = f"({_label(between)} > {goal})"
        return Query(f"{moved} > {goal}")
    return Query(f"{moved} $, {goal}") if target.parent is node.parent else None


def _like_word(node: Tree) -> str:
    pattern = f"{_label(node)} < {_word(node)}"
    return f"{pattern} > {_label(node.parent)}" if node.parent else pattern


def _find(address: Address, sides: Sides) -> Tree | None:
    """The node of the tree as edited so far that an address of the source tree names."""
    if sides.tree is None:
        return None
    nodes = list(sides.tree.walk())
    source = next((node.origin for node in nodes if node.origin), sides.tree)
    try:
        found = find_node([source, *source.ancestors()][-1], address)
    except AddressError:
        return None
    return next((node for node in nodes if found in (node, node.origin)), None)


def _label(node: Tree) -> str:
    return (
        f"@{quoted(node.label)}" if node.children or node.tags or node.index else quoted(node.label)
    )


def _word(node: Tree) -> str:
    return f"@{quoted(node.word)}" if node.is_null else f"i@{quoted(node.word.lower())}"


def _functions(node: Tree) -> str:
    return ", ".join(f"function={quoted(tag)}" for tag in node.tags)
