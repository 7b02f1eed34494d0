"""A real tree in the styles that the network learns: its treebank's own, and Treebank II's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.sentence import Sentence
from ccgforge.core.settings import Settings
from ccgforge.parser.styles import Roles, Style
from ccgforge.parser.training.conventions import (
    RoleHabits,
    brackets_compounds,
    follow_treebank_ii,
    marks_complements,
    renumbered,
)
from ccgforge.parser.training.examples import Example, examples_of
from ccgforge.parser.training.options import TrainingOptions
from ccgforge.syntax.penn.tree import Tree


class SourceSentence(NamedTuple):
    """A sentence with its file and its examples. It has a `tree` only if that may be rewritten."""

    path: str
    examples: list[Example]
    tree: Tree | None


def convert_tree(tree: Tree, options: TrainingOptions, settings: Settings) -> list[Example]:
    """The examples of a tree that no treebank has."""
    grammar, sentence = grammar_named(options.grammar), Sentence("made.1", tree)
    results = {
        profile: grammar.derive(sentence, (), settings.with_profile(profile))
        for profile in options.profiles
    }
    examples = examples_of(results)
    # Leaving these cyclic trees to the garbage collector would take longer than converting them.
    for result in results.values():
        if result.prepared is not None:
            result.prepared.release()
    return examples


class Restyler:
    """A maker of each sentence's versions. It learns each file's own style from its trees."""

    def __init__(
        self, sources: Sequence[SourceSentence], options: TrainingOptions, settings: Settings
    ) -> None:
        self._options, self._settings = options, settings
        trees = [(each.path, each.tree) for each in sources if each.tree]
        self._marking = {path for path, tree in trees if marks_complements(tree)}
        self._bracketing = {path for path, tree in trees if brackets_compounds(tree)}
        self._habits = RoleHabits(
            tree for path, tree in trees if self.own_style(path).roles is Roles.TREEBANK
        )

    def own_style(self, path: str) -> Style:
        roles = Roles.TREEBANK if path in self._marking else Roles.UNMARKED
        if any(text in path for text in self._options.propbank_roles):
            roles = Roles.PROPBANK
        return Style(roles, path in self._bracketing)

    def in_newswire_style(self, tree: Tree, path: str) -> Tree:
        """The tree as Treebank II would have annotated it."""
        tree = renumbered(tree)
        follow_treebank_ii(tree)
        if self.own_style(path).roles is Roles.PROPBANK:
            self._habits.follow(tree)
        return renumbered(tree)

    def versions(self, source: SourceSentence) -> list[Example]:
        """Versions to choose among by chance. Newswire's style is first, and commonest."""
        own = self.own_style(source.path)
        if source.tree is None:
            return _styled(source.examples, own)
        flat = Style(Roles.UNMARKED if own.roles is Roles.UNMARKED else Roles.TREEBANK)
        restyled = self.in_newswire_style(source.tree, source.path)
        newswire = self._examples(restyled, source)
        found = _styled(newswire, flat) * 2
        if restyled.end == source.tree.end:
            found += _styled(newswire, flat) * 2 + _styled(source.examples, own)
            # With no compound to bracket, it also shows its own roles beside flat compounds.
            is_flat = not brackets_compounds(source.tree)
            return found + _styled(source.examples, Style(own.roles) if is_flat else own)
        # Text that is split at its hyphens comes from a newer treebank, whatever style is asked.
        joined = renumbered(source.tree)
        follow_treebank_ii(joined, keeps_brackets=True)
        found += _styled(self._examples(renumbered(joined), source), own)
        return found + _styled(source.examples, flat)

    def _examples(self, tree: Tree, source: SourceSentence) -> list[Example]:
        if source.tree and _outline(tree) == _outline(source.tree):
            return source.examples
        return convert_tree(tree, self._options, self._settings)


def _styled(examples: list[Example], style: Style) -> list[Example]:
    return [example._replace(style=style) for example in examples]


def _outline(tree: Tree) -> list[tuple[str, tuple[str, ...], str, int]]:
    """All that restyling may change in a tree."""
    return [(node.label, node.tags, node.word, len(node.children)) for node in tree.walk()]
