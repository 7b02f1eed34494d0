"""The main window: the state, the views, and the methods that commands and panels call."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar, cast

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, Signal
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
from ccgforge_editor.panels.registry import SELECTION_PANELS, SENTENCE_PANELS
from ccgforge_editor.panels.sections import Sections
from ccgforge_editor.panels.tabs import Tabs
from ccgforge_editor.state.action import MENUS, Action
from ccgforge_editor.state.corpus_scan import CorpusScan
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.job import Job
from ccgforge_editor.state.keyboards import is_unbound_character
from ccgforge_editor.state.locks import locked_keys
from ccgforge_editor.state.passes import Passes
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.question_groups import QuestionGroups
from ccgforge_editor.state.questions import OpenQuestions
from ccgforge_editor.state.queue import Queue
from ccgforge_editor.state.redundancy import already_holds
from ccgforge_editor.state.row_marks import unusual_marks
from ccgforge_editor.state.solving import Solving
from ccgforge_editor.state.wording import sentence_case
from ccgforge_editor.views.frame import Frame
from ccgforge_editor.views.header import Header
from ccgforge_editor.views.overview.page import OverviewPage
from ccgforge_editor.views.picker import Picker
from ccgforge_editor.views.queue_view import QueueView
from ccgforge_editor.views.sentence_views import SentenceViews
from ccgforge_editor.views.status_bar import StatusBar
from ccgforge_editor.views.targets import Targets
from ccgforge_editor.views.top_bar import TopBar
from ccgforge_editor.views.welcome import Welcome
from ccgforge_editor.views.workbench import Workbench

if TYPE_CHECKING:
    from ccgforge_editor.panels.corpus.tools import CorpusTools

Controller = TypeVar("Controller", bound=QObject)
_LAYOUT_ROUNDS = 4


class Window(QMainWindow):
    """The editor's main window.

    `dropped` carries a dropped path. A slot of `closing` may ignore the event to stay open.
    While a new corpus `needs_profile`, the overview asks for that.
    """

    dropped = Signal(str)
    closing = Signal(QCloseEvent)
    overview_shown = Signal()
    overview_left = Signal()

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.setWindowTitle("ccgforge")
        self.setAcceptDrops(True)
        self.preferences = preferences
        self.document = Document(self)
        self.scan = CorpusScan(self.document)
        self.queue = Queue(self.scan)
        self.solving = Solving(self.document, self.scan)
        self.action_table: dict[str, Action[Window]] = {}
        self.qactions: dict[str, QAction] = {}
        self.passes = Passes(self.document, self.queue, preferences)
        self.questions = OpenQuestions(self.document, self.queue)
        self.groups = QuestionGroups(self.document, self.scan, self.questions)
        self.needs_profile = self._is_asking_from_overview = False
        self.menu = QMenu(self)
        self.menus = {name: self.menu.addMenu(f"&{name}") for name in MENUS}
        self.menus["Search"].setTitle("Sea&rch")
        self.welcome = Welcome()
        self.top_bar = TopBar(self.queue, self.menu)
        self.header = Header(self.document, self.questions)
        self.panes = SentenceViews(self.document, preferences)
        self.queue_view = QueueView(self.document, self.queue)
        self.picker = Picker(self.document, self.scan)
        self.status = StatusBar(self.document, self.scan)
        self._frame = Frame(self.top_bar, self.status)
        self.notice = self._frame.notice
        self._controllers: dict[object, QObject] = {}
        self.sections = Sections(self.document, [kind(self) for kind in SENTENCE_PANELS])
        self.tabs = Tabs("About the selection", [kind(self) for kind in SELECTION_PANELS])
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
        return self._side_panels | {panel.title: panel for panel in self.tools.all}

    @cached_property
    def overview(self) -> OverviewPage:
        """The overview's page, made on first use."""
        page = OverviewPage()
        self._frame.pages.addWidget(page)
        return page

    @property
    def is_on_overview(self) -> bool:
        return isinstance(self._frame.pages.currentWidget(), OverviewPage)

    def show_overview(self) -> None:
        self.picker.dismiss()
        self._show_page(self.overview)
        self.overview_shown.emit()

    def show_sentence(self) -> None:
        """Go from any other page to that of the current sentence."""
        self._is_asking_from_overview = False
        if self._frame.pages.currentWidget() is not self.workbench:
            self._show_page(self.workbench)
            self.overview_left.emit()
            self.panes.take_focus()

    def add_action(self, action: Action[Window]) -> None:
        """Bind the keys of an action, and put it in its menus, the palette and the key sheet."""
        made = QAction(action.text, self, checkable=action.checked is not None)
        made.setShortcuts([QKeySequence(keys) for keys in action.keys.split()])
        made.setIconText(action.short_text or action.text)
        made.setToolTip(f"{action.text} ({action.shown_key})".removesuffix(" ()"))
        made.setProperty("sign", action.icon)
        made.setProperty("key", action.key_on_button)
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
        """Bring up the panel with this title, closing any open prompt."""
        self.picker.dismiss()
        self.show_sentence()
        panel, places = self._panel_titled(title), (self.sections, self.tabs, self.drawer)
        (self.workbench.side if title in self._side_panels else self.drawer).show()
        next(place for place in places if title in place.panels).bring_up(title)
        if focus:
            panel.setFocus()
        return panel

    def add_banner(self, banner: QWidget) -> None:
        self._frame.banners.addWidget(banner)

    def show_list(self, name: str, ids: Sequence[SentenceId]) -> None:
        """Make these sentences the queue, and go to the first."""
        self.queue.show_list(name, ids)
        if ids:
            self.go(ids[0])

    def go(self, id: SentenceId) -> None:
        """Show a sentence, or say why it cannot be shown."""
        self.attempt(partial(self.document.go, id))
        self.show_sentence()
        self.passes.remember()

    def say(self, text: str, tone: str = "") -> None:
        """Tell the user something for a moment. A tone is good, warning, bad or muted."""
        self.notice.say(sentence_case(text), tone)

    def ask(self, prompt: Prompt) -> None:
        """Open the picker. Choices that have a target can also be clicked in the sentence."""
        is_from_overview = self.is_on_overview
        self.show_sentence()
        self._is_asking_from_overview = is_from_overview
        self._sections_or_picker.setCurrentWidget(self.picker)
        self.workbench.side.show()
        self.picker.ask(prompt)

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
        if not self.notice.text():
            done = "; ".join(map(str, operations))
            change, after = describe_change(before, document.result), document.result
            is_odd = side_effects(before, after) or self.scan.unusual_parts(after)
            self.notice.say(f"{done}: {change}", "warning" if is_odd else "")

    def take(self, choice: Choice) -> None:
        """Carry out a choice from the picker or from the list of fixes."""
        if not self.is_on_overview:
            self.panes.take_focus()
        if choice.statement and not choice.run:
            self.attempt(partial(self.solving.state, choice.statement))
        else:
            self.attempt(choice.run or partial(self.apply, *choice.operations))

    def attempt(self, call: Callable[[], object]) -> None:
        """Make the call. If it raises CcgforgeError, tell the user why."""
        self.notice.clear_error()
        try:
            call()
        except CcgforgeError as error:
            is_open = self.document.is_open
            if is_open:
                self.say(str(error).removeprefix(f"{self.document.id}: "), "bad")
            self.welcome.problem.say("" if is_open else str(error))
        self.update_switches()

    def update_switches(self) -> None:
        """Tick or untick each action that is a switch."""
        for name, action in self.action_table.items():
            if action.checked and (self.document.is_open or not action.needs_corpus):
                self.qactions[name].setChecked(action.checked(self))

    def event(self, event: QEvent) -> bool:
        """Keep a character that is no action's key from running the action of its key's others.

        Background work waits from a key until the window is painted.
        """
        if event.type() == QEvent.Type.UpdateRequest:
            with self.questions.pacer.painting():
                # A new size takes several rounds to reach the outer layouts, and Qt would paint
                # after each of them.
                for _ in range(_LAYOUT_ROUNDS):
                    QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
                return super().event(event)
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            self.questions.pacer.note_key()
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
            self.questions.stop()
            for job in self.findChildren(Job):
                job.abandon()
                job.wait()

    @property
    def _side_panels(self) -> dict[str, Panel]:
        return self.sections.panels | self.tabs.panels

    def _panel_titled(self, title: str) -> Panel:
        return self._side_panels.get(title) or self.panels[title]

    def _run(self, action: Action[Window]) -> None:
        # A patch that needs a look shows its two CCG results, whatever the grammar.
        reason = action.refusal_in(self.document.grammar)
        if reason and not self.document.outcome.needs_look:
            key = self.action_table["gcg"].keys.split()[0]
            raise CcgforgeError(f"{reason} {key} goes back to {CCG.title}.")
        if self.solving.is_busy and action.menu in ("Edit", "Sentence", "Correct", ""):
            raise CcgforgeError("The last correction is still being solved. Esc stops the search.")
        action.run(self)

    def _lay_out(self) -> None:
        self._sections_or_picker = QStackedWidget()
        self._sections_or_picker.setMinimumWidth(240)
        self._sections_or_picker.addWidget(self.sections)
        self._sections_or_picker.addWidget(self.picker)
        self.workbench = Workbench(
            self.preferences,
            self.queue_view,
            self.header,
            self.panes,
            self._sections_or_picker,
            self.tabs,
            self.drawer,
        )
        self._frame.pages.addWidget(self.welcome)
        self._frame.pages.addWidget(self.workbench)
        self.setCentralWidget(self._frame)
        self._show_page(self.welcome)
        self.resize(1366, 768)

    def _connect(self) -> None:
        document = self.document
        document.opened.connect(self._leave_welcome)
        document.leaving.connect(self.show_sentence)
        document.leaving.connect(lambda: self.say(""))
        document.selected.connect(self.notice.clear_error)
        document.edited.connect(self._settle_profile)
        document.noticed.connect(partial(self.say, tone="warning"))
        document.arrived.connect(self.update_switches)
        for signal in (document.changed, document.selected):
            signal.connect(self.picker.dismiss)
        self.scan.job.finished.connect(self.drawer.recount)
        self.workbench.parts_changed.connect(self.update_switches)
        self.panes.mark_sources.append(lambda result, _: unusual_marks(self.scan, result))
        self.panes.mark_sources.append(lambda *_: self.questions.marks())
        self.panes.drawn.connect(self.questions.pacer.note_drawing)
        self.questions.changed.connect(lambda: self.panes.show_questions(self.questions.marks()))
        self.scan.judged.connect(self.panes.draw)
        self.panes.drawn.connect(self._show_what_is_drawn)
        self.queue_view.chosen.connect(self.go)
        self.queue_view.done.connect(self.panes.take_focus)
        self.picker.answered.connect(self.take)
        self.picker.closed.connect(self._hide_picker)
        Targets(self.picker, self.panes, self.solving)
        self.solving.said.connect(self.say)
        self.solving.previewed.connect(self.picker.show_effect)
        self.solving.changed.connect(self.sections.recount)

    def _show_page(self, page: QWidget) -> None:
        has_sentence = page is self.workbench
        self._frame.show_page(page)
        self.groups.want(isinstance(page, OverviewPage))
        for name, action in self.action_table.items():
            self.qactions[name].setEnabled(has_sentence or not action.needs_sentence)

    def _settle_profile(self) -> None:
        """The first correction is saved with the profile that it was made under."""
        self.needs_profile = False

    def _leave_welcome(self) -> None:
        if not self.is_on_overview:
            self.show_sentence()

    def _show_what_is_drawn(self) -> None:
        locks = () if self.document.shows_automatic else self.solving.locks
        self.panes.rows.marks.locked = locked_keys(locks)
        self.status.note.say(self.panes.note, self.panes.view_content.tone)
        self.sections.recount()
        self.drawer.recount()

    def _hide_picker(self) -> None:
        self.panes.take_focus()
        self._sections_or_picker.setCurrentWidget(self.sections)
        self.workbench.show_parts()
        if self._is_asking_from_overview:
            self.show_overview()
