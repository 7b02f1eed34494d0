"""Penn trees in, verified CCG derivations out. docs/library.md is the guide to these names.

Each is imported when it is first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ccgforge.model.version import VERSION

if TYPE_CHECKING:
    from ccgforge.ccg.category import Category, parse_category
    from ccgforge.ccg.derivation import Derivation
    from ccgforge.ccg.verifier import verify
    from ccgforge.exporting.export import ExportOptions, export
    from ccgforge.exporting.parsed_text import parse
    from ccgforge.model.errors import CcgforgeError
    from ccgforge.model.operations import Operation
    from ccgforge.model.settings import Settings
    from ccgforge.model.statuses import Status
    from ccgforge.patches.replay import Outcome
    from ccgforge.penn.reader import parse_tree
    from ccgforge.pipeline import derive
    from ccgforge.sentence import Result, Sentence
    from ccgforge.sources.corpus import Corpus, open_corpus
    from ccgforge.workspace.workspace import Workspace

__version__ = VERSION
__all__ = [
    "Category",
    "CcgforgeError",
    "Corpus",
    "Derivation",
    "ExportOptions",
    "Operation",
    "Outcome",
    "Result",
    "Sentence",
    "Settings",
    "Status",
    "Workspace",
    "derive",
    "export",
    "open_corpus",
    "parse",
    "parse_category",
    "parse_tree",
    "verify",
]

_MODULES = {
    "ccg.category": ("Category", "parse_category"),
    "ccg.derivation": ("Derivation",),
    "ccg.verifier": ("verify",),
    "exporting.export": ("ExportOptions", "export"),
    "exporting.parsed_text": ("parse",),
    "sources.corpus": ("Corpus", "open_corpus"),
    "workspace.workspace": ("Workspace",),
    "patches.replay": ("Outcome",),
    "model.errors": ("CcgforgeError",),
    "model.operations": ("Operation",),
    "model.settings": ("Settings",),
    "model.statuses": ("Status",),
    "penn.reader": ("parse_tree",),
    "pipeline": ("derive",),
    "sentence": ("Result", "Sentence"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*__all__, *globals()})
