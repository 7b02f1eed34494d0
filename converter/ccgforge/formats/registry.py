"""The one registry of export formats, which the command line and the editor share."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from ccgforge.formats.format import Format

DEFAULT_FORMATS = ("auto", "parg", "lexicon")
_MODULES = {
    "auto": "auto",
    "parg": "parg",
    "lexicon": "lexicon",
    "html": "html",
    "tgrep2": "lines",
    "stagged": "lines",
    "candc-xml": "candc",
    "jigg-xml": "jigg",
    "prolog": "prolog",
    "json": "json_lines",
    "conllu": "conllu",
    "graphml": "graphml",
    "latex": "latex",
    "penn": "penn",
    "raw": "lines",
}


class _Registry(Mapping[str, Format]):
    """Imports a format's module when it is asked for, so that a worker starts quickly."""

    def __getitem__(self, name: str) -> Format:
        module = import_module(f"ccgforge.formats.{_MODULES[name]}")
        format: Format = getattr(module, name.upper().replace("-", "_"))
        return format

    def __iter__(self) -> Iterator[str]:
        return iter(_MODULES)

    def __len__(self) -> int:
        return len(_MODULES)


FORMATS: Mapping[str, Format] = _Registry()
