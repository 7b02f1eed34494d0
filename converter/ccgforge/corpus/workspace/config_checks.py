"""Checking a workspace's standing rules and tables once, before any sentence meets them."""

from __future__ import annotations

import re
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ccgforge.convert.grammars import CCG, GRAMMAR_NAMES, grammar_named, grammar_of_table
from ccgforge.convert.preprocess.order import RETIRED_RULES
from ccgforge.convert.preprocess.pruning import PRUNING_RULES
from ccgforge.convert.standing_rules import compile_rule
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.provenance import STANDING, is_declared
from ccgforge.core.settings import Settings, StandingRule
from ccgforge.corpus.workspace.table_checks import check_entries

_KEYS = {"name", "pattern", "operation"}
_NAME = re.compile(r"\w[\w.-]*")


def read_rules(entries: list[Any], path: Path) -> tuple[StandingRule, ...]:
    """The `[[settings.rules]]` of the file at `path`."""
    rules: dict[str, StandingRule] = {}
    for number, entry in enumerate(entries, 1):
        is_text = isinstance(entry, dict) and all(isinstance(v, str) for v in entry.values())
        if not is_text or entry.keys() - {"in"} != _KEYS:
            raise CcgforgeError(
                f"{path}: rule {number} needs `name`, `pattern` and `operation`, each in quotation "
                "marks, and may have `in`"
            )
        name = entry["name"]
        if name in rules or not _NAME.fullmatch(name):
            raise CcgforgeError(f"{path}: rule {number} needs a name of its own, with no spaces")
        rules[name] = StandingRule(
            name, entry["pattern"], entry["operation"], entry.get("in", "penn")
        )
        try:
            compile_rule(rules[name])
        except CcgforgeError as error:
            raise CcgforgeError(f"{path}: {error}") from None
    return tuple(rules.values())


def check_apart(source: Path, patches: Path) -> None:
    if patches.resolve() == source.resolve():
        raise CcgforgeError(
            f"{patches} is the source, which is never written to. Keep patches in another folder"
        )


def check_disabled(settings: Settings, place: object) -> None:
    """Refuse a name that switches nothing off, and say why."""
    switches: list[str] = []
    disabled = settings.disabled - RETIRED_RULES
    # A later grammar's code is loaded only if some name is still unknown.
    for grammar in map(grammar_named, GRAMMAR_NAMES):
        switches += grammar.switchable_rules(settings)
        if disabled.issubset(switches):
            return
    for name in sorted(map(str, disabled.difference(switches))):
        if reason := _why_always_on(name, settings):
            raise CcgforgeError(f"{place}: {name!r} cannot be switched off: {reason}")
        near = ", ".join(get_close_matches(name, switches) or switches)
        raise CcgforgeError(f"{place}: {name!r} is none of the rule names. Try: {near}")


def _why_always_on(name: str, settings: Settings) -> str:
    """The reason for a name that "why?" shows and that is no switch. Empty for any other name."""
    if name.startswith("correction-") or name in ("constraint", "chart-parser", "stored-result"):
        return "it marks the effect of a person's correction. Remove the correction instead"
    if name == STANDING:
        return "it marks the effect of a standing rule. Remove that from `settings.rules` instead"
    if name in PRUNING_RULES:
        return "it gives the tree the form that all later rules expect"
    if is_declared(name):
        return "it is a step of the translation, and what needs it has no other analysis"
    reasons = (grammar_named(each).why_always_on(name, settings) for each in GRAMMAR_NAMES)
    return next(filter(None, reasons), "")


def check_table(name: str, text: str, path: Path) -> None:
    """Refuse a table with an entry that the converter would ignore or stumble over."""
    try:
        grammar = grammar_of_table(name)
        grammar.check_table(name, Settings(tables=((name, text),)))
        if grammar is CCG:
            check_entries(name, text)
        if name == "meaning":
            from ccgforge.meaning.table import closed_classes

            closed_classes(Settings(tables=((name, text),)))
    except CcgforgeError as error:
        raise CcgforgeError(f"{path}: {error}") from None
