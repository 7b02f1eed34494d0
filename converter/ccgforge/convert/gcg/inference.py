"""The inference rules (section 3 of the paper), and those of gcg-grammar.toml beyond them.

A step does not name its rule: the rule follows from the categories and the head.

>>> from ccgforge.core.settings import DEFAULTS
>>> from ccgforge.convert.gcg.category import parse_category as c
>>> inference_rules(DEFAULTS).rule(c("V-aN-gN"), (c("V-aN-bN"), c("N-gN")), head=0)
'Ag'
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from ccgforge.convert.gcg.category import GcgCategory, N, parse_category
from ccgforge.convert.gcg.sign import Sign
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS, Settings

PAPER = {
    "Aa Ab Ac Ad": "a functor takes an initial argument",
    "Ae Af Ag Ah": "a functor takes a final argument",
    "Ma Mb Mc Md": "an initial modifier attaches",
    "Me Mf Mg Mh": "a final modifier attaches",
    "Ca Cd": "a conjunction takes its initial conjunct",
    "Cb Ce": "an elided conjunction takes a further conjunct",
    "Cc Cf": "a conjunction takes its final conjunct",
    "Ga": "an initial argument is a gap",
    "Gb": "a final argument is a gap",
    "Gc": "a modifier is a gap",
    "Fa": "a gapped clause modifies its filler",
    "Fb": "a relative phrase fills a gap",
    "Fc": "an interrogative phrase fills a gap",
    "R": "a relative clause modifies its antecedent",
    "Ea Ec": "an initial argument is elided",
    "Eb Ed": "a final argument is elided",
    "Ha": "a shared phrase fills a held argument",
    "Hb": "a final argument is held for right node raising",
}
_SUMMARIES = {name: summary for names, summary in PAPER.items() for name in names.split()}
Nonlocals = Mapping[str, GcgCategory]
# A rule's name, followed by X and Y if the step needs those extensions of the paper's rules.
Needs = tuple[str, ...]


class InferenceRules:
    """GCG's inference rules: those of the paper, and the added ones that are on.

    `beyond` has the added rules, each with its purpose.
    """

    def __init__(self, settings: Settings) -> None:
        table = settings.table("gcg-grammar")
        try:
            if unknown := table.keys() - DEFAULTS.table("gcg-grammar").keys():
                raise CcgforgeError(f"there is no rule {min(unknown)} beyond the paper's")
            changes = table.pop("type-changes")
            self.type_changes = frozenset(
                (parse_category(source), parse_category(target))
                for target, sources in changes.items()
                for source in sources.split()
            )
            self.beyond = {name: str(entry["for"]) for name, entry in table.items() if entry}
        except (AttributeError, KeyError, TypeError, CcgforgeError) as error:
            raise CcgforgeError(f"the table gcg-grammar is malformed: {error}") from error
        self._known: dict[tuple[GcgCategory, tuple[GcgCategory, ...], int], Needs] = {}

    def summaries(self) -> dict[str, str]:
        """What each rule and extension does, by its name."""
        return {**PAPER, **self.beyond}

    def summary(self, name: str) -> str:
        return _SUMMARIES.get(name) or self.beyond.get(name, "")

    def needs(self, parent: GcgCategory, children: tuple[GcgCategory, ...], head: int) -> Needs:
        """The rule and extensions that a step needs, or none if the grammar forbids the step."""
        key = parent, children, head
        if key not in self._known:
            found: Needs = ()
            if len(children) == 2 and head in (0, 1):
                found = _binary(parent, children[0], children[1], head)
            elif len(children) == 1:
                found = _unary(parent, children[0]) or self._type_change(parent, children[0])
            if found and max(len(each.nonlocals) for each in (parent, *children)) > 1:
                found = tuple(dict.fromkeys((*found, "X")))
            self._known[key] = found if all(map(self.summary, found)) else ()
        return self._known[key]

    def rule(self, parent: GcgCategory, children: tuple[GcgCategory, ...], head: int = 0) -> str:
        return next(iter(self.needs(parent, children, head)), "")

    def needs_of(self, step: Sign) -> Needs:
        return self.needs(step.category, tuple(c.category for c in step.children), step.head)

    def rule_of(self, step: Sign) -> str:
        return next(iter(self.needs_of(step)), "")

    def _type_change(self, parent: GcgCategory, child: GcgCategory) -> Needs:
        used_up = {op: c for op, c in child.nonlocals.items() if op not in parent.nonlocals}
        is_listed = (child.holding(used_up), parent.local) in self.type_changes
        return (
            ("Z",) if is_listed and _passes_up(parent, _nonlocals_except(child, *used_up)) else ()
        )


@lru_cache(maxsize=16)
def inference_rules(settings: Settings) -> InferenceRules:
    """The inference rules under these settings, read once."""
    return InferenceRules(settings)


def _nonlocals_except(category: GcgCategory, *operators: str) -> Nonlocals:
    return {op: each for op, each in category.nonlocals.items() if op not in operators}


def _passes_up(parent: GcgCategory, *sides: Nonlocals) -> bool:
    """Whether the parent has just the non-local arguments that its children pass up."""
    passed = {item for side in sides for item in side.items()}
    return passed == set(parent.nonlocals.items())


def _variant_letter(letters: str, left: Nonlocals, right: Nonlocals) -> str:
    """The rule's variant when neither child, the left, the right or both pass arguments up."""
    return letters[bool(left) + 2 * bool(right)]


