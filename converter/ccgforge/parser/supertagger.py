"""The model: how likely each word's category is, and where each phrase begins and ends.

A binary derivation over n words has one step for each of the n - 1 boundaries between words: the
step whose two children meet there. For each boundary, the model says where that step starts, where
it ends and what its category is. That settles attachment with no need for heads, in any grammar.
"""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ccgforge.core.errors import CcgforgeError, MissingLibraryError
from ccgforge.parser.model_folder import (
    DESCRIPTION,
    NETWORK,
    TOKENIZER,
    DamagedModelError,
    Inventory,
    StoredModel,
    read_model,
)
from ccgforge.parser.styles import NEWSWIRE_STYLE, Style
from ccgforge.parser.word_features import Vocabulary
from ccgforge.parser.word_pieces import PieceCutter, encoder_inputs
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge_resources import MODEL

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Scores = NDArray[np.float32]

# The network's outputs for each profile, which are also the fields of a `Prediction`.
OUTPUTS = ("categories", "tags", "starts", "ends", "steps", "links")
# Column 0 is shared by all rare categories. Any one of them gets about a fiftieth of it.
_ONE_RARE_CATEGORY = -4.0
_loading = threading.Lock()


class Repertoire:
    """The categories and steps that a model knows in one profile, with their columns.

    `is_learnt` is False for one that only counts stand behind, and no network.
    """

    def __init__(
        self, grammar: str, profile: str, inventory: Inventory, is_learnt: bool = True
    ) -> None:
        self.grammar, self.profile, self.inventory = grammar, profile, inventory
        self.is_learnt = is_learnt
        self.category_column = {name: column for column, name in enumerate(inventory.categories)}
        self.step_column = {name: column for column, name in enumerate(inventory.step_categories)}


@dataclass(frozen=True, slots=True)
class Prediction:
    """Log-probabilities for a sentence of n words. Boundary j lies before word j, counted from 0.

    `categories` and `tags` have a row for each word. The others have a row for each boundary from
    0 to n, of which the first and the last mean nothing. For the step that joins the words
    [i, j) and [j, k), `starts[j, i]` and `ends[j, k]` score its edges, and `steps[j]` its category.

    `links[f, a]` is a plain probability: that word f is a functor of word a. A model of format 1
    has none.
    """

    repertoire: Repertoire
    categories: Scores
    tags: Scores
    starts: Scores
    ends: Scores
    steps: Scores
    links: Scores | None = None

    def category_score(self, position: int, category: str) -> float:
        """The log-probability of any category for a word, even one that the model has not met."""
        return _score(self.categories[position], self.repertoire.category_column.get(category, 0))

    def best_categories(self) -> list[str]:
        return _best(self.categories, self.repertoire.inventory.categories)

    def best_tags(self) -> list[str]:
        return _best(self.tags, self.repertoire.inventory.tags)


def _score(row: Scores, column: int) -> float:
    return float(row[column]) + (0.0 if column else _ONE_RARE_CATEGORY)


def _best(scores: Scores, names: Sequence[str]) -> list[str]:
    return [names[column + 1] for column in scores[:, 1:].argmax(axis=1)]


def binary_steps(derivation: Derivation) -> Iterator[tuple[Derivation, int, int, int]]:
    """Each binary step with its start, split and end, counted in the derivation's own words."""
    sizes: dict[Derivation, int] = {}
    nodes = list(derivation.walk())
    for node in reversed(nodes):
        sizes[node] = sum(sizes[child] for child in node.children) or 1
    start = 0
    for node in nodes:
        if not node.children:
            start += 1
        elif len(node.children) == 2:
            yield node, start, start + sizes[node.children[0]], start + sizes[node]


