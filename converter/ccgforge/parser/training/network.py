"""The neural network: an encoder or word features, a BiLSTM, and output layers for each profile."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import torch
from torch import Tensor, nn

from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.supertagger import OUTPUTS
from ccgforge.parser.word_features import SPELLING, STEM, STYLE, TAG, WORD

_VECTOR_SIZE, _TAG_SIZE, _POINTER_SIZE, _HIDDEN_SIZE = 112, 32, 80, 288
# The size of an LSTM's state in each direction, without an encoder and above one.
_WIDTH, _WIDTH_ABOVE_ENCODER = 256, 192
# Each of these many distances has a score of its own, and all longer ones share the last.
_DISTANCES = 16
# Few pairs of words are linked, and training starts from that knowledge.
_LINK_LOG_ODDS = -4.0
IMPOSSIBLE = -1e4
_ADAPTER_WIDTH = 64

Scores = dict[str, tuple[Tensor, ...]]


class Network(nn.Module):
    """The network. For each profile it gives raw scores, in the order of `supertagger.OUTPUTS`.

    A pretrained `encoder` gives a word the mean of the vectors of its first and last piece, and
    one LSTM layer follows. Without it, two layers read the word's features.
    """

    def __init__(
        self, inventories: Mapping[str, Inventory], dropout: float, encoder: Any = None
    ) -> None:
        super().__init__()
        self.dropout, self.encoder = dropout, encoder
        features = next(iter(inventories.values())).features
        if encoder is None:
            size, vector_size, width, layers = 2 * _VECTOR_SIZE + _TAG_SIZE, _VECTOR_SIZE, _WIDTH, 2
        else:
            size = vector_size = encoder.config.hidden_size
            width, layers = _WIDTH_ABOVE_ENCODER, 1
        self.vectors = nn.Embedding(len(features), vector_size, padding_idx=0 if encoder else None)
        self.vectors.weight.data *= 0.05
        self.input_norm = nn.LayerNorm(size)
        self.lstms = nn.ModuleList(
            nn.LSTM(2 * width if layer else size, width, batch_first=True, bidirectional=True)
            for layer in range(layers)
        )
        self.norms = nn.ModuleList(nn.LayerNorm(2 * width) for _ in self.lstms)
        self.word_layer = nn.Linear(2 * width + size, _HIDDEN_SIZE)
        self.link_layer = nn.Linear(2 * width + size, _HIDDEN_SIZE)
        self.boundary_layer = nn.Linear(2 * width + 2 * size, _HIDDEN_SIZE)
        self.profiles = nn.ModuleDict({name: OutputLayers(i) for name, i in inventories.items()})
        self.adapter: Adapter | None = None

    def forward(self, features: Tensor, *pieces: Tensor, **named: Tensor) -> Scores:
        return self.score(features, *self.read(features, *pieces, **named))

    def read(
        self,
        features: Tensor,
        pieces: Tensor | None = None,
        piece_mask: Tensor | None = None,
        first_pieces: Tensor | None = None,
        last_pieces: Tensor | None = None,
    ) -> tuple[Tensor, Tensor]:
        """The vectors that go into the LSTM, and those that come out."""
        vectors = self.vectors(features)
        if self.encoder is None:
            identity = vectors[:, :, WORD] + vectors[:, :, STEM]
            context = (vectors[:, :, TAG] + vectors[:, :, STYLE])[..., :_TAG_SIZE]
            inputs = torch.cat((identity, vectors[:, :, SPELLING].sum(2) / 2, context), -1)
        else:
            encoded = self.encoder(input_ids=pieces, attention_mask=piece_mask).last_hidden_state
            encoded = encoded.flatten(0, 1)
            inputs = (encoded[first_pieces] + encoded[last_pieces]) / 2 + vectors.sum(2)
        states = inputs = self._drop(self.input_norm(inputs))
        for layer, (lstm, norm) in enumerate(zip(self.lstms, self.norms, strict=True)):
            update = self._drop(norm(lstm(states)[0]))
            states = states + update if layer else update
        return inputs, states

    def score(self, features: Tensor, inputs: Tensor, states: Tensor) -> Scores:
        if self.adapter is not None:
            states = states + self.adapter(features[:, 1, STYLE], torch.cat((states, inputs), -1))
        of_words = torch.cat((states, inputs), -1)[:, 1:-1]
        # A boundary is what has been read up to it from each side, and the two words beside it.
        from_left, from_right = states.chunk(2, -1)
        sides = from_left[:, :-1], from_right[:, 1:], inputs[:, :-1], inputs[:, 1:]
        hidden = [
            self._drop(nn.functional.leaky_relu(each, 0.1), 0.5)
            for each in (
                self.word_layer(of_words),
                self.boundary_layer(torch.cat(sides, -1)),
                self.link_layer(of_words),
            )
        ]
        return {profile: layers(*hidden) for profile, layers in self.profiles.items()}

    def _drop(self, vectors: Tensor, strength: float = 1.0) -> Tensor:
        """Dropout with one mask for all the words of a sentence, which costs next to nothing."""
        if not self.training:
            return vectors
        kept = 1 - self.dropout * strength
        mask = vectors.new_empty(vectors.shape[0], 1, vectors.shape[2]).bernoulli_(kept)
        return vectors * (mask / kept)


class Adapter(nn.Module):
    """A small BiLSTM that corrects the network's states in some styles, and leaves the others be.

    `is_served` says of each feature whether it is one of those styles.
    """

    def __init__(self, network: Network, is_served: Sequence[bool]) -> None:
        super().__init__()
        self.register_buffer("gates", torch.tensor(is_served).float())
        sizes = network.word_layer.in_features, _ADAPTER_WIDTH
        self.lstm = nn.LSTM(*sizes, batch_first=True, bidirectional=True)
        self.correction = nn.Linear(2 * _ADAPTER_WIDTH, 2 * network.lstms[-1].hidden_size)
        self.correction.weight.data.zero_()
        self.correction.bias.data.zero_()

    def forward(self, styles: Tensor, vectors: Tensor) -> Tensor:
        gates = self.get_buffer("gates")[styles]
        return self.correction(self.lstm(vectors)[0]) * gates[:, None, None]


class OutputLayers(nn.Module):
    """The output layers of one profile. Each one's scores are divided by its temperature."""

    temperatures: Tensor

    def __init__(self, inventory: Inventory) -> None:
        super().__init__()
        self.categories = nn.Linear(_HIDDEN_SIZE, len(inventory.categories))
        self.tags = nn.Linear(_HIDDEN_SIZE, len(inventory.tags))
        self.steps = nn.Linear(_HIDDEN_SIZE, len(inventory.step_categories))
        self.starts, self.ends, self.links = Pointer(-1), Pointer(1), Pointer(0)
        self.register_buffer("temperatures", torch.ones(len(OUTPUTS)), persistent=False)

    def forward(self, words: Tensor, boundaries: Tensor, linked: Tensor) -> tuple[Tensor, ...]:
        outputs = (
            *(self.categories(words), self.tags(words)),
            *(self.starts(boundaries), self.ends(boundaries), self.steps(boundaries)),
            self.links(linked) + _LINK_LOG_ODDS,
        )
        if self.training:
            return outputs
        return tuple(scores / self.temperatures[n] for n, scores in enumerate(outputs))


class Pointer(nn.Module):
    """An output layer that scores, for each place, those to its left (-1), right (1) or all (0)."""

    def __init__(self, direction: int) -> None:
        super().__init__()
        self.direction = direction
        self.sizes = _POINTER_SIZE, _POINTER_SIZE, _DISTANCES if direction else 2 * _DISTANCES + 1
        self.projection = nn.Linear(_HIDDEN_SIZE, sum(self.sizes))

    def forward(self, vectors: Tensor) -> Tensor:
        queries, keys, by_distance = self.projection(vectors).split(self.sizes, -1)
        scores = (queries @ keys.transpose(1, 2)).float() * _POINTER_SIZE**-0.5
        places = torch.arange(vectors.shape[1], device=vectors.device)
        distances = places[None, :] - places[:, None]
        if self.direction:
            distances = distances * self.direction
            columns, is_impossible = distances - 1, distances <= 0
        else:
            columns, is_impossible = distances + _DISTANCES, distances == 0
        columns = columns.clamp(0, self.sizes[-1] - 1).expand_as(scores)
        scores = scores + by_distance.float().gather(2, columns)
        return scores.masked_fill(is_impossible, IMPOSSIBLE)
