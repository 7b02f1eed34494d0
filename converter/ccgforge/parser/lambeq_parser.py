"""ccgforge's parser as one of lambeq's. Importing this module imports lambeq."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ccgforge.core.libraries import library
from ccgforge.formats.notebook import lambeq_tree
from ccgforge.parser.parse import parse

if TYPE_CHECKING:
    import lambeq
else:
    lambeq = library("lambeq")

# The names by which programs ask lambeq for its own pretrained model.
_BOBCAT_MODELS = ("bert", "bobcat")


class LambeqParseError(lambeq.BobcatParseError):
    """The error for a sentence with no parse, which is caught wherever Bobcat's was."""

    def __str__(self) -> str:
        return f"ccgforge found no parse for {self.sentence!r}."


class LambeqParser(lambeq.CCGParser):
    """A lambeq `CCGParser` that takes `BobcatParser`'s arguments, and downloads nothing.

    `model_name_or_path` is a folder from `ccgforge train`, and by default the bundled model.
    `root_cats` are the categories that a sentence may have. Bobcat's other options are ignored.
    """

    def __init__(
        self,
        model_name_or_path: str | os.PathLike[str] | None = None,
        root_cats: Iterable[str] | None = None,
        *bobcat_arguments: Any,
        verbose: str = "suppress",
        **bobcat_options: Any,
    ) -> None:
        super().__init__(None if root_cats is None else list(root_cats), verbose)
        self.model = None if model_name_or_path in _BOBCAT_MODELS else model_name_or_path

    def sentences2trees(
        self,
        sentences: Sequence[str] | Sequence[Sequence[str]],
        tokenised: bool = False,
        suppress_exceptions: bool = False,
        verbose: str | None = None,
    ) -> list[lambeq.CCGTree | None]:
        """A tree for each sentence. As for Bobcat, spaces divide a string into its words."""
        if isinstance(sentences, str) or any(isinstance(s, str) == tokenised for s in sentences):
            wanted = "lists of words" if tokenised else "strings"
            raise ValueError(
                f"with tokenised={tokenised}, the sentences must be a list of {wanted}"
            )
        trees = []
        for sentence in sentences:
            given = sentence.split() if isinstance(sentence, str) else sentence
            words = [word for word in given if word.strip()]
            tree = self._tree(words)
            if tree is None and not suppress_exceptions:
                raise (
                    LambeqParseError(" ".join(words)) if words else ValueError("sentence is empty.")
                )
            trees.append(tree)
        return trees

    def _tree(self, words: list[str]) -> lambeq.CCGTree | None:
        results = [parse([words], model=self.model, root=root) for root in self.root_cats or [None]]
        parses = [found for (result,) in results for found in result.parses]
        if not parses:
            return None
        best = max(parses, key=lambda found: found.score)
        return lambeq_tree(best.derivation, lambda leaf: words[leaf.start])
