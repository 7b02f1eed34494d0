"""Analyses that are only CCGbank's convention (manual 3.6.2, 3.7.5), for a lab that has another.

The present answer is right by the profile, so these questions are listed only when asked for.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ccgforge.convert.trees.annotation_errors import edit
from ccgforge.convert.trees.labels import CONJUNCTIONS
from ccgforge.core.statements import Statement
from ccgforge.review.questions import roles
from ccgforge.review.questions.question import Question, keeping
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.candidates import Candidate
from ccgforge.syntax.penn.tree import Role, Tree

SOURCE = "convention"


def convention_questions(asked: AskedSentence) -> Iterator[Question]:
    for node in asked.alignment.nodes if asked.problem.has_tree else ():
        span = node.start, node.end
        if node.label == "PRT" and not asked.decided.settles("role", span):
            particle = roles.dependent_at(asked, node)
            if particle and not particle.is_complement:
                yield replace(roles.question(asked, particle, 0.0, SOURCE, ""), kind="particle")
        elif node.label == "NP" and not asked.decided.settles("coordination", span):
            yield from _apposition(asked, node)


def _apposition(asked: AskedSentence, node: Tree) -> Iterator[Question]:
    """Two noun phrases with a comma and no conjunction. Three or more are likelier a list."""
    labels = {child.label for child in node.children}
    phrases = [child for child in node.children if child.label == "NP" and not child.is_wordless]
    if len(phrases) != 2 or "," not in labels or not CONJUNCTIONS.isdisjoint(labels):
        return
    spans = [(phrase.start, phrase.end) for phrase in phrases]
    heads = [asked.now.leaves[w].address for span in spans for w in asked.now.heads_of(span)[:1]]
    if len(heads) < 2 or asked.alignment.role_of(phrases[1]) is not Role.CONJUNCT:
        return
    first, second = map(asked.name, spans)
    kept = keeping("No: they are coordinated", Statement.of("conjoin", *heads), 1.0, "a list")
    attempt = asked.problem.attempt(Candidate((edit("coordination", node, "apposition"),)))
    statement, reading = Statement.of("attach", asked.address(spans[1]), heads[0]), "an apposition"
    change = asked.change(f"Yes: {second} modifies {first}", statement, attempt, 0.0, reading)
    if change and kept.statement not in asked.decided.statements:
        text, whole = f"Is {second} in apposition to {first}?", (node.start, node.end)
        yield Question("apposition", text, (whole,), "apposition", reading, (kept, change), SOURCE)
