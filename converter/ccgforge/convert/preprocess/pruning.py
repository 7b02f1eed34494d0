"""Cutting out what a derivation omits, and renaming the labels of later annotation styles."""

import re
from collections import Counter

from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    ADVERBS,
    CLAUSES,
    EXPLETIVE,
    NOUNS,
    PUNCTUATION,
    VERBS,
    labels,
)
from ccgforge.core.flags import Flag
from ccgforge.core.provenance import declare
from ccgforge.syntax.penn.labels import NULL
from ccgforge.syntax.penn.tree import Role, Tree

UNSPOKEN = declare("unspoken", "3.12", "Quotation marks, codes and disfluencies are cut out")
SILENT = declare("silent-null", "3.11", "A null element that stands for no argument is cut out")
ELLIPSIS = declare("ellipsis", "3.5.8", "A phrase with no head left is replaced by its children")
EXTRAPOSED = declare("extraposition", "3.11", "An extraposed phrase is an adjunct")
EXPLETIVE_IT = declare("expletive", "3.7.3", "The clause that 'it' stands for is a complement")
AND = declare("and-mistagged", "B.1", "'And' is always a conjunction")
UNKNOWN = declare("unknown-label", "B.15", "A phrase with an unknown label is treated as an X")
RENAMED = declare("later-label", "", "A label of a later annotation style gets its older name")
DASHED_TAG = declare("dashed-tag", "", "A tag such as -LRB- is spelled as in CCGbank")
LABEL_AS_TAG = declare("label-as-tag", "", "A word with a phrase label for its tag counts as FW")
TRACE_INDEX = declare("trace-index", "", "An index written on a trace's phrase is the trace's own")
QUOTATION = declare("elided-quotation", "B.13", "A speaker's aside lacks the sentence around it")
PRUNING_RULES = (
    UNSPOKEN, SILENT, ELLIPSIS, EXTRAPOSED, EXPLETIVE_IT, AND, UNKNOWN, RENAMED, DASHED_TAG,
    LABEL_AS_TAG, TRACE_INDEX, QUOTATION,
)  # fmt: skip

# Unlike quotation marks and markup, what is dropped here may be missed: it is flagged and counted.
_LEFT_OUT = labels("CODE EDITED")
_DROPPED = labels("`` '' SU -DFL- RM RS") | _LEFT_OUT
_CLAUSAL = CLAUSES | {"SBAR"}
# The labels from a clause up to its parenthetical.
_SPEAKERS_ASIDE = re.compile("S (SBAR )?(VP )+(S|SINV) PRN")
_KEPT_NULLS = labels("*T* *RNR* *")
_RENAMED = {
    **dict.fromkeys(("-LRB-", "-LCB-", "-LSB-"), "LRB"),
    **dict.fromkeys(("-RRB-", "-RCB-", "-RSB-"), "RRB"),
    **dict.fromkeys(("NFP", '"', ";", "--", "...", "…", "–", "—"), ":"),
    **dict.fromkeys(("?", "!", "?!", "!?", "??", "!!", "???", "!!!"), "."),
    "#": "$",
    "JJP": "ADJP",
    "AUXG": "VBG",
    "BES": "VBZ",
    "HVS": "VBZ",
}
_AUXILIARY_LISTS = {
    tag: f"auxiliaries-{tag.lower()}" for tag in ("VBZ", "VBD", "VBN", "VBP", "VBG", "VB")
}
_PHRASES = labels(
    """S SBAR SBARQ SINV SQ ADJP ADVP CONJP FRAG INTJ LST NAC NML NP NX PP PRN PRT QP RRC UCP VP X
    WHADJP WHADVP WHNP WHPP TITLE HEADING CAPTION CIT META TOP ROOT REF TYPO"""
)
_NOT_WORD_TAGS = (_PHRASES - {"X", "TYPO"}) | {"AUX"}
_USUAL_TAGS = NOUNS | VERBS | ADJECTIVES | ADVERBS | PUNCTUATION | labels("DT IN CD PRP PRP$ POS")
# The kind and the index of an *ICH* or *EXP* trace, and its phrase.
_Link = tuple[str, int, Tree]
_ONLY_PUNCTUATION = PUNCTUATION | {"HYPH"}


