"""What statistics need of a sentence: small, and quick to send from a worker."""

from __future__ import annotations

import json
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path
from sys import intern
from typing import NamedTuple

from ccgforge.analysis.analyses import read_analyses
from ccgforge.ccg.dependencies import Dependency
from ccgforge.ccg.derivation import Derivation
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.model.settings import Settings
from ccgforge.penn.decoding import read_text
from ccgforge.sentence import Result
from ccgforge.workspace.batches import Batch
from ccgforge.workspace.workers import Workers
from ccgforge.workspace.workspace import Workspace

TOP = "TOP"


class Observation(NamedTuple):
    """A sentence with no derivation has only its id, status and reason.

    `rules` are written `parent -> child child`, and the root counts as one (manual table 4.3).
    `links` pairs each dependency's kind with the category of its functor.
    """

    id: SentenceId
    section: str = ""
    status: str = ""
    reason: str = ""
    words: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    categories: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()
    links: tuple[tuple[str, str], ...] = ()

    def derived(self, derivation: Derivation, dependencies: Sequence[Dependency]) -> Observation:
        leaves = []
        rules = [f"{TOP} -> {derivation.category.text}"]
        for node in derivation.walk():
            if node.children:
                below = " ".join([child.category.text for child in node.children])
                rules.append(f"{node.category.text} -> {below}")
            else:
                leaves.append((node.word, node.tag, node.category.text))
        words, tags, categories = zip(*leaves, strict=True)
        links = tuple((d.kind, categories[d.functor]) for d in dependencies)
        rules_ = tuple(map(_RULES.setdefault, rules, rules))
        return self._replace(
            words=words, tags=tags, categories=categories, rules=rules_, links=links
        )


# A million rule tokens share a few thousand strings.
_RULES: dict[str, str] = {}


def observe(result: Result, section: str = "", include_proposed: bool = False) -> Observation:
    """A sentence as an export would have it."""
    reason = result.failure.reason.value if result.failure else ""
    observation = Observation(result.sentence.id, section, result.status.value, reason)
    if result.derivation and result.status.is_exported(include_proposed):
        return observation.derived(result.derivation, result.dependencies)
    return observation


def observe_workspace(
    workspace: Workspace, jobs: int = 1, cancel: threading.Event | None = None
) -> Iterator[list[Observation]]:
    """Every sentence under its patch, in batches."""
    with Workers(workspace.cache, jobs, None, cancel) as workers:
        tasks = workspace.tasks(_of_batch, "observations", workspace.placement(workers))
        for batch in workers.map(tasks):
            yield [_shared(each) for each in batch]


def _of_batch(batch: Batch) -> list[Observation]:
    return [observe(outcome.result, batch.section) for outcome in batch.outcomes()]


def _shared(each: Observation) -> Observation:
    """A batch from a worker or from the cache brings its own copy of every string."""
    words, tags, categories, rules = (
        tuple(map(intern, texts)) for texts in (each.words, each.tags, each.categories, each.rules)
    )
    return each._replace(words=words, tags=tags, categories=categories, rules=rules)


def read_observations(path: Path, problems: list[str], settings: Settings) -> list[Observation]:
    """The sentences of an export or of AUTO files. An export also knows those that it left out."""
    sentences = {row.id: row for row in _statuses(path / "status.jsonl")}
    sections = {}
    for each in read_analyses(path, problems, settings, needs_derivations=True):
        assert each.derivation is not None
        known = sentences.get(each.id) or Observation(each.id)
        sentences[each.id] = known.derived(each.derivation, each.dependencies)
        sections[each.id.file] = each.section
    return [s._replace(section=sections.get(s.id.file, "")) for s in sentences.values()]


def _statuses(path: Path) -> Iterator[Observation]:
    for number, line in enumerate(read_text(path).text.split("\n") if path.is_file() else (), 1):
        if line.strip():
            try:
                row = json.loads(line)
                yield Observation(
                    SentenceId(row["id"]), "", str(row["status"]), str(row.get("reason", ""))
                )
            except (ValueError, KeyError, TypeError, RecursionError):
                raise CcgforgeError(f"{path}:{number}: this is no line of a status file") from None
