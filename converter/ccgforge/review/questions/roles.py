"""Whether a verb's PP is an argument in PropBank's sense (manual 2.5.8, 5.1).

The model's opinion is weighed with the PP's function tags, and with counts of what PropBank
chose in web text.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from functools import cache
from math import log
from typing import NamedTuple

from ccgforge.convert.node_alignment import address
from ccgforge.core.operations import Operation
from ccgforge.core.statements import Statement
from ccgforge.review.questions import readings
from ccgforge.review.questions.calibration import odds_of
from ccgforge.review.questions.habits import Habits
from ccgforge.review.questions.question import Question, in_order, keeping
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.candidates import Candidate
from ccgforge.review.solve.structure import Relation
from ccgforge.syntax.penn.lemmas import lemma
from ccgforge.syntax.penn.tree import Role, Tree
from ccgforge_resources import COUNTS

SOURCE = "role"
VERB_PREPOSITIONS = COUNTS / "verb-prepositions.tsv"
# Answers to its like may yet make a change likely, so questions are kept down to this doubt.
_LEAST_DOUBT = 0.02
_LEAST_LINK = 1e-4
# A predicate, a recipient and the place of "put" are complements by any standard.
_SETTLED_TAGS = frozenset({"PRD", "DTV", "PUT"})
_SETTLING_SWITCHES = frozenset({"light-verb", "place-complement"})
_ARGUMENT_TAGS = {"DIR": "a direction", "EXT": "an extent", "BNF": "a beneficiary"}
_MODIFIER_TAGS = {"TMP": "a time", "MNR": "a manner", "PRP": "a purpose", "LOC": "a place"}


class Dependent(NamedTuple):
    """A phrase beside a verb, with its head word and its role."""

    node: Tree
    head: int
    verb: Tree
    is_complement: bool

    @property
    def span(self) -> tuple[int, int]:
        return self.node.start, self.node.end


def verbs_pps(asked: AskedSentence) -> Iterator[Dependent]:
    """Those whose role is open. An agent is never a complement (manual 3.5.3)."""
    for node in asked.alignment.nodes if asked.problem.has_tree else ():
        pp = dependent_at(asked, node) if node.label == "PP" else None
        if pp is None or not _SETTLED_TAGS.isdisjoint(node.tags):
            continue
        if lemma(pp.verb.word, pp.verb.label) == "be" or _is_settled_by_profile(asked, node):
            continue
        is_agent = any("LGS" in each.tags for each in (node, *node.children))
        if not is_agent and (asked.habits.traces or not _may_be_agent(asked, pp)):
            yield pp


def dependent_at(asked: AskedSentence, node: Tree) -> Dependent | None:
    sisters = node.parent.children if node.parent and node.parent.label == "VP" else []
    verb = next((sister for sister in sisters if sister.label.startswith("VB")), None)
    if verb is None or verb is node or node.is_wordless:
        return None
    role, heads = asked.alignment.role_of(node), asked.now.heads_of((node.start, node.end))
    if role not in (Role.COMPLEMENT, Role.ADJUNCT) or not heads:
        return None
    return Dependent(node, heads[0], verb, role is Role.COMPLEMENT)


def _is_settled_by_profile(asked: AskedSentence, node: Tree) -> bool:
    """A profile may know that "play a role" needs its PP, which the model does not."""
    prepared = asked.alignment.prepared(node)
    return prepared is not None and not _SETTLING_SWITCHES.isdisjoint(prepared.changes)


def _may_be_agent(asked: AskedSentence, pp: Dependent) -> bool:
    return pp.verb.label == "VBN" and asked.now.leaves[pp.head].word.lower() == "by"


@cache
def _counted() -> Counter[tuple[str, str, bool]]:
    """By verb, preposition (empty for any), and whether it was an argument."""
    counts = Counter[tuple[str, str, bool]]()
    for line in VERB_PREPOSITIONS.read_text("utf-8").splitlines():
        if not line.startswith("#"):
            verb, preposition, arguments, modifiers = line.split("\t")
            for each in (preposition, ""):
                counts[verb, each, True] += int(arguments)
                counts[verb, each, False] += int(modifiers)
    return counts


def _words(asked: AskedSentence, pp: Dependent) -> tuple[str, str]:
    return lemma(pp.verb.word, pp.verb.label), asked.now.leaves[pp.head].word.lower()


def tag_measures(tags: Collection[str], is_complement: bool, habits: Habits) -> dict[str, float]:
    """That a PP has no function tag says the more, the more a treebank uses each kind."""
    # The tags of arguments are too rare for a weight each.
    names = dict.fromkeys(_ARGUMENT_TAGS, "argument-tag") | {tag: tag for tag in _MODIFIER_TAGS}
    found = {names[tag]: 1.0 for tag in tags if tag in names}
    if is_complement:
        return found | {"marked": 1.0}
    return found or {
        "untagged": 1.0,
        "not-adverbial": float(habits.function_tags),
        "not-close": habits.closely_related,
    }


def word_measures(asked: AskedSentence, pp: Dependent) -> dict[str, float]:
    """What the counts and the model say for its being a complement."""
    (verb, preposition), counts = _words(asked, pp), _counted()
    found = {
        name: log((1 + counts[verb, own, True]) / (1 + counts[verb, own, False]))
        for name, own in (("pair", preposition), ("verb", ""))
    }
    prediction, places = asked.detailed, asked.detailed_places
    if prediction is None or prediction.links is None or {pp.head, pp.verb.start} - places.keys():
        return found
    # A verb is the functor of its complement, and a modifier is the functor of its verb.
    head, place = places[pp.verb.start], places[pp.head]
    takes, modified = prediction.links.item(head, place), prediction.links.item(place, head)
    # The bias makes up for the model's, so it comes only with that.
    return found | {"bias": 1.0, "model": log((takes + _LEAST_LINK) / (modified + _LEAST_LINK))}


def role_questions(asked: AskedSentence) -> Iterator[Question]:
    for pp in verbs_pps(asked):
        if asked.decided.settles("role", pp.span):
            continue
        by_tags = tag_measures(pp.node.tags, pp.is_complement, asked.habits)
        odds = odds_of(SOURCE, word_measures(asked, pp) | by_tags)
        doubt = (1 if pp.is_complement else odds) / (1 + odds)
        evidence = "; ".join(_reasons(asked, pp))
        if doubt >= _LEAST_DOUBT and (found := question(asked, pp, doubt, SOURCE, evidence)).change:
            yield found


def _reasons(asked: AskedSentence, pp: Dependent) -> Iterator[str]:
    """Only what speaks for the other role."""
    meanings = _MODIFIER_TAGS if pp.is_complement else _ARGUMENT_TAGS
    yield from (f"-{tag} marks {meanings[tag]}" for tag in pp.node.tags if tag in meanings)
    verb, preposition = _words(asked, pp)
    same, other = (
        _counted()[verb, preposition, r] for r in (pp.is_complement, not pp.is_complement)
    )
    if other > max(2 * same, 1):
        role = "an adjunct" if pp.is_complement else "a complement"
        share = f"{other:,} of {other + same:,}"
        yield f"in web text, “{verb} {preposition}” has {role} in {share} cases"


def question(
    asked: AskedSentence, phrase: Dependent, doubt: float, source: str, evidence: str
) -> Question:
    """The question about a phrase's role. If the other role would fail, it has only one answer."""
    span, verb_span = phrase.span, (phrase.verb.start, phrase.verb.end)
    own, verb = asked.name(asked.now.trimmed(span)), asked.name(verb_span)
    texts = {
        Relation.COMPLEMENT: f"Yes: {own} is a complement of {verb}",
        Relation.ADJUNCT: f"No: {own} only modifies {verb}",
    }
    present, other = texts if phrase.is_complement else reversed(texts)
    said = {r: Statement.of("role", address(phrase.node), r.name.lower()) for r in texts}
    reading = {r: readings.of_attachment(asked.now, phrase.head, r) for r in texts}
    # This operation says just what its statement says, so it is saved alone.
    edit = (Operation("role", said[other].arguments),)
    attempt = asked.problem.attempt(Candidate(edit))
    answers = (
        keeping(texts[present], said[present], 1 - doubt, reading[present]),
        asked.change(texts[other], said[other], attempt, doubt, reading[other], edit),
    )
    return Question(
        "role",
        f"Does {verb} need {own}?",
        (span, verb_span),
        f"role {reading[other]}",
        reading[other],
        in_order(filter(None, answers)),
        source,
        evidence,
    )
