"""The bundled model, and what a damaged model folder says."""

import hashlib
import json
import shutil
import subprocess
import sys

import numpy as np
import pytest

from ccgforge import CcgforgeError, Sentence, derive, parse_tree
from ccgforge.core.settings import DEFAULTS
from ccgforge.parser.scores import score_of
from ccgforge.parser.styles import DETAILED_STYLE
from ccgforge.parser.supertagger import binary_steps, load_model
from ccgforge_resources import MODEL

WORDS = ["The", "ferry", "carried", "three", "goats", "."]
CARRIED = """(S (`` ``) (NP-SBJ (DT The) (NN ferry)) ('' '')
    (VP (VBD carried) (NP (CD three) (NNS goats))) (. .))"""


def derivation_of(tree):
    return derive(Sentence("a.1", parse_tree(tree)), (), DEFAULTS).derivation


@pytest.mark.parametrize("tags", [None, ["DT", "NN", "VBD", "CD", "NNS", "."]])
def test_a_plain_sentence_gets_its_categories_and_tags(tags):
    prediction = load_model().predict(WORDS, tags)
    assert prediction.best_categories() == ["NP[nb]/N", "N", r"(S[dcl]\NP)/NP", "N/N", "N", "."]
    assert prediction.best_tags() == ["DT", "NN", "VBD", "CD", "NNS", "."]


def test_links_run_from_functor_to_argument():
    likely = np.argwhere(load_model().predict(WORDS).links > 0.5)
    found = {f"{WORDS[functor]}>{WORDS[argument]}" for functor, argument in likely}
    assert found == {"The>ferry", "carried>ferry", "carried>goats", "three>goats"}


def test_rebank_has_its_own_categories():
    words = ["She", "gave", "up", "the", "study", "of", "maps", "."]
    found = dict(
        zip(words, load_model().predict(words, profile="rebank").best_categories(), strict=True)
    )
    assert [found[word] for word in ("up", "the", "study")] == ["PR", "NP/N", "N/PP"]


def test_only_the_detailed_style_has_inner_brackets_and_propbanks_arguments():
    words = ["The", "high", "school", "students", "went", "to", "Leeds", "."]
    flat = load_model().predict(words).best_categories()
    detailed = load_model().predict(words, style=DETAILED_STYLE).best_categories()
    assert (flat[1], flat[5]) == ("N/N", r"((S\NP)\(S\NP))/NP")
    assert (detailed[1], detailed[5]) == ("(N/N)/(N/N)", "PP/NP")


@pytest.mark.parametrize("text", ["Otters dived", "otters dived", "Otters Dived", "Otters dived ."])
def test_a_short_clause_needs_no_stop_and_no_capitals(text):
    assert load_model().predict(text.split()).best_categories()[1] == r"S[dcl]\NP"


def test_an_unknown_word_is_read_by_its_ending_and_its_place():
    prediction = load_model().predict(["The", "zorbs", "have", "glimped", "a", "frable", "."])
    assert prediction.best_categories()[3] == r"(S[pt]\NP)/NP"


def test_each_boundary_has_a_distribution_over_the_edges_on_either_side():
    prediction = load_model().predict(WORDS)
    for split in range(1, len(WORDS)):
        assert np.exp(prediction.starts[split, :split]).sum() == pytest.approx(1, abs=1e-3)
        assert np.exp(prediction.ends[split, split + 1 :]).sum() == pytest.approx(1, abs=1e-3)


def test_steps_are_counted_in_the_derivations_words_without_quotation_marks():
    spans = {step[1:] for step in binary_steps(derivation_of(CARRIED))}
    assert spans == {(0, 5, 6), (0, 2, 5), (0, 1, 2), (2, 3, 5), (3, 4, 5)}


def test_of_prefers_the_noun_to_the_verb():
    words = "(NP-SBJ (PRP She)) (VP (VBD read) {})"
    history, of = "(NP (DT a) (NN history))", "(PP (IN of) (NP (NNP Spain)))"
    to_noun = derivation_of(f"(S {words.format(f'(NP {history} {of})')})")
    to_verb = derivation_of(f"(S {words.format(f'{history} {of}')})")
    prediction = load_model().predict(to_noun.text().split())
    assert score_of(to_noun, prediction, DEFAULTS) > score_of(to_verb, prediction, DEFAULTS) + 2


@pytest.mark.parametrize("words", [["Yes"], ["\0", "", "猫" * 500], ["and", "so", "on"] * 150])
def test_any_words_get_finite_scores(words):
    prediction = load_model().predict(words)
    assert len(prediction.categories) == len(words)
    assert np.isfinite(prediction.categories).all()


def test_the_bundled_model_is_at_most_40_megabytes():
    assert sum(path.stat().st_size for path in MODEL.iterdir()) <= 40_000_000


def test_heavy_libraries_load_only_with_the_model():
    script = "import sys, ccgforge.parser.supertagger, ccgforge.cli.train; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"numpy", "onnxruntime", "torch", "transformers"}.isdisjoint(loaded)


def describe(folder, **entries):
    path = folder / "model.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | entries))


def replace_with_checksum(folder, name, content):
    (folder / name).write_bytes(content)
    checksums = json.loads((folder / "model.json").read_text())["sha256"]
    describe(folder, sha256=checksums | {name: hashlib.sha256(content).hexdigest()})


def drop_a_category(folder):
    inventory = json.loads((folder / "inventory.json").read_text())
    inventory["rebank"]["categories"].pop()
    replace_with_checksum(folder, "inventory.json", json.dumps(inventory).encode())


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (shutil.rmtree, "there is no such folder"),
        (lambda f: (f / "model.json").unlink(), "is not a model: it has no model.json"),
        (lambda f: (f / "model.json").write_text("{"), "model.json: it is not valid JSON"),
        (lambda f: (f / "model.json").write_text("[]"), "does not describe a ccgforge model"),
        (lambda f: describe(f, format=3), "has format 3.*Upgrade ccgforge"),
        (lambda f: describe(f, profiles=["rebank"]), "was trained for ccgbank and rebank"),
        (lambda f: describe(f, sha256=None), "`sha256` is missing"),
        (lambda f: describe(f, grammar="hpsg"), "its grammar is none of ccg, gcg"),
        (lambda f: (f / "network.onnx").unlink(), "network.onnx: this file .* is missing"),
        (lambda f: (f / "network.onnx").write_bytes(b"cut"), "network.onnx: it is not the file"),
        (lambda f: replace_with_checksum(f, "network.onnx", b"x"), "network cannot be run"),
        (lambda f: replace_with_checksum(f, "inventory.json", b"[]"), "not a model's inventory"),
        (lambda f: replace_with_checksum(f, "tokenizer.json", b"{}"), "tokenizer"),
        (drop_a_category, "belongs to another inventory"),
    ],
)
def test_a_damaged_folder_names_the_file_and_the_cause(tmp_path, damage, message):
    folder = shutil.copytree(MODEL, tmp_path / "model")
    damage(folder)
    with pytest.raises(CcgforgeError, match=message):
        load_model(folder)
