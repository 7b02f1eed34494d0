"""The words of a question that the parser raises, and of its answers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ccgforge.review.questions.differences import (
    Topic,
    conjunctions,
    facts_in,
    is_word,
    place_of,
    side_effects,
    span_of,
    stance_of,
    tag_in,
    with_other_head,
)
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.headlines import Fact
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.ccg.category import BACKWARD, FORWARD, Category
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.ccg.heads import is_adjunct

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
_FORMS = ("b", "ng", "pss", "pt")
_PHRASES = {
    "N": "a noun",
    "NP": "a noun phrase",
    "NP[expl]": "a dummy “it”",
    "NP[thr]": "a dummy “there”",
    "PP": "a prepositional phrase",
    "PR": "a particle",
    "S": "a clause",
    "S[adj]": "an adjective",
    "S[b]": "a bare infinitive",
    "S[frg]": "a fragment",
    "S[intj]": "an interjection",
    "S[ng]": "a present participle",
    "S[pss]": "a passive participle",
    "S[pt]": "a past participle",
    "S[qem]": "an indirect question",
    "S[to]": "an infinitive",
}


def question(asked: AskedSentence, topic: Topic, rival: Structure) -> str:
    now = asked.now
    own = asked.name(span_of(topic, now))
    if topic.kind == "coordination" and not is_word(now.leaves[topic.word]):
        structure = now if topic.word in conjunctions(now) else rival
        second = structure.extent(conjunctions(structure)[topic.word][1])
        return f"What is {asked.name(second)} coordinated with?"
    if topic.kind == "coordination":
        return f"What does {own} join?"
    if topic.kind == "tag":
        return f"What kind of word is {own} here?"
    if topic.kind == "category":
        return f"How is {own} used here?"
    if span := with_other_head(topic, now, rival):
        return f"How do the words of {asked.name(span)} fit together?"
    both = [each for s in (now, rival) if (each := s.attachment_of(topic.word))]
    if topic.kind == "role" and (hosts := now.heads[both[0].host]):
        verb = now.content_word(hosts[0])
        return f"Does {asked.name((verb, verb + 1))} need {own}?"
    if all(each.relation is Relation.ADJUNCT for each in both):
        return f"What does {own} modify?"
    return f"What does {own} belong to?"


def answers(asked: AskedSentence, topic: Topic, structures: Sequence[Structure]) -> list[str]:
    """A line for the present derivation and for each rival, which tells all that it changes.

    One that reads like an earlier one adds a further fact, or else the word's category. If that is
    the same too, it is empty.
    """
    lines: list[str] = []
    now, headed = structures[0], with_other_head(topic, *structures[:2])
    for structure in structures:
        other = structures[1] if structure is now else now
        fact = _join_of_heads(structure, other, headed) if headed else None
        line = _say(asked, fact) if fact else _line(asked, topic, structure, other)
        if structure is not now:
            effects = (_say(asked, each) for each in side_effects(topic, now, structure))
            line = ", and ".join([line, *(text for text in effects if text not in line)])
        if line in lines:
            twin = structures[lines.index(line)]
            longer = (f"{line}, and {text}" for text in _news(asked, topic, structure, twin))
            line = next((each for each in longer if each not in lines), "")
        lines.append(line)
    return [line[:1].upper() + line[1:] for line in lines]


def _news(
    asked: AskedSentence, topic: Topic, structure: Structure, twin: Structure
) -> Iterator[str]:
    known = {_say(asked, fact) for fact in facts_in(twin)}
    texts = (_say(asked, fact) for fact in facts_in(structure) if not fact.dullness)
    yield from (text for text in texts if text not in known)
    leaf = structure.leaves[topic.word]
    own, others = leaf.category, twin.leaves[topic.word].category
    if use_of(own) != use_of(others):
        yield f"{asked.name(leaf.span)} {use_of(own)}"
    elif own is not others:
        yield f"{asked.name(leaf.span)} has the category {own}"


def _join_of_heads(structure: Structure, other: Structure, span: Span) -> Fact | None:
    """How a phrase's head takes the part of it in which the other derivation has the head."""
    heads, theirs = structure.heads_of(span), other.heads_of(span)
    for phrase, host, _, _ in structure.attachments:
        is_rival = any(phrase.start <= word < phrase.end for word in theirs)
        if is_rival and not set(heads).isdisjoint(structure.heads[host]):
            return place_of(structure, structure.heads[phrase][0])
    return None


