"""From a trained network to the bytes of network.onnx."""

from __future__ import annotations

import io
import warnings

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from torch import Tensor, nn

from ccgforge.parser.supertagger import output_names
from ccgforge.parser.training.network import Network

_LEAST_PACKED_SIZE = 4096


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
    _pack_weights(model.graph)
    return bytes(model.SerializeToString())


def _pack_weights(graph: onnx.GraphProto) -> None:
    """Store each matrix as bytes with a scale for each row, at a quarter of the size.

    onnxruntime unpacks them once, when it loads the graph, and computes with ordinary floats.
    """
    nodes: list[onnx.NodeProto] = []
    stored = []
    for weights in graph.initializer:
        values, name = numpy_helper.to_array(weights), weights.name
        if values.dtype != np.float32 or values.ndim < 2 or values.size < _LEAST_PACKED_SIZE:
            stored.append(numpy_helper.from_array(values, name))
            continue
        scales = np.abs(values).max(-1, keepdims=True).clip(1e-8) / np.float32(127)
        packed = np.round(values / scales).astype(np.int8)
        stored.append(numpy_helper.from_array(packed, f"{name}.packed"))
        stored.append(numpy_helper.from_array(scales, f"{name}.scales"))
        cast = helper.make_node("Cast", [f"{name}.packed"], [f"{name}.cast"], to=weights.data_type)
        nodes += cast, helper.make_node("Mul", [f"{name}.cast", f"{name}.scales"], [name])
    nodes += graph.node
    del graph.initializer[:], graph.node[:]
    graph.initializer.extend(stored)
    graph.node.extend(nodes)
