"""Builds the main window, and connects its actions, buttons and gestures to commands."""

import sys
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QByteArray, QTimer
from PySide6.QtGui import QKeySequence, QShortcut

from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.tree import Tree
from ccgforge_editor.actions import ACTIONS
from ccgforge_editor.commands import files, reviewing, texts, viewing
from ccgforge_editor.commands.config_changes import ConfigChanges
from ccgforge_editor.commands.overview import Overview
from ccgforge_editor.commands.repeats import SimilarCorrections
from ccgforge_editor.commands.selection_actions import SelectionActions
from ccgforge_editor.commands.teamwork import OwnSentences
from ccgforge_editor.commands.tour import Tour
from ccgforge_editor.panels.selection.proof import ProofPanel
from ccgforge_editor.panels.sentence.operations import CorrectionsPanel
from ccgforge_editor.panels.sentence.questions import QuestionsPanel
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.views.banner import Banner
from ccgforge_editor.views.buttons import Button, Detail, Look
from ccgforge_editor.window import Window


def build_window(preferences: Preferences) -> Window:
    window = Window(preferences)
    for action in ACTIONS:
        window.add_action(action)
    _add_menus(window)
    _add_buttons(window)
    _add_save_alarm(window)
    _add_search_progress(window)
    _connect_signals(window)
    # These watch the document, so they must exist before their actions are first used.
    window.controller(ConfigChanges)
    window.controller(SelectionActions)
    window.controller(Tour)
    window.controller(SimilarCorrections)
    window.controller(OwnSentences)
    viewing.apply_theme(window)
    window.update_switches()
    window.welcome.list_recent(preferences.recent)
    window.restoreGeometry(QByteArray.fromHex(preferences.geometry.encode(errors="replace")))
    return window


def _slot(window: Window, command: Callable[..., object]) -> Callable[..., None]:
    """A slot that runs a command as an action would, with the signal's one argument."""
    return lambda argument: window.attempt(partial(command, window, argument))


def _add_menus(window: Window) -> None:
    """The menus are behind one button, which leaves their row to the rows. A Mac has its own."""
    for menu in window.menus.values():
        if sys.platform == "darwin":
            window.menuBar().addMenu(menu)
        else:
            shortcut = QShortcut(QKeySequence.mnemonic(menu.title()), window)
            shortcut.activated.connect(partial(window.top_bar.menu.pop_up, menu))


def _add_buttons(window: Window) -> None:
    actions, panes = window.qactions, window.panes
    window.top_bar.add_buttons(actions, window.menus["View"])
    for name in ("as-tree", "fit"):
        panes.trees.frames[panes.trees.derivation].add_button(actions[name])
    closer = Button.of(actions["close-drawer"], Look.FLAT).with_detail(Detail.ICON)
    window.drawer.setCornerWidget(closer)
    window.welcome.add_button(actions["sample"], Look.MAIN).setFocus()
    for name in ("open", "open-file", "new-corpus"):
        window.welcome.add_button(actions[name], Look.OUTLINED)


def _add_save_alarm(window: Window) -> None:
    """Add the red banner that shows while a correction could not be saved."""
    document = window.document
    retry, elsewhere = partial(window.attempt, document.save), window.qactions["patches"].trigger
    alarm = Banner("alarm", {"Try again": retry, "Save elsewhere…": elsewhere})
    window.add_banner(alarm)

    def update() -> None:
        text = f"{document.save_error}. Your work is kept in memory until it can be saved."
        alarm.say(text if document.workspace.unsaved else "")

    document.save_state_changed.connect(update)


def _add_search_progress(window: Window) -> None:
    solving = window.solving
    progress = window.status.add_progress("Solving", solving.job)
    progress.label.say("Solving… Esc stops")
    progress.bar.setMaximum(0)
    progress.cancel.clicked.connect(solving.stop)
    solving.changed.connect(lambda: progress.setVisible(solving.is_busy))


def _connect_signals(window: Window) -> None:
    window.dropped.connect(_slot(window, texts.open_anything))
    window.scan.restarted.connect(partial(texts.list_by_confidence, window))
    window.document.source_changed.connect(window.scan.restart)
    window.welcome.chosen.connect(_slot(window, files.reopen))
    # The position and the preferences are also saved after a pause, in case the editor is killed.
    pause = QTimer(window, singleShot=True, interval=1000)
    pause.timeout.connect(partial(files.remember_position, window))
    window.document.changed.connect(pause.start)
    window.closing.connect(partial(files.close, window))
    window.overview_shown.connect(partial(window.controller, Overview))
    questions = window.panel(QuestionsPanel)
    questions.group_wanted.connect(lambda key: window.tools.groups.begin(key))
    window.sections.recounted.connect(
        lambda: questions.set_keys(reviewing.numbered_section(window) is questions)
    )
    window.panel(CorrectionsPanel).removal_wanted.connect(_slot(window, reviewing.remove))
    for pane in window.panes.all:
        pane.node_dragged.connect(window.qactions["attach"].trigger)
    for pane in (*window.panes.all, window.panes.proof, window.panel(ProofPanel).proof):
        pane.double_clicked.connect(partial(_edit_label, window))


def _edit_label(window: Window, key: object) -> None:
    selection = window.document.selection
    if selection and selection.span in window.panes.framing.folded:
        window.qactions["fold"].trigger()
    elif isinstance(key, Tree | Derivation):
        window.qactions["tag" if isinstance(key, Tree) else "category"].trigger()
