"""What follows a verb in a tree with no null elements: shared objects, and what is no object."""

from ccgforge.convert.preprocess.missing_nulls import find_gaps
from ccgforge.convert.preprocess.missing_tags import is_time
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CONJUNCTIONS,
    EXPLETIVE,
    PASSIVE,
    PREPOSITIONS,
    VERBS,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    joined_spelling,
    spelling,
    subject_of,
    traces,
)
from ccgforge.convert.trees.verb_frames import Frame, share
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree

# A time is the object only of a verb that has an object in this share of its uses.
_MOSTLY_TRANSITIVE = 0.5


@preprocessing_rule("missing-shared-object", "3.10.1")
def restore_shared_objects(root: Tree, draft: Draft) -> None:
    """A noun phrase after conjoined verb phrases is the object that each of them lacks.

    (S (VP (VP (VB look) (PP (IN at))) (CC and) (VP (VB buy)) (NP (NN art))))
    ->  (S (VP (VP look at *RNR*-1) (CC and) (VP buy *RNR*-1) (NP-1 art)))
    """
    if draft.has_nulls:
        return
    for clause in draft.clauses:
        phrase = child_labelled(clause, ("VP",))
        while phrase is not None and not child_labelled(phrase, CONJUNCTIONS):
            phrase = child_labelled(phrase, ("VP",))
        if phrase is not None and not child_labelled(phrase, VERBS):
            _share_object(phrase, draft)


def _share_object(phrase: Tree, draft: Draft) -> None:
    conjuncts = [child for child in phrase.children if child.label == "VP"]
    if len(conjuncts) < 2 or conjuncts[-1] is phrase.children[-1] or any(traces(phrase)):
        return
    shared = phrase.children[phrase.children.index(conjuncts[-1]) + 1]
    if shared.label != "NP" or shared.tags or shared.index or shared.decisions:
        return
    places = [find_gaps(conjunct, None, draft) for conjunct in conjuncts]
    if not all(len(found) == 1 and found[0][0].label != "S" for found in places):
        return
    index = draft.new_index()
    for ((holder, position),) in places:
        if holder.label == "PP" and not holder.tags:
            draft.add_tag(holder, "CLR")
        draft.insert(holder, position, draft.null_phrase("NP", "*RNR*", index))
    draft.set_index(shared, index)
    draft.fillers[index] = shared
    draft.shared.add(index)
    draft.flag(Flag.ASSUMED_GAP)


@preprocessing_rule("missing-passive-object", "3.5.3", at="VP", having="PP")
def restore_passive_object(phrase: Tree, draft: Draft) -> None:
    """A preposition with nothing after it, under a passive participle, lacks the subject.

    (VP (VBN lied) (PP-CLR (IN to)))  ->  (VP-PSS (VBN lied) (PP-CLR (IN to) (NP *)))
    """
    if draft.has_nulls or PASSIVE not in phrase.tags:
        return
    for child in phrase.children:
        is_bare = child.label == "PP" and len(child.children) == 1 and not child.decisions
        if is_bare and child.children[0].label in PREPOSITIONS and not _precedes_object(child):
            draft.insert(child, 1, draft.null_phrase("NP", "*"))
            return


def _precedes_object(phrase: Tree) -> bool:
    """A parser may have left the preposition's object outside its bracket."""
    later = (s for node in phrase.ancestors() for s in node.children if s.start == phrase.end)
    return any(node.label == "NP" and not node.tags for node in later)


@preprocessing_rule("adverbial-noun-phrase", "A.2", at="VP", having="NP")
def tag_adverbial_noun_phrase(phrase: Tree, draft: Draft) -> None:
    """A time or a manner after a verb's object is an adjunct, though a parser left out its tag.

    (S (NP-SBJ (PRP we)) (VP (VBD cut) (NP (NN hay)) (NP (NNP Monday))))
    ->  (S (NP-SBJ we) (VP (VBD cut) (NP hay) (NP-TMP Monday)))
    """
    verb = None if draft.has_nulls else child_labelled(phrase, VERBS)
    if verb is None or spelling(verb) in draft.words["copulas"]:
        return
    is_intransitive, has_object = share(spelling(verb), Frame.OBJECT) < _MOSTLY_TRANSITIVE, False
    for child in phrase.children[phrase.children.index(verb) + 1 :]:
        if child.label != "NP" or child.tags or child.index or child.decisions or child.is_wordless:
            continue
        tag = "ADV" if has_object and _is_emphasis(child, draft) else _adverbial_tag(child, draft)
        if tag and (has_object or is_intransitive):
            draft.add_tag(child, tag)
            draft.flag(Flag.ASSUMED_FUNCTION_TAGS)
        has_object = True


