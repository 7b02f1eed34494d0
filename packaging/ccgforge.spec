# The desktop bundle, in dist/ccgforge/:  pyinstaller --noconfirm packaging/ccgforge.spec
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

HERE = Path(SPECPATH)
ICON = HERE.parent / "resources" / "ccgforge_resources" / "icon.svg"
PACKAGES = ("ccgforge", "ccgforge_editor", "ccgforge_resources")
WITH_DATA = (*PACKAGES, "lemminflect", "nupunkt")
# The bundle parses, but does not train: these would make it several times as large.
TRAINING = ("torch", "transformers", "onnx", "safetensors", "huggingface_hub", "sympy")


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
    hiddenimports=[module for package in PACKAGES for module in collect_submodules(package)],
    datas=[entry for package in WITH_DATA for entry in collect_data_files(package)],
    excludes=["tkinter", "scipy", "pandas", "matplotlib", "pytest", "mypy", "nltk", *TRAINING],
)
modules = PYZ(analysis.pure)
programs = [
    EXE(modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=program_icon())
    for name, console in (("ccgforge", True), ("ccgforge-editor", False))
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="ccgforge")

bundle = Path(DISTPATH) / "ccgforge"
shutil.copy(HERE.parent / "LICENSE", bundle)
if sys.platform == "linux":
    shutil.copy(ICON, bundle / "ccgforge.svg")
    for name in ("ccgforge.desktop", "add-to-menu.sh"):
        shutil.copy(HERE / name, bundle)
