"""The inside of a noun: nested noun phrases, lists, brackets and signs (manual 3.6.2, B.5.3)."""

from ccgforge.convert.preprocess.hyphens import is_name_suffix
from ccgforge.convert.preprocess.rule import preprocessing_rule
from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    CONJUNCTIONS,
    NOUNS,
    PUNCTUATION,
    first_word,
    is_decided,
    labels,
    spelling,
)
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, CONJUNCT, HEAD, MARK, Role, Tree

_OPENS_NOUN = NOUNS | ADJECTIVES | labels("CD VBN VBG FW RB")
_BEFORE_NOUN = NOUNS | ADJECTIVES | labels("DT PRP$ WDT WP$ CD VBN VBG FW ADJP NML")
_NOUN_WORDS = NOUNS | labels("NML FW")
_TAKES_BRACKETS = _NOUN_WORDS | ADJECTIVES | labels("CD SYM NP ADJP PRN")
_LIST_ITEMS = NOUNS | labels("NML CD LS")


def is_bare(phrase: Tree) -> bool:
    """Whether a noun phrase has no determiner, possessor or pronoun, and so could be a noun."""
    node = phrase
    while node.children:
        if node.children[-1].label == "POS":
            return False
        node = node.children[0]
    return node.label in _OPENS_NOUN


def relabel_as_noun(phrase: Tree, draft: Draft) -> None:
    """Make a bare noun phrase a noun, and likewise those that it is built from."""
    draft.relabel(phrase, "NML")
    for child in phrase.children:
        if _may_be_noun(child):
            relabel_as_noun(child, draft)


def _may_be_noun(node: Tree) -> bool:
    is_plain = node.label == "NP" and not (node.tags or node.decisions) and node.role is None
    return is_plain and is_bare(node)


@preprocessing_rule("nested-noun", "B.5.3", at="NP WHNP", having="NP")
def relabel_nested_noun(node: Tree, draft: Draft) -> None:
    """A bare noun phrase that follows a determiner or a noun modifier is a noun.

    (NP (DT the) (NP (JJ old) (NN pier)))  ->  (NP (DT the) (NML old pier))
    """
    children = node.children
    if children[0].label == "NP" and children[0].children[-1].label != "POS":
        return
    for position in range(1, len(children)):
        before = children[position - 1]
        if _may_be_noun(children[position]) and _precedes_noun(before, draft):
            end = _end_of_nouns(children, position)
            for child in children[position:end]:
                if child.label == "NP":
                    relabel_as_noun(child, draft)
            if end - position > 1:
                draft.wrap(node, position, end, "NML")
            return


def _precedes_noun(before: Tree, draft: Draft) -> bool:
    if before.label == "NP":
        return before.children[-1].label == "POS"
    if before.label == "ADJP" and first_word(before) == "the":
        return False
    word = before.word.lower()
    is_outside = word in draft.words["correlatives"] or word in draft.words["predeterminers"]
    return before.label in _BEFORE_NOUN and not is_outside


def _end_of_nouns(children: list[Tree], start: int) -> int:
    """Where the bare noun phrases end that are adjacent to, or conjoined with, that at `start`."""
    end, is_list = start + 1, False
    for position in range(start + 1, len(children)):
        child = children[position]
        if child.label in CONJUNCTIONS:
            is_list = True
        elif _may_be_noun(child):
            if is_list or position == end:
                end = position + 1
        elif child.label != ",":
            break
    return end


@preprocessing_rule("nested-compound", "B.5.3", at="NP", having="NP")
def relabel_nested_compound(node: Tree, draft: Draft) -> None:
    """A bare common noun and the bare noun phrase after it are one compound, as in Treebank II.

    (NP (NP (NN growth) (NN factor)) (NP (NN Qx)))  ->  (NP (NML growth factor) (NML Qx))
    """
    if len(node.children) != 2 or node.decisions or not all(map(_may_be_noun, node.children)):
        return
    first, second = node.children
    is_flat = all(child.word for child in first.children) and first.children[0].label != "CD"
    opens_name = second.words()[0].label in (*NOUNS, "JJ", "FW")
    are_nouns = all(is_bare(child) for child in second.children if child.label == "NP")
    is_common = first.children[-1].label in ("NN", "NNS")
    if is_flat and is_common and opens_name and are_nouns and not first.index:
        relabel_as_noun(first, draft)
        relabel_as_noun(second, draft)


