r"""Gapping: remnants are raised and composed into Y\X, the clause that lacks X (manual 3.10.4)."""

from ccgforge.convert.assign.categories import bare_except_adj, raised_to_bare
from ccgforge.convert.assign.deriver import Deriver
from ccgforge.convert.trees.alignment import correlates
from ccgforge.convert.trees.faults import Fault
from ccgforge.convert.trees.labels import quote
from ccgforge.core.failures import Reason
from ccgforge.core.provenance import declare
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, NP, Category, functor
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.penn.addressing import source_of
from ccgforge.syntax.penn.tree import Role, Tree

GAPPING = (declare("gapping", "3.10.4", "A remnant has the category of its correlate"),)


def derive_remnants(
    deriver: Deriver, conjunct: Tree, antecedent: Tree, left: Derivation, category: Category
) -> tuple[Derivation, tuple[tuple[Span, Span], ...]]:
    """The composed remnants, and the span of each with that of its correlate."""
    nodes = {
        remnant: correlate
        for remnant, correlate in correlates(conjunct, antecedent).items()
        if correlate in deriver.indexed and correlate.start != correlate.end
    }
    pairs = {remnant: deriver.indexed[correlate] for remnant, correlate in nodes.items()}
    subject = next((remnant for remnant, node in nodes.items() if "SBJ" in node.tags), None)
    children = conjunct.children
    split = children.index(subject) + 1 if subject and not category.slash else 0
    gaps = deriver.steps.gaps.get(left, ())
    whole = bare_except_adj(category)
    frame = functor(whole, BACKWARD, NP) if split else whole
    for gap in gaps:
        whole, frame = functor(whole, FORWARD, gap.category), functor(frame, FORWARD, gap.category)
    cluster = _Cluster(deriver, conjunct, pairs)
    for child in reversed(children[split:]):
        cluster.add_after_verb(child, frame)
    for child in reversed(children[:split]):
        cluster.add_before_verb(child, whole, category, child is subject)
    assert cluster.derivation is not None
    if not pairs:
        message = f"no part of {quote(conjunct)} has a correlate in the conjunct before it"
        deriver.steps.faults.append(Fault(Reason.GAPPING, message, conjunct))
    message = _proposal(conjunct, nodes)
    # With no `=` in the tree and no person's alignment, that it is gapping is only a guess.
    if not any((c.origin and c.origin.gap) or "align" in (c.decisions or ()) for c in children):
        message = f"{quote(conjunct)} has no verb. If it shares the one before it, {message}"
    deriver.proposals.append(Fault(Reason.GAPPING, message, conjunct))
    return cluster.derivation, tuple(sorted(cluster.alignment))


def _proposal(conjunct: Tree, pairs: dict[Tree, Tree]) -> str:
    """What becomes of each remnant."""
    shown = ", ".join(f"{quote(own)} with {quote(other)}" for own, other in pairs.items())
    remnants = (c for c in conjunct.children if c.words() and c.role is not Role.PUNCTUATION)
    unpaired = [quote(remnant) for remnant in remnants if remnant not in pairs]
    if not unpaired:
        return f"gapping pairs {shown}"
    role = "an adjunct" if len(unpaired) == 1 else "adjuncts"
    return f"gapping pairs {shown}, and takes {' and '.join(unpaired)} as {role} with no correlate"


class _Cluster:
    """An argument cluster that is being built.

    Remnants composed from the right. `missing` is the category still needed on their left.
    """

    def __init__(self, deriver: Deriver, node: Tree, pairs: dict[Tree, Derivation]) -> None:
        self._deriver = deriver
        self._node = node
        self._pairs = pairs
        self.derivation: Derivation | None = None
        self.missing: Category | None = None
        self.alignment: list[tuple[Span, Span]] = []

    def add_after_verb(self, child: Tree, result: Category) -> None:
        if child.role is Role.PUNCTUATION:
            self._add_mark(child)
            return
        frame = self.missing or result
        modifier = functor(frame, BACKWARD, frame)
        correlate = self._pairs.get(child)
        if correlate is None:
            part = self._deriver.phrase(child, bare_except_adj(modifier), GAPPING)
        else:
            part = self._remnant(child, correlate)
        if correlate is not None and part.category is not modifier:
            category = raised_to_bare(part.category, frame, True)
            part = Derivation(category, (part,), 0, source_of(child), GAPPING)
        self.missing = part.category.argument
        self._add(part, functor(result, BACKWARD, self.missing))

    def add_before_verb(
        self, child: Tree, whole: Category, clause: Category, is_subject: bool
    ) -> None:
        if child.role is Role.PUNCTUATION:
            self._add_mark(child)
            return
        bare = bare_except_adj(clause)
        modifier = functor(bare, FORWARD, bare)
        correlate = self._pairs.get(child)
        if correlate is not None and (is_subject or correlate.category is modifier):
            part = self._remnant(child, correlate)
        else:
            part = self._deriver.phrase(child, modifier, GAPPING)
        if self.missing is None:
            # A lone subject composes with nothing: it stands as an ordinary, unlike conjunct.
            self.alignment.clear()
            self._add(part, self.derivation.category if self.derivation else part.category)
            return
        if is_subject:
            category = raised_to_bare(part.category, clause, False)
            part = Derivation(category, (part,), 0, source_of(child), GAPPING)
        self._add(part, functor(whole, BACKWARD, self.missing))

    def _remnant(self, child: Tree, correlate: Derivation) -> Derivation:
        steps = self._deriver.steps
        part = self._deriver.phrase(child, steps.without_gaps(correlate), GAPPING)
        self.alignment.append((part.span, correlate.span))
        return part

    def _add_mark(self, child: Tree) -> None:
        mark = self._deriver.mark(child)
        self._add(mark, self.derivation.category if self.derivation else mark.category)

    def _add(self, part: Derivation, category: Category) -> None:
        if self.derivation is None:
            self.derivation = part
        else:
            children = (part, self.derivation)
            self.derivation = Derivation(category, children, 1, source_of(self._node), GAPPING)
