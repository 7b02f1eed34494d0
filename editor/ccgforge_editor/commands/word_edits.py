"""Splitting, joining and respelling words."""

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge_editor.commands import selected
from ccgforge_editor.state.prompt import HINT_KEYS, Choice, Prompt
from ccgforge_editor.window import Window


def split(window: Window) -> None:
    """Offer each place inside the selected word, under the number of characters before it."""
    address, word = _selected_word(window, "split")
    if len(word) == 1:
        raise CcgforgeError(f"“{word}” has one character, so it cannot be split.")
    choices = [
        Choice(f"{word[:n]} | {word[n:]}", operations=(Operation.of("split", address, n),))
        for n in range(1, len(word))
    ]
    window.ask(Prompt(f"Split “{word}”", choices, numbered=len(choices) <= len(HINT_KEYS)))


def join(window: Window) -> None:
    """Join the selected words, or one selected word with the next."""
    chosen, sentence = selected.selection(window), window.document.result.sentence
    if chosen.start == chosen.end:
        raise CcgforgeError("A null element is no word. Select the first word to join.")
    end = max(chosen.end, chosen.start + 2)
    if end > len(sentence.words):
        raise CcgforgeError("No word follows this one. Select the first word to join.")
    window.apply(Operation.of("join", str(sentence.word_edits.address((chosen.start, end)))))


def respell(window: Window) -> None:
    address, word = _selected_word(window, "respell")

    def typed(text: str) -> Choice:
        if text == word:
            raise CcgforgeError("Type the new spelling. It is saved in the patch as text.")
        return Choice(text, operations=(Operation.of("respell", address, text),))

    window.ask(Prompt(f"Spelling of “{word}”", typed=typed, text=word))


def _selected_word(window: Window, verb: str) -> tuple[str, str]:
    """The selected word's address and spelling."""
    chosen, sentence = selected.selection(window), window.document.result.sentence
    if chosen.end - chosen.start != 1:
        raise CcgforgeError(f"Select the one word to {verb}.")
    return str(sentence.word_edits.address((chosen.start, chosen.end))), sentence.words[
        chosen.start
    ]
