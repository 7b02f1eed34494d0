"""Each common fix, with its number of actions once the node is selected."""


def test_a_pp_becomes_a_complement_in_one_action(user):
    user.open("tale.1").select("PP@5-6")
    assert user.sees("on") == r"((S\NP)\(S\NP))/NP"
    user.press("R")
    assert user.actions == 1
    assert (user.sees("put"), user.sees("on")) == (r"((S[dcl]\NP)/PP)/NP", "PP/NP")
    assert user.saved() == ["role PP@5-6 complement"]


def test_a_phrase_is_attached_elsewhere_in_two_keys(user):
    user.open("tale.2").select("PP@4-5")
    user.press("M")
    user.pick("VP “ate")
    assert user.actions == 2
    assert user.sees("with") == r"((S\NP)\(S\NP))/NP"
    assert user.saved() == ["attach PP@4-5 VP@2-5"]


def test_a_phrase_is_attached_elsewhere_by_a_key_and_a_click(user):
    user.open("tale.2").select("PP@4-5")
    user.press("M")
    user.click("VP@2-5")
    assert (user.actions, user.saved()) == (2, ["attach PP@4-5 VP@2-5"])


def test_a_phrase_is_attached_elsewhere_in_one_drag(user):
    user.open("tale.2").drag("PP@4-5", "VP@2-5")
    assert user.actions == 1
    assert ("with", 2, "ate") in user.on_disk().result.links


def test_a_wrong_tag_takes_three_actions(user):
    user.open("tale.3").select("3")
    user.answer("T", "vb")
    assert user.actions == 3
    assert user.sees("read") == r"(S[b]\NP)/NP"
    assert user.saved() == ["tag 3 VB"]


def test_a_wrong_category_takes_three_actions(user):
    user.open("tale.2").select("4", in_derivation=True)
    user.answer("C", r"((s\np)\(s\np))/np")
    assert user.actions == 3
    assert user.sees("with") == r"((S\NP)\(S\NP))/NP"
    assert ("with", 2, "ate") in user.on_disk().result.links


def test_unlike_coordination_takes_two_actions(user):
    user.open("tale.4").select("UCP@4-7")
    user.press("U")
    user.pick("As NP ")
    assert user.actions == 2
    assert user.sees("was") == r"(S[dcl]\NP)/NP"
    assert user.saved()[0] == "statement category 4-7 NP"


def test_gapping_is_accepted_in_one_action(user):
    user.open("tale.5")
    assert "proposed" in user.window.header.state.text()
    user.press("Ctrl+Return")
    assert user.actions == 1
    result = user.on_disk("tale.5").result
    assert result.status == "approved"
    assert {("gave", 1, "Cy"), ("gave", 2, "Di")} <= result.links


def test_gapping_is_realigned_in_three_actions(user):
    user.open("tale.5")
    user.press("G")
    user.pick("“Di”")
    user.pick("“Bo”")
    assert user.actions == 3
    result = user.on_disk().result
    assert result.status == "corrected"
    assert ("gave", 3, "Di") in result.links
    assert ("gave", 2, "Di") not in result.links
