r"""The two semantic types, and what can be done with a phrase of any category.

A *description* is the meaning of S, N, PP and every other atom but NP. It hands a property, of an
event or a thing, to its continuation K:

    Mira sings        λK. K(λe. sing(e) ∧ agent(e, Mira))
    in every boat     λK. ∀y (boat(y) → K(λe. in(e, y)))

The event is bound last, by `closed`, so quantifiers and negation are all outside it, while a
modifier can still add to its property from anywhere above.

A *quantifier* is the meaning of NP. Before its scope S it takes a further restriction R, through
which a modifier that CCGbank attaches outside the NP restricts the determiner:

    every sailor      λR S. ∀x (sailor(x) ∧ R(x) → S(x))

A functor is a function between these, so the combinators have their usual meanings.
"""

from collections.abc import Callable, Sequence

from ccgforge.meaning.expressions import (
    NOBODY,
    TRUE,
    Compound,
    Condition,
    Constant,
    Expression,
    Kind,
    Operator,
    Value,
    Variable,
    at,
    both,
    conjuncts,
    equals,
    exists,
    negated,
    operands,
)
from ccgforge.syntax.ccg.category import BACKWARD, Category
from ccgforge.syntax.ccg.heads import is_adjunct

Property = Callable[[Expression], Expression]
# The individuals that some of a phrase's arguments stand for, by the arguments' places.
Individuals = dict[int, Expression]


def is_np(category: Category) -> bool:
    return category.base == "NP"


def is_nominal(category: Category) -> bool:
    return category.target.base in ("N", "NP")


def layers(category: Category) -> list[Category]:
    """The functor, its result and so on: one for each argument, in the order they are taken."""
    return [category.plain, *layers(category.result)] if category.slash else []


def anything(individual: Expression) -> Expression:
    return TRUE


def describing(wanted: Property) -> Value:
    return lambda k: k(wanted)


def lifted(individual: Expression) -> Value:
    """The quantifier that stands for one individual."""
    return lambda r: lambda s: both(r(individual), s(individual))


def holds(description: Value, individual: Expression) -> Value:
    return description(lambda p: p(individual))


def closed(description: Value, also: Property = anything) -> Value:
    """The formula that there is such an event."""
    return description(lambda p: exists(lambda e: both(p(e), also(e)), "e"))


def unasserted(description: Value, link: Property) -> Expression:
    """The formula that a clause is true in some world, of which `link` holds."""
    return exists(lambda w: both(link(w), at(w, closed(description))), "w")


def indefinite(restriction: Value) -> Value:
    return lambda scope: exists(lambda x: both(restriction(x), scope(x)))


def definite(restriction: Value) -> Value:
    """The determiner of a name, a bare noun or a phrase with "the".

    A name is a constant, and what is said of it in passing is outside all scope. Any other such
    phrase is existential. It is taken to fit one thing, so a denial holds of all that it fits.
    """

    def quantify(scope: Value) -> Value:
        x = Variable()
        said = conjuncts(restriction(x))
        for part in said:
            if isinstance(part, Condition) and part.kind is Kind.NAME and part.arguments == (x,):
                name = Constant(part.name, part.words)
                rest = [each for each in said if each is not part]
                aside = Compound(Operator.EXISTS, (both(equals(x, name), *rest),), (x,))
                return both(Compound(Operator.ASIDE, (aside,)) if rest else TRUE, scope(name))
        body = scope(x)
        denied = operands(body, Operator.NOT)
        found = Compound(Operator.EXISTS, (both(*said, denied[0] if denied else body),), (x,))
        return both(exists(restriction), negated(found)) if denied else found

    return quantify


def determined(determiner: Value, noun: Value) -> Value:
    """A description as a quantifier. Conjoined nouns each get the determiner."""
    return lambda r: lambda s: noun(lambda p: determiner(lambda x: both(p(x), r(x)))(s))


def curried(count: int, body: Callable[[list[Value]], Value], taken: Sequence[Value] = ()) -> Value:
    """The function that takes `count` arguments, one at a time."""
    if len(taken) == count:
        return body(list(taken))
    return lambda argument: curried(count, body, (*taken, argument))


def applied(function: Value, arguments: Sequence[Value]) -> Value:
    for argument in arguments:
        function = function(argument)
    return function


