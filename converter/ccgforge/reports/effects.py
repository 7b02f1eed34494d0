"""What a workspace's standing rules, tables and switched-off rules do to its sentences."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ccgforge.convert.comparison import summarize_change
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.flags import RuleEffect, RuleFlag
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.patches.replay import Outcome, replay
from ccgforge.corpus.workspace.workspace import Workspace

# `ccgforge rules --json` prints these words. "mends" means that a failed sentence now converts.
KINDS = ("changes", "breaks", "mends", "unsettles", "overruled", "refused")


class Effect(NamedTuple):
    """What one `setting` does to one sentence. `kind` is one of KINDS."""

    setting: str
    id: str
    kind: str
    detail: str


def without_each(settings: Settings) -> dict[str, Settings]:
    """The name of each rule, table and switch, with the settings that lack only that one."""
    found = {}
    for rule in settings.rules:
        others = tuple(other for other in settings.rules if other is not rule)
        found[rule.name] = replace(settings, rules=others)
    for name, _ in settings.tables:
        tables = tuple(table for table in settings.tables if table[0] != name)
        found[f"table:{name}"] = replace(settings, tables=tables)
    for name in sorted(settings.disabled):
        found[f"disabled:{name}"] = replace(settings, disabled=settings.disabled - {name})
    return found


def effects(
    workspace: Workspace,
    names: tuple[str, ...] = (),
    jobs: int = 1,
    cancel: threading.Event | None = None,
) -> Iterator[list[Effect]]:
    """Compare each sentence with and without each named setting, or each of them all."""
    known = without_each(workspace.settings)
    for name in names:
        if name not in known:
            raise CcgforgeError(f"there is no rule {name}. There are: {', '.join(known) or 'none'}")
    names = names or tuple(known)
    placement = workspace.placement(jobs, cancel=cancel)
    tasks = workspace.tasks(partial(_effects, names), f"effects {names}", placement)
    yield from scan(tasks, workspace.cache, jobs, cancel=cancel)


def _effects(names: tuple[str, ...], chunk: PatchedChunk) -> list[Effect]:
    variants, found = without_each(chunk.settings), []
    rules = {rule.name for rule in chunk.settings.rules}
    for outcome in chunk.outcomes():
        sentence, flags = outcome.result.sentence, outcome.replayed.flags
        for name in names:
            if RuleFlag.of(RuleEffect.REFUSED, name) in flags:
                found.append(Effect(name, sentence.id, "refused", "the operation cannot apply"))
            if RuleFlag.of(RuleEffect.OVERRULED, name) in flags:
                found.append(Effect(name, sentence.id, "overruled", "a person's correction wins"))
            if name not in rules or RuleFlag.of(RuleEffect.APPLIED, name) in flags:
                without = replay(sentence, outcome.patch, variants[name])
                found += (Effect(name, sentence.id, *each) for each in _effect(without, outcome))
    return found


def _effect(without: Outcome, now: Outcome) -> Iterator[tuple[str, str]]:
    before, after = without.result, now.result
    if before.derivation and not after.derivation:
        yield "breaks", after.failure.message if after.failure else "it has no derivation"
    elif now.needs_look and not without.needs_look:
        detail = summarize_change(after, now.replayed)
        yield "unsettles", f"the patch's result is still exported, but needs a look. {detail}"
    elif after.derivation and not before.derivation:
        yield "mends", summarize_change(before, after)
    elif after.derivation and (detail := summarize_change(before, after)):
        yield "changes", detail
