"""Builds the chart's words and steps: each is checked, priced, and given its provenance."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ccgforge.core.provenance import declare
from ccgforge.syntax.ccg.category import CONJ, PUNCTUATION, Category
from ccgforge.syntax.ccg.chart import costs
from ccgforge.syntax.ccg.chart.constraints import Constraints, ExportedWords, crosses
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.heads import usual_head
from ccgforge.syntax.ccg.rules import RuleTable
from ccgforge.syntax.penn.tree import Tree

CONSTRAINED = declare("constraint", "", "A person's constraint asks for this.")
REPARSED = declare(
    "chart-parser",
    "",
    "The chart parser chose this as the least change that meets the constraints.",
)
_FUNCTIONAL = (Schema.APPLICATION, Schema.COMPOSITION)


class StartingPoint:
    """The derivation or fragments that the chart starts from, and the Penn tree's brackets."""

    def __init__(self, pieces: Sequence[Derivation], tree: Tree | None) -> None:
        self.pieces = pieces
        self.words = ExportedWords(pieces, tree.end if tree else 0)
        self.nodes: dict[Span, list[Derivation]] = defaultdict(list)
        for piece in pieces:
            for node in reversed(list(piece.walk())):
                self.nodes[self.words.span(node.start, node.end)].append(node)
        self.phrases: dict[Span, Tree] = {}
        self.unlike: list[Span] = []
        self.gapped: list[Span] = []
        for phrase in tree.walk() if tree else ():
            span = self.words.span(phrase.start, phrase.end)
            if phrase.children and span[0] < span[1]:
                self.phrases.setdefault(span, phrase.origin or phrase)
            if phrase.label == "UCP":
                self.unlike.append(span)
            if phrase.gap and phrase.parent:
                start, end = self.words.span(phrase.parent.start, phrase.parent.end)
                self.gapped.append((start - 1, end))
        self._bracket_costs: dict[Span, int] = {}

    def bracket_cost(self, span: Span) -> int:
        if span not in self._bracket_costs:
            if self.nodes.get(span):
                cost = 0
            elif span in self.phrases:
                cost = costs.NEW_PENN_BRACKET
            else:
                crossed = sum(crosses(span, phrase) for phrase in self.phrases)
                cost = costs.NEW_BRACKET + costs.CROSSED_PENN_BRACKET * min(crossed, 2)
            self._bracket_costs[span] = cost
        return self._bracket_costs[span]


