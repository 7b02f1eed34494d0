"""Inner brackets of a flat compound that its spelling shows."""

import re

from ccgforge.convert.rebank import names
from ccgforge.convert.rebank.switch import Context, is_chosen, switch
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import ADJECTIVES, NOUNS, is_coordination, spelling
from ccgforge.syntax.penn.tree import ADJUNCT, HEAD, Tree

_IN_TERM = NOUNS | ADJECTIVES | {"VBN", "VBG", "CD", "FW"}
_ABBREVIATION = re.compile(r"[a-z]?[A-Z][\w-]*[A-Z]\w?(-?\d+)?|[A-Z][a-z]{2,4}\d*")


@switch("abbreviated-term", at="NOUN NML NX")
def group_abbreviated_term(noun: Tree, context: Context) -> None:
    """In a compound, the words that an abbreviation in brackets spells are one phrase.

    (NP (JJ low) (NN water) (NN mark) (PRN (-LRB- [) (NN LWM) (-RRB- ])) (NNS charts))
    ->  (NP (NOUN (NML (NML:head low water mark) (PRN [ LWM ])) (NNS:head charts)))
    """
    draft = context.draft
    for last in [] if is_coordination(noun) else noun.children[1:]:
        if last.role is not ADJUNCT or last.start > head_of(noun).start:
            continue
        # In "mark ( LWM ) -based" the last word of the term opens a larger phrase.
        holder = last
        while holder.children and [child.label for child in holder.children[1:]] != ["PRN"]:
            holder = holder.children[0]
        if not holder.children:
            continue
        word, aside = holder.children
        position = noun.children.index(last)
        start = _start_of_term([*noun.children[:position], word], aside)
        if start is None or start == position or is_chosen(word):
            continue
        draft.relabel(holder, "NML")
        term = draft.wrap(holder, 0, 1, "NML", HEAD)
        for modifier in noun.children[start:position][::-1]:
            draft.remove(modifier)
            draft.insert(term, 0, modifier)
        if "name-head" in context.switches:
            names.move_head_off_suffix.change(term, context)


def _start_of_term(before: list[Tree], aside: Tree) -> int | None:
    """The nearest word from which on the abbreviation's letters follow, or else its initials."""
    short = "".join(word.word for word in aside.words()[1:-1])
    if not _ABBREVIATION.fullmatch(short):
        return None
    letters = re.sub(r"[\W_]", "", short).lower()
    spelt = re.compile(".*".join(letters))
    for start in range(len(before) - 1, -1, -1):
        node = before[start]
        is_free = node is before[-1] or (node.role is ADJUNCT and not is_chosen(node))
        if node.label not in _IN_TERM or not is_free:
            break
        words = [each.text().lower() for each in before[start:]]
        initials = "".join(word[0] for word in words)
        if spelt.match(" ".join(words)) or (len(words) > 1 and letters.startswith(initials)):
            return start
    return None


@switch("split-compound", at="NOUN NML NX")
def give_noun_to_hyphenated_word(noun: Tree, context: Context) -> None:
    """A noun belongs to a word such as "tide-driven" after it, whose first half it modifies.

    (NP (NN spring) (JJ tide-driven) (NNS mills))
    ->  (NP (NOUN (ADJP (NN:adjunct spring) (JJ:head tide-driven)) (NNS:head mills)))
    """
    if is_coordination(noun):
        return
    for position in range(noun.children.index(head_of(noun)) - 2, -1, -1):
        before, word = noun.children[position : position + 2]
        is_free = before.role is word.role is ADJUNCT and not any(map(is_chosen, (before, word)))
        if is_free and word.label == "JJ" and _continues_noun(word.word, before, context):
            context.draft.wrap(noun, position, position + 2, "ADJP", ADJUNCT)
            context.draft.set_role(word, HEAD)


def _continues_noun(word: str, before: Tree, context: Context) -> bool:
    """After a name only a name goes on: "New Quay-based", but not "Peru state-owned"."""
    first, _, last = word.rpartition("-")
    takes_noun = last.endswith(("ed", "ing")) or last in context.classes["compound-adjectives"]
    if not first or not takes_noun or first.lower() in context.classes["compound-openers"]:
        return False
    if before.label == "NNP":
        return first.istitle()
    return head_word(before).label == "NN" and not first.endswith(("ly", "ive", "al"))


@switch("measure-compound", at="NOUN NML NX")
def group_measure(noun: Tree, context: Context) -> None:
    """Inside a compound, a number belongs to a singular unit after it.

    (NP (CD 30) (NN day) (NN permit))
    ->  (NP (NOUN (NML:adjunct (CD:adjunct 30) (NN:head day)) (NN:head permit)))
    """
    if is_coordination(noun):
        return
    for position in range(noun.children.index(head_of(noun)) - 2, -1, -1):
        number, unit = noun.children[position : position + 2]
        is_free = number.role is unit.role is ADJUNCT and not any(map(is_chosen, (number, unit)))
        is_unit = unit.label == "NN" and spelling(unit) in context.draft.words["units"]
        # In "three night trains" the number counts the trains.
        may_count = number.word.isalpha() and head_word(noun).label == "NNS"
        if is_free and is_unit and number.label in ("CD", "QP") and not may_count:
            context.draft.wrap(noun, position, position + 2, "NML", ADJUNCT)
            context.draft.set_role(unit, HEAD)
