"""`ccgforge train`."""

import math
from pathlib import Path

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, progress_bar, say, say_json, table, warn
from ccgforge.convert.grammars import GRAMMAR_NAMES
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.parser.training.data import gather_training_data
from ccgforge.parser.training.options import ENCODER_EPOCHS, TrainingOptions
from ccgforge.parser.training.run import check_can_train, train_model

_DEFAULTS = TrainingOptions()
_LARGEST_WEIGHT = 100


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
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True, type=options.PATH)
@click.option("-o", "--out", required=True, type=options.NEW_FOLDER, help="The model's folder.")
@click.option("--patches", type=options.FOLDER, metavar="DIR", help="The folder of corrections.")
@options.encoding
@options.profile
@click.option("--grammar", type=click.Choice(GRAMMAR_NAMES), default="ccg")
@click.option(
    "--encoder", metavar="NAME", help="Fine-tune this model of the Hugging Face hub, or folder."
)
@click.option(
    "--epochs",
    type=click.IntRange(min=1),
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
@click.option("--newswire", is_flag=True, help="Add newswire's habits to data that lacks them.")
@click.option("--seed", type=click.IntRange(0, 2**32), default=_DEFAULTS.seed, metavar="N")
@click.option("--restart", is_flag=True, help="Do not go on from a training that was stopped.")
@options.jobs
@options.as_json
def command(
    sources: tuple[Path, ...],
    out: Path,
    patches: Path | None,
    encoding: str | None,
    profile: str | None,
    grammar: str,
    encoder: str | None,
    epochs: int | None,
    held_out: tuple[str, ...],
    weights: tuple[tuple[str, float], ...],
    newswire: bool,
    seed: int,
    restart: bool,
    jobs: int,
    as_json: bool,
) -> None:
    """Train a model for `parse` on treebanks or AUTO files, with their corrections.

    If it is stopped, the same command goes on from where it was.
    """
    workspaces = [Workspace.open(source, patches, encoding=encoding) for source in sources]
    for workspace in workspaces:
        workspace.settings = workspace.settings.with_profile(profile)
    chosen = TrainingOptions(
        grammar=grammar,
        profile=workspaces[0].settings.profile,
        encoder=encoder,
        newswire=newswire,
        held_out=held_out,
        weights=weights,
        epochs=epochs or (ENCODER_EPOCHS if encoder else _DEFAULTS.epochs),
        seed=seed,
    )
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
        accuracy = train_model(data, out, chosen, restart, warn, progress)
    if as_json:
        say_json(
            {"model": str(out), "sentences": len(data.sentences), "held_out": accuracy._asdict()}
        )
    else:
        say(f"On {accuracy.sentences:,} held-out sentences with {accuracy.words:,} words:")
        rows = (
            ("categories, from words", accuracy.categories),
            ("categories, with Penn tags", accuracy.categories_with_tags),
            ("Penn tags", accuracy.tags),
            ("spans of steps", accuracy.spans),
        )
        say(table((name, f"{share:.1f}%") for name, share in rows))
        say(f"Wrote the model to {out}. To use it: ccgforge parse TEXT -o OUT --model {out}")
    finish(data.problems)
