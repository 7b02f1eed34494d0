"""Predicate-argument structure (manual 2.5), from a derivation, its indices and its fillers."""

from collections.abc import Callable
from functools import cache, lru_cache
from itertools import product
from operator import itemgetter
from typing import NamedTuple

from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import Category, CategoryError
from ccgforge.syntax.ccg.coindexation import check_indices, usual_indices
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.gapping import Gap, find_gaps
from ccgforge.syntax.ccg.indexed import parse_indexed
from ccgforge.syntax.ccg.projection import project
from ccgforge.syntax.ccg.rules import grammar
from ccgforge.syntax.ccg.signs import Filled, HeadedSign, Variable, lexical_sign

_MAX_PLANS = 1 << 17

_Words = tuple[int, ...]
_Value = tuple[HeadedSign, _Words]
# The parent's sign, what picks its words from the children's, the filled slots, and whether the
# step is a gapping step.
_Plan = tuple[HeadedSign, Callable[[_Words], _Words], tuple[Filled, ...], bool]

KIND_NAMES = {"": "local", "B": "bounded", "U": "unbounded"}


class Dependency(NamedTuple):
    """A word that fills a functor's slot. Positions count the exported words from 0.

    `kind` is empty for a local dependency, B for a bounded long-range one, U for an unbounded one.
    """

    argument: int
    functor: int
    slot: int
    kind: str = ""


def find_dependencies(derivation: Derivation, settings: Settings) -> tuple[Dependency, ...]:
    """A derivation's dependencies.

    Sorted by argument, then functor, as in PARG. A step that does not verify adds none.
    """
    filled = _reader(settings).read(derivation, None)
    filled.sort()
    # A slot that is reached in two ways is listed once, as the more local kind.
    found = []
    last = (-1, -1, -1, "")
    for row in filled:
        if row[0] != row[1] and (row[1] != last[1] or row[0] != last[0] or row[2] != last[2]):
            found.append(tuple.__new__(Dependency, row))
        last = row
    return tuple(found)


def head_words(derivation: Derivation, settings: Settings) -> dict[Derivation, tuple[int, ...]]:
    """The words that head each constituent in the dependencies. Positions are as in PARG."""
    values: dict[Derivation, _Value] = {}
    _reader(settings).read(derivation, values)
    return {
        node: tuple(words[head] for head in sign.variables[0][0])
        for node, (sign, words) in values.items()
    }


def word_sign(leaf: Derivation, settings: Settings) -> HeadedSign:
    """The sign of a word, by its own co-indexation or the usual one of its category."""
    reader = _reader(settings)
    return (not leaf.indexed and reader.words.get(leaf.category)) or reader.word(leaf)


def links_and_heads(
    derivation: Derivation, settings: Settings
) -> tuple[list[Filled], Callable[[Derivation], _Words]]:
    """The filled slots, unsorted, and a look-up of a step's heads."""
    values: dict[Derivation, _Value] = {}
    filled = _reader(settings).read(derivation, values)

    def heads(node: Derivation) -> _Words:
        sign, words = values[node]
        return tuple(words[head] for head in sign.variables[sign.readings[0].variable][0])

    return filled, heads


