"""Results that were accepted with other understood links than today's."""

from ccgforge import Operation, Workspace

WISH = """(S (NP-SBJ-1 (NNP Bo)) (VP (VBD voiced) (NP (DT a) (NN wish)
  (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB row)))))))"""


def rowers(outcome):
    return {argument for functor, _, argument in outcome.result.links if functor == "row"}


def accepted_in_2005(tmp_path):
    (tmp_path / "a.mrg").write_text(WISH)
    settings = tmp_path / "p" / "ccgforge.toml"
    settings.parent.mkdir()
    settings.write_text('[settings]\ndisabled = ["true-links"]\n')
    workspace = Workspace.open(tmp_path / "a.mrg", tmp_path / "p", annotator="ann")
    assert rowers(workspace.apply("a.1", Operation.of("approve"))) == {"wish"}
    settings.write_text(settings.read_text().replace('"true-links"', ""))


def today(tmp_path):
    return Workspace.open(tmp_path / "a.mrg", tmp_path / "p", annotator="bo")


def test_they_keep_their_links_and_need_no_look(tmp_path):
    accepted_in_2005(tmp_path)
    outcome = today(tmp_path).apply("a.1", Operation.of("note", "fine"))
    assert (outcome.replay, outcome.needs_look) == ("other-links", False)
    assert (rowers(outcome), outcome.accepted) == ({"wish"}, ("ann",))


def test_a_correction_brings_the_true_links_and_ends_the_acceptance(tmp_path):
    accepted_in_2005(tmp_path)
    outcome = today(tmp_path).apply("a.1", Operation.of("fill", 6, 1, 1))
    assert (rowers(outcome), outcome.accepted) == ({"Bo"}, ())


def test_a_source_with_other_indices_needs_a_look(tmp_path):
    accepted_in_2005(tmp_path)
    (tmp_path / "a.mrg").write_text(WISH.replace("*-1", "*"))
    outcome = today(tmp_path).outcome("a.1")
    assert (outcome.replay, rowers(outcome)) == ("changed", {"wish"})
