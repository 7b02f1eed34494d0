"""ccgforge.toml and its tables, changed while the editor is open."""

import pytest

from ccgforge.core.operations import Operation


@pytest.fixture
def config(user):
    user.colleague().apply("tale.3", Operation("later"))
    user.open("tale.1")
    return user.patches / "ccgforge.toml"


def change(user, path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))
    user.window.scan.look_at_disk()
    user.window.scan.job.wait()


def test_another_profile_applies_at_once(user, config):
    assert user.sees("the") == "NP[nb]/N"
    change(user, config, '"ccgbank"', '"rebank"')
    assert (user.document.id, user.document.workspace.settings.profile) == ("tale.1", "rebank")
    assert str(user.document.result.derivation) == str(user.on_disk().result.derivation)
    assert "ccgforge.toml" in user.message


def test_a_changed_table_applies_at_once(user, config):
    table = user.patches / "words.toml"
    table.write_text('articles = "a"\n')
    change(user, config, "[settings.tables]", '[settings.tables]\nwords = "words.toml"')
    change(user, table, '"a"', '"an"')
    assert user.document.workspace.settings.tables == (("words", 'articles = "an"\n'),)


def test_a_mistake_is_named_and_the_earlier_settings_stay_until_it_is_corrected(user, config):
    change(user, config, '"ccgbank"', "rebank")
    assert "ccgforge.toml" in user.message
    assert user.document.workspace.settings.profile == "ccgbank"
    change(user, config, "rebank", '"rebank"')
    assert user.document.workspace.settings.profile == "rebank"


def test_another_source_is_opened(user, config):
    (user.folder / "saga.mrg").write_text("(S (NP-SBJ (PRP We)) (VP (VBD left)))")
    change(user, config, "tale.mrg", "saga.mrg")
    assert user.document.id == "saga.1"


def test_the_file_that_a_first_correction_writes_changes_nothing(user):
    user.open("tale.1").press("L")
    user.window.scan.look_at_disk()
    user.press("Ctrl+Z")
    assert user.saved() == []