@preprocessing_rule("conjoined-determiners", "3.7.1", at="NP", having="CC")
def conjoin_determiners(node: Tree, draft: Draft) -> None:
    """A word that is conjoined with the determiner is a determiner too.

    (NP (PRP$ his) (CC or) (PRP$ her) (NN name))
    ->  (NP (DT (PRP$:conjunct his) (CC or) (PRP$:conjunct her)) (NN name))
    """
    if len(node.children) < 4 or any(child.role is not None for child in node.children[:3]):
        return
    first, conjunction, second, noun = node.children[:4]
    are_determiners = first.label in ("DT", "PRP$", "JJ") and second.label in ("DT", "PRP$")
    if (
        are_determiners
        and conjunction.label == "CC"
        and noun.label in _OPENS_NOUN | {"NML", "ADJP"}
    ):
        draft.wrap(node, 0, 3, "DT")
        draft.set_role(first, CONJUNCT)
        draft.set_role(conjunction, Role.CONJUNCTION)
        draft.set_role(second, CONJUNCT)


@preprocessing_rule("determiner-in-modifier", "B.5.3", at="NP", having="NML ADJP")
def lift_determiner(node: Tree, draft: Draft) -> None:
    """An article that opens a noun's first modifier is the determiner of the whole.

    (NP (NML (DT a) (JJ rare) (NN skin)) (NN rash))  ->  (NP (DT a) (NML rare skin) (NN rash))
    """
    first = node.children[0]
    while first.label == "NML" and first.children[0].label == "NML":
        first = first.children[0]
    last = node.children[-1]
    is_noun = last.label in NOUNS or (first.label == "ADJP" and _may_be_noun(last))
    if first.label not in ("NML", "ADJP") or len(first.children) < 2 or not is_noun:
        return
    article = first.children[0]
    # In "(ADJP a bit older) maps" the article belongs to the degree.
    articles = draft.words["articles"] if first.label == "NML" else {"the"}
    if article.label == "PRP$" or (article.label == "DT" and spelling(article) in articles):
        draft.remove(article)
        draft.insert(node, 0, article)


@preprocessing_rule("brackets-in-noun", "3.7.4", at="NP NML NX ADJP WHNP", having="LRB")
def group_brackets_in_noun(node: Tree, draft: Draft) -> None:
    """What stands in brackets after a noun or adjective is a parenthetical, and never the head.

    (NML (NML (NN wind) (NN speed)) (-LRB- [) (NN WS) (-RRB- ]))
    ->  (NML (NML wind speed) (PRN:adjunct [ WS ]))
    """
    position = 1
    while position < len(node.children) - 1:
        if node.children[position].label == "LRB":
            end = _end_of_brackets(node.children, position)
            if _is_aside(node, position, end):
                draft.wrap(node, position, end, "PRN", ADJUNCT)
        position += 1


def _is_aside(node: Tree, start: int, end: int) -> bool:
    children = node.children
    before = children[start - 1]
    inside = [child for child in children[start:end] if child.label not in PUNCTUATION]
    if not inside or before.label not in _TAKES_BRACKETS or inside[0].label in CONJUNCTIONS:
        return False
    if node.label == "NP":
        # A whole phrase has a rule of its own. In "the local [ banks ]" an editor gave the head.
        is_phrase = len(inside) == 1 and bool(inside[0].children) and inside[0].label != "NML"
        if is_phrase or (before.label in ADJECTIVES and end == len(children)):
            return False
    # Some treebanks put the closing bracket outside the phrase.
    return children[end - 1].label == "RRB" or len(inside) == 1


