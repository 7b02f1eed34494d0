"""Gathering the derivations of workspaces for training, and setting some aside as a test."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ccgforge.convert.grammars import check_profile, grammar_named
from ccgforge.core.digests import digest_of
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import Settings
from ccgforge.corpus.index.patched_chunks import PatchedChunk
from ccgforge.corpus.index.scan import scan
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.parser.model_folder import is_mislabelled
from ccgforge.parser.styles import NEWSWIRE_STYLE
from ccgforge.parser.training.examples import Example, TrainingSentence, examples_of
from ccgforge.parser.training.made_sentences import SentenceMaker
from ccgforge.parser.training.options import TrainingOptions
from ccgforge.parser.training.versions import Restyler, SourceSentence, convert_tree

Progress = Callable[[int, int], None]
_FEWEST_SENTENCES = 10
# One part in this many is held out: whole files if there are enough of them, or else sentences.
_HELD_OUT_PARTS, _ENOUGH_FILES = 20, 40
# For each real sentence of an epoch, how many sentences are made, and the weight of each.
_MADE_SENTENCES, _MADE_WEIGHT = 0.5, 0.45
# What `augment` makes of the weight of a sentence with type-raising, and of a few words' fragment.
_RAISING_WEIGHT, _FRAGMENT_WEIGHT, _LONGEST_FRAGMENT = 1.6, 0.3, 4


class TrainingData(NamedTuple):
    """The sentences to train on, and those held out as a test.

    `left_out` counts sentences with no derivation to learn from. `problems` need a person.
    """

    sentences: list[TrainingSentence]
    held_out: list[Example]
    left_out: int
    problems: list[str]


class _ConvertedChunk(NamedTuple):
    """The usable sentences of one chunk, with a count of the rest and any problems."""

    sentences: list[SourceSentence]
    left_out: int
    problems: list[str]


def gather_training_data(
    workspaces: Sequence[Workspace],
    options: TrainingOptions,
    jobs: int = 1,
    progress: Progress | None = None,
) -> TrainingData:
    """What `convert` would export from the workspaces, with their corrections, and gapping."""
    paths = [file.path.as_posix() for each in workspaces for file in each.corpus.files]
    weighted = (text for text, _ in options.weights)
    for text in (*options.held_out, *options.propbank_roles, *weighted):
        if not any(text in path for path in paths):
            raise CcgforgeError(f"no source file has {text!r} in its path")
    converted: list[SourceSentence] = []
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
    for profile in options.profiles:
        _check_label(converted, profile)
    held_out, training = _split(converted, options.held_out)
    training = [each for each in training if _weight(each, options)]
    if not held_out or not training:
        raise CcgforgeError("with these options, no sentence is left to train on or to test on")
    if options.augment:
        training = list({each.examples[0].words: each for each in training}.values())
    settings = workspaces[0].settings
    restyler = Restyler([*training, *held_out], options, settings)
    sentences = []
    for each in training:
        versions = restyler.versions(each) if options.newswire else each.examples
        weight = _weight(each, options) * (_emphasis(versions[0]) if options.augment else 1)
        sentences.append(TrainingSentence(tuple(versions), weight))
        if progress:
            progress(len(sentences), len(training))
    if options.augment:
        sentences += _made_sentences(training, restyler, options, settings)
    tests = [
        example
        for each in held_out
        for example in _plainest(restyler.versions(each) if options.newswire else each.examples)
    ]
    return TrainingData(sentences, tests, left_out, problems)


def _converted_chunks(
    workspaces: Sequence[Workspace], options: TrainingOptions, jobs: int
) -> Iterator[_ConvertedChunk]:
    grammar, work = grammar_named(options.grammar), partial(_convert, options)
    for workspace in workspaces:
        for profile in options.profiles:
            check_profile(grammar, workspace.settings.with_profile(profile))
        placement = workspace.placement(jobs)
        if placement.problems:
            causes = "\n".join(placement.problems.values())
            raise CcgforgeError(
                f"{causes}\nNothing was trained, since corrections would be missing"
            )
        yield from scan(workspace.tasks(work, "", placement, None, grammar), workspace.cache, jobs)


def _convert(options: TrainingOptions, chunk: PatchedChunk) -> _ConvertedChunk:
    chunks = {p: replace(chunk, settings=chunk.settings.with_profile(p)) for p in options.profiles}
    path = chunk.source.file.path.as_posix()
    sentences, problems, left_out = [], [], 0
    for sentence in chunk.source.sentences():
        if sentence.problem:
            problems.append(sentence.problem.message)
        results = {profile: each.outcome(sentence).result for profile, each in chunks.items()}
        # A rewritten tree would lose its corrections, which name the nodes of the source tree.
        is_plain = sentence.base is None and sentence.id not in chunk.patches
        tree = sentence.tree if is_plain and (options.newswire or options.augment) else None
        if examples := examples_of(results):
            sentences.append(SourceSentence(path, examples, tree))
        else:
            left_out += 1
    return _ConvertedChunk(sentences, left_out, problems)


def _check_label(converted: Sequence[SourceSentence], profile: str) -> None:
    """Derivations from AUTO files are the same in any profile, and could mislabel a model."""
    analyses = (example.analyses.get(profile) for each in converted for example in each.examples)
    if is_mislabelled(profile, Counter(c for each in analyses if each for c in each.categories)):
        raise CcgforgeError(
            f"most of these derivations have CCGbank's categories, and not those of {profile}. "
            f"Train on Penn trees, or on an export that was made with --profile {profile}"
        )


def _split(
    converted: list[SourceSentence], held_out_texts: Sequence[str]
) -> tuple[list[SourceSentence], list[SourceSentence]]:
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


def _weight(sentence: SourceSentence, options: TrainingOptions) -> float:
    """The last weight whose text is in the file's path."""
    return next((w for text, w in reversed(options.weights) if text in sentence.path), 1.0)


