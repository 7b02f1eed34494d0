"""Subjects, small clauses, inversion and clefts (manual 3.5, 3.9.7, B.4, B.9)."""

from itertools import pairwise

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CITED,
    CLAUSES,
    EXPLETIVE,
    FINITE,
    INVERTED,
    PREPOSITIONS,
    PUNCTUATION,
    RELATIVE,
    VERBS,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    is_coordination,
    is_formula,
    null_kind,
    null_of,
    subject_of,
    traces,
    verb_of,
)
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree

_VERBAL = VERBS | {"VP"}
_ASIDES = ("INTJ", "FW", "UH")


@preprocessing_rule("two-subjects", "B.4.3", at="S SQ SINV")
def keep_last_subject(clause: Tree, draft: Draft) -> None:
    """Of two subjects the first is an adjunct, as is one before a clause that has its own.

    (S (NP-SBJ (NNP Bo)) (NP-SBJ (PRP he)) (VP (VBD rowed)))
    ->  (S (NP:adjunct Bo) (NP-SBJ he) (VP rowed))
    """
    subjects = [child for child in clause.children if "SBJ" in child.tags]
    for subject in subjects if subjects and _starts_again(clause) else subjects[:-1]:
        draft.drop_tags(subject, "SBJ")
        draft.set_role(subject, Role.ADJUNCT)


def _starts_again(clause: Tree) -> bool:
    """Whether all that follows a subject is a whole clause, as in "we just – they sell maps"."""
    *before, last = content(clause)
    if last.label != "S" or last.tags or last.gap or any(c.label in (*VERBS, "VP") for c in before):
        return False
    own, verb = subject_of(last), verb_of(last)
    is_whole = own is not None and not own.is_wordless and verb is not None and verb.label in FINITE
    return is_whole and not any("PRD" in c.tags or c.is_wordless or c.gap for c in before)


@preprocessing_rule("null-subject", "3.5.2", at="S SQ SINV")
def remove_null_subject(clause: Tree, draft: Draft) -> None:
    """A clause whose subject is null, or is the wh-phrase just above it, is a verb phrase.

    (SBAR (WHNP-1 (WP who)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD sang))))
    ->  (SBAR (WHNP-1 who) (S (VP sang)))
    """
    subject = subject_of(clause)
    null = null_of(subject) if subject else None
    if subject is None or null is None:
        return
    if null.word == "*T*":
        filler = draft.fillers.get(null.index)
        above = clause.parent
        while above is not None and above.label in ("S", "SQ", "SINV", "UCP"):
            if filler is not None and filler.parent is above:
                break
            above = above.parent
        if filler is not None and filler.parent is not above and filler.parent is not clause:
            return
    draft.remove(subject)


@preprocessing_rule("small-clause", "3.5.5", at="VP PP SBAR SQ", having="S SINV")
def flatten_small_clause(node: Tree, draft: Draft) -> None:
    """A verb or preposition takes the subject and the predicate of a small clause one by one.

    (VP (VBD found) (S (NP-SBJ (PRP it)) (ADJP-PRD (JJ dull))))
    ->  (VP (VBD found) (NP:complement it) (ADJP-PRD:complement dull))
    """
    head = child_labelled(node, VERBS if node.label in ("VP", "SQ") else PREPOSITIONS)
    if head is None or (
        node.label == "SBAR" and first_word(head) in draft.words["finite-complementizers"]
    ):
        return
    # A heavy subject follows its predicate: "make (SINV sure (SBAR-SBJ that it holds))".
    clauses = [
        child
        for child in node.children
        if child.label == "S" or (child.label == "SINV" and not child_labelled(child, _VERBAL))
    ]
    for clause in [each for each in clauses if each.start >= head.end]:
        if clause.decisions or clause.role is not None:
            continue
        if is_adverbial(clause) and (node.label in ("VP", "SQ") or clause.start != head.end):
            continue
        subject, predicate = subject_of(clause), _small_predicate(clause)
        if clause.label == "SINV" and subject is None:
            subject, predicate = _untagged_inversion(clause)
        if "TTL" in clause.tags or CITED in clause.tags:
            continue
        if subject is None or predicate is None or clause.start == clause.end or clause.gap:
            continue
        if predicate.label == "VP" and null_kind(subject) == "*":
            continue
        if (
            node.label == "SBAR"
            and predicate.label == "VP"
            and first_word(head) not in draft.words["small-clause-complementizers"]
        ):
            continue
        draft.drop_tags(subject, "SBJ")
        draft.set_role(subject, Role.COMPLEMENT)
        draft.set_role(predicate, Role.COMPLEMENT)
        draft.dissolve(clause)


