"""Penn trees in, verified CCG derivations out. docs/library.md is the guide to these names.

Each is imported when it is first used, so that the command line starts quickly.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING

from ccgforge.core.version import VERSION

if TYPE_CHECKING:
    from ccgforge.convert.pipeline import derive
    from ccgforge.convert.sentence import Result, Sentence
    from ccgforge.core.errors import CcgforgeError
    from ccgforge.core.operations import Operation
    from ccgforge.core.settings import Settings
    from ccgforge.core.statements import Statement
    from ccgforge.core.statuses import Status
    from ccgforge.corpus.export.export import export
    from ccgforge.corpus.export.options import ExportOptions
    from ccgforge.corpus.patches.replay import Outcome
    from ccgforge.corpus.sources.corpus import Corpus, open_corpus
    from ccgforge.corpus.workspace.workspace import Workspace
    from ccgforge.meaning.logical_form import Meaning
    from ccgforge.parser.lambeq_parser import LambeqParser as LambeqParser
    from ccgforge.parser.parse import parse
    from ccgforge.review.solve.solver import Solution, solve
    from ccgforge.syntax.ccg.category import Category, parse_category
    from ccgforge.syntax.ccg.derivation import Derivation
    from ccgforge.syntax.ccg.verifier import verify
    from ccgforge.syntax.penn.reader import parse_tree

# onnxruntime reads this once, when it is imported, and otherwise writes a device id and reports to
# its makers. Every command, worker and script imports this package before that library.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
# The same for the libraries that fetch a pretrained encoder.
os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"

__version__ = VERSION
__all__ = [
    "Category",
    "CcgforgeError",
    "Corpus",
    "Derivation",
    "ExportOptions",
    "Meaning",
    "Operation",
    "Outcome",
    "Result",
    "Sentence",
    "Settings",
    "Solution",
    "Statement",
    "Status",
    "Workspace",
    "derive",
    "export",
    "open_corpus",
    "parse",
    "parse_category",
    "parse_tree",
    "solve",
    "verify",
]

_MODULES = {
    "convert.pipeline": ("derive",),
    "convert.sentence": ("Result", "Sentence"),
    "core.errors": ("CcgforgeError",),
    "core.operations": ("Operation",),
    "core.settings": ("Settings",),
    "core.statements": ("Statement",),
    "core.statuses": ("Status",),
    "corpus.export.export": ("export",),
    "corpus.export.options": ("ExportOptions",),
    "corpus.patches.replay": ("Outcome",),
    "corpus.sources.corpus": ("Corpus", "open_corpus"),
    "corpus.workspace.workspace": ("Workspace",),
    "meaning.logical_form": ("Meaning",),
    # Not in __all__, since it needs lambeq.
    "parser.lambeq_parser": ("LambeqParser",),
    "parser.parse": ("parse",),
    "review.solve.solver": ("Solution", "solve"),
    "syntax.ccg.category": ("Category", "parse_category"),
    "syntax.ccg.derivation": ("Derivation",),
    "syntax.ccg.verifier": ("verify",),
    "syntax.penn.reader": ("parse_tree",),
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
