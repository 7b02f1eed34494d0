# The desktop bundle, in dist/ccgforge/:  pyinstaller --noconfirm packaging/ccgforge.spec
import os
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

HERE = Path(SPECPATH)
sys.path.insert(0, SPECPATH)
from bundled_licences import write_licences

# PyInstaller imports libraries to look into them, so this must be set during the build too.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

ICON = HERE.parent / "resources" / "ccgforge_resources" / "icon.svg"
PACKAGES = ("ccgforge", "ccgforge_editor", "ccgforge_resources")
WITH_DATA = (*PACKAGES, "lemminflect", "nupunkt")
# The bundle parses, but does not train: these would make it several times as large.
TRAINING = ("torch", "transformers", "onnx", "safetensors", "huggingface_hub", "sympy")
# These modules of Python bring libraries under the GPL, and the program does not use them.
UNDER_GPL = ("readline", "_dbm", "_gdbm")
UNUSED = ("tkinter", "scipy", "pandas", "matplotlib", "pytest", "mypy", "nltk")
# lemminflect's pickles name numpy's classes as numpy 1 did.
IN_PICKLES = ("numpy.core.multiarray",)


def program_icon():
    """Windows wants the icon inside the program. On Linux the desktop entry names it."""
    if sys.platform != "win32":
        return None
    from PySide6.QtGui import QImage

    path = str(Path(workpath) / "ccgforge.ico")
    QImage(str(ICON)).save(path)
    return path


analysis = Analysis(
    [str(HERE / "launcher.py")],
    # Commands and formats are imported by name, which PyInstaller cannot follow.
    hiddenimports=[*IN_PICKLES, *(each for name in PACKAGES for each in collect_submodules(name))],
    datas=[entry for package in WITH_DATA for entry in collect_data_files(package)],
    excludes=[*UNUSED, *UNDER_GPL, *TRAINING],
)
modules = PYZ(analysis.pure)
programs = [
    EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=program_icon())
    for name, console in (("ccgforge", True), ("ccgforge-editor", False))
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="ccgforge")

bundle = Path(DISTPATH) / "ccgforge"
shutil.copy(HERE.parent / "LICENSE", bundle)
parts = (*analysis.pure, *analysis.scripts, *analysis.binaries, *analysis.datas)
write_licences((Path(source or "") for _, source, _ in parts), bundle / "licences", Path(workpath))
if sys.platform == "linux":
    shutil.copy(ICON, bundle / "ccgforge.svg")
    for name in ("ccgforge.desktop", "add-to-menu.sh"):
        shutil.copy(HERE / name, bundle)
