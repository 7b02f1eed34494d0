"""What each step of a derivation does to meanings."""

from collections.abc import Callable
from functools import partial

from ccgforge.core.settings import Settings
from ccgforge.meaning import phrases, type_changes
from ccgforge.meaning.expressions import Budget, MeaningError, Value, equals, role
from ccgforge.meaning.frames import Frame
from ccgforge.meaning.lexicon import Entry
from ccgforge.meaning.notation import Use
from ccgforge.meaning.phrases import applied, description_of, holds, is_nominal, is_np
from ccgforge.meaning.table import closed_classes
from ccgforge.meaning.words import words_of
from ccgforge.syntax.ccg.category import (
    BACKWARD,
    CONJ,
    FORWARD,
    PUNCTUATION,
    VP,
    Category,
    N,
    functor,
)
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import without_features
from ccgforge.syntax.ccg.gapping import find_gaps
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.rules import CONJUNCT_AS_MODIFIER, grammar, rule_of

_AUXILIARY, _VP_ADJUNCT = functor(VP, FORWARD, VP), functor(VP, BACKWARD, VP)
_ADJECTIVE = functor(N, FORWARD, N)
_Values = dict[Derivation, Value]


class Composition:
    """The λ-terms of one derivation's constituents."""

    def __init__(self, derivation: Derivation, settings: Settings) -> None:
        self.settings, self.classes, self.budget = settings, closed_classes(settings), Budget()
        self.rules = {n: self._rule(n) for n in derivation.walk() if n.children}
        self.parents = {child: node for node in self.rules for child in node.children}
        self.words = {word.leaf: word for word in words_of(derivation, self.classes, settings)}
        for node, rule in self.rules.items():
            if (
                len(node.children) == 1
                and rule.schema is Schema.TYPE_CHANGE
                and is_np(node.category)
            ):
                first = self.words[node.leaves()[0]]
                first.is_silent |= self._is_determiner(first.leaf)
        has_gap = any(rule.schema is Schema.GAPPING for rule in self.rules.values())
        gaps = find_gaps(derivation, grammar(settings)) if has_gap else ()
        self.gaps = {gap.step: gap for gap in gaps if not gap.problem}

    def _rule(self, node: Derivation) -> Rule:
        if rule := rule_of(node, self.settings):
            return rule
        raise MeaningError(f'no rule gives "{node.text()}" the category {node.category}')

    def term(self, root: Derivation, replaced: _Values | None = None) -> Value:
        """The term of a constituent, if those in `replaced` had other terms."""
        values: _Values = {}
        for node in reversed(list(root.walk())):
            if replaced and node in replaced:
                values[node] = replaced[node]
            elif node.children:
                values[node] = self._counted(self._step(node, values), node.category)
            else:
                values[node] = self._entry(node).term()
        return values[root]

    def _counted(self, value: Value, category: Category) -> Value:
        """Each use of a clause or a noun is a step, and so is bounded."""
        return value if category.slash or is_np(category) else self.budget.counted(value)

    def _entry(self, leaf: Derivation, category: Category | None = None) -> Entry:
        frame = Frame(self.words[leaf], category or leaf.category, self.classes, self.settings)
        return Entry(frame, self.budget)

    def _step(self, node: Derivation, values: _Values) -> Value:
        rule = self.rules[node]
        main, other = node.children[rule.primary], node.children[-1 - rule.primary]
        f, g = values[main], values[other]
        match rule.schema:
            case Schema.APPLICATION | Schema.COMPOSITION:
                return self._above_auxiliary(node, values) or self._compose(node, rule, f, g)
            case Schema.SUBSTITUTION:
                return lambda z: f(z)(g(z))
            case Schema.RAISING | Schema.TOPICALIZATION:
                return lambda function: function(f)
            case Schema.COORDINATION:
                return self._coordinate(node, f, g)
            case Schema.UNLIKE:
                return type_changes.as_conjunct(f, main.category, node.category.plain)
            case Schema.GAPPING:
                return self._fill_gap(node, values)
            case Schema.TYPE_CHANGE:
                return self._change(node, main, f)
        if other.category.is_modifier:
            return g(f)
        if other.category is not CONJ and other.category not in PUNCTUATION:
            raise MeaningError(f'the rule {rule.name} gives "{other.text()}" no meaning')
        return f

    def _compose(self, node: Derivation, rule: Rule, f: Value, g: Value) -> Value:
        main, other = node.children[rule.primary], node.children[1 - rule.primary]
        if rule.irregular and is_np(other.category) and main.category.argument is N:
            return phrases.restricted(
                g, other.category, partial(holds, description_of(f, main.category))
            )
        is_conjoined = [child.category for child in other.children] == [CONJ, N]
        if is_conjoined and len(node.leaves()) == 3 and self.words[main].is_noun:
            # CCGbank has "cats and dogs" as a flat compound.
            return self._join(
                N, self._connective(other.children[:1]), self._entry(main, N).term(), g
            )
        return phrases.curried(rule.degree, lambda arguments: f(applied(g, arguments)))

    def _above_auxiliary(self, node: Derivation, values: _Values) -> Value:
        """In "does not sing if Ivo dances", the condition is not denied. None elsewhere."""
        auxiliaries, inner = [], node
        while len(inner.children) == 2 and self._is_auxiliary(inner.children[0]):
            auxiliaries.append(values[inner.children[0]])
            inner = inner.children[1]
        if not auxiliaries or len(inner.children) != 2:
            return None
        phrase, adjunct = inner.children
        key = self.words[self._head(adjunct)].key
        is_wide = key in self.classes.conditionals or key in self.classes.above_auxiliaries
        if not (is_wide and adjunct.category is _VP_ADJUNCT and phrase.category.arity == 1):
            return None
        value = values[phrase]
        for auxiliary in reversed(auxiliaries):
            value = auxiliary(value)
        return values[adjunct](value)

    def _is_auxiliary(self, node: Derivation) -> bool:
        """Whether this is an auxiliary with any "not" of its own, or an adverb such as "never"."""
        if without_features(node.category) is not _AUXILIARY:
            return False
        key = self.words[self._head(node)].key
        return key != "to" and (self.classes.is_auxiliary(key) or key in self.classes.operators)

    # Changes of type.

    def _change(self, node: Derivation, child: Derivation, value: Value) -> Value:
        old, new = child.category, node.category
        words = self.words[self._head(child)].words
        if self.rules[node] is CONJUNCT_AS_MODIFIER:
            key = self._connective(node.children[:1])
            return lambda left: self._join(old, key, left, value)
        if old.base == "N" and is_np(new):
            return phrases.determined(self._bare_determiner(child), value)
        if not new.is_modifier:
            return type_changes.recast(value, old, new, words)
        if is_np(old) and is_nominal(new):
            parent = self.parents.get(node, node)
            return phrases.restricting(new, self._apposition(parent.children[0], child, value))
        return type_changes.as_modifier(value, old, new, words)

    def _head(self, node: Derivation) -> Derivation:
        while node.children:
            node = node.children[node.head]
        return node

    def _is_determiner(self, leaf: Derivation) -> bool:
        """Whether the first word of a bare noun phrase is its determiner, though it is N/N."""
        return leaf.category is _ADJECTIVE and self.words[leaf].key in self.classes.determiners

    def _bare_determiner(self, noun: Derivation) -> Value:
        """CCGbank has "nobody" as a noun, and "two" and at times "no" as its modifiers."""
        first = noun.leaves()[0]
        word = self.words[first]
        is_quantity = first.tag == "CD" or word.key in self.classes.caveats
        default = phrases.indefinite if is_quantity else phrases.definite
        if self._is_determiner(first):
            default = self._entry(first).determiner(default)
        return self._entry(self._head(noun)).determiner(default)

    def _apposition(
        self, anchor: Derivation, appositive: Derivation, value: Value
    ) -> Callable[[Value, Value], Value]:
        """An appositive is its anchor, except in "Leith, Scotland" and "two men, Ivo and Omar"."""
        first, second = (self.words[self._head(each)] for each in (anchor, appositive))
        pairs = (first, appositive), (second, anchor)
        is_list = any(word.leaf.tag == "NNS" and self._is_list(other) for word, other in pairs)
        if is_list or (first.is_name and second.is_name):
            link = partial(role, "related", words=second.words)
        else:
            link = partial(equals, words=second.words)
        return lambda x, subject: value(phrases.anything)(lambda y: link(x, y))

    # Coordination.

    def _is_list(self, node: Derivation) -> bool:
        while rule := self.rules.get(node):
            if rule.schema is Schema.COORDINATION and self._conjunction(node):
                return True
            node = node.children[1 if rule.schema is Schema.COORDINATION else node.head]
        return False

    def _coordinate(self, node: Derivation, left: Value, right: Value) -> Value:
        key = self._conjunction(node) or self._list_conjunction(node)
        if not key and is_np(node.category) and not any(n in self.gaps for n in node.walk()):
            link = self._apposition(node.children[0], node.children[1], right)
            return phrases.restricted(left, node.category, lambda x: link(x, None))
        if not key and is_adjunct(node.category):
            return lambda modified: right(left(modified))
        return self._join(node.category, key or "and", left, right)

    def _conjunction(self, node: Derivation) -> str:
        """The connective between the two conjuncts of a step, or nothing if only a comma is."""
        marks, right = [], node.children[1]
        while right.category.conj:
            primary = self.rules[right].primary
            marks += [right.children[0]] if primary else []
            right = right.children[primary]
        return self._connective(tuple(marks))

    def _connective(self, marks: tuple[Derivation, ...]) -> str:
        leaves = [
            x for m in marks for x in m.leaves() if x.category not in PUNCTUATION or x.word == ";"
        ]
        keys = [self.words[leaf].key for leaf in leaves]
        listed = (key for key in ("_".join(keys), *keys) if key in self.classes.connectives)
        return next(listed, "and" if keys else "")

    def _list_conjunction(self, node: Derivation) -> str:
        """A comma in a list means what the list's last conjunction does."""
        last = node.children[1]
        while rule := self.rules.get(last):
            if rule.schema is Schema.COORDINATION and (key := self._conjunction(last)):
                return "or" if key == "or" else "and"
            if rule.schema not in (Schema.COORDINATION, Schema.CONJUNCTION, Schema.ABSORPTION):
                break
            last = last.children[1 if rule.schema is Schema.COORDINATION else rule.primary]
        parent = self.parents.get(node)
        if parent and self.rules[parent].schema is Schema.COORDINATION and not is_np(node.category):
            return "or" if self._conjunction(parent) == "or" else "and"
        return ""

    def _join(self, category: Category, key: str, left: Value, right: Value) -> Value:
        """Each conjunct gets the same arguments and scope, and a shared NP is one thing."""
        connective = self.classes.connectives[key](Use(key, (), self.budget), {})

        def either(x: Value, subject: Value = None) -> Value:
            first, second = (holds(description_of(each, category), x) for each in (left, right))
            return connective(first)(second)

        # "A black and white dog" is one dog, and "no cat or dog" has one determiner.
        if is_adjunct(category) and is_nominal(category) and not is_adjunct(category.result):
            return phrases.restricting(category, either)
        if category.base == "N" and key == "or":
            return phrases.describing(either)

        def join(arguments: list[Value], subject: Value) -> Value:
            first, second = applied(left, arguments), applied(right, arguments)
            return phrases.around(category.target, lambda run: connective(run(first))(run(second)))

        return phrases.abstracted(category, join, with_objects=True)

    def _fill_gap(self, step: Derivation, values: _Values) -> Value:
        """The full conjunct again, with the remnants in place of their correlates."""
        if step not in self.gaps:
            raise MeaningError(f'the remnants "{step.text()}" have no correlates')
        gap = self.gaps[step]
        pairs = {correlate: values[remnant] for remnant, correlate in gap.pairs if correlate}
        value = self.term(gap.antecedent, pairs)
        for remnant, correlate in gap.pairs:
            if not correlate:
                value = type_changes.modified(
                    value, gap.antecedent.category, values[remnant], remnant.category
                )
        return value
