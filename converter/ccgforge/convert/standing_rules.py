"""Standing rules: operations that a workspace applies wherever their patterns match."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Reason
from ccgforge.core.flags import RuleEffect, RuleFlag
from ccgforge.core.operations import Operation, OperationError
from ccgforge.core.settings import Settings, StandingRule
from ccgforge.core.signatures import Layer
from ccgforge.core.statuses import Status
from ccgforge.syntax.patterns.limits import MatchLimitError
from ccgforge.syntax.patterns.query import Query
from ccgforge.syntax.patterns.sides import Sides
from ccgforge.syntax.patterns.template import Template

Derive = Callable[[tuple[Operation, ...], tuple[Operation, ...]], Result]
"""The result of a person's operations, followed by those of rules."""


@lru_cache(maxsize=256)
def compile_rule(rule: StandingRule) -> tuple[Query, Template]:
    """A rule's parts, or an error that names the rule."""
    try:
        query = Query(rule.pattern, rule.side, is_stored=True)
        template = Template.parse(rule.operation, query.pattern.names)
        if Operation(template.name).layer is Layer.REVIEW:
            raise OperationError(f"only a person can {template.name} a sentence")
    except CcgforgeError as error:
        raise CcgforgeError(f"the rule {rule.name}: {error}") from None
    return query, template


def derive_with_rules(
    sentence: Sentence, own: tuple[Operation, ...], settings: Settings, derive: Derive
) -> Result:
    """Derive a sentence under its `own` operations and the rules. Flags say what each rule did.

    Patterns see the source tree and its automatic derivation, so no rule sees another's effect.
    """
    if sentence.tree is None or sentence.base is not None:
        return derive(own, ())
    derive = cache(derive)
    sides = Sides(sentence.id, sentence.tree, lambda: derive((), ()), settings)
    corrections = [operation for operation in own if operation.layer is not Layer.REVIEW]
    flags: list[RuleFlag] = []
    applied: tuple[Operation, ...] = ()
    for rule in settings.rules:
        for operation in _operations(rule, sides):
            if operation is None:
                effect = RuleEffect.REFUSED
            elif is_decided(operation, corrections):
                effect = RuleEffect.OVERRULED
            else:
                result = derive(own, (*applied, operation))
                if result.failure and result.failure.reason is Reason.OPERATION:
                    effect = RuleEffect.REFUSED
                elif own and not result.derivation and derive(own, applied).derivation:
                    effect = RuleEffect.OVERRULED
                else:
                    effect, applied = RuleEffect.APPLIED, (*applied, operation)
            flags.append(RuleFlag.of(effect, rule.name))
    result = derive(own, applied)
    # A person's constraint settles a proposal, but a rule's must not: no one has seen it.
    edits = tuple(operation for operation in applied if operation.layer is not Layer.CONSTRAINT)
    if edits != applied and result.derivation and derive(own, edits).status is Status.PROPOSED:
        result = replace(result, status=Status.PROPOSED, failure=derive(own, edits).failure)
    return replace(result, flags=(*result.flags, *dict.fromkeys(flags))) if flags else result


def _operations(rule: StandingRule, sides: Sides) -> list[Operation | None]:
    """What a rule asks for, with None for a match that it cannot be applied to."""
    query, template = compile_rule(rule)
    found: list[Operation | None] = []
    try:
        matches = list(query.matches(sides, every_way=True))
    except MatchLimitError:
        return [None]
    for match in matches:
        try:
            found.append(replace(template.fill(match, sides), is_standing=True))
        except OperationError:
            found.append(None)
    return list(dict.fromkeys(found))


def is_decided(operation: Operation, corrections: Sequence[Operation]) -> bool:
    """Whether a person has corrected the node that an operation is about.

    A constraint has no node, so there it is enough that the two share a word.
    """
    targets = operation.parsed.addresses[:1]
    for correction in corrections:
        by_words = Layer.CONSTRAINT in (operation.layer, correction.layer)
        for place in correction.parsed.addresses[:1]:
            for target in targets:
                shares_words = place.start < target.end and target.start < place.end
                if place == target or (by_words and shares_words):
                    return True
    return False
