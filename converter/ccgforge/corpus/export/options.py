"""The options of an export, and their checks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ccgforge.convert.grammars import grammar_named
from ccgforge.core.errors import CcgforgeError
from ccgforge.corpus.index.summaries import Review
from ccgforge.formats import DEFAULT_FORMATS, formats_of
from ccgforge.formats.format import Format


@dataclass(frozen=True, slots=True)
class ExportOptions:
    """The choices behind one export: the flags of `ccgforge convert`.

    `ccgbank_rules_only` leaves out derivations with a rule that CCGbank does not have.
    With `only="accepted"`, a result is left out unless a person has accepted it.
    """

    formats: tuple[str, ...] = DEFAULT_FORMATS
    include_proposed: bool = False
    ccgbank_rules_only: bool = False
    grammar: str = "ccg"
    only: str = ""

    @property
    def registry(self) -> Mapping[str, Format]:
        """The formats of the grammar, by name."""
        return formats_of(grammar_named(self.grammar))


def checked_options(options: ExportOptions, sources: Iterable[Path], out: Path) -> ExportOptions:
    """The options with their formats in order. Raises CcgforgeError if they or `out` are wrong."""
    grammar = grammar_named(options.grammar)
    registry = options.registry
    if options.ccgbank_rules_only and not grammar.is_annotated:
        raise CcgforgeError(f"CCGbank's rules say nothing about a {grammar.title} export")
    if options.only not in ("", Review.ACCEPTED):
        raise CcgforgeError(f'`only` can be "{Review.ACCEPTED}", but not {options.only!r}')
    if options.formats is DEFAULT_FORMATS:
        options = replace(options, formats=grammar.default_formats)
    if isinstance(options.formats, str):
        options = replace(options, formats=tuple(options.formats.split(",")))
    for name in options.formats:
        if name not in registry:
            known = ", ".join(registry)
            raise CcgforgeError(f"{name!r} is no format of {grammar.title}. There are: {known}")
    if out.is_file():
        raise CcgforgeError(f"{out} is a file; an export is a folder")
    for source in sources:
        path, target = source.resolve(), out.resolve()
        if path == target or target / "data" in (path, *path.parents):
            raise CcgforgeError(f"an export in {out} would write to {source}. Use another folder")
    return replace(options, formats=tuple(name for name in registry if name in options.formats))