def around(target: Category, build: Callable[[Callable[[Value], Value]], Value]) -> Value:
    """A phrase made from others of its type. `build` is given what makes each one a formula."""
    if is_np(target):
        return lambda r: lambda s: build(lambda quantifier: quantifier(r)(s))
    return lambda k: build(lambda description: description(k))


def quantified(
    quantifiers: Sequence[tuple[int, Value]],
    body: Callable[[Individuals], Value],
    found: Individuals | None = None,
) -> Value:
    """A formula in the scope of numbered quantifiers, of which the first is the widest."""
    if not quantifiers:
        return body(found or {})
    (place, first), *rest = quantifiers
    return first(anything)(lambda x: quantified(rest, body, {**(found or {}), place: x}))


def in_word_order(functors: Sequence[Category]) -> list[int]:
    """The places of the arguments that these `layers` take, from left to right."""
    left = [place for place, layer in enumerate(functors) if layer.slash == BACKWARD]
    return left[::-1] + [place for place in range(len(functors)) if place not in left]


def abstracted(
    category: Category,
    body: Callable[[list[Value], Expression], Value],
    with_objects: bool = False,
) -> Value:
    """A phrase of this category, whose subject has scope over what `body` makes of the arguments.

    `body` is also given the subject, or NOBODY. `with_objects` gives objects wide scope too.
    """
    functors = layers(category)
    wide = [
        place
        for place in in_word_order(functors)
        if is_np(functors[place].argument)
        and not is_adjunct(functors[place])
        and (with_objects or functors[place].slash == BACKWARD)
    ]

    def saturate(arguments: list[Value]) -> Value:
        def inside(found: Individuals) -> Value:
            own = [lifted(found[n]) if n in found else each for n, each in enumerate(arguments)]
            return body(own, found[wide[0]] if wide else NOBODY)

        if not wide:
            return inside({})
        quantifiers = [(place, arguments[place]) for place in wide]
        return around(
            category.target, lambda run: quantified(quantifiers, lambda found: run(inside(found)))
        )

    return curried(len(functors), saturate)


def description_of(value: Value, category: Category, given: Individuals | None = None) -> Value:
    """Any phrase as a description. Each argument that is not `given` says nothing."""
    for place, layer in enumerate(layers(category)):
        if is_np(layer.argument) and not is_adjunct(layer):
            value = value(lifted((given or {}).get(place, NOBODY)))
        else:
            value = value(_blank(layer.argument))
    if is_np(category.target):
        return lambda k: value(anything)(lambda x: k(lambda y: equals(y, x)))
    return value


def _blank(category: Category) -> Value:
    nothing = describing(anything)
    target = determined(indefinite, nothing) if is_np(category.target) else nothing
    return curried(category.arity, lambda arguments: target)


def restricted(phrase: Value, target: Category, wanted: Property) -> Value:
    """A quantifier or a description, with one more property."""
    if is_np(target):
        return lambda r: phrase(lambda x: both(wanted(x), r(x)))
    return lambda k: phrase(lambda p: k(lambda x: both(p(x), wanted(x))))


def intersected(first: Value, second: Value) -> Value:
    """Two descriptions of one event. The quantifiers of the first have scope over the second's."""
    return lambda k: first(lambda p: second(lambda q: k(lambda e: both(p(e), q(e)))))


def restricting(category: Category, wanted: Callable[[Expression, Expression], Value]) -> Value:
    """The modifier that adds a property. `wanted` is given what is modified, and the subject."""
    return lambda modified: abstracted(
        category.result,
        lambda arguments, subject: restricted(
            applied(modified, arguments), category.target, lambda x: wanted(x, subject)
        ),
    )


def operating(category: Category, operator: Callable[[Value, Expression], Value]) -> Value:
    """The modifier that puts a formula under an operator, which is also given the subject."""
    inner, target = category.result, category.target

    def modify(modified: Value) -> Value:
        if is_adjunct(inner):
            # In "not on Monday" only the modifier is denied, and not what that modifies.
            own = description_of(modified, inner)
            return restricting(inner, lambda x, subject: operator(holds(own, x), subject))
        return abstracted(inner, lambda arguments, subject: under(modified, arguments, subject))

    def under(modified: Value, arguments: list[Value], subject: Expression) -> Value:
        phrase = applied(modified, arguments)
        if target.base == "N":
            return describing(lambda x: operator(holds(phrase, x), subject))
        return around(target, lambda run: operator(run(phrase), subject))

    return modify
