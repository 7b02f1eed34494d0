"""Categories for the clauses whose subject is not the phrase before them (manual 2.5.8, 5)."""

from ccgforge.convert.rebank.nouns import following, is_restrictive, noun_of
from ccgforge.convert.rebank.switch import (
    SENTENTIAL,
    Context,
    after_head,
    has_gap,
    head_words,
    lacks_subject,
    null_subject,
    switch,
    wrap,
)
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import (
    NO_CONTROL,
    PASSIVE,
    is_decided,
    spelling,
    traces,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, CONJUNCT, HEAD, MARK, Tree


def _controller(clause: Tree, draft: Draft) -> Tree | None:
    null = null_subject(clause, draft)
    return draft.fillers.get(null.index) if null else None


@switch("noun-infinitive", at="NP NOUN NML NX")
def free_infinitive_of_noun(phrase: Tree, context: Context) -> None:
    """A noun takes its infinitive as an argument. Where it cannot, "to" makes a modifier.

    The noun of the example has the category N/(S[to]\\NP).
    In "a place to store oars", "to" has the category (N\\N)/(S[b]\\NP).

    (NP (DT an) (NN urge) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB paint)))))
    ->  (NP (DT an) (NOUN (NN:head urge) (S:complement to paint)))
    """
    draft = context.draft
    later = following(phrase) if phrase.label == "NP" else after_head(phrase)
    for position, child in enumerate(later):
        if child.role is not ADJUNCT or has_gap(child):
            continue
        if child.label == "SBAR" and _has_adjunct_gap(child, phrase, draft):
            _modify_lexically(child, draft)
        elif child.label == "S" and _is_complement_clause(child, phrase, draft):
            is_near = all(each.role is not MARK for each in later[:position])
            has_noun = phrase.label != "NP" or (noun_of(phrase) and is_restrictive(child, draft))
            if is_near and has_noun and not is_decided(child, "role", "adjunct"):
                draft.set_role(child, COMPLEMENT)
            else:
                _modify_lexically(child, draft)


def _is_complement_clause(clause: Tree, phrase: Tree, draft: Draft) -> bool:
    """With no null elements, "the first man to walk" looks the same, and is a relative."""
    if not lacks_subject(clause):
        return False
    verb, controller = head_word(clause), _controller(clause, draft)
    if controller is not None and controller in (phrase, head_of(phrase)):
        return False
    if null_subject(clause, draft):
        return verb.label == "TO" or (verb.label == "VBG" and not clause.tags)
    before = [word for word in phrase.words() if word.end <= clause.start]
    is_ranked = any(w.label == "JJS" or spelling(w) in draft.words["ordinals"] for w in before)
    return verb.label == "TO" and not is_ranked


def _has_adjunct_gap(relative: Tree, phrase: Tree, draft: Draft) -> bool:
    first, clause = relative.children[0], relative.children[-1]
    if not lacks_subject(clause) or head_word(clause).label != "TO":
        return False
    if first is clause:
        noun = [word for word in phrase.words() if word.end <= relative.start][-1]
        return spelling(noun) in draft.words["adverbial-nouns"]
    gaps = [trace.parent for trace in traces(clause) if trace.index == first.index]
    are_adjuncts = all(gap is not None and gap.role is ADJUNCT for gap in gaps)
    null = null_subject(clause, draft)
    is_adverbial = first.label in ("WHADVP", "WHPP") or bool(gaps)
    return is_adverbial and are_adjuncts and not (null and null.word == "*T*")


def _modify_lexically(node: Tree, draft: Draft) -> None:
    """With no change of type, the word that heads the clause has a modifier's category."""
    if node.word:
        draft.add_tag(node, NO_CONTROL)
    elif all(word.label in ("TO", "WRB") for word in head_words(node)):
        if node.label in ("SBAR", "S", "VP"):
            draft.relabel(node, "INFINITIVE", even_if_chosen=True)
        for child in node.children:
            if child.role in (HEAD, CONJUNCT):
                _modify_lexically(child, draft)


@switch("implicit-agent", at="VP")
def free_uncontrolled_adjunct(phrase: Tree, context: Context) -> None:
    """An adjunct clause that the subject does not control modifies the sentence, as S\\S.

    (VP (VBN smoothed) (NP (-NONE- *)) (S-MNR (NP-SBJ (-NONE- *)) (VP (VBG using) (NP (NN sand)))))
    ->  (VP-PSS (VBN smoothed) (SENTENTIAL:adjunct (S-MNR using sand)))
    """
    draft = context.draft
    for child in after_head(phrase):
        is_clause = child.label == "S" and lacks_subject(child) and not _is_passive(child)
        if (
            not is_clause
            or child.role is not ADJUNCT
            or head_word(child).label not in ("TO", "VBG")
        ):
            continue
        if not (_is_controlled(child, phrase, draft) or has_gap(child) or draft.has_gapping):
            wrap(child, SENTENTIAL, draft)


def _is_controlled(clause: Tree, phrase: Tree, draft: Draft) -> bool:
    """The trace decides. With no index, a passive's adjunct belongs to its unnamed agent."""
    is_passive = _is_passive(phrase)
    if is_passive and _is_instrument(clause, draft):
        return False
    if controller := _controller(clause, draft):
        return controller.is_wordless or "SBJ" in controller.tags or controller.end <= phrase.start
    if null_subject(clause, draft):
        return not is_passive
    return not (is_passive and head_word(clause).label == "TO")


def _is_instrument(clause: Tree, draft: Draft) -> bool:
    return spelling(head_word(clause)) in draft.words["instrument-participles"]


def _is_passive(phrase: Tree) -> bool:
    """Whether the last verb of a chain of auxiliaries is passive."""
    while PASSIVE not in phrase.tags:
        below = [c for c in phrase.children if c.label in ("VP", "S") and c.role is not ADJUNCT]
        below = [c for c in below if c.label == "VP" or c.role in (HEAD, CONJUNCT)]
        if not below:
            return False
        phrase = below[0]
    return True
