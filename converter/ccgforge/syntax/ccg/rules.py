r"""The closed grammar: the combinators, coordination, punctuation, and one table of other rules.

>>> from ccgforge.core.settings import DEFAULTS
>>> from ccgforge.syntax.ccg.category import parse_category
>>> grammar(DEFAULTS).rule(*map(parse_category, ("S[dcl]/NP", r"S/(S\NP)", r"(S[dcl]\NP)/NP"))).name
'forward-composition'
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import permutations
from typing import Any

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import (
    BACKWARD,
    CONJ,
    PUNCTUATION,
    Category,
    functor,
    parse_category,
    with_conj,
)
from ccgforge.syntax.ccg.combinators import Rule, Schema, all_combinators, combine, raising
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import unify, without_features, without_nb

__all__ = ["Rule", "RuleTable", "Schema", "grammar", "rule_of"]

LEFT_PUNCTUATION = Rule("left-punctuation", "lp", Schema.ABSORPTION, 1)
RIGHT_PUNCTUATION = Rule("right-punctuation", "rp", Schema.ABSORPTION, 0)
CONJUNCTION = Rule("conjunction", "conj", Schema.CONJUNCTION, 1)
COORDINATION = Rule("coordination", "&", Schema.COORDINATION)
UNLIKE = Rule("unlike-coordination", "ucp", Schema.UNLIKE, 1)
IRREGULAR_UNLIKE = Rule("irregular-unlike-coordination", "ucp", Schema.UNLIKE, 1, irregular=True)
# A parser's `conj X -> X\X` that nothing to its left is coordinated with.
CONJUNCT_AS_MODIFIER = Rule("conjunct-as-modifier", "conj", Schema.TYPE_CHANGE, 1, irregular=True)
GAPPING = Rule("gapping", "gap", Schema.GAPPING, 1, beyond_ccgbank=True)

COORDINATORS = frozenset((CONJ, *map(parse_category, ",;:")))
_MAX_REMEMBERED = 300_000
_CLASSES = ("S$", "X|X", "X", "X[conj]")


@dataclass(frozen=True, slots=True)
class CategoryClass:
    """What a table rule allows in one place: listed categories, and classes of categories."""

    categories: tuple[Category, ...]
    classes: frozenset[str]

    @classmethod
    def of(cls, entries: list[str]) -> "CategoryClass":
        listed = tuple(parse_category(entry) for entry in entries if entry not in _CLASSES)
        return cls(listed, frozenset(entries).intersection(_CLASSES))

    def admits(self, category: Category, parent: Category) -> bool:
        if category in self.categories:
            return True
        if category.conj:
            return "X[conj]" in self.classes and category.plain is parent
        target = category.target
        return (
            ("X" in self.classes and category is parent)
            or ("X|X" in self.classes and category.is_modifier)
            or ("S$" in self.classes and target.base == "S" and bool(target.feature))
        )


@dataclass(frozen=True, slots=True)
class TableRule:
    """A non-combinatory rule, with the categories that its parent and its children may have."""

    rule: Rule
    parent: CategoryClass
    children: tuple[CategoryClass, ...]

    def licenses(self, parent: Category, children: tuple[Category, ...]) -> bool:
        return (
            len(children) == len(self.children)
            and self.parent.admits(parent, parent)
            and all(p.admits(c, parent) for p, c in zip(self.children, children, strict=True))
        )


class RuleTable:
    """The grammar's rules, looked up by a step's categories. `known` caches every answer."""

    def __init__(self, table: dict[str, Any], links_appositives: bool = False) -> None:
        self.known: dict[tuple[Category, ...], Rule | None] = {}
        self._results: dict[tuple[Category, Category], tuple[tuple[Category, Rule], ...]] = {}
        self._places: dict[tuple[int, int, Category], int] = {}
        rules = [_table_rule(entry, links_appositives) for entry in table["rules"]]
        self.table = tuple(sorted(rules, key=lambda entry: entry.rule.irregular))
        self._unlike = _pairs(table["unlike"])
        self._irregular_unlike = _pairs(table["irregular_unlike"])

    def rule(self, parent: Category, *children: Category) -> Rule | None:
        """The rule by which the children give the parent. A regular rule is preferred."""
        key = (parent, *children)
        try:
            return self.known[key]
        except KeyError:
            rule = next(self._rules(parent, children), None)
        if len(self.known) > _MAX_REMEMBERED:
            self.known.clear()
            self._results.clear()
        self.known[key] = rule
        return rule

    def regular_rules(self) -> list[Rule]:
        """Every rule that the converter and the chart parser may use."""
        others = [CONJUNCTION, COORDINATION, UNLIKE, GAPPING, LEFT_PUNCTUATION, RIGHT_PUNCTUATION]
        listed = [entry.rule for entry in self.table if not entry.rule.irregular]
        return [*all_combinators(), *others, *listed]

    def unlike(self, whole: Category, conjunct: Category) -> bool:
        """Whether `conj conjunct` may become `whole[conj]` although the two differ."""
        while (whole, conjunct) not in self._unlike:
            # Under right node raising both conjuncts still lack the same argument.
            if not whole.slash or whole.slash != conjunct.slash or whole.slash == BACKWARD:
                return False
            if whole.argument is not conjunct.argument:
                return False
            whole, conjunct = whole.result, conjunct.result
        return True

    def unlike_partners(self, conjunct: Category) -> list[Category]:
        """The other categories that the table lets this one be coordinated with."""
        return sorted((whole for whole, other in self._unlike if other is conjunct), key=str)

    def results(self, left: Category, right: Category) -> tuple[tuple[Category, Rule], ...]:
        """What two categories make by regular rules, unlike coordination and gapping aside."""
        if (known := self._results.get((left, right))) is not None:
            return known
        parents = [result for result, _ in combine(left, right)]
        if left is CONJ or left in PUNCTUATION or right in PUNCTUATION:
            parents += (right, left, with_conj(right))
        if right.conj and (whole := unify(left, right.plain)):
            parents.append(whole)
        for entry in self._entries((left, right)):
            parents += entry.parent.categories
        rules = {parent: self.rule(parent, left, right) for parent in parents}
        found = self._results[left, right] = tuple(
            (parent, rule)
            for parent, rule in rules.items()
            if rule and not rule.irregular and rule not in (UNLIKE, GAPPING)
        )
        return found

    def _entries(self, children: tuple[Category, ...]) -> list[TableRule]:
        """The table rules whose places could hold these children."""
        possible = -1
        for place, child in enumerate(children):
            key = len(children), place, child
            if key not in self._places:
                self._places[key] = sum(
                    1 << number
                    for number, entry in enumerate(self.table)
                    if len(entry.children) == len(children)
                    and entry.children[place].admits(child, child.plain)
                )
            possible &= self._places[key]
        if possible <= 0:
            return []
        return [entry for number, entry in enumerate(self.table) if possible >> number & 1]

    def _rules(self, parent: Category, children: tuple[Category, ...]) -> Iterator[Rule]:
        if len(children) == 1 and (rule := raising(parent, children[0])):
            yield rule
        if len(children) == 2:
            yield from self._binary_rules(parent, *children)
        yield from (e.rule for e in self._entries(children) if e.licenses(parent, children))
        if len(children) == 2 and parent.conj and children[0] in COORDINATORS:
            whole, conjunct = parent.plain, children[1]
            alike = without_features(whole) is without_features(conjunct)
            if (whole, conjunct) in self._irregular_unlike or (alike and _is_cluster(whole)):
                yield IRREGULAR_UNLIKE
        if len(children) == 2 and (children[0] is CONJ or children[0] in PUNCTUATION):
            conjunct = children[1]
            if not conjunct.conj and parent is functor(conjunct, BACKWARD, conjunct):
                yield CONJUNCT_AS_MODIFIER

    def _binary_rules(self, parent: Category, left: Category, right: Category) -> Iterator[Rule]:
        for result, rule in combine(left, right):
            if parent is result or parent is without_nb(result):
                yield rule
        if left in PUNCTUATION and parent is right:
            yield LEFT_PUNCTUATION
        if right in PUNCTUATION and parent is left:
            yield RIGHT_PUNCTUATION
        if right.conj and not left.conj and parent is unify(left, right.plain):
            yield COORDINATION
        if parent.conj and parent.plain is right.plain and (left is CONJ or left in PUNCTUATION):
            yield CONJUNCTION
        if parent.conj and left in COORDINATORS and not right.conj:
            if self.unlike(parent.plain, right):
                yield UNLIKE
            if _is_cluster(right) and unify(right.result, parent.plain) is parent.plain:
                yield GAPPING


def _is_cluster(category: Category) -> bool:
    r"""Whether this is Y\X, a clause or verb phrase that lacks verbal material on its left."""
    return (
        category.slash == BACKWARD and category.target.base == "S" == category.argument.target.base
    )


def _table_rule(entry: dict[str, Any], links_appositives: bool) -> TableRule:
    schema = Schema[entry.get("schema", "type-change").upper().replace("-", "_")]
    children = tuple(CategoryClass.of(place) for place in entry["from"])
    irregular = entry.get("irregular", False)
    rule = Rule(entry["name"], entry["symbol"], schema, entry.get("head", 0), irregular=irregular)
    if links_appositives and rule.name == "appositive":
        rule = replace(rule, links_heads=True)
    if not 0 <= rule.primary < len(children) <= 2:
        raise ValueError(f"{rule.name} needs one or two children, and one of them as head")
    return TableRule(rule, CategoryClass.of(entry["to"]), children)


def _pairs(groups: list[list[str]]) -> frozenset[tuple[Category, ...]]:
    return frozenset(
        pair for group in groups for pair in permutations(map(parse_category, group), 2)
    )


def grammar(settings: Settings) -> RuleTable:
    return _compiled(settings)


@cache
def _compiled(settings: Settings) -> RuleTable:
    try:
        return RuleTable(settings.table("rules"), "linked-appositive" in settings.switches)
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise CcgforgeError(f"the table rules.toml is malformed: {error!r}") from error


def rule_of(node: Derivation, settings: Settings) -> Rule | None:
    """The rule of a step. A word has none, and nor has a step that does not follow."""
    return grammar(settings).rule(node.category, *(child.category for child in node.children))
