"""Removing the patches that are no longer needed, in a way that can be undone."""

from __future__ import annotations

import shutil
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.lookup import SentenceLookup
from ccgforge.corpus.index.placement import SerializedPatch
from ccgforge.corpus.patches.candidates import decision_keys
from ccgforge.corpus.patches.durable import PRIVATE, inside
from ccgforge.corpus.patches.history import recorded
from ccgforge.corpus.patches.merge import merge_patches, with_remarks
from ccgforge.corpus.patches.patch import History, Patch
from ccgforge.corpus.patches.store import PatchStore
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.corpus.workspace.config import read_config

PRUNED = f"{PRIVATE}/pruned"


def keep_copies(folder: Path | None, patches: Iterable[SerializedPatch]) -> None:
    """Save patches that are about to be pruned, for `restore_pruned`."""
    if folder is not None:
        copies = PatchStore(inside(folder, PRUNED))
        for serialized in patches:
            patch = serialized.patch
            copies.change(
                serialized.home, copies.read(serialized.home).patches.get(patch.key), patch
            )
        copies.save()


def restore_pruned(folder: Path) -> list[SentenceId]:
    """Put back all that was pruned, together with the work done since. Returns the ids."""
    store, copies = PatchStore(folder), PatchStore(inside(folder, PRUNED))
    restored = []
    with store.exclusive():
        for name in copies.names():
            for key, pruned in copies.read(name).patches.items():
                present = store.read(name).patches.get(key)
                store.change(name, present, _restored(pruned, present) if present else pruned)
                restored.append(pruned.id)
        store.save()
        shutil.rmtree(inside(folder, PRUNED), ignore_errors=True)
    return restored


def why_keep_orphans(
    name: str, orphans: list[Patch], corpus: Corpus, folder: Path | None, cache: Cache
) -> str:
    """Why a patch file's orphans may be good patches. Empty if their sentences are surely gone."""
    remembered = read_config(folder).source if folder else None
    file = next((file for file in corpus.files if file.name == name), None)
    if file is None:
        return f"{corpus.source} has no file {name}. If that is gone for good, delete {name}.xml"
    sentences = file.sentences()
    if not sentences:
        return "its file is empty"
    if any(sentence.problem for sentence in sentences):
        return "its file has a tree that cannot be read"
    if remembered and remembered.exists():
        path = file.path.resolve()
        is_remembered = remembered.resolve() in (path, *path.parents)
        return "" if is_remembered else f"it was made for {remembered}, not for {corpus.source}"
    neighbours = {half for each in orphans for half in (each.context[:8], each.context[8:])}
    if neighbours.isdisjoint(SentenceLookup(file, cache).prints().halves):
        return f"nothing shows that it was made for this {file.label}"
    return ""


def _restored(pruned: Patch, present: Patch) -> Patch | None:
    is_single = not (pruned.is_disputed or present.is_disputed)
    if is_single and decision_keys(present.version) <= decision_keys(pruned.version):
        remarks = (step for step in present.version.operations if step.signature.is_remark)
        return recorded(present, replace(pruned, versions=(with_remarks(pruned.version, remarks),)))
    both = [replace(each, history=History()) for each in (pruned, present)]
    return recorded(present, merge_patches(both))
