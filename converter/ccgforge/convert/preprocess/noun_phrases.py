"""The inside of noun phrases: possessives, determiners and the noun level (manual 3.6, B.5)."""

from ccgforge.convert.preprocess.nouns import is_bare, relabel_as_noun
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    ADVERBS,
    APPOSITIVE,
    ASIDES,
    CLAUSES,
    CONJUNCTIONS,
    NOMINALS,
    NOUNS,
    PUNCTUATION,
    content,
    is_decided,
    labels,
    spelling,
)
from ccgforge.syntax.penn.tree import COMPLEMENT, CONJUNCT, HEAD, MARK, SHARED, Role, Tree

_DETERMINERS = labels("DT PRP$ WP$ WDT POSSDT")
_BEFORE_DETERMINER = (
    ADVERBS | CONJUNCTIONS | PUNCTUATION | labels("PDT DT QP ADJP ADVP JJ JJR IN LST PRN PP INTJ")
)
_BEFORE_NOUN_PHRASE = ADVERBS | CONJUNCTIONS | PUNCTUATION | ASIDES | labels("PDT ADVP LST PP INTJ")
_PRONOUNS = labels("PRP EX WP")
_NOUNS_AND_NOMINALS = NOUNS | NOMINALS
# Before a comma and a noun, an adjective is a noun too: "Dutch , Hebrew and Hindi".
_LIST_ITEMS = _NOUNS_AND_NOMINALS | {"JJ"}
_NOUN_HEADS = _NOUNS_AND_NOMINALS | ADJECTIVES | labels("CD QP VBG FW SYM ADD LS $ AFX")
_AFTER_NOUN_PHRASE = PUNCTUATION | labels(
    "PP PRN VP RRC ADJP ADVP NP QP UCP NAC FRAG CIT SQ X INTJ"
)


def _is_possessive(node: Tree) -> bool:
    return node.label == "POSSDT" or (
        node.label in ("NP", "NML") and bool(node.children) and node.children[-1].label == "POS"
    )


@preprocessing_rule("possessive", "3.6.4", at="NP NML", having="POS")
def give_possessor_to_clitic(node: Tree, draft: Draft) -> None:
    """A possessive 's takes the noun phrase before it, and makes a determiner.

    (NP (DT the) (NN cat) (POS 's))  ->  (NP (NP:complement the cat) (POS:head 's))
    """
    position = max(i for i, child in enumerate(node.children) if child.label == "POS")
    if position == 0:
        return
    if position > 1 or node.children[0].label != "NP":
        draft.wrap(node, 0, position, "NP")
    possessor, clitic = node.children[:2]
    if len(node.children) > 2:
        draft.wrap(node, 0, 2, "POSSDT")
    draft.set_role(clitic, HEAD)
    draft.set_role(possessor, COMPLEMENT)


@preprocessing_rule("title-after-possessor", "3.6.4", at="NP", having="NP")
def give_title_to_possessor(node: Tree, draft: Draft) -> None:
    """A title that is a whole phrase or clause is the head, and its possessor modifies it.

    The clitic then has the category (NP/NP)\\NP.

    (NP (NP (NNP Bo) (POS 's)) (NP-TTL (DT The) (NN Raft)))
    ->  (NP (NP:adjunct Bo 's) (NP:head (NP-TTL The Raft)))
    """
    possessor, *rest = node.children
    titles = [child for child in rest if child.label not in PUNCTUATION | CONJUNCTIONS]
    if not _is_possessive(possessor) or any(child.role for child in node.children) or not titles:
        return
    are_titles = all("TTL" in each.tags and each.label in ("NP", *CLAUSES) for each in titles)
    if rest[0] is titles[0] and are_titles:
        if len(titles) == 1 and titles[0].label == "NP" and is_bare(titles[0]):
            relabel_as_noun(titles[0], draft)
            return
        end = node.children.index(titles[-1]) + 1
        whole = draft.wrap(node, 1, end, "NP", HEAD)
        for title in titles:
            if title.label != "NP":
                position = whole.children.index(title)
                draft.wrap(whole, position, position + 1, "NP")
        draft.set_role(possessor, Role.ADJUNCT)


