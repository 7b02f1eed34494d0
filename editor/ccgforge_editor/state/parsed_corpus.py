"""A corpus made from plain text."""

import re
import threading
from collections.abc import Callable, Sequence
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.corpus.patches.durable import write_durably
from ccgforge.parser.parse import export_results
from ccgforge.parser.supertagger import load_model
from ccgforge.parser.text_layout import visible_part
from ccgforge.parser.text_parser import parse_sentence, sentences_in


def check_new_folder(folder: Path) -> None:
    """Refuse a folder that is in use, so that a new corpus never replaces anything."""
    try:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise CcgforgeError(f"{folder} is in use. Choose a new or an empty folder.")
    except (OSError, ValueError) as error:
        raise CcgforgeError(f"{folder} cannot be used: {error}") from None


def write_parsed_corpus(
    sentences: Sequence[str],
    folder: Path,
    progress: Callable[[int], None],
    cancel: threading.Event,
) -> int:
    """Parse the sentences into a new folder, and return how many have no parse.

    The folder gets the text, a sentence to a line, and its export, both at the end.
    """
    name = re.sub(r"[^\w-]+", "_", folder.name).strip("_") or "text"
    text, passages = "", []
    for sentence in sentences:
        passages.append(visible_part(sentence, len(text)))
        text += f"{sentence}\n"
    model, results = load_model(), []
    for tokenized in sentences_in(text, name, [each for each in passages if each.text]):
        if cancel.is_set():
            raise CancelledError("cancelled")
        results.append(parse_sentence(tokenized, model, DEFAULTS))
        progress(len(results))
    if not any(result.sentence.words for result in results):
        raise CcgforgeError("the text has no words")
    check_new_folder(folder)
    path = folder / f"{name}.txt"
    write_durably(path, text.encode(errors="replace"), folder / f".{path.name}.new")
    export_results(results, path, folder, DEFAULTS)
    return sum(result.failure is not None for result in results)
