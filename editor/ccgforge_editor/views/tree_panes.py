"""The drawn Penn tree beside or above its proof, with the dependency arcs below them."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget

from ccgforge.formats.drawing.drawings import VIEWS, DrawingOptions, draw_dependencies, draw_penn
from ccgforge.formats.drawing.figure import Figure
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.preferences import Preferences
from ccgforge_editor.state.view_content import ViewContent
from ccgforge_editor.views.buttons import Button, Look
from ccgforge_editor.views.canvas import LEGIBLE_ZOOM
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import PlainLabel, column, row
from ccgforge_editor.views.pane import Pane


class TitledView(QWidget):
    """A view under a title bar."""

    def __init__(self, title: str, view: QWidget) -> None:
        super().__init__()
        self.title = PlainLabel(title, "muted").emphasise()
        self._bar = row(self.title, None, margin=8, spacing=6)
        self.title.setMinimumHeight(22)
        self.setLayout(column(self._bar, view))

    def add_button(self, action: QAction) -> None:
        self._bar.addWidget(Button.of(action, Look.FLAT))


class TreePanes(QSplitter):
    """The panes of the drawn Penn tree, the proof and the arcs, arranged to suit the sentence.

    In a comparison, `other` shows the first of the two derivations in the Penn tree's place.
    """

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(Qt.Orientation.Vertical, handleWidth=1)
        self._document, self._preferences = document, preferences
        self.penn = Pane(document, "Penn tree")
        self.other = Pane(document, "The other derivation")
        self.derivation = Pane(document, "CCG derivation")
        self.arcs = Pane(document, "Dependencies")
        self.all = (self.penn, self.other, self.derivation, self.arcs)
        self.frames = {pane: TitledView(pane.accessibleName(), pane) for pane in self.all}
        self.upper = QSplitter(childrenCollapsible=False, handleWidth=1)
        self.addWidget(self.upper)
        for pane, frame in self.frames.items():
            (self if pane is self.arcs else self.upper).addWidget(frame)
            pane.tabbed.connect(partial(self._focus_next, pane))
            pane.scrolled.connect(partial(self._scroll_with, pane))
        self.setSizes([750, 250])

    @property
    def shown(self) -> list[Pane]:
        return [pane for pane in self.all if not self.frames[pane].isHidden()]

    def draw(self, view_content: ViewContent, options: DrawingOptions) -> None:
        alignment, is_pair = self._document.alignment, len(view_content.derivations) == 2
        if not self._document.preview:
            changed = [node for node in alignment.nodes if node.changes]
            self.penn.show_drawing(draw_penn(alignment, options), changed)
        draw = VIEWS["tree" if self._preferences.derivation_as_tree else "proof"]
        panes = (self.derivation, self.other)
        for pane, (title, own) in zip(panes, reversed(view_content.derivations), strict=False):
            pane.show_drawing(
                draw(own, options), [s for s in own.steps if s in view_content.changed]
            )
            pane.setAccessibleName(title)
            self.frames[pane].title.say(title)
        arc_options = replace(options, baseline=view_content.baseline)
        self.arcs.show_drawing(draw_dependencies(view_content.derivations[-1][1], arc_options))
        self.frames[self.penn].setVisible(alignment.tree is not None and not is_pair)
        self.frames[self.other].setVisible(is_pair)

    def arrange(self) -> None:
        """Put the trees beside each other, unless more of this sentence shows with one above."""
        panes = [pane for pane in self.shown if pane is not self.arcs]
        figures = [pane.figure for pane in panes]
        if len(figures) != 2:
            return
        width, height = self.upper.width(), self.upper.height() - 40 * len(figures)
        widths = _split_room([figure.width for figure in figures], width)
        heights = _split_room([figure.height for figure in figures], height)
        beside = sum(map(_visible_share, figures, widths, [height + 40] * 2))
        above = sum(map(_visible_share, figures, [width] * 2, heights))
        arrangement = self._preferences.arrangement
        is_above = above > 1.05 * beside if arrangement == "automatic" else arrangement == "above"
        orientation = Qt.Orientation.Vertical if is_above else Qt.Orientation.Horizontal
        self.upper.setOrientation(orientation)
        sizes = dict(zip(panes, [h + 40 for h in heights] if is_above else widths, strict=True))
        self.upper.setSizes([sizes.get(pane, 0) for pane in self.all[:3]])

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        """Keep all the panes on the same word, whichever of them has to scroll."""
        leader = next((pane for pane in self.shown if pane.hasFocus()), self.derivation)
        is_untouched = all(pane.refits_on_resize for pane in self.shown)
        position = leader.word_in_middle() if leader.view.x else 0.0
        super().resizeEvent(event)
        if event.oldSize().width() != event.size().width() or is_untouched:
            self.arrange()
        if not is_untouched and self._preferences.scroll_together:
            for pane in self.shown:
                pane.centre_on_word(position)
                pane.reveal_selection()

    def _focus_next(self, pane: Pane) -> None:
        trees = [each for each in self.shown if each is not self.arcs]
        following = trees[(trees.index(pane) + 1) % len(trees) if pane in trees else 0]
        following.setFocus()
        following.reveal_selection()

    def _scroll_with(self, leader: Pane) -> None:
        if self._preferences.scroll_together:
            bar = leader.horizontalScrollBar()
            position = leader.word_in_middle() if bar.value() else 0.0
            if bar.value() == bar.maximum():
                position = float("inf")
            for pane in self.shown:
                if pane is not leader and bar.maximum():
                    pane.centre_on_word(position)


def _split_room(needs: list[float], room: int) -> list[int]:
    """Divide the room between two figures by their sizes, but never far from evenly."""
    first = min(max(needs[0] / sum(needs), 0.43), 0.57)
    return [round(room * first), round(room * (1 - first))]


def _visible_share(figure: Figure, width: int, height: int) -> float:
    """The share of a figure that shows at a legible zoom. Lost height weighs more."""
    across = min(1.0, width / (figure.width * LEGIBLE_ZOOM))
    return across * math.pow(min(1.0, max(height, 0) / (figure.height * LEGIBLE_ZOOM)), 1.5)
