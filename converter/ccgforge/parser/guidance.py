"""What a search is told of a sentence beforehand. Positions and spans count its words from 0."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.chart.constraints import Constraints
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.tree import Tree

WordPair = tuple[int, int]


class Link(NamedTuple):
    """A functor and its argument, in one of the functor's slots or in any."""

    functor: int
    argument: int
    slot: int | None = None


@dataclass(frozen=True, slots=True)
class Guidance:
    """What is known of a sentence beforehand.

    These must hold: the `constraints`, the `root` (any S for a plain S), the `links`, none of the
    `forbidden_links`, the coordination of the phrases that each pair of `conjuncts` heads, and the
    `gaps`, each of which pairs the head of a remnant with that of its correlate.

    These are kept unless the model prefers something else by more than `firmness` for each change:
    the `brackets`, and the `categories` of spans, of which a word's first is its lexical one.

    These are tried whatever the beam, at their usual cost: the steps among the `other_spans` and
    those of `categories`, and the `other_categories` of words and phrases.

    These are applied to every parse that has room for them: the `fillers` of a word's slot, if the
    parse leaves it open, and the `kept_gaps`. Understood links are settled as `with_true_links`
    does it, with the Penn `tree` and the `earlier` derivation.

    The search gives up when `should_stop` says so or, unless it `may_widen`, after its first beam.
    Under links, a parse stands only after as many wider beams as there is `doubt` about it. What
    the demands cost is judged by the `present_score`, that of the derivation which is to go.
    """

    constraints: Constraints = field(default_factory=Constraints)
    brackets: Collection[Span] = ()
    categories: Mapping[Span, Sequence[Category]] = field(default_factory=dict)
    firmness: float = 0.0
    links: Collection[Link] = ()
    forbidden_links: Collection[Link] = ()
    conjuncts: Collection[WordPair] = ()
    gaps: Collection[WordPair] = ()
    root: Category | None = None
    fillers: Mapping[tuple[int, int], tuple[int, ...]] = field(default_factory=dict)
    kept_gaps: Collection[WordPair] = ()
    tree: Tree | None = None
    earlier: Derivation | None = None
    other_spans: Collection[Span] = ()
    other_categories: Mapping[Span, Sequence[Category]] = field(default_factory=dict)
    present_score: float = inf
    may_widen: bool = True
    doubt: Callable[[Derivation], int] = lambda derivation: 0
    should_stop: Callable[[], bool] = lambda: False

    @property
    def pairs(self) -> list[WordPair]:
        """The two words of each link, coordination and gap that is wanted or forbidden."""
        links = (*self.links, *self.forbidden_links)
        return [*((link.functor, link.argument) for link in links), *self.conjuncts, *self.gaps]
