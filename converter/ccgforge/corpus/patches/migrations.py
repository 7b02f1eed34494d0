"""Bringing what earlier releases stored up to date.

A patch file is checked against the schema of its own version, and read. Each of its patches then
goes through one step for every later version. A new version takes a schema, the next
`FORMAT_VERSION`, and a step in `_STEPS`.

ccgforge.toml has needed no step so far: version 2 only added keys, and each has a default.

Three things that version 0.1 stored cannot be rewritten on reading, because their meaning depends
on the corpus. They are allowed for where it is at hand: patches for files in a foreign scheme
(`open_patched_corpus`), patches that did not count their twins (`matching.py`), and guessed lemmas
in standing rules (`lemma_values`).
"""

from collections.abc import Callable
from dataclasses import replace

from ccgforge.convert.sentence import Sentence
from ccgforge.core.operations import is_correction
from ccgforge.corpus.patches.acceptance import tied_to
from ccgforge.corpus.patches.fingerprints import words_hash
from ccgforge.corpus.patches.patch import FORMAT_VERSION, Patch, PatchFile, Version

_Step = Callable[[Version], Version]


def migrate(file: PatchFile, format_version: int) -> PatchFile:
    """A file that was read in `format_version`, as the current format would have it."""
    for number in range(format_version, FORMAT_VERSION):
        file = _apply(_STEPS[number], file)
    return file


def sentence_under(patch: Patch | None, sentence: Sentence) -> Sentence:
    """A tree that the reader refuses is taken as it stands if people corrected or accepted it.

    They did so with an earlier version, whose reader let it through.
    """
    if patch is None or sentence.refused is None or patch.words != words_hash(sentence):
        return sentence
    steps = patch.all_operations
    is_vouched_for = any(is_correction(step) or step.signature.approves for step in steps)
    return sentence.refused if is_vouched_for else sentence


def _apply(step: _Step, file: PatchFile) -> PatchFile:
    """Take the step in every version of every patch, the earlier and adjudicated ones included."""

    def each(versions: tuple[Version, ...]) -> tuple[Version, ...]:
        return tuple(step(replace(version, earlier=each(version.earlier))) for version in versions)

    patches = []
    for patch in file.patches:
        settled = tuple(replace(one, sides=each(one.sides)) for one in patch.adjudications)
        patches.append(replace(patch, versions=each(patch.versions), adjudications=settled))
    return replace(file, patches=tuple(patches))


def _from_format_1(version: Version) -> Version:
    # Format 1 has no attribute for a batch. Only a batch's time has a fraction of a second.
    operations = [
        replace(step, batch=step.at) if "." in step.at else step for step in version.operations
    ]
    # Nor does it say what was approved: the last approvals are for the stored result.
    for at in reversed(range(len(operations))):
        if operations[at].name == "approve":
            operations[at] = tied_to(version.result, operations[at])
        elif operations[at].name != "note":
            break
    return replace(version, operations=tuple(operations))


# From each format version to the next. Version 3 only added elements and attributes.
_STEPS: dict[int, _Step] = {1: _from_format_1, 2: lambda version: version}
