"""Training a model into a folder, so that a stopped run can go on where it was."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.patches.durable import PRIVATE, inside, locked, write_durably
from ccgforge.parser.model_folder import DESCRIPTION, INVENTORY, NETWORK, TOKENIZER, model_files
from ccgforge.parser.supertagger import Supertagger
from ccgforge.parser.training.accuracy import Accuracy, measure_accuracy
from ccgforge.parser.training.data import TrainingData
from ccgforge.parser.training.options import TrainingOptions

if TYPE_CHECKING:
    from ccgforge.parser.training.trainer import Trainer

CHECKPOINT = f"{PRIVATE}/checkpoint.safetensors"
_SECONDS_BETWEEN_CHECKPOINTS = 60.0
_PROGRESS_UNITS = 100


def check_can_train(folder: Path, options: TrainingOptions) -> None:
    """Refuse before any long work if the options, libraries, folder or encoder will not do."""
    if not options.encoder and (options.encoder_layers or options.frozen_layers):
        raise CcgforgeError("--encoder-layers and --frozen-layers need an --encoder")
    if options.propbank_roles and not options.newswire:
        raise CcgforgeError("--propbank-roles needs --newswire, which tells styles apart")
    needed = ["torch", "onnx", "safetensors", *(["transformers"] if options.encoder else [])]
    if missing := [name for name in needed if find_spec(name) is None]:
        raise CcgforgeError(
            f"training needs libraries that are not installed ({', '.join(missing)}). "
            "In a clone of ccgforge, run: pip install '.[train]'"
        )
    own = (DESCRIPTION, INVENTORY, NETWORK, TOKENIZER, PRIVATE)
    names = {path.name for path in folder.iterdir()} if folder.is_dir() else set()
    is_ours = {DESCRIPTION, NETWORK, INVENTORY} <= names or (folder / CHECKPOINT).exists()
    if not is_ours and names.intersection(own) - {PRIVATE}:
        raise CcgforgeError(
            f"{folder} has files of another program that a model would replace. Use another folder"
        )
    if options.encoder:
        from ccgforge.parser.training.encoder_check import check_encoder

        check_encoder(options.encoder, options.encoder_layers)


def train_model(
    data: TrainingData,
    folder: Path,
    options: TrainingOptions,
    restart: bool,
    tell: Callable[[str], None],
    progress: Callable[[int, int], None] | None = None,
) -> dict[str, Accuracy]:
    """Train, write the model and return its accuracy on the held-out sentences, by profile.

    A model that is already in the folder stays usable until the new one is finished.
    """
    from ccgforge.parser.training.trainer import Trainer

    trainer = Trainer(data.sentences, options)
    with locked(folder, seconds=0.1):
        checkpoint = inside(folder, CHECKPOINT)
        if checkpoint.exists() and not restart:
            _resume(trainer, checkpoint)
            tell(f"Going on from where the training in {folder} was stopped")
        tell(f"Training on the {'CPU' if trainer.device == 'cpu' else 'GPU'}")
        _take_steps(trainer, checkpoint, options.epochs, tell, progress)
        model = trainer.model(data.held_out)
        loaded = Supertagger(model, folder)
        accuracies = {p: measure_accuracy(loaded, data.held_out, p) for p in options.profiles}
        held_out = {profile: accuracy._asdict() for profile, accuracy in accuracies.items()}
        model = replace(model, training={**model.training, "held_out": held_out})
        for name, content in model_files(model).items():
            write_durably(inside(folder, name), content, checkpoint.with_name("draft"))
        checkpoint.unlink(missing_ok=True)
    return accuracies


def _resume(trainer: Trainer, checkpoint: Path) -> None:
    try:
        trainer.resume(checkpoint.read_bytes())
    except ValueError as error:
        raise CcgforgeError(
            f"{checkpoint}: training cannot go on from here, because {error}. "
            "Give --restart to begin again, or use another folder"
        ) from None


def _take_steps(
    trainer: Trainer,
    checkpoint: Path,
    epochs: float,
    tell: Callable[[str], None],
    progress: Callable[[int, int], None] | None,
) -> None:
    saved, losses = time.monotonic(), []
    for step in trainer.steps():
        losses.append(step.loss)
        if step.done == 1 or time.monotonic() - saved >= _SECONDS_BETWEEN_CHECKPOINTS:
            write_durably(checkpoint, trainer.checkpoint(), checkpoint.with_name("draft"))
            saved = time.monotonic()
        if progress:
            progress(int(step.done * _PROGRESS_UNITS), _PROGRESS_UNITS)
        if step.ends_epoch:
            tell(f"Epoch {step.epoch} of {math.ceil(epochs)}: loss {sum(losses) / len(losses):.3f}")
            losses.clear()
