"""A sentence as text and as JSON, with the addresses that `fix` takes."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Iterator, Sequence
from textwrap import indent

from ccgforge.cli.output import table
from ccgforge.convert.comparison import Analysis, compare, describe_side_effects, side_effects
from ccgforge.convert.grammars import CCG, TargetGrammar, grammar_of
from ccgforge.convert.plausibility.unusual import UnusualPart
from ccgforge.convert.sentence import Result, pieces_of
from ccgforge.core.flags import Flag
from ccgforge.core.operations import Operation
from ccgforge.core.settings import Settings
from ccgforge.corpus.export.rendering import status_line
from ccgforge.corpus.index.summaries import Summary, summarize
from ccgforge.corpus.patches.judging import describe, open_differences
from ccgforge.corpus.patches.patch import Adjudication
from ccgforge.corpus.patches.replay import Outcome
from ccgforge.formats import formats_of
from ccgforge.meaning.logical_form import meaning_of
from ccgforge.review.solve.solver import Solution
from ccgforge.syntax.ccg.dependencies import Dependency
from ccgforge.syntax.ccg.derivation import Derivation
from ccgforge.syntax.penn.addressing import address_of
from ccgforge.syntax.penn.tree import Tree
from ccgforge.syntax.penn.writer import write_tree

_KINDS = {"": "", "B": "long-range, bounded", "U": "long-range, unbounded"}
# Gives the unusual parts of a result.
Judge = Callable[[Result], list[UnusualPart]]


def headline(outcome: Outcome, judge: Judge = lambda result: []) -> str:
    """The sentence's id and status, why it needs attention, and what is unusual in it."""
    row, failure = _row(outcome, judge), outcome.result.failure
    details = [*filter(None, (row.reason, row.replay and f"patch {row.replay}")), *row.flags]
    text = f"{row.id}: {row.status}" + (f" ({', '.join(details)})" if details else "")
    place = f"at {failure.address}: " if row.reason and failure and failure.address else ""
    lines = [f"{place}{row.message}"] if row.message else []
    if row.reviewers:
        lines.append(f"{row.review} by {', '.join(row.reviewers)}")
    return "\n  ".join([text, *lines, *_warnings(outcome.result, judge)])


def _row(outcome: Outcome, judge: Judge) -> Summary:
    row = summarize(outcome, text=False)
    return row._replace(flags=(*row.flags, Flag.UNUSUAL)) if judge(outcome.result) else row


def _warnings(result: Result, judge: Judge) -> list[str]:
    return [f"unusual at {part.span}: {part.message}" for part in judge(result)]


def _unusual(result: Result, judge: Judge) -> list[dict[str, str]]:
    return [{"span": part.span, "message": part.message} for part in judge(result)]


def as_text(
    outcome: Outcome,
    fixes: Sequence[Solution],
    settings: Settings,
    grammar: TargetGrammar,
    judge: Judge,
) -> str:
    """The sentence's tree, derivation, dependencies and operations, and what could come next."""
    result, sections = outcome.result, _result_sections(outcome, settings, judge)
    if result.derivation and grammar is CCG:
        sections["Meaning"] = indent(str(meaning_of(result.derivation, settings)), "  ")
    sections["Operations"] = _operations(outcome.operations)
    if outcome.needs_look and outcome.stored:
        changes = changes_text(outcome.stored, outcome.new)
        failure = outcome.new.failure if outcome.new.derivation is None else None
        title = "From the stored result (`pin`) to the new one (`approve`)"
        sections[title] = f"  it fails: {failure.message}" if failure else changes
    for number, side in enumerate(outcome.sides, 1):
        parts = (_operations(side.result.operations), changes_text(outcome.replayed, side.result))
        title = f"Side {number} (`fix --take {number}`), by {side.by}: {side.result.status}"
        sections[title] = "\n".join(filter(None, parts))
    sections["Adjudications"] = table(
        (each.by, each.at, describe(each)) for each in _records(outcome)
    )
    if grammar.is_annotated:
        offered = enumerate(open_differences(outcome, settings), 1)
        sections["Differences of the other sides (`fix --take-difference N`)"] = table(
            (number, each.by, each.difference.text) for number, each in offered
        )
    title = "Fixes" if result.status.needs_attention else "Alternatives"
    is_numbered = grammar.is_annotated and result.status.needs_attention
    title += " (`fix --apply N`)" if is_numbered else " (`fix OPERATION`)"
    sections[title] = "\n".join(_fix_text(n, fix, judge) for n, fix in enumerate(fixes, 1))
    if result.status.needs_attention and not fixes and not outcome.needs_look:
        sections[title] = "  No good fix was found."
    return _joined(sections)


