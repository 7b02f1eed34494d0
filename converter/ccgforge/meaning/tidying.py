"""From a reduced term to a closed first-order formula that is as flat as it can be.

As in Discourse Representation Theory, existential quantifiers that only conjunction separates
become one, and those of an antecedent become universal. That brings an individual within reach of
a `Reference` from a neighbouring phrase.
"""

from dataclasses import replace

from ccgforge.meaning.expressions import (
    TRUE,
    Compound,
    Condition,
    Constant,
    Expression,
    Kind,
    MeaningError,
    Operator,
    Reference,
    Value,
    Variable,
    both,
    conjuncts,
    operands,
    walk,
)

_TRANSPARENT = (Operator.AND, Operator.EXISTS, Operator.ASIDE)
_Marks = dict[str, Expression]


def first_order(value: Value) -> tuple[Expression, list[str]]:
    """The formula, and the keys of the references that are outside the scope of their marks."""
    asides: list[Expression] = []
    formula = _without_asides(value, asides)
    unreached: list[str] = []
    return _flat(_resolved(both(*asides, formula), {}, unreached)), unreached


def _without_asides(value: Value, asides: list[Expression]) -> Expression:
    """Moves each aside that depends on no quantifier to `asides`, and checks the types."""
    if isinstance(value, Condition) and all(map(_is_individual, value.arguments)):
        return value
    if not isinstance(value, Compound) or value.operator in (Operator.APPLY, Operator.LAMBDA):
        raise MeaningError("its term is not a first-order formula")
    if value.operator is Operator.AT and _is_individual(value.parts[0]):
        return replace(value, parts=(value.parts[0], _without_asides(value.parts[1], asides)))
    parts = tuple(_without_asides(part, asides) for part in value.parts)
    if value.operator is Operator.ASIDE and _is_closed(parts[0]):
        asides.append(parts[0])
        return TRUE
    return Compound(value.operator, parts, value.variables)


def _is_individual(value: Value) -> bool:
    return isinstance(value, Variable | Constant | Reference)


def _is_closed(formula: Expression) -> bool:
    inside = list(walk(formula))
    bound = {
        variable for each in inside if isinstance(each, Compound) for variable in each.variables
    }
    keys = {each.name for each in inside if isinstance(each, Condition) and each.kind is Kind.MARK}
    return all(each in bound for each in inside if isinstance(each, Variable)) and all(
        each.key in keys for each in inside if isinstance(each, Reference)
    )


def _marks(formula: Expression) -> _Marks:
    """The marks that can be reached from beside a formula."""
    found, stack = {}, [formula]
    while stack:
        part = stack.pop()
        if isinstance(part, Condition) and part.kind is Kind.MARK:
            found[part.name] = part.arguments[0]
        elif isinstance(part, Compound) and part.operator in _TRANSPARENT:
            stack += part.parts
    return found


def _resolved(formula: Expression, marks: _Marks, unreached: list[str]) -> Expression:
    """Gives each reference its nearest mark. One with none stands for something or other."""
    if isinstance(formula, Compound):
        marks = marks | _marks(formula.parts[0] if formula.operator is Operator.IF else formula)
        return replace(formula, parts=tuple(_resolved(p, marks, unreached) for p in formula.parts))
    if not isinstance(formula, Condition):
        return formula
    if formula.kind is Kind.MARK:
        return TRUE
    keys = [each.key for each in formula.arguments if isinstance(each, Reference)]
    if not keys:
        return formula
    fresh = {key: Variable() for key in keys if key not in marks}
    unreached += fresh
    known = marks | fresh
    arguments = tuple(known[a.key] if isinstance(a, Reference) else a for a in formula.arguments)
    found = replace(formula, arguments=arguments)
    return Compound(Operator.EXISTS, (found,), tuple(fresh.values()))


def _gathered(formula: Expression) -> tuple[list[Variable], list[Expression]]:
    """The existential variables and the conjuncts of a formula."""
    variables: list[Variable] = []
    parts, stack = [], [formula]
    while stack:
        part = stack.pop()
        if isinstance(part, Compound) and part.operator in _TRANSPARENT:
            variables += part.variables
            stack += reversed(part.parts)
        else:
            parts.append(part)
    return variables, parts


def _flat(formula: Expression) -> Expression:
    variables, parts = _gathered(formula)
    body, _ = _simplified(variables, parts, TRUE)
    return _bound(Operator.EXISTS, variables, body)


def _flat_part(part: Expression) -> Expression:
    if not isinstance(part, Compound):
        return part
    implication = operands(part.parts[0] if part.operator is Operator.ALL else part, Operator.IF)
    if implication:
        variables, parts = _gathered(implication[0])
        variables = [*part.variables, *variables]
        antecedent, consequent = _simplified(variables, parts, implication[1])
        body = Compound(Operator.IF, (antecedent, consequent))
        return _bound(Operator.ALL, variables, consequent if antecedent == TRUE else body)
    return replace(part, parts=tuple(map(_flat, part.parts)))


def _simplified(
    variables: list[Variable], parts: list[Expression], consequent: Expression
) -> tuple[Expression, Expression]:
    """A conjunction and its consequent, with no equation that only defines one of the variables."""
    values: dict[Expression, Expression] = {}
    for part in parts:
        if isinstance(part, Condition) and part.kind is Kind.EQUALS:
            left, right = (_substituted(each, values) for each in part.arguments)
            # Of two variables the later goes, so that a thing keeps the variable of its noun.
            own = [each for each in variables if each in (left, right)]
            if own and left != right:
                values[own[-1]] = right if own[-1] is left else left
    kept = [_substituted(part, values) if values else part for part in parts]
    flat = [each for part in kept if not _is_trivial(part) for each in conjuncts(_flat_part(part))]
    if consequent is not TRUE:
        consequent = _flat(_substituted(consequent, values))
    return both(*dict.fromkeys(flat)), consequent


def _is_trivial(part: Expression) -> bool:
    return isinstance(part, Condition) and part.kind is Kind.EQUALS and len({*part.arguments}) == 1


def _substituted(expression: Expression, values: dict[Expression, Expression]) -> Expression:
    if isinstance(expression, Compound):
        parts = tuple(_substituted(part, values) for part in expression.parts)
        return Compound(expression.operator, parts, expression.variables)
    if isinstance(expression, Condition):
        arguments = tuple(_substituted(each, values) for each in expression.arguments)
        return Condition(expression.kind, expression.name, arguments, expression.words)
    return _substituted(values[expression], values) if expression in values else expression


def _bound(operator: Operator, variables: list[Variable], body: Expression) -> Expression:
    used = {each for each in walk(body) if isinstance(each, Variable)} if variables else set()
    kept = tuple(each for each in variables if each in used)
    return Compound(operator, (body,), kept) if kept else body
