"""What each node is to its parent: head, complement, adjunct and so on (manual A.2)."""

from ccgforge.convert.trees.draft import Draft
from ccgforge.convert.trees.heads import find_head
from ccgforge.convert.trees.labels import (
    ADJECTIVES,
    CLAUSES,
    NOUNS,
    PUNCTUATION,
    WH_PHRASES,
    content,
    first_word,
    traces,
)
from ccgforge.convert.trees.tables import Tables
from ccgforge.core.provenance import declare
from ccgforge.syntax.penn.tree import ADJUNCT, COMPLEMENT, CONJUNCT, HEAD, MARK, Tree

STRANDING = declare("stranding", "3.9.1", "An adjunct with an extracted object is a complement")
_NONE: frozenset[str] = frozenset()
_VERBAL = CLAUSES | {"VP"}
_SUBORDINATE = ("SBAR", "SBARQ")
_VERBLESS = ADJECTIVES | {"NP", "PP", "ADJP", "ADVP", "UCP"}
_SUBORDINATORS = WH_PHRASES | {"IN"}
_MAY_STRAND = ("PP", "S", "ADVP", "NP")


def assign_roles(draft: Draft, tables: Tables, has_traces: bool) -> None:
    """Give every node that has no role yet the one that the tables give it."""
    draft.root.role, draft.rule = HEAD, STRANDING
    stack = [draft.root] if draft.root.children else []
    while stack:
        node = stack.pop()
        children = node.children
        if len(children) == 1:
            children[0].role = HEAD
        elif children[0].role is not CONJUNCT and node.label != "CLUSTER":
            _assign_around_head(node, tables)
            if has_traces and node.label in _VERBAL:
                _promote_stranding_adjuncts(node, draft)
        for child in children:
            if child.children:
                stack.append(child)


def _assign_around_head(node: Tree, tables: Tables) -> None:
    head = find_head(node, tables)
    head.role = HEAD
    listed = tables.complements_before.get(node.label, _NONE)
    after_head = False
    for child in node.children:
        if child is head:
            listed = tables.complements_after.get(node.label, _NONE)
            after_head = True
        elif child.role is not None and child.role is not HEAD:
            continue
        elif child.label in PUNCTUATION:
            child.role = MARK
        elif (
            (child.tags or child.label in listed or child.label == "UCP")
            and _is_complement(child, node, head, listed, after_head, tables)
        ) or (after_head and node.label in _SUBORDINATE and _is_verbless_rest(child, node, head)):
            child.role = COMPLEMENT
        else:
            child.role = ADJUNCT


def _is_verbless_rest(child: Tree, parent: Tree, head: Tree) -> bool:
    """The one phrase after a subordinator that has no clause: "if possible", "when in town"."""
    if child.label not in _VERBLESS or child.is_wordless:
        return False
    if head.label not in WH_PHRASES and head.label not in ("IN", "WRB", "WP"):
        return False
    later = [c for c in content(parent) if c.start >= head.end and c.label not in ("PRN", "RB")]
    has_clause = any(c.label in _VERBAL or c.label in ("SBAR", "FRAG") for c in later)
    main = [c for c in later if c.label != "ADVP"] or later
    return not has_clause and main[:1] == [child]


def _is_complement(
    child: Tree, parent: Tree, head: Tree, listed: frozenset[str], after_head: bool, tables: Tables
) -> bool:
    tags, label = child.tags, child.label
    if tags:
        if "SBJ" in tags or "PRD" in tags:
            return parent.label in _VERBAL or parent.label in ("PP", "SBAR")
        if not tables.adjunct_tags.isdisjoint(tags):
            return _is_adverbial_argument(child, parent, head, after_head)
        if label == "ADVP" and child.start == child.end:
            return False
        if not tables.complement_tags.isdisjoint(tags):
            return after_head and parent.label in (*_VERBAL, "ADJP", "ADVP", "PP")
    if label == "UCP":
        first = content(child)[0]
        if not tables.adjunct_tags.isdisjoint(first.tags):
            return False
        label = first.label
        label = "ADJP" if label in ADJECTIVES else "NP" if label in NOUNS else label
    if label not in listed:
        return False
    # A phrase that already has its arguments takes no more, unless it is a clause's verb phrase.
    if head.label == parent.label and parent.label in ("PP", "SBAR", "S", "SQ", "SBARQ", "SINV"):
        return False
    return _fits_context(child, parent, head, after_head, tables)


