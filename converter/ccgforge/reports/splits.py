"""A training part and a test part, and how much of the one the other covers (manual 4.2, 4.3)."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.index.records.record import Record
from ccgforge.corpus.workspace.parts import files_named, names_nothing
from ccgforge.syntax.ccg.lexicon import Lexicon, entry

RARE = 2
ENTRY_KINDS = ("seen", "new pair", "new category", "new word")
_DIGIT = re.compile("[0-9]")

Split = tuple[list[Record], list[Record]]


def split(sentences: Sequence[Record], train: str = "", test: str = "") -> Split:
    """The two parts. One that is not named is the rest; by default the last tenth is the test."""
    if not (train or test):
        cut = len(sentences) * 9 // 10
        return list(sentences[:cut]), list(sentences[cut:])
    first, second = (_select(sentences, part) if part else None for part in (train, test))
    if first and second and (shared := first & second):
        raise CcgforgeError(f"{min(shared)} is in both the training part and the test part")
    taken = (first or set()) | (second or set())
    rest = {sentence.id for sentence in sentences} - taken
    if not (rest or (first and second)):
        raise CcgforgeError(f"{train or test!r} is the whole corpus, which leaves no other part")
    training, testing = ([s for s in sentences if s.id in (ids or rest)] for ids in (first, second))
    return training, testing


def _select(sentences: Sequence[Record], selection: str) -> set[str]:
    places = {(sentence.id.file, sentence.section) for sentence in sentences}
    names = set()
    for item in selection.split(","):
        found = files_named(item, places)
        if not found:
            raise CcgforgeError(names_nothing(item, places))
        names |= found
    return {sentence.id for sentence in sentences if sentence.id.file in names}


def lexicon_of(sentences: Sequence[Record]) -> Lexicon:
    return Lexicon.of(chain.from_iterable(map(entry, s.words, s.categories) for s in sentences))


def with_rare_words_as_tags(train: Sequence[Record], test: Sequence[Record]) -> Split:
    """Digits become X, and words that are rare in training become their tags.

    This follows Hockenmaier and Steedman (LREC 2002, section 7).
    """
    counts = Counter(_DIGIT.sub("X", word) for sentence in train for word in sentence.words)

    def generalized(sentence: Record) -> Record:
        pairs = zip((_DIGIT.sub("X", word) for word in sentence.words), sentence.tags, strict=True)
        # A word holds no space, so this cannot be taken for one.
        words = (word if counts[word] > RARE else f"unknown {tag}" for word, tag in pairs)
        return sentence._replace(words=tuple(words))

    return list(map(generalized, train)), list(map(generalized, test))


def lexical_coverage(lexicon: Lexicon, test: Sequence[Record]) -> dict[str, list[str]]:
    """For each of ENTRY_KINDS, the sentence id of every test word of that kind."""
    kinds: dict[str, list[str]] = {kind: [] for kind in ENTRY_KINDS}
    known = lexicon.words()
    for sentence in test:
        for word, category in zip(sentence.words, sentence.categories, strict=True):
            if entry(word, category) in lexicon.entries:
                kind = "seen"
            elif word not in known:
                kind = "new word"
            else:
                kind = "new pair" if category in lexicon.categories else "new category"
            kinds[kind].append(sentence.id)
    return kinds
