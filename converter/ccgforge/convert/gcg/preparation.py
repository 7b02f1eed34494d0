"""From a corrected Penn tree to the tree with roles that the reannotation rules walk down.

The edits, the preprocessing, the heads and the roles are those of the CCG converter, less the rules
that serve only CCG's analyses. Wh-phrases and fillers keep the shape that the treebank gives them.
"""

from __future__ import annotations

from dataclasses import replace
from enum import Enum, auto
from functools import lru_cache

from ccgforge.convert.gcg.adjustments import adjust
from ccgforge.convert.preprocess import preprocess
from ccgforge.convert.preprocess.order import CCGBANK
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.edits import Edits
from ccgforge.convert.trees.labels import (
    CLAUSES,
    FINITE,
    RELATIVE,
    WH_PHRASES,
    first_word,
    is_adverbial,
    is_coordination,
    labels,
    subject_of,
    traces,
    verb_of,
)
from ccgforge.convert.trees.roles import assign_roles
from ccgforge.convert.trees.tables import tables
from ccgforge.core.provenance import declare
from ccgforge.core.settings import Settings
from ccgforge.syntax.penn.tree import Role, Tree

CCG_ONLY = labels(
    "null-subject small-clause comma-apposition stranded-passive filler embedded-subject-trace "
    "speaker-clause trace-of-ancestor pied-piping wh-determiner degree-clause "
    "conjoined-small-clauses elliptical-inversion fronted-predicate comparative-gap "
    "serial-verb gap-in-noun-complement"
)
# Function tags that preparation adds.
RELATIVIZER, QUESTION = "RLVZ", "Q"
WH_WORDS = labels("WDT WP WP$ WRB")
_NOMINAL = labels("NP NOUN NX NML NAC WHNP")
_AROUND_CLAUSE = labels("SBAR PRN UCP FRAG")

_WH_INSIDE = declare("gcg-wh-phrase", "", "Inside, a wh-phrase is built as any other phrase is")
_FILLER = declare("gcg-filler", "", "A phrase with a trace among its sisters is a filler")
THAT = declare("gcg-relativizer", "", "Relative 'that' is a complementizer, and no pronoun")
_WHETHER = declare("gcg-whether", "", "'Whether' and 'if' head an embedded question")


class WhClauseKind(Enum):
    """A kind of clause with a wh-phrase: a relative, a question or a free relative."""

    RELATIVE = auto()
    QUESTION = auto()
    FREE = auto()


def prepare(source: Tree, edits: Edits | None, settings: Settings) -> Draft:
    """A working copy with roles. Its root is wordless if nothing is left to derive."""
    tree = edits.tree if edits else source
    if any(node.label in WH_PHRASES and len(node.children) > 1 for node in tree.walk()):
        tree = _with_plain_wh_phrases(tree)
    draft = preprocess(tree, _without_ccg_rules(settings), CCGBANK)
    if not draft.root.is_wordless:
        if edits:
            edits.decide(draft.root)
        _mark_fillers(draft)
        assign_roles(draft, tables(settings), has_traces=False)
        adjust(draft, settings.disabled)
        _mark_complementizers(draft, settings.disabled)
    return draft


@lru_cache(maxsize=16)
def _without_ccg_rules(settings: Settings) -> Settings:
    return replace(settings, disabled=settings.disabled | CCG_ONLY)


def _with_plain_wh_phrases(tree: Tree) -> Tree:
    """(WHPP (IN in) (WHNP which))  ->  (WHPP (PP (IN in) (NP which)))"""
    draft = Draft(tree.copy(), {})
    draft.rule = _WH_INSIDE
    for node in draft.root.walk():
        if node.label in WH_PHRASES and len(node.children) > 1:
            for part in draft.wrap(node, 0, len(node.children), node.label).walk():
                if part.label in WH_PHRASES:
                    draft.relabel(part, part.label.removeprefix("WH"))
                first = part.children[0] if len(part.children) > 1 else None
                if first and first.label in ("WP$", "WDT") and part.children[1].label == "NP":
                    draft.dissolve(part.children[1])
                if first and first.label == "WP" and part.children[1].word:
                    draft.relabel(first, "WDT")
    return draft.root


