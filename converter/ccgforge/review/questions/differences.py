"""What two derivations of a sentence disagree about, as a linguist would ask it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ccgforge.core.statements import Statement
from ccgforge.review.questions import readings
from ccgforge.review.solve.headlines import Fact, facts_of
from ccgforge.review.solve.structure import Attachment, Relation, Structure
from ccgforge.review.solve.tags import tag_for
from ccgforge.syntax.ccg.category import CONJ, N
from ccgforge.syntax.ccg.derivation import Derivation, Span


class Topic(NamedTuple):
    """The kind of a question, and its word: a phrase's head, a conjunction or a word in doubt."""

    kind: str
    word: int


class Stance(NamedTuple):
    """What one derivation says on a topic. A `fact` is what it says of the topic's phrase."""

    reading: str
    fact: Fact | None


def topic_of(before: Structure, after: Structure) -> Topic | None:
    """The difference from which the others follow, or None if only punctuation differs."""
    changed = [
        word
        for word, leaf in after.leaves.items()
        if leaf.category is not before.leaves[word].category and is_word(leaf)
    ]
    for word in changed:
        if tag_in(after, word)[:3] != tag_in(before, word)[:3]:
            return Topic("tag", word)
    if before.conjoined != after.conjoined:
        old, new = conjunctions(before), conjunctions(after)
        # A conjunct that only takes another head, or gains a modifier, is the same conjunct.
        marks = [
            mark
            for mark in old | new
            if _pair(before, old, mark) != _pair(after, new, mark)
            if [*map(before.extent, old.get(mark, ()))] != [*map(after.extent, new.get(mark, ()))]
        ]
        if marks:
            return Topic("coordination", max(marks, key=lambda m: is_word(before.leaves[m])))
    moved = {
        word: (one, other)
        for word, _, _ in before.governors - after.governors
        if (one := before.attachment_of(word)) and (other := after.attachment_of(word))
    }
    # Where a head and its dependent change places, neither has merely moved.
    moved = {w: pair for w, pair in moved.items() if pair[0].phrase.start == pair[1].phrase.start}
    if moved:
        word = max(sorted(moved), key=lambda w: _weight(before, after, w, *moved[w]))
        one, other = moved[word]
        if before.heads[one.host] == after.heads[other.host]:
            is_determiner = Relation.DETERMINER in (one.relation, other.relation)
            return Topic("category" if is_determiner else "role", word)
        is_nominal = all(each.phrase.category.target is N for each in (one, other))
        is_compound = is_nominal and word < min(one.host.start, other.host.start)
        return Topic("compound" if is_compound else "attachment", word)
    if changed:
        return Topic("category", max(changed, key=lambda w: after.leaves[w].category.arity))
    lost = sorted(word for word, _, _ in before.governors ^ after.governors)
    return Topic("attachment", lost[0]) if lost else None


def _weight(
    before: Structure, after: Structure, word: int, one: Attachment, other: Attachment
) -> tuple[bool, bool, int]:
    """A phrase that moves whole is the cause. Its neighbours only grow or shrink by it."""
    start, end = before.extent(one.phrase)
    is_modifier = Relation.ADJUNCT in (one.relation, other.relation)
    return (start, end) == after.extent(other.phrase), is_modifier, end - start


def moved_words(before: Structure, after: Structure) -> set[int]:
    """Those that get another governor."""
    return {word for word, _, _ in before.governors ^ after.governors}


def is_word(leaf: Derivation) -> bool:
    return any(map(str.isalnum, leaf.word)) and leaf.tag not in ("LRB", "RRB")


def tag_in(structure: Structure, word: int) -> str:
    leaf = structure.leaves[word]
    tag = tag_for(leaf.word, leaf.tag, leaf.category, structure.settings)
    return "NN" if tag.startswith("NN") else tag


def conjunctions(structure: Structure) -> dict[int, tuple[Derivation, Derivation]]:
    """The conjuncts on either side of each conjunction, or of the comma that stands for one."""
    found = {}
    for _, conjuncts in structure.coordinations:
        for left, right in zip(conjuncts, conjuncts[1:], strict=False):  # noqa: RUF007
            between = range(structure.extent(left)[1], structure.extent(right)[0])
            marks = [structure.leaves[word] for word in between if word in structure.leaves]
            if marks and structure.heads[left] and structure.heads[right]:
                found[max(marks, key=lambda mark: mark.category is CONJ).start] = left, right
    return found


def _pair(
    structure: Structure, found: dict[int, tuple[Derivation, Derivation]], mark: int
) -> tuple[int, ...]:
    return tuple(structure.heads[conjunct][0] for conjunct in found.get(mark, ()))


