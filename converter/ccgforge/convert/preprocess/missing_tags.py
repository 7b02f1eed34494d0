"""Function tags for trees that lack them, as parsers write them. What is assumed is flagged."""

from itertools import pairwise

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    CLAUSES,
    FINITE,
    PUNCTUATION,
    VERBS,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Tree

_PREDICATES = ("ADJP", "NP", "PP", "ADVP", "UCP", "SBAR")
_COMPLEMENTS = CLAUSES | {"NP", "ADJP", "SBAR"}


@preprocessing_rule("wh-in-place", "")
def relabel_wh_in_place(root: Tree, draft: Draft) -> None:
    """A wh-phrase that was not fronted is an ordinary phrase, as a treebank would label it.

    (VP (VBD bought) (WHNP (WDT which) (NN boat)))  ->  (VP (VBD bought) (NP which boat))
    """
    if draft.has_function_tags:
        return
    for holder in root.walk():
        if holder.label in ("VP", "NP") and holder.children[-1].label in ("WHNP", "WHPP"):
            has_clause = any(each.label in CLAUSES for each in holder.children[-1].walk())
            if len(holder.children) > 1 and not has_clause and not _is_fronted(holder):
                for phrase in holder.children[-1].walk():
                    if phrase.label in WH_PHRASES:
                        draft.relabel(phrase, phrase.label.removeprefix("WH"))


def _is_fronted(phrase: Tree) -> bool:
    """Whether a phrase is, or is in, what opens a question or a relative clause."""
    for node in (phrase, *phrase.ancestors()):
        if node.parent is not None and node.parent.label in ("SBAR", "SBARQ"):
            return node.label not in CLAUSES
    return False


@preprocessing_rule("missing-adverbial-tags", "")
def restore_adverbials(root: Tree, draft: Draft) -> None:
    """With no function tags, times and subordinate clauses are known by their words.

    (VP (VBD left) (NP (JJ last) (NN week)))  ->  (VP (VBD left) (NP-TMP last week))
    """
    if draft.has_function_tags:
        for clause in draft.clauses:
            may_lack_tag = not draft.has_nulls or _is_clause_after_comma(clause)
            if may_lack_tag and _is_untagged_adverbial_clause(clause, draft):
                _assume(clause, "ADV", draft)
            elif not draft.has_nulls and _is_untagged_free_relative(clause, draft):
                _assume(clause, "NOM", draft)
        return
    for node in root.walk():
        if _is_untagged_free_relative(node, draft):
            _assume(node, "NOM", draft)
        if node.label not in ("VP", "NP", "ADJP", *CLAUSES):
            continue
        for position, child in enumerate(node.children):
            before = node.children[position - 1].label if position else ""
            if tag := child.children and _adverbial_tag(child, before, node, draft):
                _assume(child, tag, draft)


def _is_clause_after_comma(clause: Tree) -> bool:
    """Annotators too forget the tag of a clause such as ", if you like ,"."""
    sisters = clause.parent.children if clause.parent and clause.label == "SBAR" else ()
    return not clause.index and any(a.label == "," and b is clause for a, b in pairwise(sisters))


def _is_untagged_free_relative(clause: Tree, draft: Draft) -> bool:
    """After a preposition, "what they found" is far more often a thing than a question."""
    is_object = clause.parent is not None and clause.parent.label == "PP" and not clause.tags
    if not is_object or clause.label != "SBAR":
        return False
    return clause.children[0].text() in draft.words["free-relative-pronouns"]


def _is_untagged_adverbial_clause(clause: Tree, draft: Draft) -> bool:
    """A parser that writes function tags still leaves out many on clauses under a verb."""
    phrase = clause.parent
    if clause.tags or phrase is None or phrase.label != "VP":
        return False
    if clause.label != "SBAR":
        return _is_afterthought(clause, phrase)
    word, verb = _subordinator(clause, draft), child_labelled(phrase, VERBS)
    if word not in draft.words["subordinators"] or verb is None or clause not in phrase.children:
        return False
    sisters = [child for child in content(phrase) if child.label != "RB"]
    follows_verb = sisters[sisters.index(clause) - 1] is verb
    if word in draft.words["ambiguous-subordinators"]:
        return not follows_verb and verb.word.lower() not in draft.words["telling-verbs"]
    return not (follows_verb and verb.word.lower() in draft.words["copulas"])


