"""What a target grammar offers. CCG implements it here, and GCG in `gcg/target.py`.

A grammar has no state, so it is cheap to send to a worker process.
"""

from __future__ import annotations

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from ccgforge.convert import pipeline
from ccgforge.convert.preprocess import RULE_NAMES
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.convert.trees.tables import tables
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.profiles import DEFAULT_PROFILE, LINK_RULES, SWITCHES, TRUE_LINKS
from ccgforge.core.provenance import NamedRule
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.syntax.ccg.category import NP, Category, parse_category
from ccgforge.syntax.ccg.coindexation import subject_controlled, usual_indices
from ccgforge.syntax.ccg.combinators import Schema
from ccgforge.syntax.ccg.dependencies import Dependency, find_dependencies
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.ccg.heads import usual_head
from ccgforge.syntax.ccg.rules import IRREGULAR_UNLIKE, grammar, rule_of
from ccgforge.syntax.ccg.verifier import verify

GRAMMAR_NAMES = ("ccg", "gcg")
# The kinds of rule that a parser may use on categories that it has not seen together.
_PRODUCTIVE = (
    *(Schema.APPLICATION, Schema.COMPOSITION, Schema.ABSORPTION),
    *(Schema.CONJUNCTION, Schema.COORDINATION),
)


class TargetGrammar(Protocol):
    """A grammar that Penn trees are converted to."""

    @property
    def name(self) -> str:
        """As `--grammar` takes it."""

    @property
    def title(self) -> str:
        """As messages and headings show it."""

    @property
    def formats(self) -> tuple[str, ...]:
        """The names of its export formats, in the order in which they are written."""

    @property
    def default_formats(self) -> tuple[str, ...]:
        """The formats of an export that names none."""

    @property
    def ignored_operations(self) -> frozenset[str]:
        """The names of the operations that never apply to it."""

    @property
    def is_annotated(self) -> bool:
        """Whether its derivations are the ones that people approve, search, store and import."""

    def applies(self, operation: Operation) -> bool:
        """Whether this operation has a meaning in the grammar."""

    def derive(
        self, sentence: Sentence, corrections: Iterable[Operation], settings: Settings
    ) -> Result:
        """Convert a sentence with its corrections. Nothing is raised: a failure is a value."""

    def counterpart(self, result: Result, settings: Settings) -> Result:
        """This grammar's result for the sentence and corrections of a result from a patch."""

    def invalid_steps(self, derivation: Derivation, settings: Settings) -> dict[Derivation, str]:
        """The steps that do not follow, innermost first, each with the reason."""

    def rule_of(self, step: Derivation, settings: Settings) -> NamedRule | None:
        """The rule that makes a step from its children, if there is one."""

    def rule_symbol(self, step: Derivation, settings: Settings) -> str:
        """The label of a step in a proof."""

    def switchable_rules(self, settings: Settings) -> list[str]:
        """The names of its conversion rules that `Settings.disabled` can switch off."""

    def why_always_on(self, name: str, settings: Settings) -> str:
        """Why one of the rules that make its steps is no switch. Empty for any other name."""

    def check_table(self, name: str, settings: Settings) -> None:
        """Raise CcgforgeError if the settings' own version of one of its tables cannot be used."""

    @property
    def node_type(self) -> type[Derivation]:
        """The class of its derivations' words and steps."""

    def read_category(self, text: str) -> Category:
        """The category that is spelt so. Raises CcgforgeError if there is none."""

    def possible_parents(
        self, left: Category, right: Category, settings: Settings
    ) -> list[Category]:
        """What two categories may make. `parser_rules` says which of these steps follow."""

    def parser_rules(
        self, parent: Category, children: tuple[Category, ...], settings: Settings
    ) -> dict[int, str]:
        """The rule by which a parser may make this step, for each child that may be its head."""

    def dependencies(self, derivation: Derivation, settings: Settings) -> tuple[Dependency, ...]:
        """The dependencies between the words of a valid derivation."""


