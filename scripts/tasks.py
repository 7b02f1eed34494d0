"""Set up a virtual environment and do a task in it, on any system. The Makefile calls this too.

    python scripts/tasks.py run     # open the editor on the bundled sample
    python scripts/tasks.py test    # run the tests; further arguments go to pytest

The other tasks are lint, docs, screenshots and install. VENV names the environment's folder.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
VENV = CHECKOUT / os.environ.get("VENV", ".venv")
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
OLDEST_PYTHON = (3, 11)


def call(*command):
    status = subprocess.call([str(part) for part in command], cwd=CHECKOUT)
    if status:
        sys.exit(status)


def python(*arguments):
    call(PROGRAMS / "python", *arguments)


def install():
    """Install again if pyproject.toml has changed, or the environment is another checkout's."""
    stamp = VENV / ".installed"
    wanted = hashlib.sha256(bytes(CHECKOUT) + (CHECKOUT / "pyproject.toml").read_bytes())
    if stamp.is_file() and stamp.read_text() == wanted.hexdigest():
        return
    if not any(PROGRAMS.glob("pip*")):
        if sys.version_info < OLDEST_PYTHON:
            sys.exit("ccgforge needs Python 3.11 or later. With make, name one: PYTHON=python3.11")
        if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            sys.exit("Python lacks its venv module. On Debian: sudo apt-get install python3-venv")
    python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", ".[dev]")
    stamp.write_text(wanted.hexdigest())


def install_qt_libraries(use):
    if sys.platform == "linux":
        call("sh", "scripts/qt-libraries.sh", use)


def run():
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        install_qt_libraries("window")
        call(PROGRAMS / "ccgforge-editor", "--sample")
    else:
        python("-m", "ccgforge", "convert", "resources/ccgforge_resources/sample", "-o", "out")
        print("\nThere is no display, so the sample was converted into out/.")
        print("To open it in the editor, run the same command on a desktop.")


def test(*arguments):
    install_qt_libraries("offscreen")
    python("-m", "pytest", "--numprocesses", "auto", "--maxprocesses", "4", *arguments)


def lint():
    python("-m", "ruff", "check", ".")
    python("-m", "ruff", "format", "--check", ".")
    python("-m", "mypy", "--strict")
    call(PROGRAMS / "lint-imports")


def docs():
    python("-m", "mkdocs", "build", "--strict")


def screenshots():
    install_qt_libraries("offscreen")
    python("scripts/screenshots.py")


if __name__ == "__main__":
    tasks = {task.__name__: task for task in (run, test, lint, docs, screenshots, install)}
    name, *arguments = sys.argv[1:] or [""]
    if name not in tasks or (arguments and name != "test"):
        sys.exit(__doc__)
    install()
    tasks[name](*arguments)
