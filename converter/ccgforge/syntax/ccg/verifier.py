"""The check that every derivation passes before export. It knows only the grammar's rules."""

from dataclasses import dataclass

from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.ccg.category import BACKWARD, CONJ, FORWARD, PUNCTUATION, Category
from ccgforge.syntax.ccg.combinators import Rule, Schema
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.gapping import find_gaps
from ccgforge.syntax.ccg.rules import RuleTable, grammar


@dataclass(frozen=True, slots=True)
class Problem:
    """A step that does not follow, with what was expected and what was found."""

    node: Derivation
    message: str


@dataclass(frozen=True, slots=True)
class Verdict:
    """The result of verifying a derivation: its `problems`, lowest first, or none if it is valid.

    `irregular` says that a step is one of CCGbank's undocumented ones, and `beyond_ccgbank` that a
    step is of a kind that CCGbank lacks, such as gapping.
    """

    problems: tuple[Problem, ...] = ()
    irregular: bool = False
    beyond_ccgbank: bool = False


_VALID = Verdict()


def verify(
    derivation: Derivation, settings: Settings = DEFAULTS, irregular: bool = False
) -> Verdict:
    """Check every step. CCGbank's irregular steps pass only with `irregular`."""
    rules = grammar(settings)
    known = rules.known
    to_examine = []
    nodes = [derivation]
    for node in nodes:
        children = node.children
        if len(children) == 2:
            left, right = children
            in_order = left.end <= right.start
            rule = known.get((node.category, left.category, right.category)) if in_order else None
        elif len(children) == 1:
            rule = known.get((node.category, children[0].category))
        elif children or node.category.conj:
            rule = None
        else:
            continue
        nodes += children
        if not rule or rule.irregular or rule.beyond_ccgbank or not 0 <= node.head < len(children):
            to_examine.append(node)
    if not to_examine and not derivation.category.conj:
        return _VALID
    return _examine(derivation, to_examine[::-1], rules, irregular)


def _examine(
    root: Derivation, nodes: list[Derivation], rules: RuleTable, irregular: bool
) -> Verdict:
    steps = {n: rules.rule(n.category, *(child.category for child in n.children)) for n in nodes}
    faults = {node: _fault(node, rule, rules, irregular) for node, rule in steps.items()}
    gapped = [node for node, rule in steps.items() if rule and rule.schema is Schema.GAPPING]
    if gapped:
        found = {gap.step: gap.problem for gap in find_gaps(root, rules)}
        for node in gapped:
            alone = f"the gapped conjunct {_quote(node)} has no left conjunct"
            faults[node] = faults[node] or found.get(node, alone)
    if root.category.conj and not faults.get(root):
        faults[root] = f"{_quote(root)} is a right conjunct with no left one"
    return Verdict(
        tuple(Problem(node, message) for node, message in faults.items() if message),
        any(rule and rule.irregular for rule in steps.values()),
        any(rule and rule.beyond_ccgbank for rule in steps.values()),
    )


def _fault(node: Derivation, rule: Rule | None, rules: RuleTable, irregular: bool) -> str:
    children = node.children
    if not children:
        return f"the word {_quote(node)} cannot be marked [conj]: only a conjunction step is"
    if len(children) > 2:
        return f"the step over {_quote(node)} has {len(children)} children; expected one or two"
    if not 0 <= node.head < len(children):
        return f"the step over {_quote(node)} has no child {node.head} to be its head"
    if children[0].end > children[-1].start and len(children) == 2:
        return f"{_quote(children[0])} stands after {_quote(children[1])} in the sentence"
    if rule and (irregular or not rule.irregular):
        return ""
    if rule:
        step = " ".join(child.category.text for child in children)
        return (
            f"{step} -> {node.category} over {_quote(node)} is an irregular CCGbank step "
            f"({rule.name}), which only an imported derivation may have"
        )
    if len(children) == 1:
        return f"no rule raises or changes {_quote(children[0])} to {node.category}"
    return explain(node.category, children[0], children[1], rules)


def explain(parent: Category | None, left: Derivation, right: Derivation, rules: RuleTable) -> str:
    """Why two constituents do not make `parent`, or do not combine at all."""
    first, second = left.category, right.category
    pair = f"{_quote(left)} and {_quote(right)}"
    if parent and parent.conj and (first is CONJ or first in PUNCTUATION):
        return f"cannot coordinate {parent.plain} with {_quote(right)}"
    if results := rules.results(first, second):
        result, rule = results[0]
        return f"{pair} give {result} by {rule.name.replace('-', ' ')}, not {parent}"
    if second.conj:
        return f"cannot coordinate {pair}: the conjuncts differ"
    # Of two functors that face each other, a modifier or else the left one is taken to be at work.
    if second.slash == BACKWARD and (first.slash != FORWARD or second.is_modifier):
        return f"{_quote(right)} expects {second.argument} on its left, but finds {_quote(left)}"
    if first.slash == FORWARD:
        return f"{_quote(left)} expects {first.argument} on its right, but finds {_quote(right)}"
    return f"{pair} do not combine: neither looks for an argument in the other's direction"


def _quote(node: Derivation) -> str:
    return f"{node.quoted()} ({node.category})"
