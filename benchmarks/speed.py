"""Measure ccgforge on a large corpus, and print the conversion table of docs/accuracy.md.

    python benchmarks/speed.py WSJ_SECTION [--sentences 50000] [--only NAME ...]

The large corpus is made of copies of the given Penn files with their nouns altered, so that no two
sentences are the same. Each measurement is a process of its own. Needs NLTK, and Linux or macOS.
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import NamedTuple

Row = tuple[str, str]
NOUN = re.compile(r"(\(NN[PS]* [^\s()]+)")
TREE = re.compile(r"^\(", re.MULTILINE)
NLTK = """
import sys, time
from nltk.corpus.reader import BracketParseCorpusReader
start = time.process_time()
trees = sum(1 for _ in BracketParseCorpusReader(sys.argv[1], r".*\\.mrg").parsed_sents())
print(time.process_time() - start)
"""
CORRECT = """
import sys, time
from ccgforge import Operation, Workspace
workspace, times = Workspace.open(*sys.argv[1:]), []
for sentence in workspace.corpus:
    workspace.outcome(sentence.id)
    start = time.perf_counter()
    workspace.apply(sentence.id, Operation.of("tag", "1", "NN"))
    times.append(time.perf_counter() - start)
print(sorted(times)[len(times) * 95 // 100])
"""


class Usage(NamedTuple):
    """`cpu` is that of a process and its workers; `megabytes` is the peak of the largest."""

    wall: float
    cpu: float
    megabytes: float
    output: str


class Bench:
    def __init__(self, source: Path, work: Path, sentences: int) -> None:
        self.source, self.work, self.sentences = source, work, sentences
        self._converted: dict[tuple[Path, int], Usage] = {}

    def run(self, *arguments: object) -> Usage:
        environment = os.environ | {"CCGFORGE_CACHE": str(self.work / "cache")}
        call = [sys.executable, *map(str, arguments)]
        start = time.perf_counter()
        with subprocess.Popen(call, stdout=subprocess.PIPE, text=True, env=environment) as process:
            output = process.stdout.read()
            _, status, used = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        if status:
            sys.exit(f"this failed: {' '.join(call)}")
        unit = 2**20 if sys.platform == "darwin" else 2**10
        return Usage(wall, used.ru_utime + used.ru_stime, used.ru_maxrss / unit, output)

    def ccgforge(self, *arguments: object) -> Usage:
        return self.run("-m", "ccgforge", *arguments)

    def convert(self, corpus: Path, jobs: int, again: bool = False) -> Usage:
        """A conversion into an empty folder. One job has no cache, and two fill an empty one."""
        if again or (corpus, jobs) not in self._converted:
            shutil.rmtree(self.out(corpus), ignore_errors=True)
            options = ["--no-cache"] if jobs == 1 else []
            used = self.ccgforge("convert", corpus, "-o", self.out(corpus), "-j", jobs, *options)
            self._converted[corpus, jobs] = used
        return self._converted[corpus, jobs]

    def out(self, corpus: Path) -> Path:
        return self.work / f"{corpus.name}-out"

    def corpus(self, sentences: int, joined: bool = False) -> Path:
        """A folder with just over so many sentences, in many files or in one."""
        folder = self.work / f"{sentences}-{'file' if joined else 'files'}"
        if not folder.exists():
            folder.mkdir()
            for number, text in enumerate(self._copies()):
                with (folder / f"wsj_{0 if joined else number:04}.mrg").open("a") as stream:
                    stream.write(text)
                sentences -= len(TREE.findall(text))
                if sentences <= 0:
                    break
        return folder

    @cached_property
    def layouts(self) -> dict[str, tuple[Path, Path]]:
        """The small and the large corpus, in each layout."""
        sizes = (self.sentences // 10, self.sentences)
        return {
            name: tuple(self.corpus(size, joined) for size in sizes)
            for name, joined in (("many files", False), ("one file", True))
        }

    def _copies(self) -> Iterator[str]:
        texts = [path.read_text() for path in sorted(self.source.rglob("*.mrg"))]
        if not any(map(TREE.search, texts)):
            sys.exit(f"{self.source} has no .mrg file with trees")
        for copy in count():
            suffix = "".join(chr(ord("a") + int(digit)) for digit in str(copy)) if copy else ""
            yield from (NOUN.sub(rf"\g<1>{suffix}", text) for text in texts)


def against_nltk(bench: Bench) -> Iterator[Row]:
    corpus = bench.layouts["many files"][0]
    runs = [(bench.run("-c", NLTK, corpus), bench.convert(corpus, 1, True)) for _ in range(3)]
    theirs, ours = min(float(nltk.output) for nltk, _ in runs), min(used.cpu for _, used in runs)
    yield (
        f"converting {bench.sentences // 10:,} sentences on one core, against NLTK reading them",
        f"{ours / theirs:.1f} times ({ours:.1f} s against {theirs:.1f} s of CPU; best of 3)",
    )


def two_jobs(bench: Bench) -> Iterator[Row]:
    for name, (_, large) in bench.layouts.items():
        one, two = bench.convert(large, 1), bench.convert(large, 2)
        yield (
            f"`--jobs 2`, {name}",
            f"{one.wall / two.wall:.2f} times as fast ({two.wall:.1f} s against {one.wall:.1f} s; "
            f"CPU {two.cpu:.1f} s against {one.cpu:.1f} s)",
        )


def scaling(bench: Bench) -> Iterator[Row]:
    for name, corpora in bench.layouts.items():
        small, large = (bench.convert(corpus, 1) for corpus in corpora)
        yield (
            f"ten times the input, {name}",
            f"{large.cpu / small.cpu:.1f} times the CPU; {large.megabytes / small.megabytes:.2f} "
            f"times the memory ({large.megabytes:.0f} MB against {small.megabytes:.0f} MB)",
        )


def exporting_again(bench: Bench) -> Iterator[Row]:
    for name, (_, large) in bench.layouts.items():
        patches, out = bench.work / f"{large.name}-patches", bench.out(large)
        bench.convert(large, 2)
        bench.ccgforge("fix", large, "wsj_0000.1", "--patches", patches, "tag", "1", "NN")
        again = bench.ccgforge("convert", large, "-o", out, "--patches", patches, "-j", 1)
        yield (
            f"exporting again after one correction, {name}",
            f"{again.cpu / bench.convert(large, 1).cpu:.2f} of a full conversion "
            f"({again.cpu:.1f} s of CPU)",
        )


def correcting(bench: Bench) -> Iterator[Row]:
    seconds = float(bench.run("-c", CORRECT, bench.source, bench.work / "corrections").output)
    yield (
        "deriving, verifying and saving a correction, for each sentence of the section",
        f"95% within {seconds * 1000:.0f} ms",
    )


def starting(bench: Bench) -> Iterator[Row]:
    best = min(bench.ccgforge("--help").wall for _ in range(5))
    yield "`ccgforge --help`", f"{best:.2f} s (best of 5)"


MEASURES = (against_nltk, two_jobs, scaling, exporting_again, correcting, starting)


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return (
        f"{found[1] if found else platform.machine()}, {os.cpu_count()} cores, "
        f"{platform.system()}, Python {platform.python_version()}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("source", type=Path, help="a folder of .mrg files, such as WSJ section 00")
    parser.add_argument("--sentences", type=int, default=50_000)
    parser.add_argument("--only", nargs="+", choices=[measure.__name__ for measure in MEASURES])
    arguments = parser.parse_args()
    print(f"{arguments.sentences:,} sentences on {hardware()}.")
    print(f"The load average at the start was {os.getloadavg()[0]:.1f}.\n")
    print("| what | measured |\n|---|---|")
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(arguments.source, Path(work), arguments.sentences)
        for measure in MEASURES:
            if measure.__name__ in (arguments.only or [measure.__name__]):
                for row in measure(bench):
                    print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
