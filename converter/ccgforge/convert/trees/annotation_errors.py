"""Annotation errors: places where a tree breaks the Penn conventions, and how to repair them."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ccgforge.convert.trees.labels import CLAUSES, MOVEMENT, WH_PHRASES, labels
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.syntax.penn.addressing import address_of
from ccgforge.syntax.penn.tree import Tree

_MARKS = labels(", . : `` '' -LRB- -RRB- HYPH NFP")
_SUBJECTS = labels("NP S SBAR UCP")
_GUESSES = 4


class AnnotationError(NamedTuple):
    """A wrongly annotated node with one repair for it. `rank` counts the likelier repairs."""

    node: Tree
    operation: Operation
    rank: int = 0


class Conventions:
    """The Penn annotation conventions, as the table annotation.toml gives them."""

    def __init__(self, settings: Settings) -> None:
        table = settings.table("annotation")
        self.shapes = [(label, re.compile(pattern)) for label, pattern in table["shapes"]]
        self.untagged: list[str] = table["untagged"]
        self.tag_parents: dict[str, list[str]] = table["tag_parents"]
        self.heads, self.strangers, self.endings = (
            {key: text.split() for key, text in table[name].items()}
            for name in ("heads", "strangers", "endings")
        )
        self.complete: list[str] = table["closed"]["complete"]
        self.closed: dict[str, list[str]] = {}
        for tag, words in table["closed"]["words"].items():
            for word in words.split():
                self.closed.setdefault(word, []).append(tag)

    def labels_for(self, phrase: Tree) -> list[str]:
        """The other labels that a phrase's children suggest."""
        shape = "".join(f"{name} " for name in _child_names(phrase))
        fitting = (label for label, pattern in self.shapes if pattern.search(shape))
        return [label for label in dict.fromkeys(fitting) if label != phrase.label]

    def tags_for(self, leaf: Tree) -> list[str]:
        """The other tags that a word's spelling and its parent suggest."""
        word = leaf.word.lower()
        usual = self.heads.get(leaf.parent.label, []) if leaf.parent else []
        if word in self.closed:
            tags = sorted(self.closed[word], key=lambda tag: [*usual, tag].index(tag))
        else:
            spelt = self.endings.get(next(filter(word.endswith, self.endings), ""), [])
            if any(character.isdigit() for character in word):
                spelt = ["CD"]
            elif leaf.word[0].isupper() and leaf.start:
                spelt = ["NNP", *spelt]
            tags = [tag for tag in spelt if tag in usual] + usual[:1] + spelt
        return [tag for tag in dict.fromkeys(tags) if tag != leaf.label]


conventions = cache(Conventions)


def edit(name: str, node: Tree, *arguments: str | Tree) -> Operation:
    """An operation on a node. Any node among its arguments is written as its address."""
    texts = (a if isinstance(a, str) else str(address_of(a)) for a in (node, *arguments))
    return Operation(name, tuple(texts))


def relabel(node: Tree, label: str, *tags: str) -> Operation:
    return edit("label", node, "-".join((label, *tags)))


def find_annotation_errors(tree: Tree, settings: Settings) -> Iterator[AnnotationError]:
    """Every annotation error in the tree, once for each way to repair it."""
    usual = conventions(settings)
    for node in tree.walk():
        if node.children:
            yield from _misplaced_function_tags(node, usual)
        if node.children and not node.is_wordless:
            yield from _headless_phrase(node, usual)
            yield from _subject(node, usual)
            yield from _missing_bracket(node)
        elif node.word and not node.is_null and _is_mistagged(node, usual):
            yield from _retagged(node, usual.tags_for(node))
    yield from _broken_chains(tree)


def _child_names(phrase: Tree) -> list[str]:
    return [
        "SBJ" if "SBJ" in child.tags else "PRD" if _is_predicate(child) else child.label
        for child in phrase.children
        if child.label not in _MARKS
    ]


def _is_predicate(node: Tree) -> bool:
    return "PRD" in node.tags and node.parent is not None and node.parent.label != "VP"


def _retagged(leaf: Tree, tags: list[str], rank: int = 0) -> Iterator[AnnotationError]:
    for place, tag in enumerate(tags[:_GUESSES], rank):
        yield AnnotationError(leaf, edit("tag", leaf, tag), place)


