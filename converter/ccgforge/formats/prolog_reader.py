r"""Reading the Prolog derivations of C&C, EasyCCG, depccg and the Parallel Meaning Bank.

Each `ccg/2` term becomes a line of AUTO, so all that is known of parsers' conventions applies.

>>> next(split_prolog("ccg(1, lx(np, n, t(n, 'Rain', [pos:'NN']))).", "a")).text
'(<T NP 0 1> (<L N NN NN Rain N>) )'
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from ccgforge.core.ids import SentenceId
from ccgforge.formats.auto import AutoLine
from ccgforge.formats.prolog import PUNCTUATION_NAMES
from ccgforge.syntax.ccg.category import FORWARD, Category, CategoryError, parse_category
from ccgforge.syntax.ccg.features import passed_arguments
from ccgforge.syntax.penn.conflicts import conflict_over, with_one_version
from ccgforge.syntax.penn.spelling import exportable

_FACT = re.compile(
    r"(?:^|(?<=\)\.))[ \t]*+(?P<term>(?P<name>ccg|id|w)\s*\(\s*(?P<number>\d*))", re.M
)
_BLOCK_COMMENT = re.compile(r"^[ \t]*/\*.*?\*/", re.MULTILINE | re.DOTALL)
_SPACE = re.compile(r"(?:\s++|%.*+)*+")
# Some parsers escape no backslash, so a quotation ends at the first mark that can end an argument.
_QUOTED = r"'(?:\\.|''|[^\n])*?'(?=\s*[,)\]])"
_ARGUMENT = re.compile(
    rf"(?P<functor>[a-z]\w*)\(|(?P<quoted>{_QUOTED})|(?P<list>\[(?:{_QUOTED}|[^][']|\[[^][]*\])*+\])"
    r"|(?P<plain>,(?=\s*,)|[\w:;./\\() \t]+)"
)
_TAG = re.compile(r"\bpos\s*:\s*(?:'([^']+)'|(\w+))")
_ATOM = re.compile(r"([a-z]+)(?::(\w+))?")
_MARKS = {name: mark for mark, name in PUNCTUATION_NAMES.items()} | {
    "semicolon": ";",
    "conj": "conj",
}
_NO_TAG = "XX"
# The categories that these make are not fixed by those of their children.
_TYPE_CHANGES = frozenset(("lx", "lex", "tc", "tr", "ftr", "btr", "ltc", "rtc"))


class _PrologError(Exception):
    """A term that cannot be read, with the cause and its offset in the text."""


class _Value(NamedTuple):
    """An argument with no arguments of its own. Its `kind` is quoted, list or plain."""

    kind: str
    text: str


@dataclass(slots=True)
class _Term:
    """A compound term, which begins at `offset`."""

    functor: str
    offset: int
    values: list[_Value] = field(default_factory=list)
    children: list[_Term] = field(default_factory=list)


def split_prolog(text: str, name: str) -> Iterator[AutoLine]:
    """Each derivation as AUTO. Where the numbers start again, counting goes on."""
    text, conflicts = with_one_version(text)
    text = _BLOCK_COMMENT.sub(lambda comment: re.sub(".", " ", comment[0]), text)
    facts = list(_FACT.finditer(text))
    ends = [*(fact.start() for fact in facts[1:]), len(text)]
    starts = [at for at, fact in enumerate(facts) if fact["name"] == "ccg"]
    line, counted, last, shift = 1, 0, 0, 0
    for at, following in zip(starts, (*starts[1:], len(facts)), strict=False):
        start, end = facts[at].start("term"), ends[at]
        line, counted = line + text.count("\n", counted, start), start
        number = int(facts[at]["number"][:9] or last - shift + 1)
        shift = shift if number + shift > last else last + 1 - number
        last = number + shift
        id = _given_id(text, facts[at - 1], start) if at else None
        found = AutoLine(id or SentenceId.of(name, last), line, "")
        if conflict := conflict_over(conflicts, line, line + text[start:end].rstrip().count("\n")):
            yield found._replace(conflict=conflict)
            continue
        try:
            later = (n for n in range(at + 1, following) if facts[n]["name"] == "w")
            words = [_term(text, facts[n].start("term"), ends[n]) for n in later]
            yield found._replace(text=_as_auto(_term(text, start, end), words))
        except _PrologError as error:
            cause, offset = error.args
            row = line + text.count("\n", start, offset)
            column = offset - text.rfind("\n", 0, offset)
            yield found._replace(text=text[start:end].strip(), problem=f"{row}:{column}: {cause}")


def _given_id(text: str, fact: re.Match[str], end: int) -> SentenceId | None:
    """The id in `id('story.2', [2]).`, which our own export has before each derivation."""
    with suppress(_PrologError):
        values = _term(text, fact.start("term"), end).values if fact["name"] == "id" else []
        if len(values) == 2 and (id := SentenceId(values[0].text)).file and id.has_number:
            return id if values[1].text == f"[{id.number}]" else None
    return None


def _term(text: str, at: int, end: int) -> _Term:
    """The term that starts at an offset."""
    opened: list[_Term] = []
    while True:
        found = _ARGUMENT.match(text, at := _past_space(text, at, end), end)
        if found is None or not (opened or found["functor"]):
            raise _unexpected(text, at, end, "a category, a word or a step", opened)
        if found["functor"]:
            opened.append(_Term(found["functor"], at))
            at = found.end()
            continue
        kind, value = str(found.lastgroup), found[0]
        if kind == "plain":
            value = _balanced(value)
        at += len(value)
        if kind == "quoted":
            value = re.sub(r"\\([\\'])|'(')", r"\1\2", value[1:-1])
        opened[-1].values.append(_Value(kind, value))
        while text.startswith(")", at := _past_space(text, at, end), end):
            term, at = opened.pop(), at + 1
            if not opened:
                return term
            opened[-1].children.append(term)
        if not text.startswith(",", at, end):
            raise _unexpected(text, at, end, "a comma or )", opened)
        at += 1


def _past_space(text: str, at: int, end: int) -> int:
    return space.end() if (space := _SPACE.match(text, at, end)) else at


def _balanced(text: str) -> str:
    """Up to the first bracket that closes something outside."""
    depth = 0
    for at, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if depth < 0:
            return text[:at]
    return text


def _unexpected(text: str, at: int, end: int, wanted: str, opened: list[_Term]) -> _PrologError:
    rest = text[at:end].partition("\n")[0].strip()
    if opened and rest in ("", "."):
        cause = f"this derivation is missing {len(opened)} closing bracket(s)"
        return _PrologError(cause, opened[0].offset)
    return _PrologError(f'expected {wanted} at "{rest[:30]}"', at)


def _as_auto(derivation: _Term, words: list[_Term]) -> str:
    """`words` are the `w/8` facts that the leaves of C&C's older notation refer to."""
    if len(derivation.children) != 1:
        raise _PrologError("expected a number and one derivation", derivation.offset)
    numbered = {word.values[1].text: word.values[2:] for word in words if len(word.values) > 4}
    parts = []
    stack: list[_Term | None] = [*derivation.children]
    while stack:
        term = stack.pop()
        if term is None:
            parts.append(")")
        elif term.functor in ("t", "lf") and not term.children:
            parts.append(_leaf(term, numbered))
        elif len(term.children) in (1, 2) and term.values:
            # Categories in quotation marks have the result last, and others have it first.
            quoted = [value for value in term.values if value.kind == "quoted"]
            category = _category(quoted[-1] if quoted else term.values[0], term)
            written = _with_variables(category) if term.functor in _TYPE_CHANGES else category.text
            parts.append(f"(<T {written} 0 {len(term.children)}>")
            stack += (None, *term.children[::-1])
        else:
            cause = f"the step {term.functor} needs a category, and one or two children"
            raise _PrologError(cause, term.offset)
    return " ".join(parts)


