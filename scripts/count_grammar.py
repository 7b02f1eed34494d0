"""Count each profile's categories and steps, by which the parser searches when it has no model.

    python scripts/count_grammar.py DATA

DATA holds the folders named below. The same data and the same converter give the same files.
"""

import sys
from pathlib import Path

from ccgforge.convert.pipeline import derive
from ccgforge.core.profiles import PROFILES
from ccgforge.core.settings import Settings
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.parser.stand_in import grammar_counts
from ccgforge_resources import COUNTS

OPEN_CORPORA = ("corpora/masc", "corpora/gum")
CREDIT = (
    "Made by scripts/count_grammar.py. Licence: CC BY-SA 4.0. Counted from MASC (Ide et al., "
    "Open American National Corpus) and GUM (Zeldes et al.)."
)

if __name__ == "__main__":
    for profile in PROFILES:
        sentences = (s for name in OPEN_CORPORA for s in open_corpus(Path(sys.argv[1]) / name))
        results = (derive(sentence, (), Settings(profile=profile)) for sentence in sentences)
        derivations = (each.derivation for each in results if each.derivation and not each.repair)
        text = grammar_counts(derivations, CREDIT)
        (COUNTS / f"{profile}-grammar.json").write_text(text, "utf-8", newline="\n")