@preprocessing_rule("stacked-relatives", "B.5.4", at="NP", having="SBAR")
def unstack_relative_clauses(node: Tree, draft: Draft) -> None:
    """Two relative clauses with no conjunction each modify the noun phrase.

    (NP (NP (NNS oars)) (SBAR (SBAR (WHNP (WDT that)) (S (VP (VBP bend)))) (, ,)
        (SBAR (WHNP (WDT that)) (S (VP (VBP snap))))))
    ->  (NP (NP oars) (SBAR that bend) (, ,) (SBAR that snap))
    """
    for child in node.children[1:]:
        clauses = content(child) if child.label == "SBAR" and not child.decisions else []
        if len(clauses) > 1 and all(clause.label == "SBAR" for clause in clauses):
            draft.dissolve(child)


@preprocessing_rule("apposition", "3.6.3", at="NP")
def take_apposition_as_modifier(node: Tree, draft: Draft) -> None:
    """Where a person says so, later noun phrases modify the first and are no conjuncts of it.

    With the correction `coordination NP@1-4 apposition`:
    (NP (NP (NNP Ola)) (, ,) (NP (DT a) (NN pilot)))  ->  (NP (NP:head Ola) (, ,) (NP-APPO a pilot))
    """
    if is_decided(node, "coordination", "apposition"):
        head, *others = content(node)
        draft.set_role(head, HEAD)
        for phrase in others:
            if phrase.label == "NP":
                draft.add_tag(phrase, APPOSITIVE)


@preprocessing_rule("nominal-clause-as-head", "B.5.1", at="NP", having="S SBAR")
def wrap_nominal_clause(node: Tree, draft: Draft) -> None:
    """A nominal clause that opens a noun phrase is its head, as a noun phrase there would be.

    (NP (S-NOM (VP (VBG rowing))) (: :) (NP (DT a) (NN joy)))
    ->  (NP (NP (S-NOM rowing)) (: :) (NP a joy))
    """
    first, *others = node.children
    if "NOM" not in first.tags or first.label not in ("S", "SBAR") or first.role is not None:
        return
    is_modifier = any(child.label in _NOUNS_AND_NOMINALS for child in others)
    is_conjunct = any(child.label in CONJUNCTIONS or child.label == "," for child in others)
    if others and not is_modifier and not is_conjunct and not first.decisions:
        draft.wrap(node, 0, 1, "NP")


@preprocessing_rule("noun-level", "B.5.3", at="NP")
def insert_noun_level(node: Tree, draft: Draft) -> None:
    """What follows the determiner, or all of a bare noun phrase, is a noun.

    (NP (DT the) (JJ red) (NN door))  ->  (NP (DT:head the) (NOUN:complement (JJ red) (NN door)))
    """
    children = node.children
    if children[-1].role is HEAD or _has_noun_phrase_head(children):
        return
    determiner = _find_determiner(children, draft)
    start = 0 if determiner is None else determiner + 1
    while start < len(children) - 1 and children[start].label in PUNCTUATION and determiner is None:
        start += 1
    end = _end_of_noun(children, start, determiner is not None)
    for position in range(end, len(children) if end > start else 0):
        if is_decided(children[position], "role", "complement"):
            end = position + 1
    if end == start or [c for c in children if c.role is HEAD and c.label == "NP"]:
        return
    first = children[start]
    if determiner is None and (first.label in _PRONOUNS or _is_indefinite(first, draft)):
        if first.word.lower() in draft.words["indefinite-pronouns"]:
            draft.relabel(first, "DT")
        draft.set_role(first, HEAD)
        return
    draft.wrap(node, start, end, "NOUN", HEAD if determiner is None else COMPLEMENT)
    if determiner is not None:
        draft.set_role(children[determiner], HEAD)
        if determiner and children[determiner - 1].label in ("QP", "ADJP"):
            # In "twice the size" and "so big a house" the phrase modifies the determiner (B.2.1).
            draft.wrap(node, determiner - 1, determiner + 1, "DT")


def _has_noun_phrase_head(children: list[Tree]) -> bool:
    for position, child in enumerate(children):
        if child.label == "NP":
            last = children[-1]
            ends_in_noun = last.label in _NOUNS_AND_NOMINALS and last.role is not SHARED
            if child is not last and children[position + 1].label in ("NN", "NNS"):
                # In "(NP Peruvian) investment (PP in tin)" the noun is not the last child.
                ends_in_noun = ends_in_noun or is_bare(child)
            return not _is_possessive(child) and not ends_in_noun
        if child.label not in _BEFORE_NOUN_PHRASE:
            return False
    return False


def _is_indefinite(word: Tree, draft: Draft) -> bool:
    return word.label == "NN" and word.word.lower() in draft.words["indefinite-pronouns"]


