"""The table of actions."""

from ccgforge.convert.grammars import CCG, grammar_named
from ccgforge.core.signatures import SIGNATURES
from ccgforge_editor.actions import ACTIONS
from ccgforge_editor.state.action import MENUS


def test_each_row_has_its_own_name_and_names_a_real_menu_and_operation():
    assert len({action.name for action in ACTIONS}) == len(ACTIONS)
    assert {action.menu for action in ACTIONS} == {*MENUS, ""}
    assert {action.operation for action in ACTIONS} <= {*SIGNATURES, ""}


def test_gcg_refuses_the_actions_that_are_about_ccg_derivations():
    constraints = {"category", "bracket", "no-bracket", "rule", "step-head", "indices"}
    others = {"gapping", "unlike", "like", "lexicon", "compare", "profiles", "accept", "assign"}
    others.add("conjoin")
    gcg = grammar_named("gcg")
    assert {action.name for action in ACTIONS if action.refusal_in(gcg)} == constraints | others
    assert not any(action.refusal_in(CCG) for action in ACTIONS)
