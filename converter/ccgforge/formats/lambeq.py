"""AUTO as lambeq's `CCGBankParser` reads it: with CCGbank's atoms, in numbered sections."""

import re

from ccgforge.convert.sentence import Result
from ccgforge.core.settings import Settings
from ccgforge.formats.atoms import with_ccgbank_atoms
from ccgforge.formats.auto import format_sentence
from ccgforge.formats.format import Format
from ccgforge.formats.steps import bottom_up
from ccgforge.syntax.ccg.derivation import Derivation


def _sentence(result: Result, derivation: Derivation, settings: Settings) -> str:
    built: dict[Derivation, Derivation] = {}
    for node in bottom_up(derivation):
        category = with_ccgbank_atoms(node.category)
        if node.children:
            built[node] = Derivation(category, tuple(built[c] for c in node.children), node.head)
        else:
            built[node] = Derivation.leaf(category, node.word, node.start, node.tag)
    return format_sentence(result.sentence.id, built[derivation], settings)


def _in_a_section(section: str, stem: str) -> tuple[str, str]:
    """A file from outside the Wall Street Journal's sections goes into section 00."""
    if re.fullmatch("[0-9]{2}", section):
        return section, stem
    return "00", "+".join(filter(None, (*section.split("/"), stem)))


LAMBEQ = Format(
    "lambeq",
    "derivations for lambeq's CCGBankParser, in any profile",
    "LAMBEQ/data/AUTO",
    ".auto",
    _sentence,
    placed=_in_a_section,
)
