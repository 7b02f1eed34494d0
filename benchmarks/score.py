"""Score an exported corpus against its Penn source and against CCGbank.

    score.py SOURCE OUT [--gold FILE.auto] [--unbounded FILE] [--supertags FILE] [--roles FILE]
             [--compounds FILE] [--expect FILE] [--categories FILE] [--grammar FILE]
             [--show FIGURE] [BOUND ...]

SOURCE is a folder or file of Penn trees, OUT the folder that `ccgforge convert`
wrote. A BOUND such as 'coverage>=99.5' or 'rule_types<=900' makes the exit status
1 when it is missed. --show lists what pulls one figure down. This file shares no
code with the product, so the two check each other.

--grammar lists the rules of CCGbank sections 02-21, a line for each: `KIND # PARENT --> CHILDREN`,
where the KIND of a lexical category is PRODUCTION. The default is
$CCGFORGE_DATA/reference/ccgbank-02-21-grammar.txt. docs/accuracy.md says where the data comes from.

Figures (percentages unless they are counts):
  coverage          source sentences that have a derivation
  words_intact      derivations whose words are the source's, in order
  valid             derivations whose every step is a CCG schema or a CCGbank rule
                    (looser than the product's verifier must be)
  phrases_kept      Penn phrases that no step of the derivation crosses
  verbs             finite verbs whose category yields a sentence with a feature
  like_conjuncts    derivations with no unlike coordination or gapping step
  known_rules       rule tokens that CCGbank sections 02-21 also have
  known_categories  words whose category CCGbank sections 02-21 also have
  listed_categories the same for the categories of --categories, one to a line
  gold_*            agreement with --gold: lexical categories, labelled brackets (F1),
                    whole derivations, head indices, co-indexation
  unbounded         dependencies of --unbounded whose two words PARG links (or, for
                    the relation `nolink`, does not link)
  relatives         the same for relative clauses alone (CCGbank links no free relative)
  supertags         words with the category that --supertags gives them, [nb] aside: a line of
                    word|tag|category for each sentence of SOURCE, in order
  roles             PPs of --roles that are the verb's complement or adjunct, as listed
  compounds         compounds of --compounds with exactly the listed left brackets
  left_compounds    the same, for those that have a left bracket
  expected          rows of --expect that hold (tests/cases/analyses.tsv is such a file)
"""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate
from pathlib import Path

DATA = Path(os.environ.get("CCGFORGE_DATA", ".")).resolve()
GRAMMAR = DATA / "reference" / "ccgbank-02-21-grammar.txt"
PUNCTUATION = {",", ".", ":", ";", "LRB", "RRB", "LQU", "RQU"}
CONJUNCTIONS = {"conj", ",", ";", ":"}
DROPPABLE_TAGS = {"``", "''", "CODE", "SU", "-DFL-"}
DROPPABLE_PHRASES = {"EDITED", "CODE"}

Category = str | tuple["Category", str, "Category"]
Links = set[tuple[str, str, str]]  # sentence, functor word, argument word


# Penn trees


@dataclass
class Sentence:
    """A Penn tree: its words, each with whether an export may leave it out, and its phrases."""

    words: list[tuple[str, bool]] = field(default_factory=list)
    phrases: set[tuple[int, int]] = field(default_factory=set)


def penn_sentences(source: Path) -> dict[str, Sentence]:
    files = [source] if source.is_file() else sorted(source.rglob("*"))
    files = [path for path in files if path.suffix in {".mrg", ".tree", ".ptb"}]
    stems = Counter(path.stem for path in files)
    sentences = {}
    for path in files:
        name = path.stem
        if stems[name] > 1:
            name = path.relative_to(source).with_suffix("").as_posix()
        for number, tree in enumerate(_penn_trees(path.read_text("utf-8", "replace")), 1):
            if not all(droppable for _, droppable in tree.words):
                sentences[f"{name.replace(' ', '_')}.{number}"] = tree
    return sentences


def _penn_trees(text: str) -> Iterator[Sentence]:
    labels: list[str | None] = []
    starts: list[int] = []
    tree = Sentence()
    for token in re.findall(r"[()]|[^ \t\r\n()]+", text):
        if token == "(":
            if labels and labels[-1] is None:
                labels[-1] = ""
            labels.append(None)
            starts.append(len(tree.words))
        elif not labels:
            continue
        elif token == ")":
            labels.pop()
            tree.phrases.add((starts.pop(), len(tree.words)))
            if not labels:
                yield tree
                tree = Sentence()
        elif labels[-1] is None:
            labels[-1] = token
        elif labels[-1] != "-NONE-" and not token.startswith("*PRO*"):
            inside = any(label.split("-")[0] in DROPPABLE_PHRASES for label in labels if label)
            tree.words.append((token, inside or labels[-1] in DROPPABLE_TAGS))


