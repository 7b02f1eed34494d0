"""ccgforge.toml, which lets a patches folder remember its source and its settings."""

from __future__ import annotations

import getpass
import json
import os
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.profiles import DEFAULT_PROFILE
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.corpus.patches.durable import inside, private_folder, write_durably
from ccgforge.corpus.workspace.config_checks import check_disabled, check_table, read_rules
from ccgforge.corpus.workspace.parts import Parts
from ccgforge_resources import TABLES

NAME = "ccgforge.toml"
_KEYS: dict[str, type] = {
    "source": str,
    "base": str,
    "encoding": str,
    "model": str,
    "settings": dict,
    "release": dict,
}
_SETTINGS: dict[str, type] = {
    "profile": str,
    "enabled": list,
    "disabled": list,
    "tables": dict,
    "rules": list,
}
_KINDS: dict[type, str] = {str: "text in quotation marks", dict: "a table", list: "a list"}
# The table up to its last entry. Comments after that belong to whatever follows.
# From the file's text and values to its new text, and the values which that must have.
_Change = Callable[[str, dict[str, Any]], tuple[str, dict[str, Any]]]
_RELEASE_TABLE = re.compile(r"^\[release].*(?:(?:\n(?!\s*\[).*)*\n[^#\s\[].*)?", re.MULTILINE)
_SETTINGS_HELP = """
[settings]
# Preprocessing rules to switch off, by the names that "why?" shows.
disabled = []

[settings.tables]
# A bundled table, and a file in this folder whose entries replace the bundled ones.
"""


@dataclass(frozen=True, slots=True)
class Config:
    source: Path | None = None
    base: Path | None = None
    encoding: str | None = None
    settings: Settings = DEFAULTS
    model: Path | None = None
    parts: Parts | None = None
    """The `[release]` table. An export is a release if there is one."""


def default_annotator() -> str:
    """The name in CCGFORGE_ANNOTATOR, or else the login name."""
    if name := os.environ.get("CCGFORGE_ANNOTATOR"):
        return name
    with suppress(OSError, KeyError, ImportError):
        return getpass.getuser()
    return "annotator"


def read_config(folder: Path) -> Config:
    """What a patches folder remembers. Paths in the file are relative to the folder."""
    path = folder / NAME
    if not path.is_file():
        return Config()
    values = _checked(_toml(inside(folder, NAME))[1], _KEYS, path)
    settings = _checked(values.get("settings", {}), _SETTINGS, path)
    disabled = frozenset(map(str, settings.get("disabled", [])))
    known = sorted(table.stem for table in TABLES.glob("*.toml"))
    tables = []
    for name, file in sorted(settings.get("tables", {}).items()):
        if name not in known or not isinstance(file, str):
            raise CcgforgeError(
                f'{path}: write TABLE = "FILE" in place of `{name}`. Tables: {", ".join(known)}'
            )
        tables.append((name, _toml(inside(folder, file))[0]))
        check_table(*tables[-1], folder / file)
    rules = read_rules(settings.get("rules", []), path)
    profile = settings.get("profile", DEFAULT_PROFILE)
    enabled = frozenset(map(str, settings.get("enabled", [])))
    try:
        chosen = Settings(disabled, tuple(tables), rules, profile, enabled)
    except CcgforgeError as error:
        raise CcgforgeError(f"{path}: {error}") from None
    check_disabled(chosen, path)
    source, base, model = (
        Path(os.path.normpath(folder.resolve() / values[key].replace("\0", "")))
        if key in values
        else None
        for key in ("source", "base", "model")
    )
    parts = Parts.read(values["release"], path) if "release" in values else None
    return Config(source, base, values.get("encoding"), chosen, model, parts)


def config_files(folder: Path, config: Config) -> dict[str, bytes]:
    """The files, by name, that make `folder` remember `config`."""
    files, lines = {}, []
    for key, path in (("source", config.source), ("base", config.base), ("model", config.model)):
        if path is not None:
            lines.append(f"{key} = {_quoted(_relative(path, folder))}")
    if config.encoding:
        lines.append(f"encoding = {_quoted(config.encoding)}")
    lines.append(_settings_table(config.settings))
    for name, text in config.settings.tables:
        files[f"tables/{name}.toml"] = text.encode()
        lines.append(f"{_quoted(name)} = {_quoted(f'tables/{name}.toml')}")
    for rule in config.settings.rules:
        keys = zip(("name", "pattern", "operation", "in"), rule, strict=True)
        lines += ("", "[[settings.rules]]", *(f"{key} = {_quoted(text)}" for key, text in keys))
    if config.parts is not None:
        lines += ("", *_release_table(config.parts))
    return files | {NAME: "\n".join((*lines, "")).encode(errors="replace")}


