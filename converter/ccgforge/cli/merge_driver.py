"""`ccgforge merge-driver`."""

from pathlib import Path

import click

from ccgforge.cli.merge import disagreement
from ccgforge.cli.output import finish
from ccgforge.corpus.patches.durable import write_durably
from ccgforge.corpus.patches.patch import PatchFile
from ccgforge.corpus.patches.patch_reader import read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.patches.three_way import merge_files

_FILE = click.Path(path_type=Path, exists=True, dir_okay=False)


@click.command()
@click.argument("base", type=_FILE)
@click.argument("ours", type=_FILE)
@click.argument("theirs", type=_FILE)
def command(base: Path, ours: Path, theirs: Path) -> None:
    """Merge the changes from BASE to THEIRS into the patch file OURS. To set it up:

    \b
        git config merge.ccgforge.driver 'ccgforge merge-driver %O %A %B'
        echo '*.xml merge=ccgforge' >> patches/.gitattributes
    """
    sides = [read_patches(path.read_bytes(), str(path)) for path in (ours, theirs)]
    # Git passes an empty file when both branches have added this one.
    ancestor = base.read_bytes()
    merged = merge_files(read_patches(ancestor, str(base)) if ancestor else PatchFile(""), *sides)
    write_durably(ours, write_patches(merged), ours.with_name(f".{ours.name}.draft"))
    finish([disagreement(patch.id) for patch in merged.patches if patch.is_disputed])
