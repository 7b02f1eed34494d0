"""What the Universal Dependencies validator and Boxer demand of an export."""

import io
import shutil

import pytest
from udtools.validator import Validator

from ccgforge_resources import SAMPLE
from locations import CASES
from project import run

BOXER = CASES / "foreign" / "boxer.mrg"


def exported(source, out, name):
    run("convert", source, "-o", out, "--format", name, "--include-proposed", "--jobs", 1)
    return sorted(path for path in (out / "data").rglob("*") if path.is_file())


def assert_valid(paths):
    messages = io.StringIO()
    state = Validator(lang="en", level=2, output=messages).validate_files(list(map(str, paths)))
    assert state.passed(), messages.getvalue()[:2000]


def test_conllu_passes_level_2_of_the_validator(tmp_path):
    source = shutil.copytree(SAMPLE, tmp_path / "trees")
    for folder in ("news/old", "mail"):
        (source / folder).mkdir(parents=True)
        (source / folder / "a.mrg").write_text("(NP (DT a) (NN cafe\u0301) (SYM |))", "utf-8")
    assert_valid(exported(source, tmp_path / "out", "conllu"))


def test_conllu_of_section_00_passes_level_2(tmp_path, data):
    assert_valid(exported(data / "corpora" / "wsj" / "00", tmp_path, "conllu"))


@pytest.mark.parametrize(
    "term",
    [
        r"t(((s:b\np)\(s:b\np))/np, 'in', 'in', 'IN'",
        r"t(((s:dcl\np)\(s:dcl\np))/np, 'in', 'in', 'IN'",
        r"tr(s:dcl/(s:dcl\np),",
        r"gbxc(((s:dcl\np)/np)/np, 2,",
        r"t((s:dcl\np)\(s:dcl\np), 'back'",
        "'sold', 'sell', 'VBD'",
    ],
)
def test_prolog_has_features_degrees_and_lemmas(tmp_path, term):
    (path,) = exported(BOXER, tmp_path, "prolog")
    assert term in path.read_text("utf-8")


def test_a_parsers_placeholder_tag_is_no_possessive(tmp_path):
    (path,) = exported(BOXER.with_name("quotes.auto"), tmp_path, "conllu")
    rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()[2:-1]]
    assert [row[3] for row in rows] == ["X", "X", "PUNCT", "X", "PUNCT"]
