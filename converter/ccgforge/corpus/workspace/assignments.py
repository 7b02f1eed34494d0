"""Who is to work on which sentences, as a project's folder and its annotators' folders list it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.ids import SentenceId
from ccgforge.core.names import is_among
from ccgforge.corpus.index.cache import Cache
from ccgforge.corpus.index.lookup import SentenceLookup
from ccgforge.corpus.index.placement import files_to_search, match_own
from ccgforge.corpus.patches.durable import inside, private_folder, write_durably
from ccgforge.corpus.patches.folder_listing import ANNOTATORS
from ccgforge.corpus.patches.matching import match_elsewhere
from ccgforge.corpus.patches.patch import Patch, Version
from ccgforge.corpus.patches.stored import UNKNOWN_RESULT
from ccgforge.corpus.sources.corpus import Corpus
from ccgforge.syntax.penn.decoding import read_text

ALL_SENTENCES = "assignments.tsv"
OWN_SENTENCES = "my-sentences.tsv"
# Marks are the vowels of Devanagari and other scripts, whose spelling may need a joiner too.
_LETTER = r"[\p{L}\p{M}\p{N}_]"
_NAME = rf"{_LETTER}(?:(?:{_LETTER}|[ .@'\u2019\u200c\u200d-]){{0,62}}{_LETTER})?"
_MOST_NAME_BYTES = 255
_WINDOWS_DEVICE = re.compile(
    r"(CON|PRN|AUX|NUL|(COM|LPT)[0-9\xb9\xb2\xb3]) *(\..*)?", re.IGNORECASE
)
_HASH = r"[0-9a-f]{16}"
_ROW = re.compile(rf"(\S+\.[0-9]{{1,9}})\t([^\t]+)\t({_HASH})\t({_HASH})\t({_HASH})")


class Assignment(NamedTuple):
    """A sentence for one annotator. The hashes find it again, as those of a patch do."""

    id: SentenceId
    annotator: str
    words: str
    tree: str
    context: str


def _is_name(text: str) -> bool:
    import regex  # It would slow every start.

    return bool(regex.fullmatch(_NAME, text))


def check_name(name: str) -> None:
    if not _is_name(name) or len(name.encode()) > _MOST_NAME_BYTES:
        raise CcgforgeError(
            f"{name!r} cannot name an annotator's folder. Use up to 64 letters and digits, "
            "with any of . - _ @ ' and spaces between them"
        )
    if _WINDOWS_DEVICE.fullmatch(name):
        raise CcgforgeError(
            f"{name!r} cannot name an annotator's folder, because Windows keeps that name for a "
            "device. Add a letter or a surname"
        )


def annotator_folder(project: Path, name: str) -> Path:
    """A folder may have come back with other capitals, or with its accents stored apart."""
    path = inside(project, f"{ANNOTATORS}/{name}")
    alike = (each for each in sorted(path.parent.glob("*")) if is_among(each.name, [name]))
    found = path if path.exists() else next(alike, path)
    return inside(project, f"{ANNOTATORS}/{found.name}")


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
        if (row := _ROW.fullmatch(line)) and _is_name(row[2]):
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
    patches = {assignment: _as_patch(assignment) for assignment in assignments}
    by_file: dict[str, list[Patch]] = defaultdict(list)
    for patch in dict.fromkeys(patches.values()):
        by_file[patch.id.file].append(patch)
    ids: dict[Patch, SentenceId] = {}
    for file in (file for file in corpus.files if file.name in by_file):
        own = by_file[file.name]
        matched = match_own(own, SentenceLookup(file, cache))
        ids |= {own[at]: found.id for at, found in matched.items()}
    if strays := [patch for own in by_file.values() for patch in own if patch not in ids]:
        files = files_to_search(strays, {patch.id.file for patch in strays}, corpus, cache)
        homes = [files.get(patch.id.file) for patch in strays]
        matched = match_elsewhere(strays, homes, files, ids.values())
        for at, (patch, home) in enumerate(zip(strays, homes, strict=True)):
            # A sentence whose words were edited in the source still has its neighbours.
            if found := matched.get(at) or (home.in_place_of(patch) if home else None):
                ids[patch] = found.id
    order = {file.name: at for at, file in enumerate(corpus.files)}
    placed = [(each, ids[patch]) for each, patch in patches.items() if patch in ids]
    return dict(sorted(placed, key=lambda pair: (order[pair[1].file], pair[1].number)))


def _as_patch(assignment: Assignment) -> Patch:
    version = Version(assignment.tree, (), UNKNOWN_RESULT)
    return Patch(assignment.id, assignment.words, assignment.context, (version,))
