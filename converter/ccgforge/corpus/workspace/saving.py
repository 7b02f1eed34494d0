"""Saving a workspace's changes, while other people may be saving theirs in the same folder."""

from __future__ import annotations

import threading
import time
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ccgforge.core.errors import AttentionError, CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import is_among
from ccgforge.core.settings import Settings
from ccgforge.corpus.patches.editing import PatchEditor
from ccgforge.corpus.patches.fingerprints import Fingerprint
from ccgforge.corpus.patches.patch import Patch
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.corpus.patches.store import LOCK_SECONDS, NotSavedError, PatchStore
from ccgforge.corpus.workspace.config import NAME, Config, config_files, read_config, write_source
from ccgforge.corpus.workspace.locator import LocatedPatch, Locator

# Other writers give up after LOCK_SECONDS, so a long change pauses before that to let them in.
_HOLD_SECONDS = LOCK_SECONDS / 2
_PAUSE_SECONDS = 0.02
SOURCE_CHANGED = "the source file has changed, so nothing was saved; look at it again first"


class WriteReport(NamedTuple):
    """The outcome of one write: the changed sentences, and why any refused their change.

    If the write failed, `error` says why, and the changes are only in memory.
    """

    changed: list[str]
    refused: dict[str, str]
    error: str


class _Seen(NamedTuple):
    """A sentence's words and tree, as hashes, and its patch."""

    words: str
    tree: str
    patch: Patch | None


class Saver:
    """The writer of a workspace's changes.

    It makes each change under the folder's lock, on the patch as it is on the disk by then.

    It remembers each sentence as the annotator last saw it. `lock` keeps other threads out.
    """

    def __init__(self, store: PatchStore, locator: Locator, config: Callable[[], Config]) -> None:
        self.store, self.locator, self._config = store, locator, config
        self._seen: dict[str, _Seen] = {}
        self.notices: list[str] = []
        self.lock = threading.RLock()
        self._stamps = store.stamps()
        self._is_changing_many = self._has_checked_source = False

    def editor(self, id: str, settings: Settings) -> tuple[PatchEditor, LocatedPatch]:
        with self.lock:
            sentence = self.locator.sentence(id)
            found = self.locator.find(sentence.id)
            now = _Seen(found.place.words, found.place.tree, found.patch)
            seen = self._seen.get(sentence.id, now)
            if (seen.words, seen.tree) != (now.words, now.tree):
                raise AttentionError(f"{id}: {SOURCE_CHANGED}")
            return PatchEditor(sentence, found.place, found.patch, seen.patch, settings), found

    def mark_seen(self, place: Fingerprint, patch: Patch | None) -> None:
        self._seen[place.id] = _Seen(place.words, place.tree, patch)

    def edit(self, id: str, change: Callable[[PatchEditor], None], settings: Settings) -> Outcome:
        with self.lock:
            if self._is_changing_many:
                return self._edit_in_memory(id, change, settings)
            # The first search may be slow, so it comes before other processes are locked out.
            self.locator.find(self.locator.sentence(id).id)
            if self.store.folder is not None and not self.store.folder.exists():
                change(self.editor(id, settings)[0])  # A refused change creates no folder.
            with self.store.exclusive():
                outcome = self._edit_in_memory(id, change, settings)
                try:
                    self.save()
                except NotSavedError as error:
                    raise NotSavedError(f"{id} is not saved: {error}") from None
            return outcome

    def change_each(
        self, ids: Iterable[str], change: Callable[[str], object]
    ) -> Iterator[WriteReport]:
        """Call `change` with each id, and save its edits with one lock and write for each file."""
        by_file: dict[str, deque[str]] = defaultdict(deque)
        for id in ids:
            by_file[SentenceId(id).file].append(id)
        for waiting in by_file.values():
            while waiting:
                yield self._change_some(waiting, change)
                if waiting:
                    time.sleep(_PAUSE_SECONDS)

    def add_previewed(self, patch: Patch) -> bool:
        """Inside `change_each`, give a sentence its first patch without deriving it again.

        Does nothing, and returns False, if the sentence has changed or has a patch by now.
        """
        found = self.locator.find(patch.id)
        place = found.place
        if found.patch or (place.words, place.tree) != (patch.words, patch.version.tree):
            return False
        self._put(found, replace(patch, context=place.context))
        return True

    def save(self) -> None:
        with self.lock:
            folder = self.store.folder
            if folder is None or not self.store.unsaved:
                return
            if not (folder / NAME).exists():
                self.store.create(config_files(folder, self._config()))
            elif not self._has_checked_source:
                self._widen_source(folder)
            # `refresh` must not report this write, unless another program had changed the file too.
            for name, (before, after) in self.store.save().items():
                if self._stamps.get(name) == before:
                    self._stamps[name] = after
                    if after is None:
                        del self._stamps[name]

    def save_as(self, folder: Path) -> None:
        with self.lock:
            target = PatchStore(folder)
            self.notices += self.store.copy_to(target)
            target.create(config_files(folder, self._config()))
            target.save()
            self.store, self._stamps = target, target.stamps()
            self.locator = self.locator.over(target)

    def refresh(self) -> list[str]:
        with self.lock:
            before, self._stamps = self._stamps, self.store.stamps()
            changed = {name for name, _ in before.items() ^ self._stamps.items()}
            return self.locator.forget(changed) if changed else []

    def _edit_in_memory(
        self, id: str, change: Callable[[PatchEditor], None], settings: Settings
    ) -> Outcome:
        editor, found = self.editor(id, settings)
        before = editor.outcome
        change(editor)
        if ended := _ended_acceptances(before, editor.outcome):
            self.notices.append(f"{found.place.id}: this ends the acceptance by {ended}")
        if not editor.is_as_seen:
            self.notices.append(f"{found.place.id}: merged with changes from the disk")
        self.notices += editor.notices
        if editor.outcome.patch is before.patch:
            self.mark_seen(found.place, found.patch)
        else:
            self._put(found, editor.outcome.patch)
        return editor.outcome

    def _widen_source(self, folder: Path) -> None:
        """If the folder was begun on a part of this source, make it remember the whole."""
        self._has_checked_source, whole = True, self._config().source
        with suppress(OSError, CcgforgeError):  # The patches themselves matter more.
            part = read_config(folder).source
            if whole and part and whole.resolve() in part.resolve().parents:
                write_source(folder, whole)
                self.notices.append(f"{folder / NAME} now names {whole} as its source, not {part}")

    def _put(self, found: LocatedPatch, patch: Patch | None) -> None:
        self.locator.put(found, patch)
        self.mark_seen(found.place, patch)

    def _change_some(self, waiting: deque[str], change: Callable[[str], object]) -> WriteReport:
        report, folder = WriteReport([], {}, ""), self.store.folder
        with self.lock, self.store.exclusive() if folder and folder.exists() else nullcontext():
            deadline = time.monotonic() + _HOLD_SECONDS
            while waiting and time.monotonic() < deadline:
                id, self._is_changing_many = waiting.popleft(), True
                try:
                    change(id)
                    report.changed.append(id)
                except CcgforgeError as error:
                    report.refused[id] = str(error)
                finally:
                    self._is_changing_many = False
            try:
                self.save()
            except NotSavedError as error:
                return report._replace(error=str(error))
        return report


def _ended_acceptances(before: Outcome, after: Outcome) -> str:
    """The people whose approval is still in the patch, but no longer counts."""
    approvers = {step.by for step in after.operations if step.signature.approves}
    return ", ".join(
        name
        for name in before.accepted
        if is_among(name, approvers) and not is_among(name, after.accepted)
    )
