"""A chunk of the source together with its patches and settings, ready to be converted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ccgforge.convert.grammars import TargetGrammar, check_profile
from ccgforge.convert.sentence import Sentence
from ccgforge.core.digests import digest_of
from ccgforge.core.flags import Flag
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.chunks import chunks
from ccgforge.corpus.index.placement import Placement, SerializedPatch
from ccgforge.corpus.patches.counterparts import outcome_in
from ccgforge.corpus.patches.replay import Outcome, replay, run
from ccgforge.corpus.sources.source_files import Chunk, SourceFile


@dataclass(frozen=True, slots=True)
class PatchedChunk:
    """A chunk with all that a worker needs to convert it. `patches` are keyed by sentence id."""

    source: Chunk
    patches: dict[str, SerializedPatch]
    settings: Settings
    grammar: TargetGrammar
    patch_unreadable: bool

    def outcome(
        self, sentence: Sentence, with_patch: bool = True, suggested: Sequence[Operation] = ()
    ) -> Outcome:
        serialized = self.patches.get(sentence.id) if with_patch else None
        outcome = replay(sentence, serialized.patch if serialized else None, self.settings)
        if self.patch_unreadable:
            outcome = unpatched(outcome)
        plain = outcome_in(self.grammar, outcome, self.settings)
        if not suggested or outcome.accepted:
            return plain
        changed = outcome_in(self.grammar, _with(outcome, suggested, self.settings), self.settings)
        # A suggestion never takes a sentence out of an export, nor puts one in.
        return changed if changed.result.status is plain.result.status else plain

    def outcomes(self) -> list[Outcome]:
        return [self.outcome(sentence) for sentence in self.source.sentences()]

    @property
    def key_without_patches(self) -> str:
        """A cache key for everything but the patches that can change a sentence's outcome."""
        options = f"{settings_digest(self.settings)} {self.grammar.name} {self.patch_unreadable}"
        return f"{self.source.digest} {options} {self.source.file.section!r}"

    @property
    def key(self) -> str:
        patches = digest_of(
            sorted((id, serialized.digest) for id, serialized in self.patches.items())
        )
        return f"{self.key_without_patches} {self.source.is_first} {self.source.is_last} {patches}"


def _with(outcome: Outcome, operations: Sequence[Operation], settings: Settings) -> Outcome:
    """The outcome with further operations, and the same patch."""
    pinned = outcome.patch.version.pinned if outcome.patch else ()
    result = run(outcome.result.sentence, (*outcome.operations, *operations), pinned, settings)
    return replace(outcome, result=result, replayed=result)


def unpatched(outcome: Outcome) -> Outcome:
    """Flag a sentence whose corrections, if it has any, are in a file that cannot be read."""
    result = replace(outcome.result, flags=(*outcome.result.flags, Flag.PATCH_FILE_UNREADABLE))
    return replace(outcome, result=result)


def patched_chunks(
    files: Iterable[SourceFile],
    placement: Placement,
    settings: Settings,
    grammar: TargetGrammar,
    cache: Cache,
) -> Iterator[PatchedChunk]:
    check_profile(grammar, settings)
    for file in files:
        placed = placement.placed.get(file.name, {})
        for chunk in chunks(file, cache):
            patches = placed
            if placed and chunk.numbers is not None:
                ids = (SentenceId.of(file.name, number) for number in chunk.numbers)
                patches = {id: placed[id] for id in ids if id in placed}
            yield PatchedChunk(chunk, patches, settings, grammar, file.name in placement.problems)


@lru_cache(maxsize=16)
def settings_digest(settings: Settings) -> str:
    """Every field counts. A set is sorted, because its order differs between processes."""
    values = (getattr(settings, name) for name in settings.__dataclass_fields__)
    return digest_of([sorted(each) if isinstance(each, frozenset) else each for each in values])
