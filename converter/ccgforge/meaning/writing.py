"""Formulas in NLTK's syntax and in TPTP's. Both get the same symbols.

Each predicate that comes from a word has one more argument, the world in which it holds. A symbol
has one arity wherever it occurs, as provers require: a verb ends in `_v`, a relation in `_rel`,
and only a name starts with a capital.

>>> symbol("U.S. dollar"), symbol("3.5"), symbol("all"), symbol("café")
('us_dollar', 'num_3_point_5', 'all_', 'caf_u00e9')
"""

import re
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ccgforge.meaning.expressions import (
    Compound,
    Condition,
    Constant,
    Expression,
    Kind,
    Operator,
    Variable,
    operands,
    walk,
)

ACTUAL = "actual"
_GROUP = 30
_ROLES = "agent theme recipient content purpose related"
_KEYWORDS = "all and exist exists forall iff implies iota not or some"
_RESERVED = re.compile(
    "|".join((ACTUAL, *_ROLES.split(), *_KEYWORDS.split(), r"[a-z]\d*", r".*_(v|rel\d*)"))
)
_SIGNS = {"%": "percent", "$": "dollar", "&": "and", ".": "point", "/": "slash"}


@lru_cache(maxsize=1 << 16)
def symbol(text: str) -> str:
    """A word in lower-case ASCII, that is no variable, keyword or role in either syntax."""
    text = re.sub(r"(?<=\d),(?=\d{3})|(?<=[a-z])\.", "", text.lower())
    pieces = re.findall(r"([a-z0-9]+)|([^\s-])", text)
    name = "_".join(plain or _SIGNS.get(sign, f"u{ord(sign):04x}") for plain, sign in pieces)
    name = f"num_{name}" if name[:1].isdigit() else name or "dash"
    return f"{name}_" if _RESERVED.fullmatch(name) else name


def variable_names(expression: Expression) -> dict[Expression, str]:
    """Numbers the variables of each letter as they appear. One with no letter is P, e or x."""
    inside = list(walk(expression))
    applied = {
        p[0] for e in inside if (p := operands(e, Operator.APPLY)) and type(p[0]) is Variable
    }
    events = {e.arguments[0] for e in inside if isinstance(e, Condition) and e.kind is Kind.VERB}
    counts: Counter[str] = Counter()
    names: dict[Expression, str] = {}
    for each in inside:
        if isinstance(each, Variable) and each not in names:
            letter = each.letter or ("P" if each in applied else "e" if each in events else "x")
            counts[letter] += 1
            names[each] = f"{letter}{counts[letter]}"
    return names


class Syntax(NamedTuple):
    """How one notation spells each operator, a constant and a variable."""

    operators: dict[Operator, str]
    separator: str
    constant: str
    variable: Callable[[str], str]


NLTK = Syntax(
    {
        Operator.AND: " & ",
        Operator.OR: " | ",
        Operator.IF: " -> ",
        Operator.NOT: "-",
        Operator.EXISTS: "exists {}.",
        Operator.ALL: "all {}.",
    },
    " ",
    "{}",
    str.lower,
)
TPTP = Syntax(
    {
        Operator.AND: " & ",
        Operator.OR: " | ",
        Operator.IF: " => ",
        Operator.NOT: "~",
        Operator.EXISTS: "?[{}]: ",
        Operator.ALL: "![{}]: ",
    },
    ",",
    "'{}'",
    str.upper,
)


def written(formula: Expression, syntax: Syntax) -> str:
    names = variable_names(formula)

    def individual(term: Expression) -> str:
        if isinstance(term, Constant):
            return syntax.constant.format(symbol(term.name).capitalize())
        return syntax.variable(names[term])

    def write(part: Expression, world: str, is_operand: bool = True) -> str:
        if isinstance(part, Condition):
            return _condition(part, [individual(each) for each in part.arguments], world)
        assert isinstance(part, Compound)
        if part.operator is Operator.AT:
            return write(part.parts[1], individual(part.parts[0]), is_operand)
        sign = syntax.operators[part.operator]
        if part.variables:
            bound = syntax.separator.join(map(individual, part.variables))
            text = f"{sign.format(bound)}({write(part.parts[0], world, False)})"
        elif part.operator is Operator.NOT:
            return sign + write(part.parts[0], world)
        else:
            text = _joined([write(each, world) for each in part.parts], sign)
        return f"({text})" if is_operand else text

    return write(formula, ACTUAL, False)


def _joined(parts: list[str], sign: str) -> str:
    """NLTK nests a conjunction as deep as it is long, and recurses, so a long one is grouped."""
    while len(parts) > _GROUP:
        starts = range(0, len(parts), _GROUP)
        parts = [f"({sign.join(parts[start : start + _GROUP])})" for start in starts]
    return sign.join(parts) or f"{ACTUAL} = {ACTUAL}"


def _condition(condition: Condition, arguments: list[str], world: str) -> str:
    if condition.kind is Kind.EQUALS:
        return f"({arguments[0]} = {arguments[1]})"
    if condition.kind is Kind.ROLE:
        return f"{condition.name}({','.join(arguments)})"
    count = len(arguments)
    suffix = {1: "_v" if condition.kind is Kind.VERB else "", 2: "_rel"}.get(count, f"_rel{count}")
    return f"{symbol(condition.name)}{suffix}({','.join((*arguments, world))})"