def _untagged_inversion(clause: Tree) -> tuple[Tree | None, Tree | None]:
    """The subject and the predicate of "make (SINV possible long trips)", with no tag to tell."""
    first, last = clause.children[0], clause.children[-1]
    is_pair = len(clause.children) == 2 and first.label == "ADJP" and last.label in ("NP", "SBAR")
    return (last, first) if is_pair and not last.tags else (None, None)


@preprocessing_rule("conjoined-small-clauses", "3.10.3", at="VP", having="S")
def cluster_small_clauses(phrase: Tree, draft: Draft) -> None:
    """Conjoined small clauses are clusters of a verb's two arguments.

    (VP (VB keep) (S (S (NP-SBJ (NN tea)) (ADJP-PRD (JJ hot))) (CC and)
        (S (NP-SBJ (NN milk)) (ADJP-PRD (JJ cold)))))
    ->  (VP (VB keep) (CLUSTERS:complement (CLUSTER tea hot) (CC and) (CLUSTER milk cold)))
    """
    whole = phrase.children[-1]
    if whole.label != "S" or whole.tags or whole.decisions or not child_labelled(whole, ("CC",)):
        return
    clauses = [child for child in whole.children if child.label not in ("CC", ",")]
    predicates = [_small_predicate(clause) for clause in clauses]
    are_alike = len({predicate and predicate.label for predicate in predicates}) == 1
    are_pairs = all(
        [subject_of(clause), predicate] == clause.children
        and not any(traces(clause))
        and not clause.children[0].is_wordless
        for clause, predicate in zip(clauses, predicates, strict=True)
    )
    is_list = len(clauses) > 1 and whole.children[0] in clauses and whole.children[-1] in clauses
    if not (is_list and are_alike and are_pairs and child_labelled(phrase, VERBS)):
        return
    draft.relabel(whole, "CLUSTERS")
    draft.set_role(whole, Role.COMPLEMENT)
    for child in whole.children:
        draft.set_role(child, Role.PUNCTUATION if child.label == "," else Role.CONJUNCTION)
    for clause in clauses:
        draft.relabel(clause, "CLUSTER")
        draft.set_role(clause, Role.CONJUNCT)
        for argument in clause.children:
            draft.set_role(argument, Role.COMPLEMENT)


def _small_predicate(clause: Tree) -> Tree | None:
    for child in clause.children:
        if "PRD" in child.tags:
            return child
        if child.label == "VP":
            verb = verb_of(child)
            is_finite = is_formula(child) or (verb is not None and verb.label in FINITE)
            return None if is_finite else child
    is_untagged = [c.label for c in clause.children if c.role is None] == ["NP", "ADJP"]
    is_untagged = is_untagged and clause.children[1].label == "ADJP"
    return clause.children[1] if is_untagged and subject_of(clause) else None


@preprocessing_rule("bare-predicate", "B.4.1", at="S")
def unwrap_bare_predicate(clause: Tree, draft: Draft) -> None:
    """A clause of nothing but a noun phrase or a PP is that phrase.

    (S-ADV (NP-SBJ (-NONE- *)) (NP-PRD (DT a) (JJ keen) (NN cook)))
    ->  (NP-ADV (NP:head a keen cook))
    """
    predicate = next((child for child in clause.children if "PRD" in child.tags), None)
    if predicate is None or predicate.label not in ("NP", "PP", "ADVP", "SBAR"):
        return
    if subject_of(clause) is None and not child_labelled(clause, ("VP", *VERBS)):
        draft.drop_tags(predicate, "PRD")
        draft.set_role(predicate, Role.HEAD)
        draft.relabel(clause, predicate.label)


