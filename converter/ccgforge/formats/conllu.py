"""CoNLL-U. HEAD follows the steps' head children; DEPS holds the predicate-argument structure.

It passes level 2 of the Universal Dependencies validator, which allows only UD's own relations,
and wants every word to be reachable from the root in DEPS.
"""

import unicodedata

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.formats.steps import exported_spans
from ccgforge.formats.surface_tokens import SurfaceToken, surface_tokens
from ccgforge.syntax.ccg.category import PUNCTUATION
from ccgforge.syntax.ccg.dependencies import KIND_NAMES
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.lemmas import lemma

_PENN_TAGS = {
    "ADJ": "JJ JJR JJS AFX",
    "ADP": "IN RP",
    "ADV": "RB RBR RBS WRB",
    "AUX": "MD",
    "CCONJ": "CC",
    "DET": "DT PDT WDT",
    "INTJ": "UH",
    "NOUN": "NN NNS",
    "NUM": "CD",
    "PART": "POS TO",
    "PRON": "EX PRP PRP$ WP WP$",
    "PROPN": "NNP NNPS",
    "PUNCT": ", . : ; LRB RRB -LRB- -RRB- HYPH NFP `` ''",
    "SYM": "$ # SYM",
    "VERB": "VB VBD VBG VBN VBP VBZ",
}
_UNIVERSAL_TAGS = {tag: name for name, tags in _PENN_TAGS.items() for tag in tags.split()}
# For each word, counted from 1, its governors with their relations. The root's governor is 0.
_Graph = dict[int, set[tuple[int, str]]]


def _universal_tag(leaf: Derivation) -> str:
    """A word's UD tag: from its Penn tag, or from its category where that tag is ambiguous."""
    tag, base = _UNIVERSAL_TAGS.get(leaf.tag, "X"), lemma(leaf.word, leaf.tag)
    argument = leaf.category.argument if leaf.category.slash == "/" else None
    taken = argument.target if argument else None
    takes_clause = taken is not None and taken.base == "S"
    if leaf.tag == "POS" and leaf.word.lower().replace("’", "'") not in ("'s", "'", "s"):
        # EasyCCG and depccg write POS where they have no tag.
        return "PUNCT" if leaf.category in PUNCTUATION else "X"
    if tag == "VERB" and base == "be" and "[thr]" not in leaf.category.text:
        return "AUX"
    if tag == "VERB" and taken and (base, taken.feature) in (("have", "pt"), ("do", "b")):
        return "AUX"
    if leaf.tag == "IN" and takes_clause:
        return "SCONJ"
    if leaf.tag == "TO" and argument and not takes_clause:
        return "ADP"
    if leaf.tag in ("DT", "WDT") and (takes_clause or not leaf.category.slash):
        return "PRON"
    return "PART" if base == "not" else tag


def _governors(derivation: Derivation) -> dict[int, int]:
    """The governor of each word but the root. Words count from 1."""
    heads: dict[Derivation, int] = {}
    governors = {}
    for node, (_, end) in exported_spans(derivation).items():
        heads[node] = heads[node.children[node.head]] if node.children else end
        if len(node.children) == 2:
            governors[heads[node.children[1 - node.head]]] = heads[node]
    return governors


def _connect(graph: _Graph, tree: dict[int, tuple[int, str]]) -> None:
    """Add edges of the tree until every word can be reached from the root."""
    dependents: dict[int, list[int]] = {}
    for word, edges in graph.items():
        for governor, _ in edges:
            dependents.setdefault(governor, []).append(word)
    reached = {0}
    while len(reached) <= len(tree):
        word = next(word for word in tree if word not in reached and tree[word][0] in reached)
        graph[word].add(tree[word])
        stack = [word]
        while stack:
            reached.add(word := stack.pop())
            stack += (other for other in dependents.pop(word, ()) if other not in reached)


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    governors = _governors(derivation)
    leaves = dict(enumerate(derivation.leaves(), 1))
    tree = {}
    for number, leaf in leaves.items():
        head = governors.get(number, 0)
        tree[number] = (
            head,
            "root" if not head else "punct" if leaf.category in PUNCTUATION else "dep",
        )
    tokens = surface_tokens(result, derivation)
    rows = {0: 0} | {token.word: row for row, token in enumerate(tokens, 1) if token.word}
    graph: _Graph = {number: set() for number in leaves}
    slots: dict[int, list[str]] = {number: [] for number in leaves}
    for argument, functor, slot, kind in sorted(result.dependencies):
        suffix = f":{KIND_NAMES[kind]}" if kind else ""
        slots[argument + 1].append(f"{rows[functor + 1]}:{slot}{suffix}")
        if argument != functor:
            graph[argument + 1].add((functor + 1, f"dep{suffix or ':arg'}"))
    _connect(graph, tree)
    root = next(rows[number] for number, (head, _) in tree.items() if not head)
    text = "".join(token.form + token.space for token in tokens).rstrip()
    # UD keeps the slash in a sentence id for parallel treebanks.
    lines = [f"# sent_id = {result.sentence.id.replace('/', ':')}", f"# text = {text}"]
    for row, token in enumerate(tokens, 1):
        if number := token.word:
            leaf, (head, relation) = leaves[number], tree[number]
            edges = "|".join(f"{rows[governor]}:{name}" for governor, name in sorted(graph[number]))
            base = lemma(leaf.word, leaf.tag)
            fields = base, _universal_tag(leaf), leaf.tag, "_", rows[head], relation, edges
        else:
            fields = token.form, "PUNCT", "_", "_", root, "punct", f"{root}:punct"
        misc = _misc(token, leaves.get(number), slots.get(number, []))
        lines.append("\t".join(map(str, (row, token.form, *fields, misc))))
    return unicodedata.normalize("NFC", "\n".join(lines) + "\n\n")


def _misc(token: SurfaceToken, leaf: Derivation | None, slots: list[str]) -> str:
    is_respelt = leaf and leaf.word != unicodedata.normalize("NFC", token.form)
    values = {
        "Cat": leaf and leaf.category.text,
        "ArgOf": ",".join(slots),
        "Word": leaf and is_respelt and leaf.word.replace("|", r"\p"),
        "SpaceAfter": not token.space and "No",
        "TokenRange": token.offsets and "{}:{}".format(*token.offsets),
    }
    return "|".join(f"{name}={value}" for name, value in values.items() if value)


CONLLU = Format("conllu", "dependencies and categories as CoNLL-U", "CONLLU", ".conllu", _sentence)
