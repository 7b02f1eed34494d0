import pytest

from ccgforge.convert.preprocess import RULE_NAMES
from ccgforge.core.errors import CcgforgeError
from ccgforge.core.settings import DEFAULTS
from ccgforge.corpus.sources.corpus import open_corpus
from ccgforge.reports.ablation import TRANSLATION_RULES, ablation
from ccgforge.reports.parseval import compare_trees, parseval_table
from ccgforge.syntax.penn.reader import parse_tree

# "sold" heads a main clause's passive and a reduced relative; in the last it is mistagged.
TREES = """
(S (NP-SBJ-1 (NNS Cars)) (VP (VBD were) (VP (VBN sold) (NP (-NONE- *-1)))))
(S (NP-SBJ (NP (NNS Cars)) (VP (VBN sold) (NP (-NONE- *)))) (VP (VBD rusted)))
(S (NP-SBJ-1 (NNS Cars)) (VP (VBD were) (VP (VBD sold) (NP (-NONE- *-1)))))
"""


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "a.mrg").write_text(TREES)
    (tmp_path / "b.mrg").write_text("(S (NP-SBJ (NNS Cars)) (VP (VBD stalled)))")
    return open_corpus(tmp_path)


def test_type_changing_saves_the_participle_a_category(corpus):
    found = ablation(corpus, "", "b", (), DEFAULTS).as_json()
    entries = {
        (r["preprocessing"], r["type-changing"]): r["entries"] for r in found["tables"]["table_1"]
    }
    assert (entries["yes", "yes"], entries["yes", "no"]) == (4, 5)
    assert found["tables"]["table_1"][-1]["new word %"] == 50


def test_a_rule_is_switched_off_alone_and_its_uses_are_counted(corpus):
    found = ablation(corpus, "", "b", ["noun-level"], DEFAULTS)
    (row,) = [row for row in found.table("rule_uses").rows if row.cells[0] == "noun-level"]
    assert row.sentences == ["a.1", "a.2", "a.3", "b.1"]
    tables = found.as_json()["tables"]
    # With no noun level there is no NP -> N.
    assert tables["single_rules"][0]["rules"] == tables["table_1"][-1]["rules"] - 1


def test_rule_names_are_checked(corpus):
    assert TRANSLATION_RULES < RULE_NAMES
    with pytest.raises(CcgforgeError, match="Try: noun-level"):
        ablation(corpus, "", "", ["nounlevel"], DEFAULTS)


def test_parseval_with_and_without_the_noun_level():
    source = parse_tree("(S (NP-SBJ (DT The) (NN dog)) (VP (VBN left)))")
    prepared = parse_tree("(S (NP (DT The) (NOUN (NN dog))) (VP (VBD left)))")
    every, plain = (row.cells[1:] for row in parseval_table(compare_trees(source, prepared)).rows)
    assert every == pytest.approx((75, 100, 600 / 7, 0, 200 / 3))
    assert plain == pytest.approx((100, 100, 100, 100, 200 / 3))
