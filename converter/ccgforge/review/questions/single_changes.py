"""Taking apart a rival that changes several places at once, as far as each can change alone."""

from __future__ import annotations

from collections.abc import Iterator

from ccgforge.core.operations import Operation
from ccgforge.review.questions.grafts import exchanged, with_children
from ccgforge.review.solve.structure import Attachment, Relation, Structure
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, Category, functor
from ccgforge.syntax.ccg.constraints import nearest_derivation
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.verifier import verify

_MOST_EFFORT = 2_000


def single_changes(now: Structure, after: Structure) -> Iterator[Derivation]:
    """For each phrase that both have: its new place alone, and its new inner structure alone."""
    present = {now.extent(each.phrase): each for each in now.attachments}
    for new in after.attachments:
        old = present.get(after.extent(new.phrase))
        if old is None or _place(now, old) == _place(after, new):
            continue
        if _inside(now, old.phrase) == _inside(after, new.phrase):
            found = _moved(now, old, after, new)
        else:
            found = _regrouped(now, old, after, new)
        if found:
            yield found


def _place(structure: Structure, attachment: Attachment) -> tuple[tuple[int, ...], Relation]:
    return structure.heads[attachment.host], attachment.relation


def _inside(structure: Structure, phrase: Derivation) -> set[tuple[int, int, Relation]]:
    return {each for each in structure.governors if phrase.start <= each[1] < phrase.end}


def _moved(now: Structure, old: Attachment, after: Structure, new: Attachment) -> Derivation | None:
    """Only the phrase's own words change, and a head that gains or loses it as a complement."""
    words = {leaf.start for leaf in new.phrase.leaves()}
    for structure, each in ((now, old), (after, new)):
        words.update(structure.heads[each.host] if each.relation is Relation.COMPLEMENT else ())
    nodes = (new.phrase, *(after.leaves[word] for word in sorted(words)))
    constraints = [Operation("category", (node.address, node.category.text)) for node in nodes]
    constraints.append(Operation("bracket", (new.step.address, "wanted")))
    return nearest_derivation(now.pieces, constraints, None, now.settings, _MOST_EFFORT)


def _regrouped(
    now: Structure, old: Attachment, after: Structure, new: Attachment
) -> Derivation | None:
    if old.phrase.span != new.phrase.span:
        return None
    phrase = _recast(after, new.phrase, old.phrase.category)
    whole = phrase and exchanged(now.parents, old.phrase, phrase)
    return whole if whole and not verify(whole, now.settings, irregular=True).problems else None


def _recast(structure: Structure, node: Derivation, category: Category) -> Derivation | None:
    """A phrase with another category, which its head word and that word's modifiers take up."""
    if node.category is category:
        return node
    if len(node.children) == 1:
        return None
    joined = next((each for each in structure.attachments if each.step is node), None)
    children = []
    for child in node.children:
        slash = FORWARD if child is node.children[0] else BACKWARD
        if child is not structure.head_child[node]:
            is_modifier = joined and joined.relation is Relation.ADJUNCT
            wanted = functor(category, slash, category) if is_modifier else child.category
        elif joined and joined.relation is Relation.COMPLEMENT:
            wanted = functor(category, slash, joined.phrase.category)
        else:
            wanted = category
        if (recast := _recast(structure, child, wanted)) is None:
            return None
        children.append(recast)
    twin = with_children(node, children)
    twin.category, twin.indexed, twin.fillers = category, "", ()
    return twin
