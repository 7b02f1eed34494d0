"""The question that a new corpus asks once: which profile to convert it under."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from ccgforge.core.profiles import DEFAULT_PROFILE, REBANK
from ccgforge_editor.views.labels import PlainLabel, column, row
from ccgforge_editor.views.overview.cards import Card

_PURPOSES = {
    DEFAULT_PROFILE: (
        "book",
        "To work with existing CCG tools",
        "The categories and brackets of CCGbank. Choose it to train or score a parser, or to "
        "compare with published results.\n\n“the sale of the ferry”:   sale  N,   of  (NP\\NP)/NP",
    ),
    REBANK: (
        "attach",
        "To get closer to the meaning",
        "After CCGrebank: nouns take arguments, verbs take their particles, and quotation marks "
        "stay. Choose it for semantics or for linguistic study."
        "\n\n“the sale of the ferry”:   sale  N/PP,   of  PP/NP",
    ),
}


class ProfileChoice(QWidget):
    """A card for each profile, which says what it is for."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.cards: dict[str, Card] = {}
        for name, (icon, title, lines) in _PURPOSES.items():
            card = self.cards[name] = Card(icon, "accent", title)
            card.show_state(name, lines, f"Use {name}")
            card.set_main(name == DEFAULT_PROFILE)
            card.chosen.connect(partial(self.chosen.emit, name))
        question = PlainLabel("What is this corpus for?").emphasise(1.4)
        later = "File > Profile changes this at any time, and your corrections apply under both."
        cards = row(*self.cards.values(), spacing=14)
        layout = column(question, cards, PlainLabel(later, "muted", True), spacing=12)
        layout.addStretch(1)
        self.setLayout(layout)
        self.setFocusProxy(self.cards[DEFAULT_PROFILE].button)