def _settings_table(settings: Settings) -> str:
    """The default profile is not named, so that earlier versions can read the file."""
    disabled, enabled = (
        ", ".join(map(_quoted, sorted(names))) for names in (settings.disabled, settings.enabled)
    )
    heading = ["[settings]"]
    if settings.profile != DEFAULT_PROFILE:
        heading.append(f"profile = {_quoted(settings.profile)}")
    if enabled:
        heading.append(f"enabled = [{enabled}]")
    text = _SETTINGS_HELP.rstrip().replace("[]", f"[{disabled}]")
    return text.replace("[settings]", "\n".join(heading), 1)


def write_source(folder: Path, source: Path) -> None:
    """Change the source that a folder remembers, and leave the rest of its file as it is."""
    path, line = inside(folder, NAME), f"source = {_quoted(_relative(source, folder))}"
    text = re.sub(r"(?m)^source\s*=[^\r\n]*", lambda _: line, _toml(path)[0], count=1)
    write_durably(path, text.encode(), private_folder(folder) / "draft")


def save_parts(folder: Path, config: Config, parts: Parts) -> None:
    """Set the `[release]` table. `config` is what to write if the folder has no ccgforge.toml."""
    table = "\n".join(_release_table(parts))

    def change(old: str, values: dict[str, Any]) -> tuple[str, dict[str, Any]]:
        text, found = _RELEASE_TABLE.subn(lambda _: table, old, 1)
        return text if found else f"{old.rstrip()}\n\n{table}\n", values | {"release": parts.named}

    _save_change(folder, replace(config, parts=parts), change, "its `release` table")


def save_profile(folder: Path, config: Config) -> None:
    """Set the folder's profile to that of `config`."""
    profile = config.settings.profile
    line = f"profile = {_quoted(profile)}"

    def change(old: str, values: dict[str, Any]) -> tuple[str, dict[str, Any]]:
        text, found = re.subn(r"(?m)^profile\s*=[^\r\n]*", line, old, count=1)
        if not found:
            text, found = re.subn(r"(?m)^\[settings][^\r\n]*", rf"\g<0>\n{line}", old, count=1)
        settings = values.get("settings", {}) | {"profile": profile}
        text = text if found else f"{old.rstrip()}\n\n[settings]\n{line}\n"
        return text, values | {"settings": settings}

    _save_change(folder, config, change, "its `profile`")


def _save_change(folder: Path, config: Config, change: _Change, what: str) -> None:
    """Change ccgforge.toml and keep the rest of it as it is, or write `config` if there is none."""
    path = folder / NAME
    if path.is_file():
        text, wanted = change(*_toml(inside(folder, NAME)))
        is_sound = False
        with suppress(tomllib.TOMLDecodeError):
            is_sound = tomllib.loads(text) == wanted
        if not is_sound:
            raise CcgforgeError(f"{path}: change {what} by hand")
        files = {NAME: text.encode()}
    else:
        files = config_files(folder, config)
    try:
        for name, data in files.items():
            write_durably(inside(folder, name), data, private_folder(folder) / NAME)
    except OSError as error:
        raise CcgforgeError(f"{path}: cannot be written: {error.strerror}") from None


def _release_table(parts: Parts) -> list[str]:
    return ["[release]", *(f"{name} = {_quoted(text)}" for name, text in parts.named.items())]


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On Windows, another drive.
        return path.resolve().as_posix()


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _toml(path: Path) -> tuple[str, dict[str, Any]]:
    try:
        text = path.read_text("utf-8-sig")
        return text, tomllib.loads(text)
    except OSError as error:
        raise CcgforgeError(f"{path}: cannot be read: {error.strerror}") from None
    except UnicodeDecodeError:
        raise CcgforgeError(f"{path}: save it as UTF-8") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise CcgforgeError(f"{path}: {error}") from None


def _checked(values: dict[str, Any], kinds: dict[str, type], path: Path) -> dict[str, Any]:
    for key, value in values.items():
        if key not in kinds:
            raise CcgforgeError(
                f"{path}: this version does not know `{key}`; it knows {', '.join(kinds)}"
            )
        if not isinstance(value, kinds[key]):
            raise CcgforgeError(f"{path}: `{key}` must be {_KINDS[kinds[key]]}")
    return values
