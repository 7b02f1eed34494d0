"""Traces for trees that have no null elements, as parsers write them. What is assumed is flagged.

Passives and null subjects need no rule here: the auxiliary and the missing subject show them.
"""

from ccgforge.convert.preprocess.missing_expletives import restore_expletive
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    CLAUSES,
    CONJUNCTIONS,
    FINITE,
    VERBS,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    lowest_verb_phrase,
    spelling,
    subject_of,
    verb_of,
)
from ccgforge.convert.trees.verb_frames import Frame, rejects, share, takes
from ccgforge.core.flags import Flag
from ccgforge.syntax.penn.tree import Role, Tree

_CLAUSAL = (*CLAUSES, "SBAR")
# A phrase, and the position among its children where a trace belongs.
_Place = tuple[Tree, int]
# With no wh-phrase to show a gap, a verb must have the object in this share of its uses.
_LEAST_CHANCE = 0.1
# The last verb gets the gap unless a higher one is this much likelier to have an object.
_MARGIN = 0.15
# A verb with an object in this share of its uses has one in any relative clause.
_NEARLY_ALWAYS = 0.8
_MORE_OFTEN_THAN_NOT = 0.5


@preprocessing_rule("missing-nulls", "")
def restore_nulls(root: Tree, draft: Draft) -> None:
    """Relative clauses, questions and fronted phrases get back their gaps.

    (SBAR (WHNP (WDT which)) (S (NP-SBJ (PRP we)) (VP (VBD ate))))
    ->  (SBAR (WHNP-1 which) (S (NP-SBJ we) (VP (VBD ate) (NP *T*-1))))
    """
    if draft.has_nulls:
        return
    for node in draft.clauses:
        if node.label in ("SBAR", "SBARQ"):
            _restore_wh_gap(node, draft)
        elif subject_of(node) is not None:
            _restore_fronting(node, draft)
            restore_expletive(node, draft)
        elif node.parent is not None and node.parent.label == "VP" and verb_of(node):
            draft.flag(Flag.ASSUMED_CONTROL)


def _restore_wh_gap(node: Tree, draft: Draft) -> None:
    clause, wh = child_labelled(node, ("S", "SQ", "SINV")), child_labelled(node, ("WHNP", "WHADJP"))
    if clause is None:
        return
    verb, has_subject = verb_of(clause), _has_subject(clause)
    if verb is None or (verb.label in FINITE and not has_subject):
        return
    if wh is not None and not has_subject and verb.label not in ("TO", "VBG"):
        # Only an infinitive does without a subject. Here the wh-phrase is it, and the tag is wrong.
        return
    if wh is None and (adverb := child_labelled(node, ("WHADVP", "WHPP"))):
        _restore_adverb_gap(adverb, clause, draft)
        return
    if wh is None and not _is_bare_relative(node, has_subject, draft):
        return
    if clause.label == "SQ":
        _lift_stranded_predicate(clause, draft)
    places = find_gaps(clause, wh, draft)
    if wh is None and _modifies_adverbial_noun(node, draft):
        places = [place for place in places if _needs_object(place[0], node, draft)]
    if wh is None and not has_subject and _follows_ordinal(node, draft):
        places = [place for place in places if _ends_in_gap(*place)]
    if not places:
        return
    index = draft.new_index()
    label = "ADJP" if wh and wh.label == "WHADJP" else "NP"
    for phrase, position in places:
        tags = ("SBJ",) if phrase.label == "S" else ()
        draft.insert(phrase, position, draft.null_phrase(label, "*T*", index, *tags))
    if wh is None:
        draft.bind_at(node, index)
    else:
        draft.set_index(wh, index)
    draft.fillers[index] = wh or node.children[0]
    draft.flag(Flag.ASSUMED_GAP)


def _restore_adverb_gap(wh: Tree, clause: Tree, draft: Draft) -> None:
    """ "Where" is an adjunct, unless a copula lacks its predicate or a preposition its object."""
    phrase = lowest_verb_phrase(clause)
    verb, stranded = child_labelled(phrase, VERBS), stranded_preposition(content(phrase)[-1])
    if verb is None or first_word(wh) == "why" or subject_of(clause) is None:
        return
    rest = [c for c in content(phrase) if c.start > verb.start and "SBJ" not in c.tags]
    if stranded is not None and first_word(wh) == "where":
        phrase, label, tags = stranded, "NP", []
    elif spelling(verb) in draft.words["be"] and not rest and first_word(clause) != "there":
        label, tags = wh.label.removeprefix("WH"), ["PRD"]
    else:
        return
    index = draft.new_index()
    trace = draft.null_phrase(label, "*T*", index, *tags)
    draft.insert(phrase, phrase.children.index(content(phrase)[-1]) + 1, trace)
    draft.set_index(wh, index)
    draft.fillers[index] = wh
    draft.flag(Flag.ASSUMED_GAP)


