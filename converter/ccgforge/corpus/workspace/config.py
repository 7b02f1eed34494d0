"""ccgforge.toml, which lets a patches folder remember its source and its settings."""

from __future__ import annotations

import getpass
import os
import tomllib
from collections.abc import Mapping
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
from ccgforge.syntax.penn.decoding import read_text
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
_DISABLED_HELP = 'Preprocessing rules to switch off, by the names that "why?" shows.'
_TABLES_HELP = "A bundled table, and a file in this folder whose entries replace the bundled ones."


@dataclass(frozen=True, slots=True)
class Config:
    """The contents of a ccgforge.toml."""

    source: Path | None = None
    base: Path | None = None
    encoding: str | None = None
    settings: Settings = DEFAULTS
    model: Path | None = None
    parts: Parts | None = None
    """The `[release]` table. An export is a release if there is one."""


def default_annotator() -> str:
    """The name in CCGFORGE_ANNOTATOR, or else the login name."""
    return os.environ.get("CCGFORGE_ANNOTATOR") or login_name()


def login_name() -> str:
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
    import tomlkit

    chosen, files, document = config.settings, {}, tomlkit.document()
    for key, path in (("source", config.source), ("base", config.base), ("model", config.model)):
        if path is not None:
            document[key] = _relative(path, folder)
    if config.encoding:
        document["encoding"] = config.encoding
    settings, tables = tomlkit.table(), tomlkit.table().add(tomlkit.comment(_TABLES_HELP))
    settings["profile"] = chosen.profile
    if chosen.enabled:
        settings["enabled"] = sorted(chosen.enabled)
    settings.add(tomlkit.comment(_DISABLED_HELP))["disabled"] = sorted(chosen.disabled)
    for name, text in chosen.tables:
        tables[name] = f"tables/{name}.toml"
        files[f"tables/{name}.toml"] = text.encode()
    settings["tables"] = tables
    if chosen.rules:
        keys = ("name", "pattern", "operation", "in")
        settings["rules"] = [dict(zip(keys, rule, strict=True)) for rule in chosen.rules]
    document["settings"] = settings
    if config.parts is not None:
        document["release"] = config.parts.named
    return files | {NAME: document.as_string().encode(errors="replace")}


def write_source(folder: Path, source: Path) -> None:
    """Change the source that a folder remembers, and leave the rest of its file as it is."""
    data = _edited(folder, "", {"source": _relative(source, folder)})
    write_durably(inside(folder, NAME), data, private_folder(folder) / "draft")


def save_parts(folder: Path, config: Config, parts: Parts) -> None:
    """Set the `[release]` table. `config` is what to write if the folder has no ccgforge.toml."""
    _save(folder, replace(config, parts=parts), "release", parts._asdict())


def save_profile(folder: Path, config: Config) -> None:
    """Set the folder's profile to that of `config`."""
    _save(folder, config, "settings", {"profile": config.settings.profile})


def _save(folder: Path, config: Config, table: str, values: Mapping[str, str]) -> None:
    """Set some values in ccgforge.toml, or write all of `config` if there is no such file."""
    path = folder / NAME
    files = (
        {NAME: _edited(folder, table, values)} if path.is_file() else config_files(folder, config)
    )
    try:
        for name, data in files.items():
            write_durably(inside(folder, name), data, private_folder(folder) / NAME)
    except OSError as error:
        raise CcgforgeError(f"{path}: cannot be written: {error.strerror}") from None


def _edited(folder: Path, table: str, values: Mapping[str, str]) -> bytes:
    """ccgforge.toml with these values in a table, or at the top. An empty value removes its key."""
    import tomlkit.items

    text, old = _toml(inside(folder, NAME))
    _checked(old, _KEYS, folder / NAME)
    document = tomlkit.parse(text)
    if table and table not in document:
        document[table] = {}
    entries: Any = document[table] if table else document
    # The comments that end a table belong to what follows it, so new keys go before them.
    body = entries.value.body if isinstance(entries, tomlkit.items.Table) else []
    end = max((at + 1 for at, (key, _) in enumerate(body) if key), default=0)
    body[end:], comments = [], body[end:]
    for key, value in values.items():
        if not value:
            entries.pop(key, None)
        elif entries.get(key) != value:
            entries[key] = value
    body += comments
    return document.as_string().encode(errors="replace")


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On Windows, another drive.
        return path.resolve().as_posix()


def _toml(path: Path) -> tuple[str, dict[str, Any]]:
    text = read_text(path).text
    try:
        return text, tomllib.loads(text)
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
