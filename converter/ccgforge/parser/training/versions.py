"""A real tree in the styles that the network learns: its treebank's own, and Treebank II's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.sentence import Sentence
from ccgforge.core.settings import Settings
from ccgforge.parser.styles import NEWSWIRE_STYLE, Roles, Style
from ccgforge.parser.training.conventions import (
    brackets_compounds,
    follow_treebank_ii,
    has_long_compound,
    renumbered,
)
from ccgforge.parser.training.examples import Example, examples_of
from ccgforge.parser.training.options import TrainingOptions
from ccgforge.parser.training.role_habits import RoleHabits, marks_all_complements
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
        files: dict[str, list[Tree]] = defaultdict(list)
        for each in sources:
            files[each.path] += [each.tree] if each.tree else []
        self._styles = {path: self._style_of(path, trees) for path, trees in files.items()}

        def trees_without(roles: Roles) -> Iterator[Tree]:
            wanted = (path for path in files if self._styles[path].roles is not roles)
            return (tree for path in wanted for tree in files[path])

        self._habits = RoleHabits(trees_without(Roles.UNMARKED), trees_without(Roles.PROPBANK))

    def _style_of(self, path: str, trees: Sequence[Tree]) -> Style:
        roles = Roles.TREEBANK if not trees or marks_all_complements(trees) else Roles.UNMARKED
        if any(text in path for text in self._options.propbank_roles):
            roles = Roles.PROPBANK
        return Style(roles, any(map(brackets_compounds, trees)))

    def in_newswire_style(self, tree: Tree, path: str) -> tuple[Tree, Style]:
        """The tree as Treebank II would have annotated it, and the style that it then has.

        That is newswire's, unless the role of some PP is not known.
        """
        tree, roles, is_known = renumbered(tree), self._styles[path].roles, True
        if roles is Roles.PROPBANK:
            self._habits.unmark_circumstances(tree)
        elif roles is Roles.UNMARKED:
            is_known = self._habits.mark_complements(tree)
        follow_treebank_ii(tree)
        return renumbered(tree), NEWSWIRE_STYLE if is_known else Style(Roles.UNMARKED)

    def versions(self, source: SourceSentence) -> list[Example]:
        """Versions to choose among by chance. Newswire's style is first, and commonest."""
        own = self._styles[source.path]
        if source.tree is None:
            return _styled(source.examples, own)
        restyled, flat = self.in_newswire_style(source.tree, source.path)
        newswire = _styled(self._examples(restyled, source), flat)
        if restyled.end < source.tree.end:
            joined = renumbered(source.tree)
            follow_treebank_ii(joined, keeps_brackets=True)
            bracketed = _styled(self._examples(renumbered(joined), source), own)
            # Split hyphens show a newer treebank, so such text has brackets in any style.
            split = Style(Roles.UNMARKED) if own.roles is Roles.UNMARKED else flat
            return newswire * 3 + bracketed * 2 + _styled(source.examples, split)
        if own.inner_brackets and has_long_compound(source.tree):
            return newswire + _styled(source.examples, own)
        # With no compound to bracket, it also shows its own roles beside flat compounds.
        return (
            newswire * 4
            + _styled(source.examples, own)
            + _styled(source.examples, Style(own.roles))
        )

    def _examples(self, tree: Tree, source: SourceSentence) -> list[Example]:
        if source.tree and _outline(tree) == _outline(source.tree):
            return source.examples
        return convert_tree(tree, self._options, self._settings)


def _styled(examples: list[Example], style: Style) -> list[Example]:
    return [example._replace(style=style) for example in examples]


def _outline(tree: Tree) -> list[tuple[str, tuple[str, ...], str, int]]:
    """All that restyling may change in a tree."""
    return [(node.label, node.tags, node.word, len(node.children)) for node in tree.walk()]
