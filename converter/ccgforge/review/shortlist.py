"""Ruling sentences out of a search before they are parsed or converted.

Words and Penn labels are sought in the source text. Categories, rules and statuses are sought in
the index.
"""

from __future__ import annotations

from ccgforge.convert.sentence import Sentence
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.index import indexed_records, records_of
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.records.record import INDEXED_ATTRIBUTES
from ccgforge.corpus.sources.source_files import Entry
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.sides import CCG

_FIELDS = ("search_terms",)


def shortlist(chunk: PatchedChunk, query: Query, cache: Cache) -> list[Sentence]:
    """The sentences of a chunk that could match."""
    source = chunk.source
    # A patch or a standing rule can change a tree, and then its source text proves nothing.
    by_text = not query.could_match("") and not chunk.settings.rules
    numbers = _numbers_by_index(chunk, query, cache, may_convert=not by_text)
    if numbers == set():
        return []
    text = source.unsplit_text() if by_text and not chunk.patches else None
    if text is not None and not query.could_match(text.lower()):
        return []
    if numbers is not None:
        source = source.only(numbers)
    if by_text:
        source = source.only({e.number for e in source.entries if _could_match(e, chunk, query)})
    return source.sentences()


def _could_match(entry: Entry, chunk: PatchedChunk, query: Query) -> bool:
    text = entry.piece or entry.base
    is_patched = SentenceId.of(chunk.source.name, entry.number) in chunk.patches
    return is_patched or text is None or query.could_match(text.text.lower())


def _numbers_by_index(
    chunk: PatchedChunk, query: Query, cache: Cache, may_convert: bool
) -> set[int] | None:
    """The sentences that have the terms which the query needs, or None if that is not known."""
    needs = [
        strings
        for where, strings in query.pattern.needs
        if where in INDEXED_ATTRIBUTES or (query.side == CCG and not where)
    ]
    if not needs or cache.folder is None:
        return None
    records = (records_of if may_convert else indexed_records)(chunk, _FIELDS, cache)
    if records is None:
        return None
    for strings in needs:
        terms = [text.lower() for text in strings]
        records = [each for each in records if any(map(each.search_terms.__contains__, terms))]
    return {each.id.number for each in records}
