"""The chain of named rules behind a category."""

from typing import NamedTuple

from ccgforge.ccg.derivation import Derivation
from ccgforge.ccg.rules import rule_of
from ccgforge.gcg.sign import Sign
from ccgforge.model.provenance import describe
from ccgforge.model.settings import Settings
from ccgforge_editor.model.gcg import inference_of
from ccgforge_editor.model.selection import NodeAlignment, Selection, quote

_LEVELS = 8


class Ground(NamedTuple):
    """One rule, and the constituent that it bore on."""

    constituent: str
    rule: str
    manual: str
    summary: str


def grounds(links: NodeAlignment, selection: Selection, settings: Settings) -> list[Ground]:
    """From the selection outwards: a head has its category from the phrase above it."""
    found = []
    step = selection.step
    if isinstance(step, Sign) and step.children:
        found.append(Ground(_name(step), *inference_of(step, settings)))
    elif step and step.children and (rule := rule_of(step, settings)):
        inputs = "  ".join(child.category.text for child in step.children)
        found.append(Ground(_name(step), rule.name, "", f"{inputs}  ⇒  {step.category}"))
    node = selection.node and links.prepared(selection.node)
    if node and selection.node:
        name = links.name(selection)
        found += [_ground(name, change) for change in node.changes]
    for _ in range(_LEVELS):
        if step is None:
            break
        found += [_ground(_name(step), name) for name in reversed(step.why)]
        step = links.parents.get(step)
    return list(dict.fromkeys(found))


def _name(step: Derivation) -> str:
    return f"{step.category}  {quote([leaf.word for leaf in step.leaves()])}"


def _ground(constituent: str, name: str) -> Ground:
    rule = describe(name)
    return Ground(constituent, name, f"manual {rule.manual}" if rule.manual else "", rule.summary)
