"""Splitting, joining and respelling words by key."""

ITS = "(S (NP-SBJ (PRP$ its)) (VP (NP-PRD (DT a) (NN ferry))))"
AUTO = r"""ID=tale.1 PARSER=GOLD NUMPARSE=1
(<T NP 0 1> (<T N 1 2> (<L N/N JJ JJ old N_1/N_1>) (<L N NNS NNS stonewalls N>) ) )
"""


def test_its_becomes_it_s(user):
    user.source.write_text(ITS)
    user.open("tale.1").select("1")
    user.follow(["/", "2", "T", ">PRP", "Down", "Shift+W", ">'s", "T", ">VBZ", "M", "#VP"])
    assert (user.sees("it"), user.sees("'s")) == ("NP", r"(S[dcl]\NP)/NP")
    assert user.saved() == [
        *("split 1 2", "tag 1.1 PRP", "respell 1.2 's", "tag 1.2 VBZ", "attach 1.2 VP@2-3")
    ]
    user.press(*["Ctrl+Z"] * 5)
    assert user.saved() == [] and user.row("its")


def test_a_word_is_joined_with_the_next_and_stays_selected(user):
    user.open("tale.10").select("2")
    user.follow(["Shift+J", "T", ">NNS", "Down", "T", ">VBD"])
    assert user.sees("stonewalls") == "N"
    assert user.saved() == ["join 2-3", "tag 2-3 NNS", "tag 4 VBD"]
    user.press("Down", "Shift+J")
    assert "No word follows" in user.message


def test_a_corpus_with_no_trees_has_its_words_edited_too(user):
    source = user.folder / "tale.auto"
    source.write_text(AUTO)
    user.open("tale.1", source).select("2", in_derivation=True)
    user.follow(["/", "5", "T", ">NN", "C", ">N/N"])
    assert user.saved() == ["split 2 5", "tag 2.1 NN", "category 2.1 N/N"]
    assert ("stone", 1, "walls") in user.on_disk().result.links
