"""Importing a library that ccgforge does not install."""

from importlib import import_module
from typing import Any

from ccgforge.core.errors import MissingLibraryError


def library(module: str) -> Any:
    """The module, or an error that says what to install."""
    try:
        return import_module(module)
    except ImportError as error:
        name = module.partition(".")[0]
        raise MissingLibraryError(
            f"this needs {name} ({error}). Run: pip install {name}"
        ) from error
