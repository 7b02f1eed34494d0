"""What is kept of each sentence, so that a whole corpus can be compared with itself."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from sys import intern
from typing import NamedTuple

from ccgforge.analysis.suspects.doubt import Doubt
from ccgforge.analysis.suspects.roles import Attachment, attachments
from ccgforge.analysis.suspects.shapes import doubtful_shapes
from ccgforge.ccg.rules import Schema, rule_of
from ccgforge.model.operations import Layer
from ccgforge.model.settings import Settings
from ccgforge.model.statuses import Status
from ccgforge.patterns.sides import Sides
from ccgforge.sentence import Result
from ccgforge.workspace.batches import Batch
from ccgforge.workspace.workers import Workers
from ccgforge.workspace.workspace import Workspace


class OddStep(NamedTuple):
    """A step that changes a category by a rule that is no combinator."""

    rule: str
    parent: str
    children: tuple[str, ...]
    start: int
    end: int


class Evidence(NamedTuple):
    """A derived sentence. `categories` has one for each source word, empty if it is not exported.

    It `is_open` to doubt unless it is approved, or waits for a person anyway. `settled` has the
    spans that a person has corrected.
    """

    id: str
    is_open: bool
    words: tuple[str, ...]
    categories: tuple[str, ...]
    rules: tuple[str, ...]
    odd_steps: tuple[OddStep, ...]
    attachments: tuple[Attachment, ...]
    shapes: tuple[Doubt, ...]
    settled: tuple[tuple[int, int], ...]


def gather(
    workspace: Workspace, jobs: int = 1, cancel: threading.Event | None = None
) -> Iterator[list[Evidence]]:
    """The evidence of every sentence that has a derivation, in batches, through the cache."""
    with Workers(workspace.cache, jobs, cancel=cancel) as workers:
        tasks = workspace.tasks(_of_batch, "evidence", workspace.placement(workers))
        for batch in workers.map(tasks):
            yield [_shared(each) for each in batch]


def sides_of(result: Result, settings: Settings) -> Sides:
    tree = result.edited or result.sentence.tree
    return Sides(result.sentence.id, tree, lambda: result, settings)


def is_open(result: Result) -> bool:
    last = [each.name for each in result.operations if each.name not in ("note", "later")][-1:]
    return result.status in (Status.CONVERTED, Status.CORRECTED) and last != ["approve"]


def evidence_of(result: Result, settings: Settings) -> Evidence:
    sides, words = sides_of(result, settings), result.sentence.words
    rules, odd_steps = [], []
    for step in result.derivation.walk() if result.derivation else ():
        if step.children and (rule := rule_of(step, settings)):
            rules.append(rule.name)
            if rule.schema in (Schema.TYPE_CHANGE, Schema.UNLIKE) and rule.name != "bare-noun":
                children = tuple(child.category.text for child in step.children)
                odd_steps.append(OddStep(rule.name, step.category.text, children, *step.span))
    leaves = map(sides.leaves.get, range(len(words)))
    corrections = (each for each in result.operations if each.layer is not Layer.REVIEW)
    corrected = (address for each in corrections for address in each.parsed.addresses[:1])
    return Evidence(
        result.sentence.id,
        is_open(result),
        tuple(map(str, words)),
        tuple(leaf.category.text if leaf else "" for leaf in leaves),
        tuple(rules),
        tuple(odd_steps),
        tuple(attachments(sides)),
        tuple(doubtful_shapes(sides)),
        tuple((place.start, place.end) for place in corrected),
    )


def _of_batch(batch: Batch) -> list[Evidence]:
    results = (outcome.result for outcome in batch.outcomes())
    kept = (each for each in results if each.derivation and each.status is not Status.EXCLUDED)
    return [evidence_of(result, batch.settings) for result in kept]


def _shared(evidence: Evidence) -> Evidence:
    """Each batch arrives with strings of its own, which would take most of the memory."""
    return evidence._replace(
        words=tuple(map(intern, evidence.words)),
        categories=tuple(map(intern, evidence.categories)),
        rules=tuple(map(intern, evidence.rules)),
    )
