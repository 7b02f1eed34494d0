"""What must hold for any operations on any sentence of the sample."""

import tempfile
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import permutations
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.core.signatures import SIGNATURES, Kind
from ccgforge.corpus.patches.merge import merge_patches
from ccgforge.corpus.patches.patch_writer import write_patch
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.corpus.team.folder_merge import merge_folders
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.formats import FORMATS
from ccgforge.syntax.penn.addressing import address_of
from ccgforge_resources import SAMPLE
from project import files_of, without_history

CORPUS = open_corpus(SAMPLE)
SHORT = st.sampled_from([sentence for sentence in CORPUS if len(sentence.words) < 11])
CATEGORIES = ["NP", "N", "N/N", "PP/NP", r"S[dcl]\NP", r"(S[dcl]\NP)/NP", r"(NP\NP)/NP"]
LABELS = ["NP", "VP", "PP-CLR", "NN", "VBD", "JJ", "forward-application"]


@cache
def operations(sentence):
    """Well-formed operations of every kind. Many do not apply, and must then change nothing."""
    nodes = st.sampled_from([*(str(address_of(node)) for node in sentence.tree.walk()), "+1"])
    words = st.integers(1, len(sentence.words))
    values = {
        Kind.NODE: nodes,
        Kind.NODE_OR_NONE: nodes | st.just("none"),
        Kind.SPAN: words.map(str) | st.tuples(words, words).map(lambda p: f"{min(p)}-{max(p)}"),
        Kind.POSITION: words.map(str),
        Kind.COUNT: st.sampled_from("123"),
        Kind.SPELLING: st.just("otter"),
        Kind.LABEL: st.sampled_from(LABELS),
        Kind.CATEGORY: st.sampled_from(CATEGORIES),
        Kind.TEXT: st.text(max_size=8),
    }
    kinds = [
        st.builds(
            Operation.of,
            st.just(name),
            *(st.sampled_from(p.choices) if p.choices else values[p.kind] for p in each.parameters),
        )
        for name, each in SIGNATURES.items()
    ]
    return st.lists(st.one_of(kinds), min_size=3, max_size=8)


def annotate(workspace, id, steps):
    """Apply what applies, and give each outcome that was on screen."""
    for step in steps:
        with suppress(CcgforgeError):
            yield workspace.apply(id, step)


def exported(result):
    rows = [(result, result.status.is_exported(include_proposed=True))]
    return result.status, [FORMATS[name].body(rows, DEFAULTS) for name in ("auto", "parg")]


@settings(max_examples=25)
@given(SHORT, st.data())
def test_operations_replay_from_disk_to_the_result_that_was_on_screen(sentence, data):
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(CORPUS, folder)
        for shown in annotate(workspace, sentence.id, data.draw(operations(sentence))):
            again = Workspace(CORPUS, folder).outcome(sentence.id)
            assert again.replay in ("identical", "redundant")
            assert again.operations == shown.operations
            assert exported(again.result) == exported(shown.result) == exported(again.stored)


@settings(max_examples=25)
@given(SHORT, st.data(), st.booleans())
def test_undo_restores_the_earlier_patch_byte_for_byte_but_for_its_history(
    sentence, data, as_editor
):
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(CORPUS, folder)

        def on_disk():
            return b"".join(map(without_history, Path(folder).glob("*.xml")))

        history = [(None, on_disk())]
        for shown in annotate(workspace, sentence.id, data.draw(operations(sentence))):
            history.append((shown.patch, on_disk()))
        later, _ = history.pop()
        for patch, content in reversed(history):
            if as_editor:
                workspace.restore(sentence.id, patch, later)
            else:
                workspace.remove(sentence.id, len(later.version.operations) - 1)
            assert on_disk() == content
            later = patch


@settings(max_examples=25)
@given(SHORT, st.data())
def test_merge_order_does_not_matter_and_no_note_or_result_is_lost(sentence, data):
    patches = []
    shared = [
        replace(step, by="all", at="2026-01-01T00:00:00Z")
        for step in data.draw(operations(sentence))[:1]
    ]
    for name in "abc":
        workspace = Workspace(CORPUS, annotator=name)
        steps = [*shared, *data.draw(operations(sentence))]
        patches += [shown.patch for shown in annotate(workspace, sentence.id, steps)][-1:]
    if not patches:
        return
    merged = merge_patches(patches)
    assert {write_patch(merge_patches(order)) for order in permutations(patches)} == {
        write_patch(merged)
    }
    assert write_patch(merge_patches([merged, merged])) == write_patch(merged)
    results = {side.result.analysis for side in merged.versions}
    for order in permutations(patches):
        stepwise = merge_patches([merge_patches(order[:2]), *order[2:]])
        assert {side.result.analysis for side in stepwise.versions} == results
    steps = [step for side in merged.versions for step in side.operations]
    for patch in patches:
        own = [step for step in patch.version.operations if step.by != "all"]
        notes = {step.arguments[0] for step in own if step.name == "note"}
        assert notes <= {step.arguments[0] for step in steps if step.name == "note"}
        if any(step.name not in ("note", "later") for step in own):
            assert patch.version.result.analysis in results


def test_merged_folders_are_the_same_in_any_order(tmp_path):
    work = {"a": ["approve"], "b": ["exclude"], "c": ["later", "approve"]}
    for name, steps in work.items():
        for id in ("story_01.1", f"story_0{len(steps) + 1}.1"):
            Workspace(CORPUS, tmp_path / name, annotator=name).apply(id, *map(Operation.of, steps))
    outputs = []
    for order in permutations(work):
        merge_folders(CORPUS, [tmp_path / name for name in order], tmp_path / "".join(order))
        outputs.append(files_of(tmp_path / "".join(order)))
    assert all(output == outputs[0] for output in outputs) and "story_01.xml" in outputs[0]
