"""`ccgforge train`, on the sample. The tests that train are skipped without the extra [train]."""

import json
import shutil
from importlib.util import find_spec

import pytest

from ccgforge import CcgforgeError, open_corpus
from ccgforge.corpus.workspace.workspace import Workspace
from ccgforge.parser.styles import Roles, Style
from ccgforge.parser.supertagger import load_model
from ccgforge.parser.training import run as training_run
from ccgforge.parser.training.data import gather_training_data
from ccgforge.parser.training.options import TrainingOptions
from ccgforge_resources import SAMPLE
from project import ADJUNCT, ROWED, SANG, SLEPT, TRANSITIVE, Project, run

needs_torch = pytest.mark.skipif(not find_spec("torch"), reason="install the extra [train]")


def train(source, out, *options, status=0):
    return run("train", source, "-o", out, "--jobs", 1, *options, status=status)


def gather(source, patches=None, **options):
    return gather_training_data([Workspace.open(source, patches)], TrainingOptions(**options))


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.write(SLEPT, ROWED, *[SANG] * 10)
    return project


def test_corrections_are_learnt_and_excluded_sentences_are_not(project):
    project.fix("river.2", *ADJUNCT)
    project.fix("river.3", "exclude")
    data = gather(project.source, project.patches)
    assert data.sentences[0].versions[0].analyses["ccgbank"].categories[1] == TRANSITIVE
    assert (len(data.sentences), len(data.held_out), data.left_out) == (10, 1, 1)


def test_nothing_is_learnt_while_a_patch_file_is_damaged(project):
    project.fix("river.2", *ADJUNCT)
    (patch_file,) = project.patches.glob("river*")
    patch_file.write_text(patch_file.read_text()[:-20])
    with pytest.raises(CcgforgeError, match=rf"(?s){patch_file.name}.*Nothing was trained"):
        gather(project.source, project.patches)


def test_many_files_are_held_out_whole(project):
    for number in range(39):
        project.write(SLEPT.replace("Otters", f"Otters{number}"), SLEPT, name=f"part{number}")
    data = gather(project.source)
    assert len(data.held_out) in (4, 14)
    own_words = {each.words[0] for each in data.held_out} - {"Otters"}
    assert own_words.isdisjoint(each.versions[0].words[0] for each in data.sentences)


def test_files_are_held_out_and_weighed_by_their_paths():
    data = gather(SAMPLE, held_out=("story_01",), weights=(("story", 2), ("story_03", 0.5)))
    assert len(data.held_out) == len(list(open_corpus(SAMPLE / "story_01.mrg")))
    assert {each.weight for each in data.sentences} == {2, 0.5}


def test_no_held_out_phrase_gets_into_the_made_sentences(project):
    project.write(*[SANG.replace("shanties", "zorbs")] * 9, name="test")
    data = gather(project.source, held_out=("/test.mrg",), newswire=True, augment=True)
    versions = [each for s in data.sentences for each in s.versions]
    assert len(versions) > 12
    assert not any("zorbs" in each.words for each in versions)


def test_an_export_can_be_trained_on(tmp_path):
    run("convert", SAMPLE, "-o", tmp_path, "--jobs", 1, "--include-proposed")
    trees, derivations = gather(SAMPLE), gather(tmp_path / "data" / "AUTO")
    assert [each.analyses["ccgbank"].steps for each in derivations.held_out] == [
        each.analyses["ccgbank"].steps for each in trees.held_out
    ]
    with pytest.raises(CcgforgeError, match="not those of rebank"):
        gather(tmp_path / "data" / "AUTO", profiles=("rebank",))


def test_without_pytorch_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(training_run, "find_spec", lambda name: None)
    assert "pip install '.[train]'" in train(SAMPLE, tmp_path, status=2).stderr


@needs_torch
@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--weight", "story=much"), "write TEXT=W"),
        (("--weight", "story=0"), "no sentence is left"),
        (("--hold-out", "story"), "no sentence is left"),
        (("--frozen-layers", 2), "need an --encoder"),
        (("--propbank-roles", "story"), "needs --newswire"),
        (("--grammar", "gcg", "--profile", "ccgbank", "--profile", "rebank"), "not apply to GCG"),
        (("--hold-out", "novel"), "no source file has 'novel' in its path"),
    ],
)
def test_a_wrong_call_is_explained(tmp_path, options, message):
    assert message in train(SAMPLE, tmp_path / "model", *options, status=2).stderr
    assert not (tmp_path / "model").exists()


@needs_torch
def test_another_programs_model_is_not_replaced(tmp_path):
    (tmp_path / "tokenizer.json").write_text("{}")
    assert "Use another folder" in train(SAMPLE, tmp_path, status=2).stderr


@needs_torch
@pytest.mark.parametrize("grammar", ["ccg", "gcg"])
def test_a_tiny_model_learns_and_parses(tmp_path, grammar):
    model = tmp_path / "model"
    report = json.loads(train(SAMPLE, model, "--epochs", 8, "--grammar", grammar, "--json").stdout)
    assert report["held_out"]["categories"] > 45
    assert load_model(model).grammar == grammar
    text = next(iter(open_corpus(SAMPLE / "story_02.mrg"))).tree.text()
    run("parse", "-", "-o", tmp_path / "out", "--model", model, "--tokenized", input=text)
    assert json.loads((tmp_path / "out" / "status.jsonl").read_text())["status"] != "failed"


