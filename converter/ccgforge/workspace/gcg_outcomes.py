"""A patched sentence in GCG, for exports, queues and evaluation."""

from dataclasses import replace

from ccgforge.gcg.conversion import counterpart, is_ccg_only
from ccgforge.model.settings import Settings
from ccgforge.patches.replay import Outcome
from ccgforge.workspace.batches import Batch
from ccgforge.workspace.summaries import Summary, summarize


def in_gcg(outcome: Outcome, settings: Settings) -> Outcome:
    """The same patch with its GCG result. The message names the corrections that do not apply."""
    result = counterpart(outcome.result, settings)
    messages = [outcome.message]
    if unused := [str(operation) for operation in result.operations if is_ccg_only(operation)]:
        messages.append(f"these corrections are CCG's and do not apply to GCG: {', '.join(unused)}")
    return replace(outcome, result=result, message="; ".join(filter(None, messages)))


def gcg_outcomes(batch: Batch) -> list[Outcome]:
    return [in_gcg(outcome, batch.settings) for outcome in batch.outcomes()]


def summarize_in_gcg(batch: Batch) -> list[Summary]:
    return [summarize(outcome) for outcome in gcg_outcomes(batch)]
