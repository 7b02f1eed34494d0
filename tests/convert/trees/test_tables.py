"""The word lists are in the table `words`, where a workspace can change them."""

import ast
import re
from pathlib import Path

from ccgforge import convert
from ccgforge.core.settings import DEFAULTS, Settings
from penn_notation import derive_text

SOURCES = sorted(Path(convert.__file__).parent.rglob("*.py"))


def test_a_workspace_replaces_one_list_and_keeps_the_others():
    tree = "(S (NP-SBJ thy/PRP oar/NN) (VP has/AUX (VP sunk/VBN)))"
    assert derive_text(tree).category_of("thy") != "NP[nb]/N"
    own = derive_text(tree, settings=Settings(tables={"words": 'possessives = "thy"'}))
    assert own.category_of("thy") == "NP[nb]/N"
    assert own.category_of("has") == r"(S[dcl]\NP)/(S[pt]\NP)"


def test_each_list_that_a_rule_names_is_in_the_table():
    texts = (path.read_text("utf-8") for path in SOURCES)
    named = {name for text in texts for name in re.findall(r'words\["(.+?)"]', text)}
    assert "articles" in named
    assert named <= DEFAULTS.table("words").keys()


def test_no_rule_looks_a_word_up_in_a_list_of_its_own():
    lookups = [
        f"{path.name}:{node.lineno}"
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Compare) and isinstance(node.comparators[0], ast.Tuple | ast.Set)
        if re.search(r"^word$|first_word|spelling|lower\(\)", ast.unparse(node.left))
        if re.search(r"'[a-z]+'", ast.unparse(node.comparators[0]))
    ]
    assert lookups == []
