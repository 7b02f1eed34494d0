import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ccgforge.core.settings import DEFAULTS
from ccgforge.formats.auto import format_derivation, format_sentence, parse_derivation, read_auto
from ccgforge.formats.parg import format_parg, read_parg
from ccgforge.syntax.ccg.category import CategoryError, atom, functor, parse_category, with_conj
from ccgforge.syntax.ccg.dependencies import Dependency, find_dependencies

WE_LEFT = r"(<T S[dcl] 1 2> (<L NP PRP PRP We NP>) (<L S[dcl]\NP VBD VBD left S[dcl]\NP_1>) ) "
ENTRY = f"ID=a.1 PARSER=GOLD NUMPARSE=1\n{WE_LEFT}\n"


def test_an_entry_is_written_as_it_was_read():
    (entry,) = read_auto(ENTRY)
    assert format_sentence(entry.id, entry.derivation, DEFAULTS) == ENTRY


def test_the_reference_files_are_written_back_byte_for_byte(data):
    for path in (data / "reference").glob("*.auto"):
        text = path.read_bytes().decode()
        assert (
            "".join(format_sentence(e.id, e.derivation, DEFAULTS) for e in read_auto(text)) == text
        )


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        (WE_LEFT.replace("S[dcl]\\NP V", "(S[b]\\NP)/ V"), "2:44: .* is not a category"),
        (WE_LEFT[:-2], "missing 1 closing bracket"),
        (WE_LEFT + ")", "expected the end of the line"),
        (WE_LEFT.replace("1 2>", "0 1>"), "declares 1 children"),
        ("", "derivation is missing"),
        ("(<T N 0 1> " * 5000, "levels"),
    ],
    ids=range(6),
)
def test_a_malformed_entry_is_named_and_the_next_is_read(line, problem):
    first, second = read_auto(f"ID=a.7 PARSER=GOLD\n{line}\n{ENTRY}")
    assert (first.id, first.derivation, second.derivation.text()) == ("a.7", None, "We left")
    assert re.search(problem, first.problem)


def test_a_parsers_output_is_read():
    line = r"(<T S[X]/(S[X]\NP) 0 1> (<L NP POS POS We NP>))"
    other = line.replace("We", "They")
    entries = read_auto(f"# command line\nID=3, log probability=-1.5\n{line}\n\n{other}\n", "out")
    assert [entry.id for entry in entries] == ["out.3", "out.2"]
    assert entries[0].derivation.category.text == r"S/(S\NP)"


def test_parg_is_written_as_ccgbank_writes_it():
    derivation = parse_derivation(WE_LEFT)
    assert format_parg("a.1", derivation, find_dependencies(derivation, DEFAULTS)) == (
        '<s id="a.1"> 1\n0 \t 1 \t S[dcl]\\NP \t 1 \t We left\n<\\s>\n'
    )


def test_both_editions_of_parg_are_read():
    long_range = [Dependency(0, 1, 1, "U")]
    (entry,) = read_parg(format_parg("a.4", parse_derivation(WE_LEFT), long_range))
    assert (entry.id, entry.length, entry.dependencies) == ("a.4", 2, long_range)
    (entry,) = read_parg("<s> 0\n<\\s>\n<s> 1\n0  1  S[dcl]\\NP  1  We left\n<\\s>\n", "old")
    assert (entry.id, entry.words) == ("old.2", {0: "We", 1: "left"})


atoms = st.builds(atom, st.sampled_from(["S", "NP", ",", "LRB"]), st.sampled_from(["", "dcl"]))
plain = st.recursive(
    atoms, lambda c: st.builds(functor, c, st.sampled_from("/\\"), c), max_leaves=5
)
categories = plain | plain.map(with_conj)
words = st.text("aé<>()&|\\\"'#", min_size=1, max_size=3)
lines = st.recursive(
    st.builds("(<L {} NN NNS {} N_1>) ".format, categories, words),
    lambda line: (
        st.builds("(<T {} 0 1> {}) ".format, categories, line)
        | st.builds("(<T {} {} 2> {}{}) ".format, categories, st.integers(0, 1), line, line)
    ),
    max_leaves=6,
)


@given(lines)
def test_what_is_written_reads_back(line):
    assert format_derivation(parse_derivation(line), DEFAULTS) == line


@given(categories, st.integers(0, 20), st.text("()[]/\\S ", max_size=3))
def test_a_category_reads_back_and_a_damaged_one_is_refused_or_is_a_category(category, at, extra):
    assert parse_category(category.text) is category
    try:
        damaged = parse_category(category.text[:at] + extra + category.text[at + 1 :])
    except CategoryError:
        return
    assert parse_category(damaged.text) is damaged


@given(lines, st.integers(0, 150), st.integers(0, 9), st.text("()<>LT 12\nID=.", max_size=6))
def test_random_damage_gives_a_derivation_or_a_problem(line, start, length, insertion):
    text = f"ID=a.1\n{line}\n"
    for entry in read_auto(text[:start] + insertion + text[start + length :]):
        assert (entry.derivation is None) == bool(entry.problem)
