"""The rival statements about a selection. `Solver.choices` solves and ranks any such list."""

from __future__ import annotations

from ccgforge.core.statements import Statement
from ccgforge.review.solve.solver import Solver
from ccgforge.review.solve.structure import Relation, Structure
from ccgforge.syntax.ccg.category import CONJ, NP, Category, N
from ccgforge.syntax.ccg.derivation import Derivation, Span
from ccgforge.syntax.ccg.fillers import open_slots
from ccgforge.syntax.ccg.heads import is_adjunct
from ccgforge.syntax.ccg.relations import relation_name

_MOST = 8
# Below this log-probability the model's order means little.
UNLIKELY = -12.0


def category_scores(solver: Solver, span: Span) -> dict[str, float]:
    """The log-probability of each category that the model knows, for a word or a phrase."""
    parser, now = solver.problem.parser, solver.problem.now
    inside = [place for word, place in now.places.items() if span[0] <= word < span[1]]
    if parser is None or not inside:
        return {}
    prediction, start, end = parser.prediction, inside[0], inside[-1] + 1
    inventory = prediction.repertoire.inventory
    if len(inside) == 1:
        names, scores = inventory.categories, prediction.categories[start]
    else:
        # A phrase has the category of the step that joins its two likeliest halves.
        split = max(
            range(start + 1, end),
            key=lambda at: prediction.starts[at, start] + prediction.ends[at, end],
        )
        names, scores = inventory.step_categories, prediction.steps[split]
    # The first column stands for all rare categories.
    return dict(zip(names[1:], scores[1:].tolist(), strict=True))


def categories(solver: Solver, span: Span) -> list[Statement]:
    """That a word or a phrase has each of its likeliest categories."""
    scores = category_scores(solver, span)
    likeliest = sorted(scores, key=scores.__getitem__, reverse=True)[:_MOST]
    return [_category(solver, span, text) for text in likeliest if scores[text] > UNLIKELY]


def coordinations(solver: Solver, span: Span) -> list[Statement]:
    """That the phrases beside a conjunction in the span are coordinated, and as what."""
    now = solver.problem.now
    span = now.trimmed(span)
    marks = [leaf for word, leaf in now.leaves.items() if span[0] <= word < span[1]]
    conjunctions = [leaf for leaf in marks if _is_conjunction(leaf)]
    conjunctions = conjunctions or [leaf for leaf in marks if leaf.tag in (",", ":")]
    statements = []
    for mark in conjunctions[-2:]:
        left, right = (now.heads_of(side) for side in ((span[0], mark.start), (mark.end, span[1])))
        if not left or not right:
            continue
        statements.append(_between(now, "conjoin", left[0], right[0]))
        for word in (left[0], right[0]):
            inside = [n for n in now.projection(word) if span[0] <= n.start and n.end <= span[1]]
            own = [n for n in inside if not n.start <= mark.start < n.end][-1].category
            statements.append(_category(solver, span, (NP if own is N else own).text))
    return list(dict.fromkeys(statements))


def correlates(solver: Solver, span: Span) -> list[Statement]:
    """That the phrase at the span is a remnant, with each earlier phrase as its correlate."""
    now = solver.problem.now
    words = now.heads_of(span)
    marks = [
        word
        for word, leaf in now.leaves.items()
        if word < span[0] and (_is_conjunction(leaf) or leaf.tag in (",", ":"))
    ]
    if not words or not marks:
        return []
    own = _kind_of(now.leaves[words[0]])
    earlier = {
        now.heads[each.phrase][0]
        for each in now.attachments
        if each.relation is not Relation.DETERMINER and each.phrase.category.target is not N
        if now.heads[each.phrase][0] < marks[-1]
    }
    earlier.update(word for piece in now.pieces for word in now.heads[piece] if word < marks[-1])
    ranked = sorted(earlier, key=lambda word: (_kind_of(now.leaves[word]) != own, -word))
    return [_between(now, "gap", words[0], word) for word in ranked[:_MOST]]


def subjects(solver: Solver, span: Span) -> list[Statement]:
    """That the first predicate in the span has each noun phrase as its subject, or has nobody."""
    now = solver.problem.now
    verb = _predicate(now, span)
    if verb is None:
        return []
    slot = _subject_slot(now.leaves[verb].category)
    own = now.phrase_of(verb)
    nouns = {
        now.heads[node][0]
        for node in now.nodes
        if node.category.base in ("NP", "N") and not node.category.conj and now.heads[node]
        if not own.start <= now.heads[node][0] < own.end or now.heads[node][0] < verb
        if not is_adjunct(now.phrase_of(now.heads[node][0]).category) or node.category is NP
    }
    nearest = sorted(nouns - {verb}, key=lambda word: (word > verb, abs(word - verb)))[:_MOST]
    statements = [
        Statement.of("link", now.leaves[verb].address, now.leaves[noun].address, slot)
        for noun in nearest
    ]
    present = [link.argument for link in now.links if (link.functor, link.slot) == (verb, slot)]
    return statements + [_between(now, "unlink", verb, word) for word in present[:1]]


def _predicate(now: Structure, span: Span) -> int | None:
    """A word whose subject is open or guessed comes before one whose subject is certain."""
    words = list(now.leaves)
    inside = [w for w in words if span[0] <= w < span[1] and _subject_slot(now.leaves[w].category)]
    slots = open_slots(now.pieces[0], now.settings) if len(now.pieces) == 1 else ()
    guessed = {words[each.functor] for each in slots if each.slot == 1}
    word = min(inside, key=lambda word: (word not in guessed, word), default=None)
    return None if word is None else now.content_word(word)


def _subject_slot(category: Category) -> int:
    slots = range(1, category.arity + 1)
    return next((n for n in slots if relation_name(category.text, n) == "the subject"), 0)


def _is_conjunction(leaf: Derivation) -> bool:
    return leaf.category is CONJ or leaf.tag == "CC"


def _kind_of(leaf: Derivation) -> str:
    return (
        "NN" if leaf.tag.startswith(("NN", "PRP", "CD", "$")) else leaf.tag[:2].replace("TO", "IN")
    )


def _between(now: Structure, kind: str, first: int, second: int) -> Statement:
    return Statement.of(kind, now.leaves[first].address, now.leaves[second].address)


def _category(solver: Solver, span: Span, text: str) -> Statement:
    return Statement.of("category", solver.result.sentence.word_edits.address(span), text)
