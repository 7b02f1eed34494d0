"""Paths on the command line. Windows's shells leave `~` and wildcards to the program."""

import glob
import os
import sys
from pathlib import Path
from typing import Any

import click

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.file_names import check_writable_name


class UserPath(click.Path):
    """The type of an option or argument that names a file or a folder."""

    def __init__(self, **checks: Any) -> None:
        super().__init__(path_type=Path, **checks)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if sys.platform == "win32":
            value = os.path.expanduser(value)  # noqa: PTH111  (it never raises)
            try:
                check_writable_name(Path(value))
            except CcgforgeError as error:
                self.fail(str(error), param, ctx)
        return super().convert(value, param, ctx)


class SeveralPaths(click.Argument):
    """An argument that takes several paths. Only here is a `*` a wildcard for file names."""

    def type_cast_value(self, ctx: click.Context, value: Any) -> Any:
        if sys.platform == "win32" and isinstance(value, list | tuple):
            value = tuple(path for typed in value for path in _matches(typed))
        return super().type_cast_value(ctx, value)


def _matches(typed: str) -> list[str]:
    pattern = os.path.expanduser(typed)  # noqa: PTH111
    is_pattern = "*" in pattern or "?" in pattern
    return (sorted(glob.glob(pattern)) if is_pattern else []) or [typed]  # noqa: PTH207
