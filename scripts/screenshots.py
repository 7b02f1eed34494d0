"""Take the pictures of the README and the tutorial, by working through the tutorial in the editor.

    python scripts/screenshots.py [FOLDER]

FOLDER is docs/images unless one is given. The window is 1366 by 768 pixels, and starts with a new
user's preferences. It is drawn offscreen, so no display is needed.
"""

import contextlib
import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QKeySequence, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from ccgforge.formats.drawing.rows.arguments import ShownLink
from ccgforge_editor.commands.files import open_corpus
from ccgforge_editor.main import start
from ccgforge_editor.state.prompt import Words
from ccgforge_editor.views.marks import label_of
from ccgforge_resources import SAMPLE

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
SIZE = (1366, 768)


class Camera:
    """An editor window that is worked by keys and clicks, and a folder for pictures of it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.window = start(Path("home").resolve())
        self.window.resize(*SIZE)
        self.window.show()
        self.window.activateWindow()
        QTest.qWaitForWindowActive(self.window)
        QTest.mouseMove(self.window.windowHandle(), QPoint(SIZE[0] // 2, 2))

    def open(self) -> None:
        """Open the corpus, and take the profile that it offers."""
        open_corpus(self.window, Path("trees"), Path("patches"))
        self.press("Return")
        self.window.scan.job.wait()
        self.window.groups.job.wait()

    def go(self, sentence: str) -> None:
        self.window.activateWindow()
        self.window.go(sentence)
        self.settle()

    def settle(self) -> None:
        """Wait for the questions, and for all that is drawn after a pause."""
        self.window.solving.job.wait()
        self.window.questions.start()
        self.window.questions.job.wait()
        QTest.qWait(500)

    def press(self, text: str) -> None:
        key = QKeySequence(text)[0]
        QTest.keyClick(QApplication.focusWindow(), key.key(), key.keyboardModifiers())

    def click(self, address: str) -> None:
        """Click a node of the Penn tree."""
        pane = self.window.panes.penn
        (key,) = pane.keys_of(self.window.document.alignment.at(address), pane.sides[0])
        point = pane.viewport().mapTo(self.window, pane.point_of(key))
        QTest.mouseClick(self.window.windowHandle(), Qt.MouseButton.LeftButton, pos=point)

    def hold_argument(self, link: ShownLink, word: int) -> None:
        """Drag an argument onto the word at a position, and keep the button down."""
        rows, handle = self.window.panes.rows, self.window.windowHandle()
        label = label_of(rows.figure, Words.at(word))
        assert label is not None
        points = rows.point_of(link), rows.to_view(QPointF(*label.centre)).toPoint()
        start, end = (rows.viewport().mapTo(self.window, point) for point in points)
        QTest.mousePress(handle, Qt.MouseButton.LeftButton, pos=start)
        QTest.mouseMove(handle, end)
        QTest.qWait(200)
        self.window.solving.job.wait()

    def let_go(self) -> None:
        """End a drag, and change nothing."""
        self.press("Esc")
        QTest.mouseRelease(self.window.windowHandle(), Qt.MouseButton.LeftButton)

    def take(self, name: str) -> None:
        """Save a picture of the window, with any open dialog in its middle."""
        self.settle()
        picture = self.window.grab()
        if dialog := QApplication.activeModalWidget():
            frame = dialog.rect().translated(picture.rect().center() - dialog.rect().center())
            with QPainter(picture) as painter:
                painter.drawPixmap(frame, dialog.grab())
                painter.drawRect(frame)
        if not picture.save(str(self.folder / f"{name}.png")):
            sys.exit(f"cannot write {name}.png in {self.folder}")


def work_through_the_tutorial(camera: Camera) -> None:
    camera.open()
    camera.window.say("")
    camera.take("overview")
    camera.go("story_05.4")
    camera.hold_argument(ShownLink(5, 4), 2)
    camera.take("dragging")
    camera.let_go()
    camera.click("PP@6-7")
    camera.take("tutorial-reading")
    camera.press("M")
    camera.take("tutorial-attaching")
    camera.press("3")
    camera.take("tutorial-corrected")
    camera.press("Ctrl+Return")
    camera.go("story_02.4")
    camera.press("F")
    camera.take("tutorial-answering")
    camera.press("Ctrl+P")
    camera.press("Ctrl+E")
    dialog = QApplication.activeModalWidget()
    # The whole path would show the temporary folder.
    dialog.folder.setText("out")
    camera.take("tutorial-exporting")
    dialog.reject()


def show_a_long_sentence(camera: Camera) -> None:
    camera.window.overview.sentences.button.click()
    camera.go("story_06.1")
    camera.click("SBAR@4-10")
    camera.take("editor")


def show_a_group(camera: Camera) -> None:
    camera.press("Shift+S")
    camera.take("groups")


def main(folder: Path) -> None:
    os.environ.update(CCGFORGE_ANNOTATOR="annotator-1", CCGFORGE_CACHE="off")
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work, contextlib.chdir(work):
        shutil.copytree(SAMPLE, "trees")
        screen = {"name": "screen", "width": SIZE[0], "height": SIZE[1]}
        Path("screen.json").write_text(json.dumps({"screens": [screen]}))
        os.environ["QT_QPA_PLATFORM"] = "offscreen:configfile=screen.json"
        camera = Camera(folder)
        work_through_the_tutorial(camera)
        show_a_long_sentence(camera)
        show_a_group(camera)
        camera.window.close()


if __name__ == "__main__":
    if len(sys.argv) > 2 or sys.argv[-1].startswith("-"):
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve() if sys.argv[1:] else IMAGES)
