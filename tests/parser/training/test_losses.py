"""Calibration, and the network's weights in one byte each."""

import numpy as np
import pytest

torch = pytest.importorskip("torch")


def test_the_temperature_undoes_overconfidence():
    from ccgforge.parser.training.losses import _best_temperature

    torch.manual_seed(1)
    scores = 2 * torch.randn(1, 4000, 5)
    right = torch.distributions.Categorical(logits=scores).sample()
    assert _best_temperature("tags", [(2 * scores, right, None)]) == pytest.approx(2, abs=0.1)


def test_a_quantized_graph_is_smaller_and_gives_nearly_the_same():
    import onnxruntime
    from onnx import TensorProto, helper, numpy_helper

    from ccgforge.parser.training.quantization import quantize

    table, matrix = np.random.default_rng(1).normal(size=(2, 100, 100)).astype(np.float32)
    graph = helper.make_graph(
        [
            helper.make_node("Gather", ["table", "rows"], ["vectors"]),
            helper.make_node("MatMul", ["vectors", "matrix"], ["out"]),
        ],
        "product",
        [helper.make_tensor_value_info("rows", TensorProto.INT64, [2])],
        [helper.make_tensor_value_info("out", TensorProto.FLOAT, [2, 100])],
        [numpy_helper.from_array(table, "table"), numpy_helper.from_array(matrix, "matrix")],
    )
    quantize(graph)
    model = helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=8)
    assert model.ByteSize() < 0.3 * (table.nbytes + matrix.nbytes)
    (out,) = onnxruntime.InferenceSession(model.SerializeToString()).run(None, {"rows": [7, 3]})
    assert np.abs(out - table[[7, 3]] @ matrix).max() < 0.6
