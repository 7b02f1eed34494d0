"""Finding conjuncts (manual 3.7.1, B.3.1, B.4.2, B.5.2, B.6.1, B.12).

Afterwards a coordination is a node whose children are conjuncts and separators, and nothing else.
"""

from itertools import pairwise

from ccgforge.convert.preprocess.fragments import label_for
from ccgforge.convert.preprocess.remnants import set_off_gapped
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    ADVERBS,
    CLAUSES,
    CONJUNCTIONS,
    FINITE,
    NOUNS,
    PREPOSITIONS,
    PUNCTUATION,
    VERBS,
    WH_PHRASES,
    child_labelled,
    content,
    first_word,
    is_adverbial,
    is_coordination,
    is_decided,
    labels,
    subject_of,
    verb_of,
)
from ccgforge.syntax.penn.tree import Role, Tree

Range = tuple[int, int]

_FAMILY = {
    **dict.fromkeys(VERBS - {"TO"}, "verb"),
    **dict.fromkeys(NOUNS, "noun"),
    **dict.fromkeys(ADJECTIVES, "adjective"),
    **dict.fromkeys(ADVERBS, "adverb"),
    **dict.fromkeys(PREPOSITIONS, "preposition"),
    **dict.fromkeys(CLAUSES, "S"),
    **dict.fromkeys(WH_PHRASES, "WH"),
    "NML": "NX",
}
_FLAT = labels("ADJP ADVP QP NML NX UCP INTJ WHNP WHADVP WHADJP WHPP PRT LST NAC")
_KEEP_WORDS_FLAT = labels("NP NOUN NML NX QP NAC")
_MODIFIER_PHRASES = labels("PP SBAR VP ADJP")
_AFTER_LAST_CONJUNCT = _MODIFIER_PHRASES | {"PRN", "S"}
_ADJECTIVAL = ADJECTIVES | labels("VBN VBG ADJP")
_LISTS = "S SINV SQ SBARQ SBAR VP NP PP ADJP ADVP NX NML UCP FRAG"


def _family(node: Tree) -> str:
    return _FAMILY.get(node.label, node.label)


@preprocessing_rule("like-neighbours", "B.6.2", having="CC CONJP")
def conjoin_like_neighbours(node: Tree, draft: Draft) -> None:
    """Like words or phrases around a conjunction are conjoined before anything else.

    (VP (VBD cut) (CC and) (VBD dried) (NP (NN hay)))
    ->  (VP (VBD (VBD:conjunct cut) (CC and) (VBD:conjunct dried)) (NP hay))
    """
    if node.label == "UCP":
        return
    own = _MODIFIER_PHRASES if node.label in _KEEP_WORDS_FLAT else None
    position = 1
    while position < len(node.children) - 1 and not is_coordination(node):
        children = node.children
        before = position - 1 - (children[position - 1].label in (",", "RRB") and position > 1)
        left, right = children[before], children[position + 1]
        family = _neighbour_family(left, right, node)
        is_wanted = family and family != _family(node) and (own is None or family in own)
        if children[position].label in CONJUNCTIONS and is_wanted and left.label not in PUNCTUATION:
            members = [before, position + 1]
            while members[0] > 1 and children[members[0] - 1].label == ",":
                if _family(children[members[0] - 2]) != _family(left):
                    break
                members.insert(0, members[0] - 2)
            position = members[0]
            _conjoin(node, [(m, m + 1) for m in members], draft, children[position])
        position += 1


def _neighbour_family(left: Tree, right: Tree, parent: Tree) -> str:
    if left.label in CONJUNCTIONS or left.start == left.end or right.start == right.end:
        return ""
    if parent.label in CLAUSES and left.label == "NP" and left.tags != right.tags:
        return ""
    if _family(left) == _family(right):
        return _family(left)
    are_words = bool(left.word and right.word) and right.label not in PUNCTUATION
    if parent.label == "ADJP" and are_words and right.label not in ADVERBS:
        return "adjective"
    return ""


