"""What attaches to the noun: its arguments, its restrictive modifiers and its possessor."""

from ccgforge.convert.rebank.appositives import is_noun_phrase
from ccgforge.convert.rebank.switch import (
    ABSORBED,
    PIED_IN_NOUN,
    POSSESSED,
    Context,
    after_head,
    has_gap,
    is_chosen,
    is_correlate,
    move,
    shared_trace,
    switch,
    wrap,
)
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import (
    APPOSITIVE,
    CLAUSES,
    NOMINALS,
    NOUNS,
    PUNCTUATION,
    first_word,
    is_coordination,
    joined_spelling,
    labels,
    spelling,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, CONJUNCT, MARK, SHARED, Role, Tree

_MAY_RESTRICT = labels("PP SBAR S VP RRC ADJP ADVP UCP NP INFINITIVE")
_OF, _RESTRICTIVE = "of-argument", "restrictive-modifier"


def following(phrase: Tree) -> list[Tree]:
    """What follows a noun phrase's noun, or the smaller noun phrase that heads it."""
    later = after_head(phrase)
    return later[1:] if later and later[0].label == "NOUN" else later


def noun_of(phrase: Tree) -> Tree | None:
    """The noun of a noun phrase, if nothing but asides in brackets follows it in the head."""
    while phrase.label == "NP" and not is_coordination(phrase):
        noun = next((child for child in phrase.children if child.label == "NOUN"), None)
        if noun is not None:
            return noun if _is_plain(noun) else None
        phrase = head_of(phrase)
        if phrase.label == "NP" and not all(map(_is_bracketed, following(phrase))):
            return None
    return None


def _is_plain(noun: Tree) -> bool:
    """A cited clause is a noun only as a whole, and a trace has no word to take anything."""
    while noun.children:
        noun = head_of(noun)
        if noun.label in CLAUSES or noun.label in ("VP", "SBAR") or noun.is_wordless:
            return False
    return True


def _is_bracketed(node: Tree) -> bool:
    return node.label == "PRN" and node.words()[0].label == "LRB" and not has_gap(node)


def is_restrictive(node: Tree, draft: Draft) -> bool:
    """Whether a modifier may attach to the noun, if no mark stands between the two."""
    if node.role is not ADJUNCT or node.label not in _MAY_RESTRICT or APPOSITIVE in node.tags:
        return False
    is_emphatic = node.label == "NP" and head_word(node).label == "PRP"
    opens_with_mark = node.words()[0].label in PUNCTUATION
    if joined_spelling(node.words()[:2]) in draft.words["alternative-openers"]:
        return False
    return not (is_emphatic or opens_with_mark or is_correlate(node, draft) or has_gap(node))


def _is_of_phrase(node: Tree, draft: Draft) -> bool:
    is_free = node.role is ADJUNCT and not is_chosen(node) and not is_correlate(node, draft)
    return is_free and node.label == "PP" and first_word(node) == "of"


@switch("partitive", at="NP")
def give_phrase_to_quantifier(phrase: Tree, context: Context) -> None:
    """A quantifier takes its of-phrase, and so has the category NP/PP.

    (NP (NP (DT some)) (PP (IN of) (NP (PRP them))))
    ->  (NP (NP:head some) (PP:complement of them))
    """
    later = following(phrase)
    if later and _is_of_phrase(later[0], context.draft) and _is_quantifier(phrase, context.draft):
        context.draft.set_role(later[0], COMPLEMENT)


def _is_quantifier(phrase: Tree, draft: Draft) -> bool:
    """Whether the head is a number, a word such as "most", or a determiner with no noun."""
    node = head_of(phrase)
    if any(child.label == "NOUN" and child is not node for child in phrase.children):
        return False
    if node.label == "NP":
        return not following(node) and _is_quantifier(node, draft)
    word = head_word(node)
    if word.label in ("DT", "PDT") or spelling(word) in draft.words["quantifiers"]:
        return not any(other.label in NOUNS for other in node.words() if other is not word)
    return word.label == "CD" and not any(other.label in NOUNS for other in node.words())


@switch("", at="NP")
def attach_to_noun(phrase: Tree, context: Context) -> None:
    """Arguments, and restrictive modifiers, move from the noun phrase into its noun.

    (NP (NP (DT the) (NN owner)) (PP (IN of) (NP (PRP it))) (PP (IN in) (NP (NNP Lima))))
    ->  (NP (DT the) (NOUN (NOUN (NN owner) (PP:complement of it)) (PP:adjunct in Lima)))
    """
    draft = context.draft
    moving = _for_the_noun(phrase, context)
    if not moving or is_correlate(head_of(phrase), draft):
        return
    if moving[0].role is COMPLEMENT and _is_quantifier(phrase, draft):
        return
    draft.rule = _switch_for(moving[0], context)
    noun = noun_of(phrase) or _conjoined_nouns(head_of(phrase), draft)
    if noun is None:
        _share_argument(phrase, moving[0], context)
        return
    if has_gap(noun):
        return
    inner = [
        node for node in noun.ancestors() if node.end <= moving[0].start and node is not phrase
    ]
    asides = [aside for node in inner for aside in following(node)]
    arguments = [node for node in moving if _is_argument(node, context)]
    for node in (*asides, *moving):
        draft.rule = _switch_for(node if node.label != "PRN" else moving[-1], context)
        is_inside = bool(arguments) and node.start <= arguments[-1].start
        if not is_inside or is_coordination(noun):
            noun = wrap(noun, "NOUN", draft)
        if node in arguments:
            draft.set_role(node, COMPLEMENT)
        move(node, noun, draft)
    if arguments:
        _absorb_conjunctions(noun, draft)
    while len(phrase.children) == 1 and phrase.children[0].label == "NP":
        draft.dissolve(phrase.children[0])


def _is_argument(node: Tree, context: Context) -> bool:
    is_of_phrase = _OF in context.switches and _is_of_phrase(node, context.draft)
    return is_of_phrase or node.role is COMPLEMENT


def _switch_for(node: Tree, context: Context) -> str:
    """What made a phrase an argument also moves it."""
    if node.role is COMPLEMENT and node.changes:
        return node.changes[-1]
    is_for_argument = _is_argument(node, context) or _RESTRICTIVE not in context.switches
    return _OF if is_for_argument else _RESTRICTIVE


def _for_the_noun(phrase: Tree, context: Context) -> list[Tree]:
    """All up to the last argument, and then the restrictive modifiers. A mark ends them."""
    later, count, is_set_off = following(phrase), 0, False
    for position, node in enumerate(later, 1):
        # The comma that closes an appositive is inside the phrase before.
        is_set_off = is_set_off or any(
            w.end == node.start and w.word == "," for w in phrase.words()
        )
        if node.role is COMPLEMENT or (_is_argument(node, context) and not is_set_off):
            count = position
        elif is_restrictive(node, context.draft):
            count = position if _RESTRICTIVE in context.switches and not is_set_off else count
        elif node.role not in (ADJUNCT, MARK):
            break
        elif not _is_bracketed(node) and node.label != "RRB":
            is_set_off = True
    return later[:count]


def _conjoined_nouns(head: Tree, draft: Draft) -> Tree | None:
    """Conjoined noun phrases with no determiners are conjoined nouns."""
    if head.label != "NP" or not is_coordination(head) or has_gap(head) or head.decisions:
        return None
    conjuncts = [child for child in head.children if child.role is CONJUNCT]
    for conjunct in conjuncts:
        is_bare = [child.label for child in conjunct.children] == ["NOUN"]
        if conjunct.label != "NP" or not is_bare or not noun_of(conjunct):
            return None
    for node in (head, *conjuncts):
        draft.relabel(node, "NOUN", even_if_chosen=True)
    return head


def _share_argument(phrase: Tree, argument: Tree, context: Context) -> None:
    """In "the rise and the fall of it" each noun takes the PP, by right node raising."""
    draft, head = context.draft, head_of(phrase)
    if head.label != "NP" or not is_coordination(head) or not _is_argument(argument, context):
        return
    conjuncts = [child for child in head.children if child.role is CONJUNCT]
    nouns = [noun for each in conjuncts if (noun := noun_of(each)) and noun.end == each.end]
    if len(nouns) < len(conjuncts) or argument.label != "PP" or has_gap(phrase):
        return
    if any(node.role is COMPLEMENT for node in following(phrase)[1:]):
        return
    for noun in nouns:
        outer = wrap(noun, "NOUN", draft) if is_coordination(noun) else noun
        trace = shared_trace("PP", argument, draft)
        trace.role = COMPLEMENT
        draft.insert(outer, len(outer.children), trace)
        _absorb_conjunctions(outer, draft)
    draft.set_role(argument, SHARED)


def _absorb_conjunctions(noun: Tree, draft: Draft) -> None:
    """A flat compound's conjunction is absorbed by a noun (3.6.2), but not by one that still lacks
    an argument. There the next modifier absorbs it."""
    if is_coordination(noun):
        parts = [child for child in noun.children if child.role is CONJUNCT]
    else:
        parts = [head_of(noun)]
        for position in range(noun.children.index(parts[0]) - 2, -1, -1):
            mark, modifier = noun.children[position : position + 2]
            if mark.role is Role.CONJUNCTION and modifier.role is ADJUNCT:
                draft.wrap(noun, position, position + 2, ABSORBED, ADJUNCT)
    for part in parts:
        if part.label in NOMINALS:
            _absorb_conjunctions(part, draft)


@switch(_OF, at="NOUN NML NX NAC")
def take_phrase_inside_noun(noun: Tree, context: Context) -> None:
    """An of-phrase that the treebank has inside the noun, as after "what kind", is taken there.

    (WHNP (WDT what) (NN kind) (PP (IN of) (NP (NN tea))))
    ->  (WHNP (WDT what) (NOUN (NN:head kind) (PP:complement of tea)))
    """
    for node in after_head(noun):
        if node.role is MARK:
            return
        if _is_of_phrase(node, context.draft) and _is_plain(noun) and head_of(noun).label != "DT":
            context.draft.set_role(node, COMPLEMENT)
            _absorb_conjunctions(noun, context.draft)


@switch("possessor-argument", at="NP")
def give_possessor_to_noun(phrase: Tree, context: Context) -> None:
    """A possessed noun is N/PP, and its determiner is NP/(N/PP).

    (NP (NP (NNP Ola) (POS 's)) (NN arrival))
    ->  (NP (NP Ola 's) (POSSESSED:complement (NOUN arrival)))
    """
    later = after_head(phrase)
    if not later or later[0].label != "NOUN" or later[0].role is not COMPLEMENT:
        return
    determiner = head_word(head_of(phrase))
    takes_more = any(node.role is COMPLEMENT for node in later[1:])
    if determiner.label not in ("POS", "PRP$") or takes_more or is_chosen(later[0]):
        return
    if _is_plain(later[0]) and is_noun_phrase(phrase):
        _absorb_conjunctions(later[0], context.draft)
        wrap(later[0], POSSESSED, context.draft)
        context.draft.record_rule(determiner)


@switch(_RESTRICTIVE, at="PIED")
def pied_pipe_noun_modifier(phrase: Tree, context: Context) -> None:
    """The preposition of "in which" is that of a noun's modifier, (N\\N)/NP.

    (WHPP (IN in) (WHNP (WDT which)))  ->  (WHPP (PIEDN in *T*-1) (WHNP-1 which))
    """
    context.draft.relabel(phrase, PIED_IN_NOUN)
