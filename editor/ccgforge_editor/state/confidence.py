"""The order in which to check a parser's output, from the scores in its status.jsonl."""

import json
from contextlib import suppress
from math import inf
from pathlib import Path

from ccgforge.core.ids import SentenceId
from ccgforge.corpus.export.status_file import SCORE, STATUS_FILE
from ccgforge.formats.originals import ORIGINALS

# If none of so many lines of status.jsonl has a score, no parser wrote it.
_GLANCE = 100


def least_confident_first(source: Path) -> list[SentenceId]:
    """A parsed corpus's sentences, from the failed to the likeliest. Other corpora give none."""
    folder = source.parents[1] if source.parts[-2:] == ("data", "AUTO") else source
    scores: dict[SentenceId, float] = {}
    is_parsed, has_text = False, (folder / "data" / ORIGINALS.folder).is_dir()
    with suppress(OSError), (folder / STATUS_FILE).open("rb") as lines:
        for number, line in enumerate(lines):
            if number == _GLANCE and not is_parsed:
                break
            with suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
                fields = json.loads(line)
                # An export has the words of a failed sentence only if it has the text.
                has_words = "reason" not in fields or has_text
                if SCORE in fields or (fields["status"] == "failed" and has_words):
                    scores[SentenceId(fields["id"])] = float(fields.get(SCORE, -inf))
                    is_parsed = is_parsed or SCORE in fields
    return sorted(scores, key=scores.__getitem__) if is_parsed else []