def _end_of_brackets(children: list[Tree], start: int) -> int:
    depth = 0
    for position in range(start, len(children)):
        depth += (children[position].label == "LRB") - (children[position].label == "RRB")
        if depth == 0:
            return position + 1
    return len(children)


@preprocessing_rule("parenthetical-in-compound", "3.7.4", at="NOUN NML", having="PRN")
def attach_parenthetical_in_compound(node: Tree, draft: Draft) -> None:
    """A parenthetical inside a compound modifies the word before it.

    (NML (NN speed) (PRN (-LRB- [) (NN WS) (-RRB- ])) (NNS logs))
    ->  (NML (NN (NN:head speed) (PRN [ WS ])) (NNS logs))
    """
    for position in range(len(node.children) - 2, 0, -1):
        before, aside, after = node.children[position - 1 : position + 2]
        is_inside = before.label in _BEFORE_NOUN and after.label in _BEFORE_NOUN
        # After a measure, as in "5 mM [ 3H ] serine", it is a prefix of the next word.
        is_measure = before.label == "NML" and before.children[0].label in ("CD", "QP")
        if is_measure and first_word(aside) in draft.words["square-brackets"]:
            continue
        if aside.label == "PRN" and is_inside and before.role is None and not aside.decisions:
            draft.wrap(node, position - 1, position + 1, before.label if before.word else "NML")
            draft.set_role(before, HEAD)


@preprocessing_rule("name-suffix", "", at="NOUN", having="SYM NML")
def set_off_name_suffix(node: Tree, draft: Draft) -> None:
    """Signs that end a name modify it, together with the numbers among them.

    (NP (NN rod) (CD 6) (SYM +))  ->  (NP (NOUN (NN:head rod) (CD 6) (SYM +)))
    """
    children = node.children
    last = children[-1]
    while last.children:
        last = last.children[-1]
    if last.label != "SYM" or any(child.role is not None for child in children):
        return
    name = next((child for child in reversed(children) if not is_name_suffix(child)), None)
    if name is not None and name.label in _NOUN_WORDS and name is not children[-1]:
        draft.set_role(name, HEAD)


@preprocessing_rule("flat-list", "3.6.2", at="NOUN NML QP", having=", :")
def conjoin_flat_list(node: Tree, draft: Draft) -> None:
    """Nouns or numbers with only commas between them are conjuncts, and form no compound.

    (NML (NNS pages) (CD 61) (, ,) (CD 84))
    ->  (NML (NNS pages) (NML (CD:conjunct 61) (, ,) (CD:conjunct 84)))
    """
    children = node.children
    # Some treebanks tag "!" and "?" inside a sentence as commas.
    marks = [i for i, child in enumerate(children) if set(child.word).isdisjoint("!?")]
    commas = [i for i in marks if children[i].label == "," or children[i].word == ";"]
    if not commas or not _may_be_list(children, draft):
        return
    items = list(zip([0, *(i + 1 for i in commas)], [*commas, len(children)], strict=True))
    if any(start == end or children[end - 1].label not in _LIST_ITEMS for start, end in items):
        return
    names = [c for c in children if c.label == "NNP" and c.word[:1].isupper()]
    is_pair = len(names) == len(children) - 1 and children[commas[0]].word == ","
    if is_pair and spelling(names[0]) not in draft.words["time-nouns"]:
        # Two names are a place and its region, as in "Lima , Peru".
        return
    (_, first_end), *later = items
    if all(end - start == 1 for start, end in later):
        # In "pages 61 , 84" the first words modify the whole list.
        if children[first_end - 1].label == "CD" or not children[first_end - 1].word.isalpha():
            items[0] = (first_end - 1, first_end)
    elif first_end == 1 and _may_modify_last(children):
        # In "a brick , slate roof" the first word modifies the last, as an adjective would.
        return
    for start, end in reversed(items):
        if end - start > 1:
            draft.wrap(node, start, end, "NML")
    start = items[0][0]
    nouns = draft.wrap(node, start, len(node.children), node.label) if start else node
    for child in nouns.children:
        draft.set_role(child, MARK if child.label in PUNCTUATION else CONJUNCT)


