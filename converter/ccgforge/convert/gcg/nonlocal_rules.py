"""The reannotation rules for traces, fillers, wh-phrases and right node raising."""

from ccgforge.convert.gcg.builder import QUOTED, PendingArgument, PendingArguments
from ccgforge.convert.gcg.category import ADVERBIAL, GcgCategory
from ccgforge.convert.gcg.descent import Descent, Phrase, rule
from ccgforge.convert.gcg.local_rules import attach_modifier
from ccgforge.convert.gcg.preparation import (
    RELATIVIZER,
    WH_WORDS,
    WhClauseKind,
    wh_clause_kind,
    wh_phrase_of,
)
from ccgforge.convert.gcg.sign import Sign
from ccgforge.convert.trees.labels import CLAUSES, MOVEMENT, is_coordination, null_of, quote
from ccgforge.core.failures import Reason
from ccgforge.syntax.penn.tree import Role, Tree

_OPERATORS = {"*T*": "g", "*RNR*": "h"}
_UTTERANCES = CLAUSES | {"SBAR", "FRAG", "INTJ"}


def _trace_in(node: Tree | None) -> Tree | None:
    null = null_of(node) if node else None
    return null if null is not None and null.word in MOVEMENT else None


def _is_quoted(node: Tree, trace: Tree, descent: Descent) -> bool:
    """Whether a trace stands for the sentence in which its own clause is an aside."""
    filler = descent.fillers.get(trace.index)
    is_unfilled = filler is None or filler.role is not Role.FILLER
    return trace.word == "*T*" and is_unfilled and node.label in _UTTERANCES


def _with_gap(phrase: Phrase, rest: Sign, pending: PendingArguments, descent: Descent) -> Sign:
    return descent.step(
        phrase.goal, (rest,), 0, phrase.node, phrase.why, descent.pending(rest), pending
    )


@rule("gcg-argument-gap")
def argument_gap(phrase: Phrase, descent: Descent) -> Sign | None:
    """The trace of a complement turns a local argument into a -g or -h argument.

    (VP (VBD drew) (NP *T*-1))  has V-aN-gN over V-aN-bN
    """
    child = phrase.outermost(Role.COMPLEMENT)
    trace = _trace_in(child)
    if child is None or trace is None:
        return None
    missing = descent.choices.argument(child).category
    goal = phrase.goal.taking("b" if phrase.is_final else "a", missing)
    rest = descent.rest(phrase, goal, argument_gap.name)
    link = trace.index
    if _is_quoted(child, trace, descent):
        if not any(above.role is Role.ADJUNCT for above in child.ancestors()):
            return _with_gap(phrase, rest, {}, descent)
        link = QUOTED
    return _with_gap(
        phrase, rest, {_OPERATORS[trace.word]: PendingArgument(missing, link, child)}, descent
    )


@rule("gcg-modifier-gap")
def modifier_gap(phrase: Phrase, descent: Descent) -> Sign | None:
    """The trace of an adjunct adds a -g or -h argument.

    (VP (VBD left) (ADVP *T*-1))  has V-aN-g{R-aN} over V-aN
    """
    child = phrase.outermost(Role.ADJUNCT)
    trace = _trace_in(child)
    if child is None or trace is None:
        return None
    rest, operator = descent.rest(phrase), _OPERATORS[trace.word]
    gap = PendingArgument(descent.choices.modifier(child).category, trace.index, child)
    earlier = descent.pending(rest).get(operator)
    if earlier is not None and earlier.link == gap.link:
        return rest
    return _with_gap(phrase, rest, {operator: gap}, descent)


@rule("gcg-held-head")
def held_head(phrase: Phrase, descent: Descent) -> Sign | None:
    """Where the head is shared with a later conjunct, its nearest dependent holds it.

    (NOUN (JJ red) (NX *RNR*-1))  has N-aD-h{N-aD} over A-aN
    """
    trace = _trace_in(phrase.head)
    if len(phrase.dependents) != 1 or trace is None or phrase.head is None:
        return None
    child = phrase.outermost(Role.ADJUNCT)
    if child is None or child.is_wordless or trace.word != "*RNR*":
        return None
    sign = descent.whole(child, *descent.choices.modifier(child))
    return _with_gap(
        phrase, sign, {"h": PendingArgument(phrase.goal, trace.index, phrase.head)}, descent
    )


@rule("gcg-silent")
def silent(phrase: Phrase, descent: Descent) -> Sign | None:
    """A null element that is no trace is passed over."""
    child = phrase.outermost(Role.COMPLEMENT, Role.ADJUNCT)
    if child is None or not child.is_wordless or _trace_in(child):
        return None
    return descent.rest(phrase)


def _gap_for(filler: Tree, rest: Sign, operator: str, descent: Descent) -> PendingArgument | None:
    gap = descent.pending(rest).get(operator)
    return gap if gap is not None and gap.link == filler.index else None


@rule("gcg-null-pronoun")
def null_pronoun(phrase: Phrase, descent: Descent) -> Sign | None:
    """Under a null relative pronoun, the clause keeps its gap.

    (SBAR (WHNP-1 0) (S we drew *T*-1))  is V-gN
    """
    filler = phrase.outermost(Role.FILLER)
    if filler is None or not filler.is_wordless:
        return None
    rest = descent.rest(phrase)
    if _gap_for(filler, rest, "g", descent):
        descent.bind(rest, "g")
    return rest


