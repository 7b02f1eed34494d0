"""Telling the Penn Treebank's tags and labels from placeholders and from other schemes."""

from collections import Counter
from collections.abc import Sequence

from ccgforge.syntax.penn.labels import PHRASE_LABELS, phrase_labels, plain_tag, split_label

PLACEHOLDER_TAGS = frozenset({"_", "-", "--", "?", "XX", "UNK", "TAG", "DUMMY"})
UNIVERSAL_TAGS = frozenset(
    "ADJ ADP ADV CCONJ CONJ DET NOUN NUM PART PRON PROPN PUNCT SCONJ VERB".split()  # noqa: SIM905
)
# With the tags that OntoNotes, Switchboard, the web treebanks and Charniak's parser added.
PENN_TAGS = frozenset(
    """CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH
    VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB ADD AFX AUX AUXG BES GW HVS HYPH NFP""".split()  # noqa: SIM905
)
# These say nothing about the scheme.
_NEUTRAL_TAGS = frozenset({"ID", "CODE", "SU", "-NONE-", "-DFL-", "-LRB-", "-RRB-"})
_PUNCTUATION_TAGS = frozenset({",", ".", ":", ";", "``", "''", "`", "'", '"', "$", "#"})
PENN_LABELS = PHRASE_LABELS | frozenset(
    "PRT X CODE RM RS TITLE HEADING CAPTION CIT META REF TYPO S1 VROOT NOPARSE".split()  # noqa: SIM905
)
_FEWEST_TO_JUDGE = 3
_FEWEST_ALIKE = 8
_NO_TAGS = "trees whose words have no part-of-speech tags"
_SCHEMES = (f"{_NO_TAGS}, only", "trees with universal tags", "trees in another annotation scheme")


def foreign_scheme(tags: Sequence[str], labels: Sequence[str]) -> str:
    """What trees with these tags and phrase labels look like, or "" if they are Penn trees.

    A few odd tags or labels are slips, which a person can correct.

    >>> foreign_scheme(["DET", "NOUN", "VERB"], ["S", "NP", "VP"])[:31]
    'trees with universal tags (DET,'
    """
    bare = (split_label(plain_tag(tag)).bare or tag for tag in tags if tag not in _NEUTRAL_TAGS)
    telling = [tag for tag in bare if tag not in _PUNCTUATION_TAGS]
    names = [each.bare for label in labels if label for each in phrase_labels(label)]
    # A parser that was given no tags may write one real tag for every word, verbs included.
    if "VP" in names and len(telling) >= _FEWEST_ALIKE and set(telling) in ({"NN"}, {"POS"}):
        return f"{_NO_TAGS}, only the placeholder {telling[0]}. Tag the words first"
    odd = [tag for tag in telling if tag not in PENN_TAGS]
    if len(odd) >= min(_FEWEST_TO_JUDGE, max(len(telling), 2)) and len(odd) * 5 > len(telling) * 2:
        if _is_most(odd, PLACEHOLDER_TAGS) or set(odd) == {"X"}:
            if len(odd) * 4 > len(telling) * 3:
                return f"{_NO_TAGS}, only the placeholder {_examples(odd)}. Tag the words first"
        elif _is_most(odd, UNIVERSAL_TAGS):
            return f"trees with universal tags ({_examples(odd)}), where Penn tags are needed"
        else:
            return f"trees in another annotation scheme, with tags such as {_examples(odd)}"
    if names.count("X") >= _FEWEST_ALIKE and set(names) <= {"X", "ROOT", "TOP"}:
        return "trees in another annotation scheme, whose phrases have no label but X"
    odd = [name for name in names if name not in PENN_LABELS]
    # Every clause of the Penn historical corpora and of the Chinese Treebank is an IP.
    has_other_clauses = "IP" in odd and not {"S", "EDITED"}.intersection(names)
    if has_other_clauses or (len(odd) >= _FEWEST_TO_JUDGE and len(odd) * 2 > len(names)):
        return f"trees in another annotation scheme, with labels such as {_examples(odd)}"
    return ""


def is_penn_tag(tag: str) -> bool:
    return tag in PENN_TAGS or tag in _PUNCTUATION_TAGS or tag.strip("-") in ("LRB", "RRB")


def is_foreign_scheme(kind: str) -> bool:
    """Whether the description of a file is one that `foreign_scheme` gives."""
    return kind.startswith(_SCHEMES)


def _is_most(tags: Sequence[str], tagset: frozenset[str]) -> bool:
    return sum(tag in tagset for tag in tags) * 2 > len(tags)


def _examples(names: Sequence[str]) -> str:
    return ", ".join(name[:20] for name, _ in Counter(names).most_common(3))
