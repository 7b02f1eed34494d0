r"""The traditional name of the relation that a category's slot stands for.

>>> [relation_name(r"((S[dcl]\NP)/NP)/NP", slot) for slot in (1, 2, 3)]
['the subject', 'the object', 'the indirect object']
>>> [relation_name(r"((S\NP)\(S\NP))/NP", slot) for slot in (2, 3)]
['the modified word', 'the object']
"""

from ccgforge.syntax.ccg.category import BACKWARD, Category, CategoryError, parse_category

MODIFIED = "the modified word"
# No argument of an appositive's category stands for the word that it describes.
APPOSITION_SLOT = 0
_MAIN_CLAUSES = ("q", "inv")


def relation_name(category: str, slot: int) -> str:
    """The name of a slot's relation.

    Slots count from the innermost argument, as in PARG. A GCG category's have no names.
    """
    if slot == APPOSITION_SLOT:
        return "the word that it describes"
    try:
        stages = _stages(parse_category(category))
    except CategoryError:
        stages = []
    if not 0 < slot <= len(stages):
        return f"argument {slot}"
    stage, whole = stages[slot - 1], stages[-1]
    argument, target = stage.argument, whole.target
    if stage.is_modifier and target.feature in ("", "adj", "nb"):
        return MODIFIED
    if argument.text in ("N", "N[num]"):
        return "the noun"
    if argument.base != "NP":
        return "the complement"
    noun_phrases = [each for each in stages if each.argument.base == "NP"]
    if target.base == "S" and target.feature:
        is_inverted = target.feature in _MAIN_CLAUSES or stages[0].argument.base != "NP"
        if stage is (noun_phrases[-1] if is_inverted else stages[0]):
            return "the subject"
        if len(noun_phrases) > 2 and stage is noun_phrases[-1]:
            return "the indirect object"
    return "an argument" if stage.slash == BACKWARD else "the object"


def _stages(category: Category) -> list[Category]:
    """The category as it is when each slot is next to be filled, slot 1 first."""
    return [*_stages(category.result), category] if category.slash else []
