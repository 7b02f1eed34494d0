"""Loading a pretrained encoder from the Hugging Face hub or from a folder."""

from __future__ import annotations

from typing import Any

from ccgforge.core.errors import CcgforgeError
from ccgforge.parser.word_pieces import PieceCutter


def load_encoder(name: str, layers: int | None = None) -> tuple[Any, PieceCutter]:
    """The encoder and its tokenizer. Neither its own code nor a pickle of its weights is run.

    With `layers`, it keeps only so many. The last layers of an encoder serve the task that it was
    trained for, and the middle ones know most about syntax.
    """
    import torch
    import transformers

    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    try:
        tokenizer = transformers.AutoTokenizer.from_pretrained(name, trust_remote_code=False)
        encoder = transformers.AutoModel.from_pretrained(
            name, trust_remote_code=False, use_safetensors=True, attn_implementation="eager"
        )
    except Exception as error:  # The hub's client has many kinds of error, with no common base.
        cause = str(error).strip().partition("\n")[0]
        raise CcgforgeError(
            f"the encoder {name} cannot be loaded. Name a model of the Hugging Face hub, or a "
            f"folder, that has safetensors weights. The cause: {cause}"
        ) from None
    if encoder.config.is_encoder_decoder or not hasattr(tokenizer, "backend_tokenizer"):
        raise CcgforgeError(
            f"{name} is not an encoder like BERT or RoBERTa with a tokenizer.json. Choose another"
        )
    if layers is not None:
        stack = layers_of(encoder)
        if layers > len(stack):
            raise CcgforgeError(f"{name} has {len(stack)} layers, so {layers} cannot be kept")
        del stack[layers:]
        encoder.config.num_hidden_layers = layers
    encoder.pooler = None
    return encoder.to(torch.float32), PieceCutter(tokenizer.backend_tokenizer.to_str())


def layers_of(encoder: Any) -> Any:
    """An encoder's list of layers, under whatever name. It is empty if one layer is repeated."""
    import torch

    count = encoder.config.num_hidden_layers
    lists = (each for each in encoder.modules() if isinstance(each, torch.nn.ModuleList))
    return next((each for each in lists if len(each) == count), [])


def freeze(encoder: Any, layers: int) -> None:
    """Keep the pieces' vectors as they are, so that those of unseen words still fit the rest.

    The first `layers` are kept too, with all below them. Such a layer takes a third of the time.
    """
    encoder.get_input_embeddings().requires_grad_(False)
    if layers:
        encoder.requires_grad_(False)
        for layer in layers_of(encoder)[layers:]:
            layer.requires_grad_(True)