class Supertagger:
    """A loaded model. It computes on one thread, and may be called from any."""

    def __init__(self, stored: StoredModel, folder: Path) -> None:
        self.folder = folder
        self.grammar, self.profiles = stored.grammar, tuple(stored.inventories)
        self._repertoires = {
            profile: Repertoire(stored.grammar, profile, inventory)
            for profile, inventory in stored.inventories.items()
        }
        self._outputs = {
            profile: OUTPUTS[:-1] if stored.format == 1 else output_names(profile)
            for profile in self.profiles
        }
        self._vocabulary = Vocabulary(self.repertoire().inventory.features)
        if stored.tokenizer:
            _require("tokenizers")
        try:
            self._cutter = PieceCutter(stored.tokenizer) if stored.tokenizer else None
        except ValueError:
            raise DamagedModelError(folder / TOKENIZER, "it is not a tokenizer") from None
        try:
            self._session = _open_session(stored.network)
            self._inputs = [each.name for each in self._session.get_inputs()]
            trials = [self.predict(["It", "works"], profile=each) for each in self.profiles]
        except Exception:  # onnxruntime's errors have no base class of their own.
            raise DamagedModelError(folder / NETWORK, "this network cannot be run") from None
        for trial in trials:
            known = trial.repertoire.inventory
            widths = [each.shape[-1] for each in (trial.categories, trial.tags, trial.steps)]
            if widths != [len(known.categories), len(known.tags), len(known.step_categories)]:
                raise DamagedModelError(folder / NETWORK, "it belongs to another inventory")

    def repertoire(self, profile: str | None = None) -> Repertoire:
        """What the model knows in a profile, by default its first. One that it lacks is refused."""
        found = self._repertoires.get(profile or self.profiles[0])
        if found is None:
            raise CcgforgeError(
                f"the model in {self.folder} was trained for the profile "
                f"{' and '.join(self.profiles)}, and not for {profile}. Use that profile, or train "
                f"a model with --profile {profile}"
            )
        return found

    def predict(
        self,
        words: Sequence[str],
        tags: Sequence[str] | None = None,
        *,
        profile: str | None = None,
        style: Style = NEWSWIRE_STYLE,
    ) -> Prediction:
        """Score one or more words as a derivation of the profile has them.

        So they include quotation marks only if the profile keeps those. `tags` are their Penn tags
        in a source tree, if there is one. `style` matters only to a model that was trained with
        `--newswire`.
        """
        import numpy as np

        if not words:
            raise ValueError("there are no words to score")
        inputs: dict[str, Any] = {"features": [self._vocabulary.encode(words, tags, style)]}
        if self._cutter:
            inputs |= encoder_inputs([self._cutter.windows(words)], len(words))
        arrays = {name: np.array(inputs[name], dtype=np.int64) for name in self._inputs}
        repertoire = self.repertoire(profile)
        outputs = self._session.run(self._outputs[repertoire.profile], arrays)
        return Prediction(repertoire, *(scores[0] for scores in outputs))


def output_names(profile: str) -> tuple[str, ...]:
    """The names that a profile's outputs have in network.onnx."""
    return tuple(f"{profile}/{name}" for name in OUTPUTS)


def _open_session(network: bytes) -> Any:
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 4
    return onnxruntime.InferenceSession(network, options, providers=["CPUExecutionProvider"])


def load_model(folder: str | os.PathLike[str] | None = None) -> Supertagger:
    """The model in a folder, or the bundled one. It is read again only if it has changed.

    Raises MissingLibraryError on a Python for which its libraries could not be installed.
    """
    _require("onnxruntime")
    path = MODEL if folder is None else Path(folder).absolute()
    description = path / DESCRIPTION
    with _loading:
        return _load(path, description.stat().st_mtime_ns if description.is_file() else 0)


def _require(library: str) -> None:
    try:
        import_module(library)
    except ImportError as error:
        raise MissingLibraryError(
            f"the model needs {library}, which cannot be loaded ({error}). Try `pip install "
            "onnxruntime tokenizers`, or install ccgforge under a Python that they support. "
            "Converting and correcting work without the model"
        ) from None


@lru_cache(maxsize=4)
def _load(folder: Path, modified: int) -> Supertagger:
    return Supertagger(read_model(folder), folder)
