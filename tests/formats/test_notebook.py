import sys
from xml.etree import ElementTree

import pytest

from ccgforge import CcgforgeError, Sentence, Settings, derive
from penn_notation import derive_text

GAVE_UP = "(S (NP-SBJ Mira/NNP) (VP gave/VBD (PRT up/RP) (NP <tea>/NN)) ./.)"
RESULT = derive_text(GAVE_UP)


def texts(shown):
    return " ".join(ElementTree.fromstring(shown._repr_svg_()).itertext()).split()


def test_a_result_a_derivation_and_a_tree_draw_themselves():
    assert {"<tea>", r"(S[dcl]\NP)/NP"} <= set(texts(RESULT))
    assert texts(RESULT.derivation) == texts(RESULT)
    assert {"<tea>", "PRT"} <= set(texts(RESULT.sentence.tree))
    phrase = RESULT.sentence.tree.children[1]
    assert "gave" in texts(phrase) and "Mira" not in texts(phrase)
    assert "Mira" not in texts(RESULT.derivation.children[0].children[1])


def test_a_result_with_no_derivation_has_no_picture_and_no_tree():
    failed = derive(Sentence("a.1", None))
    assert failed._repr_svg_() is None and failed.meaning.problem
    with pytest.raises(CcgforgeError, match="has no derivation"):
        failed.to_nltk()


def test_a_repr_is_short_and_str_is_whole():
    result = derive_text(f"(NP a/DT {'very/JJ ' * 30} boat/NN)")
    words = "a " + "very " * 9 + "..."
    assert repr(result) == f"<Result test.1 converted: {words}>"
    assert repr(result.derivation) == f"{{NP {words}}}" and "boat" in str(result.derivation)
    assert repr(result.sentence.tree) == f"(NP {words})" and "boat" in str(result.sentence.tree)


def test_nltk_gets_the_categories_as_labels():
    assert RESULT.to_nltk().pos()[1] == ("gave", r"(S[dcl]\NP)/NP")


def test_a_missing_library_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "lambeq", None)
    with pytest.raises(CcgforgeError, match="pip install lambeq"):
        RESULT.to_lambeq()


@pytest.mark.parametrize("profile", ["ccgbank", "rebank"])
def test_lambeq_makes_a_sentences_diagram(profile):
    lambeq = pytest.importorskip("lambeq")
    diagram = derive_text(GAVE_UP, settings=Settings(profile=profile)).to_lambeq().to_diagram()
    assert diagram.cod == lambeq.AtomicType.SENTENCE
    assert [box.name for box in diagram.boxes[:4]] == ["Mira", "gave", "up", "<tea>"]
