"""The reannotation rules for words, arguments, modifiers and type changes."""

from ccgforge.convert.gcg.builder import BOUND, PIPED, QUOTED, PendingArgument
from ccgforge.convert.gcg.category import GcgCategory, N, category
from ccgforge.convert.gcg.choices import VERBAL
from ccgforge.convert.gcg.descent import Descent, Phrase, rule
from ccgforge.convert.gcg.preparation import QUESTION, wh_phrase_of
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import NOMINALS, PUNCTUATION, VERBS, is_coordination, quote
from ccgforge.core.failures import Reason
from ccgforge.syntax.penn.tree import Role, Tree

_MAY_CHANGE_TYPE = VERBAL | {"NP", "WHNP", "PP", "ADJP", "POSSDT"}
_CLAUSE_TYPES = frozenset("VIBLAGECQ")
_SPELT_ALIKE = {"VB": "BV", "VBP": "BV", "VBG": "AG"}


@rule("gcg-word")
def word(phrase: Phrase, descent: Descent) -> Sign | None:
    """A word has the category that is left when all its dependents are pulled out."""
    node = phrase.node
    if not node.word:
        return None
    operator = "i" if QUESTION in node.tags else descent.pronouns.get(node)
    pending = (
        {operator: PendingArgument(N, BOUND if QUESTION in node.tags else PIPED, node)}
        if operator
        else {}
    )
    sign = descent.word(node, phrase.goal, phrase.why, pending)
    above = node.parent
    if node.label in VERBS and node.role is Role.HEAD and above and above.label == "VP":
        own, goal = descent.choices.own(above).category, phrase.goal
        if not _may_have_category(node, own, goal):
            message = f"the verb {quote(node)} is {own}, but its place calls for {goal}"
            descent.fail(sign, _reason_for(above), message, above)
    return sign


def _reason_for(node: Tree) -> Reason:
    is_conjunct = any(each.role is Role.CONJUNCT for each in (node, *node.ancestors()))
    return Reason.UNLIKE_COORDINATION if is_conjunct else Reason.INVALID_STEP


def _may_have_category(verb: Tree, own: GcgCategory, goal: GcgCategory) -> bool:
    """A verb keeps its subject, and has its own form or one that is spelt the same."""
    forms = _SPELT_ALIKE.get(verb.label, "VLA" if verb.word.lower().endswith("ed") else "")
    is_same = goal.primitive in own.primitive + forms
    return is_same and goal.arguments[:1] == own.arguments[:1]


@rule("gcg-type-change")
def type_change(phrase: Phrase, descent: Descent) -> Sign | None:
    """A phrase in the place of another kind keeps its own category inside, and changes type.

    (VP (VBZ is) (NP-PRD a poet))  has A-aN over N
    """
    node = phrase.node
    if not phrase.is_whole or node.label not in _MAY_CHANGE_TYPE or _is_unlike(node, descent):
        return None
    own, why = descent.choices.own(node)
    if (own, phrase.goal) not in descent.inference_rules.type_changes:
        if node.label == "NP" and own is not phrase.goal and phrase.goal.text in _CLAUSE_TYPES:
            message = f"{quote(node)} is a noun phrase, but its place calls for {phrase.goal}"
            return descent.give_up(phrase, _reason_for(node), message, node)
        return None
    if node.label in ("PP", "ADJP") and phrase.goal.can_modify:
        return None
    inner = descent.derive(phrase._replace(goal=own, why=node.changes + why, is_whole=False))
    return apply_type_change(inner, phrase.goal, node, phrase.why, descent)


def _is_unlike(node: Tree, descent: Descent) -> bool:
    """Conjuncts of several kinds change type one by one."""
    while node.label in VERBAL and node.children and not is_coordination(node):
        if any(child.role in (Role.COMPLEMENT, Role.FILLER) for child in node.children):
            return False
        node = head_of(node)
    if not is_coordination(node) or node.label not in (*VERBAL, "UCP", "FRAG"):
        return False
    conjuncts = [child for child in node.children if child.role is Role.CONJUNCT]
    kinds = {(descent.choices.own(c).category, bool(wh_phrase_of(c))) for c in conjuncts}
    return len(kinds) > 1 or any(_is_unlike(conjunct, descent) for conjunct in conjuncts)


