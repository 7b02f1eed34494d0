"""What a workspace's ccgforge.toml can switch off and override."""

import pytest

from ccgforge.convert.grammars import grammar_named
from ccgforge.convert.pipeline import derive
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS, Settings
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.corpus.workspace.config import read_config
from ccgforge.corpus.workspace.config_checks import check_disabled
from ccgforge.syntax.ccg.rules import rule_of
from ccgforge_resources import SAMPLE, TABLES
from penn_notation import derive_text


def settings_of(folder, text, table=""):
    (folder / "ccgforge.toml").write_text(f"[settings]\n{text}\n")
    (folder / "own.toml").write_text(table, "utf-8")
    return read_config(folder).settings


def test_every_name_that_why_shows_is_a_switch_or_is_refused_with_a_reason():
    names = set()
    for sentence in open_corpus(SAMPLE):
        ccg = derive(sentence)
        gcg = grammar_named("gcg").counterpart(ccg, DEFAULTS)
        for result in (ccg, gcg):
            for step in result.derivation.walk() if result.derivation else ():
                names.update(step.why)
                if result is ccg and step.children:
                    names.add(rule_of(step, DEFAULTS).name)
    refusals = {}
    for name in names:
        try:
            check_disabled(Settings(disabled={name}), "here")
        except CcgforgeError as error:
            refusals[name] = str(error)
    assert {"head", "forward-application"} <= refusals.keys()
    assert {"noun-level", "type-changing", "gcg-noun-head"} <= names - refusals.keys()
    assert all("cannot be switched off: it " in message for message in refusals.values())


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("unspoken", "the form that all later rules expect"),
        ("correction-role", "Remove the correction"),
        ("standing-rule", "settings.rules"),
        ("Fd", "gcg-grammar"),
        ("small-claus", "Try: small-clause"),
    ],
)
def test_a_refusal_says_what_to_do(tmp_path, name, message):
    with pytest.raises(CcgforgeError, match=message):
        settings_of(tmp_path, f'disabled = ["{name}"]')


def test_a_rule_of_a_workspaces_own_table_can_be_switched_off(tmp_path):
    table = 'mine = { for = "phrase", match = "INTJ", category = "N" }'
    text = 'disabled = ["gcg-mine", "restoration"]\ntables = { gcg-categories = "own.toml" }'
    assert settings_of(tmp_path, text, table).disabled == {"gcg-mine", "restoration"}


def test_a_workspaces_subject_control_table_takes_effect(tmp_path):
    tree = (
        "(S (NP-SBJ-1 Bo/NNP) (VP promised/VBD (NP Al/NNP) (S (NP-SBJ *-1) (VP to/TO (VP go/VB)))))"
    )

    def who_goes(settings):
        result = derive_text(tree, settings=settings)
        words = result.derivation.text().split()
        return [words[d.argument] for d in result.dependencies if words[d.functor] == "go"]

    assert who_goes(DEFAULTS) == ["Bo"]
    # By default the tree's indices overrule any table, so it shows in the links of 2005 only.
    text = 'disabled = ["true-links"]\ntables = { coindexation = "own.toml" }'
    assert who_goes(settings_of(tmp_path, text, "subject_control = []")) == ["Al"]


@pytest.mark.parametrize(
    ("name", "table", "message"),
    [
        ("heads", 'Vp = "< VB"', 'Did you mean "VP"'),
        ("heads", 'VP = "<VB VBD"', "no label or tag"),
        ("heads", 'VP = "< VDB"', 'Did you mean "VBD"'),
        ("complements", 'complement-tags = "SBJ, CLR"', "with spaces alone"),
        ("complements", 'adjunct-tags = "-TMP"', "bare, and in capitals"),
        ("complements", '[after]\nVP = "np"', 'Did you mean "NP"'),
        ("categories", '[verbs]\ndlc = "VBD"', 'Did you mean "dcl"'),
        ("categories", "[labels]\n'S[dlc]' = 'FRAG'", 'Did you mean "dcl"'),
        ("categories", "[labels]\nNp = 'FRAG'", 'Did you mean "NP"'),
        ("coindexation", r"more_links = ['(S[b|dlc]\NP_i)/NP_i']", 'Did you mean "dcl"'),
        ("rules", "more_unlike = [['NP', 'S[dcll]']]", 'Did you mean "dcl"'),
        ("words", 'months = "January"', 'write "january"'),
        ("annotation", "more_shapes = [['NP', '(']]", "no regular expression"),
        ("annotation", "[heads]\nVP = ['VB']", "must have the form"),
    ],
)
def test_an_entry_that_could_never_take_effect_is_refused(tmp_path, name, table, message):
    with pytest.raises(CcgforgeError, match=message):
        settings_of(tmp_path, f'tables = {{ {name} = "own.toml" }}', table)


@pytest.mark.parametrize(
    ("name", "table"),
    [
        *((path.stem, path.read_text("utf-8")) for path in sorted(TABLES.glob("*.toml"))),
        ("heads", 'TITLE = "> NP|MYLABEL , -LRB- PRP$"'),
        ("categories", "[verbs]\ninf = 'TO'\n[labels]\nPR = 'PRT'\n'S[imp]' = 'FRAG'"),
        ("complements", 'complement-tags = "SBJ OBJ"'),
    ],
    ids=lambda text: text[:12],
)
def test_the_bundled_tables_and_a_labs_own_names_are_accepted(tmp_path, name, table):
    assert settings_of(tmp_path, f'tables = {{ {name} = "own.toml" }}', table).tables


def test_settings_that_name_a_retired_rule_still_open(tmp_path):
    settings = settings_of(tmp_path, 'disabled = ["run-on-clauses", "type-changing"]')
    assert "type-changing" in settings.disabled