def _find_determiner(children: list[Tree], draft: Draft) -> int | None:
    """The last determiner that only predeterminers and adverbs precede."""
    found = None
    for position, child in enumerate(children):
        label = child.label
        has_article = found is not None and spelling(children[found]) in draft.words["articles"]
        if has_article and _is_possessive(child):
            # In "an (NP old sailors ') home" the possessive only modifies the noun.
            break
        if label in _DETERMINERS or (child.children and _acts_as_determiner(child)):
            found = position
        elif label not in _BEFORE_DETERMINER or found is not None:
            break
    return found


def _acts_as_determiner(phrase: Tree) -> bool:
    return _is_possessive(phrase) or (phrase.label == "QP" and phrase.children[-1].label == "DT")


def _end_of_noun(children: list[Tree], start: int, has_determiner: bool) -> int:
    """Where the noun ends: phrases after its head modify the noun phrase, but clauses stay."""
    end = len(children)
    while end > start and (
        children[end - 1].label in _AFTER_NOUN_PHRASE or children[end - 1].role is SHARED
    ):
        last = children[end - 1]
        if last.label == "QP" and last.children[0].label not in ("CC", "IN"):
            break
        end -= 1
    rest = children[start:end]
    for child in reversed(rest):
        if child.label in _NOUN_HEADS or child.label in _PRONOUNS:
            return end
    if any(child.label == "NP" for child in children[start : max(end, start + 1)]):
        return start
    # With no noun, the first word or phrase has to serve as one.
    if rest and (has_determiner or rest[-1].label not in ("DT", "S", "SBAR")):
        return start if all(c.label in ("S", "SBAR", "DT") for c in rest) else end
    is_phrase = start < len(children) and children[start].label in ("ADJP", "UCP", "QP", "NAC")
    return start + is_phrase


@preprocessing_rule("noun-conjuncts", "3.6.2", at="NOUN", having="CC CONJP")
def conjoin_nouns(node: Tree, draft: Draft) -> None:
    """A conjunction before the last noun conjoins nouns. Earlier ones are absorbed by the rest.

    (NP (JJ old) (NNS maps) (CC and) (NNS charts))
    ->  (NP (NOUN (JJ old) (NOUN (NNS:conjunct maps) (CC and) (NNS:conjunct charts))))
    """
    _bracket_conjoined_labels(node, draft)
    children = node.children
    for child in children[1:-1]:
        if child.label in CONJUNCTIONS and child.word != "&":
            draft.set_role(child, Role.CONJUNCTION)
    if len(children) < 3 or children[-2].role is not Role.CONJUNCTION:
        return
    start = len(children) - 3 - (children[-3].label in (",", ":") and len(children) > 3)
    items = _LIST_ITEMS | {"CD"} if children[-1].label == "CD" else _LIST_ITEMS
    while start > 1 and children[start - 1].label == "," and children[start - 2].label in items:
        start -= 2
    if children[start].label in PUNCTUATION or children[start].label in CONJUNCTIONS:
        return
    nouns = draft.wrap(node, start, len(children), "NOUN") if start else node
    for child in nouns.children:
        if child is not nouns.children[-2]:
            draft.set_role(child, MARK if child.label in PUNCTUATION else CONJUNCT)


def _bracket_conjoined_labels(node: Tree, draft: Draft) -> None:
    """In "( A ) and ( B )" each inner bracket goes with its noun."""
    shape = [child.label for child in node.children[-5:]]
    if len(shape) == 5 and shape[1:4] == ["RRB", "CC", "LRB"]:
        end = len(node.children)
        draft.wrap(node, end - 2, end, "NML")
        draft.wrap(node, end - 5, end - 3, "NML")


@preprocessing_rule("unbracketed-preposition", "B.5.1", at="NP", having="IN")
def bracket_preposition(node: Tree, draft: Draft) -> None:
    """A preposition between a noun phrase and another phrase takes the second one.

    (NP (NP (DT no) (NN choice)) (IN but) (S (VP (TO to) (VP (VB row)))))
    ->  (NP (NP no choice) (PP (IN but) (S to row)))
    """
    if [child.label for child in node.children] in (["NP", "IN", "S"], ["NP", "IN", "NP"]):
        is_range = spelling(node.children[1]) == "to"
        if not is_range and not any(child.role or child.decisions for child in node.children):
            draft.wrap(node, 1, 3, "PP")
