"""Category assignment: a derivation in reverse, from the root down (manual 3.3, 3.8)."""

from ccgforge.convert.assign import conjuncts
from ccgforge.convert.assign.binarization import binarize
from ccgforge.convert.assign.categories import modifier_of_sister, punctuation_category
from ccgforge.convert.assign.deriver import Deriver, Why
from ccgforge.convert.preprocess.clauses import group_extraposed_apposition
from ccgforge.convert.preprocess.noun_phrases import take_apposition_as_modifier
from ccgforge.convert.trees import faults
from ccgforge.convert.trees.heads import head_of
from ccgforge.convert.trees.labels import (
    APPOSITIVE,
    CITED,
    CLAUSES,
    NO_CONTROL,
    NOMINALS,
    RELATIVE,
    SPEAKER,
    SUBJECT_CONTROL,
    WH_PHRASES,
    is_adverbial,
    null_of,
    traces,
)
from ccgforge.core.provenance import declare
from ccgforge.syntax.ccg.category import (
    BACKWARD,
    CONJ,
    DETERMINER,
    FORWARD,
    NP,
    Category,
    N,
    S,
    functor,
)
from ccgforge.syntax.ccg.coindexation import subject_controlled, unlinked
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.addressing import source_of
from ccgforge.syntax.penn.labels import NULL
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, CONJUNCT, HEAD, MARK, Role, Tree

ROOT = (declare("root", "3.3", "The root has the category of its label"),)
AS_COMPLEMENT = (declare("complement", "3.3", "A complement has the category of its label"),)
AS_ADJUNCT = (declare("adjunct", "3.3", "An adjunct is a modifier of its sister's category"),)
FUNCTOR = (declare("head", "3.3", "A head takes its complements as arguments"),)
NOUN = (declare("bare-noun", "3.6.1", "A noun with no determiner becomes a noun phrase"),)
CLAUSE = (declare("type-changing", "3.8", "A clause keeps its own category and changes type"),)
TOPIC = (declare("topicalization", "3.9.4", "A fronted phrase takes the clause that lacks it"),)
AS_SHARED = (declare("shared", "3.10.1", "A shared phrase has the category of its traces"),)
COMMA = (group_extraposed_apposition.name,)
APPOSITION = (take_apposition_as_modifier.name,)
FLAT = (declare("flat-conjunction", "3.6.2", "A conjunction in a flat compound is absorbed"),)

_MAY_CHANGE_TYPE = CLAUSES | NOMINALS | {"VP", "SBAR", "ADJP", "UCP", "XNP"}
_NOUN_PHRASE_MODIFIER = functor(NP, BACKWARD, NP)
_leaf = Derivation.leaf