def _subordinator(clause: Tree, draft: Draft) -> str:
    """The word that opens a clause, after any such as "even" or "only"."""
    words = map(spelling, clause.words())
    return next((word for word in words if word not in draft.words["focusers"]), "")


def _is_afterthought(clause: Tree, phrase: Tree) -> bool:
    """A participial clause that a comma sets off from the verb's other dependents."""
    verb, sisters = verb_of(clause), phrase.children
    if verb is None or verb.label not in ("VBG", "VBN") or clause not in sisters[3:]:
        return False
    return [c.label for c in sisters[: sisters.index(clause)]].count(",") == 1 and (
        sisters[sisters.index(clause) - 1].label == ","
    )


def _adverbial_tag(child: Tree, before: str, parent: Tree, draft: Draft) -> str:
    if child.label == "NP" and is_time(child, draft):
        follows_noun = parent.label == "NP" and before == "NP"
        return "TMP" if parent.label != "NP" or follows_noun else ""
    if parent.label == "NP":
        return ""
    if child.label == "SBAR":
        word = first_word(child)
        verb = child_labelled(parent, VERBS)
        if word in draft.words["subordinators"] and (word != "if" or before not in VERBS):
            return "ADV"
        # Under another verb, it depends on whether that takes questions (clause_roles.py).
        is_nominal = spelling(verb) in draft.words["copulas"] if verb else not before
        return "NOM" if word in draft.words["free-relative-pronouns"] and is_nominal else ""
    if child.label == "S" and subject_of(child) is None and child.children[0].label == "VP":
        verb = verb_of(child)
        is_set_off = before == "," or (parent.label == "VP" and before in ("PP", "ADVP", "ADJP"))
        return "ADV" if is_set_off and verb and verb.label not in FINITE else ""
    return ""


def is_time(phrase: Tree, draft: Draft) -> bool:
    words = [child.word.lower() for child in phrase.children]
    if first_word(phrase) == "every":
        return words[-1].removesuffix("s") in draft.words["time-nouns"]
    if words[0] in draft.words["months"] and len(words) > 1:
        return phrase.children[1].label == "CD"
    if words[-1] not in draft.words["time-nouns"]:
        return False
    is_name = len(words) == 1 and words[0].endswith(tuple(draft.words["day-name-endings"]))
    return is_name or words[0] in draft.words["time-determiners"]


@preprocessing_rule("missing-subject-tag", "")
def restore_subjects(root: Tree, draft: Draft) -> None:
    """The subject is the last noun phrase or clause before the verb, or after an inverted one.

    (S (NP (PRP it)) (VP (VBD snowed)))  ->  (S (NP-SBJ it) (VP snowed))
    """
    if draft.has_nulls and draft.has_function_tags:
        return
    for clause in draft.clauses:
        if clause.label in ("SBAR", "SBARQ") and clause.children:
            _untag_wh_subject(_opener(clause), draft)
        if clause.label in ("S", "SQ", "SINV") and subject_of(clause) is None:
            subject = _find_subject(clause, draft)
            if subject is not None:
                _assume(subject, "SBJ", draft)
                is_free_relative = first_word(subject) in draft.words["free-relative-subjects"]
                if subject.label == "S" or is_free_relative:
                    _assume(subject, "NOM", draft)


def _opener(clause: Tree) -> Tree:
    """Adjuncts and conjunctions may precede the wh-phrase of a direct question."""
    subject = subject_of(clause) if clause.label == "SBARQ" else None
    return subject or clause.children[0]


def _untag_wh_subject(phrase: Tree, draft: Draft) -> None:
    """With no trace to carry the subject tag, a parser puts it on the wh-phrase."""
    if "SBJ" in phrase.tags and phrase.words() and phrase.words()[0].label.startswith("W"):
        draft.relabel(phrase, "WHNP")
    if phrase.label == "WHNP":
        draft.drop_tags(phrase, "SBJ")