@preprocessing_rule("subordinator-in-clause", "B.4.3", at="S", having="IN")
def group_subordinator(clause: Tree, draft: Draft) -> None:
    """A preposition between two clauses subordinates the second.

    (S (S (NP-SBJ (PRP it)) (VP (VBD froze))) (IN so) (S (NP-SBJ (PRP we)) (VP (VBD skated))))
    ->  (S (S it froze) (SBAR-ADV (IN so) (S we skated)))
    """
    children = clause.children
    for position in range(len(children) - 2, 0, -1):
        if children[position].label == "IN" and children[position + 1].label in CLAUSES:
            draft.wrap(clause, position, position + 2, "SBAR", tags=("ADV",))


@preprocessing_rule("elliptical-inversion", "3.5.7", at="SINV")
def mark_elliptical_inversion(clause: Tree, draft: Draft) -> None:
    """After "so", "as" and "than", an auxiliary and its subject form a clause of their own kind.

    (SINV (ADVP (RB so)) (VP (VBZ does)) (NP-SBJ (PRP she)))
    ->  (SINV (ADVP:head so) (SINV-INV:complement (VP does) (NP-SBJ she)))
    """
    parent = clause.parent
    if INVERTED in clause.tags or subject_of(clause) is None:
        return
    if (
        parent is not None
        and parent.label == "SBAR"
        and first_word(parent) in draft.words["comparative-conjunctions"]
    ):
        draft.add_tag(clause, INVERTED)
        return
    first, *rest = content(clause)
    if first.text().lower() == "so" and rest and (rest[0].label == "VP" or rest[0].label in VERBS):
        start, end = clause.children.index(rest[0]), clause.children.index(rest[-1]) + 1
        draft.wrap(clause, start, end, "SINV", Role.COMPLEMENT, (INVERTED,))
        draft.set_role(first, Role.HEAD)


@preprocessing_rule("fronted-predicate", "3.5.7", at="SINV", having="VP")
def take_fronted_predicate(clause: Tree, draft: Draft) -> None:
    """An inverted copula with no predicate, and no trace of one, takes the phrase before it.

    (SINV (PP-LOC (IN on) (NP (NN top))) (VP (VBZ is)) (NP-SBJ (DT a) (NN mill)))
    ->  (SINV (PP-LOC:complement on top) (VP is) (NP-SBJ a mill))
    """
    inside = content(clause)
    for predicate, phrase in pairwise(inside):
        is_bare = phrase.label == "VP" and len(phrase.children) == 1
        if not is_bare or first_word(phrase) not in draft.words["be"]:
            continue
        is_place = (
            predicate.label == "ADVP" and first_word(predicate) in draft.words["place-adverbs"]
        )
        is_predicate = is_place or predicate.label in ("PP", "ADJP", "VP", "S")
        is_free = is_predicate and not predicate.decisions
        if is_free and subject_of(clause) is inside[-1] and all(c.role is None for c in inside):
            draft.set_role(predicate, Role.COMPLEMENT)
            draft.flag(Flag.ASSUMED_GAP)


@preprocessing_rule("cleft", "3.9.7", at="S SQ SINV", having="NP")
def analyse_cleft(clause: Tree, draft: Draft) -> None:
    """The subject of a cleft is expletive, and its copula takes the relative clause.

    (S-CLF (NP-SBJ (PRP it)) (VP (VBD was) (NP-PRD (NNP Ann))
        (SBAR (WHNP-1 (WP who)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD rang))))))
    ->  (S-CLF (NP-SBJ-EXPL it) (VP (VBD was) (NP-PRD Ann) (SBAR-REL:complement who *T*-1 rang)))
    """
    subject = subject_of(clause)
    if "CLF" not in clause.tags or subject is None:
        return
    draft.add_tag(subject, EXPLETIVE)
    holders = [clause]
    while below := child_labelled(holders[-1], ("VP",)):
        holders.append(below)
    for holder in holders:
        relative = child_labelled(holder, ("SBAR",))
        if relative and not is_adverbial(relative) and relative.start > subject.start:
            draft.set_role(relative, Role.COMPLEMENT)
            if relative.children[0].label == "WHNP":
                draft.add_tag(relative, RELATIVE)


