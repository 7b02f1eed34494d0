"""Gives the desktop bundle the licence of everything in it. A file with none stops the build."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions
from pathlib import Path

HERE = Path(__file__).resolve().parent
_LICENCE_FILE = re.compile(
    r"(.*[-_.])?(licen[cs]es?|copying|notices?)([-_.].*)?|.*notices\.txt", re.I
)
_QT = ("Qt.txt", "LGPL-3.0.txt", "GPL-3.0.txt", "ICU.txt")
# For the wheels that come without their licence: its files in licences/.
_SUPPLIED = {
    "pyside6_essentials": _QT,
    "shiboken6": _QT[:3],
    "flatbuffers": ("Apache-2.0.txt",),
    "tokenizers": ("Apache-2.0.txt",),
}
# Microsoft's C runtime, whose terms are in the licence of Python for Windows.
_WINDOWS_RUNTIME = re.compile(r"(api-ms-win-|ucrtbase|vcruntime|msvcp).*\.dll", re.I)
_OUR_FOLDERS = ("converter", "editor", "resources", "packaging")
_PYTHON = Path(sys.base_prefix).resolve()
_INTRODUCTION = """\
ccgforge's own licences are in ccgforge/. The bundle also holds the programs and libraries below.
Each has its terms in the folder of its name.

"""

Component = tuple[str, str, tuple[Path, ...]]
"""A name, a version, and the files that hold its terms."""


def write_licences(bundled: Iterable[Path], folder: Path, generated: Path) -> None:
    """`bundled` are the sources of the bundle's files. Those below `generated` are the build's."""
    owners = {
        Path(file.locate()).resolve(): each for each in distributions() for file in each.files or ()
    }
    paths = {path.resolve() for path in bundled if path.is_file()}
    components = {_of_distribution(each) for each in {owners[p] for p in paths & owners.keys()}}
    components.add(("Python", platform.python_version(), _python_licence()))
    for path in paths - owners.keys():
        if not (_is_pythons(path) or _is_ours(path) or path.is_relative_to(generated.resolve())):
            components.add(_of_system_library(path))
    if missing := sorted(name for name, _, files in components if not files):
        sys.exit(f"No licence was found for {', '.join(missing)}. See {__file__}")
    checkout = HERE.parent
    own = (checkout / "LICENSE", *sorted((checkout / "resources").rglob("LICENSE.txt")))
    others = sorted(each for each in components if each[0] != "ccgforge")
    for name, _, files in [("ccgforge", "", own), *others]:
        _copy(files, folder / name)
    listing = "".join(f"{name} {version}".rstrip() + "\n" for name, version, _ in others)
    (folder / "README.txt").write_text(_INTRODUCTION + listing, "utf-8")


def _copy(files: tuple[Path, ...], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    names = [file.name for file in files]
    for number, file in enumerate(files, 1):
        name = file.name if names.count(file.name) == 1 else f"{number}-{file.name}"
        shutil.copyfile(file, folder / name)


def _is_licence(path: Path) -> bool:
    is_code = path.suffix in (".py", ".pyc", ".pyi")
    return bool(_LICENCE_FILE.fullmatch(path.name)) and not is_code and path.is_file()


def _of_distribution(distribution: Distribution) -> Component:
    files = filter(_is_licence, (Path(file.locate()) for file in distribution.files or ()))
    supplied = _SUPPLIED.get(distribution.name.lower().replace("-", "_"), ())
    found = (*files, *(HERE / "licences" / name for name in supplied))
    return distribution.name, distribution.version, found


def _python_licence() -> tuple[Path, ...]:
    folders = (_PYTHON, Path(sysconfig.get_path("stdlib")))
    return tuple(path for each in folders if (path := each / "LICENSE.txt").is_file())


def _is_pythons(path: Path) -> bool:
    """A Python that the system installed shares its prefix with other libraries."""
    has_own_folder = _PYTHON not in (Path("/usr"), Path("/usr/local"))
    folder = _PYTHON if has_own_folder else Path(sysconfig.get_path("stdlib")).resolve()
    return path.is_relative_to(folder) or bool(_WINDOWS_RUNTIME.fullmatch(path.name))


def _is_ours(path: Path) -> bool:
    return any(path.is_relative_to(HERE.parent / each) for each in _OUR_FOLDERS)


def _of_system_library(path: Path) -> Component:
    """The terms that its package installed: with dpkg, with rpm, or above it, as Homebrew does."""
    # dpkg may know the file by its path before /lib became a link to /usr/lib.
    if found := _ask("dpkg-query", "--search", f"*/{path.parent.name}/{path.name}"):
        package = found[0].partition(":")[0]
        terms = Path("/usr/share/doc", package, "copyright")
        if not terms.is_file():
            return package, "", ()
        cited = re.findall(r"/usr/share/common-licenses/[\w.+-]*\w", terms.read_text("utf-8"))
        return package, "", (terms, *filter(Path.is_file, map(Path, sorted(set(cited)))))
    if found := _ask("rpm", "--query", "--file", "--licensefiles", str(path)):
        return path.name, "", tuple(filter(Path.is_file, map(Path, found)))
    return path.name, "", tuple(filter(_is_licence, sorted(path.parent.parent.iterdir())))


def _ask(program: str, *arguments: str) -> list[str]:
    if shutil.which(program) is None:
        return []
    done = subprocess.run([program, *arguments], capture_output=True, text=True)
    return [] if done.returncode else done.stdout.splitlines()
