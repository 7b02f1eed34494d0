"""Reading patch files. They may come from anyone, so whatever is not understood is refused."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, cast

from lxml import etree

from ccgforge.core.addresses import Address
from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.settings import DEFAULT_PROFILE
from ccgforge.core.signatures import ALL_SIGNATURES, STATEMENT_PREFIX, usage
from ccgforge.core.statuses import Status
from ccgforge.core.word_edits import Cut, Extent
from ccgforge.corpus.patches.migrations import migrate
from ccgforge.corpus.patches.patch import (
    FORMAT_VERSION,
    Adjudication,
    History,
    Patch,
    PatchFile,
    TakenDifference,
    Twins,
    Version,
    Withdrawal,
)
from ccgforge.corpus.patches.stored import (
    UNKNOWN_RESULT,
    Nodes,
    StoredResult,
    StoredStep,
    StoredWord,
    check_shape,
)
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Fillers, Span
from ccgforge_resources import ROOT

_CONFLICT_MARKER = re.compile(rb"^(?:<{7}|={7}|>{7})(?: |\r?$)", re.MULTILINE)
_DEPENDENCY = re.compile(r"([1-9][0-9]{0,5})\.([0-9]{1,2}):([1-9][0-9]{0,5})([BU]?)")
_FILLERS = re.compile("([1-9][0-9]?):(?:none|([1-9][0-9]{0,5}(?:,[1-9][0-9]{0,5})*))")
_STAMP: tuple[str, ...] = (
    "was",
    "result",
    "repair",
    "suggested",
    "probability",
    "by",
    "at",
    "batch",
)
_OCCURRENCE = re.compile("([1-9][0-9]{0,5})/([1-9][0-9]{0,5})")
_HASH = re.compile("[0-9a-f]{16}")

Element = etree._Element


class PatchFileError(AttentionError):
    """A patch file that cannot be read. It is never overwritten."""


class _LineError(Exception):
    """An error in a patch file, with the line that it is on."""

    def __init__(self, line: object, cause: str) -> None:
        super().__init__(f"{line or 1}: {cause}")


def read_patches(data: bytes, place: str) -> PatchFile:
    """The patches in `data`. `place` names the file in messages."""
    try:
        root = _parse(data)
        format_version = _format_version(root)
        file = _file(root)
        _validate(root, format_version)
    except _LineError as error:
        raise PatchFileError(f"{place}:{error}. The file is left as it is") from None
    return replace(migrate(file, format_version), format_version=format_version)


def schema_path(format_version: int) -> Path:
    return ROOT / "schema" / f"patches-{format_version}.rng"


def _parse(data: bytes) -> Element:
    if marker := _CONFLICT_MARKER.search(data):
        raise _LineError(
            data.count(b"\n", 0, marker.start()) + 1,
            "git left a conflict marker here; edit it out, or run `ccgforge merge-driver --finish`",
        )
    if not data.strip():
        raise _LineError(1, "the file is empty")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r", line \d+, column \d+$", "", " ".join(str(error.msg).split()))
        raise _LineError(error.lineno, f"the XML is damaged or cut short ({cause})") from None
    if getattr(root.getroottree().docinfo, "doctype", ""):
        line = data.count(b"\n", 0, max(data.find(b"<!DOCTYPE"), 0)) + 1
        raise _LineError(line, "a patch file may not have a DOCTYPE or entities")
    return root


def _format_version(root: Element) -> int:
    if root.tag != "patches":
        raise _LineError(root.sourceline, f"this is no patch file: it starts with <{root.tag}>")
    with _at(root):
        version = _number(root, "version")
    if version > FORMAT_VERSION:
        raise _LineError(
            root.sourceline,
            f"these patches have format version {version}, and this ccgforge reads up to "
            f"version {FORMAT_VERSION}; install a newer ccgforge",
        )
    return max(version, 1)


@cache
def _schema(format_version: int) -> etree.RelaxNG:
    return etree.RelaxNG(etree.fromstring(schema_path(format_version).read_bytes()))


def _validate(root: Element, format_version: int) -> None:
    """Check against the schema. This is the last check, because its messages help least."""
    try:
        _schema(format_version).assertValid(root)
    except etree.DocumentInvalid as error:
        entry = max(cast(Iterable[Any], error.error_log), key=lambda entry: entry.line)
        raise _LineError(entry.line, f"this breaks the patch schema ({entry.message})") from None


@contextmanager
def _at(element: Element) -> Iterator[None]:
    try:
        yield
    except CcgforgeError as error:
        raise _LineError(element.sourceline, f"in <{element.tag}>, {error}") from None


def _file(root: Element) -> PatchFile:
    patches: dict[tuple[str, str, str], Patch] = {}
    comments = [node.text or "" for node in root.itersiblings(etree.Comment, preceding=True)][::-1]
    for element in root:
        if element.tag == "sentence":
            patch = _patch(element)
            if patches.setdefault(patch.key, patch) is not patch:
                raise _LineError(element.sourceline, f"{patch.id} has a second <sentence>")
        elif isinstance(element, etree._Comment):
            comments.append(element.text or "")
        elif isinstance(element.tag, str):
            raise _LineError(element.sourceline, f"<{element.tag}> stands outside any <sentence>")
    comments += (node.text or "" for node in root.itersiblings(etree.Comment))
    return PatchFile(root.get("source", ""), tuple(patches.values()), tuple(comments))


def _patch(element: Element) -> Patch:
    with _at(element):
        name, words = _text(element, "id"), _hash(element, "words")
        twins = _twins(element)
    comments = tuple(node.text or "" for node in element.iter(etree.Comment))
    versions = tuple(map(_version, element.findall("side") or [element]))
    records = tuple(map(_adjudication, element.findall("adjudication")))
    context, history = element.get("context", ""), _history(element)
    patch = Patch(SentenceId(name), words, context, versions, comments, twins, records, history)
    if patch.is_empty and not history.withdrawals:
        with _at(element):
            raise CcgforgeError("there is no operation; remove the whole element instead")
    return patch


def _history(element: Element) -> History:
    withdrawals, covered = [], []
    for child in element.iterchildren("withdrawn", "covered"):
        with _at(child):
            key = _hash(child, "key")
            times = _number(child, "times") if "times" in child.attrib else 1
        if child.tag == "covered":
            covered.append(key)
        else:
            withdrawals.append(Withdrawal(key, times, "restored" in child.attrib))
    return History.of(withdrawals, covered)


def _twins(element: Element) -> Twins:
    if "occurrence" not in element.attrib:
        return Twins()
    match = _OCCURRENCE.fullmatch(_text(element, "occurrence"))
    if not match:
        raise CcgforgeError('write the occurrence as two numbers, such as "1/2"')
    copies = _number(element, "copies") if "copies" in element.attrib else 0
    return Twins(int(match[1]), int(match[2]), copies)


def _adjudication(element: Element) -> Adjudication:
    sides = tuple(map(_version, element.findall("side")))
    with _at(element):
        choice = _number(element, "choice") - 1
        taken = tuple(
            TakenDifference(_number(each, "side") - 1, _span(_text(each, "span")))
            for each in element.findall("taken")
        )
        if not all(0 <= side < len(sides) for side in (choice, *(each.side for each in taken))):
            raise CcgforgeError(f"a side must be a number from 1 to {len(sides)}")
    return Adjudication(element.get("by", ""), element.get("at", ""), choice, sides, taken)


def _version(element: Element) -> Version:
    operations: list[Operation] = []
    results: list[StoredResult] = []
    earlier: list[Version] = []
    pinned: Nodes = ()
    for child in element.iterchildren(etree.Element):
        with _at(child):
            if child.tag == "result":
                results.append(_result(child))
            elif child.tag == "pinned":
                pinned = _nodes(child)
                check_shape(pinned)
            elif child.tag == "earlier":
                earlier.append(replace(_version(child), words=child.get("words", "")))
            elif child.tag not in ("adjudication", "withdrawn", "covered"):
                operations += _group(child)
    with _at(element):
        if not results and all(operation.signature.is_remark for operation in operations):
            results.append(UNKNOWN_RESULT)
        if len(results) != 1:
            raise CcgforgeError(f"there must be one <result>, not {len(results)}")
        if bool(pinned) != any(operation.signature.pins for operation in operations):
            raise CcgforgeError("<pin> and <pinned> must come together")
        tree = _hash(element, "tree")
    return Version(tree, tuple(operations), results[0], pinned, tuple(earlier))


def _group(element: Element) -> list[Operation]:
    """One operation, or a statement and the operations inside it."""
    group = [_operation(element)]
    if group[0].signature.is_statement:
        for child in element.iterchildren(etree.Element):
            with _at(child):
                group.append(replace(_operation(child), solves_statement=True))
    return group


def _operation(element: Element) -> Operation:
    name, known = element.tag, _STAMP
    if name == "statement":
        name, known = STATEMENT_PREFIX + _text(element, "kind"), (*_STAMP, "kind")
    parameters = ALL_SIGNATURES[name].parameters if name in ALL_SIGNATURES else ()
    wanted = [p.name for p in parameters if not p.optional or p.name in element.attrib]
    operation = Operation.of(name, *(_text(element, attribute) for attribute in wanted))
    for attribute in element.attrib:
        if attribute not in (*wanted, *known):
            raise OperationError(f"{attribute!r} is no attribute of: {usage(name)}")
    was = element.get("was", "")
    names_a_replay = operation.signature.chooses_result  # Its `was` says how the patch replayed.
    return replace(
        operation,
        was="" if names_a_replay else was,
        old_replay=was if names_a_replay else "",
        accepts=element.get("result", ""),
        is_repair="repair" in element.attrib,
        suggested=element.get("suggested", ""),
        probability=_probability(element),
        by=element.get("by", ""),
        at=element.get("at", ""),
        batch=element.get("batch", ""),
    )


def _probability(element: Element) -> float | None:
    text = element.get("probability")
    if text is not None and not re.fullmatch(r"0(\.[0-9]+)?|1(\.0+)?", text):
        raise CcgforgeError(f"probability={text[:20]!r} is not a number from 0 to 1")
    return None if text is None else float(text)


def _result(element: Element) -> StoredResult:
    try:
        status = Status(_text(element, "status"))
    except ValueError:
        raise CcgforgeError(f"the status must be one of {', '.join(Status)}") from None
    nodes = _nodes(element)
    if bool(nodes) != status.is_exported(include_proposed=True):
        raise CcgforgeError(
            f"a result that is {status} {'has no' if nodes else 'needs a'} derivation"
        )
    dependencies = tuple(map(_dependency, (element.findtext("dependencies") or "").split()))
    check_shape(nodes, dependencies)
    converter, profile = _text(element, "converter"), element.get("profile", DEFAULT_PROFILE)
    return StoredResult(status, nodes, dependencies, converter, profile, element.get("edited", ""))


def _dependency(text: str) -> Dependency:
    match = _DEPENDENCY.fullmatch(text)
    if not match:
        raise CcgforgeError(f"{text!r} is no dependency; write FUNCTOR.SLOT:ARGUMENT")
    return Dependency(int(match[3]) - 1, int(match[1]) - 1, int(match[2]), match[4])


def _nodes(element: Element) -> Nodes:
    nodes: list[StoredWord | StoredStep] = []
    for node in element:
        if node.tag == "leaf":
            position, category = _number(node, "n") - 1, _text(node, "category")
            tag, indexed = node.get("tag", ""), node.get("indices", "")
            edited, fillers = _edited(node, position), _fillers(node.get("fillers", ""))
            nodes.append(StoredWord(position, category, tag, indexed, edited, fillers))
        elif node.tag == "step":
            pairs = (pair.partition(":") for pair in node.get("align", "").split())
            alignment = tuple((_span(remnant), _span(correlate)) for remnant, _, correlate in pairs)
            shape = _number(node, "children"), _number(node, "head")
            nodes.append(StoredStep(_text(node, "category"), *shape, alignment))
    return tuple(nodes)


def _fillers(text: str) -> Fillers:
    fillers = {}
    for entry in text.split():
        match = _FILLERS.fullmatch(entry)
        if not match:
            raise CcgforgeError(f"{entry!r} names no fillers; write SLOT:WORD,WORD or SLOT:none")
        places = match[2].split(",") if match[2] else ()
        fillers[int(match[1])] = tuple(int(place) - 1 for place in places)
    return tuple(sorted(fillers.items()))


def _edited(leaf: Element, position: int) -> Extent | None:
    after, last, until = (
        _number(leaf, name) if name in leaf.attrib else default
        for name, default in (("after", 0), ("last", position + 1), ("until", 0))
    )
    spelling = leaf.get("text", "")
    if spelling:
        Operation.of("respell", 1, spelling)  # Refuses what cannot be a word.
    extent = Extent(Cut(position, after), Cut(last - 1, until) if until else Cut(last), spelling)
    return None if extent.is_unchanged else extent


def _span(text: str) -> Span:
    address = Address.parse(text)
    return address.start, address.end


def _text(element: Element, attribute: str) -> str:
    value = element.get(attribute)
    if value is None:
        raise CcgforgeError(f"the attribute {attribute!r} is missing")
    return value


def _number(element: Element, attribute: str) -> int:
    value = _text(element, attribute)
    if not (value.isascii() and value.isdigit() and len(value) < 7):
        raise CcgforgeError(f"{attribute}={value[:20]!r} is not a whole number")
    return int(value)


def _hash(element: Element, attribute: str) -> str:
    value = _text(element, attribute)
    if not _HASH.fullmatch(value):
        raise CcgforgeError(f"{attribute}={value[:20]!r} is not a hash of 16 hexadecimal digits")
    return value