@needs_torch
def test_a_stopped_training_goes_on_to_the_very_same_model(project, tmp_path, monkeypatch):
    whole, stopped, options = tmp_path / "whole", tmp_path / "stopped", ("--epochs", 4)
    train(project.source, whole, *options)

    def stop_in_second_epoch(message):
        if message.startswith("Epoch 2"):
            raise KeyboardInterrupt

    with monkeypatch.context() as patched:
        patched.setattr(training_run, "_SECONDS_BETWEEN_CHECKPOINTS", 0)
        patched.setattr("ccgforge.cli.train.warn", stop_in_second_epoch)
        train(project.source, stopped, *options, status=130)
    damaged = shutil.copytree(stopped, tmp_path / "damaged")
    assert "other sentences or options" in train(project.source, stopped, status=2).stderr
    said = train(project.source, stopped, *options).stderr
    assert "Epoch 3" in said and "Epoch 1" not in said
    assert (stopped / "network.onnx").read_bytes() == (whole / "network.onnx").read_bytes()
    assert not (stopped / training_run.CHECKPOINT).exists()

    (damaged / training_run.CHECKPOINT).write_bytes(b"cut short")
    assert "because it is damaged" in train(project.source, damaged, *options, status=2).stderr
    train(project.source, damaged, "--epochs", 1, "--restart")


@needs_torch
def test_propbanks_roles_are_learnt_as_a_style_of_their_own(project, tmp_path):
    text = "(S (NP-SBJ (PRP We)) (VP (VBD {}) (PP-{} (IN into) (NP (NN port)))))"
    project.write(*[text.format("sailed", "DIR")] * 5, text.format("ran", "CLR"), name="news")
    project.write(*[text.format("sailed", "CLR")] * 40, name="web")
    options = "--newswire", "--propbank-roles", "/web.", "--hold-out", "/river.", "--epochs", 8
    train(project.source, tmp_path / "model", *options)
    predict, words = load_model(tmp_path / "model").predict, ["We", "sailed", "into", "port"]
    assert predict(words).best_categories()[2] == r"((S\NP)\(S\NP))/NP"
    assert predict(words, style=Style(Roles.PROPBANK)).best_categories()[2] == "PP/NP"


@pytest.fixture
def encoder(tmp_path):
    transformers = pytest.importorskip("transformers")
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "she", "sang", "shan", "##ties", "."]
    tokenizer = transformers.BertTokenizer(vocab={piece: n for n, piece in enumerate(pieces)})
    sizes = {"hidden_size": 16, "intermediate_size": 16, "num_attention_heads": 2}
    config = transformers.BertConfig(vocab_size=len(pieces), num_hidden_layers=3, **sizes)
    tokenizer.save_pretrained(tmp_path / "encoder")
    transformers.BertModel(config).save_pretrained(tmp_path / "encoder")
    return tmp_path / "encoder"


@needs_torch
def test_an_encoder_that_cannot_be_used_is_refused_before_any_work(tmp_path, encoder, monkeypatch):
    def refusal(*options):
        return train(SAMPLE, tmp_path / "model", "--encoder", *options, status=2).stderr

    def fail(*arguments):
        raise RuntimeError("no such operator")

    monkeypatch.setattr("ccgforge.cli.train.gather_training_data", None)
    check = "ccgforge.parser.training.encoder_check"
    assert "cannot be loaded" in refusal(SAMPLE)
    assert "has 3 layers" in refusal(encoder, "--encoder-layers", 4)
    monkeypatch.setattr(f"{check}.export_network", fail)
    assert "cannot be exported to ONNX" in refusal(encoder)
    monkeypatch.setattr(f"{check}._MOST_BYTES", 1000)
    assert "Choose a smaller one" in refusal(encoder)


@needs_torch
def test_an_encoder_is_fine_tuned_into_a_model_of_both_profiles(project, tmp_path, encoder):
    model, layers = tmp_path / "model", ("--encoder-layers", 2, "--frozen-layers", 1)
    profiles = "--profile", "ccgbank", "--profile", "rebank"
    train(project.source, model, "--encoder", encoder, *layers, *profiles, "--epochs", 30)
    shutil.rmtree(encoder)
    loaded = load_model(model)
    for profile in ("ccgbank", "rebank"):
        prediction = loaded.predict(["She", "sang", "shanties", "."], profile=profile)
        assert prediction.best_categories()[1] == TRANSITIVE
        assert prediction.links[1, 2] > 0.5 > prediction.links[2, 1]
    # This is more than the 512 pieces that the encoder can read at once.
    assert len(loaded.predict(["shanties"] * 300).categories) == 300


def test_a_workspace_names_its_model_and_remembers_it(project, tmp_path):
    project.patches.mkdir()
    (project.patches / "ccgforge.toml").write_text('model = "../own-model"\n')
    workspace = project.workspace()
    assert workspace.model == tmp_path / "own-model"
    workspace.save_as(tmp_path / "team" / "patches")
    assert project.workspace(patches=tmp_path / "team" / "patches").model == tmp_path / "own-model"
