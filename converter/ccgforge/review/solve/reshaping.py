"""The tree edits that make a Penn tree fit a derivation, and leave the rest of it as it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ccgforge.convert.node_alignment import identity
from ccgforge.convert.sentence import Result
from ccgforge.convert.trees.annotation_errors import edit, relabel
from ccgforge.convert.trees.edits import Edits
from ccgforge.convert.trees.labels import ADVERBIAL_TAGS
from ccgforge.core.operations import Operation, OperationError
from ccgforge.review.solve.outline import Chain, Outline, Phrase, family_of
from ccgforge.review.solve.structure import Structure
from ccgforge.review.solve.tags import tag_for
from ccgforge.review.solve.tree_links import head_words
from ccgforge.syntax.ccg.chart.constraints import crosses
from ccgforge.syntax.ccg.derivation import Span
from ccgforge.syntax.penn.tree import Tree

# Function tags that say what a phrase is to a verb, and mean nothing anywhere else.
_VERBAL_TAGS = frozenset(("CLR", "DTV", "PUT", "PRD", "SBJ"))


def reshaping_edits(result: Result, now: Structure, goal: Structure) -> tuple[Operation, ...]:
    """Edits that give a result's tree the goal's tags, phrases and remnants where they differ.

    Raises OperationError if the tree cannot take one of them.
    """
    return _Reshaper(result, now, goal).run()


class _Reshaper:
    """An editor of one tree. A phrase that the goal still has keeps its node, tags and index."""

    def __init__(self, result: Result, now: Structure, goal: Structure) -> None:
        assert result.sentence.tree and result.prepared
        self.now, self.goal = now, goal
        self.source, self.earlier = result.sentence.tree, (*result.operations, *result.repair)
        self.edits = Edits(self.source, self.earlier)
        self.operations: list[Operation] = []
        self.old, self.new = Outline(now), Outline(goal)
        self.changed = [
            chain
            for chain in {**self.new.chains, **self.old.chains}
            if self.old.chains.get(chain) != self.new.chains.get(chain)
        ]
        self.prepared = result.prepared
        self.targets: dict[Tree, Span] = {}
        """The span that a node is to have, for those that are known to stay."""

    def run(self) -> tuple[Operation, ...]:
        self._retag()
        parents = {node: node.parent for node in self._nodes()}
        wanted = [phrase for chain in self.changed for phrase in self.new.chains.get(chain, ())]
        spare = self._match()
        for node in reversed(self._nodes()):
            if node in self.targets:
                self._shrink(node)
            elif node.children and self._is_in_the_way(node, spare, wanted):
                self._do(edit("unwrap", node))
        kept = [(span, node) for node, span in self.targets.items()]
        order: list[tuple[Span, Tree | Phrase]] = [*kept, *((p.span, p) for p in wanted)]
        for span, each in sorted(order, key=lambda item: item[0][0] - item[0][1]):
            if isinstance(each, Tree):
                self._grow(each, span)
            else:
                self._wrap(each)
        self._set_function_tags(parents)
        self._align()
        return self._without_detours()

    def _without_detours(self) -> tuple[Operation, ...]:
        """A node that was moved a level at a time is moved once, if that gives the same tree."""
        last = {op.arguments[0]: op for op in self.operations if _is_move(op)}
        direct = tuple(
            each
            for each in self.operations
            if not _is_move(each) or last[each.arguments[0]] is each
        )
        if len(direct) < len(self.operations):
            with suppress(OperationError):
                if str(Edits(self.source, (*self.earlier, *direct)).tree) == str(self.edits.tree):
                    return direct
        return tuple(self.operations)

    def _do(self, operation: Operation) -> None:
        self.edits.apply(operation)
        self.operations.append(operation)

    def _nodes(self) -> list[Tree]:
        return [node for node in self.edits.tree.walk() if not node.is_wordless]

    def _extent(self, node: Tree) -> Span:
        return self.goal.trimmed((node.start, node.end))

    def _retag(self) -> None:
        for word in self.edits.tree.words():
            old, new = self.now.leaves.get(word.start), self.goal.leaves.get(word.start)
            if old and new and old.category is not new.category:
                tag = tag_for(word.word, word.label, new.category, self.goal.settings)
                if tag != word.label:
                    self._do(edit("tag", word, tag))

    def _match(self) -> set[Tree]:
        """Give the largest node of each changed chain its target. The others may be spare."""
        heads = {identity(node): words for node, words in head_words(self.prepared).items()}
        known = {
            (phrase.span, chain.family): chain
            for outline in (self.new, self.old)
            for chain, phrases in outline.chains.items()
            for phrase in phrases
        }
        nodes: dict[Chain, list[Tree]] = defaultdict(list)
        for node in self._nodes():
            if node.children and (chain := self._chain_of(node, known, heads)) in self.changed:
                nodes[chain].append(node)
        spare: set[Tree] = set()
        for chain, (top, *inner) in nodes.items():
            if chain not in self.new.chains:
                # The word heads another kind of phrase now, which may take the node over.
                word = self.goal.heads[self.goal.pieces[0]][0] if top.parent is None else chain.word
                free = [c for c in self.new.chains if c.word == word and c not in nodes]
                chain = max(free, key=self._size, default=chain)
            if not (phrases := self.new.chains.get(chain)):
                spare.update((top, *inner))
                continue
            self._keep(top, phrases[0], self.old.chains.get(chain))
            for node in inner:
                is_doubled = self._extent(node) == phrases[0].span != self._extent(top)
                if is_doubled or self._extent(node) not in self._goal_spans(phrases):
                    spare.add(node)
        return spare

    def _size(self, chain: Chain) -> int:
        start, end = self.new.chains[chain][0].span
        return end - start

    def _goal_spans(self, phrases: Sequence[Phrase]) -> set[Span]:
        return {*self.goal.extents, *(phrase.span for phrase in phrases)}

    def _chain_of(
        self,
        node: Tree,
        known: dict[tuple[Span, str], Chain],
        heads: dict[object, tuple[int, ...]],
    ) -> Chain:
        first = next((c for c in node.children if c.children and not c.is_wordless), node)
        family, span = (
            family_of(first.label if node.label == "UCP" else node.label),
            self._extent(node),
        )
        if chain := known.get((span, family)) or known.get((span, "remnants")):
            return chain
        is_wrapper = first is not node and self._extent(first) == span
        words = () if is_wrapper and family_of(first.label) != family else heads.get(identity(node))
        return Chain(words[0] if words else -1, family)

    def _keep(self, node: Tree, phrase: Phrase, old: Sequence[Phrase] | None) -> None:
        """A node is to become a phrase, and so is any that only wraps it, as S wraps a bare VP."""
        span = self._extent(node)
        is_other = family_of(node.label) != family_of(phrase.label)
        is_other |= bool(old) and old is not None and old[0].label != phrase.label
        if node.label != phrase.label and (is_other or "UCP" in (node.label, phrase.label)):
            self._do(relabel(node, phrase.label, *node.tags))
        wrappers = [above for above in node.ancestors() if self._extent(above) == span]
        for each in (*reversed(wrappers), node):
            self.targets.setdefault(each, phrase.span)
        self.targets[node] = phrase.span

    def _is_in_the_way(self, node: Tree, spare: set[Tree], wanted: Sequence[Phrase]) -> bool:
        if node.parent is None:
            return False
        return node in spare or any(crosses(self._extent(node), each.span) for each in wanted)

    def _shrink(self, node: Tree) -> None:
        """Lift the children that lie outside a node's target, with the marks beside them."""
        (start, end), (first, last) = self.targets[node], self._extent(node)
        worded = [child for child in node.children if not child.is_wordless]
        leaving = [child for child in reversed(worded) if child.start >= end] if last > end else []
        leaving += [child for child in worded if child.end <= start] if first < start else []
        if node.parent and len(leaving) < len(worded):
            for child in leaving:
                self._do(edit("attach", child, node.parent))

    def _grow(self, node: Tree, span: Span) -> None:
        """Take in the sisters that lie inside a node's target."""
        for step in (1, -1):
            while node.parent and self._is_in_tree(node):
                start, end = self._extent(node)
                if (end >= span[1]) if step > 0 else (start <= span[0]):
                    break
                sisters = [c for c in node.parent.children if not c.is_wordless]
                place = sisters.index(node) + step
                if not 0 <= place < len(sisters):
                    if node.parent.parent is None:
                        break
                    self._do(edit("unwrap", node.parent))
                    continue
                sister = sisters[place]
                first, last = self._extent(sister)
                if first < last and (first < span[0] or last > span[1]):
                    self._do(edit("unwrap", sister))
                else:
                    self._do(edit("attach", sister, node))

    def _is_in_tree(self, node: Tree) -> bool:
        return node is self.edits.tree or bool(node.parent and node in node.parent.children)

    def _wrap(self, phrase: Phrase) -> None:
        start, end = phrase.span
        over = [n for n in self._nodes() if n.children and n.start <= start and end <= n.end]
        same = [node for node in over if self._extent(node) == phrase.span]
        family = family_of(phrase.label)
        if any(family_of(node.label) == family or node.label == "UCP" for node in same):
            return
        if not over:
            return
        # A clause goes above a phrase of the same words, and a verb phrase below.
        host = over[-1] if family != "S" or not same or not same[0].parent else same[0].parent
        while True:
            run = [c for c in host.children if c.start < end and start < c.end]
            straddling = [c for c in run if crosses(self._extent(c), phrase.span)]
            if not straddling:
                break
            self._do(edit("unwrap", straddling[0]))
        last = run[-1]
        if family == "VP":  # The traces that follow a verb belong to it.
            for sister in host.children[host.children.index(last) + 1 :]:
                if not sister.is_wordless:
                    break
                last = sister
        self._do(edit("wrap", run[0], last, phrase.label))

    def _set_function_tags(self, parents: dict[Tree, Tree | None]) -> None:
        """A new subject is marked, and a phrase that has left its verb loses the verb's tags."""
        subjects = {
            self.goal.extent(each.phrase)
            for each in self.goal.attachments
            if self.goal.heads[each.phrase][0] in self.new.subjects
        }
        for node in self._nodes():
            parent, span = node.parent, self._extent(node)
            if not node.children or parent is None:
                continue
            was_subject = not self.old.subjects.isdisjoint(self.goal.heads_of(span))
            is_subject = family_of(parent.label) == "S" and span in subjects
            if parents.get(node) is parent and (was_subject or not is_subject):
                continue
            tags = [tag for tag in node.tags if tag != "SBJ"]
            if is_subject:
                tags = [*(tag for tag in tags if tag not in _VERBAL_TAGS | ADVERBIAL_TAGS), "SBJ"]
            elif family_of(parent.label) not in ("S", "VP"):
                tags = [tag for tag in tags if tag not in _VERBAL_TAGS]
            if set(tags) != set(node.tags):
                self._do(relabel(node, node.label, *tags))

    def _align(self) -> None:
        if self.goal.paired != self.now.paired:
            for operation in alignments(self.edits.tree, self.goal):
                self._do(operation)


def _is_move(operation: Operation) -> bool:
    return operation.signature.applies_to_each_part and operation.parsed.target is not None


def alignments(tree: Tree, structure: Structure) -> Iterator[Operation]:
    """The decisions that pair a tree's remnants as a derivation does."""
    nodes: dict[Span, Tree] = {}
    for node in tree.walk():
        if not node.is_wordless:
            nodes.setdefault(structure.trimmed((node.start, node.end)), node)
    for pair in structure.remnants:
        remnant, correlate = (nodes.get(structure.extent(phrase)) for phrase in pair)
        if remnant and correlate:
            yield edit("align", remnant, correlate)