@preprocessing_rule("conjuncts", "3.7.1", at=_LISTS, having="CC CONJP , :")
def find_phrasal_conjuncts(node: Tree, draft: Draft) -> None:
    """Phrases like their parent are conjuncts, and each takes the modifiers beside it.

    (NP (NP (NN tea)) (PP (IN with) (NP (NN milk))) (, ,) (NP (NN toast)))
    ->  (NP (NP:conjunct (NP tea) (PP with milk)) (, ,) (NP:conjunct toast))
    """
    if is_decided(node, "coordination", "apposition"):
        return
    children = node.children
    heads = [i for i, child in enumerate(children) if _heads_conjunct(child, i, node)]
    if len(heads) < 2 or _has_own_predicate(node, heads):
        return
    ranges = [(heads[0], heads[0] + 1)]
    for head in heads[1:]:
        start, end = ranges[-1]
        separator = _separator(node, end, head, draft)
        if separator is not None:
            ranges[-1] = (start, separator[0])
            ranges.append((separator[1], head + 1))
    if len(ranges) > 1:
        _extend_outer_conjuncts(node, ranges, draft)
        _conjoin(node, ranges, draft)


def _heads_conjunct(child: Tree, position: int, parent: Tree) -> bool:
    if child.word or child.role is not None or child.start == child.end:
        return False
    follows_conjunction = position > 0 and parent.children[position - 1].label in CONJUNCTIONS
    if parent.label in ("UCP", "FRAG"):
        return parent.label == child.label == "FRAG"
    if _family(child) != _family(parent):
        is_nominal = parent.label == "NP" and "NOM" in child.tags
        is_clause = parent.label in CLAUSES and child.label == "FRAG" and position == 0
        return is_nominal or is_clause
    if parent.label in CLAUSES:
        is_argument = "SBJ" in child.tags or "TPC" in child.tags or "PRD" in child.tags
        return not is_argument and (not is_adverbial(child) or is_adverbial(parent))
    if parent.label == "VP" and position > 0 and not child_labelled(parent, CONJUNCTIONS):
        # In "sat down , reading a map" the participle modifies the tensed verb phrase.
        first, own = verb_of(parent.children[0]), child_labelled(child, VERBS)
        is_tensed = first is not None and first.label in FINITE
        has_one_verb = is_tensed and not child_labelled(parent.children[0], ("VP",))
        return not (has_one_verb and own is not None and own.label == "VBG")
    if parent.label == "NP":
        if child.children[-1].label == "POS" and content(parent)[-1].word:
            return False
        is_chosen = bool(parent.decisions and "coordination" in parent.decisions)
        return follows_conjunction or position == 0 or is_chosen or not is_adverbial(child)
    return True


def _has_own_predicate(node: Tree, heads: list[int]) -> bool:
    """Clauses beside a verb, and noun phrases inside a compound, are no conjuncts of the whole."""
    if node.decisions and "coordination" in node.decisions:
        return False
    if node.label in CLAUSES:
        return any(child.label == "VP" or child.label in VERBS for child in node.children)
    if node.label in ("NP", "NML", "NX"):
        return any(c.label in NOUNS for c in node.children) and (
            node.label != "NP" or not child_labelled(node, CONJUNCTIONS)
        )
    if node.label in ("PP", "ADVP", "ADJP", "SBAR") and not child_labelled(node, CONJUNCTIONS):
        is_repeated = len({first_word(node.children[head]) for head in heads}) == 1
        is_list = node.label == "ADJP" or is_repeated or _has_semicolon(node)
        return len(heads) == 2 and not is_list
    return False


def _has_semicolon(node: Tree) -> bool:
    return any(child.word == ";" for child in node.children)


