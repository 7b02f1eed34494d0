"""A user who has only keys, a mouse and the screen, and whose actions are counted."""

import gc

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats.drawing.figure import Face
from ccgforge.syntax.penn.tree import Tree
from ccgforge_editor.assembly import build_window
from ccgforge_editor.commands.files import open_corpus
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.views.choice_list import ChoiceTable

TREES = """
(S (NP-SBJ (NNP Mira)) (VP (VBD put) (NP (DT the) (NN kettle)) (PP-LOC (IN on) (NP (NNS coals)))) (. .))
(S (NP-SBJ (PRP We)) (VP (VBD ate) (NP (NP (NN soup)) (PP (IN with) (NP (NNS spoons))))) (. .))
(S (NP-SBJ (PRP They)) (VP (MD will) (VP (VBD read) (NP (NNS maps)))) (. .))
(S (NP-SBJ (DT The) (NN inn)) (VP (VBD was) (UCP-PRD (ADJP (JJ warm)) (CC and) (NP (DT a) (NN bargain)))) (. .))
(S (S (NP-SBJ-1 (NNP Ann)) (VP (VBD gave) (NP (NNP Bo)) (NP-2 (NNS books))))
   (CC and) (S (NP-SBJ=1 (NNP Cy)) (NP=2 (NNP Di))) (. .))
(NP (NP (DT the) (NN map)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (PRP we)) (VP (VBD drew) (NP (-NONE- *T*-1))))))
(S (NP-SBJ (NNP Ann)) (VP (VBD promised) (NP-1 (NNP Bo)) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB leave))))) (. .))
(S (NP-SBJ (NN <b>tea</b>)) (VP (VBD cooled)) (. .))
(S (NP-SBJ (PRP It)) (VP (VBD broke) (. .))
(S (NP-SBJ (JJ old) (NN stone) (NNS walls)) (VP (VBP last)) (. .))
"""  # noqa: E501
LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class User:
    """A key, a click, a drag and a typed word each count as one action."""

    def __init__(self, qtbot, folder):
        self.qtbot, self.folder, self.actions = qtbot, folder, 0
        self.source, self.patches = folder / "tale.mrg", folder / "patches"
        self.source.write_text(TREES)
        self.window = None

    def launch(self):
        self.quit()
        self.window = build_window(Preferences.load(self.folder / "home"))
        self.document, self.panes = self.window.document, self.window.panes
        self.window.show()
        self.activate()
        return self

    def activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def open(self, sentence="", source=None, base=None):
        self.launch()
        open_corpus(self.window, source or self.source, self.patches, sentence, base)
        self.window.needs_profile = False
        self.window.show_sentence()
        self.window.scan.job.wait()
        QApplication.processEvents()
        return self

    def quit(self):
        if self.window:
            assert self.window.close()
            self.window.deleteLater()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            self.window = None

    def press(self, *keys):
        for text in keys:
            key = QKeySequence(text)[0]
            QTest.keyClick(QApplication.focusWindow(), key.key(), key.keyboardModifiers())
            self.actions += 1
            self.settle()

    def settle(self):
        """Wait until what was asked for is solved and saved."""
        window = self.window
        while window.solving.is_busy:
            window.solving.job.wait()
        if (fixes := window.sections.panels["Fixes"]).is_awaited:
            fixes.job.wait_painting()

    def type(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)
        self.actions += 1

    def answer(self, key, text):
        self.press(key)
        self.type(text)
        self.press("Return")

    def pick(self, text):
        """Press the key that stands before the first listed choice with this text."""
        picker = self.window.picker
        picker.job.wait()
        rows, prompt = [row for row in picker.list.texts() if text in row], picker.prompt
        assert rows, picker.list.texts()
        self.press(*rows[0].split()[0])
        if picker.prompt is prompt:
            self.press("Return")

    def follow(self, steps):
        """Press keys. `>text` is typed and entered, and `#text` is picked from a list."""
        for step in steps:
            if step.startswith(">"):
                self.type(step[1:])
                self.press("Return")
            elif step.startswith("#"):
                self.pick(step[1:])
            else:
                self.press(step)

    @property
    def pane(self):
        """The rows, or in the drawn view the derivation's pane."""
        panes = self.panes
        return panes.rows if panes.rows.isVisible() else panes.trees.derivation

    def point(self, address, in_derivation=False):
        QApplication.processEvents()  # The panes may still be finding their places.
        pane = self.pane if in_derivation else self.panes.penn
        side = pane.sides[-1 if in_derivation else 0]
        (key,) = pane.keys_of(self.document.alignment.at(address), side)
        pane.reveal(key)
        return pane.viewport().mapTo(self.window, pane.point_of(key))

    def click_at(self, point, modifier=NO_KEY, button=LEFT):
        QTest.mouseClick(self.window.windowHandle(), button, modifier, point)
        self.actions += 1
        self.settle()

    def double_click(self, widget):
        QApplication.processEvents()
        QApplication.setDoubleClickInterval(400)
        place = widget.mapTo(self.window, widget.rect().center())
        QTest.mouseDClick(self.window.windowHandle(), LEFT, NO_KEY, place)
        QApplication.setDoubleClickInterval(0)
        self.settle()

    def click(self, address, in_derivation=False, modifier=NO_KEY, button=LEFT):
        self.click_at(self.point(address, in_derivation), modifier, button)

    def push(self, *buttons):
        for button in buttons:
            QApplication.processEvents()
            assert button.isVisible()
            self.click_at(button.mapTo(self.window, button.rect().center()))

    def select(self, address, in_derivation=False):
        """Click a node, and start counting."""
        self.click(address, in_derivation)
        self.actions = 0

    def pause(self):
        """Wait for what the window draws only once the keys and clicks have paused."""

        def is_drawn():
            timers = self.window.findChildren(QTimer)
            return not any(
                t.isActive() and t.isSingleShot() and t.interval() <= 200 for t in timers
            )

        self.qtbot.waitUntil(is_drawn)

    def hover(self, point):
        self.pause()
        QTest.mouseMove(self.window.windowHandle(), point + QPoint(1, 0))
        QTest.mouseMove(self.window.windowHandle(), point)

    def drag(self, address, target):
        start, end, handle = self.point(address), self.point(target), self.window.windowHandle()
        QTest.mousePress(handle, LEFT, NO_KEY, start)
        for point in (start + QPoint(0, -15), end):
            QTest.mouseMove(handle, point)
        QTest.mouseRelease(handle, LEFT, NO_KEY, end)
        self.actions += 1
        self.settle()

    def row(self, word):
        """The texts on a word's row, from left to right."""
        texts = self.panes.rows.figure.texts
        y = next(t.box.centre[1] for t in texts if t.text == word and t.face is Face.WORD)
        return sorted((t for t in texts if t.box.centre[1] == y), key=lambda text: text.box.left)

    def sees(self, word, side=-1):
        """The category that is drawn for a word. Side -2 is the first of two derivations."""
        leaves = self.pane.sides[side].alignment.leaves
        box = self.pane.figure.labels[next(leaf for leaf in leaves if leaf.word == word)]
        return next(text.text for text in self.pane.figure.texts if text.box == box)

    def selected(self, in_derivation=False):
        """The labels that are marked as selected in the Penn tree, or in the derivation."""
        pane = self.pane if in_derivation else self.panes.penn
        keys = [key for key in pane.marks.selected if isinstance(key, Tree) != in_derivation]
        labels = [pane.figure.labels[key] for key in keys]
        return [text.text for text in pane.figure.texts if text.box in labels]

    def checks(self):
        """What the column beside the rows says."""
        texts = []
        for panel in self.window.sections.shown:
            texts += [label.text() for label in panel.findChildren(QLabel) if label.isVisible()]
            texts += [text for table in panel.findChildren(ChoiceTable) for text in table.texts()]
        return " ".join(texts)

    @property
    def message(self):
        return self.window.notice.text()

    def colleague(self, name="colleague", patches=None):
        return Workspace.open(self.source, patches or self.patches, annotator=name)

    def on_disk(self, id=None):
        """The sentence as another program reads it from the patch files."""
        source = self.document.workspace.corpus.source
        return Workspace.open(source, self.patches).outcome(id or self.document.id)

    def saved(self, id=None):
        return [str(operation) for operation in self.on_disk(id).operations]


@pytest.fixture
def user(qtbot, tmp_path, believer):
    # With the believer, no sentence has a question that hangs on trained weights.
    # Each click is a single one, however fast the next follows.
    QApplication.setDoubleClickInterval(0)
    user = User(qtbot, tmp_path)
    yield user
    user.quit()
    gc.collect(1)
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