def _gapped_clause(phrase: Phrase, wh: Tree, goal: GcgCategory, descent: Descent) -> Sign:
    """The clause after a wh-phrase. A wh-adverb with no trace modifies all of it."""
    rest = descent.rest(phrase, goal)
    if _gap_for(wh, rest, "g", descent):
        return rest
    inner = phrase._replace(goal=goal, why=(*phrase.why, modifier_gap.name))
    gapped = _with_gap(inner, rest, {"g": PendingArgument(ADVERBIAL, wh.index, wh)}, descent)
    if wh.label not in ("WHADVP", "WHPP"):
        message = f"{quote(wh)} has no trace in its clause, so nothing says what it is a part of"
        descent.fail(gapped, Reason.EXTRACTION, message, wh)
    return gapped


def _outermost_wh(phrase: Phrase) -> Tree | None:
    filler = phrase.outermost(Role.FILLER)
    return filler if filler is not None and filler is wh_phrase_of(phrase.node) else None


@rule("gcg-that-relative")
def that_relative(phrase: Phrase, descent: Descent) -> Sign | None:
    """The gap of a relative clause passes "that", and the noun fills it.

    (SBAR (WHNP-1 that) (S we drew *T*-1))  is C-gN
    """
    that = _outermost_wh(phrase)
    if that is None or RELATIVIZER not in that.tags or phrase.head is None:
        return None
    own, why = descent.choices.own(phrase.head)
    clause = _gapped_clause(phrase._replace(why=why), that, own, descent)
    descent.bind(clause, "g")
    word = descent.whole(that, phrase.goal.taking("b", own), (that_relative.name,))
    return descent.step(phrase.goal, (word, clause), 0, phrase.node, phrase.why)


@rule("gcg-free-relative")
def free_relative(phrase: Phrase, descent: Descent) -> Sign | None:
    """The wh-phrase of a free relative is its head, and the gapped clause modifies it.

    (SBAR-NOM (WHNP-1 what) (S we drew *T*-1))  is N, of N and V-gN
    """
    wh = _outermost_wh(phrase)
    if wh is None or phrase.head is None or wh_clause_kind(phrase.node) is not WhClauseKind.FREE:
        return None
    own, why = descent.choices.own(phrase.head)
    clause = _gapped_clause(phrase._replace(why=why), wh, own, descent)
    sign = descent.whole(wh, phrase.goal, (*phrase.why, free_relative.name))
    passed = descent.pending(sign), descent.pending(clause, "g")
    return descent.step(phrase.goal, (sign, clause), 0, phrase.node, phrase.why, *passed)


@rule("gcg-wh-filler")
def wh_filler(phrase: Phrase, descent: Descent) -> Sign | None:
    """A wh-phrase has the category of its gap, and its wh-word has an -r or -i argument.

    (SBAR (WHNP-1 which) (S we drew *T*-1))  is V-rN, of N-rN and V-gN
    """
    wh = _outermost_wh(phrase)
    if wh is None:
        return None
    operator = "r" if wh_clause_kind(phrase.node) is WhClauseKind.RELATIVE else "i"
    descent.pronouns.update(dict.fromkeys(_pronouns(wh) or wh.words()[:1], operator))
    clause = _gapped_clause(phrase, wh, phrase.goal, descent)
    sign = descent.whole(wh, clause.category.nonlocals["g"], (wh_filler.name,))
    step = _fill(phrase, clause, sign, "g", descent)
    if operator in descent.pending(step):
        descent.bind(step, operator)
    return step


def _pronouns(node: Tree) -> list[Tree]:
    """The first wh-word of a phrase, or of each of its conjuncts."""
    if node.word:
        return [node] if node.label in WH_WORDS else []
    found = [words for child in node.children if (words := _pronouns(child))]
    return [word for words in (found if is_coordination(node) else found[:1]) for word in words]


def _fill(phrase: Phrase, rest: Sign, filler: Sign, operator: str, descent: Descent) -> Sign:
    children = (rest, filler) if phrase.is_final else (filler, rest)
    passed = descent.pending(rest, operator), descent.pending(filler)
    head = children.index(rest)
    return descent.step(phrase.goal, children, head, phrase.node, phrase.why, *passed)


def _moved(phrase: Phrase, role: Role, operator: str, name: str, descent: Descent) -> Sign | None:
    filler = phrase.outermost(role)
    if filler is None or filler.is_wordless or filler is wh_phrase_of(phrase.node):
        return None
    rest = descent.rest(phrase)
    gap = _gap_for(filler, rest, operator, descent)
    if gap is None:
        return attach_modifier(phrase, rest, filler, descent)
    return _fill(phrase, rest, descent.whole(filler, gap.category, (name,)), operator, descent)


@rule("gcg-fronted")
def fronted(phrase: Phrase, descent: Descent) -> Sign | None:
    """A fronted phrase has the category of its gap.

    (S (S-TPC-1 it rained) , (NP-SBJ she) (VP said *T*-1))  is V, of S and V-gS
    """
    return _moved(phrase, Role.FILLER, "g", fronted.name, descent)


@rule("gcg-shared")
def shared(phrase: Phrase, descent: Descent) -> Sign | None:
    """A phrase that conjuncts share has the category of their held argument.

    (VP (VP cut *RNR*-1 and dried *RNR*-1) (NP-1 hay))  is V-aN, of V-aN-hN and N
    """
    return _moved(phrase, Role.SHARED, "h", shared.name, descent)