def _relabelled(phrase: Tree, usual: Conventions, rank: int = 0) -> Iterator[AnnotationError]:
    for place, label in enumerate(usual.labels_for(phrase)[:_GUESSES], rank):
        yield AnnotationError(phrase, relabel(phrase, label, *phrase.tags), place)


def _is_mistagged(leaf: Tree, usual: Conventions) -> bool:
    word, tag = leaf.word.lower(), leaf.label
    if tag in _MARKS and not any(character.isalnum() for character in word):
        return word in usual.closed and tag in (",", ".", ":") and tag not in usual.closed[word]
    if word in usual.closed:
        return tag not in usual.closed[word] and not tag.startswith("NNP")
    strangers = usual.strangers.get(leaf.parent.label, ()) if leaf.parent else ()
    return tag in usual.complete or tag in strangers or tag == ":"


def _headless_phrase(phrase: Tree, usual: Conventions) -> Iterator[AnnotationError]:
    """A verb phrase with no verb has a wrong label, or a word with a wrong tag."""
    heads = usual.heads.get(phrase.label)
    names = {*_child_names(phrase), *(child.label for child in phrase.children)}
    if not heads or not names.isdisjoint(heads) or any(child.gap for child in phrase.children):
        return
    words = [child for child in phrase.children if child.word[:1].isalnum() and not child.is_null]
    for leaf in words[-1:] if phrase.label == "NP" else words[:1]:
        yield from _retagged(leaf, [tag for tag in usual.tags_for(leaf) if tag in heads])
    yield from _relabelled(phrase, usual)
    for child in phrase.children:
        if child.children and (label := next(iter(usual.labels_for(child)), "")) in heads:
            yield AnnotationError(child, relabel(child, label, *child.tags))


def _subject(phrase: Tree, usual: Conventions) -> Iterator[AnnotationError]:
    """Every clause has one subject, and nothing else has any."""
    subjects = [child for child in phrase.children if "SBJ" in child.tags]
    if subjects and phrase.label not in CLAUSES:
        yield from _relabelled(phrase, usual)
    for subject in subjects:
        if len(subjects) > 1 or subject.label not in _SUBJECTS or _is_conjoined_clause(subject):
            yield AnnotationError(
                subject, relabel(subject, subject.label, *_other_tags(subject, "SBJ")), 1
            )
        if subject.label not in _SUBJECTS and len(subjects) == 1:
            yield AnnotationError(subject, relabel(subject, "NP", *subject.tags))
    verbs = [child for child in phrase.children if child.label == "VP" or "PRD" in child.tags]
    if verbs and not subjects and phrase.label in CLAUSES:
        before = phrase.children[: phrase.children.index(verbs[0])]
        sisters = before[::-1] if phrase.label == "S" else phrase.children[::-1]
        for rank, sister in enumerate(child for child in sisters if child.label in _SUBJECTS):
            tags = ["NOM", "SBJ"] if _is_nominal_clause(sister) else ["SBJ"]
            yield AnnotationError(sister, relabel(sister, sister.label, *tags), rank)


def _missing_bracket(phrase: Tree) -> Iterator[AnnotationError]:
    """A wh-phrase and its clause are an SBAR. A topic is inside the clause that has its trace."""
    for first, clause in pairwise(c for c in phrase.children if c.label not in _MARKS):
        if clause.label not in CLAUSES:
            continue
        if first.label in WH_PHRASES and phrase.label == "NP":
            yield AnnotationError(first, edit("wrap", first, clause, "SBAR"))
        elif "TPC" in first.tags and phrase.label == "FRAG":
            yield AnnotationError(first, relabel(phrase, "S"))


def _is_conjoined_clause(node: Tree) -> bool:
    sisters = [child for child in node.parent.children if child.children] if node.parent else []
    return all(sister.label in CLAUSES for sister in (node, *sisters))


def _is_nominal_clause(node: Tree) -> bool:
    """A gerund or a free relative."""
    return node.label == "S" or (node.label == "SBAR" and node.children[0].label == "WHNP")


def _other_tags(node: Tree, tag: str) -> list[str]:
    return [other for other in node.tags if other != tag]


