"""A strip with a message and some buttons. It never takes the keyboard focus."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame

from ccgforge_editor.views.buttons import Button
from ccgforge_editor.views.labels import PlainLabel, row
from ccgforge_editor.views.speech import announce


class Banner(QFrame):
    """A strip with a message and buttons."""

    def __init__(self, name: str, buttons: Mapping[str, Callable[[], object]]) -> None:
        super().__init__()
        self.setObjectName(name)
        self.hide()
        self.text = PlainLabel(wrap=True)
        self.buttons = {text: Button(text) for text in buttons}
        for text, button in self.buttons.items():
            button.clicked.connect(lambda _=False, call=buttons[text]: call())
        layout = row(self.text, *self.buttons.values(), margin=9)
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)

    def say(self, text: str) -> None:
        """Show a message, or hide if there is none."""
        if text != self.text.text():
            announce(self, text)
        self.text.say(text)
        self.setVisible(bool(text))