def _find_subject(clause: Tree, draft: Draft) -> Tree | None:
    children = content(clause)
    verb = next((i for i, c in enumerate(children) if c.label in VERBS or c.label == "VP"), None)
    free = [
        c for c in children if not is_adverbial(c) and "PRD" not in c.tags and "TPC" not in c.tags
    ]
    # A broken-off word, which is tagged as an interjection, is no subject.
    nouns = [c for c in free if c.label == "NP" and [w.label for w in c.children] != ["UH"]]
    if verb is None:
        shape = [child.label for child in children]
        if shape == ["ADJP", "SBAR"] and _is_heavy_subject(children[1], clause, draft):
            _assume(children[0], "PRD", draft)
            return children[1]
        if shape in (["NP", "ADJP", "S"], ["NP", "ADJP", "SBAR"]):
            # In "makes it easy to turn" the clause is extraposed, and is not the predicate.
            children.pop()
        is_small = (
            len(children) > 1 and children[-1].label in _PREDICATES and nouns[:1] == children[:1]
        )
        if is_small and not any(child.label in ("CC", *CLAUSES) for child in children):
            _assume(children[-1], "PRD", draft)
            return children[0]
        return None
    start = children[verb].start
    if clause.label != "S" and (children[verb].word or clause.label == "SINV"):
        pronouns = draft.words["free-relative-subjects"]
        nouns += [c for c in free if c.label == "SBAR" and first_word(c) in pronouns]
        later = next((noun for noun in nouns if noun.start > start), None)
        if later or children[verb].word:
            return later
    before = [noun for noun in nouns if noun.end <= start]
    finite = verb_of(children[verb])
    if before and finite and _is_addressed(before[-1], finite, clause):
        _assume(before[-1], "VOC", draft)
        return None
    if before:
        return before[-1]
    clauses = [c for c in free if c.end <= start and _may_be_clausal_subject(c)]
    return clauses[-1] if clauses and finite and finite.label in FINITE else None


def _is_heavy_subject(last: Tree, clause: Tree, draft: Draft) -> bool:
    """In "make sure that it holds" the subject of a small clause follows its predicate."""
    is_taken = clause.parent is not None and clause.parent.label == "VP" and not clause.tags
    return is_taken and not last.tags and first_word(last) not in draft.words["subordinators"]


def _is_addressed(noun: Tree, verb: Tree, clause: Tree) -> bool:
    """In "Bo , please row" a mark or an interjection sets a name off from an imperative."""
    if verb.label != "VB" or (clause.parent is not None and clause.parent.label not in CLAUSES):
        return False
    between = [c.label for c in clause.children if noun.end <= c.start < verb.start]
    return "INTJ" in between or sum(label in (",", ":") for label in between) == 1


def _may_be_clausal_subject(clause: Tree) -> bool:
    """A gerund or an infinitive can be a subject, but a past participle cannot."""
    verb = verb_of(clause) if clause.label == "S" else None
    return clause.label in ("S", "SBAR") and (verb is None or verb.label != "VBN")


@preprocessing_rule("missing-complement-tags", "")
def restore_complements(root: Tree, draft: Draft) -> None:
    """With no function tags, a copula takes the phrase after it, and a verb some prepositions.

    (VP (VBZ is) (PP (IN in) (NP (NN town))))  ->  (VP (VBZ is) (PP-PRD in town))
    """
    if not draft.has_function_tags:
        _tag_first_phrases(root, draft)
    for clause in draft.clauses:
        _restore_predicate(clause, draft)


def _tag_first_phrases(root: Tree, draft: Draft) -> None:
    for node in root.walk():
        if node.label == "S" and len(node.children) == 1 and node.children[0].label in _PREDICATES:
            _assume(node.children[0], "PRD", draft)
        verb = child_labelled(node, VERBS) if node.label in ("VP", "SQ") else None
        if verb is None:
            continue
        after = [
            child
            for child in node.children[node.children.index(verb) + 1 :]
            if child.children and not child.tags and child.label not in (*PUNCTUATION, "PRT", "PRN")
        ]
        phrases = [child for child in after if child.label != "ADVP"] or after
        if not phrases:
            continue
        if verb.word.lower() in draft.words["copulas"]:
            if phrases[0].label in _PREDICATES:
                _assume(phrases[0], "PRD", draft)
        elif (
            phrases[0].label == "PP"
            and first_word(phrases[0]) in draft.words["argument-prepositions"]
        ):
            _assume(phrases[0], "CLR", draft)


def _restore_predicate(clause: Tree, draft: Draft) -> None:
    """A parser that writes function tags leaves out some on predicates, or puts them too low.

    In an inverted statement, after a wh-phrase and after "there", a copula may do without one.
    """
    opener = clause.parent.children[0].label if clause.parent and clause.children else ""
    subject = subject_of(clause)
    has_gap = opener in WH_PHRASES and subject is not None
    if has_gap and clause.parent and clause.parent.label == "SBAR":
        has_gap = first_word(clause.parent) not in draft.words["time-subordinators"]
    if clause.label not in ("S", "SQ") or has_gap or first_word(subject or clause) == "there":
        return
    for phrase in _lowest_phrases(clause):
        verb = child_labelled(phrase, VERBS)
        if phrase.label != "S" and verb is not None and spelling(verb) in draft.words["be"]:
            _restore_predicate_after(verb, phrase, draft)