def _has_subject(clause: Tree) -> bool:
    inner = clause if subject_of(clause) else child_labelled(clause, ("S",))
    return inner is not None and subject_of(inner) is not None


def _is_bare_relative(node: Tree, has_subject: bool, draft: Draft) -> bool:
    """A clause with no wh-word after a noun phrase, or an infinitive after an adjective."""
    parent = node.parent
    if parent is None or first_word(node) != first_word(node.children[-1]):
        return False
    if parent.label == "ADJP":
        return not has_subject
    return parent.label == parent.children[0].label == "NP"


def _modifies_adverbial_noun(node: Tree, draft: Draft) -> bool:
    """In "a place to eat" nothing is missing, though in "a place to eat at" something is."""
    noun = node.parent.children[0] if node.parent else node
    if noun.label != "NP":
        return False
    return is_adverbial(noun) or spelling(noun.words()[-1]) in draft.words["adverbial-nouns"]


def _needs_object(phrase: Tree, relative: Tree, draft: Draft) -> bool:
    """Even a place or a time is the object of a preposition, or of a verb such as "visit"."""
    assert relative.parent is not None
    noun = spelling(relative.parent.children[0].words()[-1]).removesuffix("s")
    is_active = phrase.label == "VP" and not child_labelled(phrase, ("VBN",))
    is_transitive = is_active and _chance_of_object(phrase) > _NEARLY_ALWAYS
    is_thing = noun in draft.words["concrete-adverbial-nouns"]
    return phrase.label == "PP" or (is_transitive and is_thing)


def _follows_ordinal(relative: Tree, draft: Draft) -> bool:
    """In "the first man to win in Lima" the noun is the subject."""
    noun = relative.parent.children[0] if relative.parent else relative
    return any(spelling(word) in draft.words["ordinals"] for word in noun.children)


def _ends_in_gap(phrase: Tree, position: int) -> bool:
    is_last = position == len(phrase.children)
    return phrase.label == "PP" or (is_last and _chance_of_object(phrase) > _MORE_OFTEN_THAN_NOT)


def _lift_stranded_predicate(clause: Tree, draft: Draft) -> None:
    """In "which bay are the docks in", parsers put the predicate inside the subject."""
    subject, last = subject_of(clause), content(clause)[-1]
    if last.label in ("IN", "TO") and subject is not None:
        position = clause.children.index(last)
        draft.wrap(clause, position, position + 1, "PP", tags=("PRD",))
    if subject is None or subject is not last or len(subject.children) < 2:
        return
    predicate = subject.children[-1]
    if predicate.label in ("PP", "VP", "ADJP") and stranded_preposition(predicate):
        draft.remove(predicate)
        draft.insert(clause, clause.children.index(subject) + 1, predicate)
        if predicate.label != "VP":
            draft.add_tag(predicate, "PRD")


def stranded_preposition(phrase: Tree) -> Tree | None:
    """A PP with no object that is this phrase or ends it, outside any clause or conjunct."""
    while phrase.label in ("PP", "NP", "ADJP", "ADVP", "VP") and phrase.children:
        last = phrase.children[-1]
        if last.label == phrase.label and child_labelled(phrase, CONJUNCTIONS):
            return None
        if phrase.label == "PP" and last.word and last.label in ("IN", "TO", "RP"):
            return phrase
        phrase = last
    return None


def find_gaps(clause: Tree, wh: Tree | None, draft: Draft) -> list[_Place]:
    """Down the verbs: a stranded preposition, a missing subject, or a verb that lacks an object."""
    phrase = child_labelled(clause, ("VP",)) or clause
    # The verbs on the way that could have an object before their infinitive.
    higher: list[Tree] = []
    while True:
        if conjuncts := _conjuncts(phrase):
            return _gaps_across_the_board(conjuncts, draft)
        _bracket_stranded_preposition(phrase, draft)
        for child in phrase.children:
            if child.label != "VP" and (stranded := stranded_preposition(child)):
                return [(stranded, len(stranded.children))]
        below = _verbal_complement(phrase)
        if wh is not None and wh.label == "WHADJP":
            higher.clear()
        if below is None or (wh and wh.label == "WHADJP" and _lacks_predicate(phrase, draft)):
            break
        verb, governor = verb_of(below), child_labelled(phrase, VERBS)
        if below.label == "S" and verb and not _has_subject(below):
            # A tensed verb needs a subject, and so does the participle of "wants _ mended".
            if verb.label in (*FINITE, "VBN") and not _has_object(phrase):
                return [(below, 0)]
            if governor and not _has_object(phrase) and not _follows_be(phrase, draft):
                higher.append(governor)
        phrase = child_labelled(below, ("VP",)) or below if below.label == "S" else below
    place = _object_gap(phrase, wh, draft)
    likeliest = max(higher, key=_chance_of_controller, default=None)
    if likeliest and likeliest.parent and takes(spelling(likeliest), Frame.OBJECT_AND_PREDICATE):
        lowest = _chance_of_object(phrase) if place else _LEAST_CHANCE
        if _chance_of_controller(likeliest) > lowest + _MARGIN:
            return [(likeliest.parent, likeliest.parent.children.index(likeliest) + 1)]
    return [place] if place else []


