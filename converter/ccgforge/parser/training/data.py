"""Gathering the derivations of workspaces for training, and setting some aside as a test."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ccgforge.convert.grammars import TargetGrammar, grammar_named
from ccgforge.convert.sentence import Sentence
from ccgforge.core.digests import digest_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.parser.training.examples import Example, TrainingSentence, example_of
from ccgforge.parser.training.newswire.rewriting import NewswireRewriter, SourceTree
from ccgforge.parser.training.options import TrainingOptions
from ccgforge.syntax.penn.tree import Tree

Progress = Callable[[int, int], None]
_FEWEST_SENTENCES = 10
# One part in this many is held out: whole files if there are enough of them, or else sentences.
_HELD_OUT_PARTS, _ENOUGH_FILES = 20, 40
# Attachment scores take memory by the square of the length, and such a tree is a table or a list.
_LONGEST_SENTENCE = 200
# For each real sentence of an epoch, how many are made from templates, and how many of those the
# epoch reads.
_TEMPLATE_SENTENCES, _TEMPLATE_SENTENCES_READ = 1.5, 0.3


class TrainingData(NamedTuple):
    """The sentences to train on, and those held out as a test.

    `left_out` counts sentences with no derivation to learn from. `problems` need a person.
    """

    sentences: list[TrainingSentence]
    held_out: list[Example]
    left_out: int
    problems: list[str]


@dataclass(frozen=True, slots=True)
class _Converted:
    """A usable sentence. It has a `tree` only if that may be rewritten.

    `places` says where each word of the example starts in the tree.
    """

    path: str
    example: Example
    places: tuple[int, ...]
    tree: Tree | None


class _ConvertedChunk(NamedTuple):
    """The usable sentences of one chunk, with a count of the rest and any problems."""

    sentences: list[_Converted]
    left_out: int
    problems: list[str]


def gather_training_data(
    workspaces: Sequence[Workspace],
    options: TrainingOptions,
    jobs: int = 1,
    progress: Progress | None = None,
) -> TrainingData:
    """What `convert` would export from the workspaces, with their corrections."""
    paths = [file.path.as_posix() for each in workspaces for file in each.corpus.files]
    for text in (*options.held_out, *(text for text, _ in options.weights)):
        if not any(text in path for path in paths):
            raise CcgforgeError(f"no source file has {text!r} in its path")
    converted: list[_Converted] = []
    left_out, problems = 0, []
    for chunk in _converted_chunks(workspaces, options, jobs):
        converted += chunk.sentences
        left_out += chunk.left_out
        problems += chunk.problems
        if progress and chunk.sentences:
            progress(paths.index(chunk.sentences[0].path) + 1, len(paths))
    if len(converted) < _FEWEST_SENTENCES:
        raise CcgforgeError(
            f"only {len(converted)} sentences have a derivation, and training needs at least "
            f"{_FEWEST_SENTENCES}. A useful model needs thousands"
        )
    held_out, training = _split(converted, options.held_out)
    training = [each for each in training if _weight(each, options)]
    sentences = [TrainingSentence(each.example, (), _weight(each, options)) for each in training]
    if not held_out or not sentences:
        raise CcgforgeError("with these options, no sentence is left to train on or to test on")
    data = TrainingData(sentences, [each.example for each in held_out], left_out, problems)
    if options.newswire:
        return _with_newswire(data, training, held_out, options, workspaces[0].settings, progress)
    return data


def _converted_chunks(
    workspaces: Sequence[Workspace], options: TrainingOptions, jobs: int
) -> Iterator[_ConvertedChunk]:
    grammar = grammar_named(options.grammar)
    work = _convert_with_trees if options.newswire else _convert
    for workspace in workspaces:
        placement = workspace.placement(jobs)
        yield _ConvertedChunk([], 0, list(placement.problems.values()))
        yield from scan(workspace.tasks(work, "", placement, None, grammar), workspace.cache, jobs)


def _convert(chunk: PatchedChunk, keeps_trees: bool = False) -> _ConvertedChunk:
    sentences, problems, outcomes = [], [], chunk.outcomes()
    for outcome in outcomes:
        result, sentence = outcome.result, outcome.result.sentence
        if sentence.problem:
            problems.append(sentence.problem.message)
        if result.derivation is None or not result.status.is_exported():
            continue
        example = example_of(result.derivation)
        # A rewritten tree would lose its corrections, which name the nodes of the source tree.
        is_plain = keeps_trees and not outcome.operations and sentence.base is None
        if len(example.words) <= _LONGEST_SENTENCE:
            path = chunk.source.file.path.as_posix()
            places = tuple(leaf.span[0] for leaf in result.derivation.leaves())
            sentences.append(_Converted(path, example, places, sentence.tree if is_plain else None))
    return _ConvertedChunk(sentences, len(outcomes) - len(sentences), problems)


def _convert_with_trees(chunk: PatchedChunk) -> _ConvertedChunk:
    return _convert(chunk, keeps_trees=True)


def _split(
    converted: list[_Converted], held_out_texts: Sequence[str]
) -> tuple[list[_Converted], list[_Converted]]:
    """The sentences to hold out, and those to train on."""
    paths = list(dict.fromkeys(each.path for each in converted))
    if held_out_texts:
        files = {path for path in paths if any(text in path for text in held_out_texts)}
    elif len(paths) >= _ENOUGH_FILES:
        paths.sort(key=lambda path: digest_of(path.rpartition("/")[2]))
        files = set(paths[: len(paths) // _HELD_OUT_PARTS])
    else:
        kept = [each for number, each in enumerate(converted) if number % _HELD_OUT_PARTS]
        return converted[::_HELD_OUT_PARTS], kept
    held_out = [each for each in converted if each.path in files]
    return held_out, [each for each in converted if each.path not in files]


def _weight(sentence: _Converted, options: TrainingOptions) -> float:
    """The last weight whose text is in the file's path."""
    return next((w for text, w in reversed(options.weights) if text in sentence.path), 1.0)


