"""What an untagged clause under a verb is, judged by what that verb takes (manual A.2).

The tables make each such clause a complement. Annotators and parsers leave out many function tags,
so a clause that its verb cannot take is given the tag, or the place, that it should have had.
"""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    FINITE,
    VERBS,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    spelling,
    subject_of,
    traces,
    verb_of,
)
from ccgforge.convert.trees.verb_frames import Frame, count, rejects, takes
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree


@preprocessing_rule("clause-not-taken", "A.2")
def place_untaken_clauses(root: Tree, draft: Draft) -> None:
    """A clause that its verb does not take is a free relative, a relative or an adjunct.

    (VP (VBD ate) (SBAR (WHNP-1 (WP what)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD grew)))))
    ->  (VP (VBD ate) (SBAR-NOM what *T*-1 grew))
    """
    for clause in draft.clauses:
        phrase = clause.parent
        if phrase is None or phrase.label != "VP" or clause not in phrase.children:
            continue
        is_settled = clause.tags or clause.role or clause.index or clause.gap or clause.decisions
        verb = _verb_before(clause, phrase)
        if is_settled or clause.is_wordless or verb is None:
            continue
        edits = draft.edits
        if clause.label == "SBAR":
            _place_subordinate_clause(clause, phrase, spelling(verb), draft)
        elif clause.label == "S" and not any(traces(clause)):
            _place_bare_clause(clause, phrase, spelling(verb), draft)
        if draft.edits != edits:
            draft.flag(Flag.ASSUMED_FUNCTION_TAGS)


def _verb_before(clause: Tree, phrase: Tree) -> Tree | None:
    """The verb that would take the clause: the last one, below any auxiliary or conjunction."""
    before = phrase.children[: phrase.children.index(clause)]
    while last := next((c for c in reversed(before) if c.label in VERBS or c.label == "VP"), None):
        if last.word:
            return last
        before = last.children
    return None


def _place_subordinate_clause(clause: Tree, phrase: Tree, verb: str, draft: Draft) -> None:
    opener, word, words = clause.children[0], first_word(clause), draft.words
    before = phrase.children[: phrase.children.index(clause)]
    has_object = any(_is_object(child) for child in before)
    asks = takes(verb, Frame.QUESTION) or verb in words["question-verbs"]
    asks = (asks and not has_object) or verb in words["telling-verbs"] | words["showing-verbs"]
    is_copula = verb in words["copulas"]
    if word == "than":
        draft.add_tag(clause, "ADV")
    elif opener.label == "WHNP" and word in words["free-relative-pronouns"]:
        # Annotators who write null elements mostly mean it when they leave out this tag.
        is_thing = not draft.has_nulls or rejects(verb, Frame.QUESTION, Frame.STATEMENT)
        # "Found what" is mostly a thing, but "found out what" and "found what size" are not.
        is_plain = len(opener.words()) == 1 and before[-1].label != "PRT"
        prefers_thing = count(verb, Frame.FREE_RELATIVE) > count(verb, Frame.QUESTION)
        asks = verb in words["question-verbs"] or (asks and not (is_plain and prefers_thing))
        if word.endswith("ever") and before[-1].label == ",":
            draft.add_tag(clause, "ADV")
        elif is_thing and (word.endswith("ever") or not asks):
            draft.add_tag(clause, "NOM")
    elif opener.label in ("WHNP", "WHPP") and opener.words():
        pronoun = spelling(opener.words()[-1]) if word != "whose" else word
        is_relative = pronoun in words["relative-pronouns"] and (word == "that" or not asks)
        is_no_question = has_object or word == "that" or opener.text().endswith(" which")
        if is_relative and is_no_question and not is_copula:
            _attach_relative(clause, phrase, draft)
    elif word in words["adverbial-question-words"] and not asks and opener.label not in CLAUSES:
        is_predicate = is_copula and before[-1].label in (*VERBS, "RB", "ADVP")
        if not is_predicate and not any(child.label == "ADJP" for child in before):
            draft.add_tag(clause, "ADV")


def _is_object(node: Tree) -> bool:
    return node.label == "NP" and not is_adverbial(node) and not node.is_wordless


def _attach_relative(clause: Tree, phrase: Tree, draft: Draft) -> None:
    """A relative clause modifies the object just before it. Further away, it is extraposed."""
    position = phrase.children.index(clause)
    noun = phrase.children[position - 1]
    if _is_object(noun) and not (noun.tags or noun.index or noun.gap or noun.decisions):
        draft.wrap(phrase, position - 1, position + 1, "NP")
    else:
        draft.set_role(clause, Role.ADJUNCT)


def _place_bare_clause(clause: Tree, phrase: Tree, verb: str, draft: Draft) -> None:
    position = phrase.children.index(clause)
    before, own, subject = phrase.children[:position], verb_of(clause), subject_of(clause)
    has_subject = subject is not None and not subject.is_wordless
    has_complement = any(_is_object(child) or "PRD" in child.tags for child in before)
    if own is not None and own.label in FINITE:
        is_inside, is_opened = clause is not content(phrase)[-1], before[-1].label == ":"
        if _is_remark(clause, own) and not takes(verb, Frame.STATEMENT) and is_inside:
            draft.wrap(phrase, position, position + 1, "PRN")
        elif has_subject and has_complement and rejects(verb, Frame.STATEMENT) and not is_opened:
            draft.add_tag(clause, "ADV")
    elif has_subject:
        # An absolute clause: "read the letter , his face pale".
        is_set_off = before[-1].label == "," and [c.label for c in before].count(",") == 1
        if is_set_off and (has_complement or rejects(verb, Frame.OBJECT_AND_PREDICATE)):
            draft.add_tag(clause, "ADV")
    elif own is not None and own.label == "TO" and _follows_wh_predicate(phrase, verb, draft):
        draft.add_tag(clause, "ADV")
    elif own is not None and has_complement and not draft.has_nulls:
        # An infinitive of purpose: "sent it off to get it mended".
        takes_none = rejects(verb, Frame.PREDICATE, Frame.OBJECT_AND_PREDICATE)
        if takes_none and verb not in draft.words["copulas"]:
            draft.add_tag(clause, "ADV")


def _follows_wh_predicate(phrase: Tree, verb: str, draft: Draft) -> bool:
    """In "how old must you be to vote" the copula has its predicate in front."""
    question = next((node for node in phrase.ancestors() if node.label[:4] == "SBAR"), phrase)
    is_fronted = question.children[0].label == "WHADJP" and not draft.has_nulls
    subject = next(filter(None, map(subject_of, phrase.ancestors())), phrase)
    return is_fronted and verb in draft.words["copulas"] and first_word(subject) != "it"


def _is_remark(clause: Tree, verb: Tree) -> bool:
    """A subject and a verb that lacks its statement, such as "I think"."""
    phrase = child_labelled(clause, ("VP",))
    is_alone = phrase is not None and content(phrase) == [verb]
    return is_alone and takes(spelling(verb), Frame.STATEMENT)
