"""Finding a patch's sentence again by hashes, so that a patch need not hold its words.

The hashes are part of the patch format: a change here would orphan every patch.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ccgforge.convert.sentence import Sentence
from ccgforge.core.digests import short_hash
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.patches.stored import hash_of_tree

# Stands for a neighbour at either end of a file.
EDGE = "0" * 8


class Fingerprint(NamedTuple):
    """A sentence's id and hashes. `context` is half of each neighbour's `words`."""

    id: SentenceId
    words: str
    tree: str
    context: str = ""


def fingerprint(sentence: Sentence) -> Fingerprint:
    """The hashes of one sentence, without its context."""
    return Fingerprint(sentence.id, words_hash(sentence), tree_hash(sentence))


def words_hash(sentence: Sentence) -> str:
    """A tree that cannot be read has no words, so its text stands in for them."""
    return short_hash((sentence.refused or sentence.unmended).words or sentence.text.split())


def tree_hash(sentence: Sentence) -> str:
    return hash_of_tree((sentence.refused or sentence.unmended).tree)


def in_context(prints: Iterable[Fingerprint]) -> Iterator[Fingerprint]:
    """The fingerprints of one file, in order, each with its context."""
    before, current = EDGE, None
    for following in prints:
        if current is not None:
            yield current._replace(context=before + following.words[:8])
            before = current.words[:8]
        current = following
    if current is not None:
        yield current._replace(context=before + EDGE)