def uncrossed_phrases(tree: Sentence, root: Node) -> list[bool]:
    """For each Penn phrase, whether no step of the derivation crosses it. Punctuation aside."""
    leaves = root.leaves()
    kept = [not droppable for _, droppable in tree.words]
    if sum(kept) != len(leaves):
        return []
    in_export = [0, *accumulate(kept)]
    rank = [0, *accumulate(any(c.isalnum() for c in leaf.word) for leaf in leaves)]
    steps = {(rank[node.span[0]], rank[node.span[1]]) for node in root.walk()}
    phrases = {(rank[in_export[i]], rank[in_export[j]]) for i, j in tree.phrases}
    return [
        not any(k < i < m < j or i < k < j < m for k, m in steps)
        for i, j in phrases
        if 1 < j - i < rank[-1]
    ]


def keeps_words(source: list[tuple[str, bool]], exported: list[str]) -> bool:
    """Whether `exported` is `source` less some of its droppable words."""
    reached = {0}
    for word, droppable in source:
        matched = {i + 1 for i in reached if i < len(exported) and _same_word(word, exported[i])}
        reached = matched | reached if droppable else matched
    return len(exported) in reached


def _same_word(source: str, exported: str) -> bool:
    # AUTO cannot hold white space or bare brackets in a word, so such words get respelt.
    return source == exported or not source.isascii() or any(c in source for c in "<>")


# Derivations


@dataclass
class Node:
    category: str
    head: int = 0
    children: list[Node] = field(default_factory=list)
    word: str = ""
    tag: str = ""
    indexed: str = ""
    span: tuple[int, int] = (0, 0)

    def walk(self) -> Iterator[Node]:
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))

    def leaves(self) -> list[Node]:
        return [node for node in self.walk() if not node.children]

    def rule(self) -> tuple[str, ...]:
        return (self.category, *(child.category for child in self.children))


def read_auto(paths: list[Path]) -> dict[str, Node]:
    derivations = {}
    for path in paths:
        lines = [line for line in path.read_text("utf-8").split("\n") if line]
        for header, line in zip(lines[::2], lines[1::2], strict=True):
            derivations[header.split(" ")[0].removeprefix("ID=")] = _parse_auto(line)
    return derivations


def _parse_auto(line: str) -> Node:
    fields = iter(line.rstrip(" ").split(" "))
    stack, position = [Node("")], 0
    for item in fields:
        if item == "(<T":
            category, head, _ = next(fields), next(fields), next(fields)
            stack.append(Node(category, int(head)))
        elif item == "(<L":
            category, _, tag, word, indexed = (next(fields) for _ in range(5))
            leaf = Node(category, 0, [], word, tag, indexed[:-2], (position, position + 1))
            stack[-1].children.append(leaf)
            position += 1
        elif item == ")":
            node = stack.pop()
            node.span = (node.children[0].span[0], node.children[-1].span[1])
            stack[-1].children.append(node)
        else:
            raise SystemExit(f"not AUTO format at {item!r}: {line[:80]}")
    return stack[0].children[0]


# The rule schemata


@cache
def parse_category(text: str) -> Category:
    depth = 0
    for i in range(len(text) - 1, -1, -1):
        depth += (text[i] == ")") - (text[i] == "(")
        if depth == 0 and text[i] in "/\\":
            return parse_category(text[:i]), text[i], parse_category(text[i + 1 :])
    return parse_category(text[1:-1]) if text.startswith("(") else text


def unify(a: Category, b: Category) -> bool:
    if isinstance(a, str) and isinstance(b, str):
        return a == b or a == b.split("[")[0] or b == a.split("[")[0]
    if isinstance(a, str) or isinstance(b, str):
        return False
    return a[1] == b[1] and unify(a[0], b[0]) and unify(a[2], b[2])


def combines(functor: Category, slash: str, other: Category, parent: Category) -> bool:
    """Application, composition up to degree four, or substitution."""
    if isinstance(functor, str):
        return False
    result, own_slash, argument = functor
    if not any(isinstance(c, str) for c in (result, other, parent)) and (
        result[1] == slash
        and own_slash == other[1] == parent[1]
        and unify(result[2], other[0])
        and unify(argument, other[2])
        and unify((result[0], own_slash, argument), parent)
    ):
        return True
    for _ in range(5):
        if own_slash == slash and unify(argument, other) and unify(result, parent):
            return result != argument or unify(other, parent)
        if isinstance(other, str) or isinstance(parent, str):
            return False
        if other[1] != parent[1] or not unify(other[2], parent[2]):
            return False
        other, parent = other[0], parent[0]
    return False


