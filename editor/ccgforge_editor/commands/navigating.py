"""Moving among sentences and among the parts of the window."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ccgforge.model.errors import CcgforgeError
from ccgforge.model.ids import SentenceId
from ccgforge.sources.corpus import Corpus
from ccgforge_editor.model.neighbours import exists, following
from ccgforge_editor.model.question import Choice, Question
from ccgforge_editor.model.queue import ATTENTION, EVERYTHING
from ccgforge_editor.views.queue_view import filters, title
from ccgforge_editor.window import Window


def advance(window: Window, step: int) -> bool:
    """Go to the queue's next (1) or previous (-1) sentence. Returns whether there was one."""
    id = window.queue.following(window.document.id, step)
    if id:
        window.document.go(id)
    return id is not None


def end_of_queue_message(window: Window) -> str:
    if window.scan.job.is_running:
        return "No other sentence needs attention so far; the rest is still being converted."
    if window.queue.filter not in (ATTENTION, EVERYTHING) or window.queue.words:
        return "The queue has no other sentence."
    return "No other sentence needs attention."


def next_needing_attention(window: Window, step: int = 1) -> None:
    if not advance(window, step):
        window.say(end_of_queue_message(window), "good")


def next_sentence(window: Window, step: int = 1) -> None:
    document = window.document
    for id in following(document.workspace, document.id, step):
        if id in window.scan.rows or exists(document.workspace, id):
            document.go(id)
            return
    window.say(f"This is the {'last' if step > 0 else 'first'} sentence.")


def go_to(window: Window) -> None:
    """Ask for a sentence: an id, a number in this file, or the end of a file name and a number."""
    corpus, here = window.document.workspace.corpus, window.document.id.file

    def typed(text: str) -> Choice:
        sentence = corpus.sentence(_whole_id(corpus, here, text))
        return Choice(sentence.id, " ".join(sentence.words), run=partial(window.go, sentence.id))

    firsts = (SentenceId.of(file.name, 1) for file in corpus.files)
    choices = [Choice(id, run=partial(window.go, id)) for id in firsts]
    window.ask(Question("Go to sentence", choices, typed=typed))


def _whole_id(corpus: Corpus, here: str, text: str) -> str:
    if text.isdecimal() and not text.startswith("0"):
        return f"{here}.{text}"
    typed = SentenceId(text)
    part, number = typed.file, typed.last_part
    names = [file.name for file in corpus.files if part and file.name.endswith(part)]
    return f"{names[0]}.{number}" if names and part not in names else text


def choose_filter(window: Window) -> None:
    queue = window.queue
    choices = [
        Choice(title(each), f"{queue.counts[each]:,}", run=partial(queue.set_filter, each))
        for each in filters(queue)
    ]
    window.ask(Question("Show in the queue", choices))


def find_words(window: Window) -> None:
    window.queue.set_filter(EVERYTHING, window.queue.words)
    window.queue_view.words.setFocus()
    window.queue_view.words.selectAll()


def next_part(window: Window) -> None:
    """Move the focus from the trees to the panel to the queue. Tab stays within the trees."""
    focus = window.focusWidget()
    parts: list[QWidget] = [window.panes, window.tabs, window.queue_view]
    here = next((i for i, part in enumerate(parts) if focus and part.isAncestorOf(focus)), -1)
    panel = window.tabs.currentWidget()
    (panel.setFocus, window.queue_view.table.setFocus, window.panes.take_focus)[here]()


def next_panel(window: Window, step: int = 1) -> None:
    window.tabs.setCurrentIndex((window.tabs.currentIndex() + step) % window.tabs.count())


def back_to_trees(window: Window) -> None:
    """Return the focus to the trees. If it is there already, clear the selection."""
    window.picker.dismiss()
    if not any(pane.hasFocus() for pane in window.panes.all):
        window.document.show_preview(None)
        window.panes.take_focus()
    else:
        window.document.select(None)


def resume_conversion(window: Window) -> None:
    if window.scan.job.is_running:
        raise CcgforgeError("The conversion is running.")
    window.scan.restart()