def _emphasis(example: Example) -> float:
    """Extraction, right node raising, clusters and gapping all raise a category."""
    for analysis in example.analyses.values():
        if any(parent.endswith(f"{child})") for parent, child in analysis.unary):
            return _RAISING_WEIGHT
    has_verb = any(tag.startswith("VB") for tag in example.source_tags)
    return 1 if has_verb or len(example.words) > _LONGEST_FRAGMENT else _FRAGMENT_WEIGHT


def _plainest(versions: Sequence[Example]) -> list[Example]:
    """The first version, and any others that are needed to cover every profile."""
    found: list[Example] = []
    for version in versions:
        if not any(profile in each.analyses for each in found for profile in version.analyses):
            found.append(version)
    return found


def _made_sentences(
    sources: Sequence[SourceSentence],
    restyler: Restyler,
    options: TrainingOptions,
    settings: Settings,
) -> Iterator[TrainingSentence]:
    """Sentences from the real clauses whose roles are known, or if none has, from any."""
    chance = random.Random(f"{options.seed} made")
    # In a file with no traces, a clause with a gap looks complete.
    traced = {s.path for s in sources if s.tree and any(node.is_null for node in s.tree.walk())}
    usable = [each for each in sources if each.path in traced] or sources
    trees = [each.tree for each in usable if each.tree]
    if options.newswire:
        restyled = (restyler.in_newswire_style(s.tree, s.path) for s in usable if s.tree)
        trees = [tree for tree, style in restyled if style == NEWSWIRE_STYLE] or trees
    maker = SentenceMaker(trees, chance)
    for _ in range(round(_MADE_SENTENCES * sum(_weight(each, options) for each in sources))):
        if (tree := maker.tree()) and (examples := convert_tree(tree, options, settings)):
            yield TrainingSentence(tuple(examples), _MADE_WEIGHT)
