"""Where each tree of a file starts and ends.

Bracket balance decides. Layout is consulted only where the balance fails, so that a damaged tree
costs that tree alone and the others keep their numbers.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ccgforge.core.flags import Flag, Flags
from ccgforge.syntax.penn.conflicts import MergeConflict, conflict_over, with_one_version
from ccgforge.syntax.penn.dialects import as_brackets
from ccgforge.syntax.penn.limits import MAX_DEPTH
from ccgforge.syntax.penn.no_parse import MARK, NO_PARSE

WRAPPERS = frozenset({"", "ROOT", "TOP", "S1", "VROOT"})
TEXT_SKIPPED = Flag.TEXT_SKIPPED

_WRAPPER = rf"\(\s*+(?i:{'|'.join(sorted(WRAPPERS - {''}))})?\s*+(?=\()"
_CLAUSE = r"\((?:S|SINV|SQ|SBARQ|FRAG)(?:[-=][^\s()]*)?\s"
_FULL_STOP = r"\(\. [^\s()]+\)(?:[ )]*+\('' [^\s()]+\))?[ )]*+"
_WRAPPER_RUN = re.compile(rf"(?:{_WRAPPER}){{1,{MAX_DEPTH + 1}}}+")
_ANY_WRAPPER = re.compile(_WRAPPER)
# A line's first bracket may follow a sentence number.
_BRACKET_LINE = re.compile(r"\n([^\S\n]*+)[^()\n]*+(?=\()")
_WRAPPED_LINE = re.compile(rf"{_BRACKET_LINE.pattern}{_WRAPPER}\(\s*+[^\s()]*+\s*+\(")
_CLAUSE_START = re.compile(_CLAUSE)
_SENTENCE_END = re.compile(rf"{_FULL_STOP}\s*\Z")
_BLANK_LINE_END = re.compile(r"\n[^\S\n]*\n[^\S\n]*\Z")
_PHRASE_BRACKET = re.compile(r"(?:[^()]++|\([^()]*+\))*+(?:(\()|(\))|\Z)")
_USUAL_TREE = 20_000
_USUAL_DEPTH = 40
_NO_BRACKETS = bytes(set(range(256)) - set(b"()"))
_SPACE = re.compile(r"\s*")
_LINE_OR_BRACKET = re.compile(r"[^()\n]*")
# A line of text has no phrase in it: no bracket that opens just after a label, or closes twice.
_TREE_SIGN = re.compile(r"\((?:[A-Z][^\s()]*+)?\s*+\(|\([A-Z][^\sa-z()]*+ [^\s()]+\)\s*[()]")
_LINE_OF_TREE = re.compile(
    r"\(\s*+(?:[^\sa-z()]*+\s*+\Z|[^\s()]*+\s*+\(|[^\sa-z()]++\s.*\)\s*\Z)|\(\s*\)"
    rf"|\((?i:ROOT|TOP|S1|VROOT|S|X|{MARK})\s*+\)\s*\Z"
)
# A word such as # or <TURN> that a line break put first is followed by its closing bracket.
_COMMENT = re.compile(
    r"\n[ \t]*+(?=[*#%;/<])(?![^\s()]++\s*+\)\s*+(?:[()]|\Z))"
    r"(?:/\*(?s:(?!/\*|\*/).)*+\*/|<!--(?s:(?!<!--|-->).)*+-->"
    r"|(?:\*x\*|[#%;]|//).*|<[^()\n]*>[ \t]*$)",
    re.MULTILINE,
)


class Piece(NamedTuple):
    """The text of one tree, sound or not, and where it starts (both counted from 1).

    A tree in a merge `conflict` has a placeholder for its text, since neither version is right.
    """

    text: str
    line: int = 1
    column: int = 1
    flags: Flags = ()
    conflict: MergeConflict | None = None


def without_comments(text: str) -> str:
    """The text with banners, comments and markup lines emptied. Lines keep their numbers."""
    return _COMMENT.sub(lambda match: "\n" * match[0].count("\n"), "\n" + text)[1:]


def split_trees(text: str, lines_before: int = 0) -> Iterator[Piece]:
    """The trees of a file's text, or of the part of it that follows `lines_before` lines.

    >>> [piece.line for piece in split_trees("( (NP (NN rain))\\n( (NP (NN snow)))")]
    [1, 2]
    """
    text, conflicts = with_one_version(text, lines_before)
    text = without_comments(as_brackets(text))
    line, column, previous = lines_before + 1, 1, 0
    for start, end, skipped in _Splitter(text).spans():
        if breaks := text.count("\n", previous, start):
            line, column = line + breaks, start - text.rfind("\n", previous, start)
        else:
            column += start - previous
        previous = start
        piece = Piece(text[start:end].rstrip(), line, column, (TEXT_SKIPPED,) if skipped else ())
        if conflicts and (
            conflict := conflict_over(conflicts, line, line + piece.text.count("\n"))
        ):
            piece = Piece(NO_PARSE, line, column, conflict=conflict)
        yield piece


class _Span(NamedTuple):
    """The place of one tree in a text, and whether other text was skipped before it."""

    start: int
    end: int
    after_text: bool


class _Splitter:
    """A scanner that finds the trees in one text, even where brackets are unbalanced."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.wrapped_line = 0

    def spans(self) -> list[_Span]:
        text = self.text
        spans: list[_Span] = []
        position, skipped = self._skip_text(0)
        while position < len(text):
            if text[position] == ")" and spans:
                # What closed too early was cut into several spans: they are one damaged tree.
                span = spans.pop()
                while spans and not self._starts_tree(span.start, self._indent(spans[0].start)):
                    span = spans.pop()
                span = span._replace(end=self._next_start(span.start, position))
            else:
                end = self._balanced_end(position) or self._next_start(position, position)
                span = _Span(position, end, skipped)
            spans.append(span)
            position, skipped = self._skip_text(span.end)
        return spans

    def _skip_text(self, position: int) -> tuple[int, bool]:
        """Pass over titles, sentence numbers and other text, up to a bracket of a tree."""
        text, skipped = self.text, False
        while (position := _end(_SPACE, text, position)) < len(text):
            if text[position] == ")" or _ANY_WRAPPER.match(text, position):
                break
            ahead = text[position : position + 2000].partition("\n")[0]
            if text[position] == "(" and (_LINE_OF_TREE.match(ahead) or _TREE_SIGN.search(ahead)):
                break
            skipped = True
            if _TREE_SIGN.search(ahead):
                position = _end(_LINE_OR_BRACKET, text, position)
            elif label_only := re.search(r"\([A-Z]*\s*\Z", ahead):
                position += label_only.start()
            else:
                position += len(ahead)
        return position, skipped

    def _balanced_end(self, start: int) -> int:
        """Where the bracket at `start` closes, or 0 if the next tree plainly starts before that."""
        text = self.text
        if text[start] != "(":
            return 0
        run = _WRAPPER_RUN.match(text, start)
        limit = self._limit(start, run)
        if run and limit - start < _USUAL_TREE:
            end = text.rfind(")", start, limit)
            if end > 0 and _is_balanced(text[start + 1 : end]):
                return end + 1
        depth = 1
        for match in _PHRASE_BRACKET.finditer(text, start + 1, limit):
            if match.lastindex == 2:
                depth -= 1
                if not depth:
                    end = match.end()
                    return 0 if not run and self._holds_next_tree(start, end) else end
            else:
                depth += 1
                if depth > MAX_DEPTH:
                    break
        return 0

    def _limit(self, start: int, run: re.Match[str] | None) -> int:
        """The next line that opens with a root wrapper and is not indented below this tree."""
        position = run.end() if run else start
        if self.wrapped_line <= position:
            indent = self._indent(start)
            lines = _WRAPPED_LINE.finditer(self.text, position)
            self.wrapped_line = next(
                (line.start() for line in lines if len(line[1]) <= indent), len(self.text)
            )
        return self.wrapped_line

    def _holds_next_tree(self, start: int, end: int) -> bool:
        """Whether a missing bracket was made up for by an extra one in a later tree."""
        indent = self._indent(start)
        return any(
            len(line[1]) <= indent and not self.is_flush and self._follows_stop(line.end())
            for line in _BRACKET_LINE.finditer(self.text, start, end)
        )

    def _next_start(self, start: int, position: int) -> int:
        """Where the layout says that the tree after the damaged one at `start` begins."""
        text, indent = self.text, self._indent(start)
        run = _WRAPPER_RUN.match(text, start)
        position = max(position + 1, run.end() if run else 0)
        if run and (wrapper := _ANY_WRAPPER.search(text, position)):
            on_line = text.find("\n", start, wrapper.start()) < 0
            if on_line and _SENTENCE_END.search(
                text, max(start, wrapper.start() - 400), wrapper.start()
            ):
                return wrapper.start()
        for line in _BRACKET_LINE.finditer(text, position):
            if self._starts_tree(line.end(), indent):
                return line.start()
        return len(text)

    def _starts_tree(self, position: int, indent: int) -> bool:
        own = self._indent(position)
        if _ANY_WRAPPER.match(self.text, position):
            return own <= indent or self._follows_stop(position)
        if own > indent + 2 or re.search("[()]", self._line_before(position)):
            return False
        if own <= indent and not self.is_flush:
            return True
        return self._follows_stop(position) or (
            own <= indent and self._follows(_BLANK_LINE_END, position)
        )

    def _follows_stop(self, position: int) -> bool:
        opens = _CLAUSE_START.match(self.text, position) or _ANY_WRAPPER.match(self.text, position)
        return bool(opens) and self._follows(_SENTENCE_END, position)

    def _follows(self, pattern: re.Pattern[str], position: int) -> bool:
        return bool(pattern.search(self.text, max(0, position - 400), position))

    def _line_before(self, position: int) -> str:
        return self.text[max(0, position - 400) : position].rpartition("\n")[2]

    def _indent(self, position: int) -> int:
        return _indentation(self._line_before(position))

    @cached_property
    def is_flush(self) -> bool:
        """Whether trees run over several lines with no indentation to show where they start."""
        lines = [line.rstrip() for line in self.text[:200_000].split("\n") if "(" in line]
        indents = [_indentation(line) for line in lines]
        if indents.count(min(indents, default=0)) * 3 < len(lines) * 2:
            return False
        whole = sum(
            line.count("(") == line.count(")") and line.replace(" ", "")[-2:] == "))"
            for line in lines
        )
        unfinished = sum(len(line) < 200 and line[-1] != ")" for line in lines)
        return unfinished * 4 > len(lines) or (len(lines) > 3 and whole * 2 < len(lines))


def _indentation(line: str) -> int:
    return len(line) - len(line.lstrip())


def _end(pattern: re.Pattern[str], text: str, position: int) -> int:
    match = pattern.match(text, position)
    return match.end() if match else position


def _is_balanced(text: str) -> bool:
    """A quick check for the usual tree. One that is nested deeply does not pass it."""
    brackets = text.encode(errors="replace").translate(None, _NO_BRACKETS)
    for _ in range(_USUAL_DEPTH):
        brackets = brackets.replace(b"()", b"")
        if not brackets:
            return True
    return False
