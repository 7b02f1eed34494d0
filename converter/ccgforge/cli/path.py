"""`ccgforge path`."""

import click

from ccgforge_resources import SAMPLE, SCHEMAS, TABLES

_FOLDERS = {"sample": SAMPLE, "tables": TABLES, "schemas": SCHEMAS}


@click.command()
@click.argument("name", type=click.Choice(tuple(_FOLDERS)))
def command(name: str) -> None:
    """Print where the bundled sample, rule tables or patch schemas are installed. For example:

    \b
        ccgforge convert "$(ccgforge path sample)" -o out
    """
    click.echo(_FOLDERS[name])