class _Reader:
    """An evaluator of derivations from the words up. It caches what each kind of step does."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.words: dict[Category, HeadedSign] = {}
        self.plans: dict[tuple[Category | HeadedSign, ...], _Plan] = {}

    def read(self, derivation: Derivation, values: dict[Derivation, _Value] | None) -> list[Filled]:
        nodes, todo = [], [derivation]
        while todo:
            node = todo.pop()
            nodes.append(node)
            todo += node.children
        known_words, plans = self.words, self.plans
        filled: list[Filled] = []
        stack: list[_Value] = []
        position, has_gap, has_fillers = 0, False, False
        key: tuple[Category | HeadedSign, ...]
        for node in reversed(nodes):
            children = node.children
            if not children:
                sign = (not node.indexed and known_words.get(node.category)) or self.word(node)
                value: _Value = sign, (position,)
                position += 1
                has_fillers = has_fillers or bool(node.fillers)
            else:
                sign, words = stack.pop()
                if len(children) == 1:
                    key = node.category, children[0].category, sign
                else:
                    first, before = stack.pop()
                    words = before + words
                    key = node.category, children[0].category, children[1].category, first, sign
                sign, pick, fills, is_gap = plans.get(key) or self._plan(key)
                for argument, functor, slot, kind in fills:
                    filled.append((words[argument], words[functor], slot, kind))
                has_gap |= is_gap
                value = sign, pick(words)
            stack.append(value)
            if values is not None:
                values[node] = value
        if has_gap:
            if values is None:
                return self.read(derivation, {})
            for gap in find_gaps(derivation, grammar(self.settings)):
                filled += _copy_to_remnants(gap, values, filled)
        return _with_fillers(filled, derivation.leaves()) if has_fillers else filled

    def word(self, leaf: Derivation) -> HeadedSign:
        if leaf.indexed and (own := _indexed_sign(leaf.indexed, leaf.category)):
            return own
        sign = lexical_sign(parse_indexed(usual_indices(leaf.category, self.settings)))
        return self.words.setdefault(leaf.category, sign)

    def _plan(self, key: tuple[Category | HeadedSign, ...]) -> _Plan:
        parent, *children = (item for item in key if isinstance(item, Category))
        signs = tuple(item for item in key if isinstance(item, HeadedSign))
        rule = grammar(self.settings).rule(parent, *children)
        sign, words, filled = project(rule, parent, tuple(children), signs)
        # With fewer than two items, only a slice makes itemgetter give a tuple.
        few = slice(words[0], words[0] + 1) if words else slice(0)
        pick = itemgetter(*words) if len(words) > 1 else itemgetter(few)
        if len(self.plans) > _MAX_PLANS:
            self.plans.clear()
        plan = self.plans[key] = sign, pick, filled, bool(rule and rule.schema is Schema.GAPPING)
        return plan


_reader = cache(_Reader)


def _with_fillers(filled: list[Filled], leaves: list[Derivation]) -> list[Filled]:
    """A filler is a long-range dependency: bounded in the first slot, which is the subject's."""
    places = {leaf.start: place for place, leaf in enumerate(leaves)}
    own = {(at, slot): words for at, leaf in enumerate(leaves) for slot, words in leaf.fillers}
    return [row for row in filled if row[1:3] not in own] + [
        (places[word], functor, slot, "B" if slot == 1 else "U")
        for (functor, slot), words in own.items()
        for word in words
        if word in places
    ]


@lru_cache(maxsize=1 << 14)
def _indexed_sign(indexed: str, category: Category) -> HeadedSign | None:
    """None for indices that do not spell the category, or for a bare copy of the category.

    Parsers that know no co-indexation fill AUTO's last field with such a copy.
    """
    try:
        return lexical_sign(check_indices(indexed, category)) if "_" in indexed else None
    except CategoryError:
        return None


def _variables(value: _Value) -> list[Variable]:
    """The variable at each position of a constituent's category, over the sentence's words."""
    sign, words = value
    return [
        Variable([words[h] for h in v.heads], [(words[w], n, kind) for w, n, kind in v.slots])
        for v in (position.variable for position in sign.thaw().walk())
    ]


def _copy_to_remnants(
    gap: Gap, values: dict[Derivation, _Value], filled: list[Filled]
) -> list[Filled]:
    """Each remnant gets the dependencies that link its correlate to the rest of the sentence.

    A dependency between two correlates is copied between their remnants only. An adjunct with
    no correlate modifies the head of the left conjunct.
    """
    heads: dict[int, tuple[Derivation, list[int]]] = {}
    slots: dict[tuple[int, int], tuple[Derivation, list[tuple[int, int]]]] = {}
    copies: list[Filled] = []
    for remnant, correlate in gap.pairs:
        own = _variables(values[remnant])
        if correlate is None:
            verbs = _variables(values[gap.antecedent])[0].heads
            if remnant.category.target.base == "S":
                copies += [(verb, *slot) for verb in verbs for slot in own[1].slots]
            continue
        for theirs, ours in zip(_variables(values[correlate]), own, strict=False):
            for head in theirs.heads:
                heads.setdefault(head, (correlate, ours.heads))
            for word, slot, _ in theirs.slots:
                slots.setdefault((word, slot), (correlate, [s[:2] for s in ours.slots]))
    for argument, functor, slot, kind in filled:
        source, arguments = heads.get(argument, (None, [argument]))
        target, functors = slots.get((functor, slot), (None, [(functor, slot)]))
        if source is not target and not _is_inside(gap, values, argument, functor):
            copies += [(a, f, n, kind) for a, (f, n) in product(arguments, functors)]
    return copies


def _is_inside(gap: Gap, values: dict[Derivation, _Value], *words: int) -> bool:
    """Whether the words all lie in one correlate."""
    return any(
        set(words) <= {values[leaf][1][0] for leaf in correlate.leaves()}
        for _, correlate in gap.pairs
        if correlate
    )
