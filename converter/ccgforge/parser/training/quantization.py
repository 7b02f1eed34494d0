"""Storing a graph's weights in one byte each, and multiplying by them as integers.

That takes a quarter of the space, and about half of the time.
"""

from __future__ import annotations

from collections import Counter

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, numpy_helper
from onnx.helper import make_node

_LEAST_SIZE = 4096
_LARGEST_BYTE = 127
# A processor with AVX2 adds two products in 16 bits, which larger factors could overflow.
_LARGEST_FACTOR = 64


def quantize(graph: onnx.GraphProto) -> None:
    """Replace each large matrix with bytes and scales, and the nodes that use it to match."""
    uses = Counter(name for node in graph.node for name in node.input)
    users = {name: node for node in graph.node for name in node.input}
    stored: list[TensorProto] = []
    first: list[onnx.NodeProto] = []
    replacements: dict[str, list[onnx.NodeProto]] = {}
    for weights in graph.initializer:
        values, name = numpy_helper.to_array(weights), weights.name
        user = users[name] if uses[name] == 1 and values.ndim == 2 else None
        if values.dtype != np.float32 or values.ndim < 2 or values.size < _LEAST_SIZE:
            stored.append(numpy_helper.from_array(values, name))
        elif user and user.op_type == "MatMul" and user.input[1] == name:
            stored += _packed(name, values, 0, _LARGEST_FACTOR)
            replacements[user.output[0]] = _product(user.input[0], name, user.output[0])
        elif user and user.op_type == "Gather" and not any(each.i for each in user.attribute):
            stored += _packed(name, values, -1, _LARGEST_BYTE)
            replacements[user.output[0]] = _rows(name, user.input[1], user.output[0])
        else:
            # onnxruntime works these out once, when it loads the graph.
            stored += _packed(name, values, -1, _LARGEST_BYTE)
            first += _scaled(f"{name}.bytes", f"{name}.scales", name)
    nodes = [new for node in graph.node for new in replacements.get(node.output[0], [node])]
    del graph.initializer[:], graph.node[:]
    graph.initializer.extend(stored)
    graph.node.extend(first + nodes)


def _packed(name: str, values: NDArray[np.float32], axis: int, largest: int) -> list[TensorProto]:
    """The bytes of a matrix, and a scale for each column (axis 0) or each row (axis -1)."""
    scales = np.abs(values).max(axis, keepdims=axis != 0).clip(1e-8) / np.float32(largest)
    return [
        numpy_helper.from_array(np.round(values / scales).astype(np.int8), f"{name}.bytes"),
        numpy_helper.from_array(scales, f"{name}.scales"),
    ]


def _product(vectors: str, matrix: str, out: str) -> list[onnx.NodeProto]:
    packed, scale, zero = (f"{out}.{part}" for part in ("bytes", "scale", "zero"))
    return [
        make_node("DynamicQuantizeLinear", [vectors], [packed, scale, zero]),
        make_node("MatMulInteger", [packed, f"{matrix}.bytes", zero], [f"{out}.sums"]),
        make_node("Mul", [scale, f"{matrix}.scales"], [f"{out}.scales"]),
        *_scaled(f"{out}.sums", f"{out}.scales", out),
    ]


def _rows(matrix: str, numbers: str, out: str) -> list[onnx.NodeProto]:
    parts = "bytes", "scales"
    chosen = [make_node("Gather", [f"{matrix}.{p}", numbers], [f"{out}.{p}"]) for p in parts]
    return chosen + _scaled(f"{out}.bytes", f"{out}.scales", out)


def _scaled(integers: str, scales: str, out: str) -> list[onnx.NodeProto]:
    return [
        make_node("Cast", [integers], [f"{out}.unscaled"], to=TensorProto.FLOAT),
        make_node("Mul", [f"{out}.unscaled", scales], [out]),
    ]
