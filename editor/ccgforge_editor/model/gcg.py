"""What the editor's model needs to know of the second grammar."""

import threading
from collections.abc import Iterator, Sequence
from itertools import islice

from ccgforge.gcg.conversion import derive, is_ccg_only
from ccgforge.gcg.inference import grammar
from ccgforge.gcg.sign import Sign
from ccgforge.model.settings import Settings
from ccgforge.sentence import Result
from ccgforge.sources.corpus import SourceFile
from ccgforge.translate.repairs import candidates
from ccgforge.workspace.gcg_outcomes import summarize_in_gcg
from ccgforge.workspace.summaries import Summary
from ccgforge.workspace.workers import Workers
from ccgforge.workspace.workspace import Workspace
from ccgforge_editor.model.question import Choice
from ccgforge_editor.model.wording import describe_change

_MOST_TRIALS, _MOST_FIXES = 60, 9


def gcg_summaries(
    workspace: Workspace, jobs: int, cancel: threading.Event, files: Sequence[SourceFile]
) -> Iterator[list[Summary]]:
    with Workers(workspace.cache, jobs, None, cancel) as workers:
        placement = workspace.placement(workers)
        yield from workers.map(workspace.tasks(summarize_in_gcg, "gcg rows", placement, files))


def inference_of(step: Sign, settings: Settings) -> tuple[str, str, str]:
    """The name of a step's rule, where the rule is from, and what it does with these categories."""
    rules = grammar(settings)
    name, *more = rules.needs_of(step) or ("?",)
    source = "beyond the paper" if more or name in rules.beyond else "paper 3"
    inputs = "  ".join(child.category.text for child in step.children)
    return name, source, f"{inputs}  ⇒  {step.category}: {rules.summary(name)}"


def gcg_fixes(result: Result, settings: Settings) -> list[Choice]:
    """The edits and decisions near the fault after which the sentence has a GCG derivation."""
    if result.edited is None or result.failure is None:
        return []
    repairs = candidates(result.edited, result.prepared, result.failure, settings)
    found: dict[str, Choice] = {}
    for repair in islice((r for r in repairs if not any(map(is_ccg_only, r))), _MOST_TRIALS):
        after = derive(result.sentence, (*result.operations, *repair), settings)
        if after.derivation is not None:
            text, change = "; ".join(map(str, repair)), describe_change(result, after)
            found.setdefault(repr(after.derivation), Choice(text, change, repair, result=after))
    return list(found.values())[:_MOST_FIXES]
