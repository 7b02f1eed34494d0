"""The clauses of a derivation that have no subject of their own, and what each hangs on."""

from functools import cache
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, NP, PP, Category, N
from ccgforge.syntax.ccg.dependencies import links_and_heads
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.gapping import Gap, find_gaps
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.rules import grammar

# Places among the exported words, as in PARG.
Words = tuple[int, ...]
NOBODY: Words = ()
SUBJECT_SLOT = 1
_FORMS = frozenset(("dcl", "b", "to", "ng", "pt", "pss", "adj", "asup"))


class Frame(NamedTuple):
    """A category taken apart.

    `form` is the feature of a verb or a predicate adjective that has a subject slot. `modifier` is
    the X|X that the category gives in the end. `slots` has the slash and the argument of each slot
    outside that modifier.
    """

    form: str
    modifier: Category | None
    slots: dict[int, tuple[str, Category]]


@cache
def frame_of(category: Category) -> Frame:
    slots, part = {}, category.plain
    while part.slash and not is_adjunct(part):
        slots[part.arity] = part.slash, part.argument
        part = part.result
    if part.slash:
        return Frame("", part, slots)
    slash, first = slots.get(SUBJECT_SLOT, ("", part))
    has_subject = slash == BACKWARD and first.base == "NP" and part.base == "S"
    return Frame(part.feature if has_subject and part.feature in _FORMS else "", None, slots)


class Clause(NamedTuple):
    """A verb phrase or a predicate adjective whose subject is understood. `word` heads it.

    It is the argument in `slot` of a `governor`, or else it changes type: to a noun phrase, if it
    `is_nominal`, or to a modifier. Where it or its governor is a `modifier`, `hosts` head the
    modified phrase.
    """

    word: int
    form: str
    governor: int | None = None
    slot: int = 0
    modifier: Category | None = None
    hosts: Words = ()
    is_nominal: bool = False

    @property
    def host(self) -> int | None:
        """Of conjoined hosts, the nearest."""
        return min(self.hosts, key=lambda host: abs(host - self.word), default=None)