def _has_object(phrase: Tree) -> bool:
    return any(
        c.label == "NP" and not is_adverbial(c) and "SBJ" not in c.tags for c in phrase.children
    )


def _lacks_predicate(phrase: Tree, draft: Draft) -> bool:
    """In "how old must you be to vote", the adjective belongs to the copula."""
    verb = child_labelled(phrase, VERBS)
    is_copula = verb is not None and spelling(verb) in draft.words["copulas"]
    return is_copula and phrase.label == "VP" and not child_labelled(phrase, ("VP", "ADJP", "NP"))


def _chance_of_controller(verb: Tree) -> float:
    """How likely a verb is to have an object before its infinitive, as "urge" is and "try" not."""
    return share(spelling(verb), Frame.OBJECT_AND_PREDICATE, among=Frame.PREDICATE)


def _chance_of_object(phrase: Tree) -> float:
    """How likely a verb is to have one more object than it shows."""
    verb = child_labelled(phrase, VERBS)
    frame = Frame.TWO_OBJECTS if _has_object(phrase) else Frame.OBJECT
    return share(spelling(verb), frame) if verb else 1.0


def _bracket_stranded_preposition(phrase: Tree, draft: Draft) -> None:
    """A preposition that ends a verb phrase with no bracket of its own has lost its object."""
    verb, last = child_labelled(phrase, VERBS), content(phrase)[-1]
    if phrase.label == "VP" and verb not in (None, last) and last.label == "IN":
        position = phrase.children.index(last)
        draft.wrap(phrase, position, position + 1, "PP", tags=("CLR",))


def _gaps_across_the_board(conjuncts: list[Tree], draft: Draft) -> list[_Place]:
    """A gap in each conjunct, if each has a plain place for one."""
    found = [find_gaps(conjunct, None, draft) for conjunct in conjuncts]
    return [place for places in found for place in places] if all(found) else []


def _object_gap(phrase: Tree, wh: Tree | None, draft: Draft) -> _Place | None:
    """With no wh-phrase to show that there is a gap, only a verb that lacks its object has one."""
    verbs = [child for child in phrase.children if child.label in VERBS]
    if not verbs and phrase.label == "VP":
        # The verb has a wrong tag, which a later rule mends.
        verbs = [child for child in content(phrase) if child.word and child.label != "RB"][:1]
    if not verbs:
        return None
    verb = verbs[-1]
    after = phrase.children[phrase.children.index(verb) + 1 :]
    objects = [c for c in after if c.label == "NP" and not is_adverbial(c)]
    if wh is None and any(c.label == "SBAR" and not is_adverbial(c) for c in after):
        return None
    if wh is None and _has_object(phrase):
        # "The book I gave him": a verb of giving, with only the person after it.
        is_person = [child.label for child in objects[-1].children] == ["PRP"] if objects else False
        gives = (
            takes(spelling(verb), Frame.TWO_OBJECTS) and _chance_of_object(phrase) > _LEAST_CHANCE
        )
        if not (gives and is_person and after == objects[:1] and first_word(objects[0]) != "it"):
            return None
    is_intransitive = rejects(spelling(verb), Frame.OBJECT, Frame.STATEMENT)
    if wh is None and is_intransitive and spelling(verb) not in draft.words["copulas"]:
        return None
    if wh is None and verb.label == "VBN" and _follows_be(phrase, draft):
        return None
    if wh is not None and spelling(verb) not in draft.words["be"]:
        has_object = bool(objects) and "SBJ" not in objects[-1].tags
        is_full = has_object or _chance_of_object(phrase) < _LEAST_CHANCE
        is_manner = wh.label == "WHADJP" and spelling(verb) not in _linking_verbs(draft)
        if is_manner or _is_adverbial_wh(wh, draft) or (is_full and _is_duration(wh, draft)):
            draft.flag(Flag.ASSUMED_GAP)
            return None
    return phrase, phrase.children.index(objects[-1] if objects else verb) + 1


def _linking_verbs(draft: Draft) -> frozenset[str]:
    return draft.words["copulas"] | draft.words["adjective-verbs"]


