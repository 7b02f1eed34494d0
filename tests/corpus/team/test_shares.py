from collections import Counter
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from ccgforge.corpus.team.shares import share_out

LENGTHS = st.lists(st.integers(1, 60), min_size=1, max_size=60).map(lambda n: dict(enumerate(n)))


def words_of(names, groups, lengths):
    return [sum(lengths[item] for item in groups if name in groups[item]) for name in names]


@given(LENGTHS, st.sampled_from(["a", "ab", "abc", "abcde"]))
def test_shares_differ_by_no_more_than_the_longest_sentence(lengths, names):
    groups = share_out(lengths, names)
    words = words_of(names, groups, lengths)
    assert sum(words) == sum(lengths.values())
    assert max(words) - min(words) <= max(lengths.values())


def test_the_overlap_has_its_size_goes_to_every_pair_and_depends_only_on_the_seed():
    lengths = {number: 5 + number * 7 % 40 for number in range(200)}
    groups = share_out(lengths, "abc", overlap=15, seed=1)
    assert Counter(group for group in groups.values() if group[1:]) == dict.fromkeys(
        combinations("abc", 2), 10
    )
    words = words_of("abc", groups, lengths)
    assert max(words) - min(words) <= 5
    assert groups == share_out(lengths, "cba", overlap=15, seed=1)
    assert groups != share_out(lengths, "abc", overlap=15, seed=2)
