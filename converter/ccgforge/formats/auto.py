"""AUTO, CCGbank's format for derivations (manual D.2)."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from typing import NamedTuple

from ccgforge.convert.sentence import Result
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.failures import Reason
from ccgforge.core.ids import SentenceId
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.formats.parser_conventions import in_ccgbank_conventions
from ccgforge.syntax.ccg.category import Category, parse_category
from ccgforge.syntax.ccg.coindexation import usual_indices
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn import no_parse
from ccgforge.syntax.penn.conflicts import MergeConflict, conflict_over, with_one_version
from ccgforge.syntax.penn.limits import MAX_TREE_CHARACTERS, MAX_WORDS
from ccgforge.syntax.penn.spelling import exportable

MAX_DEPTH = 2 * MAX_WORDS
_ID = re.compile(r"ID ?= ?([^\s,]*(?:,[^\s,]+)*)")
_NUMBERED = re.compile(r".+\.[0-9]{1,9}")
_FIELD = r"[ \t]++([^ \t]++)"
# The extended format of EasyCCG and depccg names each step's rule, and gives a word's fields in
# another order: category, word, lemma, tag, entity, chunk, category.
_NODE = re.compile(
    rf"[ \t]*+(?:\(<T{_FIELD}(?:[ \t]++[^ \t0-9][^ \t]*+)?[ \t]++([01])[ \t]++([12])[ \t]*+>"
    rf"|\(<L{_FIELD}{_FIELD}{_FIELD}{_FIELD}((?:[ \t]++[^ \t]++){{2}})??"
    r"[ \t]++([^ \t>]++)[ \t]*+>[ \t]*+\)|(\)))"
)
_VARIABLE = re.compile(r"\[[A-Z]\]")
_SCORE_LINE = re.compile(r"(?i:score|log[ _]?prob\w*|prob\w*)\s*[=:]")
_FAILED_HEADER = re.compile(r"=\s*-(?i:inf)")
# C&C writes this above whole derivations too.
_NO_PARSES = re.compile(r"NUMPARSE=0\b")
_LATER_PARSES = re.compile(r"NUMPARSE=(?![01]\b)")
# The stand-ins of EasyCCG and depccg, and what scripts around parsers write.
_STAND_IN = "(?i:fail(?:ed)?|no_?parse)"
_UNTAGGED = rf"\(<L (?:NP?|S) (?:POS POS|XX XX|_ _) {_STAND_IN} \S+>\)"
_NO_PARSE = re.compile(
    rf"\(<L NP (?:\S+ \S+ {_STAND_IN}|{_STAND_IN}(?: \S+){{4}}) NP?>\)"
    rf"|{_UNTAGGED}|\(<T NP [01] 1> {_UNTAGGED} ?\)|{no_parse.LINE}|[(\s]*+[.\s)]*+"
)
_QUOTATION_MARKS = {"``": "LQU", "''": "RQU"}


class AutoError(CcgforgeError):
    """The error for a line that cannot be read as a derivation. `column` counts from 1."""

    def __init__(self, cause: str, column: int = 1) -> None:
        super().__init__(cause)
        self.column = column


class AutoLine(NamedTuple):
    """A sentence's id, and its derivation as text with the number of that line."""

    id: SentenceId
    line: int
    text: str
    is_failure: bool = False
    """Whether the header says that the parser failed."""
    conflict: MergeConflict | None = None
    problem: str = ""
    """Why a derivation in another notation could not be read, after its line and column."""


class AutoEntry(NamedTuple):
    """A sentence of an AUTO file: its derivation, or a `problem` that gives the line and column."""

    id: SentenceId
    line: int
    derivation: Derivation | None
    problem: str = ""
    reason: Reason = Reason.UNREADABLE


def format_derivation(derivation: Derivation, settings: Settings) -> str:
    """A derivation's line, which ends in a space."""
    parts, usual = [], _usual_indices(settings)
    stack: list[Derivation | None] = [derivation]
    while stack:
        node = stack.pop()
        if node is None:
            parts.append(") ")
        elif children := node.children:
            parts.append(f"(<T {node.category.text} {node.head} {len(children)}> ")
            stack.append(None)
            stack += children[::-1]
        else:
            parts.append(
                f"(<L {node.category.text} {node.tag} {node.original_tag} {node.word} "
                f"{node.indexed or usual(node.category)}>) "
            )
    return "".join(parts)


