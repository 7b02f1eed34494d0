"""Corrections to the derivation itself, which the solver or the chart parser completes."""

from collections import Counter

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement
from ccgforge.syntax.ccg.coindexation import check_indices, indexed_category, subject_controlled
from ccgforge.syntax.ccg.rules import grammar
from ccgforge_editor.commands import selected
from ccgforge_editor.state.categories import category_prompt
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.window import Window


def choose_category(window: Window) -> None:
    chosen, document, scan = selected.words(window), window.document, window.scan
    leaves = [leaf for leaf in document.alignment.leaves if chosen.start <= leaf.start < chosen.end]
    if not leaves:
        raise CcgforgeError("These words are not in the derivation, so they have no category.")
    own = scan.categories_of(leaves[0].word) if len(leaves) == 1 else Counter()
    window.ask(category_prompt(document, scan, window.solving, chosen, own))


def bracket(window: Window, value: str) -> None:
    window.solving.state(Statement.of("bracket", selected.words(window).address, value))


def choose_rule(window: Window) -> None:
    chosen, document = selected.words(window), window.document
    choices = [
        Choice(rule.name, rule.symbol, statement=Statement("rule", (chosen.address, rule.name)))
        for rule in grammar(document.workspace.settings).regular_rules()
    ]
    prompt = f"Rule that builds {document.alignment.name(chosen)}"
    window.ask(Prompt(prompt, choices, search_details=True))


def make_step_head(window: Window) -> None:
    step, parents = selected.words(window).step, window.document.alignment.parents
    while step in parents and len(parents[step].children) == 1:
        step = parents[step]
    if step not in parents:
        raise CcgforgeError("Select one of the two children of a step.")
    parent = parents[step]
    side = "left" if parent.children[0] is step else "right"
    window.apply(Operation.of("step-head", parent.address, side))


def choose_indices(window: Window) -> None:
    chosen, settings = selected.words(window), window.document.workspace.settings
    leaves = chosen.step.leaves() if chosen.step else []
    if len(leaves) != 1:
        raise CcgforgeError("Select one word: only a lexical category has indices.")
    (leaf,) = leaves

    def choice(text: str, meaning: str = "") -> Choice:
        check_indices(text, leaf.category)
        return Choice(text, meaning, (Operation.of("indices", chosen.address, text),))

    known = {subject_controlled(leaf.category, settings): "subject control"}
    known[indexed_category(leaf, settings)] = "as it is now"
    choices = [choice(text, meaning) for text, meaning in known.items()]
    window.ask(Prompt(f"Indices of “{leaf.word}” (Tab edits a line)", choices, typed=choice))
