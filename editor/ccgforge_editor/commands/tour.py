"""A short tour of the sample, in a banner that never takes the keyboard focus."""

from typing import NamedTuple

from PySide6.QtCore import QObject

from ccgforge.core.ids import SentenceId
from ccgforge_editor.commands import files
from ccgforge_editor.views.banner import Banner
from ccgforge_editor.window import Window
from ccgforge_resources import SAMPLE


class TourStop(NamedTuple):
    """One stop of the tour: a sentence or else the overview, the node to select, and a text."""

    sentence: str
    address: str
    text: str


STOPS = (
    TourStop(
        "",
        "",
        "A corpus opens on its overview. Each card is a pass through it, and remembers where you "
        "left it. Ctrl+P brings you back here.",
    ),
    TourStop(
        "story_01.1",
        "",
        "A word to a row: its Penn tree is on the left, and its CCG derivation on the right. Click "
        "a label, and the same constituent lights up in both. Point at a part of a category to see "
        "the word that fills it. Ctrl+Shift+L explains every mark.",
    ),
    TourStop(
        "story_02.4",
        "PP@4-5",
        "“on Sunday” is marked c, a complement of the verb, and a question at the right doubts "
        "that. Point at an answer to preview it, and press its number to take it, or press R. "
        "Ctrl+Z undoes. There is no Save: it is on disk already.",
    ),
    TourStop(
        "story_06.2",
        "15",
        "The buttons at the bottom correct the selection, and show their keys. “his” is a "
        "possessive here: press T, type PRP$, and press Return.",
    ),
    TourStop(
        "story_05.4",
        "PP@6-7",
        "The frogs have no binoculars. Drag the argument “frogs” onto “watched”, or press M and 3.",
    ),
    TourStop(
        "story_04.9",
        "",
        "Gapping is proposed, and waits for you. G realigns it. Ctrl+Return accepts it and goes to "
        "the next unfinished sentence of the pass. Ctrl+E exports, and F1 lists all keys.",
    ),
)


class Tour(QObject):
    """The controller that leads through the stops of the tour."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window, self._index = window, -1
        self.banner = Banner("banner", {"Next (F2)": self.advance, "End the tour": self.end})
        window.add_banner(self.banner)
        window.document.opened.connect(self._begin)

    def advance(self) -> None:
        """Go to the next stop. If the tour is not running, start it."""
        window, document = self._window, self._window.document
        if not self._is_in_sample:
            files.open_sample(window)
            self._index = -1
        if self._index + 1 == len(STOPS) or not self._is_in_sample:
            self.end()
            return
        self._index += 1
        stop = STOPS[self._index]
        if stop.sentence:
            window.go(SentenceId(stop.sentence))
            document.select(document.alignment.at(stop.address) or document.selection)
        else:
            window.show_overview()
        self._say()

    def end(self) -> None:
        self._index = -1
        self.banner.say("")
        self._window.preferences.tour_done = True

    @property
    def _is_in_sample(self) -> bool:
        document = self._window.document
        return document.is_open and document.workspace.corpus.source.resolve() == SAMPLE.resolve()

    def _begin(self) -> None:
        self._index = -1
        self.banner.say("")
        if self._is_in_sample and not self._window.preferences.tour_done:
            self._index = 0
            self._say()

    def _say(self) -> None:
        self.banner.say(f"Tour {self._index + 1} of {len(STOPS)}.  {STOPS[self._index].text}")
