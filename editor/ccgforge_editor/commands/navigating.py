"""Moving among sentences and among the parts of the window."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.formats.drawing.rows.marks import MarkKind, RowMark
from ccgforge_editor.panels.sentence.fixes import FixesPanel
from ccgforge_editor.state.neighbours import exists, following
from ccgforge_editor.state.prompt import Choice, Prompt
from ccgforge_editor.state.queue import ATTENTION, EVERYTHING, MINE
from ccgforge_editor.views.queue_view import filters, title
from ccgforge_editor.window import Window


def end_of_queue_message(window: Window) -> str:
    if window.scan.job.is_running:
        return "No other sentence needs attention so far; the rest is still being converted."
    if window.queue.filter == MINE and not window.queue.words:
        return "You have finished all your other sentences."
    if window.queue.filter not in (ATTENTION, EVERYTHING) or window.queue.words:
        return "The queue has no other unfinished sentence."
    return "No other sentence needs attention."


def next_needing_attention(window: Window, step: int = 1) -> None:
    """Go to the queue's next (1) or previous (-1) sentence that needs attention."""
    if id := window.queue.following(window.document.id, step):
        window.document.go(id)
    else:
        window.say(end_of_queue_message(window), "good")


def next_sentence(window: Window, step: int = 1) -> None:
    document = window.document
    for id in following(document.workspace, document.id, step):
        if id in window.scan.rows or exists(document.workspace, id):
            document.go(id)
            return
    window.say(f"This is the {'last' if step > 0 else 'first'} sentence.")


def go_onward(window: Window) -> None:
    """Go to the pass's next sentence, whatever its state, and leave this one as it is."""
    if ids := window.queue.after(window.document.id):
        window.document.go(ids[0])
    else:
        window.say("This pass has no other sentence.")


def go_back(window: Window) -> None:
    """Return to the sentence seen before this one, or else to the pass's previous sentence."""
    passes, here = window.passes, window.document.id
    *earlier, id = passes.visited or window.queue.after(here)[-1:] or [here]
    if id == here:
        window.say("No sentence came before this one.")
    try:
        window.document.go(id)
    finally:
        passes.visited = earlier


def go_to(window: Window) -> None:
    """Ask for a sentence: an id, a number in this file, or the end of a file name and a number."""
    corpus, here = window.document.workspace.corpus, window.document.id.file

    def typed(text: str) -> Choice:
        sentence = corpus.sentence(_whole_id(corpus, here, text))
        return Choice(sentence.id, " ".join(sentence.words), run=partial(window.go, sentence.id))

    firsts = (SentenceId.of(file.name, 1) for file in corpus.files)
    choices = [Choice(id, run=partial(window.go, id)) for id in firsts]
    window.ask(Prompt("Go to sentence", choices, typed=typed))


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
    window.ask(Prompt("Show in the queue", choices))


def find_words(window: Window) -> None:
    window.show_sentence()
    window.queue.set_filter(EVERYTHING, window.queue.words)
    window.workbench.fold_queue(False)
    window.queue_view.words.setFocus()
    window.queue_view.words.selectAll()


def next_mark(window: Window, step: int = 1) -> None:
    """Select the next (1) or previous (-1) difference, or else mark, and say what it is."""
    panes, document = window.panes, window.document
    marks = (panes.differences or panes.row_marks)[::step]
    if not marks:
        raise CcgforgeError("Nothing is marked in this sentence.")

    def is_ahead(mark: RowMark) -> bool:
        span = marked.span if (marked := panes.selection_of(mark)) else mark.span
        here = document.selection.span if document.selection else span
        return span > here if step > 0 else span < here

    mark = next(filter(is_ahead, marks), marks[0])
    panes.go_to_mark(mark)
    is_question = mark.kind is MarkKind.QUESTION
    window.say(mark.reason if is_question else f"{mark.sign} {mark.label}: {mark.reason}")


def next_part(window: Window) -> None:
    """Move the focus from the sentence to its panels, the corpus's panel and the queue."""
    parts: dict[QWidget, Callable[[], None]] = {
        window.panes: window.panes.take_focus,
        **{panel: panel.setFocus for panel in window.sections.shown},
        window.drawer: lambda: window.drawer.currentWidget().setFocus(),
        window.queue_view: window.queue_view.table.setFocus,
    }
    focus, shown = window.focusWidget(), [part for part in parts if part.isVisible()]
    here = next((i for i, part in enumerate(shown) if focus and part.isAncestorOf(focus)), -1)
    parts[shown[(here + 1) % len(shown)]]()


def next_panel(window: Window, step: int = 1) -> None:
    """Go to the next tab about the selection, or about the corpus if the focus is there."""
    focus = window.focusWidget()
    tabs = window.drawer if focus and window.drawer.isAncestorOf(focus) else window.tabs
    tabs.setCurrentIndex((tabs.currentIndex() + step) % tabs.count())


def toggle_drawer(window: Window) -> None:
    if window.drawer.isVisible():
        close_drawer(window)
    else:
        window.show_panel(window.drawer.title if window.drawer.count() else "Search", focus=True)


def close_drawer(window: Window) -> None:
    window.panes.take_focus()
    window.drawer.hide()


def back_to_sentence(window: Window) -> None:
    """Stop a search, or else go back one step: to the sentence, no selection, no drawer."""
    window.picker.dismiss()
    window.panel(FixesPanel).stop()
    if window.solving.is_busy:
        window.solving.stop()
    elif not any(pane.hasFocus() for pane in window.panes.all):
        window.document.show_preview(None)
        window.panes.take_focus()
    elif window.solving.rivals.solutions:
        window.solving.close_rivals()
    elif window.document.selection:
        window.document.select(window.document.selection if window.document.link else None)
    else:
        close_drawer(window)


def resume_conversion(window: Window) -> None:
    if window.scan.job.is_running:
        raise CcgforgeError("The conversion is running.")
    window.scan.look_at_disk()
    window.scan.restart()
