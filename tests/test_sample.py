import pytest

from ccgforge.convert.pipeline import derive
from ccgforge.core.operations import Operation
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge_resources import SAMPLE

VP_MODIFIER = r"((S\NP)\(S\NP))/NP"


def test_every_sentence_derives_and_only_gapping_waits():
    results = [derive(sentence) for sentence in open_corpus(SAMPLE)]
    assert all(result.derivation for result in results)
    waiting = [result.sentence.id for result in results if result.status.needs_attention]
    assert waiting == ["story_04.9", "story_05.11"]


@pytest.mark.parametrize(
    ("id", "correction", "word", "category"),
    [
        ("story_02.4", "role PP@4-5 adjunct", "on", VP_MODIFIER),
        ("story_06.2", "tag 15 PRP$", "his", "NP[nb]/N"),
        ("story_05.4", "attach PP@6-7 VP@3-7", "with", VP_MODIFIER),
    ],
)
def test_a_planted_fault_is_left_for_the_user_to_fix(id, correction, word, category):
    sentence = open_corpus(SAMPLE).sentence(id)
    assert derive(sentence).category_of(word) != category
    assert derive(sentence, [Operation.of(*correction.split())]).category_of(word) == category
