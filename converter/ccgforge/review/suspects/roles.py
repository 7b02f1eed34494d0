"""Verb-attached PPs whose role differs from that of their like (manual 2.5.8).

The odds that a PP is a complement start from its preposition. They are then corrected by its
place, its object, its verb, and the verb with the preposition. Each correction is what the *other*
PPs of that group are, over what the odds so far expected of them. Function tags are not read,
because they are what is in doubt.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

from ccgforge.core.operations import Operation
from ccgforge.corpus.index.records.attachments import Attachment
from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.review.verb_selection import argument_share, is_selected, verb_table
from ccgforge.review.weights import log_odds, probability_of
from ccgforge.syntax.patterns.likeness import verb_with_preposition
from ccgforge.syntax.patterns.query import Query

_LEAST_SCORE = 0.4
# How much general knowledge of the verb counts in the odds, beside the corpus's own evidence.
_GENERAL_SHARE = 0.25
# A verb that never shows the other role may simply be a rare one that selects its preposition.
_WITHOUT_VERB = 0.9
_EXAMPLES = 2
_PLACES = {"before": "before a verb", "next": "right after a verb", "mark": "after punctuation"}


# Each grouping has the number of imagined cases that pull its correction toward none.
_GROUPINGS: tuple[tuple[Callable[[Attachment], Hashable], float], ...] = (
    (lambda pp: None, 2.0),
    (lambda pp: pp.preposition, 2.0),
    (lambda pp: pp.place, 2.0),
    (lambda pp: pp.verb_lemma == "be", 2.0),
    (lambda pp: (pp.preposition, pp.place), 6.0),
    (lambda pp: (pp.preposition, pp.noun_tag), 6.0),
    (lambda pp: (pp.preposition, pp.noun), 3.0),
    (lambda pp: pp.verb_lemma, 6.0),
    (lambda pp: (pp.verb_lemma, pp.preposition), 1.4),
)


def chances(pps: Sequence[Attachment]) -> list[float]:
    """For each PP, how likely the others make it that it is a complement."""
    odds = [1.0] * len(pps)
    for group_of, imagined in _GROUPINGS:
        groups: dict[Hashable, list[int]] = defaultdict(list)
        for at, pp in enumerate(pps):
            groups[group_of(pp)].append(at)
        for members in groups.values():
            shares = [odds[at] / (1 + odds[at]) for at in members]
            all_expected, all_seen = sum(shares), sum(pps[at].is_complement for at in members)
            others = len(members) - 1 + imagined
            for at, share in zip(members, shares, strict=True):
                seen, expected = all_seen - pps[at].is_complement, all_expected - share
                odds[at] *= (seen + imagined) / (expected + imagined)
                odds[at] /= (others - seen) / (others - expected)
    return [each / (1 + each) for each in odds]


def doubtful_roles(pps: Sequence[Attachment]) -> Iterator[tuple[str, Doubt]]:
    """The evidence shown is the verb's own, if it has any, or else the clearest there is.

    A doubt is raised only if most of the cases that it cites have the other role. Where the corpus
    has no such group of cases, what is known of the verb in general may serve.
    """
    ids: dict[tuple[Hashable, bool], list[str]] = defaultdict(list)
    for pp in pps:
        for group in _kin(pp):
            ids[group, pp.is_complement].append(pp.id)
    for pp, chance in zip(pps, chances(pps), strict=True):
        in_general = log_odds(argument_share(pp.verb_lemma, pp.preposition))
        odds = log_odds(chance) + _GENERAL_SHARE * (in_general - log_odds(chance))
        score = probability_of(-odds if pp.is_complement else odds)
        cases = [
            _Cases(name, ids[group, not pp.is_complement], len(ids[group, pp.is_complement]) - 1)
            for group, name in _kin(pp).items()
        ]
        by_verb = len(cases[0].unlike) > cases[0].alike
        clearest = cases[0] if by_verb else max(cases, key=lambda each: each.weight)
        if by_verb or (score >= _LEAST_SCORE and len(clearest.unlike) > clearest.alike):
            evidence, is_of_verb = _in_corpus(pp, clearest), clearest is cases[0]
        elif score >= _LEAST_SCORE and (evidence := _in_general(pp)):
            is_of_verb = True
        else:
            continue
        score *= 1 if cases[0].unlike else _WITHOUT_VERB
        yield pp.id, _doubt(pp, score, evidence, is_of_verb)


class _Cases(NamedTuple):
    """Other PPs of one kind: the sentences of those with the other role, and how many agree."""

    name: str
    unlike: list[str]
    alike: int

    @property
    def weight(self) -> float:
        return len(self.unlike) / (len(self.unlike) + self.alike + 2)


def _kin(pp: Attachment) -> dict[Hashable, str]:
    word, place = pp.preposition, _PLACES.get(pp.place, f"after a verb's {pp.place}")
    return {
        ("verb", pp.verb_lemma, word): "it",
        ("noun", word, pp.noun): f"“{word} … {pp.noun}”",
        ("place", word, pp.place): f"“{word}” {place}",
        ("any", word): f"“{word}” beside a verb",
    }


def _roles(pp: Attachment) -> tuple[str, str]:
    """The role that it has, and the other one."""
    return ("a complement", "an adjunct") if pp.is_complement else ("an adjunct", "a complement")


def _in_corpus(pp: Attachment, cases: _Cases) -> str:
    unlike = cases.unlike
    return (
        f"Elsewhere {cases.name} is {_roles(pp)[1]}: "
        f"{len(unlike):,} of {len(unlike) + cases.alike:,}, "
        f"as in {', '.join(dict.fromkeys(unlike[:_EXAMPLES]))}"
    )


def _in_general(pp: Attachment) -> str:
    """What is known of the verb, if that speaks for the other role."""
    verb, word = pp.verb_lemma, pp.preposition
    arguments, modifiers = verb_table().counts(verb, word)
    agree, disagree = (modifiers, arguments) if pp.is_complement else (arguments, modifiers)
    if agree > disagree:
        return f"In web text it is {_roles(pp)[1]}: {agree:,} of {agree + disagree:,}"
    is_telling = not (pp.is_complement or disagree) and is_selected(verb, word)
    return f"“{verb.capitalize()}” selects “{word}”" if is_telling else ""


def _doubt(pp: Attachment, score: float, evidence: str, is_of_verb: bool) -> Doubt:
    (own, other), verb = _roles(pp), pp.verb_lemma
    evidence = f"“{verb} … {pp.preposition}” has {own} here. {evidence}"
    others = Query(verb_with_preposition(verb if is_of_verb else "", pp.preposition))
    fix = Operation("role", (pp.address, other.split()[1]))
    return Doubt("role", score, pp.start, pp.end, evidence, (fix,), others=others)