class Clauses:
    """A derivation's words, its links, and its clauses by the words that head them."""

    def __init__(self, derivation: Derivation, settings: Settings) -> None:
        self.derivation, self.settings = derivation, settings
        self.leaves = derivation.leaves()
        self.frames = [frame_of(leaf.category) for leaf in self.leaves]
        links, self.heads = links_and_heads(derivation, settings)
        self.links: dict[tuple[int, int], Words] = {}
        self._local: dict[int, list[tuple[int, int]]] = {}
        for argument, functor, slot, kind in sorted(links):
            known = self.links.get((functor, slot), ())
            if argument != functor and argument not in known:
                self.links[functor, slot] = (*known, argument)
                if not kind or self.frames[argument].form:
                    self._local.setdefault(argument, []).append((functor, slot))
        self.by_word: dict[int, Clause] = {}
        self._gaps: list[Gap] = []
        self._find_changed_types()
        self._find_arguments()

    def _find_changed_types(self) -> None:
        sisters: dict[Derivation, Derivation | None] = {}
        changed, has_cluster = [], False
        stack: list[tuple[Derivation, Derivation | None]] = [(self.derivation, None)]
        while stack:
            node, sister = stack.pop()
            children, category = node.children, node.category.plain
            sisters[node] = sister
            if len(children) == 2:
                has_cluster |= node.category.conj and children[1].category.plain is not category
                # Through punctuation and coordination a modifier keeps the sister that it modifies.
                for child, other in (children, children[::-1]):
                    stack.append((child, sister if child.category.plain is category else other))
            elif children:
                stack.append((children[0], None))
                if frame_of(children[0].category).form:
                    changed.append(node)
        if has_cluster:
            self._gaps = find_gaps(self.derivation, grammar(self.settings))
        # A remnant modifies what its correlate does, or else the full conjunct.
        for gap in self._gaps:
            for remnant, correlate in gap.pairs:
                host = sisters[correlate] if correlate else gap.antecedent
                beside = sisters[remnant]
                sisters |= {node: host for node in remnant.walk() if sisters[node] is beside}
        for node in changed:
            self._add_changed_type(node, sisters[node])

    def _add_changed_type(self, node: Derivation, sister: Derivation | None) -> None:
        category = node.category.plain
        for word in self.heads(node.children[0]):
            form = self.frames[word].form
            if form and category in (NP, N):
                self.by_word[word] = Clause(word, form, is_nominal=True)
            elif form and is_adjunct(category):
                hosts = self.heads(sister) if sister else ()
                self.by_word[word] = Clause(word, form, modifier=category, hosts=hosts)

    def _find_arguments(self) -> None:
        for word, frame in enumerate(self.frames):
            known = self.by_word.get(word)
            if not frame.form or (known and not known.is_nominal):
                continue
            for governor, slot in self.takers(word):
                slash, argument = self.frames[governor].slots[slot]
                # A gerund, or an unlike conjunct, stands where a noun phrase or a PP is wanted.
                stands_in = argument in (NP, PP) and slash == FORWARD and frame.form != "dcl"
                if frame_of(argument).form or (stands_in and not self._has_own_subject(word)):
                    modifier, hosts = self.frames[governor].modifier, self.hosts(governor)
                    self.by_word[word] = Clause(
                        word, frame.form, governor, slot, modifier, hosts, bool(known)
                    )
                    break

    def _has_own_subject(self, word: int) -> bool:
        is_set = SUBJECT_SLOT in dict(self.leaves[word].fillers)
        return not is_set and bool(self.filling(word, SUBJECT_SLOT))

    def filling(self, word: int, slot: int) -> Words:
        return self.links.get((word, slot), NOBODY)

    def in_conjunct_of(self, word: int, others: Words) -> Words:
        """The `others` as one word sees them, where gapping makes two clauses of one.

        A gapped conjunct has its remnants in the place of their correlates, and the correlates
        know nothing of it. The words that the conjuncts share have both.
        """

        def has(node: Derivation | None, at: int) -> bool:
            return node is not None and node.start <= self.leaves[at].start < node.end

        found = set(others)
        home = next((gap.antecedent for gap in self._gaps if has(gap.step, word)), None)
        for gap in self._gaps:
            pairs = [(self.heads(c), self.heads(r)) for r, c in gap.pairs if c]
            remnants = {at for theirs, ours in pairs if set(theirs) & set(others) for at in ours}
            if has(gap.step, word):
                found = found.difference(*(theirs for theirs, _ in pairs)) | remnants
            elif home is gap.antecedent or any(has(c, word) for _, c in gap.pairs):
                found = {at for at in found if not has(gap.step, at)}
            elif has(gap.antecedent, word):
                found |= remnants
        return tuple(sorted(found)) if self._gaps else others

    def takers(self, word: int) -> list[tuple[int, int]]:
        """The functors and slots that take a word as an argument, and do not modify it."""
        return [(f, slot) for f, slot in self._local.get(word, ()) if slot in self.frames[f].slots]

    def modifiers(self, word: int) -> list[int]:
        return [f for f, slot in self._local.get(word, ()) if slot not in self.frames[f].slots]

    def hosts(self, word: int) -> Words:
        """What a modifier modifies."""
        modifier = self.frames[word].modifier
        return self.filling(word, modifier.arity) if modifier else NOBODY

    def complement_slots(self, word: int) -> list[int]:
        """The slots that a word fills from its right, the nearest first."""
        return [n for n, (slash, _) in self.frames[word].slots.items() if slash == FORWARD]

    def argument(self, word: int, slot: int) -> Category:
        return self.frames[word].slots[slot][1]

    def heads_over(self, span: Span) -> Words:
        """The heads of the words of a span, which need not be a constituent."""
        inside = [
            at
            for at, leaf in enumerate(self.leaves)
            if span[0] <= leaf.start < span[1] and leaf.tag[:1].isalpha()
        ]
        if not inside:
            return NOBODY
        start, end = self.leaves[inside[0]].start, self.leaves[inside[-1]].end
        node = self.derivation
        while below := [c for c in node.children if c.start <= start and end <= c.end]:
            node = below[0]
        heads = tuple(at for at in sorted(self.heads(node)) if inside[0] <= at <= inside[-1])
        return heads or tuple(at for at in inside if self.leaves[at].category.target is N)[-1:]
