"""Reading a pattern's text, and pointing at what is wrong with it."""

from __future__ import annotations

import re

from ccgforge.core.errors import CcgforgeError
from ccgforge.syntax.patterns.limits import Expression

_SPACE = re.compile(r"(?:\s+|(?<!\S)#\s.*)*")
_QUOTED = re.compile(r'"((?:[^"\\\n]|\\.)*)"')
_REGEX = re.compile(r"/((?:[^/\\\n]|\\.)*)/(i(?!\w))?")
_VARIABLE = re.compile(r"#([0-9]{1,3})%(\w+)")
_BARE = re.compile(r"""[^][\s;:.,&|<>()$!@%'^={}"/~?\\][^][\s;:.,&|<>()$!@%'^={}"/\\]*""")
# What follows the start of a category, or of a label with punctuation, that is not in quotes.
_RUNS_ON = re.compile(r"\[[a-z]|[\\/']|[$.](?=\s*(?:$|[<>)|=]))|=[0-9]")
QUOTE_HINT = r'Put a category, or a label with punctuation, in double quotes: "S[dcl]\NP", "PRP$".'


class PatternError(CcgforgeError):
    """The error for a malformed pattern. It shows a caret, the `problem` and a `hint`."""

    def __init__(self, text: str, position: int, problem: str, hint: str = "") -> None:
        super().__init__(text, position, problem, hint)
        self.text, self.position, self.problem, self.hint = text, position, problem, hint

    @property
    def caret(self) -> str:
        """The line of the pattern that is at fault, and a caret below the place."""
        start = self.text.rfind("\n", 0, self.position) + 1
        line = self.text[start:].partition("\n")[0].replace("\t", " ")
        return f"{line}\n{' ' * (self.position - start)}^"

    def __str__(self) -> str:
        caret = self.caret.replace("\n", "\n    ")
        return f"bad pattern: {self.problem}\n    {caret}\n{self.hint}".rstrip()


class Scanner:
    """A cursor in a pattern's text, which takes one token at a time."""

    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0

    def error(self, problem: str, hint: str = "", at: int | None = None) -> PatternError:
        return PatternError(self.text, self.position if at is None else at, problem, hint)

    def skip(self) -> int:
        self.touching(_SPACE)
        return self.position

    def touching(self, expression: re.Pattern[str]) -> re.Match[str] | None:
        """Take what fits right here, with no space before it."""
        if found := expression.match(self.text, self.position):
            self.position = found.end()
        return found

    def sees(self, expression: re.Pattern[str]) -> re.Match[str] | None:
        return expression.match(self.text, self.skip())

    def take(self, mark: str) -> bool:
        found = self.text.startswith(mark, self.skip())
        self.position += len(mark) if found else 0
        return found

    def close(self, mark: str, opened: int) -> None:
        if not self.take(mark):
            if self.position == len(self.text):
                raise self.error("this bracket is never closed", f"Add a {mark}.", opened)
            raise self.unexpected()

    def unexpected(self) -> PatternError:
        mark = self.text[self.skip()]
        if mark in ")]}":
            return self.error(f"this {mark} closes nothing", "Remove it, or add its partner.")
        if mark in "\\/[" and not self.text[self.position - 1].isspace():
            return self.error(f"{mark} cannot stand here", QUOTE_HINT)
        return self.error(
            "expected a relation",
            "Join two nodes with a relation: A < B (parent of), A $ B (sister of), A . B (before).",
        )

    def value(self) -> str | Expression:
        """A label as it stands, in double quotes, or as a regular expression."""
        folded = self.take("i@")
        start = self.position
        if found := self.touching(_REGEX):
            try:
                expression = Expression(found[1], folded or bool(found[2]))
            except (re.error, OverflowError) as error:
                at = start + 1 + (getattr(error, "pos", 0) or 0)
                problem = f"in this regular expression: {getattr(error, 'msg', error)}"
                raise self.error(problem, QUOTE_HINT, at) from None
            return self._with_variables(expression)
        if found := self.touching(_QUOTED):
            text = re.sub(r'\\([\\"])', r"\1", found[1])
        elif found := self.touching(_BARE):
            text = found[0]
            if _RUNS_ON.match(self.text, self.position):
                raise self.error(f"{self.text[self.position]} cannot stand in a label", QUOTE_HINT)
        else:
            raise self._no_label()
        return Expression(f"^{re.escape(text)}$", ignores_case=True) if folded else text

    def _with_variables(self, expression: Expression) -> Expression:
        """Tregex's variable groups: after /-(\\d+)$/, `#1%i` gives group 1 the name i."""
        while self.text.startswith("#", start := self.position):
            found = self.touching(_VARIABLE)
            if found is None:
                raise self.error("expected a variable group", "Write /-([0-9]+)$/#1%index.")
            if int(found[1]) > expression.groups:
                problem = f"this regular expression has no group {found[1]}"
                raise self.error(problem, "Put round brackets around a part of it.", start)
            expression.variables.append((int(found[1]), found[2]))
        return expression

    def _no_label(self) -> PatternError:
        mark = self.text[self.position : self.position + 1]
        if mark and mark in '"/':
            return self.error(f"this {mark} is never closed", f"Add a {mark} after the label.")
        hint = 'Write a label (NP), a "literal", a /regular expression/, or __ for any node.'
        return self.error("expected a node", QUOTE_HINT if mark and mark in ",.:;$'%?" else hint)


def quoted(label: str) -> str:
    r"""A label as a pattern writes it.

    >>> print(quoted("PP-CLR"), quoted(r"S[dcl]\NP"), quoted("*"))
    PP-CLR "S[dcl]\NP" "*"
    """
    if _BARE.fullmatch(label) and label not in ("*", "__") and not label.startswith("#"):
        return label
    escaped = re.sub(r'\\(?=[\\"]|$)|"', r"\\\g<0>", label)
    return f'"{escaped}"'
