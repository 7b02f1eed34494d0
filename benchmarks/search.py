"""Time the first result of some searches over a large corpus.

    python benchmarks/search.py WSJ_SECTION [--sentences 50000]

The corpus is that of speed.py, with one more sentence at its very end. Times run from the start of
the `ccgforge search` process.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from speed import Bench, hardware

LAST = """( (S (NP-SBJ (NNP Bo)) (VP (VBD bet) (NP (NNS otters)) (NP (NN tea))
  (PP-CLR (IN on) (NP (PRP it))) (PP-CLR (IN with) (NP (NNS newts)))) (. .)) )
"""
LAST_CATEGORY = r'"((((S[dcl]\NP)/PP)/PP)/NP)/NP"'
SEARCHES = (
    ("a Penn pattern", "VP < (PP-CLR < (IN < on))", "penn"),
    ("a category", r'"(S[dcl]\NP)/NP"', "ccg"),
    ("both sides", "@PP{function=CLR, cat!=PP}", "penn"),
    ("a word of the last sentence", "NNS < otters", "penn"),
    ("a category of the last sentence", LAST_CATEGORY, "ccg"),
    ("the same again, with the index", LAST_CATEGORY, "ccg"),
)


def first_result(corpus: Path, pattern: str, side: str, cache: Path) -> float:
    call = [sys.executable, "-m", "ccgforge", "search", corpus, pattern, "--in", side, "--limit=1"]
    environment = os.environ | {"CCGFORGE_CACHE": str(cache)}
    start = time.perf_counter()
    with subprocess.Popen(call, stdout=subprocess.PIPE, text=True, env=environment) as process:
        if not process.stdout.readline():
            sys.exit(f"nothing matches {pattern}")
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("--sentences", type=int, default=50_000)
    arguments = parser.parse_args()
    print(f"{arguments.sentences:,} sentences on {hardware()}.")
    print(f"The load average at the start was {os.getloadavg()[0]:.1f}.\n")
    print("| first result of | many files | one file |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(arguments.source, Path(work), arguments.sentences)
        corpora = [bench.corpus(arguments.sentences, joined) for joined in (False, True)]
        for corpus in corpora:
            with max(corpus.glob("*.mrg")).open("a") as stream:
                stream.write(LAST)
        for name, pattern, side in SEARCHES:
            times = (first_result(each, pattern, side, Path(work) / "cache") for each in corpora)
            print(f"| {name} | {' | '.join(f'{each:.1f} s' for each in times)} |", flush=True)


if __name__ == "__main__":
    main()
