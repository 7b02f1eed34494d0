"""How many sentences get a formula that other programs read, and how many get a lambeq diagram.

python benchmarks/logical_forms.py formulas EXPORT    an export with fol and tptp; needs eprover
python benchmarks/logical_forms.py diagrams STAGGED   word|tag|category lines; needs lambeq
"""

import json
import subprocess
import sys
from pathlib import Path

from nltk.sem import Expression

import ccgforge


def formulas(export: Path) -> None:
    rows = [json.loads(line) for line in (export / "status.jsonl").read_text("utf-8").splitlines()]
    texts = (path.read_text("utf-8") for path in export.rglob("*.fol"))
    read = (Expression.fromstring(row.split("\t")[1]) for t in texts for row in t.splitlines())
    closed = sum(not formula.free() for formula in read)
    inexact = sum("formula-inexact" in row.get("flags", ()) for row in rows)
    print(f"{len(rows)} sentences, {closed} closed formulas, {inexact} with caveats")
    files = sorted(export.rglob("*.p"))
    # One run over all the files also shows that no symbol has two arities.
    done = subprocess.run(
        ["eprover", "--cnf", "--silent", "--no-preprocessing", *files],
        capture_output=True,
        text=True,
    )
    print(f"E {'refuses' if done.returncode else 'reads'} the {len(files)} files", done.stderr)


def diagrams(stagged: Path) -> None:
    lines = stagged.read_text("utf-8").splitlines()
    sentences = [[token.rsplit("|", 2)[0] for token in line.split()] for line in lines]
    found = ccgforge.LambeqParser().sentences2diagrams(sentences, True, suppress_exceptions=True)
    print(f"{len(sentences)} sentences, {sum(each is not None for each in found)} diagrams")


if __name__ == "__main__":
    {"formulas": formulas, "diagrams": diagrams}[sys.argv[1]](Path(sys.argv[2]))