def _may_modify_last(children: list[Tree]) -> bool:
    """A plural seldom modifies a noun, and a number never another number."""
    first = children[0].label
    return first not in ("NNS", "NNPS") and not first == children[-1].label == "CD"


def _may_be_list(children: list[Tree], draft: Draft) -> bool:
    """Dates and names such as "Acme , Inc." have commas too."""
    if any(child.role is not None and child.label != "PRN" for child in children):
        return False
    words = {child.word.lower() for child in children}
    return (
        not any(child.label in CONJUNCTIONS for child in children)
        and words.isdisjoint(draft.words["months"])
        and words.isdisjoint(draft.words["name-suffixes"])
    )


@preprocessing_rule("relation-sign", "", at="ADJP NP NML S", having="SYM")
def give_operand_to_sign(node: Tree, draft: Draft) -> None:
    """A sign such as "=" or ">" takes what follows it, as a preposition or a verb would.

    (ADJP (SYM >) (CD 40))  ->  (ADJP (SYM:head >) (NP:complement 40))
    """
    children = node.children
    signs = draft.words["relation-signs"]
    if any(child.role is not None for child in children):
        return
    for middle in range(len(children) - 2, 0, -1):
        # Any sign joins two whole noun phrases so, as in "(NP 8.7) × (NP 10)".
        shape = [child.label for child in children[middle - 1 : middle + 2]]
        if shape == ["NP", "SYM", "NP"] and children[middle].word not in signs:
            _take_operand(node, middle, draft)
    if node.label == "ADJP" and [child.label for child in children] == ["SYM", "NP"]:
        _take_operand(node, 0, draft)
        return
    position = next((i for i, child in enumerate(children) if child.word in signs), None)
    if position is None:
        return
    end = position + 1
    while end < len(children) and children[end].label in (*_LIST_ITEMS, "NP", "QP", "SYM"):
        end += 1
    if end == position + 1 or not _relates(node, position, end):
        return
    if end - position > 2 or children[end - 1].label != "NP":
        draft.wrap(node, position + 1, end, "NP")
    _take_operand(node, position, draft)


def _take_operand(node: Tree, position: int, draft: Draft) -> None:
    sign, operand = node.children[position : position + 2]
    draft.set_role(operand, COMPLEMENT)
    if node.label != "ADJP":
        draft.wrap(node, position, position + 2, "VP" if node.label == "S" else "PP")
    draft.set_role(sign, HEAD)


def _relates(node: Tree, sign: int, end: int) -> bool:
    """In "> 40 cm wide" and "11 ± 2 mm" the sign is only part of a quantity."""
    children = node.children
    if end < len(children) and children[end].label not in (*PUNCTUATION, "PRN", "PP"):
        return False
    if node.label == "ADJP":
        return sign == 0
    if sign == 0 or (sign == 1 and children[0].label == "LRB"):
        return False
    if children[sign].word == "±" and end - sign > 2:
        return False
    return children[sign - 1].label in (*_LIST_ITEMS, "NP", "LRB", "RRB", "PRN")


@preprocessing_rule("noun-complement", "3.6.1", at="NP", having="NP")
def give_complement_to_noun(node: Tree, draft: Draft) -> None:
    """A phrase that a person made a complement is taken by the noun, and not by its determiner.

    With the correction `role PP@3-4 complement`:
    (NP (NP (DT the) (NN loss)) (PP (IN of) (NP (NN oil))))  ->  (NP (DT the) (NN loss) (PP of oil))
    """
    head = node.children[0]
    if head.label != "NP" or head.role is not None:
        return
    if not any(is_decided(child, "role", "complement") for child in node.children[1:]):
        return
    is_one_noun = not any(c.label in (*CONJUNCTIONS, "POS") for c in head.children)
    if is_one_noun and not (head.is_wordless or head.decisions or head.index or head.gap):
        draft.dissolve(head)
        give_complement_to_noun.change(node, draft)