def _line(asked: AskedSentence, topic: Topic, structure: Structure, other: Structure) -> str:
    fact, leaf = stance_of(topic, structure, other).fact, structure.leaves[topic.word]
    if topic.kind == "coordination":
        return _conjuncts(asked, topic.word, structure, other)
    if fact is None and (lost := stance_of(topic, other, structure).fact):
        fact = _in_place_of(lost, topic.word, structure, other)
    if topic.kind == "tag" and (name := _WORD_CLASSES.get(tag_in(structure, topic.word))):
        return f"{name}: {_say(asked, fact)}" if fact else name
    if fact is None:
        return f"{asked.name(leaf.span)} {use_of(leaf.category)}"
    if topic.kind in ("tag", "category"):
        return _say(asked, fact)
    line = _shared_modifier(asked, topic.word, structure) or _say(asked, fact)
    if topic.kind == "role" and (own := structure.attachment_of(topic.word)):
        return f"{'yes' if own.relation is Relation.COMPLEMENT else 'no'}: {line}"
    return line


def _in_place_of(lost: Fact, word: int, structure: Structure, other: Structure) -> Fact | None:
    """What becomes of the phrase that a word has only in the other derivation."""
    known = {fact.key for fact in facts_in(other)}
    places = (place_of(structure, each) for each in lost.words if each != word)
    return next((fact for fact in places if fact and fact.key not in known), None)


def use_of(category: Category) -> str:
    """What a word of this category is, what it takes after it, and what it modifies."""
    taken = []
    while category.slash == FORWARD and not is_adjunct(category):
        taken.append(_phrase_name(category.argument))
        category = category.result
    takes = f"takes {listed(taken)}" if taken else ""
    if is_adjunct(category):
        host = category.result
        is_verb = host.slash and host.target.text == "S"
        name = "a modifier" if is_adjunct(host) else "a verb" if is_verb else _phrase_name(host)
        return f"{takes} and modifies {name}" if takes else f"modifies {name}"
    if category.slash and category.target.feature in _FORMS:
        return f"is {_PHRASES[category.target.text]} that {takes or 'takes no complement'}"
    alone = "takes no complement" if category.slash else f"is {_phrase_name(category)} by itself"
    return takes or alone


def _phrase_name(category: Category) -> str:
    target = category.target
    if target.base == "S" and target.feature in ("", "dcl", "q") and category.slash:
        return "a verb phrase" if category.slash == BACKWARD else "a clause with a gap"
    return _PHRASES.get(target.text) or _PHRASES.get(target.base, "a phrase")


def _conjuncts(asked: AskedSentence, mark: int, structure: Structure, other: Structure) -> str:
    if pair := conjunctions(structure).get(mark):
        return " with ".join(asked.name(structure.extent(conjunct)) for conjunct in pair)
    if pair := conjunctions(other).get(mark):
        start = other.extent(pair[1])[0]
        facts = [fact for fact in facts_in(structure) if fact.spans[0][0] == start]
        fact = max(facts, key=lambda each: each.spans[0][1], default=None)
        is_whole = fact is not None and fact.spans[0][1] > other.heads[pair[1]][0]
        if fact and is_whole and is_word(structure.leaves[fact.spans[1][0]]):
            return f"nothing: {_say(asked, fact)}"
    return "nothing: no two phrases are coordinated here"


def _shared_modifier(asked: AskedSentence, word: int, structure: Structure) -> str:
    """A modifier of a whole coordination is said to modify each conjunct."""
    own = structure.attachment_of(word)
    if not own or own.relation is not Relation.ADJUNCT or len(structure.heads[own.host]) < 2:
        return ""
    heads = map(structure.content_word, structure.heads[own.host])
    hosts = listed([asked.name((head, head + 1)) for head in heads])
    return f"{asked.name(structure.extent(own.phrase))} modifies {hosts}"


def listed(names: Sequence[str]) -> str:
    """
    >>> listed("a"), listed("ab"), listed("abc")
    ('a', 'both a and b', 'a, b and c')
    """
    *first, last = names
    return f"{'' if first[1:] else 'both '}{', '.join(first)} and {last}" if first else last


def _say(asked: AskedSentence, fact: Fact) -> str:
    return fact.wording.format(*map(asked.name, fact.spans))
