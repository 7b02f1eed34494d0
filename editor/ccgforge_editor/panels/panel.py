"""What every tab under the trees has in common."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from ccgforge_editor.model.document import Document
from ccgforge_editor.views.guard import guarded


class Panel(QWidget):
    """`refresh` is called when the sentence changes, but only while the panel shows.

    A panel about the whole corpus `stays_up` when a sentence would bring up its fixes.
    """

    title = ""
    stays_up = False

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._is_stale = True
        self.setAccessibleName(self.title)
        document.changed.connect(self.invalidate)

    def refresh(self) -> None:
        """Show the document as it is now."""

    def count(self) -> int:
        """The number that the tab shows beside its title, if not 0."""
        return 0

    def invalidate(self) -> None:
        self._is_stale = not (self.isVisible() and self.document.is_open)
        if not self._is_stale:
            self.refresh()

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        if self._is_stale:
            self.invalidate()
