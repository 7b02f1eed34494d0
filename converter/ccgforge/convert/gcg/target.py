"""GCG as a target grammar. `grammars.TargetGrammar` says what each member means."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import cast

from ccgforge.convert.gcg import conversion, inference
from ccgforge.convert.gcg.adjustments import ADJUSTMENTS
from ccgforge.convert.gcg.category import GcgCategory, parse_category
from ccgforge.convert.gcg.choices import TABLE, pattern_rules
from ccgforge.convert.gcg.preparation import THAT
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.gcg.verifier import verify
from ccgforge.convert.sentence import Result, Sentence
from ccgforge.core.operations import Operation
from ccgforge.core.provenance import NamedRule
from ccgforge.core.settings import Settings
from ccgforge.syntax.ccg.category import Category
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation


@dataclass(frozen=True, slots=True)
class Gcg:
    """Generalized Categorial Grammar. Tree edits and most decisions correct it along with CCG."""

    name = "gcg"
    title = "GCG"
    formats = ("linetrees", "deps", "lexicon", "raw")
    default_formats = ("linetrees", "deps", "lexicon")
    ignored_operations = conversion.CCG_ONLY_OPERATIONS
    is_annotated = False
    node_type = Sign

    def applies(self, operation: Operation) -> bool:
        return not conversion.is_ccg_only(operation)

    def derive(
        self, sentence: Sentence, corrections: Iterable[Operation], settings: Settings
    ) -> Result:
        return conversion.derive(sentence, corrections, settings)

    def counterpart(self, result: Result, settings: Settings) -> Result:
        return conversion.counterpart(result, settings)

    def invalid_steps(self, derivation: Derivation, settings: Settings) -> dict[Derivation, str]:
        assert isinstance(derivation, Sign)
        return {problem.node: problem.message for problem in verify(derivation, settings).problems}

    def rule_of(self, step: Derivation, settings: Settings) -> NamedRule | None:
        assert isinstance(step, Sign)
        rules = inference.inference_rules(settings)
        if not (needs := rules.needs_of(step)):
            return None
        name, *extensions = needs
        source = "beyond the paper" if extensions or name in rules.beyond else "paper 3"
        return NamedRule(name, source, rules.summary(name))

    def rule_symbol(self, step: Derivation, settings: Settings) -> str:
        assert isinstance(step, Sign)
        return inference.inference_rules(settings).rule_of(step)

    def switchable_rules(self, settings: Settings) -> list[str]:
        patterns = (f"gcg-{name}" for name in settings.table(TABLE))
        return [*ADJUSTMENTS, THAT, *patterns, *(each.name for each in conversion.RULES)]

    def why_always_on(self, name: str, settings: Settings) -> str:
        if not inference.inference_rules(settings).summary(name):
            return ""
        return (
            "it is an inference rule of GCG. The table `gcg-grammar` can take away the added ones"
        )

    def check_table(self, name: str, settings: Settings) -> None:
        pattern_rules(settings)
        inference.inference_rules(settings)

    def read_category(self, text: str) -> Category:
        return parse_category(text)

    def possible_parents(
        self, left: Category, right: Category, settings: Settings
    ) -> list[Category]:
        assert isinstance(left, GcgCategory) and isinstance(right, GcgCategory)
        passed = left.nonlocals | right.nonlocals
        kept = (each for head in (left, right) for each in (head.local, head.local.rest))
        return list(dict.fromkeys((left, right, *(each.holding(passed) for each in kept))))

    def parser_rules(
        self, parent: Category, children: tuple[Category, ...], settings: Settings
    ) -> dict[int, str]:
        rules = inference.inference_rules(settings)
        step = cast("GcgCategory", parent), cast("tuple[GcgCategory, ...]", children)
        return {head: name for head in range(len(children)) if (name := rules.rule(*step, head))}

    def dependencies(self, derivation: Derivation, settings: Settings) -> tuple[Dependency, ...]:
        assert isinstance(derivation, Sign)
        return conversion.word_dependencies(derivation, settings)
