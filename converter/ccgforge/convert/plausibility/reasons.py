"""Why a word or a step is unusual, in plain words."""

from ccgforge.convert.plausibility.traits import TraitKind, kind_of
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.rules import RuleTable

_QUOTED_WORDS = 6
_REASONS = {
    TraitKind.ATOM: "{words} has {category}, and the atom {detail} is {rarity}",
    TraitKind.CATEGORY: "{words} has {category}, a category that is {rarity}",
    TraitKind.TAG: "{words} has {category}, which for a word tagged {tag} is {rarity}",
    TraitKind.PUNCTUATION: "{words} is a word, but has the category of a punctuation mark, "
    "so it adds nothing to the meaning",
    TraitKind.TYPE_CHANGE: "{primary} is used as {category}, a type change that is {rarity}",
    TraitKind.UNLIKE: "{primary} is coordinated with {category}, "
    "an unlike coordination that is {rarity}",
    TraitKind.RAISING: "{primary} is raised to {category}; raising that category is {rarity}",
    TraitKind.CROSSED: "{primary} stands between {secondary} and its argument, "
    "a crossed composition that is {rarity}",
    TraitKind.COORDINATOR: "{secondary} joins two conjuncts, which for that mark is {rarity}",
}


def reason_for(trait: str, node: Derivation, seen: int, rules: RuleTable) -> str:
    """`seen` is the number of other sentences that have the node's trait."""
    primary = secondary = node
    if node.children:
        rule = rules.rule(node.category, *(child.category for child in node.children))
        side = rule.primary if rule else 0
        primary, secondary = node.children[side], node.children[side - 1]
    times = {1: "once", 2: "twice"}.get(seen, f"{seen} times")
    return _REASONS[kind_of(trait)].format(
        words=_quoted(node),
        category=node.category.plain,
        tag=node.tag,
        detail=trait.partition(" ")[2],
        primary=f"{_quoted(primary)} ({primary.category})",
        secondary=f"{_quoted(secondary)} ({secondary.category})",
        rarity=f"all but unknown (seen {times} elsewhere)" if seen else "unknown elsewhere",
    )


def _quoted(node: Derivation) -> str:
    words = [leaf.word for leaf in node.leaves()]
    if len(words) > _QUOTED_WORDS:
        words[3:-2] = ["..."]
    return f'"{" ".join(words)}"'
