"""What a solution's operations do to the tree or the derivation, in a linguist's words."""

from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.addresses import Address
from ccgforge.core.operations import NONE, Operation
from ccgforge.core.signatures import Attribute, Layer
from ccgforge.syntax.penn.printed import as_printed, excerpt

_NAMED = 2


def summarize_edit(operations: tuple[Operation, ...], result: Result) -> str:
    """One line that says what these operations would do to the result."""
    if not operations:
        return "it holds already, and is now locked"
    if operations[0].signature.approves:
        if result.repair:
            return f"accept the proposed repair: {summarize_edit(result.repair, result)}"
        return "accept the proposal"
    parts = list(dict.fromkeys(_wording(operation, result) for operation in operations))
    if len(parts) > _NAMED + 1:
        kind = "constraints" if operations[_NAMED].layer is Layer.CONSTRAINT else "edits"
        parts[_NAMED:] = [f"{len(parts) - _NAMED} more {kind}"]
    return "; ".join(parts)


def _wording(operation: Operation, result: Result) -> str:
    signature = operation.signature
    if not signature.wording:
        return str(operation)
    parts = [
        _name(argument, result.sentence) if parameter.kind.is_address else argument
        for parameter, argument in zip(signature.parameters, operation.arguments, strict=False)
    ]
    if signature.sets is Attribute.LABEL and operation.parsed.value == operation.address.label:
        return f"take the function tags off {parts[0]}"
    return signature.wording.format(*parts)


def _name(text: str, sentence: Sentence) -> str:
    """A node as a linguist would point at it."""
    if text == NONE:
        return "nothing"
    address = Address.parse(text)
    if address.made:
        return "the new node"
    words, (start, end) = sentence.words, sentence.word_edits.span(address)
    if address.wordless:
        kind = "null element" if address.label == "-NONE-" else f"empty {address.label}"
        place = f'after "{as_printed(words[start - 1])}"' if start else "at the start"
        return f"the {kind} {place}"
    quoted = f'"{excerpt(words, (start, end), first=2)}"'
    return f"the {address.label} {quoted}" if address.label else quoted