@cache
def is_schema(rule: tuple[str, ...]) -> bool:
    parent, *children = rule
    if len(children) == 1:
        return _is_type_raising(parent, children[0]) or _is_clausal_adjunct(parent, children[0])
    left, right = children
    if (left in PUNCTUATION and parent == right) or (right in PUNCTUATION and parent == left):
        return True
    if parent.endswith("[conj]"):
        # Unlike coordination and gapping let the conjunct differ from the parent.
        return left in CONJUNCTIONS or (left in PUNCTUATION and parent == right + "[conj]")
    if right.endswith("[conj]"):
        conjuncts = parse_category(left), parse_category(right.removesuffix("[conj]"))
        return unify(*conjuncts) and unify(conjuncts[0], parse_category(parent))
    if left.endswith("[conj]") or not _features(parent) <= _features(left + right):
        return False
    x, y, z = parse_category(left), parse_category(right), parse_category(parent)
    return combines(x, "/", y, z) or combines(y, "\\", x, z)


def _features(text: str) -> set[str]:
    return set(re.findall(r"\[\w+]", text))


def _is_unlike_conjunct(rule: tuple[str, ...]) -> bool:
    if len(rule) != 3 or not rule[0].endswith("[conj]"):
        return False
    whole, conjunct = (parse_category(c.removesuffix("[conj]")) for c in (rule[0], rule[2]))
    return not unify(whole, conjunct)


def _is_type_raising(parent: str, child: str) -> bool:
    raised = parse_category(parent)
    if isinstance(raised, str) or isinstance(raised[2], str):
        return False
    result, slash, (inner_result, inner_slash, argument) = raised
    return (
        slash != inner_slash
        and unify(result, inner_result)
        and unify(argument, parse_category(child))
    )


def _is_clausal_adjunct(parent: str, child: str) -> bool:
    """The manual's schema (53): S$ => X|X."""
    adjunct = parse_category(parent)
    is_modifier = not isinstance(adjunct, str) and adjunct[0] == adjunct[2]
    return is_modifier and child.lstrip("(").startswith("S[")


def ccgbank_grammar(path: Path = GRAMMAR) -> tuple[set[tuple[str, ...]], set[str]]:
    rules, categories = set(), set()
    for line in path.read_text().splitlines():
        kind, _, parent, _, *children = line.split()
        if kind == "PRODUCTION":
            categories.add(parent)
        else:
            rules.add((parent, *children))
    return rules, categories


# Scoring


class Sheet:
    """Named figures, and for each share the items that missed."""

    def __init__(self) -> None:
        self.figures: dict[str, float] = {}
        self.misses: dict[str, Counter[str]] = defaultdict(Counter)

    def share(self, name: str, items: list[tuple[bool, str]]) -> None:
        self.figures[name] = 100 * sum(ok for ok, _ in items) / max(len(items), 1)
        self.misses[name].update(what for ok, what in items if not ok)


def score_corpus(sheet: Sheet, source: Path, derivations: dict[str, Node], grammar: Path) -> None:
    sentences = penn_sentences(source)
    trees = {id_: sentences.get(id_, Sentence()) for id_ in derivations}
    rules, categories = ccgbank_grammar(grammar)
    steps = {
        id_: [node.rule() for node in root.walk() if node.children]
        for id_, root in derivations.items()
    }
    used = [rule for each in steps.values() for rule in each]
    roots = [("TOP", root.category) for root in derivations.values()]
    words = [leaf for root in derivations.values() for leaf in root.leaves()]
    sheet.figures.update(
        sentences=len(sentences),
        derivations=len(derivations),
        words=len(words),
        rule_tokens=len(used + roots),
        rule_types=len(set(used + roots)),
        category_types=len({leaf.category for leaf in words}),
    )
    sheet.share("coverage", [(id_ in derivations, id_) for id_ in sentences])
    sheet.share(
        "words_intact",
        [
            (keeps_words(trees[id_].words, [leaf.word for leaf in root.leaves()]), id_)
            for id_, root in derivations.items()
        ],
    )
    sheet.share(
        "phrases_kept",
        [
            (ok, id_)
            for id_, root in derivations.items()
            for ok in uncrossed_phrases(trees[id_], root)
        ],
    )
    finite = [leaf for leaf in words if leaf.tag in {"VBD", "VBZ", "VBP", "MD"}]
    sheet.share("verbs", [(w.category.lstrip("(").startswith("S["), w.category) for w in finite])
    sheet.share(
        "like_conjuncts",
        [(not any(map(_is_unlike_conjunct, each)), id_) for id_, each in steps.items()],
    )
    invalid = {
        id_: [rule for rule in each if rule not in rules and not is_schema(rule)]
        for id_, each in steps.items()
    }
    sheet.share("valid", [(not bad, f"{id_} {bad[:1]}") for id_, bad in invalid.items()])
    sheet.share("known_rules", [(rule in rules, " ".join(rule)) for rule in used + roots])
    sheet.share("known_categories", [(w.category in categories, w.category) for w in words])


