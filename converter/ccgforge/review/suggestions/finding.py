"""All suggestions for a corpus, and their groups."""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.corpus.index.records.record import Record
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.search import Hit
from ccgforge.review.suggestions.compounds import suggest_compounds
from ccgforge.review.suggestions.model_scores import ask_model
from ccgforge.review.suggestions.roles import suggest_roles
from ccgforge.review.suspects.propbank import Comparison
from ccgforge.review.suspects.ranking import DOUBT_FIELDS, is_settled, rank

SUGGESTION_FIELDS = (*DOUBT_FIELDS, "noun_groups")
SUGGESTION_KINDS = ("role", "compound", "category")
WORTH_A_LOOK = 0.25
"""The least probability at which a suggestion is listed for a person."""


class DoubtInContext(NamedTuple):
    """One line of a concordance."""

    hit: Hit
    doubt: Doubt


class DoubtGroup(NamedTuple):
    """The doubts that one decision can settle, the likeliest first."""

    kind: str
    title: str
    lines: list[DoubtInContext]

    @property
    def expected_errors(self) -> float:
        """How many errors applying it should correct: none if it has no operation."""
        return sum(doubt.score for _, doubt in self.lines if doubt.operations)


def find_suggestions(
    workspace: Workspace,
    corpus: Sequence[Record],
    kinds: Collection[str] = SUGGESTION_KINDS,
    above: float = WORTH_A_LOOK,
    propbank: Comparison | None = None,
    model: Path | None = None,
    jobs: int = 1,
    cancel: threading.Event | None = None,
) -> list[DoubtInContext]:
    """The suggestions with at least this probability, in corpus order.

    `corpus` has the workspace's records with SUGGESTION_FIELDS. What a person has accepted,
    corrected or called fine is evidence, but gets no suggestion.
    """
    opinions = ask_model(workspace, model or workspace.model, kinds, jobs, cancel)
    found = list(opinions.doubts)
    if "role" in kinds:
        pps = [pp for each in corpus for pp in each.attachments]
        roles = suggest_roles(pps, {(id, at): chance for id, at, chance in opinions.complements})
        found += _decided_by(propbank, roles) if propbank else roles
    if "compound" in kinds:
        brackets = {(id, span): chance for id, span, chance in opinions.brackets}
        found += suggest_compounds(corpus, brackets, workspace.settings)
    return in_context(corpus, ((id, doubt) for id, doubt in found if doubt.score >= above))


def is_confident(doubt: Doubt) -> bool:
    """Whether a suggestion is likelier than the analysis that it would replace."""
    return doubt.score >= min(1 - doubt.score, doubt.present_chance)


def all_doubts(
    workspace: Workspace,
    corpus: Sequence[Record],
    propbank: Comparison | None = None,
    jobs: int = 1,
    cancel: threading.Event | None = None,
) -> list[DoubtInContext]:
    """The suggestions, and the other doubts about words that have none."""
    lines = find_suggestions(workspace, corpus, propbank=propbank, jobs=jobs, cancel=cancel)
    covered = {(hit.id, at) for hit, _ in lines for at in range(hit.start, hit.end)}
    others = (
        (suspect.id, doubt)
        for suspect in rank(corpus, propbank.doubts if propbank else ())
        for doubt in suspect.doubts
        if doubt.kind != "role" and (suspect.id, doubt.start) not in covered
    )
    return lines + in_context(corpus, others)


def _decided_by(
    propbank: Comparison, roles: Iterable[tuple[str, Doubt]]
) -> Iterator[tuple[str, Doubt]]:
    """Where the user's PropBank gives a PP a role, that role is certain."""
    decided = {(id, start, end) for id, start, end, _ in propbank.roles}
    disagreements = {(id, doubt.start, doubt.end): doubt for id, doubt in propbank.doubts}
    for id, doubt in roles:
        place = id, doubt.start, doubt.end
        if place in disagreements:
            yield id, doubt._replace(score=1.0, evidence=disagreements[place].evidence)
        elif place not in decided:
            yield id, doubt


def in_context(
    corpus: Sequence[Record], doubts: Iterable[tuple[str, Doubt]]
) -> list[DoubtInContext]:
    """The doubts that nobody has settled, in corpus order."""
    by_id = defaultdict(list)
    for id, doubt in doubts:
        by_id[id].append(doubt)
    return [
        DoubtInContext(Hit(each.id, "", d.kind, d.start, d.end, each.source_words), d)
        for each in corpus
        for d in sorted(by_id.get(each.id, ()), key=lambda doubt: doubt.start)
        if not is_settled(d, each)
    ]


def group_by_type(lines: Iterable[DoubtInContext]) -> list[DoubtGroup]:
    """The groups that should correct most come first, and those with no operation last."""
    groups: dict[tuple[str, str], DoubtGroup] = {}
    for line in sorted(lines, key=lambda line: -line.doubt.score):
        hit, doubt = line
        title = doubt.group or f"{doubt.kind}: {hit.context(most=6)[1]}"
        key = doubt.kind, title.lower()
        groups.setdefault(key, DoubtGroup(doubt.kind, title, [])).lines.append(line)
    return sorted(groups.values(), key=lambda g: (-g.expected_errors, -g.lines[0].doubt.score))
