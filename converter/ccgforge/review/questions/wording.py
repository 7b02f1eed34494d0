"""The words of a question that the parser raises, and of its answers."""

from __future__ import annotations

from collections.abc import Sequence

from ccgforge.review.questions.differences import Topic, span_of, stance_of, tag_in
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.headlines import Fact, facts_of
from ccgforge.review.solve.structure import Relation, Structure

_WORD_CLASSES = {
    "CC": "a conjunction",
    "CD": "a number",
    "DT": "a determiner",
    "IN": "a preposition or a subordinator",
    "JJ": "an adjective",
    "MD": "a modal",
    "NN": "a noun",
    "PRP": "a pronoun",
    "RB": "an adverb",
    "RP": "a particle",
    "VB": "a verb in its base form",
    "VBD": "a verb in the past tense",
    "VBG": "a present participle",
    "VBN": "a past participle",
    "VBP": "a verb in the present tense",
    "VBZ": "a verb in the present tense",
}


def question(asked: AskedSentence, topic: Topic, rival: Structure) -> str:
    now = asked.now
    own = asked.name(span_of(topic, now))
    if topic.kind == "coordination":
        return f"What does {own} join?"
    if topic.kind == "tag":
        return f"What kind of word is {own} here?"
    if topic.kind == "category":
        return f"How is {own} used here?"
    both = [each for s in (now, rival) if (each := s.attachment_of(topic.word))]
    if topic.kind == "role" and (hosts := now.heads[both[0].host]):
        verb = now.content_word(hosts[0])
        return f"Does {asked.name((verb, verb + 1))} need {own}?"
    if all(each.relation is Relation.ADJUNCT for each in both):
        return f"What does {own} modify?"
    return f"What does {own} belong to?"


def answers(asked: AskedSentence, topic: Topic, structures: Sequence[Structure]) -> list[str]:
    """A line for the present derivation and for each rival.

    One that reads like an earlier one adds a further fact. If it has none to tell, it is empty.
    """
    lines: list[str] = []
    for structure in structures:
        other = structures[1] if structure is structures[0] else structures[0]
        line = _line(asked, topic, structure, other)
        if line in lines:
            known = {_say(asked, fact) for fact in facts_of(structures[lines.index(line)])}
            news = (_say(asked, fact) for fact in facts_of(structure) if not fact.dullness)
            longer = (f"{line}, and {text}" for text in news if text not in known)
            line = next((each for each in longer if each not in lines), "")
        lines.append(line)
    return [line[:1].upper() + line[1:] for line in lines]


def _line(asked: AskedSentence, topic: Topic, structure: Structure, other: Structure) -> str:
    fact, leaf = stance_of(topic, structure, other).fact, structure.leaves[topic.word]
    word = asked.name(leaf.span)
    if topic.kind == "tag" and (name := _WORD_CLASSES.get(tag_in(structure, topic.word))):
        return f"{name}: {_say(asked, fact)}" if fact else f"{name} ({leaf.category})"
    if fact is None and (lost := stance_of(topic, other, structure).fact):
        denial = lost.wording.replace(" is ", " is not ").replace(" modifies ", " does not modify ")
        return _say(asked, lost._replace(wording=denial))
    if fact is None:
        return f"{word} has the category {leaf.category}"
    if topic.kind in ("tag", "category"):
        return f"{_say(asked, fact)} ({leaf.category})"
    if topic.kind == "coordination" and fact.statement == "conjoin":
        return f"{asked.name(fact.spans[1])} with {asked.name(fact.spans[0])}"
    return f"{'nothing: ' if topic.kind == 'coordination' else ''}{_say(asked, fact)}"


def _say(asked: AskedSentence, fact: Fact) -> str:
    return fact.wording.format(*map(asked.name, fact.spans))
