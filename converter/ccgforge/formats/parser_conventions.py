r"""Rewriting a CCG parser's derivation in CCGbank's conventions.

C&C, EasyCCG, EasySRL and depccg differ from CCGbank in these ways:

- A conjunction with its right conjunct is X\X, where CCGbank has X[conj].
- The feature [nb] survives above the determiner, and [num] may not be passed up.
- The [thr] or [expl] of a verb's subject is lost above a modifier.
- S[X] stands for an S whose feature comes from elsewhere in the derivation.
- Head fields follow other rules. depccg always writes 0.

Words and lexical categories never change. Nor does a step that no convention explains, so the
verifier still finds a real mistake.
"""

import re
from collections.abc import Iterator

from ccgforge.core.settings import DEFAULTS
from ccgforge.formats.steps import bottom_up
from ccgforge.syntax.ccg.category import BACKWARD, CONJ, PUNCTUATION, Category, with_conj
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.features import unify, without_nb
from ccgforge.syntax.ccg.heads import usual_head
from ccgforge.syntax.ccg.rules import Rule, Schema, grammar, rule_of

_LEXICAL_FEATURES = re.compile(r"\[(?:nb|num|thr|expl)\]")


def in_ccgbank_conventions(derivation: Derivation, has_variables: bool = False) -> Derivation:
    """The derivation as CCGbank would write it.

    `has_variables` says that the text had features such as [X], which reading dropped.
    """
    nodes = bottom_up(derivation)
    has_conj = any(node.category.conj for node in nodes)
    rewriter = _Rewriter(finds_conjuncts=not has_conj, has_variables=has_variables)
    for node in nodes:
        rewriter.rewrite(node)
    rewritten = rewriter.without_conj[derivation]
    # CCGbank and our own exports have co-indexed categories, and their heads are meant.
    if any(node.indexed for node in nodes):
        return rewritten
    if rewritten is not derivation or not any(node.head for node in nodes):
        return _with_usual_heads(rewritten)
    return rewritten


class _Rewriter:
    r"""Rewrites a parser's derivation in CCGbank's conventions, from the words up.

    Whether X\X is a conjunct shows only higher up, so both readings of a step are kept.
    """

    def __init__(self, finds_conjuncts: bool, has_variables: bool) -> None:
        self.finds_conjuncts, self.has_variables = finds_conjuncts, has_variables
        self.rule = grammar(DEFAULTS).rule
        self.without_conj: dict[Derivation, Derivation] = {}
        # The right conjuncts that a step consists of. A parser can compose several into one X\X.
        self.conjuncts: dict[Derivation, list[Derivation]] = {}

    def rewrite(self, node: Derivation) -> None:
        children = tuple(self.without_conj[child] for child in node.children)
        step = self._with_features_restored(node, children) if children else node
        if len(children) == 2 and self.finds_conjuncts:
            if conjuncts := self._as_conjuncts(node, step):
                self.conjuncts[node] = conjuncts
            step = self._as_coordination(node, step) or step
        self.without_conj[node] = step

    def _with_features_restored(
        self, node: Derivation, children: tuple[Derivation, ...]
    ) -> Derivation:
        given = [child.category for child in children]
        category = node.category
        if not self.rule(category, *given) or (children != node.children and len(children) == 2):
            is_changed = given != [child.category for child in node.children]
            category = next(self._respellings(category, given, is_changed), category)
        if category is node.category and children == node.children:
            return node
        return Derivation(category, children, node.head)

    def _respellings(
        self, parent: Category, children: list[Category], is_changed: bool
    ) -> Iterator[Category]:
        """The categories that the children do make, and that the parser may have meant."""
        if self.rule(without_nb(parent), *children) and not parent.slash:
            yield without_nb(parent)
        if self.rule(parent, *children):
            yield parent
        if len(children) == 2:
            for result, _ in grammar(DEFAULTS).results(*children):
                if _differ_in_lexical_features(result, parent) or (
                    (self.has_variables or is_changed) and unify(result, without_nb(parent))
                ):
                    yield result
        if self.rule(without_nb(parent), *children):
            yield without_nb(parent)

    def _as_conjuncts(self, node: Derivation, step: Derivation) -> list[Derivation]:
        r"""The parts that an X\X adds to an X on its left, if one of them is a conjunct."""
        if node.category.slash != BACKWARD or not node.category.is_modifier:
            return []
        left, right = step.children
        on_left, on_right = (self.conjuncts.get(child) for child in node.children)
        if _is_separator(left):
            if on_right:
                return [_marked(left, on_right[0]), *on_right[1:]]
            return self._new_conjunct(node.category.result, left, right, step)
        if on_left and right.category in PUNCTUATION:
            last = on_left[-1]
            return [*on_left[:-1], Derivation(last.category, (last, right))]
        rule = rule_of(step, DEFAULTS)
        if (on_left or on_right) and rule and rule.schema is Schema.COMPOSITION and rule.primary:
            return [*(on_left or [left]), *(on_right or [right])]
        # "and C" is taken for a second modifier beside ", B", and the two are coordinated.
        if on_left and on_right and on_right[0].category.plain is on_left[0].category.plain:
            return [*on_left, *on_right]
        return []

    def _new_conjunct(
        self, whole: Category, separator: Derivation, conjunct: Derivation, step: Derivation
    ) -> list[Derivation]:
        as_given = rule_of(step, DEFAULTS)
        if as_given and not as_given.irregular:
            return []
        alike = _differ_in_lexical_features(whole, conjunct.category) or (
            self.has_variables and unify(whole, conjunct.category)
        )
        category = with_conj(conjunct.category if alike else without_nb(whole))
        if not self.rule(category, separator.category, conjunct.category):
            return []
        return [Derivation(category, (separator, conjunct), 1)]

    def _as_coordination(self, node: Derivation, step: Derivation) -> Derivation | None:
        """The step with its right child read as conjuncts, if they fit its left child."""
        whole = step.children[0]
        parts = self.conjuncts.get(node.children[1], ())
        for part in parts:
            pair = whole.category, part.category
            made = [node.category, *(result for result, _ in grammar(DEFAULTS).results(*pair))]
            fitting = (
                category
                for category in map(without_nb, made)
                if self.rule(category, *pair) and unify(category, without_nb(node.category))
            )
            category = next(fitting, None) or (
                node.category if self.rule(node.category, *pair) else None
            )
            if category is None:
                return None
            whole = Derivation(category, (whole, part), node.head)
        return whole if parts else None


def _is_separator(node: Derivation) -> bool:
    return node.category is CONJ or node.category in PUNCTUATION


def _marked(separator: Derivation, part: Derivation) -> Derivation:
    return Derivation(part.category, (separator, part), 1)


def _differ_in_lexical_features(*categories: Category) -> bool:
    """Whether two categories are the same, but for such features on one side only."""
    first, second = (_LEXICAL_FEATURES.sub("", each.text) for each in categories)
    return first == second and unify(*(without_nb(each.plain) for each in categories)) is not None


def _with_usual_heads(derivation: Derivation) -> Derivation:
    built: dict[Derivation, Derivation] = {}
    for node in bottom_up(derivation):
        if not node.children:
            built[node] = node
            continue
        rule: Rule | None = rule_of(node, DEFAULTS)
        head = usual_head(rule, *(child.category for child in node.children)) if rule else node.head
        built[node] = Derivation(node.category, tuple(map(built.__getitem__, node.children)), head)
    return built[derivation]
