"""Saying what belongs to what: links, attachments, roles and understood subjects."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from string import ascii_lowercase

from ccgforge.convert.node_alignment import Selection, address
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.signatures import Layer
from ccgforge.core.statements import Statement, groups
from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge.review.solve import choices, targets
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.ccg.relations import MODIFIED, relation_name
from ccgforge.syntax.penn.tree import Role, Tree
from ccgforge_editor.commands import selected, tree_edits
from ccgforge_editor.commands.applicability import headed_phrase
from ccgforge_editor.state.locks import said_by
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.statement_prompts import (
    nameable_words,
    quoted,
    ranking,
    word_choice,
    word_choices,
)
from ccgforge_editor.state.trials import applicable_choices, target_choices
from ccgforge_editor.window import Window


def select_argument(window: Window) -> None:
    """Select the first argument of the selection's head word, or else the next in the column."""
    selected.require_editable(window)
    document, rows = window.document, window.panes.rows
    if not rows.links:
        raise CcgforgeError("No arguments are on show. They need a derivation, and the rows view.")
    if document.link:
        rows.move_among_links(1)
    else:
        span = document.selection.span if document.selection else (0, 0)
        word = next(iter(window.solving.structure.heads_of(span)), span[0])
        rows.select_link(next((k for k in rows.links if k.functor >= word), rows.links[-1]))
    rows.setFocus()


def attach(window: Window) -> None:
    """Ask for the right word: that of the selected link, or the one the selection belongs to."""
    chosen, link = selected.selection(window), window.document.link
    if link:
        _ask_argument(window, link)
    elif chosen.start == chosen.end:
        tree_edits.move_null(window)
    else:
        _ask_host(window, chosen)


def _ask_argument(window: Window, link: ShownLink) -> None:
    structure = window.solving.structure
    functor = structure.leaves[link.functor]
    relation = relation_name(functor.category.text, link.slot)

    def statement(word: int) -> Statement:
        # Another category numbers its slots anew, so a slot is named only where it is the point.
        is_in_other_slot = word != link.argument and (link.functor, word) in structure.pairs
        slot = [link.slot] if link.slot and (relation == "the subject" or is_in_other_slot) else []
        return Statement.of("link", functor.address, structure.leaves[word].address, *slot)

    found = [
        replace(word_choice(structure, w, statement(w)), note="now" if w == link.argument else "")
        for w in nameable_words(structure)
        if w != link.functor
    ]
    name = quoted(structure, functor.span)
    title = f"What does {name} modify?" if relation == MODIFIED else f"{name}: which is {relation}?"
    window.ask(Prompt(title, found, numbered=True))


def _ask_host(window: Window, chosen: Selection) -> None:
    """The words go by their numbers, and the Penn phrases that can take the node by letters."""
    structure, word_edits = window.solving.structure, window.document.alignment.word_edits
    phrase, found = _phrase_of(structure, chosen), []
    for word in nameable_words(structure) if structure.heads_of(chosen.span) else ():
        if not chosen.start <= word < chosen.end:
            span = chosen.span if phrase[0] <= word < phrase[1] else phrase
            host = structure.leaves[word].address
            statement = Statement.of("attach", word_edits.address(span), host)
            found.append(word_choice(structure, word, statement))
    found = [*(_penn_hosts(window, chosen.node) if chosen.node else ()), *found]
    if not found:
        raise CcgforgeError("Nothing outside the selection can take it. Select fewer words.")
    title = f"What does {quoted(structure, chosen.span)} belong to?"
    window.ask(Prompt(title, found, numbered=True))


def _penn_hosts(window: Window, node: Tree) -> Iterator[Choice]:
    document = window.document
    moves = target_choices("attach", node, targets.hosts(document.alignment, node))
    possible = applicable_choices(document.result, document.trial(), moves)
    for key, move in zip(ascii_lowercase, possible, strict=False):
        statement = said_by(move.operations[0])
        yield Choice(move.text, statement=statement, target=move.target, key=key)


def _phrase_of(structure: Structure, chosen: Selection) -> Span:
    """The selected words, or for one word the whole phrase that it heads."""
    is_word = chosen.end - chosen.start == 1 and not (chosen.node and chosen.node.children)
    attachment = structure.attachment_of(chosen.start) if is_word else None
    return structure.extent(attachment.phrase) if attachment else chosen.span


