"""Logical forms, a sentence to a line: `fol` for NLTK, and `tptp` for theorem provers."""

from ccgforge.convert.sentence import Result
from ccgforge.core.flags import Flag
from ccgforge.core.settings import Settings
from ccgforge.formats.format import Format
from ccgforge.meaning.logical_form import meaning_of
from ccgforge.syntax.ccg.derivation import Derivation


def _fol(result: Result, derivation: Derivation, settings: Settings) -> str:
    meaning = meaning_of(derivation, settings)
    return f"{result.sentence.id}\t{meaning.fol}\n" if meaning.formula else ""


def _tptp(result: Result, derivation: Derivation, settings: Settings) -> str:
    meaning = meaning_of(derivation, settings)
    # A quoted name holds printable ASCII, with a backslash before each quote and backslash.
    name = result.sentence.id.encode("unicode_escape").decode()
    name = name.replace("\\", "\\\\").replace("'", "\\'")
    return f"fof('{name}', axiom, {meaning.tptp}).\n" if meaning.formula else ""


def _remarks(derivation: Derivation, settings: Settings) -> tuple[Flag, list[str]]:
    meaning = meaning_of(derivation, settings)
    return Flag.FORMULA_INEXACT if meaning.formula else Flag.NO_FORMULA, meaning.remarks


FOL = Format("fol", "logical forms, for NLTK", "FOL", ".fol", _fol, remarks=_remarks)
TPTP = Format("tptp", "logical forms, for theorem provers", "TPTP", ".p", _tptp, remarks=_remarks)
