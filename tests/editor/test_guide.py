"""The steps of docs/editor.md, on the sample."""

import pytest

from ccgforge_resources import SAMPLE

VERB_MODIFIER = r"((S\NP)\(S\NP))/NP"
STEPS = [
    ("story_02.4", "4", ["R"], "on", VERB_MODIFIER),
    ("story_06.2", "15", ["T", ">PRP$"], "his", "NP[nb]/N"),
    ("story_05.4", "PP@6-7", ["M", "#VP"], "with", VERB_MODIFIER),
    ("story_04.1", "2", ["Shift+Right", "W", ">NML"], "Alder", "(N/N)/(N/N)"),
    ("story_02.3", "1", ["U", "#As NP "], "was", r"(S[dcl]\NP)/NP"),
    ("story_01.1", "4", ["C", ">pp/np"], "returned", r"(S[dcl]\NP)/PP"),
]


@pytest.mark.parametrize(("id", "address", "steps", "word", "category"), STEPS)
def test_a_fix_gives_the_category_that_the_guide_says(user, id, address, steps, word, category):
    user.open(id, SAMPLE).select(address)
    assert user.sees(word) != category
    user.follow(steps)
    assert user.sees(word) == category


def test_the_understood_subject_is_chosen(user):
    user.open("story_01.7", SAMPLE).select("S@6-10")
    user.follow(["S", "#“It”"])
    assert ("pay", 1, "It") in user.on_disk().result.links
