"""Checking a workspace's standing rules and tables once, before any sentence meets them."""

from __future__ import annotations

import re
import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ccgforge.ccg.category import NP
from ccgforge.ccg.coindexation import subject_controlled, usual_indices
from ccgforge.ccg.rules import IRREGULAR_UNLIKE, grammar
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.provenance import STANDING, is_declared
from ccgforge.model.settings import DEFAULTS, Settings, StandingRule
from ccgforge.standing import compile_rule
from ccgforge.translate.preprocess import RULE_NAMES
from ccgforge.translate.preprocess.pruning import PRUNING_RULES
from ccgforge.translate.tables import tables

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
    switches = sorted({*RULE_NAMES, "type-changing", "restoration"})
    if not settings.disabled.issubset(switches):
        from ccgforge.gcg.conversion import rule_names

        switches += rule_names(settings)
    for name in sorted(map(str, settings.disabled.difference(switches))):
        if reason := _why_always_on(name, settings):
            raise CcgforgeError(f"{place}: {name!r} cannot be switched off: {reason}")
        near = ", ".join(get_close_matches(name, switches) or switches)
        raise CcgforgeError(f"{place}: {name!r} is none of the rule names. Try: {near}")


def _why_always_on(name: str, settings: Settings) -> str:
    """The reason for a name that "why?" shows and that is no switch. Empty for any other name."""
    from ccgforge.gcg import inference

    rules = grammar(settings)
    if name.startswith("correction-") or name in ("constraint", "chart-parser", "stored-result"):
        return "it marks the effect of a person's correction. Remove the correction instead"
    if name == STANDING:
        return "it marks the effect of a standing rule. Remove that from `settings.rules` instead"
    if name in PRUNING_RULES:
        return "it gives the tree the form that all later rules expect"
    if is_declared(name):
        return "it is a step of the translation, and what needs it has no other analysis"
    if any(name == entry.rule.name for entry in rules.table):
        return "it is a rule of the grammar. Give your own table `rules` to change those"
    if any(name == rule.name for rule in (*rules.regular_rules(), IRREGULAR_UNLIKE)):
        return "it is a rule of CCG itself, by which the verifier checks each step"
    if inference.grammar(settings).summary(name):
        return (
            "it is an inference rule of GCG. The table `gcg-grammar` can take away the added ones"
        )
    return ""


def check_table(name: str, text: str, path: Path) -> None:
    """Refuse a table with an entry that the converter would ignore or stumble over."""
    bundled, settings = DEFAULTS.table(name), Settings(tables=((name, text),))
    if name.startswith("gcg-"):
        from ccgforge.gcg.conversion import check_tables

        return check_tables(settings, str(path))
    for key, value in tomllib.loads(text).items():
        model = bundled.get(key.removeprefix("more_"), "" if name == "heads" else None)
        if model is None or (key.startswith("more_") and not isinstance(model, list)):
            raise CcgforgeError(f"{path}: `{key}` is none of the entries {', '.join(bundled)}")
        if type(value) is not type(model):
            raise CcgforgeError(
                f"{path}: `{key}` must have the form that the bundled table gives it"
            )
    try:
        tables(settings)
        grammar(settings)
        usual_indices(NP, settings)
        subject_controlled(NP, settings)
    except (CcgforgeError, AttributeError, KeyError, TypeError, ValueError) as error:
        raise CcgforgeError(f"{path}: this table cannot be used: {error}") from None
