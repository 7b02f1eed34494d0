"""The parser: a beam search over the chart, which widens until it finds a derivation.

It maximizes the score of `scores.py` among the derivations that meet a `Guidance`. Every limit
counts steps and none counts time, so a sentence always gets the same parses.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from math import inf
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.garbage import collection_paused
from ccgforge.core.settings import Settings
from ccgforge.parser.beam_chart import Beam, BeamChart
from ccgforge.parser.brackets import Bracketings
from ccgforge.parser.finishing import Finisher, is_understood
from ccgforge.parser.forest import Root, best_first
from ccgforge.parser.guidance import Guidance, Link
from ccgforge.parser.scores import Scorer
from ccgforge.parser.supertagger import Prediction
from ccgforge.parser.watcher import Watcher
from ccgforge.syntax.ccg.derivation import Derivation

MAX_WORDS = 250
# How many derivations are looked at for each parse that is asked for. Many differ only in where
# a comma attaches, and those count as one.
_TRIES_PER_PARSE = 12
_MOST_TRIES_TO_MEET_DEMANDS = 30
_TRIES_BEFORE_DEMANDING = 4

# The first beam of each list is only for a calibrated model. It spreads its probability over many
# rivals, of which the far ones are hardly ever right.
BEAMS = (
    Beam(4, 5, 3.5, 5, 5.5, 6, 4_000),
    Beam(7, 8, 7, 12, 9, 10, 4_000),
    Beam(10, 20, 12, 30, 14, 20, 8_000),
    Beam(14, 50, 25, 60, 24, 40, 20_000),
)
# For a search with demands on pairs of words.
WATCHED_BEAMS = (
    Beam(5, 5, 4, 7, 6, 7, 2_000, 8, 10),
    Beam(8, 8, 7, 14, 9, 10, 2_000, 12, 16),
    Beam(10, 12, 12, 30, 12, 14, 3_000, 16, 30),
    Beam(14, 20, 20, 50, 18, 20, 4_000, 30, 60),
)
# A calibrated model's second beam under such demands. What its first lacks is mostly a category of
# a watched word or of its neighbour, and seldom anything further off.
_AROUND_WATCHED_WORDS = Beam(5, 5, 10, 14, 10, 12, 2_000, 16, 16, 10, 14, 5)
# Firmness adds to a beam's margins. So a search that holds firmly to a derivation starts narrower.
_FIRM = 1.0
_NEAR_A_DERIVATION = Beam(4, 3, 4, 7, 4, 5, 2_000, 8, 6)
_FOR_A_RIVAL = Beam(3, 2, 0, 4, 1, 4, 2_000, 8, 5)
# A parse that the demands force is doubtful if it costs so much more than the words' and the
# brackets' best scores allow. A wider beam may have a better one, or it may be a case of gapping.
_MOST_EXCESS = 50.0
# An excess that any derivation may have. What the present one has above it is not due to a demand.
_USUAL_EXCESS = 10.0


class Parse(NamedTuple):
    """A valid derivation and its `score_of`, less a guidance's `firmness` for each change."""

    derivation: Derivation
    score: float


def best_parses(
    words: Sequence[Derivation],
    prediction: Prediction,
    settings: Settings,
    count: int = 1,
    guidance: Guidance | None = None,
) -> list[Parse]:
    """Up to `count` parses that differ in a word's category or a dependency, the best first.

    `words` are the leaves to build on, whatever their present categories. A search that was
    stopped gives none.
    """
    if not 0 < len(words) <= MAX_WORDS:
        return []
    # The charts are freed before the collector can look through them.
    with collection_paused():
        return Search(words, prediction, settings, guidance or Guidance()).run(count)


