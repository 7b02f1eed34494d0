"""`ccgforge train`."""

import math
from pathlib import Path
from typing import Any

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, progress_bar, say, say_json, table, warn
from ccgforge.cli.paths import SeveralPaths
from ccgforge.convert.grammars import GRAMMAR_NAMES
from ccgforge.core.profiles import PROFILES
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.parser.training.data import gather_training_data
from ccgforge.parser.training.options import ENCODER_EPOCHS, TrainingOptions
from ccgforge.parser.training.run import check_can_train, train_model

_DEFAULTS = TrainingOptions()
_LARGEST_WEIGHT = 100
_FIGURES = {
    "categories": "categories, from words",
    "categories_with_tags": "categories, with Penn tags",
    "tags": "Penn tags",
    "spans": "spans of steps",
    "links": "links, F1",
    "calibration_error": "calibration error",
}


def _parse_weights(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> tuple[tuple[str, float], ...]:
    weights = []
    for each in given:
        text, _, number = each.rpartition("=")
        try:
            weight = float(number)
        except ValueError:
            weight = math.nan
        if not text or not 0 <= weight <= _LARGEST_WEIGHT:
            raise click.BadParameter(
                f"write TEXT=W, with a number from 0 to {_LARGEST_WEIGHT}, in place of {each!r}"
            )
        weights.append((text, weight))
    return tuple(weights)


@click.command()
@click.argument(
    "sources", metavar="SOURCE...", cls=SeveralPaths, nargs=-1, required=True, type=options.PATH
)
@click.option("-o", "--out", required=True, type=options.NEW_FOLDER, help="The model's folder.")
@click.option("--patches", type=options.FOLDER, metavar="DIR", help="The folder of corrections.")
@options.encoding
@click.option(
    "--profile",
    "profiles",
    type=click.Choice(list(PROFILES)),
    multiple=True,
    help="The set of analyses. Repeat it for one network that serves several. The default is the "
    "patches folder's, or else ccgbank.",
)
@click.option("--grammar", type=click.Choice(GRAMMAR_NAMES), default="ccg")
@click.option(
    "--encoder", metavar="NAME", help="Fine-tune this model of the Hugging Face hub, or folder."
)
@click.option(
    "--encoder-layers",
    type=click.IntRange(min=1),
    metavar="N",
    help="Keep only the encoder's first N layers.",
)
@click.option(
    "--frozen-layers",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="Leave the encoder's first N layers as they are, which saves time.",
)
@click.option(
    "--encoder-rate",
    "encoder_learning_rate",
    type=click.FloatRange(0, 1, min_open=True),
    default=_DEFAULTS.encoder_learning_rate,
    metavar="R",
    help=f"The encoder's learning rate. The default is {_DEFAULTS.encoder_learning_rate}.",
)
@click.option(
    "--epochs",
    type=click.FloatRange(0, 10_000, min_open=True),
    metavar="N",
    help=f"Passes over the data. The default is {_DEFAULTS.epochs}, or {ENCODER_EPOCHS} with "
    "--encoder.",
)
@click.option(
    "--hold-out",
    "held_out",
    metavar="TEXT",
    multiple=True,
    help="Test on the files with TEXT in their path. The default is a twentieth of the data.",
)
@click.option(
    "--weight",
    "weights",
    metavar="TEXT=W",
    multiple=True,
    callback=_parse_weights,
    help="Read the files with TEXT in their path W times in an epoch, such as 0.5 or 2.",
)
@click.option(
    "--newswire", is_flag=True, help="Also learn newer treebanks in Treebank II's conventions."
)
@click.option(
    "--propbank-roles",
    metavar="TEXT",
    multiple=True,
    help="With --newswire: in the files with TEXT in their path, -CLR marks PropBank's arguments.",
)
@click.option(
    "--augment",
    is_flag=True,
    help="Vary capitals and stops, and make short sentences and rare constructions.",
)
@click.option("--seed", type=click.IntRange(0, 2**32), default=_DEFAULTS.seed, metavar="N")
@click.option("--restart", is_flag=True, help="Do not go on from a training that was stopped.")
@options.jobs
@options.as_json
def command(
    sources: tuple[Path, ...],
    out: Path,
    patches: Path | None,
    encoding: str | None,
    profiles: tuple[str, ...],
    epochs: float | None,
    restart: bool,
    jobs: int,
    as_json: bool,
    **choices: Any,
) -> None:
    """Train a model for `parse` on treebanks or AUTO files, with their corrections.

    If it is stopped, the same command goes on from where it was.
    """
    workspaces = [Workspace.open(source, patches, encoding=encoding) for source in sources]
    profiles = tuple(dict.fromkeys(profiles)) or (workspaces[0].settings.profile,)
    for workspace in workspaces:
        workspace.settings = workspace.settings.with_profile(profiles[0])
    if epochs is not None and math.isnan(epochs):
        raise click.BadParameter("it must be a number", param_hint="--epochs")
    epochs = epochs or (ENCODER_EPOCHS if choices["encoder"] else _DEFAULTS.epochs)
    chosen = TrainingOptions(profiles=profiles, epochs=epochs, **choices)
    check_can_train(out, chosen)
    for workspace in workspaces:
        options.tell_notes(workspace.corpus)
    with progress_bar("Converting") as progress:
        data = gather_training_data(workspaces, chosen, jobs, progress)
    warn(
        f"{len(data.sentences):,} sentences to train on, {len(data.held_out):,} held out, "
        f"{data.left_out:,} with no derivation to learn from"
    )
    with progress_bar("Training") as progress:
        accuracies = train_model(data, out, chosen, restart, warn, progress)
    first = accuracies[profiles[0]]
    if as_json:
        by_profile = {profile: accuracy._asdict() for profile, accuracy in accuracies.items()}
        report = {"model": str(out), "sentences": len(data.sentences), "held_out": first._asdict()}
        say_json(report | {"profiles": by_profile})
    else:
        say(f"On {first.sentences:,} held-out sentences with {first.words:,} words:")
        rows = [("", *profiles)] if len(profiles) > 1 else []
        for name, title in _FIGURES.items():
            rows.append((title, *(f"{getattr(each, name):.1f}%" for each in accuracies.values())))
        say(table(rows))
        say(f"Wrote the model to {out}. To use it: ccgforge parse TEXT -o OUT --model {out}")
    finish(data.problems)
