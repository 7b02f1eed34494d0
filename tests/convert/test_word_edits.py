"""Splitting, joining and respelling words, and everything that comes after."""

import shutil
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ccgforge.convert.comparison import compare, differing_steps
from ccgforge.convert.grammars import CCG, grammar_named
from ccgforge.convert.node_alignment import NodeAlignment
from ccgforge.convert.sentence import Sentence
from ccgforge.core.addresses import Address
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.operations import Operation
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.patches.editing import PatchEditor
from ccgforge.corpus.patches.fingerprints import fingerprint
from ccgforge.corpus.patches.patch import PatchFile
from ccgforge.corpus.patches.patch_reader import read_patches
from ccgforge.corpus.patches.patch_writer import write_patches
from ccgforge.corpus.patches.renumbering import without
from ccgforge.corpus.patches.replay import Replay, replay
from ccgforge.corpus.patches.stored import StoredResult
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.corpus.team.agreement import Agreement
from ccgforge.formats import FORMATS
from ccgforge.syntax.penn.addressing import address_of
from ccgforge_resources import SAMPLE
from penn_notation import derive_text, penn
from project import SLEPT, Project, operation, run

# "its" is a slip for "it 's", and the tree was drawn as if it were the subject.
ITS = "(S (NP-SBJ its/PRP$) (VP (NP-PRD a/DT ferry/NN) (PP-LOC on/IN (NP Mondays/NNPS))) ./.)"
ITS_EDITS = ("split 1 2", "respell 1.2 's", "tag 1.1 PRP", "tag 1.2 VBZ", "attach 1.2 VP@2-5")
IT_S = "(S (NP-SBJ (NP it/PRP 's/POS) oar/NN) (VP broke/VBD) ./.)"
OFTHE = "(S (NP-SBJ Otters/NNS) (VP dream/VBP (PP-CLR ofthe/IN (NP sea/NN))) ./.)"
OFTHE_EDITS = ("split 3 2", "tag 3.2 DT", "attach 3.2 NP@4")
TRANSITIVE = r"(S[dcl]\NP)/NP"


def words(result):
    return result.derivation.text()


def refusal(text, *operations):
    result = derive_text(text, *operations)
    assert result.failure.reason.value == "operation"
    return result.failure.message


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    project.write(str(penn(ITS)), str(penn(OFTHE)), SLEPT)
    return project


def edit_words(project, id, operations, **options):
    workspace = project.workspace(**options)
    return [workspace.apply(id, operation(text)) for text in operations][-1]


def test_its_becomes_a_subject_and_a_copula():
    result = derive_text(ITS, *ITS_EDITS)
    assert words(result) == "it 's a ferry on Mondays ."
    assert (result.category_of("it"), result.category_of("'s")) == ("NP", TRANSITIVE)
    assert {("'s", 1, "it"), ("'s", 2, "ferry")} <= result.links
    assert result.sentence.unmended.words[0] == "its"


def test_a_word_can_be_respelt_first_and_split_afterwards():
    one = derive_text(ITS, *ITS_EDITS)
    other = derive_text(ITS, "respell 1 it's", "split 1 2", *ITS_EDITS[2:])
    assert StoredResult.of(one, DEFAULTS) == StoredResult.of(other, DEFAULTS)


def test_it_s_becomes_a_determiner():
    result = derive_text(IT_S, "join 1-2", "respell 1-2 its", "tag 1-2 PRP$", "unwrap NP@1-2")
    assert words(result) == "its oar broke ."
    assert result.category_of("its") == "NP[nb]/N"


def test_a_join_across_phrases_leaves_the_word_in_the_first():
    text = "(S (NP-SBJ We/PRP) (VP left/VBD (ADVP any/RB) (NP way/NN)) ./.)"
    result = derive_text(text, "join 3-4")
    assert result.category_of("anyway") == r"(S\NP)\(S\NP)"
    assert "a join took all the words of NP@4" in refusal(text, "join 3-4", "label NP@4 NP-TMP")


@pytest.mark.parametrize("at", [0, 3])
def test_addresses_name_the_source_before_and_after_a_split(at):
    operations = list(ITS_EDITS)
    operations.insert(at, "role PP@4-5 complement")
    assert derive_text(ITS, *operations).category_of("on") == "PP/NP"


def test_constraints_and_null_elements_take_parts():
    result = derive_text(OFTHE, "split 3 2", "category 3.1 PP/NP", "category 3.2 NP[nb]/N")
    assert ("the", 1, "sea") in result.links
    result = derive_text(OFTHE, "split 3 2", "add-null PP@3-4 3.1 NP *")
    assert "(IN of) (NP (-NONE- *)) (IN the)" in str(result.edited)