class Assignment(Deriver):
    """The top-down pass that gives one prepared tree its categories and its derivation."""

    def root(self, tree: Tree) -> Derivation:
        derivation = self.phrase(tree, conjuncts.chosen_category(tree) or self.own.of(tree), ROOT)
        for gap in self.steps.gaps.get(derivation, ()):
            self.steps.faults.append(faults.unbound_trace(gap.trace))
        return derivation

    def phrase(self, node: Tree, category: Category, why: Why) -> Derivation:
        if node.changes:
            why = node.changes + why
        if node.start == node.end:
            null = null_of(node)
            derivation = self.steps.trace(node, null.index if null else 0, category)
        elif node.word:
            source = node.origin or node
            indexed = self._own_indices(node, category) if node.tags else ""
            derivation = _leaf(
                category, node.word, node.start, node.label, source.label, indexed, source, why
            )
        elif node.label in _MAY_CHANGE_TYPE:
            changed = self._apply_type_change(node, category, why)
            derivation = changed or self._derive_children(node, category, why)
        elif node.tags and APPOSITIVE in node.tags and category is _NOUN_PHRASE_MODIFIER:
            inner = self._derive_children(node, NP, node.changes + APPOSITION)
            derivation = self._change_type(node, inner, category, why + APPOSITION)
        elif len(node.children) == 1:
            derivation = self.phrase(node.children[0], category, why)
        else:
            derivation = self._derive_children(node, category, why)
        if node.index or node.gap:
            self.indexed[node] = derivation
        return derivation

    def _own_indices(self, word: Tree, category: Category) -> str:
        """A word's co-indexation, where it is not the usual one of its category."""
        if SUBJECT_CONTROL in word.tags:
            return subject_controlled(category, self.settings)
        return unlinked(category) if NO_CONTROL in word.tags else ""

    def _apply_type_change(self, node: Tree, category: Category, why: Why) -> Derivation | None:
        """The node derived by a non-combinatory rule, if its place calls for one."""
        label = node.label
        if label in NOMINALS:
            if category is not NP:
                return None
            own, rule = N, NOUN
        elif label == "XNP":
            return self._derive_with_comma(node, category, why)
        elif self._needs_type_change(node, category):
            is_cleft = RELATIVE in node.tags and node.children[0].is_wordless
            own, rule = self.own.of(head_of(node) if is_cleft else node), CLAUSE
            if own.target.base != S.base or own.target.feature in ("", "frg", "intj"):
                return None
            if category in (N, NP) and _is_title(node) and own.target.feature in ("pss", "adj"):
                return None
            if CITED in node.tags and not own.slash and own.base == "S":
                # No rule makes a noun of a whole clause, so its verb yields the noun itself.
                return None
        else:
            return None
        if self.has_traces and (own is N or label == "ADJP") and _has_free_trace(node):
            return None
        if self.has_traces and own.slash and category.is_modifier and _lets_gap_out(node, own):
            return None
        inner = self._derive_children(node, own, node.changes + rule)
        if category is N and CITED not in node.tags:
            return self.steps.fail(faults.clause_as_noun(node, inner.category), category, inner)
        return self._change_type(node, inner, category, why + rule)

    def _change_type(
        self, node: Tree, inner: Derivation, category: Category, why: Why
    ) -> Derivation:
        if gaps := self.steps.gaps.get(inner):
            return self.steps.fail(faults.island(node, gaps[-1].trace), category, inner)
        return Derivation(category, (inner,), 0, source_of(node), why)

    def _needs_type_change(self, node: Tree, category: Category) -> bool:
        if category.result is not category.argument:
            return False
        is_modifier = category.is_modifier and category.target.feature in ("", "adj")
        if node.label == "UCP":
            first, *others = (c for c in node.children if c.role in (HEAD, CONJUNCT))
            own = self.own.of(first)
            fits = all(self._coordinates(own, self.own.of(other)) for other in others)
            is_phrase = first.label in _MAY_CHANGE_TYPE and first.label not in NOMINALS
            return is_modifier and fits and is_phrase and self._needs_type_change(first, category)
        if node.label == "ADJP":
            follows_noun = category.slash == BACKWARD and category.result in (NP, N)
            is_predicate = "ADV" in node.tags or "PRD" in node.tags
            return is_modifier and (follows_noun or is_predicate) and self.changes_types
        if node.label == "SBAR" and head_of(node).label == "SINV":
            return self._needs_type_change(head_of(node), category)
        if node.label == "SBAR" and head_of(node).label not in CLAUSES:
            operator = node.children[0]
            return operator.role is Role.FILLER and operator.label == "WHNP" and is_modifier
        if node.label in ("SINV", "SQ", "SBARQ") and not head_of(node).children and is_modifier:
            return node.label != "SINV" and self.changes_types
        return (is_modifier and self.changes_types) or category is NP or category is N

    def _coordinates(self, first: Category, other: Category) -> bool:
        return first is other or self.grammar.unlike(first, other)

    def _derive_with_comma(self, node: Tree, category: Category, why: Why) -> Derivation | None:
        left, right = node.children
        comma, phrase = (left, right) if left.label == "," else (right, left)
        has_gap = phrase.children[0].role is Role.FILLER
        own = self.own.of(phrase) if has_gap or SPEAKER in phrase.tags else NP
        parts = (punctuation_category(comma), functor(own, FORWARD, own) if has_gap else own)
        rule = self.grammar.rule(category, *(parts if comma is left else parts[::-1]))
        if rule is None or rule.irregular:
            return None
        inner = self.phrase(phrase, own, COMMA)
        if has_gap and inner.category is not parts[1]:
            changed = Derivation(category, (inner,), 0, phrase.origin, CLAUSE)
            return Derivation(category, (changed, self.mark(comma)), 0, source_of(node), why)
        children = (self.mark(comma), inner) if comma is left else (inner, self.mark(comma))
        return Derivation(category, children, int(comma is left), source_of(node), why + COMMA)

    def _derive_children(self, node: Tree, category: Category, why: Why) -> Derivation:
        children = node.children
        if len(children) == 1:
            return self.phrase(children[0], category, why)
        if children[0].role is CONJUNCT:
            return conjuncts.coordinate(self, node, category, why)
        head, order = binarize(node)
        return self._derive_around_head(node, head, order, category, why)

    def _derive_around_head(
        self, node: Tree, head: Tree, order: list[tuple[Tree, bool]], category: Category, why: Why
    ) -> Derivation:
        """Derive the dependents from the outermost in, then the head, then join them."""
        pending: list[tuple[Category, Derivation, bool, bool, Why]] = []
        for position, (child, on_right) in enumerate(order):
            role, result, reason = child.role, category, why
            if role is COMPLEMENT:
                dependent, category = self._complement(child, head, on_right, category)
                if why[-1] != FUNCTOR[0]:
                    why += FUNCTOR
            elif role is ADJUNCT:
                if child.start == child.end:
                    continue
                dependent = self.phrase(child, modifier_of_sister(category, on_right), AS_ADJUNCT)
            elif role is MARK:
                dependent = self.mark(child)
            elif role is Role.CONJUNCTION:
                is_flat = category is N and not on_right
                assigned = CONJ if is_flat else modifier_of_sister(category, on_right)
                dependent = self.phrase(child, assigned, FLAT if is_flat else AS_ADJUNCT)
            else:
                rest = self._derive_around_head(node, head, order[position + 1 :], category, why)
                derivation = self._attach_filler(node, child, on_right, rest, category, why)
                break
            pending.append((result, dependent, on_right, role is COMPLEMENT, reason))
        else:
            derivation = self.phrase(head, category, why)
        for result, dependent, on_right, is_argument, reason in reversed(pending):
            derivation = self._join(
                result, derivation, dependent, on_right, is_argument, node, reason
            )
        return derivation

    def _join(
        self,
        category: Category,
        head: Derivation,
        dependent: Derivation,
        on_right: bool,
        is_argument: bool,
        node: Tree,
        why: Why,
    ) -> Derivation:
        gaps = self.steps.gaps
        if gaps and (head in gaps or dependent in gaps):
            is_argument = is_argument and dependent.why[-1:] != conjuncts.CLUSTER
            return self.steps.join(category, head, dependent, on_right, is_argument, node, why)
        source = node.origin or source_of(node)
        if on_right:
            side = int(head.category is DETERMINER and is_argument)
            return Derivation(category, (head, dependent), side, source, why)
        return Derivation(category, (dependent, head), 1, source, why)

    def _complement(
        self, child: Tree, head: Tree, on_right: bool, category: Category
    ) -> tuple[Derivation, Category]:
        """A complement's derivation, and the category of the head that takes it."""
        label = child.label
        if label == "CLUSTERS":
            return conjuncts.coordinate_clusters(self, child, category)
        if child.decisions and (chosen := conjuncts.chosen_category(child)):
            own = chosen
        elif head.label == "CC" and head.parent and head.parent.label == "RANGE":
            own = category.result
        else:
            own = self.own.as_argument(child)
        dependent = self.phrase(child, own, AS_COMPLEMENT)
        if self.steps.gaps:
            if head.index and head.label != NULL:
                self.steps.bind(dependent, head.index)
            argument = self.steps.without_gaps(dependent)
        else:
            argument = dependent.category
        if category is NP and argument is N and on_right and head.label not in WH_PHRASES:
            return dependent, DETERMINER
        return dependent, functor(category, FORWARD if on_right else BACKWARD, argument)

    def _attach_filler(
        self,
        node: Tree,
        filler: Tree,
        on_right: bool,
        rest: Derivation,
        category: Category,
        why: Why,
    ) -> Derivation:
        """Join a fronted or shared phrase to what lacks it. With no gap, it is an adjunct."""
        steps = self.steps
        gap = steps.bind(rest, filler.index)
        if filler.start == filler.end:
            return rest
        if gap is None:
            modifier = self.phrase(filler, modifier_of_sister(category, on_right), AS_ADJUNCT)
            return self._join(category, rest, modifier, on_right, False, node, why)
        derivation = self.phrase(filler, gap.category, AS_SHARED if on_right else TOPIC)
        if rest in steps.gaps:
            fault = faults.second_gap(filler, steps.gaps[rest][-1].trace)
            parts = (rest, derivation) if on_right else (derivation, rest)
            return steps.fail(fault, category, *parts)
        if on_right:
            return self._join(category, rest, derivation, True, True, node, why)
        frame = S if not category.slash else modifier_of_sister(category, False).result
        fronted = functor(frame, FORWARD, functor(frame, FORWARD, gap.category))
        topic = Derivation(fronted, (derivation,), 0, source_of(filler), TOPIC)
        return Derivation(category, (topic, rest), 1, source_of(node), why)


def _is_title(phrase: Tree) -> bool:
    return "TTL" in phrase.tags or (phrase.parent is not None and "TTL" in phrase.parent.tags)


def _lets_gap_out(modifier: Tree, own: Category) -> bool:
    """An infinitive is no island, and nothing is one for right node raising."""
    is_shared = any(trace.word == "*RNR*" for trace in traces(modifier))
    return (is_shared or own.target.feature == "to") and _has_free_trace(modifier)


def _has_free_trace(noun: Tree) -> bool:
    """A gap cannot pass through the step from N to NP, so such a noun is an NP throughout.

    Nor can it pass through an adjective's change of type, so that is a modifier throughout.
    """
    if all(child.word for child in noun.children):
        return False
    inside = {node.index for node in noun.walk() if not node.is_null}
    return any(
        trace.index not in inside and not (trace.parent and is_adverbial(trace.parent))
        for trace in traces(noun)
    )