def unlink(window: Window, link: ShownLink) -> None:
    selected.require_editable(window)
    if link.argument is None:
        raise CcgforgeError("No word fills this slot. M or a drag gives it one.")
    leaves = window.solving.structure.leaves
    words = (leaves[word].address for word in (link.functor, link.argument))
    window.solving.state(Statement.of("unlink", *words))


def toggle_role(window: Window) -> None:
    """Switch complement and adjunct. Doing so twice removes the first correction."""
    document = window.document
    place, is_complement = _place_and_role(window)
    now, role = ("complement", "adjunct") if is_complement else ("adjunct", "complement")
    operations = document.outcome.operations
    for group in groups(operations)[-1:]:
        first = operations[group.start]
        has_switched = first.was == role or len(group) > 1
        if has_switched and said_by(first) == Statement.of("role", place, now):
            document.remove(group.start)
            return
    window.solving.state(Statement.of("role", place, role))


def effect_of_switching_role(window: Window) -> str:
    """What `toggle_role` would do. Nothing, if it would take the parser to find that out."""
    outcome = window.document.outcome
    is_constrained = any(each.layer is Layer.CONSTRAINT for each in outcome.operations)
    is_plain = outcome.result.derivation and outcome.result.prepared and not outcome.needs_look
    if is_plain and not is_constrained:
        with suppress(CcgforgeError):
            place, is_complement = _place_and_role(window)
            statement = Statement.of("role", place, "adjunct" if is_complement else "complement")
            if solution := window.solving.look_ahead(statement):
                return solution.headline
    return ""


def _place_and_role(window: Window) -> tuple[str, bool]:
    """The address of the phrase whose role is meant, and whether it is a complement."""
    chosen, structure = selected.selection(window), window.solving.structure
    document = window.document
    alignment, link = document.alignment, document.link
    taken = (link.argument, link.functor, Relation.COMPLEMENT) if link else None
    if link and link.argument is not None and taken in structure.governors:
        chosen = alignment.of_span(link.argument, link.argument + 1)
    is_constrained = any(each.layer is Layer.CONSTRAINT for each in document.outcome.operations)
    if chosen.node and document.result.prepared and not is_constrained:
        node = headed_phrase(alignment, chosen.node)
        return address(node), alignment.role_of(node) is Role.COMPLEMENT
    span = _phrase_of(structure, chosen)
    heads = structure.heads_of(span)
    attachment = structure.attachment_of(heads[0]) if heads else None
    if not heads or (document.result.derivation and not attachment):
        raise CcgforgeError("These words are no complement or adjunct. Select a phrase that is.")
    is_complement = attachment is not None and attachment.relation is Relation.COMPLEMENT
    return str(alignment.word_edits.address(span)), is_complement


def choose_subject(window: Window) -> None:
    chosen, solving = selected.selection(window), window.solving
    if not window.document.grammar.is_annotated:
        _index_null_subject(window)
        return
    structure, span = solving.structure, chosen.span
    if chosen.node and chosen.node.is_wordless:
        clause = next((n for n in chosen.node.ancestors() if not n.is_wordless), chosen.node)
        span = clause.start, clause.end
    rivals = choices.subjects(solving.solver, span)
    if not rivals:
        raise CcgforgeError("Select a verb or a clause, with a noun phrase outside it.")
    verb, _, slot = rivals[0].arguments
    named = {each.arguments[1] for each in rivals}
    nouns = [word for word, leaf in structure.leaves.items() if leaf.address in named]
    found = word_choices(structure, nouns, lambda noun: Statement.of("link", verb, noun, slot))
    found += [Choice("Nobody", statement=s, key="0") for s in rivals if s.kind == "unlink"]
    leaf = next(leaf for leaf in structure.leaves.values() if leaf.address == verb)
    title = f"Who is the subject of {quoted(structure, leaf.span)}?"
    window.ask(Prompt(title, found, numbered=True, refinements=ranking(solving, found, rivals)))


def _index_null_subject(window: Window) -> None:
    """Another grammar's slots have no names, so there the subject is set in the Penn tree."""
    node = selected.node(window)
    subjects = (c for n in (node, *node.ancestors()) for c in n.children if "SBJ" in c.tags)
    subject = next(subjects, None)
    if subject is None or not subject.is_wordless:
        raise CcgforgeError("Select a clause with a null subject.")
    window.document.select(window.document.alignment.of_node(subject))
    tree_edits.coindex(window)
