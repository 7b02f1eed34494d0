"""A corpus with its patches: what the editor, the commands and the library work on."""

from __future__ import annotations

import os
import threading
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import TypeVar

from ccgforge.convert.grammars import CCG, TargetGrammar
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.core.statements import grouped
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.index import records_task
from ccgforge.corpus.index.patched_chunks import PatchedChunk, patched_chunks, unpatched
from ccgforge.corpus.index.placement import Placement, SerializedPatch
from ccgforge.corpus.index.records.record import QUEUE_FIELDS, Record, lines_of
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.index.summaries import Summary
from ccgforge.corpus.index.workers import Task
from ccgforge.corpus.patches.editing import PatchEditor
from ccgforge.corpus.patches.history import recorded
from ccgforge.corpus.patches.judging import take_difference
from ccgforge.corpus.patches.merge import merge_patches
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.patch_reader import PatchFileError
from ccgforge.corpus.patches.replay import Outcome, Replay, replay, replay_cached
from ccgforge.corpus.patches.store import NotSavedError, PatchStore
from ccgforge.corpus.sources.corpus import Corpus, SourceFile, open_patched_corpus
from ccgforge.corpus.workspace.assignments import owner_of
from ccgforge.corpus.workspace.config import (
    NAME,
    Config,
    default_annotator,
    read_config,
    save_profile,
)
from ccgforge.corpus.workspace.config_checks import check_apart, check_disabled
from ccgforge.corpus.workspace.locator import Locator
from ccgforge.corpus.workspace.pruning import keep_copies, why_keep_orphans
from ccgforge.corpus.workspace.saving import Saver
from ccgforge.syntax.ccg.lexicon import split_entry

T = TypeVar("T")
PathLike = str | os.PathLike[str]