def _leaf(term: _Term, numbered: dict[str, list[_Value]]) -> str:
    values = term.values
    if term.functor == "lf" and len(values) == 3:
        values = [values[2], *numbered.get(values[1].text, ())]
    if len(values) < 2:
        raise _PrologError("this leaf lacks its category or its word", term.offset)
    category, word, tag = _category(values[0], term), exportable(values[1].text), _NO_TAG
    if values[-1].kind == "list":
        tag = found[1] or found[2] if (found := _TAG.search(values[-1].text)) else _NO_TAG
    elif len(values) > 3:
        tag = values[3].text
    is_own = values[0].kind == "quoted" or _is_verb(category, tag)
    written, tag = category.text if is_own else _with_variables(category), exportable(tag)
    return f"(<L {written} {tag} {tag} {word} {written}>)"


def _is_verb(category: Category, tag: str) -> bool:
    r"""Whether a word's features are its own, as those of "help" are: (S[b]\NP)/(S[b]\NP).

    A participle may be a preposition instead, like "including".
    """
    if tag not in ("VBG", "VBN"):
        return tag.startswith(("VB", "MD"))
    while category.slash and not category.is_modifier:
        category = category.result
    return category.slash == FORWARD and category.target.feature in ("ng", "pt", "pss")


def _category(value: _Value, term: _Term) -> Category:
    text = "".join(value.text.split())
    try:
        if value.kind == "quoted":
            return parse_category(re.sub(r"\[[A-Z]\]", "", text))
        return parse_category(_ATOM.sub(_atom, text))
    except CategoryError as error:
        raise _PrologError(str(error), term.offset) from None


def _atom(atom: re.Match[str]) -> str:
    """A feature that starts with a capital or _ is a variable."""
    name, feature = _MARKS.get(atom[1], atom[1].upper()), atom[2] or ""
    return f"{name}[{feature}]" if feature[:1].islower() and name != "conj" else name


def _with_variables(category: Category) -> str:
    r"""A category with [X] for the feature that a modifier or a raised phrase only passes on.

    Prolog gives an adverb its verb's feature, (s:b\np)\(s:b\np), where CCGbank has none.
    """
    if not category.slash:
        return category.text
    feature = category.target.feature if category.target.base == "S" else ""
    if passed_arguments(category) is not None and feature != "adj":
        return re.sub(rf"\bS(?:\[{feature}\]|(?![\[A-Z]))", "S[X]", category.text)
    sides = (category.result, category.argument)
    return category.slash.join(
        f"({_with_variables(side)})" if side.slash else side.text for side in sides
    )
