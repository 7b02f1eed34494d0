"""Answering a prompt by pointing at a word or a phrase of the sentence."""

from PySide6.QtCore import QObject

from ccgforge.syntax.penn.tree import Tree
from ccgforge_editor.state.prompt import Choice, Words
from ccgforge_editor.state.solving import Solving
from ccgforge_editor.views.marks import word_text
from ccgforge_editor.views.picker import Picker
from ccgforge_editor.views.sentence_views import SentenceViews


class Targets(QObject):
    """The tie between the picker and the panes, which show each choice's key at its target."""

    def __init__(self, picker: Picker, panes: SentenceViews, solving: Solving) -> None:
        super().__init__(picker)
        self._picker, self._panes, self._solving = picker, panes, solving
        picker.listed.connect(self._show_keys)
        picker.closed.connect(self._show_keys)
        picker.list.highlighted.connect(self._mark)
        for pane in panes.all:
            pane.target_hovered.connect(self._highlight)
            pane.target_chosen.connect(self._take)

    def _show_keys(self) -> None:
        choices = self._picker.list.choices if self._picker.prompt else ()
        hints = {choice.target: choice.key for choice in choices if choice.target and choice.key}
        for pane in self._panes.all:
            pane.marks.hints, pane.marks.target = dict(hints.items()), None
            pane.viewport().update()

    def _mark(self, choice: Choice | None) -> None:
        self._solving.preview(choice.statement if choice else None)
        for pane in self._panes.shown:
            target = pane.marks.target = choice and choice.target
            if not pane.underMouse():
                text = word_text(pane.figure, target) if isinstance(target, Words) else None
                pane.reveal(text.key if text else target)
            pane.viewport().update()

    def _place_of(self, target: object) -> int | None:
        """The line of a target's choice. A phrase that has none stands for its head word."""
        if not isinstance(target, Tree | Words):
            return None
        heads = self._solving.structure.heads_of((target.start, target.end))
        places = {each.target: place for place, each in enumerate(self._picker.list.choices)}
        wanted = (target, *map(Words.at, heads[:1]))
        return next((places[each] for each in wanted if each in places), None)

    def _highlight(self, target: object) -> None:
        if (place := self._place_of(target)) is None:
            self._picker.list.clear_highlight()
        else:
            self._picker.list.go_to(place)

    def _take(self, target: object) -> None:
        if (place := self._place_of(target)) is None:
            self._picker.dismiss()
        else:
            self._picker.answer(self._picker.list.choices[place])