class StepBuilder:
    """The maker of the chart's words and steps, which checks and prices each one.

    `cost` has every node that may be used: initial ones that violate nothing, and new ones.
    `effort` counts attempts, and bounds the search in the same way on every machine. Nothing is
    built that costs `bound` or more, the cost of the best derivation so far. With `keeps_words`,
    only a constraint changes a word's category, which spares the chart most of its search.
    """

    def __init__(
        self, initial: StartingPoint, constraints: Constraints, rules: RuleTable, keeps_words: bool
    ) -> None:
        self.initial, self.constraints, self.rules = initial, constraints, rules
        self.effort = 0
        self.keeps_words = keeps_words
        self.bound = costs.NO_BOUND
        self.cost: dict[Derivation, int] = {}
        self.rule: dict[Derivation, Rule] = {}
        self._before = initial.words.before
        self._made: dict[tuple[Category | Derivation, ...], Derivation | None] = {}
        self._words: dict[tuple[Category, Derivation], Derivation | None] = {}
        self._gapped = initial.gapped + [
            span for span, name in constraints.rules.items() if name in ("gapping", "gap")
        ]
        for piece in initial.pieces:
            for node in reversed(list(piece.walk())):
                self._keep_if_sound(node)

    def span(self, node: Derivation) -> Span:
        return self._before[node.start], self._before[node.end]

    def may_gap(self, span: Span) -> bool:
        return _within(span, self._gapped)

    def meets_constraints(self, node: Derivation) -> bool:
        """Whether this node and the unary steps under it meet the constraints on their span."""
        span = self.span(node)
        category, name = self.constraints.categories.get(span), self.constraints.rules.get(span)
        if not category and not name:
            return True
        if category and not any(level.category is category for level in _unary_chain(node)):
            return False
        rules = (self.rule[level] for level in _unary_chain(node) if level.children)
        return not name or any(name in (rule.name, rule.symbol) for rule in rules)

    def word(self, position: int, category: Category) -> Derivation | None:
        old = self.initial.words.leaves[position]
        asked = self.constraints.categories.get((position, position + 1))
        if category.conj or (asked and category is not asked):
            return None
        if category is old.category:
            return old
        if self.keeps_words and not asked:
            return None
        if (category, old) not in self._words:
            is_fixed = (
                old.category in PUNCTUATION or old.category is CONJ or category in PUNCTUATION
            )
            cost = 0 if asked else None if is_fixed else costs.word_cost(old, category)
            leaf = None
            if cost is not None and cost < self.bound:
                why = (CONSTRAINED if asked else REPARSED,)
                leaf = Derivation.leaf(
                    category, old.word, old.start, old.tag, old.original_tag, "", old.source, why
                )
                self.cost[leaf] = cost
            self._words[category, old] = leaf
        return self._words[category, old]

    def step(self, category: Category, *children: Derivation) -> Derivation | None:
        """The step, if the grammar licenses it and the chart may bring it in."""
        self.effort += 1
        key: tuple[Category | Derivation, ...] = (category, *children)
        if key not in self._made:
            rule = self.rules.rule(category, *[child.category for child in children])
            self._made[key] = self._step(rule, category, children) if rule else None
        return self._made[key]

    def _keep_if_sound(self, node: Derivation) -> None:
        span, children = self.span(node), node.children
        if not children:
            if self.constraints.categories.get(span, node.category) is node.category:
                self.cost[node] = 0
            return
        rule = self.rules.rule(node.category, *(child.category for child in children))
        if not rule:
            return
        self.rule[node] = rule
        intact = all(child in self.cost for child in children) and self.constraints.allows(span)
        if intact and (len(children) == 1 or all(map(self.meets_constraints, children))):
            self.cost[node] = 0
            self._made[node.category, *children] = node

    def _step(
        self, rule: Rule, category: Category, children: tuple[Derivation, ...]
    ) -> Derivation | None:
        span = self._before[children[0].start], self._before[children[-1].end]
        if len(children) == 2 and not all(map(self.meets_constraints, children)):
            return None
        if len(children) == 1 and not self._may_change(children[0], rule):
            return None
        olds = self.initial.nodes.get(span, ())
        old = next((node for node in olds if self.rule.get(node) is rule), None)
        same = old if old and old.category is category else None
        is_asked = self.constraints.rules.get(span) in (rule.name, rule.symbol)
        is_asked = is_asked or self.constraints.categories.get(span) is category
        if not same and rule.irregular:
            return None
        # Gapping gives a conjunct any category, so the solver asks for it by name.
        if rule.schema is Schema.GAPPING and self.constraints.solve_statement:
            is_asked = self.may_gap(span)
        if not (old or is_asked or self._is_ordinary(rule, span)):
            return None
        cost = sum(self.cost[child] for child in children)
        if not (is_asked or self._is_normal(rule, children, bool(old))):
            if self.span(children[rule.primary]) not in self.constraints.wanted:
                return None
            cost += costs.NOT_NORMAL_FORM
        if len(children) == 2:
            cost += self.initial.bracket_cost(span)
        if not (same or is_asked):
            below = [child.category for child in children]
            cost += costs.step_cost(rule, category, below, is_new=not old)
        if rule.schema is Schema.RAISING and category.target.feature and not same:
            cost += costs.RAISED_WITH_FEATURE
        if cost >= self.bound:
            return None
        head = old.head if old and same else usual_head(rule, *[c.category for c in children])
        source = olds[-1].source if olds else self.initial.phrases.get(span, children[head].source)
        why = same.why if same else (CONSTRAINED if is_asked else REPARSED,)
        node = Derivation(category, children, head, source, why, old.alignment if old else ())
        self.cost[node], self.rule[node] = cost, rule
        return node

    def _may_change(self, child: Derivation, rule: Rule) -> bool:
        """No unary step applies to the result of another, except raising after a type change."""
        if len(child.children) != 1:
            return True
        raises = rule.schema in (Schema.RAISING, Schema.TOPICALIZATION)
        return raises and self.rule[child].schema is Schema.TYPE_CHANGE

    def _is_ordinary(self, rule: Rule, span: Span) -> bool:
        """Whether a rule may be used unasked. Some overgenerate unless the tree calls for them."""
        if rule.schema is Schema.UNLIKE:
            return _within(span, self.initial.unlike)
        is_forward_crossed = rule.crossed and rule.primary == 0
        if rule.schema is Schema.GAPPING or (
            rule.schema is Schema.COMPOSITION and is_forward_crossed
        ):
            return self.may_gap(span)
        return not rule.beyond_ccgbank

    def _is_normal(self, rule: Rule, children: tuple[Derivation, ...], is_old: bool) -> bool:
        """Normal form (2.4): raising and composition are used only where application cannot be."""
        primary = children[rule.primary]
        below = self.rule.get(primary)
        if rule.schema not in _FUNCTIONAL or not below:
            return True
        span = self.span(primary)
        asked, olds = self.constraints.categories.get(span), self.initial.nodes.get(span, ())
        if span in self.constraints.rules or asked is primary.category:
            return True
        if is_old and any(self.rule.get(node) is below for node in olds):
            return True
        if below.schema is Schema.RAISING:
            return rule.schema is Schema.COMPOSITION
        return not (below.schema is Schema.COMPOSITION and below.primary == rule.primary)


def _unary_chain(node: Derivation) -> Iterator[Derivation]:
    yield node
    while len(node.children) == 1:
        node = node.children[0]
        yield node


def _within(span: Span, regions: list[Span]) -> bool:
    return any(start <= span[0] and span[1] <= end for start, end in regions)