class Search:
    """A search for one sentence's parses. `roots` are those of its last chart that had any.

    A link that rules or fillers may settle, such as an understood subject, is at first left to
    them. It is demanded of the derivation itself only once the best derivation has failed it.
    """

    def __init__(
        self,
        words: Sequence[Derivation],
        prediction: Prediction,
        settings: Settings,
        guidance: Guidance,
    ) -> None:
        self.words, self.guidance, self.settings = words, guidance, settings
        self.scorer = Scorer(prediction, settings)
        self.finisher = Finisher(self.scorer, guidance)
        self.roots: list[Root] = []
        self._found: dict[object, Parse] = {}
        # The analyses that the parses had before they were finished, which is the slow part.
        self._drafts: dict[object, float] = {}
        self._check_pairs()
        self._bracketings = Bracketings(self.scorer, guidance)
        links = (*guidance.links, *guidance.forbidden_links)
        self._left_to_rules = {x for x in links if is_understood(x, words, prediction, guidance)}

    def run(self, count: int, is_broad: bool = False) -> list[Parse]:
        """The best parses. A search that `is_broad` starts with a wider beam, for runners-up."""
        guidance = self.guidance
        forbidden = set(guidance.forbidden_links)
        if any(forbidden & {each, Link(*each[:2])} for each in guidance.links):
            return []
        # A search under constraints takes the runners-up that its first beam has.
        is_free = not (guidance.pairs or guidance.categories or guidance.constraints.operations)
        usual = WATCHED_BEAMS if guidance.pairs else BEAMS
        beams: Sequence[Beam] = usual[1:]
        # The models that score links are the calibrated ones.
        if self.scorer.scores_links and not (is_broad or (is_free and count > 1)):
            beams = self._calibrated_watched_beams() if guidance.pairs else usual
        for_gapping = usual[0] if self.scorer.scores_links else beams[0]
        remnant = self._link_to_remnant() if guidance.may_widen else None
        for widened, beam in enumerate(beams if guidance.may_widen else beams[:1]):
            while failed := self._round(beam, count):
                self._left_to_rules -= failed
            # Gapping is the last resort, so a calibrated model first gets its second beam.
            if remnant and (self._found or beam is not beams[0] or beam is usual[1]):
                if self._excess() > _MOST_EXCESS:
                    self._round(for_gapping, count, by_gapping=remnant)
                remnant = None
            if guidance.should_stop():
                return []
            parses = self.parses()[:count]
            # A parse that even the narrowest beam finds is seldom bettered by a wider one.
            is_trusted = not (guidance.pairs or guidance.root) or beam is not usual[1]
            is_trusted = is_trusted or self._excess() <= _MOST_EXCESS + guidance.firmness
            if guidance.links and guidance.may_widen and self.scorer.scores_links:
                is_trusted &= any(guidance.doubt(parse.derivation) <= widened for parse in parses)
            if len(parses) >= (count if is_free else 1) and is_trusted:
                break
        return parses

    def _calibrated_watched_beams(self) -> tuple[Beam, ...]:
        guidance, first = self.guidance, WATCHED_BEAMS[0]
        has_derivation = (0, len(self.words)) in guidance.categories
        if has_derivation and guidance.firmness >= _FIRM and not guidance.gaps:
            first = _NEAR_A_DERIVATION if guidance.may_widen else _FOR_A_RIVAL
        return first, _AROUND_WATCHED_WORDS, *WATCHED_BEAMS[2:]

    def parses(self) -> list[Parse]:
        """All that it has kept, the best first."""
        return sorted(self._found.values(), key=lambda parse: -parse.score)

    def offer(self, derivation: Derivation, cost: float) -> set[Link]:
        """Keep a derivation of the chart if it is a parse, and give the links that it fails."""
        draft = None
        if self._found or self.scorer.scores_links:
            draft = self.finisher.analysis(derivation)
            if self._drafts.get(draft, inf) <= cost:
                return set()
        finished = self.finisher.finish(derivation)
        if finished.is_accepted:
            self._drafts[draft] = cost
            parse = Parse(finished.derivation, -cost - finished.link_cost)
            known = self._found.setdefault(analysis := finished.analysis, parse)
            if parse.score > known.score:
                self._found[analysis] = parse
        return finished.failed_links

    def _check_pairs(self) -> None:
        if self.guidance.pairs and not self.scorer.productions.is_ccg:
            raise CcgforgeError("links, coordinations and gaps can guide only a search in CCG")
        for pair in self.guidance.pairs:
            if pair[0] == pair[1] or not all(0 <= word < len(self.words) for word in pair):
                raise ValueError(f"{pair} are not two of the sentence's {len(self.words)} words")

    def _excess(self) -> float:
        least = self._bracketings.least_cost - self.scorer.prediction.categories.max(axis=1).sum()
        least = max(least, -self.guidance.present_score - _USUAL_EXCESS)
        return min((-parse.score for parse in self._found.values()), default=inf) - float(least)

    def _link_to_remnant(self) -> Link | None:
        """The latest link, if its later word follows a conjunction with no verb in between."""
        for link in list(self.guidance.links)[-1:]:
            first, last = sorted(link[:2])
            tags = (word.tag for word in reversed(self.words[first + 1 : last]))
            nearest = next((tag for tag in tags if tag.startswith(("CC", "VB", "MD"))), "")
            if nearest == "CC" and not self.guidance.gaps:
                return link
        return None

    def _round(self, beam: Beam, count: int, by_gapping: Link | None = None) -> set[Link]:
        """Fill a chart and keep its parses. Gives the links that must now be demanded.

        A link `by_gapping` is to be one that a remnant has from its correlate.
        """
        guidance, left_out = self.guidance, self._left_to_rules | {by_gapping}
        watched = replace(
            guidance,
            links=[link for link in guidance.links if link not in left_out],
            forbidden_links=[link for link in guidance.forbidden_links if link not in left_out],
        )
        is_watched = watched.pairs or by_gapping
        watcher = Watcher(self.words, watched, self.settings, by_gapping) if is_watched else None
        regret = beam.regret + guidance.firmness
        splits = self._bracketings.splits(regret, beam.steps_per_word * len(self.words))
        with collection_paused():
            roots = BeamChart(self.scorer, guidance, beam, watcher).fill(splits)
        self.roots = self.roots if by_gapping or not roots else roots
        return self._collect(roots, count)

    def _collect(self, roots: list[Root], count: int) -> set[Link]:
        """Keep the best parses of a chart. Gives the links left to rules that its first fails."""
        tries, failed = count * _TRIES_PER_PARSE, set[Link]()
        most = max(tries, _MOST_TRIES_TO_MEET_DEMANDS) if self.guidance.pairs else tries
        for number, (cost, derivation) in enumerate(islice(best_first(roots, self.words), most)):
            best = self.parses()[:count]
            is_complete = len(best) == count and -cost <= best[-1].score
            is_spent = (best and number >= tries) or (failed and number >= _TRIES_BEFORE_DEMANDING)
            if is_complete or is_spent or self.guidance.should_stop():
                break
            links = self.offer(derivation, cost)
            failed = failed if number else links & self._left_to_rules
        return failed