def _mark_fillers(draft: Draft) -> None:
    draft.rule = _FILLER
    for node in draft.root.walk():
        if len(node.children) < 2 or node.children[0].role is Role.CONJUNCT:
            continue
        for place, child in enumerate(node.children):
            if child.role is not None:
                continue
            later = node.children[place + 1 :]
            if child.label in WH_PHRASES:
                if clause := next((c for c in later if c.label in (*CLAUSES, "VP")), None):
                    draft.set_role(child, Role.FILLER)
                    _restore_subject_trace(child, clause, draft)
                    _make_clause_the_head(node, draft)
            elif child.index in draft.shared and place:
                draft.set_role(child, Role.SHARED)
            elif child.index in draft.moved and "SBJ" not in child.tags:
                outside = (c for c in later if c.label != "PRN" or "TPC" in child.tags)
                if any(t.index == child.index for c in outside for t in traces(c)):
                    draft.set_role(child, Role.FILLER)


def _make_clause_the_head(node: Tree, draft: Draft) -> None:
    """An adverb before the wh-phrase, as in "only when", is not the head."""
    if all(child.role is not Role.HEAD and child.label != "IN" for child in node.children):
        clauses = [c for c in node.children if c.label in CLAUSES and c.role is None]
        if len(clauses) == 1:
            draft.set_role(clauses[0], Role.HEAD)


def _restore_subject_trace(wh: Tree, clause: Tree, draft: Draft) -> None:
    """In a tree with no null elements, a wh-phrase before a tensed verb phrase is its subject."""
    verb = verb_of(clause)
    if wh.label != "WHNP" or wh.index in draft.moved or verb is None or verb.label not in FINITE:
        return
    if any(subject_of(c) for c in (clause, *clause.children) if c.label in CLAUSES):
        return
    if clause.label == "VP" or is_coordination(clause) or verb.parent is clause:
        assert clause.parent is not None
        place = clause.parent.children.index(clause)
        draft.relabel(clause, "VP")
        clause = draft.wrap(clause.parent, place, place + 1, "S")
    draft.set_index(wh, wh.index or draft.new_index())
    draft.fillers[wh.index] = wh
    draft.insert(clause, 0, draft.null_phrase("NP", "*T*", wh.index, "SBJ"))


def _mark_complementizers(draft: Draft, disabled: frozenset[str]) -> None:
    for node in draft.root.walk():
        if node.label != "SBAR":
            continue
        wh = wh_phrase_of(node)
        if wh is not None and wh.text().lower() == "that" and THAT not in disabled:
            if node.role is not Role.CONJUNCT and wh_clause_kind(node) is WhClauseKind.RELATIVE:
                draft.rule = THAT
                draft.add_tag(wh, RELATIVIZER)
        elif wh is None and _largest_projection(node).role is not Role.ADJUNCT:
            head = next((child for child in node.children if child.role is Role.HEAD), None)
            if (
                head
                and head.label == "IN"
                and first_word(head) in draft.words["question-complementizers"]
            ):
                above = node.parent
                if above is None or above.label != "SBAR" or node.role is Role.CONJUNCT:
                    draft.rule = _WHETHER
                    draft.add_tag(head, QUESTION)


def wh_phrase_of(clause: Tree) -> Tree | None:
    """The overt wh-phrase that fills a gap in this clause."""
    for child in clause.children:
        if child.role is Role.FILLER and child.label in WH_PHRASES and not child.is_wordless:
            return child
    return None


def wh_clause_kind(clause: Tree) -> WhClauseKind:
    """A wh-clause is a relative, a question or a free relative by its place and its tags."""
    placed = _largest_projection(clause)
    tags, parent, wh = {*clause.tags, *placed.tags}, placed.parent, wh_phrase_of(clause)
    if clause.label != "SBAR":
        return WhClauseKind.QUESTION
    if RELATIVE in tags:
        return WhClauseKind.RELATIVE
    is_adverb = wh is not None and wh.label == "WHADVP"
    if parent is not None and parent.label in _NOMINAL:
        return (
            WhClauseKind.FREE
            if placed.role in (Role.HEAD, Role.CONJUNCT)
            else WhClauseKind.RELATIVE
        )
    if "NOM" in tags or is_adverbial(clause) or is_adverbial(placed):
        return WhClauseKind.RELATIVE if first_word(clause) == "which" else WhClauseKind.FREE
    if placed.role is Role.ADJUNCT:
        modifies_adverb = parent is not None and parent.label in ("ADVP", "PP")
        return WhClauseKind.FREE if is_adverb and not modifies_adverb else WhClauseKind.RELATIVE
    return WhClauseKind.RELATIVE if wh and wh.text().lower() == "that" else WhClauseKind.QUESTION


def _largest_projection(clause: Tree) -> Tree:
    """The largest phrase that is nothing but this clause, its conjuncts and its modifiers."""
    while (
        clause.role in (Role.HEAD, Role.CONJUNCT)
        and clause.parent is not None
        and clause.parent.label in _AROUND_CLAUSE
    ):
        clause = clause.parent
    return clause