def test_what_was_done_to_a_word_holds_for_both_its_parts():
    edited = derive_text(OFTHE, "tag 3 DT", "attach 3 NP@4", "split 3 2").edited
    assert "(NP (DT of) (DT the) (NN sea))" in str(edited)


@pytest.mark.parametrize(
    ("operations", "cause"),
    [
        (["split 3 5"], "after 1 to 4 characters"),
        (["split 3 2", "split 3 2"], "already split there"),
        (["split 9 1"], "there is no word 9"),
        (["split NP@4 1"], "by their numbers"),
        (["join 3"], "one word already"),
        (["tag 3.2 DT"], "word 3 is not split"),
        (["split 3 2", "tag 3.3 DT"], "only 2 parts"),
        (["split 3 2", "respell 3 x"], "one word at a time: 3.1, 3.2"),
        (["split 3 2", "tag 3.2 DT", "split 3 1"], "renumber the part that `tag 3.2 DT` names"),
        (["respell 3 of", "join 3-4"], "join first"),
    ],
)
def test_an_edit_that_cannot_apply_says_why(operations, cause):
    assert cause in refusal(OFTHE, *operations)


def test_a_join_cannot_take_a_word_out_of_the_export():
    text = "(S (EDITED (NP we/PRP)) (NP-SBJ I/PRP) (VP left/VBD) ./.)"
    assert "would be left out" in refusal(text, "join 1-2")


@pytest.mark.parametrize("text", ["", "a b", "(", "a\u00a0b", "a\n"])
def test_a_spelling_must_be_a_word(text):
    with pytest.raises(CcgforgeError, match="cannot be a word"):
        Operation.of("respell", 1, text)


def test_removing_an_edit_removes_what_builds_on_it():
    operations = list(map(operation, [*ITS_EDITS, "tag 3 NNP"]))
    assert list(map(str, without(operations, 0))) == ["tag 3 NNP"]
    assert len(without(operations, 1)) == len(operations) - 1
    operations = list(map(operation, ["join 1-2", "respell 1 its", "tag 1-2 DT", "tag 3 NNP"]))
    assert list(map(str, without(operations, 0))) == ["tag 3 NNP"]


def test_gcg_has_the_edited_words():
    sentence = Sentence("test.1", penn(ITS))
    result = grammar_named("gcg").derive(sentence, map(operation, ITS_EDITS), DEFAULTS)
    assert words(result) == "it 's a ferry on Mondays ."
    assert ("'s", 1, "it") in result.links


def test_comparison_and_agreement_line_up_the_words_after_a_split():
    before, after = derive_text(OFTHE), derive_text(OFTHE, *OFTHE_EDITS)
    changes = compare(before, after)
    assert [changes.new.words[n] for n in changes.edited_words] == ["of", "the"]
    assert [change.word for change in changes.categories] == ["the"]
    assert [step.word for step in differing_steps(after, before) if step.word] == ["of", "the"]
    agreement = Agreement()
    agreement.add("test.1", *(StoredResult.of(each, DEFAULTS) for each in (before, after)))
    assert agreement.figures()["categories"] == 4 / 7  # All but ofthe, of and the.


def test_every_format_has_the_edited_words_and_the_patch_has_none(project):
    edit_words(project, "river.2", [*OFTHE_EDITS, "join 1-2", "split 1-2 6", "note which? 3.2"])
    assert not any(word in project.patch_file.read_text() for word in ("ofthe", '"the"', "Otters"))
    for grammar in (CCG, grammar_named("gcg")):
        rows = project.convert("--grammar", grammar.name, "--format", ",".join(grammar.formats))
        assert rows["river.2"]["status"] == "corrected"
        for path in (project.out / "data").rglob("*.*"):
            assert "ofthe" not in path.read_text("utf-8"), path


def test_search_and_show_give_addresses_of_the_source(project):
    edit_words(project, "river.2", OFTHE_EDITS)
    for side, pattern in (("penn", "DT < the"), ("ccg", '"NP[nb]/N" < the')):
        options = "--in", side, "--patches", project.patches
        hit = run("search", project.source, pattern, *options).stdout.split("\t")
        assert (hit[1], hit[3].strip()) == ("3.2", "Otters dream of [the] sea .")
    shown = run("show", project.source, "river.2", "--patches", project.patches).stdout
    assert "3.2-4" in shown and "NP@4" in shown