def _with_newswire(
    data: TrainingData,
    training: list[_Converted],
    held_out: list[_Converted],
    options: TrainingOptions,
    settings: Settings,
    progress: Progress | None,
) -> TrainingData:
    """Add rewritings and template sentences. Held-out sentences keep their own words."""
    grammar = grammar_named(options.grammar)
    sources = {
        number: SourceTree(each.tree, each.path, sentence.weight)
        for number, (each, sentence) in enumerate(zip(training, data.sentences, strict=True))
        if each.tree is not None
    }
    rewriter = NewswireRewriter(list(sources.values()), options.seed)
    sentences = list(data.sentences)
    made = math.ceil(_TEMPLATE_SENTENCES * sum(each.weight for each in sentences))
    for done, (number, source) in enumerate(sources.items()):
        restyled = rewriter.restyled(source)
        # A sentence that is read often gets more versions, so that it is not learnt by heart.
        trees = [rewriter.varied(restyled)]
        if source.weight >= 1:
            trees += restyled, rewriter.varied(restyled)
        rewritings = (_newswire_example(tree, grammar, settings) for tree in trees)
        original = _in_its_own_style(training[number], source, rewriter)
        sentences[number] = TrainingSentence(
            original, tuple(filter(None, rewritings)), source.weight
        )
        if progress:
            progress(done, len(sources) + made)
    weight = _TEMPLATE_SENTENCES_READ / _TEMPLATE_SENTENCES
    for done in range(made):
        if example := _newswire_example(rewriter.sentence(), grammar, settings):
            sentences.append(TrainingSentence(example, (), weight))
        if progress:
            progress(len(sources) + done, len(sources) + made)
    tests = []
    for each in held_out:
        tree = each.tree and rewriter.restyled(SourceTree(each.tree, each.path, 1))
        tests.append((tree and _newswire_example(tree, grammar, settings)) or each.example)
    return data._replace(sentences=sentences, held_out=tests)


def _in_its_own_style(
    sentence: _Converted, source: SourceTree, rewriter: NewswireRewriter
) -> Example:
    """An example with no rewriting. It teaches only the distinctions that its treebank makes."""
    unsettled = rewriter.unsettled_words(source)
    return sentence.example._replace(
        newswire_style=rewriter.has_flat_compounds(source),
        unsettled=tuple(n for n, place in enumerate(sentence.places) if place in unsettled),
    )


def _newswire_example(tree: Tree, grammar: TargetGrammar, settings: Settings) -> Example | None:
    result = grammar.derive(Sentence("newswire.1", tree), (), settings)
    derivation = result.derivation if result.status.is_exported() else None
    example = derivation and example_of(derivation, newswire_style=True)
    # Leaving these cyclic trees to the garbage collector would take longer than converting them.
    if result.prepared is not None:
        result.prepared.release()
    return example if example and len(example.words) <= _LONGEST_SENTENCE else None
