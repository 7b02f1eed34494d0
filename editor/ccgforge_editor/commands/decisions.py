"""Corrections to what the converter decided, and the gapping and unlike-conjunct assistants."""

from dataclasses import replace
from functools import partial

from ccgforge.convert.node_alignment import address, name_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import NONE, Operation
from ccgforge.core.signatures import Attribute
from ccgforge.review.solve import targets
from ccgforge.syntax.penn.tree import Role, Tree
from ccgforge_editor.commands import constraints, selected
from ccgforge_editor.commands.tree_edits import offer
from ccgforge_editor.state.categories import USUAL, typed_category
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.trials import applicable_choices, target_choices
from ccgforge_editor.window import Window

_UNLIKE = (r"S[adj]\NP", "NP", "PP", r"S[ng]\NP", r"S[pss]\NP", r"S[to]\NP", "S[dcl]", "S[em]", "N")


def toggle_role(window: Window) -> None:
    """Switch complement and adjunct. Doing so twice removes the first correction."""
    document, node = window.document, selected.phrase(window)
    role = "adjunct" if document.alignment.role_of(node) is Role.COMPLEMENT else "complement"
    operations = document.outcome.operations
    last = operations[-1] if operations else None
    sets_role = last and last.signature.sets is Attribute.ROLE
    if last and sets_role and (str(last.address), last.was) == (address(node), role):
        document.remove(len(operations) - 1)
    else:
        window.apply(Operation.of("role", address(node), role))


def make_head(window: Window) -> None:
    """Make the selected node the head. If the words are no Penn node, set their step's head."""
    chosen = selected.selection(window)
    if chosen.node is None and chosen.step:
        constraints.make_step_head(window)
    else:
        window.apply(Operation.of("head", address(selected.node(window))))


def choose_coordination(window: Window) -> None:
    node = selected.node(window)
    choices = (
        Choice(value.capitalize(), operations=(Operation("coordination", (address(node), value)),))
        for value in ("coordination", "apposition")
    )
    if_none = "Select the phrase whose children are the conjuncts or appositives."
    offer(window, f"Take {name_of(node)} as", choices, if_none)


def choose_controller(window: Window) -> None:
    node = selected.node(window)
    choices = target_choices(
        "controller", node, targets.controllers(window.document.alignment, node)
    )
    if_none = "Select a clause with a null subject, under a phrase that has a noun phrase."
    offer(window, f"Understood subject of {name_of(node)}", choices, if_none)


def assist_unlike(window: Window) -> None:
    """Offer the categories that give an unlike coordination a valid derivation."""
    selected.require_editable(window)
    document = window.document
    alignment, node = document.alignment, _unlike_coordination(window)
    document.select(alignment.of_node(node))

    def choice(text: str) -> Choice:
        return Choice(text, operations=(Operation("unlike", (address(node), text)),))

    steps = (alignment.of_node(part).step for part in (node, *node.children) if part.children)
    texts = dict.fromkeys([*(step.category.plain.text for step in steps if step), *_UNLIKE])
    found = applicable_choices(document.result, document.trial(), map(choice, texts))
    prompt = f"Category of {name_of(node)}"
    other = Prompt(prompt, list(map(choice, USUAL)), typed=typed_category(choice))
    valid = [each for each in found if each.result and each.result.derivation]
    last = Choice("Another category…", run=partial(window.ask, other))
    window.ask(Prompt(prompt, [*valid, last], numbered=True))


def _unlike_coordination(window: Window) -> Tree:
    """The UCP around the selection, or else the selected coordination, or else the first UCP."""
    alignment, chosen = window.document.alignment, window.document.selection
    around = [chosen.nodes[0], *chosen.nodes[0].ancestors()] if chosen and chosen.nodes else []
    joined = [n for n in around if any(child.label in ("CC", "CONJP") for child in n.children)]
    unlike = [
        [node for node in nodes if node.label == "UCP"] for nodes in (around, alignment.nodes)
    ]
    found = unlike[0] + [node for node in joined if node is around[0]] + unlike[1] + joined
    if not found:
        raise CcgforgeError("Select the coordination whose conjuncts are unlike.")
    return found[0]


def assist_gapping(window: Window) -> None:
    """Find the remnant to realign, asking if need be, and offer its possible correlates."""
    selected.require_editable(window)
    document = window.document
    pairs, chosen = targets.remnants(document.alignment), document.selection
    around = [chosen.nodes[0], *chosen.nodes[0].ancestors()] if chosen and chosen.nodes else []
    if remnant := next((node for node in around if node in pairs), None):
        _realign(window, remnant)
    elif pairs:
        choices = [
            Choice(
                name_of(remnant),
                f"↔  {name_of(correlate)}" if correlate else "has no correlate",
                run=partial(_realign, window, remnant),
                node=remnant,
            )
            for remnant, correlate in pairs.items()
        ]
        window.ask(Prompt("Gapping: realign which remnant?", choices, numbered=True))
    elif around:
        _realign(window, selected.phrase(window))
    else:
        raise CcgforgeError("No gapping was found. Select a remnant, and press G to align it.")


def _realign(window: Window, remnant: Tree) -> None:
    document = window.document
    document.select(document.alignment.of_node(remnant))
    now = targets.remnants(document.alignment).get(remnant)
    candidates = target_choices("align", remnant, targets.correlates(document.alignment, remnant))
    found = applicable_choices(document.result, document.trial(), candidates)
    if not found:
        raise CcgforgeError(f"{name_of(remnant)} is in no conjunct that follows another.")
    choices = [replace(each, note="now") if each.node is now else each for each in found]
    unpaired = Choice("No correlate", operations=(Operation("align", (address(remnant), NONE)),))
    window.ask(Prompt(f"Correlate of {name_of(remnant)}", [*choices, unpaired], numbered=True))
