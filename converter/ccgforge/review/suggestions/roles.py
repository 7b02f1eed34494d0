"""How likely it is that a verb's PP is an argument in PropBank's sense (manual 2.5.8, 5.1).

A logistic regression weighs the function tags, the preposition, its place and its object, what is
known of the verb with that preposition, and how the corpus itself treats the pair.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ccgforge.core.operations import Operation
from ccgforge.corpus.index.records.attachments import Attachment
from ccgforge.corpus.index.records.doubt import Doubt
from ccgforge.review.suspects.roles import chances
from ccgforge.review.verb_selection import (
    argument_share,
    classes_of,
    expected_share,
    is_listed,
    is_selected,
    verb_table,
)
from ccgforge.review.weights import (
    Features,
    bundled_weights,
    log_odds,
    probability_of,
    weighted_sum,
    word_lists,
)
from ccgforge.syntax.patterns.likeness import verb_with_preposition
from ccgforge.syntax.patterns.query import Query

# The model's share in the odds, by `tagging_style`. It is not fitted, because the model was trained
# on MASC. What the model knows of roles it learnt from -CLR, so it adds little where that is given.
_MODEL_SHARES = {"tagged": 0.05, "without-clr": 0.2, "untagged": 0.2}
# A treebank uses a function tag if at least this share of its verbs' PPs have it.
_IN_USE = 0.02
_TAG_MEANINGS = {
    "CLR": "closely related to the verb",
    "DIR": "a direction",
    "DTV": "a recipient",
    "PUT": "where something is put",
    "EXT": "an extent",
}
_ADJUNCT_TAG_MEANINGS = {"TMP": "a time", "MNR": "a manner", "PRP": "a purpose", "LOC": "a place"}
_PLACE_CLASSES = frozenset({"placing", "staying"})


def is_decidable(pp: Attachment) -> bool:
    """A predicate is always a complement, and a passive's agent never is (manual 3.5.3)."""
    is_agent = pp.preposition == "by" and pp.verb_tag == "VBN" and not _is_selected_amount(pp)
    return not is_agent and "PRD" not in pp.function_tags and pp.verb_lemma != "be"


def tagging_style(pps: Sequence[Attachment]) -> str:
    """A missing -CLR says something only in a treebank that uses it, so each style has weights."""
    tags = Counter(tag for pp in pps for tag in pp.function_tags)
    least = max(_IN_USE * len(pps), 1)
    if tags["CLR"] >= least:
        return "tagged"
    return "without-clr" if tags.total() >= least else "untagged"


def _is_time(pp: Attachment) -> bool:
    is_year = re.fullmatch("(1[5-9]|20)[0-9][0-9]s?", pp.noun)
    return bool(is_year) or pp.noun.removesuffix("s") in word_lists("verbs", "objects")["times"]


def _is_amount(pp: Attachment) -> bool:
    is_number = pp.noun_tag == "CD" and not _is_time(pp)
    return is_number or pp.noun in word_lists("verbs", "objects")["amounts"]


def _is_selected_amount(pp: Attachment) -> bool:
    """A price, or the level at which a change starts or ends."""
    verb, word = pp.verb_lemma, pp.preposition
    has_price = verb in word_lists("verbs", "pricing").get(word, ())
    return _is_amount(pp) and (has_price or "amount" in classes_of(verb, word))


def _is_selected_with_particle(pp: Attachment) -> bool:
    verbs = word_lists("verbs", "particle-verbs").get(pp.preposition, ())
    return f"{pp.verb_lemma}_{pp.particle}" in verbs


def _is_set_phrase(pp: Attachment) -> bool:
    return pp.noun in word_lists("verbs", "adverbial-objects").get(pp.preposition, ())


