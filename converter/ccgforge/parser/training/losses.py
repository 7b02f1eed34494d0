"""How far the network's scores are from the right answers, and the temperatures that fit them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, cross_entropy

from ccgforge.parser.supertagger import OUTPUTS
from ccgforge.parser.training.batches import NO_TARGET, Batch
from ccgforge.parser.training.network import IMPOSSIBLE, Network

# How much each output counts in the loss.
_WEIGHTS = {"categories": 1.0, "tags": 0.3, "starts": 0.5, "ends": 0.5, "steps": 0.3, "links": 0.5}
# Temperatures are looked for in this range, which is narrowed so many times.
_COLDEST, _HOTTEST, _NARROWINGS = 0.5, 3.0, 12


def loss_of(outputs: dict[str, tuple[Tensor, ...]], batch: Batch) -> Tensor:
    """The weighted sum over a batch's words and outputs, as a mean over the profiles."""
    losses = [
        _WEIGHTS[name] * _loss(name, scores.float(), right, batch.lengths)
        for profile, targets in batch.targets.items()
        for name, scores, right in zip(OUTPUTS, outputs[profile], targets, strict=True)
    ]
    return torch.stack(losses).sum() / len(outputs)


def _loss(name: str, scores: Tensor, right: Tensor, lengths: Tensor) -> Tensor:
    if name == "links":
        known = right != NO_TARGET
        return binary_cross_entropy_with_logits(
            scores[known], right[known].float(), reduction="sum"
        )
    if name == "ends":
        places = torch.arange(scores.shape[-1], device=scores.device)
        scores = scores.masked_fill(places > lengths[:, None, None], IMPOSSIBLE)
    return cross_entropy(scores.flatten(0, 1), right.flatten(), reduction="sum")


def calibrate(network: Network, batches: Iterable[Batch]) -> dict[str, dict[str, float]]:
    """Give each output the temperature that makes held-out answers likeliest, and return them."""
    network.eval()
    for layers in network.profiles.values():
        layers.get_buffer("temperatures").fill_(1)
    with torch.no_grad():
        scored = [(network(**batch.inputs), batch) for batch in batches]
    found: dict[str, dict[str, float]] = {}
    for profile, layers in network.profiles.items():
        found[profile] = {}
        for number, name in enumerate(OUTPUTS):
            cases = [(o[profile][number], b.targets[profile][number], b.lengths) for o, b in scored]
            found[profile][name] = temperature = round(_best_temperature(name, cases), 2)
            layers.get_buffer("temperatures")[number] = temperature
    return found


def _best_temperature(name: str, cases: Sequence[tuple[Tensor, Tensor, Tensor]]) -> float:
    """The loss has one minimum, so the range can be cut down from its worse end."""

    def loss_at(temperature: float) -> float:
        return math.fsum(float(_loss(name, s / temperature, *rest)) for s, *rest in cases)

    low, high = _COLDEST, _HOTTEST
    for _ in range(_NARROWINGS):
        colder, hotter = low + 0.45 * (high - low), low + 0.55 * (high - low)
        low, high = (low, hotter) if loss_at(colder) < loss_at(hotter) else (colder, high)
    return (low + high) / 2
