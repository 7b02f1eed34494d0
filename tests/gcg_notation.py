"""GCG derivations for tests, written as `[N [D the] [N-aD kite]]`. A `*` marks a right head."""

import re

from ccgforge.convert.gcg.category import parse_category
from ccgforge.convert.gcg.conversion import RULES, derive
from ccgforge.convert.gcg.meaning import find_relations
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.sentence import Sentence
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from penn_notation import penn


def sign(text):
    tokens, words = iter(re.findall(r"[][]|[^][\s]+", text)[1:]), []

    def node():
        label, children, word = next(tokens), [], ""
        while (token := next(tokens)) != "]":
            if token == "[":
                children.append(node())
            else:
                word = token
        made = Sign(parse_category(label.rstrip("*")), tuple(children), int(label.endswith("*")))
        if word:
            made.word, made.start, made.end = word, len(words), len(words) + 1
            words.append(word)
        return made

    return node()


def relations(root, settings=DEFAULTS):
    """Each as "1 kite the", for (1 kite) = the."""
    words = {leaf.start: leaf.word for leaf in root.leaves()}
    return {
        f"{number} {words[f.position]}{f.marks} {words[a.position]}{a.marks}"
        for f, number, a, _ in find_relations(root, settings)
    }


def reannotate(text, *operations, settings=DEFAULTS, rules=RULES):
    corrections = [Operation.of(*operation.split()) for operation in operations]
    return derive(Sentence("test.1", penn(text)), corrections, settings, rules)
