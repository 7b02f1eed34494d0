"""The parser's habitual mistakes, which are no reason to doubt a derivation."""

from ccgforge.convert.trees.tables import tables
from ccgforge.convert.trees.verb_frames import Frame, takes
from ccgforge.review.solve.structure import Structure
from ccgforge.syntax.ccg.category import parse_category

_PASSIVE_WITH_OBJECT = parse_category(r"(S[pss]\NP)/NP")


def is_misreading(now: Structure, after: Structure) -> bool:
    """Whether a rival gives a verb an object that it can hardly have."""
    return _gives_passive_an_object(now, after) or _makes_adverbial_an_object(now, after)


def _gives_passive_an_object(now: Structure, after: Structure) -> bool:
    """Only a verb such as "give" or "call" has a noun phrase left to take in the passive."""
    return any(
        leaf.category is _PASSIVE_WITH_OBJECT
        and now.leaves[word].category is leaf.category.result
        and not takes(leaf.word.lower(), Frame.TWO_OBJECTS)
        and not takes(leaf.word.lower(), Frame.OBJECT_AND_PREDICATE)
        for word, leaf in after.leaves.items()
    )


def _makes_adverbial_an_object(now: Structure, after: Structure) -> bool:
    """In "what year did Bo win" and "in which town did Bo win", no noun is what Bo won."""
    words, leaves = tables(now.settings).words, now.leaves
    adverbial = words["time-nouns"] | words["adverbial-wh-nouns"]
    nouns = {
        noun
        for wh, noun in now.pairs
        if leaves[wh].word.lower() in words["wh-determiners"] and leaves[noun].tag.startswith("NN")
        if leaves[noun].word.lower() in adverbial or _follows_own_preposition(now, wh)
    }
    return any(
        noun in nouns and verb > noun and leaves[verb].tag.startswith("VB")
        for verb, noun in after.pairs - now.pairs
    )


def _follows_own_preposition(structure: Structure, wh: int) -> bool:
    """The wh-word takes a fronted preposition as its argument."""
    return (wh, wh - 1) in structure.pairs and structure.leaves[wh - 1].tag in ("IN", "TO")