def prune(draft: Draft) -> None:
    """Apply the pruning rules, in one pass. None of them can be switched off.

    `unspoken`: (NP (`` ``) (NN luck) ('' ''))  ->  (NP (NN luck))

    `silent-null`: (NP ($ $) (CD 5) (-NONE- *U*))  ->  (NP ($ $) (CD 5))

    `ellipsis`: (VP (VBD did) (VP (-NONE- *?*) (ADVP (RB too))))  ->  (VP (VBD did) (ADVP too))

    `extraposition`:
    (S (NP-SBJ (NN news) (PP (-NONE- *ICH*-1))) (VP (VBD came) (PP-1 (IN of) (NP (NN rain)))))
    ->  (S (NP-SBJ news) (VP (VBD came) (PP-1:adjunct of rain)))

    `expletive`:
    (S (NP-SBJ (NP (PRP it)) (S (-NONE- *EXP*-1))) (VP (VBZ pays) (S-1 (VP (TO to) (VB ask)))))
    ->  (S (NP-SBJ-EXPL it) (VP (VBZ pays) (S-1:complement to ask)))

    `and-mistagged`: (NP (NN salt) (IN and) (NN oil))  ->  (NP (NN salt) (CC and) (NN oil))

    `unknown-label`: (NOUNS (NN salt) (NN cod))  ->  (X (NN salt) (NN cod))

    `later-label`: (VP (AUX has) (VP (VBN left)))  ->  (VP (VBZ has) (VP left))

    `dashed-tag`: (NP (-LRB- [) (CD 4) (-RRB- ]))  ->  (NP (LRB [) (CD 4) (RRB ]))

    `label-as-tag`: (VP (VB give) (PRT up))  ->  (VP (VB give) (FW up))

    `trace-index`: (VP (VBD ate) (NP-1 (-NONE- *T*)))  ->  (VP (VBD ate) (NP (-NONE- *T*-1)))

    `elided-quotation`: (PRN (S (NP-SBJ (NNP Bo)) (VP (VBD said) (S (-NONE- *?*)))))
    ->  (PRN (S (NP-SBJ Bo) (VP said *T*-1)))
    """
    links: list[_Link] = []
    root = draft.root
    if root.children and root.label not in _DROPPED:
        if root.label not in _PHRASES:
            _assume_label(root, draft)
        _prune_below(root, draft, links)
    elif root.label in _DROPPED or root.label == NULL:
        _flag_left_out(root, draft)
        root.end = root.start
    elif root.label in _NOT_WORD_TAGS:
        _retag(root, draft)
    elif root.label in _RENAMED:
        _rename(root, draft)
    for kind, index, holder in links:
        filler = draft.fillers.get(index)
        if kind == "*EXP*":
            _mark_expletive(holder, filler, draft)
        elif filler is not None and index not in draft.moved and index not in draft.shared:
            draft.rule = EXTRAPOSED
            draft.set_role(filler, _role_of_extraposed(filler, holder))


def words_left_out(node: Tree) -> Counter[str]:
    """How many words of a tree stand under each label whose words no derivation has."""
    if node.label in _LEFT_OUT:
        return Counter(node.label for word in node.words() if word.label != "-DFL-")
    return sum(map(words_left_out, node.children), Counter())


def _flag_left_out(node: Tree, draft: Draft) -> None:
    if words_left_out(node):
        draft.flag(Flag.WORDS_LEFT_OUT)


def _prune_below(node: Tree, draft: Draft, links: list[_Link]) -> None:
    kept: list[Tree] = []
    rule = ""
    if node.tags:
        draft.has_function_tags = True
    if node.label in _CLAUSAL:
        draft.clauses.append(node)
    if node.index or node.gap:
        _note_indices(node, draft)
    for child in node.children:
        if child.children:
            if _keeps_phrase(child, node, draft, links):
                kept.append(child)
            else:
                kept += child.children
                rule = rule or (ELLIPSIS if child.children else SILENT)
        elif (child.label in _USUAL_TAGS and child.word != "and") or _keeps_word(
            child, node, draft, links
        ):
            kept.append(child)
        else:
            rule = SILENT if child.label == NULL else UNSPOKEN
    if rule:
        draft.rule = rule
        draft.set_children(node, kept)


def _keeps_phrase(phrase: Tree, parent: Tree, draft: Draft, links: list[_Link]) -> bool:
    """Prune inside a phrase. One that is not kept is replaced by its remaining children."""
    if phrase.label not in _PHRASES:
        if phrase.label in _DROPPED:
            _flag_left_out(phrase, draft)
            phrase.children = []
            return False
        _assume_label(phrase, draft)
    is_elided = phrase.children[0].word == "*?*"
    _prune_below(phrase, draft, links)
    if not phrase.children:
        return False
    if is_elided and phrase.label == "VP":
        return parent.label not in ("VP", "SQ", "SINV") and not phrase.is_wordless
    first = phrase.children[0]
    if first.label not in _ONLY_PUNCTUATION and first.start != first.end:
        return True
    worded = [child for child in phrase.children if child.start != child.end]
    return not worded or any(child.label not in _ONLY_PUNCTUATION for child in worded)