def _lowest_phrases(node: Tree) -> list[Tree]:
    """The verb phrase below all auxiliaries, in each conjunct."""
    below = [child for child in node.children if child.label == "VP"]
    return [phrase for each in below for phrase in _lowest_phrases(each)] or [node]


def _restore_predicate_after(verb: Tree, phrase: Tree, draft: Draft) -> None:
    after = [child for child in content(phrase) if child.start > verb.start]
    if phrase.label == "SQ":
        if not after or after.pop(0) is not subject_of(phrase):
            return
    elif phrase.parent and phrase.parent.label == "SQ":
        return
    if draft.has_nulls and not _has_only_plain_pp(phrase, after):
        return
    if any("PRD" in child.tags or _is_taken(child, phrase) for child in after):
        return
    phrases = (
        c
        for c in after
        if c.label not in ("RB", "ADVP") or _holds_predicate(c) or _is_place(c, draft)
    )
    first = next(phrases, None)
    if first is None or first.decisions:
        return
    if first.label == "UCP" or _is_place(first, draft) or _is_adverbial_predicate(first, draft):
        draft.drop_tags(first, "ADV")
        _assume(first, "PRD", draft)
        return
    is_plain_pp = first.label == "PP" and "TMP" not in first.tags
    if first.label in ADJECTIVES and all(c.children for c in after[after.index(first) + 1 :]):
        position = phrase.children.index(first)
        _assume(draft.wrap(phrase, position, position + 1, "ADJP"), "PRD", draft)
    elif len(first.children) > 1 and (is_plain_pp or _holds_predicate(first)):
        _assume(first, "PRD", draft)


def _is_taken(child: Tree, phrase: Tree) -> bool:
    """Whether a child is a complement by its label. In a question, a subordinate clause is not."""
    is_listed = child.label in _COMPLEMENTS and (phrase.label, child.label) != ("SQ", "SBAR")
    return is_listed and not is_adverbial(child)


def _is_adverbial_predicate(phrase: Tree, draft: Draft) -> bool:
    """A date or a clause that is all that "be" has: "it is May 1", "that is because it leaks"."""
    assert phrase.parent is not None
    before = phrase.parent.children[phrase.parent.children.index(phrase) - 1]
    clause = next((node for node in phrase.ancestors() if node.label == "SBAR"), phrase)
    is_elided = clause is not phrase and first_word(clause) in draft.words["comparison-markers"]
    if before.label in PUNCTUATION or is_elided:
        return False
    if phrase.label == "NP":
        return "TMP" in phrase.tags and phrase is content(phrase.parent)[-1]
    return phrase.label == "SBAR" and first_word(phrase) in draft.words["predicate-subordinators"]


def _has_only_plain_pp(phrase: Tree, after: list[Tree]) -> bool:
    """With null elements, a predicate that is elided or moved would have left one."""
    source = (phrase.origin or phrase).children
    is_whole = not any(child.is_wordless or first_word(child) == "" for child in source)
    return is_whole and [(child.label, child.tags) for child in after] == [("PP", ())]


def _is_place(phrase: Tree, draft: Draft) -> bool:
    """An adverb phrase that can be a predicate: "is here", "is over", "is a mile away"."""
    if phrase.label != "ADVP" or not {"LOC", "DIR"}.issuperset(phrase.tags):
        return False
    first = phrase.children[0]
    words = {spelling(child) for child in phrase.children} | {first.text().lower()}
    return not (
        words.isdisjoint(draft.words["place-adverbs"])
        and words.isdisjoint(draft.words["particles"])
    )


def _holds_predicate(phrase: Tree) -> bool:
    return phrase.label in ("PP", "ADVP") and any("PRD" in c.tags for c in phrase.children)


def _assume(node: Tree, tag: str, draft: Draft) -> None:
    draft.add_tag(node, tag)
    draft.flag(Flag.ASSUMED_SUBJECT if tag == "SBJ" else Flag.ASSUMED_FUNCTION_TAGS)
