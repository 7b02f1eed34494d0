"""`parse` with lists and iterators, and as lambeq's parser."""

import pytest

import ccgforge
from ccgforge import CcgforgeError, Status, parse


def test_each_item_of_a_list_is_one_sentence():
    results = parse(["We left! They didn't.", "", ["New York", "sleeps."]])
    assert [result.sentence.id for result in results] == ["text.1", "text.2", "text.3"]
    assert results[0].sentence.words == ["We", "left", "!", "They", "did", "n't", "."]
    assert results[1].status is Status.EMPTY
    assert results[2].sentence.words == ["New_York", "sleeps."]
    assert parse(["We didn't"], tokenized=True)[0].sentence.words == ["We", "didn't"]


def test_an_iterator_is_read_only_as_far_as_its_results_are():
    lines = iter(["We left.\n", "They stayed.\n"])
    assert next(parse(lines)).sentence.words == ["We", "left", "."]
    assert list(lines) == ["They stayed.\n"]


def test_a_list_is_exported(tmp_path):
    parse(["We left.", ["They", "stayed"]], tmp_path / "out", formats=["auto", "raw"])
    assert (tmp_path / "out/data/RAW/text.raw").read_text("utf-8") == "We left .\nThey stayed\n"


def test_an_item_of_another_type_is_named():
    with pytest.raises(CcgforgeError, match=r"text\.2 is neither a string nor a list of words: 7"):
        parse(["We left.", 7])


def test_lambeq_takes_the_parser_where_it_took_bobcat():
    lambeq = pytest.importorskip("lambeq")
    parser = ccgforge.LambeqParser("bobcat", verbose="text", device="cpu")
    sentence, noun = lambeq.AtomicType.SENTENCE, lambeq.AtomicType.NOUN
    diagram = parser.sentence2diagram("Mira painted the boat .")
    assert [box.name for box in diagram.boxes[:4]] == ["Mira", "painted", "the", "boat"]
    assert diagram.boxes[1].cod == noun.r @ sentence @ noun.l
    assert lambeq.TreeReader(parser).sentence2diagram("Mira sings").cod == sentence
    assert ccgforge.LambeqParser(root_cats=["NP", "N"]).sentence2diagram("boat sails").cod == noun
    empty, tree = parser.sentences2trees([[], ["We", "left"]], True, suppress_exceptions=True)
    assert empty is None and tree.text == "We left"
    with pytest.raises(lambeq.BobcatParseError, match="ccgforge found no parse"):
        parser.sentence2tree('"')
    with pytest.raises(ValueError, match="lists of words"):
        parser.sentences2trees(["We left"], tokenised=True)
