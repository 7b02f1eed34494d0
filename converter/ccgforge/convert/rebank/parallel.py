"""Prepositional phrases side by side, of which the head rules would pick the last."""

from ccgforge.convert.rebank.switch import Context, has_gap, is_chosen, switch
from ccgforge.convert.trees.heads import head_of, head_word
from ccgforge.convert.trees.labels import first_word, is_coordination, joined_spelling, spelling
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, HEAD, Tree


@switch("parallel-phrases", at="PP")
def head_by_first_phrase(phrase: Tree, context: Context) -> None:
    """Of two whole PPs the first is the head. The second modifies it, or ends its path.

    (PP (PP (IN on) (NP (NN deck))) (, ,) (PP (IN by) (NP (NNS masts))))
    ->  (PP (PP:head on deck) (, ,) (PP:adjunct by masts))
    """
    draft, last = context.draft, head_of(phrase)
    if is_coordination(phrase) or last.label != "PP" or has_gap(phrase):
        return
    before = phrase.children[: phrase.children.index(last)]
    first = next((each for each in before if _is_whole(each, context)), None)
    if first is None or last.is_wordless or is_chosen(first) or is_chosen(last):
        return
    ends_path = first_word(last) in draft.words["path-ends"] | draft.words["dashes"]
    is_path = ends_path and spelling(head_word(first)) in draft.words["path-starts"]
    if is_path and "path-phrase" not in context.switches:
        return
    draft.set_role(first, HEAD)
    draft.set_role(last, COMPLEMENT if is_path else ADJUNCT)


def _is_whole(node: Tree, context: Context) -> bool:
    """A PP with its object, other than one such as "in part", which does modify the next."""
    if node.label != "PP" or node.role is not ADJUNCT:
        return False
    words = joined_spelling(node.words())
    has_object = any(child.role is COMPLEMENT for child in node.children)
    return has_object and words not in context.draft.words["focusing-phrases"]