def _misplaced_function_tags(phrase: Tree, usual: Conventions) -> Iterator[AnnotationError]:
    parent = phrase.parent
    for tag in phrase.tags if parent else ():
        assert parent is not None
        is_head_noun = phrase.label == parent.label == "NP" and phrase is parent.children[0]
        is_barred = phrase.label in usual.untagged and tag != "TPC"
        if (
            is_barred
            or is_head_noun
            or parent.label not in usual.tag_parents.get(tag, [parent.label])
        ):
            yield AnnotationError(phrase, relabel(phrase, phrase.label, *_other_tags(phrase, tag)))


def _broken_chains(tree: Tree) -> Iterator[AnnotationError]:
    """A trace has one filler, which commands it and has its label; a filler has a trace."""
    nulls = [node for node in tree.walk() if node.is_null and (node.index or node.word in MOVEMENT)]
    phrases = [node for node in tree.walk() if node.children]
    bearers: dict[int, list[Tree]] = {}
    for phrase in phrases:
        bearers.setdefault(phrase.index, []).append(phrase)
    bearers.pop(0, None)
    used = {null.index for null in nulls}
    idle = [
        p for p in phrases if (p.index or _is_fronted(p)) and (not p.index or p.index not in used)
    ]
    twins = [phrase for group in bearers.values() if len(group) > 1 for phrase in group]
    fresh = 1 + max(max(node.index, node.gap) for node in tree.walk())
    for null in nulls:
        fillers = bearers.get(null.index, [])
        is_bound = any(_may_fill(filler, null) for filler in fillers)
        for rank, filler in enumerate(
            _nearest_first([p for p in idle if _may_fill(p, null)], null)
        ):
            yield AnnotationError(null, edit("coindex", null, filler), rank + is_bound)
        for twin in twins if not fillers else ():
            if _may_fill(twin, null):
                yield AnnotationError(
                    twin, relabel(twin, twin.label, *twin.tags, str(null.index or fresh))
                )
        if not is_bound and null.word in MOVEMENT:
            others = [p for p in phrases if p.index in used and p.index and _may_fill(p, null)]
            for rank, filler in enumerate(_nearest_first(others, null), 1):
                yield AnnotationError(null, edit("coindex", null, filler), rank)
        if null.word == "*T*" and not null.index and null.parent and null.parent.label == "S":
            # A quotation's trace needs its quotation. With none, it is left over from an edit.
            yield AnnotationError(null.parent, edit("remove-null", null.parent), 3)
        if len(fillers) == 1 and null.word == "*T*" and null.parent:
            yield from _mismatched_filler(fillers[0], null.parent)
    for twin in twins:
        yield AnnotationError(twin, relabel(twin, twin.label, *twin.tags, str(fresh)), 2)


def _mismatched_filler(filler: Tree, trace: Tree) -> Iterator[AnnotationError]:
    label = filler.label.removeprefix("WH")
    is_in_wh_place = filler.parent is not None and filler.parent.label in ("SBAR", "SBARQ")
    wanted = f"WH{trace.label}" if is_in_wh_place else trace.label
    if not _is_fronted(filler) and filler not in trace.ancestors():
        tags = () if is_in_wh_place else ("TPC",)
        yield AnnotationError(filler, relabel(filler, wanted, *tags))
    elif label != trace.label and not CLAUSES.issuperset((label, trace.label)):
        yield AnnotationError(trace, relabel(trace, label, *trace.tags), 1)
        yield AnnotationError(filler, relabel(filler, wanted, *filler.tags), 1)


def _is_fronted(phrase: Tree) -> bool:
    parent = phrase.parent
    is_wh = phrase.label in WH_PHRASES and parent is not None and parent.label not in WH_PHRASES
    return is_wh or "TPC" in phrase.tags


def _may_fill(filler: Tree, null: Tree) -> bool:
    above = list(null.ancestors())
    if null.word == "*T*":
        # A quotation may hold the parenthetical that reports it.
        is_around = filler in above and filler.label in CLAUSES
        return is_around or (
            filler.parent in above and filler not in above and filler.start <= null.start
        )
    if null.word == "*RNR*":
        return filler.start >= null.start and filler not in above
    return filler not in above and not (null.word == "*" and filler.label not in _SUBJECTS)


def _nearest_first(fillers: list[Tree], null: Tree) -> list[Tree]:
    label = null.parent.label if null.parent else ""
    return sorted(
        fillers, key=lambda f: (f.label.removeprefix("WH") != label, abs(f.end - null.start))
    )
