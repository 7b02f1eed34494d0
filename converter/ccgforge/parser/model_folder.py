"""A model on disk. It is data only: JSON and an ONNX graph, never code or a pickle.

model.json describes the model and has a checksum of each other file, so that a damaged or
half-copied folder is noticed before it is used. docs/parsing.md describes the format.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from ccgforge.convert.grammars import GRAMMAR_NAMES
from ccgforge.core.errors import CcgforgeError

DESCRIPTION, INVENTORY, NETWORK = "model.json", "inventory.json", "network.onnx"
TOKENIZER = "tokenizer.json"
FORMAT = 1
_NAME_LISTS = ("features", "categories", "tags", "step_categories")


@dataclass(frozen=True, slots=True)
class Inventory:
    """What a model met in its training data. Categories are given as their text.

    `categories`, `tags` and `step_categories` name the columns of a prediction. Column 0 has the
    empty name, and stands for everything that was too rare for a column of its own. The tables
    count lexical categories, roots, unary steps as (parent, child), and binary steps as
    (parent, left, right, head).
    """

    features: tuple[str, ...]
    categories: tuple[str, ...]
    tags: tuple[str, ...]
    step_categories: tuple[str, ...]
    lexical: Mapping[str, int]
    roots: Mapping[str, int]
    unary: Mapping[tuple[str, str], int]
    binary: Mapping[tuple[str, str, str, int], int]


@dataclass(frozen=True, slots=True)
class StoredModel:
    """The contents of a model folder. `training` says how it was made and how well it did."""

    grammar: str
    profile: str
    inventory: Inventory
    network: bytes
    tokenizer: str | None
    training: Mapping[str, Any]


class DamagedModelError(CcgforgeError):
    """The error for a model folder that cannot be used."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"{path}: {cause}. Copy the model's folder again, or train it again")


def model_files(model: StoredModel) -> dict[str, bytes]:
    """The files of a model folder by name, in the order in which to write them."""
    files = {NETWORK: model.network, INVENTORY: _inventory_text(model.inventory).encode()}
    if model.tokenizer is not None:
        files[TOKENIZER] = model.tokenizer.encode()
    description = {
        "format": FORMAT,
        "grammar": model.grammar,
        "profile": model.profile,
        "training": model.training,
        "sha256": {name: hashlib.sha256(data).hexdigest() for name, data in files.items()},
    }
    return files | {DESCRIPTION: (json.dumps(description, indent=2) + "\n").encode()}


def read_model(folder: Path) -> StoredModel:
    """Read and check a model folder. Raises CcgforgeError with the file and what is wrong."""
    description = _read_description(folder)
    checksums = description["sha256"]
    names = [NETWORK, INVENTORY, *([TOKENIZER] if TOKENIZER in checksums else [])]
    files = {name: _read(folder / name) for name in names}
    for name, data in files.items():
        if hashlib.sha256(data).hexdigest() != checksums.get(name):
            raise DamagedModelError(folder / name, f"it is not the file that {DESCRIPTION} lists")
    try:
        inventory = _parse_inventory(json.loads(files[INVENTORY]))
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        raise DamagedModelError(folder / INVENTORY, "it is not a model's inventory") from None
    tokenizer = files[TOKENIZER].decode(errors="replace") if TOKENIZER in files else None
    grammar, profile, training = (description[key] for key in ("grammar", "profile", "training"))
    return StoredModel(grammar, profile, inventory, files[NETWORK], tokenizer, training)


def _read_description(folder: Path) -> dict[str, Any]:
    path = folder / DESCRIPTION
    if not folder.is_dir():
        raise CcgforgeError(f"{folder}: there is no such folder. `ccgforge train` makes a model")
    if not path.is_file():
        raise CcgforgeError(
            f"{folder} is not a model: it has no {DESCRIPTION}. If its training was stopped, "
            "run the same `ccgforge train` again to finish it"
        )
    try:
        description = json.loads(_read(path))
    except (ValueError, RecursionError):
        raise DamagedModelError(path, "it is not valid JSON") from None
    if not isinstance(description, dict) or not isinstance(description.get("format"), int):
        raise DamagedModelError(path, "it does not describe a ccgforge model")
    if description["format"] != FORMAT:
        raise CcgforgeError(
            f"{path}: the model has format {description['format']}, and this version of ccgforge "
            f"reads format {FORMAT}. Upgrade ccgforge, or train the model again"
        )
    for key, kind in (("grammar", str), ("profile", str), ("training", dict), ("sha256", dict)):
        if not isinstance(description.get(key), kind):
            raise DamagedModelError(path, f"its entry `{key}` is missing or has the wrong form")
    if description["grammar"] not in GRAMMAR_NAMES:
        raise DamagedModelError(path, f"its grammar is none of {', '.join(GRAMMAR_NAMES)}")
    return description


def _read(path: Path) -> bytes:
    if not path.is_file():
        raise DamagedModelError(path, "this file of the model is missing")
    try:
        return path.read_bytes()
    except OSError as error:
        raise CcgforgeError(f"{path}: cannot be read: {error.strerror}") from None


def _inventory_text(inventory: Inventory) -> str:
    values = {field.name: getattr(inventory, field.name) for field in fields(inventory)}
    for name in ("unary", "binary"):
        values[name] = [[*step, count] for step, count in values[name].items()]
    return json.dumps(values, separators=(",", ":"))


def _parse_inventory(values: dict[str, Any]) -> Inventory:
    features, categories, tags, steps = (tuple(map(str, values[name])) for name in _NAME_LISTS)
    lexical, roots = (
        {category: int(count) for category, count in values[name].items()}
        for name in ("lexical", "roots")
    )
    unary = {(str(parent), str(child)): int(count) for parent, child, count in values["unary"]}
    binary = {
        (str(parent), str(left), str(right), int(head)): int(count)
        for parent, left, right, head, count in values["binary"]
    }
    return Inventory(features, categories, tags, steps, lexical, roots, unary, binary)