def _is_adverbial_wh(wh: Tree, draft: Draft) -> bool:
    """ "What year" and "which way" mostly ask when and how, and not for an object."""
    while wh.children[0].label == "WHNP":
        wh = wh.children[0]
    words = [spelling(word) for word in wh.words()]
    if words[0] not in draft.words["wh-determiners"] and words[-1] != "times":
        return False
    return words[-1] in draft.words["time-nouns"] or words[-1] in draft.words["adverbial-wh-nouns"]


def _is_duration(wh: Tree, draft: Draft) -> bool:
    """ "How many years" is no second object of "rule Peru"."""
    return spelling(wh.words()[-1]).removesuffix("s") in draft.words["time-nouns"]


def _conjuncts(phrase: Tree) -> list[Tree]:
    """The verb phrases or clauses that a phrase consists of, if there are several."""
    alike = [c for c in phrase.children if c.label == phrase.label and not is_adverbial(c)]
    if phrase.label not in ("VP", *CLAUSES) or child_labelled(phrase, VERBS):
        return []
    forms = {verb.label if (verb := verb_of(each)) else "" for each in alike}
    is_list = len(alike) > 1 and len(forms) == 1
    return alike if is_list or child_labelled(phrase, CONJUNCTIONS) else []


def _follows_be(phrase: Tree, draft: Draft) -> bool:
    auxiliary = child_labelled(phrase.parent, VERBS) if phrase.parent else None
    return auxiliary is not None and auxiliary.word.lower() in draft.words["be"]


def _verbal_complement(phrase: Tree) -> Tree | None:
    for child in phrase.children:
        if is_adverbial(child) or "CLR" in child.tags or "SBJ" in child.tags:
            continue
        if child.label == "VP" or (child.label == "S" and verb_of(child)):
            return child
        if child.label == "SBAR" and child.children[0].label == "S":
            return child.children[0]
        if child.label == "ADJP" and "PRD" in child.tags and (clause := _verbal_complement(child)):
            return clause
    return None


def _restore_fronting(clause: Tree, draft: Draft) -> None:
    """A verb with nothing after it takes the clause or predicate that stands before it."""
    phrase = child_labelled(clause, ("VP",))
    if phrase is not None and "TPC" in phrase.tags:
        phrase = next((c for c in clause.children if c.label == "VP" and c is not phrase), None)
    subject = subject_of(clause)
    if phrase is None or subject is None:
        return
    last = lowest_verb_phrase(phrase)
    lacks_clause = not any(c.label in _CLAUSAL and not is_adverbial(c) for c in last.children)
    start = min(subject.start, phrase.start)
    fronted = [c for c in content(clause) if c.end <= start and _may_be_fronted(c, clause, draft)]
    if fronted and lacks_clause:
        draft.set_role(fronted[0], Role.COMPLEMENT)
        draft.flag(Flag.ASSUMED_GAP)
    elif lacks_clause and _is_whole_aside(clause) and _may_report(last):
        draft.insert(last, len(last.children), draft.null_phrase("S", "*T*", draft.new_index()))
        draft.flag(Flag.ASSUMED_GAP)


def _is_whole_aside(clause: Tree) -> bool:
    aside = clause.parent
    if aside is None or aside.label != "PRN":
        return False
    return [child for child in aside.children if child.label in CLAUSES] == [clause]


def _may_report(phrase: Tree) -> bool:
    """Whether a verb could lack a clause, as in ", she says ,": it is alone and has no object."""
    verb = child_labelled(phrase, VERBS)
    if verb is None or _conjuncts(phrase.parent or phrase):
        return False
    is_bracketed = any(
        a.label == "PRN" and a.children[0].label == "LRB" for a in phrase.ancestors()
    )
    if rejects(spelling(verb), Frame.STATEMENT, Frame.QUESTION) or (
        is_bracketed and not takes(spelling(verb), Frame.STATEMENT)
    ):
        return False
    if verb.label == "VBN" and (phrase.parent is None or phrase.parent.label != "VP"):
        # A participle with no auxiliary, as in "( data not shown )".
        return False
    return not any(
        "PRD" in child.tags or (child.label in ("NP", "ADJP") and not is_adverbial(child))
        for child in phrase.children
    )


def _may_be_fronted(node: Tree, clause: Tree, draft: Draft) -> bool:
    if draft.has_function_tags and not (node.label in CLAUSES and not node.tags):
        is_argument = node.label in CLAUSES or clause.label == "SINV" or "PRD" in node.tags
        return "TPC" in node.tags and is_argument
    verb = verb_of(node) if node.label in CLAUSES else None
    if verb is not None:
        return verb.label in FINITE and not is_adverbial(node)
    return clause.label == "SINV" and node.label in ("ADJP", "PP")
