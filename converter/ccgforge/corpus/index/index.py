"""The index: a record for each sentence, kept in the cache.

A chunk's records are stored as the converter gives them, with one entry for each field, so that a
query reads only the fields that it needs. A patched sentence has a record of its own, keyed by its
patch, which takes the place of the automatic one. So every query sees a correction as soon as it
is made, and converts no sentence but the corrected one.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import partial
from itertools import repeat
from sys import intern
from typing import Any, get_type_hints

from ccgforge.convert.sentence import Sentence
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.records.record import Record, record_of
from ccgforge.corpus.index.workers import Task

_COLUMN_TYPES = {name: list[kind] for name, kind in get_type_hints(Record).items()}  # type: ignore[valid-type]


def records_task(chunk: PatchedChunk, fields: Collection[str], cache: Cache) -> Task[list[Record]]:
    """The task that gives a chunk's records. If the index has them all, it is done already."""
    call = partial(records_of, chunk, fields, cache)
    return Task(chunk.source.label, "", call, indexed_records(chunk, fields, cache))


def indexed_records(
    chunk: PatchedChunk, fields: Collection[str], cache: Cache
) -> list[Record] | None:
    """A chunk's records, or None if a sentence would have to be converted."""
    records = _read(chunk.key_without_patches, fields, cache)
    if records is None or not chunk.patches:
        return records
    for at, record in enumerate(records):
        if record.id in chunk.patches:
            patched = _read(_patch_key(chunk, record.id), fields, cache)
            if patched is None:
                return None
            records[at] = patched[0]
    return records


def records_of(chunk: PatchedChunk, fields: Collection[str], cache: Cache) -> list[Record]:
    """A chunk's records. Those that the index lacks are made, and added to it."""

    def fetch(key: str, sentences: Sequence[Sentence] | None, with_patch: bool) -> list[Record]:
        if (records := _read(key, fields, cache)) is not None:
            return records
        sentences = sentences or chunk.source.sentences()
        section = chunk.source.file.section
        outcomes = (chunk.outcome(sentence, with_patch) for sentence in sentences)
        records = [
            record_of(outcome, chunk.settings, chunk.grammar, section) for outcome in outcomes
        ]
        columns = {name: [getattr(each, name) for each in records] for name in Record._fields}
        cache.put({f"{name} {key}": column for name, column in columns.items()})
        return _from_columns({name: columns[name] for name in ("id", *fields)})

    automatic = fetch(chunk.key_without_patches, None, with_patch=False)
    numbers = {record.id.number for record in automatic if record.id in chunk.patches}
    patched = {
        sentence.id: fetch(_patch_key(chunk, sentence.id), [sentence], with_patch=True)[0]
        for sentence in (chunk.source.only(numbers).sentences() if numbers else ())
    }
    return [patched.get(record.id, record) for record in automatic]


def _patch_key(chunk: PatchedChunk, id: str) -> str:
    return f"{chunk.key_without_patches} {id} {chunk.patches[id].digest}"


def _read(key: str, fields: Collection[str], cache: Cache) -> list[Record] | None:
    names = dict.fromkeys(("id", *fields))
    columns = cache.get_all({f"{name} {key}": _COLUMN_TYPES[name] for name in names})
    if columns is None:
        return None
    named = dict(zip(names, columns, strict=True))
    for name in names:
        if _COLUMN_TYPES[name] == list[tuple[str, ...]]:
            # A corpus has millions of words and categories, but few different ones.
            named[name] = [tuple(map(intern, texts)) for texts in named[name]]
    return _from_columns(named)


def _from_columns(columns: dict[str, list[Any]]) -> list[Record]:
    """Records with these fields. All others have their defaults."""
    defaults = Record._field_defaults
    every = (columns[n] if n in columns else repeat(defaults[n]) for n in Record._fields)
    return list(map(Record._make, zip(*every, strict=False)))
