"""Use ccgforge as it is installed outside the checkout, with a home folder that must stay empty.

python packaging/check_install.py wheel    # install a wheel that is built here
python packaging/check_install.py git      # install the last commit, by a git URL
python packaging/check_install.py bundle   # use dist/ccgforge, which ccgforge.spec has built
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PIP = ("-m", "pip", "--quiet", "--disable-pip-version-check")
# No dictionary has "zorbled" or "quibbets", so their lemmas need the lemmatizer's own network.
TREE = "( (S (NP-SBJ (NNS Geese)) (VP (VBD zorbled) (NP (DT the) (NNS quibbets))) (. .)) )\n"
TEXT = """Dr. Núñez said that the ferries had carried three goats. "Who zorbled them?" she asked.
Nobody was surprised, and the geese that we bought flew home."""
# The real command, ended once its window is up and has had time to draw.
OPEN_EDITOR = """
import sys
from importlib.metadata import entry_points
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

def look():
    print(*(each.windowTitle() for each in application.topLevelWidgets() if each.isVisible()))
    application.quit()

application = QApplication([])
QTimer.singleShot(1500, look)
sys.argv = ["ccgforge-editor", "--sample"]
entry_points(group="gui_scripts")["ccgforge-editor"].load()()
"""
HAS_MODEL = "from importlib.util import find_spec; print(bool(find_spec('onnxruntime')))"
EDITOR_SECONDS = 120


class Installation:
    """A folder of programs, which are run in `work`."""

    def __init__(self, programs: Path, work: Path) -> None:
        self.programs, self.work, self.home = programs, work, work / "home"
        self.home.mkdir()
        # Nothing else is passed on: onnxruntime, for one, behaves otherwise under a CI service.
        kept = ("PATH", "SYSTEMROOT", "LD_LIBRARY_PATH")
        self.environment = {name: os.environ[name] for name in kept if name in os.environ}
        homes = ("HOME", "USERPROFILE", "LOCALAPPDATA", "WIN_PD_OVERRIDE_LOCAL_APPDATA")
        self.environment |= dict.fromkeys(homes, str(self.home))
        self.environment |= dict.fromkeys(("TMPDIR", "TEMP"), str(work))
        self.environment |= {"CCGFORGE_CACHE": str(work / "cache"), "QT_QPA_PLATFORM": "offscreen"}

    def run(self, program: str, *arguments: object, expect: str = "", status: int = 0) -> str:
        call = [str(part) for part in (self.programs / program, *arguments)]
        environment = os.environ | {"PYTHONPATH": ""} if "pip" in arguments else self.environment
        done = subprocess.run(
            call, cwd=self.work, env=environment, capture_output=True, timeout=900
        )
        printed = (done.stdout + done.stderr).decode(errors="replace")
        has_fault = any(sign in printed for sign in ("Traceback", "internal error"))
        if done.returncode != status or expect not in printed or has_fault:
            sys.exit(f"This failed: {' '.join(call)}\n{printed}")
        return printed.strip()


def use_commands(installed: Installation, has_model: bool, own: argparse.Namespace) -> None:
    """Correct, convert into every format, search, and parse. `own` may name more input."""
    work = installed.work

    def run(*arguments: object, expect: str = "", status: int = 0) -> str:
        return installed.run("ccgforge", *arguments, expect=expect, status=status)

    def every_format(grammar: str) -> str:
        call = ("convert", "trees", "-o", "out", "--grammar", grammar, "--format", "?")
        return run(*call, status=2).partition("There are: ")[2].replace(" ", "")

    shutil.copytree(run("path", "sample"), work / "trees")
    (work / "trees" / "geese.mrg").write_text(TREE, "utf-8")
    (work / "text.txt").write_text(TEXT, "utf-8")
    run("show", "trees", "story_04.9", expect="proposed")
    run("fix", "trees", "story_04.9", "--patches", "p", "approve", expect="approved")
    formats = every_format("ccg")
    run("convert", "--patches", "p", "-o", "out", "--format", formats, "-j2", expect="identical")
    if "\tquibbet\t" not in (work / "out/data/CONLLU/geese.conllu").read_text("utf-8"):
        sys.exit("The CoNLL-U export lacks the lemma of an unknown word")
    run("convert", "trees", "-o", "gcg", "--grammar", "gcg", "--format", every_format("gcg"))
    run("verify", "out", expect="valid")
    run("stats", "out", "--html", "statistics.html")
    run("search", "trees", "NNS < /^quib/", expect="geese.1")
    run("status", "trees", "--patches", "p", "--suspects")
    run("draw", "trees", "story_04.9", "-o", "drawing.html")
    if own.treebank:
        print(run("convert", own.treebank, "-o", "own", "--format", formats).splitlines()[-1])
    if has_model:
        run("parse", "text.txt", "-o", "parsed", "--format", formats, expect="3 of 3")
        run("suggest", "trees", "--patches", "p", "-j2")
    else:
        run("parse", "text.txt", "-o", "parsed", expect="onnxruntime", status=2)
    if has_model and own.text:
        print(run("parse", own.text, "-o", "own-text", "--format", formats).splitlines()[-1])


def check_home(installed: Installation) -> None:
    """Only the editor writes there: its preferences, and the caches of the system's fonts."""
    paths = (path.relative_to(installed.home) for path in installed.home.rglob("*"))
    allowed = {"ccgforge", "fontconfig", "Trolltech.conf"}
    files = [p for p in paths if (installed.home / p).is_file() and not allowed & {*p.parts}]
    if files:
        sys.exit(f"These were written to the home folder: {', '.join(map(str, files))}")


