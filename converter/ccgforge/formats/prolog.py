"""Prolog terms in the shape that Boxer and LangPro read.

Boxer knows the C&C parser's rules and atoms only, so other steps are written with those.
"""

from functools import cache

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.atoms import with_ccgbank_atoms
from ccgforge.formats.candc import OUTSIDE, candc_category, candc_rule
from ccgforge.formats.feature_passing import with_features
from ccgforge.formats.format import Format
from ccgforge.formats.steps import with_ends
from ccgforge.syntax.ccg.category import CONJ, FORWARD, Category, atom, functor, parse_category
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import rule_of
from ccgforge.syntax.penn.lemmas import lemma

_HEAD = r""":- encoding(utf8).
:- op(601, xfx, (/)).
:- op(601, xfx, (\)).
:- multifile ccg/2, id/2.
:- discontiguous ccg/2, id/2.

"""
PUNCTUATION_NAMES = {",": "comma", ".": "period", ":": "colon", ";": "semi"}
_RULES = {"lex": "lx", "bx": "bxc", "fx": "fxc", "gbx": "gbxc", "gfx": "gfxc"}
_COORDINATORS = (CONJ, atom(","), atom(";"))
_DUMMY_SUBJECTS = ("NP[expl]", "NP[thr]")


@cache
def _term(category: Category) -> str:
    if category.slash:
        sides = (category.result, category.argument)
        return category.slash.join(f"({_term(c)})" if c.slash else _term(c) for c in sides)
    base = PUNCTUATION_NAMES.get(category.base, category.base.lower())
    return f"{base}:{category.feature}" if category.feature else base


def _quoted(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def _categories(derivation: Derivation, settings: Settings) -> dict[Derivation, Category]:
    """Each node's category, in C&C's atoms and with the features that Boxer can match.

    Its generalized composition fails on a dummy subject, which is then an ordinary NP throughout.
    """
    composed = " ".join(n.category.text for n in derivation.walk() if _degree(n, settings) > 1)
    dummies = [subject for subject in _DUMMY_SUBJECTS if subject in composed]
    categories = {}
    for node, category in with_features(derivation, settings).items():
        for subject in dummies:
            category = parse_category(category.text.replace(subject, "NP"))
        categories[node] = candc_category(with_ccgbank_atoms(category))
    return categories


def _degree(node: Derivation, settings: Settings) -> int:
    rule = rule_of(node, settings) if len(node.children) == 2 else None
    return rule.degree if rule else 0


def _conjunction_rule(step: Derivation, categories: dict[Derivation, Category]) -> str:
    r"""The rule that joins a conjunction to its conjunct. The conjunction gets the category for it.

    Boxer's `conj` takes like conjuncts only. Before an unlike one, Y, the conjunction is (X\X)/Y.
    """
    left, right = step.children
    if right.category is step.category:
        return "lp"
    if categories[right] is categories[step].result:
        if categories[left] not in _COORDINATORS:
            categories[left] = CONJ
        return "conj"
    made = functor(categories[step], FORWARD, categories[right])
    # Of "but not" or "as well as", the conjunction itself changes, and its modifiers with it.
    for node in left.walk():
        if node is left or "conj" in node.category.text:
            own = "conj" if node is left else categories[node].text
            categories[node] = parse_category(own.replace("conj", f"({made})"))
    return "fa"


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    number = result.sentence.id.last_part
    parts = [f"id({_quoted(result.sentence.id)}, [{number}]).\nccg({number}"]
    depth, categories = 1, _categories(derivation, settings)
    for node in with_ends(derivation):
        if node is None:
            parts.append(")")
            depth -= 1
            continue
        parts.append(",\n" + " " * depth)
        if node.children:
            rule = candc_rule(node, settings)
            rule = _conjunction_rule(node, categories) if rule == "conj" else rule
            parts.append(f"{_RULES.get(rule, rule)}({_term(categories[node])}")
            if rule in ("lex", "conj"):
                parts.append(f", {_term(categories[node.children[-1]])}")
            elif (degree := _degree(node, settings)) > 1:
                parts.append(f", {degree}")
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
