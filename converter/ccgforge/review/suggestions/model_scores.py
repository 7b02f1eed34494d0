"""What the model thinks of each sentence's PPs, compounds and categories."""

from __future__ import annotations

import math
import threading
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ccgforge.convert.comparison import compare
from ccgforge.convert.plausibility.unusual import unusual_parts
from ccgforge.core.digests import digest_of
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.records.attachments import attachments
from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.corpus.index.records.noun_groups import noun_groups
from ccgforge.corpus.index.records.record import is_open_to_doubt, sides_of
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.patches.replay import Outcome, run
from ccgforge.corpus.sources.source_files import stamp
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.parser.styles import DETAILED_STYLE
from ccgforge.parser.supertagger import Prediction, Supertagger, load_model
from ccgforge.review.suggestions.compound_evidence import inner_spans
from ccgforge.syntax.ccg.derivation import Span

# The model doubts a category if it gives another one at least this probability.
_SURE = 0.95
# The model is often sure and wrong. About this share of its doubts is right (docs/accuracy.md).
_SHARE_RIGHT = 0.5
# The model's memory grows with the square of a sentence's length.
_MOST_WORDS = 120


@dataclass(slots=True)
class ModelScores:
    """The model's scores for one sentence. Positions count its words, quotation marks included."""

    complements: list[tuple[str, int, float]] = field(default_factory=list)
    """For a verb's PP, by id and start: the probability that it is a complement."""
    brackets: list[tuple[str, Span, float]] = field(default_factory=list)
    """For a span of a flat compound: the probability that it modifies what follows as a whole."""
    doubts: list[tuple[str, Doubt]] = field(default_factory=list)
    """The words that should have another category."""


def ask_model(
    workspace: Workspace,
    folder: Path | None,
    kinds: Collection[str],
    jobs: int = 1,
    cancel: threading.Event | None = None,
) -> ModelScores:
    """The opinions that these kinds of suggestion need. They are cached, chunk by chunk."""
    model = load_model(folder)
    files = [(path.name, stamp(path)) for path in sorted(model.folder.iterdir())]
    work = partial(_of_chunk, model.folder, "category" in kinds)
    key = f"opinions {digest_of(files, 'category' in kinds)}"
    tasks = workspace.tasks(work, key, workspace.placement(jobs, cancel=cancel))
    total = ModelScores()
    for part in scan(tasks, workspace.cache, jobs, cancel=cancel):
        total.complements += part.complements
        total.brackets += part.brackets
        total.doubts += part.doubts
    return total


def _of_chunk(folder: Path, with_categories: bool, chunk: PatchedChunk) -> ModelScores:
    model, found = load_model(folder), ModelScores()
    # Roles and brackets mean the same in every profile, but categories do not.
    with_categories = with_categories and model.profiles[0] == chunk.settings.profile
    for outcome in chunk.outcomes():
        if is_open_to_doubt(outcome.result) and not outcome.needs_look:
            _add_opinions(found, outcome, model, with_categories, chunk.settings)
    return found


def _add_opinions(
    found: ModelScores,
    outcome: Outcome,
    model: Supertagger,
    with_categories: bool,
    settings: Settings,
) -> None:
    result, id = outcome.result, outcome.result.sentence.id
    sides = sides_of(result, settings)
    leaves = list(sides.leaves.values())
    if not 0 < len(leaves) <= _MOST_WORDS:
        return
    places = {leaf.start: place for place, leaf in enumerate(leaves)}
    predict = partial(model.predict, [w.word for w in leaves], [w.original_tag for w in leaves])
    pps = [pp for pp in attachments(sides) if pp.head in places]
    groups = [g for g in (noun_groups(sides.tree) if sides.tree else ()) if g.start in places]
    compounds = [group for group in groups if group.addresses]
    if pps or compounds:
        # In newswire's style, the model has learnt flat compounds and roles that a rule supplied.
        prediction = predict(style=DETAILED_STYLE)
        for pp in pps:
            found.complements.append((id, pp.start, _complement(prediction, places[pp.head])))
        for group in compounds:
            first = places[group.start]
            for start, end in inner_spans(len(group.tags)):
                chance = math.exp(prediction.starts[first + end, first + start])
                found.brackets.append((id, (group.start + start, group.start + end), chance))
    if with_categories:
        bracketed = (range(g.start, g.end) for g in groups if g.addresses or g.is_inner_bracket)
        settled = {pp.head for pp in pps}.union(*bracketed)
        doubts = _doubted_categories(outcome, predict(), settled, settings)
        found.doubts += ((id, doubt) for doubt in doubts)


def _complement(prediction: Prediction, place: int) -> float:
    """Among the categories that a verb's PP can have, the share of those of a complement."""
    chances = {True: 1e-6, False: 1e-6}
    for name, column in prediction.repertoire.category_column.items():
        if (start := name.lstrip("(")).startswith(("PP", "S")):
            chances[start.startswith("PP")] += math.exp(prediction.categories[place, column])
    return chances[True] / sum(chances.values())


def _doubted_categories(
    outcome: Outcome, prediction: Prediction, settled: set[int], settings: Settings
) -> Iterator[Doubt]:
    """A doubt is kept if the model also prefers the whole derivation that it leads to.

    One that would change a `settled` word is left to the suggestions for roles and compounds.
    """
    result, pinned = outcome.result, outcome.patch.version.pinned if outcome.patch else ()
    assert result.derivation is not None
    pairs = zip(result.derivation.leaves(), prediction.best_categories(), strict=True)
    for place, (leaf, best) in enumerate(pairs):
        own, chance = leaf.category.text, math.exp(prediction.category_score(place, best))
        if best == own or chance < _SURE or leaf.start in settled:
            continue
        operation = Operation("category", (leaf.address, best))
        after = run(result.sentence, (*outcome.operations, operation), pinned, settings)
        if after.derivation is None or unusual_parts(after.derivation, settings):
            continue
        changed = {change.position for change in compare(result, after).categories}
        gain = prediction.score(after.derivation) - prediction.score(result.derivation)
        if gain > 0 and changed.isdisjoint(settled):
            settled |= changed
            evidence = f"“{leaf.word}” has {own}, and the model gives {best} {chance:.0%}"
            title = f"“{leaf.word.lower()}” as {best}"
            yield Doubt(
                "category", chance * _SHARE_RIGHT, *leaf.span, evidence, (operation,), title
            )