@lru_cache(maxsize=16)
def _usual_indices(settings: Settings) -> Callable[[Category], str]:
    """A cache of each category's usual co-indexation, so that settings are not hashed per word."""
    return cache(partial(usual_indices, settings=settings))


def format_sentence(id: str, derivation: Derivation, settings: Settings) -> str:
    return f"ID={id} PARSER=GOLD NUMPARSE=1\n{format_derivation(derivation, settings)}\n"


def split_auto(text: str, name: str = "auto") -> Iterator[AutoLine]:
    """Pair headers with derivation lines. Parsers write a bare number or no id: `name` is added.

    The derivations of an n-best list share one id.
    """
    text, conflicts = with_one_version(text)
    blocks = _blocks(text)
    ids = list(_header_ids([block.header for block in blocks[1:]], name))
    taken, count = set(ids), 0
    for block, id in zip(blocks, (None, *ids), strict=True):
        # Among headers, a line with no derivation in it is a parser's log or its supertags.
        lines = [line for line in block.lines if "(<" in line[1] or not ids]
        if id:
            lines = lines or block.lines[:1] or [(block.line, "")]
        for place, (number, line) in enumerate(lines):
            is_later_parse = id and place and (block.is_n_best or _same_words(line, lines[0][1]))
            count += not is_later_parse
            is_headed = id and (is_later_parse or not place)
            own = id if id and is_headed else _free_id(name, count, taken)
            conflict = conflict_over(conflicts, block.line if is_headed else number, number)
            is_failure = bool(is_headed) and _has_failed(block.header, line)
            yield AutoLine(own, number, "" if conflict else line, is_failure, conflict)


def _has_failed(header: str, line: str) -> bool:
    return bool(_FAILED_HEADER.search(header) or ("(<" not in line and _NO_PARSES.search(header)))


@dataclass(slots=True)
class _Block:
    """A header and the numbered lines up to the next. A file's first block has no header."""

    header: str = ""
    line: int = 0
    lines: list[tuple[int, str]] = field(default_factory=list)
    is_n_best: bool = False


def _blocks(text: str) -> list[_Block]:
    blocks = [_Block()]
    for number, line in enumerate(text.split("\n"), 1):
        start, block = line.strip(), blocks[-1]
        if not start or start.startswith("#"):
            continue
        if _ID.match(start):
            blocks.append(_Block(start, number, is_n_best=bool(_LATER_PARSES.search(start))))
        elif _SCORE_LINE.match(start):
            block.is_n_best = block.is_n_best or not block.lines
        else:
            block.lines.append((number, line))
    return blocks


def _header_ids(headers: list[str], name: str) -> Iterator[SentenceId]:
    """Where bare numbers start again, the output of another run follows, and counting goes on."""
    seen: set[int] = set()
    offset, highest, previous = 0, 0, None
    for count, header in enumerate(headers, 1):
        given = match[1] if (match := _ID.match(header)) else ""
        if _NUMBERED.fullmatch(given):
            yield SentenceId(given)
            continue
        number = int(given) if re.fullmatch("[0-9]{1,9}", given) else count
        if number != previous and number + offset in seen:
            offset = highest + 1 - min(number, 1)
        previous, highest = number, max(highest, number + offset)
        seen.add(number + offset)
        yield SentenceId.of(name, number + offset)


def _free_id(name: str, number: int, taken: set[SentenceId]) -> SentenceId:
    """The id of a derivation with no header is its place in the file, unless a header has that."""
    id = SentenceId.of(name, number)
    while id in taken:
        number += len(taken)
        id = SentenceId.of(name, number)
    taken.add(id)
    return id


def _same_words(*lines: str) -> bool:
    first, second = (
        [node[5] if node[8] else node[7] for node in _NODE.finditer(line) if node[4]]
        for line in lines
    )
    return first == second


