"""`ccgforge team`."""

from dataclasses import asdict
from functools import wraps
from pathlib import Path
from typing import Any

import click

from ccgforge.cli import options
from ccgforge.cli.merge import disagreement
from ccgforge.cli.output import finish, say, say_json, table, warn
from ccgforge.corpus.team.agreement import METHODS
from ccgforge.corpus.team.folders import Team
from ccgforge.corpus.team.overview import MEASURES, OPEN, Overview, overview
from ccgforge.corpus.team.project_merge import merge_team
from ccgforge.corpus.workspace.workspace import Workspace


def in_project(function: options.Command) -> options.Command:
    """Give a command --patches, --source and --encoding, as one argument `workspace`."""

    @click.option(
        "--patches",
        type=options.NEW_FOLDER,
        metavar="DIR",
        required=True,
        help="The project's folder of corrections.",
    )
    @click.option("--source", type=options.PATH, help="The treebank, if ccgforge.toml names none.")
    @options.encoding
    @wraps(function)
    def opened(patches: Path, source: Path | None, encoding: str | None, **rest: Any) -> None:
        workspace = Workspace.open(source, patches, encoding=encoding)
        options.tell_notes(workspace.corpus)
        function(workspace=workspace, **rest)

    return opened


@click.command()
@in_project
@click.option("--merge", is_flag=True, help="First take the annotators' work into DIR.")
@options.jobs
@options.as_json
def command(workspace: Workspace, merge: bool, jobs: int, as_json: bool) -> None:
    """Show each annotator's progress, the agreement of each pair, and the disagreements."""
    team = Team(workspace, jobs)
    if not team.folder.is_dir():
        raise click.UsageError(f"there is no folder {team.folder}")
    merged = merge_team(team) if merge else None
    for notice in merged.notices if merged else ():
        warn(notice)
    found = overview(team)
    if as_json:
        say_json(_as_json(found) | ({"merge": asdict(merged)} if merged else {}))
    else:
        say("\n\n".join([*([merged.summary()] if merged else ()), _as_text(found)]))
    open_ids = (each.id for each in found.disputes if each.state == OPEN)
    problems = [*(merged.problems if merged else ()), *found.problems]
    finish([*dict.fromkeys(problems), *map(disagreement, open_ids)])


def _as_json(found: Overview) -> dict[str, object]:
    pairs = [
        {"annotators": names, "shared_sentences": pair.sentences, "shared_words": pair.words}
        | pair.figures()
        for names, pair in found.pairs.items()
    ]
    return {
        "people": [each._asdict() for each in found.people],
        "pairs": pairs,
        "methods": METHODS,
        "disagreements": [each._asdict() for each in found.disputes],
        "problems": found.problems,
    }


def _as_text(found: Overview) -> str:
    if not found.people and not found.disputes:
        return "Nobody has sentences or corrections yet. `ccgforge assign` shares out the work."
    methods = table((name, METHODS[name]) for name in MEASURES)
    agreement = f"{table(found.agreement_table())}\n\n{methods}"
    sections = {
        "Progress": table(found.progress_table()),
        "Agreement": agreement if found.pairs else "  No two people have finished one sentence.",
        "Disagreements": table(found.dispute_table()) if found.disputes else "  None.",
    }
    return "\n\n".join(f"{title}\n{body}" for title, body in sections.items())
