"""Roles that disagree with PropBank (Palmer, Gildea and Kingsbury 2005).

A line names a file, a tree and a predicate, then its arguments as `terminal:height-LABEL`. Trees
and terminals count from 0, null elements included.
"""

from __future__ import annotations

import re
import threading
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ccgforge.convert.trees.labels import first_word
from ccgforge.core.digests import digest_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.sources.corpus import SourceFile
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.review.questions import roles
from ccgforge.review.questions.decided import is_open_to_questions
from ccgforge.review.questions.habits import TREEBANK_II
from ccgforge.review.questions.question import Question
from ccgforge.review.questions.sentence import AskedSentence
from ccgforge.review.solve.solver import Solver
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.penn.decoding import read_text
from ccgforge.syntax.penn.lemmas import verb_lemmas
from ccgforge.syntax.penn.tree import Role, Tree
from ccgforge.syntax.penn.word_edits import EditedNode

SOURCE = "propbank"
_LINE = re.compile(r"(\S+) ([0-9]{1,9}) ([0-9]{1,6}) \S+ (?:\S+ )?(\S+?)\.\w+ \S+((?: \S+)+)")
_ARGUMENT = re.compile(r"((?:[0-9]{1,6}:[0-9]{1,6}[*,;]?)+)-(\S+)")
_NUMBERED = re.compile("ARG[0-9A]")
# Modals and negation are heads or adverbs of their own, whatever they are to the predicate.
_NO_ADJUNCTS = ("ARGM-MOD", "ARGM-NEG", "ARGM-LVB")
# Above this share of propositions that do not fit, those that do may fit by chance.
_MOST_ASTRAY = 0.25
# Where PropBank's role would fail, the tree or the proposition is at fault, and either may be.
_DOUBT_WITHOUT_CHANGE = 0.5


class Proposition(NamedTuple):
    """One line of PropBank: a predicate and its arguments.

    `arguments` has the label, terminal and height of each piece of each argument.
    """

    place: str
    number: int
    terminal: int
    lemma: str
    arguments: tuple[tuple[str, int, int], ...]


