"""Questions about the words and steps that a CCG treebank would hardly have."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ccgforge.convert.node_alignment import address
from ccgforge.convert.plausibility.unusual import UnusualPart
from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement
from ccgforge.review.questions import readings
from ccgforge.review.questions.calibration import Measures, odds_of, shares
from ccgforge.review.questions.differences import conjunctions
from ccgforge.review.questions.idle import reports
from ccgforge.review.questions.question import Answer, Question, in_order, keeping
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.questions.wording import listed, use_of
from ccgforge.review.solve.candidates import Candidate, other_role
from ccgforge.review.solve.mending import node_over
from ccgforge.review.solve.structure import Attachment, Relation
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.tree import Role

SOURCE = "unusual"
# A word may have one complement too many, but as often the fault is one that no role mends.
_SHARE_OF_ROLES = 0.5


def unusual_questions(
    asked: AskedSentence,
    others: Sequence[Question],
    opinion: Callable[[Derivation], Measures],
    is_thorough: bool,
) -> Iterator[Question]:
    """One for each unusual part that no answer to the `others` would mend.

    One that the parser comes to as well is rare but mostly right, and so is an unusual "says Bo".
    Only a thorough search has those. The reading of the present analysis is the part's trait.
    """
    mended = {trait for question in others for each in question.changes for trait in each.mends}
    for part in asked.unusual:
        node, trait = part.node, part.trait
        if trait in mended or asked.decided.settles(SOURCE, node.span):
            continue
        measures = opinion(node)
        is_report = any(reports(asked.now, head) for head in asked.now.heads[node])
        if not is_thorough and (is_report or measures.get("agreed")):
            continue
        [doubt] = shares([odds_of(SOURCE, {"bias": 1.0, **measures})])
        text, yes = _wording(asked, node)
        statement = Statement.of("category", node.address, node.category.text)
        change = _without_last_complement(asked, part, doubt * _SHARE_OF_ROLES)
        yield Question(
            "unusual",
            text,
            (node.span,),
            f"unusual {trait}",
            f"unusual: {trait}",
            in_order(filter(None, [keeping(f"Yes: {yes}", statement, 1 - doubt, trait), change])),
            SOURCE,
            part.message,
        )


def _wording(asked: AskedSentence, node: Derivation) -> tuple[str, str]:
    """The question, and what the present analysis says."""
    now, heads = asked.now, asked.now.heads[node]
    own = asked.name(now.extent(node) if heads else node.span)
    for pair in conjunctions(now).values():
        if node.category.conj and now.heads[pair[1]] == heads:
            first, second = (asked.name(now.extent(conjunct)) for conjunct in pair)
            return f"Is {second} coordinated with {first}?", "they are conjuncts of unlike kinds"
    use = f"{own} {use_of(node.category)}"
    if complements := _complements(asked, node):
        names = listed([asked.name(now.extent(each.phrase)) for each in complements])
        return f"Does {own} need {names}?", use
    if not heads:
        return f"Is {own} only punctuation?", "it adds nothing to the meaning"
    place = now.attachment_of(heads[0])
    if place and place.relation is Relation.ADJUNCT and (hosts := now.heads[place.host]):
        host = now.content_word(hosts[0])
        return f"Does {own} modify {asked.name((host, host + 1))}?", use
    return f"Is this rare use of {own} meant?", use


def _complements(asked: AskedSentence, node: Derivation) -> list[Attachment]:
    """Those that follow a word, in their order."""
    return [
        each
        for each in sorted(asked.now.attachments, key=lambda each: each.phrase.start)
        if not node.children and asked.now.heads[each.host] == (node.start,)
        if each.relation is Relation.COMPLEMENT and each.phrase.start > node.start
    ]


def _without_last_complement(
    asked: AskedSentence, part: UnusualPart, probability: float
) -> Answer | None:
    """The answer that mends a word's category by making an adjunct of that phrase."""
    now, complements = asked.now, _complements(asked, part.node)
    if not complements or not asked.problem.has_tree:
        return None
    phrase = complements[-1].phrase
    node = node_over(asked.alignment, now, now.extent(phrase))
    if node is None or not any(other_role(node, Role.COMPLEMENT)):
        return None
    statement = Statement.of("role", address(node), "adjunct")
    edit = (Operation("role", statement.arguments),)
    text = f"No: {asked.name(now.extent(phrase))} only modifies {asked.name(part.node.span)}"
    reading = readings.of_attachment(now, now.heads[phrase][0], Relation.ADJUNCT)
    attempt = asked.problem.attempt(Candidate(edit))
    answer = asked.change(text, statement, attempt, probability, reading, edit)
    return answer if answer and part.trait in answer.mends else None
