"""Dividing sentences among annotators, so that each gets about as many words."""

import random
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations
from typing import TypeVar

Item = TypeVar("Item")


def share_out(
    lengths: Mapping[Item, int],
    names: Sequence[str],
    overlap: float = 0,
    seed: int = 0,
    only_once: Collection[Item] = (),
) -> dict[Item, tuple[str, ...]]:
    """Each sentence's annotators. `overlap` percent, drawn by `seed`, go to two of them.

    >>> share_out({"a.1": 30, "a.2": 20, "a.3": 10}, ["left", "right"])
    {'a.1': ('left',), 'a.2': ('right',), 'a.3': ('right',)}
    """
    eligible = [item for item in lengths if item not in only_once]
    wanted = max(round(len(lengths) * overlap / 100), 1) if overlap else 0
    twice = set(random.Random(seed).sample(eligible, min(wanted, len(eligible))))
    singles, pairs = (list(combinations(sorted(names), size)) for size in (1, 2))
    words: Counter[str] = Counter()
    shared: Counter[tuple[str, ...]] = Counter()
    chosen = {}
    # The long sentences go first, so that the short ones can even out what is left.
    for item in sorted(lengths, key=lambda item: (item not in twice, -lengths[item])):
        # Every pair gets its turn, so that the agreement of each can be measured.
        group = min(
            pairs if item in twice else singles,
            key=lambda group: (shared[group], sum(words[name] for name in group)),
        )
        chosen[item] = group
        shared[group] += item in twice
        words.update(dict.fromkeys(group, lengths[item]))
    return {item: chosen[item] for item in lengths}
