"""The treebank as a phrase-structure grammar (Jurafsky and Martin, 12.4 and 12.5).

Null elements, function tags and indices are dropped, as is usual for a treebank grammar.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ccgforge.convert.sentence import Sentence
from ccgforge.convert.trees.heads import find_head
from ccgforge.convert.trees.tables import tables
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.records.record import Record
from ccgforge.reports.splits import lexicon_of
from ccgforge.reports.tables import Table, plain_rows
from ccgforge.syntax.penn.tree import Tree

START = "ROOT"
_NEGLIGIBLE = 1e-15
# Collins's rule (12.4.3), by whether it searches from the right. The converter's table will not
# do for flat noun phrases, since it expects the noun level that preprocessing adds.
_NOUN_PHRASE_HEADS = (
    (True, {"NN", "NNP", "NNPS", "NNS", "NX", "NML", "POS", "JJR"}),
    (False, {"NP"}),
    (True, {"$", "ADJP", "PRN"}),
    (True, {"CD"}),
    (True, {"JJ", "JJS", "RB", "QP"}),
)
_SYMBOLS = {
    ",": "COMMA",
    ".": "PERIOD",
    ":": "COLON",
    "$": "DOLLAR",
    "#": "POUND",
    "``": "LQUOTE",
    "''": "RQUOTE",
    "-LRB-": "LRB",
    "-RRB-": "RRB",
    "PRP$": "PRPS",
    "WP$": "WPS",
}

# A word, or one or more symbols.
Expansion = str | tuple[str, ...]


class GrammarSize(NamedTuple):
    """The size of a grammar. `rules` leaves out those that give a word, which are the `entries`."""

    rules: int
    seen_once: int
    instances: int
    tags: int
    entries: int


def surface_tree(tree: Tree, settings: Settings, lexicalized: bool = False) -> Tree | None:
    """The tree with bare labels and no wordless nodes. Lexicalized, a phrase is `VP[left/VBD]`."""
    built: dict[Tree, tuple[Tree, Tree]] = {}
    for node in reversed([node for node in tree.walk() if not node.is_wordless]):
        if not node.children:
            leaf = Tree(node.label, [], node.word)
            built[node] = leaf, leaf
            continue
        children = [child for child in node.children if child in built]
        word = built[_head_child(node, children, settings) if lexicalized else children[0]][1]
        label = f"{node.label}[{word.word}/{word.label}]" if lexicalized else node.label
        built[node] = Tree(label, [built[child][0] for child in children]), word
    return built[tree][0] if built else None


def surface_trees(
    sentences: Iterable[Sentence], ids: Container[str], settings: Settings
) -> Iterator[Tree]:
    for sentence in sentences:
        if sentence.id in ids and sentence.tree and (tree := surface_tree(sentence.tree, settings)):
            yield tree


def size_table(grammar: PhraseGrammar, sentences: Sequence[Record]) -> Table:
    """A treebank grammar beside the CCG of the same sentences."""
    lexicon = lexicon_of(sentences)
    rules = Counter(rule for sentence in sentences for rule in sentence.productions)
    once = list(rules.values()).count(1)
    ccg = (len(rules), once, rules.total(), len(lexicon.categories), len(lexicon.entries))
    return Table(
        "grammar_sizes",
        "The treebank grammar beside the CCG",
        ("grammar", "rules", "seen once", "rule instances", "lexical categories", "entries"),
        plain_rows([("phrase structure", *grammar.size()), ("CCG", *ccg)]),
    )


def _head_child(node: Tree, children: list[Tree], settings: Settings) -> Tree:
    """The head among the children that have words, where the table might prefer a trace."""
    if node.label in ("NP", "NML", "NX"):
        for from_right, labels in _NOUN_PHRASE_HEADS:
            if found := [child for child in children if child.label in labels]:
                return found[-1 if from_right else 0]
        return children[-1]
    copies = [Tree(c.label, [], c.word, c.tags, start=c.start, end=c.end) for c in children]
    return children[copies.index(find_head(Tree(node.label, copies), tables(settings)))]


@dataclass(slots=True)
class PhraseGrammar:
    """A phrase-structure grammar.

    How often each symbol has each expansion. In normal form the counts are expected counts.
    """

    counts: dict[str, dict[Expansion, float]] = field(default_factory=lambda: defaultdict(dict))

    @classmethod
    def of(cls, trees: Iterable[Tree], lexicalized: bool = False) -> PhraseGrammar:
        """The rules of surface trees."""

        def symbol(node: Tree) -> str:
            is_word = lexicalized and not node.children
            return _symbol(f"{node.label}[{node.word}]" if is_word else node.label)

        grammar = cls()
        for tree in trees:
            grammar._add(START, (symbol(tree),), 1)
            for node in tree.walk():
                grammar._add(symbol(node), node.word or tuple(map(symbol, node.children)), 1)
        return grammar

    def size(self) -> GrammarSize:
        every = [(s, rule, n) for s, rules in self.counts.items() for rule, n in rules.items()]
        tags = [symbol for symbol, rule, _ in every if isinstance(rule, str)]
        counts = [count for _, rule, count in every if isinstance(rule, tuple)]
        return GrammarSize(
            len(counts), counts.count(1), round(sum(counts)), len(set(tags)), len(tags)
        )

    def normal_form(self) -> PhraseGrammar:
        """Chomsky normal form. It gives each string the probability that this grammar gives it."""
        normal = PhraseGrammar()
        for symbol, rules in self.counts.items():
            for expansion, count in self._without_chains(symbol, sum(rules.values())):
                normal._add(symbol, expansion, count)
        for symbol, rules in list(normal.counts.items()):
            for expansion in [rule for rule in rules if isinstance(rule, tuple) and len(rule) > 2]:
                normal._binarize(symbol, expansion, rules.pop(expansion))
        return normal._reachable()

    def text(self, probabilities: bool = False) -> str:
        """What `nltk.CFG.fromstring` or `nltk.PCFG.fromstring` reads. Counts are comments."""
        lines = [f"%start {START}"]
        for symbol in sorted(self.counts, key=lambda symbol: (symbol != START, symbol)):
            rules = self.counts[symbol]
            total = sum(rules.values())
            for rule, count in sorted(rules.items(), key=lambda item: (-item[1], str(item[0]))):
                right = _quoted(rule) if isinstance(rule, str) else " ".join(rule)
                # NLTK reads no exponent.
                chance = f" [{Decimal(f'{count / total:.12g}'):f}]" if probabilities else ""
                lines += [f"# {count:.10g}", f"{symbol} -> {right}{chance}"]
        return "\n".join(lines) + "\n"

    def _add(self, symbol: str, expansion: Expansion, count: float) -> None:
        rules = self.counts[symbol]
        rules[expansion] = rules.get(expansion, 0) + count

    def _without_chains(self, symbol: str, count: float) -> Iterator[tuple[Expansion, float]]:
        """The expansions that a symbol reaches through unary rules, which may form cycles."""
        visits: dict[str, float] = defaultdict(float)
        wave = {symbol: count}
        while wave:
            following: dict[str, float] = defaultdict(float)
            for each, weight in wave.items():
                visits[each] += weight
                for below, share in self._unary(each):
                    following[below] += weight * share
            wave = {s: w for s, w in following.items() if w > _NEGLIGIBLE or s not in visits}
        for each, weight in visits.items():
            total = sum(self.counts[each].values())
            for expansion, own in self.counts[each].items():
                if isinstance(expansion, str) or len(expansion) > 1:
                    yield expansion, weight * own / total

    def _unary(self, symbol: str) -> list[tuple[str, float]]:
        rules = self.counts[symbol]
        total = sum(rules.values())
        return [(r[0], n / total) for r, n in rules.items() if isinstance(r, tuple) and len(r) == 1]

    def _binarize(self, symbol: str, expansion: tuple[str, ...], count: float) -> None:
        """A new symbol stands for all that follows the first child, and has that one expansion."""
        while len(expansion) > 2:
            rest = f"X<{'-'.join(expansion[1:])}>"
            self._add(symbol, (expansion[0], rest), count)
            symbol, expansion = rest, expansion[1:]
        self._add(symbol, expansion, count)

    def _reachable(self) -> PhraseGrammar:
        kept = PhraseGrammar()
        waiting = [START]
        while waiting:
            symbol = waiting.pop()
            if symbol not in kept.counts:
                rules = kept.counts[symbol] = self.counts[symbol]
                waiting += {below for rule in rules if isinstance(rule, tuple) for below in rule}
        return kept


@lru_cache(maxsize=65536)
def _symbol(label: str) -> str:
    """A label in the characters that NLTK allows: `VP[it's/VBZ]` is `VP^it_27_s/VBZ`."""
    bare, _, head = label.removesuffix("]").partition("[")
    parts = (_SYMBOLS.get(bare, bare), head) if head else (_SYMBOLS.get(bare, bare),)
    name = "^".join(re.sub(r"[^\w/]|_", lambda m: f"_{ord(m[0]):X}_", part) for part in parts)
    return f"{name}_" if name in (START, "") else name


def _quoted(word: str) -> str:
    # NLTK has no escapes, so a word with both kinds of quotation mark is spelt with one.
    if "'" not in word:
        return f"'{word}'"
    return '"' + word.replace('"', "''") + '"'
