"""The neural network: a BiLSTM over word features, with one output layer for each question."""

from __future__ import annotations

from typing import Any

import torch
from torch import Tensor, nn

from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.training.options import TrainingOptions
from ccgforge.parser.word_features import SPELLING, STEM, STYLE, TAG, WORD

_VECTOR_SIZE, _TAG_SIZE, _POINTER_SIZE = 112, 32, 80
# Each of these many distances has a score of its own, and all longer ones share the last.
_DISTANCES = 16
_IMPOSSIBLE = -1e4


class Network(nn.Module):
    """The BiLSTM. It maps feature numbers to raw scores, in the order of `supertagger.OUTPUTS`.

    A pretrained `encoder` adds its vector for each word's first piece to the word's features.
    """

    def __init__(self, inventory: Inventory, options: TrainingOptions, encoder: Any = None) -> None:
        super().__init__()
        width, size = options.width, 2 * _VECTOR_SIZE + _TAG_SIZE
        self.dropout = options.dropout
        self.vectors = nn.Embedding(len(inventory.features), _VECTOR_SIZE)
        nn.init.normal_(self.vectors.weight, std=0.05)
        self.encoder = encoder
        if encoder is not None:
            self.from_encoder = nn.Linear(encoder.config.hidden_size, size)
        self.input_norm = nn.LayerNorm(size)
        self.lstms = nn.ModuleList(
            nn.LSTM(2 * width if layer else size, width, batch_first=True, bidirectional=True)
            for layer in range(options.layers)
        )
        self.norms = nn.ModuleList(nn.LayerNorm(2 * width) for _ in self.lstms)
        self.word_layer = nn.Linear(2 * width + size, width)
        self.categories = nn.Linear(width, len(inventory.categories))
        self.tags = nn.Linear(width, len(inventory.tags))
        self.boundary_layer = nn.Linear(2 * width, width + width // 2)
        self.steps = nn.Linear(width + width // 2, len(inventory.step_categories))
        self.starts = Pointer(width + width // 2, direction=-1)
        self.ends = Pointer(width + width // 2, direction=1)

    def forward(
        self,
        features: Tensor,
        pieces: Tensor | None = None,
        piece_mask: Tensor | None = None,
        first_pieces: Tensor | None = None,
    ) -> tuple[Tensor, ...]:
        vectors = self.vectors(features)
        identity = vectors[:, :, WORD] + vectors[:, :, STEM]
        context = (vectors[:, :, TAG] + vectors[:, :, STYLE])[..., :_TAG_SIZE]
        inputs = torch.cat((identity, vectors[:, :, SPELLING].sum(2) / 2, context), -1)
        if self.encoder is not None:
            encoded = self.encoder(input_ids=pieces, attention_mask=piece_mask).last_hidden_state
            inputs = inputs + self.from_encoder(encoded.flatten(0, 1)[first_pieces])
        states = inputs = self._drop(self.input_norm(inputs))
        for layer, (lstm, norm) in enumerate(zip(self.lstms, self.norms, strict=True)):
            update = self._drop(norm(lstm(states)[0]))
            states = states + update if layer else update
        words = self.word_layer(torch.cat((states, inputs), -1)[:, 1:-1]).relu()
        # A boundary is what has been read up to it from the left, and from the right.
        from_left, from_right = states.chunk(2, -1)
        boundaries = torch.cat((from_left[:, :-1], from_right[:, 1:]), -1)
        boundaries = self.boundary_layer(boundaries).relu()
        words, boundaries = self._drop(words, 0.5), self._drop(boundaries, 0.5)
        pointers = self.starts(boundaries), self.ends(boundaries)
        return self.categories(words), self.tags(words), *pointers, self.steps(boundaries)

    def _drop(self, vectors: Tensor, strength: float = 1.0) -> Tensor:
        """Dropout with one mask for all the words of a sentence."""
        if not self.training:
            return vectors
        kept = 1 - self.dropout * strength
        mask = vectors.new_empty(vectors.shape[0], 1, vectors.shape[2]).bernoulli_(kept)
        return vectors * (mask / kept)


class Pointer(nn.Module):
    """An output layer that scores, for each boundary, those to its left (-1) or right (1)."""

    def __init__(self, size: int, direction: int) -> None:
        super().__init__()
        self.direction = direction
        self.projection = nn.Linear(size, 2 * _POINTER_SIZE + _DISTANCES)

    def forward(self, boundaries: Tensor) -> Tensor:
        sizes = _POINTER_SIZE, _POINTER_SIZE, _DISTANCES
        queries, keys, by_distance = self.projection(boundaries).split(sizes, -1)
        scores = (queries @ keys.transpose(1, 2)).float() * _POINTER_SIZE**-0.5
        places = torch.arange(boundaries.shape[1], device=boundaries.device)
        distances = (places[None, :] - places[:, None]) * self.direction
        columns = (distances - 1).clamp(0, _DISTANCES - 1).expand_as(scores)
        scores = scores + by_distance.float().gather(2, columns)
        return scores.masked_fill(distances <= 0, _IMPOSSIBLE)