def read_line(line: AutoLine) -> AutoEntry:
    """The derivation in CCGbank's conventions, whichever parser wrote it."""
    if line.conflict:
        return AutoEntry(
            line.id, line.line, None, f"{line.conflict.first}:1: {line.conflict.cause}"
        )
    if line.problem:
        return AutoEntry(line.id, line.line, None, line.problem)
    if line.is_failure or (line.text and _NO_PARSE.fullmatch(line.text.strip())):
        problem = f"{line.line}:1: the parser found no parse for this sentence"
        return AutoEntry(line.id, line.line, None, problem, Reason.NO_PARSE)
    try:
        derivation = parse_derivation(line.text)
    except AutoError as error:
        return AutoEntry(line.id, line.line, None, f"{line.line}:{error.column}: {error}")
    has_variables = bool(_VARIABLE.search(line.text))
    return AutoEntry(line.id, line.line, in_ccgbank_conventions(derivation, has_variables))


def read_auto(text: str, name: str = "auto") -> list[AutoEntry]:
    """The entries of an AUTO file. A malformed one is named, and the rest are read."""
    return [read_line(line) for line in split_auto(text, name)]


def parse_derivation(text: str) -> Derivation:
    r"""Read a derivation's line. Its words are numbered from 0.

    >>> parse_derivation("(<T NP 0 1> (<L N NN NN rain N>) ) ")
    {NP {N rain}}
    """
    text = text.rstrip()
    if len(text) > MAX_TREE_CHARACTERS:
        raise AutoError(f"this line is longer than {MAX_TREE_CHARACTERS:,} characters")
    roots: list[Derivation] = []
    siblings = roots
    opened: list[tuple[re.Match[str], list[Derivation]]] = []
    offset = position = 0
    while offset < len(text):
        match = _NODE.match(text, offset)
        if not match or (roots and not opened) or (match[10] and not opened):
            wanted = "the end of the line" if roots else "(<T ...>, (<L ...>) or )"
            raise AutoError(f'expected {wanted} at "{text[offset:][:30].strip()}"', offset + 1)
        if match[1]:
            opened.append((match, siblings))
            siblings = []
        elif match[4]:
            siblings.append(_leaf(match, position))
            position += 1
        else:
            step, above = opened.pop()
            above.append(_step(step, siblings))
            siblings = above
        if position > MAX_WORDS or len(opened) > MAX_DEPTH:
            raise AutoError(f"this has more than {MAX_WORDS:,} words or {MAX_DEPTH:,} levels")
        offset = match.end()
    if not roots:
        cause = f"is missing {len(opened)} closing bracket(s)" if text else "is missing"
        raise AutoError(f"this derivation {cause}", len(text) + 1)
    return roots[0]


def _leaf(match: re.Match[str], position: int) -> Derivation:
    category = _category(match, 4)
    tag, original, word, indexed = match.group(7, 7, 5, 9) if match[8] else match.group(5, 6, 7, 9)
    if not match[0].isprintable():
        tag, original, word, indexed = (str(exportable(f)) for f in (tag, original, word, indexed))
    # Parsers repeat the category with no indices, which says nothing about co-indexation.
    if indexed == match[4]:
        indexed = ""
    elif "[" in indexed:
        indexed = _VARIABLE.sub("", indexed)
    return Derivation.leaf(category, word, position, tag, original, indexed)


def _step(match: re.Match[str], children: list[Derivation]) -> Derivation:
    if len(children) != int(match[3]):
        raise AutoError(
            f"this step declares {match[3]} children, and has {len(children)}",
            match.start(1) + 1,
        )
    # C&C gives a step with one child the head 1.
    return Derivation(_category(match, 1), tuple(children), min(int(match[2]), len(children) - 1))


def _category(match: re.Match[str], group: int) -> Category:
    try:
        # Parsers write S[X] for the S whose feature is passed on, which CCGbank writes as S.
        return parse_category(_QUOTATION_MARKS.get(match[group]) or _VARIABLE.sub("", match[group]))
    except CcgforgeError as error:
        raise AutoError(str(error), match.start(group) + 1) from error


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    return format_sentence(result.sentence.id, derivation, settings)


AUTO = Format("auto", "derivations, as in CCGbank", "AUTO", ".auto", _sentence)
