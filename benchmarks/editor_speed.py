"""Measure the editor: the time from a key to the redrawn window, and opening a large corpus.

    python benchmarks/editor_speed.py WSJ_SECTION [--sentences 50000] [--only keys|open] [--pause S]

With --pause, each key comes so long after the last, while background work is under way.
It runs offscreen at 1920x1080, unless QT_QPA_PLATFORM names another platform. Needs Linux.
"""

import argparse
import os
import resource
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from speed import Bench

STARTED = time.perf_counter()
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("QT_LOGGING_RULES", "default.warning=false")


def open_window(source, work):
    from PySide6.QtWidgets import QApplication

    from ccgforge_editor.commands.files import open_corpus
    from ccgforge_editor.main import start

    window = start(work / "home")
    window.resize(1920, 1080)
    open_corpus(window, source, work / "patches", profile="ccgbank")
    window.show()
    window.activateWindow()
    QApplication.processEvents()
    return window


def leave_overview(window):
    """Go to the first sentence. The benchmark also runs on releases that have no overview."""
    from PySide6.QtWidgets import QApplication

    if hasattr(window, "show_sentence"):
        window.show_sentence()
    QApplication.processEvents()


def press(window, key):
    """Milliseconds until the key is handled and the window is painted: by the clock, and of CPU."""
    from PySide6.QtGui import QKeySequence
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    combination, start, cpu = QKeySequence(key)[0], time.perf_counter(), time.process_time()
    QTest.keyClick(window.windowHandle(), combination.key(), combination.keyboardModifiers())
    QApplication.processEvents()
    return 1000 * (time.perf_counter() - start), 1000 * (time.process_time() - cpu)


def select_last_role(window):
    """Select the sentence's last complement or adjunct phrase. False if it has none."""
    alignment = window.document.alignment
    phrases = [node for node in alignment.nodes if node.children and not node.is_wordless]
    roles = [node for node in phrases if alignment.role_of(node) in ("complement", "adjunct")]
    if roles:
        window.document.select(alignment.of_node(roles[-1]))
        press(window, "Shift")
    return bool(roles)


def rest(seconds):
    from PySide6.QtWidgets import QApplication

    end = time.perf_counter() + seconds
    while time.perf_counter() < end:
        time.sleep(0.005)
        QApplication.processEvents()


def keys(source, work, pause):
    """In each sentence, switch the role of the last phrase that has one."""
    window = open_window(source, work)
    leave_overview(window)
    window.scan.job.wait()
    document, times = window.document, {"R": [], "PgDown": []}
    for _ in window.scan.rows:
        if select_last_role(window):
            rest(pause)
            elapsed = press(window, "R")
            times["R"] += [elapsed] * bool(document.outcome.operations)
        rest(pause)
        times["PgDown"].append(press(window, "PgDown"))
    window.close()
    for key, pairs in times.items():
        print(f"{key}, {len(pairs):,} presses")
        for clock, values in zip(("wall", "CPU"), zip(*pairs, strict=True), strict=True):
            median, high = (sorted(values)[len(values) * share // 100] for share in (50, 95))
            print(f"  {clock}: median {median:.0f} ms, 95% within {high:.0f} ms")


def opening(source, work):
    from PySide6.QtWidgets import QApplication

    window = open_window(source, work)
    leave_overview(window)
    press(window, "Right")
    first, stall = time.perf_counter() - STARTED, 0.0
    while not window.scan.is_complete:
        start = time.perf_counter()
        time.sleep(0.005)
        QApplication.processEvents()
        stall = max(stall, time.perf_counter() - start)
    whole = time.perf_counter() - STARTED
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{whole - first:.1f} s after the first sentence, which takes {first:.1f} s; "
        f"{len(window.scan.rows):,} rows, longest pause {1000 * stall:.0f} ms, {megabytes:.0f} MB"
    )
    window.close()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("--sentences", type=int, default=50_000)
    parser.add_argument("--only", choices=("keys", "open"))
    parser.add_argument("--pause", type=float, default=0.0)
    parser.add_argument("--child", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.child:
        name, work = arguments.child
        {"keys": partial(keys, pause=arguments.pause), "open": opening}[name](
            arguments.source, Path(work)
        )
        return
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.source, Path(folder), arguments.sentences)

        def child(name, source):
            work = Path(folder, f"{name}-{source.name}")
            options = "--pause", str(arguments.pause), "--child", name, work
            return bench.run(sys.argv[0], source, *options).output.strip()

        if arguments.only != "open":
            print(child("keys", arguments.source), flush=True)
        for joined in (False, True) if arguments.only != "keys" else ():
            corpus = bench.corpus(arguments.sentences, joined)
            for turn in ("first", "second"):
                print(f"{corpus.name}, {turn} opening: {child('open', corpus)}", flush=True)


if __name__ == "__main__":
    main()
