"""From a trained network to the bytes of network.onnx."""

from __future__ import annotations

import io
import warnings

import onnx
import torch
from torch import Tensor, nn

from ccgforge.parser.supertagger import output_names
from ccgforge.parser.training.network import Network
from ccgforge.parser.training.quantization import quantize


class _Normalized(nn.Module):
    """A network whose scores are turned into log-probabilities, and for links into plain ones."""

    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network

    def forward(self, *inputs: Tensor) -> tuple[Tensor, ...]:
        found: list[Tensor] = []
        for *choices, links in self.network(*inputs).values():
            found += *(scores.log_softmax(-1) for scores in choices), links.sigmoid()
        return tuple(found)


def export_network(network: Network, sample: dict[str, Tensor]) -> bytes:
    """An ONNX graph that gives log-probabilities for one sentence, such as `sample`."""
    outputs = [name for profile in network.profiles for name in output_names(profile)]
    axes = {name: {1: f"{name}_length"} for name in (*sample, *outputs)}
    for name in {"pieces", "piece_mask"}.intersection(sample):
        axes[name][0] = "windows"
    stream = io.BytesIO()
    with warnings.catch_warnings():
        # The tracing exporter warns that it is the older one. The newer one cannot do our LSTMs.
        warnings.simplefilter("ignore")
        torch.onnx.export(
            _Normalized(network).cpu().eval(),
            tuple(each.cpu() for each in sample.values()),
            stream,
            input_names=list(sample),
            output_names=outputs,
            dynamic_axes=axes,
            opset_version=17,
            dynamo=False,
        )
    model = onnx.load_from_string(stream.getvalue())
    quantize(model.graph)
    return bytes(model.SerializeToString())
