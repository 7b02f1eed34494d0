"""Patches to XML: one operation to a line, so that git can diff and merge them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from ccgforge.core.addresses import Address
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import NONE, Operation
from ccgforge.core.settings import DEFAULT_PROFILE
from ccgforge.core.statements import Statement, grouped
from ccgforge.core.word_edits import Extent
from ccgforge.corpus.patches.patch import (
    FORMAT_VERSION,
    Adjudication,
    History,
    Patch,
    PatchFile,
    PatchKey,
    Version,
)
from ccgforge.corpus.patches.stored import Nodes, StoredResult, StoredWord
from ccgforge.syntax.ccg.derivation import Fillers, Span

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {c: f"&#{ord(c)};" for c in "\t\n\r"}
)


def write_patches(file: PatchFile) -> bytes:
    patches = sorted(file.patches, key=file_order)
    elements = (write_patch(patch).encode() for patch in patches)
    return join_elements(file.source, file.comments, elements)


def file_order(patch: Patch) -> tuple[int, PatchKey]:
    return patch.number, patch.key


def join_elements(source: str, comments: Iterable[str], elements: Iterable[bytes]) -> bytes:
    """A patch file with these `sentence` elements."""
    head = (
        '<?xml version="1.0" encoding="UTF-8"?>',
        f"<patches{_attributes(version=str(FORMAT_VERSION), source=source)}>",
        *(f"  <!--{comment}-->" for comment in comments),
    )
    return b"\n".join((*map(str.encode, head), *elements, b"</patches>\n"))


def split_elements(data: bytes, file: PatchFile) -> list[bytes] | None:
    """The text of each patch of `file`, which was read from `data`.

    None if the file has comments or is laid out otherwise than `write_patches` would.
    """
    body, start = data.removesuffix(b"\n</patches>\n"), b"  <sentence "
    elements = [start + rest for rest in body.split(b"\n" + start)[1:]]
    is_plain = b"<!" not in data and data.count(b"<?") == 1 and len(elements) == len(file.patches)
    return elements if is_plain and join_elements(file.source, (), elements) == data else None


def write_patch(patch: Patch) -> str:
    """One `sentence` element. Raises an error for text that XML cannot hold."""
    tree = "" if patch.is_disputed else patch.version.tree
    head = _attributes(id=patch.id, words=patch.words, tree=tree, context=patch.context)
    if patch.twins.total:
        nth, total, copies = patch.twins
        head += _attributes(occurrence=f"{nth}/{total}", copies=str(copies or ""))
    lines = [f"<!--{comment}-->" for comment in patch.comments]
    if patch.is_disputed:
        lines += (line for side in patch.versions for line in _wrapped("side", side))
    else:
        lines += _version(patch.version)
    for adjudication in patch.adjudications:
        lines += _adjudication(adjudication)
    lines += _history(patch.history)
    return "\n    ".join((f"  <sentence{head}>", *lines)) + "\n  </sentence>"


def write_analysis(result: StoredResult) -> str:
    """The content of a `result` element. Acceptances store its hash, so it may never change."""
    links = " ".join(
        f"{functor + 1}.{slot}:{argument + 1}{kind}"
        for argument, functor, slot, kind in result.dependencies
    )
    return f"{_nodes(result.nodes)}<dependencies>{links}</dependencies>"


def _history(history: History) -> Iterator[str]:
    for key, times, is_restored in history.withdrawals:
        state = _attributes(times=str(times) if times > 1 else "")
        state += _attributes(restored="true" if is_restored else "")
        yield f'<withdrawn key="{key}"{state}/>'
    yield from (f'<covered key="{key}"/>' for key in history.covered)


def _adjudication(record: Adjudication) -> Iterator[str]:
    yield f"<adjudication{_attributes(choice=str(record.choice + 1), by=record.by, at=record.at)}>"
    for side, span in record.taken:
        yield f"  <taken{_attributes(side=str(side + 1), span=_span(span))}/>"
    yield from (f"  {line}" for side in record.sides for line in _wrapped("side", side))
    yield "</adjudication>"


def _wrapped(name: str, version: Version) -> Iterator[str]:
    yield f"<{name}{_attributes(words=version.words, tree=version.tree)}>"
    yield from (f"  {line}" for line in _version(version))
    yield f"</{name}>"


def _version(version: Version) -> Iterator[str]:
    yield from _operations(version.operations)
    if version.pinned:
        yield f"<pinned>{_nodes(version.pinned)}</pinned>"
    if version.result.is_known:
        yield _result(version.result)
    for earlier in version.earlier:
        yield from _wrapped("earlier", earlier)


def _operations(operations: Sequence[Operation]) -> Iterator[str]:
    for first, *solution in grouped(operations):
        if solution:
            yield f"<{_tag(first)}>"
            yield from (f"  <{_tag(operation)}/>" for operation in solution)
            yield "</statement>"
        else:
            yield f"<{_tag(first)}/>"


def _tag(operation: Operation) -> str:
    """What stands between the angle brackets of an operation's element."""
    name = operation.name
    if operation.signature.is_statement:
        name = f"statement{_attributes(kind=Statement.stored_as(operation).kind)}"
    given = zip(operation.signature.parameters, operation.arguments, strict=False)
    arguments = "".join(f' {parameter.name}="{_escape(value)}"' for parameter, value in given)
    stamp = _attributes(
        was=operation.was or operation.old_replay,
        result=operation.accepts,
        repair="true" if operation.is_repair else "",
        suggested=operation.suggested,
        probability="" if operation.probability is None else f"{operation.probability:.3f}",
        by=operation.by,
        at=operation.at,
        batch=operation.batch,
    )
    return f"{name}{arguments}{stamp}"


