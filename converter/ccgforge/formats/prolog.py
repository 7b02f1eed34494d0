"""Prolog terms in the shape that Boxer and LangPro read."""

from functools import cache

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.candc import OUTSIDE, candc_category, candc_rule
from ccgforge.formats.feature_passing import with_features
from ccgforge.formats.format import Format
from ccgforge.formats.steps import with_ends
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import rule_of
from ccgforge.syntax.penn.lemmas import lemma

_HEAD = r""":- encoding(utf8).
:- op(601, xfx, (/)).
:- op(601, xfx, (\)).
:- multifile ccg/2, id/2.
:- discontiguous ccg/2, id/2.

"""
_ATOMS = {",": "comma", ".": "period", ":": "colon", ";": "semi"}
_RULES = {"lex": "lx", "bx": "bxc", "fx": "fxc", "gbx": "gbxc", "gfx": "gfxc"}


@cache
def _term(category: Category) -> str:
    category = candc_category(category)
    if category.slash:
        sides = (category.result, category.argument)
        return category.slash.join(f"({_term(c)})" if c.slash else _term(c) for c in sides)
    base = _ATOMS.get(category.base, category.base.lower())
    return f"{base}:{category.feature}" if category.feature else base


def _quoted(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    number = result.sentence.id.last_part
    parts = [f"id({_quoted(result.sentence.id)}, [{number}]).\nccg({number}"]
    depth, categories = 1, with_features(derivation, settings)
    for node in with_ends(derivation):
        if node is None:
            parts.append(")")
            depth -= 1
            continue
        parts.append(",\n" + " " * depth)
        if node.children:
            rule = candc_rule(node, settings)
            parts.append(f"{_RULES.get(rule, rule)}({_term(categories[node])}")
            if rule in ("lex", "conj"):
                parts.append(f", {_term(categories[node.children[-1]])}")
            elif (combinator := rule_of(node, settings)) and combinator.degree > 1:
                parts.append(f", {combinator.degree}")
            depth += 1
        else:
            fields = (node.word, lemma(node.word, node.tag), node.tag, OUTSIDE, OUTSIDE)
            parts.append(f"t({_term(categories[node])}, {', '.join(map(_quoted, fields))})")
    return "".join(parts) + ").\n\n"


PROLOG = Format(
    "prolog",
    "Prolog terms, for Boxer",
    "PROLOG",
    ".pl",
    _sentence,
    opening=lambda name, section: _HEAD,
)