def _separator(node: Tree, start: int, end: int, draft: Draft) -> Range | None:
    """The marks between two conjuncts that divide them. What precedes them belongs to the first."""
    children = node.children
    between = range(start, end)
    found = (
        [i for i in between if children[i].label in CONJUNCTIONS]
        or [i for i in between if children[i].word == ";"]
        or [i for i in between if children[i].label == "," or _divides(children[i], node, draft)]
    )
    if not found:
        return None
    is_first = children[found[0]].label in CONJUNCTIONS or node.label in (*CLAUSES, "VP")
    last = first = found[0] if is_first else found[-1]
    while first > start and children[first - 1].label in (",", ":"):
        first -= 1
    return first, last + 1


def _divides(mark: Tree, parent: Tree, draft: Draft) -> bool:
    """A colon or dash divides clauses. After a noun phrase it opens a parenthetical."""
    opens = mark.word == ":" or mark.word in draft.words["dashes"]
    return mark.label == ":" and not (opens and parent.label == "NP")


def _extend_outer_conjuncts(node: Tree, ranges: list[Range], draft: Draft) -> None:
    """Let the first and last conjuncts take in what belongs to them alone."""
    children = node.children
    start, end = ranges[-1]
    is_list = not any(child.label in CONJUNCTIONS for child in children[ranges[0][0] : end])
    if node.label == "ADJP" or (node.label == "NP" and is_list):
        while end < len(children) and children[end].label in _AFTER_LAST_CONJUNCT:
            if children[end].index in draft.shared:
                break
            end += 1
        ranges[-1] = (start, end)
    first, stop = ranges[0]
    if node.label == "VP" and first > 0:
        own, later = children[first - 1], verb_of(children[ranges[1][1] - 1])
        repeats_verb = any(c.label in VERBS for c in children[slice(*ranges[1])])
        is_auxiliary = child_labelled(children[ranges[1][1] - 1], ("VP",)) is not None
        finite = FINITE if is_auxiliary else ("VBZ", "VBP", "MD")
        is_finite = later is not None and later.label in finite
        has_auxiliary = child_labelled(node, VERBS) in children[:first]
        is_adverb = own.label in ("ADVP", "RB") and not _is_correlative(own, draft)
        if (has_auxiliary and (repeats_verb or is_finite)) or (is_adverb and first == 1):
            ranges[0] = (0, stop)


def _is_correlative(node: Tree, draft: Draft) -> bool:
    return node.label in CONJUNCTIONS or first_word(node) in draft.words["correlatives"]


@preprocessing_rule("unbracketed-conjuncts", "B.4.2", having="CC CONJP")
def bracket_conjuncts(node: Tree, draft: Draft) -> None:
    """Where conjuncts have no brackets, each stretch between separators is one.

    (ADJP (RB quite) (JJ old) (CC but) (RB very) (JJ fast))
    ->  (ADJP (ADJP:conjunct quite old) (CC but) (ADJP:conjunct very fast))
    """
    if node.label in ("NOUN", "CONJP", "PRN") or (node.label == "NP" and _is_one_noun(node, draft)):
        return
    is_flat_list = node.label == "NP" and all(child.word for child in node.children)
    ranges = _split_at_separators(node, draft, by_commas=node.label in _FLAT or is_flat_list)
    if len(ranges) < 2:
        return
    parts = [node.children[start:end] for start, end in ranges]
    if _shares_subject(node, parts):
        subject = next(i for i, child in enumerate(node.children) if "SBJ" in child.tags)
        draft.wrap(node, subject + 1, ranges[-1][1], "VP")
        return
    if node.label == "NP" and any(
        c.label == "NP" and c.children[-1].label == "POS" for c in parts[0]
    ):
        return
    if node.label == "PP" and _are_unlike_predicates(node, parts):
        draft.relabel(node, "UCP")
        draft.add_tag(node, "PRD")
    if (
        node.label in _FLAT
        or all(_can_stand_for(node, part) for part in parts)
        or draft.has_gapping
    ):
        _conjoin(node, ranges, draft)
    elif node.label != "FRAG":
        _subordinate(node, ranges, draft)


