import pytest
from PySide6.QtCore import Qt

from project import ROWED, SLEPT


def consisting(noun, label="PP"):
    return f"(S (NP-SBJ (PRP It)) (VP (VBZ consists) ({label} (IN of) (NP (NN {noun})))) (. .))"


EXCHANGE = """(S (NP-SBJ (DT The) (NNP New) (NNP York) (NN ferry)) (VP (VBD sank)) (. .))"""
PARTICLE = "(S (NP-SBJ (PRP We)) (VP (VBD gave) (PRT (RP up))) (. .))"
TREES = (SLEPT, *map(consisting, ("clay", "sand", "moss")), EXCHANGE, PARTICLE)
COMPLEMENT = ["role PP@3-4 complement"]


@pytest.fixture
def suspects(user):
    user.source.write_text("\n".join(TREES))
    return listed(user.open("tale.1"))


def listed(user):
    user.press("Shift+S")
    panel = user.window.panels["Suspects"]
    panel.job.wait()
    panel.list.setFocus()
    return panel


def titles(suspects):
    return [group.title for group in suspects.groups]


def saved(user, *numbers):
    return [user.saved(f"tale.{number}") for number in numbers]


def test_doubts_are_grouped_by_type_and_conventions_are_not_listed(user, suspects):
    assert titles(suspects)[:2] == ["“consist of” with a complement", "[New York] …"]
    assert "particle" not in {group.kind for group in suspects.groups}
    assert len(suspects.list.texts()) == len(suspects.list.hits.ticked) == 3
    assert "“consist” selects “of”" in suspects.evidence.text()


def test_one_key_corrects_the_ticked_lines_and_one_undo_takes_all_back(user, suspects):
    suspects.list.go_to([line.hit.id for line in suspects.lines].index("tale.3"))
    user.press("Space", "Y")
    assert saved(user, 2, 3, 4) == [COMPLEMENT, [], COMPLEMENT]
    assert suspects.group.title == "[New York] …"
    user.press("Y")
    assert user.saved("tale.5") == ["wrap 2 3 NML"]
    assert user.sees("New") == "(N/N)/(N/N)"
    user.press("Ctrl+Z", "Ctrl+Z")
    assert saved(user, 2, 3, 4, 5) == [[], [], [], []]


def test_a_type_that_is_called_fine_stays_away(user, suspects):
    user.press("Shift+Y")
    assert saved(user, 2, 3, 4) == [["dismiss role 3-4"]] * 3
    assert "✓" in suspects.types.texts()[0]
    assert "“consist of” with a complement" not in titles(listed(user.open()))


def test_the_suspects_become_the_queue_and_lead_to_the_other_cases(user, suspects):
    user.qtbot.mouseClick(suspects.queue, Qt.MouseButton.LeftButton)
    assert sorted(user.window.queue.ids[:3]) == ["tale.2", "tale.3", "tale.4"]
    user.qtbot.mouseClick(suspects.others, Qt.MouseButton.LeftButton)
    results = user.window.panels["Search"].results
    results.job.wait()
    assert list(results.ids) == ["tale.2", "tale.3", "tale.4"]


def test_propbank_decides_a_role_and_what_does_not_line_up_is_named(user):
    user.source.write_text(ROWED)
    bank = user.folder / "tale.prop"
    bank.write_text(
        "tale.mrg 0 1 gold row row.01 ----- 1:0-rel 4:1-ARGM-TMP\n"
        "lake.mrg 0 1 gold row row.01 ----- 1:0-rel\n"
    )
    suspects = user.open().window.panels["Suspects"]
    suspects.use_propbank(bank)
    suspects.job.wait()
    assert "ARGM-TMP" in suspects.evidence.text()
    assert "100%" in suspects.list.texts()[0]
    assert "lake fits none" in suspects.summary.text()
