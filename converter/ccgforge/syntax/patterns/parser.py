"""The grammar of patterns.

pattern   = (macro | segments) (";" ...)*      macro = "@ " NAME segments
segments  = phrases (":" phrases)*             phrases = phrase ("|" phrase)*
phrase    = node [choice]
choice    = links ("|" links)*                 links = link (["&"] link)*
link      = ["!" | "?"] (RELATION node | "<..." "{" phrase (";" phrase)* "}" | "[" choice "]")
node      = "(" phrases ")" | "=" NAME | "~" NAME | ["!"] labels ["{" tests "}"] ["=" NAME]
"""

from __future__ import annotations

import re
from collections.abc import Collection
from difflib import get_close_matches
from functools import partial

from ccgforge.syntax.patterns import conditions as c
from ccgforge.syntax.patterns.limits import Expression
from ccgforge.syntax.patterns.relations import (
    CHAINS,
    LINK,
    RELATIONS,
    chain,
    child_at,
    having_children,
    relation,
    with_wrapper,
)
from ccgforge.syntax.patterns.scanner import QUOTE_HINT, PatternError, Scanner

MAX_NESTING = 40
_WORD = r"[A-Za-z_]\w*"
_MACRO = re.compile(rf"@\s+({_WORD})")
_MACRO_USE = re.compile(rf"@({_WORD})(?![\w-])")
_NAME = re.compile(rf"=({_WORD})")
_REFERENCE = re.compile(rf"([=~])({_WORD})")
_ANY = re.compile(r"(?:__|\*)(?![^\s;:.,&|<>()$!%={\]])")
_ATTRIBUTE = re.compile(r"([\w-]+)\s*(!?=)")
_OPERATOR = re.compile(
    rf"{LINK.pattern}|[<>.,]\+(?=\()|==|=(?=\s)|[$%](?:\+\+?|--?(?![A-Z]+-))"
    r"|[$%,.<>](?:[%,.<>0-9':`#]|-(?![A-Z]+-))*"
)
_LINK_START = re.compile(rf"[!?&\[]|{_OPERATOR.pattern}")
_CHOICE = re.compile(rf"\|\s*(?:[!?\[]|{_OPERATOR.pattern})")
_NEXT_PHRASE = re.compile(r"\|\s*\(")
_WRAPPER_LABELS = frozenset(("ROOT", "TOP", "_ROOT_"))
_BRACE = re.compile(r"\{")


