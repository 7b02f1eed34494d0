"""The `ccgforge` command: options and printing only, with the work done by the other packages.

Each subcommand is a module with a `command`, which is imported when it is run.
"""

from __future__ import annotations

import errno
import io
import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

import click

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.version import VERSION

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

# The one table of commands. `merge-driver` is the module `ccgforge.cli.merge_driver`.
COMMANDS = {
    "convert": "Convert a treebank and export it with its corrections",
    "parse": "Parse plain text and export it",
    "train": "Train a model for `parse` on your own treebank and corrections",
    "verify": "Check derivations from any source",
    "show": "Print a sentence's tree, derivation, dependencies and fixes",
    "draw": "Draw a sentence as SVG, HTML or LaTeX",
    "fix": "Correct a sentence, or take a correction back",
    "status": "List what is left to do, and how each patch replays",
    "search": "Find the nodes that match a TGrep2 or Tregex pattern",
    "lexicon": "List a word's categories, a category's words, or the rules",
    "batch": "Apply one correction to every match of a pattern",
    "suggest": "Suggest roles, brackets and categories, with their probabilities",
    "rules": "Show what a workspace's standing rules and tables change",
    "prune": "Drop the corrections that the converter no longer needs",
    "assign": "Share out sentences among annotators",
    "team": "Show the annotators' progress and agreement, and merge their work",
    "merge": "Join several people's patch folders",
    "merge-driver": "Merge a patch file for git",
    "restore": "Put back what a merge has removed",
    "agree": "Measure the agreement between patch folders",
    "pack": "Pack a release's patches, settings and checksums, without the treebank",
    "check-release": "Rebuild a release from its pack, and check its checksums",
    "stats": "Count the lexicon, rules and dependencies of an export",
    "evaluate": "Score derivations or dependencies against a gold standard",
    "diff": "List what differs between two exports",
    "ablate": "Measure what preprocessing and type-changing do to the grammar",
    "cfg": "Print a treebank's phrase-structure grammar",
    "path": "Print where the sample, the rule tables or the schemas are installed",
    "completion": "Print the script that makes a shell complete commands",
}
WRONG_CALL, ATTENTION, INTERRUPTED, CLOSED_PIPE = 2, 1, 130, 141


class _Commands(click.Group):
    """The group of subcommands. It imports only the one that is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command
        command.name = cmd_name
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        from click.shell_completion import CompletionItem

        names = (name for name in COMMANDS if name.startswith(incomplete))
        options = click.Command.shell_complete(self, ctx, incomplete)
        return [*(CompletionItem(name, help=COMMANDS[name]) for name in names), *options]

    def main(self, *arguments: Any, **options: Any) -> Any:
        """click would expand `*` into file names on Windows, in a pattern or a null element too."""
        _set_up_output()
        return super().main(*arguments, **{"windows_expand_args": False, **options})

    def invoke(self, ctx: click.Context) -> Any:
        """Run a command, and turn whatever goes wrong into a message and an exit status."""
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort):
            raise
        except KeyboardInterrupt:
            message, status = "interrupted", INTERRUPTED
        except CcgforgeError as error:
            from ccgforge.core.errors import AttentionError

            message = str(error)
            status = ATTENTION if isinstance(error, AttentionError) else WRONG_CALL
        except OSError as error:
            if _is_closed_pipe(error):
                # The reader has gone, as `head` does. Python must not flush to it on leaving.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                ctx.exit(CLOSED_PIPE)
            place = f"{error.filename}: " if error.filename else ""
            message, status = f"{place}{error.strerror or error}", ATTENTION
        except Exception as error:
            if os.environ.get("CCGFORGE_DEBUG"):
                raise
            message = f"internal error: {error!r}. Set CCGFORGE_DEBUG=1 to see where"
            status = ATTENTION
        from ccgforge.cli.output import warn

        warn(f"ccgforge: {message}")
        ctx.exit(status)


def _set_up_output() -> None:
    """A file or a pipe gets UTF-8 with LF on every system, as an export does."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if not stream.isatty():
                stream.reconfigure(encoding="utf-8", newline="\n")
            stream.reconfigure(errors="backslashreplace")


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    is_invalid = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return is_invalid or isinstance(error, BrokenPipeError)


@click.group("ccgforge", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, message="ccgforge %(version)s")
def main() -> None:
    """Convert Penn treebanks to CCG, correct the derivations and export a patched CCGbank.

    Exit status: 0 when the job is done, 1 when something needs attention, 2 for a wrong call.
    """