def score_gold(sheet: Sheet, gold: dict[str, Node], derivations: dict[str, Node]) -> None:
    tags, exact, heads, indices = [], [], [], []
    matched = total = 0
    for id_, theirs in gold.items():
        ours = derivations.get(id_, Node(""))
        our_leaves = {leaf.span: leaf for leaf in ours.leaves()}
        for leaf in theirs.leaves():
            mine = our_leaves.get(leaf.span, Node("nothing"))
            where = f"{id_} {leaf.word}"
            same = mine.category == leaf.category
            tags.append((same, f"{where}: {mine.category} for {leaf.category}"))
            if same:
                agree = _renumbered(mine.indexed) == _renumbered(leaf.indexed)
                indices.append((agree, f"{where}: {mine.indexed} for {leaf.indexed}"))
        a, b = _brackets(ours), _brackets(theirs)
        common = a.keys() & b.keys()
        heads += [(a[key] == b[key], f"{id_} {key}") for key in common]
        exact.append((a.keys() == b.keys(), id_))
        sheet.misses["gold_brackets"].update(f"{id_} lacks {key}" for key in b.keys() - common)
        matched += 2 * len(common)
        total += len(a) + len(b)
    sheet.share("gold_categories", tags)
    sheet.figures["gold_brackets"] = 100 * matched / total
    sheet.share("gold_exact", exact)
    sheet.share("gold_heads", heads)
    sheet.share("gold_coindexation", indices)


def _brackets(root: Node) -> dict[tuple[tuple[int, int], str], int]:
    return {(node.span, node.category): node.head for node in root.walk() if node.children}


def _renumbered(indexed: str) -> str:
    seen: dict[str, int] = {}
    return re.sub(r"_\d+", lambda m: f"_{seen.setdefault(m[0], len(seen))}", indexed)


def read_links(paths: list[Path], derivations: dict[str, Node]) -> Links:
    """The rows of PARG that agree with their AUTO derivation."""
    links = set()
    for path in paths:
        for line in path.read_text("utf-8").split("\n"):
            if header := re.match(r'<s id="(.*)">', line):
                id_ = header[1]
                leaves = derivations[id_].leaves() if id_ in derivations else []
            elif "\t" in line:
                i, j, category, _, *words = line.split()[:6]
                pair = [leaves[int(k)] for k in (i, j) if int(k) < len(leaves)]
                if [leaf.word for leaf in pair] == words and pair[1].category == category:
                    links.add((id_, words[1], words[0]))
    return links


def joined(links: Links, id_: str, one: str, other: str) -> bool:
    return (id_, one, other) in links or (id_, other, one) in links


def score_unbounded(sheet: Sheet, wanted: Path, links: Links) -> None:
    rows = [line.split("\t")[:5] for line in wanted.read_text().splitlines()[1:]]
    found = [
        (joined(links, row[0], *row[3:]) != (row[2] == "nolink"), " ".join(row)) for row in rows
    ]
    sheet.share("unbounded", found)
    if relatives := [item for item in found if "_extract_" in item[1]]:
        sheet.share("relatives", relatives)


def table(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text("utf-8").splitlines()[1:]]


def score_supertags(sheet: Sheet, wanted: Path, source: Path, derivations: dict[str, Node]) -> None:
    items = []
    for id_, line in zip(
        penn_sentences(source), wanted.read_text("utf-8").splitlines(), strict=True
    ):
        ours = [leaf.category for leaf in derivations[id_].leaves()] if id_ in derivations else []
        for position, token in enumerate(line.split()):
            mine, theirs = "".join(ours[position : position + 1]), token.rsplit("|", 1)[1]
            same = mine.replace("[nb]", "") == theirs.replace("[nb]", "")
            items.append((same, f"{mine or 'nothing'} for {theirs}"))
    sheet.share("supertags", items)


