"""Finding a patch's sentence again by hashes, so that a patch need not hold its words.

The hashes are part of the patch format: a change here would orphan every patch.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ccgforge.model.digests import short_hash
from ccgforge.model.ids import SentenceId
from ccgforge.patches.patch import Patch
from ccgforge.patches.stored import hash_of_tree
from ccgforge.sentence import Sentence

# The `likeness` of a patch and a sentence that has not moved or changed.
BEST = (True, 2, True, True)
_EDGE = "0" * 8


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
    return short_hash(sentence.unmended.words or sentence.text.split())


def tree_hash(sentence: Sentence) -> str:
    return hash_of_tree(sentence.unmended.tree)


def in_context(prints: Iterable[Fingerprint]) -> Iterator[Fingerprint]:
    """The fingerprints of one file, in order, each with its context."""
    before, current = _EDGE, None
    for following in prints:
        if current is not None:
            yield current._replace(context=before + following.words[:8])
            before = current.words[:8]
        current = following
    if current is not None:
        yield current._replace(context=before + _EDGE)


def likeness(patch: Patch, candidate: Fingerprint) -> tuple[bool, int, bool, bool]:
    """How well a sentence with the right words fits: by tree, neighbours, id and number."""
    context = candidate.context
    return (
        any(version.tree == candidate.tree for version in patch.versions),
        (patch.context[:8] == context[:8]) + (patch.context[8:] == context[8:]),
        patch.id == candidate.id,
        candidate.id.endswith(f".{patch.number}"),
    )


def match(patches: Sequence[Patch], prints: Iterable[Fingerprint]) -> dict[int, Fingerprint]:
    """Pair patches (by index) and sentences with the same words, the best fits first."""
    wanted = defaultdict(list)
    for index, patch in enumerate(patches):
        wanted[patch.words].append(index)
    pairs = [(index, found) for found in prints for index in wanted.get(found.words, ())]
    pairs.sort(key=lambda pair: likeness(patches[pair[0]], pair[1]), reverse=True)
    matched: dict[int, Fingerprint] = {}
    taken: set[str] = set()
    for index, found in pairs:
        if index not in matched and found.id not in taken:
            matched[index] = found
            taken.add(found.id)
    return matched
