"""The `ccgforge-editor` command."""

from __future__ import annotations

import builtins
import gc
import multiprocessing
import os
import signal
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.profiles import PROFILES
from ccgforge.core.version import VERSION
from ccgforge_editor.no_terminal import run_without_terminal
from ccgforge_resources import ROOT, SAMPLE

if TYPE_CHECKING:
    from PySide6.QtCore import QSize

    from ccgforge_editor.window import Window

_PATH = click.Path(path_type=Path)
# On a screen up to this high, the rows need all of it.
_LOW_SCREEN = 1200
# The desktop entry passes this. On Windows, a program with no terminal has no standard error.
_NO_TERMINAL = "--no-terminal"


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("source", required=False, type=_PATH)
@click.option("--patches", type=_PATH, metavar="DIR", help="The folder that keeps the corrections.")
@click.option("--sentence", default="", metavar="ID", help="Start at this sentence.")
@click.option("--base", type=_PATH, metavar="AUTO", help="Build on these derivations.")
@click.option("--encoding", metavar="NAME", help="The source's encoding, if the guess is wrong.")
@click.option("--profile", type=click.Choice(list(PROFILES)), help="Convert under this profile.")
@click.option("--sample", is_flag=True, help="Open the bundled sample.")
@click.option(_NO_TERMINAL, is_flag=True, hidden=True, expose_value=False)
@click.version_option(VERSION)
def edit(
    source: Path | None,
    patches: Path | None,
    sentence: str,
    base: Path | None,
    encoding: str | None,
    profile: str | None,
    sample: bool,
) -> None:
    """Correct the CCG derivations of SOURCE: a treebank, AUTO files or a patches folder.

    Without --patches, corrections are kept in your data folder.
    """
    if sample and source:
        raise click.UsageError("give SOURCE or --sample, not both")
    source = SAMPLE if sample else source
    if (sentence or base or profile) and not (source or patches):
        raise click.UsageError("--sentence, --base and --profile need a SOURCE or --patches")
    # Starting makes many objects and no garbage. `start` turns collection on again.
    gc.disable()
    _import_qt()
    from PySide6.QtWidgets import QApplication

    from ccgforge_editor.commands import files, helping

    window = start()
    sys.excepthook = lambda kind, error, trace: helping.report_error(window, error)
    if source or patches:
        try:
            files.open_corpus(window, source, patches, sentence, base, encoding, profile)
        except CcgforgeError as error:
            raise click.UsageError(str(error)) from error
        except Exception as error:
            helping.report_error(window, error)
    # Every correction is on disk already, so Ctrl+C in the terminal may end the program at once.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    show_on_screen(window)
    # With no terminal, only what is printed before the window opens is worth a message box.
    with redirect_stderr(sys.__stderr__), redirect_stdout(sys.__stdout__):
        QApplication.exec()


def first_size(screen: QSize) -> QSize:
    return screen * (1.0 if screen.height() <= _LOW_SCREEN else 0.9)


def show_on_screen(window: Window) -> None:
    """Show the window at its remembered size, or else at one that suits the screen.

    The first window is maximized, unless the screen has more height than the rows need.
    """
    screen = window.screen().availableGeometry()
    if not window.preferences.geometry:
        window.resize(first_size(screen.size()))
        window.move(screen.center() - window.rect().center())
        if window.size() == screen.size():
            window.showMaximized()
    window.resize(window.size().boundedTo(screen.size()))
    window.show()


def start(home: Path | None = None) -> Window:
    """Set up the application, and build a window with the preferences that `home` holds."""
    from PySide6.QtGui import QIcon
    from PySide6.QtWidgets import QApplication

    from ccgforge_editor.assembly import build_window
    from ccgforge_editor.state.preferences import Preferences

    if QApplication.instance() is None:
        QApplication(["ccgforge"])
    QApplication.setStyle("Fusion")
    QApplication.setDesktopFileName("ccgforge")
    QApplication.setWindowIcon(QIcon(str(ROOT / "icon.svg")))
    window = build_window(Preferences.load(home))
    # With this, a background thread delays a key press by 1 ms at a time instead of 5.
    sys.setswitchinterval(0.001)
    # The objects made so far last until exit, so the garbage collector can skip them.
    gc.freeze()
    gc.set_threshold(30_000, 20, 50)
    gc.enable()
    return window


def _import_qt() -> None:
    """Explain a missing display or system library, where Qt would abort with no useful message."""
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        raise click.ClickException("there is no display. `ccgforge` works without one")
    plain_import = builtins.__import__
    try:
        import PySide6.QtWidgets  # noqa: F401
    except ImportError as error:
        raise click.ClickException(
            f"Qt cannot start: {error}. On Debian or Ubuntu, install libegl1 libgl1 libglib2.0-0 "
            "libdbus-1-3 libfontconfig1 libxkbcommon0 libxkbcommon-x11-0 libxcb-cursor0"
        ) from error
    # For its `__feature__` imports, which we do not use, PySide reads the source of every module
    # that is imported after it. That takes a fifth of the time of an import.
    builtins.__import__ = plain_import


def main() -> None:
    multiprocessing.freeze_support()
    command = partial(edit.main, prog_name="ccgforge-editor", windows_expand_args=False)
    if sys.stderr is None or _NO_TERMINAL in sys.argv:
        run_without_terminal(command)
    else:
        command()
