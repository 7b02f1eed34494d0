"""Readings: what an analysis says of the words themselves, whichever sentence they are in.

Two questions are the same if their likeliest changes have one reading, and an answer is evidence
for the answers elsewhere that have its reading. A reading is plain text, and names a group.
"""

from collections.abc import Iterable

from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.lemmas import lemma

SUBJECT = 1
_RELATIONS = {
    Relation.COMPLEMENT: "“{0}” as a complement of “{1}”",
    Relation.ADJUNCT: "“{0}” modifying “{1}”",
    Relation.DETERMINER: "“{0}” as the determiner of “{1}”",
}


def of_attachment(structure: Structure, word: int, relation: Relation | None = None) -> str:
    """How the phrase that a word heads joins its host, or would join it in another `relation`."""
    own = structure.attachment_of(word)
    if own is None or not structure.heads[own.host]:
        return of_category(structure.leaves[word])
    governor = structure.content_word(structure.heads[own.host][0])
    words = (_base(structure.leaves[each]) for each in (word, governor))
    return _RELATIONS[relation or own.relation].format(*words)


def of_coordination(structure: Structure, first: int, second: int) -> str:
    return "“{}” coordinated with “{}”".format(
        *(_base(structure.leaves[w]) for w in (first, second))
    )


def of_category(leaf: Derivation) -> str:
    return f"“{leaf.word.lower()}” as {leaf.category}"


def of_bracket(words: Iterable[str], is_wanted: bool = True) -> str:
    text = " ".join(words).lower()
    return f"[{text}] as a unit" if is_wanted else f"“{text}” with no bracket"


def of_subject(structure: Structure, verb: int, fillers: Iterable[int]) -> str:
    """What the subject of a clause is to the word that the clause belongs to."""
    top = structure.function_words_above(verb)[-1]
    own = structure.attachment_of(top)
    if own is None or not structure.heads[own.host]:
        return of_category(structure.leaves[verb])
    governor, words = structure.heads[own.host][0], set(fillers)
    slots = {d.slot for d in structure.links if d.functor == governor and d.argument in words}
    if not words:
        whose = "no subject"
    elif governor in words:
        whose = "that word as its subject"
    elif slots and structure.leaves[governor].tag.startswith(("VB", "JJ")):
        whose = f"that word's {'subject' if SUBJECT in slots else 'object'} as its subject"
    else:
        whose = f"“{_base(structure.leaves[min(words)])}” as its subject"
    form = structure.leaves[top].category.target
    return f"{form} after “{_base(structure.leaves[governor])}”, with {whose}"


def _base(leaf: Derivation) -> str:
    return lemma(leaf.word, leaf.tag).lower()
