"""A model that believes given trees, so that no test of questions hangs on trained weights."""

from dataclasses import replace

import numpy as np

from ccgforge import Sentence, derive, parse_tree
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.stand_in import stand_in_prediction
from ccgforge.review.questions import calibration
from ccgforge.review.questions.sentence import AskedSentence

WEIGHTS = """
role = { marked = 2, model = 0.5 }
compound = { edges = 1, unit-ends = 1.5 }
parsed = { margin = 1 }
tree = { bias = -1, traced = -2, margin = 1 }
subject = { model = 1 }
unusual = { bias = 0 }
answers = { people = 1.5 }
"""


class Believer:
    """It is sure of the trees that it is told, by their words, and has no opinion on any other."""

    grammar, profiles = "ccg", ("ccgbank",)

    def __init__(self, monkeypatch, folder):
        self.beliefs, self.calls = {}, 0
        path = folder / "weights.toml"
        path.write_text(WEIGHTS)
        monkeypatch.setattr(calibration, "WEIGHTS", path)
        monkeypatch.setattr(AskedSentence, "_models", property(self._for))
        calibration.weights.cache_clear()

    def _for(self, asked):
        return [self] if self._words(asked.result) in self.beliefs else []

    @staticmethod
    def _words(result):
        return tuple(leaf.word for leaf in result.derivation.leaves())

    def believe(self, *trees, sureness=1.0):
        for tree in trees:
            result = derive(Sentence("belief.1", parse_tree(tree)))
            self.beliefs[self._words(result)] = result, sureness

    def predict(self, words, tags=None, **options):
        self.calls += 1
        result, sureness = self.beliefs[tuple(words)]
        links = np.full((len(words), len(words)), 0.01, dtype=np.float32)
        for link in result.dependencies:
            links[link.functor, link.argument] = 0.97
        prediction = stand_in_prediction([result.derivation], DEFAULTS)
        return replace(prediction, categories=sureness * prediction.categories, links=links)
