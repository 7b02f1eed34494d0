"""The training loop. The same sentences and options take the same steps, stopped or not."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import count
from typing import Any, NamedTuple

import torch

from ccgforge.core.digests import digest_of
from ccgforge.parser.model_folder import StoredModel
from ccgforge.parser.training.batches import Batch, BatchMaker
from ccgforge.parser.training.checkpoints import checkpoint_bytes, restore_checkpoint
from ccgforge.parser.training.examples import Example, TrainingSentence, features_in, inventory_of
from ccgforge.parser.training.losses import calibrate, loss_of
from ccgforge.parser.training.network import Network
from ccgforge.parser.training.onnx_export import export_network
from ccgforge.parser.training.options import TrainingOptions
from ccgforge.parser.training.pretrained import freeze, load_encoder
from ccgforge.parser.training.role_adapter import telling_examples, train_adapter
from ccgforge.parser.training.variation import varied
from ccgforge.parser.word_pieces import PieceCutter

# The learning rate rises for this share of an epoch, and falls to nothing over this share of all.
_WARM_UP, _COOL_DOWN = 0.1, 0.6
# An encoder brings so much knowledge that the layers above it need less noise, and smaller steps.
_DROPOUT_ABOVE_ENCODER, _RATE_ABOVE_ENCODER = 0.4, 0.6
_FEWEST_STEPS_PER_EPOCH, _SMALLEST_BATCH = 50, 200
_MOST_TO_CALIBRATE_ON = 2000


class TrainingStep(NamedTuple):
    """Where training stands after a step. `done` counts from 0 to 1."""

    epoch: int
    done: float
    loss: float
    ends_epoch: bool


class Trainer:
    """A network with its optimizer and its place in the training data."""

    def __init__(self, sentences: Sequence[TrainingSentence], options: TrainingOptions) -> None:
        self._sentences, self._options = sentences, options
        features = features_in(sentences, has_encoder=options.encoder is not None)
        self._inventories = {p: inventory_of(sentences, p, features) for p in options.profiles}
        self.device = "cuda" if torch.cuda.is_available() else "cpu"
        if torch.backends.mps.is_available():
            self.device = "mps"
        self._uses_bfloat16 = _has_fast_bfloat16(self.device)
        torch.manual_seed(options.seed)
        self._cutter: PieceCutter | None = None
        encoder, dropout = None, options.dropout
        if options.encoder:
            encoder, self._cutter = load_encoder(options.encoder, options.encoder_layers)
            freeze(encoder, options.frozen_layers)
            dropout *= _DROPOUT_ABOVE_ENCODER
        self._network = Network(self._inventories, dropout, encoder).to(self.device)
        self._optimizers = _optimizers(self._network, options)
        self._rates = [group["lr"] for group in self._parameter_groups()]
        # A sentence of weight 0.5 is read in every other epoch, and its phase says in which.
        chance = random.Random(f"{options.seed} phases")
        self._phases = [chance.random() for _ in sentences]
        examples = self._examples(0)
        self._batches = BatchMaker(self._inventories, examples, self._cutter, self.device)
        # A small treebank gets small batches, or its training would be over in a few steps.
        share = sum(len(each.words) for each in examples) // _FEWEST_STEPS_PER_EPOCH
        self._batch_size = min(max(share, _SMALLEST_BATCH), options.batch_size)
        contents = [(each.versions[0][:2], len(each.versions), each.weight) for each in sentences]
        self._run = digest_of(options, self._inventories, contents)
        self._steps_taken = 0

    def checkpoint(self) -> bytes:
        return checkpoint_bytes(self._network, self._optimizers, self._steps_taken, self._run)

    def resume(self, checkpoint: bytes) -> None:
        """Go on from a checkpoint. Raises ValueError with the reason if it cannot be used."""
        self._steps_taken = restore_checkpoint(
            checkpoint, self._network, self._optimizers, self._run
        )

    def steps(self) -> Iterator[TrainingStep]:
        """Train to the end. A checkpoint may be taken whenever this yields."""
        seed, number = self._options.seed, 0
        for epoch in count():
            groups = self._batches.groups(self._examples(epoch), self._batch_size)
            random.Random(f"{seed} order {epoch}").shuffle(groups)
            for place, group in enumerate(groups, 1):
                number += 1
                epochs_done = epoch + place / len(groups)
                done = min(epochs_done / self._options.epochs, 1)
                if number > self._steps_taken:
                    chance = random.Random(f"{seed} step {number}")
                    torch.manual_seed(chance.getrandbits(32))
                    rate = self._rate_at(epochs_done - 1 / len(groups), 1 / len(groups))
                    loss = self._learn(self._batches.noisy(group, chance), rate)
                    self._steps_taken = number
                    yield TrainingStep(epoch + 1, done, loss, place == len(groups) or done == 1)
                if done == 1:
                    return

    def model(self, held_out: Sequence[Example]) -> StoredModel:
        """Finish the network, calibrate it on some examples, and give it as a folder holds it."""
        options, batches = self._options, self._batches
        chance = random.Random(f"{options.seed} adapter")
        features = self._inventories[options.profiles[0]].features
        examples = telling_examples(self._sentences, chance)
        train_adapter(self._network, features, examples, batches, chance)
        groups = batches.groups(held_out[:_MOST_TO_CALIBRATE_ON], self._batch_size)
        temperatures = calibrate(self._network, (batches.plain(each, False) for each in groups))
        firsts = [each.versions[0] for each in self._sentences]
        longest = max(firsts[:50], key=lambda each: len(each.words))
        network = export_network(self._network, batches.plain([longest], True).inputs)
        self._network.to(self.device)
        training = {
            "options": asdict(options),
            "sentences": len(firsts),
            "words": sum(len(each.words) for each in firsts),
            "temperatures": temperatures,
        }
        tokenizer = self._cutter.description if self._cutter else None
        return StoredModel(options.grammar, self._inventories, network, tokenizer, training)

    def _examples(self, epoch: int) -> list[Example]:
        """One epoch's reading: each sentence as often as its weight says, in some version."""
        chance = random.Random(f"{self._options.seed} epoch {epoch}")
        examples = []
        for sentence, phase in zip(self._sentences, self._phases, strict=True):
            before, after = (math.floor(phase + n * sentence.weight) for n in (epoch, epoch + 1))
            for _ in range(after - before):
                example = chance.choice(sentence.versions)
                examples.append(varied(example, chance) if self._options.augment else example)
        chance.shuffle(examples)
        return examples or [self._sentences[0].versions[0]]

    def _rate_at(self, epochs_done: float, step: float) -> float:
        """The share of the full learning rate for the next step, which is so much of an epoch."""
        left = 1 - epochs_done / self._options.epochs
        return min((epochs_done + step) / _WARM_UP, 1, left / _COOL_DOWN)

    def _learn(self, batch: Batch, share: float) -> float:
        """Take one step, and return the loss for each word."""
        self._network.train()
        if self._network.encoder is not None:
            # Its own dropout would take a third of the time on a CPU.
            self._network.encoder.train(self.device != "cpu")
        with torch.autocast(self.device, torch.bfloat16, enabled=self._uses_bfloat16):
            outputs = self._network(**batch.inputs)
        loss = loss_of(outputs, batch)
        self._network.zero_grad()
        (loss / self._batch_size).backward()
        torch.nn.utils.clip_grad_norm_(self._network.parameters(), 1.0)
        for group, rate in zip(self._parameter_groups(), self._rates, strict=True):
            group["lr"] = rate * share
        for optimizer in self._optimizers:
            optimizer.step()
        return float(loss.item() / batch.lengths.sum())

    def _parameter_groups(self) -> list[dict[str, Any]]:
        return [group for optimizer in self._optimizers for group in optimizer.param_groups]


def _optimizers(network: Network, options: TrainingOptions) -> list[Any]:
    named = {name: value for name, value in network.named_parameters() if value.requires_grad}
    pretrained = [value for name, value in named.items() if name.startswith("encoder.")]
    own = [value for name, value in named.items() if not name.startswith("encoder.")]
    groups = [
        {
            "params": own,
            "lr": options.learning_rate * (_RATE_ABOVE_ENCODER if options.encoder else 1),
        },
        {"params": pretrained, "lr": options.encoder_learning_rate},
    ]
    return [torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.05, fused=True)]


def _has_fast_bfloat16(device: str) -> bool:
    """Half-size numbers double the speed where the processor has them, and crawl elsewhere."""
    if device == "cuda":
        return bool(torch.cuda.is_bf16_supported(including_emulation=False))
    return device == "cpu" and bool(torch.cpu._is_avx512_bf16_supported())
