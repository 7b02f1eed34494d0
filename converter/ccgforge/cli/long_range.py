"""`ccgforge evaluate` when GOLD is a list of long-range dependencies."""

from pathlib import Path

import click

from ccgforge.cli.options import tell_notes
from ccgforge.convert.grammars import CCG, GRAMMAR_NAMES
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.reports.long_range.gold import read_gold
from ccgforge.reports.long_range.recall import (
    grammar_of_export,
    read_export,
    read_workspace,
    score,
)
from ccgforge.reports.tables import Findings


def evaluate_list(
    gold: Path, test: Path, grammar: str | None, patches: Path | None, profile: str | None = None
) -> Findings:
    """Score TEST against a gold list of long-range dependencies.

    An export is scored in its own grammar, and a treebank in the one named or else in both.
    """
    problems: list[str] = []
    wanted = read_gold(gold, problems)
    ids = dict.fromkeys(each.sentence for each in wanted)
    if exported := grammar_of_export(test):
        if patches or grammar not in (None, exported):
            raise click.UsageError(
                f"{test} is a {exported.upper()} export. "
                "For --patches or another grammar, name the treebank as TEST"
            )
        readings = {exported: read_export(test, ids, problems, DEFAULTS.with_profile(profile))}
    else:
        workspace = Workspace.open(test, patches)
        workspace.settings = workspace.settings.with_profile(profile)
        tell_notes(workspace.corpus)
        possible = (CCG.name,) if workspace.settings.switches else GRAMMAR_NAMES
        names = [grammar] if grammar else possible
        readings = {name: read_workspace(workspace, ids, name, problems) for name in names}
        problems += workspace.problems()
    found = score(wanted, readings)
    found.problems[:0] = problems
    return found
