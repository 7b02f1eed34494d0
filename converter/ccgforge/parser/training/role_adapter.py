"""The last stage of training, which teaches PropBank's roles.

Most readings are in newswire's style, so the network itself follows PropBank only where that style
nearly agrees. An adapter learns the rest. All else stays as it is, and so do the parses.
"""

from __future__ import annotations

import random
from collections.abc import Sequence

import torch

from ccgforge.parser.styles import Roles, Style
from ccgforge.parser.training.batches import BatchMaker
from ccgforge.parser.training.examples import Example, TrainingSentence
from ccgforge.parser.training.losses import loss_of
from ccgforge.parser.training.network import Adapter, Network

_STYLES = [Style(Roles.PROPBANK, inner_brackets).feature for inner_brackets in (False, True)]
_VERBS_PREPOSITIONS = {"PP/NP", r"((S\NP)\(S\NP))/NP"}
# The network's vectors of so many words are kept in memory, at 3 kB each.
_MOST_WORDS, _LONGEST_SENTENCE = 200_000, 40
_EPOCHS, _BATCH_SIZE, _LEARNING_RATE = 2, 300, 2e-3


def telling_examples(sentences: Sequence[TrainingSentence], chance: random.Random) -> list[Example]:
    """A sample of the sentences that have a verb's PP, each with PropBank's roles."""
    firsts = (next(filter(_is_telling, each.versions), None) for each in sentences)
    found = [each for each in firsts if each and len(each.words) <= _LONGEST_SENTENCE]
    chance.shuffle(found)
    words = sum(len(each.words) for each in found)
    return found[: len(found) * _MOST_WORDS // max(words, 1)]


def _is_telling(example: Example) -> bool:
    categories = next(iter(example.analyses.values())).categories
    return example.style.roles is Roles.PROPBANK and not _VERBS_PREPOSITIONS.isdisjoint(categories)


def train_adapter(
    network: Network,
    features: Sequence[str],
    examples: Sequence[Example],
    batches: BatchMaker,
    chance: random.Random,
) -> None:
    """Give a trained network its adapter, which learns from one reading of each example."""
    if not examples:
        return
    torch.manual_seed(chance.getrandbits(32))
    network.eval().requires_grad_(False)
    read = []
    for group in batches.groups(examples, _BATCH_SIZE):
        batch = batches.plain(group, with_tags=chance.random() < 0.5)
        read.append((batch, network.read(**batch.inputs)))
    adapter = Adapter(network, [each in _STYLES for each in features])
    network.adapter = adapter.to(read[0][0].lengths.device)
    optimizer = torch.optim.AdamW(adapter.parameters(), betas=(0.9, 0.98), fused=True)
    steps = [each for _ in range(_EPOCHS) for each in chance.sample(read, len(read))]
    for number, (batch, vectors) in enumerate(steps):
        optimizer.param_groups[0]["lr"] = _LEARNING_RATE * (1 - number / len(steps))
        optimizer.zero_grad()
        loss = loss_of(network.score(batch.inputs["features"], *vectors), batch)
        (loss / _BATCH_SIZE).backward()
        torch.nn.utils.clip_grad_norm_(adapter.parameters(), 1.0)
        optimizer.step()
