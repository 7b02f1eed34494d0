"""Who is to work on which sentences, as a project's folder and its annotators' folders list it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.lookup import SentenceLookup
from ccgforge.corpus.index.placement import match_own
from ccgforge.corpus.patches.durable import inside, private_folder, write_durably
from ccgforge.corpus.patches.folder_listing import ANNOTATORS
from ccgforge.corpus.patches.patch import Patch, Version
from ccgforge.corpus.patches.stored import UNKNOWN_RESULT
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.syntax.penn.decoding import read_text

ALL_SENTENCES = "assignments.tsv"
OWN_SENTENCES = "my-sentences.tsv"
_NAME = r"\w(?:[\w .@-]{0,62}\w)?"
_HASH = r"[0-9a-f]{16}"
_ROW = re.compile(rf"(\S+\.[0-9]{{1,9}})\t({_NAME})\t({_HASH})\t({_HASH})\t({_HASH})")


class Assignment(NamedTuple):
    """A sentence for one annotator. The hashes find it again, as those of a patch do."""

    id: SentenceId
    annotator: str
    words: str
    tree: str
    context: str


def check_name(name: str) -> None:
    if not re.fullmatch(_NAME, name):
        raise CcgforgeError(
            f"{name!r} cannot name an annotator's folder. Use up to 64 letters and digits, "
            "with any of . - _ @ and spaces between them"
        )


def annotator_folder(project: Path, name: str) -> Path:
    return inside(project, f"{ANNOTATORS}/{name}")


def project_folder(folder: Path) -> Path | None:
    """The project's folder, if `folder` is an annotator's and lies within it."""
    real = folder.resolve()
    is_within = real.parent.name == ANNOTATORS and (real.parents[1] / ALL_SENTENCES).is_file()
    return real.parents[1] if is_within else None


def owner_of(folder: Path | None) -> str:
    """The annotator whose folder this is. It is empty for any other patches folder."""
    if folder is None or not (folder / OWN_SENTENCES).is_file():
        return ""
    try:
        return next((each.annotator for each in read_assignments(folder, OWN_SENTENCES)), "")
    except CcgforgeError:  # A damaged list must not keep anyone from their patches.
        return ""


def read_assignments(folder: Path, name: str = ALL_SENTENCES) -> list[Assignment]:
    path = inside(folder, name)
    lines = read_text(path).text.splitlines() if path.exists() else []
    found = []
    for number, line in enumerate(lines, 1):
        if row := _ROW.fullmatch(line):
            found.append(Assignment(SentenceId(row[1]), *row.groups()[1:]))
        elif line.strip() and line.split("\t") != list(Assignment._fields):
            raise CcgforgeError(
                f"{path}:{number}: expected an id, a name and three hashes, with tabs between them"
            )
    return list(dict.fromkeys(found))


def write_assignments(folder: Path, name: str, assignments: Iterable[Assignment]) -> None:
    rows = sorted(assignments, key=lambda each: (each.id.file, each.id.number, each.annotator))
    text = "".join("\t".join(row) + "\n" for row in (Assignment._fields, *rows))
    write_durably(inside(folder, name), text.encode(), private_folder(folder) / name)


def present_ids(
    assignments: Iterable[Assignment], corpus: Corpus, cache: Cache
) -> dict[Assignment, SentenceId]:
    """The id that each assigned sentence has now, in corpus order. One that is gone has none."""
    by_file: dict[str, list[Assignment]] = defaultdict(list)
    for assignment in assignments:
        by_file[assignment.id.file].append(assignment)
    ids = {}
    for file in (file for file in corpus.files if file.name in by_file):
        own, lookup = by_file[file.name], SentenceLookup(file, cache)
        matched = match_own(list(map(_as_patch, own)), lookup)
        for at, assignment in enumerate(own):
            # A sentence whose words were edited in the source still has its neighbours.
            others = () if at in matched else lookup.all()
            same_place = (each for each in others if each.context == assignment.context)
            if found := matched.get(at) or next(same_place, None):
                ids[assignment] = found.id
    return ids


def _as_patch(assignment: Assignment) -> Patch:
    version = Version(assignment.tree, (), UNKNOWN_RESULT)
    return Patch(assignment.id, assignment.words, assignment.context, (version,))