@dataclass(slots=True)
class Comparison:
    """The result of comparing a corpus with PropBank.

    `roles` has, by sentence, the span and PropBank's role of each argument that was compared. Those
    are the sisters of their verb in a derived sentence. `questions` has those that disagree.
    """

    questions: dict[str, list[Question]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    propositions: int = 0
    roles: dict[str, list[tuple[Span, Role]]] = field(default_factory=dict)

    @property
    def compared(self) -> int:
        return sum(map(len, self.roles.values()))

    @property
    def disagreements(self) -> int:
        return sum(map(len, self.questions.values()))


def read_propbank(path: Path, problems: list[str]) -> dict[str, list[Proposition]]:
    """The propositions of a file, or of a folder's .prop files, by the stem of their tree file."""
    paths = [path] if path.is_file() else sorted((*path.rglob("*.prop"), *path.rglob("prop.txt")))
    if not paths:
        raise CcgforgeError(f"{path} holds no PropBank file (*.prop or prop.txt)")
    found: dict[str, list[Proposition]] = defaultdict(list)
    for file in paths:
        try:
            lines = read_text(file).text.splitlines()
        except CcgforgeError as error:
            problems.append(str(error))
            continue
        if not any(map(str.strip, lines)):
            problems.append(f"{file}: this PropBank file is empty")
        bad = []
        for number, line in enumerate(lines, 1):
            if read := _read_line(line, f"{file}:{number}"):
                found[read[0]].append(read[1])
            elif line.strip():
                bad.append(number)
        if bad:
            problems.append(f"{file}:{bad[0]}: this is no proposition; lines skipped: {len(bad):,}")
    return found


def _read_line(line: str, place: str) -> tuple[str, Proposition] | None:
    if not (parts := _LINE.fullmatch(" ".join(line.split()))):
        return None
    arguments = []
    for text in parts[5].split():
        if not (argument := _ARGUMENT.fullmatch(text)):
            return None
        pointers = re.findall("([0-9]+):([0-9]+)", argument[1])
        arguments += [(argument[2], int(terminal), int(height)) for terminal, height in pointers]
    proposition = Proposition(place, int(parts[2]) + 1, int(parts[3]), parts[4], tuple(arguments))
    return re.sub("@.*", "", PurePosixPath(parts[1]).stem), proposition


def compare_with_propbank(
    workspace: Workspace, path: Path, jobs: int = 1, cancel: threading.Event | None = None
) -> Comparison:
    total = Comparison()
    by_stem = read_propbank(path, total.problems)
    pairs = list(_pairs(by_stem, list(workspace.corpus.files), total.problems))
    placement = workspace.placement(jobs, cancel=cancel)
    tasks = (
        task
        for file, listed in pairs
        for task in workspace.tasks(
            partial(_compare, listed), f"propbank {digest_of(listed)}", placement, [file]
        )
    )
    by_file: dict[str, list[tuple[Comparison, set[str]]]] = defaultdict(list)
    for name, part, fitting in scan(tasks, workspace.cache, jobs, cancel=cancel):
        by_file[name].append((part, fitting))
    for file, listed in pairs:
        fitting = {place for _, places in by_file[file.name] for place in places}
        astray = [each for each in listed if each.place not in fitting]
        is_used = len(astray) <= _MOST_ASTRAY * len(listed)
        if astray:
            total.problems.append(
                f"{astray[0].place}: “{astray[0].lemma}” does not line up with "
                f"{file.name}.{astray[0].number}. {len(astray):,} of the {len(listed):,} "
                f"propositions for {file.label} do not, "
                f"so {'only those' if is_used else 'all'} are skipped"
            )
        for part, places in by_file[file.name] if is_used else ():
            total.questions |= part.questions
            total.roles |= part.roles
            total.propositions += len(places)
    return total


def _pairs(
    by_stem: dict[str, list[Proposition]], files: list[SourceFile], problems: list[str]
) -> Iterator[tuple[SourceFile, list[Proposition]]]:
    """A name that differs in case, punctuation or an ending still finds its one tree file."""
    plain = [(_plain(file.stem), file) for file in files]
    missing, taken = [], {_plain(stem) for stem in by_stem}
    for stem, listed in by_stem.items():
        wanted = _plain(stem)
        found = [file for name, file in plain if name == wanted] or [
            file
            for name, file in plain
            if name not in taken and (name.startswith(wanted) or wanted.startswith(name))
        ]
        if len(found) == 1:
            yield found[0], listed
        else:
            missing.append(
                f"{listed[0].place}: {stem} fits {len(found) or 'none'} of the source's files"
            )
    problems += missing[:5]
    if missing[5:]:
        problems.append(f"and {len(missing) - 5:,} more PropBank files have no one source file")


def _plain(stem: str) -> str:
    return re.sub(r"[\W_]", "", stem).lower()


def _compare(listed: list[Proposition], chunk: PatchedChunk) -> tuple[str, Comparison, set[str]]:
    by_id: dict[str, list[Proposition]] = defaultdict(list)
    for each in listed:
        by_id[SentenceId.of(chunk.source.name, each.number)].append(each)
    part, fitting = Comparison(), set()
    for outcome in chunk.outcomes():
        sentence = outcome.result.sentence.unmended
        terminals = [n for n in sentence.tree.walk() if not n.children] if sentence.tree else []
        found: dict[Tree, tuple[str, Tree]] = {}
        for each in by_id[sentence.id]:
            if (nodes := _nodes(each, terminals)) is not None:
                fitting.add(each.place)
                verb = terminals[each.terminal]
                for label, pieces in _dependents(nodes, verb).items():
                    # An argument that is several bare words lacks a bracket, and not a role.
                    if len(pieces) == 1 or all(piece.children for piece in pieces):
                        found |= dict.fromkeys(pieces, (label, verb))
        if outcome.result.sentence is not sentence and (tree := outcome.result.sentence.tree):
            edited = (n for n in tree.walk() if isinstance(n, EditedNode))
            found = {n: found[n.source] for n in edited if n.source and n.source in found}
        if found and is_open_to_questions(outcome):
            asked = AskedSentence(Solver.of(outcome, chunk.settings).problem, TREEBANK_II)
            _compare_roles(asked, found, part)
    return chunk.source.name, part, fitting


def _nodes(proposition: Proposition, terminals: list[Tree]) -> list[tuple[str, Tree]] | None:
    """The arguments' nodes, or None if the proposition is about some other tree."""
    if proposition.terminal >= len(terminals):
        return None
    word, lemma = terminals[proposition.terminal], proposition.lemma.lower()
    if not _is_form_of(word, lemma):
        return None
    nodes = []
    for label, terminal, height in proposition.arguments:
        path = [
            each
            for leaf in terminals[terminal : terminal + 1]
            for each in (leaf, *leaf.ancestors())
        ]
        # The bracket around a whole tree counts as one more level.
        if not path or height > len(path):
            return None
        nodes += [(label, node) for node in path[height : height + 1]]
    return nodes


def _is_form_of(leaf: Tree, lemma: str) -> bool:
    """A verb may be a sign, a clitic, or an irregular form that only starts as its lemma does."""
    word = leaf.word.lower()
    if leaf.label.startswith("VB") and (lemma == "be" or word[0] == lemma[0] or not word.isalpha()):
        return True
    return any(part[:2] in word or part in verb_lemmas(word) for part in lemma.split("_"))


def _dependents(nodes: list[tuple[str, Tree]], verb: Tree) -> dict[str, list[Tree]]:
    """The pieces of each argument that are the verb's sisters and have words."""
    found: dict[str, list[Tree]] = defaultdict(list)
    if verb.parent is not None and verb.parent.label == "VP":
        for label, node in nodes:
            if node.parent is verb.parent and node is not verb and not node.is_wordless:
                found[label].append(node)
    return found


def _compare_roles(
    asked: AskedSentence, found: dict[Tree, tuple[str, Tree]], part: Comparison
) -> None:
    id = asked.result.sentence.id
    for node, (label, verb) in found.items():
        shown, wanted = asked.alignment.shown(node), _wanted(label, node, verb)
        phrase = roles.dependent_at(asked, shown) if shown else None
        if not wanted or not phrase:
            continue
        part.roles.setdefault(id, []).append((phrase.span, wanted))
        if phrase.is_complement != (wanted is Role.COMPLEMENT):
            evidence = f"PropBank has it as {label} of “{verb.word}”"
            question = roles.question(asked, phrase, 1.0, SOURCE, evidence)
            if question.change is None:
                question = roles.question(asked, phrase, _DOUBT_WITHOUT_CHANGE, SOURCE, evidence)
            part.questions.setdefault(id, []).append(question)


def _wanted(label: str, node: Tree, verb: Tree) -> Role | None:
    """CCGbank takes a passive's by-phrase as an adjunct (manual 3.5.3)."""
    if _NUMBERED.match(label):
        is_marked = any("LGS" in each.tags for each in (node, *node.children))
        is_agent = is_marked or (
            label.startswith("ARG0") and verb.label == "VBN" and first_word(node) == "by"
        )
        return None if is_agent else Role.COMPLEMENT
    return Role.ADJUNCT if label.startswith("ARGM") and label not in _NO_ADJUNCTS else None
