"""Where GCG takes other heads, complements and conjuncts than CCGbank does.

A role that a person chose is never changed.
"""

from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import head_of
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    CLAUSES,
    NOUNS,
    PUNCTUATION,
    WH_PHRASES,
    child_labelled,
    is_coordination,
    null_of,
    subject_of,
)
from ccgforge.syntax.penn.tree import Role, Tree

_GENITIVE, QUOTATION = "GEN", "QUOT"


def adjust(draft: Draft, disabled: frozenset[str]) -> None:
    for node in reversed(list(draft.root.walk())):
        if len(node.children) > 1:
            for rule in ADJUSTMENT_ORDER:
                if node.label in rule.at and rule.name not in disabled:
                    draft.rule = rule.name
                    rule.change(node, draft)


def _is_decided(node: Tree, key: str = "role") -> bool:
    return node.decisions is not None and key in node.decisions


@preprocessing_rule("gcg-noun-head", "", at="NP WHNP NAC NX")
def make_noun_the_head(phrase: Tree, draft: Draft) -> None:
    """The noun is the head of its phrase, and takes the determiner.

    (NP (DT the) (NN door))  ->  (NP (DT:complement the) (NOUN:head door))
    """
    head = head_of(phrase)
    for noun in phrase.children:
        is_taken = noun.label == "NOUN" and noun.role is Role.COMPLEMENT and noun.start >= head.end
        if is_taken and not noun.is_wordless and not _is_decided(head) and not _is_decided(noun):
            draft.set_role(head, Role.COMPLEMENT)
            draft.set_role(noun, Role.HEAD)
            return


@preprocessing_rule("gcg-oblique-modifier", "", at="VP")
def make_obliques_modifiers(phrase: Tree, draft: Draft) -> None:
    """A verb's prepositional and adverb phrases modify it, unless they are its predicate.

    (VP (VB rely) (PP-CLR (IN on) (NP (NN luck))))  ->  (VP (VB rely) (PP-CLR:adjunct on luck))
    """
    for child in phrase.children:
        is_oblique = child.label in ("PP", "ADVP") and "PRD" not in child.tags
        if is_oblique and child.role is Role.COMPLEMENT and not _is_decided(child):
            draft.set_role(child, Role.ADJUNCT)


@preprocessing_rule("gcg-untraced-quotation", "", at="S SINV")
def give_quotation_a_trace(clause: Tree, draft: Draft) -> None:
    """A clause outside the verb phrase fills a gap in it, or else is an adjunct.

    (SINV (S (NP-SBJ (PRP it)) (VP (VBD rained))) (, ,) (VP (VBZ says)) (NP-SBJ (NNP Lee)))
    ->  (SINV (S-1:filler it rained) (, ,) (VP (VBZ says) (S-QUOT *T*-1)) (NP-SBJ Lee))
    """
    phrase = head_of(clause)
    if phrase.label != "VP" or is_coordination(phrase):
        return
    while (below := child_labelled(phrase, ("VP",))) and not is_coordination(below):
        phrase = below
    subject = subject_of(clause)
    is_inverted = clause.label == "SINV" or (subject is not None and subject.start > phrase.start)
    for child in clause.children:
        if not is_inverted and child.start >= phrase.start:
            return
        if child.role is not Role.COMPLEMENT or child.label not in CLAUSES or _is_decided(child):
            continue
        if "SBJ" in child.tags or child.is_wordless:
            continue
        if any(part.role is Role.COMPLEMENT for part in phrase.children):
            draft.set_role(child, Role.ADJUNCT)
            continue
        is_fronted = child.start < phrase.start
        draft.set_index(child, child.index or draft.new_index())
        draft.fillers[child.index] = child
        draft.set_role(child, Role.FILLER if is_fronted else Role.SHARED)
        trace = draft.null_phrase("S", "*T*" if is_fronted else "*RNR*", child.index, QUOTATION)
        draft.set_role(trace, Role.COMPLEMENT)
        draft.insert(phrase, len(phrase.children), trace)


@preprocessing_rule("gcg-flat-relative", "", at="NOUN NML NX")
def make_relatives_modifiers(noun: Tree, draft: Draft) -> None:
    """A relative clause beside a noun is no complement of it.

    The bundled tables never make it one, but a workspace's table may.

    With `after.NX = "SBAR"` in the table `complements`:
    (NX (NN oar) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD bent)))))
    ->  (NX (NN:head oar) (SBAR:adjunct that *T*-1 bent))
    """
    for child in noun.children:
        is_relative = child.label == "SBAR" and child.children[0].label in WH_PHRASES
        if is_relative and child.role is Role.COMPLEMENT and not _is_decided(child):
            draft.set_role(child, Role.ADJUNCT)


@preprocessing_rule("gcg-appositive", "", at="NP")
def make_appositives_modifiers(phrase: Tree, draft: Draft) -> None:
    """Of two noun phrases with only a comma between them, the second modifies the first.

    (NP (NP (NNP Ola)) (, ,) (NP (DT a) (NN pilot)))
    ->  (NP (NP:head Ola) (, ,) (NP:adjunct a pilot))
    """
    children = phrase.children
    decided = any(_is_decided(n, "coordination") for n in (phrase, phrase.parent) if n)
    if is_coordination(phrase) and len(children) == 3 and children[1].word == "," and not decided:
        draft.set_role(children[0], Role.HEAD)
        draft.set_role(children[2], Role.ADJUNCT)