class Parser(Scanner):
    """A recursive-descent parser of one pattern's text.

    `names` lists the named nodes, and `uses` the attributes and relations that were met.
    """

    def __init__(self, text: str, attributes: Collection[str]) -> None:
        super().__init__(text)
        self.names: list[str] = []
        self.uses: set[str] = set()
        self._attributes = attributes
        self._macros: dict[str, c.Condition] = {}
        self._depth = self._negations = 0
        self.ambiguity: PatternError | None = None
        # The place of a bar with a space before it, among the labels that were read last.
        self._spaced_bar = 0

    def pattern(self) -> c.Condition:
        patterns = []
        while self.skip() < len(self.text):
            if macro := self.touching(_MACRO):
                self._macros[macro[1]] = self._segments()
            else:
                patterns.append(self._segments())
            if not self.take(";") and self.position < len(self.text):
                raise self.unexpected()
        if not patterns:
            raise self.error("there is nothing to look for", "Try NP < PP.")
        return _one(c.Either, patterns)

    def _segments(self) -> c.Condition:
        parts = [self._phrases()]
        while self.take(":"):
            named = self.sees(_NAME)
            phrase = self._phrases()
            anywhere = c.Related(lambda node: node.view.nodes, phrase)
            parts.append(c.AtNamed(named[1], phrase) if named else anywhere)
        return _one(c.All, parts)

    def _phrases(self) -> c.Condition:
        choices = [self._phrase()]
        while self.take("|"):
            choices.append(self._phrase())
        return _one(c.Either, choices)

    def _phrase(self) -> c.Condition:
        node = self._node()
        return c.All([node, self._choice()]) if self.sees(_LINK_START) else node

    def _choice(self) -> c.Condition:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self.error(f"brackets are nested more than {MAX_NESTING} deep")
        choices: list[c.Condition] = []
        while not choices or (self.sees(_CHOICE) and self.take("|")):
            links = [self._link()]
            while self.sees(_LINK_START):
                self.take("&")
                links.append(self._link())
            choices.append(_one(c.All, links))
        self._depth -= 1
        return _one(c.Either, choices)

    def _link(self) -> c.Condition:
        negated = self.take("!")
        optional = not negated and self.take("?")
        self._negations += negated
        start = self.skip()
        if self.take("["):
            link = self._choice()
            self.close("]", start)
        else:
            link = self._related()
        self._negations -= negated
        if optional:
            return c.Either([link, c.Not(link)])
        return c.Not(link) if negated else link

    def _related(self) -> c.Condition:
        start = self.position
        found = self.touching(_OPERATOR)
        if found is None:
            raise self.error("expected a relation", "Relations are <, >, <<, >>, ., $ and others.")
        name = found[0]
        # In `A <=b`, b may be a named node.
        if name == "<" and self.text.startswith("=", self.position):
            reference = _NAME.match(self.text, self.position)
            if not reference or reference[1] not in self.names:
                name, self.position = "<=", self.position + 1
        self.uses.add(name)
        if name == "<...":
            return self._all_children()
        if name in CHAINS:
            through = partial(self._node().holds, names={})
            return c.Related(partial(chain, RELATIONS[name[0]], through), self._node())
        if (step := relation(name)) is None:
            near = ", ".join(get_close_matches(name, RELATIONS, 4, 0.3))
            hint = f"Similar ones are {near}. Put a space before a label that is a number."
            raise self.error(f"{name} is no relation", hint, start)
        self._spaced_bar = 0
        target = self._node()
        if self._spaced_bar and self.sees(_LINK_START):
            hint = "Write (A < B) | (C < D) for two patterns, or B|C with no spaces for labels."
            problem = "this | joins two labels in TGrep2, and two patterns in Tregex"
            self.ambiguity = self.error(problem, hint, self._spaced_bar)
        if target.fits_wrapper:
            step = partial(with_wrapper, name, step)
        return c.Related(step, target, stays=name != "<->")

    def _all_children(self) -> c.Condition:
        """Tregex's `A <... { B ; C }`: A has these children and no others."""
        start = self.skip()
        if not self.take("{"):
            raise self.error("expected {", "List all the children: NP <... { DT ; NN }.")
        parts: list[c.Condition] = []
        while not parts or self.take(";"):
            parts.append(c.Related(partial(child_at, len(parts)), self._phrases()))
        self.close("}", start)
        return c.All([c.Related(partial(having_children, len(parts)), c.Anything()), *parts])

    def _node(self) -> c.Condition:
        start = self.skip()
        if self.take("("):
            self._depth += 1
            if self._depth > MAX_NESTING:
                raise self.error(f"brackets are nested more than {MAX_NESTING} deep")
            inside = self._phrases()
            self.close(")", start)
            self._spaced_bar = 0
            self._depth -= 1
            return inside
        if reference := self.touching(_REFERENCE):
            if reference[2] not in self.names:
                hint = f"Name a node first, as in NP={reference[2]}."
                raise self.error(f"no earlier node is named {reference[2]}", hint, start)
            return c.SameAsNamed(reference[2], by_label=reference[1] == "~")
        negated = self.take("!")
        labels = c.Anything() if self.sees(_BRACE) else self._labels()
        parts = [c.Not(labels) if negated else labels]
        if self.touching(_BRACE):
            parts += self._tests(self.position - 1)
        if name := self.touching(_NAME):
            if not self._negations and name[1] not in self.names:
                self.names.append(name[1])
            parts.append(c.Name(name[1]))
        return _one(c.All, parts)

    def _labels(self) -> c.Condition:
        """As in Tregex, `@` before the first of several labels holds for them all."""
        others: list[c.Condition] = []
        values: dict[str, list[str | Expression]] = {}
        where = ""
        while not (others or values) or self._takes_label_bar():
            macro = self.sees(_MACRO_USE)
            if macro and macro[1] in self._macros:
                self.position = macro.end()
                others.append(self._macros[macro[1]])
            elif self.touching(_ANY):
                others.append(c.Anything())
            else:
                where = "@" if self.take("@") else where
                values.setdefault(where, []).append(self.value())
            end = self.position
        self.position = end
        if any(value in _WRAPPER_LABELS for listed in values.values() for value in listed):
            others.append(c.Wrapper())
        return _one(c.Either, [*(_text(*entry) for entry in values.items()), *others])

    def _takes_label_bar(self) -> bool:
        """Take a bar that another label follows, and not a relation or a pattern in brackets."""
        if self.sees(_CHOICE) or self.sees(_NEXT_PHRASE) or not self.take("|"):
            return False
        if self.text[self.position - 2].isspace():
            self._spaced_bar = self.position - 1
        return True

    def _tests(self, opened: int) -> list[c.Condition]:
        tests: list[c.Condition] = []
        while not tests or self.take(","):
            start = self.skip()
            found = self.touching(_ATTRIBUTE)
            if found is None:
                raise self.error("expected a test", "Write {role=adjunct} or {cat!=PP, tag=CLR}.")
            if found[1] not in self._attributes:
                known = ", ".join(sorted(self._attributes)) or "none"
                raise self.error(f"{found[1]} is no attribute", f"There are: {known}.", start)
            self.uses.add(found[1])
            values = [self.value()]
            while self.take("|"):
                values.append(self.value())
            test = _text(found[1], values)
            tests.append(test if found[2] == "=" else c.Not(test))
        if self.skip() < len(self.text) and self.text[self.position] != "}":
            raise self.error("expected a comma or }", QUOTE_HINT)
        self.close("}", opened)
        return tests


def _text(where: str, values: list[str | Expression]) -> c.Condition:
    exact = frozenset(value for value in values if isinstance(value, str))
    return c.TextTest(where, exact, [each for each in values if not isinstance(each, str)])


def _one(join: type[c.All | c.Either], parts: list[c.Condition]) -> c.Condition:
    return parts[0] if len(parts) == 1 else join(parts)
