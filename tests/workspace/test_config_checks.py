"""What a workspace's ccgforge.toml can switch off and override."""

import pytest

from ccgforge.ccg.rules import rule_of
from ccgforge.grammars import grammar_named
from ccgforge.model.errors import CcgforgeError
from ccgforge.model.settings import DEFAULTS, Settings
from ccgforge.pipeline import derive
from ccgforge.sources.corpus import open_corpus
from ccgforge.workspace.config import read_config
from ccgforge.workspace.config_checks import check_disabled
from ccgforge_resources import SAMPLE
from penn_notation import derive_text


def settings_of(folder, text, table=""):
    (folder / "ccgforge.toml").write_text(f"[settings]\n{text}\n")
    (folder / "own.toml").write_text(table)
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
    own = settings_of(tmp_path, 'tables = { coindexation = "own.toml" }', "subject_control = []")
    assert who_goes(own) == ["Al"]
