"""What stays around the window's pages: the two bars, the banners and the last message."""

from PySide6.QtWidgets import QStackedWidget, QWidget

from ccgforge_editor.views.labels import column
from ccgforge_editor.views.notice import Notice
from ccgforge_editor.views.status_bar import StatusBar
from ccgforge_editor.views.top_bar import TopBar
from ccgforge_editor.views.workbench import Workbench


class Frame(QWidget):
    """The window's content: one of its `pages`, between the top bar and the status bar."""

    def __init__(self, top_bar: TopBar, status: StatusBar) -> None:
        super().__init__()
        self._bars = top_bar, status
        self.pages, self.banners = QStackedWidget(), column()
        self.notice = Notice(self.pages)
        layout = column(top_bar, self.banners, self.pages, status)
        layout.setStretchFactor(self.pages, 1)
        self.setLayout(layout)

    def show_page(self, page: QWidget) -> None:
        self.pages.setCurrentWidget(page)
        self.notice.raise_()
        for bar in self._bars:
            bar.show_work(isinstance(page, Workbench))