def _is_emphasis(phrase: Tree, draft: Draft) -> bool:
    """Neither "did it myself" nor "moved it a bit" has two objects."""
    text = joined_spelling(phrase.words())
    return text in draft.words["reflexives"] or text in draft.words["degree-phrases"]


def _adverbial_tag(phrase: Tree, draft: Draft) -> str:
    if joined_spelling(phrase.words()) in draft.words["manner-phrases"]:
        return "MNR"
    while phrase.children[0].label == "NP" and not child_labelled(phrase, ("POS", "NN", "NNS")):
        phrase = phrase.children[0]
    return "TMP" if is_time(phrase, draft) else ""


@preprocessing_rule("quoted-interjection", "A.2", at="VP", having="INTJ")
def take_quoted_interjection(phrase: Tree, draft: Draft) -> None:
    """An interjection that is all that follows a verb of saying is what is said.

    (VP (VBD said) (INTJ (UH no)))  ->  (VP (VBD said) (INTJ:complement no))
    """
    verb, *rest = content(phrase)
    if verb.label not in VERBS or spelling(verb) not in draft.words["saying-verbs"] or not rest:
        return
    is_alone = all(child.label in ("PP", "ADVP") or is_adverbial(child) for child in rest[1:])
    if rest[0].label == "INTJ" and is_alone and rest[0].role is None:
        draft.set_role(rest[0], Role.COMPLEMENT)


@preprocessing_rule("aside-after-verb", "B.17", at="VP FRAG", having="NP")
def set_off_bracketed_noun_phrase(node: Tree, draft: Draft) -> None:
    """A noun phrase in round brackets, or a bracketed number, is an aside and no object.

    (VP (VBD rose) (NP (-LRB- [) (CD 19) (-RRB- ])))  ->  (VP (VBD rose) (PRN:adjunct (NP [ 19 ])))
    """
    for position, child in enumerate(node.children):
        if not position or child.label != "NP" or child.children[0].label != "LRB":
            continue
        if child.tags or child.index or child.gap or child.role or child.decisions:
            continue
        brackets = [each for each in child.children if each.label in ("LRB", "RRB")]
        is_number = all(each.label == "CD" for each in content(child))
        is_aside = is_number or first_word(child) in draft.words["round-brackets"]
        is_first = node.label == "FRAG" and child is content(node)[0]
        if is_aside and brackets[1:] == child.children[-1:] and not is_first:
            draft.wrap(node, position, position + 1, "PRN", Role.ADJUNCT)


@preprocessing_rule("impersonal-passive", "3.7.3", at="VP", having="SBAR")
def mark_impersonal_passive(phrase: Tree, draft: Draft) -> None:
    """In "it is said that", the pronoun stands for the clause, though no trace may show it.

    (S (NP-SBJ (PRP it)) (VP (VBZ is) (VP (VBN said) (SBAR (IN that)
        (S (NP-SBJ (NN ice)) (VP (VBZ floats)))))))
    ->  (S (NP-SBJ-EXPL it) (VP is said that ice floats))
    """
    if PASSIVE not in phrase.tags:
        return
    clause, verb = child_labelled(phrase, ("SBAR",)), child_labelled(phrase, VERBS)
    above = next((node for node in phrase.ancestors() if node.label != "VP"), phrase)
    subject = subject_of(above) if above is not phrase.parent else None
    if subject is None or subject.text().lower() != "it" or EXPLETIVE in subject.tags:
        return
    if clause is None or clause.tags or clause.role or clause.decisions or verb is None:
        return
    if spelling(verb) in draft.words["telling-verbs"] or child_labelled(phrase, ("S", "ADJP")):
        return
    opener = clause.children[0]
    if opener.label == "IN" and spelling(opener) in draft.words["finite-complementizers"]:
        draft.add_tag(subject, EXPLETIVE)
        draft.flag(Flag.ASSUMED_EXPLETIVE)
