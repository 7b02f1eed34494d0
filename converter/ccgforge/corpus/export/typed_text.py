"""Finding the text in patches and settings that a person typed, and that may quote the corpus."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.core.signatures import Attribute, Kind
from ccgforge.corpus.patches.patch import Patch, Version
from ccgforge.corpus.patches.stored import StoredWord
from ccgforge.corpus.patches.typos import KNOWN_ATOMS
from ccgforge.corpus.workspace.config import NAME
from ccgforge.syntax.penn.tagsets import PENN_LABELS, PENN_TAGS

# Treebank II's function tags, and what is left of the tags of brackets and null elements.
_FUNCTION_TAGS = """ADV NOM DTV LGS PRD PUT SBJ TPC VOC BNF DIR EXT LOC MNR PRP TMP CLR CLF HLN TTL
    IMP SEZ UNF ETC LRB RRB NONE"""
_LABEL_PARTS = PENN_TAGS | PENN_LABELS | set(_FUNCTION_TAGS.split())
_LABEL_PART = re.compile(r"[^\W_]+")
_LABEL_INDICES = re.compile(r"(?<=[A-Z])([-=][0-9]+)+$")
_ATOM = re.compile(r"[^\s/\\()\[\],.:;]+(?:\[[^\]]*\])?|\[[^\]]*\]")
_CATEGORY_MARKS = re.compile(r"_(?:[0-9]+|[A-Z])(?::[BU])?\b|\[conj\]")


class StoredText(NamedTuple):
    """Text that a person typed, and that may therefore quote the corpus."""

    place: str
    kind: str
    text: str

    def __str__(self) -> str:
        return f"{self.place}: {self.kind}: {' '.join(self.text.split())}"


def all_versions(patch: Patch) -> Iterator[Version]:
    """The present version or sides, and those that are only on record."""
    for side in (*patch.versions, *(side for each in patch.adjudications for side in each.sides)):
        yield from (side, *side.earlier)


def free_texts(patch: Patch) -> Iterator[StoredText]:
    """Comments, notes and respellings."""
    kinds = {Kind.TEXT: "note", Kind.SPELLING: "respelling"}
    yield from (StoredText(patch.id, "comment", text) for text in patch.comments)
    for version in all_versions(patch):
        for step in version.operations:
            for parameter, text in zip(step.signature.parameters, step.arguments, strict=False):
                if parameter.kind in kinds and text:
                    yield StoredText(patch.id, kinds[parameter.kind], text)
        for node in (*version.result.nodes, *version.pinned):
            if isinstance(node, StoredWord) and node.extent.spelling:
                yield StoredText(patch.id, "respelling", node.extent.spelling)


def own_names(patch: Patch) -> Iterator[StoredText]:
    """Tags, labels, atoms, rules and kinds, but for those of the Penn Treebank and CCGbank."""
    found: list[tuple[str, str]] = []
    for version in all_versions(patch):
        for step in version.operations:
            found += _names_in(step)
        for node in (*version.result.nodes, *version.pinned):
            found += _own_atoms(node.category)
            if isinstance(node, StoredWord):
                found += (*_own_label("tag", node.tag), *_own_atoms(node.indexed))
    return (StoredText(patch.id, kind, text) for kind, text in found)


def texts_of_settings(settings: Settings) -> Iterator[StoredText]:
    for rule in settings.rules:
        yield StoredText(NAME, f"standing rule {rule.name}", f"{rule.pattern} → {rule.operation}")
    for name, text in settings.tables:
        lines = f"all its {len(text.splitlines()):,} lines, with their comments"
        yield StoredText(f"tables/{name}.toml", "your own table", lines)


def _names_in(step: Operation) -> Iterator[tuple[str, str]]:
    signature = step.signature
    for parameter, text in zip(signature.parameters, step.arguments, strict=False):
        for each in (text, step.was):
            if parameter.kind is Kind.CATEGORY:
                yield from _own_atoms(each)
            elif parameter.kind is Kind.LABEL:
                kind = "kind" if signature.settles_doubt else "label or rule"
                yield from _own_label("tag" if signature.sets is Attribute.TAG else kind, each)
    for address in step.parsed.addresses:
        yield from _own_label("label or rule", address.label)


def _own_label(kind: str, label: str) -> list[tuple[str, str]]:
    parts = _LABEL_PART.findall(_LABEL_INDICES.sub("", label))
    return [] if _LABEL_PARTS.issuperset(parts) else [(kind, label)]


def _own_atoms(category: str) -> list[tuple[str, str]]:
    atoms = _ATOM.findall(_CATEGORY_MARKS.sub("", category))
    return [("category", atom) for atom in atoms if atom not in KNOWN_ATOMS]
