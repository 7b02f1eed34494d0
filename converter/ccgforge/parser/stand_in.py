"""A prediction with no network: from bundled counts, and from the derivation that a sentence has.

A word is likely to keep its category, and else to take one that is common for its tag, or
for a function word itself. A phrase is likely to stay, and else to gain or lose one
neighbouring phrase.
"""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from ccgforge.convert.grammars import CCG
from ccgforge.core.settings import Settings
from ccgforge.parser.model_folder import Inventory
from ccgforge.parser.supertagger import Prediction, Repertoire
from ccgforge.syntax.ccg.chart.constraints import ExportedWords
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge_resources import COUNTS

if TYPE_CHECKING:
    from ccgforge.parser.supertagger import Scores

# Log-probabilities: of another category than the present one, and of a phrase that the sentence
# lacks, whether that is one move away or further. A step's other category matters least.
_OTHER_CATEGORY = -5.0
_MOVED_PHRASE = -0.8
_NEW_PHRASE = -4.0
_OTHER_STEP = -2.0
# A tag says little about a category, so a rare one should not be out of reach.
_COUNT_WEIGHT = 0.6
# The share of a tag's words that are taken to be mistagged, and so to have any category.
_MISTAGGED = 0.002
_FEWEST = 2
_FEWEST_FOR_A_KEY = 40
_FUNCTION_TAGS = ("IN", "TO", "DT", "WDT", "WP", "WRB", "RP")


def stand_in_prediction(pieces: Sequence[Derivation], settings: Settings) -> Prediction:
    """Scores for the words of a CCG derivation, or of a failure's fragments."""
    import numpy as np

    repertoire, by_key = _bundled(settings.profile)
    words = ExportedWords(pieces)
    keys = ([key for key in (*_keys(leaf), "") if key in by_key] for leaf in words.leaves)
    categories = np.array([by_key[known[0]] for known in keys])
    categories *= _COUNT_WEIGHT
    categories += _OTHER_CATEGORY
    for row, leaf in zip(categories, words.leaves, strict=True):
        row[repertoire.category_column.get(leaf.category.text, 0)] = 0
    phrases = {words.span(node.start, node.end) for piece in pieces for node in piece.walk()}
    size = len(words.leaves)
    spans = np.full((size + 1, size + 1), _NEW_PHRASE, dtype=np.float32)
    for score, chosen in ((_MOVED_PHRASE, _one_move_away(phrases)), (0, phrases)):
        for span in chosen:
            spans[span] = score
    steps = np.full((size + 1, len(repertoire.step_column)), _OTHER_STEP, dtype=np.float32)
    for step in (node for piece in pieces for node in piece.walk() if len(node.children) == 2):
        middle = words.before[step.children[1].start]
        steps[middle, repertoire.step_column.get(step.category.text, 0)] = 0
    return Prediction(repertoire, categories, categories[:, :0], spans.T, spans, steps)


def _keys(leaf: Derivation) -> tuple[str, ...]:
    """What a word's categories are counted under, the more telling first."""
    word = leaf.word.lower()
    return (word, leaf.tag) if leaf.tag in _FUNCTION_TAGS and word.isalpha() else (leaf.tag,)


def _one_move_away(phrases: set[Span]) -> set[Span]:
    """Each phrase with an adjacent one added, or with one at its edge taken off."""
    ends, starts = defaultdict(list), defaultdict(list)
    for start, end in phrases:
        ends[start].append(end)
        starts[end].append(start)
    spans = set()
    for start, end in phrases:
        spans |= {(start, further) for further in ends[end]}
        spans |= {(inner, end) for inner in ends[start] if inner < end}
        spans |= {(start, inner) for inner in starts[end] if inner > start}
    return spans


@cache
def _bundled(profile: str) -> tuple[Repertoire, dict[str, Scores]]:
    """A profile's categories and steps, and the scores of the categories for each of `_keys`."""
    import numpy as np

    counts = json.loads((COUNTS / f"{profile}-grammar.json").read_text("utf-8"))
    lexical: Counter[str] = Counter()
    for own in counts["words"].values():
        lexical.update(own)
    unary = {(parent, child): n for parent, child, n in counts["unary"]}
    binary = {(parent, left, right, head): n for parent, left, right, head, n in counts["binary"]}
    names, parents = ("", *lexical), ("", *dict.fromkeys(step[0] for step in binary))
    inventory = Inventory((), names, (), parents, lexical, counts["roots"], unary, binary)
    anything = np.array([lexical[name] or 1 for name in names], dtype=np.float32) / lexical.total()
    by_key = {"": np.log(anything)}
    for key, own in counts["words"].items():
        shares = np.array([own.get(name, 0) for name in names], dtype=np.float32)
        by_key[key] = np.log(shares / shares.sum() + np.float32(_MISTAGGED) * anything)
    return Repertoire(CCG.name, profile, inventory, is_learnt=False), by_key


def grammar_counts(derivations: Iterable[Derivation], credit: str) -> str:
    """The text of a profile's bundled counts. What occurs only once is left out."""
    words: dict[str, Counter[str]] = defaultdict(Counter)
    roots: Counter[str] = Counter()
    steps: Counter[tuple[str | int, ...]] = Counter()
    for derivation in derivations:
        roots[derivation.category.text] += 1
        for node in derivation.walk():
            if not node.children:
                for key in _keys(node):
                    words[key][node.category.text] += 1
                continue
            step = node.category.text, *(child.category.text for child in node.children)
            steps[(*step, node.head) if len(node.children) == 2 else step] += 1
    common = sorted(([*step, n] for step, n in steps.items() if n >= _FEWEST), key=str)
    counts = {
        "credit": credit,
        "words": {
            key: _common(own)
            for key, own in sorted(words.items())
            if own.total() >= _FEWEST_FOR_A_KEY
        },
        "roots": _common(roots),
        "unary": [step for step in common if len(step) == 3],
        "binary": [step for step in common if len(step) > 3],
    }
    return json.dumps(counts, separators=(",", ":")) + "\n"


def _common(counts: Counter[str]) -> dict[str, int]:
    return {name: n for name, n in sorted(counts.items()) if n >= _FEWEST}