def exported_span(tree: Sentence, root: Node, span: str) -> tuple[int, int]:
    """A span of source words such as 12-15, as leaves of a derivation that may lack quotes."""
    keeps_all = len(root.leaves()) == len(tree.words)
    before = [0, *accumulate(keeps_all or not droppable for _, droppable in tree.words)]
    first, last = map(int, span.split("-"))
    return before[first - 1], before[last]


def score_roles(sheet: Sheet, wanted: Path, source: Path, derivations: dict[str, Node]) -> None:
    sentences, items = penn_sentences(source), []
    for id_, _, span, role in table(wanted):
        found = "nothing"
        if root := derivations.get(id_):
            preposition = root.leaves()[exported_span(sentences[id_], root, span)[0]]
            found = "complement" if preposition.category.lstrip("(").startswith("PP") else "adjunct"
        items.append((found == role, f"{id_} {span}: {found} for {role}"))
    sheet.share("roles", items)


def score_compounds(sheet: Sheet, wanted: Path, source: Path, derivations: dict[str, Node]) -> None:
    sentences, items = penn_sentences(source), []
    for id_, span, brackets in table(wanted):
        same = False
        if root := derivations.get(id_):
            start, end = exported_span(sentences[id_], root, span)
            theirs = {exported_span(sentences[id_], root, b) for b in brackets.split() if b != "-"}
            ours = {
                (i, j) for i, j in (n.span for n in root.walk()) if start <= i < j - 1 < end - 1
            }
            # Inside a listed bracket, what is not listed branches to the right.
            implied = {(i, j) for i, j in ours for k, m in theirs if k < i and j == m}
            same = theirs <= ours <= theirs | implied
        items.append((same, f"{id_} {span}: {brackets}"))
    sheet.share("compounds", items)
    sheet.share("left_compounds", [item for item in items if not item[1].endswith("-")])


def score_expected(sheet: Sheet, wanted: Path, derivations: dict[str, Node], links: Links) -> None:
    items = []
    for id_, kind, check, word, value in (row[:5] for row in table(wanted)):
        root = derivations.get(id_, Node(""))
        if check == "category":
            found = next((leaf.category for leaf in root.leaves() if leaf.word == word), "")
            holds = found == value
        elif check == "joined":
            holds = joined(links, id_, word, value)
        else:
            holds = id_ in derivations and ((id_, word, value) in links) == (check == "link")
        items.append((holds, f"{id_} {kind}: {check} {word} {value}"))
    sheet.share("expected", items)


def missed_bounds(figures: dict[str, float], bounds: list[str]) -> list[str]:
    missed = []
    for bound in bounds:
        name, sign, limit = re.split(r"(>=|<=)", bound)
        value = figures[name]
        if value < float(limit) if sign == ">=" else value > float(limit):
            missed.append(f"{name} {round(value, 2):g} (wanted {sign} {limit})")
    return missed


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("source", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("bounds", nargs="*")
    for name in ("gold", "unbounded", "supertags", "roles", "compounds", "expect", "categories"):
        parser.add_argument(f"--{name}", type=Path)
    parser.add_argument("--show", metavar="FIGURE")
    parser.add_argument("--grammar", type=Path, default=GRAMMAR)
    args = parser.parse_intermixed_args()
    if not args.grammar.is_file():
        parser.error(f"{args.grammar} is missing: give --grammar, or set CCGFORGE_DATA")

    sheet = Sheet()
    derivations = read_auto(sorted(args.out.rglob("*.auto")))
    score_corpus(sheet, args.source, derivations, args.grammar)
    if args.gold:
        score_gold(sheet, read_auto([args.gold]), derivations)
    links = read_links(sorted(args.out.rglob("*.parg")), derivations)
    if args.unbounded:
        score_unbounded(sheet, args.unbounded, links)
    if args.categories:
        listed = set(args.categories.read_text().split())
        used = [leaf.category for root in derivations.values() for leaf in root.leaves()]
        sheet.share("listed_categories", [(category in listed, category) for category in used])
    if args.expect:
        score_expected(sheet, args.expect, derivations, links)
    for wanted, score in [
        (args.supertags, score_supertags),
        (args.roles, score_roles),
        (args.compounds, score_compounds),
    ]:
        if wanted:
            score(sheet, wanted, args.source, derivations)

    for what, count in sheet.misses[args.show].most_common(200):
        print(f"{count:5} {what}")
    print("  ".join(f"{name} {round(value, 2):g}" for name, value in sheet.figures.items()))
    if missed := missed_bounds(sheet.figures, args.bounds):
        print("missed: " + "; ".join(missed))
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