def test_a_pinned_derivation_keeps_its_words_and_takes_more_edits(project):
    outcome = edit_words(project, "river.2", [*OFTHE_EDITS, "pin", "respell 4 ocean", "join 1-2"])
    assert outcome.result.sentence.words == ["Ottersdream", "of", "the", "ocean", "."]
    outcome = edit_words(project, "river.2", ["category 1-2 S[dcl]/PP"])
    assert ("the", 1, "ocean") in outcome.result.links
    assert project.convert()["river.2"]["replay"] == "identical"


def test_the_stored_result_is_exported_when_the_operations_are_gone(project):
    edit_words(project, "river.1", ITS_EDITS)
    project.convert()
    seen, lines = project.exported("river.1"), project.patch_file.read_text().splitlines()
    project.patch_file.write_text("\n".join(line for line in lines if "<split" not in line))
    assert project.convert(status=1)["river.1"]["replay"] == "conflict"
    assert project.exported("river.1") == seen


def test_a_judge_can_take_a_split_from_the_other_side(project, tmp_path):
    folders = tmp_path / "a", tmp_path / "b"
    edit_words(project, "river.2", ["approve"], annotator="a", patches=folders[0])
    edit_words(project, "river.2", OFTHE_EDITS, annotator="b", patches=folders[1])
    run("merge", *folders, "--source", project.source, "-o", project.patches, status=1)
    sides = [side["by"] for side in project.show("river.2", status=None)["sides"]]
    project.fix("river.2", "--take", sides.index("a") + 1)
    project.fix("river.2", "--take-difference", "1")
    project.convert()
    assert project.category("river.2", "the") == "NP[nb]/N"


def test_constraints_complete_a_corpus_with_no_trees(project):
    project.convert()
    shutil.rmtree(project.source)
    shutil.copytree(project.out / "data" / "AUTO", project.source)
    result = edit_words(project, "river.2", ["split 3 2", "tag 3.2 DT"]).result
    assert (result.status, result.failure.address) == ("failed", "3")
    edit_words(project, "river.2", ["category 3.2 NP[nb]/N"])
    edit_words(project, "river.3", ["join 1-2", "respell 1-2 Zzz"])
    rows = project.convert()
    assert rows["river.2"]["replay"] == "identical"
    assert "<L NP[nb]/N DT IN the " in project.exported("river.2")
    assert project.category("river.2", "of") == "PP/NP"
    assert project.category("river.3", "Zzz") == "S[dcl]"


SENTENCES = [sentence for sentence in open_corpus(SAMPLE) if 3 < len(sentence.words) < 14]


def _random_edit(data, sentence):
    """An edit of the words as they are now, named as the editor would name them."""
    count = len(sentence.words)
    start = data.draw(st.integers(0, count - 2))
    word, pair = (str(sentence.word_edits.address((start, start + n))) for n in (1, 2))
    edits = [("split", word, 1), ("split", word, 2), ("join", pair), ("tag", word, "NN")]
    edits += [("respell", word, sentence.words[start].swapcase()), ("category", word, "N/N")]
    return Operation.of(*data.draw(st.sampled_from([*edits, ("pin",)])))


def _exports(result):
    rows = [(replace(result, flags=()), True)]
    return [FORMATS[name].body(rows, DEFAULTS) for name in CCG.formats if FORMATS[name].sentence]


@settings(max_examples=50)
@given(st.sampled_from(SENTENCES), st.booleans(), st.data())
def test_any_edits_lose_no_character_and_store_the_same_export(sentence, has_tree, data):
    if not has_tree and "``" not in sentence.words:
        base = replay(sentence, None, DEFAULTS).result.derivation
        sentence = replace(sentence, tree=None, base=base) if base else sentence
    editor = PatchEditor(sentence, fingerprint(sentence), None, None, DEFAULTS)
    for _ in range(5):
        with suppress(CcgforgeError):
            editor.add(_random_edit(data, editor.outcome.result.sentence))
    result, patch = editor.outcome.result, editor.outcome.patch
    assert "".join(result.sentence.words).lower() == "".join(sentence.words).lower()
    alignment = NodeAlignment(result)
    assert all(leaf.word == result.sentence.words[leaf.start] for leaf in alignment.leaves)
    for node in alignment.nodes:
        assert alignment.at(str(address_of(node))).node is node
    for step in alignment.steps:
        assert result.sentence.word_edits.span(Address.parse(step.address)) == step.span
    if patch:
        (read,) = read_patches(write_patches(PatchFile("story", (patch,))), "story.xml").patches
        again = replay(sentence, read, DEFAULTS)
        assert read == patch and again.replay in (Replay.IDENTICAL, Replay.REDUNDANT)
        if result.derivation:
            assert _exports(again.stored) == _exports(result)
