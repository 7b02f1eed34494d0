"""The reannotation rule for conjuncts."""

from itertools import pairwise

from ccgforge.convert.gcg.builder import PendingArguments
from ccgforge.convert.gcg.category import ADVERBIAL
from ccgforge.convert.gcg.descent import Descent, Phrase, rule
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.trees.labels import is_coordination, quote
from ccgforge.core.failures import Reason
from ccgforge.syntax.penn.tree import Role, Tree


@rule("gcg-conjuncts")
def conjuncts(phrase: Phrase, descent: Descent) -> Sign | None:
    """Conjuncts have the category of the whole, and the conjunction takes them with -c and -d.

    In a list with no conjunction, the last comma or semicolon serves as one.
    """
    node = phrase.node
    if not is_coordination(node):
        return None
    members = [child for child in node.children if child.role is Role.CONJUNCT]
    if gapped := next((member for member in members if member.label == "GAP"), None):
        message = f"{quote(gapped)} lacks its verb, and GCG has no rule for gapping or clusters"
        return descent.give_up(phrase, Reason.GAPPING, message, gapped)
    places = [node.children.index(member) for member in members]
    separators = [node.children[a + 1 : b] for a, b in pairwise(places)]
    if not separators or not separators[-1] or any(member.is_wordless for member in members):
        message = f"{quote(node)} has no two conjuncts with a conjunction between them"
        return descent.give_up(phrase, Reason.COORDINATION, message, node)
    signs = [descent.whole(member, phrase.goal, phrase.why) for member in members]
    pending = {op: each for sign in signs for op, each in descent.pending(sign).items()}
    signs = [_with_modifier_gaps(sign, pending, phrase, descent) for sign in signs]
    whole = _Coordination(phrase, descent).join(signs, separators, pending)
    for sign, member in zip(signs, members, strict=True):
        own = descent.pending(sign)
        if odd := [op for op, each in pending.items() if op not in own or own[op][:2] != each[:2]]:
            reason = Reason.RIGHT_NODE_RAISING if odd[0] == "h" else Reason.COORDINATION
            wanted = phrase.goal.holding({op: each.category for op, each in pending.items()})
            message = (
                f"cannot coordinate {quote(member)} ({sign.category}) with {wanted}: "
                "conjuncts must lack the same phrases"
            )
            return descent.fail(whole, reason, message, member)
    return whole


def _with_modifier_gaps(
    sign: Sign, pending: PendingArguments, phrase: Phrase, descent: Descent
) -> Sign:
    """An adjunct that is moved out of one conjunct modifies them all."""
    for operator, gap in pending.items():
        if gap.node.role is Role.ADJUNCT and operator not in descent.pending(sign):
            passed = descent.pending(sign), {operator: gap}
            sign = descent.step(phrase.goal, (sign,), 0, phrase.node, (conjuncts.name,), *passed)
    return sign


class _Coordination:
    """A builder of the steps that join the conjuncts of one phrase."""

    def __init__(self, phrase: Phrase, descent: Descent) -> None:
        self._descent, self._node, self._goal = descent, phrase.node, phrase.goal
        self._why = phrase.why

    def join(
        self, signs: list[Sign], separators: list[list[Tree]], pending: PendingArguments
    ) -> Sign:
        """From the right. A comma before the last conjunction stands for an elided one."""
        tail: Sign | None = None
        for sign, between in zip(signs[:0:-1], reversed(separators), strict=True):
            words = [node for node in between if node.role is Role.CONJUNCTION]
            if tail is not None and not words:
                tail = self._attach_separators(between, self._attach_conjunction(sign, tail, 1))
                continue
            last = sign if tail is None else self._attach_first_conjunct(sign, tail, pending)
            word = words[0] if words else between[-1]
            place, each = between.index(word), last.category
            last = self._attach_separators(between[place + 1 :], last)
            goal = each.taking("c", each).taking("d", each)
            conjunction = self._descent.whole(word, goal, (conjuncts.name,))
            tail = self._attach_separators(
                between[:place], self._attach_conjunction(conjunction, last, 0)
            )
        assert tail is not None
        return self._attach_first_conjunct(signs[0], tail, pending)

    def _attach_conjunction(self, left: Sign, right: Sign, head: int) -> Sign:
        goal = right.category if head else left.category.rest
        return self._descent.step(goal, (left, right), head, self._node, (conjuncts.name,), {})

    def _attach_first_conjunct(self, first: Sign, tail: Sign, pending: PendingArguments) -> Sign:
        return self._descent.step(self._goal, (first, tail), 1, self._node, self._why, pending)

    def _attach_separators(self, nodes: list[Tree], sign: Sign) -> Sign:
        """Attach marks, and a second conjunction as in "and yet"."""
        descent, why = self._descent, (conjuncts.name,)
        for node in reversed(nodes):
            is_mark = node.role is Role.PUNCTUATION and node.word
            left = descent.mark(node, why) if is_mark else descent.whole(node, ADVERBIAL, why)
            sign = descent.step(sign.category.local, (left, sign), 1, self._node, why)
        return sign