def result_text(outcome: Outcome, settings: Settings, judge: Judge) -> str:
    """The sentence's words, tree, derivation and dependencies: what an acceptance is about."""
    return _joined(_result_sections(outcome, settings, judge))


def _result_sections(outcome: Outcome, settings: Settings, judge: Judge) -> dict[str, str]:
    result, analysis = outcome.result, Analysis.of(outcome.result)
    tree = result.edited or result.sentence.tree
    words = " ".join(result.sentence.words) or result.sentence.text or "(no words)"
    return {
        headline(outcome, judge): words,
        "Penn tree": table(_tree_rows(tree, result.prepared)) if tree else "",
        "Derivation" if result.derivation else "Derived so far": table(
            row for piece in pieces_of(result) for row in _derivation_rows(piece, settings)
        ),
        "Dependencies": table(_link(analysis, link) for link in analysis.dependencies),
    }


def _joined(sections: dict[str, str]) -> str:
    return "\n\n".join(f"{title}\n{body}" for title, body in sections.items() if body)


def as_json(
    outcome: Outcome,
    fixes: Sequence[Solution],
    settings: Settings,
    judge: Judge = lambda result: [],
) -> dict[str, object]:
    """What `as_text` shows, for scripts. A sentence has "fixes" or "alternatives", never both."""
    result = outcome.result
    offered = [solution_as_json(fix, judge) for fix in fixes]
    tree = result.edited or result.sentence.tree
    meaning = meaning_of(result.derivation, settings)
    return status_line(_row(outcome, judge)) | {
        "formula": meaning.fol if meaning.formula else None,
        "remarks": meaning.remarks,
        "unusual": _unusual(result, judge),
        "address": result.failure.address if result.failure else "",
        "words": result.sentence.words,
        "tree": write_tree(tree) if tree else None,
        **_analysis(result, settings),
        "fragments": [_bracketed(result, piece, settings) for piece in result.fragments],
        "operations": [
            {
                "name": each.name,
                "arguments": each.arguments,
                "was": each.was or each.old_replay,
                "by": each.by,
                "at": each.at,
            }
            for each in outcome.operations
        ],
        "new": _analysis(outcome.new, settings) if outcome.needs_look else None,
        "sides": [{"by": side.by, **_analysis(side.result, settings)} for side in outcome.sides],
        "adjudications": [
            {
                "by": each.by,
                "at": each.at,
                "choice": each.choice + 1,
                "sides": [side.annotators for side in each.sides],
                "taken": [{"side": n + 1, "span": f"{a + 1}-{b}"} for n, (a, b) in each.taken],
            }
            for each in _records(outcome)
        ],
        "fixes": offered if result.status.needs_attention else [],
        "alternatives": [] if result.status.needs_attention else offered,
    }


def changes_text(before: Result, after: Result) -> str:
    """The categories and dependencies that differ, as tables."""
    changes, address = compare(before, after), after.sentence.word_edits.address
    categories = table(
        (address((at, at + 1)), word, old or "none", "->", new or "none")
        for at, word, old, new in changes.categories
    )
    links = [("-", *_link(changes.old, link)) for link in changes.lost]
    links += [("+", *_link(changes.new, link)) for link in changes.gained]
    others = side_effects(before, after)
    warning = f"  {describe_side_effects(others)}" if others else ""
    return "\n".join(filter(None, (warning, categories, table(links))))


def side_effects_as_json(before: Result, after: Result) -> list[dict[str, object]]:
    """The words whose categories changed through a constraint on other words."""
    return [
        {"position": position + 1, "word": word, "was": old, "category": new}
        for position, word, old, new in side_effects(before, after)
    ]


def _records(outcome: Outcome) -> tuple[Adjudication, ...]:
    return outcome.patch.adjudications if outcome.patch else ()


