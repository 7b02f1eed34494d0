"""Install ccgforge outside the checkout, open the editor, and convert the sample without Qt.

python packaging/check_install.py wheel   # from a wheel built here
python packaging/check_install.py git     # from the last commit, by a git URL
"""

import argparse
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PIP = ("-m", "pip", "--quiet", "--disable-pip-version-check")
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


def check(kind: str, work: Path) -> None:
    own = {f"XDG_{name}_HOME": str(work / name) for name in ("CONFIG", "DATA", "STATE")}
    private = own | {"CCGFORGE_CACHE": str(work / "cache"), "QT_QPA_PLATFORM": "offscreen"}
    scripts = work / "venv" / ("Scripts" if os.name == "nt" else "bin")

    def run(program: str, *arguments: object, expect: str = "") -> str:
        environment = os.environ | {"PYTHONPATH": ""} | ({} if "pip" in arguments else private)
        call = [str(part) for part in (scripts / program, *arguments)]
        done = subprocess.run(
            call, cwd=work, env=environment, capture_output=True, text=True, timeout=900
        )
        if done.returncode or expect not in done.stdout or "Traceback" in done.stderr:
            sys.exit(f"This failed: {' '.join(call)}\n{done.stdout}{done.stderr}")
        return done.stdout.strip()

    venv.create(work / "venv", with_pip=True)
    if kind == "wheel":
        run("python", *PIP, "wheel", "--no-deps", "--wheel-dir", work, CHECKOUT)
        run("python", *PIP, "install", *work.glob("*.whl"))
    else:
        run("python", *PIP, "install", f"git+{CHECKOUT.as_uri()}")
    sample = run("ccgforge", "path", "sample", expect="venv")
    run("python", "-c", OPEN_EDITOR, expect="sample")
    run("python", *PIP, "uninstall", "--yes", "PySide6-Essentials", "shiboken6")
    run("ccgforge", "fix", sample, "story_04.9", "--patches", "p", "approve", expect="approved")
    run("ccgforge", "convert", "--patches", "p", "-o", "out", "--jobs", 2, expect="identical")
    run("ccgforge", "verify", "out", expect="valid")
    run("ccgforge", "draw", sample, "story_04.9", "-o", "drawing.html")
    (work / "text.txt").write_text("The ferry carried three goats. Nobody was surprised.", "utf-8")
    run("ccgforge", "parse", "text.txt", "-o", "parsed", expect="2 of 2")
    print(f"The {kind} install opens the editor, and converts and parses without Qt.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("kind", choices=("wheel", "git"))
    kind = parser.parse_args().kind
    with tempfile.TemporaryDirectory() as folder:
        check(kind, Path(folder))
