"""Finding the entries of a workspace's CCG tables that could never take effect.

A lab may bring labels and features of its own. So a name is refused only if it has an impossible
form, or is a known name mistyped.
"""

import re
import tomllib
from collections.abc import Callable, Collection, Iterator
from itertools import groupby
from typing import Any

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS
from ccgforge.syntax.penn.tagsets import PENN_LABELS, PENN_TAGS

_FEATURES = """dcl wq q qem em bem b frg for intj inv to pss pt ng adj asup poss as nb expl thr num
conj"""
_ATOMS = "S NP N PP PR conj LRB RRB LQU RQU X M"
_FUNCTION_TAGS = """SBJ CLR DTV PRD PUT ADV VOC BNF DIR LOC MNR TMP PRP ETC EXT LGS NOM TPC CLF HLN
TTL IMP SEZ UNF"""
_LABEL = re.compile(r"-[A-Z]+-|[A-Z][A-Z0-9_]*\$?|[^\w\s]{1,2}")
_RULE_KEYS = ("name", "symbol", "schema", "from", "to", "head", "irregular")


def check_entries(name: str, text: str) -> None:
    """Raise an error that names the first such entry of a table."""
    bundled = DEFAULTS.table(name)
    for key, value in tomllib.loads(text).items():
        listed = key.removeprefix("more_")
        try:
            _check_form(value, bundled.get(listed, ""))
            _check_entry(name, listed, value)
        except CcgforgeError as error:
            raise CcgforgeError(f"in `{key}`: {error}") from None


def _check_entry(table: str, key: str, value: Any) -> None:
    match table, key:
        case "heads", _:
            _labels(key)
            _labels(" ".join(part for part in re.split(r"[\s|]+", value) if part not in "<>"))
        case ("complements", _) | (
            "annotation",
            "untagged" | "tag_parents" | "heads" | "strangers",
        ):
            _each(value, _labels, _labels)
        case "categories", "labels":
            _each(value, _category, _labels)
        case "categories", "verbs":
            _each(value, _feature, _labels)
        case "categories", "complementizers":
            _each(value, _feature, _words)
        case "meaning", _:
            _each(value, _words, str.strip if isinstance(value, dict) else _words)
        case "words", _:
            _each(value, str.strip, _words)
        case "rules", "rules":
            for rule in value:
                _check_rule(rule)
        case "rules" | "coindexation", _:
            _each(value, _category, _category)
        case "annotation", "shapes":
            for shape in value:
                _check_shape(shape)


def _check_form(value: Any, bundled: Any) -> None:
    """Lists and tables must hold what those of the bundled table hold."""
    if type(value) is not type(bundled):
        raise CcgforgeError(f"{value!r} must have the form that the bundled table gives it")
    if isinstance(value, list) and bundled and not isinstance(bundled[0], dict):
        for item in value:
            _check_form(item, bundled[0])
    elif isinstance(value, dict) and bundled:
        for key, item in value.items():
            _check_form(item, bundled.get(key, next(iter(bundled.values()))))


def _each(value: Any, on_key: Callable[[str], object], on_text: Callable[[str], object]) -> None:
    for key in value if isinstance(value, dict) else ():
        on_key(key)
    for text in _texts(value):
        on_text(text)


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _texts(item)


def _check_rule(rule: dict[str, Any]) -> None:
    for key in rule:
        _refuse_typo(key, _RULE_KEYS, "key of a rule")
    if not isinstance(rule.get("irregular", False), bool):
        raise CcgforgeError("`irregular` is true or false, with no quotation marks")
    for text in _texts([rule.get("from"), rule.get("to")]):
        _category(text)


def _check_shape(shape: list[str]) -> None:
    if len(shape) != 2:
        raise CcgforgeError(f"{shape!r} must be a label and a regular expression")
    _labels(shape[0])
    try:
        re.compile(shape[1])
    except re.error as error:
        raise CcgforgeError(f"{shape[1]!r} is no regular expression: {error}") from None


def _members(text: str) -> list[str]:
    members = text.split()
    for member in members:
        if re.search(r"\w[,;]", member):
            raise CcgforgeError(f'"{member}": separate the members of a list with spaces alone')
    return members


def _labels(text: str) -> None:
    known = {*PENN_LABELS, *PENN_TAGS, *_FUNCTION_TAGS.split(), "LRB", "RRB"}
    for label in _members(text):
        _refuse_typo(label, known, "label or tag")
        if not _LABEL.fullmatch(label):
            raise CcgforgeError(f'"{label}" is no label or tag: those are bare, and in capitals')


def _words(text: str) -> None:
    for word in _members(text):
        if word != word.lower():
            raise CcgforgeError(f'words are matched in lower case: write "{word.lower()}"')


def _feature(feature: str) -> None:
    _refuse_typo(feature, _FEATURES.split(), "feature")
    if not re.fullmatch("[a-z]*", feature):
        raise CcgforgeError(f'"{feature}" is no feature: those are lower-case letters')


def _category(text: str) -> None:
    """A category, or a pattern for categories with its indices and alternatives."""
    for base, features in re.findall(r"(?<![_:\w])([A-Za-z]+)(?:\[([^\]]*)\])?", text):
        _refuse_typo(base, _ATOMS.split(), "atomic category")
        for feature in features.replace(".", "").split("|"):
            _feature(feature)


def _refuse_typo(name: str, known: Collection[str], kind: str) -> None:
    """Refuse a known name in other case, with its letters swapped, or with a letter doubled."""
    if name in known:
        return
    for other in sorted(known, key=lambda each: (each.lower() != name.lower(), each)):
        typed, meant = name.lower(), other.lower()
        is_doubled = len(meant) > 2 and _undoubled(typed) == _undoubled(meant)
        if typed == meant or is_doubled or (len(meant) > 2 and sorted(typed) == sorted(meant)):
            raise CcgforgeError(f'"{name}" is no {kind}. Did you mean "{other}"?')


def _undoubled(name: str) -> str:
    return "".join(letter for letter, _ in groupby(name))
