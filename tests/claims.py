"""Files of trees, each followed by a line of claims about its categories and links."""

import re

from ccgforge.syntax.ccg.category import parse_category
from penn_notation import spelt_out


def read_cases(file):
    cases = []
    for section in file.read_text("utf-8").split("\n## ")[1:]:
        name, *lines = section.strip().splitlines()
        cases += [(name, *pair) for pair in zip(lines[::2], lines[1::2], strict=True)]
    return cases


def check(result, expected):
    links = {(functor, argument) for functor, _, argument in result.links}
    tags = {leaf.word: leaf.tag for leaf in result.derivation.leaves()}
    for claim in expected.split():
        word, sign, value = re.fullmatch(r"(.+?)([=:>!])(.+)", claim).groups()
        if sign == "=":
            assert (word, result.category_of(word)) == (word, parse_category(spelt_out(value)).text)
        elif sign == ":":
            assert tags[word] == value
        else:
            assert ((word, value) in links) == (sign == ">"), (claim, links)
