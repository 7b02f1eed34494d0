"""A fix in a linguist's words."""

from ccgforge.model.addresses import Address
from ccgforge.model.operations import NONE, Operation
from ccgforge.sentence import Result

_QUOTED_WORDS = 5
_WORDING = {
    "tag": "Tag {0} as {1}",
    "label": "Label {0} as {1}",
    "unwrap": "Remove the bracket around {0}",
    "attach": "Attach {0} to {1}",
    "remove-null": "Remove {0}",
    "coindex": "Link {0} to {1}",
    "role": "Take {0} as {1}",
    "head": "Make {0} the head of its phrase",
    "coordination": "Take {0} as {1}",
    "align": "Pair {0} with {1}",
    "category": "Parse {0} as {1}, keeping the parts that were derived",
}


def summarize_fix(operations: tuple[Operation, ...], result: Result) -> str:
    """One line that says what these operations would do to the result."""
    if operations[0].name == "approve":
        if result.repair:
            return f"Accept the proposed repair: {summarize_fix(result.repair, result)}"
        return f"Accept the proposal: {result.failure.message if result.failure else ''}"
    return "; ".join(_wording(operation, result) for operation in operations)


def _wording(operation: Operation, result: Result) -> str:
    if operation.name not in _WORDING:
        return str(operation)
    words = result.sentence.words
    parts = [
        _name(argument, words) if parameter.kind.is_address else argument
        for parameter, argument in zip(
            operation.signature.parameters, operation.arguments, strict=False
        )
    ]
    return _WORDING[operation.name].format(*parts)


def _name(text: str, words: list[str]) -> str:
    """A node as a linguist would point at it."""
    if text == NONE:
        return "nothing"
    address = Address.parse(text)
    if address.made:
        return f"the new node {text}"
    if address.wordless:
        kind = "null element" if address.label == "-NONE-" else f"empty {address.label}"
        place = f'after "{words[address.start - 1]}"' if address.start else "at the start"
        return f"the {kind} {place}"
    shown = words[address.start : address.end]
    if len(shown) > _QUOTED_WORDS:
        shown[2:-2] = ["..."]
    quoted = f'"{" ".join(shown)}"'
    return f"the {address.label} {quoted}" if address.label else quoted
