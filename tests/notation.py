r"""Derivations for tests, written as in the manual: {S[dcl] {NP Dana} {S[dcl]\NP left}}."""

import importlib.util
import itertools
import re
import sys

from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.syntax.ccg.category import parse_category
from ccgforge.syntax.ccg.dependencies import find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.heads import usual_head
from ccgforge.syntax.ccg.rules import grammar, rule_of
from ccgforge.syntax.ccg.verifier import verify
from locations import SCORER

ABBREVIATIONS = {"TV": r"((S[dcl]\NP)/NP)", "VP": r"(S\NP)", "ADV": r"((S\NP)\(S\NP))"}


def category(text):
    return parse_category(re.sub("TV|VP|ADV", lambda match: ABBREVIATIONS[match[0]], text))


def derivation(text):
    """Steps get their usual heads. A word may be followed by its indexed category."""
    stack, positions = [[]], itertools.count()
    for token in re.findall(r"[{}]|[^\s{}]+", text):
        if token == "{":
            stack.append([])
        elif token != "}":
            stack[-1].append(token)
        else:
            label, *parts = stack.pop()
            if isinstance(parts[0], str):
                node = Derivation.leaf(category(label), parts[0], next(positions), "X")
                node.indexed = "".join(parts[1:])
            else:
                below = [part.category for part in parts]
                rule = grammar(DEFAULTS).rule(category(label), *below)
                head = usual_head(rule, *below) if rule else 0
                node = Derivation(category(label), tuple(parts), head)
            stack[-1].append(node)
    return stack[0][0]


def links(root):
    """The dependencies of a valid derivation, each as "functor slot argument [kind]"."""
    root = derivation(root) if isinstance(root, str) else root
    assert [problem.message for problem in verify(root).problems] == []
    words = [leaf.word for leaf in root.leaves()]
    return {
        f"{words[d.functor]} {d.slot} {words[d.argument]} {d.kind}".strip()
        for d in find_dependencies(root, DEFAULTS)
    }


def outline(root):
    """What AUTO records of a derivation's steps, to compare two."""
    return [(node.category.text, node.head, len(node.children), node.word) for node in root.walk()]


def constraints_for(gold, words):
    """Constraints that spell out a derivation, over the source positions of `words`."""
    for node in reversed(list(gold.walk())):
        span = f"{words[node.start].start + 1}-{words[node.end - 1].end}"
        if node.children:
            yield Operation.of("rule", span, rule_of(node, DEFAULTS).name)
        if len(node.children) != 1:
            yield Operation.of("category", span, node.category.text)
        if len(node.children) == 2:
            yield Operation.of("step-head", span, ("left", "right")[node.head])
        elif node.indexed:
            yield Operation.of("indices", span, node.indexed)


def scorer():
    """The independent scorer, as a module."""
    if "score" not in sys.modules:
        spec = importlib.util.spec_from_file_location("score", SCORER)
        sys.modules["score"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["score"])
    return sys.modules["score"]


def reference_derivations(data, pattern="*.auto"):
    """Real CCGbank derivations by id, as the scorer reads them."""

    def convert(node):
        label = parse_category(node.category)
        if node.children:
            return Derivation(label, tuple(map(convert, node.children)), node.head)
        return Derivation.leaf(label, node.word, node.span[0], node.tag, indexed=node.indexed)

    read = scorer().read_auto(sorted((data / "reference").glob(pattern)))
    return {id_: convert(root) for id_, root in read.items()}