def _with_extension_x(name: str, *passed: Nonlocals) -> Needs:
    """Add extension X if another non-local argument passes the rule, which the paper forbids."""
    return (name, "X") if any(passed) else (name,)


def _unary(parent: GcgCategory, child: GcgCategory) -> Needs:
    new = _nonlocals_except(parent, *child.nonlocals)
    if child.is_mark or len(new) > 1 or not _passes_up(parent, child.nonlocals, new):
        return ()
    local = child.local
    last = local.arguments[-1] if local.arguments and local.rest is parent.local else None
    if not new:
        if last is None or last.operator not in "ab":
            return ()
        return ("E" + "abcd"[(last.operator == "b") + 2 * bool(child.nonlocals)],)
    ((operator, missing),) = new.items()
    if last is not None and last.category is missing:
        name = {"ga": "Ga", "gb": "Gb", "hb": "Hb"}.get(operator + last.operator, "")
    elif parent.local is local:
        name = {"g": "Gc", "h": "Hc"}.get(operator, "")
    else:
        name = "Hd" if operator == "h" and missing is parent.local and local.can_modify else ""
    return _with_extension_x(name, child.nonlocals) if name else ()


def _binary(parent: GcgCategory, left: GcgCategory, right: GcgCategory, head: int) -> Needs:
    main, other = (right, left) if head else (left, right)
    if other.is_mark:
        return ("Pa" if head else "Pb",) if parent is main else ()
    if main.is_mark:
        return ()
    for rule in (_argument, _conjunct, _filler, _modifier, _modifying_clause):
        if found := rule(parent, main, other, bool(head)):
            return found
    return ()


def _argument(
    parent: GcgCategory, functor: GcgCategory, argument: GcgCategory, initial: bool
) -> Needs:
    local = functor.local
    if not local.arguments or local.rest is not parent.local:
        return ()
    operator, wanted = local.arguments[-1]
    own, passed = functor.nonlocals, _nonlocals_except(argument, *wanted.nonlocals)
    if wanted.holding({**wanted.nonlocals, **passed}) is not argument.holding(argument.nonlocals):
        return ()
    if not _passes_up(parent, own, passed):
        return ()
    if operator == "a" and initial:
        name = "A" + _variant_letter("abcd", passed, own)
    elif operator == "b" and not initial:
        name = "A" + _variant_letter("efgh", own, passed)
    elif operator == "a" and wanted is N and parent.local.text in ("V", "Q"):
        name = "I"
    else:
        return ()
    return (name, "Y") if wanted.nonlocals else (name,)


def _conjunct(
    parent: GcgCategory, functor: GcgCategory, conjunct: GcgCategory, initial: bool
) -> Needs:
    if functor.arguments[-1:] != (("c" if initial else "d", conjunct),):
        return ()
    letters = "def" if conjunct.nonlocals else "abc"
    if parent is functor.rest:
        return ("C" + letters[0 if initial else 2],)
    return ("C" + letters[1],) if initial and parent is functor else ()


def _filler(parent: GcgCategory, clause: GcgCategory, filler: GcgCategory, initial: bool) -> Needs:
    operator = "g" if initial else "h"
    gap, passed = clause.nonlocals.get(operator), _nonlocals_except(clause, operator)
    if gap is not filler.local or parent.local is not clause.local:
        return ()
    if not _passes_up(parent, passed, filler.nonlocals):
        return ()
    if not initial:
        return _with_extension_x("Ha", passed, filler.nonlocals)
    name = "Fb" if "r" in filler.nonlocals else "Fc" if "i" in filler.nonlocals else "Fd"
    return _with_extension_x(name, passed, _nonlocals_except(filler, "r", "i"))


def _modifier(
    parent: GcgCategory, modified: GcgCategory, modifier: GcgCategory, initial: bool
) -> Needs:
    own, passed = modified.nonlocals, modifier.nonlocals
    if not modifier.can_modify or parent.local is not modified.local:
        return ()
    if not _passes_up(parent, own, passed):
        return ()
    return (
        "M"
        + (
            _variant_letter("abcd", passed, own)
            if initial
            else _variant_letter("efgh", own, passed)
        ),
    )


def _modifying_clause(
    parent: GcgCategory, modified: GcgCategory, clause: GcgCategory, initial: bool
) -> Needs:
    rules = {"g": "Fe"} if initial else {"r": "R", "g": "Fa"}
    for operator, name in rules.items():
        passed = modified.nonlocals, _nonlocals_except(clause, operator)
        if operator in clause.nonlocals and parent.local is modified.local:
            return _with_extension_x(name, *passed) if _passes_up(parent, *passed) else ()
    return ()
