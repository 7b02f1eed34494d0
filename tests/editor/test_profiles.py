"""Choosing a profile in the editor, and seeing both."""

from ccgforge.corpus.workspace.config import read_config

from .test_releasing import choose


def take_rebank(user):
    choose(user, "profile")
    user.pick("rebank")
    user.window.scan.job.wait()


def test_the_chosen_profile_is_shown_and_remembered(user):
    take_rebank(user.open("tale.2"))
    assert user.sees("with") == r"(N\N)/NP"
    assert "(rebank)" in user.window.windowTitle()
    assert read_config(user.patches).settings.profile == "rebank"
    user.press("Shift+G")
    assert "Use the profile ccgbank" in user.message


def test_r_makes_a_nouns_pp_its_argument(user):
    take_rebank(user.open("tale.2"))
    user.select("PP@4-5")
    user.press("R")
    assert (user.sees("soup"), user.sees("with")) == ("N/PP", "PP/NP")


def test_the_profiles_stay_side_by_side_from_sentence_to_sentence(user):
    user.open("tale.1").press("Shift+D", "PgDown")
    assert [title for title, _ in user.panes.view_content.derivations] == ["rebank", "ccgbank"]
    assert (user.sees("with", side=-2), user.sees("with")) == (r"(N\N)/NP", r"(NP\NP)/NP")
    user.press("Shift+D")
    assert not user.panes.is_comparing
