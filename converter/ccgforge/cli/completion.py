"""`ccgforge completion`."""

import click
from click.shell_completion import BashComplete, FishComplete, ZshComplete

from ccgforge.cli import main

_SHELLS = {shell.name: shell for shell in (BashComplete, ZshComplete, FishComplete)}


@click.command()
@click.argument("shell", type=click.Choice(tuple(_SHELLS)))
def command(shell: str) -> None:
    """Print the completion script for a shell. In ~/.bashrc, for example:

    \b
        eval "$(ccgforge completion bash)"
    """
    click.echo(_SHELLS[shell](main, {}, "ccgforge", "_CCGFORGE_COMPLETE").source())
