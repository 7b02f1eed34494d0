"""The single top-down pass (section 4 of the paper).

A phrase comes with the category that it must have. The first rule that fits pulls one dependent out
of it, and sends the rest down with a new category, until only a word is left. Non-local arguments
are not part of that category: they come back up from the traces and wh-words.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ccgforge.convert.assign.binarization import binarize
from ccgforge.convert.gcg.builder import SignBuilder, Why
from ccgforge.convert.gcg.category import GcgCategory
from ccgforge.convert.gcg.choices import CategoryChooser
from ccgforge.convert.gcg.inference import inference_rules
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import is_coordination, quote
from ccgforge.core.failures import Reason
from ccgforge.core.provenance import declare
from ccgforge.core.settings import Settings
from ccgforge.syntax.penn.tree import Role, Tree


class Phrase(NamedTuple):
    """What is left of a Penn node, and the `goal` that it must have because of the rules `why`.

    `dependents` come from the outermost in, each with whether it follows the `head`. A word and a
    coordination have no head. A phrase `is_whole` until a rule has applied to it.
    """

    node: Tree
    head: Tree | None
    dependents: tuple[tuple[Tree, bool], ...]
    goal: GcgCategory
    why: Why
    is_whole: bool = True

    def outermost(self, *roles: Role) -> Tree | None:
        """The next dependent to be pulled out, if it has one of these roles."""
        child = self.dependents[0][0] if self.dependents else None
        return child if child is not None and child.role in roles else None

    @property
    def is_final(self) -> bool:
        """Whether the next dependent follows the head."""
        return self.dependents[0][1]


class ReannotationRule(NamedTuple):
    """A reannotation rule. `apply` gives the phrase's sign, or None if the rule does not fit."""

    name: str
    apply: Callable[[Phrase, Descent], Sign | None]


def rule(name: str) -> Callable[[Callable[[Phrase, Descent], Sign | None]], ReannotationRule]:
    """Make a rule of a function. The first line of its docstring is what "why?" shows."""

    def make(apply: Callable[[Phrase, Descent], Sign | None]) -> ReannotationRule:
        return ReannotationRule(
            declare(name, "", (apply.__doc__ or name).partition("\n")[0].rstrip(".")), apply
        )

    return make


class Descent(SignBuilder):
    """The pass over one tree. `pronouns` has each wh-word's operator, -r or -i, if it gets one."""

    def __init__(self, draft: Draft, rules: Sequence[ReannotationRule], settings: Settings) -> None:
        super().__init__()
        self.fillers = draft.fillers
        self.choices = CategoryChooser(draft.root, draft.fillers, settings)
        self.inference_rules = inference_rules(settings)
        self.pronouns: dict[Tree, str] = {}
        self._explained: set[Sign] = set()
        self._rules = [each for each in rules if each.name not in settings.disabled]

    def whole(self, node: Tree, goal: GcgCategory, why: Why) -> Sign:
        """Derive a Penn node."""
        head: Tree | None = None
        order: list[tuple[Tree, bool]] = []
        if len(node.children) == 1:
            head = node.children[0]
        elif node.children and not is_coordination(node):
            head, order = binarize(node)
        return self.derive(Phrase(node, head, tuple(order), goal, node.changes + why))

    def rest(self, phrase: Phrase, goal: GcgCategory | None = None, *why: str) -> Sign:
        """Derive a phrase without its outermost dependent."""
        reasons = phrase.why + tuple(name for name in why if name not in phrase.why)
        rest = phrase.dependents[1:]
        return self.derive(
            Phrase(phrase.node, phrase.head, rest, goal or phrase.goal, reasons, False)
        )

    def derive(self, phrase: Phrase) -> Sign:
        for each in self._rules:
            if (sign := each.apply(phrase, self)) is not None:
                if sign not in self._explained:
                    self._explained.add(sign)
                    sign.why += (each.name,)
                return sign
        if phrase.head is not None and phrase.head.is_wordless and not phrase.dependents:
            message = f"the head of {quote(phrase.node)} is a null element"
            return self.give_up(phrase, Reason.NO_HEAD, message, phrase.node)
        node = phrase.dependents[0][0] if phrase.dependents else phrase.node
        message = f"no reannotation rule fits {quote(node)} in its place"
        return self.give_up(phrase, Reason.UNKNOWN_LABEL, message, node)

    def give_up(self, phrase: Phrase, reason: Reason, message: str, at: Tree) -> Sign:
        """Fail, but derive each part by itself, so that there is something to show."""
        node, left = phrase.node, {child for child, _ in phrase.dependents}
        own = [c for c in node.children if phrase.head in (None, c) or c in left]
        parts = [part for c in own for part in (c.children if c.label == "GAP" else [c])]
        sign = self.fail(self.word(node, phrase.goal, phrase.why), reason, message, at)
        sign.children = tuple(
            self.mark(part, ())
            if part.role is Role.PUNCTUATION and part.word
            else self.whole(part, *self.choices.own(part))
            for part in parts
            if not part.is_wordless
        )
        return sign

    def join(self, phrase: Phrase, rest: Sign, dependent: Sign, *used_up: str) -> Sign:
        """Join the outermost dependent to the rest. Its `used_up` non-local arguments stop here."""
        children = (rest, dependent) if phrase.is_final else (dependent, rest)
        passed = self.pending(rest), self.pending(dependent, *used_up)
        head = int(not phrase.is_final)
        return self.step(phrase.goal, children, head, phrase.node, phrase.why, *passed)
