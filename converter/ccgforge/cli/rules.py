"""`ccgforge rules`."""

import click

from ccgforge.cli import options
from ccgforge.cli.output import finish, say, say_json, table
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.reports.effects import KINDS, Effect, effects, without_each

_LISTED = 10


@click.command()
@options.in_workspace(optional_source=True)
@click.option("--rule", "names", multiple=True, metavar="NAME", help="Only this one, in full.")
@options.jobs
@options.as_json
def command(workspace: Workspace, names: tuple[str, ...], jobs: int, as_json: bool) -> None:
    """Show which sentences each standing rule, table and switch in ccgforge.toml changes.

    Exits with 1 if one of them breaks a sentence or unsettles a patch.
    """
    found: dict[str, list[Effect]] = {
        name: [] for name in names or without_each(workspace.settings)
    }
    for some in effects(workspace, tuple(found), jobs) if found else ():
        for effect in some:
            found[effect.setting].append(effect)
    problems = workspace.problems()
    for name, rows in found.items():
        kinds = {kind: [row for row in rows if row.kind == kind] for kind in KINDS}
        problems += (
            f"{name} {kind} {len(kinds[kind]):,} of the sentences"
            for kind in ("breaks", "unsettles")
            if kinds[kind]
        )
        if not as_json:
            _print(name, kinds, None if names else _LISTED)
    if as_json:
        say_json(
            {
                name: [{"id": row.id, "effect": row.kind, "detail": row.detail} for row in rows]
                for name, rows in found.items()
            }
        )
    elif not found:
        say("The patches folder's ccgforge.toml has no standing rules, tables or disabled rules.")
    finish(problems)


def _print(name: str, kinds: dict[str, list[Effect]], most: int | None) -> None:
    counts = ", ".join(f"{kind} {len(rows):,}" for kind, rows in kinds.items() if rows)
    say(f"{name}: {counts or 'no effect'}")
    shown = [(row.kind, row.id, row.detail) for rows in kinds.values() for row in rows[:most]]
    if shown:
        say(table(shown))
    if len(shown) < sum(map(len, kinds.values())):
        say(f"  --rule {name} lists them all")