def role_features(pp: Attachment, corpus_chance: float) -> Features:
    table, verb, word, tags = verb_table(), pp.verb_lemma, pp.preposition, pp.function_tags
    classes, expected = classes_of(verb, word), expected_share(verb, word)
    is_named = is_listed(verb, word) or _is_selected_amount(pp) or _is_selected_with_particle(pp)
    marks = (
        "bias",
        "selected" if is_named else "not selected",
        *(f"class {name}" for name in classes),
        *(f"tag {tag}" for tag in tags or ("none",)),
        *(f"tag {tag} {word}" for tag in tags or ("none",)),
        f"preposition {word}",
        f"place {pp.place}",
        f"verb {verb}",
        f"pair {verb} {word}",
        *([f"place {pp.place} participle"] if pp.verb_tag == "VBN" else []),
        *([f"gerund {word}"] if pp.noun_tag == "VBG" else []),
        *(["an amount"] if _is_amount(pp) else []),
    )
    # Through these, a rare case learns from its kind. At 2, the prior holds them back less.
    kinds = {
        "an argument's tag": not _TAG_MEANINGS.keys().isdisjoint(tags),
        "a modifier's tag": not (_ADJUNCT_TAG_MEANINGS.keys() - {"LOC"}).isdisjoint(tags),
        "a selected place": "LOC" in tags and not _PLACE_CLASSES.isdisjoint(classes),
        "a selected amount": _is_selected_amount(pp),
        "selected with a particle": _is_selected_with_particle(pp),
        "a set phrase": _is_set_phrase(pp),
        "a time": _is_time(pp),
    }
    measures = {
        "pairs like it": log_odds(expected),
        "table pair": log_odds(argument_share(verb, word)) - log_odds(expected),
        "table preposition": log_odds(table.share("", word, 0.5)),
        "table verb": log_odds(table.share(verb, "", 0.5)),
        "corpus": log_odds(corpus_chance),
        "length": math.log(pp.end - pp.start) / 2,
    }
    return dict.fromkeys(marks, 1.0) | {name: 2.0 for name in kinds if kinds[name]} | measures


def suggest_roles(
    pps: Sequence[Attachment], model_chances: Mapping[tuple[str, int], float]
) -> Iterator[tuple[str, Doubt]]:
    """Each PP with the probability of its other role. `model_chances` are by id and start."""
    style = tagging_style(pps)
    weights = bundled_weights(f"roles-{style}")
    in_corpus = Counter((pp.verb_lemma, pp.preposition, pp.is_complement) for pp in pps)
    for pp, chance in zip(pps, chances(pps), strict=True):
        if not is_decidable(pp):
            continue
        odds = weighted_sum(role_features(pp, chance), weights)
        if (by_model := model_chances.get((pp.id, pp.start))) is not None:
            odds += _MODEL_SHARES[style] * (log_odds(by_model) - odds)
        probability = probability_of(-odds if pp.is_complement else odds)
        role = "adjunct" if pp.is_complement else "complement"
        alike = in_corpus[pp.verb_lemma, pp.preposition, pp.is_complement] - 1
        unlike = in_corpus[pp.verb_lemma, pp.preposition, not pp.is_complement]
        reasons = list(_reasons(pp, unlike, alike, by_model)) or [_GENERAL_REASON]
        article = "an" if pp.is_complement else "a"
        yield (
            pp.id,
            Doubt(
                "role",
                probability,
                pp.start,
                pp.end,
                f"{article} {role}: {'; '.join(reasons)}",
                (Operation("role", (pp.address, role)),),
                f"“{pp.verb_lemma} {pp.preposition}” with {article} {role}",
                Query(verb_with_preposition(pp.verb_lemma, pp.preposition)),
            ),
        )


_GENERAL_REASON = "by its verb, its preposition and its place, taken together"


def _reasons(pp: Attachment, unlike: int, alike: int, by_model: float | None) -> Iterator[str]:
    """Only the evidence that speaks for the other role."""

    def for_and_against(verb: str) -> tuple[int, int]:
        arguments, modifiers = verb_table().counts(verb, pp.preposition)
        return (modifiers, arguments) if pp.is_complement else (arguments, modifiers)

    meanings = _ADJUNCT_TAG_MEANINGS if pp.is_complement else _TAG_MEANINGS
    yield from (f"-{tag} marks {meanings[tag]}" for tag in pp.function_tags if tag in meanings)
    if pp.is_complement:
        if _is_set_phrase(pp):
            yield f"“{pp.preposition} … {pp.noun}” is a set phrase"
    elif _is_selected_with_particle(pp):
        yield f"“{pp.verb_lemma} {pp.particle}” selects “{pp.preposition}”"
    elif _is_selected_amount(pp):
        yield f"“{pp.verb_lemma}” selects “{pp.preposition}” with an amount"
    elif is_selected(pp.verb_lemma, pp.preposition):
        yield f"“{pp.verb_lemma}” selects “{pp.preposition}”"
    for verb, name in ((pp.verb_lemma, f"“{pp.verb_lemma} {pp.preposition}”"), ("", "")):
        agree, disagree = for_and_against(verb)
        if agree > max(2 * disagree, 1):
            name = name or f"“{pp.preposition}” after any verb"
            yield f"in web text, {name} has one in {agree:,} of {agree + disagree:,} cases"
            break
    if unlike > max(2 * alike, 1):
        yield f"elsewhere in this corpus it has one in {unlike:,} of {unlike + alike:,} cases"
    if by_model is not None and (chance := abs(pp.is_complement - by_model)) > 0.5:
        yield f"the model gives that {chance:.0%}"
