"""Classes of Penn labels, and small functions that inspect a node."""

from collections.abc import Iterator

from ccgforge.syntax.penn.labels import NULL
from ccgforge.syntax.penn.printed import excerpt
from ccgforge.syntax.penn.tree import CONJUNCT, Tree


def labels(text: str) -> frozenset[str]:
    return frozenset(text.split())


FINITE = labels("VBD VBP VBZ MD")
VERBS = FINITE | labels("VB VBG VBN TO")
NOUNS = labels("NN NNS NNP NNPS")
ADJECTIVES = labels("JJ JJR JJS")
ADVERBS = labels("RB RBR RBS")
PREPOSITIONS = labels("IN TO")
PUNCTUATION = labels(", . : LRB RRB")
CONJUNCTIONS = labels("CC CONJP")
CLAUSES = labels("S SINV SQ SBARQ")
WH_PHRASES = labels("WHNP WHPP WHADVP WHADJP")
# A parenthetical, and the labels of citations and references, which become one.
ASIDES = labels("PRN CIT META REF")
NOMINALS = labels("NOUN NML NX")
ADVERBIAL_TAGS = labels("ADV VOC BNF DIR LOC MNR TMP PRP ETC")
MOVEMENT = labels("*T* *RNR*")

# Marks that preprocessing adds to a node's function tags.
PASSIVE = "PSS"
EXPLETIVE = "EXPL"
SUBJECT_CONTROL = "CTRL"
INVERTED = "INV"
RELATIVE = "REL"
SPEAKER = "SPKR"
CITED = "CITE"
APPOSITIVE = "APPO"
NO_CONTROL = "NOCTRL"


def is_adverbial(node: Tree) -> bool:
    return bool(node.tags) and not ADVERBIAL_TAGS.isdisjoint(node.tags)


def is_coordination(node: Tree) -> bool:
    return bool(node.children) and node.children[0].role is CONJUNCT


def subject_of(clause: Tree) -> Tree | None:
    for child in clause.children:
        if "SBJ" in child.tags:
            return child
    return None


def child_labelled(node: Tree, wanted: frozenset[str] | tuple[str, ...]) -> Tree | None:
    for child in node.children:
        if child.label in wanted:
            return child
    return None


def content(node: Tree) -> list[Tree]:
    """The children other than punctuation."""
    return [child for child in node.children if child.label not in PUNCTUATION]


def first_word(node: Tree) -> str:
    """In lower case, and empty if the phrase opens with a null element."""
    while node.children:
        node = node.children[0]
    return "" if node.label == NULL else node.word.lower()


def spelling(word: Tree) -> str:
    """A word in lower case, with a straight apostrophe for a curly one."""
    return word.word.lower().replace("’", "'")


def joined_spelling(words: list[Tree]) -> str:
    """Several words as the tables list them: "in_part"."""
    return "_".join(map(spelling, words))


def is_decided(node: Tree, decision: str, value: str) -> bool:
    """Whether a person gave a node this value, such as the role `complement`."""
    return node.decisions is not None and node.decisions.get(decision) == value


def is_formula(phrase: Tree) -> bool:
    """A verb phrase that has a sign such as "=" for its verb."""
    return phrase.label == "VP" and bool(phrase.children) and phrase.children[0].label == "SYM"


def null_of(node: Tree) -> Tree | None:
    """The null element that a wordless phrase stands for: a trace if it holds one."""
    if node.start != node.end:
        return None
    nulls = [leaf for leaf in node.walk() if leaf.label == NULL]
    return next((leaf for leaf in nulls if leaf.word in MOVEMENT), nulls[0] if nulls else None)


def null_kind(node: Tree) -> str:
    null = null_of(node)
    return "" if null is None else null.word


def traces(node: Tree) -> Iterator[Tree]:
    """The traces of extraction and right node raising at or below a node."""
    return (leaf for leaf in node.walk() if leaf.label == NULL and leaf.word in MOVEMENT)


def verb_of(phrase: Tree) -> Tree | None:
    """The highest verb of a clause or verb phrase, or of its first conjunct."""
    while True:
        if verb := child_labelled(phrase, VERBS):
            return verb
        below = child_labelled(phrase, ("VP",)) or next(
            (c for c in phrase.children if c.label in CLAUSES and not c.tags), None
        )
        if below is None:
            return None
        phrase = below


def lowest_verb_phrase(node: Tree) -> Tree:
    """The verb phrase below all auxiliaries, or the node itself if it has no verb phrase."""
    while below := child_labelled(node, ("VP",)):
        node = below
    return node


def quote(node: Tree) -> str:
    """A node's words as a message cites them."""
    words = [leaf.word for leaf in node.words()]
    if not words:
        return f"the empty {node.label}"
    return f'"{excerpt(words)}"'


def trace_phrases(node: Tree, index: int) -> list[Tree]:
    """The largest wordless phrases below a node that hold a trace with this index."""
    found = []
    for phrase in traces(node):
        if phrase.index == index:
            while phrase.parent is not None and phrase.parent.start == phrase.parent.end:
                phrase = phrase.parent
            found.append(phrase)
    return found