def solution_as_json(solution: Solution, judge: Judge) -> dict[str, object]:
    """Its "operations" can each be given to `fix`. Links count the sentence's words from 1."""
    statement = solution.statement
    return {
        "summary": solution.summary,
        "meaning": solution.headline,
        "edit": solution.edit,
        "statement": statement and [statement.kind, *statement.arguments],
        "operations": [[each.name, *each.arguments] for each in _means(solution)],
        "probability": round(solution.probability, 3),
        "gains": [[functor + 1, argument + 1] for functor, argument in solution.gains],
        "loses": [[functor + 1, argument + 1] for functor, argument in solution.loses],
        "replaces": [[each.kind, *each.arguments] for each in solution.replaces],
        "unusual": _unusual(solution.result, judge),
    }


def solutions_text(solutions: Sequence[Solution], judge: Judge) -> str:
    lines = (_fix_text(number, each, judge) for number, each in enumerate(solutions, 1))
    return "\n".join(lines) or "No derivation makes this true."


def _means(solution: Solution) -> list[Operation]:
    return [each for each in solution.operations if not each.signature.is_statement]


def _fix_text(number: int, fix: Solution, judge: Judge) -> str:
    lines = [fix.headline, fix.edit, *_warnings(fix.result, judge)]
    return f"  {number}  " + "\n     ".join([*lines, "; ".join(map(_typed, _means(fix)))])


def _analysis(result: Result, settings: Settings) -> dict[str, object]:
    derivation = result.derivation
    leaves = derivation.leaves() if derivation else []
    return {
        "derivation": _bracketed(result, derivation, settings) if derivation else None,
        "categories": [
            {
                "position": leaf.end,
                "word": leaf.word,
                "tag": leaf.tag,
                "category": leaf.category.text,
            }
            for leaf in leaves
        ],
        "dependencies": [
            {
                "functor": leaves[functor].end,
                "slot": slot,
                "argument": leaves[argument].end,
                "kind": kind,
            }
            for argument, functor, slot, kind in result.dependencies
        ],
    }


def _operations(operations: Sequence[Operation]) -> str:
    return table(
        (
            number,
            _typed(step),
            f"was {was}" if (was := step.was or step.old_replay) else "",
            step.by,
            step.at,
        )
        for number, step in enumerate(operations, 1)
    )


def _typed(operation: Operation) -> str:
    """An operation as it is typed in a shell."""
    return shlex.join((operation.name, *operation.arguments))


def _link(analysis: Analysis, link: Dependency) -> tuple[str, ...]:
    functor, argument = (f"{n + 1} {analysis.words[n]}" for n in (link.functor, link.argument))
    category = analysis.categories[link.functor]
    return functor, category, f"slot {link.slot}", argument, _KINDS[link.kind]


def _bracketed(result: Result, derivation: Derivation, settings: Settings) -> str:
    """The derivation's line in its grammar's first format: AUTO for CCG, linetrees for GCG."""
    grammar = grammar_of(derivation)
    write = formats_of(grammar)[grammar.formats[0]].sentence
    assert write is not None
    return write(result, derivation, settings).rstrip("\n").rpartition("\n")[2]


def _tree_rows(tree: Tree, prepared: Tree | None) -> Iterator[tuple[str, ...]]:
    roles = {node.origin: node.role for node in prepared.walk() if node.origin} if prepared else {}
    stack = [(tree, 0)]
    while stack:
        node, depth = stack.pop()
        role = roles.get(node.origin or node) if node.parent and node.parent.children[1:] else None
        yield f"{'  ' * depth}{node.full_label} {node.full_word}", str(address_of(node)), role or ""
        stack.extend((child, depth + 1) for child in reversed(node.children))


def _derivation_rows(root: Derivation, settings: Settings) -> Iterator[tuple[str, ...]]:
    stack = [(root, 0)]
    while stack:
        node, depth = stack.pop()
        rule = grammar_of(node).rule_of(node, settings) if node.children else None
        what = node.word or (rule.name if rule else "no rule")
        yield f"{'  ' * depth}{node.category}", node.address, what
        stack.extend((child, depth + 1) for child in reversed(node.children))
