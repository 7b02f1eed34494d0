"""Names that Windows keeps for devices, such as NUL and CON. What is written there is lost."""

import os
import sys
from pathlib import Path

from ccgforge.core.errors import CcgforgeError

_DEVICES = "\\\\.\\"


def check_writable_name(path: Path) -> None:
    """Refuse a path that leads to a device. Windows is asked, because its versions differ."""
    for each in (path, *path.parents) if sys.platform == "win32" else ():
        if os.path.abspath(each).startswith(_DEVICES):  # noqa: PTH100  (resolve opens the device)
            raise CcgforgeError(f"{path}: on Windows, {each.name} is a device. Use another name")