@dataclass(frozen=True, slots=True)
class Ccg:
    """Combinatory Categorial Grammar, as CCGbank has it."""

    name = "ccg"
    title = "CCG"
    formats = (
        *("auto", "parg", "lexicon", "html", "tgrep2", "stagged", "candc-xml", "jigg-xml"),
        *("prolog", "lambeq", "json", "conllu", "graphml", "latex", "penn", "raw"),
        *("fol", "tptp"),
    )
    default_formats = ("auto", "parg", "lexicon")
    ignored_operations = frozenset[str]()
    is_annotated = True
    node_type = Derivation

    def applies(self, operation: Operation) -> bool:
        return True

    def derive(
        self, sentence: Sentence, corrections: Iterable[Operation], settings: Settings
    ) -> Result:
        return pipeline.derive(sentence, corrections, settings)

    def counterpart(self, result: Result, settings: Settings) -> Result:
        return result

    def invalid_steps(self, derivation: Derivation, settings: Settings) -> dict[Derivation, str]:
        problems = verify(derivation, settings, irregular=True).problems
        return {problem.node: problem.message for problem in problems}

    def rule_of(self, step: Derivation, settings: Settings) -> NamedRule | None:
        rule = rule_of(step, settings)
        return NamedRule(rule.name, "", "") if rule else None

    def rule_symbol(self, step: Derivation, settings: Settings) -> str:
        rule = rule_of(step, settings)
        return rule.symbol if rule else "?"

    def switchable_rules(self, settings: Settings) -> list[str]:
        return sorted(
            {*RULE_NAMES, *SWITCHES, *LINK_RULES, TRUE_LINKS, "type-changing", "restoration"}
        )

    def why_always_on(self, name: str, settings: Settings) -> str:
        rules = grammar(settings)
        if any(name == entry.rule.name for entry in rules.table):
            return "it is a rule of the grammar. Give your own table `rules` to change those"
        if any(name == rule.name for rule in (*rules.regular_rules(), IRREGULAR_UNLIKE)):
            return "it is a rule of CCG itself, by which the verifier checks each step"
        return ""

    def check_table(self, name: str, settings: Settings) -> None:
        bundled = DEFAULTS.table(name)
        for key, value in tomllib.loads(dict(settings.tables)[name]).items():
            entry = bundled.get(key.removeprefix("more_"), "" if name == "heads" else None)
            if entry is None or (key.startswith("more_") and not isinstance(entry, list)):
                raise CcgforgeError(f"`{key}` is none of the entries {', '.join(bundled)}")
            if type(value) is not type(entry):
                raise CcgforgeError(f"`{key}` must have the form that the bundled table gives it")
        try:
            tables(settings)
            grammar(settings)
            usual_indices(NP, settings)
            subject_controlled(NP, settings)
        except (CcgforgeError, AttributeError, KeyError, TypeError, ValueError) as error:
            raise CcgforgeError(f"this table cannot be used: {error}") from None

    def read_category(self, text: str) -> Category:
        return parse_category(text)

    def possible_parents(
        self, left: Category, right: Category, settings: Settings
    ) -> list[Category]:
        results = grammar(settings).results(left, right)
        return [parent for parent, rule in results if rule.schema in _PRODUCTIVE]

    def parser_rules(
        self, parent: Category, children: tuple[Category, ...], settings: Settings
    ) -> dict[int, str]:
        rule = grammar(settings).rule(parent, *children)
        if rule is None or rule.irregular:
            return {}
        return {usual_head(rule, *children): rule.name}

    def dependencies(self, derivation: Derivation, settings: Settings) -> tuple[Dependency, ...]:
        return find_dependencies(derivation, settings)


CCG: TargetGrammar = Ccg()


def grammar_named(name: str) -> TargetGrammar:
    """The grammar with one of `GRAMMAR_NAMES`. GCG's code is loaded only when it is asked for."""
    if name == CCG.name:
        return CCG
    if name not in GRAMMAR_NAMES:
        raise CcgforgeError(f"{name!r} is no grammar. There are: {', '.join(GRAMMAR_NAMES)}")
    from ccgforge.convert.gcg.target import Gcg

    return Gcg()


def check_profile(target: TargetGrammar, settings: Settings) -> None:
    """Refuse a profile's switches for a grammar that has analyses of its own."""
    if settings.switches and target.name != CCG.name:
        is_default = settings.profile == DEFAULT_PROFILE
        what = "`enabled` names" if is_default else f"the profile {settings.profile} is a set of"
        remedy = "Empty that list" if is_default else f"Use the profile {DEFAULT_PROFILE}"
        raise CcgforgeError(f"{what} CCG analyses, which do not apply to {target.title}. {remedy}")


def grammar_of(step: Derivation) -> TargetGrammar:
    """The grammar that a derivation, or any step of it, belongs to."""
    return grammar_named(getattr(step, "grammar_name", CCG.name))


def grammar_of_table(name: str) -> TargetGrammar:
    """The grammar that reads a rule table. Except for CCG, its name starts the table's name."""
    prefix = name.partition("-")[0]
    return grammar_named(prefix) if prefix in GRAMMAR_NAMES else CCG
