"""Pointing at a slot of a word's category lights the words that fill it."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPointF
from PySide6.QtGui import QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from ccgforge.convert.grammars import grammar_of
from ccgforge.formats.drawing.category_text import slot_places
from ccgforge.formats.drawing.figure import Box, Face, Text
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge_editor.state.document import Document
from ccgforge_editor.state.reading import fillers_of
from ccgforge_editor.views.guard import guarded
from ccgforge_editor.views.labels import tip
from ccgforge_editor.views.painting import measure, rectangle
from ccgforge_editor.views.pane import Pane


class Slot(NamedTuple):
    """A slot of a category on screen, and the words that fill it."""

    number: int
    box: Box
    fillers: list[Derivation]


class SlotPointer(QObject):
    """The watcher of the pointer in a pane. Its tool tips also name the rule of a step."""

    def __init__(self, pane: Pane, document: Document) -> None:
        super().__init__(pane)
        self._pane, self._document = pane, document
        self._pointer: QPointF | None = None
        pane.viewport().installEventFilter(self)
        pane.figure_shown.connect(self._light)

    @guarded
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.MouseMove and isinstance(event, QMouseEvent):
            self._pointer = None if event.buttons() else event.position()
            self._light()
        elif kind == QEvent.Type.Leave:
            self._pointer = None
            self._light()
        elif isinstance(event, QHelpEvent) and (text := self._explain(QPointF(event.pos()))):
            QToolTip.showText(event.globalPos(), tip(text))
            return True
        return False

    def _light(self) -> None:
        pane, boxes = self._pane, []
        if self._pointer is not None and (slot := self._slot_at(self._pointer)):
            starts = {filler.start for filler in slot.fillers}
            words = (text for text in pane.figure.texts if text.face is Face.WORD)
            boxes = [slot.box, *(t.box for t in words if getattr(t.key, "start", None) in starts)]
        if boxes != pane.marks.linked:
            pane.marks.linked = boxes
            pane.viewport().update()

    def _text_at(self, position: QPointF) -> Text | None:
        point = self._pane.to_figure(position)
        texts = (text for text in self._pane.figure.texts if isinstance(text.key, Derivation))
        return next((text for text in texts if rectangle(text.box).contains(point)), None)

    def _slot_at(self, position: QPointF) -> Slot | None:
        text, x = self._text_at(position), self._pane.to_figure(position).x()
        if not (text and text.face is Face.CATEGORY and isinstance(text.key, Derivation)):
            return None
        sides = (side.alignment for side in self._pane.sides)
        alignment = next((each for each in sides if text.key in each.leaves), None)
        for number, edges in enumerate(slot_places(text.text), 1):
            left, right = (text.box.left + measure(text.text[:edge], text.face) for edge in edges)
            if alignment and left <= x <= right:
                fillers = fillers_of(alignment, text.key).get(number, [])
                return Slot(number, text.box._replace(left=left, right=right), fillers)
        return None

    def _explain(self, position: QPointF) -> str:
        if slot := self._slot_at(position):
            words = " & ".join(filler.word for filler in slot.fillers)
            return f"Slot {slot.number}: {words or 'no link'}"
        text = self._text_at(position)
        step = text.key if text else None
        if not (isinstance(step, Derivation) and step.children):
            return ""
        rule = grammar_of(step).rule_of(step, self._document.workspace.settings)
        parts = "  ".join(child.category.text for child in step.children)
        return f"{rule.name.replace('-', ' ')}:  {parts}  ⇒  {step.category}" if rule else ""