def check_package(kind: str, work: Path, own: argparse.Namespace) -> None:
    venv.create(work / "venv", with_pip=True)
    installed = Installation(work / "venv" / ("Scripts" if os.name == "nt" else "bin"), work)
    run = installed.run
    if kind == "wheel":
        run("python", *PIP, "wheel", "--no-deps", "--wheel-dir", work, CHECKOUT)
        run("python", *PIP, "install", "--no-compile", *work.glob("*.whl"))
    else:
        run("python", *PIP, "install", "--no-compile", f"git+{CHECKOUT.as_uri()}")
    run("ccgforge", "path", "sample", expect="venv")
    run("python", "-c", OPEN_EDITOR, expect="sample")
    run("python", *PIP, "uninstall", "--yes", "PySide6-Essentials", "shiboken6")
    has_model = run("python", "-c", HAS_MODEL) == "True"
    use_commands(installed, has_model, own)
    check_home(installed)
    parsing = "parses" if has_model else "says that parsing needs onnxruntime"
    print(f"The {kind} install opens the editor. Without Qt, it corrects, converts and {parsing}.")


def open_bundled_editor(installed: Installation) -> None:
    """Once the editor shows a sentence, it notes that in its preferences."""
    call = [installed.programs / "ccgforge-editor", "--sample", "--sentence", "story_04.9"]
    deadline = time.monotonic() + EDITOR_SECONDS
    with subprocess.Popen(call, env=installed.environment) as editor:
        while editor.poll() is None and time.monotonic() < deadline:
            if any(b"story_04.9" in p.read_bytes() for p in installed.home.rglob("editor.json")):
                editor.kill()
                return
            time.sleep(0.5)
        editor.kill()
    sys.exit("The editor did not open the sample")


def check_bundle(work: Path, own: argparse.Namespace) -> None:
    bundle = CHECKOUT / "dist" / "ccgforge"
    for name in ("ccgforge/LICENSE", "Python/LICENSE.txt", "PySide6_Essentials/LGPL-3.0.txt"):
        if not (bundle / "licences" / name).is_file():
            sys.exit(f"{bundle} lacks licences/{name}")
    if strict := [path.name for name in ("readline", "gdbm") for path in bundle.rglob(f"*{name}*")]:
        sys.exit(f"{bundle} has libraries under the GPL: {', '.join(strict)}")
    installed = Installation(bundle, work)
    use_commands(installed, True, own)
    open_bundled_editor(installed)
    check_home(installed)
    print("The bundle has its licences, corrects, converts and parses, and its editor opens.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("kind", choices=("wheel", "git", "bundle"))
    parser.add_argument("--treebank", type=os.path.abspath, help="convert this one too")
    parser.add_argument("--text", type=os.path.abspath, help="parse this file too")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if options.kind == "bundle":
            check_bundle(Path(folder), options)
        else:
            check_package(options.kind, Path(folder), options)
