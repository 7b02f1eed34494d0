"""The choices behind one run of training."""

from dataclasses import dataclass

# A pretrained encoder has less to learn, and each pass takes far longer.
ENCODER_EPOCHS = 5


@dataclass(frozen=True, slots=True)
class TrainingOptions:
    """The settings of one training run.

    `encoder` is a name or a folder. Only its first `encoder_layers` are kept, if that is given, and
    its first `frozen_layers` stay as they are. `held_out`, `weights` and `propbank_roles` choose
    files by a piece of their path. A batch's size counts words, or with an encoder their pieces.
    """

    grammar: str = "ccg"
    profiles: tuple[str, ...] = ("ccgbank",)
    encoder: str | None = None
    encoder_layers: int | None = None
    frozen_layers: int = 0
    newswire: bool = False
    propbank_roles: tuple[str, ...] = ()
    augment: bool = False
    held_out: tuple[str, ...] = ()
    weights: tuple[tuple[str, float], ...] = ()
    epochs: float = 20
    seed: int = 1
    dropout: float = 0.25
    learning_rate: float = 3e-3
    encoder_learning_rate: float = 1e-4
    batch_size: int = 500
