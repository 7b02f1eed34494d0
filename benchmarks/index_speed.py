"""Time the work on a large corpus that is already in the index, and print a table.

    python benchmarks/index_speed.py WSJ_SECTION [--work DIR] [--one-file] [--skip-patches]

The corpus is that of speed.py, with one more sentence at its very end. With --work, it and its
index are kept in DIR, and a later run of the same code does not scan again. Each figure is the
best of three runs, each in a new process.
"""

import argparse
import gc
import os
import sys
import tempfile
import time
from pathlib import Path

from speed import Bench, hardware

LAST = """( (S (NP-SBJ (NNP Bo)) (VP (VBD bet) (NP (NNS otters)) (NP (NN tea))
  (PP-CLR (IN on) (NP (PRP it))) (PP-CLR (IN with) (NP (NNS newts)))) (. .)) )
"""
LAST_CATEGORY = r'"((((S[dcl]\NP)/PP)/PP)/NP)/NP"'
RUNS = 3


def query(name, corpus):
    """Print the seconds that one query takes on an open workspace, as the editor's tabs make it."""
    from ccgforge import Workspace
    from ccgforge.corpus.index.records.record import LEXICON_FIELDS, lexical_entries
    from ccgforge.reports.statistics import STATISTICS_FIELDS, statistics
    from ccgforge.review.search import CorpusSearch
    from ccgforge.syntax.ccg.lexicon import Lexicon
    from ccgforge.syntax.patterns.query import Query

    def records(fields):
        return [each for batch in workspace.records(fields) for each in batch]

    queries = {
        "search": lambda: next(CorpusSearch(workspace).search(Query(LAST_CATEGORY, "ccg"))),
        "lexicon": lambda: Lexicon.of(lexical_entries(records(LEXICON_FIELDS))).entries,
        "statistics": lambda: statistics(records(STATISTICS_FIELDS)).tables,
    }
    gc.set_threshold(30_000, 20, 50)  # As in the editor.
    workspace, start = Workspace.open(corpus), time.perf_counter()
    if not queries[name]():
        sys.exit(f"the {name} found nothing")
    print(time.perf_counter() - start)


def index_rows(bench, corpus):
    def alone(name):
        runs = (bench.run(__file__, corpus, "--query", name) for _ in range(RUNS))
        return f"{min(float(used.output) for used in runs):.1f} s"

    def command(name, *arguments):
        seconds = min(bench.ccgforge(name, corpus, *arguments).wall for _ in range(RUNS))
        return f"{seconds:.1f} s"

    scan = bench.ccgforge("status", corpus)
    yield (
        "`status`, which scans what the index lacks",
        f"{scan.wall:.1f} s; {scan.megabytes:.0f} MB",
    )
    found = command("search", LAST_CATEGORY, "--in", "ccg", "--limit=1")
    yield "a category that only the last sentence has", f"{alone('search')}; `search` {found}"
    yield "the lexicon", f"{alone('lexicon')}; `lexicon` {command('lexicon')}"
    yield "statistics", alone("statistics")
    found = command("search", "NNS < otters", "--limit=1")
    yield "a word that only the last sentence has", f"`search` {found}"


def patch_rows(source):
    from patch_speed import batch_times, key_times

    with tempfile.TemporaryDirectory() as folder:
        os.environ["CCGFORGE_CACHE"] = str(Path(folder, "cache"))
        times = sorted(1000 * each.wall for each in key_times(source, Path(folder)))
        yield (
            "a key to the saved redraw, in a file with 5,000 patches",
            f"median {times[len(times) // 2]:.0f} ms; "
            f"95% within {times[len(times) * 95 // 100]:.0f} ms",
        )
        one, two = (batch_times(source, Path(folder), count)[0].wall for count in (1000, 2000))
        yield "`batch` with 1,000 matches in one file", f"{one:.1f} s; with 2,000, {two:.1f} s"


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("--sentences", type=int, default=50_000)
    parser.add_argument("--work", type=Path, help="keep the corpus and its index in this folder")
    parser.add_argument("--one-file", action="store_true", help="join the corpus into one file")
    parser.add_argument("--skip-patches", action="store_true", help="leave out the last two rows")
    parser.add_argument("--query", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.query:
        query(arguments.query, arguments.source)
        return
    with tempfile.TemporaryDirectory() as temporary:
        work = (arguments.work or Path(temporary)).absolute()
        work.mkdir(parents=True, exist_ok=True)
        bench = Bench(arguments.source, work, arguments.sentences)
        corpus = bench.corpus(arguments.sentences, arguments.one_file)
        files = sorted(corpus.glob("*.mrg"))
        # A child's peak memory starts from its parent's, so the file is not read whole.
        with files[-1].open("r+b") as stream:
            stream.seek(-len(LAST), os.SEEK_END)
            if stream.read() != LAST.encode():
                stream.write(LAST.encode())
        print(f"{arguments.sentences:,} sentences in {len(files):,} files on {hardware()}.")
        print(f"The load average at the start was {os.getloadavg()[0]:.1f}.\n")
        print("| what | measured |\n|---|---|")
        for rows in (
            index_rows(bench, corpus),
            () if arguments.skip_patches else patch_rows(arguments.source),
        ):
            for what, measured in rows:
                print(f"| {what} | {measured} |", flush=True)


if __name__ == "__main__":
    main()
