"""The choices behind one run of training."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class TrainingOptions:
    """`width` is the size of an LSTM's state in each direction. `encoder` is a name or a folder.

    With `newswire`, words of the training sentences are now and then replaced by newswire's.
    """

    grammar: str = "ccg"
    profile: str = "ccgbank"
    encoder: str | None = None
    newswire: bool = False
    epochs: int = 20
    seed: int = 1
    layers: int = 2
    width: int = 256
    dropout: float = 0.25
    learning_rate: float = 3e-3
    encoder_learning_rate: float = 1e-4
    words_per_batch: int = 1000