def _result(result: StoredResult) -> str:
    """A result is one line, so that no merge by lines can splice two of them into a third."""
    head = _attributes(
        converter=result.converter,
        profile="" if result.profile == DEFAULT_PROFILE else result.profile,
        status=result.status.value,
        edited=result.edited,
    )
    return (
        f"<result{head}>{write_analysis(result)}</result>" if result.nodes else f"<result{head}/>"
    )


@lru_cache(maxsize=64)
def _nodes(nodes: Nodes) -> str:
    parts = []
    for node in nodes:
        if isinstance(node, StoredWord):
            rest = _attributes(category=node.category, tag=node.tag, indices=node.indexed)
            rest += _attributes(fillers=_fillers(node.fillers))
            edited = _extent(node.edited) if node.edited else ""
            parts.append(f'<leaf n="{node.position + 1}"{edited}{rest}/>')
        else:
            pairs = " ".join(":".join(map(_span, pair)) for pair in node.alignment)
            shape = f' children="{node.children}" head="{node.head}"{_attributes(align=pairs)}'
            parts.append(f"<step{_attributes(category=node.category)}{shape}/>")
    return "".join(parts)


def _fillers(fillers: Fillers) -> str:
    """As in `1:3,5 2:none`: each slot, and the places of the words that fill it."""
    return " ".join(
        f"{slot}:{','.join(str(place + 1) for place in places) or NONE}" for slot, places in fillers
    )


def _extent(extent: Extent) -> str:
    """Where an edited word starts in word `n`, where it ends, and any typed spelling."""
    words = extent.source_words
    return _attributes(
        after=str(extent.start.offset or ""),
        last=str(words[-1] + 1) if len(words) > 1 else "",
        until=str(extent.end.offset or ""),
        text=extent.spelling,
    )


def _span(span: Span) -> str:
    return str(Address(start=span[0], end=span[1]))


def _attributes(**values: str) -> str:
    return "".join(f' {name}="{_escape(value)}"' for name, value in values.items() if value)


@lru_cache(maxsize=4096)
def _escape(text: str) -> str:
    if found := _NOT_XML.search(text):
        raise CcgforgeError(
            f"{text[:60]!r} has the character U+{ord(found[0]):04X}, which a patch cannot hold"
        )
    return text.translate(_ESCAPES)
