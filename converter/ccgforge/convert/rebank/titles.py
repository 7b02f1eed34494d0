"""A title or a description before a name, which the treebank leaves flat with it."""

from ccgforge.convert.rebank.switch import Context, is_chosen, switch
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import ADJECTIVES, NOUNS, is_coordination, labels, spelling
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, HEAD, Tree

_NAMES = labels("NNP NNPS")
_IN_TITLE = NOUNS | ADJECTIVES | labels("NML NAC ADJP VBN VBG")


@switch("title-phrase", at="NOUN NML NX")
def group_title(noun: Tree, context: Context) -> None:
    """What precedes a title or a common noun before a name modifies that, and not the name.

    (NP (JJ veteran) (NN pilot) (NNP Bo) (NNP Lund))
    ->  (NP (NOUN (NML:adjunct (JJ veteran) (NN:head pilot)) (NNP Bo) (NNP:head Lund)))
    """
    children, head = noun.children, head_of(noun)
    if is_coordination(noun) or not _is_name(head):
        return
    last = children.index(head) - 1
    while last > 0 and not _is_title(children[last], noun, context):
        if not _is_name(children[last]):
            return
        last -= 1
    start = last
    while start > 0 and children[start - 1].label in _IN_TITLE:
        start -= 1
    title = children[start : last + 1]
    if start < last and all(each.role is ADJUNCT and not is_chosen(each) for each in title):
        context.draft.wrap(noun, start, last + 1, "NML", ADJUNCT)
        context.draft.set_role(title[-1], HEAD)


def _is_name(node: Tree) -> bool:
    word = head_word(node)
    return node.label in (*_NAMES, "NML") and word.label in _NAMES and node.text()[:1].isupper()


def _is_title(node: Tree, noun: Tree, context: Context) -> bool:
    """After a determiner a title is part of a longer name, as in "the Deck Officer School"."""
    word = head_word(node)
    if node.label not in (*NOUNS, "NML"):
        return False
    if word.label == "NN" and word.word.islower():
        return True
    return spelling(word) in context.draft.words["titles"] and noun.role is not COMPLEMENT
