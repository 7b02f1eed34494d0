"""Checking a GCG derivation against the inference rules. It knows nothing of reannotation."""

from typing import NamedTuple

from ccgforge.convert.gcg.inference import inference_rules
from ccgforge.convert.gcg.sign import Sign
from ccgforge.core.settings import Settings


class InvalidSign(NamedTuple):
    """A step that the verifier rejects, with the reason."""

    node: Sign
    message: str


class SignVerdict(NamedTuple):
    """The result of verifying a GCG derivation.

    `beyond` names the rules that the derivation uses and the paper lacks.
    """

    problems: tuple[InvalidSign, ...]
    beyond: frozenset[str]


def verify(root: Sign, settings: Settings) -> SignVerdict:
    """The problems come with the innermost first."""
    rules = inference_rules(settings)
    problems, used = [], set[str]()
    for sign in root.signs():
        if sign.children:
            needs = rules.needs_of(sign)
            used.update(needs)
            if not needs:
                parts = " and ".join(child.category.text for child in sign.children)
                problems.append(InvalidSign(sign, f"no GCG rule makes {sign.category} of {parts}"))
        elif sign.category.nonlocals.keys() - {"i", "r"}:
            message = f'"{sign.word}" has the category {sign.category}, but no word has a gap in it'
            problems.append(InvalidSign(sign, message))
    return SignVerdict(tuple(reversed(problems)), frozenset(used & rules.beyond.keys()))
