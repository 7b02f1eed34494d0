"""The one registry of export formats, which the command line and the editor share."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from ccgforge.convert.grammars import CCG, TargetGrammar
from ccgforge.formats.format import Format

# The module of each format that is not in a module of its own name.
_MODULES = {
    "tgrep2": "lines",
    "stagged": "lines",
    "raw": "lines",
    "candc-xml": "candc",
    "jigg-xml": "jigg",
    "json": "json_lines",
    "fol": "logic",
    "tptp": "logic",
    "linetrees": "gcg",
    "deps": "gcg",
}


class _Registry(Mapping[str, Format]):
    """The formats by name. Each module is imported on first use, so that workers start quickly."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self._names = names

    def __getitem__(self, name: str) -> Format:
        if name not in self._names:
            raise KeyError(name)
        module = import_module(f"ccgforge.formats.{_MODULES.get(name, name)}")
        format: Format = getattr(module, name.upper().replace("-", "_"))
        return format

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def formats_of(grammar: TargetGrammar) -> Mapping[str, Format]:
    """A grammar's export formats, by name."""
    return _Registry(grammar.formats)


FORMATS = formats_of(CCG)
DEFAULT_FORMATS = CCG.default_formats
