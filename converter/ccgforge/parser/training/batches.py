"""Examples as tensors, with the noise that keeps a network from leaning on known words."""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.styles import Style
from ccgforge.parser.training.examples import Example
from ccgforge.parser.word_features import SPELLING, STEM, TAG, WORD, Vocabulary, features_of
from ccgforge.parser.word_pieces import PieceCutter, encoder_inputs

# The target of a padded place, which PyTorch's losses skip.
NO_TARGET = -100
# The share of the sentences that are read with their Penn tags.
_WITH_TAGS = 0.2
# A word that was seen this often is hidden half of the time.
_HALF_HIDDEN_COUNT = 4.0
_LEAST_HIDDEN = 0.02


class Batch(NamedTuple):
    """A training batch: the network's inputs by name, and the right column for each output."""

    inputs: dict[str, Tensor]
    targets: list[Tensor]


def group_by_length(examples: Sequence[Example], words_per_batch: int) -> list[list[Example]]:
    """Groups of sentences of nearly one length, so that little work goes into padding."""
    groups: list[list[Example]] = []
    for example in sorted(examples, key=lambda each: len(each.words)):
        if not groups or (len(groups[-1]) + 1) * (len(example.words) + 2) > words_per_batch:
            groups.append([])
        groups[-1].append(example)
    return groups


class BatchMaker:
    """A maker of batches from groups of examples. `seen` are the examples of a typical epoch."""

    def __init__(
        self, inventory: Inventory, seen: Sequence[Example], cutter: PieceCutter | None, device: str
    ) -> None:
        self._vocabulary, self._cutter, self._device = (
            Vocabulary(inventory.features),
            cutter,
            device,
        )
        self._categories, self._tags, self._steps, numbers = (
            {name: column for column, name in enumerate(names)}
            for names in (
                *(inventory.categories, inventory.tags),
                *(inventory.step_categories, inventory.features),
            )
        )
        met = [
            numbers.get(feature, 0)
            for example in seen
            for word in example.words
            for feature in features_of(word)
        ]
        counts = np.bincount(met, minlength=len(numbers))
        self._hiding = _HALF_HIDDEN_COUNT / (_HALF_HIDDEN_COUNT + counts + 1) + _LEAST_HIDDEN

    def plain(self, examples: Sequence[Example], with_tags: bool) -> Batch:
        """A batch as prediction would see it."""
        length = max(len(example.words) for example in examples)
        features, targets = [], []
        for example in examples:
            tags = example.source_tags if with_tags else None
            rows = self._vocabulary.encode(
                example.words, tags, Style(inner_brackets=not example.newswire_style)
            )
            padding = length - len(example.words)
            features.append(rows + rows[-1:] * padding)
            targets.append([each + [NO_TARGET] * padding for each in self._targets(example)])
        inputs = {"features": self._tensor(features)}
        if self._cutter:
            windows = [self._cutter.windows(example.words) for example in examples]
            inputs |= {k: self._tensor(v) for k, v in encoder_inputs(windows, length).items()}
        return Batch(inputs, [self._tensor(each) for each in zip(*targets, strict=True)])

    def noisy(self, examples: Sequence[Example], chance: random.Random) -> Batch:
        """A batch in which most sentences have no tags, and rare words are often unknown."""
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

    def _targets(self, example: Example) -> list[list[int]]:
        categories = [self._categories.get(category, 0) for category in example.categories]
        steps = [self._steps.get(step.category, 0) for step in example.steps]
        for position in example.unsettled:
            categories[position] = NO_TARGET
        of_boundaries = (
            [step.start for step in example.steps],
            [step.end for step in example.steps],
            [NO_TARGET] * len(steps) if example.unsettled else steps,
        )
        return [
            categories,
            [self._tags.get(tag, 0) for tag in example.tags],
            *([NO_TARGET, *each, NO_TARGET] for each in of_boundaries),
        ]

    def _tensor(self, rows: object) -> Tensor:
        return torch.from_numpy(np.array(rows, dtype=np.int64)).to(self._device)
