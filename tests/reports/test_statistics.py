import json

import lxml.html
import pytest

from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.index.records.record import Record
from ccgforge.reports.exported_records import read_records
from ccgforge.reports.report_page import report_page
from ccgforge.reports.splits import lexical_coverage, lexicon_of, split, with_rare_words_as_tags
from ccgforge.reports.statistics import statistics


def clause(noun, verb):
    return (
        rf"(<T S[dcl] 1 2> (<T NP 0 1> (<L N NNS NNS {noun} N>) ) "
        rf"(<L S[dcl]\NP VBP VBP {verb} S[dcl]\NP_1>) ) "
    )


@pytest.fixture
def sentences(tmp_path):
    files = {
        "02/a": [clause("dogs", "bark"), clause("<b>", "dogs")],
        "00/b": [clause("bark", "bark")],
    }
    for name, lines in files.items():
        path = tmp_path / "data" / "AUTO" / f"{name}.auto"
        path.parent.mkdir(parents=True)
        path.write_text("".join(f"ID={path.stem}.{n}\n{x}\n" for n, x in enumerate(lines, 1)))
    rows = [{"id": id, "status": "converted"} for id in ("b.1", "a.1", "a.2")]
    rows += [
        {"id": "a.3", "status": "failed", "reason": "gapping"},
        {"id": "a.4", "status": "empty"},
    ]
    (tmp_path / "status.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    return read_records(tmp_path, [], DEFAULTS)


def test_sizes_are_counted_as_in_the_manual(sentences):
    assert statistics(sentences).figures == {
        "derivations": 3,
        "words": 6,
        "word_types": 3,
        "entries": 5,
        "categories_per_word": 5 / 3,
        "categories_per_token": (2 * 2 + 3 * 2 + 1) / 6,
        "category_types": 2,
        "rule_tokens": 9,
        "rule_types": 3,
        "dependencies": 3,
        "long_range_dependencies": 0,
        "sentences": 4,
        "coverage": 75.0,
    }


def test_a_row_knows_its_sentences(sentences):
    found = statistics(sentences)
    assert [(r.cells[0], r.sentences) for r in found.table("failures").rows] == [
        ("gapping", ["a.3"])
    ]
    row = found.table("ambiguous_words").rows[0]
    assert (row.cells, row.sentences) == (("bark", 2, 3), ["b.1", "a.1"])
    assert [row.cells for row in found.table("rule_frequencies").rows] == [("2 to 4", 3)]


def test_growth_counts_types_by_how_often_they_were_seen(sentences):
    plot = statistics(sentences).plots[1]
    assert (plot.x, plot.curves["all"], plot.curves["seen twice"]) == (
        [0, 1, 2, 3],
        [0, 3, 3, 3],
        [0, 0, 3, 3],
    )


def test_a_test_part_is_covered_by_the_training_part(sentences):
    figures = statistics(sentences, split(sentences, "02-21", "00")).figures
    assert [figures[f"{k}_coverage"] for k in ("lexical", "word", "rule")] == [50, 100, 100]


@pytest.mark.parametrize(
    ("train", "test", "message"),
    [("a", "02", "in both"), ("", "07", "names no sentences"), ("*", "", "whole corpus")],
)
def test_a_wrong_split_is_refused(sentences, train, test, message):
    with pytest.raises(CcgforgeError, match=message):
        split(sentences, train, test)


def test_rare_words_become_their_tags_and_digits_are_normalized():
    def sentence(words, tags, categories):
        return Record("a.1", words=words.split(), tags=tags.split(), categories=categories.split())

    train = [sentence("1990 1991 1992 elk", "CD CD CD NN", "N N N N")]
    test = [sentence("2001 yak ran 1990 elk", "CD NN VBD CD NN", "N N S PP N")]

    def counts(train, test):
        return [len(ids) for ids in lexical_coverage(lexicon_of(train), test).values()]

    assert counts(train, test) == [1, 0, 1, 3]
    assert counts(*with_rare_words_as_tags(train, test)) == [3, 0, 1, 1]


def test_the_page_is_self_contained_and_words_stay_text(sentences):
    page = lxml.html.fromstring(report_page(statistics(sentences)))
    assert "<b>" in [cell.text for cell in page.iter("td")]
    assert (len(page.findall(".//svg")), page.xpath("//@src|//@href")) == (3, [])


def test_a_corpus_with_no_derivation_has_a_report():
    found = statistics([Record("a.1", status="failed", reason="gapping")])
    assert found.figures["coverage"] == 0
    assert "gapping" in report_page(found)