def _are_unlike_predicates(node: Tree, parts: list[list[Tree]]) -> bool:
    """Whether a phrase is an unlike coordination under the label of its first conjunct."""
    is_predicate = "PRD" in node.tags or "PRD" in parts[0][0].tags
    are_phrases = all(len(part) == 1 and part[0].children for part in parts)
    return is_predicate and are_phrases and parts[-1][0].label in ("ADJP", "NP", "VP")


def _is_one_noun(phrase: Tree, draft: Draft) -> bool:
    """A pronoun, or a determiner after the conjunction, shows that whole phrases are conjoined."""
    if any(child.word.lower() in draft.words["indefinite-pronouns"] for child in phrase.children):
        return False
    return not child_labelled(phrase, ("NP", "PRP")) and not any(
        before.label in CONJUNCTIONS
        and before.start > phrase.start
        and first_word(word) in draft.words["articles"]
        for before, word in pairwise(phrase.children)
        if word.label == "DT" and word.end < phrase.end
    )


@preprocessing_rule("unlike-list", "3.7.2", at="UCP", having=", :")
def bracket_unlike_list(node: Tree, draft: Draft) -> None:
    """An unlike coordination may have commas and no conjunction.

    (UCP (ADJP (JJ wet)) (, ,) (PP (IN in) (NP (NN debt))))
    ->  (UCP (ADJP:conjunct wet) (, ,) (PP:conjunct in debt))
    """
    ranges = _split_at_separators(node, draft, by_commas=True)
    if len(ranges) > 1:
        _conjoin(node, ranges, draft)


@preprocessing_rule("adjective-list", "3.7.1", at="ADJP", having=",")
def bracket_adjective_list(node: Tree, draft: Draft) -> None:
    """Adjectives with only commas between them are conjuncts.

    (ADJP (JJ calm) (, ,) (RB very) (JJ kind))
    ->  (ADJP (JJ:conjunct calm) (, ,) (ADJP:conjunct very kind))
    """
    ranges = _split_at_separators(node, draft, by_commas=True)
    ends = [node.children[end - 1] for _, end in ranges]
    are_adjectives = all(each.label in _ADJECTIVAL and each.role is None for each in ends)
    if len(ends) > 1 and are_adjectives and not child_labelled(node, ("IN",)):
        _conjoin(node, ranges, draft)


def _split_at_separators(node: Tree, draft: Draft, by_commas: bool) -> list[Range]:
    children = node.children
    start, end = 0, len(children)
    while start < end and (
        children[start].label in PUNCTUATION or _opens_coordination(children[start], draft)
    ):
        start += 1
    if start < end and children[start].label in CONJUNCTIONS:
        return []
    while end > start and (
        children[end - 1].label in PUNCTUATION
        or children[end - 1].label in CONJUNCTIONS
        or children[end - 1].index in draft.shared
    ):
        end -= 1
    last = max((i for i in range(start, end) if children[i].label in CONJUNCTIONS), default=end)
    ranges: list[Range] = []
    for position in range(start, end):
        child = children[position]
        is_comma = by_commas and (child.label == "," or child.word == ";") and position < last
        if is_comma and node.label != "INTJ" and _is_filler(children[start:position], node):
            continue
        if child.label in CONJUNCTIONS or is_comma:
            stop = position
            while stop > start and children[stop - 1].label in (",", ":"):
                stop -= 1
            if any(c.start != c.end and c.label not in PUNCTUATION for c in children[start:stop]):
                ranges.append((start, stop))
                start = position + 1
            elif ranges and start == position:
                start += 1
    return [*ranges, (start, end)] if any(c.start != c.end for c in children[start:end]) else []


def _is_filler(stretch: list[Tree], parent: Tree) -> bool:
    """Inside a sentence, "um" between commas is no conjunct, and goes with the next one."""
    words = [child for child in stretch if child.label not in PUNCTUATION]
    is_inside = parent.parent is not None and parent.label != "UCP"
    return is_inside and bool(words) and all(child.label in ("INTJ", "UH") for child in words)


