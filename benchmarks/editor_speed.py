"""Measure the editor: the time from a key to the redrawn window, and opening a large corpus.

    python benchmarks/editor_speed.py WSJ_SECTION [--only keys|start|open] [--against CHECKOUT]

With --against, the editor of another checkout takes turns with this one. With --pause, each key
comes so long after the last, while background work is under way. Each time is given by the clock
and as CPU time, which other programs disturb less: that of the window's thread, but for a corpus's
whole queue that of all threads and workers.
It runs offscreen at 1920x1080, unless QT_QPA_PLATFORM names another platform. Needs Linux.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from speed import Bench

CHECKOUT = Path(__file__).resolve().parents[1]
STARTED = time.perf_counter(), time.thread_time()
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("QT_LOGGING_RULES", "default.warning=false")


def since(start):
    """Milliseconds by the clock, and of this thread's CPU."""
    return 1000 * (time.perf_counter() - start[0]), 1000 * (time.thread_time() - start[1])


class WindowShownError(Exception):
    """Carries the window out of the editor's command, in place of its event loop."""


def open_window(source, work):
    """Start the editor as its command does, with the preferences of a new user."""
    from ccgforge_editor import main

    def show(window):
        window.resize(1920, 1080)
        window.show()
        window.activateWindow()
        raise WindowShownError(window)

    main.show_on_screen, os.environ["XDG_DATA_HOME"] = show, str(work / "home")
    try:
        main.edit([str(source), "--patches", str(work / "patches"), "--profile", "ccgbank"])
    except WindowShownError as shown:
        from PySide6.QtWidgets import QApplication

        sys.excepthook = sys.__excepthook__
        QApplication.processEvents()
        return shown.args[0]


def leave_overview(window):
    """Go to the first sentence. The benchmark also runs on releases that have no overview."""
    from PySide6.QtWidgets import QApplication

    if hasattr(window, "show_sentence"):
        window.show_sentence()
    QApplication.processEvents()


def press(window, key):
    """The time until the key is handled, any search has ended, and the window is painted."""
    from PySide6.QtGui import QKeySequence
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    combination, start = QKeySequence(key)[0], (time.perf_counter(), time.thread_time())
    QTest.keyClick(window.windowHandle(), combination.key(), combination.keyboardModifiers())
    while hasattr(window, "solving") and window.solving.is_busy:
        window.solving.job.wait()
    QApplication.processEvents()
    return since(start)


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
    return times


def starting(source, work, pause):
    window = open_window(source, work)
    shown = since(STARTED)
    window.close()
    return {"the first page": [shown]}


def opening(source, work, pause):
    window = open_window(source, work)
    from PySide6.QtWidgets import QApplication

    leave_overview(window)
    press(window, "Right")
    first, stalls = since(STARTED), [(0.0, 0.0)]
    while not window.scan.is_complete:
        start = time.perf_counter(), time.thread_time()
        time.sleep(0.005)
        QApplication.processEvents()
        stalls.append(since(start))
    whole = since(STARTED)[0], 1000 * sum(os.times()[:4])
    window.close()
    return {
        "the first sentence": [first],
        "the whole queue": [whole],
        "the longest pause": [max(stalls)],
    }


MEASURES = {"keys": keys, "start": starting, "open": opening}


def measure(name, source, work, checkout, pause):
    """The times of one run in a new process, with the code of that checkout."""
    code = [str(checkout.resolve() / part) for part in ("converter", "editor", "resources")]
    call = [sys.executable, __file__, source, "--pause", str(pause), "--child", name, work]
    settings = {"PYTHONPATH": os.pathsep.join(code), "CCGFORGE_CACHE": str(work / "cache")}
    return json.loads(subprocess.check_output(call, env=os.environ | settings))


def print_rows(runs):
    """`runs` has, for each checkout, what each of its runs measured."""

    def cell(pairs):
        wall, cpu = (sorted(each) for each in zip(*pairs, strict=True))
        high = f"; 95% within {wall[len(wall) * 95 // 100]:.0f}" if len(wall) >= 20 else ""
        return f"{median(wall):.0f} ms ({median(cpu):.0f} of CPU){high}"

    for what in runs[0][0]:
        cells = [cell([pair for run in own for pair in run[what]]) for own in runs]
        print(f"| {what} | {' | '.join(cells)} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path)
    parser.add_argument("--sentences", type=int, default=50_000, help="of the large corpus")
    parser.add_argument("--only", choices=MEASURES)
    parser.add_argument("--against", type=Path, metavar="CHECKOUT")
    parser.add_argument("--pause", type=float, default=0.0, metavar="SECONDS")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--work", type=Path, help="keep the large corpus and its index here")
    parser.add_argument("--child", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    source, pause = arguments.source, arguments.pause
    if arguments.child:
        name, work = arguments.child
        print(json.dumps(MEASURES[name](source, Path(work), pause)))
        return
    checkouts = [CHECKOUT, *filter(None, [arguments.against])]
    print(f"| median | {' | '.join(each.name for each in checkouts)} |")
    print("|---|" + "--:|" * len(checkouts))
    with tempfile.TemporaryDirectory() as temporary:
        kept = arguments.work or Path(temporary)
        for name in [arguments.only] if arguments.only else MEASURES:
            runs, unscanned = [[] for _ in checkouts], [[] for _ in checkouts]
            corpus = (
                Bench(source, kept, 0).corpus(arguments.sentences) if name == "open" else source
            )
            for turn in range(arguments.runs):
                for number, checkout in enumerate(checkouts):
                    new = Path(temporary, f"{name}-{turn}-{number}")
                    work = kept / f"editor-{number}" if name == "open" else new
                    if name == "open" and not work.exists():
                        first = measure(name, corpus, work, checkout, pause)
                        unscanned[number].append({f"{k}, with no index": first[k] for k in first})
                    runs[number].append(measure(name, corpus, work, checkout, pause))
            if all(unscanned):
                print_rows(unscanned)
            print_rows(runs)


if __name__ == "__main__":
    main()
