"""A corpus made from plain text."""

import json
import re
import threading
from collections.abc import Callable, Sequence
from pathlib import Path

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.export.export import STATUS_FILE
from ccgforge.corpus.index.workers import CancelledError
from ccgforge.corpus.patches.durable import write_durably
from ccgforge.formats.auto import format_sentence
from ccgforge.parser.parse import score_field
from ccgforge.parser.supertagger import load_model
from ccgforge.parser.text_parser import TokenizedSentence, parse_sentence
from ccgforge.parser.tokenizer import tokenize
from ccgforge.syntax.ccg.category import UNPARSED
from ccgforge.syntax.ccg.derivation import Derivation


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

    The folder gets the text, its AUTO file and status.jsonl, all at the end. A sentence with no
    parse is stored as its tagged words under invalid steps, so that it opens as failed.
    """
    name = re.sub(r"[^\w-]+", "_", folder.name).strip("_") or "text"
    model, derivations, statuses, failed = load_model(), [], [], 0
    for number, text in enumerate(sentences, 1):
        if cancel.is_set():
            raise CancelledError("cancelled")
        id = SentenceId.of(name, number)
        sentence = TokenizedSentence(id, number, tuple(tokenize(text)))
        result = parse_sentence(sentence, model, DEFAULTS)
        failed += bool(result.failure)
        if root := result.derivation or (result.fragments and _unparsed(result.fragments)):
            derivations.append(format_sentence(id, root, DEFAULTS))
        line = {"id": id, "status": result.status} | score_field(result)
        statuses.append(json.dumps(line, ensure_ascii=False) + "\n")
        progress(number)
    if not derivations:
        raise CcgforgeError("the text has no words")
    check_new_folder(folder)
    lines = [f"{text}\n" for text in sentences]
    files = {f"{name}.txt": lines, STATUS_FILE: statuses, f"{name}.auto": derivations}
    for file, parts in files.items():
        data = "".join(parts).encode(errors="replace")
        write_durably(folder / file, data, folder / f".{file}.new")
    return failed


def _unparsed(words: Sequence[Derivation]) -> Derivation:
    half = len(words) // 2
    halves = (words[:half], words[half:]) if half else (words,)
    return Derivation(UNPARSED, tuple(h[0] if len(h) == 1 else _unparsed(h) for h in halves))