def _keeps_word(word: Tree, parent: Tree, draft: Draft, links: list[_Link]) -> bool:
    if word.label in _DROPPED:
        _flag_left_out(word, draft)
        return False
    if word.label == NULL:
        return _keeps_null(word, parent, draft, links)
    if word.label in _RENAMED:
        _rename(word, draft)
    elif word.label in _NOT_WORD_TAGS or (word.word == "and" and word.label != "CC"):
        _retag(word, draft)
    return True


def _note_indices(node: Tree, draft: Draft) -> None:
    if node.index and (node.start != node.end or node.label[:2] == "WH"):
        draft.fillers[node.index] = node
    elif node.index:
        draft.fillers.setdefault(node.index, node)
    if node.gap:
        draft.has_gapping = True


def _rename(node: Tree, draft: Draft) -> None:
    draft.rule = DASHED_TAG if node.label[0] == "-" else RENAMED
    is_lone_word = not (node.parent or node.children)
    draft.relabel(node, _RENAMED[node.label], draft.rule == DASHED_TAG or is_lone_word)


def _assume_label(phrase: Tree, draft: Draft) -> None:
    if phrase.label in _RENAMED:
        _rename(phrase, draft)
        return
    first_choice = phrase.label.partition("|")[0]
    draft.rule = UNKNOWN
    draft.relabel(phrase, first_choice if first_choice in _PHRASES else "X")
    draft.flag(Flag.ASSUMED_LABEL)


def auxiliary_tag(word: str, draft: Draft) -> str:
    """The usual tag of a form of "be", "have" or "do", and nothing for any other word."""
    return next((tag for tag, name in _AUXILIARY_LISTS.items() if word in draft.words[name]), "")


def _retag(word: Tree, draft: Draft) -> None:
    if word.word == "and":
        draft.rule, tag = AND, "CC"
    elif word.label == "AUX":
        draft.rule, tag = RENAMED, auxiliary_tag(word.word.lower(), draft) or "VBP"
    else:
        draft.rule, tag = LABEL_AS_TAG, "FW"
        draft.misplaced.append(word)
    draft.relabel(word, tag, even_if_chosen=draft.rule == LABEL_AS_TAG)


def _keeps_null(null: Tree, holder: Tree, draft: Draft, links: list[_Link]) -> bool:
    draft.has_nulls = True
    if null.word == "*?*" and _is_said_in_aside(holder):
        draft.rule = QUOTATION
        draft.change_null(null, "*T*", draft.new_index())
    kind = null.word
    if not null.index and holder.index and len(holder.children) == 1 and kind != "0":
        draft.rule = TRACE_INDEX
        draft.set_index(null, holder.index)
        if kind != "*":
            draft.set_index(holder, 0)
            if draft.fillers.get(null.index) is holder:
                del draft.fillers[null.index]
    if kind == "*T*":
        draft.moved.add(null.index)
    elif kind == "*RNR*":
        draft.shared.add(null.index)
    elif kind in ("*ICH*", "*EXP*"):
        links.append((kind, null.index, holder))
    is_kept = kind in _KEPT_NULLS or (kind == "0" and holder.label.startswith("WH"))
    if is_kept:
        draft.nulls.append(null)
    return is_kept


def _is_said_in_aside(clause: Tree) -> bool:
    """Whether a clause is the complement of the main verb of a parenthetical."""
    above = " ".join(node.label for node in (clause, *clause.ancestors()))
    return len(clause.children) == 1 and _SPEAKERS_ASIDE.match(above) is not None


def _mark_expletive(holder: Tree, clause: Tree | None, draft: Draft) -> None:
    draft.rule = EXPLETIVE_IT
    if holder.parent is not None and clause is not None:
        draft.add_tag(holder.parent, EXPLETIVE)
        parent = clause.parent
        if parent is not None and parent.label in ("VP", "S", "SQ", "SINV"):
            draft.set_role(clause, Role.COMPLEMENT)


def _role_of_extraposed(filler: Tree, holder: Tree) -> Role:
    """An adjunct, but for direct speech after an inverted verb and its subject."""
    phrase = next((node for node in holder.ancestors() if node.label != "SBAR"), holder)
    is_object = phrase.label == "VP" and phrase.parent is filler.parent and not holder.tags
    return Role.COMPLEMENT if is_object and filler.label in CLAUSES else Role.ADJUNCT
