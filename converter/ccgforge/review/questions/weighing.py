"""What speaks for one of the parser's other analyses, against the present one."""

from math import copysign, log1p

from ccgforge.core.flags import Flag
from ccgforge.review.questions.calibration import Measures, log_odds
from ccgforge.review.questions.differences import Topic, conjunctions, is_word, moved_words
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.structure import Structure

_GUESSED_TRACES = (Flag.ASSUMED_GAP, Flag.ASSUMED_SUBJECT, Flag.ASSUMED_PASSIVE)
_MOST_NATS = 10.0


def measures(asked: AskedSentence, topic: Topic, after: Structure, margin: float) -> Measures:
    """The model scores the rival `margin` nats above the present derivation."""
    now, places = asked.now, asked.now.places
    around = (now.leaves.get(topic.word + step) for step in (-1, 0, 1))
    found: dict[str, float] = {
        "bias": 1,
        # Beyond a few nats, the model is as often lost as it is sure.
        "margin": copysign(log1p(abs(margin)), margin),
        "small-margin": min(max(margin / _MOST_NATS, -1), 1),
        "links": log1p(len(now.pairs ^ after.pairs)),
        "local": _is_local(topic, now, after),
        "tag": topic.kind == "tag",
        "preposition": topic.kind == "attachment" and now.leaves[topic.word].tag in ("IN", "TO"),
        "hyphen": any(leaf and leaf.word in ("-", "/") for leaf in around),
        "traced": _has_own_traces(asked),
        "guessed-role": topic.kind == "role" and not asked.habits.function_tags,
        "flat": _is_in_flat_phrase(asked, after),
    }
    for name, count in (("idle-conjunctions", _idle_conjunctions), ("marks", _joining_marks)):
        old, new = count(now), count(after)
        found[name] = (new > old) - (new < old)
    links = asked.prediction.links if asked.prediction else None
    for name, pairs in (("gains", after.pairs - now.pairs), ("loses", now.pairs - after.pairs)):
        if pairs and links is not None:
            chances = [links.item(places[functor], places[argument]) for functor, argument in pairs]
            found[name] = log_odds(sum(chances) / len(chances))
    return found


def _is_local(topic: Topic, now: Structure, after: Structure) -> bool:
    """Whether each other word stays nominal, verbal or whatever it is."""
    return all(
        leaf.category.target.base == after.leaves[word].category.target.base
        for word, leaf in now.leaves.items()
        if word != topic.word
    )


def _is_in_flat_phrase(asked: AskedSentence, after: Structure) -> bool:
    """Whether a rival only groups sister words that the treebank would never have grouped."""
    tree = asked.result.edited if asked.problem.has_tree else None
    if tree is None or asked.habits.inner_brackets:
        return False
    moved = moved_words(asked.now, after)
    parents = {word.parent for word in tree.words() if word.start in moved}
    return len(parents) == 1 and all(each and each.label == "NP" for each in parents)


def _has_own_traces(asked: AskedSentence) -> bool:
    """A tree with no traces may be a parser's, and in any case the converter had to guess."""
    tree = asked.result.edited if asked.problem.has_tree else None
    if tree is None:
        return False
    is_guessed = not asked.habits.traces or any(f in asked.result.flags for f in _GUESSED_TRACES)
    return not is_guessed or any(node.is_null for node in tree.walk())


def _idle_conjunctions(structure: Structure) -> int:
    """How many coordinate nothing, as in a flat "salt and pepper"."""
    joining = conjunctions(structure)
    return sum(leaf.tag == "CC" and w not in joining for w, leaf in structure.leaves.items() if w)


def _joining_marks(structure: Structure) -> int:
    """How many punctuation marks stand for a conjunction."""
    return sum(not is_word(structure.leaves[mark]) for mark in conjunctions(structure))
