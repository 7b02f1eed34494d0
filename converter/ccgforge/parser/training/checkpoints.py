"""The state of an unfinished training, as tensors with no pickle."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import safetensors.torch
import torch
from safetensors import SafetensorError

_STEP, _RUN = "step", "run"


def checkpoint_bytes(network: Any, optimizers: Sequence[Any], step: int, run: str) -> bytes:
    """The content of a checkpoint file.

    `run` identifies the data and the options, so that no other training resumes from this.
    """
    tensors = {f"network/{name}": value for name, value in network.state_dict().items()}
    for number, optimizer in enumerate(optimizers):
        for parameter, state in optimizer.state_dict()["state"].items():
            tensors |= {f"{number}/{parameter}/{name}": value for name, value in state.items()}
    tensors |= {_STEP: torch.tensor(step), _RUN: torch.tensor(list(run.encode()))}
    copies = {name: value.detach().cpu().contiguous().clone() for name, value in tensors.items()}
    return bytes(safetensors.torch.save(copies))


def restore_checkpoint(data: bytes, network: Any, optimizers: Sequence[Any], run: str) -> int:
    """Put a checkpoint's state back and return its step. Raises ValueError with the reason."""
    try:
        tensors = safetensors.torch.load(data)
        step, its_run = int(tensors.pop(_STEP)), bytes(tensors.pop(_RUN).tolist())
    except (SafetensorError, KeyError):
        raise ValueError("it is damaged") from None
    if its_run != run.encode():
        raise ValueError("it belongs to a training with other sentences or options")
    weights = {}
    states: list[dict[int, dict[str, Any]]] = [{} for _ in optimizers]
    for key, value in tensors.items():
        owner, _, name = key.partition("/")
        if owner == "network":
            weights[name] = value
        else:
            parameter, _, name = name.partition("/")
            states[int(owner)].setdefault(int(parameter), {})[name] = value
    network.load_state_dict(weights)
    for optimizer, state in zip(optimizers, states, strict=True):
        optimizer.load_state_dict(optimizer.state_dict() | {"state": state})
    return step
