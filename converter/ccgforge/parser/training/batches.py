"""Examples as tensors, with the noise that keeps a network from leaning on known words."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.training.examples import Example
from ccgforge.parser.word_features import SPELLING, STEM, TAG, WORD, Vocabulary, features_of
from ccgforge.parser.word_pieces import PieceCutter, encoder_inputs

# The target of a padded place, which the losses skip.
NO_TARGET = -100
# The share of the sentences that are read with their Penn tags.
_WITH_TAGS = 0.15
# A feature that was seen this often is hidden half of the time.
_HALF_HIDDEN_COUNT = 4.0
_LEAST_HIDDEN = 0.02


class Batch(NamedTuple):
    """A training batch: the network's inputs by name, and by profile each output's right answers.

    `lengths` count the words of each sentence.
    """

    inputs: dict[str, Tensor]
    targets: dict[str, list[Tensor]]
    lengths: Tensor


class BatchMaker:
    """A maker of batches from examples. `seen` are the examples of a typical epoch."""

    def __init__(
        self,
        inventories: Mapping[str, Inventory],
        seen: Sequence[Example],
        cutter: PieceCutter | None,
        device: str,
    ) -> None:
        features = next(iter(inventories.values())).features
        self._vocabulary, self._cutter, self._device = Vocabulary(features), cutter, device
        self._columns = {
            profile: [_numbered(names) for names in (i.categories, i.tags, i.step_categories)]
            for profile, i in inventories.items()
        }
        numbers, counts = _numbered(features), np.zeros(len(features))
        for word, count in Counter(word for each in seen for word in each.words).items():
            counts[[numbers.get(feature, 0) for feature in features_of(word)]] += count
        self._hiding = _HALF_HIDDEN_COUNT / (_HALF_HIDDEN_COUNT + counts + 1) + _LEAST_HIDDEN

    def groups(self, examples: Sequence[Example], batch_size: int) -> list[list[Example]]:
        """Groups of sentences of nearly one length, so that little work goes into padding."""
        count = self._cutter.count if self._cutter else len
        sized = [(count(each.words) + 2, len(each.words), each) for each in examples]
        groups: list[list[Example]] = []
        for size, _, example in sorted(sized, key=lambda each: each[:2]):
            if not groups or (len(groups[-1]) + 0.5) * size > batch_size:
                groups.append([])
            groups[-1].append(example)
        return groups

    def plain(self, examples: Sequence[Example], with_tags: bool) -> Batch:
        """A batch as prediction would see it."""
        lengths = [len(example.words) for example in examples]
        length, features = max(lengths), []
        for example in examples:
            tags = example.source_tags if with_tags else None
            rows = self._vocabulary.encode(example.words, tags, example.style)
            features.append(rows + rows[-1:] * (length - len(example.words)))
        inputs = {"features": self._tensor(features)}
        if self._cutter:
            windows = [self._cutter.windows(example.words) for example in examples]
            inputs |= {k: self._tensor(v) for k, v in encoder_inputs(windows, length).items()}
        targets = {profile: self._targets(examples, profile, length) for profile in self._columns}
        return Batch(inputs, targets, self._tensor(lengths))

    def noisy(self, examples: Sequence[Example], chance: random.Random) -> Batch:
        """A batch in which most sentences have no tags, and rare features are often unknown."""
        batch = self.plain(examples, with_tags=True)
        features = batch.inputs["features"].cpu().numpy()
        words = features[:, 1:-1]
        draw = np.random.default_rng(chance.getrandbits(64)).random
        # One draw serves all of a word's features: if its stem is unknown, then so is the word.
        hidden = draw((*words.shape[:2], 1)) < self._hiding[words]
        for places in (WORD, STEM, SPELLING):
            words[:, :, places][hidden[:, :, places]] = 0
        words[draw(len(examples)) >= _WITH_TAGS, :, TAG] = 0
        for row, example in zip(features, examples, strict=True):
            row[len(example.words) + 1 :] = row[-1]
        batch.inputs["features"] = self._tensor(features)
        return batch

    def _targets(self, examples: Sequence[Example], profile: str, length: int) -> list[Tensor]:
        """The right answers, in the order of `supertagger.OUTPUTS`."""
        category_column, tag_column, step_column = self._columns[profile]
        categories, tags = np.full((2, len(examples), length), NO_TARGET)
        starts, ends, steps = np.full((3, len(examples), length + 1), NO_TARGET)
        links = np.full((len(examples), length, length), NO_TARGET)
        for row, example in enumerate(examples):
            if (analysis := example.analyses.get(profile)) is None:
                continue
            size = len(example.words)
            categories[row, :size] = [category_column.get(c, 0) for c in analysis.categories]
            tags[row, :size] = [tag_column.get(tag, 0) for tag in analysis.tags]
            starts[row, 1:size] = [step.start for step in analysis.steps]
            ends[row, 1:size] = [step.end for step in analysis.steps]
            steps[row, 1:size] = [step_column.get(step.category, 0) for step in analysis.steps]
            links[row, :size, :size] = 0
            for functor, argument in analysis.links:
                links[row, functor, argument] = functor != argument
        return [self._tensor(each) for each in (categories, tags, starts, ends, steps, links)]

    def _tensor(self, rows: object) -> Tensor:
        return torch.from_numpy(np.array(rows, dtype=np.int64)).to(self._device)


def _numbered(names: Sequence[str]) -> dict[str, int]:
    return {name: column for column, name in enumerate(names)}