class Workspace:
    """A corpus with its corrections and settings. Nothing is converted until it is asked for.

    Each change is on the disk when its method returns. One that is refused raises CcgforgeError and
    changes nothing. One that cannot be written raises NotSavedError and stays in memory. With no
    `patches` folder, all changes stay in memory until `save_as`. `whole` is the source that the
    patches were made for, if `corpus` may be only a part of it. `model` is the folder of the model
    that ranks and suggests here, or None for the bundled one.
    """

    def __init__(
        self,
        corpus: Corpus,
        patches: PathLike | None = None,
        settings: Settings = DEFAULTS,
        annotator: str = "",
        *,
        cache: Cache | None = None,
        whole: Path | None = None,
        model: Path | None = None,
    ) -> None:
        check_disabled(settings, "settings")
        if patches is not None:
            check_apart(corpus.source, Path(patches))
        self.corpus, self.settings, self.model = corpus, settings, model
        owner = "" if patches is None else owner_of(Path(patches))
        self.annotator = annotator or owner or default_annotator()
        self.cache = cache or Cache.default()
        store = PatchStore(None if patches is None else Path(patches))
        self.saver = Saver(store, Locator(corpus, store, self.cache, whole), self.config)

    @classmethod
    def open(
        cls,
        source: PathLike | None = None,
        patches: PathLike | None = None,
        base: PathLike | None = None,
        annotator: str = "",
        encoding: str | None = None,
        cache: Cache | None = None,
    ) -> Workspace:
        """Open a source, a patches folder or both. Its ccgforge.toml fills in what is not given."""
        if patches is not None and Path(patches).is_file():
            raise CcgforgeError(f"{patches} is a file; patches are kept in a folder")
        config = Config() if patches is None else read_config(Path(patches))
        if source is None:
            if config.source is None:
                raise CcgforgeError(f"name a source, or a patches folder whose {NAME} names one")
            if not config.source.exists():
                raise CcgforgeError(
                    f"{Path(patches or '') / NAME}: its source {config.source} is not there. "
                    "Name the source, or correct that line"
                )
            source = config.source
        patched = PatchStore(None if patches is None else Path(patches)).names
        base, encoding = base or config.base, encoding or config.encoding
        corpus = open_patched_corpus(source, base, encoding, patched)
        return cls(
            corpus,
            patches,
            config.settings,
            annotator,
            cache=cache,
            whole=config.source,
            model=config.model,
        )

    @property
    def folder(self) -> Path | None:
        return self.saver.store.folder

    @property
    def unsaved(self) -> bool:
        """Whether some changes exist only in memory."""
        return self.saver.store.unsaved

    def outcome(self, id: str) -> Outcome:
        """A sentence under its patch, as the patch file is now."""
        with self.saver.lock:
            sentence = self.saver.locator.sentence(id)
            try:
                found = self.saver.locator.find(sentence.id)
            except PatchFileError as error:
                outcome = unpatched(replay(sentence, None, self.settings))
                return replace(outcome, message=str(error))
            self.saver.mark_seen(found.place, found.patch)
        return replay_cached(sentence, found.patch, self.settings)

    def outcomes(self, file: SourceFile | None = None) -> list[Outcome]:
        """All sentences of one file, or of the corpus."""
        files = None if file is None else [file]
        tasks = self.tasks(PatchedChunk.outcomes, "", self.placement(), files)
        return [outcome for task in tasks for outcome in task.call()]

    def summaries(
        self,
        jobs: int = 1,
        executor: Executor | None = None,
        cancel: threading.Event | None = None,
        files: Iterable[SourceFile] | None = None,
        lexicon: Counter[tuple[str, str]] | None = None,
    ) -> Iterator[list[Summary]]:
        """A row for each sentence, in batches. The words' categories are added to `lexicon`."""
        for records in self.records(QUEUE_FIELDS, jobs, executor, cancel, files):
            if lexicon is not None:
                lexicon.update(map(split_entry, lines_of(each.entry_lines for each in records)))
            yield [each.summary for each in records if each.summary]

    def records(
        self,
        fields: Collection[str],
        jobs: int = 1,
        executor: Executor | None = None,
        cancel: threading.Event | None = None,
        files: Iterable[SourceFile] | None = None,
        grammar: TargetGrammar = CCG,
    ) -> Iterator[list[Record]]:
        """These fields of each sentence's record, in batches. What the index lacks is converted."""
        chunks = self._chunks(self.placement(jobs, executor, cancel), files, grammar)
        tasks = (records_task(chunk, fields, self.cache) for chunk in chunks)
        yield from scan(tasks, self.cache, jobs, executor, cancel)

    def tasks(
        self,
        work: Callable[[PatchedChunk], T],
        key: str,
        placement: Placement,
        files: Iterable[SourceFile] | None = None,
        grammar: TargetGrammar = CCG,
    ) -> Iterator[Task[T]]:
        """A task for each chunk, for `scan`.

        `key` must tell `work` and its options from any other. With no key, nothing is cached.
        """
        for chunk in self._chunks(placement, files, grammar):
            yield Task(chunk.source.label, key and f"{key} {chunk.key}", partial(work, chunk))

    def placement(
        self, jobs: int = 1, executor: Executor | None = None, cancel: threading.Event | None = None
    ) -> Placement:
        """Where every patch belongs now."""
        with self.saver.lock:
            store = self.saver.store.copy()
        return self.saver.locator.place_all(store, self.cache, jobs, executor, cancel)

    def problems(self) -> list[str]:
        """A message for each patch file that cannot be read."""
        return list(self.placement().problems.values())

    def orphans(self) -> list[Patch]:
        """The patches whose sentences are no longer in the source."""
        return [serialized.patch for serialized in self.placement().orphans]

    def notices(self) -> list[str]:
        """What was merged or dropped since the last call."""
        with self.saver.lock:
            notices, self.saver.notices = self.saver.notices, []
        return notices

    def refresh(self) -> list[str]:
        """The names of the source files whose patches another program has changed."""
        return self.saver.refresh()

    def preview(self, id: str, *operations: Operation) -> Outcome:
        """What `apply` would give. Nothing is changed."""
        editor, _ = self.saver.editor(id, self.settings)
        for group in grouped(operations):
            editor.add(*group)
        return editor.outcome

    def apply(self, id: str, *operations: Operation) -> Outcome:
        """Add operations, all or none, after any that someone else has saved meanwhile."""
        signed = [self.signed(operation) for operation in operations]
        return self.edit(id, lambda editor: editor.add_all(signed))

    def set_operations(self, id: str, operations: Sequence[Operation]) -> Outcome:
        """Replace the operations that `outcome` last showed."""
        signed = [self.signed(operation) for operation in operations]
        return self.edit(id, lambda editor: editor.set_operations(signed))

    def remove(self, id: str, index: int) -> Outcome:
        """Remove an operation, counted from 0, and those that depend on it."""
        return self.edit(id, lambda editor: editor.as_seen().remove(index))

    def take(self, id: str, side: int) -> Outcome:
        """Settle a disagreement for one of `Outcome.sides`. The judge and all sides are kept."""
        return self.edit(id, lambda editor: editor.as_seen().take(side, self.annotator, _now()))

    def take_difference(self, id: str, number: int) -> Outcome:
        """After `take`, take one difference from another side, counted from 0 as `show` lists."""
        judge = self.annotator
        return self.edit(
            id, lambda editor: take_difference(editor.as_seen(), number, judge, _now())
        )

    def adopt(self, id: str, orphan_id: str) -> Outcome:
        """Give a sentence the orphaned patch that was made for the same words under another id."""
        with self.saver.lock, self.saver.store.exclusive():
            placement = self.placement()
            orphans = (each for each in placement.orphans if id in placement.twins[each])
            orphan = next((each for each in orphans if each.patch.id == orphan_id), None)
            if orphan is None:
                raise CcgforgeError(f"{orphan_id} has no orphaned patch for the words of {id}")
            found = self.saver.locator.find(id)
            patches = [orphan.patch, *([found.record] if found.record else [])]
            moved = found._replace(parts=(*found.parts, (orphan.home, orphan.patch)))
            self.saver.locator.put_merged(moved, merge_patches(patches))
            self.saver.locator.forget(())
            self.save()
        return self.outcome(id)

    def restore(self, id: str, patch: Patch | None, instead_of: Patch | None) -> Outcome:
        """Undo or redo: put back an earlier `Outcome.patch`, and keep what others have added."""
        return self.edit(id, lambda editor: editor.restore(patch, instead_of))

    def prune(self, jobs: int = 1) -> list[SentenceId]:
        """Drop the operations that the converter no longer needs. Returns their sentences' ids."""
        placed = self.placement().placed
        files = [file for file in self.corpus.files if placed.get(file.name)]
        batches = self.summaries(jobs, files=files)
        ids = [row.id for rows in batches for row in rows if row.replay is Replay.REDUNDANT]
        keep_copies(self.folder, (placed[id.file][id] for id in ids))
        for report in self.saver.change_each(ids, lambda id: self.edit(id, PatchEditor.prune)):
            if report.error:
                raise NotSavedError(f"the pruned patches are not saved: {report.error}")
            if report.refused:
                raise CcgforgeError("; ".join(report.refused.values()))
        return ids

    def drop_orphans(self) -> list[Patch]:
        """Delete the patches whose sentences are surely gone, and return them.

        `notices` say why any other orphan is kept.
        """
        by_home: dict[str, list[SerializedPatch]] = defaultdict(list)
        for orphan in self.placement().orphans:
            by_home[orphan.home].append(orphan)
        gone: list[SerializedPatch] = []
        for home, orphans in by_home.items():
            patches = [orphan.patch for orphan in orphans]
            if reason := why_keep_orphans(home, patches, self.corpus, self.folder, self.cache):
                with self.saver.lock:
                    self.saver.notices += (
                        f"{patch.id}: kept its orphaned patch: {reason}" for patch in patches
                    )
            else:
                gone += orphans
        keep_copies(self.folder, gone)
        self._delete(gone)
        return [orphan.patch for orphan in gone]

    def save(self) -> None:
        """Write the changes that are only in memory. Raises NotSavedError if it still cannot."""
        self.saver.save()

    def save_as(self, folder: PathLike) -> None:
        """Write all patches to another folder, merged with any that it has, and work there."""
        check_apart(self.corpus.source, Path(folder))
        self.saver.save_as(Path(folder))

    def set_profile(self, profile: str) -> None:
        """Convert under another profile from now on, and have the patches folder remember it."""
        settings = self.settings.with_profile(profile)
        if self.folder is not None:
            save_profile(self.folder, replace(self.config(), settings=settings))
        self.settings = settings

    def config(self) -> Config:
        """What a patches folder needs to remember to open this workspace again."""
        source = self.corpus.source
        encoding = next((file.encoding for file in self.corpus.files), None)
        is_lasting = source.is_file() or source.is_dir()
        lasting = source if is_lasting else None
        parts = read_config(self.folder).parts if self.folder else None
        return Config(lasting, self.corpus.base, encoding, self.settings, self.model, parts)

    def edit(self, id: str, change: Callable[[PatchEditor], None]) -> Outcome:
        """Change one sentence's patch and save it."""
        return self.saver.edit(id, change, self.settings)

    def signed(self, operation: Operation) -> Operation:
        """A checked operation, with this annotator and the present time unless it has its own."""
        arguments = Operation.of(operation.name, *operation.arguments).arguments
        at = operation.at or _now()
        return replace(operation, arguments=arguments, by=operation.by or self.annotator, at=at)

    def _delete(self, patches: Iterable[SerializedPatch]) -> None:
        with self.saver.lock:
            for serialized in patches:
                self.saver.store.change(
                    serialized.home, serialized.patch, recorded(serialized.patch, None)
                )
            self.saver.locator.forget(())
            self.save()

    def _chunks(
        self, placement: Placement, files: Iterable[SourceFile] | None, grammar: TargetGrammar
    ) -> Iterator[PatchedChunk]:
        files = self.corpus.files if files is None else files
        return patched_chunks(files, placement, self.settings, grammar, self.cache)


def _now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
