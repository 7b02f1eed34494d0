"""The arguments and options that several commands take."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from ccgforge.cli.output import warn
from ccgforge.cli.paths import SeveralPaths, UserPath
from ccgforge.core.profiles import PROFILES
from ccgforge.corpus.index.workers import all_cores
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.corpus.workspace.config import read_config
from ccgforge.corpus.workspace.workspace import Workspace

Command = Callable[..., None]
_NAMED = 5
PATH = UserPath(allow_dash=True, readable=False)
FOLDER = UserPath(file_okay=False, exists=True)
NEW_FOLDER = UserPath(file_okay=False)

as_json = click.option("--json", "as_json", is_flag=True, help="Report as JSON.")
encoding = click.option("--encoding", metavar="NAME", help="The source's encoding, if not guessed.")
jobs = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(min=1),
    default=all_cores,
    metavar="N",
    help="Worker processes. The default is one for each core.",
)
profile = click.option(
    "--profile",
    type=click.Choice(list(PROFILES)),
    help="The set of analyses. The default is the patches folder's, or else ccgbank.",
)
folders = click.argument(
    "folders", metavar="DIR DIR...", cls=SeveralPaths, nargs=-1, required=True, type=FOLDER
)
team_source = click.option(
    "--source", type=PATH, help="The treebank. The default is in the folders' ccgforge.toml."
)


def in_workspace(
    optional_source: bool = False, writes: bool = False, may_write: bool = False
) -> Callable[[Command], Command]:
    """Give a command SOURCE, --patches, --base, --encoding and --profile, as its `workspace`."""

    def decorate(function: Command) -> Command:
        @click.argument("source", type=PATH, required=not optional_source)
        @click.option(
            "--patches",
            type=NEW_FOLDER if writes or may_write else FOLDER,
            metavar="DIR",
            required=writes,
            help="The folder of corrections.",
        )
        @click.option("--base", type=PATH, metavar="AUTO", help="Derivations to start from.")
        @encoding
        @profile
        @wraps(function)
        def opened(
            source: Path | None,
            patches: Path | None,
            base: Path | None,
            encoding: str | None,
            profile: str | None,
            **rest: Any,
        ) -> None:
            workspace = Workspace.open(source, patches, base, encoding=encoding)
            workspace.settings = workspace.settings.with_profile(profile)
            tell_notes(workspace.corpus)
            function(workspace=workspace, **rest)

        return opened

    return decorate


def team_corpus(folders: tuple[Path, ...], source: Path | None, encoding: str | None) -> Corpus:
    """The corpus that several patch folders are for."""
    if len({folder.resolve() for folder in folders}) < max(len(folders), 2):
        raise click.UsageError("name two or more different patch folders")
    knowing = next((folder for folder in folders if read_config(folder).source), folders[0])
    corpus = Workspace.open(source, knowing, encoding=encoding).corpus
    tell_notes(corpus)
    return corpus


def tell_notes(corpus: Corpus) -> None:
    """Print the notes on skipped or guessed files, naming only the first few for each reason."""
    by_reason = defaultdict(list)
    for note in corpus.notes:
        by_reason[re.sub(r"^.*?: (?=skipped: |read as )", "", note)].append(note)
    for reason, notes in by_reason.items():
        named = notes if len(notes) <= _NAMED + 1 else notes[:_NAMED]
        for note in named:
            warn(note)
        if len(named) < len(notes):
            warn(f"and {len(notes) - len(named):,} more files: {reason}")
