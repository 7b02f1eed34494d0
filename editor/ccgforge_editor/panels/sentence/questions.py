"""The sentence's questions. One key or click answers any of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal

from ccgforge.syntax.penn.printed import as_printed
from ccgforge_editor.panels.panel import Panel, PanelHost
from ccgforge_editor.state.prompt import Choice
from ccgforge_editor.state.questions import MOST_SHOWN
from ccgforge_editor.state.wording import count, sentence_case
from ccgforge_editor.views.answers import QuestionCard
from ccgforge_editor.views.labels import PlainLabel, column
from ccgforge_editor.views.speech import announce

if TYPE_CHECKING:
    from ccgforge.review.questions.question import Answer, Question

_NONE_LEFT = "None here. They miss some errors, so read the arguments before you accept."


class QuestionsPanel(Panel):
    """The section with a card for each question. The answers are numbered through all cards."""

    title = "Questions"
    group_wanted = Signal(str)

    def __init__(self, host: PanelHost) -> None:
        super().__init__(host)
        self.cards = [QuestionCard(self.document, host.scan) for _ in range(MOST_SHOWN)]
        self.hint = PlainLabel(tone="muted", wrap=True)
        self._asked: list[Question] = []
        self._has_keys = True
        layout = column(*self.cards, self.hint, spacing=8)
        layout.setContentsMargins(10, 4, 10, 0)
        self.setLayout(layout)
        self.setFocusProxy(self.cards[0].answers)
        for place, card in enumerate(self.cards):
            card.hide()
            card.answers.chosen.connect(host.take)
            card.answers.left.connect(partial(self._go_to_card, place))
            card.answers.highlighted.connect(partial(self._reveal, place))
            card.clicked.connect(partial(self._select, place))
            card.like.clicked.connect(partial(self._show_like, place))
        host.questions.changed.connect(self._take_questions)
        for signal in (host.groups.changed, host.questions.caught_up):
            signal.connect(self._count_like)
        self.document.save_state_changed.connect(self._count_like)

    def has_content(self) -> bool:
        questions, outcome = self.host.questions, self.document.outcome
        return questions.are_asked and bool(questions.shown or not outcome.needs_attention)

    def heading(self) -> str:
        number = len(self.host.questions.shown)
        return count(number, "question") if number else self.title

    def refresh(self) -> None:
        questions = self.host.questions
        if (asked := questions.shown) != self._asked:
            self._asked = asked
            for card, question in zip(self.cards, asked, strict=False):
                choices = [self._choice(answer) for answer in question.answers]
                card.ask(question.text, sentence_case(question.evidence), choices)
            for place, card in enumerate(self.cards):
                card.setVisible(place < len(asked))
            self._number_answers()
            self._count_like()
        hint = "Looking…" if questions.current is None else sentence_case(questions.problem)
        self.hint.say(hint or _NONE_LEFT)
        self.hint.setVisible(not asked)

    def set_keys(self, has_keys: bool) -> None:
        """Show the answers' numbers, unless another section has the number keys."""
        if has_keys != self._has_keys:
            self._has_keys = has_keys
            self._number_answers()

    @property
    def choices(self) -> list[Choice]:
        """The answers on screen, in the order of their numbers."""
        return [each for card in self.cards if card.isVisible() for each in card.answers.choices]

    def _number_answers(self) -> None:
        first = 1
        for card in self.cards:
            card.answers.set_keys(first if self._has_keys else None)
            first += len(card.answers.choices)

    def _take_questions(self) -> None:
        self.invalidate()
        announce(self, " ".join(question.text for question in self.host.questions.shown))

    def _count_like(self) -> None:
        groups = self.host.groups
        for card, question in zip(self.cards, self._asked, strict=False):
            group = groups.tally.groups.get(question.key)
            lines = groups.open_lines(group) if group else []
            others = sum(line.hit.id != self.document.id for line in lines)
            card.like.say(f"{others:,} more like it")
            card.like.setVisible(others > 0)

    def _choice(self, answer: Answer) -> Choice:
        words = self.document.result.sentence.words
        detail = "as it is now" if answer.keeps else _changed_links(answer, words)
        run = partial(self._answer, answer)
        operations = () if answer.keeps else answer.operations
        return Choice(answer.text, detail, operations, run, note=f"{answer.probability:.0%}")

    def _answer(self, answer: Answer) -> None:
        workspace = self.document.workspace
        self.document.change(answer.text, lambda id: workspace.apply(id, *answer.operations))
        self.host.say(f"{answer.text.rstrip('.')}. Ctrl+Z takes it back.")

    def _select(self, place: int) -> None:
        self.document.select(self.document.alignment.of_span(*self._asked[place].span))

    def _reveal(self, place: int, choice: Choice | None) -> None:
        """Scroll to the rows that an answer's preview changes."""
        for mark in self.host.questions.marks()[place : place + 1] if choice else ():
            self.host.panes.rows.reveal(mark)

    def _show_like(self, place: int) -> None:
        self.group_wanted.emit(self._asked[place].key)

    def _go_to_card(self, place: int, step: int) -> None:
        if 0 <= place + step < len(self._asked):
            answers = self.cards[place + step].answers
            answers.setFocus()
            answers.go_to(0 if step > 0 else len(answers.choices) - 1)


def _changed_links(answer: Answer, words: Sequence[str]) -> str:
    """The links that an answer gains and loses, as the column of arguments writes them."""
    changes = defaultdict(list)
    for sign, links in (("+", answer.gains), ("−", answer.loses)):
        for functor, argument in links:
            changes[functor].append(sign + as_printed(words[argument]))
    lines = [f"{as_printed(words[word])}: {' '.join(own)}" for word, own in changes.items()]
    return ";  ".join(lines if len(lines) <= 3 else [*lines[:2], "…"])
