"""Finding out, before hours of training, whether an encoder can go into a model folder."""

from __future__ import annotations

from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.profiles import DEFAULT_PROFILE
from ccgforge.parser.model_folder import Inventory, StoredModel
from ccgforge.parser.supertagger import Supertagger
from ccgforge.parser.training.batches import BatchMaker
from ccgforge.parser.training.examples import Example
from ccgforge.parser.training.network import Network
from ccgforge.parser.training.onnx_export import export_network
from ccgforge.parser.training.pretrained import load_encoder
from ccgforge.parser.word_features import RESERVED_FEATURES

# An ONNX graph holds 2 GiB at most, and the layers above the encoder need some of that.
_MOST_BYTES = 2_000_000_000
_WORDS = ("This", "sentence", "is", "a", "trial", ".")


def check_encoder(name: str, layers: int | None) -> None:
    """Export an untrained network around the encoder, and run it on other words."""
    encoder, cutter = load_encoder(name, layers)
    size = sum(each.numel() * each.element_size() for each in encoder.parameters())
    if size > _MOST_BYTES:
        raise CcgforgeError(
            f"the encoder {name} has {size / 1e9:.1f} GB of weights, and a model can hold "
            f"{_MOST_BYTES / 1e9:.1f} GB. Choose a smaller one, or keep less with --encoder-layers"
        )
    names = "", "N"
    inventories = {
        DEFAULT_PROFILE: Inventory(RESERVED_FEATURES, names, names, names, {}, {}, {}, {})
    }
    batch = BatchMaker(inventories, [], cutter, "cpu").plain([Example(_WORDS, (), {})], False)
    try:
        network = export_network(Network(inventories, 0, encoder), batch.inputs)
        Supertagger(StoredModel("ccg", inventories, network, cutter.description, {}), Path(name))
    except Exception as error:  # The exporter's errors have no common base.
        cause = str(error.__context__ or error).strip().partition("\n")[0]
        raise CcgforgeError(
            f"the encoder {name} cannot be exported to ONNX, so its model could not be saved. "
            f"Choose another. The cause: {cause}"
        ) from None
