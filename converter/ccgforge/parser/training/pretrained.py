"""Loading a pretrained encoder from the Hugging Face hub or from a folder."""

from __future__ import annotations

from typing import Any

from ccgforge.core.errors import CcgforgeError
from ccgforge.parser.word_pieces import PieceCutter


def load_encoder(name: str) -> tuple[Any, PieceCutter]:
    """The encoder and its tokenizer. Neither its own code nor a pickle of its weights is run."""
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
    return encoder.to(torch.float32), PieceCutter(tokenizer.backend_tokenizer.to_str())
