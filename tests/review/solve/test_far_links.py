"""True links whose derivation lies far from the parser's first guess."""

import pytest

from ccgforge import Sentence, Statement, parse, solve
from ccgforge.core.settings import DEFAULTS
from ccgforge.review.solve.moving import categories_after_move, spans_after_move
from ccgforge.review.solve.structure import Structure
from penn_notation import derive_text

# The sentence, the link that is stated, and the links that must and must not (!) follow.
STATEMENTS = {
    "out of a clause": (
        "Ann got her nets mended while Bo was drinking a cup of tea for free last week .",
        "for mended",
        "while>mended drinking>cup of>cup",
    ),
    "with a later adjunct": (
        "She left the map that Bo had drawn of the coast of the island in March last year .",
        "in left",
        "year>left drawn>map !year>drawn",
    ),
    "with its own modifier": (
        "Even so , a keen sailor all his life , he is afraid of the fog .",
        "his a",
        "all>his his>life is>he",
    ),
    "to a verb": (
        "They were eating lunch and the captain declared a long delay for that night .",
        "for declared",
        "declared>delay declared>captain !for>delay",
    ),
    "past a relative clause": (
        "We praised the fine bridge they have built in making Oslo a city famous for its boats .",
        "in bridge",
        "built>bridge in>making !in>built",
    ),
    "with its neighbours": (
        "Old boats often can carry salt containing barrels .",
        "carry barrels",
        "containing>barrels !carry>salt",
    ),
}
LOW = """(S (NP-SBJ We/PRP) (VP saw/VBD (NP (NP eels/NNS) (PP (ADVP just/RB) off/IN (NP Rye/NNP))
    (PP at/IN (NP dusk/NN)))))"""


def structure_of(text):
    return Structure.of(derive_text(text), DEFAULTS)


def solved(text, pair):
    (parsed,) = parse(text, tokenized=True)
    statement = Statement.of("link", *(text.split().index(word) + 1 for word in pair.split()))
    return solve(Sentence("story.1", None, parsed.derivation), (), statement)[0].result


@pytest.mark.parametrize("name", STATEMENTS)
def test_a_phrase_moves(name):
    text, pair, wanted = STATEMENTS[name]
    links = {f"{functor}>{argument}" for functor, _, argument in solved(text, pair).links}
    assert pair.replace(" ", ">") in links
    assert [e for e in wanted.split() if (e.lstrip("!") in links) == e.startswith("!")] == []


def test_a_phrase_that_leaves_a_relative_clause_is_not_composed_with_it():
    derivation = solved(*STATEMENTS["past a relative clause"][:2]).derivation
    assert "the fine bridge they have built" in [node.text() for node in derivation.walk()]


def test_a_move_has_the_brackets_of_the_higher_attachment():
    # "saw eels", and "saw eels just off Rye"
    assert {(1, 3), (1, 6)} <= spans_after_move(structure_of(LOW), (4, 1))


def test_a_move_changes_the_phrase_its_modifier_and_the_adjunct_behind_it():
    found = {(span, each.text) for span, each in categories_after_move(structure_of(LOW), (4, 1))}
    adverb = r"(S\NP)\(S\NP)"
    assert {
        ((4, 5), f"({adverb})/NP"),
        ((3, 6), adverb),
        ((3, 4), f"({adverb})/({adverb})"),
        ((6, 7), f"({adverb})/NP"),
    } <= found
