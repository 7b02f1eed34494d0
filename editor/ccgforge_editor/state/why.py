"""The chain of named rules behind a category."""

from typing import NamedTuple

from ccgforge.convert.grammars import grammar_of
from ccgforge.convert.node_alignment import NodeAlignment, Selection, quote
from ccgforge.core.provenance import describe
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.derivation import Derivation

_LEVELS = 8


class Explanation(NamedTuple):
    """One rule, where it is published, and the constituent that it was applied to."""

    constituent: str
    rule: str
    manual: str
    summary: str


def explain(
    alignment: NodeAlignment, selection: Selection, settings: Settings
) -> list[Explanation]:
    """From the selection outwards: a head has its category from the phrase above it."""
    found = []
    step = selection.step
    if step and step.children and (rule := grammar_of(step).rule_of(step, settings)):
        inputs = "  ".join(child.category.text for child in step.children)
        summary = f"{inputs}  ⇒  {step.category}" + (f": {rule.summary}" if rule.summary else "")
        found.append(Explanation(_name(step), rule.name, rule.manual, summary))
    node = selection.node and alignment.prepared(selection.node)
    if node and selection.node:
        name = alignment.name(selection)
        found += [_explain_rule(name, change) for change in node.changes]
    for _ in range(_LEVELS):
        if step is None:
            break
        found += [_explain_rule(_name(step), name) for name in reversed(step.why)]
        step = alignment.parents.get(step)
    return list(dict.fromkeys(found))


def _name(step: Derivation) -> str:
    return f"{step.category}  {quote([leaf.word for leaf in step.leaves()])}"


def _explain_rule(constituent: str, name: str) -> Explanation:
    rule = describe(name)
    return Explanation(
        constituent, name, f"manual {rule.manual}" if rule.manual else "", rule.summary
    )