@preprocessing_rule("comma-apposition", "3.7.5", at="S SINV VP", having=",")
def group_extraposed_apposition(node: Tree, draft: Draft) -> None:
    """A phrase that a comma sets off from a clause modifies it together with the comma.

    (VP (VP (VBD fell)) (, ,) (NP (DT a) (JJ bad) (NN sign)))
    ->  (VP (VP fell) (XNP:adjunct (, ,) (NP a bad sign)))
    """
    children = node.children
    if is_coordination(node) or len(children) < 3:
        return
    if children[1].label == "," and _is_loose_noun_phrase(children[0]) and subject_of(node):
        draft.wrap(node, 0, 2, "XNP", Role.ADJUNCT)
    children = node.children
    end = len(children)
    while end > 2 and children[end - 1].label in PUNCTUATION:
        end -= 1
    if end > 2 and children[end - 2].label == "," and _is_loose_noun_phrase(children[end - 1]):
        before = children[: end - 2]
        last = next((c for c in reversed(before) if c.label not in _ASIDES), before[0])
        if last.label not in VERBS and _has_its_arguments(before):
            draft.wrap(node, end - 2, end, "XNP", Role.ADJUNCT)


def _is_loose_noun_phrase(node: Tree) -> bool:
    if node.role is not None or node.decisions or node.start == node.end:
        return False
    if node.label == "S" and "ADV" in node.tags:
        subject = subject_of(node)
        predicate = _small_predicate(node)
        is_null = subject is not None and subject.start == subject.end
        return is_null and predicate is not None and predicate.label == "NP"
    return node.label == "NP" and not node.tags


def _has_its_arguments(before: list[Tree]) -> bool:
    """A noun phrase after a parenthetical phrase between commas is still the verb's object."""
    commas = sum(child.label == "," for child in before)
    return commas % 2 == 0 or any(child.label in ("VP", "NP", *CLAUSES) for child in before)


@preprocessing_rule("tag-question", "3.8", at="S SQ SBARQ", having="SQ")
def set_off_tag_question(clause: Tree, draft: Draft) -> None:
    """An auxiliary and a pronoun after a clause are a tag, which modifies that clause.

    (SQ (S (NP-SBJ (PRP it)) (VP (VBD sank))) (, ,) (SQ (VBD did) (NP-SBJ (PRP it))))
    ->  (S (S it sank) (, ,) (SQ:adjunct did it))
    """
    *before, tag = content(clause)
    if tag.label != "SQ" or not before or before[-1].label not in ("S", "VP") or tag.decisions:
        return
    tags = [word.label for word in tag.words() if word.label not in (*PUNCTUATION, "RB")]
    if len(tags) == 2 and tags[0] in VERBS and tags[1] in ("PRP", "EX"):
        draft.set_role(tag, Role.ADJUNCT)
        draft.relabel(clause, "S")


@preprocessing_rule("clause-after-complementizer", "B.10", at="SBAR", having="VP")
def bracket_embedded_clause(node: Tree, draft: Draft) -> None:
    """A subject and a verb phrase directly under an SBAR are its clause.

    (SBAR (IN that) (NP-SBJ (PRP it)) (VP (VBZ leaks)))
    ->  (SBAR (IN that) (S (NP-SBJ it) (VP leaks)))
    """
    opener, subject = node.children[0], subject_of(node)
    if subject is None or subject is opener or child_labelled(node, FINITE):
        return
    if opener.label == "IN" or opener.label in WH_PHRASES:
        draft.wrap(node, 1, len(node.children), "S")
