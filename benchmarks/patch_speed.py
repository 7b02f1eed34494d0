"""Measure saving in one large file: a key among 5,000 patches, and a batch of 1,000 matches.

    python benchmarks/patch_speed.py WSJ_SECTION [--patches 5000] [--matches 1000] [--only ...]

The section's trees are repeated to fill the file. The editor runs offscreen at 1920x1080.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from editor_speed import open_window, press, select_last_role

from ccgforge import Operation, Workspace, open_corpus
from ccgforge.syntax.penn.writer import write_tree

BATCH = ("PP-CLR", "role", "{}", "adjunct")


class Seconds(NamedTuple):
    wall: float
    cpu: float


def trees_of(source):
    return [sentence.tree for file in open_corpus(source).files for sentence in file.sentences()]


def write_source(path, trees, count):
    path.parent.mkdir(parents=True, exist_ok=True)
    texts = [write_tree(tree) for tree in trees]
    path.write_text("\n".join(islice(cycle(texts), count)) + "\n", encoding="utf-8")
    return path


def annotate_all(path, folder, count):
    """Give each sentence a patch, with a note and a stored result. Returns their ids."""
    workspace, note = Workspace.open(path, folder), Operation.of("note", "checked")
    ids = [f"{path.stem}.{number + 1}" for number in range(count)]
    for report in workspace.saver.change_each(ids, lambda id: workspace.apply(id, note)):
        if report.refused or report.error:
            raise SystemExit(f"the patches could not be made: {report.error or report.refused}")
    return ids


def key_times(source, work, patches=5000, presses=100):
    """The time of each press of R (switch a role), until it is saved and the window redrawn."""
    path = write_source(work / "keys" / "large.mrg", trees_of(source), patches)
    ids = annotate_all(path, work / "patches", patches)
    window = open_window(path, work)
    window.scan.job.wait()
    document, times = window.document, []
    for id in ids[:: max(patches // presses, 1)]:
        document.go(id)
        if select_last_role(window):
            seconds = Seconds(*(each / 1000 for each in press(window, "R")))
            if len(document.outcome.operations) == 2 and not document.workspace.unsaved:
                times.append(seconds)
    window.close()
    return times


def batch_times(source, work, matches=1000):
    """The time of `ccgforge batch` and of its undo, and its count of matches by result.

    Each sentence of the file has one PP-CLR. The cache is empty, and start-up is included.
    """
    work = work / f"batch-{matches}"
    trees = [
        tree
        for tree in trees_of(source)
        if sum((node.label, node.tags) == ("PP", ("CLR",)) for node in tree.walk()) == 1
    ]
    place = write_source(work / "source" / "large.mrg", trees, matches), "--patches", work / "p"
    applying, report = _command(work, "batch", *place, *BATCH)
    undoing, _ = _command(work, "batch", *place, "--undo", report["stamp"])
    return applying, undoing, report["counts"]


def _command(work, *arguments):
    command = sys.executable, "-m", "ccgforge", *arguments, "--jobs", "1", "--json"
    environment = os.environ | {"CCGFORGE_CACHE": str(work / "cache")}
    start, before = time.perf_counter(), _child_cpu()
    output = subprocess.run(command, env=environment, check=True, capture_output=True).stdout
    return Seconds(time.perf_counter() - start, _child_cpu() - before), json.loads(output)


def _child_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("--patches", type=int, default=5000)
    parser.add_argument("--matches", type=int, default=1000)
    parser.add_argument("--only", choices=("keys", "batch"))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        os.environ["CCGFORGE_CACHE"] = str(work / "cache")
        if arguments.only != "batch":
            times = key_times(arguments.source, work, arguments.patches)
            for clock, values in zip(Seconds._fields, zip(*times, strict=True), strict=True):
                high = sorted(values)[len(values) * 95 // 100]
                print(
                    f"R among {arguments.patches:,} patches, {clock}: median "
                    f"{1000 * median(values):.0f} ms, 95% within {1000 * high:.0f} ms, "
                    f"first {1000 * values[0]:.0f} ms, {len(values)} presses"
                )
        if arguments.only != "keys":
            for matches in (arguments.matches, 2 * arguments.matches):
                applying, undoing, counts = batch_times(arguments.source, work, matches)
                print(
                    f"batch, {sum(counts.values()):,} matches, {counts['applied']:,} applied: "
                    f"{applying.wall:.1f} s "
                    f"(CPU {applying.cpu:.1f} s); undo {undoing.wall:.1f} s "
                    f"(CPU {undoing.cpu:.1f} s)"
                )


if __name__ == "__main__":
    main()
