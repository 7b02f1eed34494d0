"""The main window: the state, the views, and the methods that commands and panels call."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar, cast

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QKeyEvent,
    QKeySequence,
)
from PySide6.QtWidgets import QMainWindow, QMenu, QStackedWidget, QWidget

from ccgforge.convert.comparison import describe_change, side_effects
from ccgforge.convert.grammars import CCG
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.operations import Operation
from ccgforge_editor.panels.panel import Panel, SomePanel
from ccgforge_editor.panels.registry import SENTENCE_PANELS
from ccgforge_editor.panels.tabs import SentenceTabs, Tabs
from ccgforge_editor.state.action import MENUS, Action
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.keyboards import is_unbound_character
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.state.question import HINT_KEYS, Choice, Question
from ccgforge_editor.state.queue import Queue
from ccgforge_editor.state.redundancy import already_holds
from ccgforge_editor.state.row_marks import unusual_marks
from ccgforge_editor.views.header import Header
from ccgforge_editor.views.phrase_proof import PhraseProof
from ccgforge_editor.views.picker import Picker
from ccgforge_editor.views.queue_view import QueueView
from ccgforge_editor.views.sentence_views import SentenceViews
from ccgforge_editor.views.status_bar import StatusBar
from ccgforge_editor.views.tree_panes import TitledView
from ccgforge_editor.views.welcome import Welcome
from ccgforge_editor.views.workbench import Workbench

if TYPE_CHECKING:
    from ccgforge_editor.panels.corpus.tools import CorpusTools

Controller = TypeVar("Controller", bound=QObject)


class Window(QMainWindow):
    """The editor's main window.

    `dropped` carries a dropped path. A slot of `closing` may ignore the event to stay open.
    """

    dropped = Signal(str)
    closing = Signal(QCloseEvent)

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.setWindowTitle("ccgforge")
        self.setAcceptDrops(True)
        self.preferences = preferences
        self.document = Document(self)
        self.scan = CorpusScan(self.document)
        self.queue = Queue(self.scan)
        self.action_table: dict[str, Action[Window]] = {}
        self.qactions: dict[str, QAction] = {}
        self.menus = {name: self.menuBar().addMenu(f"&{name}") for name in MENUS}
        self.menus["Search"].setTitle("Sea&rch")
        self.welcome = Welcome()
        self.header = Header(self.document)
        self.panes = SentenceViews(self.document, preferences)
        self.proof = PhraseProof(self.document)
        self.queue_view = QueueView(self.document, self.queue)
        self.picker = Picker(self.document, self.scan)
        self.status = StatusBar(self.document, self.scan)
        self.context_menu = QMenu(self)
        self._controllers: dict[object, QObject] = {}
        self.tabs = SentenceTabs(self.document, [kind(self) for kind in SENTENCE_PANELS])
        self.drawer = Tabs("About the corpus")
        self._lay_out()
        self._connect()

    @cached_property
    def tools(self) -> CorpusTools:
        """The panels of the drawer, made on first use so that the editor starts sooner."""
        from ccgforge_editor.panels.corpus.tools import CorpusTools

        tools = CorpusTools(self)
        self.drawer.add(tools.all)
        self.drawer.recount()
        return tools

    @property
    def panels(self) -> dict[str, Panel]:
        """Every panel, by its title."""
        return self.tabs.panels | {panel.title: panel for panel in self.tools.all}

    def add_action(self, action: Action[Window]) -> None:
        """Bind the keys of an action, and put it in its menus, the palette and the key sheet."""
        made = QAction(action.text, self, checkable=action.checked is not None)
        made.setShortcuts([QKeySequence(keys) for keys in action.keys.split()])
        made.setIconText(action.short_text or action.text)
        made.setToolTip(f"{action.text} ({action.shown_key})".removesuffix(" ()"))
        made.setShortcutVisibleInContextMenu(True)
        made.setEnabled(self.document.is_open or not action.needs_corpus)
        made.triggered.connect(lambda: self.attempt(partial(self._run, action)))
        self.action_table[action.name], self.qactions[action.name] = action, made
        self.addAction(made)
        if action.menu:
            if action.starts_group:
                self.menus[action.menu].addSeparator()
            self.menus[action.menu].addAction(made)

    def panel(self, kind: type[SomePanel]) -> SomePanel:
        """The panel of this class."""
        return cast(SomePanel, self._panel_titled(kind.title))

    def controller(self, kind: Callable[[Window], Controller]) -> Controller:
        """The object that keeps a command's state between uses. It is made on first use."""
        if kind not in self._controllers:
            self._controllers[kind] = kind(self)
        return cast(Controller, self._controllers[kind])

    def show_panel(self, title: str, focus: bool = False) -> Panel:
        """Bring up the panel with this title, closing any open question."""
        self.picker.dismiss()
        panel, is_in_drawer = self._panel_titled(title), title not in self.tabs.panels
        (self.drawer if is_in_drawer else self.tabs).bring_up(title)
        (self.drawer if is_in_drawer else self.workbench.side).show()
        if focus:
            panel.setFocus()
        return panel

    def add_banner(self, banner: QWidget) -> None:
        self.workbench.banners.addWidget(banner)

    def show_list(self, name: str, ids: Sequence[SentenceId]) -> None:
        """Make these sentences the queue, and go to the first."""
        self.queue.show_list(name, ids)
        if ids:
            self.go(ids[0])

    def go(self, id: SentenceId) -> None:
        """Show a sentence, or say why it cannot be shown."""
        self.attempt(partial(self.document.go, id))

    def say(self, text: str, tone: str = "") -> None:
        """Tell the user something in the status bar. A tone is good, warning, bad or muted."""
        self.status.say(text, tone)

    def ask(self, question: Question) -> None:
        """Open the picker. Choices that have a node can also be clicked in the Penn tree."""
        self._tabs_or_picker.setCurrentWidget(self.picker)
        self.workbench.side.show()
        self.picker.ask(question)
        choices = question.choices if question.numbered else ()
        penn = self.panes.penn
        penn.marks.hints = {
            c.node: key for key, c in zip(HINT_KEYS, choices, strict=False) if c.node
        }
        penn.is_choosing_target = bool(penn.marks.hints)
        penn.viewport().update()

    def apply(self, *operations: Operation) -> None:
        """Correct the current sentence, say what changed, and select any node that was made."""
        document, before = self.document, self.document.result
        self.say("")
        if document.grammar.is_annotated and already_holds(
            operations, before, document.trial()(operations)
        ):
            self.say("That holds already, so nothing was saved.")
            return
        document.apply(*operations)
        if operations[-1].signature.makes_node:
            made = sum(step.signature.makes_node for step in document.outcome.operations)
            document.select(document.alignment.at(f"+{made}"))
        if not self.status.message.text():
            done = "; ".join(map(str, operations))
            change, after = describe_change(before, document.result), document.result
            is_odd = side_effects(before, after) or self.scan.unusual_parts(after)
            self.status.message.say(f"{done}: {change}", "warning" if is_odd else "")
        self.tabs.choose_for_sentence()

    def take(self, choice: Choice) -> None:
        """Carry out a choice from the picker or from the list of fixes."""
        self.panes.take_focus()
        self.attempt(choice.run or partial(self.apply, *choice.operations))

    def attempt(self, call: Callable[[], object]) -> None:
        """Make the call. If it raises CcgforgeError, show the message in the status bar."""
        try:
            call()
        except CcgforgeError as error:
            is_open = self.document.is_open
            self.say(str(error).removeprefix(f"{self.document.id}: " if is_open else ""), "bad")
            self.welcome.problem.say("" if is_open else str(error))
        self.update_switches()

    def update_switches(self) -> None:
        """Tick or untick each action that is a switch."""
        for name, action in self.action_table.items():
            if action.checked and (self.document.is_open or not action.needs_corpus):
                self.qactions[name].setChecked(action.checked(self))

    def event(self, event: QEvent) -> bool:
        """Keep a character that is no action's key from running the action of its key's others."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            keys = [key for action in self.action_table.values() for key in action.keys.split()]
            is_chord = event.modifiers() & Qt.KeyboardModifier.ControlModifier
            if not is_chord and is_unbound_character(event.text(), keys):
                event.accept()
                return True
        return super().event(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if len(paths) > 1:
            self.say("Drop one file, or the folder that holds them all.", "bad")
        elif paths:
            event.acceptProposedAction()
            self.dropped.emit(paths[0])

    def closeEvent(self, event: QCloseEvent) -> None:
        self.closing.emit(event)
        if event.isAccepted():
            self.scan.stop()
            for job in self.findChildren(Job):
                job.abandon()
                job.wait()

    def _panel_titled(self, title: str) -> Panel:
        return self.tabs.panels.get(title) or self.panels[title]

    def _run(self, action: Action[Window]) -> None:
        # A patch that needs a look shows its two CCG results, whatever the grammar.
        reason = action.refusal_in(self.document.grammar)
        if reason and not self.document.outcome.needs_look:
            key = self.action_table["gcg"].keys.split()[0]
            raise CcgforgeError(f"{reason} {key} goes back to {CCG.title}.")
        action.run(self)

    def _lay_out(self) -> None:
        self._tabs_or_picker = QStackedWidget()
        self._tabs_or_picker.setMinimumWidth(240)
        self._tabs_or_picker.addWidget(self.tabs)
        self._tabs_or_picker.addWidget(self.picker)
        self.workbench = Workbench(
            self.preferences,
            self.queue_view,
            self.header,
            self.panes,
            self._tabs_or_picker,
            TitledView(self.proof.accessibleName(), self.proof),
            self.drawer,
        )
        self._pages = QStackedWidget()
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.workbench)
        self.setCentralWidget(self._pages)
        self.setStatusBar(self.status)
        self.resize(1366, 768)

    def _connect(self) -> None:
        document = self.document
        document.opened.connect(self._show_corpus_page)
        document.noticed.connect(partial(self.say, tone="warning"))
        document.arrived.connect(self.update_switches)
        for signal in (document.changed, document.selected):
            signal.connect(self.picker.dismiss)
        self.scan.job.finished.connect(self.drawer.recount)
        self.workbench.parts_changed.connect(self.update_switches)
        self.panes.mark_sources.append(lambda result, _: unusual_marks(self.scan, result))
        self.scan.judged.connect(self.panes.draw)
        self.panes.drawn.connect(self._show_what_is_drawn)
        self.queue_view.chosen.connect(self.go)
        self.queue_view.done.connect(self.panes.take_focus)
        self.picker.answered.connect(self.take)
        self.picker.closed.connect(self._hide_picker)
        self.picker.list.highlighted.connect(self._mark_node_of)
        for pane in self.panes.all:
            pane.target_hovered.connect(self._highlight_choice_of)
            pane.target_clicked.connect(self.take_target)
            pane.menu_wanted.connect(self._show_context_menu)

    def take_target(self, node: object) -> bool:
        """Answer the open question with a node of the Penn tree, if it is one of the choices."""
        self._highlight_choice_of(node)
        current = self.picker.list.current
        if self.picker.question and current and node and current.node is node:
            self.picker.answer(current)
            return True
        return False

    def _show_context_menu(self, place: QPoint) -> None:
        """Offer the actions that apply to the selection, in their groups."""
        document, menu = self.document, self.context_menu
        menu.clear()
        for name, action in self.action_table.items():
            if action.starts_group:
                menu.addSeparator()
            applies, chosen = action.applies, document.selection
            is_refused = action.refusal_in(document.grammar)
            if applies and chosen and applies(document.alignment, chosen) and not is_refused:
                menu.addAction(self.qactions[name])
        if document.selection:
            menu.popup(place)

    def _show_corpus_page(self) -> None:
        self._pages.setCurrentWidget(self.workbench)
        for action in self.qactions.values():
            action.setEnabled(True)
        self.panes.take_focus()

    def _show_what_is_drawn(self) -> None:
        view_content = self.panes.view_content
        states = {
            view_content.note: view_content.note,
            "tree after preprocessing": self.document.shows_preprocessed,
            "narrowed to a phrase": self.panes.framing.focus,
        }
        self.header.note.say("; ".join(text for text in states if states[text]), view_content.tone)
        self.tabs.recount()
        self.drawer.recount()

    def _hide_picker(self) -> None:
        self.panes.take_focus()
        self._tabs_or_picker.setCurrentWidget(self.tabs)
        self.workbench.show_parts()
        penn = self.panes.penn
        penn.marks.hints, penn.marks.target, penn.is_choosing_target = {}, None, False
        penn.viewport().update()

    def _mark_node_of(self, choice: Choice | None) -> None:
        penn = self.panes.penn
        penn.marks.target = choice and choice.node
        if not penn.underMouse():
            penn.reveal(penn.marks.target)
        penn.viewport().update()

    def _highlight_choice_of(self, node: object) -> None:
        for place, choice in enumerate(self.picker.list.choices):
            if node and choice.node is node:
                self.picker.list.go_to(place)