def _fits_context(child: Tree, parent: Tree, head: Tree, after_head: bool, tables: Tables) -> bool:
    match parent.label:
        case "ADJP" | "ADVP" if after_head:
            return _completes_adjective(child, parent, tables)
        case "VP":
            return _completes_verb(child, parent, head, tables)
        case "PP" if after_head:
            return not any(c.role is COMPLEMENT for c in _sisters_between(head, child))
        case "NOUN" | "NML":
            return child.label != "SBAR" or child.children[0].label not in WH_PHRASES
        case "S":
            return not head.children
    return True


def _is_adverbial_argument(child: Tree, parent: Tree, head: Tree, after_head: bool) -> bool:
    """Adverbial tags mark adjuncts, but a preposition's only object or clause is its argument."""
    if (
        parent.label == "SBAR"
        and child.label == "S"
        and after_head
        and head.label in _SUBORDINATORS
    ):
        return [sister for sister in parent.children if sister.label in _VERBAL] == [child]
    if parent.label == "PP" and after_head and not head.children:
        return content(parent)[-1] is child and not any(
            sister.role is COMPLEMENT for sister in _sisters_between(head, child)
        )
    return parent.label == "ADJP" and child.label == "PP" and child.tags == ("TMP",) and after_head


def _completes_adjective(child: Tree, parent: Tree, tables: Tables) -> bool:
    word = first_word(child)
    if child.label == "PP":
        return word != "than"
    if child.label == "VP" or (child.label == "UCP" and child.children[0].label == "VP"):
        return word == "to"
    if child.label == "SBAR":
        before = parent.children[parent.children.index(child) - 1]
        if parent.label == "ADVP" and before.label in PUNCTUATION:
            return False
        is_adverbial_clause = parent.label == "ADVP" and child.children[0].label == "WHADVP"
        if before.word.lower() == "matter":
            return True
        return word not in tables.words["comparison-markers"] and not is_adverbial_clause
    return True


def _completes_verb(child: Tree, parent: Tree, head: Tree, tables: Tables) -> bool:
    """A clause that is set off by a comma from another complement comments on the whole."""
    if head.label == "VP" and child.label == "VP":
        return False
    if child.label not in ("S", "SBAR") or child.start == child.end:
        return True
    between = _sisters_between(head, child)
    if child.label == "SBAR" and any("PRD" in sister.tags for sister in between):
        opening = next((c for c in child.children if c.label not in ("RB", "ADVP")), child)
        word, words = first_word(opening), tables.words
        if word in words["subordinators"] and word not in words["questions-after-predicate"]:
            return False
    if not between or between[-1].label != ",":
        return True
    if child.children[0].label in WH_PHRASES and first_word(child) == "which":
        return False
    complements = [c.label for c in between if c.role is COMPLEMENT]
    if head.label == "VP":
        return False
    if child.label == "S":
        return "S" not in complements
    return not complements or any(c.label == "," for c in between[:-1])


def _sisters_between(left: Tree, right: Tree) -> list[Tree]:
    assert left.parent is not None
    sisters = left.parent.children
    return sisters[sisters.index(left) + 1 : sisters.index(right)]


def _promote_stranding_adjuncts(node: Tree, draft: Draft) -> None:
    """A phrase from which something is extracted is an argument, unless its gap is parasitic."""
    if not any(c.role is ADJUNCT and c.label in _MAY_STRAND for c in node.children):
        return
    seen: set[int] = set()
    after_head = False
    for child in node.children:
        after_head = after_head or child.role is HEAD
        if not after_head or not child.children:
            continue
        if child.role is ADJUNCT and (child.start == child.end or child.decisions):
            continue
        inside = {trace.index for trace in traces(child) if _is_argument_trace(trace)}
        if inside and child.role is ADJUNCT:
            bound = {n.index for n in child.walk() if not n.is_null}
            if inside - bound - seen and child.label in _MAY_STRAND:
                draft.set_role(child, COMPLEMENT)
        seen |= inside


def _is_argument_trace(trace: Tree) -> bool:
    phrase = trace.parent
    return phrase is not None and phrase.label == "NP" and trace.word == "*T*"