def apply_type_change(
    sign: Sign, goal: GcgCategory, node: Tree, why: tuple[str, ...], descent: Descent
) -> Sign:
    """A type change, which uses up the -i of a question."""
    passed = descent.pending(sign, *descent.bound(sign).keys() & {"i"})
    return descent.step(goal, (sign,), 0, node, why, passed)


@rule("gcg-bare-noun")
def bare_noun(phrase: Phrase, descent: Descent) -> Sign | None:
    """A common noun with no determiner has it elided.

    (NP (NNS maps))  has N over N-aD
    """
    node = phrase.node
    if not phrase.is_whole or node.label not in NOMINALS or phrase.goal is not N:
        return None
    takes_genitive = any(child.role is Role.COMPLEMENT for child in node.children)
    if head_word(node).label not in ("NN", "NNS") and not takes_genitive:
        return None
    own, why = descent.choices.own(node)
    inner = descent.derive(phrase._replace(goal=own, why=node.changes + why, is_whole=False))
    return inner if own is N else descent.step(N, (inner,), 0, node, phrase.why)


@rule("gcg-head")
def head(phrase: Phrase, descent: Descent) -> Sign | None:
    """A phrase with no dependents left is its head."""
    if phrase.dependents or phrase.head is None or phrase.head.is_wordless:
        return None
    return descent.whole(phrase.head, phrase.goal, phrase.why)


@rule("gcg-punctuation")
def punctuation(phrase: Phrase, descent: Descent) -> Sign | None:
    """A punctuation mark attaches to its neighbour and changes nothing."""
    mark = phrase.outermost(Role.PUNCTUATION)
    if mark is None or mark.label not in PUNCTUATION or not mark.word:
        return None
    return descent.join(phrase, descent.rest(phrase), descent.mark(mark, (punctuation.name,)))


@rule("gcg-inverted-subject")
def inverted_subject(phrase: Phrase, descent: Descent) -> Sign | None:
    """A subject that follows its whole verb phrase is still the initial argument.

    (SINV ... (VP said) (NP-SBJ the cook))  has "said" as V-aN-bS
    """
    subject = phrase.outermost(Role.COMPLEMENT)
    if subject is None or not phrase.is_final or "SBJ" not in subject.tags:
        return None
    if phrase.goal not in (category("V"), category("Q")) or subject.is_wordless:
        return None
    sign = descent.whole(subject, *descent.choices.argument(subject))
    goal = phrase.goal.taking("a", sign.category.local)
    return descent.join(phrase, descent.rest(phrase, goal, inverted_subject.name), sign)


@rule("gcg-argument")
def argument(phrase: Phrase, descent: Descent) -> Sign | None:
    """A head takes a complement on its left with -a, and one on its right with -b."""
    child = phrase.outermost(Role.COMPLEMENT)
    if child is None or child.is_wordless:
        return None
    sign = descent.whole(child, *descent.choices.argument(child))
    bound = descent.bound(sign)
    goal = phrase.goal.taking("b" if phrase.is_final else "a", sign.category.holding(bound))
    return descent.join(phrase, descent.rest(phrase, goal, argument.name), sign, *bound)


@rule("gcg-modifier")
def modifier(phrase: Phrase, descent: Descent) -> Sign | None:
    """An adjunct leaves the category as it is. A clause attaches by its gap or relative pronoun."""
    child = phrase.outermost(Role.ADJUNCT, Role.CONJUNCTION)
    if child is None or child.is_wordless:
        return None
    return attach_modifier(phrase, descent.rest(phrase), child, descent)


def attach_modifier(phrase: Phrase, rest: Sign, child: Tree, descent: Descent) -> Sign:
    choices = descent.choices
    choice = choices.own(child) if choices.is_verbal(child) else choices.modifier(child)
    sign = descent.whole(child, *choice)
    pending = descent.pending(sign)
    for operator in "rg":
        if operator in pending and pending[operator].link in (BOUND, QUOTED):
            return descent.join(phrase, rest, sign, operator)
    if not sign.category.can_modify or descent.bound(sign):
        goal, why = choices.modifier(child)
        sign = apply_type_change(sign, goal, child, (*why, type_change.name), descent)
    return descent.join(phrase, rest, sign)
