"""Measure WSJ section 00 again, and rewrite the figures in docs/accuracy.md.

Usage: python benchmarks/statistics_page.py PATH/TO/wsj/00
"""

import re
import sys
from pathlib import Path

from ccgforge.convert.pipeline import derive
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.index.records.record import record_for_statistics
from ccgforge.corpus.index.workers import all_cores
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.reports.ablation import ablation
from ccgforge.reports.statistics import statistics
from ccgforge.reports.tables import Findings, Table, plain_rows

PAGE = Path(__file__).parents[1] / "docs" / "accuracy.md"
TEST_PART = "wsj_00[89]*"

# From chapter 4 of the CCGbank manual: section 00, then sections 02-21.
MANUAL = {
    "coverage": ("sentences derived, %", "", "99.44 (00-24)"),
    "derivations": ("derivations", "", ""),
    "words": ("words", 45_422, 929_552),
    "word_types": ("word types", "", 44_210),
    "entries": ("lexical entries", "", 74_669),
    "categories_per_token": ("expected categories per word", "", 19.19),
    "category_types": ("lexical category types", "", 1_286),
    "rule_tokens": ("rule instances", 51_984, ""),
    "rule_types": ("rule types", 844, 3_262),
}


def beside_the_manual(ours: Findings) -> Table:
    rows = [(name, ours.figures[key], *theirs) for key, (name, *theirs) in MANUAL.items()]
    return Table("manual", "", ("", "ours, 00", "CCGbank, 00", "CCGbank, 02-21"), plain_rows(rows))


def with_rounded_percentages(table: str) -> str:
    """A Markdown table with one decimal in place of two, except in the counts per word."""
    rows = [line.split("|") for line in table.split("\n")]
    for row in rows[1:]:
        for place, (heading, cell) in enumerate(zip(rows[0], row, strict=False)):
            if re.fullmatch(r" \d+\.\d\d ", cell) and "per word" not in heading + row[1]:
                row[place] = f" {float(cell):.1f} "
    return "\n".join("|".join(row) for row in rows)


def main(source: str) -> None:
    corpus = open_corpus(source)
    ours = statistics([record_for_statistics(derive(sentence), "") for sentence in corpus])
    tables = [
        beside_the_manual(ours),
        *ablation(corpus, "", TEST_PART, (), DEFAULTS, all_cores()).tables,
    ]
    texts = {
        table.key: f"{with_rounded_percentages(table.markdown())}\n{table.note}".rstrip()
        for table in tables
    }
    page = re.sub(
        r"(<!-- (\w+) -->\n).*?(<!-- end -->)",
        lambda match: f"{match[1]}\n{texts[match[2]]}\n\n{match[3]}",
        PAGE.read_text("utf-8"),
        flags=re.DOTALL,
    )
    PAGE.write_text(page, "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
