"""The formats of a GCG export: bracketed trees, and numbered dependencies."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

from ccgforge.convert.gcg.category import GcgCategory, parse_category
from ccgforge.convert.gcg.meaning import Referent, Relation, find_relations
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.sentence import Result
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.formats.lines import TGREP2
from ccgforge.syntax.ccg.derivation import Derivation

_HEADER = "# id = "
_REFERENT = "([1-9][0-9]{0,8})(['+]*)"
_ROW = re.compile(rf"{_REFERENT}\t([^\t]+)\t([^\t]+)\t([^\t]+)")
_RELATION = re.compile(rf"([1-9][0-9]?):{_REFERENT}([BU]?)")


@dataclass(slots=True)
class Graph:
    """A sentence's words and their categories by source position from 0, and its relations."""

    id: str
    words: dict[int, str] = field(default_factory=dict)
    categories: dict[int, GcgCategory] = field(default_factory=dict)
    relations: list[Relation] = field(default_factory=list)

    @classmethod
    def of(cls, id: str, root: Derivation, settings: Settings) -> "Graph":
        """The graph of a GCG derivation."""
        root = cast("Sign", root)
        leaves = [sign for sign in root.signs() if not sign.children]
        words = {leaf.start: leaf.word for leaf in leaves}
        categories = {leaf.start: leaf.category for leaf in leaves}
        return cls(id, words, categories, list(find_relations(root, settings)))

    def text(self) -> str:
        """A row for each referent: its number, word, category and relations."""
        rows: dict[Referent, list[str]] = defaultdict(list, {Referent(p): [] for p in self.words})
        for functor, number, argument, kind in self.relations:
            rows[functor].append(f"{number}:{argument}{kind}")
        lines = [_HEADER + self.id]
        for referent, links in sorted(rows.items()):
            category = "_" if referent.marks else self.categories[referent.position]
            word = self.words[referent.position]
            lines.append(f"{referent}\t{word}\t{category}\t{' '.join(links) or '_'}")
        return "\n".join(lines) + "\n\n"


def read_graphs(text: str, name: str) -> Iterator[Graph]:
    """The sentences of a .deps file, or an error that names the line at fault."""
    graph = None
    for number, line in enumerate(text.split("\n"), 1):
        if line.startswith(_HEADER):
            yield from [graph] if graph else []
            graph = Graph(line.removeprefix(_HEADER).strip())
        elif line.strip():
            try:
                _read_row(line.rstrip(), graph)
            except CcgforgeError as error:
                raise CcgforgeError(f"{name}:{number}: {error}") from None
    yield from [graph] if graph else []


def _read_row(line: str, graph: Graph | None) -> None:
    row = _ROW.fullmatch(line)
    if graph is None or row is None:
        raise CcgforgeError(f"expected `{_HEADER}ID`, or a number, word, category and relations")
    functor = Referent(int(row[1]) - 1, row[2])
    if not functor.marks:
        graph.words[functor.position] = row[3]
        graph.categories[functor.position] = parse_category(row[4])
    for text in row[5].split() if row[5] != "_" else ():
        if (link := _RELATION.fullmatch(text)) is None:
            raise CcgforgeError(f"{text!r} is no relation such as 2:7")
        argument = Referent(int(link[2]) - 1, link[3])
        graph.relations.append(Relation(functor, int(link[1]), argument, link[4]))


def _dependencies(result: Result, derivation: Derivation, settings: Settings) -> str:
    return Graph.of(result.sentence.id, derivation, settings).text()


LINETREES = Format(
    "linetrees", "one bracketed GCG tree a line", "LINETREES", ".linetrees", TGREP2.sentence
)
DEPS = Format("deps", "numbered GCG dependencies", "DEPS", ".deps", _dependencies)
