"""The choices behind one run of training."""

from dataclasses import dataclass

# A pretrained encoder has less to learn, and each pass takes far longer.
ENCODER_EPOCHS = 5


@dataclass(frozen=True, slots=True)
class TrainingOptions:
    """The settings of one training run.

    `width` is the size of an LSTM's state in each direction. `encoder` is a name or a folder.
    `held_out` and `weights` choose files by a piece of their path. `newswire` adds the sentences of
    the package `newswire`.
    """

    grammar: str = "ccg"
    profile: str = "ccgbank"
    encoder: str | None = None
    newswire: bool = False
    held_out: tuple[str, ...] = ()
    weights: tuple[tuple[str, float], ...] = ()
    epochs: int = 20
    seed: int = 1
    layers: int = 2
    width: int = 256
    dropout: float = 0.25
    learning_rate: float = 3e-3
    encoder_learning_rate: float = 1e-4
    words_per_batch: int = 1000