def span_of(topic: Topic, structure: Structure) -> Span:
    """The words that a question asks about."""
    own = structure.attachment_of(topic.word)
    if own and topic.kind in ("role", "attachment", "compound"):
        return structure.extent(own.phrase)
    return topic.word, topic.word + 1


@lru_cache(maxsize=8)
def facts_in(structure: Structure) -> list[Fact]:
    """The most telling first. A question reads those of each derivation many times."""
    return sorted(facts_of(structure), key=lambda fact: fact.dullness)


def stance_of(topic: Topic, structure: Structure, other: Structure) -> Stance:
    """What a derivation says on a topic, as against the `other`."""
    facts, word = facts_in(structure), topic.word
    if topic.kind == "coordination":
        if pair := _pair(structure, conjunctions(structure), word):
            own = (fact for fact in facts if fact.words == pair and "coordinated" in fact.wording)
            return Stance(readings.of_coordination(structure, *pair), next(own, None))
        word = next(iter(_pair(other, conjunctions(other), word)[1:]), word)
    known = {fact.key for fact in facts_in(other)}
    news = [fact for fact in facts if fact.key not in known]
    about = [fact for fact in news if word in fact.words]
    if topic.kind in ("tag", "category"):
        return Stance(readings.of_category(structure.leaves[word]), next(iter(about), None))
    fact = place_of(structure, word) or next(iter(about + news), None)
    return Stance(readings.of_attachment(structure, word), fact)


def place_of(structure: Structure, word: int) -> Fact | None:
    """How the phrase that a word heads joins its host."""
    own = structure.attachment_of(word)
    if own is None or not structure.heads[own.host]:
        return None
    joined = {structure.heads[each][0] for each in (own.phrase, own.host)}
    return next((fact for fact in facts_in(structure) if set(fact.words) == joined), None)


def with_other_head(topic: Topic, now: Structure, rival: Structure) -> Span | None:
    """The topic's phrase, if both derivations have it and differ on its head."""
    for one, other in ((now, rival), (rival, now)) if topic.kind == "attachment" else ():
        span = span_of(topic, one)
        if span in other.extents and topic.word not in other.heads_of(span):
            return span
    return None


def side_effects(topic: Topic, now: Structure, after: Structure) -> list[Fact]:
    """What else a rival changes than the place that its topic is about.

    What only follows is left out: that a phrase with a new head keeps its place, and the links that
    a moved phrase brings along.
    """
    own, stance = {topic.word}, stance_of(topic, after, now)
    if topic.kind == "coordination":
        own.update(*(_pair(each, conjunctions(each), topic.word) for each in (now, after)))
    elif span := with_other_head(topic, now, after):
        own.update(range(*span))
    elif span_of(topic, now) == (span := span_of(topic, after)):
        own.update(range(*span) if _has_moved_whole(now, after, span) else ())
    known = {fact.words for fact in facts_in(now)}
    placed = {(fact.spans, fact.wording) for fact in facts_in(now)}
    return [
        fact
        for fact in facts_in(after)
        if fact.dullness < 2 and fact != stance.fact and own.isdisjoint(fact.words)
        if fact.words not in known and (fact.spans, fact.wording) not in placed
    ]


def _has_moved_whole(now: Structure, after: Structure, span: Span) -> bool:
    return not any(span[0] <= host < span[1] for _, host, _ in now.governors ^ after.governors)


def statements_for(
    topic: Topic, stance: Stance, structure: Structure, other: Structure
) -> Iterator[Statement]:
    """Ways to say what a derivation says on a topic, the most telling first. Not all need hold."""
    leaves, fact = structure.leaves, stance.fact
    category = Statement.of(
        "category", leaves[topic.word].address, leaves[topic.word].category.text
    )
    if topic.kind in ("tag", "category"):
        yield category
    if fact and fact.statement:
        yield Statement.of(fact.statement, *(leaves[word].address for word in fact.words))
    if (own := structure.attachment_of(topic.word)) and structure.heads[own.host]:
        yield Statement.of(
            "attach", own.phrase.address, leaves[structure.heads[own.host][0]].address
        )
        yield Statement.of("category", own.phrase.address, own.phrase.category.text)
        yield Statement.of("bracket", own.step.address, "wanted")
    yield category
    for kind, one, another in (("link", structure, other), ("unlink", other, structure)):
        for pair in sorted(one.pairs - another.pairs):
            yield Statement.of(kind, *(leaves[word].address for word in pair))
