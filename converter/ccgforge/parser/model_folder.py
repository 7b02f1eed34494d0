"""A model on disk. It is data only: JSON and an ONNX graph, never code or a pickle.

model.json describes the model and has a checksum of each other file, so that a damaged or
half-copied folder is noticed before it is used. docs/model.md describes the format.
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
from ccgforge.core.profiles import PROFILES, REBANK

DESCRIPTION, INVENTORY, NETWORK = "model.json", "inventory.json", "network.onnx"
TOKENIZER = "tokenizer.json"
# Format 1 has one profile, and no scores for links.
FORMAT = 2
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
    """The contents of a model folder. It has an inventory for each profile that it serves.

    `training` says how it was made and how well it did.
    """

    grammar: str
    inventories: Mapping[str, Inventory]
    network: bytes
    tokenizer: str | None
    training: Mapping[str, Any]
    format: int = FORMAT


class DamagedModelError(CcgforgeError):
    """The error for a model folder that cannot be used."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"{path}: {cause}. Copy the model's folder again, or train it again")


def model_files(model: StoredModel) -> dict[str, bytes]:
    """The files of a model folder by name, in the order in which to write them."""
    inventories = {name: _inventory_values(each) for name, each in model.inventories.items()}
    listed = json.dumps(inventories, separators=(",", ":"))
    files = {NETWORK: model.network, INVENTORY: listed.encode()}
    if model.tokenizer is not None:
        files[TOKENIZER] = model.tokenizer.encode()
    description = {
        "format": FORMAT,
        "grammar": model.grammar,
        "profiles": list(model.inventories),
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
        listed = json.loads(files[INVENTORY])
        if description["format"] == 1:
            listed = {_trained_profile(description): listed}
        inventories = {name: _parse_inventory(values) for name, values in listed.items()}
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        raise DamagedModelError(folder / INVENTORY, "it is not a model's inventory") from None
    tokenizer = files[TOKENIZER].decode(errors="replace") if TOKENIZER in files else None
    _check_profiles(description["profiles"], list(inventories), folder / DESCRIPTION)
    for name, inventory in inventories.items():
        if is_mislabelled(name, inventory.lexical):
            cause = f"it names the profile {name}, but the model has CCGbank's categories"
            raise DamagedModelError(folder / DESCRIPTION, cause)
    grammar, training, format = (description[key] for key in ("grammar", "training", "format"))
    return StoredModel(grammar, inventories, files[NETWORK], tokenizer, training, format)


def is_mislabelled(profile: str, lexical: Mapping[str, int]) -> bool:
    """Whether counts of categories that pass for `rebank` lack its determiners and particles."""
    has_plain_determiners = lexical.get("NP/N", 0) >= lexical.get("NP[nb]/N", 0)
    return profile == REBANK and not has_plain_determiners and "PR" not in lexical


def _trained_profile(description: dict[str, Any]) -> str:
    """The inventory of format 1 does not name its profile, but the training's options do."""
    return str(description["training"].get("options", {}).get("profile", description["profile"]))


def _check_profiles(labelled: list[object], trained: list[str], path: Path) -> None:
    for name in labelled:
        if not isinstance(name, str) or name not in PROFILES:
            raise DamagedModelError(path, f"its profile {name!r} is none of {', '.join(PROFILES)}")
    if not trained or labelled != trained:
        raise DamagedModelError(
            path,
            f"it names the profile {' and '.join(map(str, labelled)) or 'of none'}, but the model "
            f"was trained for {' and '.join(trained) or 'none'}",
        )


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
    if not 1 <= description["format"] <= FORMAT:
        raise CcgforgeError(
            f"{path}: the model has format {description['format']}, and this version of ccgforge "
            f"reads formats 1 to {FORMAT}. Upgrade ccgforge, or train the model again"
        )
    if description["format"] == 1:
        description["profiles"] = [description["profile"]] if "profile" in description else None
    for key, kind in (("grammar", str), ("profiles", list), ("training", dict), ("sha256", dict)):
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


def _inventory_values(inventory: Inventory) -> dict[str, Any]:
    values = {field.name: getattr(inventory, field.name) for field in fields(inventory)}
    for name in ("unary", "binary"):
        values[name] = [[*step, count] for step, count in values[name].items()]
    return values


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
