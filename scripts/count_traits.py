"""Make each profile's bundled counts, against which a derivation is usual or unusual.

    python scripts/count_traits.py DATA

DATA holds the folders named below. Nothing is sampled, so the same data and the same converter
give the same files. Run it again after a change to the converter's analyses.
"""

import sys
from collections import Counter
from pathlib import Path

from ccgforge.convert.pipeline import derive
from ccgforge.convert.plausibility.counts import BundledCounts
from ccgforge.convert.plausibility.traits import traits_of
from ccgforge.core.profiles import PROFILES
from ccgforge.core.settings import Settings
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.syntax.ccg.rules import grammar
from ccgforge_resources import COUNTS

# Only corpora whose licences allow counts to be passed on.
OPEN_CORPORA = ("corpora/masc", "corpora/craft", "corpora/gum", "training/craft", "training/gum")
CREDIT = """\
# In how many converted sentences each trait occurs. Made by scripts/count_traits.py.
# Licence: CC BY-SA 4.0. Counted from MASC (Ide et al., Open American National Corpus),
# CRAFT (Verspoor, Cohen et al.) and GUM (Zeldes et al.).
"""


def count(data: Path, settings: Settings) -> BundledCounts:
    counts: Counter[str] = Counter()
    sentences = 0
    for name in OPEN_CORPORA:
        for sentence in open_corpus(data / name):
            result = derive(sentence, (), settings)
            # Gapping counts although it is only proposed. A repair is a guess.
            if result.derivation and not result.repair:
                counts.update(traits_of(result.derivation, grammar(settings)))
                sentences += 1
    return BundledCounts(counts, sentences)


if __name__ == "__main__":
    for profile in PROFILES:
        text = CREDIT + count(Path(sys.argv[1]), Settings(profile=profile)).text()
        (COUNTS / f"{profile}.tsv").write_text(text, "utf-8", newline="\n")