@preprocessing_rule("gcg-flat-conjuncts", "", at="NOUN")
def find_flat_conjuncts(noun: Tree, draft: Draft) -> None:
    """A conjunction inside a compound joins its neighbours, or else two whole nouns.

    In "cook and general help", where an adjective follows, they are two whole nouns.

    (NP (NN oak) (CC and) (NN pine) (NNS boards))
    ->  (NP (NOUN (NML:adjunct (NN:conjunct oak) (CC and) (NN:conjunct pine)) (NNS boards)))
    """
    while not is_coordination(noun):
        children = noun.children
        places = [i for i, child in enumerate(children) if child.role is Role.CONJUNCTION]
        if not places:
            return
        place = places[0]
        before = place - 1 - (children[place - 1].label == "," and place > 1)
        left, right = children[before], children[place + 1]
        if any(c.label in PUNCTUATION or c.role is Role.CONJUNCTION for c in (left, right)):
            draft.set_role(children[place], Role.ADJUNCT)
            continue
        is_long = left.label == "NN" and len(children) - place > 3
        is_whole = left.label in NOUNS and (right.label in ADJECTIVES or is_long)
        if is_whole and places == [place] and head_of(noun).start > left.start:
            draft.set_role(left, Role.HEAD)
            draft.wrap(noun, place + 1, len(children), "NOUN", Role.CONJUNCT)
            draft.wrap(noun, 0, before + 1, "NOUN", Role.CONJUNCT)
            return
        while before > 1 and children[before - 1].label == ",":
            if children[before - 2].label != left.label:
                break
            before -= 2
        group = draft.wrap(noun, before, place + 2, "NML" if left.label in NOUNS else "ADJP")
        draft.set_role(group, group.role or Role.ADJUNCT)
        for child in group.children:
            if child.role not in (Role.CONJUNCTION, Role.PUNCTUATION):
                draft.set_role(child, Role.CONJUNCT)


@preprocessing_rule("gcg-genitive-complement", "", at="NP NOUN NX")
def give_genitive_to_noun(phrase: Tree, draft: Draft) -> None:
    """A phrase with "of" is the complement of the noun before it, or of each conjoined noun.

    (NP (NP (DT the) (NN end)) (PP (IN of) (NP (NNP May))))
    ->  (NP (NP (DT the) (NOUN (NN end) (PP-GEN:complement of May))))
    """
    if is_coordination(phrase):
        return
    host = head_of(phrase)
    place = phrase.children.index(host) + 1
    genitive = phrase.children[place] if place < len(phrase.children) else None
    if genitive is None or not _is_genitive(genitive, draft) or genitive.role is Role.SHARED:
        return
    if _is_decided(genitive) and genitive.role is Role.ADJUNCT:
        return
    nouns = _final_nouns(host)
    if len(nouns) > 1 and not genitive.is_wordless:
        draft.set_index(genitive, genitive.index or draft.new_index())
        draft.set_role(genitive, Role.SHARED)
        for noun in nouns:
            _add_complement(noun, draft.null_phrase("PP", "*RNR*", genitive.index), draft)
    elif len(nouns) == 1:
        draft.remove(genitive)
        _add_complement(nouns[0], genitive, draft)
    elif host.word or (len(host.children) == 1 and host.children[0].word):
        _make_genitive(genitive, draft)


def _is_genitive(node: Tree, draft: Draft) -> bool:
    null = null_of(node)
    phrase = draft.fillers.get(null.index) if null and null.word == "*RNR*" else node
    if phrase is None or phrase.label != "PP" or phrase.tags or phrase.is_wordless:
        return False
    return head_of(phrase).word.lower() == "of"


def _final_nouns(node: Tree) -> list[Tree]:
    """The noun that heads and ends a phrase, or one for each conjunct if all of them have one."""
    if node.label in ("NOUN", "NX"):
        return [] if any(c.role is Role.COMPLEMENT for c in node.children) else [node]
    if node.label != "NP" or node.is_wordless:
        return []
    if is_coordination(node):
        found = [_final_nouns(child) for child in node.children if child.role is Role.CONJUNCT]
        return [noun for nouns in found for noun in nouns] if all(found) else []
    return _final_nouns(node.children[-1]) if node.children[-1].role is Role.HEAD else []


def _add_complement(noun: Tree, genitive: Tree, draft: Draft) -> None:
    if is_coordination(noun):
        draft.wrap(noun, 0, len(noun.children), "NOUN", Role.HEAD)
    draft.insert(noun, len(noun.children), genitive)
    _make_genitive(genitive, draft)


def _make_genitive(phrase: Tree, draft: Draft) -> None:
    draft.set_role(phrase, Role.COMPLEMENT)
    draft.add_tag(phrase, _GENITIVE)


# The genitive comes last: it looks for the noun that heads the phrase, or each of its conjuncts.
ADJUSTMENT_ORDER = (
    make_noun_the_head, make_obliques_modifiers, give_quotation_a_trace, make_relatives_modifiers,
    make_appositives_modifiers, find_flat_conjuncts, give_genitive_to_noun,
)  # fmt: skip
ADJUSTMENTS = tuple(rule.name for rule in ADJUSTMENT_ORDER)
