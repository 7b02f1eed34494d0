"""Checking a workspace's standing rules and tables once, before any sentence meets them."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ccgforge.ccg.category import NP
from ccgforge.ccg.coindexation import subject_controlled, usual_indices
from ccgforge.ccg.rules import grammar
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.settings import DEFAULTS, Settings, StandingRule
from ccgforge.standing import compile_rule
from ccgforge.translate.preprocess import RULE_NAMES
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


def check_disabled(names: Collection[object], place: object) -> None:
    """Refuse a name that switches nothing off."""
    rules = sorted({*RULE_NAMES, "type-changing", "restoration"})
    if any(name not in rules for name in names):
        from ccgforge.gcg.conversion import rule_names

        rules += rule_names()
    for name in names:
        if name not in rules:
            near = ", ".join(get_close_matches(str(name), rules) or rules)
            raise CcgforgeError(f"{place}: {name!r} is none of the rule names. Try: {near}")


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
