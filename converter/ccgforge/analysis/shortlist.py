"""Ruling sentences out of a search before they are parsed or converted.

Words and Penn labels are sought in the source text. Categories, rules and statuses are sought in
an index, which the first search for any of them leaves in the cache.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ccgforge.patterns.query import Query
from ccgforge.patterns.sides import CCG, Sides
from ccgforge.penn.decoding import FileError, read_text
from ccgforge.sources.blocks import Block
from ccgforge.sources.source_files import Entry, SourceFile, SourcePart
from ccgforge.workspace.batches import Batch
from ccgforge.workspace.cache import Cache

_INDEXED = ("cat", "rule", "why", "status", "reason", "flag")
Indexer = Callable[[list[Sides]], None]


def shortlist(
    batch: Batch, query: Query, cache: Cache
) -> Iterator[tuple[SourcePart, Indexer | None]]:
    """The sentences that could match, and what indexes them if they are to be indexed."""
    source = batch.unit.source
    by_text = not query.could_match("") and not batch.settings.rules
    needs = _indexed_needs(query)
    key = f"search-index {batch.digest}" if needs else ""
    index = cache.get(key) if needs else None
    ids = _indexed_ids(index, needs) if isinstance(index, dict) else None
    if ids == set() or (by_text and not batch.patches and _lacks(source, query)):
        return
    source = source.part() if isinstance(source, Block) else source
    parts = list(source.parts()) if isinstance(source, SourceFile) else [source]
    entries = [entry for part in parts for entry in part.entries]
    if ids is not None:
        entries = [entry for entry in entries if f"{batch.name}.{entry.number}" in ids]
    if by_text:
        entries = [
            entry
            for entry in entries
            if f"{batch.name}.{entry.number}" in batch.patches or _could_match(entry, query)
        ]
    is_whole = ids is None and not by_text
    indexer = partial(_index, cache, key) if needs and is_whole and cache.folder else None
    if entries:
        yield replace(parts[0], entries=tuple(entries)), indexer


def _lacks(source: SourceFile | SourcePart | Block, query: Query) -> bool:
    """Whether the text rules a file or block out before it is even split into trees."""
    if isinstance(source, Block):
        with source.path.open("rb") as stream:
            stream.seek(source.offset)
            return not query.could_match(stream.read(source.size).lower().decode("latin-1"))
    if isinstance(source, SourceFile) and source.has_trees:
        with suppress(FileError):
            text = read_text(source.path, source.encoding, source.content).text
            return not query.could_match(text.lower())
    return False


def _could_match(entry: Entry, query: Query) -> bool:
    text = entry.piece or entry.base
    return text is None or query.could_match(text.text.lower())


def _indexed_needs(query: Query) -> list[frozenset[str]]:
    return [
        frozenset(map(str.lower, strings))
        for where, strings in query.pattern.needs
        if where in _INDEXED or (query.side == CCG and not where)
    ]


def _indexed_ids(index: dict[str, list[str]], needs: list[frozenset[str]]) -> set[str]:
    found = [
        {id for text in strings for term in index if text in term for id in index[term]}
        for strings in needs
    ]
    return set.intersection(*found)


def _index(cache: Cache, key: str, sentences: list[Sides]) -> None:
    index: dict[str, list[str]] = defaultdict(list)
    for sides in sentences:
        analysis = sides.analysis
        pieces = (analysis.derivation,) if analysis.derivation else analysis.fragments
        steps = [step for piece in pieces for step in piece.walk()]
        terms = {term for name in _INDEXED for term in sides.values(name, (), steps)}
        for term in terms.union(step.word for step in steps):
            index[term.lower()].append(sides.id)
    cache.put(key, dict(index))