def _opens_coordination(node: Tree, draft: Draft) -> bool:
    """ "Not only" stands before the first conjunct, and "not bad" is that conjunct."""
    is_conjunct = node.label in ("FRAG", "ADJP", "VP", "PP", "S")
    return not is_conjunct and _is_correlative(node, draft) and len(node.words()) < 3


def _shares_subject(node: Tree, parts: list[list[Tree]]) -> bool:
    """Whether only the first stretch of a clause has a subject, and each has a verb phrase."""
    has_subject = [any("SBJ" in child.tags for child in part) for part in parts]
    have_verbs = all(any(child.label == "VP" for child in part) for part in parts)
    return node.label == "S" and have_verbs and has_subject[0] and not any(has_subject[1:])


def _can_stand_for(parent: Tree, part: list[Tree]) -> bool:
    """Whether a stretch has what a phrase like its parent needs."""
    if parent.label in CLAUSES:
        needed = CLAUSES | VERBS | {"VP"}
    elif parent.label == "VP":
        needed = VERBS | {"VP"}
    elif parent.label == "PP":
        needed = PREPOSITIONS | {"PP", "ADVP"}
    elif parent.label == "SBAR":
        needed = CLAUSES | {"SBAR"}
    else:
        return parent.label == "NP" or len(part) == 1
    return any(child.label in needed and "ADV" not in child.tags for child in part)


def _subordinate(node: Tree, ranges: list[Range], draft: Draft) -> None:
    """A conjunction before something unlike what precedes it opens an afterthought (B.14)."""
    start, end = ranges[-1]
    if node.children[start - 1].label in CONJUNCTIONS and _can_stand_for(
        node, node.children[: start - 1]
    ):
        draft.wrap(node, start - 1, end, "PRN", Role.ADJUNCT)
        if len(ranges) > 2:
            bracket_conjuncts.change(node, draft)


def _conjoin(node: Tree, ranges: list[Range], draft: Draft, like: Tree | None = None) -> None:
    """Make one conjunct of each range, and one node of them all, labelled as `like` or `node`."""
    label = (like or node).label
    conjuncts: list[Tree] = []
    for start, end in reversed(ranges):
        conjunct = node.children[start]
        if end - start > 1 or (label == "NP" and conjunct.word):
            conjunct = draft.wrap(node, start, end, _conjunct_label(node, start, end))
        elif label == "UCP" and conjunct.label in NOUNS and _is_argument(node):
            conjunct = draft.wrap(node, start, end, "NP")
        conjuncts.insert(0, conjunct)
    start, end = node.children.index(conjuncts[0]), node.children.index(conjuncts[-1]) + 1
    # Conjoined verbs act as one verb, whose phrase may yet turn out to be passive.
    if end - start < len(node.children) or (node.label == "VP" and label == "VBN"):
        tags = like.tags if like else ()
        node = draft.wrap(node, start, end, label, tags=tags)
    for child in node.children:
        separator = Role.PUNCTUATION if child.label in PUNCTUATION else Role.CONJUNCTION
        draft.set_role(child, Role.CONJUNCT if child in conjuncts else separator)
    draft.record_rule(node)
    set_off_gapped(node, conjuncts, draft)


def _is_argument(node: Tree) -> bool:
    return node.parent is not None and node.parent.label in ("PP", "VP")


def _conjunct_label(node: Tree, start: int, end: int) -> str:
    part = [c for c in node.children[start:end] if c.label not in PUNCTUATION]
    if node.label == "UCP":
        phrases = [c for c in part if c.children and c.label not in ("PRN", "ADVP")]
        if len(phrases) == 1 and all(c.label in ADVERBS or c.children for c in part):
            return phrases[0].label
        return label_for(part) if len(part) > 1 or part[0].children else "NML"
    if node.label in CLAUSES and not subject_of(node):
        return next((c.label for c in part if c.label in CLAUSES and not c.tags), node.label)
    return node.label
